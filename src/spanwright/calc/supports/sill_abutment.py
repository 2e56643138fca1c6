"""A sill abutment: a body on one row of piles, with wings, under the end of a jointless deck."""

from dataclasses import replace

from spanwright.calc.supports.abutments.jointless import jointless_end_findings
from spanwright.calc.supports.bents.bent import Bent
from spanwright.calc.supports.bents.bent_design import design_bent
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.result import Substructure
from spanwright.design.fields import resolved
from spanwright.design.supports.sill_abutment import SillAbutment
from spanwright.model.checks import Component


def _bent(context: SupportContext, spec: SillAbutment) -> Bent:
    return Bent(
        context=context,
        rule_table=spec.rule_table,
        cap=spec.body,
        foundation=spec.piles,
        component=Component.BODY,
        wings=spec.wings,
    )


def stiffness(context: SupportContext, spec: SillAbutment) -> SupportStiffness:
    """The stiffness of its piles at the seats, with the depth of body that the deck can push into the fill."""
    bent = _bent(context, spec)
    return replace(bent.stiffness(), body_depth_ft=spec.body.depth_ft or bent.rule_ft("cap_depth"))


def design(context: SupportContext, spec: SillAbutment, longitudinal: LongitudinalForces) -> Substructure:
    """Designs the body, the wings and the piles, and checks the end of the deck against the fill."""
    bent = design_bent(_bent(context, spec), longitudinal)
    designed = context.resolved_spec(
        spec, body=bent.cap.spec, wings=resolved(bent.wings).spec, piles=bent.pile_data.spec
    )
    return bent.result(designed, jointless_end_findings(context, longitudinal.expansion_in))
