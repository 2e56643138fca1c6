"""Straight girders set out between supports, as chords where the deck curves."""

from dataclasses import dataclass, replace
from math import acos, cos, degrees

import numpy as np
from numpy.typing import ArrayLike

from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.layout import Layout


@dataclass(frozen=True, eq=False, kw_only=True)
class GirderLine:
    """One girder in plan. Its frame starts at the first bearing: x along the girder, y to the left, z the elevation.

    Pairs are (start, end), and lengths are horizontal.
    """

    span: int  # from 0
    index: int  # from 0, at the left
    section: str = ""  # the catalog's name for it, where it has one
    offsets_ft: tuple[float, float]  # from the alignment, where its centreline crosses each support line
    frame: Frame
    span_ft: float  # between bearings
    setbacks_ft: tuple[float, float]  # along the girder, from each support line in to the bearing
    projections_ft: tuple[float, float]  # of the girder past each bearing
    skews_deg: tuple[float, float]  # between each support and the girder's square, unsigned
    follows_deck: bool = False  # it curves with the deck, and `frame` is only its chord

    @property
    def member(self) -> str:
        """The name under which its checks are listed."""
        return f"span {self.span + 1} girder {self.index + 1}"

    @property
    def length_ft(self) -> float:
        """From end to end."""
        return self.span_ft + sum(self.projections_ft)

    def deck_points(self, layout: Layout, fractions: ArrayLike, left_ft: ArrayLike = 0.0) -> Array:
        """Points on the top of the deck over the girder, at fractions of the way from bearing to bearing."""
        points = self.frame.at(np.asarray(fractions, float) * self.span_ft, left_ft)
        points[..., 2] = layout.deck_over(points)
        return points


@dataclass(frozen=True, kw_only=True)
class GirderForm:
    """How a type of girder ends at its supports, and whether it is straight between them.

    At an abutment the bearing is on the support line. At a pier the nearer corner of a square end `end_width_ft` wide
    stays `pier_clear_ft` from the centreline, unless the girder is one piece over that pier.
    """

    section: str = ""  # the catalog's name for it, where it has one
    end_to_bearing_ft: float  # along the girder; square to the support for one that is cast in place
    end_width_ft: float = 0.0  # 0 where the end follows the skew
    pier_clear_ft: float = 0.0
    is_one_piece: bool = False  # over a continuous pier, where it then has one bearing, on the centreline
    is_cast_in_place: bool = False  # with the deck, so that it follows the deck's curve


def girder_lines(layout: Layout, span: int, offsets_ft: ArrayLike, form: GirderForm) -> tuple[GirderLine, ...]:
    """The girders of one span, each with two ends. `offsets_ft` has one for each girder, or a row for each support."""
    supports = layout.supports[span : span + 2]
    offsets = np.broadcast_to(np.asarray(offsets_ft, float), (2, np.shape(offsets_ft)[-1]))
    starts, ends = (layout.point_on(support.frame, row) for support, row in zip(supports, offsets, strict=True))
    lines = []
    for index, (start, end) in enumerate(zip(starts, ends, strict=True)):
        chord = Frame.level(start, end - start)
        skews = [acos(min(1.0, float(chord.axes[0] @ support.frame.axes[1]))) for support in supports]
        projections = [form.end_to_bearing_ft / (cos(skew) if form.is_cast_in_place else 1.0) for skew in skews]
        first, last = (
            float(form.pier_clear_ft / np.cos(skew) + form.end_width_ft / 2 * np.tan(skew) + projection)
            if 0 < support.index < len(layout.supports) - 1
            else 0.0
            for support, skew, projection in zip(supports, skews, projections, strict=True)
        )
        line = GirderLine(
            span=span,
            index=index,
            section=form.section,
            offsets_ft=(float(offsets[0, index]), float(offsets[1, index])),
            frame=chord.moved(x=first),
            span_ft=round(float(chord.local(end)[0]) - first - last, 6),
            setbacks_ft=(first, last),
            projections_ft=(projections[0], projections[1]),
            skews_deg=(round(degrees(skews[0]), 4), round(degrees(skews[1]), 4)),
            follows_deck=form.is_cast_in_place,
        )
        lines.append(line)
    return tuple(lines)


def carried_over_piers(line: GirderLine, *, at_start: bool, at_end: bool) -> GirderLine:
    """The girder carried on to the centreline of the pier at either end, where it bears and has no end of its own."""
    before = line.setbacks_ft[0] if at_start else 0.0
    after = line.setbacks_ft[1] if at_end else 0.0
    return replace(
        line,
        frame=line.frame.moved(x=-before),
        span_ft=round(line.span_ft + before + after, 4),
        setbacks_ft=(line.setbacks_ft[0] - before, line.setbacks_ft[1] - after),
        projections_ft=(0.0 if at_start else line.projections_ft[0], 0.0 if at_end else line.projections_ft[1]),
    )
