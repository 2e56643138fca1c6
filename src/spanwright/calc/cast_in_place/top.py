"""Chooses the top bars over a continuous pier, and their staggered cut-offs. LRFD 5.10.8.1.2."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from spanwright.calc.cast_in_place.bottom import STEP_FT
from spanwright.calc.cast_in_place.design_strip import DesignStrip, Index
from spanwright.calc.cast_in_place.face import BarRun, TensionFace
from spanwright.calc.checks import all_met, limit
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.load_factors import Load
from spanwright.calc.lrfd.reinforced import min_clear_spacing_in
from spanwright.calc.search import first_met
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.cast_in_place import PierBars
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

_MIN_STAGGER_FT = 2.0  # that is worth detailing, by usual practice
_LONGEST_STAGGER = 0.7  # of the shorter reach, from which staggers are tried
_FAR_FT = 1000.0  # the reach of bars that are not cut off
_INFLECTION_DIAMETERS, _SPAN_PER_EXTENSION = 12, 16  # past the point of inflection. LRFD 5.10.8.1.2c
MAX_CUT_SHARE = 0.5  # of the steel, at one section. LRFD 5.10.8.1.2a
_LARGER = 1.03  # the cost of each step in bar size, for its longer development


def _stretch(strip: DesignStrip, pier: int) -> Index:
    """The places that a pier's top bars are checked at: to the middle of each span beside it, or the unit's end."""
    span, fractions, last = strip.at.span, strip.fractions, len(strip.lengths_ft) - 1
    return np.flatnonzero(
        ((span == pier - 1) & ((fractions >= 0.5) | (span == 0)))
        | ((span == pier) & ((fractions <= 0.5) | (span == last)))
    )


def top_face(
    strip: DesignStrip,
    pier: int,
    bars: Spaced | str | None,
    reach_ft: tuple[float, float] = (_FAR_FT, _FAR_FT),
    stagger_ft: float = 0.0,
) -> TensionFace:
    """The top mat over a pier with any added bars, which reach so far back and ahead, and alternate by the stagger."""
    runs = [BarRun(strip.top_group(resolved(strip.deck.longitudinal_top), None))]
    if isinstance(bars, Spaced):
        added, at = strip.top_group(bars, pier), float(strip.beam.supports_ft[pier])
        half = replace(added, count=added.count / 2, outer_per_in=added.outer_per_in / 2)
        start, end = at - reach_ft[0], at + reach_ft[1]
        runs += [BarRun(half, start, end - stagger_ft, cut=True), BarRun(half, start + stagger_ft, end, cut=True)]
    return TensionFace(strip, -1, _stretch(strip, pier), runs)


def stated_top(strip: DesignStrip, pier: int, spec: PierBars) -> TensionFace:
    """The top bars over a pier, as its table states them."""
    return top_face(strip, pier, spec.bars, (spec.back_ft or 0.0, spec.ahead_ft or 0.0), spec.stagger_ft or 0.0)


def _to_ends_ft(strip: DesignStrip, pier: int) -> tuple[float, float]:
    """The distance from the pier to each end of the unit."""
    at = float(strip.beam.supports_ft[pier])
    return round_down(at, STEP_FT), round_down(float(strip.x_ft[-1]) - at, STEP_FT)


def _past_inflection_ft(strip: DesignStrip, pier: int, bars: Spaced) -> list[float]:
    """How far a third of the bars must reach each way, under permanent load. LRFD 5.10.8.1.2c."""
    index, at = _stretch(strip, pier), strip.beam.supports_ft[pier]
    negative_moment = strip.x_ft[index][strip.moment.unfactored(load=Load.DC)[index] < -1e-6] - at
    min_ft = max(strip.top_group(bars, pier).d_in, _INFLECTION_DIAMETERS * BARS[bars.size].diameter_in) / 12
    return [
        min(float((side * negative_moment).max(initial=0)) + max(min_ft, span_ft / _SPAN_PER_EXTENSION), to_end_ft)
        for side, span_ft, to_end_ft in zip(
            (-1, 1), strip.lengths_ft[pier - 1 : pier + 1], _to_ends_ft(strip, pier), strict=True
        )
    ]


def _gap_in(strip: DesignStrip, pier: int, bars: Spaced) -> tuple[float, float]:
    """The least spacing that is allowed beside the bars of the mat, and the spacing that is given."""
    added_in, mat_in = (BARS[layer.size].diameter_in for layer in (bars, resolved(strip.deck.longitudinal_top)))
    return (added_in + mat_in) / 2 + min_clear_spacing_in(db_in=added_in), strip.top_group(bars, pier).spacing_in


def design_top(strip: DesignStrip, pier: int, spec: PierBars) -> PierBars:
    """The pier's table with the cheapest top bars that serve, and their cut-offs and stagger."""
    mat = resolved(strip.deck.longitudinal_top)
    usual = [Spaced(size=size, spacing_in=mat.spacing_in / every) for size in range(5, 12) for every in (1, 2)]
    usual = [bars for bars in usual if np.less_equal(*_gap_in(strip, pier, bars))] or usual[:1]
    choices: list[Spaced | str] = (
        [spec.bars]
        if spec.bars
        else ["none", *sorted(usual, key=lambda bars: strip.top_group(bars, pier).area_in2 * _LARGER**bars.size)]
    )
    bars = first_met(choices, lambda bars: top_face(strip, pier, bars).checks())
    if not isinstance(bars, Spaced):
        return PierBars(support=spec.support, bars="none")
    given = (spec.back_ft, spec.ahead_ft)
    if (spec.stagger_ft or 0) >= min(reach or _FAR_FT for reach in given):
        message = f"The stagger at support {spec.support} stops bars short of the pier."
        raise refusal("superstructure", message, "Make it less than both back and ahead.")
    minimum = _reach_ft(strip, pier, bars, given, spec.stagger_ft or 0.0)
    stagger = spec.stagger_ft
    if stagger is None:
        trials = np.arange(round_down(min(minimum) * _LONGEST_STAGGER), _MIN_STAGGER_FT - 0.1, -1.0).tolist()
        serving = (trial for trial in trials if all_met(top_face(strip, pier, bars, minimum, trial).checks()))
        stagger = next(serving, min(_MIN_STAGGER_FT, min(minimum) / 2))
    back, ahead = _reach_ft(strip, pier, bars, given, stagger)
    return spec.replace(bars=bars, back_ft=back, ahead_ft=ahead, stagger_ft=stagger)


