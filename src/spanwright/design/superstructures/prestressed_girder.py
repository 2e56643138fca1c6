"""Pretensioned I-girders under a composite deck."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from spanwright.design.deck import Bearing, Deck
from spanwright.design.fields import (
    Count,
    Counted,
    Feet,
    Inches,
    InchesOrZero,
    Spaced,
    Table,
)
from spanwright.design.superstructures.base import SuperstructureTable
from spanwright.design.superstructures.precast import (
    GirderConcrete,
    GirderDesign,
    Stirrups,
    Strands,
    Truck,
)


class Continuity(Table):
    """Steel that makes the girders continuous over one pier."""

    support: Count
    bars: Spaced | None = None
    """Added to the top mat, across the whole deck."""
    back_ft: Feet | None = None
    """From the pier centreline to the cut-off in the span behind."""
    ahead_ft: Feet | None = None
    stagger_ft: Feet | None = None
    """Every other bar stops this much short behind, and the rest ahead. With cut-offs stated it is not designed."""
    connection: Counted | None = None
    """Hooked bars from each girder's bottom flange into the diaphragm, for positive moment."""
    connection_length_ft: Feet | None = None
    """Their embedment in the girder."""
    connection_projection_in: Annotated[Inches, Field(ge=4)] | None = None
    """From the girder's end to the outside of their hooks."""


class Erection(Table):
    """How the girders of one span are braced until the deck has hardened. Their ends are always braced."""

    span: Count
    bracing_lines: Annotated[int, Field(ge=0, le=20, strict=True)] | None = None
    """Of temporary bracing across all the girders, evenly spaced between the bearings."""
    diagonals: bool | None = None
    """Whether diagonals in plan join those lines in one bay, so that two girders carry the wind as a truss."""
    braced_on_crane: bool | None = None
    """Whether a girder's ends are braced before the crane lets go of it."""


class PrestressedGirder(SuperstructureTable):
    """Pretensioned I-girders under a composite deck."""

    takes_sidewalks: ClassVar[bool] = True
    has_precast_section: ClassVar[bool] = True
    drawing_rules: ClassVar[tuple[str, ...]] = ("details.steel_diaphragm.", "details.girder.")

    type: Literal["prestressed-girder"]
    section: str
    """A catalog section, such as "54W" or "AASHTO III"."""
    girders: Annotated[Count, Field(ge=3, le=40)]
    spacing_ft: Feet
    deck: Deck = Deck()
    continuous: bool = False
    """Made continuous for live load; otherwise there is a deck joint at each pier."""
    joints: tuple[Count, ...] | None = None
    """Piers of a continuous bridge that have a deck joint, numbered as supports from 1."""
    haunch_in: InchesOrZero | None = None
    """Haunch at midspan on the girder centreline, also taken for weight and stiffness."""
    diaphragms: Annotated[int, Field(ge=0, le=10)] | None = None
    """Lines of steel diaphragms within each span."""
    end_to_bearing_in: Inches | None = None
    concrete: GirderConcrete = GirderConcrete()
    strands: Strands = Strands()
    stirrups: Stirrups = Stirrups()
    truck: Truck = Truck()
    designs: tuple[GirderDesign, ...] = ()
    continuity: tuple[Continuity, ...] = ()
    erection: tuple[Erection, ...] = ()
    bearings: tuple[Bearing, ...] = ()
