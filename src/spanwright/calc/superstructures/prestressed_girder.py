"""Pretensioned I-girders under a composite deck: simple spans, or made continuous for live load."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from spanwright.calc.bearings.movement import max_expansion_lengths
from spanwright.calc.deck.section import deck_section
from spanwright.calc.job import Job
from spanwright.calc.joints import longest_expansion_ft, place_joints, units_between
from spanwright.calc.precast.bridge import SeatedGirders, design_girders, with_shortest_ends
from spanwright.calc.precast.continuity import design_deck_steel
from spanwright.calc.precast.erection import design_erection
from spanwright.calc.precast.framing import precast_strains
from spanwright.calc.precast.i_girders import IGirderFraming
from spanwright.calc.precast.reactions import IGirderBearingLine
from spanwright.calc.precast.result import PrestressedResult
from spanwright.calc.pretensioned.rules import Rules
from spanwright.calc.results import EndDiaphragmKind
from spanwright.design.fields import resolved
from spanwright.design.superstructures.prestressed_girder import PrestressedGirder
from spanwright.errors import refusal
from spanwright.standards.sections import girder_section

_MIN_SPAN_OVER_DEPTH = 3  # under which a member is too deep for beam theory: usual practice
_TOLERANCE_FT = 1e-6


def calculate(job: Job) -> PrestressedResult:
    """Designs, checks and rates a bridge of I-girders.

    Unless the joints are stated, one is added wherever continuity would lift a short span off its bearings.
    """
    spec = job.design.superstructure
    assert isinstance(spec, PrestressedGirder)
    trial = spec
    while True:
        result = with_shortest_ends(map(calculate_framed, framings(Rules(job), trial)))
        if spec.joints is not None or not (added := _joints_against_uplift(result)):
            return result
        trial = spec.replace(joints=tuple(sorted({*resolved(result.spec.joints), *added})))


def calculate_framed(framing: IGirderFraming) -> PrestressedResult:
    """The result for one set of joints and one distance from girder end to bearing."""
    spec = framing.spec
    designed = framing.job.remembered(
        spec.replace(bearings=()), partial(design_girders, framing, partial(design_deck_steel, framing))
    )
    seated = SeatedGirders(framing, designed, IGirderBearingLine)
    bracing, erection_findings = design_erection(framing, designed.pretensioned, seated.bearings)
    return seated.result(
        PrestressedResult,
        "prestressed girder",
        erection=erection_findings,
        spec=spec.replace(
            deck=designed.steel.deck,
            designs=seated.designs,
            continuity=designed.steel.continuity,
            bearings=seated.bearings,
            erection=tuple(of_span.spec for of_span in bracing),
        ),
        end_diaphragms=EndDiaphragmKind.HUNG,
        diaphragm_lines=framing.diaphragm_lines,
        pier_clear_in=framing.pier_clear_in,
        bracing=bracing,
    )


def _joints_against_uplift(result: PrestressedResult) -> set[int]:
    """The continuous piers, numbered as supports from 1, whose moment lifts the far end of a span beside them."""
    lifted = [pad.spec for pad in result.pads if pad.lifts_off]
    far_ends = {pad.span + 1 if pad.end == "start" else pad.span for pad in lifted}
    return far_ends & {pier + 1 for pier in result.framing_plan.continuous_piers}


def framings(rules: Rules, spec: PrestressedGirder) -> Iterator[IGirderFraming]:
    """The framing with each distance from girder end to bearing that suits a pad for the deck's movement."""
    job = rules.job
    section = girder_section(job.standard, spec.section)
    if section.shape != "I":
        raise refusal("superstructure.section", f"The {section.name} is not an I-girder.", "Choose an I-section.")
    ends_in = [spec.end_to_bearing_in] if spec.end_to_bearing_in else rules.numbers("framing.end_to_bearing", "in")
    spec = spec.replace(deck=deck_section(job, spec.deck, spacing_ft=spec.spacing_ft))
    if spec.continuous and len(job.layout.spans_ft) > 1:
        strains = precast_strains(rules)
        limits = {end_in: max_expansion_lengths(job, strains, pad_length_in=2 * end_in) for end_in in ends_in}
        if spec.joints is None:
            longest_ft = rules.quantity("continuity.longest_unit", "ft")
            spec = spec.replace(joints=place_joints(job, longest_unit_ft=longest_ft, max_expansion=limits[ends_in[-1]]))
        expansion_ft = longest_expansion_ft(job, units_between(job, resolved(spec.joints)))
        ends_in = [end_in for end_in in ends_in if limits[end_in].at_pad_ft >= expansion_ft] or ends_in[-1:]
    for end_in in ends_in:
        framing = IGirderFraming(rules, spec.replace(joints=spec.joints or (), end_to_bearing_in=end_in), section)
        _refuse_misfit(framing)
        yield framing


def _refuse_misfit(framing: IGirderFraming) -> None:
    """Refuses girders that touch, that are not under the deck, or that are too short to be beams."""
    plan, section, job = framing.plan, framing.section, framing.job
    length, flange_ft = job.design.notation.length, max(section.top_width_in, section.bottom_width_in) / 12
    for span, end in product(range(len(plan.lines)), (0, 1)):
        bays_ft = plan.bays_ft(span, end)
        if bays_ft.min() <= flange_ft:
            message = f"The flanges, {length(flange_ft)} wide, touch each other."
            raise refusal("superstructure.spacing", message, "Space the girders wider.")
        spread_ft = float(bays_ft.sum()) + section.top_width_in / 12
        width_ft = job.layout.section_at_support(span + end).width_ft
        if spread_ft > width_ft + _TOLERANCE_FT:
            message = f"The girders cover {length(spread_ft)}, and the deck is only {length(width_ft)} wide."
            raise refusal("superstructure.spacing", message, "Use fewer girders, or space them closer.")
    if min(line.span_ft for lines in plan.lines for line in lines) < _MIN_SPAN_OVER_DEPTH * section.depth_in / 12:
        message = f"A span is under three times the depth of the {section.name}, and so is not a beam."
        raise refusal("superstructure.section", message, "Use a shallower section.")
    if resolved(framing.deck_framing.min_overhang_ft) < section.top_width_in / 24 - _TOLERANCE_FT:
        message = "On the curve, the flange of an exterior girder passes outside the deck."
        raise refusal("superstructure.spacing", message, "Space the girders closer, or shorten the spans.")
