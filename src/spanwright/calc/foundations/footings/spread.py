"""The ground under a spread footing: bearing, eccentricity and sliding. LRFD 10.6.3."""

from typing import NamedTuple

import numpy as np

from spanwright.calc.checks import at_least
from spanwright.calc.foundations.footings.loads import FootingLoads, FootingSize, LimitStateLoads
from spanwright.calc.foundations.footings.sizing import (
    CheckedPlan,
    FootingPlan,
    FootingReactions,
    PlanBounds,
    SoilOrPiles,
    every_combination,
)
from spanwright.calc.foundations.footings.springs import FootingSprings
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import foundations
from spanwright.calc.lrfd.reinforced import PHI_EXTREME
from spanwright.calc.search import choices, steps, worst
from spanwright.design.fields import resolved
from spanwright.design.supports.footings import Spread
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

_STRIP_COUNT = 40  # into which the pressure is divided, each way
_STRIPS = (np.arange(_STRIP_COUNT) + 0.5) / _STRIP_COUNT - 0.5  # their centres, as fractions of the side
_TINY_KIP = 1e-6  # stands for the load on a footing that lifts off
# The sizes that the design tries, by usual practice.
_WIDTHS_FT = steps(5.0, 40.0, 0.5)
_MAX_EXTRA_LENGTH_FT = 30  # past the least that its columns need
_ENLARGE = "Enlarge the footing, or use piles."


class _BaseForces(NamedTuple):
    """What a footing puts on the ground in each case."""

    p_kip: Array
    ex_ft: Array  # the eccentricities of that load, as magnitudes
    ey_ft: Array
    pressure_ksf: Array
    sliding_kip: Array  # the horizontal force, with the twist in plan


