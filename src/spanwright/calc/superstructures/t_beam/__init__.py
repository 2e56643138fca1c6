"""Reinforced concrete T-beams, cast in place: simple spans or continuous."""

from math import degrees

from spanwright.calc.cast_in_place.full_width import first_passing_size
from spanwright.calc.cast_in_place.spans import set_out
from spanwright.calc.deck.section import deck_section
from spanwright.calc.job import Job
from spanwright.calc.superstructures.t_beam.bridge import calculate_framed
from spanwright.calc.superstructures.t_beam.framing import TBeamFraming, misfit_of, traditional_depth_in
from spanwright.calc.superstructures.t_beam.result import TBeamResult
from spanwright.design.fields import resolved
from spanwright.design.superstructures.t_beam import TBeam
from spanwright.errors import refusal
from spanwright.units.rounding import round_up

_MAX_TURN_DEG = degrees(0.06)  # of a span that is analysed as straight, as LRFD 4.6.1.2.4b allows for I-girders
_TRIALS = ((0, 0), (0, 2), (3, 2), (3, 4), (6, 4), (9, 6), (12, 8), (18, 10))  # inches deeper, and wider
_USUAL_STEM_IN = 21.0  # the least depth below the deck, by usual practice
_NARROWEST_IN, _DEPTH_PER_WIDTH = 14.0, 3  # of the first stem that is tried, by usual practice
_DEEPEST_IN, _WIDEST_IN = 96, 48  # that are designed


def calculate(job: Job) -> TBeamResult:
    """The T-beams designed, checked and rated.

    Stems that are not stated start from the traditional depth, and grow until the beams serve.
    """
    spec = job.design.superstructure
    assert isinstance(spec, TBeam)
    spans = set_out(job, spec, name="T-beams", max_turn_deg=_MAX_TURN_DEG)
    if spec.stem_cover_in is None:
        spec = spec.replace(stem_cover_in=job.standard.quantity("cast_in_place.t_beam.cover", "in"))
    spec = spec.replace(joints=spans.joints, deck=deck_section(job, spec.deck, spacing_ft=spec.spacing_ft))
    shallowest = resolved(spec.deck.thickness_in) + _USUAL_STEM_IN
    depth = round_up(max(traditional_depth_in(spans) + resolved(spec.deck.sacrificial_in), shallowest), 3)
    width = round_up(max(_NARROWEST_IN, (spec.depth_in or depth) / _DEPTH_PER_WIDTH), 2)
    trials = dict.fromkeys(
        spec.with_defaults(depth_in=min(depth + deeper, _DEEPEST_IN), stem_width_in=min(width + wider, _WIDEST_IN))
        for deeper, wider in _TRIALS
    )
    first, *others = (TBeamFraming(spans, trial) for trial in trials)
    if misfit := misfit_of(first):
        raise refusal(*misfit)
    return first_passing_size(calculate_framed(framing) for framing in (first, *others) if not misfit_of(framing))
