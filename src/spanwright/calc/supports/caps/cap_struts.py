"""The strut-and-tie model of a cap's short shear spans. LRFD 5.8.2.

Each seat sends its load down a straight strut to a node in the nearest bearer, which is a column or a pile. The node
stands at the middle of the part of that bearer which carries the span's shear. The top and bottom bars are the ties.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import atan2, degrees, radians, tan
from typing import NamedTuple

import numpy as np

from spanwright.calc.concrete.nodes import BeamNode, BearingArea, StrutAndTieRules
from spanwright.calc.lrfd import strut_and_tie
from spanwright.calc.lrfd.strut_and_tie import MIN_ANGLE_DEG, PHI_TIE
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT
from spanwright.calc.supports.caps.cap_section import BAR_LABELS, CapSection
from spanwright.calc.supports.caps.shear_spans import SeatLoad, ShearSpan
from spanwright.design.fields import Counted
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2

_MIN_STRUT_SLOPE = tan(radians(MIN_ANGLE_DEG))
_UNDER_A_BEARING = "under a bearing"


class SeatStrut(NamedTuple):
    """The strut from a seat to the node in its bearer."""

    seat: SeatLoad
    x_ft: float  # of its upper node
    horizontal_in: float  # between its two nodes
    thrust_kip: float  # the horizontal component of its force

    @property
    def angle_deg(self) -> float:
        """Its slope from the horizontal."""
        return degrees(atan2(self.seat.carried_kip, self.thrust_kip))


class CapTruss(NamedTuple):
    """The model of one shear span."""

    span: ShearSpan
    bearing_in: float  # the length of the lower node's bearing face
    back_in: float  # the height of its back face
    negative_moment_kipft: float  # at that node
    arm_in: float  # from the top tie to that node
    struts: tuple[SeatStrut, ...]  # a seat too far off for a strut sends its load through the stirrups

    @property
    def node_ft(self) -> float:
        """The x of the lower node."""
        return self.span.face_ft - self.span.side * self.bearing_in / 24

    @property
    def tie_kip(self) -> float:
        """The force in the top tie."""
        return 12 * self.negative_moment_kipft / self.arm_in

    @property
    def thrust_kip(self) -> float:
        """The horizontal force on the lower node. Shear that comes by no strut of its own arrives at 45 degrees."""
        return self.span.shear_kip + sum(strut.thrust_kip - strut.seat.carried_kip for strut in self.struts)


class AnchoredForce(NamedTuple):
    """A force in the main bars that the hooks at one end of the cap must develop."""

    x_ft: float
    end: int  # 0 is the left
    kip: float  # the nominal resistance needed
    is_tie: bool  # whether it comes from the strut-and-tie model


class _Tie(NamedTuple):
    """The place where a tie has its greatest force."""

    moment_kipft: float
    arm_in: float
    x_ft: float


@dataclass(frozen=True, eq=False)
class StrutModel:
    """The trusses of all a cap's short shear spans. `has_grid` says that it has the crack control steel."""

    cap: CapSection
    has_grid: bool

    @cached_property
    def rules(self) -> StrutAndTieRules:
        """The resistances of its nodes and ties."""
        return StrutAndTieRules(basis=self.cap.context.basis, noun="cap", has_grid=self.has_grid)

    def _node_kip_in(self, bearer: BearingArea) -> float:
        """What each inch of a face of the lower node can carry, at the stress that its strut is allowed."""
        return self.rules.face_stress_ksi(bearer, "CCC", "strut") * min(bearer.width_in, self.cap.b_in / bearer.m)

    def _lower_node(self, span: ShearSpan) -> tuple[float, float]:
        """The length of the lower node's bearing face in inches, and the negative moment at its middle in kip-ft."""
        least_in, fraction = span.shear_kip / self._node_kip_in(span.bearer), span.fraction_of_reaction
        bearing_in = min(max(fraction * span.loaded_in, least_in), fraction * span.bearer.length_in)
        return bearing_in, span.negative_moment_kipft + span.shear_kip * bearing_in / 24

    @cached_property
    def top_tie_span(self) -> ShearSpan | None:
        """The shear span with the greatest force in the top tie; None if that is nowhere in tension."""
        span = max(self.cap.loads.shear_spans, key=lambda span: self._lower_node(span)[1], default=None)
        return span if span and self._lower_node(span)[1] > 0 else None

    @cached_property
    def _bottom_tie_seat(self) -> tuple[BearingArea, float] | None:
        """The seat under which the bottom tie has its greatest force, and the positive moment there."""
        loads = self.cap.loads
        areas = {seat.area for span in loads.shear_spans if not span.is_overhang for seat in span.seats}
        positive_kipft = loads.factored_kipft[POSITIVE_MOMENT]
        moments_kipft = {
            area: float(positive_kipft[np.abs(loads.x_ft - area.x_ft) <= area.length_in / 24].max(initial=0.0))
            for area in sorted(areas)
        }
        return max((pair for pair in moments_kipft.items() if pair[1] > 0), key=lambda pair: pair[1], default=None)

    def truss(self, span: ShearSpan, top: Counted) -> CapTruss:
        """The model of one shear span with these top bars."""
        bearing_in, moment_kipft = self._lower_node(span)
        d_in = self.cap.beam.full_depth_in - self.cap.centroid_in(NEGATIVE_MOMENT, top)
        back_in = strut_and_tie.chord_depth_in(
            moment_kipft=moment_kipft, d_in=d_in, strength_kip_in=self._node_kip_in(span.bearer)
        )
        arm_in, node_ft = d_in - back_in / 2, span.face_ft - span.side * bearing_in / 24
        struts = []
        for seat in span.seats:
            # The load comes from the near part of the bearing, or from the part of it that is past the face.
            near_ft = seat.area.x_ft - span.side * seat.area.length_in / 24
            near_ft = span.side * max(span.side * near_ft, span.side * span.face_ft)
            x_ft = near_ft + span.side * seat.area.length_in * seat.carried_kip / seat.load_kip / 24
            horizontal_in = 12 * span.side * (x_ft - node_ft)
            if horizontal_in * _MIN_STRUT_SLOPE <= arm_in:
                struts.append(SeatStrut(seat, x_ft, horizontal_in, seat.carried_kip * horizontal_in / arm_in))
        return CapTruss(span, bearing_in, back_in, moment_kipft, arm_in, tuple(struts))

    def _tie(self, face: int, bars: Counted, top: Counted) -> _Tie | None:
        if face == NEGATIVE_MOMENT and self.top_tie_span:
            truss = self.truss(self.top_tie_span, top)
            return _Tie(truss.negative_moment_kipft, truss.arm_in, truss.node_ft)
        if face == POSITIVE_MOMENT and self._bottom_tie_seat:
            area, moment_kipft = self._bottom_tie_seat
            d_in = self.cap.beam.full_depth_in - self.cap.centroid_in(POSITIVE_MOMENT, bars)
            return _Tie(moment_kipft, d_in - self._upper_back_in(top) / 2, area.x_ft)
        return None

    def _upper_back_in(self, top: Counted) -> float:
        """The height of the node under a seat, which is centred on the top bars."""
        return 2 * self.cap.centroid_in(NEGATIVE_MOMENT, top)

    def min_tie_in2(self, face: int) -> float:
        """A lower bound on the steel of one face's tie."""
        if face != NEGATIVE_MOMENT or not self.top_tie_span:
            return 0.0
        max_arm_in = self.cap.beam.full_depth_in - self.cap.bar_cover_in
        return 12 * self._lower_node(self.top_tie_span)[1] / max_arm_in / (PHI_TIE * self.rules.basis.fy_ksi)

    def tie_checks(self, face: int, bars: Counted, top: Counted) -> list[Check]:
        """The check of one face's bars as a tie; none, if the model puts no tension in them."""
        if not (tie := self._tie(face, bars, top)):
            return []
        check = self.rules.tie_check(
            BAR_LABELS[face],
            moment_kipft=tie.moment_kipft,
            arm_in=tie.arm_in,
            as_in2=area_in2(bars),
            location=self.cap.location(tie.x_ft),
        )
        return [check]

    def anchored_forces(self, face: int, bars: Counted, top: Counted) -> list[AnchoredForce]:
        """The force in one face's tie wherever it leaves a node near an end of the cap. LRFD 5.8.2.4.2."""
        cap, forces = self.cap, []
        centroid_in = cap.centroid_in(face, bars)
        for span in cap.loads.shear_spans:
            if face == NEGATIVE_MOMENT and span.is_overhang:
                for strut in self.truss(span, top).struts[-1:]:
                    past_in = strut.seat.area.length_in / 2 + centroid_in / tan(radians(strut.angle_deg))
                    x_ft = strut.seat.area.x_ft - span.side * past_in / 12
                    forces.append(AnchoredForce(x_ft, int(span.side > 0), strut.thrust_kip / PHI_TIE, is_tie=True))
            elif face == POSITIVE_MOMENT and span.bearer.x_ft == cap.loads.bearers.x_ft[-1 if span.side < 0 else 0]:
                truss = self.truss(span, top)
                tension_kip = truss.thrust_kip - max(0.0, truss.tie_kip)
                x_ft = span.face_ft + span.side * centroid_in * truss.thrust_kip / span.shear_kip / 12
                forces.append(AnchoredForce(x_ft, int(span.side < 0), tension_kip / PHI_TIE, is_tie=True))
        return forces

    def node_checks(self, top: Counted, bottom: Counted, stirrups_in2_per_ft: float) -> list[Check]:
        """The check of each kind of face of each kind of node, where it is most stressed."""
        governing: dict[tuple[str, str], Check] = {}
        for span in self.cap.loads.shear_spans:
            for kind, check in self._face_checks(self.truss(span, top), top, bottom, stirrups_in2_per_ft):
                worst = governing.setdefault(kind, check)
                if check.demand * worst.capacity > worst.demand * check.capacity:
                    governing[kind] = check
        return [*governing.values(), *self._upper_back_checks(top, bottom)]

    def _face_checks(
        self, truss: CapTruss, top: Counted, bottom: Counted, stirrups_in2_per_ft: float
    ) -> Iterator[tuple[tuple[str, str], Check]]:
        """The checks of the bearing and strut faces of one span's nodes, each after which node and face it is of."""
        cap, rules, span = self.cap, self.rules, truss.span
        lower = BeamNode(
            "over a column or pile", span.bearer, "CCC" if span.is_overhang else "CCT", cap.location(span.bearer.x_ft)
        )
        back_in = truss.back_in
        if not span.is_overhang:
            back_in = max(back_in, 2 * cap.centroid_in(POSITIVE_MOMENT, bottom))
        yield ("lower", "bearing"), rules.bearing_face_check(lower, span.reaction_kip)
        on_strut = rules.strut_face_check(
            lower,
            vertical_kip=span.shear_kip,
            horizontal_kip=truss.thrust_kip,
            bearing_in=truss.bearing_in,
            back_in=back_in,
        )
        yield ("lower", "strut"), on_strut
        for strut in truss.struts:
            area, load_kip, carried_kip = strut.seat
            upper = BeamNode(_UNDER_A_BEARING, area, "CCT", cap.location(area.x_ft))
            by_stirrups_kip = self._by_stirrups_kip(truss, stirrups_in2_per_ft) if strut is truss.struts[-1] else 0.0
            yield ("upper", "bearing"), rules.bearing_face_check(upper, load_kip)
            on_strut = rules.strut_face_check(
                upper,
                vertical_kip=carried_kip,
                horizontal_kip=strut.thrust_kip * (1 - by_stirrups_kip / carried_kip / 2),
                bearing_in=area.length_in * carried_kip / load_kip,
                back_in=self._upper_back_in(top),
            )
            yield ("upper", "strut"), on_strut

    def _by_stirrups_kip(self, truss: CapTruss, stirrups_in2_per_ft: float) -> float:
        """The part of the farthest strut's load that the stirrups can take down in two panels, each twice as steep.

        Only the stirrups that no strut meets at under 25 degrees count, less what loads from farther off need of them.
        """
        farthest = truss.struts[-1]
        band_in = farthest.horizontal_in - 2 * truss.arm_in * _MIN_STRUT_SLOPE
        from_farther_kip = truss.span.shear_kip - sum(strut.seat.carried_kip for strut in truss.struts)
        stirrups_kip = strut_and_tie.tie_resistance_kip(
            as_in2=stirrups_in2_per_ft * band_in / 12, fy_ksi=self.rules.basis.fy_ksi
        )
        return min(max(0.0, stirrups_kip - from_farther_kip), farthest.seat.carried_kip)

    def _upper_back_checks(self, top: Counted, bottom: Counted) -> list[Check]:
        """The check of the node under a seat for the compression that balances the bottom tie, if there is one."""
        if not (self._bottom_tie_seat and (tie := self._tie(POSITIVE_MOMENT, bottom, top))):
            return []
        area, force_kip = self._bottom_tie_seat[0], 12 * tie.moment_kipft / tie.arm_in
        node = BeamNode(_UNDER_A_BEARING, area, "CCT", self.cap.location(area.x_ft))
        return [
            self.rules.back_face_check(node, force_kip, back_in=self._upper_back_in(top), top_bars_in2=area_in2(top))
        ]
