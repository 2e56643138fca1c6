"""The ranges of the sizes of a support's parts."""

from typing import Annotated

from pydantic import Field

from spanwright.design.fields import Feet, Inches

# These bounds catch a mistyped value. They are not limits of design.
MAX_IN_A_ROW = 120  # piles or shafts
MAX_COLUMNS = 20
SectionSize = Annotated[Feet, Field(ge=1, le=16)]  # a width, depth or diameter of a cap, column or footing
Thickness = Annotated[Inches, Field(ge=8, le=192)]  # of a wall or a wing
