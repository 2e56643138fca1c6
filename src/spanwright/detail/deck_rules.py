"""What every part of a cast-in-place superstructure is detailed by, and the adding of its bars to the model."""

from dataclasses import dataclass
from functools import cached_property

from spanwright.calc.bar_rules import BarRules, superstructure_bars
from spanwright.calc.results import BridgeCalculation
from spanwright.design.deck import BarrierInterior, Deck
from spanwright.design.fields import resolved
from spanwright.detail.bar_placer import BarPlacer
from spanwright.geometry.frame import Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.facts import NO_FACTS, Facts
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS
from spanwright.standards.standard import Standard


@dataclass(frozen=True, eq=False)
class DeckRules:
    calculation: BridgeCalculation

    @property
    def standard(self) -> Standard:
        return self.calculation.job.standard

    @property
    def layout(self) -> Layout:
        return self.calculation.job.layout

    @property
    def deck(self) -> Deck:
        return self.calculation.design.superstructure.deck

    @property
    def barrier_interior(self) -> BarrierInterior | None:
        """The lighter bars between a barrier's end zones, if it has any."""
        return self.deck.barrier_interior if isinstance(self.deck.barrier_interior, BarrierInterior) else None

    @property
    def fc_ksi(self) -> float:
        return resolved(self.deck.fc_ksi)

    @property
    def thickness_ft(self) -> float:
        return resolved(self.deck.thickness_in) / 12

    @cached_property
    def bars(self) -> BarRules:
        return superstructure_bars(self.calculation.job, self.fc_ksi)

    @property
    def cover_in(self) -> float:
        """In barriers, diaphragms and deck edges."""
        return self.bars.cover_in

    @property
    def stock_ft(self) -> float:
        return self.standard.quantity("materials.stock_length", "ft")

    @property
    def coated(self) -> bool:
        return self.bars.coated

    def lap_in(self, size: int, *, top: bool = False, cover_in: float | None = None, spacing_in: float = 6.0) -> float:
        """To the next inch. A `top` bar has over 12 in of fresh concrete below it."""
        return self.bars.lap_in(size, top=top, cover_in=cover_in, spacing_in=spacing_in)

    def mat_depths_in(self) -> tuple[float, float]:
        """From the surface to the underside of the top mat, and to the underside of the bottom longitudinal bars."""
        deck = self.deck
        over, along, under = (
            BARS[resolved(bars).size].diameter_in
            for bars in (deck.transverse_top, deck.longitudinal_top, deck.transverse_bottom)
        )
        return resolved(deck.top_cover_in) + over + along, self.thickness_ft * 12 - resolved(
            deck.bottom_cover_in
        ) - under

    def haunch(
        self,
        key: str,
        name: str,
        solid: Solid,
        frame: Frame,
        span: int | None = None,
        *,
        girder: int | None = None,
        host: str = "",
        facts: Facts = NO_FACTS,
    ) -> Element:
        """The deck concrete that makes up the depth between a member and the underside of the deck."""
        return Element(
            key=f"{key}/haunch",
            name=name,
            kind=Kind.HAUNCH,
            part=SUPERSTRUCTURE,
            solid=solid,
            material=Material(Substance.CONCRETE, self.fc_ksi),
            frame=frame,
            work="concrete",
            variant=Kind.HAUNCH.value,
            span=span,
            girder=girder,
            host=host,
            facts=facts,
        )

    def placer(self, host: Element, into: Assembly) -> BarPlacer:
        return BarPlacer(host, into, self.coated)
