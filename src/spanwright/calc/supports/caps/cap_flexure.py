"""The top and bottom bars of a cap: their limits, and the search for the lightest that meet them."""

from dataclasses import dataclass
from math import ceil

import numpy as np

from spanwright.calc.checks import all_met, at_least, at_most, rule_value
from spanwright.calc.concrete.bar_options import counted
from spanwright.calc.concrete.flexure import crack_control_checks, flexure_checks, hook_check
from spanwright.calc.lrfd import reinforced, torsion
from spanwright.calc.search import first_passing
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT
from spanwright.calc.supports.caps.cap_section import FACES, CapSection
from spanwright.calc.supports.caps.cap_struts import StrutModel
from spanwright.design.fields import Counted
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2

_SIZES = range(6, 12)
_FEWEST = 4  # bars in a face
_WIDEST_IN = 10.0  # of the cap for each bar
_PLACING_IN2 = 0.15  # the steel that one more bar to place is worth
_SECOND_LAYER = 1.2  # what steel in two layers costs, beside the same in one
_BETWEEN_SIZE = 5  # of the short bars between piles, which only spread the cracks
_BETWEEN_SPACING_IN = 4.0  # the closest that the design sets them


@dataclass(frozen=True, eq=False)
class CapMainBars:
    """The bars of one face. Those of the bottom are chosen after those of the `top`."""

    section: CapSection
    struts: StrutModel
    face: int
    top: Counted | None = None
    given_between: Counted | None = None

    def design(self, given: Counted | None) -> tuple[Counted, list[Check]]:
        return first_passing([given] if given else self._options(), self.limits)

    def _options(self) -> list[Counted]:
        """The lightest first, from those that flexure and the ties could allow."""
        cap, context, face = self.section, self.section.context, self.face
        moment = cap.loads.factored_kipft[face]
        at = int((moment / cap.h_in).argmax())
        h, mu = float(cap.h_in[at]), float(moment[at])
        mu = max(mu, reinforced.minimum_moment_kipft(mu_kipft=mu, s_in3=cap.b_in * h**2 / 6, fc_ksi=context.fc_ksi))
        needed = reinforced.required_steel_in2(
            mu_kipft=mu, d_in=h - cap.inset_in(_SIZES[0]), b_in=cap.b_in, fc_ksi=context.fc_ksi, fy_ksi=context.fy_ksi
        )
        needed = max(needed, self.struts.min_tie_in2(face))
        rooms, options = {size: cap.room(face, size) for size in _SIZES}, []
        for size in _SIZES:
            maximum = max(2, rooms[size]) * cap.layers
            fewest = min(maximum, max(_FEWEST, cap.b_in / _WIDEST_IN, needed / BARS[size].area_in2))
            options += [counted(count, size) for count in range(min(2 * ceil(fewest / 2), maximum), maximum + 1, 2)]

        def cost(bars: Counted) -> float:
            return (area_in2(bars) + _PLACING_IN2 * bars.count) * (
                _SECOND_LAYER if bars.count > rooms[bars.size] else 1
            )

        options.sort(key=cost)
        return [bars for bars in options if area_in2(bars) >= needed] or options[-1:]

    def limits(self, bars: Counted) -> list[Check]:
        cap, face, area, name = self.section, self.face, area_in2(bars), FACES[self.face]
        context, factored = cap.context, cap.loads.factored_kipft[face]
        d = self._depths_in(bars)
        a = reinforced.block_depth_in(as_in2=area, b_in=cap.b_in, fc_ksi=context.fc_ksi, fy_ksi=context.fy_ksi)
        dv = reinforced.shear_depths_in(de_in=d, a_in=a, h_in=cap.h_in)
        at, remedy = int((factored / dv).argmax()), "Use fewer and larger bars, more layers or a wider cap."
        place = cap.place(cap.loads.x_ft[at])
        bending = torsion.bending_tension_kip(mu_kipft=factored, dv_in=dv)
        return [
            *flexure_checks(
                context.basis, name, mu_kipft=factored[at], unit="kip-ft", location=place, **self._size(bars, at)
            ),
            self._tension_limit(bending, dv, area),
            at_most(
                f"Room for {name}", "LRFD 5.10.3.1", bars.count, cap.layers * cap.room(face, bars.size), "", remedy
            ),
            *self.crack_control(bars)[1],
            self._fatigue_limit(bars, dv),
            *self.struts.tie_limits(face, bars, self.top or bars),
            *self._anchorage_limits(bars, bending),
        ]

    def _depths_in(self, bars: Counted) -> Array:
        return np.maximum(self.section.h_in - self.section.centroid_in(self.face, bars), 1.0)

    def _size(self, bars: Counted, at: int) -> dict[str, float]:
        cap = self.section
        d_in = float(self._depths_in(bars)[at])
        return {"as_in2": area_in2(bars), "b_in": cap.b_in, "d_in": d_in, "h_in": float(cap.h_in[at])}

    def crack_control(self, bars: Counted) -> tuple[Counted | None, list[Check]]:
        """The fewest short bars between the piles with which the cracks are controlled, and the limits with them."""
        cap, face = self.section, self.face
        service = cap.loads.service_kipft[face]
        at = int((service / self._depths_in(bars)).argmax())
        size = self._size(bars, at)

        def limits(between: Counted | None) -> list[Check]:
            spacings = cap.spacings_in(face, bars, between)
            found = crack_control_checks(
                cap.context.basis,
                FACES[face],
                ms_kipft=service[at],
                dc_in=cap.inset_in(bars.size, face),
                spacing_in=max(spacings),
                max_ksi=rule_value(cap.context.standard, "cap.service_stress", "ksi"),
                **size,
            )
            if between:
                db = BARS[max(bars.size, between.size)].diameter_in
                minimum, remedy = reinforced.min_clear_spacing_in(db_in=db), "Use fewer bars between the piles."
                found.append(at_least("Room between piles", "LRFD 5.10.3.1", min(spacings) - db, minimum, "in", remedy))
            return found

        found = limits(self.given_between)
        if self.given_between or all_met(found) or face == NEGATIVE_MOMENT or not cap.meets_piles:
            return self.given_between, found
        maximum = int(max(cap.spacings_in(face, bars)) / _BETWEEN_SPACING_IN)
        return first_passing([None, *(counted(count, _BETWEEN_SIZE) for count in range(1, maximum))], limits)

    def _tension_limit(self, bending: Array, dv: Array, area: float) -> Check:
        cap, (width, height) = self.section, self.section.core_in
        tension = torsion.longitudinal_tension_kip(
            bending_kip=bending,
            vu_kip=cap.loads.shear_kip,
            vc_kip=cap.vc_kip(dv),
            twisting_kip=torsion.twisting_tension_kip(tu_kipin=cap.torsion_kipin, b_in=width, h_in=height),
        )
        at, fy = int(np.lexsort((bending, tension.round(6)))[-1]), cap.context.fy_ksi
        return Check(
            name=f"Tension with shear and torsion, {FACES[self.face]}",
            clause="LRFD 5.7.3.5, 5.7.3.6.3",
            demand=tension[at],
            capacity=area * fy,
            unit="kip",
            formula="Mu/(φ dv) + √((Vu/φ - Vs/2)² + (0.45 ph Tu/(2 Ao φ))²), to the peak's value, ≤ As fy",
            working="{} + {} ≤ {} × {}",
            terms=((bending[at], "kip"), (tension[at] - bending[at], "kip"), (area, "in2"), (fy, "ksi")),
            remedy="Use more steel, or a deeper cap.",
            location=cap.place(cap.loads.x_ft[at]),
        )

    def _fatigue_limit(self, bars: Counted, dv: Array) -> Check:
        """The whole range of moment is taken on the cracked section, wherever some of it pulls these bars."""
        cap, context = self.section, self.section.context
        minimum, maximum = np.sort(self.face * np.array(cap.loads.fatigue_kipft), axis=0)
        swing = (maximum - minimum) * (maximum > 0)
        at = int((swing / dv).argmax())
        size = {name: value for name, value in self._size(bars, at).items() if name != "h_in"}
        per_kipft = reinforced.steel_stress_ksi(m_kipft=1.0, n=context.n, **size)
        stress, fmin = per_kipft * swing[at], per_kipft * max(0.0, minimum[at])
        threshold = reinforced.fatigue_threshold_ksi(fmin_ksi=fmin, fy_ksi=context.fy_ksi, edition=context.job.edition)
        return Check(
            name=f"Fatigue, {FACES[self.face]}",
            clause="LRFD 5.5.3.2",
            demand=stress,
            capacity=threshold,
            unit="ksi",
            formula="γ Δf ≤ (ΔF)TH at fmin",
            working="{} from a range of {} ≤ {} at {}",
            terms=((stress, "ksi"), (swing[at], "kip-ft"), (threshold, "ksi"), (fmin, "ksi")),
            remedy="Use more steel, or a deeper cap.",
            location=f"{cap.place(cap.loads.x_ft[at])}, Fatigue I",
        )

    def _anchorage_limits(self, bars: Counted, bending: Array) -> list[Check]:
        """Hooks at the ends, for the force at the inner face of the end bearers and at the outer nodes of the ties."""
        cap, face, bearers = self.section, self.face, self.section.loads.bearers
        if face == POSITIVE_MOMENT and cap.shape.level_x_ft:
            return []  # a hammerhead's bottom bars are in compression
        inset = cap.hook_insets_in(self.top, bars)[-1] if self.top else cap.hook_insets_in(bars)[-1]
        pulls = self.struts.anchored(face, bars, self.top or bars)
        for end, inward in ((0, 1), (1, -1)):
            for way in (-1, 1):
                x = float(bearers.x_ft[-end]) + inward * way * bearers.half_ft[0]
                pulls.append((x, end, float(bending[np.abs(cap.loads.x_ft - x).argmin()]), "LRFD 5.10.8.2.4"))
        strength = area_in2(bars) * cap.context.fy_ksi
        limits = [
            hook_check(
                cap.context.basis,
                FACES[face],
                bars.size,
                cap.hook_room_in(x, end, inset),
                cap.cover_in,
                min(1.0, force / strength),
            ).amended(clause=clause, location=cap.place(x))
            for x, end, force, clause in pulls
            if force > 0
        ]
        return sorted(limits, key=lambda limit: limit.demand - limit.capacity)[-1:]
