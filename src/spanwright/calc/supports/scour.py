"""What a stream asks of the foundation of any support that its flood reaches. LRFD 2.6.4.4.2."""

from spanwright.calc.findings import Findings
from spanwright.calc.supports.context import SupportContext


def unstated_flood(context: SupportContext) -> Findings:
    """A warning for a pier in a stream whose flood the design file does not give."""
    if context.job.design.site.hydraulics or not context.ground.in_stream:
        return Findings()
    return Findings(
        warnings=(
            f"{context.line.name} stands in the stream, and is designed for no stream force or buoyancy. "
            "State site.hydraulics, with its high_water and velocity (LRFD 3.7).",
        ),
        not_checked=("Stream force and buoyancy on the piers (LRFD 3.7): the design file has no site.hydraulics.",),
    )
