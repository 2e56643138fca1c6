"""The live load on raised sidewalks, and the checks of their shape. They add no strength to the deck."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from spanwright.calc.checks import limit
from spanwright.calc.distribution import DistributionFactors
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.articles import renumbered
from spanwright.geometry.sidewalks import Sidewalk
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2_per_ft


def member_name(walk: Sidewalk) -> str:
    """The name under which a sidewalk's checks are listed."""
    return f"{walk.name} sidewalk"


def pedestrian_klf(job: Job, walk: Sidewalk) -> float:
    """The pedestrian load on the whole width of a sidewalk. LRFD 3.6.1.6."""
    return job.standard.quantity("sidewalk.pedestrian_load", "ksf") * walk.width_ft


def with_sidewalks(
    between_curbs: DistributionFactors, mounted: DistributionFactors, *, moment_lanes: float, shear_lanes: float
) -> DistributionFactors:
    """The distribution factors of a girder under a deck with sidewalks.

    They are the worse of two cases: traffic between the curbs, with pedestrians that have the effect of `moment_lanes`
    and `shear_lanes`; and traffic that has `mounted` the sidewalks, with no pedestrians. LRFD 3.6.1.6.
    """
    return replace(
        between_curbs,
        moment=max(between_curbs.moment + moment_lanes / between_curbs.skew_moment, mounted.moment),
        shear=max(between_curbs.shear + shear_lanes / between_curbs.skew_shear, mounted.shear),
        moment_one_lane=max(between_curbs.moment_one_lane, mounted.moment_one_lane),
        shear_one_lane=max(between_curbs.shear_one_lane, mounted.shear_one_lane),
    )


def deflection_check(job: Job, member: str, *, span_ft: float, vehicles_in: float, pedestrians_in: float) -> Check:
    """The check of deflection under vehicles and pedestrians together."""
    ratio = job.standard.number("sidewalk.live_deflection")
    return Check(
        member=member,
        name="Deflection with pedestrians",
        clause=job.standard.source("sidewalk.live_deflection"),
        location="0.5L",
        demand=vehicles_in + pedestrians_in,
        capacity=12 * span_ft / ratio,
        unit="in",
        formula=f"vehicles + pedestrians ≤ L / {ratio:g}",
        working=f"{vehicles_in:.2f} + {pedestrians_in:.2f} ≤ {12 * span_ft:.0f} / {ratio:g}",
        remedy="Use a deeper section, or more girders.",
    )


def _checks(job: Job, walk: Sidewalk) -> Iterator[Check]:
    """The checks of one sidewalk's railing, curb, slope and bars."""
    standard, member, barrier = job.standard, member_name(walk), job.layout.cross_section.barriers_on_plinths[walk.side]

    def rule(name: str, unit: str) -> tuple[str, float]:
        return standard.source(f"sidewalk.{name}"), standard.quantity(f"sidewalk.{name}", unit)

    check = partial(limit, member)
    (clause, minimum), height_in = rule("railing_height", "in"), barrier.height_in - walk.back_in
    yield check("Pedestrian railing height", clause, minimum, height_in, "in", "Hmin ≤ H", "Use a taller barrier.")
    clause, maximum = rule("greatest_curb_height", "in")
    yield check("Curb height", clause, walk.curb_in, maximum, "in", "h ≤ hmax", "Lower the curb.")
    (clause, maximum), slope = rule("greatest_cross_slope", "ft/ft"), max(map(abs, walk.slopes))
    remedy = "Raise the curb, lessen the deck's cross slope, or move its transition off the bridge."
    yield check("Cross slope", clause, 100 * slope, 100 * maximum, "%", "slope ≤ limit", remedy)
    bars, h_in = standard.spaced("sidewalk.bars"), max(walk.curb_in, walk.back_in)
    minimum = reinforced.temperature_steel_in2_per_ft(b_in=12 * walk.width_ft, h_in=h_in, fy_ksi=job.fy_ksi)
    name, remedy = "Shrinkage and temperature steel", "Add steel in the rule sidewalk.bars."
    clause = renumbered("LRFD 5.10.6", job.edition)
    yield check(name, clause, minimum, area_in2_per_ft(bars), "in2/ft", "As,min ≤ As", remedy)
    widest_in = reinforced.temperature_spacing_in(h_in=min(walk.curb_in, walk.back_in))
    yield check("Greatest bar spacing", clause, bars.spacing_in, widest_in, "in", "s ≤ smax", remedy)


def sidewalk_findings(job: Job) -> Findings:
    """The checks, loads and assumptions of the sidewalks; nothing where there are none."""
    walks = job.layout.widest_section().sidewalks
    if not walks:
        return Findings()
    return Findings(
        checks=tuple(check for walk in walks for check in _checks(job, walk)),
        members={
            member_name(walk): {
                "weight_klf": walk.area_ft2 * job.concrete_kcf,
                "pedestrian_klf": pedestrian_klf(job, walk),
                "thickness_at_barrier_in": walk.back_in,
            }
            for walk in walks
        },
        assumptions=(
            "Sidewalks add weight and no strength. They and their pedestrians reach the girders by the lever rule, "
            "and no girder is designed for less than an equal share.",
            "Live load is the worse of traffic between the curbs with pedestrians, and traffic out to the barriers "
            "without them (LRFD 3.6.1.6). Pedestrians do not lower the multiple presence factor.",
            "A girder's distribution factors and ratings include its pedestrians, as the lanes of HL-93 that have "
            "at least their effect at every section.",
        ),
        not_checked=(
            "Sidewalks: cover plates at deck joints, approach walks and ramps, bicycle railing and fencing, and any "
            "barrier that the traffic's speed calls for between the road and the walk (LRFD 13.4).",
        ),
    )
