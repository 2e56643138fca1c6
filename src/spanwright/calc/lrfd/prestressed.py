"""Flexure of pretensioned members, and the bond of their strands."""

from dataclasses import dataclass

import numpy as np

from spanwright.calc.lrfd.materials import FPU_KSI, FPY_KSI
from spanwright.calc.lrfd.reinforced import CRUSHING_STRAIN, PHI_COMPRESSION, rupture_ksi, stress_block
from spanwright.calc.section import Values
from spanwright.geometry.frame import Array

TRANSFER_DIAMETERS = 60  # LRFD 5.9.4.3.1
MAX_JACKING_STRESS = 0.75  # of fpu, in low-relaxation strand just before transfer. LRFD Table 5.9.2.2-1
MAX_EFFECTIVE_STRESS = 0.80  # of fpy, after all losses. LRFD Table 5.9.2.2-1
# Of f'c, in compression: under the permanent loads, and with live load too. LRFD Table 5.9.2.3.2a-1
MAX_PERMANENT_COMPRESSION, MAX_SERVICE_COMPRESSION = 0.45, 0.60
MAX_FATIGUE_COMPRESSION = 0.40  # of f'c, under Fatigue I and half of the permanent stress. LRFD 5.5.3.1
KAPPA_DEEP, KAPPA_DEBONDED = 1.6, 2.0  # on development length: over 24 in deep, and debonded. LRFD 5.9.4.3.2 and .3
_K = 2 * (1.04 - FPY_KSI / FPU_KSI)  # LRFD Eq. 5.6.3.1.1-2


@dataclass(frozen=True, eq=False)
class CompressionZone:
    """The rectangular stress block, tabulated at each depth that it might reach. LRFD 5.6.2.2."""

    force_kip: Array
    c_in: Array
    resultant_in: Array  # from the compression face

    @classmethod
    def of(cls, thickness_in: Array, width_in: Array, fc_ksi: Array) -> "CompressionZone":
        """The zone of these strips, in order from the compression face.

        Across two concretes, beta1 is weighted by force.
        """
        strengths, which = np.unique(fc_ksi, return_inverse=True)
        alpha, beta = np.array([stress_block(fc_ksi=fc) for fc in strengths])[which].T
        strips, depth = alpha * fc_ksi * width_in * thickness_in, np.cumsum(thickness_in)
        force = np.cumsum(strips)
        columns = (
            force,
            depth * force / np.cumsum(strips * beta),
            np.cumsum(strips * (depth - thickness_in / 2)) / force,
        )
        return cls(*(np.concatenate([[0.0], column]) for column in columns))

    def under(self, force_kip: Array) -> tuple[Array, Array]:
        """The depths of the neutral axis and of the resultant, under a compressive force."""
        return np.interp(force_kip, self.force_kip, self.c_in), np.interp(force_kip, self.force_kip, self.resultant_in)


def strand_stress_ksi(*, aps_in2: Array, dp_in: Array, zone: CompressionZone) -> Array:
    """The stress fps in bonded, fully developed strands, in balance with the stress block. LRFD Eq. 5.6.3.1.1-1."""
    stress = FPU_KSI * (1 - _K * zone.c_in / dp_in[:, None])
    surplus = zone.force_kip - aps_in2[:, None] * stress
    rows, past = np.arange(len(dp_in)), np.clip((surplus < 0).sum(axis=1), 1, len(zone.c_in) - 1)
    part = surplus[rows, past - 1] / (surplus[rows, past - 1] - surplus[rows, past])
    return stress[rows, past - 1] + np.minimum(part, 1) * (stress[rows, past] - stress[rows, past - 1])


def development_factor(*, depth_in: float, debonded: Values) -> Values:
    """The factor kappa on the development length of strand. LRFD 5.9.4.3.2 and 5.9.4.3.3."""
    return np.where(debonded, KAPPA_DEBONDED, KAPPA_DEEP if depth_in > 24 else 1.0)


def development_length_in(*, db_in: float, fpe_ksi: Values, fps_ksi: Values, kappa: Values) -> Values:
    """The development length of strand. LRFD Eq. 5.9.4.3.2-1."""
    return kappa * (fps_ksi - 2 / 3 * fpe_ksi) * db_in


def developed_stress_ksi(*, bonded_in: Values, db_in: float, fpe_ksi: Values, fps_ksi: Values, kappa: Values) -> Array:
    """The stress fpx that a strand can reach at a distance from where its bond starts. LRFD Eq. 5.9.4.3.2-1 to -3."""
    transfer = TRANSFER_DIAMETERS * db_in
    length = development_length_in(db_in=db_in, fpe_ksi=fpe_ksi, fps_ksi=fps_ksi, kappa=kappa)
    beyond = np.maximum(length - transfer, 1.0)
    gain = np.clip((bonded_in - transfer) / beyond, 0, 1)
    return np.minimum(fpe_ksi * np.clip(bonded_in / transfer, 0, 1) + (fps_ksi - fpe_ksi) * gain, fps_ksi)


def tensile_strain(*, dt_in: Values, c_in: Values) -> Array:
    """The net tensile strain at the depth dt, when the concrete crushes. LRFD 5.6.2.1."""
    return CRUSHING_STRAIN * (dt_in - c_in) / np.maximum(c_in, 1e-6)


def resistance_factor(*, strain: Array, tension_controlled: float = 1.0) -> Array:
    """The resistance factor for flexure, which falls with the net tensile strain. LRFD Eq. 5.5.4.2-1 and -2."""
    return np.interp(strain, [0.002, 0.005], [PHI_COMPRESSION, tension_controlled])


def cracking_moment_kipft(
    *, fc_ksi: float, fcpe_ksi: Values, mdnc_kipft: Values, sc_in3: float, snc_in3: float
) -> Values:
    """The cracking moment Mcr of a prestressed composite section, with gamma 1.6, 1.1 and 1.0. LRFD Eq. 5.6.3.3-1."""
    return (1.6 * rupture_ksi(fc_ksi=fc_ksi) + 1.1 * fcpe_ksi) * sc_in3 / 12 - mdnc_kipft * (sc_in3 / snc_in3 - 1)
