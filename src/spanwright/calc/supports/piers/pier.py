"""A cap on concrete columns or on one stem: the frame that such piers share, and the search for its sizes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.analysis.frame import Legs, SectionForces, analyse
from spanwright.calc.checks import all_met, at_least
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations.footings.design import FoundationDesign
from spanwright.calc.foundations.footings.members import SupportedMembers
from spanwright.calc.lrfd.columns import CANTILEVER_K
from spanwright.calc.lrfd.loads import WATER_KCF
from spanwright.calc.search import choices, shortfall, steps
from spanwright.calc.supports.caps.cap import CapDesign, design_cap
from spanwright.calc.supports.caps.cap_frame import cap_beam, cap_loading
from spanwright.calc.supports.caps.cap_loads import cap_loads
from spanwright.calc.supports.caps.cap_shape import SIZE_STEP_FT, seat_checks
from spanwright.calc.supports.collision.strike import PierStrike, strike_twist_kipft
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding.footings import require_height
from spanwright.calc.supports.founding.load_cases import LoadedMembers
from spanwright.calc.supports.loads.actions import LEFT_STRIKES, RIGHT_STRIKES, Action, Combinations
from spanwright.calc.supports.loads.combinations import combine
from spanwright.calc.supports.loads.leg_loads import LegLoads, wind_and_stream_on_leg
from spanwright.calc.supports.loads.sharing import LongitudinalForces
from spanwright.calc.supports.piers.column import ColumnDesign
from spanwright.calc.supports.piers.column_loads import ColumnLoads
from spanwright.calc.supports.piers.column_row import ColumnRow
from spanwright.calc.supports.piers.pier_working import column_exhibits
from spanwright.calc.supports.piers.sway import PierSway, add_sway_actions
from spanwright.calc.supports.reporting import notes
from spanwright.calc.supports.result import Statics, Substructure
from spanwright.design.supports import Support
from spanwright.design.supports.bodies import Cap
from spanwright.model.checks import Check, Component
from spanwright.model.supports.shapes import Bearers, CapShape, ColumnShape

# What the design uses; usual practice.
MIN_HEIGHT_FT = 10.0  # from the seats to the top of a footing that the design places
_MIN_COLUMN_HEIGHT_FT = 1.5  # left under the deepest cap
_MIN_PAST_COLUMNS_FT = 0.25  # from an end column to the end of the cap
_EXCESSIVE_MAGNIFIER = 2.0  # past which it is the sway of the columns that overloads the cap

DesignColumn = Callable[[ColumnShape, ColumnLoads], ColumnDesign]


class PierAnalysis:
    """The frame of a pier under a unit of each action, before scour or after it."""

    def __init__(
        self,
        context: SupportContext,
        longitudinal: LongitudinalForces,
        cap: CapShape,
        columns: ColumnRow,
        strike: PierStrike | None,
        *,
        with_unscoured: bool,
    ) -> None:
        height_ft, modulus_ksf = cap.bottom_ft - columns.base_ft, 144 * context.basis.ec_ksi
        require_height(context, height_ft)
        length_ft = height_ft + columns.extra_length_ft
        self.legs = Legs(
            x_ft=columns.x_ft,
            batter=np.zeros(columns.count),
            height_ft=length_ft,
            axial_kip_ft=modulus_ksf * columns.area_ft2 / length_ft,
            ei_kipft2=modulus_ksf * columns.inertia_ft4(0),
        )
        fixed_end, at_base = loads_on_column(context, columns, cap.bottom_ft)
        if strike and strike.is_analysed:
            struck = strike.on_frame(columns, cap.bottom_ft)
            fixed_end, at_base = fixed_end.plus(struck.fixed_end), at_base.plus(struck.at_foot)
        self.beam = cap_beam(context, cap, columns.x_ft, columns.half_ft(0), to_faces=True)
        self.response = response = analyse(self.beam, self.legs, cap_loading(context, cap), Action.STRAIN, fixed_end)
        tops = response.tops
        for effect in (*tops, response.moment, response.shear):
            effect[Action.STRAIN] *= columns.restrained_strain
        self.bases = bases = tops.lower(height_ft).plus(at_base)
        add_sway_actions(columns, response, bases, context.seat_ft - columns.base_ft)
        influence = np.hstack([tops.p, tops.mx, bases.mx, response.moment, response.shear])
        self.sway = PierSway(
            context=context,
            columns=columns,
            ends=SectionForces(*map(np.hstack, zip(tops, bases, strict=True))),
            first_order=combine(context, longitudinal, influence, with_unscoured=with_unscoured),
            length_ft=length_ft + cap.depth_ft / 2,
            restraint_kip_in=longitudinal.restraint_kip_in / columns.count,
        )
        if strike and not strike.reaches_foundation:  # only the columns take it, through their copy in `sway.ends`
            for effect in (*tops, *bases, response.moment, response.shear):
                effect[LEFT_STRIKES + RIGHT_STRIKES] = 0.0


def loads_on_column(context: SupportContext, columns: ColumnRow, top_ft: float) -> LegLoads:
    """The weight of one column, and the wind and water on it. Their resultant is at its base."""
    height_ft, bed_ft = top_ft - columns.base_ft, max(columns.bed_ft, columns.base_ft)
    loads = wind_and_stream_on_leg(context, size_ft=columns.size_ft, z_ft=(columns.fixed_ft, top_ft), bed_ft=bed_ft)
    at_base = loads.at_foot.lower(-columns.extra_length_ft)
    at_base.p[Action.DC] = context.job.concrete_kcf * columns.area_ft2 * height_ft
    submerged_ft = np.clip(context.high_water_ft - columns.base_ft, 0, height_ft)
    at_base.p[Action.BUOYANCY] = -WATER_KCF * columns.area_ft2 * submerged_ft
    return LegLoads(loads.fixed_end, at_base)


@dataclass(frozen=True, eq=False, kw_only=True)
class PierFrame:
    """One trial of the cap and the columns, with their bars."""

    columns: ColumnRow
    cap: CapDesign
    column: ColumnDesign  # of each
    loads: ColumnLoads
    analyses: list[PierAnalysis]  # after scour, then any before it

    @property
    def bases(self) -> SectionForces:
        """The forces at the base of each column, under a unit of each action."""
        return self.analyses[0].bases

    @property
    def combinations(self) -> Combinations:
        """The load cases, with second-order moments."""
        return self.analyses[0].sway.combinations

    @property
    def statics(self) -> Statics:
        """The analysis model, for the tables of loads."""
        columns = self.columns
        return Statics(base=self.bases, level_ft=columns.base_ft, x_ft=columns.x_ft, fixed_ft=columns.fixed_ft)

    def on_footing(self, row: ColumnRow, forces: SectionForces, dowel_size: int) -> LoadedMembers:
        """A stem, a wall or some columns as their footing sees them, with these forces at their bases."""
        members = SupportedMembers(
            x_ft=row.x_ft,
            half_x_ft=row.half_ft(0),
            y_ft=(-row.half_ft(1), row.half_ft(1)),
            reach_ft=row.size_ft[0] / 2,
            base_ft=row.base_ft,
            dowel_size=dowel_size,
        )
        twist_kipft = None if row.is_round else strike_twist_kipft(forces.hy[:, 0], row.size_ft[0])
        return LoadedMembers(members=members, forces=forces, combinations=self.combinations, twist_kipft=twist_kipft)

    def columns_on_footing(self) -> LoadedMembers:
        """Its own columns as their footing sees them, with the frame that joins them."""
        frame = (self.analyses[0].beam, self.analyses[0].legs)
        return replace(self.on_footing(self.columns, self.bases, self.column.bar_size), frame=frame)

    def findings(self, context: SupportContext, layout_checks: list[Check]) -> Findings:
        """The checks and the working of the cap and the columns. `layout_checks` are listed with the columns."""
        shape, columns, clause = self.cap.shape, self.columns, "LRFD 5.10.8.1"
        overhang_ft = min(columns.x_ft[0] - shape.x_ft[0], shape.x_ft[1] - columns.x_ft[-1]) - columns.size_ft[0] / 2
        cap_checks = [
            *self.cap.checks,
            *seat_checks(context, shape),
            at_least("Width over the columns", clause, shape.width_ft, columns.size_ft[1], "ft", "Widen the cap."),
            at_least("Length past the columns", clause, overhang_ft, _MIN_PAST_COLUMNS_FT, "ft", "Lengthen the cap."),
        ]
        return merged(
            context.findings("cap", Component.CAP, cap_checks, self.cap.values),
            context.findings(
                "columns",
                Component.COLUMN,
                self.column.checks + layout_checks,
                self.loads.values(self.column.steel_ratio),
            ),
            self.cap.working(context.member("cap")),
            Findings(exhibits=column_exhibits(context.member("columns"), self.loads, self.column.interactions)),
            notes.EVERY_SUPPORT,
        )

    def result(
        self, context: SupportContext, spec: Support, findings: Findings, foundation: FoundationDesign
    ) -> Substructure:
        """The pier on its foundation, with its resolved table and the findings of all above that foundation."""
        return Substructure(
            spec=spec,
            findings=merged(findings, foundation.findings),
            statics=self.statics,
            piles=foundation.piles,
            cap=self.cap.shape,
            ground_ft=context.ground_ft,
            pile_data=foundation.pile_data,
            columns=tuple(replace(self.column.shape, x_ft=x_ft) for x_ft in self.columns.x_ft.tolist()),
            footings=foundation.shapes,
            bearing_ksf=foundation.bearing_ksf,
        )


def worth_trying(
    context: SupportContext, options: list[ColumnRow], is_large_enough: Callable[[ColumnRow], bool]
) -> list[ColumnRow]:
    """The sizes of column that pass a type's own test and are not too slender with no deck on; or else the largest."""
    max_slenderness = context.standard.number("pier.free_slenderness")

    def free_slenderness(columns: ColumnRow) -> float:
        return CANTILEVER_K * (context.seat_ft - columns.base_ft + columns.extra_length_ft) / columns.radius_ft(1)

    return [row for row in options if free_slenderness(row) <= max_slenderness and is_large_enough(row)] or options[-1:]


