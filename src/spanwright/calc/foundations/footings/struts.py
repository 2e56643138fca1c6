"""A deep pile footing as struts and ties. LRFD 5.8.2.

Each way, the piles beyond a face of the column send struts to one node under it, and the bottom mat ties their heads.
"""

from dataclasses import dataclass
from functools import cached_property
from math import atan2, ceil, degrees, hypot, radians, tan
from typing import NamedTuple

import numpy as np

from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.concrete.flexure import hook_check
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.span import ACROSS, FootingSpan
from spanwright.calc.lrfd import strut_and_tie
from spanwright.calc.lrfd.strut_and_tie import DEEP_SPAN, MIN_ANGLE_DEG
from spanwright.calc.search import worst
from spanwright.design.fields import Spaced
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.footing_shape import WAYS
from spanwright.standards.bars import area_in2_per_ft

# The depth of the nodes under a column, as a fraction of the thickness, by usual practice.
# Their back faces are twice as deep.
NODE_DEPTH = 0.1
MAX_SPREAD_PER_THICKNESS = 2  # of the concrete that confines a loaded area. LRFD 5.6.5
_FLATTEST_RUN = 1 / tan(radians(MIN_ANGLE_DEG))  # of a strut, for each unit of rise


def _strut_resistance_ksi(basis: DesignBasis, m: float) -> float:
    """The factored stress on the face between a strut and a node, in a footing, which has no crack control grid.

    The edition of 2012 gives a node no credit for confinement, so the later rule is used for it too.
    """
    fcu_ksi = strut_and_tie.face_stress_ksi(node="CTT", face="strut", fc_ksi=basis.fc_ksi, grid=False, m=m)
    return strut_and_tie.PHI_STRUT * fcu_ksi


def strut_check(
    name: str, basis: DesignBasis, force_kip: float, face_in: tuple[float, float], m: float, location: str
) -> Check:
    """Checks a strut on the face of a node with these two sides, whose confinement factor is `m`."""
    return Check(
        name=name,
        clause="AASHTO LRFD (2020) 5.8.2.5" if basis.edition == 2012 else "LRFD 5.8.2.5",
        location=location,
        demand=force_kip,
        capacity=_strut_resistance_ksi(basis, m) * face_in[0] * face_in[1],
        unit="kip",
        formula="Fu ≤ φ m ν f'c w b",
        working=f"{{}} ≤ {strut_and_tie.PHI_STRUT} × {{}} × 0.45 × {{}} × {{}} × {{}}",
        terms=((force_kip, "kip"), (m, ""), (basis.fc_ksi, "ksi"), (face_in[0], "in"), (face_in[1], "in")),
        remedy="Use a thicker footing, or stronger concrete.",
        mode=ConcreteFailure.STRUT,
    )


def _lever_arm_in(*, d_in: float, h_in: float) -> float:
    """The height from the tie to the nodes under the column."""
    return max(1.0, d_in - NODE_DEPTH * h_in)


class FootingTruss(NamedTuple):
    """The struts and the tie on one side of a column, for one size of bar."""

    lever_in: float
    node_in: float  # the length of the column that feeds the struts. The node is at its middle
    tie_kip: float
    strut_kip: float  # the resultant of the struts
    angle_deg: float
    face_in: float  # the length of the face between that resultant and the node


