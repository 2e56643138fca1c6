"""What the calculation of supports assumes."""

from spanwright.calc.findings import Findings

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
