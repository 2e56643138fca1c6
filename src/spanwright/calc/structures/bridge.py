"""Calculates a whole bridge: the superstructure, then the supports under it."""

from collections.abc import Iterator
from typing import NamedTuple, cast

from spanwright.calc.anchorage.design import design_anchorages
from spanwright.calc.anchorage.revision import with_wanted_pads
from spanwright.calc.checks import refused_at
from spanwright.calc.clearance import clearance_findings, min_clearance, obstructions
from spanwright.calc.deck.free_edges import with_edge_beams
from spanwright.calc.defaults import defaults_to_confirm, rules_behind
from spanwright.calc.embankment import with_fill
from spanwright.calc.findings import Findings, merged
from spanwright.calc.job import Job, start_job
from spanwright.calc.results import AnchorageResult, BridgeCalculation, SuperstructureResult
from spanwright.calc.sidewalks import sidewalk_findings
from spanwright.calc.site import site_findings
from spanwright.calc.superstructures import RoadwayFitter, SuperstructureCalculator
from spanwright.calc.supports.abutments.slopes import steep_slopes
from spanwright.calc.supports.result import Substructure
from spanwright.calc.supports.together import design_supports
from spanwright.calc.wording import reworded
from spanwright.design.schema import Design
from spanwright.geometry.siting import lay_out
from spanwright.kinds import module_for
from spanwright.model.bridge import Clearance
from spanwright.model.checks import Component

_PAD_ROUNDS = 3  # the most times that pads are asked for again
_NEVER_CHECKED = (
    "Earthquake: Extreme Event I, seat lengths and seismic detailing.",
    "Blast; and Strength IV, which is for spans whose dead load is over seven times their live load.",
    "Settlement and overall slope stability.",
    "The axial resistance of the soil, which is an input.",
    "Falsework, and the members of temporary bracing, which the contractor designs.",
)
_NOT_CHECKED_OVER_WATER = ("Flood levels and the depth of scour, which are inputs.", "Vessel collision, ice and waves.")


class _Designed(NamedTuple):
    """One pass through the members of a bridge, from the deck down."""

    job: Job  # with its fill
    fill: Findings
    clearance: Clearance | None
    superstructure: SuperstructureResult
    supports: tuple[Substructure, ...]
    anchorages: tuple[AnchorageResult, ...]


def calculate(design: Design) -> BridgeCalculation:
    """Designs what the file leaves out of a bridge, and checks all of it.

    Pads are designed before the supports, whose stiffness then sets their forces. Any that prove too thin, or that
    slip, are asked for again. Such a pass keeps the girders and the other pads from the pass before.
    """
    asked, job = design, _fitted(start_job(design))
    designed = _design(job)
    for _ in range(_PAD_ROUNDS):
        if (again := with_wanted_pads(design, asked, designed.anchorages)) == asked:
            break
        has_same_girders = again.superstructure.replace(bearings=asked.superstructure.bearings) == asked.superstructure
        job = job.with_superstructure(again.superstructure) if has_same_girders else _fitted(start_job(again))
        asked, designed = again, _design(job)
    job.forget()
    return _reported(designed)


def _design(job: Job) -> _Designed:
    superstructure = with_edge_beams(job, _superstructure(job))
    clearance = min_clearance(job, superstructure)
    job, fill = with_fill(job, superstructure)
    supports = tuple(design_supports(job, superstructure))
    return _Designed(job, fill, clearance, superstructure, supports, design_anchorages(job, superstructure, supports))


def _reported(members: _Designed) -> BridgeCalculation:
    """The designed members, with the checks of the site and all the findings and defaults gathered."""
    job, fill, clearance, superstructure, supports, anchorages = members
    findings = [
        superstructure.findings.of(Component.MAIN_MEMBER),
        sidewalk_findings(job).of(Component.DECK),
        *(support.findings for support in supports),
        *(anchorage.findings.of(Component.ANCHORAGE) for anchorage in anchorages),
        fill,
        clearance_findings(job, clearance),
        site_findings(job, superstructure),
        obstructions(job),
        steep_slopes(job, supports),
    ]
    every = merged(*findings, _left_to_the_engineer(job, superstructure)).of(Component.SITE).finished()
    found = reworded(every, job.design.notation)
    behind = rules_behind(job.design, job.standard)
    designed = job.design.replace(
        superstructure=superstructure.spec,
        supports=tuple(support.spec for support in supports),
        anchorages=tuple(anchorage.spec for anchorage in anchorages),
        to_confirm=tuple(rule.key for rule in behind),
    )
    return BridgeCalculation(
        job=job,
        standard=job.standard,
        description=superstructure.description,
        ratings=superstructure.ratings,
        design=designed,
        superstructure=superstructure,
        supports=supports,
        clearance=clearance,
        findings=found,
        anchorages=anchorages,
        defaults=defaults_to_confirm(designed, job.standard, behind, found.checks),
    )


def _left_to_the_engineer(job: Job, superstructure: SuperstructureResult) -> Findings:
    """What is checked of no bridge, and the owner's own provisions that nothing here applies."""
    keys = (f"not_checked.{name}" for name in job.standard.names("not_checked"))
    rules = (job.standard.rule(key) for key in keys if job.standard.has(key))
    water = _NOT_CHECKED_OVER_WATER if job.design.site.crossing.type == "stream" else ()
    owners = (f"{rule.source}: {rule.value}" for rule in rules)
    return Findings(not_checked=(*_NEVER_CHECKED, *water, *_local_omissions(job, superstructure), *owners))


def _local_omissions(job: Job, superstructure: SuperstructureResult) -> Iterator[str]:
    """The local effects that are not checked, of those parts that this bridge has."""
    design = job.design
    yield "Wings: the concrete within the corner where each meets its abutment. The bars across it are checked."
    if not all(getattr(support, "spread", None) for support in design.supports):
        yield "Piles and shafts: uplift of a whole group, and breakout of the side face of a cap at a head."
    yield from superstructure.local_omissions
    if any(line.skew_deg for line in job.layout.supports):
        yield "The anchorage of any overhang bars that are cut short at an acute corner of the deck."
    if design.site.crossing.type == "railroad":
        yield "The railroad's limits on excavation beside its track."


def _fitted(job: Job) -> Job:
    """The job with its roadway fitted to the superstructure, for a type whose members set the width of the deck."""
    module = module_for("spanwright.calc.superstructures", job.design.superstructure.type)
    if isinstance(module, RoadwayFitter) and (roadway := module.fitted_roadway(job)) != job.design.roadway:
        job = Job(design := job.design.replace(roadway=roadway), job.standard, lay_out(design, job.standard))
    return job


def _superstructure(job: Job) -> SuperstructureResult:
    module = module_for("spanwright.calc.superstructures", job.design.superstructure.type)
    with refused_at("superstructure"):
        return cast(SuperstructureCalculator, module).calculate(job)
