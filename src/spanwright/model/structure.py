"""Any structure, as parts that hold elements, bars and strands. Quantities, the IFC and the reports read this."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import ClassVar

from spanwright.design.schema import Design
from spanwright.geometry.corridor import Corridor
from spanwright.geometry.frame import Array, Frame
from spanwright.model.barriers import SIDES
from spanwright.model.checks import CalculationSummary
from spanwright.model.elements import Element, Kind, Measure
from spanwright.model.facts import NO_FACTS, Facts
from spanwright.model.piles import Pile
from spanwright.model.reinforcement import BarRole, BarSet, StrandSet
from spanwright.standards.standard import Standard


@dataclass(frozen=True, eq=False)
class Part:
    """A unit of the structure: it has a column of the quantity table and a bill of bars."""

    key: str
    name: str
    role: str  # as the standard's pay items and bar marks name it: "superstructure", "abutment", "pier"
    frame: Frame
    support: int | None = None  # from 0, of a bridge's abutment or pier
    type: str = ""  # as the design file names it
    facts: Facts = NO_FACTS


class DeckLineKind(StrEnum):
    """What a line of deck elevations follows."""

    EDGE = "edge"
    GIRDER = "girder"
    CROWN = "crown"
    REFERENCE_LINE = "reference line"


@dataclass(frozen=True, eq=False)
class DeckLine:
    """Top of deck at the tenth points of one span, from bearing to bearing."""

    span: int
    kind: DeckLineKind
    points: Array
    index: int = 0  # of an edge, 0 left and 1 right; of a girder, from 0 at the left

    @property
    def name(self) -> str:
        """Its name in a table: "left edge", "girder 1", "crown"."""
        if self.kind is DeckLineKind.EDGE:
            return f"{SIDES[self.index]} edge"
        return f"girder {self.index + 1}" if self.kind is DeckLineKind.GIRDER else self.kind.value


@dataclass
class Assembly:
    """What has been detailed so far. Each detailing function adds to one."""

    elements: list[Element] = field(default_factory=list)
    bars: list[BarSet] = field(default_factory=list)
    strands: list[StrandSet] = field(default_factory=list)
    measures: list[Measure] = field(default_factory=list)
    piles: list[Pile] = field(default_factory=list)
    deck_lines: list[DeckLine] = field(default_factory=list)
    part_facts: dict[str, Facts] = field(default_factory=dict)  # by the key of each part


@dataclass(frozen=True, eq=False, kw_only=True)
class Structure:
    """Each kind of structure has a subclass."""

    type: ClassVar[str]  # names its module in each stage's package `structures`
    noun: ClassVar[str]  # what messages call it: "bridge"
    priced_surface: ClassVar[str]  # what `plan_area_ft2` is the area of: "deck"

    design: Design  # with every default and designed value stated
    standard: Standard
    corridor: Corridor
    description: str  # "2-span 54W prestressed girder"
    plan_area_ft2: float  # by which the estimate gives a unit cost
    calculation: CalculationSummary
    parts: tuple[Part, ...]
    elements: tuple[Element, ...]
    bars: tuple[BarSet, ...]
    strands: tuple[StrandSet, ...] = ()
    measures: tuple[Measure, ...] = ()
    piles: tuple[Pile, ...] = ()
    deck_lines: tuple[DeckLine, ...] = ()

    @property
    def fy_ksi(self) -> float:
        """The yield strength of the bars."""
        return self.standard.quantity("materials.fy", "ksi")

    @property
    def barrier_name(self) -> str:
        """The catalog's name for its barrier, by which a standard may choose pay items; empty where it has none."""
        return ""

    @cached_property
    def _by_key(self) -> dict[str, Element]:
        return {element.key: element for element in self.elements}

    @cached_property
    def _by_host(self) -> dict[str, list[BarSet]]:
        held: dict[str, list[BarSet]] = {}
        for bars in self.bars:
            held.setdefault(bars.host, []).append(bars)
        return held

    def element(self, key: str) -> Element:
        return self._by_key[key]

    def find(self, *kinds: Kind, part: str | None = None, span: int | None = None) -> list[Element]:
        """Elements of any of these kinds (or of all kinds), in one part or span if that is given."""
        return [
            element
            for element in self.elements
            if (not kinds or element.kind in kinds) and part in (None, element.part) and span in (None, element.span)
        ]

    def attached_to(self, host: Element, *kinds: Kind) -> list[Element]:
        """The elements of any of these kinds (or of all kinds) that name this one as their host."""
        return [element for element in self.find(*kinds) if element.host == host.key]

    def bars_in(self, *hosts: Element, roles: tuple[BarRole, ...] = ()) -> list[BarSet]:
        """The bars that these elements hold, in the order of the model; only those in `roles` if any are given."""
        held = (bars for host in hosts for bars in self._by_host.get(host.key, ()))
        return [bars for bars in held if not roles or bars.role in roles]
