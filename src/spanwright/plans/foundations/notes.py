"""The notes that apply to the foundations of a bridge."""

import numpy as np

from spanwright.design.fields import resolved
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.drafting.paperwork import Notes
from spanwright.geometry.crossing import crossing_strips
from spanwright.plans.common.grouping import listed
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.piling import founding
from spanwright.plans.supports.plan_views import base_outlines
from spanwright.plans.supports.sheet_data import SupportSheetData

# The greatest resistance factors of LRFD Table 10.5.5.2.3-1 with no test, with dynamic tests of a few piles, and with
# dynamic tests of all. A greater one needs a static load test, and dynamic tests of a few.
_PHI_UNTESTED, _PHI_SOME_TESTED, _PHI_ALL_TESTED = 0.5, 0.65, 0.75


def _is_opened(spec: Piles) -> bool:
    return spec.jet_elevation_ft is not None or spec.preform_elevation_ft is not None


def _needs_shoring(unit: SupportSheetData) -> bool:
    """Whether its excavation goes below the influence line of a track. One that has no stations may be anywhere."""
    job, shapes = unit.job, unit.shapes
    if job.design.site.crossing.type != "railroad":
        return False
    strips = [strip.on_track_centres() for strip in crossing_strips(job.design, job.layout)]
    if not strips:
        return bool(shapes.footings)
    floor_ft = min((footing.z_ft[0] for footing in shapes.footings), default=shapes.cap.bottom_ft)
    corners = unit.part.frame.at(*np.vstack(base_outlines(unit)).T)
    offset_ft, room_ft = (
        job.standard.quantity(key, "ft")
        for key in ("details.railroad.influence_offset", "details.earthwork.working_room")
    )
    slope = job.standard.number("details.railroad.influence_slope")
    return any(
        floor_ft < strip.elevation_ft - max(strip.distance_ft(corners) - room_ft - offset_ft, 0.0) / slope
        for strip in strips
    )


def _influence_words(job: PlanJob) -> dict[str, str]:
    return {
        "offset": job.notation.length(job.standard.quantity("details.railroad.influence_offset", "ft")),
        "slope": f"{job.standard.number('details.railroad.influence_slope'):g}",
    }


def foundation_notes(job: PlanJob, units: list[SupportSheetData]) -> Notes:
    data = {unit.part.name: unit.shapes.pile_data for unit in units if unit.shapes.pile_data}
    shapes = {each.section.shape: each for each in data.values()}
    driven = {name: each.spec for name, each in data.items() if isinstance(each.spec, Piles)}
    piles = [pile.result for pile in job.bridge.piles]
    pointed = [name for name, spec in driven.items() if spec.points]
    full_table = job.standard.text("details.pile.table") == "criteria"
    loads = ["factored design load"]
    loads += ["net scour"] * any(spec.net_scour_kip for spec in driven.values())
    loads += ["downdrag"] * any(spec.downdrag_kip for spec in driven.values())
    methods = dict.fromkeys(founding(job, unit.part).method for unit in units)
    factors = {name: resolved(spec.phi) for name, spec in driven.items()}
    all_tested = [name for name, phi in factors.items() if _PHI_SOME_TESTED < phi <= _PHI_ALL_TESTED]
    some_tested = [name for name, phi in factors.items() if phi > _PHI_UNTESTED and name not in all_tested]
    load_tested = [name for name, phi in factors.items() if phi > _PHI_ALL_TESTED]
    shored = [unit.part.name for unit in units if _needs_shoring(unit)]

    def named(supports: list[str]) -> str:
        return "every support" if len(supports) == len(units) else listed(supports)

    wanted = {
        "stations": True,
        "lengths": bool(data),
        "driving": bool(driven),
        "resistance": bool(driven),
        "settling": any(each.settling_kip for each in data.values()),
        "tip": any(each.min_tip_ft is not None for each in data.values()),
        "jetting": bool(driven) and (full_table or any(map(_is_opened, driven.values()))),
        "webs": "H" in shapes,
        "points": bool(pointed),
        "batter": any(any(pile.batter) for pile in piles),
        "tests": any(pile.test_pile for pile in piles),
        "dynamic": bool(some_tested),
        "all_dynamic": bool(all_tested),
        "static": bool(load_tested),
        "shoring": bool(shored),
        "steel": "H" in shapes,
        "pipe": "pipe" in shapes,
        "precast": "square" in shapes,
        "shafts": "shaft" in shapes,
        "socket": any(isinstance(e.spec, Shafts) and e.spec.rock_elevation_ft is not None for e in data.values()),
        "inspection": "shaft" in shapes,
        "spread": len(data) < len(units),
    }
    strengths = {shape: each.strength_ksi for shape, each in shapes.items()}
    strengths["fill"] = shapes["pipe"].fill_ksi if "pipe" in shapes else 0.0
    return job.notes(
        "foundations",
        wanted,
        loads=f"({' + '.join(loads)})" if len(loads) > 1 else loads[0],
        method=" or ".join(filter(None, methods)),
        supports=named(pointed),
        some_tested=named(some_tested),
        all_tested=named(all_tested),
        load_tested=named(load_tested),
        shored=named(shored),
        **(_influence_words(job) if shored else {}),
        **{
            f"{name.lower()}_strength": job.notation.measure(1000 * strengths.get(name, 0.0), "psi")
            for name in ("H", "pipe", "fill", "square", "shaft")
        },
    )
