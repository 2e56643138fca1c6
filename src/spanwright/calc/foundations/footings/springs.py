"""One footing under several columns, as a beam on the springs of its piles or of the ground.

Forces are signed as `frame.Forces`: down, toward +x, and tipping toward +x. Movements are signed as they are.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.foundations.footings.loads import FootingLoads, FootingSize, LimitStateLoads
from spanwright.geometry.frame import Array


class FootingSprings(NamedTuple):
    """Equal springs on lines across a footing."""

    at_ft: Array  # from its centre
    kip_ft: float  # of each line


@dataclass(frozen=True, eq=False)
class BeamOnSprings:
    """The response to a unit of each load: a force at each column, a moment at each, then 1 klf on the whole length."""

    reactions_kip: Array  # load by line
    rigid_kip: Array  # the same, if the footing did not bend
    flexibility: Array  # settlement and turn at each column, under its forces and moments


def beam_on_springs(*, columns_ft: Array, springs: FootingSprings, length_ft: float, ei_kipft2: float) -> BeamOnSprings:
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
    return BeamOnSprings(solution[:n].T, totals.T @ np.linalg.solve(levers @ levers.T, levers), moved[:, :-1])


def settled(loads: LimitStateLoads, size: FootingSize, springs: FootingSprings) -> LimitStateLoads:
    """The loads on a footing that bends.

    Its bending relieves the forces that the cap's change of length causes. Every other load reaches it as the frame
    on fixed feet delivers it, so the footing leans on no strength of the cap or the columns that they do not have.
    """
    x, half = loads.strength.x_ft, size.thickness_ft / 2
    count, modulus = len(x), 144 * loads.strength.site.basis.ec_ksi
    beam = beam_on_springs(
        columns_ft=x,
        springs=springs,
        length_ft=float(size.length_ft),
        ei_kipft2=modulus * float(size.width_ft) * size.thickness_ft**3 / 12,
    )
    relief = np.zeros(3 * count)
    if loads.restraint:
        to_axis = np.hstack([half * np.eye(2 * count, count, -count), np.eye(2 * count)])
        stiffness, fixed = loads.restraint
        coupled = np.eye(3 * count) + stiffness @ to_axis.T @ beam.flexibility @ to_axis
        relief = np.linalg.solve(coupled, fixed) - fixed

    def settle(standing: FootingLoads) -> FootingLoads:
        hx, p, mx = np.split(np.outer(standing.factors.strain, relief), 3, axis=1)
        given = standing.forces
        forces = SectionForces(given.p + p, given.hx + hx, given.hy, given.mx + mx, given.my)
        moments = forces.mx + half * (forces.hx + forces.hx.mean(axis=1, keepdims=True))
        klf = sum(ksf * (high - low) for low, high, ksf in standing.weights(size))
        shift = np.column_stack([forces.p, moments, klf]) @ (beam.reactions_kip - beam.rigid_kip)
        return replace(standing, forces=forces, shift_kip=shift)

    return LimitStateLoads(settle(loads.strength), settle(loads.service), settle(loads.fatigue), loads.restraint)
