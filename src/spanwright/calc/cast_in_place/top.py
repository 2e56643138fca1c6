"""Chooses the top bars over a continuous pier, and their staggered cut-offs. LRFD 5.10.8.1.2."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from spanwright.calc.cast_in_place.bottom import STEP_FT
from spanwright.calc.cast_in_place.design_strip import DesignStrip, Index
from spanwright.calc.cast_in_place.face import BarRun, Face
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

_MIN_STAGGER_FT = 2.0
_FAR_FT = 1000.0
_LARGER = 1.03  # the cost of each step in bar size, for its longer development


def _stretch(strip: DesignStrip, pier: int) -> Index:
    """To the middle of each span beside the pier, or to the end of the unit."""
    span, half, last = strip.at.span, strip.fractions, len(strip.lengths_ft) - 1
    return np.flatnonzero(
        ((span == pier - 1) & ((half >= 0.5) | (span == 0))) | ((span == pier) & ((half <= 0.5) | (span == last)))
    )


def top_face(
    strip: DesignStrip,
    pier: int,
    bars: object,
    reach_ft: tuple[float, float] = (_FAR_FT, _FAR_FT),
    stagger_ft: float = 0.0,
) -> Face:
    runs = [BarRun(strip.top_group(resolved(strip.deck.longitudinal_top), None))]
    if isinstance(bars, Spaced):
        whole, at = strip.top_group(bars, pier), float(strip.beam.supports_ft[pier])
        half = replace(whole, count=whole.count / 2, outer_per_in=whole.outer_per_in / 2)
        start, end = at - reach_ft[0], at + reach_ft[1]
        runs += [BarRun(half, start, end - stagger_ft, cut=True), BarRun(half, start + stagger_ft, end, cut=True)]
    return Face(strip, -1, _stretch(strip, pier), runs)


def stated_top(strip: DesignStrip, pier: int, spec: PierBars) -> Face:
    return top_face(strip, pier, spec.bars, (spec.back_ft or 0.0, spec.ahead_ft or 0.0), spec.stagger_ft or 0.0)


def _room_ft(strip: DesignStrip, pier: int) -> tuple[float, float]:
    """From the pier to each end of the unit."""
    at = float(strip.beam.supports_ft[pier])
    return round_down(at, STEP_FT), round_down(float(strip.x_ft[-1]) - at, STEP_FT)


def _past_inflection_ft(strip: DesignStrip, pier: int, bars: Spaced) -> list[float]:
    """How far a third of the bars must reach each way, under permanent load. LRFD 5.10.8.1.2c."""
    index, at = _stretch(strip, pier), strip.beam.supports_ft[pier]
    negative_moment = strip.x_ft[index][strip.moment.unfactored(load=Load.DC)[index] < -1e-6] - at
    min_ft = max(strip.top_group(bars, pier).d_in, 12 * BARS[bars.size].diameter_in) / 12
    return [
        min(float((side * negative_moment).max(initial=0)) + max(min_ft, span_ft / 16), room_ft)
        for side, span_ft, room_ft in zip(
            (-1, 1), strip.lengths_ft[pier - 1 : pier + 1], _room_ft(strip, pier), strict=True
        )
    ]


def _gap_in(strip: DesignStrip, pier: int, bars: Spaced) -> tuple[float, float]:
    """The least spacing allowed beside the bars of the mat, and that given."""
    own, mat = (BARS[one.size].diameter_in for one in (bars, resolved(strip.deck.longitudinal_top)))
    return (own + mat) / 2 + min_clear_spacing_in(db_in=own), strip.top_group(bars, pier).spacing_in


def design_top(strip: DesignStrip, pier: int, spec: PierBars) -> PierBars:
    mat = resolved(strip.deck.longitudinal_top)
    usual = [Spaced(size=size, spacing_in=mat.spacing_in / every) for size in range(5, 12) for every in (1, 2)]
    usual = [bars for bars in usual if np.less_equal(*_gap_in(strip, pier, bars))] or usual[:1]
    choices = (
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
        trials = np.arange(round_down(min(minimum) * 0.7), _MIN_STAGGER_FT - 0.1, -1.0).tolist()
        serving = (trial for trial in trials if all_met(top_face(strip, pier, bars, minimum, trial).checks()))
        stagger = next(serving, min(_MIN_STAGGER_FT, min(minimum) / 2))
    back, ahead = _reach_ft(strip, pier, bars, given, stagger)
    return spec.replace(bars=bars, back_ft=back, ahead_ft=ahead, stagger_ft=stagger)


def _reach_ft(
    strip: DesignStrip, pier: int, bars: Spaced, given: tuple[float | None, float | None], stagger_ft: float
) -> tuple[float, float]:
    """Starts from where the mat alone falls short, and lengthens the bars until nothing does."""
    at, room = float(strip.beam.supports_ft[pier]), _room_ft(strip, pier)
    short = top_face(strip, pier, None).short_at() - at
    reach = [
        own or min(maximum, round_up(max(float((side * short).max(initial=0)), past, stagger_ft + 1), STEP_FT))
        for side, own, past, maximum in zip((-1, 1), given, _past_inflection_ft(strip, pier, bars), room, strict=True)
    ]
    if not all_met(top_face(strip, pier, bars).checks()):
        return reach[0], reach[1]
    while len(short := top_face(strip, pier, bars, (reach[0], reach[1]), stagger_ft).short_at() - at):
        sides = [side for side in (0, 1) if given[side] is None and reach[side] < room[side]]
        if not sides:
            break
        for side in [side for side in sides if ((2 * side - 1) * short >= 0).any()] or sides:
            reach[side] += STEP_FT
    return reach[0], reach[1]


def top_details(strip: DesignStrip, pier: int, spec: PierBars) -> Iterator[Check]:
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
    mat, *halves = (run.group.area_in2 for run in stated_top(strip, pier, spec).runs)
    stopped = halves[0] * (1 if spec.stagger_ft else 2) / (mat + sum(halves))
    yield limit(
        member,
        "Steel cut at one section",
        cite("5.10.8.1.2a", edition),
        stopped,
        0.5,
        "",
        "share ≤ 0.5",
        "Stagger the bars.",
    )
    gaps, remedy = _gap_in(strip, pier, spec.bars), "Use larger bars further apart."
    yield limit(member, "Least bar spacing", "LRFD 5.10.3.1.1", *gaps, "in", "db + clear ≤ s", remedy)
