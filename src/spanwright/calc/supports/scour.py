"""What a stream asks of the foundation of any support that its flood reaches. LRFD 2.6.4.4.2."""

from spanwright.calc.findings import Findings
from spanwright.calc.supports.context import SupportContext


def is_in_stream(context: SupportContext) -> bool:
    """Whether the flood reaches the support. With no high water stated, it reaches every pier and no abutment."""
    site = context.job.design.site
    if site.crossing.type != "stream":
        return False
    return not context.span_side or context.high_water_ft > context.ground_ft


def unstated_scour(context: SupportContext, foundation: str, scour_elevation_ft: float | None) -> Findings:
    """A warning for a support in a stream whose table `foundation`, such as "piles", states no scour."""
    if scour_elevation_ft is not None or not is_in_stream(context):
        return Findings()
    return Findings(
        warnings=(
            f"{context.line.name} stands in the stream, and is designed for no scour. "
            f"State {context.key}.{foundation}.scour_elevation from the hydraulic report (LRFD 2.6.4.4.2).",
        )
    )


def unstated_flood(context: SupportContext) -> Findings:
    """A warning for a pier in a stream whose flood the design file does not give."""
    if context.job.design.site.hydraulics or not is_in_stream(context):
        return Findings()
    return Findings(
        warnings=(
            f"{context.line.name} stands in the stream, and is designed for no stream force or buoyancy. "
            "State site.hydraulics, with its high_water and velocity (LRFD 3.7).",
        ),
        not_checked=("Stream force and buoyancy on the piers (LRFD 3.7): the design file has no site.hydraulics.",),
    )
