"""A solid reinforced concrete slab, cast in place."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from spanwright.design.deck import BarrierInterior, Deck
from spanwright.design.fields import Count, Feet, Inches, InchesOrZero, Ksi, Spaced, Table
from spanwright.design.superstructures.cast_in_place import CastInPlace, PierBars, SpanBars


class StripSpan(SpanBars):
    """The bottom bars of one strip of a slab in one span."""

    bottom: Spaced | None = None
    """From support to support."""
    added: Spaced | Literal["none"] | None = None
    """Between those, and cut off."""


class SlabStrip(Table):
    """The main bars of the interior of a slab, or of both its edge strips."""

    spans: tuple[StripSpan, ...] = ()
    piers: tuple[PierBars, ...] = ()


class Slab(CastInPlace):
    """A solid reinforced concrete slab of even thickness, cast in place."""

    deck_key: ClassVar[str] = "superstructure"
    drawing_rules: ClassVar[tuple[str, ...]] = ("cast_in_place.slab.",)

    type: Literal["slab"]
    thickness_in: Annotated[Inches, Field(ge=10, le=48)] | None = None
    sacrificial_in: InchesOrZero | None = None
    """The top part that adds weight but no strength."""
    fc_ksi: Annotated[Ksi, Field(ge=2.4, le=10)] | None = None
    top_cover_in: Inches | None = None
    bottom_cover_in: Inches | None = None
    transverse_top: Spaced | None = None
    """The outer layer of the top mat. Spacing is measured along the bridge."""
    transverse_bottom: Spaced | None = None
    """Distribution bars, which lie on the main bars."""
    longitudinal_top: Spaced | None = None
    """From end to end."""
    edge_bars: Spaced | Literal["none"] | None = None
    """Hooked top bars added under each barrier, between the transverse bars."""
    edge_bar_length_ft: Feet | None = None
    """From the edge of the slab to their inner end."""
    barrier_bars: Spaced | None = None
    """Vertical bars of the barrier, and the dowels that tie it to the slab."""
    barrier_longitudinal: Spaced | None = None
    """Horizontal bars in each face of the barrier."""
    barrier_interior: BarrierInterior | Literal["none"] | None = None
    """Left out, it is designed unless `barrier_bars` or `edge_bars` is stated, which then run the whole length."""
    pads: Annotated[Count, Field(ge=3, le=200)] | None = None
    """How many pads are evenly spaced across the slab at each joint."""
    interior: SlabStrip = SlabStrip()
    edge: SlabStrip = SlabStrip()

    @property
    def deck(self) -> Deck:
        """The slab as the deck that it is. It may be thicker than a deck on girders, and so is not validated as one."""
        shared = {name: value for name, value in self if name in Deck.model_fields}
        return Deck.model_construct(
            **shared, overhang_bars=self.edge_bars, overhang_bar_length_ft=self.edge_bar_length_ft
        )
