"""The ranges of the sizes of a support's parts."""

from typing import Annotated

from pydantic import Field

from spanwright.design.fields import Feet, Inches

MAX_IN_A_ROW = 120

MAX_COLUMNS = 20

Across = Annotated[Feet, Field(ge=1, le=16)]

Thickness = Annotated[Inches, Field(ge=8, le=192)]
