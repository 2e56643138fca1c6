"""Reinforced concrete T-beams, cast in place with their deck."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from spanwright.design.deck import Deck
from spanwright.design.fields import Count, Counted, Feet, Inches, Spaced, Table
from spanwright.design.superstructures.cast_in_place import CastInPlace, PierBars, SpanBars, StemStirrups


class StemSpan(SpanBars):
    """The bars of one stem in one span."""

    bottom: Counted | None = None
    """From support to support."""
    added: Counted | Literal["none"] | None = None
    """In layers over those, and cut off."""
    stirrups: StemStirrups = StemStirrups()


class Stem(Table):
    """The bars of every interior beam, or of both exterior beams."""

    spans: tuple[StemSpan, ...] = ()
    piers: tuple[PierBars, ...] = ()


class TBeam(CastInPlace):
    """Reinforced concrete T-beams, cast in place with their deck and of its concrete."""

    end_diaphragm_rule: ClassVar[str] = "cast_in_place.t_beam.diaphragm_"
    drawing_rules: ClassVar[tuple[str, ...]] = ("cast_in_place.t_beam.",)

    type: Literal["t-beam"]
    girders: Annotated[Count, Field(ge=3, le=40)]
    spacing_ft: Feet
    depth_in: Annotated[Inches, Field(ge=18, le=96)] | None = None
    """From the top of the deck to the soffit."""
    stem_width_in: Annotated[Inches, Field(ge=10, le=48)] | None = None
    stem_cover_in: Annotated[Inches, Field(le=3.5)] | None = None
    """To the stirrups."""
    deck: Deck = Deck()
    diaphragms: Annotated[int, Field(ge=0, le=10)] | None = None
    """Lines of concrete diaphragms within each span. There is also one at every support."""
    side_bars: Spaced | None = None
    """Along each face of a stem."""
    interior: Stem = Stem()
    exterior: Stem = Stem()
