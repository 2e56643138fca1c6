"""The bars of a concrete diaphragm. Its ties stand parallel to the road, between the beams."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.detail.bar_paths import at_most, closed_tie, hook_leg, hooked
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.diaphragms import Diaphragm
from spanwright.detail.road_lines import CrossLines, cuts
from spanwright.geometry.frame import Array, unit
from spanwright.model.diaphragms import DiaphragmBar
from spanwright.model.reinforcement import Form
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

_SHORTEST_FT = 1.0  # of a bar between beams, and of the side of a tie under a flange
_STEP_FT = 0.25  # to which sizes are rounded, so that like diaphragms share their marks


@dataclass(frozen=True, eq=False)
class DiaphragmCage:
    """Depths are from the surface of the deck."""

    rules: DeckRules
    diaphragm: Diaphragm
    add: BarPlacer

    def add_all(self) -> None:
        self._ties()
        self._horizontal_bars()
        self._top_bars()
        if self.main_bars:
            self._bottom_bars(self.main_bars)

    @property
    def main_bars(self) -> Counted | None:
        """Those designed for the top and the bottom of a diaphragm that carries the edge of the deck."""
        beam = self.rules.deck.edge_beam
        return beam.bars if beam and self.diaphragm.role == "end" else None

    @cached_property
    def ties(self) -> Spaced:
        if self.main_bars:
            return resolved(resolved(self.rules.deck.edge_beam).ties)
        return self.rules.standard.spaced(f"details.{self.diaphragm.role}_diaphragm.ties")

    @cached_property
    def bars(self) -> Spaced:
        return self.rules.standard.spaced(f"details.{self.diaphragm.role}_diaphragm.bars")

    @property
    def tie_inset_ft(self) -> float:
        return (self.rules.cover_in + BARS[self.ties.size].diameter_in / 2) / 12

    @property
    def inside_tie_ft(self) -> float:
        """From the middle of a tie to the middle of a bar that it holds."""
        return (BARS[self.ties.size].diameter_in + BARS[self.bars.size].diameter_in) / 24

    @cached_property
    def fall_ft(self) -> float:
        """Of the deck over half a tie, which is level."""
        ends = (self.rules.layout.point_on(face, self.diaphragm.across_ft)[:, 2] for face in self.diaphragm.faces)
        return float(np.abs(next(ends) - next(ends)).max()) / 2

    @cached_property
    def deck_depth_ft(self) -> float:
        """Of a tie's top, where it reaches into the deck."""
        return (self.rules.mat_depths_in()[0] + BARS[self.ties.size].diameter_in / 2) / 12 + self.fall_ft

    @cached_property
    def tie_depths_ft(self) -> tuple[float, float]:
        notched = any(self.diaphragm.notches_ft)
        top = self.rules.thickness_ft + self.tie_inset_ft + self.fall_ft if notched else self.deck_depth_ft
        return top, top + round_down(self.diaphragm.min_depth_ft() - self.tie_inset_ft - top, _STEP_FT / 3)

    @cached_property
    def beam_offsets_ft(self) -> Array:
        """The least and the greatest offset of each line of beams within the diaphragm."""
        layout, found = self.rules.layout, []
        for _, ends in groupby(
            sorted(self.diaphragm.beams, key=lambda end: end.line.index), lambda end: end.line.index
        ):
            points = [
                frame.at(-face.local(frame.origin)[1] / (frame.axes[0] @ face.axes[1]))
                for frame in (end.line.frame for end in ends)
                for face in self.diaphragm.faces
            ]
            offsets = layout.locate(points)[1]
            found.append((offsets.min(), offsets.max()))
        return np.array(found)

    def _half_width_ft(self, top_ft: float, bottom_ft: float) -> float:
        """Of the widest part of any beam between two depths."""
        depths = [beam.depth_ft for beam in self.diaphragm.beams]
        return self.diaphragm.shape.half_width_in((min(depths) - bottom_ft) * 12, (max(depths) - top_ft) * 12) / 12

    def _bays(self, half_width_ft: float, inset_ft: float) -> Array:
        """From and to of each clear space: outside the first beam, between the beams, and outside the last."""
        left, right = self.diaphragm.across_ft
        starts = np.append(left, self.beam_offsets_ft[:, 1] + half_width_ft)
        ends = np.append(self.beam_offsets_ft[:, 0] - half_width_ft, right)
        return np.column_stack([starts + inset_ft, ends - inset_ft])

    def _ties(self) -> None:
        diaphragm, spacing, inset = self.diaphragm, self.ties.spacing_in, self.tie_inset_ft
        top, bottom = self.tie_depths_ft
        widest = self._half_width_ft(top, bottom)
        bays = self._bays(widest, inset)
        between = [at_most(start, end, spacing) for start, end in bays if end - start > 0.25]
        offsets = np.concatenate([[], *between, *([bay.mean()] for bay in bays if 0 <= bay[1] - bay[0] <= 0.25)])
        self._stand(DiaphragmBar.TIE, "ties", "ties", offsets, diaphragm.y_ft, (top, bottom))
        if any(diaphragm.notches_ft):
            y = (diaphragm.y_ft[0] + diaphragm.notches_ft[0], diaphragm.y_ft[1] - diaphragm.notches_ft[1])
            leg = round_up(
                top - self.deck_depth_ft + self.rules.lap_in(self.ties.size, spacing_in=spacing) / 12, _STEP_FT
            )
            depths = (
                self.deck_depth_ft,
                self.deck_depth_ft + min(leg, round_down(bottom - self.deck_depth_ft, _STEP_FT)),
            )
            middles = bays.mean(axis=1)
            inward = np.where(middles[np.abs(offsets[:, None] - middles).argmin(axis=1)] < offsets, -1, 1)
            beside = offsets + inward * BARS[self.ties.size].diameter_in / 12
            self._stand(DiaphragmBar.HAIRPIN, "hairpins", "hairpins into deck", beside, y, depths, closed=False)

        shallowest = min(beam.depth_ft for beam in diaphragm.beams)
        narrow = self._half_width_ft(shallowest - diaphragm.shape.depth_in / 24, bottom) + 1 / 12
        under = max(beam.depth_ft for beam in diaphragm.beams) - diaphragm.shape.headroom_in(narrow * 12) / 12
        height = round_down(bottom - under - inset - self.fall_ft, _STEP_FT)
        if widest - narrow > spacing / 24 and height >= _SHORTEST_FT:
            out = at_most(narrow + inset, widest + inset, spacing)[:-1]
            beside = np.sort(np.ravel([self.beam_offsets_ft[:, :1] - out, self.beam_offsets_ft[:, 1:] + out]))
            beside = beside[(beside > bays[0, 0]) & (beside < bays[-1, 1])]
            self._stand(
                DiaphragmBar.TIE_UNDER_FLANGE,
                "short-ties",
                "ties under flanges",
                beside,
                diaphragm.y_ft,
                (bottom - height, bottom),
            )

    def _stand(
        self,
        role: DiaphragmBar,
        key: str,
        name: str,
        offsets_ft: Array,
        y_ft: tuple[float, float],
        depths_ft: tuple[float, float],
        *,
        closed: bool = True,
    ) -> None:
        """Equal ties or hairpins between two planes, one at each offset."""
        if not len(offsets_ft):
            return
        planes = (self.diaphragm.frame.moved(y=y) for y in (y_ft[0] + self.tie_inset_ft, y_ft[1] - self.tie_inset_ft))
        back, front = (self.rules.layout.point_on(plane, offsets_ft) for plane in planes)
        level = (front - back) * (1, 1, 0)
        half = round_down(float(np.linalg.norm(level, axis=1).min()), 1 / 24) / 2
        top, bottom = -depths_ft[0], -depths_ft[1]
        shape = np.array([(-half, bottom), (-half, top), (half, top), (half, bottom)])
        if closed:
            shape = closed_tie((-half, half), (bottom, top), BARS[self.ties.size])
        paths = (back + front)[:, None] / 2 + shape[:, :1] * unit(level)[:, None] + shape[:, 1:] * (0, 0, 1)
        self.add(key, self._location(name), self.ties.size, Form.TIE, paths, role=role, spacing_in=self.ties.spacing_in)

    def _location(self, name: str) -> str:
        return f"{self.diaphragm.role.title()} diaphragm - {name}"

    def _horizontal_bars(self) -> None:
        """Rows in both faces, and at a pier between the beam ends: right through where no beam is in the way."""
        diaphragm, inset = self.diaphragm, self.tie_inset_ft + self.inside_tie_ft
        top = self.rules.thickness_ft + self.tie_inset_ft + 2 * self.fall_ft + self.inside_tie_ft
        rows = at_most(top, self.tie_depths_ft[1] - self.inside_tie_ft - self.fall_ft, self.bars.spacing_in)
        rows = rows[:-1] if self.main_bars else rows
        reaches = np.array([np.array(beam.solid.extent(diaphragm.frame))[:, 1] for beam in diaphragm.beams])

        def is_clear(y: float) -> bool:
            return bool(np.all((reaches[:, 0] > y + self.inside_tie_ft) | (reaches[:, 1] < y - self.inside_tie_ft)))

        faces = [diaphragm.y_ft[0] + inset, diaphragm.y_ft[1] - inset]
        through = [y for y in (*faces, *([0.0] if diaphragm.role == "pier" else [])) if is_clear(y)]
        if through:
            places = np.repeat(through, len(rows)), np.tile(rows, len(through))
            apart_in = 12 * float(np.diff(rows).min(initial=self.bars.spacing_in / 12))
            self._through(DiaphragmBar.THROUGH, "through", "horizontal, through", self.bars.size, *places, apart_in)
        if blocked := [y for y in faces if y not in through]:
            self._between(blocked, rows)

    def _between(self, faces_ft: list[float], rows_ft: Array) -> None:
        """One length for rows at the web, and one for those at a flange."""
        cover = self.rules.cover_in / 12
        widths = np.array([self._half_width_ft(row - cover, row + cover) for row in rows_ft])
        at_web = widths <= widths.min() + cover
        for zone, chosen in (("web", at_web), ("flange", ~at_web)):
            if not chosen.any():
                continue
            bays = self._bays(widths[chosen].max(), cover)
            for place, spaces in (("bay", bays[1:-1]), ("overhang", bays[[0, -1]])):
                bay, y, depth = (
                    grid.ravel() for grid in np.meshgrid(range(len(spaces)), faces_ft, rows_ft[chosen], indexing="ij")
                )
                lines = CrossLines.along(self.rules.layout, self.diaphragm.frame, y)
                start, end = lines.x_at(spaces[bay, 0]), lines.x_at(spaces[bay, 1])
                if (length := round_down(float((end - start).min()), _STEP_FT)) >= _SHORTEST_FT:
                    paths = lines.paths((start + end - length) / 2, (start + end + length) / 2, depth)
                    name = "horizontal, between girders" if place == "bay" else "horizontal, at ends"
                    self.add(
                        f"{place}-{zone}",
                        self._location(name),
                        self.bars.size,
                        Form.STRAIGHT,
                        paths,
                        role=DiaphragmBar.BETWEEN_GIRDERS if place == "bay" else DiaphragmBar.OUTSIDE_GIRDERS,
                    )

    def _in_a_row(self, size: int, count: int) -> tuple[Array, float]:
        """The y of bars from corner to corner of the ties in the deck, and how far inside the ties they lie."""
        (back, front), notches = self.diaphragm.y_ft, self.diaphragm.notches_ft
        inside = (BARS[self.ties.size].diameter_in + BARS[size].diameter_in) / 24
        inset = self.tie_inset_ft + inside
        return np.linspace(back + notches[0] + inset, front - notches[1] - inset, count), inside

    def _top_bars(self) -> None:
        """In the deck, inside the ties. They also trim the ends of the mats."""
        bars = self.main_bars or Counted(count=2, size=self.bars.size)
        y, inside = self._in_a_row(bars.size, bars.count)
        depths = np.full(bars.count, self.deck_depth_ft + inside)
        self._through(DiaphragmBar.TOP, "top", "top, in deck", bars.size, y, depths, 12 * abs(y[1] - y[0]))

    def _bottom_bars(self, bars: Counted) -> None:
        """From beam to beam, with a hook turned up at each end."""
        bar, (places, inside) = BARS[bars.size], self._in_a_row(bars.size, bars.count)
        depth, clear = self.tie_depths_ft[1] - inside - self.fall_ft, (self.rules.cover_in + bar.diameter_in / 2) / 12
        bays = self._bays(self._half_width_ft(depth - hook_leg(bar) - clear, depth + clear), clear)[1:-1]
        bay, y = np.repeat(np.arange(len(bays)), bars.count), np.tile(places, len(bays))
        lines = CrossLines.along(self.rules.layout, self.diaphragm.frame, y)
        start, end = lines.x_at(bays[bay, 0]), lines.x_at(bays[bay, 1])
        if (length := round_down(float((end - start).min()), 1 / 12)) >= _SHORTEST_FT:
            straight = lines.points(np.column_stack([start + end - length, start + end + length]) / 2, depth)
            paths = hooked(straight, bar, (0, 0, 1), start=True, end=True)
            self.add(
                "bottom",
                self._location("bottom, between girders"),
                bars.size,
                Form.BENT,
                paths,
                role=DiaphragmBar.BOTTOM,
            )

    def _through(
        self, role: DiaphragmBar, key: str, name: str, size: int, y_ft: Array, depths_ft: Array, spacing_in: float
    ) -> None:
        lines, cover = CrossLines.along(self.rules.layout, self.diaphragm.frame, y_ft), self.rules.cover_in / 12
        start, end = lines.x_at(self.diaphragm.across_ft[0] + cover), lines.x_at(self.diaphragm.across_ft[1] - cover)
        cover_in = self.rules.cover_in + BARS[self.ties.size].diameter_in
        lap = self.rules.lap_in(size, top=True, cover_in=cover_in, spacing_in=spacing_in)
        starts, ends = cuts(end - start, self.rules.stock_ft * 0.99, lap / 12)
        pieces = [lines.paths(start + a, start + b, depths_ft) for a, b in zip(starts.T, ends.T, strict=True)]
        self.add.lapped(key, self._location(name), size, pieces, role=role, lap_in=lap)
