"""Designs a cantilever retaining wall of fixed sizes. The design file gives only the project and the road."""

from dataclasses import dataclass, fields

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.concrete.strips import UnitStrip
from spanwright.calc.findings import merged
from spanwright.calc.foundations.footings.design import design_footings
from spanwright.calc.foundations.footings.members import SupportedMembers, WallStem
from spanwright.calc.foundations.load_cases import FootingLoadFactors, FoundationLoads, LoadCases
from spanwright.calc.foundations.site import Backfill, FoundationSite, GroundConditions
from spanwright.calc.job import start_job
from spanwright.calc.lrfd.load_factors import SERVICE_I, STRENGTH_I, LimitState, Load
from spanwright.calc.results import Calculation
from spanwright.design.fields import Spaced
from spanwright.design.schema import Design
from spanwright.design.supports.footings import Footing, Spread
from spanwright.geometry.corridor import Corridor
from spanwright.model.checks import Component
from spanwright.model.supports.footing_shape import FootingShape
from spanwright.standards.bars import area_in2_per_ft

NAME = "Wall A"
LENGTH_FT, HEIGHT_FT, THICKNESS_FT = 30.0, 12.0, 1.5
_FOOTING = Footing(length_ft=LENGTH_FT, width_ft=12.0, thickness_ft=2.0, toe_ft=2.0)
_SOIL = Spread(resistance_ksf=6.0, friction=0.6)
_SOIL_KCF, _FLUID_KCF, _SURCHARGE_FT, _OVER_THE_TOE_FT = 0.120, 0.040, 2.0, 2.0


@dataclass(frozen=True, eq=False, kw_only=True)
class WallCalculation(Calculation):
    """A designed wall."""

    corridor: Corridor
    basis: DesignBasis
    vertical_bars: Spaced
    horizontal_bars: Spaced
    footing: FootingShape


def _load_cases(state: LimitState, fill: Backfill, stem_kip: float) -> LoadCases:
    """The forces at the foot of the stem, with the greatest weights and with the least. The fill pushes toward -y."""
    earth, surcharge = fill.thrusts(0.0, HEIGHT_FT)
    dc, ev = (np.array(state.permanent(load)) for load in (Load.DC, Load.EV))
    eh, ls, none = np.full(2, state.permanent(Load.EH).maximum), np.full(2, state.live), np.zeros(2)
    earth_kip, surcharge_kip = eh * earth.klf * LENGTH_FT, ls * surcharge.klf * LENGTH_FT
    moment_kipft = earth_kip * (HEIGHT_FT - earth.depth_ft) + surcharge_kip * (HEIGHT_FT - surcharge.depth_ft)
    forces = np.array([dc * stem_kip, none, -earth_kip - surcharge_kip, none, -moment_kipft])
    return LoadCases(
        name=[f"{state.name}, greatest weights", f"{state.name}, least weights"].__getitem__,
        forces=SectionForces(*forces[..., None]),
        factors=FootingLoadFactors(dc, ev, eh, ls, ls * (1, 0), none, none, none),
        twist_kipft=none,
    )


def calculate(design: Design) -> WallCalculation:
    """Designs the bars of the stem and of the footing, and checks the wall's stability."""
    job = start_job(design)
    road = {field.name: getattr(job.layout, field.name) for field in fields(Corridor)}
    start_ft = job.layout.limits_ft[0]
    corridor = Corridor(**road | {"limits_ft": (start_ft, start_ft + LENGTH_FT)})
    basis = DesignBasis(
        standard=job.standard,
        edition=job.edition,
        notation=design.notation,
        fc_ksi=4.0,
        fy_ksi=job.fy_ksi,
        concrete_kcf=job.concrete_kcf,
    )
    top_ft = round(float(corridor.deck_elevation(start_ft)))
    fill = Backfill(toe_side=-1, top_ft=top_ft, equivalent_fluid_kcf=_FLUID_KCF, surcharge_ft=lambda _: _SURCHARGE_FT)
    stem_kip = basis.concrete_kcf * LENGTH_FT * HEIGHT_FT * THICKNESS_FT
    strength, service = (_load_cases(state, fill, stem_kip) for state in (STRENGTH_I, SERVICE_I))

    strip = {"basis": basis, "h_in": 12 * THICKNESS_FT, "cover_in": basis.cover_in, "panel_in": 12 * HEIGHT_FT}
    mu_kipft, ms_kipft = (-float(cases.forces.my.min()) / LENGTH_FT for cases in (strength, service))
    back = UnitStrip(label="back bars", mu_kipft=mu_kipft, ms_kipft=ms_kipft, **strip)
    vertical, checks = back.design(None)
    checks.append(back.shear_check(vertical, vu_klf=-float(strength.forces.hy.min()) / LENGTH_FT, mu_kipft=mu_kipft))
    horizontal, horizontal_checks = UnitStrip(label="horizontal bars", **strip).design(None)

    stem = SupportedMembers(
        x_ft=np.zeros(1),
        half_x_ft=LENGTH_FT / 2,
        y_ft=(-THICKNESS_FT / 2, THICKNESS_FT / 2),
        reach_ft=LENGTH_FT / 2,
        base_ft=top_ft - HEIGHT_FT,
        dowel_size=vertical.size,
        wall=WallStem(HEIGHT_FT, area_in2_per_ft(horizontal)),
    )
    ground = GroundConditions(finished_ft=stem.base_ft + _OVER_THE_TOE_FT, soil_kcf=_SOIL_KCF, backfill=fill)
    site = FoundationSite(name=NAME, key="walls[1]", basis=basis, ground=ground)
    foundation = design_footings(site, _FOOTING, _SOIL, stem, FoundationLoads(strength=strength, service=service))
    stem_findings = basis.findings(f"{NAME} stem", Component.WALL, checks + horizontal_checks)
    return WallCalculation(
        design=design,
        standard=job.standard,
        description="Cantilever retaining wall",
        findings=merged(stem_findings, foundation.findings),
        corridor=corridor,
        basis=basis,
        vertical_bars=vertical,
        horizontal_bars=horizontal,
        footing=foundation.shapes[0],
    )
