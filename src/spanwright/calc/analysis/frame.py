"""A cap on one row of legs, which are columns or piles.

In the plane of the support it is a rigid frame. Square to that plane the legs are equal cantilevers. Every result
has a row for a unit of each action.
"""

from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from spanwright.geometry.frame import Array

SHEAR_FLEXIBILITY = 2.88  # 1.2 E/G: the shape factor of a rectangle, for concrete with a Poisson's ratio of 0.2


class SectionForces(NamedTuple):
    """The forces that act on the part below a level, in kips and kip-ft.

    A positive `mx` tips that part toward +x, as a positive `hx` above it does; `my` and `hy` do so toward +y.
    """

    p: Array  # downward
    hx: Array
    hy: Array
    mx: Array
    my: Array

    def under(self, cases: Array) -> "SectionForces":
        """The forces in each load case, from these for a unit of each action."""
        return SectionForces(*(cases @ unit for unit in self))

    def plus(self, other: "SectionForces | None") -> "SectionForces":
        """The sum of these forces and any others."""
        return SectionForces(*map(np.add, self, other)) if other else self

    def lower(self, drop_ft: float) -> "SectionForces":
        """The same forces at a level this far below, where the horizontal ones have added to the moments."""
        return self._replace(mx=self.mx + drop_ft * self.hx, my=self.my + drop_ft * self.hy)


class PointLoads:
    """Point loads on a cap, each of which belongs to one of `actions` actions. Places are in feet, forces in kips."""

    def __init__(self, actions: int) -> None:
        self.actions = actions
        self._rows: list[Array] = []

    def add(
        self, action: ArrayLike, x: ArrayLike, y: ArrayLike, z: ArrayLike,
        *, p: ArrayLike = 0.0, hx: ArrayLike = 0.0, hy: ArrayLike = 0.0,
    ) -> None:  # fmt: skip
        """Adds loads at (x, y, z), with `p` downward. The arguments broadcast against each other."""
        rows = np.empty((7, np.broadcast(action, x, y, z, p, hx, hy).size))
        for row, values in zip(rows, (action, x, y, z, p, hx, hy), strict=True):
            row[:] = values
        self._rows.append(rows)

    def about(self, z_ft: float) -> tuple[Array, Array, SectionForces]:
        """For each load: a row with 1 in the column of its action, its x, and its forces at this level on y = 0."""
        action, x, y, z, p, hx, hy = np.concatenate(self._rows, axis=1)
        of_action = np.eye(self.actions)[action.astype(int)]
        return of_action, x, SectionForces(p, hx, hy, hx * (z - z_ft), p * y + hy * (z - z_ft))

    def twist(self, x_ft: float, y_ft: float) -> Array:
        """The moment in plan of each action about a point, positive from x toward y."""
        action, x, y, _, _, hx, hy = np.concatenate(self._rows, axis=1)
        return np.bincount(action.astype(int), hy * (x - x_ft) - hx * (y - y_ft), self.actions).astype(float)

    def resultant(self, x_ft: float, z_ft: float) -> SectionForces:
        """The resultant of each action at a point on y = 0."""
        of_action, x, forces = self.about(z_ft)
        return SectionForces(*(of_action.T @ f[:, None] for f in forces._replace(mx=forces.mx + forces.p * (x - x_ft))))


@dataclass(frozen=True, eq=False, kw_only=True)
class Legs:
    """Equal legs under a cap, fixed at their feet."""

    x_ft: Array
    batter: Array  # run in x for each unit of depth
    height_ft: float
    axial_kip_ft: float  # the axial stiffness of each
    ei_kipft2: float  # in the plane of the support
    pinned: bool = False  # at the top, in that plane


@dataclass(frozen=True, eq=False, kw_only=True)
class CapBeam:
    """The cap as a prismatic beam."""

    bottom_ft: float
    depth_ft: float
    ea_kip: float
    ei_kipft2: float
    sections_ft: Array  # x of each section at which its forces are wanted


@dataclass(frozen=True, eq=False, kw_only=True)
class Response:
    """The forces in a frame under a unit of each action, in kips and kip-ft."""

    tops: SectionForces  # on each leg, at the underside of the cap
    moment: Array  # at each section of the cap; tension in the bottom is positive
    shear: Array
    torsion: Array


def bending(ei: float, length: float) -> Array:
    """The 4 by 4 stiffness matrix of a beam in bending, for the deflection and the rotation of each end."""
    a, b = 6 * length, 2 * length**2
    return ei / length**3 * np.array([[12, a, -12, a], [a, 2 * b, -a, b], [-12, -a, 12, -a], [a, b, -a, 2 * b]])


