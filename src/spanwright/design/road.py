"""The road: alignment, profile, cross section, and where the bridge stands on it."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from spanwright.design.fields import (
    Azimuth,
    Count,
    Elevation,
    Feet,
    Inches,
    Klf,
    Offset,
    Percent,
    Skew,
    Station,
    Table,
    Word,
)

MAX_SPANS = 100
Slope = Annotated[Percent, Field(ge=-0.12, le=0.12)]
SupportSkew = Annotated[Skew, Field(ge=-60, le=60)]
SidewalkWidth = Annotated[Feet, Field(ge=3, le=20)]


class Start(Table):
    """The first point of the alignment."""

    station_ft: Station
    northing_ft: Elevation = 0.0
    easting_ft: Elevation = 0.0


class Segment(Table):
    """A line, an arc (`radius`) or a clothoid (`start_radius`, `end_radius`; leave one out at a tangent)."""

    length_ft: Feet
    radius_ft: Feet | None = None
    start_radius_ft: Feet | None = None
    end_radius_ft: Feet | None = None
    turn: Word[Literal["left", "right"]] | None = None
    bearing_deg: Azimuth | None = None
    """Starting direction, where the segment is not tangent to the one before."""

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        spiral = self.start_radius_ft or self.end_radius_ft
        if self.radius_ft and spiral:
            raise ValueError("The segment is both an arc and a spiral. Give radius, or start_radius and end_radius.")
        if bool(self.radius_ft or spiral) != bool(self.turn):
            raise ValueError('A curve needs a radius and a turn. Give both, such as radius = "900 ft", turn = "left".')
        return self


class Equation(Table):
    """A station equation."""

    back_ft: Station
    ahead_ft: Station


class ProfilePoint(Table):
    """A point of vertical intersection."""

    station_ft: Station
    elevation_ft: Elevation
    curve_ft: Feet | None = None
    """Length of the parabola centred on this point."""
    region: Count | None = None
    """Where the station occurs twice, the stretch between equations that it is in, counting from 1."""


class Alignment(Table):
    """Horizontal and vertical geometry of the reference line."""

    name: str = ""
    crs: str | None = None
    """Coordinate system, such as "EPSG:6609"."""
    start: Start
    bearing_deg: Azimuth | None = None
    """Direction at the start. Left out, the plans show no bearing and the model runs east."""
    segments: tuple[Segment, ...] = ()
    """Left out, the alignment is one straight line."""
    equations: tuple[Equation, ...] = ()
    region: Count | None = None
    """Reads every station of this file as that stretch between equations numbers them, counting from 1. The plans still
    post the road's own stations."""
    profile: Annotated[tuple[ProfilePoint, ...], Field(min_length=2)]


class CustomBarrier(Table):
    """A single-slope concrete barrier of the office's own."""

    width_in: Annotated[Inches, Field(ge=10, le=36)]
    height_in: Annotated[Inches, Field(ge=24, le=90)]
    weight_klf: Klf | None = None
    """Left out, it is the weight of the outline."""


class CrossSlopes(Table):
    """Cross slopes at one station, each positive where the deck rises away from the profile grade line."""

    station_ft: Station
    left: Slope
    right: Slope


class Sidewalks(Table):
    """Raised sidewalks, each from a curb at the edge of the roadway to the barrier."""

    left_ft: SidewalkWidth | None = None
    """Width on the left, looking up-station."""
    right_ft: SidewalkWidth | None = None
    curb_height_in: Annotated[Inches, Field(ge=4, le=12)] | None = None

    @property
    def widths_ft(self) -> tuple[float, float]:
        """The left and the right width, with 0 for a side that has no sidewalk."""
        return self.left_ft or 0.0, self.right_ft or 0.0

    @model_validator(mode="after")
    def _some_side(self) -> Self:
        if not any(self.widths_ft):
            raise ValueError('Neither side has a sidewalk. Give left, right or both, such as left = "6 ft".')
        return self


class Roadway(Table):
    """The cross section of the road."""

    width_ft: Annotated[Feet, Field(ge=12, le=200)]
    """Between barrier faces, or curbs where there are sidewalks; centred on the alignment."""
    cross_slope: Annotated[Slope, Field(ge=0)] | None = None
    """Fall on each side of a crown on the profile grade line."""
    superelevation: Slope | None = None
    """One plane, falling toward the inside of the curve (to the right on a tangent)."""
    transitions: tuple[CrossSlopes, ...] = ()
    """Slopes at stations, varying linearly between them."""
    profile_offset_ft: Offset = 0.0
    """Offset of the profile grade line from the alignment."""
    barrier_backing_in: Annotated[Inches, Field(le=24)] | None = None
    """Concrete added to the back of each barrier. It is designed where adjacent boxes are wider than the deck needs."""
    barrier: str | CustomBarrier | None = None
    """A barrier of the standard, such as "42SS", or its width, height and weight."""
    sidewalks: Sidewalks | None = None

    @model_validator(mode="after")
    def _one_kind_of_slope(self) -> Self:
        if (self.cross_slope is not None) + (self.superelevation is not None) + bool(self.transitions) > 1:
            raise ValueError("The slope is given twice. Keep one of cross_slope, superelevation and transitions.")
        return self


class SpanLayout(Table):
    """Where the supports stand."""

    station_ft: Station
    """Station of the first support."""
    spans_ft: Annotated[tuple[Annotated[Feet, Field(ge=10, le=400)], ...], Field(min_length=1, max_length=MAX_SPANS)]
    """Along the alignment, between abutment bearing lines and pier centrelines."""
    skew_deg: SupportSkew = 0.0
    """From square or radial, such as "15 RHF"."""
