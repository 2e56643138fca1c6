"""A footing, and the ground under a spread one."""

from typing import Annotated, Literal

from pydantic import Field

from spanwright.design.fields import Elevation, Feet, Ksf, Spaced, Table
from spanwright.design.supports.sizes import SectionSize


class Spread(Table):
    """The ground under a spread footing, from the soils report."""

    resistance_ksf: Annotated[Ksf, Field(gt=0)]
    """Factored bearing resistance."""
    service_resistance_ksf: Annotated[Ksf, Field(gt=0)] | None = None
    """Bearing pressure that keeps settlement within its limit."""
    friction: Annotated[float, Field(ge=0.2, le=1)] | None = None
    """Coefficient of friction under the footing."""
    rock: bool | None = None
    scour_elevation_ft: Elevation | None = None


class Footing(Table):
    """A rectangular footing."""

    length_ft: Annotated[Feet, Field(ge=2, le=400)] | None = None
    """Along the support."""
    width_ft: Annotated[Feet, Field(ge=2, le=100)] | None = None
    """Square to the support."""
    thickness_ft: SectionSize | None = None
    toe_ft: Feet | None = None
    """In front of an abutment's wall."""
    bottom_elevation_ft: Elevation | None = None
    continuous: bool | None = None
    """One footing under all the columns."""
    bars_along: Spaced | None = None
    """Bottom bars that run along the support."""
    bars_across: Spaced | None = None
    top_bars: Spaced | Literal["none"] | None = None
    """The top mat's main bars: along a footing under several columns, across one under a wall, else each way."""
    top_cross_bars: Spaced | None = None
    """The top bars square to those, under several columns or a wall."""
