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
from spanwright.calc.lrfd.reinforced import PHI_SHEAR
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
_U_BAR_IN = (8.0, 7.0)  # the least width of a U bar, and its least height over the seat: usual practice
_LEVER = 0.75  # of the block's length, between its bars in tension and its concrete in compression: an allowance


def _length_in(line: AnchorageLine, bars: Counted) -> float:
    """The length of a block along the support, which stops short of the other block in its bay."""
    available_in = (float(line.bays_in.min()) - 2 * _beside_in(line) / cos(line.skew)) / 2 - 1
    wanted_in = (bars.count - 1) * _BAR_PITCH_IN + 2 * (line.bars.cover_in + 1) / cos(line.skew)
    return max(min(round_up(max(wanted_in, _MIN_LENGTH_IN), 3), round_down(available_in)), 1.0)


def _beside_in(line: AnchorageLine) -> float:
    """The distance from a girder's centreline to the face of a block."""
    return line.soffit.width_in / 2 + line.job.standard.quantity("anchorage.side_gap", "in")


def _width_in(line: AnchorageLine) -> float:
    """The width of a block, across the support."""
    return max(line.job.standard.quantity("anchorage.keeper_width", "in"), 2 * line.bars.cover_in + _U_BAR_IN[0])


def _height_in(line: AnchorageLine) -> float:
    """The height of a block over the seat."""
    overlap_in = line.job.standard.quantity("anchorage.keeper_overlap", "in")
    return round_up(max(line.gap_in + overlap_in, line.bars.cover_in + _U_BAR_IN[1]))


def _placed(line: AnchorageLine, length_in: float) -> list[tuple[Keeper, float]]:
    """Each block, and the length of flange that bears on it.

    A square-ended girder on a skew stops short of the bearing line on one side, so that block stands further in.
    """
    width, (low, high) = _width_in(line) / 12, line.seat_y_ft
    inward, beside, found = line.inward, _beside_in(line) / 12, []
    for index, seat in enumerate(line.row):
        for side in [side for side in (-1, 1) if 0 <= index + side < len(line.row)]:
            corner = -line.soffit.end_in / 12 * cos(line.skew) - inward * side * beside * sin(line.skew)
            y = min(max(seat.y_ft + inward * max(corner + width / 2, 0.0), low + width / 2), high - width / 2)
            face = seat.x_ft + (y - seat.y_ft) * tan(line.skew) + side * beside / cos(line.skew)
            left, right = sorted((face, face + side * length_in / 12))
            contact = min(width, inward * (y - seat.y_ft) + width / 2 - corner)
            found.append((Keeper((left, right), (y - width / 2, y + width / 2), index, side), 12 * max(contact, 0.0)))
    return found


def _checks(forces: AnchorageForces, bars: Counted) -> Iterator[Check]:
    """The checks of a block, of which one in each bay acts at a time. Its bars clamp its base and stop it tipping."""
    line, rules, bar, standard = forces.line, forces.line.bars, BARS[bars.size], forces.line.job.standard
    width, overlap = _width_in(line), standard.quantity("anchorage.keeper_overlap", "in")
    length, count, arm = _length_in(line, bars), len(line.bays_in), line.gap_in + overlap / 2
    legs_apart = width - 2 * rules.cover_in - bar.diameter_in
    tipping = 2 * arm * (cos(line.skew) / (_LEVER * length) + abs(sin(line.skew)) / legs_apart)
    developed = min(1.0, (_height_in(line) - rules.cover_in) / rules.hook_development_in(bars.size))
    area, mu = 2 * bars.count * bar.area_in2, anchors.SMOOTH_JOINT
    nominal = anchors.shear_friction_kip(
        mu=mu / (1 + mu * tipping),
        avf_in2=developed * area,
        fy_ksi=rules.fy_ksi,
        pc_kip=0.0,
        acv_in2=length * width,
        fc_ksi=rules.fc_ksi,
    )
    texts = (
        "min((l/ldh) Avf fy/(1/μ + 2 h/z), K Acv)",
        f"min({developed:.2f} × {area:.2f} × {rules.fy_ksi:g}/(1/{mu:g} + {tipping:.2f}), K × {length:g} × {width:g})",
        "Give more keeper_bars.",
    )
    clause = cite("5.7.4.3", line.job.edition)
    yield resistance_check(line, "Keeper shear friction", clause, forces.resultant(PHI_SHEAR), count, nominal, texts)

    contact, fc = min(contact_in for _, contact_in in _placed(line, length)), min(rules.fc_ksi, line.soffit.fc_ksi)
    texts = ("0.85 f'c A1", f"0.85 × {fc:g} × {contact:.1f} × {overlap:g}", "Widen the support.")
    demand, clause = forces.resultant(anchors.PHI_BEARING), cite("5.6.5", line.job.edition)
    yield resistance_check(
        line, "Keeper bearing", clause, demand, count, anchors.bearing_kip(fc_ksi=fc, a1_in2=contact * overlap), texts
    )
    needed = (bars.count - 1) * _CLOSEST_IN + (2 * rules.cover_in + bar.diameter_in) / cos(line.skew)
    remedy = "Use fewer and larger keeper_bars, or space the girders further apart."
    yield limit(line.member, "Room for the keeper's bars", "LRFD 5.10.3", needed, length, "in", "bars ≤ length", remedy)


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
