"""A designed line of pads, and the part of the superstructure that stands on it."""

from dataclasses import dataclass
from typing import Literal

from spanwright.design.deck import Bearing

BOLT_EDGE_IN = 5.0  # from the middle of a dowel or bolt to any face of its support: cover, a stirrup and a main bar
BOLT_ROWS_IN = 4.0  # the most by which a fixed bolt lies ahead of its bearing or behind it
_BOLT_PAST_IN = 2.5  # from the edge of a flange or pad to the middle of a bolt, so that its nut can be turned


@dataclass(frozen=True, kw_only=True)
class JointSeal:
    """The designed seal of a deck joint. Widths are square to the support."""

    member: str  # the name under which its checks are listed
    setting_in: float  # the width that is built, at the setting temperature
    movement_in: float  # from its narrowest to its widest
    gaps: int  # 1 for a strip seal; more for a modular joint


@dataclass(frozen=True, kw_only=True)
class BearingResult:
    """The designed pad of one line of bearings."""

    spec: Bearing  # with every value stated
    stiffness_kip_in: float  # of one pad in shear, at the greatest modulus
    movement_in: float
    modulus_ratio: float = 1.0  # the least shear modulus over the greatest
    hole_in: tuple[float, float] = (0.0, 0.0)  # length and width, where a pin passes through
    seal: JointSeal | None = None  # of any deck joint at its support
    is_adequate: bool = True  # whether it passes all its checks other than uplift
    lifts_off: bool = False  # whether live load lifts a girder off it

    @property
    def fixed(self) -> bool:
        """Whether the superstructure is fixed to the support here."""
        return self.spec.fixity == "fixed"


@dataclass(frozen=True, kw_only=True)
class Soffit:
    """The underside of the superstructure over one seat, which an anchorage is attached to.

    That is "concrete", a slab or a diaphragm that comes down to the pads; the solid end of a "box"; the bare bottom
    "flange" of a precast girder; or the sole plate of a bare "steel" girder.
    """

    form: Literal["concrete", "box", "flange", "steel"]
    pad: BearingResult | None  # None where the deck is cast on its support
    fc_ksi: float  # of the concrete over the pad; 0 under steel
    width_in: float = 0.0  # of the girder's soffit, or of its pad where that is wider
    end_in: float = 0.0  # from the bearing to the end of the girder, along it; 0 where it runs on
    faces_ft: tuple[float, float] = (-1e3, 1e3)  # y of the faces of a diaphragm or of the end of a slab
    plate_in: tuple[float, float] = (0.0, 0.0)  # length and thickness of a sole plate
    frame_in: float = 0.0  # how far a steel end frame, cast into the diaphragm, stands in front of the bearing line

    @property
    def is_bolted(self) -> bool:
        """Whether it has a sole plate that takes anchor bolts."""
        return self.form == "steel" or (self.form == "flange" and self.plate_in[1] > 0)

    @property
    def is_solid_end(self) -> bool:
        """Whether it is the solid end of a beam, through which a pin is drilled into the support."""
        return self.form == "box"

    @property
    def bolt_offset_in(self) -> float:
        """The distance from the girder's centreline to its anchor bolts, square to it."""
        return self.width_in / 2 + _BOLT_PAST_IN
