"""What is fixed about one support before it is designed: its place, its seats, its ground and its materials.

Places are in the support's frame: x along it to the right, y up-station and square to it, z the elevation.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, radians, sin
from typing import Any, NamedTuple, TypeVar

import numpy as np

from spanwright.calc.bar_rules import support_basis
from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.findings import Findings
from spanwright.calc.foundations.site import NO_FLOOD_FT, Backfill, FoundationSite, GroundConditions
from spanwright.calc.job import Job
from spanwright.calc.lrfd.earth import abutment_surcharge_ft, active_coefficient
from spanwright.calc.results import Seat, SuperstructureResult, SupportReactions
from spanwright.calc.supports.founding.pile_tests import tested_pile_count
from spanwright.calc.supports.loads.traffic import SupportTraffic
from spanwright.design.supports.parts import SupportBase
from spanwright.geometry.cross_section import DeckSection
from spanwright.geometry.frame import Array, Frame
from spanwright.model.checks import Check, Component
from spanwright.standards.standard import Standard
from spanwright.units.notation import Notation

S = TypeVar("S", bound=SupportBase)

_AROUND_PIER_FT = np.array([-3.0, 0.0, 3.0])  # along the road: a pier's ground is the lowest of these; an estimate


class DeckEdges(NamedTuple):
    """The left and right edges of the deck where they cross a support's line."""

    x_ft: tuple[float, float]
    slopes: tuple[float, float]  # dx/dy


