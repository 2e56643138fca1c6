"""Adds sets of bars to the model."""

from dataclasses import dataclass

from spanwright.geometry.frame import Array
from spanwright.model.elements import Element
from spanwright.model.facts import NO_FACTS, Facts
from spanwright.model.reinforcement import BarLocation, BarRole, BarSet, Form
from spanwright.model.structure import Assembly


@dataclass(frozen=True, eq=False)
class BarPlacer:
    """Adds bars to one element."""

    host: Element
    into: Assembly
    coated: bool
    precast: bool = False

    def __call__(
        self,
        key: str,
        location: BarLocation,
        size: int,
        form: Form,
        paths: Array,
        *,
        role: BarRole,
        facts: Facts = NO_FACTS,
        piece: int = 0,
        spacing_in: float | None = None,
        lap_in: float = 0.0,
    ) -> None:
        """Adds one set, whose key follows its host's. A set with no bars is left out."""
        if len(paths):
            bars = BarSet(
                key=f"{self.host.key}/{key}",
                part=self.host.part,
                host=self.host.key,
                role=role,
                location=str(location),
                group=location.group,
                size=size,
                form=form,
                paths=paths,
                coated=self.coated,
                spacing_in=spacing_in,
                lap_in=lap_in,
                piece=piece,
                precast=self.precast,
                facts=facts,
            )
            self.into.bars.append(bars)

    def lapped(
        self,
        key: str,
        location: BarLocation,
        size: int,
        pieces: list[Array],
        *,
        role: BarRole,
        facts: Facts = NO_FACTS,
        lap_in: float,
        spacing_in: float | None = None,
    ) -> None:
        """Adds straight bars that lap end to end: a set for each of their lengths."""
        for piece, paths in enumerate(pieces):
            self(
                f"{key}-{piece + 1}",
                location,
                size,
                Form.STRAIGHT,
                paths,
                role=role,
                facts=facts,
                piece=piece,
                spacing_in=spacing_in,
                lap_in=lap_in if len(pieces) > 1 else 0.0,
            )
