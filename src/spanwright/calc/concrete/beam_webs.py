"""The stirrups and the side-face bars of a rectangular beam: shear, torsion, skin steel and the crack control grid."""

from functools import cache
from math import inf

import numpy as np

from spanwright.calc.checks import at_least, at_most
from spanwright.calc.concrete.beams import RectangularBeam
from spanwright.calc.lrfd import reinforced, strut_and_tie, torsion
from spanwright.calc.lrfd.reinforced import CRUSHING_SHEAR, PHI_SHEAR
from spanwright.calc.search import choices, first_passing
from spanwright.design.fields import Spaced
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2_per_ft

# The stirrups that the design tries, in its order of preference; usual practice.
_LEGS_AND_SPACINGS_IN = (
    *((2, 12), (2, 9), (2, 7.5), (2, 6), (4, 9), (4, 7.5), (4, 6)),
    *((2, 5), (2, 4)),  # these serve only where torsion governs, since it works the outer legs alone
    *((6, 7.5), (4, 5), (6, 6), (4, 4), (6, 5), (6, 4), (6, 3.5)),
)
_LEG_COUNTS = (2, 4, 6)
_MAX_SKIN_PER_MAIN_STEEL = 0.25  # one face's skin steel need not pass this fraction of the main steel. LRFD 5.6.7
_MAX_SKIN_SPACING_IN = 12.0  # and no more than d/6. LRFD 5.6.7
_GRID_CLAUSE = "LRFD 5.8.2.6"


@cache
def _stirrup_options(size: int) -> list[tuple[int, Spaced]]:
    return [(legs, Spaced(size=size, spacing_in=spacing_in)) for legs, spacing_in in _LEGS_AND_SPACINGS_IN]


