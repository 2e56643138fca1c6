"""The bars that a design may try."""

from collections.abc import Iterable
from functools import cache

from spanwright.calc.search import choices
from spanwright.design.fields import Counted, Spaced
from spanwright.standards.bars import area_in2_per_ft

_SPACINGS_IN = (12.0, 9.0, 7.5, 6.0)


@cache
def counted(count: int, size: int) -> Counted:
    return Counted(count=count, size=size)


@cache
def _spaced_by_area() -> list[tuple[float, Spaced]]:
    bars = [Spaced(size=size, spacing_in=spacing) for size in range(4, 12) for spacing in _SPACINGS_IN]
    # A little more steel is worth fewer bars.
    ranked = sorted(bars, key=lambda bar: area_in2_per_ft(bar) * (12 / bar.spacing_in) ** 0.15)
    return [(area_in2_per_ft(bar), bar) for bar in ranked]


def spaced_options(stated: Spaced | None, min_in2_per_ft: float, min_size: int = 4) -> Iterable[Spaced]:
    """Bars of at least this area, the lightest first; or the heaviest alone, if none is enough."""
    ranked = _spaced_by_area()
    enough = [bar for area, bar in ranked if area >= min_in2_per_ft and bar.size >= min_size]
    return choices(stated, enough or [ranked[-1][1]])
