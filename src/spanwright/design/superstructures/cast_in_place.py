"""Tables that cast-in-place slabs and T-beams share."""

from typing import Annotated, Literal

from pydantic import Field

from spanwright.design.deck import Bearing
from spanwright.design.fields import BarSize, Count, Feet, Inches, Spaced, Table, Unit
from spanwright.design.superstructures.base import SuperstructureTable

FeetOrZero = Annotated[float, Field(ge=0), Unit("ft")]
_Spacing = Annotated[Inches, Field(ge=2)]


class SpanBars(Table):
    """The bottom bars of one span."""

    span: Count
    added_start_ft: FeetOrZero | None = None
    """From the first bearing line, or pier centreline, to where the added bars begin."""
    added_end_ft: FeetOrZero | None = None
    """From where they stop to the second."""


class StemStirrups(Table):
    """Closed two-leg stirrups: a zone at each end of the span, and the middle between them."""

    size: BarSize | None = None
    start_spacing_in: _Spacing | None = None
    start_zone_ft: FeetOrZero | None = None
    """From the first bearing line, or pier centreline."""
    middle_spacing_in: _Spacing | None = None
    end_spacing_in: _Spacing | None = None
    end_zone_ft: FeetOrZero | None = None


class PierBars(Table):
    """Top bars over one continuous pier, between those of the top mat."""

    support: Count
    bars: Spaced | Literal["none"] | None = None
    back_ft: Feet | None = None
    """From the pier centreline to the furthest cut-off in the span behind."""
    ahead_ft: Feet | None = None
    stagger_ft: FeetOrZero | None = None
    """Every other bar stops this much short behind, and the rest ahead."""


class CastInPlace(SuperstructureTable):
    """A superstructure cast on falsework. It is dowelled to its supports, and rests on pads only at a deck joint."""

    continuous: bool = True
    """Otherwise there is a deck joint at each pier."""
    joints: tuple[Count, ...] | None = None
    """Piers of a continuous bridge that have a deck joint, numbered as supports from 1."""
    bearings: tuple[Bearing, ...] = ()
