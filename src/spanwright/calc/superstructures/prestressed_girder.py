"""Pretensioned I-girders under a composite deck: simple spans, or made continuous for live load."""

from collections.abc import Iterator

from spanwright.calc import bearings
from spanwright.calc.deck.section import deck_section
from spanwright.calc.job import Job
from spanwright.calc.joints import moving_ft, place_joints, units_between
from spanwright.calc.precast.bridge import calculate_framed, first_that_serves
from spanwright.calc.precast.framing import PrecastFraming
from spanwright.calc.precast.result import PrestressedResult
from spanwright.calc.pretensioned.rules import Rules
from spanwright.design.fields import resolved
from spanwright.design.superstructures.prestressed_girder import PrestressedGirder
from spanwright.errors import refusal
from spanwright.standards.sections import girder_section


def calculate(job: Job) -> PrestressedResult:
    """Unless the joints are stated, one is added wherever continuity would lift a short span off its bearings."""
    spec = job.design.superstructure
    assert isinstance(spec, PrestressedGirder)
    trial = spec
    while True:
        result = first_that_serves(map(calculate_framed, framings(Rules(job), trial)))
        if spec.joints is not None or not (more := _joints_against_uplift(result)):
            return result
        trial = spec.replace(joints=tuple(sorted({*resolved(result.spec.joints), *more})))


def _joints_against_uplift(result: PrestressedResult) -> set[int]:
    """Numbered as supports from 1. A bearing is lifted by the moment over the pier at its span's other end."""
    lifted = {check.member for check in result.findings.checks if check.name == "Uplift" and not check.ok}
    continuous = {pier + 1 for first, last in result.units for pier in range(first + 1, last)}
    pads = (pad for pad in result.spec.bearings if f"span {pad.span} {pad.end} bearings" in lifted)
    return {pad.span + (pad.end == "start") for pad in pads} & continuous


def framings(rules: Rules, spec: PrestressedGirder) -> Iterator[PrecastFraming]:
    """With each distance from girder end to bearing that leaves room for a pad to take the deck's movement."""
    job = rules.job
    section = girder_section(job.standard, spec.section)
    if section.shape != "I":
        raise refusal("superstructure.section", f"The {section.name} is not an I-girder.", "Choose an I-section.")
    distances = [spec.end_to_bearing_in] if spec.end_to_bearing_in else rules.numbers("framing.end_to_bearing", "in")
    spec = spec.replace(deck=deck_section(job, spec.deck, spacing_ft=spec.spacing_ft))
    if spec.continuous and len(job.layout.spans_ft) > 1:
        if spec.joints is None:
            (at_bearing, at_joint), longest = (
                _reach_ft(rules, distances[-1]),
                rules.quantity("continuity.longest_unit", "ft"),
            )
            spec = spec.replace(
                joints=place_joints(job, longest_ft=longest, at_bearing_ft=at_bearing, at_joint_ft=at_joint)
            )
        moving = max(max(moving_ft(job, unit)) for unit in units_between(job, resolved(spec.joints)))
        distances = [distance for distance in distances if _reach_ft(rules, distance)[0] >= moving] or distances[-1:]
    for distance in distances:
        framing = PrecastFraming(rules, spec.replace(joints=spec.joints or (), end_to_bearing_in=distance), section)
        _refuse_misfit(framing)
        yield framing


def _reach_ft(rules: Rules, end_to_bearing_in: float) -> tuple[float, float]:
    return bearings.reach_ft(
        rules.job,
        room_in=2 * end_to_bearing_in,
        thermal_strain=bearings.thermal_strain(rules.job, "concrete"),
        shortening_strain=rules.number("continuity.shortening"),
    )


def _refuse_misfit(framing: PrecastFraming) -> None:
    spec, section, words = framing.spec, framing.section, framing.job.design.notation
    widest_ft, width_ft = max(section.top_width_in, section.bottom_width_in) / 12, framing.job.layout.width_ft
    if spec.spacing_ft <= widest_ft:
        message = f"The flanges, {words.length(widest_ft)} wide, touch each other."
        raise refusal("superstructure.spacing", message, "Space the girders wider.")
    spread_ft = (spec.girders - 1) * spec.spacing_ft + section.top_width_in / 12
    if spread_ft > width_ft + 1e-6:
        message = f"The girders cover {words.length(spread_ft)}, and the deck is only {words.length(width_ft)} wide."
        raise refusal("superstructure.spacing", message, "Use fewer girders, or space them closer.")
    if min(line.span_ft for span in framing.lines for line in span) < 3 * section.depth_in / 12:
        message = f"A span is under three times the depth of the {section.name}, and so is not a beam."
        raise refusal("superstructure.section", message, "Use a shallower section.")
    if framing.overhangs_ft.min() < section.top_width_in / 24 - 1e-6:
        message = "On the curve, the flange of an exterior girder passes outside the deck."
        raise refusal("superstructure.spacing", message, "Space the girders closer, or shorten the spans.")
