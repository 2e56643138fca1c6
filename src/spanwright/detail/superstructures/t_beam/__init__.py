"""The model of cast-in-place T-beams."""

from typing import cast

import numpy as np

from spanwright.calc.results import BridgeCalculation
from spanwright.calc.superstructures.t_beam.result import TBeamResult
from spanwright.design.fields import Spaced
from spanwright.detail.cast_in_place.fittings import add_lines, add_pads
from spanwright.detail.cast_in_place.main_bars import MainBarPlacer
from spanwright.detail.deck import add_barriers, add_deck, deck_units
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.joints import add_joints
from spanwright.detail.superstructures.t_beam.diaphragms import add_span_diaphragms, add_support_diaphragm
from spanwright.detail.superstructures.t_beam.stems import StemBuilder, kind_of
from spanwright.model.structure import Assembly, DeckLineKind


def detail(calculation: BridgeCalculation, into: Assembly) -> None:
    rules, result = DeckRules(calculation), cast(TBeamResult, calculation.superstructure)
    for unit in deck_units(rules):
        deck = add_deck(rules, unit, into)
        bars, (first, last) = MainBarPlacer(rules, unit, rules.placer(deck, into), result.spans), unit.supports
        bars.add_all(result.offsets_ft)
        _add_top_bars(result, bars)
        add_barriers(rules, unit, into)
        for span in range(first, last):
            stems = [StemBuilder(result, bars, span, index).add(deck, into) for index in range(result.spec.girders)]
            add_span_diaphragms(result, bars, span, [deck, *stems], into)
        for support in range(first, last + 1):
            add_support_diaphragm(result, bars, support, deck, into)
    add_lines(result, DeckLineKind.GIRDER, result.offsets_ft.tolist(), into)
    add_pads(result, into)
    add_joints(rules, into)


def _add_top_bars(result: TBeamResult, bars: MainBarPlacer) -> None:
    """Each beam's are in the places nearest its stem."""
    for index, offset in enumerate(result.offsets_ft.tolist()):
        kind = kind_of(result, index)
        for spec in getattr(result.spec, kind).piers:
            if isinstance(spec.bars, Spaced) and spec.support - 1 in range(*bars.unit.supports):
                places = bars.pier_offsets_ft(spec.bars)
                nearest = np.argsort(abs(places - offset).round(6), kind="stable")[
                    : result.top_counts[kind, spec.support - 1]
                ]
                bars.add_over(spec, f"girder-{index + 1}", "Beams - over pier, top", np.sort(places[nearest]))
