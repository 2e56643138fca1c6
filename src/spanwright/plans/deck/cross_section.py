"""Sections across the road through a deck, its barriers and whatever carries it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.item import Size
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.view import Side
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.segments import Bounds
from spanwright.geometry.sidewalks import Sidewalk
from spanwright.model.barriers import BarrierBar, BarrierBarFacts
from spanwright.model.deck import DeckBar, DeckBarFacts, DeckFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.model.structure import DeckLineKind
from spanwright.plans.common.grouping import alike, bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import EVERYWHERE, ModelView
from spanwright.plans.deck.mapping import LOOKING_AHEAD, deck_over_span, near, redrawn, redrawn_bars, squared

# Drafting choices.
_SEEN_FT = 3.0  # beyond the cut
_SLICE_FT = (-0.02, 0.02)  # behind and ahead of the cut: all that is drawn of what it passes through
_GROOVE_FT = 1 / 16  # the half width and the depth of the drip groove
_NARROWEST_SLOPE_FT = 2.0  # of roadway, for its cross slope to be lettered
_MAX_GIRDERS_SPELLED = 12  # more are lettered "G-1"
_AS_MEASURED = ("{}", "{}")


def in_end_zone(bars: BarSet) -> bool:
    """Whether these are the heavier overhang bars at an end of a barrier."""
    return bars.role is DeckBar.OVERHANG and DeckBarFacts.of(bars).end is not None


def overhang_bars(job: PlanJob, deck: Element, side: int) -> list[BarSet]:
    """The bars added to the top mat under the left (0) or the right (1) barrier."""
    return [bars for bars in bars_of(job, deck, DeckBar.OVERHANG) if DeckBarFacts.of(bars).side == side]


def plane_across(job: PlanJob, span: int, fraction: float) -> Frame:
    """The vertical plane that crosses both edges of the deck at one fraction of a span."""
    edges = (line.points for line in job.bridge.deck_lines if line.span == span and line.kind is DeckLineKind.EDGE)
    left, right = ([np.interp(fraction * 10, range(11), axis) for axis in edge.T] for edge in edges)
    return Frame.level(left, np.subtract(right, left))


class SectionView(ModelView):
    """A section through one span, looking up-station. x is the offset, and y the height above the profile grade line.

    `section` is the deck's cross section where it is cut.
    """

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
        self.section = job.layout.section_on(plane)
        self.mapping = squared(job.layout, plane, level_at_ft=self.station_ft)
        self.deck = deck_over_span(job.bridge.find(Kind.DECK), span)
        self.barriers = job.bridge.attached_to(self.deck, Kind.BARRIER)
        self.sidewalks = job.bridge.attached_to(self.deck, Kind.SIDEWALK)

    def draw(self, under: Sequence[Element], beyond: Sequence[Element] = (), *, hatch: bool = True) -> list[Element]:
        """Cuts the deck, what stands on it and what is `under` it, and returns those under it as drawn.

        Elements `beyond` are brought up to just behind the cut, wherever they are in the span.
        """
        layout, on_top = self.job.layout, [self.deck, *self.barriers, *self.sidewalks]
        cut = [redrawn(e, self.mapping) for e in near([*on_top, *under], self.plane, _SLICE_FT)]
        behind = [
            redrawn(e, squared(layout, e.frame.moved(y=-_SEEN_FT / 2), level_at_ft=self.station_ft)) for e in beyond
        ]
        self.solids([*cut, *behind], hatch=hatch)
        return cut[len(on_top) :]

    def surface(self, offset_ft: float | Sequence[float] | Array, above_ft: float = 0.0) -> Array:
        """The points in the view of the top of the deck at some offsets, or `above_ft` higher."""
        offsets = np.asarray(offset_ft, float)
        return np.stack([offsets, self.job.layout.cross_slope.rise(self.station_ft, offsets) + above_ft], axis=-1)

    def barrier_height_ft(self, side: int) -> float:
        """The height above the deck of the left (0) or the right (1) barrier, with any plinth."""
        return self.job.layout.cross_section.barriers_on_plinths[side].height_in / 12

    def across(self, sets: Sequence[BarSet]) -> list[BarSet]:
        """Draws the longest bar of each set, brought into the plane of the section. Returns the sets that show."""
        flat = []
        for bars in sets:
            path = self.mapping(bars.paths[[np.argmax(bars.lengths_ft.round(1))]])
            # Each point is a little behind the last, so that a hook turned along the road keeps some length.
            depths = np.array([0, 0.01, 0]) * np.arange(path.shape[1])[:, None]
            flat.append(replace(bars, paths=path * (1, 0, 1) + depths))
        shown = {bars.key for bars in self.bars(flat, call_out=False)}
        return [bars for bars in sets if bars.key in shown]

    def along(self, sets: Sequence[BarSet]) -> list[BarSet]:
        """Draws the bars that pass through the section, and returns those that show. A lap shows one of its bars."""
        crossing = [bars for bars in sets if self._separates(bars.paths[0, [0, -1]])]
        once = [lapping[0] for lapping in alike(crossing, lambda bars: (bars.host, bars.role, bars.facts))]
        return self.bars(redrawn_bars(once, self.mapping), call_out=False)

    def _separates(self, points: Array) -> bool:
        """Whether the section has some of these world points on each side of it."""
        return bool(np.ptp(np.sign(self.plane.local(points)[:, 1])))

    def _is_among(self, bars: BarSet) -> bool:
        """Whether the section falls between the first and the last of a set of bars that lie across the road."""
        return self._separates(bars.paths[:, 1])

    def _overhang_bars(self) -> list[BarSet]:
        """The overhang bars at each edge: those of an end zone that the section cuts, or else those between."""
        found = []
        for side in (0, 1):
            sets = overhang_bars(self.job, self.deck, side)
            cut = [bars for bars in sets if in_end_zone(bars) and self._is_among(bars)]
            found += cut or [bars for bars in sets if not in_end_zone(bars)]
        return found

    def _transverse(self, sets: Sequence[BarSet], text: str, side: Side) -> None:
        """Draws and calls out the longest bar of each strip: the others are those that a skewed end cuts short."""
        strips = alike(sets, lambda bars: (bars.facts, bars.piece))
        longest = [max(strip, key=lambda bars: round(bars.lengths_ft.mean(), 1)) for strip in strips]
        self.call_out(self.across(longest), text, count=False, toward=side)

    def reinforce(self, *, in_detail: bool = False) -> None:
        """Draws and calls out the deck's bars, with the count across the deck of those that run along it.

        A section `in_detail` is of the left edge. It also shows the bars over a pier and those of the barriers.
        """
        job, deck = self.job, self.deck
        self._transverse(bars_of(job, deck, DeckBar.TRANSVERSE_TOP), "{} top", "above")
        self._transverse(bars_of(job, deck, DeckBar.TRANSVERSE_BOTTOM), "{} bottom", "below")
        self._transverse(self._overhang_bars(), "{} between top bars", "above")
        self.call_out(self.along(bars_of(job, deck, DeckBar.LONGITUDINAL_TOP)), "{} top", toward="above")
        self.call_out(self.along(bars_of(job, deck, DeckBar.LONGITUDINAL_BOTTOM)), "{} bottom", toward="below")
        if in_detail:
            shown = self.along(bars_of(job, deck, DeckBar.CONTINUITY))
            text = "{} over pier, 2 sets" if len(shown) > 1 else "{} over pier"
            self.call_out(shown, text, count=False, toward="above")
            for barrier in self.barriers:
                self._reinforce_barrier(barrier)
        if walk := self.section.sidewalk(0) if in_detail else next(iter(self.section.sidewalks), None):
            offsets = walk.offset(walk.width_ft * np.array([0.9, 0.7]))
            inside = self.surface(offsets, min(walk.curb_in, walk.back_in) / 24)
            self.label(inside, f"Sidewalk bars and dowels:\nsee sheet {sheet_of('sidewalk')}", "above", "dot")

    def _reinforce_barrier(self, barrier: Element) -> None:
        """Draws the dowels and vertical bars of the zone that the section cuts, and the horizontal bars."""
        upright = bars_of(self.job, barrier, BarrierBar.DOWEL, BarrierBar.VERTICAL)
        lighter = [bars for bars in upright if BarrierBarFacts.of(bars).between_end_zones]
        is_between = any(self._is_among(bars) for bars in lighter if bars.role is BarrierBar.DOWEL)
        in_zone = lighter if is_between else [bars for bars in upright if bars not in lighter]
        self.call_out(self.across(in_zone), count=False)
        self.call_out(self.along(bars_of(self.job, barrier, BarrierBar.HORIZONTAL)))

    def dimension_widths(self) -> None:
        """Dimensions the barriers, sidewalks, roadway and overall width, with the reference line and cross slopes."""
        section, (left_face, right_face) = self.section, self.section.faces_ft
        left, right = (self.surface(edge, self.barrier_height_ft(side)) for side, edge in enumerate(section.edges_ft))
        top_ft = self.job.layout.cross_section.barriers[0].height_in / 12
        reference_line = [self.surface(0.0, -1.0), self.surface(0.0, top_ft * 0.7)]
        self.centreline(reference_line, f"R/L {self.job.design.alignment.name}")
        is_on_deck = left_face <= 0 <= right_face
        inner = sorted({*section.boundaries_ft[1:-1], *([0.0] if is_on_deck else [])})
        walks = [sorted((walk.curb_ft, walk.back_ft)) for walk in section.sidewalks]
        texts = ["{} walk" if [a, b] in walks else "{}" for a, b in pairwise(inner)]
        self.dimension([left, *self.surface(inner), right], "above", ["{}", *texts, "{}"], group=False)
        if not is_on_deck:
            self.dimension([reference_line[1], left if left_face > 0 else right], "above")
        for curbs_ft in section.roadways_ft:
            self.dimension(
                self.surface(curbs_ft), "above", "{} clear roadway" if walks else "{} clear between barriers"
            )
        self.dimension([left, right], "above", "{} out to out")
        self._slopes()
        for walk in section.sidewalks:
            self.sidewalk_slope(walk)

    def sidewalk_slope(self, walk: Sidewalk) -> None:
        """Letters a sidewalk's cross slope, or its range along the bridge, with an arrow that points downhill."""
        (least, greatest), middle = walk.slopes, (walk.curb_ft + walk.back_ft) / 2
        at = self.surface(middle, float(walk.height_ft(middle)) + 0.6)
        self.text(
            at, f"{least:+.1%} to {greatest:+.1%}" if greatest - least > 5e-4 else f"{abs(greatest):.1%}", "above"
        )
        falls_to_the_left = (walk.side == 1) == (greatest > 0)
        self.symbol("arrow", at, 180.0 if falls_to_the_left else 0.0)

    def _slopes(self) -> None:
        """Labels the profile grade line, and the cross slope of the roadway on each side of it."""
        slope, (first, last), curbs_ft = self.job.layout.cross_slope, self.job.layout.limits_ft, self.section.curbs_ft
        crown = float(np.clip(slope.offset_ft, *curbs_ft))
        if crown == slope.offset_ft:
            self.label(self.surface(crown), "Profile grade line", "above")
        over_bridge = slope.slopes(np.clip(np.append([first, last], slope.stations_ft), first, last))
        for curb, slopes, here in zip(curbs_ft, over_bridge, slope.slopes(self.station_ft), strict=True):
            if abs(curb - crown) > _NARROWEST_SLOPE_FT:
                varies = f"Varies, {slopes.min():+.2%} to {slopes.max():+.2%}"
                at = self.surface((curb + crown) / 2, 0.7)
                self.text(at, varies if np.ptp(slopes) > 5e-5 else f"{abs(here):.2%}", "above")
                if here:
                    falls_to_the_left = (curb < crown) == (here < 0)
                    self.symbol("arrow", at, 180.0 if falls_to_the_left else 0.0)

    def dimension_depths(self) -> None:
        """Dimensions the thickness of the deck and the height of the barrier, at the left edge."""
        heights_ft = (-DeckFacts.of(self.deck).thickness_in / 12, 0, self.barrier_height_ft(0))
        self.dimension([self.surface(self.section.edges_ft[0], height) for height in heights_ft], "left")

    def label_barriers(self) -> None:
        """Names the right barrier as typical, or each barrier where the two differ."""
        names = self.job.barrier_names
        for side in (1,) if names[0] == names[1] else (0, 1):
            inside = self.section.edges_ft[side] + (-0.6 if side else 0.6)
            text = f"{names[side]} barrier, typ." if names[0] == names[1] else f"{names[side]} barrier"
            self.label(
                self.surface(inside, self.barrier_height_ft(side) * 0.7), text, "left" if side else "right", "dot"
            )

    def dimension_girders(self, girders: Sequence[Element], overhangs: tuple[str, str] = _AS_MEASURED) -> None:
        """Numbers the girders as drawn, and dimensions each overhang and the bays of the span's framing plan.

        `overhangs` are the words for each where they vary, as beside straight girders on a curve.
        """
        boxes, (left, right) = [self.box(girder) for girder in girders], self.section.edges_ft
        for number, box in enumerate(boxes, 1):
            name = f"G-{number}" if len(boxes) > _MAX_GIRDERS_SPELLED else f"Girder {number}"
            self.centreline([(box.x, box.top), (box.x, box.bottom)])
            self.text([(box.x, box.bottom - 0.45)], name, "below")
        is_curved, soffit_ft = overhangs != _AS_MEASURED, -DeckFacts.of(self.deck).thickness_in / 12
        counts, texts = zip(*self._spacings(), strict=True)
        at_girders = [(boxes[index].x, boxes[index].bottom) for index in np.cumsum([0, *counts])]
        points = np.vstack([self.surface(left, soffit_ft), at_girders, self.surface(right, soffit_ft)])
        spacings = [f"{text} at supports" if is_curved else text for text in texts]
        self.dimension(points, "below", [overhangs[0], *spacings, overhangs[1]], to_scale=not is_curved)

    def _spacings(self) -> list[tuple[int, str]]:
        """Each group of equal bays from the left: how many it has, and its words. A flared bay has its two widths."""
        framing, length = self.job.bridge.framing, self.notation.length
        bays = list(zip(*(framing.bays_ft(self.span, end).tolist() for end in (0, 1)), strict=True))
        found = []
        for (at_start, at_end), equal in groupby(bays, lambda bay: tuple(map(length, bay))):
            widths_ft = [start_ft for start_ft, _ in equal]
            count = len(widths_ft)
            if at_start != at_end:
                found.append((count, f"{count} spa., each {at_start} to {at_end}"))
            elif count == 1 and len(bays) > 1:
                found.append((count, at_start))
            else:
                found.append((count, f"{count} spa. @ {at_start} = {length(widths_ft[0] * count)}"))
        return found

    def dimension_slab(self, offset_ft: float) -> None:
        """Dimensions the slab's thickness and drip groove at the left edge, and labels its covers at one offset."""
        deck, left, inches = self.job.design.superstructure.deck, self.section.edges_ft[0], self.notation.inches
        thickness, top, bottom = map(resolved, (deck.thickness_in, deck.top_cover_in, deck.bottom_cover_in))
        self.dimension([self.surface(left), self.surface(left, -thickness / 12)], "left")
        self.label(self.surface(offset_ft, -top / 24), f"{inches(top)} clear", "above", "dot")
        self.label(self.surface(offset_ft, (bottom / 2 - thickness) / 12), f"{inches(bottom)} clear", "below", "dot")
        drip_ft = self.job.standard.quantity("details.deck.drip_groove", "ft")
        groove = self.surface(left + drip_ft, -thickness / 12)
        self.lines(groove + _GROOVE_FT * np.array([(-1, 0), (0, 1), (1, 0)]), "cut")
        self.label(groove, self.job.note("deck", "drip", distance=self.notation.length(drip_ft)), "below")
