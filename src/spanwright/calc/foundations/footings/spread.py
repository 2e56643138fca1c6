"""The ground under a spread footing."""

import numpy as np

from spanwright.calc.checks import at_least
from spanwright.calc.foundations.footings.loads import FootingLoads, FootingSize, LimitStateLoads
from spanwright.calc.foundations.footings.sizing import (
    CheckedPlan,
    FootingPlan,
    FootingReactions,
    PlanBounds,
    SoilOrPiles,
    grid,
)
from spanwright.calc.foundations.footings.springs import FootingSprings
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import foundations
from spanwright.calc.search import choices, steps, worst
from spanwright.design.fields import resolved
from spanwright.design.supports.footings import Spread
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

_STRIPS = (np.arange(40) + 0.5) / 40 - 0.5


class BearingStratum(SoilOrPiles):
    """Soil or rock under a spread footing. LRFD 10.6.3."""

    embedment_in = 0.0

    def __init__(self, site: FoundationSite, spec: Spread) -> None:
        self._setting, standard = site, site.standard
        self.spec = spec.replace(friction=spec.friction or standard.number("footing.friction"), rock=bool(spec.rock))
        self._settlement_ft = standard.quantity("footing.settlement_at_resistance", "ft")
        self._bearing_phi = standard.number("footing.bearing_phi")
        self._phi = standard.number("footing.sliding_phi")
        self._reach = 0.45 if spec.rock else 1 / 3  # of the resultant from the centre. LRFD 10.6.3.3

    def plans(self, standing: FootingLoads, bounds: PlanBounds) -> Array:
        longest = bounds.min_length_ft + (0 if standing.site.ground.toe_side else 30)
        length, width = grid(
            list(choices(bounds.spec.length_ft, steps(bounds.min_length_ft, longest, 1.0))),
            list(choices(bounds.spec.width_ft, steps(5.0, 40.0, 0.5))),
        )
        return bounds.placed(standing, np.column_stack([bounds.lengths_ft(length), width, np.zeros((len(width), 5))]))

    def _measures(self, standing: FootingLoads, size: FootingSize) -> dict[str, Array]:
        forces = standing.resultant(size)
        p = np.maximum(forces.p, 1e-6)
        ex, ey = np.abs(forces.mx) / p, np.abs(forces.my) / p
        pressure = foundations.bearing_pressure_ksf(
            p_kip=p, ex_ft=ex, ey_ft=ey, l_ft=size.length_ft, b_ft=size.width_ft
        )
        if self.spec.rock:
            # On rock the pressure is linear, and its peak is what counts. LRFD 10.6.1.4.
            peaks = [
                np.where(e <= 1 / 6, 1 + 6 * e, 4 / np.maximum(3 - 6 * e, 0.01))
                for e in (ex / size.length_ft, ey / size.width_ft)
            ]
            pressure = p / (size.length_ft * size.width_ft) * peaks[0] * peaks[1]
        twisting = standing.twist_kipft(size) / foundations.friction_radius_ft(l_ft=size.length_ft, b_ft=size.width_ft)
        return {"p": p, "ex": ex, "ey": ey, "q": pressure, "h": np.hypot(np.hypot(forces.hx, forces.hy), twisting)}

    def _sliding_phi(self, standing: FootingLoads) -> Array:
        """In each case. An extreme event has resistance factors of 1. LRFD 10.5.5.3.3."""
        return np.where(standing.extreme, 1.0, self._phi)

    def _resistances_ksf(self, standing: FootingLoads) -> Array:
        return self.spec.resistance_ksf / np.where(standing.extreme, self._bearing_phi, 1.0)

    def ratios(
        self, standing: FootingLoads, plans: FootingPlan, thickness_ft: float, *, service: bool = False
    ) -> Array:
        m, spec = self._measures(standing, plans.size(thickness_ft)), self.spec
        if service:
            return m["q"] / (spec.service_resistance_ksf or np.inf)
        off_centre = np.maximum(m["ex"] / plans.length_ft, m["ey"] / plans.width_ft) / self._reach
        sliding = m["h"] / (self._sliding_phi(standing) * resolved(spec.friction) * m["p"])
        return np.maximum.reduce([m["q"] / self._resistances_ksf(standing), off_centre, sliding])

    def springs(self, plan: FootingPlan) -> FootingSprings:
        modulus_kcf = self.spec.resistance_ksf / self._settlement_ft
        return FootingSprings(plan.length_ft * _STRIPS, modulus_kcf * plan.width_ft * plan.length_ft / len(_STRIPS))

    def reactions(
        self, standing: FootingLoads, plan: FootingPlan, thickness_ft: float
    ) -> tuple[FootingReactions, FootingReactions]:
        forces = standing.resultant(plan.size(thickness_ft))
        p = np.maximum(forces.p, 1e-6)
        along, across = (
            FootingReactions(
                side * _STRIPS,
                side / len(_STRIPS),
                foundations.strip_reactions_kip(p_kip=p, e_ft=moment / p, b_ft=side, at_ft=side * _STRIPS),
            )
            for side, moment in ((plan.length_ft, forces.mx), (plan.width_ft, forces.my))
        )
        if standing.shift_kip is None:
            return along, across
        # The ground neither pulls nor passes its resistance, so a case takes only as much of the shift as allows.
        maximum = (
            self.spec.resistance_ksf * along.spread_ft * np.maximum(plan.width_ft - 2 * np.abs(forces.my) / p, 0.0)
        )
        room = np.where(standing.shift_kip < 0, along.kip, np.maximum(maximum[:, None] - along.kip, 0.0))
        share = np.minimum(1.0, (room / np.maximum(np.abs(standing.shift_kip), 1e-9)).min(axis=1, keepdims=True))
        return along._replace(kip=along.kip + share * standing.shift_kip), across

    def check(self, loads: LimitStateLoads, plan: FootingPlan, thickness_ft: float) -> CheckedPlan:
        strength, service, _ = loads.states
        size, spec, larger = plan.size(thickness_ft), self.spec, "Enlarge the footing, or use piles."
        m = self._measures(strength, size)
        checks = [self._bearing("Bearing", "LRFD 10.6.3.1", strength, size, self._resistances_ksf(strength))]
        if spec.service_resistance_ksf:
            allowed = np.full(len(service.extreme), spec.service_resistance_ksf)
            checks.append(self._bearing("Service bearing", "LRFD 10.6.2.6", service, size, allowed))
        for name, e, side in (("along", m["ex"], plan.length_ft), ("across", m["ey"], plan.width_ft)):
            (at,) = worst(e)
            values = ((e[at] * m["p"][at], "kip-ft"), (m["p"][at], "kip"), (self._reach, ""), (side, "ft"))
            checks.append(
                Check(
                    name=f"Eccentricity {name} the support",
                    clause="LRFD 10.6.3.3",
                    demand=e[at],
                    capacity=self._reach * side,
                    unit="ft",
                    formula="Mu / Pu ≤ k B",
                    working="{} / {} ≤ {} × {}",
                    terms=values,
                    remedy=larger,
                    location=strength.name(at),
                )
            )
        phi = self._sliding_phi(strength)
        (at,), friction = worst(m["h"] / m["p"] / phi), resolved(spec.friction)
        values = ((m["h"][at], "kip"), (phi[at], ""), (friction, ""), (m["p"][at], "kip"))
        checks.append(
            Check(
                name="Sliding",
                clause="LRFD 10.6.3.4",
                demand=m["h"][at],
                capacity=phi[at] * friction * m["p"][at],
                unit="kip",
                formula="√(Hu² + (Tu/r)²) ≤ φ tan δ Pu, with r the mean radius of the base",
                working="{} ≤ {} × {} × {}",
                terms=values,
                remedy=larger,
                location=strength.name(at),
            )
        )
        return CheckedPlan(plan, loads, checks, bearing_ksf=float(m["q"][~strength.extreme].max()))

    def _bearing(
        self, name: str, clause: str, standing: FootingLoads, size: FootingSize, resistances_ksf: Array
    ) -> Check:
        m = self._measures(standing, size)
        (at,) = worst(m["q"] / resistances_ksf)
        resistance_ksf = float(resistances_ksf[at])
        formula, working = "P / ((L - 2 ex)(B - 2 ey)) ≤ qR", "{} / (({} - 2 × {})({} - 2 × {})) ≤ {}"
        if self.spec.rock:
            formula, working = "peak of a linear pressure ≤ qR", "peak of {} on {} at {} by {} at {} ≤ {}"
        lengths = (float(size.length_ft), m["ex"][at], float(size.width_ft), m["ey"][at])
        values = ((m["p"][at], "kip"), *((length, "ft") for length in lengths), (resistance_ksf, "ksf"))
        remedy = "Enlarge the footing, or use piles."
        return Check(
            name=name,
            clause=clause,
            demand=m["q"][at],
            capacity=resistance_ksf,
            unit="ksf",
            formula=formula,
            working=working,
            terms=values,
            remedy=remedy,
            location=standing.name(at),
        )

    def pressures_ksf(self, standing: FootingLoads, size: FootingSize) -> Array:
        """The bearing pressure in each case."""
        return self._measures(standing, size)["q"]

    def depth_checks(self, bottom_ft: float) -> list[Check]:
        """A footing on soil in a stream stands only if its base is below the scour."""
        site, scour = self._setting, self.spec.scour_elevation_ft
        name, clause = "Base below scour", "LRFD 2.6.4.4.2, 10.6.1.2"
        if scour is not None:
            depths = (site.ground.finished_ft - bottom_ft, site.ground.finished_ft - scour)
            return [at_least(name, clause, *depths, "ft", "Lower the footing, or use piles.")]
        if self.spec.rock or not site.ground.in_stream:
            return []
        remedy = (
            f"State {site.key}.spread.scour_elevation from the hydraulic report, "
            "or rock = true if it bears on rock that resists scour; or use piles."
        )
        formula = "spread footings on soil in a stream with no stated scour = 0"
        return [
            Check(
                name="Scour stated",
                clause=clause,
                demand=1,
                capacity=0,
                unit="",
                formula=formula,
                working="{} = 0",
                terms=((1, ""),),
                remedy=remedy,
                detailing=True,
            )
        ]
