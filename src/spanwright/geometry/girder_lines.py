"""Straight girders set out between supports, as chords where the deck curves."""

from dataclasses import dataclass
from math import acos, degrees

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

    @property
    def member(self) -> str:
        return f"span {self.span + 1} girder {self.index + 1}"

    @property
    def length_ft(self) -> float:
        return self.span_ft + sum(self.projections_ft)

    def deck_points(self, layout: Layout, fractions: ArrayLike, left_ft: ArrayLike = 0.0) -> Array:
        """Points on the top of the deck over the girder, at fractions of the way from bearing to bearing."""
        points = self.frame.at(np.asarray(fractions, float) * self.span_ft, left_ft)
        points[..., 2] = layout.deck_over(points)
        return points


def girder_offsets(layout: Layout, count: int, spacing_ft: float) -> Array:
    """Offsets of evenly spaced girders at the supports, centred under the deck."""
    return sum(layout.edges_ft) / 2 + (np.arange(count) - (count - 1) / 2) * spacing_ft


def girder_lines(
    layout: Layout,
    span: int,
    offsets_ft: Array,
    *,
    width_ft: float,
    end_to_bearing_ft: float,
    pier_clear_ft: float,
    section: str = "",
) -> tuple[GirderLine, ...]:
    """Square-ended girders of one span. `offsets_ft` has one for each girder, or a row for each end of flared ones.

    At an abutment the bearing is on the support line. At a pier the nearer corner of a flange `width_ft` wide
    stays `pier_clear_ft` from the centreline.
    """
    supports = layout.supports[span : span + 2]
    offsets = np.broadcast_to(offsets_ft, (2, np.shape(offsets_ft)[-1]))
    starts, ends = (layout.point_on(support.frame, own) for support, own in zip(supports, offsets, strict=True))
    lines = []
    for index, (start, end) in enumerate(zip(starts, ends, strict=True)):
        chord = Frame.level(start, end - start)
        skews = [acos(min(1.0, float(chord.axes[0] @ support.frame.axes[1]))) for support in supports]
        first, last = (
            float(pier_clear_ft / np.cos(skew) + width_ft / 2 * np.tan(skew) + end_to_bearing_ft)
            if 0 < support.index < len(layout.supports) - 1
            else 0.0
            for support, skew in zip(supports, skews, strict=True)
        )
        line = GirderLine(
            span=span,
            index=index,
            section=section,
            offsets_ft=(float(offsets[0, index]), float(offsets[1, index])),
            frame=chord.moved(x=first),
            span_ft=round(float(chord.local(end)[0]) - first - last, 6),
            setbacks_ft=(first, last),
            projections_ft=(end_to_bearing_ft, end_to_bearing_ft),
            skews_deg=(round(degrees(skews[0]), 4), round(degrees(skews[1]), 4)),
        )
        lines.append(line)
    return tuple(lines)
