"""The facts and bar roles of cast-in-place T-beams."""

from dataclasses import dataclass
from enum import StrEnum, auto

from spanwright.model.facts import Facts
from spanwright.model.reinforcement import BarRole
from spanwright.model.superstructures.cast_in_place import CastInPlaceFacts


@dataclass(frozen=True, eq=False, kw_only=True)
class TBeamFacts(CastInPlaceFacts):
    """Of the superstructure part of a T-beam bridge."""

    stem_width_in: float
    stem_depth_in: float  # below the deck
    stem_cover_in: float


@dataclass(frozen=True, kw_only=True)
class StemFacts(Facts):
    """Of the stem of one T-beam in one span."""

    width_in: float
    depth_in: float  # from the top of the deck
    first_stirrup_in: float  # from the face of a diaphragm, on the centreline of the stem


class StemBar(BarRole):
    """The bars of a stem other than its main bars."""

    SIDE_FACE = auto()
    STIRRUP = auto()  # has `StemStirrupFacts`


class StemZone(StrEnum):
    """A length of a stem in which the stirrups have one spacing."""

    START = "start"
    MIDDLE = "middle"  # its spacing is a maximum: the stirrups divide it evenly
    END = "end"


@dataclass(frozen=True, kw_only=True)
class StemStirrupFacts(Facts):
    """Which of a stem's sets of stirrups this is."""

    zone: StemZone