@dataclass(frozen=True, eq=False)
class SupportContext:
    """One support of a bridge whose superstructure is designed."""

    job: Job
    superstructure: SuperstructureResult
    index: int  # from 0
    scoured: bool = True  # whether any stated scour has happened

    @property
    def standard(self) -> Standard:
        """The owner's rules."""
        return self.job.standard

    @property
    def notation(self) -> Notation:
        """How the project writes its lengths and forces."""
        return self.job.design.notation

    @property
    def spec(self) -> SupportBase:
        """The support's table as the design file states it."""
        return self.job.design.supports[self.index]

    @property
    def key(self) -> str:
        """The key of that table, for messages."""
        return f"supports[{self.index + 1}]"

    @property
    def name(self) -> str:
        """The support's name, such as "Pier 1"."""
        return self.job.layout.supports[self.index].name

    # Its place

    @property
    def frame(self) -> Frame:
        """The support's frame, on an abutment's bearing line or a pier's centreline."""
        return self.job.layout.supports[self.index].frame

    @property
    def station_ft(self) -> float:
        """The station of that line."""
        return self.job.layout.supports[self.index].station_ft

    @property
    def skew_deg(self) -> float:
        """The skew of that line, positive right hand forward."""
        return self.job.layout.supports[self.index].skew_deg

    @cached_property
    def span_side(self) -> int:
        """The sign of y on the span side of an abutment; 0 at a pier."""
        return 1 if self.index == 0 else -1 if self.index == len(self.job.layout.supports) - 1 else 0

    @cached_property
    def is_abutment(self) -> bool:
        """Whether it is the first support or the last."""
        return self.span_side != 0

    @cached_property
    def skew_sin_cos(self) -> tuple[float, float]:
        """The sine and cosine of the skew, which are the x and y of a unit vector up-station."""
        return sin(radians(self.skew_deg)), cos(radians(self.skew_deg))

    @cached_property
    def road_axes(self) -> Array:
        """Unit vectors up-station and to the right of the road, as rows of x and y."""
        sine, cosine = self.skew_sin_cos
        return np.array([[sine, cosine], [cosine, -sine]])

    # The deck over it

    @cached_property
    def deck_section(self) -> DeckSection:
        """The deck's cross section along the support's line."""
        return self.job.layout.section_at_support(self.index)

    @cached_property
    def deck_edges(self) -> DeckEdges:
        """Where the edges of the deck cross the support's line, and in what direction."""
        layout = self.job.layout

        def edges_x_ft(y_ft: float) -> Array:
            plane = self.frame.moved(y=y_ft)
            return self.frame.local(layout.point_on(plane, layout.section_on(plane).edges_ft))[:, 0]

        if layout.cross_section.is_prismatic or not self.is_abutment:
            behind_ft, ahead_ft = edges_x_ft(-1.0), edges_x_ft(1.0)
        else:  # a taper may start at an abutment, whose ends follow the deck on its span side
            on_line_ft = edges_x_ft(0.0)
            per_ft = self.span_side * (edges_x_ft(self.span_side) - on_line_ft)
            behind_ft, ahead_ft = on_line_ft - per_ft, on_line_ft + per_ft
        left_ft, right_ft = ((behind_ft + ahead_ft) / 2).tolist()
        left_slope, right_slope = ((ahead_ft - behind_ft) / 2).round(9).tolist()
        return DeckEdges((left_ft, right_ft), (left_slope, right_slope))

    @property
    def deck_units(self) -> list[tuple[int, int]]:
        """The first and last support of each length of deck between joints that bears on this one."""
        return [(first, last) for first, last in self.superstructure.units if first <= self.index <= last]

    @cached_property
    def road_ft(self) -> float:
        """The mean elevation of the roadway over the seats."""
        return float(self.seats_ft[:, 2].mean()) + self.reactions.depth_ft

    @cached_property
    def traffic(self) -> SupportTraffic:
        """The ways in which vehicles and pedestrians can load its seats."""
        return SupportTraffic(self.job, self.deck_section, self.reactions, is_pier=not self.is_abutment)

    # Its seats

    @cached_property
    def reactions(self) -> SupportReactions:
        """What the superstructure asks of it."""
        return self.superstructure.support_reactions[self.index]

    @cached_property
    def seats_ft(self) -> Array:
        """A row of x, y and z for each seat."""
        return np.array([(seat.x_ft, seat.y_ft, seat.elevation_ft) for seat in self.reactions.seats])

    @cached_property
    def bearing_halves_ft(self) -> Array:
        """A row for each seat: half the extent of its bearing in x and in y."""
        return np.array([seat.reach_ft for seat in self.reactions.seats])

    @cached_property
    def seat_ft(self) -> float:
        """The elevation of the lowest seat."""
        return float(self.seats_ft[:, 2].min())

    @cached_property
    def middle_of_seats(self) -> Array:
        """The world point on the support's line at the mean x of its seats."""
        return self.frame.at(float(self.seats_ft[:, 0].mean()))

    @property
    def widest_seat_spacing_ft(self) -> float:
        """The greatest distance along the support between neighbouring seats."""
        return float(np.diff(np.sort(self.seats_ft[:, 0])).max(initial=0.0))

    @property
    def seats_for_pins(self) -> list[Seat]:
        """The seats under the solid end of a beam, through which an anchorage drills its pin into the cap."""
        return [seat for seat in self.reactions.seats if seat.soffit and seat.soffit.is_solid_end]

    @cached_property
    def is_fixed_to_deck(self) -> bool:
        """Whether its top moves with the deck: that is cast on it, or has a fixed bearing on it."""
        return self.reactions.direct or any(seat.fixed for seat in self.reactions.seats)

    # Its ground and water

    @cached_property
    def ground_ft(self) -> float:
        """The elevation of the finished ground; at an abutment, that of the berm, which is kept below the seats."""
        if self.is_abutment:
            highest_ft = self.seat_ft - self.standard.quantity("abutment.berm_below_seat", "ft")
            return min(float(self.job.layout.ground(self.station_ft)), highest_ft)
        return float(self.job.layout.ground(self.station_ft + _AROUND_PIER_FT).min())

    @property
    def high_water_ft(self) -> float:
        """The elevation of the design flood; one far below everything, where none is stated."""
        hydraulics = self.job.design.site.hydraulics
        return hydraulics.high_water_ft if hydraulics else NO_FLOOD_FT

    @cached_property
    def soil_kcf(self) -> float:
        """The unit weight of the soil and the backfill."""
        return self.standard.quantity("loads.soil_weight", "kcf")

    @cached_property
    def equivalent_fluid_kcf(self) -> float:
        """The backfill's active pressure for each foot of depth."""
        return self.soil_kcf * active_coefficient(friction_deg=self.standard.number("loads.soil_friction_angle"))

    @cached_property
    def ground(self) -> GroundConditions:
        """The ground, the water and an abutment's backfill. The ground's contours follow the support.

        With no high water stated, a stream reaches every pier and no abutment.
        """
        stations_ft, elevations_ft = self.job.layout.ground_ft.T
        is_stream, backfill = self.job.design.site.crossing.type == "stream", None
        if self.is_abutment:
            backfill = Backfill(
                toe_side=1 if self.span_side > 0 else -1,
                top_ft=self.road_ft,
                equivalent_fluid_kcf=self.equivalent_fluid_kcf,
                surcharge_ft=_abutment_surcharge_ft,
            )
        return GroundConditions(
            finished_ft=self.ground_ft,
            soil_kcf=self.soil_kcf,
            profile_ft=np.column_stack([(stations_ft - self.station_ft) * self.skew_sin_cos[1], elevations_ft]),
            backfill=backfill,
            high_water_ft=self.high_water_ft,
            in_stream=is_stream and (not self.is_abutment or self.high_water_ft > self.ground_ft),
            scoured=self.scoured,
        )

    def bed_ft(self, scour_elevation_ft: float | None) -> float:
        """The elevation of the stream bed: after this scour, unless the context is the unscoured one."""
        return self.ground.after_scour_ft(scour_elevation_ft)

    @cached_property
    def unscoured(self) -> "SupportContext":
        """The same support before any scour."""
        return replace(self, scoured=False)

    # What `calc.concrete` and `calc.foundations` work from

    @cached_property
    def basis(self) -> DesignBasis:
        """The rules and materials of its concrete."""
        fc_ksi = self.spec.fc_ksi or self.standard.quantity("materials.substructure_fc", "ksi")
        return support_basis(self.job, self.index, fc_ksi=fc_ksi, under_joint=self.reactions.joint)

    @cached_property
    def foundation_site(self) -> FoundationSite:
        """What the design of its footings and piles needs to know of it."""
        return FoundationSite(
            name=self.name,
            key=self.key,
            basis=self.basis,
            ground=self.ground,
            piles_exposed=self.spec.has_exposed_piles,
            test_piles=tested_pile_count(self.job, self.index),
        )

    # Its results

    def member(self, part: str) -> str:
        """The name in the results of one part of it, such as "Pier 1 cap"."""
        return f"{self.name} {part}"

    def findings(
        self, part: str, component: Component, checks: Sequence[Check], values: Mapping[str, float] | None = None
    ) -> Findings:
        """The checks of one part of it, and that part's figures for the results."""
        return self.basis.findings(self.member(part), component, checks, values)

    def resolved_spec(self, spec: S, **parts: Any) -> S:
        """A support's table with its designed parts, and with the values that every support has."""
        return spec.replace(skew_deg=self.skew_deg, fc_ksi=self.basis.fc_ksi, **parts)


def _abutment_surcharge_ft(height_ft: float) -> float:
    """The surcharge heq for an abutment of this height. A result keeps this function, so it must be picklable."""
    return abutment_surcharge_ft(height_ft=height_ft)
