"""Chooses the bottom bars of one span, and where the added ones are cut off. LRFD 5.10.8.1.2."""

from math import inf
from typing import Any, TypeVar

import numpy as np

from spanwright.calc.cast_in_place.design_strip import BarGroup, DesignStrip
from spanwright.calc.cast_in_place.face import BarRun, TensionFace
from spanwright.calc.checks import all_met
from spanwright.calc.lrfd.reinforced import required_steel_in2
from spanwright.design.superstructures.cast_in_place import SpanBars
from spanwright.errors import refusal
from spanwright.units.rounding import round_down

STEP_FT = 0.5  # to which cut-offs are stated, by usual practice
_ADDED_SHARE = 0.7  # of the span that added bars usually cover
_HANDLING = 0.06  # the cost of placing a bar, as square inches of steel
_TRIED, _STRIDE = 25, 1.05  # past so many choices, only those this much dearer than the last are tried
_PLACED = 2  # choices that are cut off and then compared
Spec = TypeVar("Spec", bound=SpanBars)


def bottom_face(strip: DesignStrip, span: int, groups: list[BarGroup], cut_ft: tuple[float, float]) -> TensionFace:
    """The bottom bars of a span, with the added ones cut off at these distances from its two ends.

    Bars that reach a continuous pier lap those of the next span, and so are developed there.
    """
    start, end = strip.beam.supports_ft[span : span + 2].tolist()
    first, last = (strip.spans.anchorage_ft(support) - (groups[0].hook_inset_in or 0.0) / 12 for support in strip.unit)
    runs = [BarRun(groups[0], -first if span == 0 else -inf, end + last if span == len(strip.lengths_ft) - 1 else inf)]
    runs += [BarRun(group, start + cut_ft[0], end - cut_ft[1], cut=True) for group in groups[1:]]
    return TensionFace(strip, 1, np.flatnonzero(strip.at.span == span), runs)


def stated_face(strip: DesignStrip, span: int, spec: SpanBars) -> TensionFace:
    """The bottom bars of a span, as its table states them."""
    return bottom_face(strip, span, strip.bottom_groups(spec), (spec.added_start_ft or 0.0, spec.added_end_ft or 0.0))


def _cost(groups: list[BarGroup], added_share: float = _ADDED_SHARE) -> float:
    """The cost of bars as an area of steel along the whole span, with an allowance for placing each bar."""
    shares = (1.0, added_share)
    return sum((group.area_in2 + _HANDLING * group.count) * share for group, share in zip(groups, shares, strict=False))


def design_bottom(strip: DesignStrip, span: int, spec: Spec) -> Spec:
    """The span's table with the cheapest bottom bars that serve; with the heaviest, if none do."""
    length_ft = strip.lengths_ft[span]
    if (spec.added_start_ft or 0) + (spec.added_end_ft or 0) > length_ft - 2:
        message = f"The added bars of span {spec.span} are cut off before they begin."
        raise refusal("superstructure", message, "Measure added_start and added_end from the two ends of the span.")
    choices: list[tuple[Any, list[BarGroup]]] = []
    for values in strip.bottom_choices(spec):
        trial = spec.model_copy(update=values)
        choices.append((trial, strip.bottom_groups(trial)))
    choices.sort(key=lambda choice: round(_cost(choice[1]), 6))
    peak, found = float(strip.strength_cases[0][0, strip.at.span == span].max()), []
    tried, dearest = 0, 0.0
    for trial, groups in choices:
        minimum = required_steel_in2(
            mu_kipft=peak,
            d_in=groups[0].d_in,
            b_in=strip.section.flange_in,
            fc_ksi=strip.fc_ksi,
            fy_ksi=strip.job.fy_ksi,
        )
        if sum(group.area_in2 for group in groups) < minimum or (tried > _TRIED and _cost(groups) < _STRIDE * dearest):
            continue
        tried, dearest = tried + 1, _cost(groups)
        if all_met(stated_face(strip, span, trial).checks()):
            cut_off = _cut_off(strip, span, trial, groups)
            covered = 1 - ((cut_off.added_start_ft or 0) + (cut_off.added_end_ft or 0)) / length_ft
            found.append((round(_cost(groups, covered), 6), cut_off))
            if len(found) == _PLACED:
                break
    if found:
        return min(found, key=lambda choice: choice[0])[1]
    heaviest, groups = choices[-1]
    return _cut_off(strip, span, heaviest, groups)


def _cut_off(strip: DesignStrip, span: int, spec: Spec, groups: list[BarGroup]) -> Spec:
    """The span's table with the cut-offs of its added bars stated.

    It starts from where the through bars fall short, and lengthens the added bars until nothing does.
    """
    if len(groups) == 1:
        return spec.replace(added_start_ft=None, added_end_ft=None)
    start, end = strip.beam.supports_ft[span : span + 2].tolist()
    alone = bottom_face(strip, span, groups[:1], (0.0, 0.0))
    short = alone.short_at()
    needed = (short.min(), short.max()) if len(short) else ((start + end) / 2,) * 2
    beyond, given = float(alone.extension_ft(groups[1]).max()), (spec.added_start_ft, spec.added_end_ft)
    cut_offs_ft = [
        max(0.0, round_down(unneeded_ft - beyond, STEP_FT)) if stated_ft is None else stated_ft
        for unneeded_ft, stated_ft in zip((needed[0] - start, end - needed[1]), given, strict=True)
    ]
    while len(short := bottom_face(strip, span, groups, (cut_offs_ft[0], cut_offs_ft[1])).short_at()):
        nearer_end = (end - cut_offs_ft[1] - short < short - start - cut_offs_ft[0]).tolist()
        sides = [side for side in (0, 1) if given[side] is None and cut_offs_ft[side] > 0]
        if not sides:
            break
        for side in [side for side in sides if side in nearer_end] or sides:
            cut_offs_ft[side] -= STEP_FT
    return spec.replace(added_start_ft=cut_offs_ft[0], added_end_ft=cut_offs_ft[1])
