"""Whether a vehicle or a train can strike a support, and what shields it. LRFD 3.6.5."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanwright.calc.findings import Findings
from spanwright.calc.supports.context import SupportContext
from spanwright.geometry.crossing import crossing_strips

_FACE_FT = 2.0  # from the centreline of a pier to its face, taken before the pier has a size


@dataclass(frozen=True, kw_only=True)
class Hazard:
    """The nearest road or track, where it is within the clear zone."""

    distance_ft: float  # from its edge to the face of the support; 0 where the crossing gives no stations
    is_track: bool
    clause: str
    skew_deg: float  # of its line from the support's
    elevation_ft: float  # of the pavement or the rail


@lru_cache(maxsize=32)
def exposure(context: SupportContext) -> Hazard | None:
    """The road or track from which the support may be struck, whatever shields it; None if there is none."""
    job, line = context.job, context.line
    crossing = job.design.site.crossing
    if crossing.type == "stream":
        return None
    ends = line.frame.at(np.array([context.seats_ft[:, 0].min(), context.seats_ft[:, 0].max()]))
    apart = [
        (max(-strip.start.local(ends)[:, 1].max(), strip.end.local(ends)[:, 1].min()), strip.elevation_ft)
        for strip in crossing_strips(job.design, job.layout)
    ]
    distance, elevation = min(apart, default=(0.0, context.ground_ft))
    zone = "collision.track_zone" if crossing.type == "railroad" else "pier.clear_zone"
    if distance - _FACE_FT >= job.standard.quantity(zone, "ft"):
        return None
    return Hazard(
        distance_ft=max(0.0, float(distance) - _FACE_FT),
        is_track=crossing.type == "railroad",
        clause=job.standard.source(zone),
        skew_deg=0.0 if crossing.skew_deg is None else crossing.skew_deg - line.skew_deg,
        elevation_ft=elevation,
    )


def barrier_needed(context: SupportContext) -> str:
    """What must shield a support that is stated to be protected, in words; nothing outside the clear zone."""
    hazard, standard = exposure(context), context.standard
    if hazard is None:
        return ""
    near = hazard.distance_ft <= standard.quantity("collision.tall_barrier_within", "ft")
    height = standard.quantity("collision.tall_barrier" if near else "collision.barrier", "in")
    return f"an independent, ground-mounted TL-5 barrier at least {height:g} in high, or an embankment"


def shielding(context: SupportContext, protected: bool | None) -> Findings:
    """The engineer's statement that a support within the clear zone is shielded, as an assumption to confirm."""
    if not (protected and (barrier := barrier_needed(context))):
        return Findings()
    words = (
        f"{context.line.name} is within the clear zone and is stated to be protected. "
        f"The roadway plans must shield it with {barrier} (LRFD 3.6.5.1)."
    )
    return Findings(assumptions=(words,))


def abutment_exemption(context: SupportContext) -> Findings:
    """Why an abutment within the clear zone is not designed for a collision."""
    if not (context.span_side and exposure(context)):
        return Findings()
    words = (
        "Abutments within the clear zone are not designed for a collision (LRFD 3.6.5.1): the fill behind a wall takes "
        "the blow, and the slope in front of a cap keeps vehicles from its piles."
    )
    return Findings(assumptions=(words,))
