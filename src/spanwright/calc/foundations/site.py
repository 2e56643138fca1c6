"""Where a foundation stands: its ground and water, any fill that it retains, and the basis of its design.

Places are in the foundation's own frame: x along its length, y square to that, z the elevation.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.findings import Findings
from spanwright.calc.lrfd.earth import Thrust, earth_thrust, surcharge_thrust
from spanwright.geometry.frame import Array
from spanwright.standards.standard import Standard

NO_FLOOD_FT = -1e6  # stands for a high water that reaches nothing


@dataclass(frozen=True, kw_only=True)
class Backfill:
    """Level, drained fill against one face of a wall."""

    toe_side: Literal[-1, 1]  # the sign of y in front of the wall, which is the way that the fill pushes
    top_ft: float  # the elevation of its surface
    equivalent_fluid_kcf: float  # its active pressure for each foot of depth
    surcharge_ft: Callable[[float], float]  # heq, the soil that stands for traffic, for a wall's height. LRFD 3.11.6.4

    def thrusts(self, top_depth_ft: float, bottom_depth_ft: float) -> tuple[Thrust, Thrust]:
        """EH and LS on one foot of wall, between two depths below the surface."""
        band = {"equivalent_fluid_kcf": self.equivalent_fluid_kcf, "top_ft": top_depth_ft, "bottom_ft": bottom_depth_ft}
        return earth_thrust(**band), surcharge_thrust(heq_ft=self.surcharge_ft(bottom_depth_ft), **band)


@dataclass(frozen=True, eq=False, kw_only=True)
class GroundConditions:
    """The ground and the water at a foundation. The soil's resistances and layers are in the foundation's table."""

    finished_ft: float  # the elevation of the finished ground; where fill is retained, that in front of the wall
    soil_kcf: float
    profile_ft: Array | None = None  # rows of y and elevation, where the ground is not level. Contours run along x
    backfill: Backfill | None = None
    high_water_ft: float = NO_FLOOD_FT
    in_stream: bool = False  # whether a flood reaches it, and so may scour it
    scoured: bool = True  # whether any scour that the foundation's table states has happened

    @property
    def toe_side(self) -> int:
        """The sign of y in front of the retained fill; 0 where there is none."""
        return self.backfill.toe_side if self.backfill else 0

    def elevation_ft(self, y_ft: float | Array) -> Array:
        """The elevation of the ground at these places, before any scour."""
        if self.profile_ft is None:
            return np.full(np.shape(y_ft), self.finished_ft)
        return np.asarray(np.interp(y_ft, *self.profile_ft.T))

    def lowest_ft(self, edges_y_ft: tuple[float, float]) -> float:
        """The lowest ground over a footing with these edges. Retained fill is never lower than the ground in front."""
        low = max(edges_y_ft[0], 0.0) if self.toe_side > 0 else edges_y_ft[0]
        high = min(edges_y_ft[1], 0.0) if self.toe_side < 0 else edges_y_ft[1]
        breaks = () if self.profile_ft is None else self.profile_ft[:, 0]
        return min(self.finished_ft, float(self.elevation_ft(np.clip([low, *breaks, high], low, high)).min()))

    def after_scour_ft(self, scour_elevation_ft: float | None) -> float:
        """The elevation of the ground after this scour; the finished ground if there is none, or none yet."""
        if scour_elevation_ft is None or not self.scoured:
            return self.finished_ft
        return min(self.finished_ft, scour_elevation_ft)


@dataclass(frozen=True, eq=False, kw_only=True)
class FoundationSite:
    """All that the design of a footing or of piles needs, besides its tables and its loads."""

    name: str  # of the structure on it, which heads the names of its members: "Wall A"
    key: str  # of that structure's table in the design file, for messages
    basis: DesignBasis
    ground: GroundConditions
    piles_exposed: bool = False  # whether the piles stand in air or water as built, and so corrode faster
    test_piles: int = 0  # how many of its piles are test piles, unless their table says

    @property
    def standard(self) -> Standard:
        """The owner's rules."""
        return self.basis.standard

    @cached_property
    def before_scour(self) -> "FoundationSite":
        """The same site with its ground as built."""
        return replace(self, ground=replace(self.ground, scoured=False))

    def unstated_scour(self, table_name: str, scour_elevation_ft: float | None) -> Findings:
        """A warning for a foundation in a stream whose table, such as "piles", states no scour."""
        if scour_elevation_ft is not None or not self.ground.in_stream:
            return Findings()
        warning = (
            f"{self.name} stands in the stream, and is designed for no scour. "
            f"State {self.key}.{table_name}.scour_elevation from the hydraulic report (LRFD 2.6.4.4.2)."
        )
        return Findings(warnings=(warning,))
