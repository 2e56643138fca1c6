"""Concrete blocks on a support, beside the bottom flanges of precast girders that move at a joint."""

from collections.abc import Iterator
from math import cos, sin, tan

from spanwright.calc.anchorage.forces import AnchorageForces
from spanwright.calc.anchorage.line import AnchorageLine
from spanwright.calc.anchorage.result import DesignedAnchorage, resistance_check
from spanwright.calc.checks import limit
from spanwright.calc.findings import Findings
from spanwright.calc.lrfd import anchors
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.reinforced import PHI_BEARING, PHI_SHEAR, bearing_resistance_kip
from spanwright.calc.search import first_met
from spanwright.design.anchorage import Anchorage
from spanwright.design.fields import Counted
from spanwright.model.checks import Check
from spanwright.model.supports.anchorage import Keeper
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

# The counts and sizes of U bars that are tried.
_BARS = tuple(Counted(count=n, size=size) for n, size in ((3, 4), (4, 4), (5, 4), (5, 5), (6, 5), (8, 5)))
_BAR_PITCH_IN, _CLOSEST_IN = 4.0, 2.5  # the usual and the least spacing of those bars: usual practice
_MIN_LENGTH_IN = 18.0  # of a block: usual practice
_LENGTH_STEP_IN = 3  # a block's length is a multiple of this where there is room: usual practice
_TO_MID_BAY_IN = 1  # the least distance from a block to the middle of its bay: usual practice
_END_BAR_IN = 1  # from the cover at an end of a block to the middle of its first bar: usual practice
_U_BAR_IN = (8.0, 7.0)  # the least width of a U bar, and its least height over the seat: usual practice
_LEVER = 0.75  # of the block's length, between its bars in tension and its concrete in compression: an allowance


def _length_in(line: AnchorageLine, bars: Counted) -> float:
    """The length of a block along the support, which stops short of the other block in its bay."""
    available_in = (float(line.bays_in.min()) - 2 * _beside_in(line) / cos(line.skew)) / 2 - _TO_MID_BAY_IN
    wanted_in = (bars.count - 1) * _BAR_PITCH_IN + 2 * (line.bars.cover_in + _END_BAR_IN) / cos(line.skew)
    return max(min(round_up(max(wanted_in, _MIN_LENGTH_IN), _LENGTH_STEP_IN), round_down(available_in)), 1.0)


def _beside_in(line: AnchorageLine) -> float:
    """The distance from a girder's centreline to the face of a block."""
    return line.soffit.width_in / 2 + line.job.standard.quantity("anchorage.side_gap", "in")


def _width_in(line: AnchorageLine) -> float:
    """The width of a block, across the support."""
    return max(line.job.standard.quantity("anchorage.keeper_width", "in"), 2 * line.bars.cover_in + _U_BAR_IN[0])


def _height_in(line: AnchorageLine) -> float:
    """The height of a block over the seat."""
    return round_up(max(line.gap_in + _overlap_in(line), line.bars.cover_in + _U_BAR_IN[1]))


def _placed(line: AnchorageLine, length_in: float) -> list[tuple[Keeper, float]]:
    """Each block, and the length of flange that bears on it, in inches.

    A square-ended girder on a skew stops short of the bearing line on one side, so that block stands further in.
    """
    width_ft, beside_ft, (low_ft, high_ft) = _width_in(line) / 12, _beside_in(line) / 12, line.seat_y_ft
    half_ft, inward, found = width_ft / 2, line.inward, []
    for index, seat in enumerate(line.row):
        for side in [side for side in (-1, 1) if 0 <= index + side < len(line.row)]:
            corner_ft = -line.soffit.end_in / 12 * cos(line.skew) - inward * side * beside_ft * sin(line.skew)
            y_ft = min(max(seat.y_ft + inward * max(corner_ft + half_ft, 0.0), low_ft + half_ft), high_ft - half_ft)
            face_ft = seat.x_ft + (y_ft - seat.y_ft) * tan(line.skew) + side * beside_ft / cos(line.skew)
            left_ft, right_ft = sorted((face_ft, face_ft + side * length_in / 12))
            contact_ft = min(width_ft, inward * (y_ft - seat.y_ft) + half_ft - corner_ft)
            keeper = Keeper((left_ft, right_ft), (y_ft - half_ft, y_ft + half_ft), index, side)
            found.append((keeper, 12 * max(contact_ft, 0.0)))
    return found