class BearingStratum(SoilOrPiles):
    """Soil or rock under a spread footing. `spec` is its table with the standard's defaults filled in."""

    embedment_in = 0.0

    def __init__(self, site: FoundationSite, spec: Spread) -> None:
        self._site, standard = site, site.standard
        self.spec = spec.replace(friction=spec.friction or standard.number("footing.friction"), rock=bool(spec.rock))
        self._settlement_ft = standard.quantity("footing.settlement_at_resistance", "ft")
        self._bearing_phi = standard.number("footing.bearing_phi")
        self._sliding_phi = standard.number("footing.sliding_phi")
        self._max_eccentricity = foundations.max_eccentricity_ratio(on_rock=bool(spec.rock))

    def plans(self, loads: FootingLoads, bounds: PlanBounds) -> Array:
        """Every usual width and length. A wall's footing is no longer than the wall."""
        max_length_ft = bounds.min_length_ft + (0 if loads.members.wall else _MAX_EXTRA_LENGTH_FT)
        lengths_ft, widths_ft = every_combination(
            list(choices(bounds.spec.length_ft, steps(bounds.min_length_ft, max_length_ft, 1.0))),
            list(choices(bounds.spec.width_ft, _WIDTHS_FT)),
        )
        rest = np.zeros((len(widths_ft), len(FootingPlan._fields) - 2))
        return bounds.completed(loads, np.column_stack([bounds.lengths_ft(lengths_ft), widths_ft, rest]))

    def _base_forces(self, loads: FootingLoads, size: FootingSize) -> _BaseForces:
        forces = loads.resultant(size)
        p_kip = np.maximum(forces.p, _TINY_KIP)
        ex_ft, ey_ft = np.abs(forces.mx) / p_kip, np.abs(forces.my) / p_kip
        pressure = foundations.peak_pressure_ksf if self.spec.rock else foundations.bearing_pressure_ksf
        twist_kip = loads.twist_kipft(size) / foundations.friction_radius_ft(l_ft=size.length_ft, b_ft=size.width_ft)
        return _BaseForces(
            p_kip=p_kip,
            ex_ft=ex_ft,
            ey_ft=ey_ft,
            pressure_ksf=pressure(p_kip=p_kip, ex_ft=ex_ft, ey_ft=ey_ft, l_ft=size.length_ft, b_ft=size.width_ft),
            sliding_kip=np.hypot(np.hypot(forces.hx, forces.hy), twist_kip),
        )

    def pressures_ksf(self, loads: FootingLoads, size: FootingSize) -> Array:
        """The bearing pressure in each case."""
        return self._base_forces(loads, size).pressure_ksf

    def _sliding_phis(self, loads: FootingLoads) -> Array:
        """The resistance factor for sliding in each case. LRFD 10.5.5.3.3."""
        return np.where(loads.extreme, PHI_EXTREME, self._sliding_phi)

    def _resistances_ksf(self, loads: FootingLoads) -> Array:
        """The bearing resistance in each case: factored as stated, or nominal in an extreme event. LRFD 10.5.5.3.3."""
        return self.spec.resistance_ksf / np.where(loads.extreme, self._bearing_phi, 1.0)

    def screened_ratios(
        self, loads: FootingLoads, plans: FootingPlan, thickness_ft: float, *, service: bool = False
    ) -> Array:
        """The greatest ratio of bearing, eccentricity and sliding, plan by case."""
        base = self._base_forces(loads, plans.size(thickness_ft))
        if service:
            return base.pressure_ksf / (self.spec.service_resistance_ksf or np.inf)
        bearing = base.pressure_ksf / self._resistances_ksf(loads)
        eccentricity = np.maximum(base.ex_ft / plans.length_ft, base.ey_ft / plans.width_ft) / self._max_eccentricity
        sliding = base.sliding_kip / (self._sliding_phis(loads) * resolved(self.spec.friction) * base.p_kip)
        return np.maximum.reduce([bearing, eccentricity, sliding])

    def springs(self, plan: FootingPlan) -> FootingSprings:
        """Strips of ground that settle by the standard's amount under their factored resistance."""
        modulus_kcf = self.spec.resistance_ksf / self._settlement_ft
        return FootingSprings(plan.length_ft * _STRIPS, modulus_kcf * plan.width_ft * plan.length_ft / _STRIP_COUNT)

    def reactions(
        self, loads: FootingLoads, plan: FootingPlan, thickness_ft: float
    ) -> tuple[FootingReactions, FootingReactions]:
        """The forces on strips of ground, from a linear pressure that the footing's bending may shift. LRFD 10.6.5."""
        forces = loads.resultant(plan.size(thickness_ft))
        p_kip = np.maximum(forces.p, _TINY_KIP)

        def on_strips(side_ft: float, moment_kipft: Array) -> FootingReactions:
            at_ft = side_ft * _STRIPS
            kip = foundations.strip_reactions_kip(p_kip=p_kip, e_ft=moment_kipft / p_kip, b_ft=side_ft, at_ft=at_ft)
            return FootingReactions(at_ft, side_ft / _STRIP_COUNT, kip)

        along, across = on_strips(plan.length_ft, forces.mx), on_strips(plan.width_ft, forces.my)
        if loads.shift_kip is None:
            return along, across
        # The ground neither pulls nor passes its resistance, so each case takes only as much of the shift as allows.
        effective_width_ft = np.maximum(plan.width_ft - 2 * np.abs(forces.my) / p_kip, 0.0)
        resistance_kip = self.spec.resistance_ksf * along.line_width_ft * effective_width_ft
        max_shift_kip = np.where(loads.shift_kip < 0, along.kip, np.maximum(resistance_kip[:, None] - along.kip, 0.0))
        fraction = (max_shift_kip / np.maximum(np.abs(loads.shift_kip), 1e-9)).min(axis=1, keepdims=True)
        return along._replace(kip=along.kip + np.minimum(1.0, fraction) * loads.shift_kip), across

    def _check(self, loads: LimitStateLoads, plan: FootingPlan, thickness_ft: float) -> CheckedPlan:
        strength, size = loads.strength, plan.size(thickness_ft)
        base = self._base_forces(strength, size)
        checks = [
            self._bearing_check("Bearing", "LRFD 10.6.3.1", strength, base, plan, self._resistances_ksf(strength))
        ]
        if self.spec.service_resistance_ksf:
            service, in_service = loads.service, self._base_forces(loads.service, size)
            allowed_ksf = np.full(len(service.extreme), self.spec.service_resistance_ksf)
            checks.append(
                self._bearing_check("Service bearing", "LRFD 10.6.2.6", service, in_service, plan, allowed_ksf)
            )
        checks += [
            self._eccentricity_check("along", strength, base.p_kip, base.ex_ft, plan.length_ft),
            self._eccentricity_check("across", strength, base.p_kip, base.ey_ft, plan.width_ft),
            self._sliding_check(strength, base),
        ]
        return CheckedPlan(plan, loads, checks, bearing_ksf=float(base.pressure_ksf[~strength.extreme].max()))

    def _bearing_check(
        self, name: str, clause: str, loads: FootingLoads, base: _BaseForces, plan: FootingPlan, resistances_ksf: Array
    ) -> Check:
        (case,) = worst(base.pressure_ksf / resistances_ksf)
        resistance_ksf = float(resistances_ksf[case])
        formula, working = "P / ((L - 2 ex)(B - 2 ey)) ≤ qR", "{} / (({} - 2 × {})({} - 2 × {})) ≤ {}"
        if self.spec.rock:
            formula, working = "peak of a linear pressure ≤ qR", "peak of {} on {} at {} by {} at {} ≤ {}"
        lengths_ft = (plan.length_ft, base.ex_ft[case], plan.width_ft, base.ey_ft[case])
        return Check(
            name=name,
            clause=clause,
            location=loads.name(case),
            demand=base.pressure_ksf[case],
            capacity=resistance_ksf,
            unit="ksf",
            formula=formula,
            working=working,
            terms=((base.p_kip[case], "kip"), *((length, "ft") for length in lengths_ft), (resistance_ksf, "ksf")),
            remedy=_ENLARGE,
        )

    def _eccentricity_check(self, way: str, loads: FootingLoads, p_kip: Array, e_ft: Array, side_ft: float) -> Check:
        (case,), k = worst(e_ft), self._max_eccentricity
        return Check(
            name=f"Eccentricity {way} the support",
            clause="LRFD 10.6.3.3",
            location=loads.name(case),
            demand=e_ft[case],
            capacity=k * side_ft,
            unit="ft",
            formula="Mu / Pu ≤ k B",
            working="{} / {} ≤ {} × {}",
            terms=((e_ft[case] * p_kip[case], "kip-ft"), (p_kip[case], "kip"), (k, ""), (side_ft, "ft")),
            remedy=_ENLARGE,
        )

    def _sliding_check(self, loads: FootingLoads, base: _BaseForces) -> Check:
        phis, friction = self._sliding_phis(loads), resolved(self.spec.friction)
        (case,) = worst(base.sliding_kip / base.p_kip / phis)
        return Check(
            name="Sliding",
            clause="LRFD 10.6.3.4",
            location=loads.name(case),
            demand=base.sliding_kip[case],
            capacity=phis[case] * friction * base.p_kip[case],
            unit="kip",
            formula="√(Hu² + (Tu/r)²) ≤ φ tan δ Pu, with r the mean radius of the base",
            working="{} ≤ {} × {} × {}",
            terms=((base.sliding_kip[case], "kip"), (phis[case], ""), (friction, ""), (base.p_kip[case], "kip")),
            remedy=_ENLARGE,
        )

    def depth_checks(self, bottom_ft: float) -> list[Check]:
        """Checks that the base is below the scour, which must be stated for a footing on soil in a stream."""
        ground, scour_ft, clause = self._site.ground, self.spec.scour_elevation_ft, "LRFD 2.6.4.4.2, 10.6.1.2"
        if scour_ft is not None:
            base_depth_ft, scour_depth_ft = ground.finished_ft - bottom_ft, ground.finished_ft - scour_ft
            remedy = "Lower the footing, or use piles."
            return [at_least("Base below scour", clause, base_depth_ft, scour_depth_ft, "ft", remedy)]
        if self.spec.rock or not ground.in_stream:
            return []
        return [
            Check(
                name="Scour stated",
                clause=clause,
                demand=1,
                capacity=0,
                unit="",
                formula="spread footings on soil in a stream with no stated scour = 0",
                working="{} = 0",
                terms=((1, ""),),
                remedy=f"State {self._site.key}.spread.scour_elevation from the hydraulic report, "
                "or rock = true if it bears on rock that resists scour; or use piles.",
                detailing=True,
            )
        ]
