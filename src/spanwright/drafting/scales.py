"""Sheet sizes and standard scales."""

from dataclasses import dataclass

from spanwright.units.notation import Notation

_ARCHITECTURAL = (6, 3, 1.5, 1, 3 / 4, 1 / 2, 3 / 8, 1 / 4, 3 / 16, 1 / 8, 3 / 32, 1 / 16)  # inches to the foot
_ENGINEERING = (10, 20, 30, 40, 50, 60, 100, 200, 500, 1000, 2000)  # feet to the inch
_METRIC = (2, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 125, 150, 200, 250, 300, 400, 500, 750, 1000, 2000, 5000, 20000)


@dataclass(frozen=True)
class Paper:
    """Sheets are composed at half size, `width` by `height` inches, and plotted `enlargement` times larger."""

    name: str
    width: float
    height: float
    enlargement: int
    border: str


PAPERS = {
    "11x17": Paper("ANSI B", 17, 11, 1, "border-ansi"),
    "22x34": Paper("ANSI D", 17, 11, 2, "border-ansi"),
    "a3": Paper("ISO A3", 420 / 25.4, 297 / 25.4, 1, "border-iso"),
    "a1": Paper("ISO A1", 420.5 / 25.4, 297 / 25.4, 2, "border-iso"),
}


@dataclass(frozen=True, order=True)
class Scale:
    """A standard scale, and its name as a title gives it."""

    feet_per_inch: float  # of the half-size sheet
    name: str


def standard_scales(paper: Paper, *, si: bool) -> tuple[Scale, ...]:
    """The scales that views may take, from the largest drawing to the smallest. Each is true on the plotted sheet."""
    if si:
        named = {ratio / 12: f"1:{ratio}" for ratio in _METRIC}
    else:
        named = {1 / inches: f"{Notation().inches(inches, 32)} = 1'-0\"" for inches in _ARCHITECTURAL}
        named |= {feet: f"1\" = {feet}'" for feet in _ENGINEERING}
    return tuple(sorted(Scale(feet * paper.enlargement, name) for feet, name in named.items()))
