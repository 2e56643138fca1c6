"""The least and the greatest vertical steel of a column, and the clear spacing of its bars at their laps."""

from spanwright.calc.checks import at_least, at_most
from spanwright.calc.concrete.basis import DesignBasis
from spanwright.calc.lrfd.columns import MAX_STEEL_RATIO, min_steel_ratio
from spanwright.calc.lrfd.reinforced import min_clear_spacing_in
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS


def vertical_steel_checks(basis: DesignBasis, *, size: int, steel_ratio: float, clear_in: float) -> list[Check]:
    """The checks of a column's steel ratio, and of the clear distance between its bars, with laps."""
    min_ratio, db_in = min_steel_ratio(fc_ksi=basis.fc_ksi, fy_ksi=basis.fy_ksi), BARS[size].diameter_in
    min_clear_in, fewer = min_clear_spacing_in(db_in=db_in) + db_in, "Use fewer and larger bars."
    return [
        at_least("Least vertical steel", "LRFD 5.6.4.2", steel_ratio, min_ratio, "", "Use more bars."),
        at_most("Most vertical steel", "LRFD 5.6.4.2", steel_ratio, MAX_STEEL_RATIO, "", "Use a larger section."),
        at_least("Clear spacing, with laps", "LRFD 5.10.3.1", clear_in, min_clear_in, "in", fewer),
    ]
