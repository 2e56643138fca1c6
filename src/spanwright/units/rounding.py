"""Rounding to a step, proof against the last bit of a float."""

from math import ceil, floor

_NOISE = 1e-7  # a value within this fraction of a step of a multiple is taken to be that multiple


def round_up(value: float, step: float = 1.0) -> float:
    """Rounds up to a multiple of the step."""
    return ceil(value / step - _NOISE) * step


def round_down(value: float, step: float = 1.0) -> float:
    """Rounds down to a multiple of the step."""
    return floor(value / step + _NOISE) * step


def round_to(value: float, step: float = 1.0) -> float:
    """Rounds to the nearest multiple of the step, halves going up."""
    return floor(value / step + 0.5 + _NOISE) * step
