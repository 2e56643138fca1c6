"""An end bent: a cap on one row of piles or shafts, with a backwall and wings."""

from dataclasses import replace

from spanwright.calc.supports.abutments.walls import design_backwall
from spanwright.calc.supports.bents.bent import Bent
from spanwright.calc.supports.bents.bent_design import design_bent
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.result import Substructure
from spanwright.design.fields import resolved
from spanwright.design.supports.end_bent import EndBent
from spanwright.model.checks import Component


def _bent(context: SupportContext, spec: EndBent) -> Bent:
    foundation = resolved(spec.piles or spec.shafts)
    return Bent(context=context, rule_table=spec.rule_table, cap=spec.cap, foundation=foundation, wings=spec.wings)


def stiffness(context: SupportContext, spec: EndBent) -> SupportStiffness:
    """The stiffness of its piles or shafts at the seats."""
    return _bent(context, spec).stiffness()


def design(context: SupportContext, spec: EndBent, longitudinal: LongitudinalForces) -> Substructure:
    """Designs the backwall, then the cap, the wings and the piles or shafts."""
    backwall = design_backwall(context, spec.backwall)
    bent = design_bent(replace(_bent(context, spec), backwall=backwall), longitudinal)
    foundation = {"piles" if spec.piles else "shafts": bent.pile_data.spec}
    designed = context.resolved_spec(
        spec, cap=bent.cap.spec, backwall=backwall.spec, wings=resolved(bent.wings).spec, **foundation
    )
    return bent.result(designed, context.findings("backwall", Component.WALL, backwall.checks))
