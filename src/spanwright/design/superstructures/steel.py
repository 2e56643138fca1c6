"""The tables that every type of steel I-girder shares."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from spanwright.design.deck import Bearing, Deck
from spanwright.design.fields import Count, Feet, Inches, Kip, Ksi, Spaced, Table
from spanwright.design.superstructures.base import SuperstructureTable

Thickness = Annotated[Inches, Field(ge=0.25, le=4)]


class PlateSize(Table):
    """The cross section of a plate."""

    width_in: Annotated[Inches, Field(ge=3, le=60)]
    thickness_in: Thickness


class FlangePlate(PlateSize):
    """One plate of a flange."""

    length_ft: Feet | None = None
    """Left out of the last plate, which runs to the end of the field section."""


class FlangeSplice(Table):
    """One outer and two inner plates, as wide as the narrower flange allows."""

    outer_in: Thickness | None = None
    inner_in: Thickness | None = None
    rows: Annotated[Count, Field(le=40)] | None = None
    """Rows of bolts across the flange, on each side of the joint."""


class WebSplice(Table):
    """A plate on each face of the web."""

    thickness_in: Thickness | None = None
    columns: Annotated[Count, Field(ge=2, le=8)] | None = None
    """Vertical lines of bolts on each side of the joint."""
    rows: Annotated[Count, Field(ge=2, le=60)] | None = None


class Splice(Table):
    """A bolted field splice."""

    top: FlangeSplice = FlangeSplice()
    bottom: FlangeSplice = FlangeSplice()
    web: WebSplice = WebSplice()


class FieldSection(Table):
    """One shipping length, the same in every girder."""

    number: Count
    """From 1 at the start of the bridge. A field splice or a deck joint begins the next."""
    web_in: Thickness | None = None
    """Thickness."""
    top: tuple[FlangePlate, ...] = ()
    """In order of station."""
    bottom: tuple[FlangePlate, ...] = ()
    splice: Splice = Splice()
    """At its up-station end."""


class SteelSpan(Table):
    """What is fixed to the girders of one span. Distances are from its first bearing."""

    span: Count
    cross_frames: tuple[Feet, ...] | None = None
    """Where square frames are staggered on a skew, the distance is that of the middle of the bay."""
    splices: tuple[Feet, ...] | None = None
    stiffeners: tuple[Feet, ...] | None = None
    """Transverse stiffeners other than the connection plates of the cross frames."""
    stud_pitches: Annotated[tuple[Annotated[Inches, Field(ge=2)], ...], Field(min_length=1)] | None = None
    """The greatest pitch in each of so many equal parts of the span."""
    start_stiffeners: PlateSize | None = None
    """The pair of bearing stiffeners."""
    end_stiffeners: PlateSize | None = None
    """Only where the girder ends."""


class Studs(Table):
    """Welded shear studs."""

    diameter_in: Annotated[Inches, Field(ge=0.5, le=1)] | None = None
    height_in: Inches | None = None
    per_row: Annotated[Count, Field(ge=2, le=8)] | None = None


class PierBars(Table):
    """Bars added to the top mat over one pier, across the whole deck."""

    support: Count
    bars: Spaced | None = None
    back_ft: Feet | None = None
    """From the pier centreline to the cut-off in the span behind."""
    ahead_ft: Feet | None = None


class SteelGirderTable(SuperstructureTable):
    """The keys of straight steel I-girders under a composite deck. Each type narrows `type` to its own name."""

    girder_variant: ClassVar[str]  # the variant of its webs in the model, which the elevation letters before "girder"

    type: str
    girders: Annotated[Count, Field(ge=3, le=40)]
    spacing_ft: Annotated[Feet, Field(ge=3.5, le=16)]
    deck: Deck = Deck()
    web_depth_in: Annotated[Inches, Field(ge=30, le=144)] | None = None
    fy_ksi: Annotated[Ksi, Field(ge=36, le=70)] | None = None
    """Of all plates."""
    continuous: bool = True
    """Otherwise there is a deck joint at each pier."""
    joints: tuple[Count, ...] | None = None
    """Piers of a continuous bridge that have a deck joint, numbered as supports from 1."""
    haunch_in: Annotated[Inches, Field(le=12)] | None = None
    """From the top of the web to the underside of the deck."""
    end_to_bearing_in: Annotated[Inches, Field(ge=4, le=36)] | None = None
    web_weld_in: Annotated[Inches, Field(le=1)] | None = None
    """The leg of the fillets that join the web to the flanges."""
    bolt_diameter_in: Inches | None = None
    faying_surface: Literal["A", "B"] | None = None
    """The class of the surfaces in the field splices. B is blast-cleaned, and bare or under a Class B coating."""
    hold_down_kip: Kip | None = None
    """The factored uplift for which each girder is tied down or ballasted at its supports while the deck is cast."""
    studs: Studs = Studs()
    stiffener: PlateSize | None = None
    """Transverse stiffeners and connection plates."""
    cross_frame_angle: str | None = None
    """Of the frames in the spans, such as "L4x4x3/8"."""
    support_frame_angle: str | None = None
    """Of the cross frames on the bearing lines."""
    spans: tuple[SteelSpan, ...] = ()
    sections: tuple[FieldSection, ...] = ()
    continuity: tuple[PierBars, ...] = ()
    bearings: tuple[Bearing, ...] = ()
    """A continuous pier has one line, at the start of the span ahead."""
