"""Picks a design from its options by their checks."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

import numpy as np

from spanwright.calc.checks import all_met
from spanwright.geometry.frame import Array
from spanwright.model.checks import NOISE, Check

T = TypeVar("T")
_MAX_SHORTFALL = 10.0  # of one check, so that a capacity near zero does not outweigh every other failure


def first_met(options: Sequence[T], checks_of: Callable[[T], Iterable[Check]]) -> T:
    """The first option that meets its checks; failing that, the last."""
    return next((option for option in options if all_met(checks_of(option))), options[-1])


def first_passing(options: Iterable[T], checks_of: Callable[[T], Iterable[Check]]) -> tuple[T, list[Check]]:
    """The first option that meets its checks, with those checks; failing that, the one that comes nearest.

    Where `checks_of` is a generator, an option's checks after its first failure are made only if no option passes.
    """
    failed = []
    for option in options:
        made, remaining = list[Check](), iter(checks_of(option))
        for check in remaining:
            made.append(check)
            if not check.ok:
                failed.append((option, made, remaining))
                break
        else:
            return option, made
    tried = [(option, [*made, *remaining]) for option, made, remaining in failed]
    return min(tried, key=lambda trial: shortfall(trial[1]))


def shortfall(checks: Iterable[Check]) -> float:
    """The sum of the amounts by which the ratios of the failing checks pass 1."""
    return sum(min(check.demand / max(check.capacity, NOISE) - 1, _MAX_SHORTFALL) for check in checks if not check.ok)


def choices(stated: T | None, options: Iterable[T]) -> Iterable[T]:
    """The engineer's value alone, or else the design's options."""
    return options if stated is None else (stated,)


def steps(first: float, last: float, step: float) -> list[float]:
    """Values from `first` up to `last`; `first` alone where `last` is less."""
    return [first + n * step for n in range(1 + max(0, int((last - first) / step + NOISE)))]


def worst(values: Array) -> tuple[int, ...]:
    """The index of an array's greatest value."""
    return tuple(map(int, np.unravel_index(values.argmax(), values.shape)))
