"""Sections square to the road through a deck, its barriers and whatever carries it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.item import Size
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.view import Side
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.segments import Bounds
from spanwright.geometry.sidewalks import Sidewalk
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.plans.common.grouping import alike, bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import EVERYWHERE, ModelView
from spanwright.plans.deck.mapping import LOOKING_AHEAD, deck_over_span, near, redrawn, redrawn_bars, squared

_SEEN_FT = 3.0
_GROOVE_FT = 1 / 16
_DECK_BARS: tuple[tuple[str, str, Side], ...] = (
    ("transverse-top", "top", "above"),
    ("transverse-bottom", "bottom", "below"),
    ("overhang", "between top bars", "above"),
    ("longitudinal-top", "top", "above"),
    ("longitudinal-bottom", "bottom", "below"),
    ("continuity", "over pier", "above"),
)


def in_end_zone(bars: BarSet) -> bool:
    """Whether they are the heavier overhang bars at an end of a barrier."""
    return bool(re.search("/overhang-(left|right)-(first|last)", bars.key))


def plane_across(job: PlanJob, span: int, fraction: float) -> Frame:
    """The vertical plane that crosses both edges of the deck at one share of a span."""
    left, *_, right = (line.points for line in job.bridge.deck_lines if line.span == span)
    start, end = ([np.interp(fraction * 10, range(11), axis) for axis in edge.T] for edge in (left, right))
    return Frame.level(start, np.subtract(end, start))


class SectionView(ModelView):
    """Looks up-station. x is the offset, and y the height above the profile grade line."""

    def __init__(
        self,
        job: PlanJob,
        title: str,
        span: int,
        plane: Frame,
        *,
        share: Size,
        window: Bounds = EVERYWHERE,
        subtitle: str = "Looking up-station",
        key: str = "",
        coarsest: float = np.inf,
    ) -> None:
        super().__init__(
            job,
            title,
            LOOKING_AHEAD,
            cut=True,
            depth_ft=_SEEN_FT,
            window=window,
            share=share,
            subtitle=subtitle,
            key=key,
            coarsest=coarsest,
        )
        self.span, self.plane, self.station_ft = span, plane, float(job.layout.station_on(plane))
        self.mapping = squared(job.layout, plane, level_at_ft=self.station_ft)
        self.deck = deck_over_span(job.bridge.find(Kind.DECK), span)
        unit = self.deck.key.removesuffix("deck")
        self.barriers = [e for e in job.bridge.find(Kind.BARRIER, part=SUPERSTRUCTURE) if e.key.startswith(unit)]
        self.sidewalks = [e for e in job.bridge.find(Kind.SIDEWALK) if e.key.startswith(unit)]

    def draw(self, under: Sequence[Element], beyond: Sequence[Element] = (), *, hatch: bool = True) -> list[Element]:
        """Cuts the deck, what stands on it and what is `under` them, which it returns as drawn."""
        layout, above = self.job.layout, [self.deck, *self.barriers, *self.sidewalks]
        cut = [redrawn(e, self.mapping) for e in near([*above, *under], self.plane, (-0.02, 0.02))]
        behind = [
            redrawn(e, squared(layout, e.frame.moved(y=-_SEEN_FT / 2), level_at_ft=self.station_ft)) for e in beyond
        ]
        self.solids([*cut, *behind], hatch=hatch)
        return cut[len(above) :]

    def surface(self, offset_ft: float | Sequence[float] | Array, above_ft: float = 0.0) -> Array:
        offsets = np.asarray(offset_ft, float)
        return np.stack([offsets, self.job.layout.cross_slope.rise(self.station_ft, offsets) + above_ft], axis=-1)

    def across(self, sets: Sequence[BarSet]) -> list[BarSet]:
        """Draws the longest bar of each set, brought into the plane of the section."""
        flat = []
        for bars in sets:
            path = self.mapping(bars.paths[[np.argmax(bars.lengths_ft.round(1))]])
            flat.append(
                replace(bars, paths=path * (1, 0, 1) + np.array([0, 0.01, 0]) * np.arange(path.shape[1])[:, None])
            )
        shown = {bars.key for bars in self.bars(flat, call_out=False)}
        return [bars for bars in sets if bars.key in shown]

    def along(self, sets: Sequence[BarSet]) -> list[BarSet]:
        """Draws the bars that pass through the section, one length of each run."""
        crossing = [bars for bars in sets if np.ptp(np.sign(self.plane.local(bars.paths[0, [0, -1]])[:, 1]))]
        runs = [own[0] for own in alike(crossing, lambda bars: bars.key.rpartition("-")[0])]
        return self.bars(redrawn_bars(runs, self.mapping), call_out=False)

    def _is_among(self, bars: BarSet) -> bool:
        """Whether the section cuts the edge of the deck within the run of these bars."""
        return bool(np.ptp(np.sign(self.plane.local(bars.paths[:, 1])[:, 1])))

    def _overhang_bars(self) -> list[BarSet]:
        """At each edge: those of an end zone that the section cuts, or else those between the zones."""
        found = []
        for side in ("left", "right"):
            sets = bars_of(self.job, self.deck, f"overhang-{side}")
            cut = [bars for bars in sets if in_end_zone(bars) and self._is_among(bars)]
            found += cut or [bars for bars in sets if not in_end_zone(bars)]
        return found

    def reinforce(self, *, in_detail: bool = False) -> None:
        """The deck's bars, with the count across the deck of those that run along it.

        A section `in_detail` also shows the bars over a pier and those of the barriers.
        """
        job, deck = self.job, self.deck
        for purpose, words, side in _DECK_BARS if in_detail else _DECK_BARS[:-1]:
            sets = self._overhang_bars() if purpose == "overhang" else bars_of(job, deck, purpose)
            if purpose.startswith(("transverse", "overhang")):
                strips = alike(
                    sets, lambda bars: bars.key.removesuffix("-start").removesuffix("-end").removesuffix("-both")
                )
                shown = self.across([max(own, key=lambda bars: round(bars.lengths_ft.mean(), 1)) for own in strips])
                self.call_out(shown, f"{{}} {words}", count=False, toward=side)
            else:
                shown = self.along(sets)
                staggered = purpose == "continuity" and len(shown) > 1
                self.call_out(
                    shown, f"{{}} {words}{', 2 sets' * staggered}", count=purpose != "continuity", toward=side
                )
        for barrier in self.barriers if in_detail else ():
            upright = bars_of(job, barrier, "dowels", "vertical")
            between = any(map(self._is_among, bars_of(job, barrier, "dowels-interior")))
            own = [bars for bars in upright if bars.key.endswith("-interior") == between]
            self.call_out(self.across(own), count=False)
            self.call_out(self.along(bars_of(job, barrier, "horizontal")))
        if walk := job.layout.sidewalk(0) if in_detail else next(iter(job.layout.sidewalks), None):
            inside = self.surface(
                walk.offset(walk.width_ft * np.array([0.9, 0.7])), min(walk.curb_in, walk.back_in) / 24
            )
            self.label(inside, f"Sidewalk bars and dowels:\nsee sheet {sheet_of('sidewalk')}", "above", "dot")

    def dimension_widths(self) -> None:
        """Barriers, sidewalks, roadway and the whole, with the reference line and the cross slopes."""
        layout, top = self.job.layout, self.job.layout.barrier.height_in / 12
        left, right = (
            self.surface(edge, barrier.height_in / 12)
            for edge, barrier in zip(layout.edges_ft, layout.barriers, strict=True)
        )
        inner = sorted({*layout.faces_ft, *layout.curbs_ft, 0.0})
        walked = {walk.curb_ft for walk in layout.sidewalks}
        texts = ["{} walk" if {a, b} & walked and a * b > 0 else "{}" for a, b in pairwise(inner)]
        self.centreline(
            [self.surface(0.0, -1.0), self.surface(0.0, top * 0.7)], f"R/L {self.job.design.alignment.name}"
        )
        self.dimension([left, *self.surface(inner), right], "above", ["{}", *texts, "{}"], group=False)
        clear = "{} clear roadway" if walked else "{} clear between barriers"
        self.dimension(self.surface(layout.curbs_ft), "above", clear)
        self.dimension([left, right], "above", "{} out to out")
        self._slopes()
        for walk in layout.sidewalks:
            self.sidewalk_slope(walk)

    def sidewalk_slope(self, walk: Sidewalk) -> None:
        (minimum, most), middle = walk.slopes, (walk.curb_ft + walk.back_ft) / 2
        at = self.surface(middle, float(walk.height_ft(middle)) + 0.6)
        self.text(at, f"{minimum:+.1%} to {most:+.1%}" if most - minimum > 5e-4 else f"{abs(most):.1%}", "above")
        self.symbol("arrow", at, 180.0 * ((walk.side == 1) == (most > 0)))

    def _slopes(self) -> None:
        layout, slope = self.job.layout, self.job.layout.cross_slope
        crown = float(np.clip(slope.offset_ft, *layout.curbs_ft))
        if crown == slope.offset_ft:
            self.label(self.surface(crown), "Profile grade line", "above")
        ends = [layout.supports[0].station_ft, layout.supports[-1].station_ft]
        over_bridge = slope.slopes(np.clip(np.append(ends, slope.stations_ft), ends[0], ends[1]))
        for face, slopes, here in zip(layout.curbs_ft, over_bridge, slope.slopes(self.station_ft), strict=True):
            if abs(face - crown) > 2:
                varies = f"Varies, {slopes.min():+.2%} to {slopes.max():+.2%}"
                at = self.surface((face + crown) / 2, 0.7)
                self.text(at, varies if np.ptp(slopes) > 5e-5 else f"{abs(here):.2%}", "above")
                if here:
                    self.symbol("arrow", at, 180.0 * bool((face < crown) == (here < 0)))

    def dimension_girders(self, girders: Sequence[Element], spacing_ft: float, overhangs: tuple[str, str]) -> None:
        """`overhangs` are the words for each, where it is not what the section measures."""
        boxes, (left, right) = [self.box(girder) for girder in girders], self.job.layout.edges_ft
        for number, box in enumerate(boxes, 1):
            self.centreline([(box.x, box.top), (box.x, box.bottom)])
            self.text([(box.x, box.bottom - 0.45)], f"G-{number}" if len(boxes) > 12 else f"Girder {number}", "below")
        under, length = -resolved(self.job.design.superstructure.deck.thickness_in) / 12, self.notation.length
        spaces = f"{len(boxes) - 1} spa. @ {length(spacing_ft)} = {length(spacing_ft * (len(boxes) - 1))}"
        outer = [(box.x, box.bottom) for box in (boxes[0], boxes[-1])]
        points = np.vstack([self.surface(left, under), outer, self.surface(right, under)])
        curved = overhangs != ("{}", "{}")
        self.dimension(
            points, "below", [overhangs[0], spaces + " at supports" * curved, overhangs[1]], to_scale=not curved
        )

    def dimension_slab(self, offset_ft: float) -> None:
        """The slab's thickness and drip groove at the left edge, and its cover at one offset."""
        deck, left, inches = self.job.design.superstructure.deck, self.job.layout.edges_ft[0], self.notation.inches
        thickness, top, bottom = (
            resolved(value) for value in (deck.thickness_in, deck.top_cover_in, deck.bottom_cover_in)
        )
        self.dimension([self.surface(left), self.surface(left, -thickness / 12)], "left")
        self.label(self.surface(offset_ft, -top / 24), f"{inches(top)} clear", "above", "dot")
        self.label(self.surface(offset_ft, (bottom / 2 - thickness) / 12), f"{inches(bottom)} clear", "below", "dot")
        drip = self.job.standard.quantity("details.deck.drip_groove", "ft")
        groove = self.surface(left + drip, -thickness / 12)
        self.lines(groove + _GROOVE_FT * np.array([(-1, 0), (0, 1), (1, 0)]), "cut")
        self.label(groove, self.job.note("deck", "drip", distance=self.notation.length(drip)), "below")