def _reach_ft(
    strip: DesignStrip, pier: int, bars: Spaced, given: tuple[float | None, float | None], stagger_ft: float
) -> tuple[float, float]:
    """How far the added bars reach back and ahead.

    It starts from where the mat alone falls short, and lengthens the bars until nothing does.
    """
    at, to_ends_ft = float(strip.beam.supports_ft[pier]), _to_ends_ft(strip, pier)
    short = top_face(strip, pier, None).short_at() - at
    reach = [
        stated_ft or min(maximum, round_up(max(float((side * short).max(initial=0)), past, stagger_ft + 1), STEP_FT))
        for side, stated_ft, past, maximum in zip(
            (-1, 1), given, _past_inflection_ft(strip, pier, bars), to_ends_ft, strict=True
        )
    ]
    if not all_met(top_face(strip, pier, bars).checks()):
        return reach[0], reach[1]
    while len(short := top_face(strip, pier, bars, (reach[0], reach[1]), stagger_ft).short_at() - at):
        sides = [side for side in (0, 1) if given[side] is None and reach[side] < to_ends_ft[side]]
        if not sides:
            break
        for side in [side for side in sides if ((2 * side - 1) * short >= 0).any()] or sides:
            reach[side] += STEP_FT
    return reach[0], reach[1]


def top_details(strip: DesignStrip, pier: int, spec: PierBars) -> Iterator[Check]:
    """The detailing checks of the bars over a pier: their reach, their stagger and their spacing."""
    if not isinstance(spec.bars, Spaced):
        return
    member, edition = strip.pier_member(pier), strip.job.edition
    remedy = "Lengthen the bars."
    reaches = (resolved(spec.back_ft), resolved(spec.ahead_ft))
    for side, needed, reach in zip(
        ("behind", "ahead"), _past_inflection_ft(strip, pier, spec.bars), reaches, strict=True
    ):
        formula = "inflection + max(d, 12 db, L/16) ≤ reach"
        yield limit(
            member,
            "Reach past the inflection point",
            cite("5.10.8.1.2c", edition),
            needed,
            reach,
            "ft",
            formula,
            remedy,
            side,
        )
    mat, *halves = (bars.group.area_in2 for bars in stated_top(strip, pier, spec).runs)
    stopped = halves[0] * (1 if spec.stagger_ft else 2) / (mat + sum(halves))
    yield limit(
        member,
        "Steel cut at one section",
        cite("5.10.8.1.2a", edition),
        stopped,
        MAX_CUT_SHARE,
        "",
        "share ≤ 0.5",
        "Stagger the bars.",
    )
    gaps, remedy = _gap_in(strip, pier, spec.bars), "Use larger bars further apart."
    yield limit(member, "Least bar spacing", "LRFD 5.10.3.1.1", *gaps, "in", "db + clear ≤ s", remedy)
