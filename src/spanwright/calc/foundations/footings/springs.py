"""One footing under several columns, as a beam on the springs of its piles or of the ground.

Forces and movements are positive down, toward +x, and tipping toward +x, as in `SectionForces`.
"""

from dataclasses import dataclass, replace
from math import factorial
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.foundations.footings.loads import FootingLoads, FootingSize, LimitStateLoads
from spanwright.calc.foundations.load_cases import FrameRestraint
from spanwright.geometry.frame import Array


class FootingSprings(NamedTuple):
    """Equal springs on lines across a footing."""

    at_ft: Array  # from its centre
    kip_ft: float  # the stiffness of each line


@dataclass(frozen=True, eq=False)
class BeamOnSprings:
    """The response to a unit of each load: a force at each column, a moment at each, then 1 klf on the whole length."""

    reactions_kip: Array  # load by line
    rigid_kip: Array  # the same, if the footing did not bend
    flexibility: Array  # the settlement and then the rotation at each column, under the columns' forces and moments


def beam_on_springs(*, columns_ft: Array, springs: FootingSprings, length_ft: float, ei_kipft2: float) -> BeamOnSprings:
    """Solves a free beam on springs by Macaulay's method. Places are from its centre.

    The unknowns are the reaction of each spring, and the beam's settlement and rotation as a rigid body.
    """
    lines_ft, lines, columns = springs.at_ft, len(springs.at_ft), len(columns_ft)
    at_ft = np.concatenate([lines_ft, columns_ft])[:, None]

    def influence(order: int) -> tuple[Array, Array]:
        """Deflection (order 3) or slope (order 2) at each line and column: under each unknown, and under each load."""
        scale = ei_kipft2 * factorial(order)
        past_ft, from_end_ft = np.maximum(at_ft - columns_ft, 0), at_ft + length_ft / 2
        loads = np.hstack([past_ft**order, -order * past_ft ** (order - 1), from_end_ft ** (order + 1) / (order + 1)])
        rigid_body = np.hstack([np.full_like(at_ft, order == 3), at_ft ** (order - 2)])
        return np.hstack([-(np.maximum(at_ft - lines_ft, 0) ** order) / scale, rigid_body]), loads / scale

    (deflection, load_deflection), (slope, load_slope) = influence(3), influence(2)
    # Each spring shortens as far as the beam deflects there, and the reactions balance each load's force and moment.
    levers = np.array([np.ones_like(lines_ft), lines_ft])
    totals = np.array([[*np.ones(columns), *np.zeros(columns), length_ft], [*columns_ft, *np.ones(columns), 0.0]])
    compatibility = np.eye(lines, lines + 2) / springs.kip_ft - deflection[:lines]
    equations = np.vstack([compatibility, np.pad(levers, ((0, 0), (0, 2)))])
    unknowns = np.linalg.solve(equations, np.vstack([load_deflection[:lines], totals]))
    movements = np.vstack([(deflection @ unknowns + load_deflection)[lines:], (slope @ unknowns + load_slope)[lines:]])
    return BeamOnSprings(
        reactions_kip=unknowns[:lines].T,
        rigid_kip=totals.T @ np.linalg.solve(levers @ levers.T, levers),
        flexibility=movements[:, :-1],
    )


def _strain_relief(restraint: FrameRestraint, beam: BeamOnSprings, half_thickness_ft: float) -> Array:
    """What the footing's bending adds to the forces that a unit strain of the frame puts on fixed bases."""
    columns = len(restraint.strain_forces) // 3
    # Takes Hx, P and Mx at the top of the footing to P and Mx on its axis.
    to_axis = np.hstack([half_thickness_ft * np.eye(2 * columns, columns, -columns), np.eye(2 * columns)])
    coupled = np.eye(3 * columns) + restraint.stiffness @ to_axis.T @ beam.flexibility @ to_axis
    return np.linalg.solve(coupled, restraint.strain_forces) - restraint.strain_forces


def with_footing_bending(loads: LimitStateLoads, size: FootingSize, springs: FootingSprings) -> LimitStateLoads:
    """The loads on a footing that bends, with the shift in its reactions from those of a rigid one.

    Its bending relieves the forces from the strain of the frame above. Every other load reaches it as the frame on
    fixed bases delivers it, so the footing leans on no strength that the frame was not designed to have.
    """
    x_ft, half_thickness_ft = loads.strength.x_ft, size.thickness_ft / 2
    ec_ksf = 144 * loads.strength.site.basis.ec_ksi
    beam = beam_on_springs(
        columns_ft=x_ft,
        springs=springs,
        length_ft=float(size.length_ft),
        ei_kipft2=ec_ksf * float(size.width_ft) * size.thickness_ft**3 / 12,
    )
    relief = _strain_relief(loads.restraint, beam, half_thickness_ft) if loads.restraint else np.zeros(3 * len(x_ft))

    def bent(rigid: FootingLoads) -> FootingLoads:
        hx, p, mx = np.split(np.outer(rigid.factors.strain, relief), 3, axis=1)
        given = rigid.forces
        forces = SectionForces(given.p + p, given.hx + hx, given.hy, given.mx + mx, given.my)
        # Each column's shear acts at the top of the footing, and their mean is resisted at its underside.
        moments = forces.mx + half_thickness_ft * (forces.hx + forces.hx.mean(axis=1, keepdims=True))
        on_beam = np.column_stack([forces.p, moments, rigid.weight_klf(size)])
        return replace(rigid, forces=forces, shift_kip=on_beam @ (beam.reactions_kip - beam.rigid_kip))

    return replace(loads, strength=bent(loads.strength), service=bent(loads.service), fatigue=bent(loads.fatigue))
