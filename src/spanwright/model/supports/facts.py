"""The facts of the part that an abutment or a pier makes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from spanwright.design.fields import resolved
from spanwright.design.supports import Support
from spanwright.design.supports.footings import Spread
from spanwright.design.supports.parts import OnAnyFoundation, StubAbutment
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.layout import Layout, SupportLine
from spanwright.geometry.sweep import with_crown
from spanwright.model.facts import Facts
from spanwright.model.piles import PileResult
from spanwright.model.supports.anchorage import AnchorageFacts
from spanwright.model.supports.footing_shape import FootingShape
from spanwright.model.supports.pile_data import PileData
from spanwright.model.supports.seats import BearingSeat
from spanwright.model.supports.shapes import BackwallShape, CapShape, ColumnShape, CrashWallShape, Pair, WingShape


@dataclass(frozen=True, kw_only=True)
class SupportNaming:
    """What the owner calls a support. Offices call any type between the abutments a pier or a bent."""

    noun: Literal["abutment", "pier", "bent"]
    series: str  # what its name shares with those that are numbered with it: the "Pier" of "Pier 3"; or else empty
    number: str  # what tells it from them: the "3"


@dataclass(frozen=True, eq=False, kw_only=True)
class SupportFacts(Facts):
    """Any support, as the members that it has and what rests on it.

    Places are in its frame: x along it to the right, y up-station, z the elevation.
    """

    layout: Layout
    index: int  # from 0
    spec: Support  # with every value stated
    naming: SupportNaming

    cap: CapShape  # whatever carries the seats
    columns: tuple[ColumnShape, ...]
    crash_wall: CrashWallShape | None
    footings: tuple[FootingShape, ...]
    wings: tuple[WingShape, ...]
    backwall: BackwallShape | None
    cover_in: float
    earth_cover_in: float  # of concrete cast against the ground
    largest_lapped_bar: int  # larger ones are coupled

    piles: tuple[PileResult, ...]
    pile_data: PileData | None  # None on a spread footing
    bearing_ksf: float  # the greatest factored pressure under a spread footing
    ground_ft: float  # the elevation of the finished ground at a pier, or of the berm in front of an abutment
    shielding: str  # what must shield a pier that is stated to be protected from collision; or else empty
    backfill_ft: tuple[Pair, ...] = ()  # y and z round an abutment's backfill, from the top of its back face down

    seats: tuple[BearingSeat, ...]
    has_joint: bool  # the deck has a joint here
    deck_end_ft: float  # at an abutment: from the bearing line back to the end of the deck, square to the line
    superstructure_depth_ft: float  # from the top of the deck down to the seats
    anchorages: tuple[AnchorageFacts, ...] = ()

    @property
    def line(self) -> SupportLine:
        return self.layout.supports[self.index]

    @property
    def frame(self) -> Frame:
        return self.line.frame

    @property
    def fc_ksi(self) -> float:
        return resolved(self.spec.fc_ksi)

    @property
    def cover_ft(self) -> float:
        return self.cover_in / 12

    @property
    def earth_cover_ft(self) -> float:
        return self.earth_cover_in / 12

    @property
    def fill_elevation_ft(self) -> float | None:
        """The berm of the approach fill that an abutment stands on; None where there is no fill."""
        return self.spec.fill_elevation_ft if isinstance(self.spec, StubAbutment) else None

    @property
    def spread(self) -> Spread | None:
        """What the design states of the ground under a spread footing; None on piles or shafts."""
        return self.spec.spread if isinstance(self.spec, OnAnyFoundation) else None

    @property
    def span_side(self) -> int:
        """The sign of y on an abutment's front, the face toward the span. A pier's front is taken to be up-station."""
        return -1 if self.index == len(self.layout.supports) - 1 else 1

    def back_and_front(self, faces_ft: Pair) -> Pair:
        """Two values of y on an abutment, given from low to high, with the one nearer the fill first."""
        low, high = faces_ft
        return (low, high) if self.span_side > 0 else (high, low)

    @property
    def back_face_ft(self) -> float:
        """y of the face of an abutment's body that is against the fill."""
        return self.back_and_front(self.cap.y_ft)[0]

    @property
    def front_face_ft(self) -> float:
        """y of the face of an abutment's body that is toward the span."""
        return self.back_and_front(self.cap.y_ft)[1]

    @property
    def upper_wing_root_ft(self) -> float:
        """y at which a wing ends above the seats: the front of the backwall, or else the back face of the body."""
        return self.back_and_front(self.backwall.y_ft)[1] if self.backwall else self.back_face_ft

    def plane_in_front(self, distance_ft: float) -> Frame:
        """The frame whose plane y = 0 lies this far toward the span from an abutment's front face."""
        return self.frame.moved(y=self.front_face_ft + self.span_side * distance_ft)

    @cached_property
    def base_ft(self) -> float:
        """The elevation of the underside of the lowest concrete that is not a pile or a shaft."""
        undersides = [footing.z_ft[0] for footing in self.footings] + [column.z_ft[0] for column in self.columns]
        return min([self.cap.bottom_ft, *undersides])

    @property
    def is_wall(self) -> bool:
        """Whether the concrete that carries the seats stands directly on a footing."""
        return bool(self.footings) and not self.columns

    @property
    def has_piles_in_cap(self) -> bool:
        """Whether the piles or shafts are embedded in the concrete that carries the seats."""
        return bool(self.piles) and not (self.footings or self.columns)

    @cached_property
    def seat_lines(self) -> list[list[BearingSeat]]:
        """The bearing seats of each span that rests here, from the left. A slab cast on the support has none."""
        seats = () if self.cap.direct else self.seats
        spans = sorted({seat.span for seat in seats})
        return [sorted((seat for seat in seats if seat.span == span), key=lambda seat: seat.x_ft) for span in spans]

    @cached_property
    def base_outlines_ft(self) -> list[Array]:
        """The corners in plan of each footing, or else of the cap."""
        return [np.array(member.outline_ft) for member in self.footings or (self.cap,)]

    def top_ft(self, x_ft: ArrayLike, y_ft: ArrayLike) -> Array:
        """The elevation of the top of the cap at points in plan: that of a step, or of the soffit of a cast slab."""
        x, y = np.broadcast_arrays(np.asarray(x_ft, float), np.asarray(y_ft, float))
        if self.cap.direct:
            return self.layout.deck_over(self.frame.at(x, y)) - self.superstructure_depth_ft
        top = np.full(x.shape, self.cap.top_ft)
        for step in self.cap.steps:
            on_step = (x >= step.x_ft[0]) & (x <= step.x_ft[1]) & (y >= step.y_ft[0]) & (y <= step.y_ft[1])
            top = np.where(on_step, np.maximum(top, step.elevation_ft), top)
        return top

    def deck_edges_ft(self, y_ft: float = 0.0) -> Pair:
        """The offsets of the deck's edges where they cross a line parallel to the support."""
        return self.layout.section_on(self.frame.moved(y=y_ft)).edges_ft

    def deck_points(self, y_ft: float = 0.0) -> Array:
        """World points on the deck surface along a line parallel to the support: at each edge, and at any crown."""
        return self.layout.point_on(self.frame.moved(y=y_ft), with_crown(self.layout, *self.deck_edges_ft(y_ft)))
