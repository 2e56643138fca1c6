"""Concrete modulus, creep and shrinkage, and low-relaxation strand."""

from dataclasses import dataclass

FPU_KSI = 270.0  # LRFD Table 5.4.4.1-1
FPY_KSI = 0.9 * FPU_KSI
EP_KSI = 28_500.0  # LRFD 5.4.4.2
STRAND_AREAS_IN2 = {0.375: 0.085, 0.4375: 0.115, 0.5: 0.153, 0.52: 0.167, 0.6: 0.217, 0.62: 0.231, 0.7: 0.294}  # A416


def plain_weight_kcf(*, fc_ksi: float) -> float:
    """The unit weight of normal-weight concrete without its steel. LRFD Table 3.5.1-1."""
    return max(0.145, 0.140 + 0.001 * fc_ksi)


def modulus_ksi(*, fc_ksi: float, weight_kcf: float, edition: int) -> float:
    """The modulus of elasticity of concrete, with K1 = 1. LRFD Eq. 5.4.2.4-1."""
    if edition == 2012:
        return 33_000 * weight_kcf**1.5 * fc_ksi**0.5
    return 120_000 * weight_kcf**2 * fc_ksi**0.33


@dataclass(frozen=True, kw_only=True)
class Ageing:
    """What sets the creep and shrinkage of one concrete. `humidity` is a fraction. LRFD 5.4.2.3."""

    fci_ksi: float
    volume_to_surface_in: float
    humidity: float
    edition: int

    def _common(self, days: float) -> float:
        """The product of ks, kf and ktd."""
        fci = self.fci_ksi
        delay = 61 - 4 * fci if self.edition == 2012 else 12 * (100 - 4 * fci) / (fci + 20)
        return max(1.0, 1.45 - 0.13 * self.volume_to_surface_in) * 5 / (1 + fci) * days / (delay + days)

    def creep(self, *, at_days: float, loaded_days: float) -> float:
        """The creep coefficient. LRFD Eq. 5.4.2.3.2-1."""
        return 1.9 * (1.56 - 0.8 * self.humidity) * self._common(at_days - loaded_days) * loaded_days**-0.118

    def shrinkage(self, *, drying_days: float) -> float:
        """The shrinkage strain. LRFD Eq. 5.4.2.3.3-1."""
        return 0.48e-3 * (2.0 - 1.4 * self.humidity) * self._common(drying_days)
