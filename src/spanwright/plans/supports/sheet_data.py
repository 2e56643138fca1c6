"""One support as its sheets read it from the model."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np

from spanwright.geometry.frame import Frame
from spanwright.model.elements import Element, Kind
from spanwright.model.piles import Pile
from spanwright.model.reinforcement import BarRole, BarSet
from spanwright.model.structure import Part
from spanwright.model.supports.bar_roles import CapBar
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import CapFacts, caps_and
from spanwright.plans.common.job import PlanJob

_LETTERS = "HJKLMNP"  # for sizes that differ between piers; I and O would be read as figures


class PierSize(StrEnum):
    """A size that may differ between piers that share views, as their table heads it. `{cap}` is `cap_noun`."""

    CAP_WIDTH = "{cap} width"
    CAP_DEPTH = "{cap} depth"
    COLUMN_LENGTH = "Column length"
    COLUMN_SIZE = "Column size"
    FOOTING_LENGTH = "Footing length"
    FOOTING_WIDTH = "Footing width"
    FOOTING_DEPTH = "Footing depth"


@dataclass(frozen=True, eq=False)
class SupportSheetData:
    """A support's facts, elements and bars, and the words that its sheets use for it."""

    job: PlanJob
    part: Part
    others: Sequence["SupportSheetData"] = ()  # piers that are built from the same views, with a table of differences

    @cached_property
    def facts(self) -> SupportFacts:
        return SupportFacts.of(self.part)

    @property
    def is_abutment(self) -> bool:
        return self.facts.spec.is_abutment

    @property
    def is_shared(self) -> bool:
        """Whether its views also stand for other piers."""
        return bool(self.others)

    @property
    def has_wing_joints(self) -> bool:
        """Whether the wings stand against the superstructure, as they do with no backwall."""
        return bool(self.facts.wings) and not self.facts.backwall

    @cached_property
    def elements(self) -> list[Element]:
        return self.job.bridge.find(part=self.part.key)

    @cached_property
    def cap(self) -> Element:
        """The element that carries the seats: a cap, a body or a wall."""
        return self.cap_and()[0]

    def find(self, *kinds: Kind) -> list[Element]:
        """Its elements of these kinds, other than the one that carries the seats."""
        return [element for element in self.elements if element.kind in kinds and element is not self.cap]

    def cap_and(self, *kinds: Kind) -> list[Element]:
        """The element that carries the seats and those of these kinds, in the order of the model."""
        return caps_and(self.job.bridge, *kinds, part=self.part.key)

    def superstructure_ends(self) -> list[Element]:
        """The decks, and the diaphragms that may show in a section through this support."""
        elements = self.job.bridge.find(Kind.DECK, Kind.DIAPHRAGM)
        return [element for element in elements if element.support in (None, self.facts.index)]

    @cached_property
    def piles(self) -> list[Pile]:
        return [pile for pile in self.job.bridge.piles if pile.element.part == self.part.key]

    @property
    def plumb_pile(self) -> Pile:
        """The first pile that has no batter, or else the first of all."""
        return min(self.piles, key=lambda pile: any(pile.result.batter))

    def bars(self, host: Element, *roles: BarRole) -> list[BarSet]:
        """The bars of an element; only those in these roles, if any are given."""
        return self.job.bridge.bars_in(host, roles=roles)

    def cap_bars(self, *roles: BarRole) -> list[BarSet]:
        """The bars in these roles of the element that carries the seats."""
        return self.bars(self.cap, *roles)

    @cached_property
    def all_bars(self) -> list[BarSet]:
        """The bars of all its elements but the barriers on its wings, which have their own sheet."""
        return self.job.bridge.bars_in(*(element for element in self.elements if element.kind is not Kind.BARRIER))

    @cached_property
    def stirrup_loops(self) -> int:
        """How many stirrups stand side by side across the cap."""
        legs_ft = (self.part.frame.local(bars.paths)[..., 1].min(axis=1) for bars in self.cap_bars(CapBar.STIRRUP))
        return len({round(y_ft, 2) for legs in legs_ft for y_ft in legs.tolist()})

    @property
    def construction_joint_ft(self) -> float | None:
        """x of the keyed joint in a long abutment."""
        return CapFacts.of(self.cap).construction_joint_ft

    @cached_property
    def top_points(self) -> dict[str, tuple[float, float]]:
        """x and the elevation at each end and at any crown of a cap whose top follows a slab, by name."""
        facts, (left_ft, right_ft) = self.facts, self.facts.cap.x_ft
        across_deck = facts.deck_points()
        crown = {"crown": facts.frame.local(across_deck[1])[0]} if len(across_deck) > 2 else {}
        places = {"left end": left_ft, **crown, "right end": right_ft}
        return {name: (x_ft, float(facts.top_ft(x_ft, 0.0))) for name, x_ft in places.items()}

    @cached_property
    def sizes_ft(self) -> dict[PierSize, float]:
        """The sizes that may differ between piers that share views."""
        facts = self.facts
        sizes = {PierSize.CAP_WIDTH: facts.cap.width_ft, PierSize.CAP_DEPTH: facts.cap.depth_ft}
        if facts.columns:
            (foot_ft, head_ft), (_, size_ft) = facts.columns[0].z_ft, facts.columns[0].size_ft
            sizes |= {PierSize.COLUMN_LENGTH: head_ft - foot_ft, PierSize.COLUMN_SIZE: size_ft}
        if facts.footings:
            names = (PierSize.FOOTING_LENGTH, PierSize.FOOTING_WIDTH, PierSize.FOOTING_DEPTH)
            sizes |= dict(zip(names, facts.footings[0].size_ft, strict=True))
        return sizes

    @cached_property
    def letters(self) -> dict[PierSize, str]:
        """A letter for each size that differs between the piers that share these views."""
        printed = self.job.notation.length
        varying = [
            size
            for size, length_ft in self.sizes_ft.items()
            if any(printed(other.sizes_ft[size]) != printed(length_ft) for other in self.others)
        ]
        return dict(zip(varying, _LETTERS, strict=False))

    def size_heading(self, size: PierSize) -> str:
        """The heading of a lettered size in the table of differences: "Cap width H"."""
        return f"{size.format(cap=self.cap_noun.capitalize())} {self.letters[size]}"

    def size_text(self, size: PierSize, text: str = "{}", *, half: bool = False) -> str:
        """The text of a dimension, with a letter in place of `{}` where the size differs between piers."""
        if size not in self.letters:
            return text
        return text.replace("{}", f"{self.letters[size]}/2" if half else self.letters[size])

    @cached_property
    def plan_frame(self) -> Frame:
        """The frame of its plan, turned so that an abutment's front is toward the foot of the sheet."""
        return self.part.frame.turned("-x", "-y") if self.facts.index == 0 else self.part.frame

    def section_frame(self, x_ft: float) -> Frame:
        """The frame of a section square to the support, with an abutment's front to the right."""
        return self.part.frame.moved(x=x_ft).turned("y" if self.facts.span_side > 0 else "-y", "z")

    @property
    def looking(self) -> str:
        """The subtitle of an elevation."""
        return "Looking back-station" if self.facts.index == 0 else "Looking up-station"

    @property
    def axis_name(self) -> str:
        """The label of its line: an abutment's bearings, or the centreline of a pier or a bent."""
        return "C/L brg." if self.is_abutment else f"C/L {self.facts.naming.noun}"

    @property
    def cap_noun(self) -> str:
        """What the element that carries the seats is called: "cap", "body"."""
        return CapFacts.of(self.cap).noun

    @property
    def pile_noun(self) -> str:
        """What its deep foundations are called: "pile" or "shaft"."""
        return "shaft" if self.find(Kind.SHAFT) else "pile"

    def view_key(self, name: str) -> str:
        """The key by which a section mark refers to one of its views."""
        return f"{self.part.key}/view/{name}"


def all_supports(job: PlanJob) -> list[SupportSheetData]:
    """Every support of the bridge, in order."""
    return [SupportSheetData(job, part) for part in job.bridge.supports]


def batter_text(pile: Pile) -> str:
    """A pile's batter as run to rise, `1:4`; empty for a plumb pile."""
    slope = float(np.hypot(*pile.result.batter))
    return f"1:{round(1 / slope, 1):g}" if slope else ""