def cap_depths_ft(context: SupportContext, spec: Cap, columns: ColumnRow, min_ft: float, max_ft: float) -> list[float]:
    """The stated depth of the cap, or those from `min_ft` to `max_ft` that leave some height of column under it."""
    deepest_ft = min(max_ft, context.seat_ft - columns.base_ft - _MIN_COLUMN_HEIGHT_FT)
    return list(choices(spec.depth_ft, steps(min_ft, deepest_ft, SIZE_STEP_FT)))


def design_frame(
    context: SupportContext,
    longitudinal: LongitudinalForces,
    spec: Cap,
    column_options: Sequence[ColumnRow],
    depths_ft: Sequence[float],
    shape_of: Callable[[ColumnRow, float], CapShape],
    design_column: DesignColumn,
    strike: PierStrike | None,
) -> PierFrame:
    """The best frame found by deepening the cap, and enlarging the columns, while either fails and has a size to try.

    `shape_of` gives the cap for some columns and a depth.
    """
    size = depth = 0
    trials = []
    while True:
        columns = column_options[size]
        trial = _try(context, longitudinal, spec, shape_of(columns, depths_ft[depth]), columns, design_column, strike)
        trials.append(trial)
        cap_is_short = not all_met(trial.cap.checks) or (trial.cap.is_congested and not spec.stirrups)
        unanchored = any(check.mode is ConcreteFailure.ANCHORAGE and not check.ok for check in trial.column.checks)
        enlarge = not all_met(trial.column.checks) and size + 1 < len(column_options)
        deepen = (cap_is_short or unanchored) and depth + 1 < len(depths_ft)
        if enlarge and trial.loads.max_magnifier > _EXCESSIVE_MAGNIFIER:
            deepen = False
        if not (deepen or enlarge):
            return min(reversed(trials), key=lambda frame: round(shortfall(frame.cap.checks + frame.column.checks), 6))
        size, depth = size + int(enlarge), depth + int(deepen)


