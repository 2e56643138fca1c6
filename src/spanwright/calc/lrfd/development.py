"""Development and lap lengths of bars in normal-weight concrete. No credit is taken for excess steel.

`cover_in` is clear cover and `spacing_in` is centre to centre. Left out, they are taken as 2 in and 6 in.
"""

from math import sqrt
from typing import Literal

from spanwright.calc.checks import require_within
from spanwright.calc.lrfd.bar_limits import MIN_DEVELOPMENT_IN, min_hook_development_in
from spanwright.standards.bars import BARS


def _tension_in(
    size: int, fc_ksi: float, fy_ksi: float, top: bool, coated: bool, edition: int, cover_in: float, spacing_in: float
) -> float:
    """The development length in tension, before its least value is applied."""
    bar = BARS[size]
    db = bar.diameter_in
    coating = 1.0 if not coated else 1.5 if cover_in < 3 * db or spacing_in - db < 6 * db else 1.2
    if edition == 2012:
        basic = {14: 2.70, 18: 3.5}.get(size, max(1.25 * bar.area_in2, 0.4 * db * sqrt(fc_ksi))) * fy_ksi / sqrt(fc_ksi)
        return basic * min(1.7, (1.4 if top else 1.0) * coating)
    confinement = min(1.0, max(0.4, db / min(cover_in + db / 2, spacing_in / 2)))
    if edition == 2024:
        basic, location = 0.17 * db * (fy_ksi / (1.97 * fc_ksi**0.25)) ** 2, 1.3 if top else 1.0
    else:
        basic, location = 2.4 * db * fy_ksi / sqrt(fc_ksi), 1.3 if top or fc_ksi > 10 else 1.0
    return basic * min(1.7, location * coating) * confinement


def development_in(
    *,
    size: int,
    fc_ksi: float,
    fy_ksi: float = 60.0,
    top: bool = False,
    coated: bool = False,
    edition: int = 2020,
    cover_in: float = 2.0,
    spacing_in: float = 6.0,
) -> float:
    """The development length of a straight bar in tension, with ktr = 0. LRFD 5.10.8.2.1, or 5.11.2.1 of 2012.

    A `top` bar has over 12 in of fresh concrete below it.
    """
    return max(MIN_DEVELOPMENT_IN, _tension_in(size, fc_ksi, fy_ksi, top, coated, edition, cover_in, spacing_in))


def lap_in(
    *,
    size: int,
    fc_ksi: float,
    fy_ksi: float = 60.0,
    top: bool = False,
    coated: bool = False,
    edition: int = 2020,
    cover_in: float = 2.0,
    spacing_in: float = 6.0,
    splice_class: Literal["A", "B", "C"] | None = None,
) -> float:
    """The length of a lap splice in tension. LRFD 5.10.8.4.3a, or 5.11.5.3.1 of 2012.

    By default all bars are lapped at one place, fully stressed: Class B, or Class C in 2012.
    """
    require_within("LRFD 5.10.8.4.2a", "lapped bar size", size, 3, 11, "")
    factor = {"A": 1.0, "B": 1.3, "C": 1.7 if edition == 2012 else 1.3}[splice_class or "C"]
    return factor * max(
        MIN_DEVELOPMENT_IN, _tension_in(size, fc_ksi, fy_ksi, top, coated, edition, cover_in, spacing_in)
    )


def hook_development_in(
    *,
    size: int,
    fc_ksi: float,
    fy_ksi: float = 60.0,
    coated: bool = False,
    edition: int = 2020,
    cover_in: float = 2.0,
) -> float:
    """The development length of a standard hook in tension, to the outside of its bend.

    LRFD 5.10.8.2.4, which 2012 matches up to Grade 60. `cover_in` is the side cover. From 2.5 in it earns the factor
    for cover, which needs 2 in on a 90 degree tail too.
    """
    db = BARS[size].diameter_in
    grade = max(fy_ksi, 60.0) / 60 if edition == 2012 else fy_ksi / 60
    confinement = (0.7 if edition == 2012 else 0.8) if size <= 11 and cover_in >= 2.5 else 1.0
    return max(
        38 * db / sqrt(fc_ksi) * grade * (1.2 if coated else 1.0) * confinement, min_hook_development_in(size=size)
    )


def compression_development_in(*, size: int, fc_ksi: float, fy_ksi: float = 60.0) -> float:
    """The development length of a bar in compression. LRFD 5.10.8.2.2."""
    return max(max(0.63 / sqrt(fc_ksi), 0.3) * BARS[size].diameter_in * fy_ksi, 8.0)
