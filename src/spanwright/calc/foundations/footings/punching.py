"""Columns and piles that bear on a footing or punch through it. LRFD 5.6.5 and 5.12.8.6.3."""

import numpy as np

from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.foundations.footings.loads import FootingLoads
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.sizing import FootingPlan, FootingReactions
from spanwright.calc.foundations.footings.struts import MAX_SPREAD_PER_THICKNESS
from spanwright.calc.lrfd import reinforced, strut_and_tie
from spanwright.calc.search import worst
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check


def _punching_check(
    name: str, loads: FootingLoads, vu_kip: Array, bo_in: float, dv_in: float, beta_c: float = 1.0
) -> Check:
    """Checks two-way shear at the greatest of `vu_kip`, which is case by column or case by pile."""
    fc, at = loads.site.basis.fc_ksi, worst(vu_kip)
    vn_kip = reinforced.punching_shear_kip(fc_ksi=fc, bo_in=bo_in, dv_in=dv_in, beta_c=beta_c)
    return Check(
        name=name,
        clause="LRFD 5.12.8.6.3",
        location=loads.name(at[0]),
        demand=vu_kip[at],
        capacity=reinforced.PHI_SHEAR * vn_kip,
        unit="kip",
        formula="Vu ≤ φ min(0.063 + 0.126/βc, 0.126) √f'c bo dv",
        working=f"{{}} ≤ {reinforced.PHI_SHEAR} × min(0.063 + 0.126/{{}}, 0.126) × √({{}}) × {{}} × {{}}",
        terms=((vu_kip[at], "kip"), (beta_c, ""), (fc, "ksi"), (bo_in, "in"), (dv_in, "in")),
        remedy="Use a thicker footing.",
        mode=ConcreteFailure.PUNCHING,
    )


def _bearing_check(
    name: str, loads: FootingLoads, pu_kip: Array, sides_ft: tuple[float, float], margin_ft: float
) -> Check:
    """Checks bearing under the greatest of `pu_kip`, on a rectangle with `margin_ft` of concrete all round it."""
    fc, at, a1_in2 = loads.site.basis.fc_ksi, worst(pu_kip), 144 * sides_ft[0] * sides_ft[1]
    m = strut_and_tie.confinement(loaded_ft=sides_ft, margin_ft=margin_ft)
    return Check(
        name=name,
        clause="LRFD 5.6.5",
        location=loads.name(at[0]),
        demand=pu_kip[at],
        capacity=reinforced.bearing_resistance_kip(fc_ksi=fc, a1_in2=a1_in2, m=m),
        unit="kip",
        formula="Pu ≤ φ 0.85 f'c A1 m",
        working=f"{{}} ≤ {reinforced.PHI_BEARING} × 0.85 × {{}} × {{}} × {{}}",
        terms=((pu_kip[at], "kip"), (fc, "ksi"), (a1_in2, "in2"), (m, "")),
        remedy="Use stronger concrete, or spread the load over more area.",
    )


def _inside_kip(reactions: FootingReactions, centres_ft: Array, half_ft: float) -> Array:
    """The reactions within `half_ft` of each centre, case by centre. A line that an edge cuts counts in proportion."""
    inside_ft = half_ft - np.abs(reactions.at_ft[:, None] - centres_ft)
    return reactions.kip @ np.clip(inside_ft / reactions.line_width_ft + 0.5, 0, 1)


def column_checks(
    loads: FootingLoads,
    plan: FootingPlan,
    reactions: tuple[FootingReactions, FootingReactions],
    thickness_ft: float,
    dv_in: float,
) -> list[Check]:
    """Checks bearing under the columns; and punching, unless its perimeter would be as large as the footing.

    The punching force is a column's load less the net reaction inside the perimeter, at dv/2 from its faces.
    """
    sides_ft, end_column_ft = loads.members.sides_ft, loads.x_ft[-1]
    margin_ft = min(
        plan.length_ft / 2 - end_column_ft - sides_ft[0] / 2,
        (plan.width_ft - sides_ft[1]) / 2,
        MAX_SPREAD_PER_THICKNESS * thickness_ft,
    )
    bearing = _bearing_check("Node under the column", loads, loads.forces.p, sides_ft, margin_ft)
    half_x_ft, half_y_ft = (side_ft / 2 + dv_in / 24 for side_ft in sides_ft)
    if half_x_ft >= plan.length_ft / 2 or half_y_ft >= plan.width_ft / 2:
        return [bearing]

    along, across = reactions
    total_kip = np.maximum(along.kip.sum(axis=1, keepdims=True), 1e-6)
    inside_kip = _inside_kip(along, loads.x_ft, half_x_ft) * _inside_kip(across, np.zeros(1), half_y_ft) / total_kip
    weight_kip = sum(band.ksf for band in loads.weights(plan.size(thickness_ft))) * 4 * half_x_ft * half_y_ft
    vu_kip = loads.forces.p + np.reshape(weight_kip, (-1, 1)) - inside_kip
    perimeter_ft, past_the_end_ft = 4 * (half_x_ft + half_y_ft), end_column_ft + half_x_ft - plan.length_ft / 2
    if past_the_end_ft > 0:  # the perimeter of an end column has only three sides
        perimeter_ft -= 2 * past_the_end_ft + 2 * half_y_ft
    beta_c = max(sides_ft) / min(sides_ft)
    return [bearing, _punching_check("Punching at the column", loads, vu_kip, 12 * perimeter_ft, dv_in, beta_c)]


def pile_checks(
    loads: FootingLoads, group: PileGroup, plan: FootingPlan, vertical_kip: Array, dv_in: float
) -> list[Check]:
    """Checks bearing and punching over the heaviest pile.

    It is taken to stand at a corner, where its perimeter may run out to the two edges.
    """
    (x_ft, y_ft, _), sides_ft = group.places_ft(plan), (group.side_ft(0), group.side_ft(1))
    half_ft = min(sides_ft) / 2 + dv_in / 24
    to_edges_ft = max(0.0, plan.length_ft / 2 - x_ft.max()) + max(0.0, plan.width_ft / 2 - y_ft.max())
    perimeter_ft = min(8 * half_ft, to_edges_ft + 2 * half_ft)
    return [
        _bearing_check("Node over a pile", loads, vertical_kip, sides_ft, group.edge_ft(plan)),
        _punching_check("Punching at a pile", loads, vertical_kip, 12 * perimeter_ft, dv_in),
    ]
