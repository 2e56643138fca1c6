"""What an approach slab puts on the paving notch of a jointless end."""

from spanwright.calc.job import Job
from spanwright.calc.lrfd.loads import LANE_KLF, max_lanes_times_m


def notch_loads_kip(job: Job) -> tuple[float, float]:
    """Its weight and the lane load on it, for the whole width; nothing where the standard has no notch.

    The design truck is already on the bridge, with an axle over the bearings.
    """
    standard, (left, right) = job.standard, job.layout.faces_ft
    if not standard.has("details.deck.paving_notch") or not standard.quantity("details.deck.paving_notch", "in"):
        return 0.0, 0.0
    carried_ft = standard.quantity("approach_slab.span", "ft") / 2
    weight_klf = job.concrete_kcf * standard.quantity("approach_slab.thickness", "ft") * (right - left)
    return weight_klf * carried_ft, max_lanes_times_m(job.lanes) * LANE_KLF * carried_ft
