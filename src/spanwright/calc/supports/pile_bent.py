"""A pile bent: a cap on piles that stand as its columns."""

from spanwright.calc.checks import at_most, rule_at_least
from spanwright.calc.findings import merged
from spanwright.calc.foundations.piles.pile import rule_for_section
from spanwright.calc.supports.bents import bent
from spanwright.calc.supports.bents import pile_row as bent_row
from spanwright.calc.supports.collision.hazard import barrier_needed, exposure, shielding
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.result import PileBentResult
from spanwright.design.supports.pile_bent import PileBent
from spanwright.model.checks import Check
from spanwright.units.parse import quantity


def _bent(context: SupportContext, spec: PileBent) -> bent_row.Bent:
    return bent_row.Bent(context=context, rules="pile_bent", cap=spec.cap, foundation=spec.piles)


def spring(context: SupportContext, spec: PileBent) -> SupportStiffness:
    return bent_row.spring(_bent(context, spec))


def solve(context: SupportContext, spec: PileBent, share: LongitudinalForces) -> PileBentResult:
    design = bent.design_bent(_bent(context, spec), share)
    limits = _policy_limits(context, spec, design) + _collision_limits(context, spec)
    return PileBentResult(
        spec=context.resolved_spec(spec, cap=design.cap.spec, piles=design.piles.data.spec),
        findings=merged(design.findings, context.findings("piles", limits), shielding(context, spec.protected)),
        piles=design.pile_results,
        cap=design.cap.shape,
        ground_ft=context.ground_ft,
        statics=design.statics,
        pile_data=design.piles.data,
    )


def _collision_limits(context: SupportContext, spec: PileBent) -> list[Check]:
    """Bare piles cannot take a vehicle or a train, so a bent within its reach must be shielded."""
    if (hazard := exposure(context)) is None:
        return []
    remedy = f"Use a pier on columns; or shield it with {barrier_needed(context)}, and state protected = true."
    return [
        Check(
            name="Shielding from collision",
            clause="LRFD 3.6.5.1",
            demand=1.0,
            capacity=float(bool(spec.protected)),
            unit="",
            formula="a bent within the clear zone is protected",
            working=f"{{}} from the {'track' if hazard.is_track else 'road'}, "
            f"and {'' if spec.protected else 'not '}protected",
            terms=((hazard.distance_ft, "ft"),),
            remedy=remedy,
            detailing=True,
        )
    ]


def _policy_limits(context: SupportContext, spec: PileBent, design: bent.BentDesign) -> list[Check]:
    """Where the owner allows a pile bent."""
    standard, site, limits = context.standard, context.job.design.site, []
    another = "Use another type of pier."
    if standard.number("pile_bent.batter"):
        batter = design.pile_results[-1].batter[0]
        limits += rule_at_least(
            standard, "pile_bent.batter", "Batter of the end piles", round(batter, 4), "", "Batter them."
        )
    if standard.has("pile_bent.heights"):
        height = design.cap.shape.top_ft - context.bed_ft(spec.piles.scour_elevation_ft)
        maximum = rule_for_section(standard, "pile_bent.heights", design.piles.data.section, "ft") or 0.0
        sections = ", ".join(
            f"{name} to {tallest}" for name, tallest in standard.rule("pile_bent.heights").value.items()
        )
        remedy = f"{another} Or use a section that is allowed this high: {sections}."
        limits.append(
            at_most("Height of the bent", standard.source("pile_bent.heights"), height, maximum, "ft", remedy)
        )
    if site.crossing.type != "stream" and not standard.flag("pile_bent.beside_traffic"):
        limits.append(
            at_most("Roads or tracks under the bridge", standard.source("pile_bent.beside_traffic"), 1, 0, "", another)
        )
    if design.piles.data.section.shape in ("H", "pipe") and not standard.flag("piles.exposed_steel"):
        source = standard.source("piles.exposed_steel")
        limits.append(at_most("Steel piles in this environment", source, 1, 0, "", "Use prestressed piles."))
    flood = site.hydraulics
    if flood and flood.q100_cfs and flood.velocity_fps and standard.has("pile_bent.flood"):
        rule = standard.rule("pile_bent.flood")
        if flood.velocity_fps > quantity(rule.value["velocity"], "ft/s"):
            max_cfs = quantity(rule.value["q100"], "cfs")
            limits.append(at_most("Flood in a fast stream", rule.source, flood.q100_cfs, max_cfs, "cfs", another))
    return limits
