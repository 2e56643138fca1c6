"""One footing under several columns, as a beam on the springs of its piles or of the ground.

Forces are signed as `frame.Forces`: down, toward +x, and tipping toward +x. Movements are signed as they are.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.frame import CapBeam, Legs, SectionForces, bending
from spanwright.calc.foundations.footing_loads import BaseLoads, FootingLoads, Size
from spanwright.calc.supports.loads.combinations import Action
from spanwright.geometry.frame import Array


class Springs(NamedTuple):
    """Equal springs on lines across a footing."""

    at_ft: Array  # from its centre
    kip_ft: float  # of each line


@dataclass(frozen=True, eq=False)
class OnSprings:
    """The response to a unit of each load: a force at each column, a moment at each, then 1 klf on the whole length."""

    reactions_kip: Array  # load by line
    rigid_kip: Array  # the same, if the footing did not bend
    flexibility: Array  # settlement and turn at each column, under its forces and moments


def on_springs(*, columns_ft: Array, springs: Springs, length_ft: float, ei_kipft2: float) -> OnSprings:
    """Solves a free beam on springs by Macaulay's method. Places are from its centre."""
    lines, count = springs.at_ft, len(columns_ft)
    at = np.concatenate([lines, columns_ft])[:, None]

    def curves(order: int) -> tuple[Array, Array]:
        """Deflection (order 3) or slope (order 2) at each place, under the reactions and under the loads."""
        scale = ei_kipft2 * (6 if order == 3 else 2)
        past, run = np.maximum(at - columns_ft, 0), at + length_ft / 2
        loads = np.hstack([past**order, -order * past ** (order - 1), run ** (order + 1) / (order + 1)])
        rigid = np.hstack([np.full_like(at, order == 3), at ** (order - 2)])
        return np.hstack([-(np.maximum(at - lines, 0) ** order) / scale, rigid]), loads / scale

    (settle, settled), (turn, turned) = curves(3), curves(2)
    levers = np.array([np.ones_like(lines), lines])
    totals = np.array([[*np.ones(count), *np.zeros(count), length_ft], [*columns_ft, *np.ones(count), 0.0]])
    n = len(lines)
    matrix = np.vstack([np.eye(n, n + 2) / springs.kip_ft - settle[:n], np.pad(levers, ((0, 0), (0, 2)))])
    solution = np.linalg.solve(matrix, np.vstack([settled[:n], totals]))
    moved = np.vstack([(settle @ solution + settled)[n:], (turn @ solution + turned)[n:]])
    return OnSprings(solution[:n].T, totals.T @ np.linalg.solve(levers @ levers.T, levers), moved[:, :-1])


def frame_stiffness(beam: CapBeam, legs: Legs) -> Array:
    """The stiffness of a pier against movement of its feet: the slide of each, then each settlement, then each turn."""
    count, height, arm = len(legs.x_ft), legs.height_ft, beam.depth_ft / 2
    matrix, bar = np.zeros((6 * count, 6 * count)), np.array([[1.0, -1.0], [-1.0, 1.0]])

    def add(freedoms: list[int], stiffness: Array) -> None:
        matrix[np.ix_(freedoms, freedoms)] += stiffness

    to_cap = np.eye(4)
    to_cap[2, 3] = -arm
    for leg in range(count):
        u, w, turn, top_u, top_w, top_turn = (leg + count * n for n in range(6))
        add([u, turn, top_u, top_turn], to_cap.T @ bending(legs.ei_kipft2, height) @ to_cap)
        add([w, top_w], legs.axial_kip_ft * bar)
        if leg:
            span = float(legs.x_ft[leg] - legs.x_ft[leg - 1])
            add([top_u - 1, top_u], beam.ea_kip / span * bar)
            add([top_w - 1, top_turn - 1, top_w, top_turn], bending(beam.ei_kipft2, span))
    feet, cap = slice(3 * count), slice(3 * count, None)
    return matrix[feet, feet] - matrix[feet, cap] @ np.linalg.solve(matrix[cap, cap], matrix[cap, feet])


def settled(loads: BaseLoads, size: Size, springs: Springs) -> BaseLoads:
    """The loads on a footing that bends.

    Its bending relieves the forces that the cap's change of length causes. Every other load reaches it as the frame
    on fixed feet delivers it, so the footing leans on no strength of the cap or the columns that they do not have.
    """
    feet, x, half = loads.strength.feet, loads.strength.x_ft, size.thickness_ft / 2
    count, modulus = len(x), 144 * loads.strength.context.ec_ksi
    beam = on_springs(
        columns_ft=x,
        springs=springs,
        length_ft=float(size.length_ft),
        ei_kipft2=modulus * float(size.width_ft) * size.thickness_ft**3 / 12,
    )
    relief = np.zeros(3 * count)
    if feet.frame:
        to_axis = np.hstack([half * np.eye(2 * count, count, -count), np.eye(2 * count)])
        fixed = np.concatenate([force[Action.STRAIN] for force in (feet.forces.hx, feet.forces.p, feet.forces.mx)])
        coupled = np.eye(3 * count) + frame_stiffness(*feet.frame) @ to_axis.T @ beam.flexibility @ to_axis
        relief = np.linalg.solve(coupled, fixed) - fixed

    def settle(standing: FootingLoads) -> FootingLoads:
        hx, p, mx = np.split(np.outer(standing.factors[:, Action.STRAIN], relief), 3, axis=1)
        given = standing.forces
        forces = SectionForces(given.p + p, given.hx + hx, given.hy, given.mx + mx, given.my)
        moments = forces.mx + half * (forces.hx + forces.hx.mean(axis=1, keepdims=True))
        klf = sum(ksf * (high - low) for low, high, ksf in standing.weights_ksf(size))
        shift = np.column_stack([forces.p, moments, klf]) @ (beam.reactions_kip - beam.rigid_kip)
        return replace(standing, forces=forces, shift_kip=shift)

    return BaseLoads(*map(settle, loads))
