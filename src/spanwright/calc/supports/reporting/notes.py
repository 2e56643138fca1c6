"""What the calculation of supports assumes, and what it warns that the design file has left out."""

from spanwright.calc.findings import Findings
from spanwright.calc.supports.context import SupportContext

EVERY_SUPPORT = Findings(
    assumptions=(
        "Supports: forces in plan are shared by the stiffness of the bearings and of the uncracked supports.",
        "Supports: the full wind across the bridge acts together with the greatest wind along it.",
        "Caps are designed by the sectional method, with shear at the face of each column or pile, and by strut and "
        "tie where loads stand within two depths of that face.",
    ),
)
ABUTMENT = Findings(
    assumptions=(
        "Abutments: the backfill is level and drained. It is active, save where a jointless deck expands into it. "
        "Soil in front of them is not counted on.",
        "Wings and the body that holds them take the whole strike on a barrier; the foundation takes its static "
        "equivalent, the rule wings.static_strike.",
    ),
)


def unstated_flood(context: SupportContext) -> Findings:
    """A warning for a pier in a stream whose flood the design file does not give."""
    if context.job.design.site.hydraulics or not context.ground.in_stream:
        return Findings()
    return Findings(
        warnings=(
            f"{context.name} stands in the stream, and is designed for no stream force or buoyancy. "
            "State site.hydraulics, with its high_water and velocity (LRFD 3.7).",
        ),
        not_checked=("Stream force and buoyancy on the piers (LRFD 3.7): the design file has no site.hydraulics.",),
    )
