"""The concrete, cover, laps and stock length by which a deck and all that is cast with it are detailed."""

from dataclasses import dataclass
from functools import cached_property

from spanwright.calc.bar_rules import superstructure_bars
from spanwright.calc.concrete.bar_rules import BarRules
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
    """The detailing rules of one bridge's superstructure."""

    calculation: BridgeCalculation

    @property
    def standard(self) -> Standard:
        return self.calculation.job.standard

    @property
    def layout(self) -> Layout:
        return self.calculation.job.layout

    @property
    def deck(self) -> Deck:
        """The deck's design, with every value stated."""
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
        """The cover, coating, lap and development rules that the calculation used."""
        return superstructure_bars(self.calculation.job, self.fc_ksi)

    @property
    def cover_in(self) -> float:
        """The clear cover in barriers, diaphragms and the edges of the deck."""
        return self.bars.cover_in

    @property
    def stock_ft(self) -> float:
        """The longest bar that may be ordered."""
        return self.standard.quantity("materials.stock_length", "ft")

    @property
    def coated(self) -> bool:
        return self.bars.coated

    def lap_in(self, size: int, *, top: bool = False, cover_in: float | None = None, spacing_in: float = 6.0) -> float:
        """The lap splice length, to the next inch. A `top` bar has over 12 in of fresh concrete below it."""
        return self.bars.lap_in(size, top=top, cover_in=cover_in, spacing_in=spacing_in)

    def mat_depths_in(self) -> tuple[float, float]:
        """The depths from the surface to the undersides of the top mat and of the bottom longitudinal bars."""
        deck = self.deck
        top_outer_in, top_inner_in, bottom_outer_in = (
            BARS[resolved(bars).size].diameter_in
            for bars in (deck.transverse_top, deck.longitudinal_top, deck.transverse_bottom)
        )
        top_in = resolved(deck.top_cover_in) + top_outer_in + top_inner_in
        return top_in, self.thickness_ft * 12 - resolved(deck.bottom_cover_in) - bottom_outer_in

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
        """What adds bars to an element of the superstructure."""
        return BarPlacer(host, into, self.coated)
