"""Piles or shafts that have been checked, and the result for each of them."""

from dataclasses import dataclass

import numpy as np

from spanwright.calc.foundations.piles.lateral import LateralAnalysis
from spanwright.design.fields import resolved
from spanwright.design.supports.deep_foundations import Piles
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.piles import PileResult
from spanwright.model.supports.pile_data import PileData


@dataclass(frozen=True, eq=False)
class CheckedPiles:
    """The piles or shafts of one foundation, with their designed bars and their checks."""

    data: PileData
    checks: list[Check]
    loads_kip: Array  # the greatest factored load on each
    analyses: tuple[LateralAnalysis, ...]  # after any scour, and then before it


def pile_results(
    piles: CheckedPiles, *, x_ft: Array, y_ft: Array, cutoff_ft: float, batters: Array, footings: Array | None = None
) -> tuple[PileResult, ...]:
    """The result for each pile. Test piles are plumb where they can be, and spread evenly.

    `batters` has a row of x and y for each pile, and `footings` the number of the footing that each is under.
    """
    data, count = piles.data, len(x_ft)
    plumb = np.flatnonzero(~batters.any(axis=1))
    test_count = min(count, resolved(data.spec.test_piles)) if isinstance(data.spec, Piles) else 0
    candidates = plumb if len(plumb) >= test_count else np.arange(count)
    tested = {int(candidates[int((n + 0.5) * len(candidates) / test_count)]) for n in range(test_count)}
    return tuple(
        PileResult(
            x_ft=float(x_ft[n]),
            y_ft=float(y_ft[n]),
            cutoff_ft=cutoff_ft,
            length_ft=data.test_length_ft if n in tested else data.spec.length_ft,
            batter=(float(batters[n, 0]), float(batters[n, 1])),
            footing=0 if footings is None else int(footings[n]),
            factored_load_kip=float(piles.loads_kip[n]),
            required_resistance_kip=data.required_resistance_kip,
            test_pile=n in tested,
        )
        for n in range(count)
    )
