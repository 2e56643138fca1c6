"""The pads at the joints of a cast-in-place superstructure, and the lines on which its elevations are given."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from spanwright.calc.cast_in_place.full_width import CastResult
from spanwright.detail.bearings import bearing, bearing_marks
from spanwright.detail.deck import TENTHS
from spanwright.geometry.frame import Array
from spanwright.geometry.girder_lines import GirderForm, GirderLine, girder_lines
from spanwright.model.structure import Assembly, DeckLine, DeckLineKind


def add_pads(result: CastResult, into: Assembly) -> None:
    layout, marks = result.spans.job.layout, bearing_marks(result.spec.bearings)

    def soffit(line: GirderLine, x_ft: Array) -> Array:
        return layout.deck_over(line.frame.at(x_ft)) - result.depth_in / 12

    for spec in result.spec.bearings:
        span, end = spec.span - 1, int(spec.end == "end")
        lines = girder_lines(
            layout, span, result.offsets_ft, GirderForm(end_to_bearing_ft=0, pier_clear_ft=result.spans.reach_ft)
        )
        for seat in result.support_reactions[span + end].seats:
            if seat.span == span:
                line = lines[seat.girder]
                into.elements.append(bearing(spec, seat, line, partial(soffit, line), marks[span, end]))


def add_lines(result: CastResult, inner_kind: DeckLineKind, inner_ft: Sequence[float], into: Assembly) -> None:
    """The two edges, and the offsets between them."""
    layout = result.spans.job.layout
    inner = [(inner_kind, index, offset) for index, offset in enumerate(inner_ft)]
    lines = [(DeckLineKind.EDGE, 0, layout.edges_ft[0]), *inner, (DeckLineKind.EDGE, 1, layout.edges_ft[1])]
    for span in range(result.spans.count):
        for kind, index, offset in lines:
            ends = [float(layout.station_on(result.spans.plane(span, end), offset)) for end in (0, 1)]
            into.deck_lines.append(DeckLine(span, kind, layout.point(np.interp(TENTHS, (0, 1), ends), offset), index))
