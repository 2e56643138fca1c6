"""One welded girder as it stands in the finished bridge: its plates, stiffeners, splices and studs."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import cos, radians, sin

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.result import SteelResult, SteelUnit
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel import PlateSize
from spanwright.detail.steel.splice_plates import Pair, flange_levels_in, splice_plates
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.girder_lines import GirderLine
from spanwright.geometry.solid import Solid, circle, loft, prism, repeated, union
from spanwright.geometry.sweep import chords
from spanwright.model.bearing_plates import SolePlateFacts
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.facts import Facts
from spanwright.model.superstructures.steel_facts import (
    STRUCTURAL_STEEL,
    GirderPlateFacts,
    GirderPlateRole,
    ShearStudFacts,
)
from spanwright.model.superstructures.steel_girders import GirderSupport, ShearStuds
from spanwright.model.superstructures.steel_plates import SIDES, GirderPiece
from spanwright.model.superstructures.steel_splices import GAP_IN, FieldSplice
from spanwright.units.notation import Notation

_STUD_FY_KSI = 50.0  # LRFD 6.4.4
_STUD_SIDES = 5  # of the prism that stands for a stud; a modelling choice
_SLIVER_FT = 0.05  # a corner of the profile this near to a plate's end is left out of the plate
_FLANGE_ROLES = {"top": GirderPlateRole.TOP_FLANGE, "bottom": GirderPlateRole.BOTTOM_FLANGE}


@dataclass(frozen=True, eq=False)
class PlateGirderDetailer:
    """Makes the elements of one girder of a unit.

    `x_ft` is from the unit's first bearing. Inches are to the left of the web, and up from its top.
    """

    result: SteelResult
    unit: SteelUnit
    lines: tuple[GirderLine, ...]  # in each span of the unit

    @property
    def continuous_girder(self) -> ContinuousGirder:
        return self.unit.continuous_girder

    @property
    def index(self) -> int:
        """Its place among the unit's girders, from 0 at the left."""
        return self.lines[0].index

    @property
    def frame(self) -> Frame:
        return self.lines[0].frame

    @property
    def depth_in(self) -> float:
        """The depth of the web."""
        return resolved(self.result.spec.web_depth_in)

    def line_at(self, support: GirderSupport) -> GirderLine:
        """The girder's line in the span whose bearings are at a support."""
        return self.lines[support.span - self.lines[0].span]

    def piece_at(self, x_ft: float) -> GirderPiece:
        """The field section at a place."""
        return self.continuous_girder.pieces[int(self.continuous_girder.piece_at(x_ft))]

    def key(self, piece: GirderPiece) -> str:
        """How the key of each element of a field section begins."""
        return f"girder-{self.index + 1}/section-{piece.number}"

    def web_key(self, piece: GirderPiece) -> str:
        """The key of a field section's web, which is the host of its other elements."""
        return f"{self.key(piece)}/web"

    @cached_property
    def _web_corners_ft(self) -> tuple[Array, Array]:
        """The distances and elevations of the corners of the top of the web, which follows the profile in chords."""
        girder, layout = self.continuous_girder, self.result.framing_plan.layout
        stations = pairwise(support.station_ft for support in layout.supports[girder.unit[0] : girder.unit[1] + 1])
        spans = (
            np.linspace(*x, chords(layout, *ends) + 1)
            for x, ends in zip(pairwise(girder.supports_ft), stations, strict=True)
        )
        x = np.unique(np.concatenate([np.add(girder.ends_ft, (-1, 1)), *spans]).round(6))
        return x, girder.web_top_ft(self.index, x)

    def points(self, x_ft: ArrayLike, left_in: ArrayLike, up_in: ArrayLike) -> Array:
        """World points, from distances along the girder, to the left of the web and above its top."""
        top = np.interp(np.asarray(x_ft, float), *self._web_corners_ft)
        return self.frame.at(x_ft, np.asarray(left_in, float) / 12, top + np.asarray(up_in, float) / 12)

    def pad_top_ft(self, support: GirderSupport) -> float:
        """The elevation of the underside of the sole plate at a support."""
        return float(self.continuous_girder.soffit_ft(self.index, support.x_ft)) - support.sole_plate_in[2] / 12

    def haunch_blank(self, piece: GirderPiece, over_web_in: float) -> Solid:
        """The concrete over a field section's top flange, up to a height within the deck, which is yet to be cut."""
        return union(
            self._plate_solid(strip[:2], (-strip.width_in / 2, strip.width_in / 2), (strip.thickness_in, over_web_in))
            for strip in piece.top
        )

    def elements(self, studs: ShearStuds) -> list[Element]:
        """Every piece of steel that is welded or bolted to the girder, but for the cross frames."""
        pieces = self.continuous_girder.pieces
        return [
            *(plate for piece in pieces for plate in self._web_and_flanges(piece)),
            *self._stiffeners(),
            *map(self._sole_plate, self.unit.supports),
            *(plate for splice in self.unit.splices for plate in self._splice_plates(splice)),
            *filter(None, (self._studs(piece, studs) for piece in pieces)),
        ]

    def _plate_solid(self, x_ft: Pair, left_in: Pair, up_in: Pair) -> Solid:
        """A rectangular section swept along the web."""
        corners = self._web_corners_ft[0]
        x = np.array([x_ft[0], *corners[(corners > x_ft[0] + _SLIVER_FT) & (corners < x_ft[1] - _SLIVER_FT)], x_ft[1]])
        return loft(self.points(x[:, None], np.array(left_in)[[0, 1, 1, 0]], np.array(up_in)[[0, 0, 1, 1]]))

    def _element(
        self, piece: GirderPiece, name: str, kind: Kind, solid: Solid, facts: Facts, length_ft: float = 0.0
    ) -> Element:
        return Element(
            key=f"{self.key(piece)}/{name.replace(',', '').replace(' ', '-')}",
            name=f"Girder {self.index + 1} section {piece.number} {name}",
            kind=kind,
            part=SUPERSTRUCTURE,
            solid=solid,
            material=Material(Substance.STEEL, resolved(self.result.spec.fy_ksi)),
            frame=self.frame,
            work=STRUCTURAL_STEEL,
            length_ft=length_ft,
            member=piece.member(self.index),
            girder=self.index,
            host=self.web_key(piece),
            facts=facts,
        )

    def _facts(
        self, piece: GirderPiece, role: GirderPlateRole, width_in: float, thickness_in: float
    ) -> GirderPlateFacts:
        return GirderPlateFacts(
            girder=self.index + 1, section=piece.number, role=role, width_in=width_in, thickness_in=thickness_in
        )

    def _short_of_splices(self, start_ft: float, end_ft: float) -> Pair:
        """The ends of a plate, each drawn back by half the gap of any field splice there."""
        back_ft, ahead_ft = (
            GAP_IN / 24 if any(abs(splice.x_ft - x_ft) < 1e-6 for splice in self.unit.splices) else 0.0
            for x_ft in (start_ft, end_ft)
        )
        return start_ft + back_ft, end_ft - ahead_ft

    def _web_and_flanges(self, piece: GirderPiece) -> Iterator[Element]:
        x, half = self._short_of_splices(piece.start_ft, piece.end_ft), piece.web_in / 2
        solid = self._plate_solid(x, (-half, half), (-self.depth_in, 0.0))
        facts = self._facts(piece, GirderPlateRole.WEB, self.depth_in, piece.web_in)
        web = self._element(piece, "web", Kind.WEB, solid, facts, x[1] - x[0])
        yield replace(web, variant=self.result.spec.girder_variant, host="")
        for side in SIDES:
            for number, strip in enumerate(piece.flange(side), 1):
                x, half = self._short_of_splices(strip.start_ft, strip.end_ft), strip.width_in / 2
                solid = self._plate_solid(
                    x, (-half, half), flange_levels_in(side, self.depth_in, 0.0, strip.thickness_in)
                )
                facts = self._facts(piece, _FLANGE_ROLES[side], strip.width_in, strip.thickness_in)
                yield self._element(piece, f"{side} flange {number}", Kind.FLANGE, solid, facts, x[1] - x[0])

    def _stiffeners(self) -> Iterator[Element]:
        """Connection plates, intermediate stiffeners and bearing stiffeners, each numbered within its field section.

        An intermediate stiffener is on the right face of the web, or on the inner face of the right exterior girder.
        """
        girder, framing = self.continuous_girder, self.continuous_girder.framing
        plate, numbers = resolved(self.result.spec.stiffener), Counter[tuple[GirderPlateRole, int]]()

        def stiffener(role: GirderPlateRole, x_ft: float, side: int, size: PlateSize, skew_deg: float) -> Element:
            piece = self.piece_at(x_ft)
            numbers[role, piece.number] += 1
            facts = replace(self._facts(piece, role, size.width_in, size.thickness_in), at_ft=float(x_ft))
            name, solid = f"{role} {numbers[role, piece.number]}", self._stiffener_solid(x_ft, side, size, skew_deg)
            return self._element(piece, name, Kind.STIFFENER, solid, facts, self.depth_in / 12)

        frames_skew_deg = 0.0 if framing.stagger_ft else framing.skew_deg
        for side in (0, 1):
            for x_ft in girder.connections_ft(self.index, side):
                yield stiffener(GirderPlateRole.CONNECTION_PLATE, x_ft, side, plate, frames_skew_deg)
        is_right_exterior = self.index == len(self.result.framing_plan.lines[self.lines[0].span]) - 1
        for x_ft in girder.places_ft("stiffeners"):
            yield stiffener(GirderPlateRole.STIFFENER, x_ft, 0 if is_right_exterior else 1, plate, 0.0)
        for support in self.unit.supports:
            for side in (0, 1):
                role = GirderPlateRole.BEARING_STIFFENER
                element = stiffener(role, support.x_ft, side, support.stiffeners, framing.skew_deg)
                yield replace(element, support=support.support)

    def _stiffener_solid(self, x_ft: float, side: int, plate: PlateSize, skew_deg: float) -> Solid:
        """A plate from flange to flange on the left (0) or right (1) face of the web, turned through a skew."""
        skew, face = radians(skew_deg), self.piece_at(x_ft).web_in / 2
        left = (1 - 2 * side) * (face + np.array([0, 0, 1, 1]) * plate.width_in * cos(skew))
        x = x_ft + (np.array([-1, 1, 1, -1]) * plate.thickness_in / 2 - left * sin(skew)) / cos(skew) / 12
        return loft(self.points(x, left, np.array([[-self.depth_in], [0.0]])))

    def _sole_plate(self, support: GirderSupport) -> Element:
        """The plate under the girder at a support. Its underside is level, and its top follows the flange."""
        (length, width, thickness), piece = support.sole_plate_in, self.piece_at(support.x_ft)
        x, y = support.x_ft + np.array([-1, 1, 1, -1]) * length / 24, np.array([-1, -1, 1, 1]) * width / 2
        top = self.points(x, y, -self.depth_in - float(self.continuous_girder.section(support.x_ft).bottom_in))
        solid = loft([self.frame.at(x, y / 12, self.pad_top_ft(support)), top])
        facts = SolePlateFacts(girder=self.index + 1, section=piece.number, width_in=width, thickness_in=thickness)
        name = f"sole plate, support {support.support + 1}"
        return replace(self._element(piece, name, Kind.SOLE_PLATE, solid, facts, length / 12), support=support.support)

    def _splice_plates(self, splice: FieldSplice) -> Iterator[Element]:
        """The plates and fillers of a field splice, which ship with the section behind the joint."""
        for plate in splice_plates(splice, self.depth_in):
            thickness, width = sorted(round(high - low, 5) for low, high in (plate.left_in, plate.up_in))
            facts = replace(self._facts(splice.back, plate.role, width, thickness), is_in_haunch=plate.is_in_haunch)
            solid, length_ft = self._plate_solid(plate.x_ft, plate.left_in, plate.up_in), plate.x_ft[1] - plate.x_ft[0]
            yield self._element(splice.back, plate.name, Kind.SPLICE_PLATE, solid, facts, length_ft)

    def _studs(self, piece: GirderPiece, studs: ShearStuds) -> Element | None:
        """All the shear studs on a field section as one element; None where it has none."""
        rows = self.unit.stud_rows_ft
        rows = rows[(piece.start_ft < rows) & (rows < piece.end_ft)][:, None]
        if not len(rows):
            return None
        bases = self.points(rows, studs.across_in, self.continuous_girder.section(rows).top_in).reshape(-1, 3)
        outline = circle(studs.diameter_in / 12, _STUD_SIDES)
        shank = prism(Frame(np.zeros(3), self.frame.axes), outline, 0.0, studs.height_in / 12)
        facts = ShearStudFacts(
            girder=self.index + 1,
            section=piece.number,
            count=len(bases),
            diameter_in=studs.diameter_in,
            height_in=studs.height_in,
        )
        return replace(
            self._element(piece, "studs", Kind.STUDS, repeated(shank, bases), facts),
            material=Material(Substance.STEEL, _STUD_FY_KSI),
            work="studs",
            variant=" x ".join(map(Notation().inches, (studs.diameter_in, studs.height_in))).replace('"', ""),
            count=len(bases),
        )