def _leg_stiffness(legs: Legs, batter: float, arm_ft: float) -> Array:
    """The stiffness matrix of one leg, for the sway, lift and anticlockwise rotation of the cap's axis over it.

    That axis is `arm_ft` above the top of the leg.
    """
    slant = hypot(1, batter)
    length, ei = legs.height_ft * slant, legs.ei_kipft2
    sway, coupling, turn = (3, 0, 0) if legs.pinned else (12, 6 * length, 4 * length**2)
    local = (
        np.array([[sway, 0, coupling], [0, legs.axial_kip_ft * length**3 / ei, 0], [coupling, 0, turn]])
        * ei
        / length**3
    )
    axes = np.array([[1, batter, 0], [-batter, 1, 0], [0, 0, slant]]) / slant @ [[1, 0, arm_ft], [0, 1, 0], [0, 0, 1]]
    return axes.T @ local @ axes


def _nodal_loads(nodes_ft: Array, x_ft: Array, loads: SectionForces) -> Array:
    """The equivalent nodal forces of each load: by fixed-end forces in a span, and by statics on an overhang."""
    count, each = len(nodes_ft), np.arange(len(x_ft))
    nodal = np.zeros((len(x_ft), count, 3))
    nearest = np.clip(x_ft, nodes_ft[0], nodes_ft[-1])
    up, turn = -loads.p, -loads.mx - loads.p * (x_ft - nearest)
    if count == 1:
        return np.stack([loads.hx, up, turn], axis=1)
    bay = np.clip(np.searchsorted(nodes_ft, nearest) - 1, 0, count - 2)
    span = np.diff(nodes_ft)[bay]
    t = (nearest - nodes_ft[bay]) / span
    s = 1 - t
    lift = up * s**2 * (1 + 2 * t) - turn * 6 * s * t / span
    nodal[each, bay] = np.stack([loads.hx * s, lift, up * span * t * s**2 + turn * s * (1 - 3 * t)], axis=1)
    nodal[each, bay + 1] = np.stack([loads.hx * t, up - lift, -up * span * s * t**2 + turn * t * (1 - 3 * s)], axis=1)
    return nodal.reshape(len(x_ft), -1)


def analyse(
    beam: CapBeam,
    legs: Legs,
    loading: PointLoads,
    strain_action: int,
    on_legs: SectionForces | None = None,
    *,
    y_ft: float = 0.0,
) -> Response:
    """The forces in a cap and at the tops of its legs, by the stiffness method.

    `strain_action` is the action that lengthens the cap by a unit strain. `on_legs` are the fixed-end forces, at their
    tops, of any loads along the legs. The legs stand at `y_ft`.
    """
    count, arm_ft = len(legs.x_ft), beam.depth_ft / 2
    by_batter = {batter: _leg_stiffness(legs, batter, arm_ft) for batter in set(legs.batter.tolist())}
    leg_matrices = np.array([by_batter[batter] for batter in legs.batter.tolist()])
    matrix = np.zeros((count, 3, count, 3))
    matrix[range(count), :, range(count), :] = leg_matrices
    for bay, span in enumerate(np.diff(legs.x_ft).tolist()):
        pair = slice(bay, bay + 2)
        matrix[pair, 0, pair, 0] += beam.ea_kip / span * np.array([[1, -1], [-1, 1]])
        matrix[pair, 1:, pair, 1:] += bending(beam.ei_kipft2, span).reshape(2, 2, 2, 2)

    of_action, x, loads = loading.about(beam.bottom_ft + arm_ft)
    loads = loads._replace(my=loads.my - loads.p * y_ft)
    nodal = (of_action.T @ _nodal_loads(legs.x_ft, x, loads)).reshape(-1, count, 3)
    nodal[strain_action, 0, 0] -= beam.ea_kip
    nodal[strain_action, -1, 0] += beam.ea_kip
    fixed_end = np.zeros_like(nodal)
    if on_legs:
        fixed_end[..., 0], fixed_end[..., 2] = on_legs.hx, arm_ft * on_legs.hx - on_legs.mx
    displacements = np.linalg.solve(matrix.reshape(3 * count, -1), (nodal + fixed_end).reshape(len(nodal), -1).T)
    hx, up, turn = np.einsum("lij,lja->ial", leg_matrices, displacements.reshape(count, 3, -1)) - fixed_end.transpose(
        2, 0, 1
    )
    hy, my = (np.repeat(of_action.T @ f[:, None] / count, count, axis=1) for f in (loads.hy, loads.my))
    if count > 1:
        arms = legs.x_ft - legs.x_ft.mean()
        hy = hy + np.outer(loading.twist(float(legs.x_ft.mean()), y_ft), arms / (arms @ arms))

    past_load, past_leg = beam.sections_ft - x[:, None], beam.sections_ft - legs.x_ft[:, None]
    load_left, leg_left = past_load > 0, past_leg > 0
    applied = of_action.T @ ((loads.mx[:, None] - loads.p[:, None] * past_load) * load_left)
    return Response(
        tops=SectionForces(-up, hx, hy, -turn, my).lower(arm_ft),
        moment=applied - up @ (past_leg * leg_left) + turn @ leg_left,
        shear=-of_action.T @ (loads.p[:, None] * load_left) - up @ leg_left,
        torsion=of_action.T @ (loads.my[:, None] * load_left) - my @ leg_left,
    )
