"""Shear across a plane in concrete, by cohesion and friction. LRFD 5.7.4."""

from typing import NamedTuple

MIN_CLAMPING_KSI = 0.05  # the least Avf fy / Acv. LRFD Eq. 5.7.4.2-1
OVERLOAD = 1.33  # times the shear: steel that resists this much may be less than that. LRFD 5.7.4.2
_MAX_FY_KSI = 60.0  # LRFD 5.7.4.2


def interface_fy_ksi(fy_ksi: float) -> float:
    """The yield strength that bars across a plane may count on: at most 60 ksi. LRFD 5.7.4.2."""
    return min(fy_ksi, _MAX_FY_KSI)


class Interface(NamedTuple):
    """The factors of one kind of surface. LRFD 5.7.4.4."""

    cohesion_ksi: float
    friction: float
    k1: float
    k2_ksi: float

    def max_stress_ksi(self, *, fc_ksi: float) -> float:
        """The greatest nominal shear stress on the plane. LRFD 5.7.4.3."""
        return min(self.k1 * fc_ksi, self.k2_ksi)

    def nominal_kip(self, *, acv_in2: float, avf_in2: float, fy_ksi: float, fc_ksi: float) -> float:
        """Vni with no permanent force across the plane. LRFD 5.7.4.3."""
        resistance_kip = self.cohesion_ksi * acv_in2 + self.friction * avf_in2 * interface_fy_ksi(fy_ksi)
        return min(resistance_kip, self.max_stress_ksi(fc_ksi=fc_ksi) * acv_in2)

    def minimum_steel_in2(self, *, acv_in2: float, shear_kip: float, fy_ksi: float) -> float:
        """The least Avf: 0.05 Acv/fy, or what friction alone needs for 1.33 times the shear if less. LRFD 5.7.4.2."""
        return min(MIN_CLAMPING_KSI * acv_in2, OVERLOAD * shear_kip / self.friction) / interface_fy_ksi(fy_ksi)


MONOLITHIC = Interface(0.4, 1.4, 0.25, 1.5)
SLAB_ON_ROUGHENED_GIRDER = Interface(0.28, 1.0, 0.3, 1.8)
NOT_ROUGHENED = Interface(0.075, 0.6, 0.2, 0.8)
