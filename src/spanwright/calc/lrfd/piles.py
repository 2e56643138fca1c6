"""The resistance factors of piles and shafts, and the strength of their sections."""

from math import sqrt

from spanwright.calc.lrfd.reinforced import PHI_COMPRESSION

# Of steel piles. LRFD 6.5.4.2
PHI_SEVERE_DRIVING = 0.5  # on the axial resistance of an H-pile that driving may damage
PHI_H_PILE_WITH_BENDING, PHI_PIPE_WITH_BENDING = 0.7, 0.8  # on the axial resistance of an undamaged pile that bends
PHI_STEEL_SHEAR = 1.0
STEEL_STIFFNESS_PHI = 1.0  # LRFD 4.5.3.2.2b
# Of the soil.
PHI_LATERAL = 1.0  # of driven piles. LRFD Table 10.5.5.2.3-1
PHI_PILE_BLOCK, PHI_SHAFT_BLOCK = 0.6, 0.55  # block failure in clay. LRFD Tables 10.5.5.2.3-1 and 10.5.5.2.4-1
PHI_EXTREME_UPLIFT = 0.8  # LRFD 10.5.5.3.3

PLAIN_FILL_FACTOR = 0.68  # on f'c Ac of the fill in a pipe: 0.80 × 0.85, with no steel. LRFD Eq. 5.6.4.4-3


def reciprocal_load_threshold_kip(*, fc_ksi: float, ag_in2: float) -> float:
    """The least axial load at which bending both ways is checked by the reciprocal load. LRFD 5.6.4.5."""
    return 0.10 * PHI_COMPRESSION * fc_ksi * ag_in2


def web_shear_cracking_ksi(*, fc_ksi: float, fpc_ksi: float) -> float:
    """The shear stress that cracks the web of a prestressed member: Vcw / (bv dv). LRFD 5.8.3.4.3 of 2012."""
    return 0.06 * sqrt(fc_ksi) + 0.3 * fpc_ksi


def shear_yield_ksi(*, fy_ksi: float) -> float:
    """The shear stress at which steel yields. LRFD 6.10.9.2."""
    return 0.58 * fy_ksi
