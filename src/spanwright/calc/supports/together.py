"""Designs the supports of a bridge together, since each one's stiffness sets the others' share of the load."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import cast

from spanwright.calc.checks import all_met, refused_at
from spanwright.calc.findings import merged
from spanwright.calc.job import Job
from spanwright.calc.results import SuperstructureResult, SupportResult
from spanwright.calc.supports import SupportCalculator
from spanwright.calc.supports.caps.alike import with_like_caps
from spanwright.calc.supports.collision.hazard import abutment_exemption
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness, bed_states, shares
from spanwright.calc.supports.reporting.load_tables import load_findings
from spanwright.calc.supports.result import Substructure
from spanwright.calc.supports.scour import unstated_flood
from spanwright.design.supports import Support
from spanwright.design.supports.sill_abutment import SillAbutment
from spanwright.kinds import module_for

_ROUNDS = 8


def design_supports(job: Job, superstructure: SuperstructureResult) -> list[SupportResult]:
    """What is returned is always a check of fully stated supports, so the resolved design gives it again."""
    given = job.design.supports
    contexts = [SupportContext(job, superstructure, index) for index in range(len(given))]
    kinds = [cast(SupportCalculator, module_for("spanwright.calc.supports", spec.type)) for spec in given]
    every = range(len(given))

    @cache
    def solved(index: int, spec: Support, share: LongitudinalForces) -> SupportResult:
        with refused_at(contexts[index].key):
            return kinds[index].solve(contexts[index], spec, share)

    @cache
    def spring(context: SupportContext, spec: Support) -> SupportStiffness:
        with refused_at(context.key):
            found = kinds[context.index].spring(context, spec)
        if isinstance(spec, SillAbutment):
            return replace(found, body_ft=spec.body.depth_ft or job.standard.quantity("sill_abutment.cap_depth", "ft"))
        return found

    def shared(specs: Sequence[Support]) -> list[LongitudinalForces]:
        after = shares(contexts, list(map(spring, contexts, specs)))
        if not any(map(_is_scoured, contexts, specs)):
            return after
        before = shares(contexts, [spring(contexts[i].unscoured, specs[i]) for i in every])
        return [replace(share, unscoured=unscoured) for share, unscoured in zip(after, before, strict=True)]

    severest = shared(given)
    specs = [solved(i, given[i], severest[i]).spec for i in every]
    for _ in range(_ROUNDS):
        actual, checked = shared(specs), list(specs)
        results = [solved(i, specs[i], actual[i]) for i in every]
        for i in every:
            if specs[i] != given[i] and not _passes(results[i]):
                severest[i] = severest[i].or_worse(actual[i])
                specs[i] = solved(i, given[i], severest[i]).spec
                if specs[i] == checked[i]:  # it was a force that helped which fell
                    specs[i] = solved(i, given[i], actual[i]).spec
        if specs == checked:
            break
    # Bars change no stiffness, so the shares stand.
    alike = [solved(i, spec, actual[i]) for i, spec in enumerate(with_like_caps(given, checked))]
    chosen = [like if _passes(like) else own for like, own in zip(alike, results, strict=True)]

    def reported(context: SupportContext, result: Substructure, share: LongitudinalForces) -> Substructure:
        result = replace(result, share=share)
        springs = [spring(state, checked[context.index]) for state, _ in bed_states(context, share)]
        parts = load_findings(context, result, springs), result.findings, abutment_exemption(context)
        return replace(result, findings=merged(*parts, unstated_flood(context)))

    return [reported(contexts[i], cast(Substructure, chosen[i]), actual[i]) for i in every]


def _is_scoured(context: SupportContext, spec: Support) -> bool:
    foundations = (getattr(spec, key) for key in spec.foundations)
    return any(one and context.bed_ft(one.scour_elevation_ft) < context.ground_ft for one in foundations)


def _passes(result: SupportResult) -> bool:
    return all_met(result.findings.checks)
