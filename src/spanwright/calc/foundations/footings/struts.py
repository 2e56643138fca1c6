"""A deep pile footing as struts and ties. LRFD 5.8.2.

Each way, the piles beyond a face of the column send struts to one node under it, and the bottom mat ties their heads.
"""

from dataclasses import dataclass
from math import atan2, ceil, degrees, hypot, radians, tan
from typing import NamedTuple

import numpy as np

from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.concrete.flexure import hook_check
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.span import FootingSpan
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import strut_and_tie as stm
from spanwright.calc.search import worst
from spanwright.design.fields import Spaced
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.footing_shape import WAYS
from spanwright.standards.bars import area_in2_per_ft

NODE_DEPTH = 0.1  # of the thickness, from the top to the nodes under a column; their back faces are twice as deep
_FLATTEST = 1 / tan(radians(stm.MIN_ANGLE_DEG))
_THICKER = "Use a thicker footing, or stronger concrete."


def _strut_limit_ksi(site: FoundationSite, m: float) -> float:
    """Footings have no crack control grid. 2012 gives a node no credit for confinement, so it takes the later rule."""
    return stm.PHI_STRUT * stm.face_stress_ksi(node="CTT", face="strut", fc_ksi=site.basis.fc_ksi, grid=False, m=m)


def strut_check(
    name: str, site: FoundationSite, force_kip: float, face_in: tuple[float, float], m: float, case: str
) -> Check:
    resistance = _strut_limit_ksi(site, m) * face_in[0] * face_in[1]
    values = ((force_kip, "kip"), (m, ""), (site.basis.fc_ksi, "ksi"), (face_in[0], "in"), (face_in[1], "in"))
    clause = "AASHTO LRFD (2020) 5.8.2.5" if site.basis.edition == 2012 else "LRFD 5.8.2.5"
    return Check(
        name=name,
        mode=ConcreteFailure.STRUT,
        clause=clause,
        demand=force_kip,
        capacity=resistance,
        unit="kip",
        formula="Fu ≤ φ m ν f'c w b",
        working="{} ≤ 0.7 × {} × 0.45 × {} × {} × {}",
        terms=values,
        remedy=_THICKER,
        location=case,
    )


class FootingTruss(NamedTuple):
    """The struts and the tie on one side of a column, for one size of bar."""

    lever_in: float
    node_in: float  # the length of the column that feeds the struts. The node is at its middle
    tie_kip: float
    strut_kip: float  # the resultant of the struts
    angle_deg: float
    face_in: float  # between that and the node


@dataclass(frozen=True, eq=False, kw_only=True)
class FootingProjection:
    """The footing beyond one outer face of its columns or wall, under the case that pulls its tie hardest."""

    span: FootingSpan
    side: int  # the sign of the way outward
    case: str
    moment_kipft: float  # at the face, over the whole breadth
    shear_kip: float
    pressed_ft: float  # the length of the column, from the face, whose linear pressure adds up to that shear
    reach_ft: float  # from the face to the centre of the outer piles
    outer_kip: float  # the greatest load on that line of piles
    pile_half_ft: float
    embedment_in: float

    @property
    def column_in(self) -> float:
        """The breadth of the columns or the wall."""
        standing = self.span.standing
        return 12 * standing.members.sides_ft[1 - self.span.axis] * (len(standing.x_ft) if self.span.axis else 1)

    @property
    def confinement(self) -> float:
        span, standing = self.span, self.span.standing
        beside = (
            span.breadth_ft - standing.members.sides_ft[1 - span.axis] - span.axis * float(np.ptp(standing.x_ft))
        ) / 2
        margin = min(*span.overhangs_ft, beside, 2 * span.thickness_ft)
        return stm.confinement(loaded_ft=standing.members.sides_ft, margin_ft=margin)

    def is_deep(self, d_in: float) -> bool:
        return 12 * self.reach_ft <= stm.DEEP_SPAN * d_in

    def is_beam(self, truss: FootingTruss, d_in: float) -> bool:
        """Whether the strut is too flat to form, and the section for one-way shear takes all of the outer piles."""
        return truss.angle_deg < stm.MIN_ANGLE_DEG and 12 * (self.reach_ft - self.pile_half_ft) >= d_in

    def truss(self, d_in: float) -> FootingTruss:
        """With the shortest node, in whole inches, that carries its strut; or else with the one that comes nearest."""
        h_in, v = 12 * self.span.thickness_ft, self.shear_kip
        lever = max(1.0, d_in - NODE_DEPTH * h_in)
        allowed = _strut_limit_ksi(self.span.standing.site, self.confinement) * self.column_in
        shortest, tried = max(1, ceil(12 * self.pressed_ft - 1e-6)), []
        for node in range(shortest, max(shortest, int(12 * self.span.half_ft)) + 1):
            tie = (12 * self.moment_kipft + v * node / 2) / lever
            angle = degrees(atan2(v, tie))
            face = stm.strut_width_in(bearing_in=node, back_in=2 * NODE_DEPTH * h_in, angle_deg=angle)
            tried.append(FootingTruss(lever, node, tie, hypot(v, tie), angle, face))
            if tried[-1].strut_kip <= allowed * face or self.is_beam(tried[-1], d_in):
                return tried[-1]
        return min(tried, key=lambda truss: truss.strut_kip / truss.face_in)

    def checks(self, strip: UnitStrip, bars: Spaced) -> list[Check]:
        """Those that the bars must meet. A slender overhang is a beam, and only anchors its bars past the piles."""
        span, site, d = self.span, self.span.standing.site, strip.depth_in(bars)
        area, truss = area_in2_per_ft(bars) * span.breadth_ft, self.truss(d)
        resistance = stm.tie_resistance_kip(as_in2=area, fy_ksi=site.basis.fy_ksi)
        run = min(_FLATTEST, (12 * self.reach_ft + truss.node_in / 2) / truss.lever_in)  # for each unit of rise
        # The tie leaves the extended nodal zone where the strut's inner edge, rising from the pile's, crosses it.
        thrust, inside = self.outer_kip * run, (strip.h_in - d - self.embedment_in) * run
        past = 12 * (span.overhangs_ft[self.side > 0] - self.reach_ft + self.pile_half_ft)
        room = inside + past - site.basis.earth_cover_in
        label, stressed = f"{strip.label} past the outer piles", min(1.0, thrust / resistance)
        anchorage = hook_check(site.basis, label, bars.size, room, stressed=stressed, part="buried")
        checks = [anchorage.amended(clause="LRFD 5.8.2.4.2", location=f"{stressed:.0%} stressed")]
        if self.is_deep(d):
            values = (
                (self.moment_kipft, "kip-ft"),
                (self.shear_kip, "kip"),
                (truss.node_in, "in"),
                (truss.lever_in, "in"),
                (area, "in2"),
                (site.basis.fy_ksi, "ksi"),
            )
            checks.append(
                Check(
                    name=f"Tie, {strip.label}",
                    mode=ConcreteFailure.TIE,
                    clause="LRFD 5.8.2.4.1",
                    demand=truss.tie_kip,
                    capacity=resistance,
                    unit="kip",
                    formula="(Mu + Vu c/2) / z ≤ φ Ast fy",
                    working="({} + {} × {}/2) / {} ≤ 0.9 × {} × {}",
                    terms=values,
                    remedy="Use more steel, or a thicker footing.",
                    location=self.case,
                )
            )
        return checks

    def strut_checks(self, d_in: float) -> list[Check]:
        """Nothing where the strut would be too flat to form, and one-way shear carries the load."""
        truss = self.truss(d_in)
        if not self.is_deep(d_in) or self.is_beam(truss, d_in):
            return []
        name, face = f"Strut at the upper node, {WAYS[self.span.axis]}", (truss.face_in, self.column_in)
        return [strut_check(name, self.span.standing.site, truss.strut_kip, face, self.confinement, self.case)]


