"""Bars and strands, each placed in space."""

from dataclasses import dataclass
from enum import Enum, StrEnum
from functools import cached_property

import numpy as np

from spanwright.geometry import bends
from spanwright.geometry.frame import Array
from spanwright.model.facts import NO_FACTS, Facts
from spanwright.standards.bars import BARS, Bar

HOOP_CHORDS = 24  # to a turn, in the path of a hoop or a spiral


class Form(StrEnum):
    """How a bar is made."""

    STRAIGHT = "straight"  # its path may still follow a crown or a curve, to which it is sprung on site
    BENT = "bent"
    TIE = "tie"  # bent, to the smaller diameter allowed for stirrups and ties
    HOOP = "hoop"  # a circle with a lap; the path traces it
    SPIRAL = "spiral"


@dataclass(frozen=True)
class BarLocation:
    """Where a set of bars lies, as the bill of bars describes it: "Cap - top"."""

    group: str  # the member: "Cap"
    place: str = ""  # within that member: "top"; empty where all of its bars are described alike

    def __str__(self) -> str:
        return f"{self.group} - {self.place}" if self.place else self.group


class BarRole(Enum):
    """What a set of bars is for. Each kind of member lists its roles in a subclass."""


@dataclass(frozen=True, eq=False, kw_only=True)
class BarSet:
    """Bars of one size, shape and purpose in one element. Where their lengths step evenly they are a series.

    Sets of one part that agree in size, coating, shape and location share a mark.
    """

    key: str
    part: str
    host: str  # key of the element that holds most of each bar
    role: BarRole
    location: str  # for the bill of bars: "Cap - top"
    group: str  # the member that the location names: "Cap". A group's bars share the {group} letter of their marks
    size: int
    form: Form
    paths: Array  # (bars, points, 3): centrelines with sharp corners, in order along the run
    coated: bool
    spacing_in: float | None = None  # None where bars are called out by count alone
    lap_in: float = 0.0  # where these bars lap the next length
    piece: int = 0  # from 0: which length this is, where bars too long for the stock lap end to end
    precast: bool = False  # paid for with the precast member
    facts: Facts = NO_FACTS  # which of several sets in one role this is: its side, its layer, its zone

    @property
    def bar(self) -> Bar:
        return BARS[self.size]

    @property
    def count(self) -> int:
        return len(self.paths)

    @property
    def radius_ft(self) -> float:
        """Of the centreline at each bend; 0 where the path needs no rounding."""
        if self.form not in (Form.BENT, Form.TIE):
            return 0.0
        return (self.bar.bend_diameter_in(tie=self.form is Form.TIE) + self.bar.diameter_in) / 24

    @cached_property
    def lengths_ft(self) -> Array:
        return bends.bent_length(self.paths, self.radius_ft)

    @cached_property
    def centrelines(self) -> Array:
        """The paths with their bends rounded."""
        return bends.rounded(self.paths, self.radius_ft)

    @property
    def is_series(self) -> bool:
        return bool(np.ptp(self.lengths_ft) > 1 / 12)


class StrandKind(StrEnum):
    """How a set of strands is stressed and bonded. The value is its name in the outputs."""

    STRAIGHT = "Straight"  # and bonded from end to end
    HARPED = "Harped"
    DEBONDED = "Debonded"
    TEMPORARY = "Temporary"  # in a top flange, for lifting and hauling
    TRANSVERSE = "Transverse"  # a post-tensioned tendon across adjacent members


@dataclass(frozen=True, eq=False, kw_only=True)
class StrandSet:
    """Strands of one member that are stressed and bonded alike."""

    key: str
    part: str
    host: str
    kind: StrandKind
    diameter_in: float
    area_in2: float  # each
    force_kip: float  # each, before transfer
    paths: Array  # (strands, points, 3)
    debonded_ft: float = 0.0  # from each end
    bonded_ft: float = 0.0  # from each end, of temporary strands, which are sheathed between and cut after erection

    @property
    def name(self) -> str:
        return self.kind.value

    @property
    def post_tensioned(self) -> bool:
        return self.kind is StrandKind.TRANSVERSE
