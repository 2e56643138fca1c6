"""What one line of bearings must carry, and the space that its pads have."""

from dataclasses import dataclass
from typing import Literal

from spanwright.calc.analysis.span_loads import SpanLoads
from spanwright.calc.lrfd.load_factors import PERMANENT_FACTORS, STRENGTH_I, Load
from spanwright.calc.lrfd.loads import LANE_KLF
from spanwright.model.checks import Check

ROTATION_PER_SAG = 4.0  # end rotation is this times the deflection at midspan over the span. FDOT SDG 6.5.1
_MAX_SAG = 1 / 800  # live load deflection over the span. LRFD 2.5.2.6.2
DEFAULT_LIVE_ROTATION = ROTATION_PER_SAG * _MAX_SAG  # of a span that deflects as far as is allowed


@dataclass(frozen=True, kw_only=True)
class BearingDemand:
    """The demand on one line of bearings. Reactions are unfactored, on one bearing, and the worst of the line's."""

    span: int  # from 1
    end: Literal["start", "end"]
    dead_kip: float  # the greatest DC + DW
    min_dead_kip: float  # the least DC
    live_kip: float  # the greatest, without dynamic allowance
    uplift_kip: float = 0.0  # the most that live load with dynamic allowance lifts, as a positive number
    flange_width_in: float  # of the girder's soffit
    max_length_in: float  # of a pad that fits under the girder's end
    grade: float = 0.0  # the steepest slope of a girder's soffit, in ft/ft
    joint: bool = False  # at an abutment, whether the deck ends at a joint; piers between units always have one
    camber_rotation: float = 0.0  # of the soffit under permanent load, rising into the span
    live_rotation: float = DEFAULT_LIVE_ROTATION
    hole_in: float = 0.0  # width of the hole for a dowel through each pad
    sole_plate_in: float = 0.0  # thickness of the plate that a fixed pad needs where no diaphragm takes dowels
    approach_slab_share: float = 0.0  # on one bearing, at an abutment with no joint
    may_use_method_b: bool = True  # where no pad passes by Method A

    @property
    def support(self) -> int:
        """The index of its support, from 0."""
        return self.span - 1 if self.end == "start" else self.span

    @property
    def member(self) -> str:
        """The name under which its checks are listed."""
        return f"span {self.span} {self.end} bearings"


def live_rotation(loads: SpanLoads, span_ft: float) -> float:
    """The rotation of a span's end under one lane of truck and lane load, times EI if the span's deflections are."""
    deflection = loads.live_deflection_kipft3 + LANE_KLF * float(loads.uniform_deflection_kipft3.max())
    return ROTATION_PER_SAG * deflection / span_ft


def uplift_check(*, member: str, clause: str, location: str, live_kip: float, dc_kip: float) -> Check:
    """The check at Strength I that live load does not lift the superstructure against its least dead load."""
    on_live, on_dc = STRENGTH_I.live, PERMANENT_FACTORS[Load.DC].minimum
    return Check(
        member=member,
        name="Uplift",
        clause=clause,
        location=location,
        demand=on_live * live_kip,
        capacity=on_dc * dc_kip,
        unit="kip",
        formula=f"{on_live:g} (LL + IM) ≤ {on_dc:g} DC",
        working=f"{on_live:g} × {live_kip:.1f} ≤ {on_dc:g} × {dc_kip:.1f}",
        remedy="Lengthen the short span, or put a deck joint at the next pier.",
    )
