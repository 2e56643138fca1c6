"""What is fixed about one support before it is designed: its place, its seats and its materials."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, radians, sin
from typing import Any, TypeVar

import numpy as np

from spanwright.calc.bar_rules import support_basis
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.concrete.basis import ConcretePart, DesignBasis
from spanwright.calc.findings import Findings
from spanwright.calc.foundations.site import NO_FLOOD_FT, Backfill, FoundationSite, GroundConditions
from spanwright.calc.job import Job
from spanwright.calc.lrfd.earth import abutment_surcharge_ft, active_coefficient
from spanwright.calc.results import SuperstructureResult, SupportReactions
from spanwright.calc.supports.founding.pile_tests import tested_pile_count
from spanwright.calc.supports.loads.traffic import SupportTraffic
from spanwright.design.supports.parts import SupportBase
from spanwright.geometry.frame import Array
from spanwright.geometry.layout import SupportLine
from spanwright.model.checks import Check
from spanwright.standards.standard import Standard

S = TypeVar("S", bound=SupportBase)


@dataclass(frozen=True, eq=False)
class SupportContext:
    job: Job
    superstructure: SuperstructureResult
    index: int
    scoured: bool = True  # whether any stated scour has happened

    @property
    def standard(self) -> Standard:
        return self.job.standard

    @property
    def line(self) -> SupportLine:
        return self.job.layout.supports[self.index]

    @property
    def reactions(self) -> SupportReactions:
        return self.superstructure.support_reactions[self.index]

    @property
    def key(self) -> str:
        return f"supports[{self.index + 1}]"

    @property
    def span_side(self) -> int:
        """The sign of y on the span side of an abutment; 0 at a pier."""
        return 1 if self.index == 0 else -1 if self.index == len(self.job.layout.supports) - 1 else 0

    @property
    def skew_sin_cos(self) -> tuple[float, float]:
        """The direction of the road, in the support's frame."""
        skew = radians(self.line.skew_deg)
        return sin(skew), cos(skew)

    @cached_property
    def seats_ft(self) -> Array:
        """x, y and z of each seat."""
        return np.array([(seat.x_ft, seat.y_ft, seat.elevation_ft) for seat in self.reactions.seats])

    @cached_property
    def reaches_ft(self) -> Array:
        return np.array([seat.reach_ft for seat in self.reactions.seats])

    @cached_property
    def seat_ft(self) -> float:
        """The lowest seat."""
        return float(self.seats_ft[:, 2].min())

    @cached_property
    def deck_edges_ft(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """x of the deck's two edges on the support line, and dx/dy of each."""
        layout, frame = self.job.layout, self.line.frame
        near, far = (frame.local(layout.point_on(frame.moved(y=y), layout.edges_ft))[:, 0] for y in (-1.0, 1.0))
        (left, right), (left_slope, right_slope) = ((near + far) / 2).tolist(), ((far - near) / 2).round(9).tolist()
        return (left, right), (left_slope, right_slope)

    @cached_property
    def ground_ft(self) -> float:
        """Finished ground; at an abutment, the berm, which is kept below the seats."""
        if self.span_side:
            ground = float(self.job.layout.ground(self.line.station_ft))
            return min(ground, self.seat_ft - self.standard.quantity("abutment.berm_below_seat", "ft"))
        return float(self.job.layout.ground(self.line.station_ft + np.array([-3.0, 0.0, 3.0])).min())

    @cached_property
    def road_ft(self) -> float:
        """The mean elevation of the roadway over the seats."""
        return float(self.seats_ft[:, 2].mean()) + self.reactions.depth_ft

    @cached_property
    def ground(self) -> GroundConditions:
        """The ground, the water and an abutment's backfill, in the support's frame. Contours follow the support.

        With no high water stated, a stream reaches every pier and no abutment.
        """
        stations_ft, elevations_ft = self.job.layout.ground_ft.T
        is_stream, backfill = self.job.design.site.crossing.type == "stream", None
        if self.span_side:
            backfill = Backfill(
                toe_side=1 if self.span_side > 0 else -1,
                top_ft=self.road_ft,
                equivalent_fluid_kcf=self.equivalent_fluid_kcf,
                surcharge_ft=_abutment_surcharge_ft,
            )
        return GroundConditions(
            finished_ft=self.ground_ft,
            soil_kcf=self.soil_kcf,
            profile_ft=np.column_stack([(stations_ft - self.line.station_ft) * self.skew_sin_cos[1], elevations_ft]),
            backfill=backfill,
            high_water_ft=self.high_water_ft,
            in_stream=is_stream and (not self.span_side or self.high_water_ft > self.ground_ft),
            scoured=self.scoured,
        )

    @cached_property
    def basis(self) -> DesignBasis:
        """The rules and materials of its concrete."""
        return support_basis(self.job, self.index, fc_ksi=self.fc_ksi, under_joint=self.reactions.joint)

    @cached_property
    def foundation_site(self) -> FoundationSite:
        """What the design of its footings and piles needs to know of it."""
        return FoundationSite(
            name=self.line.name,
            key=self.key,
            basis=self.basis,
            ground=self.ground,
            piles_exposed=self.job.design.supports[self.index].has_exposed_piles,
            test_piles=tested_pile_count(self.job, self.index),
        )

    def bed_ft(self, scour_elevation_ft: float | None) -> float:
        """The elevation of the bed in this state: after scour, unless the context is the unscoured one."""
        return self.ground.after_scour_ft(scour_elevation_ft)

    @cached_property
    def unscoured(self) -> "SupportContext":
        """The same support before any scour."""
        return replace(self, scoured=False)

    @property
    def high_water_ft(self) -> float:
        hydraulics = self.job.design.site.hydraulics
        return hydraulics.high_water_ft if hydraulics else NO_FLOOD_FT

    @cached_property
    def lanes(self) -> SupportTraffic:
        return SupportTraffic(self.job, self.reactions, is_pier=not self.span_side)

    @cached_property
    def fc_ksi(self) -> float:
        stated = self.job.design.supports[self.index].fc_ksi
        return stated or self.standard.quantity("materials.substructure_fc", "ksi")

    @cached_property
    def fy_ksi(self) -> float:
        return self.job.fy_ksi

    @cached_property
    def n(self) -> float:
        return self.basis.n

    @property
    def ec_ksi(self) -> float:
        return self.basis.ec_ksi

    @cached_property
    def cover_in(self) -> float:
        return self.bars("body").cover_in

    @cached_property
    def earth_cover_in(self) -> float:
        return self.bars("buried").cover_in

    @cached_property
    def soil_kcf(self) -> float:
        return self.standard.quantity("loads.soil_weight", "kcf")

    @cached_property
    def equivalent_fluid_kcf(self) -> float:
        """The backfill's active pressure for each foot of depth."""
        return self.soil_kcf * active_coefficient(friction_deg=self.standard.number("loads.soil_friction_angle"))

    def bars(self, part: ConcretePart) -> BarRules:
        """The cover, coating, anchorage and laps in one part of the support."""
        return self.basis.bars(part)

    def resolved_spec(self, spec: S, **parts: Any) -> S:
        """A support's table with its designed parts, and the values that every support has."""
        return spec.replace(skew_deg=self.line.skew_deg, fc_ksi=self.fc_ksi, **parts)

    def findings(self, part: str, limits: Sequence[Check], values: Mapping[str, float] | None = None) -> Findings:
        """The checks of one part, and its figures for the results."""
        return self.basis.findings(f"{self.line.name} {part}", limits, values)


def _abutment_surcharge_ft(height_ft: float) -> float:
    """heq for an abutment of this height. A result keeps this function, so it has a name that can be pickled."""
    return abutment_surcharge_ft(height_ft=height_ft)
