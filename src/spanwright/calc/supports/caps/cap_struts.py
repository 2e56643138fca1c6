"""The strut-and-tie model of a cap's short shear spans. LRFD 5.8.2.

Each seat sends its load down a straight strut to a node in the nearest column or pile. The node stands at the middle of
the part of that bearer which carries the span's shear. The top and bottom bars are the ties.
"""

from dataclasses import dataclass
from functools import cached_property
from math import atan2, degrees, hypot, radians, sqrt, tan
from typing import NamedTuple

import numpy as np

from spanwright.calc.lrfd import strut_and_tie
from spanwright.calc.lrfd.strut_and_tie import MIN_ANGLE_DEG, PHI_STRUT, PHI_TIE, Face, Node
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT
from spanwright.calc.supports.caps.cap_section import FACES, CapSection
from spanwright.calc.supports.caps.shear_spans import Plate, SeatLoad, ShearSpan
from spanwright.design.fields import Counted
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2

_NODES = "LRFD 5.8.2.5"
_ANCHORAGE = "LRFD 5.8.2.4.2, 5.10.8.2.4"
_NODE_REMEDY = "Use a deeper or wider cap, stronger concrete, or the crack control grid."


class Strut(NamedTuple):
    """From a seat to the node in its bearer."""

    seat: SeatLoad
    x_ft: float  # of its upper node
    run_in: float
    thrust_kip: float  # its level component where it meets each node

    @property
    def angle_deg(self) -> float:
        return degrees(atan2(self.seat.carried_kip, self.thrust_kip))


class CapTruss(NamedTuple):
    """The model of one shear span."""

    span: ShearSpan
    bearing_in: float  # the length of the lower node's bearing face
    back_in: float  # the height of its back face
    moment_kipft: float  # hogging, at that node
    arm_in: float  # from the top tie to that node
    struts: tuple[Strut, ...]  # a seat too far off for one sends its load through the stirrups

    @property
    def node_ft(self) -> float:
        return self.span.face_ft - self.span.side * self.bearing_in / 24

    @property
    def tie_kip(self) -> float:
        return 12 * self.moment_kipft / self.arm_in

    @property
    def thrust_kip(self) -> float:
        """On the lower node. Shear that comes by no strut of its own arrives at 45 degrees."""
        return self.span.shear_kip + sum(strut.thrust_kip - strut.seat.carried_kip for strut in self.struts)


