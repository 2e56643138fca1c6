"""What a slab and T-beams both add to the model: their pads, their lines of elevations and their facts."""

from collections.abc import Sequence
from functools import partial
from typing import TypedDict

from spanwright.calc.cast_in_place.full_width import CastResult
from spanwright.detail.bearings import bearing, bearing_marks
from spanwright.detail.deck import tenth_points
from spanwright.detail.road_lines import deck_edge
from spanwright.geometry.cross_section import Offsets
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.girder_lines import GirderForm, GirderLine, girder_lines
from spanwright.model.structure import Assembly, DeckLine, DeckLineKind


class SharedFacts(TypedDict):
    """The fields of `CastInPlaceFacts`."""

    depth_in: float
    cambers_in: Array
    bearing_lines: tuple[tuple[Frame, Frame], ...]
    past_bearing_ft: float
    is_dowelled: bool


def shared_facts(result: CastResult) -> SharedFacts:
    """The facts that every cast-in-place superstructure has, as arguments for its type's own class."""
    spans = result.spans
    return SharedFacts(
        depth_in=result.depth_in,
        cambers_in=result.cambers_in,
        bearing_lines=tuple((spans.plane(span, 0), spans.plane(span, 1)) for span in range(spans.count)),
        past_bearing_ft=spans.reach_ft,
        is_dowelled=any(reactions.direct for reactions in result.support_reactions),
    )


def add_pads(result: CastResult, into: Assembly) -> None:
    """Adds the pads at each deck joint. At other supports the concrete is cast on the seat."""
    layout, marks = result.spans.job.layout, bearing_marks(result.spec.bearings)

    def soffit(line: GirderLine, x_ft: Array) -> Array:
        return layout.deck_over(line.frame.at(x_ft)) - result.depth_in / 12

    for spec in result.spec.bearings:
        span, end = spec.span - 1, int(spec.end == "end")
        form = GirderForm(end_to_bearing_ft=0, pier_clear_ft=result.spans.reach_ft)
        lines = girder_lines(layout, span, result.offsets_ft, form)
        for seat in result.support_reactions[span + end].seats:
            if seat.span == span:
                line = lines[seat.girder]
                into.elements.append(bearing(spec, seat, line, partial(soffit, line), marks[span, end]))


def add_span_lines(
    result: CastResult, span: int, kind: DeckLineKind, offsets_ft: Sequence[float], into: Assembly
) -> None:
    """Adds the lines of one span's deck elevations: the two edges, and lines of one kind at offsets between them."""
    layout, planes = result.spans.job.layout, (result.spans.plane(span, 0), result.spans.plane(span, 1))

    def at_offset(offset_ft: float) -> Offsets:
        return lambda _: offset_ft

    inner = [(kind, index, at_offset(offset)) for index, offset in enumerate(offsets_ft)]
    lines = [(DeckLineKind.EDGE, 0, deck_edge(0)), *inner, (DeckLineKind.EDGE, 1, deck_edge(1))]
    into.deck_lines += [DeckLine(span, kind, tenth_points(layout, line, *planes), index) for kind, index, line in lines]