def overhangs(span: FootingSpan, group: PileGroup) -> list[FootingProjection]:
    """Those of a span's two ends that have piles pushing up beyond the face."""
    faces, lines, length = span.sections_ft[:2], span.reactions.at_ft, 2 * span.half_ft
    moments, shears = (force * span.breadth_ft for force in span.forces(faces))
    found = []
    for end, side in ((0, -1), (-1, 1)):
        reach = side * float(lines[end] - faces[end])
        moment, shear = moments[:, end], np.maximum(-side * shears[:, end], 0.0)
        tipping = 6 * side * span.top_kipft[:, end] / length**2
        edge, fall = span.p_kip[:, end] / length + tipping, 2 * tipping / length
        root = np.sqrt(np.maximum(edge**2 - 2 * fall * shear, 0.0))
        pressed = np.minimum(2 * shear / np.maximum(edge + root, 1e-6), length)
        (at,) = worst(moment + shear * pressed / 2)
        if reach > 0 and moment[at] > 0 and shear[at] > 0:
            found.append(
                FootingProjection(
                    span=span,
                    side=side,
                    case=span.standing.name(at),
                    moment_kipft=float(moment[at]),
                    shear_kip=float(shear[at]),
                    pressed_ft=float(pressed[at]),
                    reach_ft=reach,
                    outer_kip=float(span.reactions.kip[:, end].max()),
                    embedment_in=group.embedment_in,
                    pile_half_ft=group.side_ft(span.axis) / 2,
                )
            )
    return found


def pile_strut_checks(
    group: PileGroup, runs_ft: Array, loads_kip: Array, *, h_in: float, d_in: float, edge_ft: float
) -> list[Check]:
    """The worst of the struts that leave the piles, each at its true slope.

    `runs_ft` is the distance in plan from each pile to its node. The back face of a pile's node is centred on the mat.
    """
    site, sides = group.pile.site, (group.side_ft(0), group.side_ft(1))
    m, side_in = stm.confinement(loaded_ft=sides, margin_ft=edge_ft), 12 * min(sides)
    checks = []
    for number, (run, load) in enumerate(zip(runs_ft.tolist(), loads_kip.tolist(), strict=True), 1):
        lever = max(1.0, d_in - NODE_DEPTH * h_in)
        angle = degrees(atan2(lever, 12 * run))
        if 12 * run > side_in / 2 and load > 0 and angle >= stm.MIN_ANGLE_DEG:
            face = stm.strut_width_in(bearing_in=side_in, back_in=2 * (h_in - d_in), angle_deg=angle)
            force, where = load * hypot(lever, 12 * run) / lever, f"pile {number}, at {angle:.0f}°"
            checks.append(strut_check("Strut at a pile", site, force, (face, 12 * max(sides)), m, where))
    return sorted(checks, key=lambda check: check.demand / check.capacity)[-1:]
