"""The bars and ties of a drilled shaft, and the checks of its section."""

from collections.abc import Callable, Sequence
from itertools import count, takewhile
from typing import NamedTuple

from spanwright.calc.checks import at_least, rule_at_least
from spanwright.calc.concrete import column_cage
from spanwright.calc.concrete.bar_options import counted
from spanwright.calc.concrete.columns import ColumnDemands, RoundSection, bending_check
from spanwright.calc.foundations.piles.pile import PileDesign
from spanwright.calc.foundations.piles.strength import axial_check, concrete_axial_resistance
from spanwright.calc.lrfd.columns import Interaction
from spanwright.calc.lrfd.reinforced import PHI_EXTREME, PHI_SHEAR
from spanwright.calc.search import choices, first_passing
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2

# The most that the design uses, by usual practice.
_LARGEST_TIE = 6
_MAX_STEEL_RATIO = 0.03
_LARGEST_BAR_UNDER_A_COLUMN = 14  # where no hook has to fit into a footing


class ShaftLoads(NamedTuple):
    """The forces in the shafts in one limit state."""

    demands: ColumnDemands
    shear_kip: float
    extreme: bool  # an extreme event takes φ = 1. LRFD 1.3.2.1
    labelled: Callable[[list[Check]], list[Check]]  # marks checks as those of this limit state

    def shear_checks(self, section: RoundSection, ties: Spaced) -> list[Check]:
        """Checks the greatest shear."""
        return self.labelled([section.shear_check(self.shear_kip, ties, PHI_EXTREME if self.extreme else PHI_SHEAR)])

    def section_checks(self, section: RoundSection, curve: Interaction, downdrag_kip: float) -> list[Check]:
        """Checks axial load alone, and with bending."""
        resistance = concrete_axial_resistance(curve, section.area_in2, extreme=self.extreme)
        remedy = "Use more steel, or larger shafts."
        bending = bending_check(self.demands, curve.nominal if self.extreme else curve, None, remedy)
        return self.labelled([axial_check(resistance, self.demands, downdrag_kip), bending])


def design_shaft(
    shaft: PileDesign, states: Sequence[ShaftLoads], *, under_column: bool
) -> tuple[Counted, Spaced, list[Check]]:
    """The stated bars or the lightest that serve; the standard's ties unless the shear needs more; and their checks."""
    standard, spec = shaft.site.standard, shaft.spec
    section = RoundSection(
        diameter_in=shaft.section.width_in,
        cover_in=standard.quantity("shafts.cover", "in"),
        fc_ksi=shaft.properties.strength_ksi,
        fy_ksi=shaft.site.basis.fy_ksi,
    )
    min_clear_in, usual_ties = standard.quantity("shafts.clear_spacing", "in"), standard.spaced("shafts.ties")
    tie_sizes = range(usual_ties.size, max(usual_ties.size, _LARGEST_TIE) + 1)
    ties, shear_checks = first_passing(
        choices(spec.ties, (usual_ties.replace(size=size) for size in tie_sizes)),
        lambda ties: [check for state in states for check in state.shear_checks(section, ties)],
    )

    def checks_of(bars: Counted) -> list[Check]:
        steel_ratio, clear_in = area_in2(bars) / section.area_in2, section.clear_in(bars, ties)
        curve, source = section.interaction(bars, ties), standard.source("shafts.clear_spacing")
        return [
            *(check for state in states for check in state.section_checks(section, curve, resolved(spec.downdrag_kip))),
            *rule_at_least(standard, "shafts.steel", "Least vertical steel", steel_ratio, "", "Use more bars."),
            at_least("Clear spacing", source, clear_in, min_clear_in, "in", "Use fewer bars."),
            *column_cage.round_cage_checks(bars, ties),
        ]

    options = section.bar_options(ties, standard.number("shafts.steel"), _MAX_STEEL_RATIO, min_clear_in)
    if under_column:
        rings = (counted(bars, _LARGEST_BAR_UNDER_A_COLUMN) for bars in count(column_cage.MIN_BARS_IN_A_RING))
        fitting = takewhile(lambda bars: section.clear_in(bars, ties) >= min_clear_in, rings)
        heaviest_in2, max_in2 = area_in2(options[-1]), _MAX_STEEL_RATIO * section.area_in2
        options += [bars for bars in fitting if heaviest_in2 < area_in2(bars) <= max_in2]
    bars, bar_checks = first_passing(choices(spec.bars, options), checks_of)
    return bars, ties, [*bar_checks, *shear_checks, column_cage.tie_spacing_check(ties)]
