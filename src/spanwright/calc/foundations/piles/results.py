"""Checked piles."""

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
    data: PileData
    checks: list[Check]
    loads_kip: Array  # the greatest on each pile
    analyses: tuple["LateralAnalysis", ...] = ()  # one for each bed

    @property
    def values(self) -> dict[str, float]:
        return {
            "factored_load_kip": self.data.factored_load_kip,
            "factored_uplift_kip": self.data.factored_uplift_kip,
            "required_resistance_kip": self.data.required_resistance_kip,
        }


def pile_results(
    check: CheckedPiles, *, x_ft: Array, y_ft: Array, cutoff_ft: float, batters: Array, footings: Array | None = None
) -> tuple[PileResult, ...]:
    """`batters` has a row of x and y for each pile. Test piles are plumb where they can be, and spread evenly."""
    data, count = check.data, len(x_ft)
    plumb = np.flatnonzero(~batters.any(axis=1))
    wanted = min(count, resolved(data.spec.test_piles)) if isinstance(data.spec, Piles) else 0
    among = plumb if len(plumb) >= wanted else np.arange(count)
    tested = {int(among[int((n + 0.5) * len(among) / wanted)]) for n in range(wanted)}
    return tuple(
        PileResult(
            x_ft=float(x_ft[n]),
            y_ft=float(y_ft[n]),
            cutoff_ft=cutoff_ft,
            length_ft=data.test_length_ft if n in tested else data.spec.length_ft,
            batter=(float(batters[n, 0]), float(batters[n, 1])),
            footing=0 if footings is None else int(footings[n]),
            factored_load_kip=float(check.loads_kip[n]),
            required_resistance_kip=data.required_resistance_kip,
            test_pile=n in tested,
        )
        for n in range(count)
    )
