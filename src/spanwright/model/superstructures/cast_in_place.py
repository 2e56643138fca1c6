"""The facts and bar roles that solid slabs and cast-in-place T-beams share."""

from dataclasses import dataclass
from enum import auto

from spanwright.geometry.frame import Array, Frame
from spanwright.model.facts import Facts
from spanwright.model.reinforcement import BarRole


@dataclass(frozen=True, eq=False, kw_only=True)
class CastInPlaceFacts(Facts):
    """Of a superstructure that is cast on falsework. Each type adds its own."""

    depth_in: float  # from the top of the deck to the soffit
    cambers_in: Array  # of the forms, by span and tenth point
    bearing_lines: tuple[tuple[Frame, Frame], ...]  # by span: the planes y = 0 through its first and last bearings
    past_bearing_ft: float  # from a bearing line to the end of the concrete, square to the line
    is_dowelled: bool  # whether it is cast directly on any support


class MainBar(BarRole):
    """The bars that carry a span's moments. Each set has `MainBarFacts`."""

    BOTTOM = auto()  # for positive moment, from support to support
    ADDED_BOTTOM = auto()  # for positive moment, cut off short of the supports
    OVER_PIER = auto()  # for negative moment


@dataclass(frozen=True, kw_only=True)
class MainBarFacts(Facts):
    """Which of the main bars in one role a set is. A field that does not apply is None."""

    member: int  # from 0 at the left: the girder, or the strip of a slab
    span: int | None = None  # from 0, of bottom bars
    layer: int | None = None  # from 0 at the bottom, of the through bars in a stem
    support: int | None = None  # from 0, of bars over a pier
    stagger: int | None = None  # 0 for the bars over a pier that reach farther back, 1 for those that reach ahead
