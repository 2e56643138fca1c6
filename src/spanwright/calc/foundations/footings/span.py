"""The statics of a footing as a beam in one direction."""

from functools import cached_property

import numpy as np

from spanwright.calc.foundations.footings.loads import FootingLoads
from spanwright.calc.foundations.footings.sizing import FootingPlan, FootingReactions
from spanwright.geometry.frame import Array

ALONG, ACROSS = 0, 1  # the axes of a footing: x, along its length, and y
_BETWEEN_COLUMNS = np.linspace(0.2, 0.8, 7)  # fractions of a bay at which its moment is found
_COMPRESSION_HEIGHT = 0.9  # an estimate, as a fraction of the thickness, of the compression under a positive moment


class FootingSpan:
    """A footing that spans along one axis. Places are from its centre, and forces are for each foot of breadth.

    Across the footing, a row of columns acts as one member.
    """

    def __init__(
        self, loads: FootingLoads, plan: FootingPlan, thickness_ft: float, axis: int, reactions: FootingReactions
    ) -> None:
        self.loads, self.axis, self.reactions, self.thickness_ft = loads, axis, reactions, thickness_ft
        self.half_member_ft = loads.members.sides_ft[axis] / 2
        size, at_underside = plan.size(thickness_ft), loads.forces.lower(thickness_ft)
        # Of each member: its centre and then, case by member, its load and its moments at the top and the underside.
        if axis == ACROSS:
            self.length_ft, self.breadth_ft = plan.width_ft, plan.length_ft
            centre_ft = sum(loads.members.y_ft) / 2
            self.centres_ft = np.array([centre_ft - plan.y_ft])
            self.p_kip = at_underside.p.sum(axis=1, keepdims=True)
            self.top_kipft = loads.forces.my.sum(axis=1, keepdims=True) - self.p_kip * centre_ft
            underside_kipft = at_underside.my.sum(axis=1, keepdims=True) - self.p_kip * centre_ft
            underside_kipft = underside_kipft + np.reshape(loads.backfill_thrust(size)[1], (-1, 1))
            self._weights_klf = [
                (low - plan.y_ft, high - plan.y_ft, ksf * plan.length_ft) for low, high, ksf in loads.weights(size)
            ]
        else:
            self.length_ft, self.breadth_ft = plan.length_ft, plan.width_ft
            self.centres_ft, self.p_kip = loads.x_ft, at_underside.p
            self.top_kipft, underside_kipft = loads.forces.mx, at_underside.mx
            self._weights_klf = [(-plan.length_ft / 2, plan.length_ft / 2, loads.weight_klf(size))]
        *stream_kip, stream_height_ft = loads.stream_thrust(size)
        stream_kipft = np.reshape(stream_kip[axis] * stream_height_ft, (-1, 1))
        self._underside_kipft = underside_kipft + stream_kipft / len(self.centres_ft)

    def sections_beside_ft(self, distance_ft: float) -> Array:
        """The sections this far from each face, where there is footing that is not nearer another face."""
        from_centre_ft = self.half_member_ft + distance_ft
        places_ft = np.concatenate([self.centres_ft - from_centre_ft, self.centres_ft + from_centre_ft])
        is_clear = np.abs(places_ft[:, None] - self.centres_ft).min(axis=1) >= from_centre_ft - 1e-6
        return places_ft[is_clear & (np.abs(places_ft) < self.length_ft / 2)]

    @cached_property
    def sections_ft(self) -> Array:
        """The sections for flexure: the two outermost faces first, then other faces and the bays. LRFD 5.12.8.4."""
        left_ft, right_ft = self.centres_ft - self.half_member_ft, self.centres_ft + self.half_member_ft
        bays_ft = self.centres_ft[:-1, None] + np.diff(self.centres_ft)[:, None] * _BETWEEN_COLUMNS
        return np.concatenate([[left_ft[0], right_ft[-1]], left_ft[1:], right_ft[:-1], bays_ft.ravel()])

    @cached_property
    def overhangs_ft(self) -> list[float]:
        """The length of footing past each of the two outermost faces."""
        past_centres_ft = (self.centres_ft[0] + self.length_ft / 2, self.length_ft / 2 - self.centres_ft[-1])
        return [float(past_ft) - self.half_member_ft for past_ft in past_centres_ft]

    @property
    def shear_span_ft(self) -> float:
        """The greatest distance from a face to a point of zero shear."""
        return max(*self.overhangs_ft, *(np.diff(self.centres_ft) / 2 - self.half_member_ft), 0.0)

    def moments_kipft(self, at_ft: Array) -> Array:
        """The moment about the underside, case by section. It is positive with the underside in tension."""
        reactions, past_members_ft = self.reactions, at_ft - self.centres_ft[:, None]
        past_lines_ft = at_ft - reactions.at_ft[:, None]
        moments = (
            reactions.kip @ np.maximum(past_lines_ft, 0)
            - self.p_kip @ np.maximum(past_members_ft, 0)
            + self._underside_kipft @ (past_members_ft > 0)
        )
        if reactions.head_kipft is not None:
            moments += np.outer(reactions.head_kipft, (past_lines_ft > 0).sum(axis=0))
        for low_ft, high_ft, klf in self._weights_klf:
            loaded_ft = np.clip(at_ft - low_ft, 0, high_ft - low_ft)
            moments -= np.outer(klf, loaded_ft * (at_ft - low_ft - loaded_ft / 2))
        return moments / self.breadth_ft

    def shears_klf(self, at_ft: Array) -> Array:
        """The shear, case by section. A pile that a section cuts counts in proportion. LRFD 5.12.8.6.1."""
        reactions = self.reactions
        counted = np.clip((at_ft - reactions.at_ft[:, None]) / reactions.line_width_ft + 0.5, 0, 1)
        shears = reactions.kip @ counted - self.p_kip @ (at_ft > self.centres_ft[:, None])
        for low_ft, high_ft, klf in self._weights_klf:
            shears -= np.outer(klf, np.clip(at_ft - low_ft, 0, high_ft - low_ft))
        return shears / self.breadth_ft

    def design_moments_kipft(self) -> tuple[Array, Array]:
        """The positive moment and the negative moment at `sections_ft`, case by section, each signed as a demand.

        Columns that lean on one another through the footing put an axial force in it, so each moment is taken about
        its own compression face.
        """
        moments = self.moments_kipft(self.sections_ft)
        if len(self.centres_ft) == 1:
            return moments, -moments
        hx = self.loads.forces.hx
        axial_kip = (hx - hx.mean(axis=1, keepdims=True)) @ (self.sections_ft > self.centres_ft[:, None])
        return moments - _COMPRESSION_HEIGHT * self.thickness_ft * axial_kip / self.breadth_ft, -moments
