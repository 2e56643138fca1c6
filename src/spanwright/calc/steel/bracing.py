"""Transverse and bearing stiffeners, and the sizes that they share with the cross frames."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import cos, radians, sqrt
from typing import TypeVar

from spanwright.calc.checks import limit
from spanwright.calc.lrfd import steel
from spanwright.calc.search import first_met
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.framing import SteelFraming
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel import PlateSize
from spanwright.model.checks import Check
from spanwright.model.superstructures.steel_plates import SIDES
from spanwright.model.superstructures.steel_splices import END_IN, PITCH_IN
from spanwright.units.rounding import round_down, round_up

T = TypeVar("T")
_MAX_SLENDERNESS = 16  # bt / tp of a transverse stiffener. LRFD Eq. 6.10.11.1.2-2
_WEB_STRIP = 9  # thicknesses of web that act with bearing stiffeners, on each side. LRFD 6.10.11.2.4b
_EFFECTIVE_LENGTH = 0.75  # of the depth of the web. LRFD 6.10.11.2.4a
_UNWELDED_IN = 6  # of a bearing stiffener's height, at its two clipped corners
CLIP_IN = 1.0  # of a stiffener's corner, along the flange
SETBACK_IN = 1.5  # from the middle of a web to the end of an angle
FRAME_BOLTS = 2  # at each end of an angle, in the spans
FRAME_LAP_IN = 4.0  # of an angle on a gusset or a bearing stiffener


@dataclass(frozen=True, kw_only=True)
class AngleSection:
    """A rolled angle with equal legs, in inches. `rx` is about an axis along a leg, and `rz` is the least radius."""

    name: str
    leg: float
    thickness: float
    area: float
    rx: float
    rz: float

    @property
    def weld_in(self) -> float:
        """The largest fillet along its edges (LRFD 6.13.3.4), up to 1/2 in."""
        return min(self.thickness - 1 / 16, 0.5)


def _first_serving(trials: Sequence[T], checks: Callable[[T], Iterable[Check]]) -> tuple[T, list[Check]]:
    """The first trial that meets its checks, or else the last; and its checks."""
    chosen = first_met(trials, checks)
    return chosen, list(checks(chosen))


def force_check(
    member: str, name: str, clause: str, demand: float, capacity: float, formula: str, remedy: str, location: str = ""
) -> Check:
    """The check of a force in kips."""
    return Check(
        member=member, name=name, clause=clause, demand=demand, capacity=capacity, unit="kip", formula=formula,
        working=f"{demand:.1f} ≤ {capacity:.1f}", remedy=remedy, location=location,
    )  # fmt: skip


def _min_thickness(framing: SteelFraming, member: str, plate: PlateSize) -> Check:
    """The check of a stiffener against the standard's least thickness."""
    key = "steel.plates.least_stiffener"
    minimum, source = framing.standard.quantity(key, "in"), framing.standard.source(key)
    return limit(
        member, "Least thickness", source, minimum, plate.thickness_in, "in", "least ≤ tp", "Thicken the plate."
    )


def transverse_stiffener(
    framing: SteelFraming, continuous_girders: Sequence[ContinuousGirder]
) -> tuple[PlateSize, list[Check]]:
    """The one size of transverse stiffener, which is also the connection plate, and its checks. LRFD 6.10.11.1."""
    widest = max(
        strip.width_in
        for continuous_girder in continuous_girders
        for side in SIDES
        for strip in continuous_girder.strips(side)
    )
    size, depth = partial(limit, "stiffeners"), framing.depth_in

    def checks(plate: PlateSize) -> Iterator[Check]:
        b, t, clause = plate.width_in, plate.thickness_in, "LRFD 6.10.11.1.2"
        yield _min_thickness(framing, "stiffeners", plate)
        minimum, formula = max(2 + depth / 30, widest / 4), "max(2 + D/30, bf/4) ≤ bt"
        yield size("Stiffener width", clause, minimum, b, "in", formula, "Widen the stiffener.")
        for_bolts, formula = (
            SETBACK_IN + 2 * END_IN + PITCH_IN * (FRAME_BOLTS - 1),
            "setback + bolts + edge distances ≤ bt",
        )
        yield size("Room for bolts", "LRFD 6.13.2.6.6", for_bolts, b, "in", formula, "Widen the stiffener.")
        yield size(
            "Stiffener slenderness", clause, b, _MAX_SLENDERNESS * t, "in", "bt ≤ 16 tp", "Thicken the stiffener."
        )
        needed = steel.stiffener_inertia_in4(d_in=depth, bt_in=b, tp_in=t, fy_ksi=framing.fy_ksi)
        formula = "D^4 ρ^1.3 (Fy/E)^1.5/40 ≤ tp bt³/3"
        yield size(
            "Stiffener inertia", "LRFD 6.10.11.1.3", needed, t * b**3 / 3, "in4", formula, "Widen the stiffener."
        )

    minimum = framing.standard.quantity("steel.plates.least_stiffener", "in")
    trials = [
        PlateSize(width_in=b, thickness_in=max(minimum, round_up(b / _MAX_SLENDERNESS, 0.125))) for b in range(8, 19)
    ]
    return _first_serving([framing.spec.stiffener] if framing.spec.stiffener else trials, checks)


