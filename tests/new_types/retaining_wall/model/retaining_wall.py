"""A cantilever retaining wall beside a road."""

from dataclasses import dataclass
from enum import auto
from typing import ClassVar

from spanwright.model.reinforcement import BarRole
from spanwright.model.structure import Structure


class RetainingWallBar(BarRole):
    """The bars of a retaining wall."""

    VERTICAL = auto()
    HORIZONTAL = auto()
    FOOTING = auto()


@dataclass(frozen=True, eq=False, kw_only=True)
class RetainingWall(Structure):
    """Its one part has x along the wall, y into the fill and z the elevation."""

    type: ClassVar[str] = "retaining-wall"
    noun: ClassVar[str] = "wall"
    priced_surface: ClassVar[str] = "wall face"
