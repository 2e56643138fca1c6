"""The girders as the plant casts them: their clips, the heights of their stirrups, and their marks."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanwright.calc.precast.result import PrestressedResult
from spanwright.design.fields import resolved
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.precast.member import (
    BEARINGS_AND_MIDSPAN,
    PieceMarks,
    depth_to_soffit_ft,
    member_element,
    outer_solid,
    precast_facts,
)
from spanwright.detail.superstructures.prestressed_girder.clips import FlangeClips
from spanwright.geometry.frame import Array
from spanwright.model.elements import Element
from spanwright.model.precast import EIGHTHS_PER_FT, PieceMark, PrecastShape
from spanwright.model.superstructures.prestressed_girders import IGirderFacts
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down

_HEIGHT_STEP_IN = 0.5  # to which stirrups are bent; usual practice
_LEAST_PLAY_IN = 1.0  # by which a stirrup may stop short of the top mat, however thin the deck; usual practice


@dataclass(frozen=True, eq=False, kw_only=True)
class CastGirder:
    """One I-girder's element, and what its bars are shaped by."""

    element: Element
    shape: PrecastShape
    clips: FlangeClips
    stirrup_heights_in: tuple[float, ...]  # above the soffit, to the outside of each stirrup


def cast_girders(rules: DeckRules, result: PrestressedResult) -> list[list[CastGirder]]:
    """The girders of each span, from the left. Those that the plant would make alike share a mark."""
    shapes = [PrecastShape(result.section, girder) for girders in result.girders for girder in girders]
    hooks = {steel.support - 1: (steel.connection, steel.connection_length_ft) for steel in result.spec.continuity}
    soffit_plates = {  # by the sizes of the pad that decide those of the plate
        (pad.span - 1, pad.end): (pad.length_in, None if pad.sole_plate_in else pad.width_in)
        for pad in result.spec.bearings
        if pad.sole_plate_in or pad.anchored
    }
    marks = PieceMarks("M")
    spans: list[list[CastGirder]] = [[] for _ in result.girders]
    for shape, heights_in in zip(shapes, _stirrup_heights_in(rules, shapes), strict=True):
        span, clips = shape.line.span, FlangeClips.of(rules.layout, shape)
        mark = marks.of(
            shape,
            *np.round(clips.at_corners_ft.ravel() * EIGHTHS_PER_FT).tolist(),
            *(hooks.get(span + end) for end in (0, 1)),
            *(soffit_plates.get((span, end)) for end in ("start", "end")),
            heights_in,
        )
        element = member_element(_facts(rules, clips, mark), clips.cut_from(outer_solid(shape)), "girder")
        spans[span].append(CastGirder(element=element, shape=shape, clips=clips, stirrup_heights_in=heights_in))
    return spans


def _facts(rules: DeckRules, clips: FlangeClips, mark: PieceMark) -> IGirderFacts:
    shape, layout = clips.shape, rules.layout
    start_clip_in, end_clip_in = (clips.at_corners_ft.max(axis=1) * 12).tolist()
    half_ft = shape.section.top_width_in / 24
    deck = shape.line.deck_points(layout, [*BEARINGS_AND_MIDSPAN, 0.5, 0.5], [0, 0, 0, -half_ft, half_ft])
    start_in, middle_in, end_in, *flange_edges_in = (12 * deck[:, 2]).tolist()
    return IGirderFacts(
        **vars(precast_facts(rules.calculation.job, shape, mark)),
        start_clip_in=start_clip_in,
        end_clip_in=end_clip_in,
        road_sag_in=(start_in + end_in) / 2 - middle_in,
        cross_fall_in=middle_in - min(flange_edges_in),
    )


def _stirrup_heights_in(rules: DeckRules, shapes: Sequence[PrecastShape]) -> list[tuple[float, ...]]:
    """The height of each stirrup of each girder: as few heights as keep all well into the deck and under its top bars.

    A girder takes the heights of an earlier one wherever those will serve.
    """
    under_mat_in = resolved(rules.deck.top_cover_in) + BARS[resolved(rules.deck.transverse_top).size].diameter_in
    embedment_in = rules.standard.quantity("details.girder.stirrup_embedment", "in")
    play_in = max(_LEAST_PLAY_IN, rules.thickness_ft * 12 - under_mat_in - embedment_in)
    tallest_by_girder = [
        depth_to_soffit_ft(rules.layout, shape, shape.result.stirrups_ft + shape.ends_ft[0]) * 12 - under_mat_in
        for shape in shapes
    ]
    shortest_in = round_down(min(float(tallest.min()) for tallest in tallest_by_girder), _HEIGHT_STEP_IN)
    step_in = round_down(play_in, _HEIGHT_STEP_IN)
    chosen: list[Array] = []

    def heights_in(tallest: Array) -> Array:
        for earlier in chosen:
            if len(earlier) == len(tallest) and np.all((earlier <= tallest + 1e-6) & (tallest - earlier <= play_in)):
                return earlier
        chosen.append(shortest_in + np.floor((tallest - shortest_in) / step_in + 1e-6) * step_in)
        return chosen[-1]

    return [tuple(heights_in(tallest).tolist()) for tallest in tallest_by_girder]