@dataclass(frozen=True, eq=False)
class StrutModel:
    """`grid` says that the cap has the crack control steel, and so earns the higher efficiency factors."""

    cap: CapSection
    grid: bool

    @cached_property
    def h_in(self) -> float:
        return 12 * self.cap.shape.depth_ft

    def strength_ksi(self, plate: Plate, node: Node, face: Face, angle_deg: float = 90.0) -> float:
        """phi fcu. A cap of 2012 that has no grid stands on its sectional design, and takes the later 0.45 f'c."""
        context = self.cap.context
        return (PHI_STRUT * plate.m) * strut_and_tie.face_stress_ksi(
            node=node,
            face=face,
            fc_ksi=context.fc_ksi,
            grid=self.grid,
            edition=context.job.edition if self.grid else max(context.job.edition, 2020),
            angle_deg=angle_deg,
            tie_ksi=context.fy_ksi,
        )

    def _node_kip_in(self, bearer: Plate) -> float:
        """What each inch of a face of the lower node can carry, at the stress that its strut is allowed."""
        return self.strength_ksi(bearer, "CCC", "strut") * min(bearer.width_in, self.cap.b_in / bearer.m)

    def _lower_node(self, span: ShearSpan) -> tuple[float, float]:
        """The length of its bearing face, and the hogging moment at its middle."""
        tight_in = span.shear_kip / self._node_kip_in(span.bearer)
        bearing_in = min(max(span.share * span.loaded_in, tight_in), span.share * span.bearer.length_in)
        return bearing_in, span.negative_moment_kipft + span.shear_kip * bearing_in / 24

    @cached_property
    def hogged(self) -> ShearSpan | None:
        """The span with the greatest force in the top tie."""
        span = max(self.cap.loads.spans, key=lambda span: self._lower_node(span)[1], default=None)
        return span if span and self._lower_node(span)[1] > 0 else None

    @cached_property
    def sagged(self) -> tuple[Plate, float] | None:
        """The seat under which the bottom tie has its greatest force, and the moment there."""
        loads = self.cap.loads
        plates = {seat.plate for span in loads.spans if not span.is_overhang for seat in span.seats}
        moments = loads.factored_kipft[POSITIVE_MOMENT]
        under = [
            (plate, float(moments[np.abs(loads.x_ft - plate.x_ft) <= plate.length_in / 24].max(initial=0.0)))
            for plate in sorted(plates)
        ]
        return max((one for one in under if one[1] > 0), key=lambda one: one[1], default=None)

    def truss(self, span: ShearSpan, top: Counted) -> CapTruss:
        bearing_in, moment = self._lower_node(span)
        d_in = self.h_in - self.cap.centroid_in(NEGATIVE_MOMENT, top)
        back_in = _chord_depth_in(moment, d_in, self._node_kip_in(span.bearer))
        arm_in, node_ft = d_in - back_in / 2, span.face_ft - span.side * bearing_in / 24
        struts = []
        for seat in span.seats:
            # The load comes from the near part of the bearing, or from the part of it that is past the face.
            near_ft = seat.plate.x_ft - span.side * seat.plate.length_in / 24
            near_ft = span.side * max(span.side * near_ft, span.side * span.face_ft)
            x_ft = near_ft + span.side * seat.plate.length_in * seat.carried_kip / seat.load_kip / 24
            run_in = 12 * span.side * (x_ft - node_ft)
            if run_in * tan(radians(MIN_ANGLE_DEG)) <= arm_in:
                struts.append(Strut(seat, x_ft, run_in, seat.carried_kip * run_in / arm_in))
        return CapTruss(span, bearing_in, back_in, moment, arm_in, tuple(struts))

    def _tie(self, face: int, bars: Counted, top: Counted) -> tuple[float, float, float] | None:
        """The governing tie's moment, its lever arm and its x."""
        if face == NEGATIVE_MOMENT and self.hogged:
            truss = self.truss(self.hogged, top)
            return truss.moment_kipft, truss.arm_in, truss.node_ft
        if face == POSITIVE_MOMENT and self.sagged:
            plate, moment = self.sagged
            d_in = self.h_in - self.cap.centroid_in(POSITIVE_MOMENT, bars)
            return moment, d_in - self._upper_back_in(top) / 2, plate.x_ft
        return None

    def _upper_back_in(self, top: Counted) -> float:
        """The height of the node under a seat, which is centred on the top bars."""
        return 2 * self.cap.centroid_in(NEGATIVE_MOMENT, top)

    def min_tie_in2(self, face: int) -> float:
        """A bound from below on the steel of a tie."""
        moment = self._lower_node(self.hogged)[1] if face == NEGATIVE_MOMENT and self.hogged else 0.0
        return 12 * moment / (self.h_in - self.cap.cover_in) / (PHI_TIE * self.cap.context.fy_ksi)

    def tie_limits(self, face: int, bars: Counted, top: Counted) -> list[Check]:
        if not (tie := self._tie(face, bars, top)):
            return []
        (moment, arm_in, x_ft), area, fy = tie, area_in2(bars), self.cap.context.fy_ksi
        return [
            Check(
                name=f"Tie, {FACES[face]}",
                clause="LRFD 5.8.2.4.1",
                demand=12 * moment / arm_in,
                capacity=strut_and_tie.tie_resistance_kip(as_in2=area, fy_ksi=fy),
                unit="kip",
                formula="M at the node / z ≤ φ Ast fy",
                working="{} / {} ≤ 0.9 × {} × {}",
                terms=((moment, "kip-ft"), (arm_in, "in"), (area, "in2"), (fy, "ksi")),
                remedy="Use more steel, or a deeper cap.",
                location=self.cap.place(x_ft),
            )
        ]

    def anchored(self, face: int, bars: Counted, top: Counted) -> list[tuple[float, int, float, str]]:
        """Where a tie leaves a node near an end: its x, that end, the nominal force that it needs, and the clause."""
        cap, found = self.cap, []
        centroid_in = cap.centroid_in(face, bars)
        for span in cap.loads.spans:
            if face == NEGATIVE_MOMENT and span.is_overhang:
                for strut in self.truss(span, top).struts[-1:]:
                    past_in = strut.seat.plate.length_in / 2 + centroid_in / tan(radians(strut.angle_deg))
                    x_ft = strut.seat.plate.x_ft - span.side * past_in / 12
                    found.append((x_ft, int(span.side > 0), strut.thrust_kip / PHI_TIE, _ANCHORAGE))
            elif face == POSITIVE_MOMENT and span.bearer.x_ft == cap.loads.bearers.x_ft[-1 if span.side < 0 else 0]:
                truss = self.truss(span, top)
                force = truss.thrust_kip - max(0.0, truss.tie_kip)
                x_ft = span.face_ft + span.side * centroid_in * truss.thrust_kip / span.shear_kip / 12
                found.append((x_ft, int(span.side < 0), force / PHI_TIE, _ANCHORAGE))
        return found

    def node_limits(self, top: Counted, bottom: Counted, stirrups_in2_per_ft: float) -> list[Check]:
        """Each kind of face, where it is most stressed."""
        governing: dict[str, Check] = {}
        for span in self.cap.loads.spans:
            for limit in self._faces(self.truss(span, top), top, bottom, stirrups_in2_per_ft):
                worst = governing.setdefault(limit.name, limit)
                if limit.demand * worst.capacity > worst.demand * limit.capacity:
                    governing[limit.name] = limit
        placed = [limit.amended(location=self.cap.place(float(limit.location))) for limit in governing.values()]
        return placed + self._upper_back_limits(top, bottom)

    def _faces(self, truss: CapTruss, top: Counted, bottom: Counted, stirrups_in2_per_ft: float) -> list[Check]:
        """The bearing and strut faces of the nodes of one span. Their location is a bare x."""
        span, bearer, under = truss.span, truss.span.bearer, "over a column or pile"
        node: Node = "CCC" if span.is_overhang else "CCT"
        back_in = (
            truss.back_in if span.is_overhang else max(truss.back_in, 2 * self.cap.centroid_in(POSITIVE_MOMENT, bottom))
        )
        limits = [
            self._face(under, bearer, node, "bearing", span.reaction_kip, bearer.length_in),
            self._strut_face(under, bearer, node, span.shear_kip, truss.thrust_kip, truss.bearing_in, back_in),
        ]
        for strut in truss.struts:
            (plate, load, carried), under = strut.seat, "under a bearing"
            sides = (plate.length_in * carried / load, self._upper_back_in(top))
            hung = self._hung_kip(truss, stirrups_in2_per_ft) if strut is truss.struts[-1] else 0.0
            thrust = strut.thrust_kip * (1 - hung / carried / 2)
            limits += [
                self._face(under, plate, "CCT", "bearing", load, plate.length_in),
                self._strut_face(under, plate, "CCT", carried, thrust, *sides),
            ]
        return limits

    def _hung_kip(self, truss: CapTruss, stirrups_in2_per_ft: float) -> float:
        """The part of the farthest strut's load that stirrups can take down in two panels, each twice as steep.

        Those count that no strut meets at under 25 degrees, less what loads from farther off need of them.
        """
        strut, fy = truss.struts[-1], self.cap.context.fy_ksi
        band_in = strut.run_in - 2 * truss.arm_in * tan(radians(MIN_ANGLE_DEG))
        passing = truss.span.shear_kip - sum(one.seat.carried_kip for one in truss.struts)
        spare = strut_and_tie.tie_resistance_kip(as_in2=stirrups_in2_per_ft * band_in / 12, fy_ksi=fy) - passing
        return min(max(0.0, spare), strut.seat.carried_kip)

    def _strut_face(
        self, name: str, plate: Plate, node: Node, down_kip: float, level_kip: float, bearing_in: float, back_in: float
    ) -> Check:
        angle = degrees(atan2(down_kip, level_kip))
        length_in = strut_and_tie.strut_width_in(bearing_in=bearing_in, back_in=back_in, angle_deg=angle)
        return self._face(name, plate, node, "strut", hypot(down_kip, level_kip), length_in, angle)

    def _face(
        self, name: str, plate: Plate, node: Node, face: Face, force_kip: float, length_in: float, angle_deg: float = 90
    ) -> Check:
        stress = self.strength_ksi(plate, node, face, angle_deg)
        values = ((force_kip, "kip"), (plate.m, ""), (stress / PHI_STRUT / plate.m, "ksi"))
        return Check(
            name=f"Node {name}, {face} face",
            clause=_NODES,
            demand=force_kip,
            capacity=stress * length_in * plate.width_in,
            unit="kip",
            formula=f"Pu ≤ φ m ν f'c Acn, {node} node",
            working="{} ≤ 0.7 × {} × {} × {} × {}",
            terms=(*values, (length_in, "in"), (plate.width_in, "in")),
            remedy=_NODE_REMEDY,
            location=repr(plate.x_ft),
        )

    def _upper_back_limits(self, top: Counted, bottom: Counted) -> list[Check]:
        """The top bars, which the stirrups hold, share the thrust that balances the bottom tie."""
        if not (self.sagged and (tie := self._tie(POSITIVE_MOMENT, bottom, top))):
            return []
        plate, force = self.sagged[0], 12 * tie[0] / tie[1]
        concrete = self.strength_ksi(plate, "CCT", "back") * self._upper_back_in(top) * plate.width_in
        steel = PHI_STRUT * area_in2(top) * self.cap.context.fy_ksi
        return [
            Check(
                name="Node under a bearing, back face",
                clause=_NODES,
                demand=force,
                capacity=concrete + steel,
                unit="kip",
                formula="Pu ≤ φ m ν f'c Acn + φ A's fy",
                working="{} ≤ {} + {}",
                terms=((force, "kip"), (concrete, "kip"), (steel, "kip")),
                remedy="Use more top bars, or a deeper cap.",
                location=self.cap.place(plate.x_ft),
            )
        ]


def _chord_depth_in(moment_kipft: float, d_in: float, strength_kip_in: float) -> float:
    """The depth of concrete whose thrust gives this moment about the tie; the whole depth if none does."""
    return d_in - sqrt(max(0.0, d_in**2 - 24 * max(0.0, moment_kipft) / strength_kip_in))
