"""The model of cast-in-place T-beams."""

from typing import cast

import numpy as np

from spanwright.calc.results import BridgeCalculation
from spanwright.calc.superstructures.t_beam.result import TBeamResult
from spanwright.design.fields import Spaced
from spanwright.detail.cast_in_place.fittings import add_pads, add_span_lines, shared_facts
from spanwright.detail.cast_in_place.main_bars import MainBarPlacer
from spanwright.detail.deck import add_barriers, add_deck, deck_units
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.joints import add_joints
from spanwright.detail.superstructures.t_beam.diaphragms import add_span_diaphragms, add_support_diaphragm
from spanwright.detail.superstructures.t_beam.stems import StemBuilder, beam_design, beam_kind, stem_offsets_ft
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.reinforcement import BarLocation
from spanwright.model.structure import Assembly, DeckLineKind
from spanwright.model.superstructures.t_beam import TBeamFacts


def detail(calculation: BridgeCalculation, into: Assembly) -> None:
    """Adds the deck, barriers, stems and diaphragms of each unit, and the pads and joints between units."""
    rules, result = DeckRules(calculation), cast(TBeamResult, calculation.superstructure)
    into.part_facts[SUPERSTRUCTURE] = TBeamFacts(
        **shared_facts(result),
        stem_width_in=result.stack.width_in,
        stem_depth_in=result.stack.depth_in,
        stem_cover_in=result.stack.cover_in,
    )
    for unit in deck_units(rules):
        deck = add_deck(rules, unit, into)
        bars, (first, last) = MainBarPlacer(rules, unit, rules.placer(deck, into), result.spans), unit.supports
        bars.add_all(stem_offsets_ft(result, first))
        _add_top_bars(result, bars)
        add_barriers(rules, unit, into)
        for span in range(first, last):
            stems = [StemBuilder(result, bars, line).add(deck, into) for line in result.framing_plan.lines[span]]
            add_span_diaphragms(result, bars, span, [deck, *stems], into)
        for support in range(first, last + 1):
            add_support_diaphragm(result, bars, support, deck, into)
    for span in range(result.spans.count):
        add_span_lines(result, span, DeckLineKind.GIRDER, stem_offsets_ft(result, span).tolist(), into)
    add_pads(result, into)
    add_joints(rules, into)


def _add_top_bars(result: TBeamResult, bars: MainBarPlacer) -> None:
    """Adds each beam's negative moment bars over the piers of a unit, in the places nearest its stem."""
    for line in result.framing_plan.lines[bars.unit.supports[0]]:
        for spec in beam_design(result, line).piers:
            if isinstance(spec.bars, Spaced) and spec.support - 1 in range(*bars.unit.supports):
                places = bars.added_offsets_ft(spec.bars)
                count = result.top_counts[beam_kind(result, line), spec.support - 1]
                nearest = np.argsort(abs(places - line.offsets_ft[0]).round(6), kind="stable")[:count]
                key, location = f"girder-{line.index + 1}", BarLocation("Beams", "over pier, top")
                bars.add_negative_moment_bars(spec, line.index, key, location, np.sort(places[nearest]))
