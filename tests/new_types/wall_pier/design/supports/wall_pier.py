"""A wall pier."""

from typing import Literal

from spanwright.design.supports.bodies import Wall
from spanwright.design.supports.parts import OnAnyFoundation


class WallPier(OnAnyFoundation):
    """One wall from the seats down to its footing, with no cap and no columns."""

    type: Literal["wall-pier"]
    wall: Wall = Wall()
    """Its back is the face toward the lower stations."""