class BeamWeb:
    """The web of a beam whose main bars are chosen.

    Shear is by the simplified procedure, with β = 2 and θ = 45 degrees (LRFD 5.7.3.4.1 and 5.7.3.6). `centroid_in` is
    the greater distance from a face to its main bars, and `main_in2` the greater of their areas. With `has_grid` the
    stirrups and side bars are also the crack control steel of a strut-and-tie model.
    """

    def __init__(self, beam: RectangularBeam, *, centroid_in: float, main_in2: float, has_grid: bool) -> None:
        self._beam, self._has_grid = beam, has_grid
        fy_ksi, (core_b_in, core_h_in) = beam.basis.fy_ksi, beam.core_in
        self._d_in = d_in = beam.full_depth_in - centroid_in
        self._dv_in = reinforced.shear_depths_in(de_in=beam.h_in - centroid_in, a_in=inf, h_in=beam.h_in)
        self._vc_kip = beam.vc_kip(self._dv_in)
        shear_flow = torsion.shear_flow_kip_in(tu_kipin=beam.design_torsion_kipin, b_in=core_b_in, h_in=core_h_in)
        self._at_over_s_in = shear_flow / fy_ksi
        self._av_over_s_in = np.maximum(beam.vu_kip / PHI_SHEAR - self._vc_kip, 0) / (fy_ksi * self._dv_in)
        self._shrinkage_in2_per_ft = reinforced.temperature_steel_in2_per_ft(
            b_in=beam.b_in, h_in=beam.full_depth_in, fy_ksi=fy_ksi
        )
        half_depth_ft = d_in / 24  # over which the skin steel is spread
        self._skin_in2_per_ft = min(
            reinforced.skin_steel_in2_per_ft(dl_in=d_in), _MAX_SKIN_PER_MAIN_STEEL * main_in2 / half_depth_ft
        )

    def outer_leg_in2_per_ft(self, legs: int) -> Array:
        """The steel that shear and torsion need in an outer leg, at each section, of stirrups with so many legs."""
        return 12 * (self._av_over_s_in / legs + self._at_over_s_in)

    def design_stirrups(self, stated: Spaced | None, stated_legs: int | None) -> tuple[int, Spaced, list[Check]]:
        """The number of legs and the stirrups that pass with the fewest legs at the widest spacing; and the checks."""
        if stated:
            options = [(legs, stated) for legs in choices(stated_legs, _LEG_COUNTS)]
        else:
            options = [
                option for option in _stirrup_options(self._beam.stirrup_size) if stated_legs in (None, option[0])
            ]
        needed = {legs: self.outer_leg_in2_per_ft(legs).max() for legs in {legs for legs, _ in options}}
        enough = [(legs, bars) for legs, bars in options if area_in2_per_ft(bars) >= needed[legs]]
        (legs, stirrups), checks = first_passing(enough or options[-1:], lambda option: self.stirrup_checks(*option))
        return legs, stirrups, checks

    def stirrup_checks(self, legs: int, stirrups: Spaced) -> list[Check]:
        """The checks of shear, of the least stirrups and their spacing, and of shear with torsion."""
        beam, dv_in, leg_in2_per_ft = self._beam, self._dv_in, area_in2_per_ft(stirrups)
        fc_ksi, fy_ksi, vu_kip = beam.basis.fc_ksi, beam.basis.fy_ksi, beam.vu_kip
        vs_kip = legs * leg_in2_per_ft / 12 * fy_ksi * dv_in
        vr_kip = PHI_SHEAR * np.minimum(self._vc_kip + vs_kip, CRUSHING_SHEAR * fc_ksi * beam.b_in * dv_in)
        at = int((vu_kip / vr_kip).argmax())
        min_av_in2_per_ft = reinforced.minimum_stirrups_in2(fc_ksi=fc_ksi, bv_in=beam.b_in, s_in=12, fy_ksi=fy_ksi)
        min_leg = max(min_av_in2_per_ft / legs, self._shrinkage_in2_per_ft)
        max_spacing_in = float(
            reinforced.max_stirrup_spacing_in(vu_kip=vu_kip[at], fc_ksi=fc_ksi, bv_in=beam.b_in, dv_in=dv_in[at])
        )
        forces = ((vu_kip[at], "kip"), (self._vc_kip[at], "kip"), (vs_kip[at], "kip"))
        more, closer = "Use more stirrups.", "Set the stirrups closer."
        return [
            Check(
                name="Shear",
                clause="LRFD 5.7.3.3",
                demand=vu_kip[at],
                capacity=vr_kip[at],
                unit="kip",
                formula="Vu ≤ φ min(Vc + Vs, 0.25 f'c bv dv)",
                working=f"{{}} ≤ {PHI_SHEAR:g} × min({{}} + {{}}, {CRUSHING_SHEAR:g} × {{}} × {{}} × {{}})",
                terms=(*forces, (fc_ksi, "ksi"), (beam.b_in, "in"), (dv_in[at], "in")),
                remedy=f"Use more stirrups, or a deeper {beam.noun}.",
                location=beam.location(at),
            ),
            at_least("Minimum stirrups, each leg", "LRFD 5.7.2.5, 5.10.6", leg_in2_per_ft, min_leg, "in2/ft", more),
            at_most("Stirrup spacing", "LRFD 5.7.2.6", stirrups.spacing_in, max_spacing_in, "in", closer),
            *self._grid_checks("stirrups", legs * leg_in2_per_ft, stirrups.spacing_in),
            *([self._torsion_check(legs, leg_in2_per_ft)] if self._at_over_s_in.any() else []),
        ]

    def _torsion_check(self, legs: int, leg_in2_per_ft: float) -> Check:
        needed = self.outer_leg_in2_per_ft(legs)
        at = int(needed.argmax())
        for_shear, for_torsion = 12 * self._av_over_s_in[at], 12 * self._at_over_s_in[at]
        return Check(
            name="Shear with torsion",
            clause="LRFD 5.7.3.6",
            demand=needed[at],
            capacity=leg_in2_per_ft,
            unit="in2/ft",
            formula="Av/s / legs + Tu / (φ 2 Ao fy) ≤ one outer leg",
            working="{} / {} + {} ≤ {}",
            terms=((for_shear, "in2/ft"), (legs, ""), (for_torsion, "in2/ft"), (leg_in2_per_ft, "in2/ft")),
            remedy=f"Use more stirrups, or a deeper {self._beam.noun}.",
            location=self._beam.location(at),
        )

    @property
    def min_side_in2_per_ft(self) -> float:
        """The least horizontal steel in one side face: for shrinkage, as skin steel, and for any grid."""
        grid = strut_and_tie.grid_steel_in2_per_ft(bw_in=self._beam.b_in) / 2 if self._has_grid else 0.0
        return max(self._skin_in2_per_ft, self._shrinkage_in2_per_ft, grid)

    def side_face_checks(self, face: str, bars: Spaced) -> list[Check]:
        """The checks of the horizontal bars in one side face, which the checks call `face`, such as "Side"."""
        label, clause, provided = f"{face.lower()} bars", "LRFD 5.6.7, 5.10.6", area_in2_per_ft(bars)
        minimum = max(self._skin_in2_per_ft, self._shrinkage_in2_per_ft)
        max_spacing_in = min(_MAX_SKIN_SPACING_IN, self._d_in / 6 if self._skin_in2_per_ft else inf)
        return [
            at_least(f"{face} face steel", clause, provided, minimum, "in2/ft", f"Use more {label}."),
            at_most(f"{face} bar spacing", clause, bars.spacing_in, max_spacing_in, "in", f"Set the {label} closer."),
            *self._grid_checks(label, 2 * provided, bars.spacing_in),
        ]

    def _grid_checks(self, label: str, in2_per_ft: float, spacing_in: float) -> list[Check]:
        """The checks of the crack control steel in one direction; none without the grid."""
        if not self._has_grid:
            return []
        b_in, max_spacing_in = self._beam.b_in, strut_and_tie.grid_spacing_in(d_in=self._d_in)
        return [
            Check(
                name=f"Crack control grid, {label}",
                clause=_GRID_CLAUSE,
                demand=strut_and_tie.grid_steel_in2_per_ft(bw_in=b_in),
                capacity=in2_per_ft,
                unit="in2/ft",
                formula="0.003 bw ≤ A / s",
                working="0.003 × {} ≤ {}",
                terms=((b_in, "in"), (in2_per_ft, "in2/ft")),
                remedy=f"Use more {label}.",
                detailing=True,
            ),
            at_most(
                f"Grid spacing, {label}", _GRID_CLAUSE, spacing_in, max_spacing_in, "in", f"Set the {label} closer."
            ),
        ]
