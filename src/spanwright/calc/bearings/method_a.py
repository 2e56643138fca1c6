"""The checks of an elastomeric pad by Method A of LRFD 14.7.6, at the service limit state."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, Literal

from spanwright.calc.bearings.pad import FRICTION, MIN_SIDE_OVER_HEIGHT, Pad, thickest_cover_in
from spanwright.calc.checks import all_met, limit
from spanwright.calc.lrfd import elastomeric as lrfd
from spanwright.model.checks import Check

ENLARGE = "Use a larger pad; move the bearing further from the girder end to make room for it."
_THINNEST_SHIM_IN, _THINNEST_SHIM_2024_IN = 1 / 16, 0.0747  # LRFD 14.7.5.3.5
_THINNEST_COVER_2024_IN = 1 / 4  # LRFD 14.7.5.1, 10th edition
_MAX_S_SQUARED_OVER_N = 22.0  # the range of the method. LRFD 14.7.6.1
# The limits on compressive stress: a multiple of G S, and a stress in ksi. LRFD 14.7.6.3.2
_LAMINATED_STRESS_LIMITS, _PLAIN_STRESS_LIMITS = (1.25, 1.25), (1.0, 0.8)
_FIXED_STRESS_INCREASE = 1.1  # where a laminated pad cannot shear. LRFD 14.7.6.3.2
_MAX_COMPRESSIVE_STRAIN = 0.09  # LRFD 14.7.6.3.3
_PLAIN_STRAIN_FACTOR = 3  # a plain pad deflects this many times as much as a laminated one. LRFD 14.7.6.3.3


@dataclass(frozen=True, kw_only=True)
class MethodA:
    """The loads and the materials of the pads of one bearing line, and the checks of any pad under them."""

    method: ClassVar[Literal["a", "b"]] = "a"
    member: str
    edition: int
    dead_kip: float
    min_dead_kip: float
    live_kip: float
    movement_in: float
    fixed: bool
    moduli_ksi: tuple[float, float]  # the least and the greatest shear modulus
    shim_fy_ksi: float

    def stiffness_kip_in(self, pad: Pad) -> float:
        """The force that shears the pad by one inch, at the greatest modulus."""
        return lrfd.shear_stiffness_kip_in(g_ksi=self.moduli_ksi[1], area_in2=pad.area_in2, hrt_in=pad.elastomer_in)

    def checks(self, pad: Pad) -> Iterator[Check]:
        """The checks that a pad needs whether or not it is anchored, with those that most often fail first."""
        check = partial(Check, member=self.member, unit="in")
        yield from self._shear(pad, "LRFD 14.7.6.3.4")
        yield from self._compression(pad)
        yield check(
            name="Pad stability",
            clause="LRFD 14.7.6.3.6",
            demand=pad.height_in,
            capacity=min(pad.length_in, pad.width_in) / MIN_SIDE_OVER_HEIGHT,
            formula="h ≤ min(L, W)/3",
            working=f"{pad.height_in:.3f} ≤ min({pad.length_in:g}, {pad.width_in:g})/3",
            remedy=f"{ENLARGE} Or shorten the length of deck between joints.",
            detailing=True,
        )
        if pad.shim_in:
            yield check(
                name="Range of Method A",
                clause="LRFD 14.7.6.1",
                demand=pad.shape_factor**2 / pad.rotating_layers,
                capacity=_MAX_S_SQUARED_OVER_N,
                unit="",
                formula="S²/n < 22",
                working=f"{pad.shape_factor:.2f}²/{pad.rotating_layers} < 22",
                remedy='Use more layers or thicker ones, or set method = "B".',
                detailing=True,
            )
            yield from self._laminated(pad)

    def _shear(self, pad: Pad, clause: str) -> Iterator[Check]:
        if not self.fixed:
            yield Check(
                member=self.member,
                name="Pad shear deformation",
                clause=clause,
                demand=2 * self.movement_in,
                capacity=pad.elastomer_in,
                unit="in",
                formula="2 Δs ≤ hrt",
                working=f"2 × {self.movement_in:.3f} ≤ {pad.elastomer_in:.3f}",
                remedy="Add layers, or shorten the length of deck between joints.",
            )

    def _compression(self, pad: Pad) -> Iterator[Check]:
        check = partial(Check, member=self.member, remedy=ENLARGE)
        stress, g, s = (self.dead_kip + self.live_kip) / pad.area_in2, self.moduli_ksi[0], pad.shape_factor
        factor, max_ksi = _LAMINATED_STRESS_LIMITS if pad.shim_in else _PLAIN_STRESS_LIMITS
        increase = _FIXED_STRESS_INCREASE if self.fixed and pad.shim_in else 1
        times = f"{increase} × " if increase > 1 else ""
        yield check(
            name="Pad compressive stress",
            clause="LRFD 14.7.6.3.2",
            demand=stress,
            capacity=increase * min(factor * g * s, max_ksi),
            unit="ksi",
            formula=f"(DL + LL)/A ≤ {times}min({factor:.2f} G S, {max_ksi:.2f})",
            working=f"({self.dead_kip:.1f} + {self.live_kip:.1f})/{pad.area_in2:g} ≤ "
            f"{times}min({factor:.2f} × {g:.3f} × {s:.2f}, {max_ksi:.2f})",
        )
        increase = 1 if pad.shim_in else _PLAIN_STRAIN_FACTOR
        times = f"{increase} × " if increase > 1 else ""
        yield check(
            name="Pad compressive strain",
            clause="LRFD 14.7.6.3.3",
            demand=lrfd.compressive_strain(stress_ksi=increase * stress, g_ksi=g, s=s),
            capacity=_MAX_COMPRESSIVE_STRAIN,
            unit="",
            formula=f"{times}σs/(4.8 G S²) ≤ 0.09",
            working=f"{times}{stress:.3f}/(4.8 × {g:.3f} × {s:.2f}²) ≤ 0.09",
        )

    def _laminated(self, pad: Pad) -> Iterator[Check]:
        """The checks of the cover layers and the shims, which are the same by both methods."""
        check = partial(Check, member=self.member, detailing=True)
        is_tenth_edition = self.edition >= 2024
        maximum = "max(0.7 {}, 5/16)" if is_tenth_edition else "0.7 {}"
        yield check(
            name="Pad cover layers",
            clause="LRFD 14.7.5.1",
            demand=pad.cover_in,
            capacity=thickest_cover_in(pad.layer_in, self.edition),
            unit="in",
            formula=f"hc ≤ {maximum.format('hri')}",
            working=f"{pad.cover_in:g} ≤ {maximum.format(f'× {pad.layer_in:g}')}",
            remedy="Use thinner cover layers.",
        )
        if is_tenth_edition:
            minimum, remedy = _THINNEST_COVER_2024_IN, "Use thicker cover layers."
            yield limit(
                self.member, "Least pad cover", "LRFD 14.7.5.1", minimum, pad.cover_in, "in", "1/4 ≤ hc", remedy
            )
        thinnest = _THINNEST_SHIM_2024_IN if is_tenth_edition else _THINNEST_SHIM_IN
        total, live = (self.dead_kip + self.live_kip) / pad.area_in2, self.live_kip / pad.area_in2
        hri = pad.thickest_layer_in
        needed_in = lrfd.shim_thickness_in(hri_in=hri, total_ksi=total, live_ksi=live, fy_ksi=self.shim_fy_ksi)
        yield check(
            name="Shim thickness",
            clause="LRFD 14.7.5.3.5",
            demand=max(needed_in, thinnest),
            capacity=pad.shim_in,
            unit="in",
            formula=f"max(3 hri σs/Fy, 2 hri σL/ΔFTH, {thinnest:g}) ≤ hs",
            working=f"max(3 × {hri:g} × {total:.3f}/{self.shim_fy_ksi:g}, 2 × {hri:g} × {live:.3f}/24, "
            f"{thinnest:g}) ≤ {pad.shim_in:g}",
            remedy="Use thicker shims.",
        )

    def stays_by_friction(self, pad: Pad) -> bool:
        """Whether friction alone keeps the pad in its place."""
        return all_met(self.unanchored_checks(pad))

    def unanchored_checks(self, pad: Pad) -> Iterator[Check]:
        """The further checks of a pad that is not anchored."""
        if not self.fixed:
            yield self._slip(pad)

    def anchored_checks(self, pad: Pad) -> Iterator[Check]:
        """The further checks of a pad that is anchored by bonded plates. Method A has none."""
        return iter(())

    def _slip(self, pad: Pad) -> Check:
        return Check(
            member=self.member,
            name="Pad slip",
            clause="LRFD 14.8.3.1",
            demand=self.stiffness_kip_in(pad) * self.movement_in,
            capacity=FRICTION * self.min_dead_kip,
            unit="kip",
            formula="G A Δs/hrt ≤ 0.2 DC",
            working=f"{self.moduli_ksi[1]:.3f} × {pad.area_in2:g} × {self.movement_in:.3f}/{pad.elastomer_in:.3f} ≤ "
            f"0.2 × {self.min_dead_kip:.1f}",
            remedy="Add layers, or set anchored = true.",
        )
