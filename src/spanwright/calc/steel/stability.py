"""The girders of a unit as one system before the deck hardens: buckling, sway, and what their bracing must give."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanwright.calc.caching import cached_property
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.lrfd import steel_stability as clauses
from spanwright.calc.lrfd.steel_sections import ISection
from spanwright.calc.steel.analysis import SteelAnalysis
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.wind import pressures, sway
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

_CELLS = (np.arange(100) + 0.5) / 100
_GIRDER_FLEXIBILITY = 0.6  # of what a brace may have, that a design lets the girders use; the rest is the frame's


@dataclass(frozen=True, eq=False)
class BareSpan:
    """One span of a unit before its deck hardens, numbered within the unit.

    While plates are being sized, `continuous_girder` has other plates than the girder of `analysis`.
    """

    continuous_girder: ContinuousGirder
    analysis: SteelAnalysis
    span: int

    @property
    def name(self) -> str:
        """The span as the bridge numbers it."""
        return f"span {self.continuous_girder.unit[0] + self.span + 1}"

    @property
    def member(self) -> str:
        """The name under which its checks are listed."""
        return f"{self.name} bare steel"

    @property
    def length_in(self) -> float:
        """The length of the span."""
        return 12 * self.continuous_girder.spans_ft[self.span]

    @cached_property
    def _x_ft(self) -> Array:
        return self.continuous_girder.supports_ft[self.span] + self.continuous_girder.spans_ft[self.span] * _CELLS

    @cached_property
    def _plates(self) -> ISection:
        return self.continuous_girder.section(self._x_ft)

    @cached_property
    def _casting_kipft(self) -> Array:
        """The greatest and the least factored moment of all the girders together."""
        return np.array([np.interp(self._x_ft, self.analysis.points.x_ft, row) for row in self.analysis.unit_casting])

    @cached_property
    def mu_kipft(self) -> float:
        """The greatest size of the factored moment of all the girders together, which may be over a pier."""
        return float(abs(self.analysis.unit_casting[:, self.analysis.sections.span == self.span]).max())

    @cached_property
    def _effective_in4(self) -> Array:
        """The effective lateral inertia Ieff along the span, in positive and in negative moment."""
        return np.array([clauses.effective_inertia_in4(self._plates, side) for side in ("top", "bottom")])

    @cached_property
    def inertias_in4(self) -> tuple[float, float]:
        """The inertias Ieff and Ix of one girder, as means over the length in positive moment. LRFD C6.10.3.4.2."""
        positive_moment = self._casting_kipft[0] >= min(self._casting_kipft[0].max(), 0)
        return float(self._effective_in4[0, positive_moment].mean()), float(
            self._plates.properties.inertia_in4[positive_moment].mean()
        )

    @property
    def _cbs(self) -> float:
        return clauses.system_gradient(continuous=len(self.continuous_girder.spans) > 1)

    @property
    def _wg_in(self) -> float:
        framing = self.continuous_girder.framing
        return clauses.system_width_in(girders=framing.girder_count, spacing_in=12 * framing.spacing_ft)

    @cached_property
    def mgs_kipft(self) -> float:
        """The elastic buckling moment Mgs of all the girders as one system."""
        ieff, ix = self.inertias_in4
        return clauses.system_buckling_kipft(
            cbs=self._cbs, wg_in=self._wg_in, l_in=self.length_in, ieff_in4=ieff, ix_in4=ix
        )

    @property
    def sway_amplification(self) -> float:
        """The amplification of lateral bending under the wet deck. It grows no further once Mu fails its limit."""
        return 1 / (1 - min(self.mu_kipft / self.mgs_kipft, clauses.SYSTEM_SHARE) ** 2)

    @cached_property
    def ideal_bracing_kipin(self) -> float:
        """The ideal torsional stiffness of a brace, for the worst positive moment, or negative one at a frame."""
        continuous_girder, frames = (
            self.continuous_girder,
            np.array(self.continuous_girder.spans[self.span].cross_frames, float),
        )
        if not len(frames):
            return 0.0
        heaviest = self._casting_kipft * self.analysis.heaviest_share
        ideal = clauses.ideal_bracing_kipin(
            l_in=self.length_in,
            mu_kipft=np.array([heaviest[0].clip(min=0), heaviest[1].clip(max=0)]),
            braces=len(frames),
            ieff_in4=self._effective_in4,
        )
        return float(
            max(
                ideal[0].max(), np.interp(continuous_girder.supports_ft[self.span] + frames, self._x_ft, ideal[1]).max()
            )
        )

    @property
    def required_bracing_kipin(self) -> float:
        """The torsional stiffness that each brace must have."""
        framing = self.continuous_girder.framing
        factor = clauses.bracing_stiffness_factor(brace_in=framing.frame_depth_in, depth_in=framing.depth_in)
        return factor * self.ideal_bracing_kipin

    @property
    def girders_kipin(self) -> float:
        """The stiffness βg that the girders' own vertical bending leaves to a brace."""
        framing, ix = self.continuous_girder.framing, self.inertias_in4[1]
        return clauses.girder_system_kipin(
            girders=framing.girder_count, s_in=12 * framing.spacing_ft, l_in=self.length_in, ix_in4=ix
        )

    def checks(self) -> Iterator[Check]:
        """The checks of system buckling under the wet deck, and of lateral deflection in wind."""
        framing, (ieff, ix), key = (
            self.continuous_girder.framing,
            self.inertias_in4,
            "steel.erection.lateral_deflection",
        )
        width = (
            "wg between the exterior girders" if framing.girder_count <= 3 else "wg = √(N Σx²) for over three girders"
        )
        yield Check(
            member=self.member, name="System buckling under the wet deck", clause="LRFD 6.10.3.4.2",
            demand=self.mu_kipft, capacity=clauses.SYSTEM_SHARE * self.mgs_kipft, unit="kip-ft",
            formula=f"Σ Mu ≤ 0.7 Mgs = 0.7 Cbs π² wg E √(Ieff Ix)/L², with {width}",
            working=f"{self.mu_kipft:.0f} ≤ 0.7 × {self._cbs:g} π² × {self._wg_in:.1f} × 29000 "
            f"√({ieff:.0f} × {ix:.0f})/{self.length_in:.0f}²/12",
            remedy="Add a girder, space the girders wider, or widen the flanges.",
        )  # fmt: skip
        ksf, per_ksf, ratio = (
            pressures(framing).service,
            sway(self.continuous_girder).deflections_in[self.span],
            framing.standard.number(key),
        )
        yield Check(
            member=self.member, name="Lateral deflection in wind",
            clause=f"LRFD 4.6.2.7.3; {framing.standard.source(key)}",
            demand=float(ksf * per_ksf), capacity=self.length_in / ratio, unit="in", formula=f"Δ ≤ L/{ratio:g}",
            working=f"{ksf:.4f} ksf × {per_ksf:.1f} in/ksf ≤ {self.length_in:.0f}/{ratio:g}",
            remedy="Widen the flanges, or use a shallower web.",
        )  # fmt: skip

    @property
    def sizing_ratio(self) -> float:
        """The worst ratio of the span as a whole, which is over 1 where the flanges must be wider."""
        return max(
            self.required_bracing_kipin / self.girders_kipin / _GIRDER_FLEXIBILITY,
            *(check.ratio for check in self.checks()),
        )

    def wind_derivation(self) -> Derivation:
        """How the wind on the bare steel was found."""
        framing, wind, side_ft = (
            self.continuous_girder.framing,
            pressures(self.continuous_girder.framing),
            sway(self.continuous_girder).side_ft,
        )
        drag, guide = (
            framing.standard.number("steel.erection.wind_drag"),
            framing.standard.source("steel.erection.wind_speed_share"),
        )
        formula, line_klf = "γ 2.56e-6 (R V)² Kz G CD", wind.idle * wind.exposed * side_ft
        steps = (
            Step("Exposure coefficient, Kz", wind.kz, "", framing.standard.source("wind.exposure")),
            Step("Drag coefficient of the windward girder, CD", drag, ""),
            Step("Share of the design speed, R", framing.standard.number("steel.erection.wind_speed_share"), "", guide),
            Step("Factored pressure, inactive work zone", wind.idle, "ksf", "LRFD 3.4.2.1", formula),
            Step("Factored pressure, active work zone", wind.working, "ksf", "LRFD 3.4.2.1", "at the working speed"),
            Step("Pressure for deflection", wind.service, "ksf", "", "the same at the speed of Service I, unfactored"),
            Step("Drag on all the girders, over that on the first", wind.exposed, ""),
            Step("Factored load on all the girders", line_klf, "klf", "", "P × drag × depth",
                 f"{wind.idle:.4f} × {wind.exposed:.2f} × {side_ft:.2f}"),
        )  # fmt: skip
        return Derivation(member=self.member, title="Wind before the deck hardens", steps=steps)


@lru_cache(maxsize=4)
def bare_spans(continuous_girder: ContinuousGirder, analysis: SteelAnalysis) -> tuple[BareSpan, ...]:
    """Every span of a unit before its deck hardens. The checks of all its girders share them."""
    return tuple(BareSpan(continuous_girder, analysis, span) for span in range(len(continuous_girder.spans)))
