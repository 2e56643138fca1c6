"""Which girders are made alike, and how tall their stirrups are."""

from dataclasses import replace

import numpy as np

from spanwright.calc.precast.result import PrestressedResult
from spanwright.design.fields import resolved
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.precast.girder import PrecastGirder
from spanwright.geometry.frame import Array
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down


def cast_girders(rules: DeckRules, result: PrestressedResult) -> list[list[PrecastGirder]]:
    """By span. Girders that the plant would make alike, to 1/8 in, share a mark."""
    spans = [[PrecastGirder(rules.layout, result.section, girder) for girder in girders] for girders in result.girders]
    heights = iter(_stirrup_heights(rules, [girder for girders in spans for girder in girders]))
    hooks = {steel.support - 1: (steel.connection, steel.connection_length_ft) for steel in result.spec.continuity}
    plates = {  # what sizes the plate that is cast into the soffit
        (pad.span - 1, pad.end): (pad.length_in, None if pad.sole_plate_in else pad.width_in)
        for pad in result.spec.bearings
        if pad.sole_plate_in or pad.anchored
    }
    marks: dict[object, str] = {}

    def marked(girder: PrecastGirder) -> PrecastGirder:
        line, own, reach = girder.line, next(heights), result.section.top_width_in / 2
        sizes = np.append(girder.clips_ft([-reach, reach]), line.length_ft)
        likeness = (
            girder.result.design.model_dump_json(exclude={"span", "girders", "haunch"}),
            *np.round(sizes * 96).tolist(),
            *(hooks.get(line.span + end) for end in (0, 1)),
            *(plates.get((line.span, end)) for end in ("start", "end")),
            own,
        )
        return replace(girder, mark=marks.setdefault(likeness, f"M{len(marks) + 1}"), stirrup_heights_in=own)

    return [[marked(girder) for girder in girders] for girders in spans]


def _stirrup_heights(rules: DeckRules, girders: list[PrecastGirder]) -> list[tuple[float, ...]]:
    """As few heights as keep every stirrup well into the deck and under its top bars.

    A girder takes the heights of an earlier one wherever those will serve.
    """
    top_cover = resolved(rules.deck.top_cover_in) + BARS[resolved(rules.deck.transverse_top).size].diameter_in
    embedment = rules.standard.quantity("details.girder.stirrup_embedment", "in")
    play = max(1.0, rules.thickness_ft * 12 - top_cover - embedment)
    rooms: list[Array] = []
    for girder in girders:
        x = girder.result.stirrups_ft + girder.ends_ft[0]
        rooms.append((girder.deck(x) - girder.soffit(x)) * 12 - top_cover)
    minimum, step = round_down(min(float(room.min()) for room in rooms), 0.5), round_down(play, 0.5)
    chosen: list[Array] = []

    def heights(room: Array) -> Array:
        for earlier in chosen:
            if len(earlier) == len(room) and np.all((earlier <= room + 1e-6) & (room - earlier <= play)):
                return earlier
        chosen.append(minimum + np.floor((room - minimum) / step + 1e-6) * step)
        return chosen[-1]

    return [tuple(heights(room).tolist()) for room in rooms]
