"""Tables that pretensioned I-girders and boxes share."""

from typing import Annotated, Literal, Protocol

from pydantic import Field

from spanwright.design.deck import Bearing, Deck
from spanwright.design.fields import BarSize, Count, Counted, Feet, Inches, InchesOrZero, Kcf, Ksi, Spaced, Table, Unit


class GirderConcrete(Table):
    """Concrete of a precast girder."""

    fc_ksi: Annotated[Ksi, Field(ge=4, le=15)] | None = None
    fci_ksi: Annotated[Ksi, Field(ge=3, le=15)] | None = None
    """Strength at transfer."""
    weight_kcf: Annotated[Kcf, Field(ge=0.135, le=0.165)] | None = None


class StraightRow(Table):
    """Straight strands at one height."""

    height_in: Inches
    count: Count
    debonded: tuple[Feet, ...] = ()
    """One length, from the girder end, for each symmetric pair of this row's strands that is debonded."""


class HarpedRow(Table):
    """Strands that rise in the web toward the girder ends."""

    height_in: Inches
    """Between the harp points."""
    end_height_in: Inches
    count: Count


class Strands(Table):
    """A strand pattern. With no rows given, it is designed."""

    diameter_in: Inches | None = None
    straight: tuple[StraightRow, ...] = ()
    harped: tuple[HarpedRow, ...] = ()
    harp_point: Annotated[float, Field(ge=0.1, le=0.5)] | None = None
    """From the bearing, as a fraction of the span."""
    hold_downs: Annotated[Count, Field(le=4)] | None = None
    """Devices that share the harped strands at each harp point."""
    temporary: Annotated[int, Field(ge=0, le=8, multiple_of=2, strict=True)] | None = None
    """Strands in the top flange of an I-girder, for lifting and hauling. They are cut once the girder is braced."""


class Truck(Table):
    """The rig that hauls a girder. What is left out is that of the first of the standard's trucks that serves."""

    roll_stiffness_kipft: Annotated[float, Field(ge=400, le=40_000), Unit("kip-ft")] | None = None
    """For each radian of roll, of all the axles together, such as "40500 kip-in"."""
    track_in: Annotated[Inches, Field(ge=48, le=240)] | None = None
    """Between the centres of the left and the right tires."""
    roll_centre_in: Annotated[Inches, Field(le=48)] | None = None
    """Above the road."""
    bunk_height_in: Annotated[Inches, Field(ge=48, le=120)] | None = None
    """From the road to the girder's soffit."""


class StirrupZone(Table):
    """A run of equal stirrup spaces."""

    spaces: Count
    spacing_in: Inches


class Stirrups(Table):
    """Two-leg stirrups, the same from each end of the girder."""

    size: BarSize | None = None
    end_size: BarSize | None = None
    """Of the first stirrup and those of the first zone, which resist splitting."""
    first_in: Inches | None = None
    """From the girder end to the first stirrup."""
    zones: tuple[StirrupZone, ...] = ()
    """In order from the first stirrup."""
    middle_spacing_in: Inches | None = None
    """Greatest spacing between the last zones of the two ends."""


class Haunch(Table):
    """Haunch depths on the girder centreline."""

    start_in: InchesOrZero | None = None
    """At the first bearing. With `end`, it sets the seat elevations."""
    end_in: InchesOrZero | None = None
    section_in: InchesOrZero | None = None
    """Depth counted in the composite section."""
    weight_in: InchesOrZero | None = None
    """Uniform depth counted as dead load."""


class GirderDesign(Table):
    """Values for the girders of one span, which override those given for the whole superstructure."""

    span: Count
    girders: tuple[Count, ...] = ()
    """Left out, every girder of the span."""
    concrete: GirderConcrete = GirderConcrete()
    strands: Strands = Strands()
    stirrups: Stirrups = Stirrups()
    confinement: Spaced | None = None
    """Ties around the strands, for 1.5 depths from each end."""
    flange_ties: Spaced | None = None
    """In an I-girder, in place of those ties as far as a quarter of the depth past each pad. Designed from 2024 on."""
    top_bars: Counted | None = None
    """Longitudinal bars in the top flange."""
    bottom_bars: Counted | Literal["none"] | None = None
    """Bars added in the bottom flange at each end, for the longitudinal tie."""
    bottom_bar_length_ft: Feet | None = None
    lifting_point_ft: Feet | None = None
    """From the girder end."""
    bunk_point_ft: Feet | None = None
    """From the girder end to its support on the truck."""
    truck: Truck = Truck()
    haunch: Haunch = Haunch()


class PrecastTable(Protocol):
    """The keys that the table of every pretensioned superstructure has."""

    @property
    def girders(self) -> int: ...
    @property
    def deck(self) -> Deck: ...
    @property
    def end_to_bearing_in(self) -> float | None: ...
    @property
    def concrete(self) -> GirderConcrete: ...
    @property
    def strands(self) -> Strands: ...
    @property
    def stirrups(self) -> Stirrups: ...
    @property
    def truck(self) -> Truck: ...
    @property
    def designs(self) -> tuple[GirderDesign, ...]: ...
    @property
    def bearings(self) -> tuple[Bearing, ...]: ...
