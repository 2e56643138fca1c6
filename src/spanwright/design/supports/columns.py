"""The columns or the stem of a pier."""

from typing import Annotated

from pydantic import Field

from spanwright.design.fields import Counted, Feet, Spaced, Table
from spanwright.design.supports.sizes import SectionSize


class Column(Table):
    """A round column."""

    diameter_ft: SectionSize | None = None
    bars: Counted | None = None
    ties: Spaced | None = None
    spiral: bool | None = None
    """Whether the ties are one spiral, at that pitch."""


class Stem(Table):
    """The rectangular stem of a hammerhead pier."""

    length_ft: Annotated[Feet, Field(ge=2, le=200)] | None = None
    """Along the support."""
    thickness_ft: SectionSize | None = None
    bars: Spaced | None = None
    """Vertical bars, round all four faces."""
    ties: Spaced | None = None


class CrashWall(Table):
    """A wall on the footing of a multi-column pier, on which the columns stand."""

    height_ft: Annotated[Feet, Field(ge=2, le=40)] | None = None
    """Over the rail or the pavement."""
    thickness_ft: SectionSize | None = None
    vertical_bars: Spaced | None = None
    """In each face."""
    horizontal_bars: Spaced | None = None
    """In each face."""
