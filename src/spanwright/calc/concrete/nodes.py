"""The checks of the nodes and ties of a strut-and-tie model of a beam. LRFD 5.8.2."""

from dataclasses import dataclass
from math import atan2, degrees, hypot
from typing import NamedTuple

from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.lrfd import strut_and_tie
from spanwright.calc.lrfd.strut_and_tie import PHI_STRUT, PHI_TIE, Face, Node
from spanwright.model.checks import Check

_NODE_CLAUSE = "LRFD 5.8.2.5"
_FIRST_WITHOUT_GRID = 2020  # the earliest edition built in that gives a stress for a node with no crack control grid


class BearingArea(NamedTuple):
    """The rectangle over which a bearing, a column or a pile presses on a beam."""

    x_ft: float  # of its middle, along the beam
    length_in: float  # along the beam
    width_in: float
    m: float  # its factor for confinement. LRFD 5.6.5


class BeamNode(NamedTuple):
    """A node at a bearing area."""

    label: str  # "under a bearing"
    area: BearingArea
    kind: Node
    location: str


@dataclass(frozen=True, eq=False, kw_only=True)
class StrutAndTieRules:
    """The resistances of the nodes and ties in one beam."""

    basis: DesignBasis
    noun: str  # what a remedy calls the beam, such as "cap"
    has_grid: bool  # whether it has the crack control steel, and so earns the higher efficiency factors

    def face_stress_ksi(self, area: BearingArea, kind: Node, face: Face, angle_deg: float = 90.0) -> float:
        """The factored limiting stress on a face of a node, φ fcu.

        The edition of 2012 has no stress for a beam without the grid. Such a beam stands on its sectional design, and
        its nodes take the later editions' stress.
        """
        basis = self.basis
        return (PHI_STRUT * area.m) * strut_and_tie.face_stress_ksi(
            node=kind,
            face=face,
            fc_ksi=basis.fc_ksi,
            grid=self.has_grid,
            edition=basis.edition if self.has_grid else max(basis.edition, _FIRST_WITHOUT_GRID),
            angle_deg=angle_deg,
            tie_ksi=basis.fy_ksi,
        )

    def bearing_face_check(self, node: BeamNode, force_kip: float) -> Check:
        """The check of the face of a node that its bearing area presses on."""
        return self._face_check(node, "bearing", force_kip, node.area.length_in, 90.0)

    def strut_face_check(
        self, node: BeamNode, *, vertical_kip: float, horizontal_kip: float, bearing_in: float, back_in: float
    ) -> Check:
        """The check of the face between a node and its strut, from the lengths of the node's other two faces."""
        angle_deg = degrees(atan2(vertical_kip, horizontal_kip))
        length_in = strut_and_tie.strut_width_in(bearing_in=bearing_in, back_in=back_in, angle_deg=angle_deg)
        return self._face_check(node, "strut", hypot(vertical_kip, horizontal_kip), length_in, angle_deg)

    def _face_check(self, node: BeamNode, face: Face, force_kip: float, length_in: float, angle_deg: float) -> Check:
        area = node.area
        stress_ksi = self.face_stress_ksi(area, node.kind, face, angle_deg)
        stress_terms = ((area.m, ""), (stress_ksi / PHI_STRUT / area.m, "ksi"))
        return Check(
            name=f"Node {node.label}, {face} face",
            clause=_NODE_CLAUSE,
            demand=force_kip,
            capacity=stress_ksi * length_in * area.width_in,
            unit="kip",
            formula=f"Pu ≤ φ m ν f'c Acn, {node.kind} node",
            working=f"{{}} ≤ {PHI_STRUT:g} × {{}} × {{}} × {{}} × {{}}",
            terms=((force_kip, "kip"), *stress_terms, (length_in, "in"), (area.width_in, "in")),
            remedy=f"Use a deeper or wider {self.noun}, stronger concrete, or the crack control grid.",
            location=node.location,
            mode=ConcreteFailure.STRUT,
        )

    def back_face_check(self, node: BeamNode, force_kip: float, *, back_in: float, top_bars_in2: float) -> Check:
        """The check of the back face of a node at the top of a beam, whose tied top bars share the compression."""
        concrete_kip = self.face_stress_ksi(node.area, node.kind, "back") * back_in * node.area.width_in
        steel_kip = PHI_STRUT * top_bars_in2 * self.basis.fy_ksi
        return Check(
            name=f"Node {node.label}, back face",
            clause=_NODE_CLAUSE,
            demand=force_kip,
            capacity=concrete_kip + steel_kip,
            unit="kip",
            formula="Pu ≤ φ m ν f'c Acn + φ A's fy",
            working="{} ≤ {} + {}",
            terms=((force_kip, "kip"), (concrete_kip, "kip"), (steel_kip, "kip")),
            remedy=f"Use more top bars, or a deeper {self.noun}.",
            location=node.location,
            mode=ConcreteFailure.STRUT,
        )

    def tie_check(self, label: str, *, moment_kipft: float, arm_in: float, as_in2: float, location: str) -> Check:
        """The check of the bars of a tie that resists a moment at this lever arm."""
        fy_ksi = self.basis.fy_ksi
        return Check(
            name=f"Tie, {label}",
            clause="LRFD 5.8.2.4.1",
            demand=12 * moment_kipft / arm_in,
            capacity=strut_and_tie.tie_resistance_kip(as_in2=as_in2, fy_ksi=fy_ksi),
            unit="kip",
            formula="M at the node / z ≤ φ Ast fy",
            working=f"{{}} / {{}} ≤ {PHI_TIE:g} × {{}} × {{}}",
            terms=((moment_kipft, "kip-ft"), (arm_in, "in"), (as_in2, "in2"), (fy_ksi, "ksi")),
            remedy=f"Use more steel, or a deeper {self.noun}.",
            location=location,
            mode=ConcreteFailure.TIE,
        )
