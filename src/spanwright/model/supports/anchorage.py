"""What holds a length of deck on a support. Places are in the support's frame."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from spanwright.design.anchorage import Anchorage
from spanwright.model.facts import Facts, unpublished
from spanwright.model.supports.seats import BearingSeat
from spanwright.model.supports.shapes import Pair

Device = Literal["cast dowels", "dowels", "guide pins", "box pins", "anchor bolts", "keeper blocks"]


class Pin(NamedTuple):
    """The place of a dowel, a pin or a bolt."""

    x_ft: float
    y_ft: float
    group: int  # the bay or the girder that it belongs to, from 0


class Keeper(NamedTuple):
    """A block beside a girder. Its ends are parallel to the road, and its x is that at the middle of its width."""

    x_ft: Pair
    y_ft: Pair
    girder: int
    side: int  # -1 on the girder's left, 1 on its right


@dataclass(frozen=True, eq=False, kw_only=True)
class AnchorageFacts:
    """One anchorage, as its sheet shows it. A support under a deck joint has one for each length of deck."""

    spec: Anchorage  # with every value stated
    device: Device
    fixed: bool
    span: int  # from 0: the span by which it is named
    seats: tuple[BearingSeat, ...]  # those of one span, from the left
    bearing_lines: int  # 2 where two spans each have their own pads; 0 where the deck is cast on the support
    gap_in: float  # from the seat up to the soffit
    pins: tuple[Pin, ...]
    in_bays: bool  # the pins are grouped between the girders, and not at them
    diameter_in: float  # of a dowel, a pin or a bolt
    hole_in: float  # the width of the hole or slot round a pin or a bolt
    gauge_in: float  # between the anchor bolts on the two sides of a girder
    flange_width_in: float  # of the soffit that a sole plate is welded to
    girder_plate_in: float  # the thickness of a sole plate that comes with the girder, and so stands above the gap
    keepers: tuple[Keeper, ...]
    keeper_height_in: float
    keeper_legs_in: float  # how far the bars of a keeper reach into the support
    element_keys: tuple[str, ...]  # its rods, sleeves, plates and keepers, then its pads, then any girders' sole plates

    @property
    def device_name(self) -> str:
        """What the sheets call the device. They do not tell the two kinds of dowel apart."""
        return "dowels" if self.device == "cast dowels" else self.device

    @property
    def is_drilled_in(self) -> bool:
        """Whether its pins are set after the superstructure is erected, and not cast into the support."""
        return self.device == "box pins"

    @property
    def embedment_in(self) -> float:
        """How far its pins, or the bars of its keepers, reach into the support."""
        return self.spec.embedment_in or self.keeper_legs_in


@dataclass(frozen=True, eq=False, kw_only=True)
class RodFacts(Facts):
    """The pins of one bay, or the pins or anchor bolts of one girder."""

    count: int
    diameter_in: float
    length_in: float
    opening_in: float  # the length of the slot round each, or the diameter of the hole
    span: int = unpublished()  # from 0: that of the girders that they stand at or between


@dataclass(frozen=True, eq=False, kw_only=True)
class SleeveFacts(Facts):
    """The sleeves over the guide pins of one bay."""

    height_in: float
    slot_in: float  # the inside length, along the road
    width_in: float
    thickness_in: float


@dataclass(frozen=True, eq=False, kw_only=True)
class KeeperFacts(Facts):
    """A keeper block."""

    width_in: float  # square to the support
    height_in: float
