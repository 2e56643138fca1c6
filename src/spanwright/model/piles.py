"""Piles and drilled shafts, as the pile tables list them."""

from dataclasses import dataclass

from spanwright.geometry.frame import Array
from spanwright.model.elements import Element


@dataclass(frozen=True, kw_only=True)
class PileResult:
    """One pile or shaft. Places are at the cut-off, in the support's frame."""

    x_ft: float
    y_ft: float
    cutoff_ft: float
    length_ft: float
    batter: tuple[float, float] = (0.0, 0.0)  # run in x and y for each unit of depth
    footing: int = 0
    factored_load_kip: float
    required_resistance_kip: float  # nominal driving resistance to put on the plans
    test_pile: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Pile:
    """A pile or drilled shaft, as the pile tables list it."""

    number: int  # from 1 within its support
    element: Element
    head: Array
    tip: Array
    result: PileResult
