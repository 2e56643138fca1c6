"""What the detailer needs to know of a calculated slab."""

from dataclasses import dataclass

from spanwright.calc.cast_in_place.full_width import CastResult
from spanwright.design.superstructures.slab import Slab


@dataclass(frozen=True, eq=False, kw_only=True)
class SlabResult(CastResult):
    """A calculated slab, with the width of its edge strips."""

    spec: Slab
    edge_ft: float  # width of each edge strip
