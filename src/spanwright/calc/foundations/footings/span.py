"""The statics of a footing as a beam in one direction."""

import numpy as np

from spanwright.calc.foundations.footings.loads import FootingLoads
from spanwright.calc.foundations.footings.sizing import FootingPlan, FootingReactions
from spanwright.geometry.frame import Array

_BETWEEN = np.linspace(0.2, 0.8, 7)  # shares of a bay at which its moment is found
_CHORD = 0.9  # of the thickness, from the underside to the compression of a sagging footing


class FootingSpan:
    """Places are from the footing's centre, and forces are for each foot of breadth. Axis 0 is along the support."""

    def __init__(
        self, standing: FootingLoads, plan: FootingPlan, thickness_ft: float, axis: int, reactions: FootingReactions
    ) -> None:
        size, forces = plan.size(thickness_ft), standing.forces.lower(thickness_ft)
        self.standing, self.axis, self.reactions, self.thickness_ft = standing, axis, reactions, thickness_ft
        self.length_ft, self.breadth_ft = (plan.width_ft, plan.length_ft) if axis else (plan.length_ft, plan.width_ft)
        self.half_ft, weights = standing.members.sides_ft[axis] / 2, standing.weights(size)
        if axis:
            middle = sum(standing.members.y_ft) / 2
            self.centres_ft, self.p_kip = np.array([middle - plan.y_ft]), forces.p.sum(axis=1, keepdims=True)
            self.top_kipft = standing.forces.my.sum(axis=1, keepdims=True) - self.p_kip * middle
            self._m = forces.my.sum(axis=1, keepdims=True) - self.p_kip * middle
            self._m = self._m + np.reshape(standing.backfill_thrust(size)[1], (-1, 1))
            self._weights = [(low - plan.y_ft, high - plan.y_ft, ksf * plan.length_ft) for low, high, ksf in weights]
        else:
            self.centres_ft, self.p_kip, self._m, self.top_kipft = (
                standing.x_ft,
                forces.p,
                forces.mx,
                standing.forces.mx,
            )
            klf = sum(ksf * (high - low) for low, high, ksf in weights)
            self._weights = [(-plan.length_ft / 2, plan.length_ft / 2, np.asarray(klf))]
        *drag, height = standing.stream_thrust(size)
        self._m = self._m + np.reshape(drag[axis] * height, (-1, 1)) / len(self.centres_ft)

    def beside(self, distance_ft: float) -> Array:
        """Sections this far from each face, where there is footing that is not nearer another face."""
        reach = self.half_ft + distance_ft
        places = np.concatenate([self.centres_ft - reach, self.centres_ft + reach])
        clear = np.abs(places[:, None] - self.centres_ft).min(axis=1) >= reach - 1e-6
        return places[clear & (np.abs(places) < self.length_ft / 2)]

    @property
    def sections_ft(self) -> Array:
        """The two outermost faces, any other faces, and places between the columns. LRFD 5.12.8.4."""
        left, right = self.centres_ft - self.half_ft, self.centres_ft + self.half_ft
        between = self.centres_ft[:-1, None] + np.diff(self.centres_ft)[:, None] * _BETWEEN
        return np.concatenate([[left[0], right[-1]], left[1:], right[:-1], between.ravel()])

    @property
    def overhangs_ft(self) -> list[float]:
        ends = (self.centres_ft[0] + self.length_ft / 2, self.length_ft / 2 - self.centres_ft[-1])
        return [float(end) - self.half_ft for end in ends]

    @property
    def shear_span_ft(self) -> float:
        """From a face to the farthest point of zero shear."""
        return max(*self.overhangs_ft, *(np.diff(self.centres_ft) / 2 - self.half_ft), 0.0)

    def forces(self, at_ft: Array) -> tuple[Array, Array]:
        """Sagging moment about the underside, and shear, case by section. A pile that a section cuts counts in part."""
        reactions, past = self.reactions, at_ft - self.centres_ft[:, None]
        beyond = at_ft - reactions.at_ft[:, None]
        moment = reactions.kip @ np.maximum(beyond, 0) - self.p_kip @ np.maximum(past, 0) + self._m @ (past > 0)
        if reactions.head_kipft is not None:
            moment += np.outer(reactions.head_kipft, (beyond > 0).sum(axis=0))
        shear = reactions.kip @ np.clip(beyond / reactions.spread_ft + 0.5, 0, 1) - self.p_kip @ (past > 0)
        for low, high, klf in self._weights:
            covered = np.clip(at_ft - low, 0, high - low)
            moment -= np.outer(klf, covered * (at_ft - low - covered / 2))
            shear -= np.outer(klf, covered)
        return moment / self.breadth_ft, shear / self.breadth_ft

    def moments(self) -> tuple[Array, Array]:
        """Sagging and hogging at `sections_ft`, case by section.

        Columns that lean on one another through the footing put an axial force in it, so each moment is taken about
        its own compression face.
        """
        at = self.sections_ft
        moment = self.forces(at)[0]
        if len(self.centres_ft) == 1:
            return moment, -moment
        hx = self.standing.forces.hx
        axial = (hx - hx.mean(axis=1, keepdims=True)) @ (at > self.centres_ft[:, None])
        return moment - _CHORD * self.thickness_ft * axial / self.breadth_ft, -moment
