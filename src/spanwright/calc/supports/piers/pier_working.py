"""The working for the columns of a pier: effective lengths, slenderness, magnifiers and the forces that govern."""

import numpy as np

from spanwright.calc.concrete.columns import bending_ratios
from spanwright.calc.exhibits import Derivation, Exhibit, Heading, Step, Tabulation
from spanwright.calc.lrfd.columns import FIXED_SWAY_K, Interaction
from spanwright.calc.search import worst
from spanwright.calc.supports.piers.column_loads import ColumnLoads
from spanwright.calc.supports.piers.sway import PierSway


def column_exhibits(
    member: str, loads: ColumnLoads, interactions: tuple[Interaction, Interaction | None]
) -> tuple[Exhibit, ...]:
    """The three exhibits of a pier's columns, whose designed section has these interaction diagrams."""
    sway = loads.sways[0]
    return _length_factors(member, sway), _slenderness(member, sway), _governing_forces(member, loads, *interactions)


def _length_factors(member: str, sway: PierSway) -> Derivation:
    (in_plane, square), clause = sway.buckling, "LRFD Table C4.6.2.5-1"
    free_kip, bracing_kip_in, length_in = sway.euler_kip(1, square.free_k), sway.restraint_kip_in, 12 * sway.length_ft
    ends = "a cantilever" if sway.columns.count == 1 else "fixed at both ends and free to sway"
    steps = (
        Step(f"K in the pier's plane: {ends}", in_plane.k, "", clause),
        Step("K square to the pier, standing free, K0", square.free_k, "", clause),
        Step("Buckling load with K0, Pe0", free_kip, "kip", "LRFD 4.5.3.2.2b", "π² EI/(K0 L)²"),
        Step("Bracing by the abutments for each column, k", bracing_kip_in, "kip/in"),
        Step(
            "K square to the pier, braced", square.k, "", "", f"K0 √(Pe0 / (Pe0 + 8 k L/π²)) ≥ {FIXED_SWAY_K}",
            f"{square.free_k} × √({free_kip:,.0f} / ({free_kip:,.0f} + 8 × {bracing_kip_in:.1f} × {length_in:.1f}/π²))",
        ),
    )  # fmt: skip
    note = "A spring at the top of a cantilever adds 8 k L/π² to its buckling load, by the energy of its buckled shape."
    return Derivation(member=member, title="Effective length factors", steps=steps, note=note)


def _slenderness(member: str, sway: PierSway) -> Tabulation:
    stages = [("In the pier's plane", 0, False), ("Square to the pier", 1, False)]
    if sway.first_order.strength.free_standing.any():
        stages.append(("Square, before the deck braces it", 1, True))
    rows = []
    for name, axis, is_free in stages:
        buckling = sway.buckling[axis]
        k = buckling.free_k if is_free else buckling.k
        lengths = (sway.length_ft, 12 * sway.columns.radius_ft(axis), k, sway.slenderness(axis, k))
        magnifier = sway.max_magnifier(axis, free_standing=is_free)
        rows.append((name, *lengths, buckling.beta_d, sway.euler_kip(axis, k), magnifier))
    names = (("Bending", ""), ("L", "ft"), ("r", "in"), ("K", ""), ("KL/r", ""), ("βd", ""), ("Pe", "kip"), ("δs", ""))
    return Tabulation(
        member=member,
        title="Slenderness and moment magnification",
        headings=tuple(Heading(*name) for name in names),
        rows=tuple(rows),
        note="Pe = π² EI/(KL)² for one column, with EI = Ec Ig/2.5/(1 + βd). δs = 1/(1 - ΣPu/(0.75 ΣPe)) is found for "
        "each case, and the greatest is shown; it is 1 where KL/r is under 22. The moment that it adds reaches the cap "
        "and the foundation. Square to the pier, K falls from 2.1 toward 1.2 as the abutments brace the deck.",
    )


def _governing_forces(member: str, loads: ColumnLoads, along: Interaction, across: Interaction | None) -> Tabulation:
    """The forces that act together in the case that governs the bars, and in those with the greatest of each force."""
    forces = loads.forces
    measures = {
        "Axial load with bending": bending_ratios(loads.demands, along, across),
        "Greatest Pu": forces.p,
        "Least Pu": -forces.p,
        "Greatest Mu in plane": forces.mx,
        "Greatest Mu square": forces.my,
        "Greatest Vu": np.hypot(forces.hx, forces.hy),
    }
    groups = [(forces, loads.demands.where, measures)]
    if struck := loads.struck:
        struck_measures = {
            "Collision, bending": bending_ratios(struck.demands, along.nominal, across and across.nominal),
            "Collision, greatest Vu": np.hypot(struck.forces.hx, struck.forces.hy),
        }
        groups.append((struck.forces, struck.where, struck_measures))
    rows: list[tuple[str | float, ...]] = []
    for group_forces, where, by_name in groups:
        for name, measure in by_name.items():
            at = worst(measure)
            rows.append((name, where(*at), *(float(force[at]) for force in group_forces)))
    return Tabulation(
        member=member,
        title="Factored forces in one column",
        headings=(
            Heading("For"),
            Heading("Place and case"),
            *(Heading(name, "kip") for name in ("Pu", "Vu in plane", "Vu square")),
            *(Heading(name, "kip-ft") for name in ("Mu in plane", "Mu square")),
        ),
        rows=tuple(rows),
        note="The forces of a row act together. Moments are magnitudes, and are magnified except in a collision. "
        "A row that is named for a check governs it.",
    )
