"""Dimension chains: each stands clear of what is already drawn, with lettering that never collides."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import atan2, degrees

import numpy as np

from spanwright.drafting import lettering
from spanwright.drafting.ink import ARROW, HALO, Dimension, Ink, Text, outlines
from spanwright.drafting.lettering import NOTE
from spanwright.geometry import segments
from spanwright.geometry.frame import Array

# Distances in inches of paper. All are drafting choices.
_CLEAR = 0.07  # between a chain's lettering and whatever the chain stands off
_MIN_REACH = 0.17  # the least distance from the points measured to the dimension line
_LIFT = 0.03  # between the dimension line and its lettering
_ROW = NOTE + 0.045  # the height of one row of lettering that does not fit on the line
_GAP = 0.035  # between an extension line and its point
_MIN_STANDOFF = 0.11  # the least distance from the drawing to a dimension line outside it
_MAX_HALF_PAST_END = 0.3  # half the width of the longest lettering that may stand past the end of a chain
_TICK = 0.02  # half the width of the slash that replaces an arrowhead in a short dimension


@dataclass(frozen=True, eq=False)
class ChainLink:
    """One dimension of a chain, in the view's own units."""

    ends: Array
    text: str
    to_scale: bool = True
    cut_off: tuple[bool, bool] = (False, False)  # an end at a match line has no extension line


@dataclass(frozen=True, eq=False)
class Chain:
    """Dimensions end to end along one line."""

    spans: tuple[ChainLink, ...]  # in order along `along`
    along: Array  # reads left to right, or upward
    outward: Array
    near: bool  # stays by its points, instead of standing outside the drawing

    def between(self, x0: float, x1: float) -> "Chain":
        """The part of the chain between two match lines."""
        spans = []
        for span in self.spans:
            (start,), (end,) = segments.inside_box(span.ends[None, :, :1], np.array([x0]), np.array([x1]))
            if end - start > 1e-6 and np.ptp(span.ends @ self.along) * (end - start) > 1e-3:
                cut = (bool(start > 0), bool(end < 1))
                ends = segments.between(span.ends[None], np.array([start]), np.array([end]))[0]
                spans.append(ChainLink(ends, span.text, span.to_scale and not any(cut), cut))
        return replace(self, spans=tuple(spans))


@dataclass(frozen=True)
class _Lettering:
    """One line of a dimension's text, with its middle at `u` along the chain and `v` outward from the line."""

    text: str
    u: float
    v: float

    @property
    def reach(self) -> tuple[float, float]:
        """Where the text starts and ends along the chain, with a margin."""
        half = lettering.width(self.text) / 2 + 2 * HALO
        return self.u - half, self.u + half


def draw_chain(
    chain: Chain, feet_per_inch: float, obstacles: Array, texts: Array, crossing: Array
) -> tuple[list[Dimension], Array]:
    """Draws a chain clear of the obstacles. Returns its dimensions, and the segments that later chains must clear.

    `texts` are the corners of the lettering so far. `crossing` are points from which lines will run out across the
    chain.
    """
    axes = np.array([chain.along, chain.outward])
    ends = np.array([span.ends for span in chain.spans]) / feet_per_inch @ axes.T
    places = _places(chain, ends[..., 0], (crossing @ chain.along).tolist())
    all_places = [place for link_places in places for place in link_places]
    low = min(ends[0, 0, 0] + 0.02, *(place.reach[0] for place in all_places))
    high = max(ends[-1, 1, 0] - 0.02, *(place.reach[1] for place in all_places))
    inward = max(0.0, NOTE / 2 - min(place.v for place in all_places))

    level = float(ends[..., 1].max()) + max(_MIN_REACH, inward + _CLEAR)
    if not chain.near and len(under := segments.clipped(obstacles @ axes.T, (low, -np.inf, high, np.inf))):
        level = max(level, float(under[..., 1].max()) + max(_MIN_STANDOFF, inward + _CLEAR))
    taken = texts @ axes.T
    taken = taken[(taken[..., 0].max(axis=1) > low) & (taken[..., 0].min(axis=1) < high), :, 1]
    outer = max(0.0, *(place.v for place in all_places)) + NOTE / 2 + HALO
    while (blocked := (taken.max(axis=1) > level - inward - HALO) & (taken.min(axis=1) < level + outer)).any():
        level = float(taken[blocked].max()) + inward + 2 * HALO

    drawn = [
        _dimension(span, ends[index], places[index], level, axes, first=index == 0)
        for index, span in enumerate(chain.spans)
    ]
    line = np.array([[[low, level + _GAP], [high, level + _GAP]]]) @ axes
    lettered = outlines([text for dimension in drawn for text in dimension.ink.texts])
    return drawn, np.concatenate([line, segments.of_rings(lettered)])


