"""Chooses the depth of a web that is not stated, by the weight of the plates."""

from collections.abc import Sequence
from dataclasses import replace

from spanwright.calc.analysis.rated_vehicles import design_permits
from spanwright.calc.steel.analysis import SteelAnalysis
from spanwright.calc.steel.arrangement import arrange
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.deck_steel import with_pier_bars
from spanwright.calc.steel.framing import MIN_WEB_IN, SteelFraming
from spanwright.calc.steel.girder import PlateGirder
from spanwright.calc.steel.sizing import grown, min_plates
from spanwright.calc.steel.stability import bare_spans

_STEP_IN = 6.0  # between the depths that are tried
_WORTH = 0.99  # a step must bring the weight down to this share, to pay for its stiffeners or its flanges
_STIFFEST_IN4 = 6.7e6  # Kg, with a margin under the limit of LRFD Table 4.6.2.2.2b-1
_SWAYS = 0.8  # the ratio of a bare span from which a shallower web, with its wider flanges, may be lighter
_PENALTY_POWER = 4  # on the ratio by which a trial depth fails, so that a sound one costs less


def web_depths_in(framing: SteelFraming) -> list[float]:
    """The web depths to try, from that of the lightest girder back to the usual one, which `framing` has.

    Each trial is sized under the moments of the usual depth.
    """
    permits = design_permits(framing.job)
    longest = max(arrange(framing), key=lambda continuous_girder: max(continuous_girder.spans_ft))
    span_in, continuous = 12 * max(longest.spans_ft), len(longest.spans) > 1
    analysis = SteelAnalysis(min_plates(longest), permits)
    girders = [PlateGirder.of(analysis, index) for index in framing.like_girders]
    blank = replace(with_pier_bars(analysis.continuous_girder, girders), pieces=longest.pieces)
    deepest = span_in / framing.standard.number("steel.framing.least_span_to_web")
    shallowest = max(
        span_in / framing.standard.rule("steel.framing.greatest_span_to_web").value[continuous], MIN_WEB_IN
    )
    usual = _trial(blank, girders, framing.depth_in)
    sways = max(span.sizing_ratio for span in bare_spans(usual, analysis)) > _SWAYS or _kg_ratio(usual) > 1
    for step in [step for step, may_help in ((_STEP_IN, continuous), (-_STEP_IN, sways)) if may_help]:
        depths, best = [framing.depth_in], _cost(usual, analysis)
        while min(shallowest, framing.depth_in) <= (depth := depths[0] + step) <= max(deepest, framing.depth_in):
            cost = _cost(_trial(blank, girders, depth), analysis)
            if cost > _WORTH * best:
                break
            depths, best = [depth, *depths], cost
        if len(depths) > 1:
            return depths
    return [framing.depth_in]


def _trial(blank: ContinuousGirder, girders: Sequence[PlateGirder], depth_in: float) -> ContinuousGirder:
    """The girder with its plates sized for this depth of web."""
    framing = SteelFraming(blank.framing.job, blank.framing.spec.replace(web_depth_in=depth_in))
    return grown(min_plates(replace(blank, framing=framing)), girders)


def _cost(continuous_girder: ContinuousGirder, analysis: SteelAnalysis) -> float:
    """The volume of one girder's plates, raised steeply by as much as the unit is unstable, or too stiff to analyse."""
    flanges = sum(
        strip.area_in2 * (strip.end_ft - strip.start_ft)
        for piece in continuous_girder.pieces
        for strip in piece.top + piece.bottom
    )
    webs = sum(
        piece.web_in * continuous_girder.framing.depth_in * (piece.end_ft - piece.start_ft)
        for piece in continuous_girder.pieces
    )
    stability = (span.sizing_ratio for span in bare_spans(continuous_girder, analysis))
    return (flanges + webs) * max(1.0, _kg_ratio(continuous_girder), *stability) ** _PENALTY_POWER


def _kg_ratio(continuous_girder: ContinuousGirder) -> float:
    """The greatest stiffness parameter Kg of the spans, over the most that the distribution factors cover."""
    return float(SteelAnalysis(continuous_girder, ()).kg_in4.max()) / _STIFFEST_IN4
