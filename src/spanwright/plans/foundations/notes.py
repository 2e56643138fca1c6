"""The notes that apply to the foundations of a bridge."""

import numpy as np

from spanwright.design.fields import resolved
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.drafting.paperwork import Notes
from spanwright.geometry.crossing import crossing_strips
from spanwright.plans.common.grouping import listed
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.piling import foundation_summary
from spanwright.plans.supports.sheet_data import SupportSheetData

# The greatest resistance factors of LRFD Table 10.5.5.2.3-1 with no test, with dynamic tests of a few piles, and with
# dynamic tests of all. A greater one needs a static load test, and dynamic tests of a few.
_PHI_UNTESTED, _PHI_SOME_TESTED, _PHI_ALL_TESTED = 0.5, 0.65, 0.75


def _is_jetted_or_preformed(spec: Piles) -> bool:
    """Whether the holes for these piles are jetted or preformed."""
    return spec.jet_elevation_ft is not None or spec.preform_elevation_ft is not None


def _needs_shoring(support: SupportSheetData) -> bool:
    """Whether a support's excavation goes below a track's influence line. Any footing may, if no track is placed."""
    job, facts = support.job, support.facts
    if job.design.site.crossing.type != "railroad":
        return False
    strips = [strip.on_track_centres() for strip in crossing_strips(job.design, job.layout)]
    if not strips:
        return bool(facts.footings)
    floor_ft = min((footing.z_ft[0] for footing in facts.footings), default=facts.cap.bottom_ft)
    corners = support.part.frame.at(*np.vstack(facts.base_outlines_ft).T)
    offset_ft = job.standard.quantity("details.railroad.influence_offset", "ft")
    margin_ft = job.standard.quantity("details.earthwork.working_room", "ft")
    slope = job.standard.number("details.railroad.influence_slope")
    return any(
        floor_ft < strip.elevation_ft - max(strip.distance_ft(corners) - margin_ft - offset_ft, 0.0) / slope
        for strip in strips
    )


def _influence_blanks(job: PlanJob) -> dict[str, str]:
    """The blanks of the shoring note that place the influence line of a track."""
    return {
        "offset": job.notation.length(job.standard.quantity("details.railroad.influence_offset", "ft")),
        "slope": f"{job.standard.number('details.railroad.influence_slope'):g}",
    }


def foundation_notes(job: PlanJob, supports: list[SupportSheetData]) -> Notes:
    """The standard notes for the kinds of foundation that the bridge has, with their blanks filled."""
    data = {support.part.name: support.facts.pile_data for support in supports if support.facts.pile_data}
    by_shape = {each.section.shape: each for each in data.values()}
    driven = {name: each.spec for name, each in data.items() if isinstance(each.spec, Piles)}
    piles = [pile.result for pile in job.bridge.piles]
    pointed = [name for name, spec in driven.items() if spec.points]
    full_table = job.standard.text("details.pile.table") == "criteria"
    loads = ["factored design load"]
    if any(spec.net_scour_kip for spec in driven.values()):
        loads.append("net scour")
    if any(spec.downdrag_kip for spec in driven.values()):
        loads.append("downdrag")
    methods = dict.fromkeys(foundation_summary(job, support.part).method for support in supports)
    factors = {name: resolved(spec.phi) for name, spec in driven.items()}
    all_tested = [name for name, phi in factors.items() if _PHI_SOME_TESTED < phi <= _PHI_ALL_TESTED]
    some_tested = [name for name, phi in factors.items() if phi > _PHI_UNTESTED and name not in all_tested]
    load_tested = [name for name, phi in factors.items() if phi > _PHI_ALL_TESTED]
    shored = [support.part.name for support in supports if _needs_shoring(support)]

    def named(names: list[str]) -> str:
        return "every support" if len(names) == len(supports) else listed(names)

    wanted = {
        "stations": True,
        "lengths": bool(data),
        "driving": bool(driven),
        "resistance": bool(driven),
        "settling": any(each.settling_kip for each in data.values()),
        "tip": any(each.min_tip_ft is not None for each in data.values()),
        "jetting": bool(driven) and (full_table or any(map(_is_jetted_or_preformed, driven.values()))),
        "webs": "H" in by_shape,
        "points": bool(pointed),
        "batter": any(any(pile.batter) for pile in piles),
        "tests": any(pile.test_pile for pile in piles),
        "dynamic": bool(some_tested),
        "all_dynamic": bool(all_tested),
        "static": bool(load_tested),
        "shoring": bool(shored),
        "steel": "H" in by_shape,
        "pipe": "pipe" in by_shape,
        "precast": "square" in by_shape,
        "shafts": "shaft" in by_shape,
        "socket": any(
            isinstance(each.spec, Shafts) and each.spec.rock_elevation_ft is not None for each in data.values()
        ),
        "inspection": "shaft" in by_shape,
        "spread": len(data) < len(supports),
    }
    strengths = {shape: each.strength_ksi for shape, each in by_shape.items()}
    strengths["fill"] = by_shape["pipe"].fill_ksi if "pipe" in by_shape else 0.0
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
        **(_influence_blanks(job) if shored else {}),
        **{
            f"{name.lower()}_strength": job.notation.measure(1000 * strengths.get(name, 0.0), "psi")
            for name in ("H", "pipe", "fill", "square", "shaft")
        },
    )