@dataclass(frozen=True, eq=False, kw_only=True)
class FootingProjection:
    """The footing beyond one outer face of its columns or wall, under the case that pulls its tie hardest.

    In its methods, `d_in` is the depth to that tie.
    """

    span: FootingSpan
    side: int  # the sign of the way outward
    case: str
    moment_kipft: float  # at the face, over the whole breadth
    shear_kip: float
    min_node_ft: float  # the length of the column, from the face, whose linear pressure adds up to that shear
    to_outer_piles_ft: float  # from the face to their centres
    outer_piles_kip: float  # the greatest load on that line of piles
    pile_half_ft: float
    embedment_in: float

    @property
    def node_breadth_in(self) -> float:
        """The breadth of the wall or of the columns that feed the struts."""
        loads, axis = self.span.loads, self.span.axis
        return 12 * loads.members.sides_ft[1 - axis] * (len(loads.x_ft) if axis == ACROSS else 1)

    @cached_property
    def confinement(self) -> float:
        """The factor m of the node under the column. LRFD 5.6.5."""
        span, sides_ft = self.span, self.span.loads.members.sides_ft
        between_ends_ft = float(np.ptp(span.loads.x_ft)) if span.axis == ACROSS else 0.0
        beside_ft = (span.breadth_ft - sides_ft[1 - span.axis] - between_ends_ft) / 2
        margin_ft = min(*span.overhangs_ft, beside_ft, MAX_SPREAD_PER_THICKNESS * span.thickness_ft)
        return strut_and_tie.confinement(loaded_ft=sides_ft, margin_ft=margin_ft)

    def is_deep(self, d_in: float) -> bool:
        """Whether the outer piles are so near the face that struts and ties apply. LRFD 5.8.2.1."""
        return 12 * self.to_outer_piles_ft <= DEEP_SPAN * d_in

    def is_beam(self, truss: FootingTruss, d_in: float) -> bool:
        """Whether the strut is too flat to form, and the section for one-way shear takes all of the outer piles."""
        return truss.angle_deg < MIN_ANGLE_DEG and 12 * (self.to_outer_piles_ft - self.pile_half_ft) >= d_in

    def truss(self, d_in: float) -> FootingTruss:
        """The truss with the shortest node, in whole inches, that carries its strut; or else the nearest to that."""
        h_in, vu_kip = 12 * self.span.thickness_ft, self.shear_kip
        lever_in = _lever_arm_in(d_in=d_in, h_in=h_in)
        kip_per_in = _strut_resistance_ksi(self.span.loads.site.basis, self.confinement) * self.node_breadth_in
        shortest_in, tried = max(1, ceil(12 * self.min_node_ft - 1e-6)), []
        for node_in in range(shortest_in, max(shortest_in, int(12 * self.span.half_member_ft)) + 1):
            tie_kip = (12 * self.moment_kipft + vu_kip * node_in / 2) / lever_in
            angle_deg = degrees(atan2(vu_kip, tie_kip))
            back_in = 2 * NODE_DEPTH * h_in
            face_in = strut_and_tie.strut_width_in(bearing_in=node_in, back_in=back_in, angle_deg=angle_deg)
            truss = FootingTruss(lever_in, node_in, tie_kip, hypot(vu_kip, tie_kip), angle_deg, face_in)
            if truss.strut_kip <= kip_per_in * face_in or self.is_beam(truss, d_in):
                return truss
            tried.append(truss)
        return min(tried, key=lambda truss: truss.strut_kip / truss.face_in)

    def tie_checks(self, strip: UnitStrip, bars: Spaced) -> list[Check]:
        """Checks the anchorage of the bars past the outer piles and, if the projection is deep, their strength."""
        basis, d_in = strip.basis, strip.depth_in(bars)
        as_in2, truss = area_in2_per_ft(bars) * self.span.breadth_ft, self.truss(d_in)
        resistance_kip = strut_and_tie.tie_resistance_kip(as_in2=as_in2, fy_ksi=basis.fy_ksi)
        anchorage = self._anchorage_check(strip, bars, truss, resistance_kip)
        if not self.is_deep(d_in):
            return [anchorage]
        tie = Check(
            name=f"Tie, {strip.label}",
            clause="LRFD 5.8.2.4.1",
            location=self.case,
            demand=truss.tie_kip,
            capacity=resistance_kip,
            unit="kip",
            formula="(Mu + Vu c/2) / z ≤ φ Ast fy",
            working=f"({{}} + {{}} × {{}}/2) / {{}} ≤ {strut_and_tie.PHI_TIE} × {{}} × {{}}",
            terms=(
                (self.moment_kipft, "kip-ft"),
                (self.shear_kip, "kip"),
                (truss.node_in, "in"),
                (truss.lever_in, "in"),
                (as_in2, "in2"),
                (basis.fy_ksi, "ksi"),
            ),
            remedy="Use more steel, or a thicker footing.",
            mode=ConcreteFailure.TIE,
        )
        return [anchorage, tie]

    def _anchorage_check(self, strip: UnitStrip, bars: Spaced, truss: FootingTruss, resistance_kip: float) -> Check:
        """The tie must develop the thrust of the outer piles where it leaves their extended nodal zone.

        That is where the inner edge of the strut, rising from the inner edge of the pile, crosses the tie.
        """
        run_per_rise = min(_FLATTEST_RUN, (12 * self.to_outer_piles_ft + truss.node_in / 2) / truss.lever_in)
        inside_pile_in = (strip.h_in - strip.depth_in(bars) - self.embedment_in) * run_per_rise
        to_edge_in = 12 * (self.span.overhangs_ft[self.side > 0] - self.to_outer_piles_ft + self.pile_half_ft)
        available_in = inside_pile_in + to_edge_in - strip.basis.earth_cover_in
        label = f"{strip.label} past the outer piles"
        stressed = min(1.0, self.outer_piles_kip * run_per_rise / resistance_kip)
        check = hook_check(strip.basis, label, bars.size, available_in, stressed=stressed, part="buried")
        return check.amended(clause="LRFD 5.8.2.4.2", location=f"{stressed:.0%} stressed")

    def strut_checks(self, d_in: float) -> list[Check]:
        """Checks the strut at the upper node; there is no check where one-way shear carries the load instead."""
        truss = self.truss(d_in)
        if not self.is_deep(d_in) or self.is_beam(truss, d_in):
            return []
        name, face_in = f"Strut at the upper node, {WAYS[self.span.axis]}", (truss.face_in, self.node_breadth_in)
        return [strut_check(name, self.span.loads.site.basis, truss.strut_kip, face_in, self.confinement, self.case)]


