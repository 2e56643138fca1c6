"""The stirrups and the side bars of a cap. With `grid` they are also the crack control steel of LRFD 5.8.2.6."""

from functools import cache
from math import inf

import numpy as np

from spanwright.calc.checks import at_least, at_most
from spanwright.calc.concrete.bar_options import spaced_options
from spanwright.calc.concrete.flexure import flexure_checks, hook_check
from spanwright.calc.lrfd import reinforced, strut_and_tie, torsion
from spanwright.calc.lrfd.reinforced import PHI_SHEAR
from spanwright.calc.search import choices, first_passing
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT
from spanwright.calc.supports.caps.cap_section import CapSection
from spanwright.design.fields import Counted, Spaced
from spanwright.model.checks import Check
from spanwright.model.supports.shapes import END_PLAY_IN
from spanwright.standards.bars import BARS, area_in2, area_in2_per_ft

STIRRUP_SIZE = 5
_LEGS_AND_SPACINGS_IN = (
    (2, 12),
    (2, 9),
    (2, 7.5),
    (2, 6),
    (4, 9),
    (4, 7.5),
    (4, 6),
    (2, 5),
    (2, 4),  # which serve only where torsion governs, since it works the outer legs alone
    (6, 7.5),
    (4, 5),
    (6, 6),
    (4, 4),
    (6, 5),
    (6, 4),
    (6, 3.5),
)
_MAX_EASY_LEGS, _CLOSEST_EASY_IN = 4, 6.0  # past which a deeper cap is the better design
_SKIN_SHARE = 0.25  # of the main steel, that one face's skin steel need not pass. LRFD 5.6.7
_WIDEST_SKIN_IN = 12.0  # LRFD 5.6.7
_GRID = "LRFD 5.8.2.6"


@cache
def _stirrup_options(size: int) -> list[tuple[int, Spaced]]:
    return [(legs, Spaced(size=size, spacing_in=spacing)) for legs, spacing in _LEGS_AND_SPACINGS_IN]


