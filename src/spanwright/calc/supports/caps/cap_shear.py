"""The stirrups and the side bars of a cap. At an abutment the side bars also resist bending in plan."""

from spanwright.calc.concrete.bar_options import spaced_options
from spanwright.calc.concrete.beam_webs import BeamWeb
from spanwright.calc.concrete.flexure import flexure_checks, hook_check
from spanwright.calc.search import first_passing
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT, PlanBending
from spanwright.calc.supports.caps.cap_section import CapSection
from spanwright.design.fields import Counted, Spaced
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import END_PLAY_IN
from spanwright.standards.bars import BARS, area_in2

USUAL_STIRRUP_SIZE = 5
# With more legs, or closer, than these, a deeper cap is the better design; usual practice.
_MAX_EASY_LEGS, _MIN_EASY_SPACING_IN = 4, 6.0


class CapWeb(BeamWeb):
    """The web of a cap whose top and bottom bars are chosen."""

    def __init__(self, cap: CapSection, top: Counted, bottom: Counted, *, has_grid: bool) -> None:
        super().__init__(
            cap.beam,
            centroid_in=max(cap.centroid_in(NEGATIVE_MOMENT, top), cap.centroid_in(POSITIVE_MOMENT, bottom)),
            main_in2=max(area_in2(top), area_in2(bottom)),
            has_grid=has_grid,
        )
        self._cap, self._top, self._bottom = cap, top, bottom

    @property
    def is_congested(self) -> bool:
        """Whether shear and torsion need more stirrups than are easy to place."""
        easy_in2_per_ft = 12 * BARS[USUAL_STIRRUP_SIZE].area_in2 / _MIN_EASY_SPACING_IN
        return float(self.outer_leg_in2_per_ft(_MAX_EASY_LEGS).max()) > easy_in2_per_ft

    def design_side_bars(self, stated: Spaced | None, *, against_fill: bool = False) -> tuple[Spaced, list[Check]]:
        """The lightest bars, and their checks: for each side of a pier's cap, or for one face of an abutment's."""
        in_plan = self._cap.loads.in_plan

        def checks(bars: Spaced) -> list[Check]:
            of_face = self.side_face_checks("Back" if against_fill else "Side", bars)
            return of_face + (self._plan_bending_checks(in_plan, bars, against_fill) if in_plan else [])

        return first_passing(spaced_options(stated, self.min_side_in2_per_ft), checks)

    def _plan_bending_checks(self, in_plan: PlanBending, bars: Spaced, against_fill: bool) -> list[Check]:
        """The checks of one face in plan, counting only the bars between the top and bottom ones.

        Those against the fill hook behind the wings.
        """
        cap, basis = self._cap, self._cap.context.basis
        label, mu_kipft = ("back bars", in_plan.back_kipft) if against_fill else ("side bars", in_plan.front_kipft)
        flexure, minimum_steel = flexure_checks(
            basis,
            label,
            mu_kipft=mu_kipft,
            as_in2=BARS[bars.size].area_in2 * len(cap.side_levels_ft(self._top, self._bottom, bars)),
            b_in=cap.beam.full_depth_in,
            d_in=cap.b_in - cap.inset_in(bars.size),
            h_in=cap.b_in,
            location="in plan",
        )
        if not against_fill:
            return [flexure, minimum_steel]
        stressed = min(1.0, mu_kipft / max(flexure.capacity, mu_kipft))
        available_in = in_plan.wing_thickness_in - cap.bar_cover_in - END_PLAY_IN
        return [flexure, minimum_steel, hook_check(basis, label, bars.size, available_in, cap.bar_cover_in, stressed)]