def _places(chain: Chain, reaches: Array, crossing: list[float]) -> list[list[_Lettering]]:
    """Places the text of each dimension of a chain.

    It goes on the line if it fits, else on two lines, else past the chain's end, else in a row further out.
    """
    up = float(np.sign(chain.along[0] * chain.outward[1] - chain.along[1] * chain.outward[0]))
    over, under = up * (_LIFT + NOTE / 2), -up * (_LIFT + NOTE / 2)
    places: list[list[_Lettering]] = []
    for span, (start, end) in zip(chain.spans, reaches.tolist(), strict=True):
        lines = _lines_that_fit(span.text, end - start - 2 * HALO - 0.01)
        middle = _clear_middle(start, end, max(map(lettering.width, lines), default=0) / 2 + 2 * HALO, crossing)
        places.append([_Lettering(line, middle, v) for line, v in zip(lines, (over, under), strict=False)])

    for index in (-1, *range(len(places))):  # the last span first, so that the place past its end is still free
        if places[index]:
            continue
        (start, end), text = reaches[index].tolist(), chain.spans[index].text.replace("\n", " ")
        half = lettering.width(text) / 2
        if index == -1 and half < _MAX_HALF_PAST_END:
            places[index] = [_Lettering(text, end + half + 0.05, over)]
        elif (
            index == 0
            and half < _MAX_HALF_PAST_END
            and all(place.reach[0] > start - 0.02 for link_places in places for place in link_places)
        ):
            places[index] = [_Lettering(text, start - half - 0.05, over)]
        else:
            places[index] = [
                _in_a_free_row(text, (start + end) / 2, [place for link_places in places for place in link_places])
            ]
    return places


def _clear_middle(start: float, end: float, half: float, crossing: list[float]) -> float:
    """The place nearest the middle of a span where its lettering lies between the lines that cross it."""
    middle = (start + end) / 2
    stops = sorted({start, end, *(u for u in crossing if start < u < end)})
    clear = [min(max(middle, a + half), b - half) for a, b in pairwise(stops) if b - a >= 2 * half]
    return min(clear, key=lambda u: abs(u - middle), default=middle)


def _lines_that_fit(text: str, max_width: float) -> list[str]:
    """The text on one or two lines that fit, or nothing."""
    splits = (
        [text.split("\n")]
        if "\n" in text
        else [[text], text.replace(" = ", "\n= ").split("\n"), lettering.wrapped(text, max_width)]
    )
    for lines in splits:
        breaks_cleanly = not any(
            line[-1:] in "0123456789@" for line in lines[:-1]
        )  # never inside a measure or a spacing
        if len(lines) <= 2 and (breaks_cleanly or "\n" in text) and max(map(lettering.width, lines)) <= max_width:
            return lines
    return []


def _in_a_free_row(text: str, middle: float, others: list[_Lettering]) -> _Lettering:
    """Places a text in the nearest row outside the dimension line where it clears the others."""
    half, v = lettering.width(text) / 2, _GAP + 0.02 + NOTE / 2
    while True:
        for shift in (0.0, half * 0.8, -half * 0.8):
            place = _Lettering(text, middle + shift, v)
            if not any(
                abs(other.v - v) < _ROW - 0.005 and other.reach[0] < place.reach[1] and place.reach[0] < other.reach[1]
                for other in others
            ):
                return place
        v += _ROW + 0.02


def _dimension(
    span: ChainLink, ends: Array, places: list[_Lettering], level: float, axes: Array, *, first: bool
) -> Dimension:
    """Draws one dimension: its line at `level`, its extension lines, arrowheads and text."""
    layer = "dimension" if span.to_scale else "dimension-nts"
    ink, (start, end) = Ink(), ends[:, 0].tolist()
    lines = [[(start, level), (end, level)]]
    for index, (u, v) in enumerate(ends.tolist()):
        if not span.cut_off[index] and (first or index):
            lines.append([(u, v + _GAP), (u, level + _GAP)])
        if end - start > 2.4 * ARROW:
            ink.arrow(np.array([u, level]) @ axes, np.array([(start + end) / 2, level]) @ axes, layer)
        else:
            lines.append([(u - _TICK, level - _TICK), (u + _TICK, level + _TICK)])
    angle = degrees(atan2(axes[0, 1], axes[0, 0]))
    down = np.array([axes[0, 1], -axes[0, 0]]) * NOTE / 2
    for place in places:
        x, y = (np.array([place.u, level + place.v]) @ axes + down).tolist()
        ink.texts.append(Text(x, y, place.text, align=0.5, angle_deg=angle, layer=layer))
        if place.v > _ROW:
            lines.append([((start + end) / 2, level), (place.u, level + place.v - NOTE / 2)])
        elif place.reach[0] > end - 0.01 or place.reach[1] < start + 0.01:
            lines.append(
                [(end, level), (place.reach[1], level)] if place.u > end else [(place.reach[0], level), (start, level)]
            )
    ink.stroke(np.array(lines) @ axes, layer)
    points = np.array([*ends, (end, level), (places[0].u, level + places[0].v)]) @ axes
    return Dimension(points, angle, "\n".join(place.text for place in places), span.to_scale, ink)
