"""The bar sizes and spacings that a design may try."""

from collections.abc import Iterable
from functools import cache

from spanwright.calc.search import choices
from spanwright.design.fields import Counted, Spaced
from spanwright.standards.bars import area_in2_per_ft

# By usual practice.
_SIZES = range(4, 12)
_SPACINGS_IN = (12.0, 9.0, 7.5, 6.0)
_PLACING_COST_POWER = 0.15  # on the number of bars in a foot, so that a little more steel is worth fewer bars


@cache
def counted(count: int, size: int) -> Counted:
    """So many bars of one size. It is cached because a search asks for the same ones often, and each is validated."""
    return Counted(count=count, size=size)


@cache
def _spaced_by_cost() -> list[tuple[float, Spaced]]:
    """Every size and spacing with its area in each foot, the cheapest first."""
    options = [Spaced(size=size, spacing_in=spacing_in) for size in _SIZES for spacing_in in _SPACINGS_IN]
    options.sort(key=lambda bars: area_in2_per_ft(bars) * (12 / bars.spacing_in) ** _PLACING_COST_POWER)
    return [(area_in2_per_ft(bars), bars) for bars in options]


def spaced_options(stated: Spaced | None, min_in2_per_ft: float, min_size: int = 4) -> Iterable[Spaced]:
    """The stated bars; or those of at least this area, the cheapest first; or the heaviest, if none is enough."""
    ranked = _spaced_by_cost()
    enough = [bars for area, bars in ranked if area >= min_in2_per_ft and bars.size >= min_size]
    return choices(stated, enough or [ranked[-1][1]])
