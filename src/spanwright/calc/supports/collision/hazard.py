"""Whether a vehicle or a train can strike a support, and what shields it. LRFD 3.6.5."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanwright.calc.findings import Findings
from spanwright.calc.supports.context import SupportContext
from spanwright.geometry.crossing import crossing_strips

_HALF_PIER_FT = 2.0  # from the centreline of a pier to its face: a usual size, taken before the pier has one


@dataclass(frozen=True, kw_only=True)
class Hazard:
    """The road or track nearest to a support that stands within its clear zone."""

    distance_ft: float  # from its edge to the face of the support; 0 where the crossing gives no stations
    is_track: bool
    clause: str  # that sets the width of the clear zone
    skew_deg: float  # of its line from the support's
    elevation_ft: float  # of the pavement or the rail


@lru_cache(maxsize=32)
def hazard_near(context: SupportContext) -> Hazard | None:
    """The road or track from which the support may be struck, whatever shields it; None if there is none."""
    job, crossing = context.job, context.job.design.site.crossing
    if crossing.type == "stream":
        return None
    ends = context.frame.at(np.array([context.seats_ft[:, 0].min(), context.seats_ft[:, 0].max()]))
    distances_and_elevations_ft = [
        (max(-strip.start.local(ends)[:, 1].max(), strip.end.local(ends)[:, 1].min()), strip.elevation_ft)
        for strip in crossing_strips(job.design, job.layout)
    ]
    distance_ft, elevation_ft = min(distances_and_elevations_ft, default=(0.0, context.ground_ft))
    zone_rule = "collision.track_zone" if crossing.type == "railroad" else "pier.clear_zone"
    if distance_ft - _HALF_PIER_FT >= job.standard.quantity(zone_rule, "ft"):
        return None
    return Hazard(
        distance_ft=max(0.0, float(distance_ft) - _HALF_PIER_FT),
        is_track=crossing.type == "railroad",
        clause=job.standard.source(zone_rule),
        skew_deg=0.0 if crossing.skew_deg is None else crossing.skew_deg - context.skew_deg,
        elevation_ft=elevation_ft,
    )


def barrier_needed(context: SupportContext) -> str:
    """What must shield a support for it to count as protected, in words; empty outside the clear zone."""
    hazard, standard = hazard_near(context), context.standard
    if hazard is None:
        return ""
    is_close = hazard.distance_ft <= standard.quantity("collision.tall_barrier_within", "ft")
    height_in = standard.quantity("collision.tall_barrier" if is_close else "collision.barrier", "in")
    return f"an independent, ground-mounted TL-5 barrier at least {height_in:g} in high, or an embankment"


def shielding_assumption(context: SupportContext, protected: bool | None) -> Findings:
    """The engineer's statement that a support within the clear zone is shielded, as an assumption to confirm."""
    if not (protected and (barrier := barrier_needed(context))):
        return Findings()
    assumption = (
        f"{context.name} is within the clear zone and is stated to be protected. "
        f"The roadway plans must shield it with {barrier} (LRFD 3.6.5.1)."
    )
    return Findings(assumptions=(assumption,))


def abutment_exemption(context: SupportContext) -> Findings:
    """The assumption that says why an abutment within the clear zone is not designed for a collision."""
    if not (context.is_abutment and hazard_near(context)):
        return Findings()
    assumption = (
        "Abutments within the clear zone are not designed for a collision (LRFD 3.6.5.1): the fill behind a wall takes "
        "the blow, and the slope in front of a cap keeps vehicles from its piles."
    )
    return Findings(assumptions=(assumption,))