class Webs:
    """Shear is by the simplified procedure, with beta = 2 and theta = 45 degrees. LRFD 5.7.3.4.1 and 5.7.3.6."""

    def __init__(self, cap: CapSection, top: Counted, bottom: Counted, *, grid: bool) -> None:
        self._cap, self._top, self._bottom, self._grid = cap, top, bottom, grid
        fy, (width, height) = cap.context.fy_ksi, cap.core_in
        centroid_in = max(cap.centroid_in(NEGATIVE_MOMENT, top), cap.centroid_in(POSITIVE_MOMENT, bottom))
        self._d_in = 12 * cap.shape.depth_ft - centroid_in
        self._dv = reinforced.shear_depths_in(de_in=cap.h_in - centroid_in, a_in=inf, h_in=cap.h_in)
        self._vc = cap.vc_kip(self._dv)
        self._torsion = torsion.shear_flow_kip_in(tu_kipin=cap.torsion_kipin, b_in=width, h_in=height) / fy  # At/s
        self._shear = np.maximum(cap.loads.shear_kip / PHI_SHEAR - self._vc, 0) / (fy * self._dv)  # Av/s

    def _leg_in2_per_ft(self, legs: int) -> float:
        """What shear and torsion ask of an outer leg."""
        return 12 * float((self._shear / legs + self._torsion).max())

    @property
    def is_congested(self) -> bool:
        """Whether shear and torsion need more stirrups than are easy to place."""
        return self._leg_in2_per_ft(_MAX_EASY_LEGS) > 12 * BARS[STIRRUP_SIZE].area_in2 / _CLOSEST_EASY_IN

    def stirrups(self, given: Spaced | None, given_legs: int | None) -> tuple[tuple[int, Spaced], list[Check]]:
        """The fewest legs and the widest spacing that pass."""
        options = [
            (legs, bars) for legs, bars in _stirrup_options(self._cap.stirrup_size) if given_legs in (None, legs)
        ]
        if given:
            options = [(legs, given) for legs in choices(given_legs, (2, 4, 6))]
        enough = [(legs, bars) for legs, bars in options if area_in2_per_ft(bars) >= self._leg_in2_per_ft(legs)]
        return first_passing(enough or options[-1:], lambda option: self._stirrup_limits(*option))

    def _stirrup_limits(self, legs: int, bars: Spaced) -> list[Check]:
        cap, dv, leg = self._cap, self._dv, area_in2_per_ft(bars)
        fc, fy, vu = cap.context.fc_ksi, cap.context.fy_ksi, cap.loads.shear_kip
        vs = legs * leg / 12 * fy * dv
        resistance = PHI_SHEAR * np.minimum(self._vc + vs, reinforced.CRUSHING_SHEAR * fc * cap.b_in * dv)
        at, remedy = int((vu / resistance).argmax()), "Use more stirrups, or a deeper cap."
        minimum = max(
            reinforced.minimum_stirrups_in2(fc_ksi=fc, bv_in=cap.b_in, s_in=12, fy_ksi=fy) / legs, self._shrinkage_in2
        )
        widest = reinforced.max_stirrup_spacing_in(vu_kip=vu[at], fc_ksi=fc, bv_in=cap.b_in, dv_in=dv[at])
        forces = ((vu[at], "kip"), (self._vc[at], "kip"), (vs[at], "kip"))
        limits = [
            Check(
                name="Shear",
                clause="LRFD 5.7.3.3",
                demand=vu[at],
                capacity=resistance[at],
                unit="kip",
                formula="Vu ≤ φ min(Vc + Vs, 0.25 f'c bv dv)",
                working="{} ≤ 0.9 × min({} + {}, 0.25 × {} × {} × {})",
                terms=(*forces, (fc, "ksi"), (cap.b_in, "in"), (dv[at], "in")),
                remedy=remedy,
                location=cap.place(cap.loads.x_ft[at]),
            ),
            at_least(
                "Minimum stirrups, each leg", "LRFD 5.7.2.5, 5.10.6", leg, minimum, "in2/ft", "Use more stirrups."
            ),
            at_most("Stirrup spacing", "LRFD 5.7.2.6", bars.spacing_in, widest, "in", "Set the stirrups closer."),
            *self._grid_limits("stirrups", legs * leg, bars.spacing_in),
        ]
        if self._torsion.any():
            needed = 12 * (self._shear / legs + self._torsion)
            at = int(needed.argmax())
            terms = ((12 * self._shear[at], "in2/ft"), (legs, ""), (12 * self._torsion[at], "in2/ft"), (leg, "in2/ft"))
            limits.append(
                Check(
                    name="Shear with torsion",
                    clause="LRFD 5.7.3.6",
                    demand=needed[at],
                    capacity=leg,
                    unit="in2/ft",
                    formula="Av/s / legs + Tu / (φ 2 Ao fy) ≤ one outer leg",
                    working="{} / {} + {} ≤ {}",
                    terms=terms,
                    remedy=remedy,
                    location=cap.place(cap.loads.x_ft[at]),
                )
            )
        return limits

    @property
    def _shrinkage_in2(self) -> float:
        cap = self._cap
        return reinforced.temperature_steel_in2_per_ft(
            b_in=cap.b_in, h_in=12 * cap.shape.depth_ft, fy_ksi=cap.context.fy_ksi
        )

    def _grid_limits(self, name: str, in2_per_ft: float, spacing_in: float) -> list[Check]:
        if not self._grid:
            return []
        minimum, widest = strut_and_tie.grid_steel_in2_per_ft(bw_in=self._cap.b_in), self._d_in
        return [
            Check(
                name=f"Crack control grid, {name}",
                clause=_GRID,
                demand=minimum,
                capacity=in2_per_ft,
                unit="in2/ft",
                formula="0.003 bw ≤ A / s",
                working="0.003 × {} ≤ {}",
                terms=((self._cap.b_in, "in"), (in2_per_ft, "in2/ft")),
                remedy=f"Use more {name}.",
                detailing=True,
            ),
            at_most(
                f"Grid spacing, {name}",
                _GRID,
                spacing_in,
                strut_and_tie.grid_spacing_in(d_in=widest),
                "in",
                f"Set the {name} closer.",
            ),
        ]

    def side_bars(self, given: Spaced | None, *, back: bool = False) -> tuple[Spaced, list[Check]]:
        """The bars of each side of a pier's cap, of the front of an abutment's, or of its `back`."""
        cap, plan, d = self._cap, self._cap.loads.in_plan, self._d_in
        main_in2 = max(area_in2(self._top), area_in2(self._bottom))
        skin = min(reinforced.skin_steel_in2_per_ft(dl_in=d), _SKIN_SHARE * main_in2 / (d / 24))
        minimum, widest = max(skin, self._shrinkage_in2), min(_WIDEST_SKIN_IN, d / 6 if skin else inf)
        name, clause = "back bars" if back else "side bars", "LRFD 5.6.7, 5.10.6"
        face = "Back" if back else "Side"

        def limits(bars: Spaced) -> list[Check]:
            area = area_in2_per_ft(bars)
            found = [
                at_least(f"{face} face steel", clause, area, minimum, "in2/ft", f"Use more {name}."),
                at_most(f"{face} bar spacing", clause, bars.spacing_in, widest, "in", f"Set the {name} closer."),
                *self._grid_limits(name, 2 * area, bars.spacing_in),
            ]
            return found + (self._plan_limits(name, bars, back) if plan else [])

        grid = strut_and_tie.grid_steel_in2_per_ft(bw_in=cap.b_in) / 2 * self._grid
        return first_passing(spaced_options(given, max(minimum, grid)), limits)

    def _plan_limits(self, name: str, bars: Spaced, back: bool) -> list[Check]:
        """Only the bars between the top and bottom ones count. Those of the back hook behind the wings."""
        cap, plan = self._cap, self._cap.loads.in_plan
        assert plan
        steel = BARS[bars.size].area_in2 * len(cap.side_levels_ft(self._top, self._bottom, bars))
        size = {"b_in": 12 * cap.shape.depth_ft, "d_in": cap.b_in - cap.inset_in(bars.size), "h_in": cap.b_in}
        moment = plan.back_kipft if back else plan.front_kipft
        found = flexure_checks(
            cap.context.basis, name, mu_kipft=moment, as_in2=steel, unit="kip-ft", location="in plan", **size
        )
        if back:
            stressed = min(1.0, moment / max(found[0].capacity, moment))
            room = plan.wing_in - cap.cover_in - END_PLAY_IN
            found.append(hook_check(cap.context.basis, name, bars.size, room, cap.cover_in, stressed))
        return found
