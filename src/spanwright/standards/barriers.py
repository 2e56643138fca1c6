"""Concrete barriers."""

from dataclasses import dataclass, replace
from typing import Any

from spanwright.design.fields import Spaced
from spanwright.design.road import CustomBarrier, Roadway
from spanwright.errors import refusal, suggest
from spanwright.standards.sections import Outline, catalog_key
from spanwright.standards.standard import Standard
from spanwright.units.parse import quantity

_MIN_TOP_WIDTH_IN = 8.0  # the narrowest top that a custom barrier is given. Usual practice


@dataclass(frozen=True, kw_only=True)
class BarrierCage:
    """The bars of an owner's standard drawing of a barrier, which stand in both faces."""

    vertical: Spaced
    horizontal: Spaced
    interior: Spaced | None = None  # lighter vertical bars, away from the barrier's ends and joints


@dataclass(frozen=True, kw_only=True)
class Barrier:
    """A barrier. Its outline is anticlockwise, in inches from the foot of the back face toward the traffic."""

    name: str
    outline_in: Outline
    weight_klf: float
    test_level: int
    criterion: str | None = None  # of its crash tests, where it names one
    cage: BarrierCage | None = None
    is_custom: bool = False  # the design file gives its sizes, and the standard has no drawing of it

    @property
    def width_in(self) -> float:
        """The width at its widest, which is its foot."""
        return max(x for x, _ in self.outline_in)

    @property
    def height_in(self) -> float:
        return max(y for _, y in self.outline_in)

    @property
    def cage_widths_in(self) -> tuple[float, float]:
        """The widths at the foot and at the top that the vertical bars can use.

        They are measured to the flattest straight line down the traffic face that stays in the concrete. The bars
        follow that line, so a toe outside it adds no strength.
        """
        top = max(x for x, y in self.outline_in if y == self.height_in)
        face = [(x, y) for x, y in self.outline_in if x >= top and y < self.height_in]
        return top + self.height_in * min(((x - top) / (self.height_in - y) for x, y in face), default=0.0), top

    def raised(self, plinth_in: float, concrete_kcf: float) -> "Barrier":
        """The barrier on a plinth as wide as its foot, so that it keeps its whole height above a sidewalk."""
        above = [(x, y + plinth_in) for x, y in self.outline_in if x or y]
        return replace(
            self,
            outline_in=((0.0, 0.0), (self.width_in, 0.0), *above),
            weight_klf=self.weight_klf + self.width_in * plinth_in / 144 * concrete_kcf,
        )

    def backed(self, backing_in: float, concrete_kcf: float) -> "Barrier":
        """The barrier with concrete added to its back face."""
        return replace(
            self,
            outline_in=tuple((x + backing_in if x else 0.0, y) for x, y in self.outline_in),
            weight_klf=self.weight_klf + backing_in * self.height_in / 144 * concrete_kcf,
        )


def roadway_barrier(standard: Standard, roadway: Roadway) -> Barrier:
    """The barrier that a roadway names, or else the standard's usual one, with any backing added."""
    usual = standard.text("sidewalk.barrier") if roadway.sidewalks and not roadway.barrier else None
    barrier = barrier_for(standard, roadway.barrier or usual)
    return barrier.backed(roadway.barrier_backing_in or 0.0, standard.quantity("materials.concrete_weight", "kcf"))


def barrier_for(standard: Standard, choice: str | CustomBarrier | None) -> Barrier:
    """The barrier for a choice in the design file: a name in the standard, custom sizes, or None for the default."""
    if isinstance(choice, CustomBarrier):
        return _custom(standard, choice)
    wanted = choice or standard.text("roadway.barrier")
    names = standard.names("barriers")
    name = next((name for name in names if catalog_key(name) == catalog_key(wanted)), None)
    if name is None:
        raise refusal("roadway.barrier", f'The standard has no barrier "{wanted}".', suggest(wanted, names))
    entry = standard.rule(f"barriers.{name}").value
    return Barrier(
        name=name,
        outline_in=tuple((float(x), float(y)) for x, y in entry["outline"]),
        weight_klf=quantity(entry["weight"], "klf"),
        test_level=entry["test_level"],
        criterion=entry.get("criterion"),
        cage=_cage(entry["bars"]) if "bars" in entry else None,
    )


def _cage(bars: dict[str, Any]) -> BarrierCage:
    return BarrierCage(**{name: Spaced.model_validate(text) for name, text in bars.items()})


def _custom(standard: Standard, barrier: CustomBarrier) -> Barrier:
    """A single-slope barrier of the stated sizes. Its top width is set to give any stated weight, as far as it can."""
    width, height = barrier.width_in, barrier.height_in
    concrete_kcf = standard.quantity("materials.concrete_weight", "kcf")
    if barrier.weight_klf is None:
        top = width - height * standard.number("roadway.barrier_face_slope")
    else:
        top = 2 * barrier.weight_klf / concrete_kcf * 144 / height - width
    top = min(width, max(_MIN_TOP_WIDTH_IN, round(top * 8) / 8))
    return Barrier(
        name="CUSTOM",
        outline_in=((0.0, 0.0), (width, 0.0), (top, height), (0.0, height)),
        weight_klf=barrier.weight_klf or (width + top) / 2 * height / 144 * concrete_kcf,
        test_level=int(standard.number("roadway.barrier_test_level")),
        is_custom=True,
    )
