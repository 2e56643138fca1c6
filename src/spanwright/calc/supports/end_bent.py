"""An end bent: a cap on one row of piles or shafts, with a backwall and wings."""

from spanwright.calc.findings import merged
from spanwright.calc.supports.abutments import walls
from spanwright.calc.supports.bents import bent
from spanwright.calc.supports.bents import pile_row as bent_row
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.result import EndBentResult
from spanwright.design.fields import resolved
from spanwright.design.supports.end_bent import EndBent
from spanwright.model.supports.shapes import BackwallShape


def _bent(context: SupportContext, spec: EndBent, backwall: BackwallShape | None = None) -> bent_row.Bent:
    foundation = resolved(spec.piles or spec.shafts)
    return bent_row.Bent(
        context=context, rules="end_bent", cap=spec.cap, foundation=foundation, wings=spec.wings, backwall=backwall
    )


def spring(context: SupportContext, spec: EndBent) -> SupportStiffness:
    return bent_row.spring(_bent(context, spec))


def solve(context: SupportContext, spec: EndBent, share: LongitudinalForces) -> EndBentResult:
    backwall = walls.design_backwall(context, spec.backwall)
    shape = walls.backwall_shape(context, backwall.spec)
    design = bent.design_bent(_bent(context, spec, shape), share)
    wings, foundation = resolved(design.wings), {"piles" if spec.piles else "shafts": design.piles.data.spec}
    return EndBentResult(
        spec=context.resolved_spec(spec, cap=design.cap.spec, backwall=backwall.spec, wings=wings.spec, **foundation),
        findings=merged(design.findings, context.findings("backwall", backwall.limits)),
        piles=design.pile_results,
        cap=design.cap.shape,
        ground_ft=context.ground_ft,
        statics=design.statics,
        pile_data=design.piles.data,
        wings=wings.shapes,
        backwall=shape,
    )
