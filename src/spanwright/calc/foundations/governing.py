"""Keeps the governing result of a check that was made several times, as for each state of scour."""

from collections.abc import Sequence
from itertools import chain

from spanwright.model.checks import Check


def governing_checks(*lists: Sequence[Check]) -> list[Check]:
    """Each check once, as the calculations list it: of those that share a name, the one nearest to failing."""
    kept: dict[str, Check] = {}
    for check in chain(*lists):
        other = kept.setdefault(check.name, check)
        # The ratios are cross-multiplied, since a capacity may be zero.
        if (not check.ok, check.demand * other.capacity) > (not other.ok, other.demand * check.capacity):
            kept[check.name] = check
    return list(kept.values())
