"""The bars of a concrete diaphragm. Its ties stand parallel to the road, between the beams."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.detail.bar_paths import USABLE_STOCK, at_most, closed_tie, cuts, hook_leg, hooked
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.diaphragms import Diaphragm
from spanwright.detail.road_lines import CrossLines
from spanwright.geometry.frame import Array, unit
from spanwright.model.diaphragms import DiaphragmBar, DiaphragmRole
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

_SHORTEST_FT = 1.0  # of a bar between beams, and of the side of a tie under a flange: usual practice
_ONE_TIE_FT = 0.25  # a clear space no wider than this has one tie, in its middle
_STEP_FT = 0.25  # to which sizes are rounded, so that like diaphragms share their marks


@dataclass(frozen=True, eq=False)
class DiaphragmCage:
    """Adds the bars of one diaphragm. Depths are from the surface of the deck, and y is in the support's frame."""

    rules: DeckRules
    diaphragm: Diaphragm
    add: BarPlacer

    def add_all(self) -> None:
        """Adds the ties and all the bars along the diaphragm."""
        self._add_ties()
        self._add_horizontal_bars()
        self._add_top_bars()
        if self.main_bars:
            self._add_bottom_bars(self.main_bars)

    @property
    def main_bars(self) -> Counted | None:
        """The bars designed for the top and the bottom of a diaphragm that carries the edge of the deck."""
        beam = self.rules.deck.edge_beam
        return beam.bars if beam and self.diaphragm.role is DiaphragmRole.END else None

    @cached_property
    def ties(self) -> Spaced:
        """The designed ties of an edge beam, or else the standard's."""
        if self.main_bars:
            return resolved(resolved(self.rules.deck.edge_beam).ties)
        return self.rules.standard.spaced(f"details.{self.diaphragm.role}_diaphragm.ties")

    @cached_property
    def bars(self) -> Spaced:
        """The standard's horizontal bars in each face."""
        return self.rules.standard.spaced(f"details.{self.diaphragm.role}_diaphragm.bars")

    @property
    def tie_inset_ft(self) -> float:
        """The distance from a face to the middle of a tie."""
        return (self.rules.cover_in + BARS[self.ties.size].diameter_in / 2) / 12

    @property
    def inside_tie_ft(self) -> float:
        """The distance from the middle of a tie to the middle of a bar that it holds."""
        return (BARS[self.ties.size].diameter_in + BARS[self.bars.size].diameter_in) / 24

    @cached_property
    def fall_ft(self) -> float:
        """The fall of the deck over half the width of a tie, which is level."""
        back, front = (
            self.rules.layout.point_on(face, self.diaphragm.across_ft)[:, 2] for face in self.diaphragm.faces
        )
        return float(np.abs(back - front).max()) / 2

    @cached_property
    def deck_depth_ft(self) -> float:
        """The depth of the top of a tie that reaches into the deck, under its top mat."""
        return (self.rules.mat_depths_in()[0] + BARS[self.ties.size].diameter_in / 2) / 12 + self.fall_ft

    @cached_property
    def tie_depths_ft(self) -> tuple[float, float]:
        """The depths of the top and the bottom of the ties. Under a paving notch they stay below the deck."""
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
        """Half the width of the widest part of any beam between two depths."""
        depths = [beam.depth_ft for beam in self.diaphragm.beams]
        return self.diaphragm.shape.half_width_in((min(depths) - bottom_ft) * 12, (max(depths) - top_ft) * 12) / 12

    def _bays(self, half_width_ft: float, inset_ft: float) -> Array:
        """The offsets of the sides of each clear space: outside the exterior beams, and between the beams."""
        left, right = self.diaphragm.across_ft
        starts = np.append(left, self.beam_offsets_ft[:, 1] + half_width_ft)
        ends = np.append(self.beam_offsets_ft[:, 0] - half_width_ft, right)
        return np.column_stack([starts + inset_ft, ends - inset_ft])

    def _add_ties(self) -> None:
        """Adds the full-height ties in the clear spaces, and any hairpins and short ties."""
        widest_ft = self._half_width_ft(*self.tie_depths_ft)
        bays = self._bays(widest_ft, self.tie_inset_ft)
        spaced = [at_most(start, end, self.ties.spacing_in) for start, end in bays if end - start > _ONE_TIE_FT]
        single = [[bay.mean()] for bay in bays if 0 <= bay[1] - bay[0] <= _ONE_TIE_FT]
        offsets = np.concatenate([[], *spaced, *single])
        self._add_upright(DiaphragmBar.TIE, "ties", "ties", offsets, self.diaphragm.y_ft, self.tie_depths_ft)
        if any(self.diaphragm.notches_ft):
            self._add_hairpins(offsets, bays.mean(axis=1))
        self._add_ties_under_flanges(widest_ft, (bays[0, 0], bays[-1, 1]))

    def _add_hairpins(self, ties_ft: Array, middles_ft: Array) -> None:
        """Adds a hairpin into the deck beside each tie, on the side toward the middle of its bay, to lap it."""
        (back, front), notches, (top, bottom) = self.diaphragm.y_ft, self.diaphragm.notches_ft, self.tie_depths_ft
        lap_ft = self.rules.lap_in(self.ties.size, spacing_in=self.ties.spacing_in) / 12
        leg_ft = min(
            round_up(top - self.deck_depth_ft + lap_ft, _STEP_FT), round_down(bottom - self.deck_depth_ft, _STEP_FT)
        )
        nearest_middles = middles_ft[np.abs(ties_ft[:, None] - middles_ft).argmin(axis=1)]
        offsets = ties_ft + np.where(nearest_middles < ties_ft, -1, 1) * BARS[self.ties.size].diameter_in / 12
        y_ft, depths_ft = (back + notches[0], front - notches[1]), (self.deck_depth_ft, self.deck_depth_ft + leg_ft)
        self._add_upright(
            DiaphragmBar.HAIRPIN, "hairpins", "hairpins into deck", offsets, y_ft, depths_ft, closed=False
        )

    def _add_ties_under_flanges(self, widest_ft: float, limits_ft: tuple[float, float]) -> None:
        """Adds short ties where top flanges that reach `widest_ft` from a beam's middle keep the full ties far off."""
        diaphragm, inset_ft, bottom_ft = self.diaphragm, self.tie_inset_ft, self.tie_depths_ft[1]
        depths_ft = [beam.depth_ft for beam in diaphragm.beams]
        narrow_ft = self._half_width_ft(min(depths_ft) - diaphragm.shape.depth_in / 24, bottom_ft) + 1 / 12
        under_flange_ft = max(depths_ft) - diaphragm.shape.headroom_in(narrow_ft * 12) / 12
        height_ft = round_down(bottom_ft - under_flange_ft - inset_ft - self.fall_ft, _STEP_FT)
        if widest_ft - narrow_ft > self.ties.spacing_in / 24 and height_ft >= _SHORTEST_FT:
            out = at_most(narrow_ft + inset_ft, widest_ft + inset_ft, self.ties.spacing_in)[:-1]
            offsets = np.sort(np.ravel([self.beam_offsets_ft[:, :1] - out, self.beam_offsets_ft[:, 1:] + out]))
            offsets = offsets[(offsets > limits_ft[0]) & (offsets < limits_ft[1])]
            role, depths = DiaphragmBar.TIE_UNDER_FLANGE, (bottom_ft - height_ft, bottom_ft)
            self._add_upright(role, "short-ties", "ties under flanges", offsets, diaphragm.y_ft, depths)

    def _add_upright(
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
        """Adds equal ties or hairpins between two planes, one at each offset."""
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

    def _location(self, name: str) -> BarLocation:
        return BarLocation(f"{self.diaphragm.role.title()} diaphragm", name)

    def _add_horizontal_bars(self) -> None:
        """Adds rows in both faces, and at a pier between the beam ends: right through unless a beam is in the way."""
        diaphragm, inset = self.diaphragm, self.tie_inset_ft + self.inside_tie_ft
        top = self.rules.thickness_ft + self.tie_inset_ft + 2 * self.fall_ft + self.inside_tie_ft
        rows = at_most(top, self.tie_depths_ft[1] - self.inside_tie_ft - self.fall_ft, self.bars.spacing_in)
        rows = rows[:-1] if self.main_bars else rows
        backs, fronts = np.array([beam.solid.extent(diaphragm.frame) for beam in diaphragm.beams])[..., 1].T

        def is_clear(y: float) -> bool:
            return bool(np.all((backs > y + self.inside_tie_ft) | (fronts < y - self.inside_tie_ft)))

        faces = [diaphragm.y_ft[0] + inset, diaphragm.y_ft[1] - inset]
        through = [y for y in (*faces, *([0.0] if diaphragm.role is DiaphragmRole.PIER else [])) if is_clear(y)]
        if through:
            places = np.repeat(through, len(rows)), np.tile(rows, len(through))
            apart_in = 12 * float(np.diff(rows).min(initial=self.bars.spacing_in / 12))
            self._add_through(DiaphragmBar.THROUGH, "through", "horizontal, through", self.bars.size, *places, apart_in)
        if blocked := [y for y in faces if y not in through]:
            self._add_between_beams(blocked, rows)

    def _add_between_beams(self, faces_ft: list[float], rows_ft: Array) -> None:
        """Adds the short bars between and outside the beams: one length for rows at the web, and one at a flange."""
        cover = self.rules.cover_in / 12
        widths = np.array([self._half_width_ft(row - cover, row + cover) for row in rows_ft])
        at_web = widths <= widths.min() + cover
        for zone, chosen in (("web", at_web), ("flange", ~at_web)):
            if not chosen.any():
                continue
            bays = self._bays(widths[chosen].max(), cover)
            for role, key, name, spaces in (
                (DiaphragmBar.BETWEEN_GIRDERS, "bay", "horizontal, between girders", bays[1:-1]),
                (DiaphragmBar.OUTSIDE_GIRDERS, "overhang", "horizontal, at ends", bays[[0, -1]]),
            ):
                grids = np.meshgrid(range(len(spaces)), faces_ft, rows_ft[chosen], indexing="ij")
                bay, y, depth = (grid.ravel() for grid in grids)
                lines = CrossLines.along(self.rules.layout, self.diaphragm.frame, y)
                start, end = lines.x_at(spaces[bay, 0]), lines.x_at(spaces[bay, 1])
                if (length := round_down(float((end - start).min()), _STEP_FT)) >= _SHORTEST_FT:
                    paths = lines.paths((start + end - length) / 2, (start + end + length) / 2, depth)
                    self.add(f"{key}-{zone}", self._location(name), self.bars.size, Form.STRAIGHT, paths, role=role)

    def _in_a_row(self, size: int, count: int) -> tuple[Array, float]:
        """The y of bars from corner to corner of the ties in the deck, and how far inside the ties they lie."""
        (back, front), notches = self.diaphragm.y_ft, self.diaphragm.notches_ft
        inside = (BARS[self.ties.size].diameter_in + BARS[size].diameter_in) / 24
        inset = self.tie_inset_ft + inside
        return np.linspace(back + notches[0] + inset, front - notches[1] - inset, count), inside

    def _add_top_bars(self) -> None:
        """Adds the bars in the deck, inside the ties. They also trim the ends of the mats."""
        bars = self.main_bars or Counted(count=2, size=self.bars.size)
        y, inside = self._in_a_row(bars.size, bars.count)
        depths = np.full(bars.count, self.deck_depth_ft + inside)
        self._add_through(DiaphragmBar.TOP, "top", "top, in deck", bars.size, y, depths, 12 * abs(y[1] - y[0]))

    def _add_bottom_bars(self, bars: Counted) -> None:
        """Adds the bottom bars of an edge beam: from beam to beam, with a hook turned up at each end."""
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

    def _add_through(
        self, role: DiaphragmBar, key: str, name: str, size: int, y_ft: Array, depths_ft: Array, spacing_in: float
    ) -> None:
        """Adds bars from end to end of the diaphragm, one for each y and depth, lapped if they are too long."""
        lines, cover = CrossLines.along(self.rules.layout, self.diaphragm.frame, y_ft), self.rules.cover_in / 12
        start, end = lines.x_at(self.diaphragm.across_ft[0] + cover), lines.x_at(self.diaphragm.across_ft[1] - cover)
        cover_in = self.rules.cover_in + BARS[self.ties.size].diameter_in
        lap = self.rules.lap_in(size, top=True, cover_in=cover_in, spacing_in=spacing_in)
        starts, ends = cuts(end - start, self.rules.stock_ft * USABLE_STOCK, lap / 12)
        pieces = [lines.paths(start + a, start + b, depths_ft) for a, b in zip(starts.T, ends.T, strict=True)]
        self.add.lapped(key, self._location(name), size, pieces, role=role, lap_in=lap)
