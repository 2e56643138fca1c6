"""A cap on concrete columns or on one stem: the frame that both kinds of pier share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.analysis.frame import Legs, SectionForces, analyse
from spanwright.calc.checks import all_met, at_least
from spanwright.calc.findings import Findings, merged
from spanwright.calc.foundations.footings.members import SupportedMembers
from spanwright.calc.lrfd.loads import WATER_KCF
from spanwright.calc.search import shortfall
from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.caps.cap import CapDesign, design_cap, is_congested
from spanwright.calc.supports.caps.cap_loads import cap_loads
from spanwright.calc.supports.collision.strike import PierStrike, strike_twist_kipft
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding.footings import require_height
from spanwright.calc.supports.founding.load_cases import LoadedMembers
from spanwright.calc.supports.loads.combinations import LEFT_STRIKES, RIGHT_STRIKES, Action, Combinations, combine
from spanwright.calc.supports.loads.leg_loads import leg_loads
from spanwright.calc.supports.loads.sharing import LongitudinalForces
from spanwright.calc.supports.piers.column import ColumnDesign, ColumnLoads
from spanwright.calc.supports.piers.column_bars import ANCHORAGE
from spanwright.calc.supports.piers.column_row import Posts
from spanwright.calc.supports.piers.pier_working import column_exhibits
from spanwright.calc.supports.piers.sway import PierSway, add_sway_actions, is_stout
from spanwright.calc.supports.reporting import notes
from spanwright.calc.supports.result import Statics
from spanwright.design.supports.bodies import Cap
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import Bearers, CapShape, ColumnShape

MIN_HEIGHT_FT = 10.0  # from the seats to the top of a footing that the design places
_UNSTEADY = 2.0  # a magnifier past which it is the columns that overload the cap


@dataclass(frozen=True, eq=False, kw_only=True)
class PierFrame:
    """One trial of the cap and the columns."""

    posts: Posts
    cap: CapDesign
    column: ColumnDesign
    loads: ColumnLoads
    beds: list["PierAnalysis"]

    @property
    def feet(self) -> SectionForces:
        return self.beds[0].feet

    @property
    def combinations(self) -> Combinations:
        """With second-order moments."""
        return self.beds[0].sway.combinations

    @property
    def statics(self) -> Statics:
        posts = self.posts
        return Statics(
            base=self.feet, level_ft=posts.foot_ft, x_ft=posts.x_ft, fixed_ft=posts.foot_ft - posts.deeper_ft
        )

    @property
    def shapes(self) -> tuple[ColumnShape, ...]:
        return tuple(replace(self.column.shape, x_ft=x) for x in self.posts.x_ft.tolist())

    def on_footing(self, posts: Posts, forces: SectionForces, dowel_size: int) -> LoadedMembers:
        """For its columns, or for a wall under them."""
        members = SupportedMembers(
            x_ft=posts.x_ft,
            half_x_ft=posts.half_ft(0),
            y_ft=(-posts.half_ft(1), posts.half_ft(1)),
            reach_ft=posts.size_ft[0] / 2,
            base_ft=posts.foot_ft,
            dowel_size=dowel_size,
        )
        return LoadedMembers(
            members=members,
            forces=forces,
            combinations=self.combinations,
            frame=(self.beds[0].beam, self.beds[0].legs) if posts is self.posts else None,
            twist_kipft=None if posts.is_round else strike_twist_kipft(forces.hy[:, 0], posts.size_ft[0]),
        )

    def findings(self, context: SupportContext, layout_limits: list[Check]) -> Findings:
        shape, posts = self.cap.shape, self.posts
        overhang = min(posts.x_ft[0] - shape.x_ft[0], shape.x_ft[1] - posts.x_ft[-1]) - posts.size_ft[0] / 2
        fit = [
            at_least(
                "Width over the columns", "LRFD 5.10.8.1", shape.width_ft, posts.size_ft[1], "ft", "Widen the cap."
            ),
            at_least("Length past the columns", "LRFD 5.10.8.1", overhang, 0.25, "ft", "Lengthen the cap."),
        ]
        return merged(
            context.findings("cap", self.cap.limits + cap_shape.seat_limits(context, shape) + fit, self.cap.values),
            context.findings("columns", self.column.limits + layout_limits, self.column.values),
            self.cap.working(f"{context.line.name} cap"),
            Findings(exhibits=column_exhibits(f"{context.line.name} columns", self.loads, self.column.governing)),
            notes.EVERY_SUPPORT,
        )


DesignColumn = Callable[[ColumnShape, ColumnLoads], ColumnDesign]


def design_frame(
    context: SupportContext,
    share: LongitudinalForces,
    spec: Cap,
    columns: Sequence[Posts],
    depths_ft: Sequence[float],
    shape_of: Callable[[Posts, float], CapShape],
    design_column: DesignColumn,
    strike: PierStrike | None,
) -> PierFrame:
    """Deepens the cap, and enlarges the columns, while either fails and has another size to try."""
    column = depth = 0
    trials = []
    while True:
        posts = columns[column]
        shape = shape_of(posts, depths_ft[depth])
        trials.append(trial := _try(context, share, spec, shape, posts, design_column, strike))
        tight = not all_met(trial.cap.limits) or (is_congested(trial.cap) and not spec.stirrups)
        unanchored = any(limit.name == ANCHORAGE and not limit.ok for limit in trial.column.limits)
        deepen = (tight or unanchored) and depth + 1 < len(depths_ft)
        enlarge = not all_met(trial.column.limits) and column + 1 < len(columns)
        deepen &= not (enlarge and trial.column.values["magnifier"] > _UNSTEADY)
        if not (deepen or enlarge):
            return min(reversed(trials), key=lambda one: round(shortfall(one.cap.limits + one.column.limits), 6))
        column, depth = column + enlarge, depth + deepen


def own_loads(context: SupportContext, posts: Posts, top_ft: float) -> tuple[SectionForces, SectionForces]:
    """Of weight, wind and water on one column: what they put on a top that is held still, and on its foot."""
    height, z_ft = top_ft - posts.foot_ft, (posts.foot_ft - posts.deeper_ft, top_ft)
    held, direct = leg_loads(context, size_ft=posts.size_ft, z_ft=z_ft, bed_ft=max(posts.bed_ft, posts.foot_ft))
    direct = direct.lower(-posts.deeper_ft)
    direct.p[Action.DC] = context.job.concrete_kcf * posts.area_ft2 * height
    direct.p[Action.BUOYANCY] = -WATER_KCF * posts.area_ft2 * np.clip(context.high_water_ft - posts.foot_ft, 0, height)
    return held, direct


class PierAnalysis:
    """The frame of a pier under a unit of each action, with the bed in one state."""

    def __init__(
        self,
        context: SupportContext,
        share: LongitudinalForces,
        cap: CapShape,
        posts: Posts,
        strike: PierStrike | None,
        *,
        both_beds: bool,
    ) -> None:
        height, count, modulus = cap.bottom_ft - posts.foot_ft, len(posts.x_ft), 144 * context.ec_ksi
        require_height(context, height)
        length = height + posts.deeper_ft
        self.legs = Legs(
            x_ft=posts.x_ft,
            batter=np.zeros(count),
            height_ft=length,
            axial_kip_ft=modulus * posts.area_ft2 / length,
            ei_kipft2=modulus * posts.inertia_ft4(0),
        )
        held, direct = own_loads(context, posts, cap.bottom_ft)
        if strike and strike.is_analysed:
            on_tops, on_feet = strike.on_frame(posts, cap.bottom_ft)
            held, direct = held.plus(on_tops), direct.plus(on_feet)
        self.beam = cap_shape.cap_beam(context, cap, posts.x_ft, posts.half_ft(0), to_faces=True)
        self.response = response = analyse(
            self.beam, self.legs, cap_shape.cap_loading(context, cap), Action.STRAIN, held
        )
        tops = response.tops
        for unit in (*tops, response.moment, response.shear):
            unit[Action.STRAIN] *= posts.strain_share
        self.feet = feet = tops.lower(height).plus(direct)
        add_sway_actions(posts, response, feet, context.seat_ft - posts.foot_ft)
        influence = np.hstack([tops.p, tops.mx, feet.mx, response.moment, response.shear])
        self.sway = PierSway(
            context=context,
            posts=posts,
            ends=SectionForces(*map(np.hstack, zip(tops, feet, strict=True))),
            first_order=combine(context, share, influence, both_beds=both_beds),
            length_ft=length + cap.depth_ft / 2,
            restraint_kip_in=share.restraint_kip_in / count,
        )
        if strike and not strike.reaches_foundation:  # the columns keep it, in the sway's own copy
            for unit in (*tops, *feet, response.moment, response.shear):
                unit[LEFT_STRIKES + RIGHT_STRIKES] = 0.0


def _try(
    context: SupportContext,
    share: LongitudinalForces,
    spec: Cap,
    cap: CapShape,
    posts: Posts,
    design_column: DesignColumn,
    strike: PierStrike | None,
) -> PierFrame:
    beds = [PierAnalysis(context, share, cap, posts, strike, both_beds=not posts.before_scour)]
    if posts.before_scour:
        beds.append(
            PierAnalysis(context.unscoured, share.unscoured or share, cap, posts.before_scour, strike, both_beds=False)
        )
    bearers = Bearers(x_ft=posts.x_ft, half_ft=(posts.half_ft(0), posts.half_ft(1)))
    states = [(bed.response, bed.sway.combinations) for bed in beds]
    reinforced = design_cap(context, spec, cap, cap_loads(context, cap, bearers, beds[0].beam.sections_ft, states))
    loads = ColumnLoads(beds=[bed.sway for bed in beds], cap=reinforced.shape, strike=strike)
    shape = ColumnShape(x_ft=0.0, size_ft=posts.size_ft, is_round=posts.is_round, z_ft=(posts.foot_ft, cap.bottom_ft))
    return PierFrame(posts=posts, cap=reinforced, column=design_column(shape, loads), loads=loads, beds=beds)


def stout_enough(context: SupportContext, options: list[Posts], *tests: Callable[[Posts], bool]) -> list[Posts]:
    """The sizes that are worth trying; or the largest, if none is."""
    return [one for one in options if is_stout(context, one) and all(test(one) for test in tests)] or options[-1:]
