"""What an approach slab puts on the paving notch of a jointless end."""

from spanwright.calc.job import Job, design_lanes
from spanwright.calc.lrfd.loads import LANE_KLF, max_lanes_times_m
from spanwright.geometry.cross_section import DeckSection


def notch_loads_kip(job: Job, section: DeckSection) -> tuple[float, float]:
    """The weight of half an approach slab as wide as `section` between its barriers, and the lane load on that half.

    Both are zero where the standard has no notch. There is no truck on the slab: it is already on the bridge, with an
    axle over the bearings.
    """
    standard, (left_ft, right_ft) = job.standard, section.faces_ft
    if not standard.has("details.deck.paving_notch") or not standard.quantity("details.deck.paving_notch", "in"):
        return 0.0, 0.0
    carried_ft = standard.quantity("approach_slab.span", "ft") / 2
    weight_klf = job.concrete_kcf * standard.quantity("approach_slab.thickness", "ft") * (right_ft - left_ft)
    return weight_klf * carried_ft, max_lanes_times_m(design_lanes(section)) * LANE_KLF * carried_ft