def _try(
    context: SupportContext,
    longitudinal: LongitudinalForces,
    spec: Cap,
    shape: CapShape,
    columns: ColumnRow,
    design_column: DesignColumn,
    strike: PierStrike | None,
) -> PierFrame:
    """Analyses a frame of these sizes, and designs the bars of its cap and its columns."""
    analyses = [PierAnalysis(context, longitudinal, shape, columns, strike, with_unscoured=not columns.before_scour)]
    if columns.before_scour:
        forces = longitudinal.unscoured or longitudinal
        analyses.append(
            PierAnalysis(context.unscoured, forces, shape, columns.before_scour, strike, with_unscoured=False)
        )
    bearers = Bearers(x_ft=columns.x_ft, half_ft=(columns.half_ft(0), columns.half_ft(1)))
    with_cases = [(analysis.response, analysis.sway.combinations) for analysis in analyses]
    cap = design_cap(context, spec, shape, cap_loads(context, shape, bearers, analyses[0].beam.sections_ft, with_cases))
    loads = ColumnLoads(sways=[analysis.sway for analysis in analyses], cap=cap.shape, strike=strike)
    column = ColumnShape(
        x_ft=0.0, size_ft=columns.size_ft, is_round=columns.is_round, z_ft=(columns.base_ft, shape.bottom_ft)
    )
    return PierFrame(columns=columns, cap=cap, column=design_column(column, loads), loads=loads, analyses=analyses)