def _overlap_in(line: AnchorageLine) -> float:
    """The height of flange that bears on a block."""
    return line.job.standard.quantity("anchorage.keeper_overlap", "in")


def _shear_friction_check(forces: AnchorageForces, bars: Counted) -> Check:
    """Checks the base of a block. Its bars both clamp that joint and stop the block from tipping."""
    line, rules, bar = forces.line, forces.line.bars, BARS[bars.size]
    length_in, width_in, arm_in = _length_in(line, bars), _width_in(line), line.gap_in + _overlap_in(line) / 2
    legs_apart_in = width_in - 2 * rules.cover_in - bar.diameter_in
    tipping = 2 * arm_in * (cos(line.skew) / (_LEVER * length_in) + abs(sin(line.skew)) / legs_apart_in)  # 2 h/z
    developed = min(1.0, (_height_in(line) - rules.cover_in) / rules.hook_development_in(bars.size))
    avf_in2, mu = 2 * bars.count * bar.area_in2, anchors.SMOOTH_JOINT
    nominal_kip = anchors.shear_friction_kip(
        mu=mu / (1 + mu * tipping),
        avf_in2=developed * avf_in2,
        fy_ksi=rules.fy_ksi,
        pc_kip=0.0,
        acv_in2=length_in * width_in,
        fc_ksi=rules.fc_ksi,
    )
    friction = f"{developed:.2f} × {avf_in2:.2f} × {rules.fy_ksi:g}/(1/{mu:g} + {tipping:.2f})"
    texts = (
        "min((l/ldh) Avf fy/(1/μ + 2 h/z), K Acv)",
        f"min({friction}, K × {length_in:g} × {width_in:g})",
        "Give more keeper_bars.",
    )
    demand, clause = forces.resultant(PHI_SHEAR), cite("5.7.4.3", line.job.edition)
    return resistance_check(line, "Keeper shear friction", clause, demand, len(line.bays_in), nominal_kip, texts)


def _bearing_check(forces: AnchorageForces, length_in: float) -> Check:
    """Checks bearing of a flange on the block that it touches least, with no credit for confinement."""
    line = forces.line
    contact_in, overlap_in = min(contact_in for _, contact_in in _placed(line, length_in)), _overlap_in(line)
    fc_ksi = min(line.bars.fc_ksi, line.soffit.fc_ksi)
    nominal_kip = bearing_resistance_kip(fc_ksi=fc_ksi, a1_in2=contact_in * overlap_in, phi=1.0)
    texts = ("0.85 f'c A1", f"0.85 × {fc_ksi:g} × {contact_in:.1f} × {overlap_in:g}", "Widen the support.")
    demand, clause = forces.resultant(PHI_BEARING), cite("5.6.5", line.job.edition)
    return resistance_check(line, "Keeper bearing", clause, demand, len(line.bays_in), nominal_kip, texts)


def _checks(forces: AnchorageForces, bars: Counted) -> Iterator[Check]:
    """The checks of a block, of which one in each bay acts at a time."""
    line, length_in = forces.line, _length_in(forces.line, bars)
    yield _shear_friction_check(forces, bars)
    yield _bearing_check(forces, length_in)
    ends_in = (2 * line.bars.cover_in + BARS[bars.size].diameter_in) / cos(line.skew)
    needed_in = (bars.count - 1) * _CLOSEST_IN + ends_in
    name, remedy = "Room for the keeper's bars", "Use fewer and larger keeper_bars, or space the girders further apart."
    yield limit(line.member, name, "LRFD 5.10.3", needed_in, length_in, "in", "bars ≤ length", remedy)


def design_keepers(forces: AnchorageForces, given: Anchorage) -> DesignedAnchorage:
    """The keeper blocks of a line, with the stated bars or the lightest that pass."""
    line = forces.line
    bars = given.keeper_bars or first_met(_BARS, lambda trial: _checks(forces, trial))
    return DesignedAnchorage(
        spec=given.with_defaults(keeper_bars=bars),
        findings=Findings(checks=tuple(_checks(forces, bars))),
        line=line,
        keepers=tuple(keeper for keeper, _ in _placed(line, _length_in(line, bars))),
        keeper_height_in=_height_in(line),
        keeper_legs_in=round_up(line.bars.development_in(bars.size, spacing_in=_CLOSEST_IN)),
    )
