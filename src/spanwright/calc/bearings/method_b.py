"""The checks of a pad with shims by Method B of LRFD 14.7.5, at the service limit state."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from math import tan
from typing import ClassVar, Literal

from spanwright.calc.bearings.method_a import ENLARGE, MethodA
from spanwright.calc.bearings.pad import Pad
from spanwright.calc.lrfd import elastomeric as lrfd
from spanwright.model.checks import Check

_STRAINS = "LRFD 14.7.5.3.3"
_MAX_LIVE_DEFLECTION_IN = 0.125  # under live load. LRFD C14.7.5.3.6
_SOFTEN = "Add layers, or use a pad that is shorter along the girder."


@dataclass(frozen=True, kw_only=True)
class MethodB(MethodA):
    """Method B adds rotations to the loads of Method A, and replaces its checks.

    Rotations are in radians, about the axis across the girder. Only live load is cyclic.
    """

    method: ClassVar[Literal["a", "b"]] = "b"
    static_rotation: float  # with the allowance
    cyclic_rotation: float
    allowance: float  # for uncertainty, which also acts about the other axis
    skew: float = 0.0  # of the support, which makes a girder's end twist as it rotates

    def checks(self, pad: Pad) -> Iterator[Check]:
        """The checks that a pad needs whether or not it is anchored."""
        check = partial(Check, member=self.member, remedy=ENLARGE)
        g, s = self.moduli_ksi[0], pad.shape_factor
        yield from self._shear(pad, "LRFD 14.7.5.3.2")
        rotations = (self.static_rotation, self.cyclic_rotation)
        yield self._combined_strain(
            pad, "along the girder", pad.length_in, lrfd.RECTANGULAR, rotations, self.movement_in
        )
        sideways = lrfd.refined_coefficients(l_in=pad.width_in, w_in=pad.length_in, s=s, g_ksi=g)
        twists = (self.allowance, self.cyclic_rotation * tan(self.skew))
        yield self._combined_strain(pad, "across the girder", pad.width_in, sideways, twists, 0.0)
        dead, live, da = self.dead_kip / pad.area_in2, self.live_kip / pad.area_in2, lrfd.RECTANGULAR[0]
        yield check(
            name="Pad static axial strain",
            clause=_STRAINS,
            demand=lrfd.axial_shear_strain(da=da, stress_ksi=dead, g_ksi=g, s=s),
            capacity=lrfd.MAX_STATIC_AXIAL_STRAIN,
            unit="",
            formula="Da σst/(G S) ≤ 3.0",
            working=f"{da:g} × {dead:.3f}/({g:.4f} × {s:.2f}) ≤ 3.0",
        )
        yield self._stability(pad, dead + live)
        yield check(
            name="Pad live load deflection",
            clause="LRFD 14.7.5.3.6",
            demand=lrfd.compressive_strain(stress_ksi=live, g_ksi=g, s=s) * pad.elastomer_in,
            capacity=_MAX_LIVE_DEFLECTION_IN,
            unit="in",
            formula="σL hrt/(4.8 G S²) ≤ 1/8",
            working=f"{live:.3f} × {pad.elastomer_in:.3f}/(4.8 × {g:.4f} × {s:.2f}²) ≤ 1/8",
        )
        yield from self._laminated(pad)

    def _combined_strain(
        self,
        pad: Pad,
        direction: str,
        side_in: float,
        coefficients: tuple[float, float],
        rotations: tuple[float, float],
        movement_in: float,
    ) -> Check:
        """The check of the shear strains from axial load, rotation and movement together, in one direction."""
        (da, dr), g, s, n = coefficients, self.moduli_ksi[0], pad.shape_factor, pad.rotating_layers
        axial = [
            lrfd.axial_shear_strain(da=da, stress_ksi=kip / pad.area_in2, g_ksi=g, s=s)
            for kip in (self.dead_kip, self.live_kip)
        ]
        rotational = [
            lrfd.rotation_shear_strain(dr=dr, l_in=side_in, hri_in=pad.layer_in, rotation=rotation, n=n)
            for rotation in rotations
        ]
        shear = movement_in / pad.elastomer_in
        return Check(
            member=self.member,
            name=f"Pad shear strain {direction}",
            clause=_STRAINS,
            location=f"Da = {da:.2f}, Dr = {dr:.2f}",
            demand=axial[0] + rotational[0] + shear + lrfd.CYCLIC_FACTOR * (axial[1] + rotational[1]),
            capacity=lrfd.MAX_SHEAR_STRAIN,
            unit="",
            formula="(γa + γr + γs)st + 1.75 (γa + γr)cy ≤ 5.0; γa = Da σ/(G S), γr = Dr (L/hri)² θ/n, γs = Δs/hrt",
            working=f"({axial[0]:.2f} + {rotational[0]:.2f} + {shear:.2f}) + "
            f"1.75 × ({axial[1]:.2f} + {rotational[1]:.2f}) ≤ 5.0",
            remedy=_SOFTEN if sum(rotational) > sum(axial) else ENLARGE,
        )

    def _stability(self, pad: Pad, stress_ksi: float) -> Check:
        """The check of buckling. The deck cannot sway across the bridge, nor along it where it is fixed."""
        g, s = self.moduli_ksi[0], pad.shape_factor
        buckling = partial(lrfd.buckling_stress_ksi, hrt_in=pad.elastomer_in, s=s, g_ksi=g)
        critical = min(
            buckling(l_in=pad.length_in, w_in=pad.width_in, sways=not self.fixed),
            buckling(l_in=pad.width_in, w_in=pad.length_in, sways=False),
        )
        excess = g * s / critical
        return Check(
            member=self.member,
            name="Pad stability",
            clause="LRFD 14.7.5.3.4",
            demand=stress_ksi * excess,
            capacity=g * s,
            unit="ksi",
            formula=f"σs max({'A' if self.fixed else '2A'} - B, 0) ≤ G S",
            working=f"{stress_ksi:.3f} × {excess:.3f} ≤ {g:.4f} × {s:.2f}",
            remedy=f"{ENLARGE} Or shorten the length of deck between joints.",
        )

    def _lift_off_cases(self, pad: Pad) -> list[tuple[float, float]]:
        """The lift-off index α and the rotation, on the lightest girder: with live load, and without it."""
        index = partial(lrfd.lift_off_index, g_ksi=self.moduli_ksi[1], s=pad.shape_factor, n=pad.rotating_layers)
        dead, live = max(self.min_dead_kip, 0.0) / pad.area_in2, self.live_kip / pad.area_in2
        cases = [(dead + f * live, self.static_rotation + f * self.cyclic_rotation) for f in (lrfd.CYCLIC_FACTOR, 0)]
        return [(index(stress_ksi=stress, rotation=rotation), rotation) for stress, rotation in cases]

    def unanchored_checks(self, pad: Pad) -> Iterator[Check]:
        """The checks that a pad with no anchorage neither slips nor walks out."""
        yield from super().unanchored_checks(pad)
        alpha, _ = min(self._lift_off_cases(pad))
        yield Check(
            member=self.member,
            name="Pad walking",
            clause="LRFD 14.7.5.4",
            demand=1.0,
            capacity=3 * alpha,
            unit="",
            formula="θs/n ≤ 3 εa/S, or 1 ≤ 3α with α = εa n/(S θs)",
            working=f"1 ≤ 3 × {alpha:.3f}",
            remedy=f"{_SOFTEN} Or set anchored = true.",
        )

    def anchored_checks(self, pad: Pad) -> Iterator[Check]:
        """The check of tension within a pad that is bonded to plates, and so cannot lift off."""
        g, s, n = self.moduli_ksi[1], pad.shape_factor, pad.rotating_layers
        tension, alpha, rotation = max(
            (lrfd.hydrostatic_stress_ksi(alpha=alpha, rotation=rotation, g_ksi=g, s=s, n=n), alpha, rotation)
            for alpha, rotation in self._lift_off_cases(pad)
        )
        yield Check(
            member=self.member,
            name="Pad hydrostatic tension",
            clause=_STRAINS,
            demand=tension,
            capacity=lrfd.MAX_HYDROSTATIC * g,
            unit="ksi",
            formula="3 G S³ (θs/n) Cα ≤ 2.25 G, with no tension where α ≥ 1/3",
            working=f"3 × {g:.4f} × {s:.2f}³ × {rotation:.4f}/{n} × Cα({alpha:.3f}) ≤ 2.25 × {g:.4f}",
            remedy=_SOFTEN,
        )
