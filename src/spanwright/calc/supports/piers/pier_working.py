"""The working for the columns of a pier: slenderness, magnifiers and the forces that govern."""

import numpy as np

from spanwright.calc.exhibits import Derivation, Exhibit, Heading, Step, Tabulation
from spanwright.calc.lrfd import columns
from spanwright.calc.search import worst
from spanwright.calc.supports.piers.column import ColumnLoads, Governing
from spanwright.calc.supports.piers.sway import PierSway

_WAYS = ("In the pier's plane", "Square to the pier")


def _slenderness(member: str, sway: PierSway) -> Tabulation:
    stages = [(way, axis, False) for axis, way in enumerate(_WAYS)]
    if sway.first_order.strength.free_standing.any():
        stages.append(("Square, before the deck braces it", 1, True))
    rows = []
    for name, axis, free in stages:
        one = sway.buckling[axis]
        k = one.free_k if free else one.k
        figures = (sway.length_ft, 12 * sway.posts.radius_ft(axis), k, sway.slenderness(axis, k), one.beta_d)
        rows.append((name, *figures, sway.euler_kip(axis, k), sway.max_magnifier(axis, free_standing=free)))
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


def _length_factors(member: str, sway: PierSway) -> Derivation:
    plane, square = sway.buckling
    free, spring, length = sway.euler_kip(1, square.free_k), sway.restraint_kip_in, 12 * sway.length_ft
    clause, minimum = "LRFD Table C4.6.2.5-1", columns.FIXED_SWAY_K
    held = "a cantilever" if len(sway.posts.x_ft) == 1 else "fixed at both ends and free to sway"
    steps = (
        Step(f"K in the pier's plane: {held}", plane.k, "", clause),
        Step("K square to the pier, standing free, K0", square.free_k, "", clause),
        Step("Buckling load with K0, Pe0", free, "kip", "LRFD 4.5.3.2.2b", "π² EI/(K0 L)²"),
        Step("Bracing by the abutments for each column, k", spring, "kip/in"),
        Step(
            "K square to the pier, braced", square.k, "", "", f"K0 √(Pe0 / (Pe0 + 8 k L/π²)) ≥ {minimum}",
            f"{square.free_k} × √({free:,.0f} / ({free:,.0f} + 8 × {spring:.1f} × {length:.1f}/π²))",
        ),
    )  # fmt: skip
    note = "A spring at the top of a cantilever adds 8 k L/π² to its buckling load, by the energy of its buckled shape."
    return Derivation(member=member, title="Effective length factors", steps=steps, note=note)


def column_exhibits(member: str, loads: ColumnLoads, governs: Governing) -> tuple[Exhibit, ...]:
    forces, where = loads.forces, loads.demands.where
    measures = {
        "Greatest Pu": forces.p,
        "Least Pu": -forces.p,
        "Greatest Mu in plane": forces.mx,
        "Greatest Mu square": forces.my,
        "Greatest Vu": np.hypot(forces.hx, forces.hy),
    }
    places = {"Axial load with bending": governs.strength} | {name: worst(one) for name, one in measures.items()}
    rows: list[tuple[str | float, ...]] = [
        (name, where(*at), *(float(force[at]) for force in forces)) for name, at in places.items()
    ]
    if (struck := loads.struck) and governs.struck:
        shear = worst(np.hypot(struck.forces.hx, struck.forces.hy))
        for name, at in (("Collision, bending", governs.struck), ("Collision, greatest Vu", shear)):
            rows.append((name, struck.where(*at), *(float(force[at]) for force in struck.forces)))
    names = (
        ("Pu", "kip"),
        ("Vu in plane", "kip"),
        ("Vu square", "kip"),
        ("Mu in plane", "kip-ft"),
        ("Mu square", "kip-ft"),
    )
    governing = Tabulation(
        member=member,
        title="Factored forces in one column",
        headings=(Heading("For"), Heading("Place and case"), *(Heading(*name) for name in names)),
        rows=tuple(rows),
        note="The forces of a row act together. Moments are magnitudes, and are magnified except in a collision. "
        "A row that is named for a check governs it.",
    )
    return _length_factors(member, loads.beds[0]), _slenderness(member, loads.beds[0]), governing
