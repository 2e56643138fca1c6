"""Makes checks: the governing one of many places or load cases, and limits on sizes. Refuses a method out of range."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import MAX_RATIO, NOISE, AtEachPlace, Check, FailureMode
from spanwright.standards.standard import Standard

# Of a size: more than `round_up` forgives or resolved.toml drops, and far less than a tape can measure.
_ROUNDING = 1e-5
_SCALARS = (float, int, str)
_NEAR_RATIO = 1e-8  # within which two ratios may be equal once they are rounded


def _worst_place(demands: Array, capacities: Array) -> int:
    """The index of the highest ratio; of equal ratios, the one with the least margin."""
    if len(demands) == 1:
        return 0
    if capacities.min() > 0:  # the usual case, in which few places come near the highest ratio
        ratios = demands / capacities
        highest = float(ratios[ratios.argmax()])
        if _NEAR_RATIO < highest < MAX_RATIO - _NEAR_RATIO:
            near = (ratios > highest - _NEAR_RATIO).nonzero()[0]
            if len(near) == 1:
                return int(near[0])
            return int(near[np.lexsort(((capacities - demands)[near], -ratios[near].round(9)))[0]])
    unresisted = np.where(demands <= capacities + NOISE, 0.0, MAX_RATIO)
    ratios = np.divide(demands, capacities, out=unresisted, where=capacities > 0)
    ratios = np.maximum(np.fmin(ratios, MAX_RATIO), 0.0)  # `fmin` makes a ratio that is not a number the worst
    return int(np.lexsort((capacities - demands, -ratios.round(9)))[0])


def _at_each(values: ArrayLike, count: int) -> Array:
    array = np.asarray(values, float)
    return array if array.shape == (count,) else np.full(count, array)


def _terms_at(terms: tuple[Any, ...], place: int) -> tuple[Any, ...]:
    """The value of each term at one place."""
    return tuple([term if isinstance(term, _SCALARS) or not np.ndim(term) else term[place] for term in terms])


def governing(
    *,
    member: str = "",
    name: str,
    clause: str,
    locations: Sequence[str] = ("",),
    demand: ArrayLike,
    capacity: ArrayLike,
    unit: str,
    formula: str,
    working: str | Callable[[int], str],
    terms: tuple[Any, ...] = (),
    remedy: str = "",
    detailing: bool = False,
    mode: FailureMode | None = None,
) -> Check:
    """The check at the worst of many places.

    `working` is a function of that place's index, or a format for `terms`, each of which is one value or an array.
    """
    demands, capacities = _at_each(demand, len(locations)), _at_each(capacity, len(locations))
    worst = _worst_place(demands, capacities)
    return Check(
        member=member,
        name=name,
        clause=clause,
        location=locations[worst],
        demand=float(demands[worst]),
        capacity=float(capacities[worst]),
        unit=unit,
        formula=formula,
        working=working if isinstance(working, str) else working(worst),
        remedy=remedy,
        detailing=detailing,
        mode=mode,
        terms=_terms_at(terms, worst),
        places=AtEachPlace(locations, demands, capacities, terms) if isinstance(working, str) else None,
    )


def governing_among(check: Check, chosen: np.ndarray) -> Check:
    """The same check at the worst of those of its places that the mask `chosen` picks."""
    along = check.along
    worst = int(np.flatnonzero(chosen)[_worst_place(along.demand[chosen], along.capacity[chosen])])
    return check.amended(
        location=along.locations[worst],
        demand=float(along.demand[worst]),
        capacity=float(along.capacity[worst]),
        terms=_terms_at(along.terms, worst),
    )


def _forgiven(demand: float, capacity: float) -> float:
    """The demand, or the capacity where the demand passes it by no more than rounding."""
    return capacity if 0 < demand - capacity <= _ROUNDING * max(1.0, abs(capacity)) else demand


def at_least(
    name: str, clause: str, provided: float, minimum: float, unit: str, remedy: str, *, mode: FailureMode | None = None
) -> Check:
    """The detailing check that a size is no less than its minimum."""
    minimum = _forgiven(minimum, provided)
    return Check(
        name=name, clause=clause, demand=minimum, capacity=provided, unit=unit, formula="provided ≥ least",
        working="{} ≥ {}", terms=((provided, unit), (minimum, unit)), remedy=remedy, detailing=True, mode=mode,
    )  # fmt: skip


def at_most(name: str, clause: str, provided: float, maximum: float, unit: str, remedy: str) -> Check:
    """The detailing check that a size is no more than its maximum."""
    provided = _forgiven(provided, maximum)
    return Check(
        name=name, clause=clause, demand=provided, capacity=maximum, unit=unit, formula="provided ≤ greatest",
        working="{} ≤ {}", terms=((provided, unit), (maximum, unit)), remedy=remedy, detailing=True,
    )  # fmt: skip


def rule_at_least(standard: Standard, key: str, name: str, provided: float, unit: str, remedy: str) -> list[Check]:
    """The check of the minimum that a rule sets; none if the standard has no such rule."""
    if not standard.has(key):
        return []
    return [at_least(name, standard.source(key), provided, rule_value(standard, key, unit), unit, remedy)]


def rule_at_most(standard: Standard, key: str, name: str, provided: float, unit: str, remedy: str) -> list[Check]:
    """The check of the maximum that a rule sets; none if the standard has no such rule."""
    if not standard.has(key):
        return []
    return [at_most(name, standard.source(key), provided, rule_value(standard, key, unit), unit, remedy)]


def rule_value(standard: Standard, key: str, unit: str) -> float:
    """A rule's number or quantity; 0 if the standard has no such rule."""
    if not standard.has(key):
        return 0.0
    return standard.quantity(key, unit) if unit else standard.number(key)


def limit(
    member: str,
    name: str,
    clause: str,
    minimum: float,
    maximum: float,
    unit: str,
    formula: str,
    remedy: str,
    location: str = "",
) -> Check:
    """The detailing check that `minimum` ≤ `maximum`, in which either may be the code's limit and the other a size."""
    return Check(
        member=member,
        name=name,
        clause=clause,
        location=location,
        demand=minimum,
        capacity=maximum,
        unit=unit,
        formula=formula,
        working=f"{minimum:.2f} ≤ {maximum:.2f}",
        remedy=remedy,
        detailing=True,
    )


def all_met(checks: Iterable[Check]) -> bool:
    """Whether every one of the checks passes."""
    return all(check.ok for check in checks)


class OutOfRange(ValueError):
    """A method was asked to work outside its range of applicability."""


def require_within(clause: str, name: str, value: float, low: float, high: float, unit: str) -> None:
    """Raises `OutOfRange` unless the value is within the range that the clause covers."""
    if not low - NOISE <= value <= high + NOISE:
        raise OutOfRange(f"{clause} covers a {name} of {low:g} to {high:g} {unit}".rstrip() + f", not {value:.4g}.")


@contextmanager
def refused_at(key: str) -> Iterator[None]:
    """Makes a method that is out of its range a refusal of this table of the design file."""
    try:
        yield
    except OutOfRange as cause:
        remedy = "Bring it within that range; no other method is built in for this case."
        raise refusal(key, str(cause), remedy) from None
