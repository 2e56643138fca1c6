"""The facts and bar roles of concrete diaphragms."""

from dataclasses import dataclass
from enum import StrEnum, auto

from spanwright.model.facts import Facts, unpublished
from spanwright.model.reinforcement import BarRole


class DiaphragmRole(StrEnum):
    """Where a diaphragm stands."""

    ABUTMENT = "abutment"  # to full depth, at an abutment with no joint
    PIER = "pier"  # to full depth, where the deck is continuous
    END = "end"  # under the edge of the deck at a joint
    SPAN = "span"  # between supports


@dataclass(frozen=True, kw_only=True)
class DiaphragmFacts(Facts):
    """Of one concrete diaphragm."""

    role: DiaphragmRole
    width_in: float  # square to it
    depth_in: float | None = None  # from the top of the deck; None where it reaches down to a stepped seat
    place: str = unpublished()  # as a table names it: "Pier 1, span 2"


class DiaphragmBar(BarRole):
    """The bars of a concrete diaphragm."""

    TIE = auto()
    HAIRPIN = auto()  # from the ties up into the deck, beside a paving notch
    TIE_UNDER_FLANGE = auto()
    LEDGE_TIE = auto()  # under a paving notch
    TOP = auto()  # in the deck
    BOTTOM = auto()  # hooked, from girder to girder
    TOP_AND_BOTTOM = auto()  # of an edge beam whose main bars all run right through
    THROUGH = auto()  # horizontal, along the whole diaphragm
    BETWEEN_GIRDERS = auto()  # horizontal, where girders are in the way
    OUTSIDE_GIRDERS = auto()
