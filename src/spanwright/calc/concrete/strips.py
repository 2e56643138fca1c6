"""A one-foot strip of a wall, slab or footing: the design and the checks of the bars in one face."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

from spanwright.calc.checks import at_least, at_most
from spanwright.calc.concrete.bar_options import spaced_options
from spanwright.calc.concrete.basis import ConcretePart, DesignBasis
from spanwright.calc.concrete.failures import ConcreteFailure
from spanwright.calc.concrete.flexure import crack_control_checks, flexure_checks, hook_check
from spanwright.calc.lrfd import reinforced
from spanwright.calc.search import first_passing
from spanwright.design.fields import Spaced
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft

_WIDTH_IN = 12.0
_CLOSE_SPACING_IN = 6.0  # at this spacing or more even the largest bars are clear of one another
_SIMPLIFIED_BETA, _SIMPLIFIED_DEPTH_IN = 2.0, 16.0  # β of any section under that depth. LRFD 5.7.3.4.1


@dataclass(frozen=True, kw_only=True)
class UnitStrip:
    """One face of one foot of a slab without stirrups, under moments that put that face in tension."""

    basis: DesignBasis
    label: str  # of its bars, in the names of its checks: "back bars"
    h_in: float
    cover_in: float  # clear, to these bars
    panel_in: float  # the least width of the whole slab, which sets its shrinkage steel
    part: ConcretePart = "body"  # whose coating its bars have
    mu_kipft: float = 0.0  # factored
    ms_kipft: float = 0.0  # in service, for crack control
    anchorage_in: float | None = None  # the length available for a hook beyond the section, if that is to be checked
    crack_cover_in: float = inf  # the most cover that crack control counts
    location: str = ""

    def depth_in(self, bars: Spaced) -> float:
        """The effective depth d, from the compression face to the centre of these bars."""
        return max(1.0, self.h_in - self.cover_in - BARS[bars.size].diameter_in / 2)

    @property
    def shrinkage_in2_per_ft(self) -> float:
        """The least steel for shrinkage and temperature."""
        return reinforced.temperature_steel_in2_per_ft(b_in=self.panel_in, h_in=self.h_in, fy_ksi=self.basis.fy_ksi)

    def options(self, stated: Spaced | None, min_size: int = 4) -> Iterable[Spaced]:
        """The stated bars; or else those that may be enough for its moment and for shrinkage, the cheapest first."""
        flexure_in2 = reinforced.required_steel_in2(
            mu_kipft=self.mu_kipft,
            d_in=max(1.0, self.h_in - self.cover_in),
            b_in=_WIDTH_IN,
            fc_ksi=self.basis.fc_ksi,
            fy_ksi=self.basis.fy_ksi,
        )
        return spaced_options(stated, max(flexure_in2, self.shrinkage_in2_per_ft), min_size)

    def design(self, stated: Spaced | None, min_size: int = 4) -> tuple[Spaced, list[Check]]:
        """The stated bars or the cheapest that pass, with their checks. Shear is checked apart."""
        return first_passing(self.options(stated, min_size), self.checks)

    def checks(self, bars: Spaced) -> list[Check]:
        """Checks these bars for shrinkage and spacing; and, under a moment, for flexure, cracking and anchorage."""
        checks = self._detailing_checks(bars)
        if self.mu_kipft <= 0:
            return checks
        basis, label, d_in = self.basis, self.label, self.depth_in(bars)
        section = {"as_in2": area_in2_per_ft(bars), "b_in": _WIDTH_IN, "d_in": d_in, "h_in": self.h_in}
        checks += flexure_checks(
            basis, label, mu_kipft=self.mu_kipft, unit="kip-ft/ft", location=self.location, **section
        )
        dc_in = min(self.h_in - d_in, self.crack_cover_in + BARS[bars.size].diameter_in / 2)
        checks += crack_control_checks(
            basis, label, ms_kipft=self.ms_kipft, dc_in=dc_in, spacing_in=bars.spacing_in, **section
        )
        if self.anchorage_in is not None:
            checks.append(hook_check(basis, label, bars.size, self.anchorage_in, self.cover_in, part=self.part))
        return checks

    def _detailing_checks(self, bars: Spaced) -> list[Check]:
        label, area, min_area = self.label, area_in2_per_ft(bars), self.shrinkage_in2_per_ft
        max_in = reinforced.temperature_spacing_in(h_in=self.h_in)
        checks = [
            at_least(f"Shrinkage steel, {label}", "LRFD 5.10.6", area, min_area, "in2/ft", "Use more steel."),
            at_most(f"Bar spacing, {label}", "LRFD 5.10.6", bars.spacing_in, max_in, "in", "Set the bars closer."),
        ]
        if bars.spacing_in < _CLOSE_SPACING_IN:
            db_in, remedy = BARS[bars.size].diameter_in, "Use larger bars farther apart."
            clear_in, min_in = bars.spacing_in - db_in, reinforced.min_clear_spacing_in(db_in=db_in)
            checks.append(at_least(f"Clear spacing, {label}", "LRFD 5.10.3.1", clear_in, min_in, "in", remedy))
        return checks

    def moment_resistance_kipft(self, bars: Spaced) -> float:
        """The factored flexural resistance Mr with these bars."""
        materials = {"fc_ksi": self.basis.fc_ksi, "fy_ksi": self.basis.fy_ksi}
        as_in2, d_in = area_in2_per_ft(bars), self.depth_in(bars)
        return reinforced.flexure(as_in2=as_in2, d_in=d_in, b_in=_WIDTH_IN, **materials).mr_kipft

    def shear_depth_in(self, bars: Spaced) -> float:
        """The effective shear depth dv. It is held to d, which 0.72 h can pass where a mat lies over pile heads."""
        d_in = self.depth_in(bars)
        a_in = reinforced.block_depth_in(
            as_in2=area_in2_per_ft(bars), b_in=_WIDTH_IN, fc_ksi=self.basis.fc_ksi, fy_ksi=self.basis.fy_ksi
        )
        return min(d_in, reinforced.shear_depth_in(de_in=d_in, a_in=a_in, h_in=self.h_in))

    def shear_check(
        self,
        bars: Spaced,
        *,
        vu_klf: float,
        mu_kipft: float,
        short_span: bool = False,
        location: str = "",
        phi: float = reinforced.PHI_SHEAR,
    ) -> Check:
        """Checks one-way shear, with the moment `mu_kipft` that acts with it. LRFD 5.7.3.4.

        `short_span` is for a footing whose point of zero shear is within 3 dv of the face, which may take β = 2.
        """
        fc, dv = self.basis.fc_ksi, self.shear_depth_in(bars)
        if short_span or self.h_in < _SIMPLIFIED_DEPTH_IN:
            beta = _SIMPLIFIED_BETA
        else:
            beta, _ = reinforced.general_beta_theta(
                mu_kipft=mu_kipft, vu_kip=vu_klf, dv_in=dv, as_in2=area_in2_per_ft(bars), stirrups=False
            )
        return Check(
            name=f"Shear, {self.label}",
            clause="LRFD 5.7.3.3",
            location=location or self.location,
            demand=vu_klf,
            capacity=phi * reinforced.nominal_shear_kip(fc_ksi=fc, bv_in=_WIDTH_IN, dv_in=dv, beta=beta),
            unit="klf",
            formula="Vu ≤ φ 0.0316 β √f'c dv",
            working="{} ≤ {} × 0.0316 × {} × √({}) × {}",
            terms=((vu_klf, "klf"), (phi, ""), (beta, ""), (fc, "ksi"), (dv, "in")),
            remedy="Use a thicker section.",
            mode=ConcreteFailure.SHEAR,
        )

    def fatigue_check(self, bars: Spaced, *, range_kipft: float, service_kipft: float) -> Check:
        """Checks the stress range in the bars of the cracked section, under a range of moment in Fatigue I.

        The least stress is taken to be that under `service_kipft`, the greatest in service, which is on the safe side.
        """
        basis = self.basis
        ksi_per_kipft = reinforced.steel_stress_ksi(
            m_kipft=1.0, as_in2=area_in2_per_ft(bars), d_in=self.depth_in(bars), b_in=_WIDTH_IN, n=basis.n
        )
        range_ksi, fmin_ksi = ksi_per_kipft * range_kipft, min(basis.fy_ksi, ksi_per_kipft * service_kipft)
        threshold_ksi = reinforced.fatigue_threshold_ksi(fmin_ksi=fmin_ksi, fy_ksi=basis.fy_ksi, edition=basis.edition)
        return Check(
            name=f"Fatigue, {self.label}",
            clause="LRFD 5.5.3.2",
            location="Fatigue I",
            demand=range_ksi,
            capacity=threshold_ksi,
            unit="ksi",
            formula="γ Δf ≤ (ΔF)TH at fmin",
            working="{} from {} ≤ {} at {}",
            terms=((range_ksi, "ksi"), (range_kipft, "kip-ft/ft"), (threshold_ksi, "ksi"), (fmin_ksi, "ksi")),
            remedy="Use more steel.",
            mode=ConcreteFailure.FATIGUE,
        )
