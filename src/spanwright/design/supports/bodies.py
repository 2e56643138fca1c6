"""The caps, walls and wings of supports."""

from typing import Annotated, Literal

from pydantic import Field

from spanwright.design.fields import Count, Counted, Feet, Spaced, Table
from spanwright.design.supports.sizes import SectionSize, Thickness


class Cap(Table):
    """A cap beam, level underneath and stepped for the seats."""

    length_ft: Annotated[Feet, Field(ge=4, le=400)] | None = None
    width_ft: SectionSize | None = None
    depth_ft: Annotated[Feet, Field(ge=1, le=30)] | None = None
    """Under the lowest seat."""
    end_depth_ft: SectionSize | None = None
    """At the tips of a hammerhead, whose underside rises from the stem."""
    top_bars: Counted | None = None
    bottom_bars: Counted | None = None
    between_piles: Counted | None = None
    """Short bottom bars in each bay between piles, where the others leave too wide a gap to control cracks."""
    layers: Annotated[Count, Field(le=3)] | None = None
    """Most layers that the top bars, or the bottom bars, are laid in."""
    side_bars: Spaced | None = None
    """Horizontal bars in each face."""
    back_bars: Spaced | None = None
    """At an abutment, those of the face against the fill, which hold the wings. Left out, they are `side_bars` where
    those are stated."""
    stirrups: Spaced | None = None
    stirrup_legs: Literal[2, 4, 6] | None = None


class Wall(Table):
    """A wall that retains fill."""

    thickness_in: Thickness | None = None
    back_bars: Spaced | None = None
    """Vertical, in the face against the fill."""
    front_bars: Spaced | None = None
    horizontal_bars: Spaced | None = None
    """In each face."""
    back_horizontal_bars: Spaced | None = None
    """Those of the face against the fill. Left out, they are `horizontal_bars`, unless those are left out too and the
    wall holds wings."""


class Wings(Table):
    """The two wings of an abutment, parallel to the road and under its barriers."""

    length_ft: Feet | None = None
    """From the back face of the abutment."""
    tip_depth_ft: Annotated[Feet, Field(ge=1, le=100)] | None = None
    """At the free end. The underside never falls below that of the body, so a great depth makes it level."""
    thickness_in: Thickness | None = None
    back_bars: Spaced | None = None
    """Horizontal, in the face against the fill."""
    upper_back_bars: Spaced | None = None
    """Those of them that lie above the seats. Left out, they are `back_bars` where those are stated."""
    front_bars: Spaced | None = None
    vertical_bars: Spaced | None = None
    """In each face."""
    back_vertical_bars: Spaced | None = None
    """Those of the face against the fill. Left out, they are `vertical_bars` where those are stated."""
    top_bars: Counted | None = None
    walls_beyond: bool | None = None
    """Whether separate retaining walls hold the fill past the wings, which may then be shorter than its slope.
    Left out, true only where the longest wing would be too short."""
