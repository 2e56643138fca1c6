"""Picks the collision forces of a barrier from the standard, by its criterion, test level and height."""

from spanwright.calc.job import Job
from spanwright.calc.lrfd.railing import RailForces
from spanwright.errors import refusal
from spanwright.standards.barriers import Barrier
from spanwright.standards.standard import Standard
from spanwright.units.parse import quantity

_FAMILIES = {"MASH": "mash", "NCHRP 350": "nchrp350"}


def _tabled(standard: Standard, criterion: str, level: int, suffix: str = "") -> RailForces:
    """The forces that the standard lists for a criterion and a test level."""
    rule = standard.rule(f"railing.{_FAMILIES[criterion]}.tl{level}{suffix}")
    return RailForces(
        criterion=f"{criterion} TL-{level}",
        source=rule.source,
        ft_kip=quantity(rule.value["force"], "kip"),
        lt_ft=quantity(rule.value["length"], "ft"),
        he_in=quantity(rule.value["height"], "in"),
        fv_kip=quantity(rule.value["vertical"], "kip"),
        lv_ft=quantity(rule.value["vertical_length"], "ft"),
        min_height_in=quantity(rule.value["least_height"], "in"),
    )


def asked_criterion(job: Job, barrier: Barrier) -> str:
    """The crash test criterion that a barrier names, or else the standard's."""
    asked = barrier.criterion or job.standard.text("railing.criterion")
    if found := next((name for name, key in _FAMILIES.items() if key == asked.lower().replace(" ", "")), None):
        return found
    key = f"barriers.{barrier.name}.criterion" if barrier.criterion else "railing.criterion"
    raise refusal("standard", f'Its rule {key} is "{asked}", which is no criterion.', 'Write "MASH" or "NCHRP 350".')


def rail_forces(job: Job, side: int = 1) -> RailForces:
    """The collision forces on the left (0) or the right (1) barrier.

    A barrier that names no criterion, and is too low for MASH, takes those of NCHRP 350.
    """
    standard, barrier = job.standard, job.layout.cross_section.barriers[side]
    criterion = asked_criterion(job, barrier)
    level, family = barrier.test_level, f"railing.{_FAMILIES[criterion]}"
    if f"tl{level}" not in standard.names(family):
        raise refusal("roadway.barrier", f"There is no test level {level}.", "Give the barrier one from 1 to 6.")
    forces = _tabled(standard, criterion, level)
    if barrier.height_in < forces.min_height_in and not barrier.criterion:
        return _tabled(standard, "NCHRP 350", level)
    if barrier.height_in > forces.min_height_in and standard.has(f"{family}.tl{level}_tall"):
        return _tabled(standard, criterion, level, "_tall")
    return forces
