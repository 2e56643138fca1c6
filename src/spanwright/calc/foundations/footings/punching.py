"""Columns and piles that bear on a footing or punch through it. LRFD 5.6.5 and 5.12.8.6.3."""

import numpy as np

from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.foundations.footings.loads import FootingLoads
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.sizing import FootingPlan, FootingReactions
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd import strut_and_tie as stm
from spanwright.calc.search import worst
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import Pair

_BEARING = 0.85  # of f'c. LRFD Eq. 5.6.5-2


def _punching(
    name: str, standing: FootingLoads, vu_kip: Array, bo_in: float, dv_in: float, beta_c: float = 1.0
) -> Check:
    fc, at = standing.site.basis.fc_ksi, worst(vu_kip)
    resistance = reinforced.PHI_SHEAR * reinforced.punching_shear_kip(
        fc_ksi=fc, bo_in=bo_in, dv_in=dv_in, beta_c=beta_c
    )
    return Check(
        name=name,
        mode=ConcreteFailure.PUNCHING,
        clause="LRFD 5.12.8.6.3",
        demand=vu_kip[at],
        capacity=resistance,
        unit="kip",
        formula="Vu ≤ φ min(0.063 + 0.126/βc, 0.126) √f'c bo dv",
        working="{} ≤ 0.9 × min(0.063 + 0.126/{}, 0.126) × √({}) × {} × {}",
        terms=((vu_kip[at], "kip"), (beta_c, ""), (fc, "ksi"), (bo_in, "in"), (dv_in, "in")),
        remedy="Use a thicker footing.",
        location=standing.name(at[0]),
    )


def _bearing(name: str, standing: FootingLoads, pu_kip: Array, sides_ft: Pair, margin_ft: float) -> Check:
    fc, at, area = standing.site.basis.fc_ksi, worst(pu_kip), 144 * sides_ft[0] * sides_ft[1]
    m = stm.confinement(loaded_ft=sides_ft, margin_ft=margin_ft)
    return Check(
        name=name,
        clause="LRFD 5.6.5",
        demand=pu_kip[at],
        capacity=stm.PHI_STRUT * _BEARING * fc * area * m,
        unit="kip",
        formula="Pu ≤ φ 0.85 f'c A1 m",
        working="{} ≤ 0.7 × 0.85 × {} × {} × {}",
        terms=((pu_kip[at], "kip"), (fc, "ksi"), (area, "in2"), (m, "")),
        remedy="Use stronger concrete, or spread the load over more area.",
        location=standing.name(at[0]),
    )


def column_checks(
    standing: FootingLoads,
    plan: FootingPlan,
    reactions: tuple[FootingReactions, FootingReactions],
    thickness_ft: float,
    dv_in: float,
) -> list[Check]:
    """Punching is of the column's load less the reactions inside the perimeter, unless that leaves the footing."""
    sides = standing.members.sides_ft
    margin = min(plan.length_ft / 2 - standing.x_ft[-1] - sides[0] / 2, (plan.width_ft - sides[1]) / 2)
    checks = [_bearing("Node under the column", standing, standing.forces.p, sides, min(margin, 2 * thickness_ft))]
    halves = [side / 2 + dv_in / 24 for side in sides]
    if halves[0] >= plan.length_ft / 2 or halves[1] >= plan.width_ft / 2:
        return checks
    inside = []
    for centres, half, lines in zip((standing.x_ft, np.zeros(1)), halves, reactions, strict=True):
        inside.append(
            lines.kip @ np.clip((half - np.abs(lines.at_ft[:, None] - centres)) / lines.spread_ft + 0.5, 0, 1)
        )
    total = np.maximum(reactions[0].kip.sum(axis=1, keepdims=True), 1e-6)
    weight = sum(ksf for *_, ksf in standing.weights(plan.size(thickness_ft))) * 4 * halves[0] * halves[1]
    vu = standing.forces.p + np.reshape(weight, (-1, 1)) - inside[0] * inside[1] / total
    past_the_end = max(0.0, standing.x_ft[-1] + halves[0] - plan.length_ft / 2)
    perimeter = 4 * sum(halves) - (2 * past_the_end + 2 * halves[1] if past_the_end else 0.0)
    return [*checks, _punching("Punching at the column", standing, vu, 12 * perimeter, dv_in, max(sides) / min(sides))]


def pile_checks(
    standing: FootingLoads, group: PileGroup, plan: FootingPlan, loads_kip: Array, dv_in: float
) -> list[Check]:
    """Of the heaviest pile as if it stood at a corner, where its perimeter may run out to the two edges."""
    (x, y, _), sides = group.places_ft(plan), (group.side_ft(0), group.side_ft(1))
    half = min(sides) / 2 + dv_in / 24
    corner = max(0.0, plan.length_ft / 2 - x.max()) + max(0.0, plan.width_ft / 2 - y.max()) + 2 * half
    return [
        _bearing("Node over a pile", standing, loads_kip, sides, group.edge_ft(plan)),
        _punching("Punching at a pile", standing, loads_kip, 12 * min(8 * half, corner), dv_in),
    ]
