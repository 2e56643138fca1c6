"""A sill abutment: a body on one row of piles, with wings."""

from spanwright.calc.findings import merged
from spanwright.calc.supports.abutments import jointless
from spanwright.calc.supports.bents import bent
from spanwright.calc.supports.bents import pile_row as bent_row
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.result import SillAbutmentResult
from spanwright.design.fields import resolved
from spanwright.design.supports.sill_abutment import SillAbutment


def _bent(context: SupportContext, spec: SillAbutment) -> bent_row.Bent:
    return bent_row.Bent(
        context=context, rules="sill_abutment", cap=spec.body, foundation=spec.piles, part="body", wings=spec.wings
    )


def spring(context: SupportContext, spec: SillAbutment) -> SupportStiffness:
    return bent_row.spring(_bent(context, spec))


def solve(context: SupportContext, spec: SillAbutment, share: LongitudinalForces) -> SillAbutmentResult:
    design = bent.design_bent(_bent(context, spec), share)
    wings = resolved(design.wings)
    return SillAbutmentResult(
        spec=context.resolved_spec(spec, body=design.cap.spec, wings=wings.spec, piles=design.piles.data.spec),
        findings=merged(design.findings, jointless.findings(context, share.expansion_in)),
        piles=design.pile_results,
        cap=design.cap.shape,
        ground_ft=context.ground_ft,
        statics=design.statics,
        pile_data=design.piles.data,
        wings=wings.shapes,
    )