def _min_node_ft(span: FootingSpan, end: int, side: int, shear_kip: Array) -> Array:
    """In each case, the length of an end column, from its outer face, whose linear pressure adds up to the shear."""
    column_ft = 2 * span.half_member_ft
    from_moment_klf = 6 * side * span.top_kipft[:, end] / column_ft**2
    at_face_klf, fall_klf_per_ft = span.p_kip[:, end] / column_ft + from_moment_klf, 2 * from_moment_klf / column_ft
    at_node_end_klf = np.sqrt(np.maximum(at_face_klf**2 - 2 * fall_klf_per_ft * shear_kip, 0.0))
    return np.minimum(2 * shear_kip / np.maximum(at_face_klf + at_node_end_klf, 1e-6), column_ft)


def projections(span: FootingSpan, group: PileGroup) -> list[FootingProjection]:
    """Those of a span's two ends that have piles pushing up beyond the face."""
    faces_ft = span.sections_ft[:2]
    moments_kipft, shears_kip = (
        span.moments_kipft(faces_ft) * span.breadth_ft,
        span.shears_klf(faces_ft) * span.breadth_ft,
    )
    found = []
    for end, side in ((0, -1), (-1, 1)):
        to_outer_piles_ft = side * float(span.reactions.at_ft[end] - faces_ft[end])
        moment_kipft, shear_kip = moments_kipft[:, end], np.maximum(-side * shears_kip[:, end], 0.0)
        min_node_ft = _min_node_ft(span, end, side, shear_kip)
        (case,) = worst(moment_kipft + shear_kip * min_node_ft / 2)
        if to_outer_piles_ft > 0 and moment_kipft[case] > 0 and shear_kip[case] > 0:
            found.append(
                FootingProjection(
                    span=span,
                    side=side,
                    case=span.loads.name(case),
                    moment_kipft=float(moment_kipft[case]),
                    shear_kip=float(shear_kip[case]),
                    min_node_ft=float(min_node_ft[case]),
                    to_outer_piles_ft=to_outer_piles_ft,
                    outer_piles_kip=float(span.reactions.kip[:, end].max()),
                    embedment_in=group.embedment_in,
                    pile_half_ft=group.side_ft(span.axis) / 2,
                )
            )
    return found


def pile_strut_checks(
    group: PileGroup, runs_ft: Array, loads_kip: Array, *, h_in: float, d_in: float, edge_ft: float
) -> list[Check]:
    """Checks the worst of the struts that leave the piles, each at its true slope; none if no strut forms.

    `runs_ft` is the distance in plan from each pile to its node. The back face of a pile's node is centred on the mat.
    """
    sides_ft, lever_in = (group.side_ft(0), group.side_ft(1)), _lever_arm_in(d_in=d_in, h_in=h_in)
    m, side_in = strut_and_tie.confinement(loaded_ft=sides_ft, margin_ft=edge_ft), 12 * min(sides_ft)
    checks = []
    for number, (run_ft, load_kip) in enumerate(zip(runs_ft.tolist(), loads_kip.tolist(), strict=True), 1):
        angle_deg = degrees(atan2(lever_in, 12 * run_ft))
        if 12 * run_ft > side_in / 2 and load_kip > 0 and angle_deg >= MIN_ANGLE_DEG:
            face_in = strut_and_tie.strut_width_in(bearing_in=side_in, back_in=2 * (h_in - d_in), angle_deg=angle_deg)
            force_kip = load_kip * hypot(lever_in, 12 * run_ft) / lever_in
            location = f"pile {number}, at {angle_deg:.0f}°"
            faces_in = (face_in, 12 * max(sides_ft))
            checks.append(strut_check("Strut at a pile", group.site.basis, force_kip, faces_in, m, location))
    return sorted(checks, key=lambda check: check.demand / check.capacity)[-1:]
