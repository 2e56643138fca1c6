"""Torsion of a solid section, and the tension that shear and torsion add to its bars, with theta = 45 degrees.

The functions for a rectangle take the sections of a member as arrays.
"""

from math import sqrt

import numpy as np

from spanwright.calc.lrfd.reinforced import PHI_FLEXURE, PHI_SHEAR
from spanwright.calc.section import Values
from spanwright.geometry.frame import Array


def cracking_torque_kipin(*, fc_ksi: float, acp_in2: Values, pc_in: Values, fpc_ksi: float = 0.0) -> Values:
    """The cracking torque Tcr of a solid section with this area and perimeter. LRFD Eq. 5.7.2.1-4 and -6."""
    tension_ksi = 0.126 * sqrt(fc_ksi)
    k = min((1 + fpc_ksi / tension_ksi) ** 0.5, 2.0)
    return k * tension_ksi * acp_in2**2 / pc_in


def rectangle_cracking_torque_kipin(*, fc_ksi: float, b_in: float, h_in: Array) -> Array:
    """The cracking torque Tcr of a rectangle, with no credit for axial compression."""
    return np.asarray(cracking_torque_kipin(fc_ksi=fc_ksi, acp_in2=b_in * h_in, pc_in=2 * (b_in + h_in)))


def negligible_torsion_kipin(*, fc_ksi: float, b_in: float, h_in: Array) -> Array:
    """The torque that may be ignored: a quarter of the factored cracking torque. LRFD Eq. 5.7.2.1-3."""
    return 0.25 * PHI_SHEAR * rectangle_cracking_torque_kipin(fc_ksi=fc_ksi, b_in=b_in, h_in=h_in)


def shear_flow_kip_in(*, tu_kipin: Array, b_in: float, h_in: Array) -> Array:
    """The shear flow Tu / (2 Ao phi), with Ao at 0.85 of the area within stirrups of this size. LRFD 5.7.3.6.2."""
    return tu_kipin / (2 * 0.85 * b_in * h_in * PHI_SHEAR)


def twisting_tension_kip(*, tu_kipin: Array, b_in: float, h_in: Array) -> Array:
    """The longitudinal tension 0.45 ph Tu / (2 Ao phi), within stirrups of this size. LRFD Eq. 5.7.3.6.3-1."""
    return 0.45 * 2 * (b_in + h_in) * shear_flow_kip_in(tu_kipin=tu_kipin, b_in=b_in, h_in=h_in)


def bending_tension_kip(*, mu_kipft: Array, dv_in: Array) -> Array:
    """The longitudinal tension from moment, Mu / (phi dv). LRFD Eq. 5.7.3.5-1."""
    return 12 * mu_kipft / (PHI_FLEXURE * dv_in)


def longitudinal_tension_kip(*, bending_kip: Array, vu_kip: Array, vc_kip: Array, twisting_kip: Array) -> Array:
    """What the bars of the tension face must carry, with no more stirrups than shear needs. LRFD Eq. 5.7.3.6.3-1.

    Where loads and reactions press directly on the member, shear never raises it past its value at the greatest
    moment (LRFD 5.7.3.5).
    """
    shear_kip = vu_kip / PHI_SHEAR
    vs_kip = np.maximum(shear_kip - vc_kip, 0.0)
    inclined_kip = np.hypot(shear_kip - vs_kip / 2, twisting_kip)
    return np.where(bending_kip > 0, np.minimum(bending_kip + inclined_kip, bending_kip.max() + twisting_kip), 0.0)
