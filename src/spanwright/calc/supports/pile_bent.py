"""A pile bent: a cap on piles that stand as its columns."""

from spanwright.calc.checks import at_most, rule_at_least
from spanwright.calc.foundations.piles.pile import rule_for_section
from spanwright.calc.supports.bents.bent import Bent
from spanwright.calc.supports.bents.bent_design import BentDesign, design_bent
from spanwright.calc.supports.collision.hazard import barrier_needed, hazard_near, shielding_assumption
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.result import Substructure
from spanwright.design.supports.pile_bent import PileBent
from spanwright.model.checks import Check, Component
from spanwright.units.parse import quantity

_ANOTHER_TYPE = "Use another type of pier."


def _bent(context: SupportContext, spec: PileBent) -> Bent:
    return Bent(context=context, rule_table="pile_bent", cap=spec.cap, foundation=spec.piles)


def stiffness(context: SupportContext, spec: PileBent) -> SupportStiffness:
    """The stiffness of its piles at the seats."""
    return _bent(context, spec).stiffness()


def design(context: SupportContext, spec: PileBent, longitudinal: LongitudinalForces) -> Substructure:
    """Designs the cap and the piles, and checks that a pile bent is allowed here."""
    bent = design_bent(_bent(context, spec), longitudinal)
    checks = _policy_checks(context, spec, bent) + _collision_checks(context, spec)
    designed = context.resolved_spec(spec, cap=bent.cap.spec, piles=bent.pile_data.spec)
    return bent.result(
        designed, context.findings("piles", Component.PILE, checks), shielding_assumption(context, spec.protected)
    )


def _collision_checks(context: SupportContext, spec: PileBent) -> list[Check]:
    """The check that a bent in the clear zone is shielded, since bare piles cannot take a vehicle or a train."""
    if (hazard := hazard_near(context)) is None:
        return []
    return [
        Check(
            name="Shielding from collision",
            clause="LRFD 3.6.5.1",
            demand=1.0,
            capacity=1.0 if spec.protected else 0.0,
            unit="",
            formula="a bent within the clear zone is protected",
            working=f"{{}} from the {'track' if hazard.is_track else 'road'}, "
            f"and {'' if spec.protected else 'not '}protected",
            terms=((hazard.distance_ft, "ft"),),
            remedy=f"Use a pier on columns; or shield it with {barrier_needed(context)}, and state protected = true.",
            detailing=True,
        )
    ]


def _policy_checks(context: SupportContext, spec: PileBent, bent: BentDesign) -> list[Check]:
    """The checks of the owner's conditions on a pile bent: its batter, its height, its site and its flood."""
    standard, site, section, checks = context.standard, context.job.design.site, bent.pile_data.section, []
    if standard.number("pile_bent.batter"):
        batter = round(bent.piles[-1].batter[0], 4)
        checks += rule_at_least(standard, "pile_bent.batter", "Batter of the end piles", batter, "", "Batter them.")
    if standard.has("pile_bent.heights"):
        rule = standard.rule("pile_bent.heights")
        height_ft = bent.cap.shape.top_ft - context.bed_ft(spec.piles.scour_elevation_ft)
        max_height_ft = rule_for_section(standard, "pile_bent.heights", section, "ft") or 0.0
        allowed = ", ".join(f"{name} to {tallest}" for name, tallest in rule.value.items())
        remedy = f"{_ANOTHER_TYPE} Or use a section that is allowed this high: {allowed}."
        source = standard.source("pile_bent.heights")
        checks.append(at_most("Height of the bent", source, height_ft, max_height_ft, "ft", remedy))
    if site.crossing.type != "stream" and not standard.flag("pile_bent.beside_traffic"):
        source = standard.source("pile_bent.beside_traffic")
        checks.append(at_most("Roads or tracks under the bridge", source, 1, 0, "", _ANOTHER_TYPE))
    if section.shape in ("H", "pipe") and not standard.flag("piles.exposed_steel"):
        source = standard.source("piles.exposed_steel")
        checks.append(at_most("Steel piles in this environment", source, 1, 0, "", "Use prestressed piles."))
    flood = site.hydraulics
    if flood and flood.q100_cfs and flood.velocity_fps and standard.has("pile_bent.flood"):
        rule = standard.rule("pile_bent.flood")
        if flood.velocity_fps > quantity(rule.value["velocity"], "ft/s"):
            max_cfs = quantity(rule.value["q100"], "cfs")
            checks.append(at_most("Flood in a fast stream", rule.source, flood.q100_cfs, max_cfs, "cfs", _ANOTHER_TYPE))
    return checks
