"""The design of a cap's bars, for given sizes and forces."""

from dataclasses import dataclass, replace

from spanwright.calc.findings import Diagram, Findings
from spanwright.calc.search import shortfall
from spanwright.calc.supports.caps.cap_flexure import CapMainBars
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT, CapLoads
from spanwright.calc.supports.caps.cap_section import CapSection
from spanwright.calc.supports.caps.cap_shear import STIRRUP_SIZE, Webs
from spanwright.calc.supports.caps.cap_struts import StrutModel
from spanwright.calc.supports.caps.cap_working import strut_exhibits
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import resolved
from spanwright.design.supports.bodies import Cap
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import CapShape
from spanwright.standards.bars import area_in2, area_in2_per_ft
from spanwright.units.rounding import round_to

_USUAL_LAYERS = 2
_HEAVY_RATIO = 0.0065  # of one face's bars to the section, past which a deeper cap costs less
_LENGTH_STEP_FT = 1 / 96


@dataclass(frozen=True, eq=False, kw_only=True)
class CapDesign:
    spec: Cap
    shape: CapShape
    limits: list[Check]
    loads: CapLoads
    struts: StrutModel
    congested: bool  # with steel, so that a deeper cap would be the better design

    @property
    def values(self) -> dict[str, float]:
        return {
            "mu_positive_kipft": float(self.loads.factored_kipft[POSITIVE_MOMENT].max()),
            "mu_negative_kipft": float(self.loads.factored_kipft[NEGATIVE_MOMENT].max()),
            "vu_kip": float(self.loads.shear_kip.max()),
            "tu_kipft": float(self.loads.torsion_kipft.max()),
        }

    def diagram(self, member: str) -> Diagram:
        curves = {
            "Greatest": self.loads.factored_kipft[POSITIVE_MOMENT],
            "Least": -self.loads.factored_kipft[NEGATIVE_MOMENT],
        }
        x_ft = self.loads.x_ft - self.shape.x_ft[0]
        return Diagram(title=f"{member}: factored moment", unit="kip-ft", x_ft=x_ft, curves=curves)

    def working(self, member: str) -> Findings:
        """Its moment diagram, and its strut-and-tie model."""
        exhibits = strut_exhibits(member, self.struts, resolved(self.spec.top_bars))
        return Findings(diagrams=(self.diagram(member),), exhibits=exhibits)


def design_cap(context: SupportContext, spec: Cap, shape: CapShape, loads: CapLoads) -> CapDesign:
    """A hammerhead with short shear spans has the crack control grid. Another cap has it where its nodes need it."""
    _refuse_misplaced(context, spec, shape, loads)
    stirrup_size = spec.stirrups.size if spec.stirrups else STIRRUP_SIZE
    section = CapSection(context, shape, loads, stirrup_size, spec.layers or _USUAL_LAYERS)
    trials = [_reinforce(section, spec, grid=bool(loads.spans and shape.level_x_ft))]
    if not trials[0].struts.grid and any(not one.ok and "5.8.2" in one.clause for one in trials[0].limits):
        trials.append(_reinforce(section, spec, grid=True))
    design = min(trials, key=lambda trial: shortfall(trial.limits))
    if loads.in_plan and design.congested and not spec.stirrups:
        # More depth would put more earth on an abutment, so it takes larger stirrups instead.
        larger = _reinforce(replace(section, stirrup_size=STIRRUP_SIZE + 1), spec, grid=design.struts.grid)
        return min(larger, design, key=lambda trial: shortfall(trial.limits))
    return design


def _refuse_misplaced(context: SupportContext, spec: Cap, shape: CapShape, loads: CapLoads) -> None:
    for given, applies, message in (
        (spec.end_depth_ft, shape.level_x_ft, "Only the cap of a hammerhead pier has an end_depth."),
        (spec.back_bars, loads.in_plan, "Only the cap or body of an abutment has back_bars."),
        (spec.between_piles, loads.bearers.embedment_in, "Only a cap on piles or shafts has bars between_piles."),
    ):
        if given and not applies:
            raise refusal(context.key, message, "Leave it out.")


def _reinforce(section: CapSection, spec: Cap, *, grid: bool) -> CapDesign:
    shape, struts = section.shape, StrutModel(section, grid)
    top, top_limits = CapMainBars(section, struts, NEGATIVE_MOMENT).design(spec.top_bars)
    underside = CapMainBars(section, struts, POSITIVE_MOMENT, top, spec.between_piles)
    bottom, bottom_limits = underside.design(spec.bottom_bars)
    between = underside.crack_control(bottom)[0]
    webs = Webs(section, top, bottom, grid=grid)
    (legs, stirrups), shear_limits = webs.stirrups(spec.stirrups, spec.stirrup_legs)
    sides, side_limits = webs.side_bars(spec.side_bars)
    back, back_limits = None, list[Check]()
    if section.loads.in_plan:
        back, back_limits = webs.side_bars(spec.back_bars or spec.side_bars, back=True)
    node_limits = struts.node_limits(top, bottom, legs * area_in2_per_ft(stirrups))
    chosen = [area_in2(bars) for bars, given in ((top, spec.top_bars), (bottom, spec.bottom_bars)) if not given]
    return CapDesign(
        spec=spec.with_defaults(
            length_ft=round_to(shape.length_ft, _LENGTH_STEP_FT),
            width_ft=shape.width_ft,
            depth_ft=shape.depth_ft,
            top_bars=top,
            bottom_bars=bottom,
            between_piles=between,
            layers=_USUAL_LAYERS,
            side_bars=sides,
            back_bars=back,
            stirrups=stirrups,
            stirrup_legs=legs,
        ),
        shape=section.with_bars(top=top, bottom=bottom, between=between, sides=sides, back=back),
        limits=[*top_limits, *bottom_limits, *node_limits, *shear_limits, *side_limits, *back_limits],
        loads=section.loads,
        struts=struts,
        congested=webs.is_congested or max(chosen, default=0.0) > _HEAVY_RATIO * section.b_in * struts.h_in,
    )


def is_congested(design: CapDesign) -> bool:
    """Whether a deeper cap would be the better design."""
    return design.congested
