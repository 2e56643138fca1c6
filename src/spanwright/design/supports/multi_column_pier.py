"""A multi-column pier."""

from typing import Annotated, Literal

from pydantic import Field

from spanwright.design.fields import Count, Feet
from spanwright.design.supports.bodies import Cap
from spanwright.design.supports.columns import Column, CrashWall
from spanwright.design.supports.parts import OnAnyFoundation
from spanwright.design.supports.sizes import MAX_COLUMNS


class MultiColumnPier(OnAnyFoundation):
    """A cap on round columns. They stand on pile or spread footings, or each on one drilled shaft."""

    type: Literal["multi-column-pier"]
    columns: Annotated[Count, Field(ge=2, le=MAX_COLUMNS)] | None = None
    column_spacing_ft: Annotated[Feet, Field(ge=2, le=100)] | None = None
    protected: bool | None = None
    """Whether a TL-5 barrier or an embankment shields it. Left out, it is designed for collision in the clear zone."""
    cap: Cap = Cap()
    column: Column = Column()
    crash_wall: CrashWall | None = None
    """Left out, there is one only close to a track."""
