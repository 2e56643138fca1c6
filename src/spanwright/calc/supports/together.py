"""Designs the supports of a bridge together, since each one's stiffness sets the others' longitudinal forces."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import cast

from spanwright.calc.checks import all_met, refused_at
from spanwright.calc.findings import merged
from spanwright.calc.job import Job
from spanwright.calc.results import SuperstructureResult
from spanwright.calc.supports import SupportCalculator
from spanwright.calc.supports.caps.alike import with_like_caps
from spanwright.calc.supports.collision.hazard import abutment_exemption, barrier_needed
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import (
    LongitudinalForces,
    SupportStiffness,
    scour_states,
    share_longitudinal_forces,
)
from spanwright.calc.supports.reporting.load_tables import load_findings
from spanwright.calc.supports.reporting.notes import unstated_flood
from spanwright.calc.supports.result import Substructure
from spanwright.design.supports import Support
from spanwright.kinds import module_for

_MAX_ROUNDS = 8  # of sharing the forces anew and redesigning the supports that then fail


def design_supports(job: Job, superstructure: SuperstructureResult) -> list[Substructure]:
    """Every support, designed and checked under the forces that the final stiffnesses give it.

    Each result is a check of a fully stated support, so the resolved design gives the same result again.
    """
    stated = job.design.supports
    contexts = [SupportContext(job, superstructure, index) for index in range(len(stated))]
    indices = range(len(stated))

    @cache
    def designed(index: int, spec: Support, longitudinal: LongitudinalForces) -> Substructure:
        with refused_at(contexts[index].key):
            return _calculator(spec).design(contexts[index], spec, longitudinal)

    @cache
    def stiffness(context: SupportContext, spec: Support) -> SupportStiffness:
        with refused_at(context.key):
            return _calculator(spec).stiffness(context, spec)

    def forces_on(specs: Sequence[Support]) -> list[LongitudinalForces]:
        after_scour = share_longitudinal_forces(contexts, list(map(stiffness, contexts, specs)))
        if not any(map(_is_scoured, contexts, specs)):
            return after_scour
        before = share_longitudinal_forces(contexts, [stiffness(contexts[i].unscoured, specs[i]) for i in indices])
        return [replace(after_scour[i], unscoured=before[i]) for i in indices]

    envelopes = forces_on(stated)
    specs = [designed(i, stated[i], envelopes[i]).spec for i in indices]
    for _ in range(_MAX_ROUNDS):
        actual, checked = forces_on(specs), list(specs)
        results = [designed(i, specs[i], actual[i]) for i in indices]
        for i in indices:
            if specs[i] != stated[i] and not _passes(results[i]):
                envelopes[i] = envelopes[i].envelope(actual[i])
                specs[i] = designed(i, stated[i], envelopes[i]).spec
                if specs[i] == checked[i]:
                    # It fails because a force that relieved it has become smaller, which an envelope cannot show.
                    specs[i] = designed(i, stated[i], actual[i]).spec
        if specs == checked:
            break

    def final(context: SupportContext, with_like_cap: Support) -> Substructure:
        """The support with the bars of the caps like its own, if it passes so, and with its tables of loads."""
        i = context.index
        result = designed(i, with_like_cap, actual[i])  # bars change no stiffness, so the forces stand
        result = replace(result if _passes(result) else results[i], longitudinal_forces=actual[i])
        stiffnesses = [stiffness(state, checked[i]) for state, _ in scour_states(context, actual[i])]
        loads = load_findings(context, result, stiffnesses)
        findings = merged(loads, result.findings, abutment_exemption(context), unstated_flood(context))
        shielding = barrier_needed(context) if context.spec.stated_protection else ""
        return replace(result, findings=findings, shielding=shielding)

    return list(map(final, contexts, with_like_caps(stated, checked)))


def _calculator(spec: Support) -> SupportCalculator:
    return cast(SupportCalculator, module_for("spanwright.calc.supports", spec.type))


def _is_scoured(context: SupportContext, spec: Support) -> bool:
    """Whether the support's foundation states scour below the ground."""
    return context.bed_ft(spec.foundation.scour_elevation_ft) < context.ground_ft


def _passes(result: Substructure) -> bool:
    return all_met(result.findings.checks)
