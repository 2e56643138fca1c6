"""Designs the bars of a cap whose size and forces are known."""

from dataclasses import dataclass, replace

from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.findings import Diagram, Findings
from spanwright.calc.search import shortfall
from spanwright.calc.supports.caps.cap_flexure import CapMainBars
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT, CapLoads
from spanwright.calc.supports.caps.cap_section import CapSection
from spanwright.calc.supports.caps.cap_shear import USUAL_STIRRUP_SIZE, CapWeb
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

_STRUT_AND_TIE = (ConcreteFailure.STRUT, ConcreteFailure.TIE)  # failures that the crack control grid may mend
_USUAL_LAYERS = 2
_CONGESTED_STEEL_RATIO = 0.0065  # of one face's bars to the section, past which a deeper cap costs less; an estimate
_LENGTH_STEP_FT = 1 / 96  # an eighth of an inch


@dataclass(frozen=True, eq=False, kw_only=True)
class CapDesign:
    """A cap with its bars and its checks."""

    spec: Cap  # with every value stated
    shape: CapShape
    checks: list[Check]
    loads: CapLoads
    struts: StrutModel
    is_congested: bool  # whether it needs so much steel that a deeper cap would be the better design

    @property
    def values(self) -> dict[str, float]:
        """Its greatest factored forces, for the results."""
        return {
            "mu_positive_kipft": float(self.loads.factored_kipft[POSITIVE_MOMENT].max()),
            "mu_negative_kipft": float(self.loads.factored_kipft[NEGATIVE_MOMENT].max()),
            "vu_kip": float(self.loads.shear_kip.max()),
            "tu_kipft": float(self.loads.torsion_kipft.max()),
        }

    def working(self, member: str) -> Findings:
        """Its moment envelope and its strut-and-tie model, for the calculation report."""
        factored_kipft = self.loads.factored_kipft
        envelope = Diagram(
            title=f"{member}: factored moment",
            unit="kip-ft",
            x_ft=self.loads.x_ft - self.shape.x_ft[0],
            curves={"Greatest": factored_kipft[POSITIVE_MOMENT], "Least": -factored_kipft[NEGATIVE_MOMENT]},
        )
        return Findings(
            diagrams=(envelope,), exhibits=strut_exhibits(member, self.struts, resolved(self.spec.top_bars))
        )


def design_cap(context: SupportContext, spec: Cap, shape: CapShape, loads: CapLoads) -> CapDesign:
    """The cap with the lightest bars that pass, where `spec` leaves them out.

    A hammerhead with short shear spans has the crack control grid. Another cap has it where its nodes need it.
    """
    _refuse_misplaced(context, spec, shape, loads)
    stirrup_size = spec.stirrups.size if spec.stirrups else USUAL_STIRRUP_SIZE
    section = CapSection(context, shape, loads, stirrup_size, spec.layers or _USUAL_LAYERS)
    design = _reinforce(section, spec, has_grid=bool(loads.shear_spans and shape.level_x_ft))
    model_fails = any(check.mode in _STRUT_AND_TIE and not check.ok for check in design.checks)
    if model_fails and not design.struts.has_grid:
        design = _better(design, _reinforce(section, spec, has_grid=True))
    if loads.in_plan and design.is_congested and not spec.stirrups:
        # More depth would put more earth on an abutment, so it takes larger stirrups instead.
        larger = replace(section, stirrup_size=USUAL_STIRRUP_SIZE + 1)
        return _better(_reinforce(larger, spec, has_grid=design.struts.has_grid), design)
    return design


def _better(preferred: CapDesign, other: CapDesign) -> CapDesign:
    """The design that fails by less; `preferred` if they are equal."""
    return min(preferred, other, key=lambda design: shortfall(design.checks))


def _refuse_misplaced(context: SupportContext, spec: Cap, shape: CapShape, loads: CapLoads) -> None:
    """Refuses a key of the cap's table that means nothing for this kind of cap."""
    for stated, applies, message in (
        (spec.end_depth_ft, shape.level_x_ft, "Only the cap of a hammerhead pier has an end_depth."),
        (spec.back_bars, loads.in_plan, "Only the cap or body of an abutment has back_bars."),
        (spec.between_piles, loads.bearers.embedment_in, "Only a cap on piles or shafts has bars between_piles."),
    ):
        if stated and not applies:
            raise refusal(context.key, message, "Leave it out.")


def _reinforce(section: CapSection, spec: Cap, *, has_grid: bool) -> CapDesign:
    """Chooses the top bars, the bottom bars, the stirrups and the side bars, in that order."""
    shape, struts = section.shape, StrutModel(section, has_grid)
    top, top_checks = CapMainBars(section, struts, NEGATIVE_MOMENT).design(spec.top_bars)
    bottom_face = CapMainBars(section, struts, POSITIVE_MOMENT, top, spec.between_piles)
    bottom, bottom_checks = bottom_face.design(spec.bottom_bars)
    between_piles, _ = bottom_face.crack_control(bottom)
    web = CapWeb(section, top, bottom, has_grid=has_grid)
    legs, stirrups, shear_checks = web.design_stirrups(spec.stirrups, spec.stirrup_legs)
    sides, side_checks = web.design_side_bars(spec.side_bars)
    back, back_checks = None, list[Check]()
    if section.loads.in_plan:
        back, back_checks = web.design_side_bars(spec.back_bars or spec.side_bars, against_fill=True)
    node_checks = struts.node_checks(top, bottom, legs * area_in2_per_ft(stirrups))
    designed_in2 = [area_in2(bars) for bars, stated in ((top, spec.top_bars), (bottom, spec.bottom_bars)) if not stated]
    is_heavy = max(designed_in2, default=0.0) > _CONGESTED_STEEL_RATIO * section.b_in * section.beam.full_depth_in
    return CapDesign(
        spec=spec.with_defaults(
            length_ft=round_to(shape.length_ft, _LENGTH_STEP_FT),
            width_ft=shape.width_ft,
            depth_ft=shape.depth_ft,
            top_bars=top,
            bottom_bars=bottom,
            between_piles=between_piles,
            layers=_USUAL_LAYERS,
            side_bars=sides,
            back_bars=back,
            stirrups=stirrups,
            stirrup_legs=legs,
        ),
        shape=section.with_bars(top=top, bottom=bottom, between_piles=between_piles, sides=sides, back=back),
        checks=[*top_checks, *bottom_checks, *node_checks, *shear_checks, *side_checks, *back_checks],
        loads=section.loads,
        struts=struts,
        is_congested=web.is_congested or is_heavy,
    )
