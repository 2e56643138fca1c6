"""The nominal resistances of a rolled H-pile."""

from dataclasses import replace
from functools import lru_cache
from math import pi, sqrt

from spanwright.calc.lrfd.reinforced import ES_KSI
from spanwright.standards.sections import PileSection

_THINNEST_IN = 0.05  # stands for a plate that has rusted through
_KC = 0.76  # of a rolled shape. LRFD A6.3.2


def _plates(section: PileSection) -> tuple[float, float, float, float]:
    """The properties A, Ix, Iy and Zx of the three plates, without their fillets."""
    b, d, tf, tw = section.width_in, section.depth_in, section.flange_in, section.web_in
    web = d - 2 * tf
    ix, iy = (b * d**3 - (b - tw) * web**3) / 12, (2 * tf * b**3 + web * tw**3) / 12
    return 2 * b * tf + web * tw, ix, iy, b * tf * (d - tf) + tw * web**2 / 4


def thinned(section: PileSection, *, loss_in: float) -> PileSection:
    """The section after corrosion, with half of `loss_in` gone from every face."""
    if not loss_in:
        return section
    flange, web = (max(plate - loss_in, _THINNEST_IN) for plate in (section.flange_in, section.web_in))
    width, depth = section.width_in - loss_in, section.depth_in - loss_in
    net = replace(section, flange_in=flange, web_in=web, width_in=width, depth_in=depth)
    area, ix, iy, _ = (after / before for after, before in zip(_plates(net), _plates(section), strict=True))
    return replace(net, area_in2=area * section.area_in2, ix_in4=ix * section.ix_in4, iy_in4=iy * section.iy_in4)


def _slenderness(section: PileSection, fy_ksi: float) -> float:
    """The flange's slenderness bf / 2 tf, over √(E / Fy)."""
    return section.width_in / (2 * section.flange_in) * sqrt(fy_ksi / ES_KSI)


def is_compact(section: PileSection, *, fy_ksi: float) -> bool:
    """Whether its flanges are compact in flexure. LRFD Eq. A6.3.2-4."""
    return _slenderness(section, fy_ksi) <= 0.38


def squash_kip(section: PileSection, *, fy_ksi: float) -> float:
    """The nominal yield resistance Po, with the factor Q for slender flanges. LRFD 6.9.4.2.2."""
    slender = _slenderness(section, fy_ksi)
    return (min(1.0, 1.415 - 0.74 * slender) if slender <= 1.03 else 0.69 / slender**2) * fy_ksi * section.area_in2


@lru_cache(maxsize=256)
def moments_kipft(section: PileSection, *, fy_ksi: float, unbraced_ft: float) -> tuple[float, float]:
    """The nominal moments Mn about the weak axis, by LRFD 6.12.2.2.1, and the strong, by A6.3 with Cb = 1.

    A flange past the noncompact limit takes its elastic buckling stress.
    """
    b, d, tf, tw = section.width_in, section.depth_in, section.flange_in, section.web_in
    slender, sy, sx = _slenderness(section, fy_ksi), 2 * section.iy_in4 / b, 2 * section.ix_in4 / d
    past_compact, elastic = max(0.0, slender - 0.38), 0.69 / slender**2 * fy_ksi
    weak = 1.5 * (1 - past_compact / (3 * 0.45)) * fy_ksi * sy if slender <= 0.83 else min(fy_ksi, elastic) * sy

    _, plates_ix, _, plates_zx = _plates(section)
    mp, fyr = fy_ksi * plates_zx * section.ix_in4 / plates_ix, 0.7 * fy_ksi
    noncompact = 0.95 * sqrt(_KC / 0.7)
    local = mp - (mp - fyr * sx) * past_compact / (noncompact - 0.38) if slender <= noncompact else elastic * sx

    rt = b / sqrt(12 * (1 + (d / 2 - tf) * tw / (3 * b * tf)))
    twist = ((d - 2 * tf) * tw**3 / 3 + 2 * b * tf**3 / 3 * (1 - 0.63 * tf / b)) / (sx * (d - tf))  # J / Sx h
    lp, lb = rt * sqrt(ES_KSI / fy_ksi), 12 * unbraced_ft
    lr = 1.95 * rt * ES_KSI / fyr * sqrt(twist) * sqrt(1 + sqrt(1 + 6.76 * (fyr / ES_KSI / twist) ** 2))
    lateral = mp - (mp - fyr * sx) * max(0.0, lb - lp) / (lr - lp)
    if lb > lr:
        lateral = pi**2 * ES_KSI / (lb / rt) ** 2 * sqrt(1 + 0.078 * twist * (lb / rt) ** 2) * sx
    return weak / 12, min(local, lateral) / 12
