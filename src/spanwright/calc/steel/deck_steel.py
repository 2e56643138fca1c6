"""The bars that control cracking of the deck over the piers. LRFD 6.10.1.7."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from spanwright.calc.analysis.effects import Stage
from spanwright.calc.checks import limit
from spanwright.calc.lrfd.load_factors import SERVICE_II
from spanwright.calc.lrfd.reinforced import rupture_ksi
from spanwright.calc.lrfd.steel import PHI_DECK_RUPTURE
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.girder import PlateGirder
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.steel import PierBars
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2_per_ft
from spanwright.units.rounding import round_up

_CLAUSE = "LRFD 6.10.1.7"  # the source of all of these
_LARGEST, _WIDEST_IN = 6, 12.0  # bar size, and spacing
_MIN_IN2_PER_FT_PER_IN = 0.12  # 1% of each inch of the deck's thickness


def _areas_in2_per_ft(continuous_girder: ContinuousGirder) -> tuple[float, float, float]:
    """The steel that is needed over a pier, which is 1% of the deck, and that of its top and its bottom mat."""
    deck = continuous_girder.framing.spec.deck
    top, bottom = (area_in2_per_ft(resolved(bars)) for bars in (deck.longitudinal_top, deck.longitudinal_bottom))
    return _MIN_IN2_PER_FT_PER_IN * resolved(deck.thickness_in), top, bottom


def _tension_share(girder: PlateGirder) -> Array:
    """The tension at the top of the deck over 0.9 fr, in Service II or under later pours."""
    section, stages = girder.section, girder.moment.by_stage(SERVICE_II, -1)
    moment = np.minimum(
        stages[Stage.LONG_TERM] + stages[Stage.SHORT_TERM], girder.analysis.later_pours_kipft(girder.index)
    )
    tension = -section.short.bending_ksi(moment, section.height_in) / section.n
    return np.asarray(tension / (PHI_DECK_RUPTURE * rupture_ksi(fc_ksi=section.fc_ksi)))


def _reaches_ft(continuous_girder: ContinuousGirder, girders: Sequence[PlateGirder], pier: int) -> list[float]:
    """How far back and ahead of a pier the bars are needed.

    That is to dead load contraflexure, or past the last place where the deck's tension is over 0.9 fr.
    """
    at, share = girders[0].at, np.max([_tension_share(girder) for girder in girders], axis=0)
    wanted = (share > 1) | np.any([girder.moment.noncomposite < 0 for girder in girders], axis=0)
    reaches = []
    for span in (pier - 1, pier):
        in_span = (at.span - continuous_girder.unit[0] == span) & (
            abs(40 * at.fractions - np.round(40 * at.fractions)) < 0.002
        )
        away = abs(at.x_ft - continuous_girder.supports_ft[pier])[in_span]
        if wanted[in_span].all():
            reaches.append(continuous_girder.spans_ft[span] / (2 if 0 < span < len(continuous_girder.spans) - 1 else 1))
            continue
        calmest = away[np.where(wanted, np.inf, share)[in_span].round(9).argmin()]
        last = away[wanted[in_span] & (away < calmest)].max(initial=-1.0)
        reaches.append(float(away[away > last].min()))
    return reaches


def with_pier_bars(continuous_girder: ContinuousGirder, girders: Sequence[PlateGirder]) -> ContinuousGirder:
    """The girder with the bars over its piers stated.

    They are the lightest between those of the top mat that make up 1%, with two thirds of that in the top.
    """
    needed, top, bottom = _areas_in2_per_ft(continuous_girder)
    spacing = resolved(continuous_girder.framing.spec.deck.longitudinal_top).spacing_in
    choices = [Spaced(size=size, spacing_in=spacing / parts) for parts in (1, 2) for size in (4, 5, _LARGEST)]
    serving = (bars for bars in choices if area_in2_per_ft(bars) + top >= max(needed - bottom, 2 * needed / 3))
    lightest = next((bars for bars in serving if bars.spacing_in <= 2 * _WIDEST_IN), choices[-1])
    given, found = {over_pier.support: over_pier for over_pier in continuous_girder.framing.spec.continuity}, []
    for pier in range(1, len(continuous_girder.spans)):
        number = continuous_girder.unit[0] + pier + 1
        over_pier = (given.get(number) or PierBars(support=number)).with_defaults(bars=lightest)
        back, ahead = (
            round_up(x + continuous_girder.development_ft(resolved(over_pier.bars)))
            for x in _reaches_ft(continuous_girder, girders, pier)
        )
        found.append(over_pier.with_defaults(back_ft=back, ahead_ft=ahead))
    return replace(continuous_girder, bars=tuple(found))


def pier_bar_checks(continuous_girder: ContinuousGirder, girders: Sequence[PlateGirder]) -> Iterator[Check]:
    """The checks of the area, the size, the spacing and the length of the bars over each pier."""
    needed, top, bottom = _areas_in2_per_ft(continuous_girder)
    mat = resolved(continuous_girder.framing.spec.deck.longitudinal_top)
    for pier, over_pier in enumerate(continuous_girder.bars, 1):
        member, bars = (
            f"deck over {continuous_girder.framing.job.layout.supports[over_pier.support - 1].name}",
            resolved(over_pier.bars),
        )
        area, spacing = top + bottom + area_in2_per_ft(bars), 1 / (1 / bars.spacing_in + 1 / mat.spacing_in)
        yield limit(member, "Longitudinal steel", _CLAUSE, needed, area, "in2/ft", "1% of the deck ≤ As", "Add bars.")
        yield limit(member, "Bar size", _CLAUSE, bars.size, _LARGEST, "", "size ≤ 6", "Use smaller bars, closer.")
        yield limit(member, "Bar spacing", _CLAUSE, spacing, _WIDEST_IN, "in", "s ≤ 12 in", "Space the bars closer.")
        cuts = zip(
            ("back", "ahead"),
            _reaches_ft(continuous_girder, girders, pier),
            (over_pier.back_ft, over_pier.ahead_ft),
            strict=True,
        )
        for way, reach, length in cuts:
            lengths, formula = (
                (reach + continuous_girder.development_ft(bars), resolved(length)),
                "deck in tension + ld ≤ length",
            )
            yield limit(member, f"Cut-off {way}", _CLAUSE, *lengths, "ft", formula, "Lengthen the bars.")
