"""The top and bottom bars of a cap, for negative and positive moment: their checks, and the lightest that pass."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import ceil

import numpy as np

from spanwright.calc.checks import all_met, at_least, at_most, rule_value
from spanwright.calc.concrete.bar_options import counted
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.concrete.flexure import crack_control_checks, flexure_checks, hook_check
from spanwright.calc.lrfd import reinforced, torsion
from spanwright.calc.search import first_passing
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT, POSITIVE_MOMENT
from spanwright.calc.supports.caps.cap_section import BAR_LABELS, CapSection
from spanwright.calc.supports.caps.cap_struts import AnchoredForce, StrutModel
from spanwright.design.fields import Counted
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2

# These steer the search, and are usual practice or estimates of cost. None is a limit of the specification.
_SIZES = range(6, 12)
_MIN_BARS = 4  # in a face
_MAX_WIDTH_PER_BAR_IN = 10.0
_PLACING_COST_IN2 = 0.15  # the steel that costs as much as one more bar to place
_SECOND_LAYER_COST = 1.2  # of steel in two layers, as a multiple of the same in one
_BETWEEN_PILES_SIZE = 5  # of the short bars between piles, which only spread the cracks
_MIN_BETWEEN_PILES_SPACING_IN = 4.0


@dataclass(frozen=True, eq=False)
class CapMainBars:
    """The main bars of one face of a cap. Those of the bottom are chosen after those of the `top`."""

    section: CapSection
    struts: StrutModel
    face: int
    top: Counted | None = None
    stated_between_piles: Counted | None = None

    def design(self, stated: Counted | None) -> tuple[Counted, list[Check]]:
        """The stated bars, or the cheapest that pass; and their checks."""
        return first_passing([stated] if stated else self._options(), self.checks)

    def _min_steel_in2(self) -> float:
        """A lower bound on the steel that flexure and the ties need."""
        cap, basis, factored_kipft = self.section, self.section.context.basis, self.section.loads.factored_kipft
        at = int((factored_kipft[self.face] / cap.beam.h_in).argmax())
        h_in, mu_kipft = float(cap.beam.h_in[at]), float(factored_kipft[self.face][at])
        minimum = reinforced.minimum_moment_kipft(
            mu_kipft=mu_kipft, s_in3=cap.b_in * h_in**2 / 6, fc_ksi=basis.fc_ksi, fy_ksi=basis.fy_ksi
        )
        for_flexure_in2 = reinforced.required_steel_in2(
            mu_kipft=max(mu_kipft, minimum),
            d_in=h_in - cap.inset_in(_SIZES[0]),
            b_in=cap.b_in,
            fc_ksi=basis.fc_ksi,
            fy_ksi=basis.fy_ksi,
        )
        return max(for_flexure_in2, self.struts.min_tie_in2(self.face))

    def _options(self) -> list[Counted]:
        """The even numbers of bars that fit and could be enough, the cheapest first; or else the dearest alone."""
        cap, needed_in2, options = self.section, self._min_steel_in2(), list[tuple[float, int, int]]()
        for size in _SIZES:
            per_layer, bar_in2 = cap.bars_per_layer(self.face, size), BARS[size].area_in2
            max_count = max(2, per_layer) * cap.layers
            min_count = min(max_count, max(_MIN_BARS, cap.b_in / _MAX_WIDTH_PER_BAR_IN, needed_in2 / bar_in2))
            for count in range(min(2 * ceil(min_count / 2), max_count), max_count + 1, 2):
                cost = (count * bar_in2 + _PLACING_COST_IN2 * count) * (_SECOND_LAYER_COST if count > per_layer else 1)
                options.append((cost, size, count))
        ranked = [counted(count, size) for _, size, count in sorted(options)]
        return [bars for bars in ranked if area_in2(bars) >= needed_in2] or ranked[-1:]

    def checks(self, bars: Counted) -> Iterator[Check]:
        """Every check of some bars in this face, each made only when it is asked for."""
        cap, face, as_in2, label = self.section, self.face, area_in2(bars), BAR_LABELS[self.face]
        beam, basis, mu_kipft, d_in = cap.beam, cap.context.basis, cap.loads.factored_kipft[face], self._depths_in(bars)
        a_in = reinforced.block_depth_in(as_in2=as_in2, b_in=cap.b_in, fc_ksi=basis.fc_ksi, fy_ksi=basis.fy_ksi)
        dv_in = reinforced.shear_depths_in(de_in=d_in, a_in=a_in, h_in=beam.h_in)
        at = int((mu_kipft / dv_in).argmax())
        yield from flexure_checks(
            basis,
            label,
            mu_kipft=mu_kipft[at],
            as_in2=as_in2,
            b_in=cap.b_in,
            d_in=float(d_in[at]),
            h_in=float(beam.h_in[at]),
            location=beam.location(at),
        )
        bending_kip = torsion.bending_tension_kip(mu_kipft=mu_kipft, dv_in=dv_in)
        yield beam.longitudinal_tension_check(label, bending_kip=bending_kip, dv_in=dv_in, as_in2=as_in2)
        max_count = cap.layers * cap.bars_per_layer(face, bars.size)
        remedy = "Use fewer and larger bars, more layers or a wider cap."
        yield at_most(f"Room for {label}", "LRFD 5.10.3.1", bars.count, max_count, "", remedy)
        yield from self.crack_control(bars)[1]
        min_kipft, max_kipft = self._fatigue_kipft
        yield beam.fatigue_check(label, min_kipft=min_kipft, max_kipft=max_kipft, d_in=d_in, dv_in=dv_in, as_in2=as_in2)
        yield from self.struts.tie_checks(face, bars, self.top or bars)
        yield from self._hook_checks(bars, bending_kip)

    @cached_property
    def _fatigue_kipft(self) -> Array:
        """The least and the greatest Fatigue I moment at each section, positive where it puts this face in tension."""
        return np.sort(self.face * np.array(self.section.loads.fatigue_kipft), axis=0)

    def _depths_in(self, bars: Counted) -> Array:
        """The effective depth d at each section."""
        return np.maximum(self.section.beam.h_in - self.section.centroid_in(self.face, bars), 1.0)

    def crack_control(self, bars: Counted) -> tuple[Counted | None, list[Check]]:
        """The fewest short bars between the piles that control the cracks, if any are needed; and the checks."""
        cap, face, d_in = self.section, self.face, self._depths_in(bars)
        service_kipft = cap.loads.service_kipft[face]
        at = int((service_kipft / d_in).argmax())

        def checks_with(between_piles: Counted | None) -> list[Check]:
            spacings_in = cap.spacings_in(face, bars, between_piles)
            checks = crack_control_checks(
                cap.context.basis,
                BAR_LABELS[face],
                ms_kipft=service_kipft[at],
                as_in2=area_in2(bars),
                b_in=cap.b_in,
                d_in=float(d_in[at]),
                h_in=float(cap.beam.h_in[at]),
                dc_in=cap.inset_in(bars.size, face),
                spacing_in=max(spacings_in),
                max_ksi=rule_value(cap.context.standard, "cap.service_stress", "ksi"),
            )
            if between_piles:
                db_in = BARS[max(bars.size, between_piles.size)].diameter_in
                clear_in, min_clear_in = min(spacings_in) - db_in, reinforced.min_clear_spacing_in(db_in=db_in)
                remedy = "Use fewer bars between the piles."
                checks.append(at_least("Room between piles", "LRFD 5.10.3.1", clear_in, min_clear_in, "in", remedy))
            return checks

        checks = checks_with(self.stated_between_piles)
        if self.stated_between_piles or all_met(checks) or face == NEGATIVE_MOMENT or not cap.piles_part_bottom_bars:
            return self.stated_between_piles, checks
        max_spaces = int(max(cap.spacings_in(face, bars)) / _MIN_BETWEEN_PILES_SPACING_IN)
        options = [None, *(counted(count, _BETWEEN_PILES_SIZE) for count in range(1, max_spaces))]
        return first_passing(options, checks_with)

    def _hook_checks(self, bars: Counted, bending_kip: Array) -> list[Check]:
        """The governing check of the development length of the hooks at the ends of the cap, if they hold any force.

        They hold the force at each face of the end columns or piles, and at the outer nodes of the ties.
        """
        cap, face, bearers = self.section, self.face, self.section.loads.bearers
        if face == POSITIVE_MOMENT and cap.shape.level_x_ft:
            return []  # a hammerhead's bottom bars are in compression
        inset_in = (cap.hook_insets_in(self.top, bars) if self.top else cap.hook_insets_in(bars))[-1]
        forces = self.struts.anchored_forces(face, bars, self.top or bars)
        for end, inward in ((0, 1), (1, -1)):
            for way in (-1, 1):
                x_ft = float(bearers.x_ft[-end]) + inward * way * bearers.half_ft[0]
                nearest = np.abs(cap.loads.x_ft - x_ft).argmin()
                forces.append(AnchoredForce(x_ft, end, float(bending_kip[nearest]), is_tie=False))
        basis, yield_kip = cap.context.basis, area_in2(bars) * cap.context.basis.fy_ksi

        def check_of(force: AnchoredForce) -> Check:
            available_in, stressed = (
                cap.hook_length_in(force.x_ft, force.end, inset_in),
                min(1.0, force.kip / yield_kip),
            )
            return hook_check(basis, BAR_LABELS[face], bars.size, available_in, cap.bar_cover_in, stressed)

        checked = [(check_of(force), force) for force in forces if force.kip > 0]
        if not checked:
            return []
        check, force = max(reversed(checked), key=lambda pair: pair[0].demand - pair[0].capacity)
        check = check.amended(location=cap.location(force.x_ft))
        if force.is_tie:
            return [check.amended(clause="LRFD 5.8.2.4.2, 5.10.8.2.4", mode=ConcreteFailure.TIE)]
        return [check]
