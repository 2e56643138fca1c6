"""Straight welded steel I-girders under a composite deck: simple or continuous."""

from contextlib import suppress
from functools import partial

from spanwright.calc.checks import OutOfRange, all_met
from spanwright.calc.clearance import min_clearance
from spanwright.calc.job import Job
from spanwright.calc.site import site_findings
from spanwright.calc.steel.bridge import calculate_steel
from spanwright.calc.steel.depth import web_depths_in
from spanwright.calc.steel.framing import SteelFraming, set_out
from spanwright.calc.steel.result import SteelResult
from spanwright.design.superstructures.steel_plate_girder import SteelPlateGirder

_KIND = "steel plate girder"


def calculate(job: Job) -> SteelResult:
    """The steel superstructure designed, checked and rated.

    A web depth that is not stated is the lightest that keeps the clearance under the bridge.
    """
    given = job.design.superstructure
    assert isinstance(given, SteelPlateGirder)
    framing, deck_findings = set_out(job, given)
    is_free = given.web_depth_in is None and not any(
        section.web_in or section.top or section.bottom for section in given.sections
    )
    key = (web_depths_in, framing.spec.replace(bearings=()))
    for depth_in in job.remembered(key, partial(web_depths_in, framing))[:-1] if is_free else ():
        with suppress(OutOfRange):  # a deeper girder may be too stiff for the distribution formulas
            trial = SteelFraming(job, framing.spec.replace(web_depth_in=depth_in))
            result = calculate_steel(trial, given, deck_findings, _KIND)
            if depth_in < framing.depth_in or _is_clear_below(job, result):
                return result
    return calculate_steel(framing, given, deck_findings, _KIND)


def _is_clear_below(job: Job, result: SteelResult) -> bool:
    """Whether the girders keep their clearance or freeboard, and stay above the ground."""
    clearance = min_clearance(job, result)
    is_clear = clearance is None or clearance.height_ft >= clearance.required_ft
    return is_clear and all_met(site_findings(job, result).checks)
