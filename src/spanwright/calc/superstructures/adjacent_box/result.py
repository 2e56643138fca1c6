"""What the detailer needs to know of a calculated box bridge."""

from dataclasses import dataclass

from spanwright.calc.precast.result import PrecastResult
from spanwright.design.superstructures.adjacent_box import AdjacentBox
from spanwright.geometry.frame import Array


@dataclass(frozen=True, eq=False, kw_only=True)
class BoxResult(PrecastResult):
    """The designed boxes of a bridge. Places along a box are measured from its start end, and listed by span."""

    spec: AdjacentBox
    tendons_ft: tuple[Array, ...]
    voids_ft: tuple[Array, ...]  # rows of from and to
    edge_drop_in: float  # of an overhang below the top of its box; 0 where there is no overhang
    tendon_strand_in2: float
    tendon_force_kip: float  # of a whole tendon, after seating