def bearing_stiffeners(
    continuous_girder: ContinuousGirder, support: int, reaction_kip: float
) -> tuple[PlateSize, list[Check]]:
    """The pair of bearing stiffeners in the plane of a support, for a factored reaction; and their checks.

    LRFD 6.10.11.2.
    """
    framing, plates, fy = (
        continuous_girder.framing,
        continuous_girder.section(continuous_girder.supports_ft[support]),
        continuous_girder.framing.fy_ksi,
    )
    given = (
        continuous_girder.spans[support].start_stiffeners
        if support < len(continuous_girder.spans)
        else continuous_girder.spans[-1].end_stiffeners
    )
    member = stiffener_member(continuous_girder, support)
    tw, cos_skew = float(plates.web_in), cos(radians(framing.skew_deg))
    outstand, thicken = (float(plates.bottom_width_in) - tw) / 2, "Thicken the bearing stiffeners."
    inside = (
        _WEB_STRIP * tw
        if 0 < support < len(continuous_girder.spans)
        else min(_WEB_STRIP * tw, resolved(framing.spec.end_to_bearing_in))
    )

    def checks(plate: PlateSize) -> Iterator[Check]:
        b, t, force = plate.width_in, plate.thickness_in, partial(force_check, member)
        yield _min_thickness(framing, member, plate)
        maximum = steel.max_bearing_stiffener_width_in(tp_in=t, fy_ksi=fy)
        yield limit(member, "Projecting width", "LRFD 6.10.11.2.2", b, maximum, "in", "bt ≤ 0.48 tp √(E/Fy)", thicken)
        bearing = steel.stiffener_bearing_kip(
            tp_in=t, bearing_width_in=min(b, outstand / cos_skew) - CLIP_IN, fy_ksi=fy
        )
        yield force("Bearing on the flange", "LRFD 6.10.11.2.3", reaction_kip, bearing, "Ru ≤ 1.4 Apn Fy", thicken)
        area, inertia = 2 * b * t + (_WEB_STRIP * tw + inside) * tw, t * (2 * b + tw) ** 3 / 12 * cos_skew**2
        slenderness = _EFFECTIVE_LENGTH * framing.depth_in / sqrt(inertia / area)
        column = steel.column_kip(area_in2=area, slenderness=slenderness, fy_ksi=fy, edition=framing.job.edition)
        yield force("Axial resistance", "LRFD 6.10.11.2.4", reaction_kip, column, "Ru ≤ φc Pn, KL = 0.75 D", thicken)
        electrode = framing.standard.quantity("steel.electrode", "ksi")
        weld = float(steel.fillet_kip_in(size_in=steel.fillet_in(max(t, tw)), electrode_ksi=electrode))
        welds = 4 * (framing.depth_in - _UNWELDED_IN) * weld
        yield force("Welds to the web", "LRFD 6.13.3.2.4", reaction_kip, welds, "Ru ≤ 4 L Rr", "Deepen the web.")

    width = max(round_down(outstand - 0.25, 0.5), 3.0)
    trials = [PlateSize(width_in=width, thickness_in=eighths / 8) for eighths in range(4, 25)]
    return _first_serving([given] if given else trials, checks)


def stiffener_member(continuous_girder: ContinuousGirder, support: int) -> str:
    """The name under which the checks of a support's bearing stiffeners are listed."""
    span = min(support, len(continuous_girder.spans) - 1)
    return f"span {continuous_girder.unit[0] + span + 1} {'start' if span == support else 'end'} bearing stiffeners"
