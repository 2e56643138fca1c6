"""Ties, nodes and crack control of a strut-and-tie model. LRFD 5.8.2, or 5.6.3 of 2012."""

from math import cos, radians, sin, sqrt, tan
from typing import Literal

from spanwright.calc.lrfd.reinforced import ES_KSI

PHI_TIE = 0.9  # LRFD 5.5.4.2
PHI_STRUT = 0.7  # for struts and nodes. LRFD 5.5.4.2
MIN_ANGLE_DEG = 25.0  # between a strut and a tie at one node. LRFD 5.8.2.2
DEEP_SPAN = 2.0  # member depths from a load to its reaction, within which the model applies. LRFD 5.8.2.1
MAX_CONFINEMENT = 2.0  # the greatest factor m. LRFD Eq. 5.6.5-3
GRID_RATIO = 0.003  # of crack control steel, each way. LRFD Eq. 5.8.2.6-1 and -2

Node = Literal["CCC", "CCT", "CTT"]  # anchoring no tie, ties in one direction, or ties in two
Face = Literal["bearing", "back", "strut"]


def tie_resistance_kip(*, as_in2: float, fy_ksi: float) -> float:
    """The factored resistance of a tie of bars. LRFD Eq. 5.8.2.4.1-1."""
    return PHI_TIE * as_in2 * fy_ksi


def efficiency(*, node: Node, face: Face, fc_ksi: float, grid: bool) -> float:
    """The factor nu of a face. `grid` says that the crack control steel is there. LRFD Table 5.8.2.5.3a-1."""
    if not grid:
        return 0.45
    if face == "strut" or node == "CTT":
        return min(0.65, max(0.45, 0.85 - fc_ksi / 20))
    return 0.85 if node == "CCC" else 0.70


def confinement(*, loaded_ft: tuple[float, float], margin_ft: float) -> float:
    """The factor m of a loaded rectangle, with concrete for `margin_ft` all round it. LRFD Eq. 5.6.5-3."""
    (a, b), spread = loaded_ft, 2 * max(0.0, margin_ft)
    return min(MAX_CONFINEMENT, sqrt((a + spread) * (b + spread) / (a * b)))


def face_stress_ksi(
    *, node: Node, face: Face, fc_ksi: float, grid: bool, m: float = 1.0, edition: int = 2020,
    angle_deg: float = 90.0, tie_ksi: float = 0.0,
) -> float:  # fmt: skip
    """The limiting stress fcu on a face of a node, before phi. LRFD Eq. 5.8.2.5.3a-1.

    2012 has no factor for confinement. It limits a node by its kind (5.6.3.5), and a strut by the strain of the tie
    that it meets at `angle_deg` (5.6.3.3.3). That strain is taken at the middle of the node: half of `tie_ksi` / Es.
    """
    if edition != 2012:
        return m * efficiency(node=node, face=face, fc_ksi=fc_ksi, grid=grid) * fc_ksi
    per_fc = {"CCC": 0.85, "CCT": 0.75, "CTT": 0.65}[node]
    if face == "strut" and node != "CCC":
        strain = tie_ksi / ES_KSI / 2
        per_fc = min(per_fc, 1 / (0.8 + 170 * (strain + (strain + 0.002) / tan(radians(angle_deg)) ** 2)))
    return per_fc * fc_ksi


def strut_width_in(*, bearing_in: float, back_in: float, angle_deg: float) -> float:
    """The length of the face between a strut and its node, from the node's other two. LRFD Fig. 5.8.2.2-1."""
    return bearing_in * sin(radians(angle_deg)) + back_in * cos(radians(angle_deg))


def chord_depth_in(*, moment_kipft: float, d_in: float, strength_kip_in: float) -> float:
    """The depth of a compression chord whose force resists a moment about the tie; all of `d_in` if none can.

    `strength_kip_in` is what each inch of its depth can carry.
    """
    return d_in - sqrt(max(0.0, d_in**2 - 24 * max(0.0, moment_kipft) / strength_kip_in))


def grid_steel_in2_per_ft(*, bw_in: float) -> float:
    """The crack control steel each way, in all faces together. Slabs and footings need none. LRFD 5.8.2.6."""
    return GRID_RATIO * bw_in * 12


def grid_spacing_in(*, d_in: float) -> float:
    """The greatest spacing of crack control steel. LRFD 5.8.2.6."""
    return min(d_in / 4, 12.0)
