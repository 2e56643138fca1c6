"""One welded girder as it stands in the finished bridge: its plates, stiffeners, splices and studs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import cos, radians, sin

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.superstructures.steel_plate_girder.continuous_girder import ContinuousGirder
from spanwright.calc.superstructures.steel_plate_girder.result import SteelResult, SteelUnit
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel_plate_girder import PlateSize
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.solid import Solid, circle, loft, prism, repeated, union
from spanwright.geometry.sweep import chords
from spanwright.model.bearing_plates import SolePlateFacts
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.superstructures.steel_girders import GirderSupport
from spanwright.model.superstructures.steel_plates import SIDES, GirderPiece
from spanwright.model.superstructures.steel_splices import GAP_IN, FieldSplice
from spanwright.units.notation import Notation

WORK = "structural-steel"
Pair = tuple[float, float]
_STUD_SIDES, _STUD_FY_KSI = 5, 50.0


@dataclass(frozen=True, eq=False)
class PlateGirderDetailer:
    """`x_ft` is from the unit's first bearing. Inches are to the left of the web, and up from its top."""

    result: SteelResult
    unit: SteelUnit
    index: int

    @property
    def run(self) -> ContinuousGirder:
        return self.unit.run

    @property
    def frame(self) -> Frame:
        return self.run.framing.lines[self.run.unit[0]][self.index].frame

    @property
    def depth_in(self) -> float:
        return self.run.framing.depth_in

    @cached_property
    def _knots(self) -> tuple[Array, Array]:
        """Distances and elevations of the corners of the top of the web."""
        run, layout = self.run, self.run.framing.job.layout
        stations = pairwise(support.station_ft for support in layout.supports[run.unit[0] : run.unit[1] + 1])
        spans = (
            np.linspace(*x, chords(layout, *ends) + 1)
            for x, ends in zip(pairwise(run.supports_ft), stations, strict=True)
        )
        x = np.unique(np.concatenate([np.add(run.ends_ft, (-1, 1)), *spans]).round(6))
        return x, run.web_top_ft(self.index, x)

    def points(self, x_ft: ArrayLike, left_in: ArrayLike, up_in: ArrayLike) -> Array:
        top = np.interp(np.asarray(x_ft, float), *self._knots)
        return self.frame.at(x_ft, np.asarray(left_in, float) / 12, top + np.asarray(up_in, float) / 12)

    def bar(self, x_ft: Pair, left_in: Pair, up_in: Pair) -> Solid:
        """A rectangle that follows the web."""
        knots = self._knots[0]
        x = np.array([x_ft[0], *knots[(knots > x_ft[0] + 0.05) & (knots < x_ft[1] - 0.05)], x_ft[1]])
        return loft(self.points(x[:, None], np.array(left_in)[[0, 1, 1, 0]], np.array(up_in)[[0, 0, 1, 1]]))

    def _levels(self, side: str, inner_in: float, outer_in: float) -> Pair:
        """From distances outward of the web's edge."""
        return (inner_in, outer_in) if side == "top" else (-self.depth_in - outer_in, -self.depth_in - inner_in)

    def key(self, piece: GirderPiece) -> str:
        return f"girder-{self.index + 1}/section-{piece.number}"

    def _element(
        self, piece: GirderPiece, name: str, kind: Kind, solid: Solid, facts: Mapping[str, float | int | str], *,
        length_ft: float = 0.0, variant: str = "",
    ) -> Element:  # fmt: skip
        studs = kind is Kind.STUDS
        return Element(
            key=f"{self.key(piece)}/{name.replace(',', '').replace(' ', '-')}",
            name=f"Girder {self.index + 1} section {piece.number} {name}",
            kind=kind,
            part=SUPERSTRUCTURE,
            solid=solid,
            material=Material(Substance.STEEL, _STUD_FY_KSI if studs else self.run.framing.fy_ksi),
            frame=self.frame,
            work="studs" if studs else WORK,
            variant=variant,
            length_ft=length_ft,
            member=piece.member(self.index),
            girder=self.index,
            count=int(facts.get("count", 1)),
            legacy={"girder": self.index + 1, "section": piece.number, **facts},
        )

    def _cut(self, start_ft: float, end_ft: float) -> Pair:
        """Short of any field splice by half its gap."""
        back, ahead = (any(abs(one.x_ft - x) < 1e-6 for one in self.unit.splices) for x in (start_ft, end_ft))
        return start_ft + back * GAP_IN / 24, end_ft - ahead * GAP_IN / 24

    def plates(self, piece: GirderPiece) -> Iterator[Element]:
        x, half = self._cut(piece.start_ft, piece.end_ft), piece.web_in / 2
        web, facts = (
            self.bar(x, (-half, half), (-self.depth_in, 0.0)),
            {"width_in": self.depth_in, "thickness_in": piece.web_in},
        )
        yield self._element(piece, "web", Kind.WEB, web, facts, length_ft=x[1] - x[0], variant="Steel plate")
        for side in SIDES:
            for number, strip in enumerate(piece.flange(side), 1):
                x, half = self._cut(strip.start_ft, strip.end_ft), strip.width_in / 2
                solid = self.bar(x, (-half, half), self._levels(side, 0.0, strip.thickness_in))
                facts = {"width_in": strip.width_in, "thickness_in": strip.thickness_in}
                yield self._element(piece, f"{side} flange {number}", Kind.FLANGE, solid, facts, length_ft=x[1] - x[0])

    def _stiffener(self, x_ft: float, side: int, plate: PlateSize, skew_deg: float) -> Solid:
        """On the left (0) or right (1) face, from flange to flange."""
        skew, face = radians(skew_deg), float(self.run.section(x_ft).web_in) / 2
        left = (1 - 2 * side) * (face + np.array([0, 0, 1, 1]) * plate.width_in * cos(skew))
        x = x_ft + (np.array([-1, 1, 1, -1]) * plate.thickness_in / 2 - left * sin(skew)) / cos(skew) / 12
        return loft(self.points(x, left, np.array([[-self.depth_in], [0.0]])))

    def stiffeners(self) -> Iterator[Element]:
        """Those that take no cross frame are on the inner face of an exterior girder."""
        run, plate, framing = self.run, resolved(self.result.spec.stiffener), self.run.framing
        skew = 0.0 if framing.stagger_ft else framing.skew_deg
        places: list[tuple[str, float, tuple[int, ...], PlateSize, float]] = [
            ("connection plate", x, (side,), plate, skew)
            for side in (0, 1)
            for x in run.connections_ft(self.index, side)
        ]
        inner = int(self.index < framing.spec.girders - 1)
        places += [("stiffener", x, (inner,), plate, 0.0) for x in run.places_ft("stiffeners")]
        places += [("bearing stiffener", at.x_ft, (0, 1), at.stiffeners, framing.skew_deg) for at in self.unit.supports]
        counts: dict[tuple[str, int], int] = {}
        for role, x, sides, size, turn in places:
            piece = run.pieces[int(run.piece_at(x))]
            for side in sides:
                counts[role, piece.number] = number = counts.get((role, piece.number), 0) + 1
                sizes = {"width_in": size.width_in, "thickness_in": size.thickness_in, "at_ft": float(x)}
                facts: dict[str, float | str] = {"role": role, **sizes}
                solid = self._stiffener(x, side, size, turn)
                yield self._element(
                    piece, f"{role} {number}", Kind.STIFFENER, solid, facts, length_ft=self.depth_in / 12
                )

    def sole_plate(self, at: GirderSupport) -> Element:
        """Its underside is level, and its top follows the flange."""
        (length, width, thickness), piece = at.sole_plate_in, self.run.pieces[int(self.run.piece_at(at.x_ft))]
        x, y = at.x_ft + np.array([-1, 1, 1, -1]) * length / 24, np.array([-1, -1, 1, 1]) * width / 2
        top = self.points(x, y, -self.depth_in - float(self.run.section(at.x_ft).bottom_in))
        solid = loft([self.frame.at(x, y / 12, self.pad_top_ft(at)), top])
        facts = SolePlateFacts(girder=self.index + 1, section=piece.number, width_in=width, thickness_in=thickness)
        plate = self._element(
            piece, f"sole plate, support {at.support + 1}", Kind.SOLE_PLATE, solid, {}, length_ft=length / 12
        )
        return replace(plate, facts=facts)

    def pad_top_ft(self, at: GirderSupport) -> float:
        return float(self.run.soffit_ft(self.index, at.x_ft)) - at.sole_plate_in[2] / 12

    def splice_plates(self, splice: FieldSplice) -> Iterator[Element]:
        """They are listed with the section behind the joint."""
        for name, x, left, up in self._splice_bars(splice):
            sizes = sorted((left[1] - left[0], up[1] - up[0]))
            facts = {"width_in": round(sizes[1], 5), "thickness_in": round(sizes[0], 5)}
            yield self._element(
                splice.back, name, Kind.SPLICE_PLATE, self.bar(x, left, up), facts, length_ft=x[1] - x[0]
            )

    def _splice_bars(self, splice: FieldSplice) -> Iterator[tuple[str, Pair, Pair, Pair]]:
        def extents(plate: str, thinner_ahead: bool) -> tuple[Pair, Pair]:
            """Of a splice plate, and of a filler."""
            x, half, gap = splice.x_ft, splice.length_in(plate) / 24, GAP_IN / 24
            return (x - half, x + half), (x + gap, x + half) if thinner_ahead else (x - half, x - gap)

        for side in SIDES:
            pattern, spec = splice.patterns[side], splice.flange(side)
            (back, ahead), half = (strip.thickness_in for strip in pattern.strips), pattern.width_in / 2
            (x, filler), face, inner = extents(side, ahead < back), max(back, ahead), half - pattern.inner_width_in
            yield (
                f"{side} splice, outer plate",
                x,
                (-half, half),
                self._levels(side, face, face + resolved(spec.outer_in)),
            )
            for hand, left in (("left", (inner, half)), ("right", (-half, -inner))):
                yield f"{side} splice, {hand} inner plate", x, left, self._levels(side, -resolved(spec.inner_in), 0.0)
            if pattern.filler_in:
                yield f"{side} splice, filler", filler, (-half, half), self._levels(side, min(back, ahead), face)
        x, filler = extents("web", splice.ahead.web_in < splice.back.web_in)
        face, thickness = max(splice.back.web_in, splice.ahead.web_in) / 2, resolved(splice.spec.web.thickness_in)
        up = (-(self.depth_in + splice.web_height_in) / 2, (splice.web_height_in - self.depth_in) / 2)
        for hand, sign in (("left", 1), ("right", -1)):
            low, high = sorted((sign * face, sign * (face + thickness)))
            yield f"web splice, {hand} plate", x, (low, high), up
            if splice.web_filler_in:
                low, high = sorted((sign * face, sign * (face - splice.web_filler_in)))
                yield f"web splice, {hand} filler", filler, (low, high), up

    def studs(self, piece: GirderPiece) -> Element | None:
        studs, rows = self.result.spec.studs, self.unit.stud_rows_ft
        rows, d, height = (
            rows[(piece.start_ft < rows) & (rows < piece.end_ft)],
            resolved(studs.diameter_in),
            resolved(studs.height_in),
        )
        if not len(rows):
            return None
        feet = self.points(rows[:, None], stud_lines_in(self.result), self.run.section(rows[:, None]).top_in).reshape(
            -1, 3
        )
        shank = prism(Frame(np.zeros(3), self.frame.axes), circle(d / 12, _STUD_SIDES), 0.0, height / 12)
        variant = f"{Notation().inches(d)} x {Notation().inches(height)}".replace('"', "")
        facts = {"count": len(feet), "diameter_in": d, "height_in": height}
        return self._element(piece, "studs", Kind.STUDS, repeated(shank, feet), facts, variant=variant)

    def haunch(self, piece: GirderPiece, over_in: float) -> Solid:
        """Up to a height within the deck, which is still to be taken away."""
        return union(
            self.bar(strip[:2], (-strip.width_in / 2, strip.width_in / 2), (strip.thickness_in, over_in))
            for strip in piece.top
        )


def stud_lines_in(result: SteelResult) -> Array:
    """Across the flange, as far apart as the narrowest flange allows."""
    studs, standard = result.spec.studs, result.steel[0].run.framing.standard
    narrowest = min(strip.width_in for unit in result.steel for strip in unit.run.strips("top"))
    count, room = (
        resolved(studs.per_row),
        narrowest - 2 * standard.quantity("steel.studs.edge", "in") - resolved(studs.diameter_in),
    )
    return (np.arange(count) - (count - 1) / 2) * np.floor(4 * room / (count - 1)) / 4
