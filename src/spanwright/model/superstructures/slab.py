"""The facts of a solid slab."""

from dataclasses import dataclass
from enum import IntEnum

from spanwright.model.superstructures.cast_in_place import CastInPlaceFacts


class SlabZone(IntEnum):
    """The strips of a slab's width that have main bars of their own, from the left (LRFD 4.6.2.1.4 and 4.6.2.3)."""

    LEFT = 0
    INTERIOR = 1
    RIGHT = 2

    @property
    def label(self) -> str:
        """Its word in a title or a key."""
        return self.name.lower()


@dataclass(frozen=True, eq=False, kw_only=True)
class SlabFacts(CastInPlaceFacts):
    """Of the superstructure part of a slab bridge."""

    edge_strip_ft: float  # the width of each edge strip
    top_cover_in: float
