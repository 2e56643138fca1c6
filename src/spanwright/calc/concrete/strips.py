"""Limits on a rectangular section in bending, and on a one-foot strip of a wall or footing."""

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


@dataclass(frozen=True, kw_only=True)
class UnitStrip:
    """One face of one foot of a slab without stirrups."""

    basis: DesignBasis
    label: str
    h_in: float
    cover_in: float  # to these bars
    panel_in: float  # the least width of the slab, which sets its shrinkage steel
    part: ConcretePart = "body"  # whose coating its bars have
    mu_kipft: float = 0.0
    ms_kipft: float = 0.0
    anchorage_in: float | None = None  # room for a hook beyond the section
    anchored_share: float = 1.0  # of the greatest moment, at that section
    crack_cover_in: float = inf  # the most cover that crack control counts
    location: str = ""

    def depth_in(self, bars: Spaced) -> float:
        return max(1.0, self.h_in - self.cover_in - BARS[bars.size].diameter_in / 2)

    @property
    def shrinkage_in2(self) -> float:
        return reinforced.temperature_steel_in2_per_ft(b_in=self.panel_in, h_in=self.h_in, fy_ksi=self.basis.fy_ksi)

    def options(self, stated: Spaced | None, min_size: int = 4) -> Iterable[Spaced]:
        needed = reinforced.required_steel_in2(
            mu_kipft=self.mu_kipft,
            d_in=max(1.0, self.h_in - self.cover_in),
            b_in=12,
            fc_ksi=self.basis.fc_ksi,
            fy_ksi=self.basis.fy_ksi,
        )
        return spaced_options(stated, max(needed, self.shrinkage_in2), min_size)

    def design(self, stated: Spaced | None, min_size: int = 4) -> tuple[Spaced, list[Check]]:
        return first_passing(self.options(stated, min_size), self.checks)

    def checks(self, bars: Spaced) -> list[Check]:
        basis, label, area, d = self.basis, self.label, area_in2_per_ft(bars), self.depth_in(bars)
        db, widest = BARS[bars.size].diameter_in, reinforced.temperature_spacing_in(h_in=self.h_in)
        min_clear = reinforced.min_clear_spacing_in(db_in=db)
        checks = [
            at_least(f"Shrinkage steel, {label}", "LRFD 5.10.6", area, self.shrinkage_in2, "in2/ft", "Use more steel."),
            at_most(f"Bar spacing, {label}", "LRFD 5.10.6", bars.spacing_in, widest, "in", "Set the bars closer."),
        ]
        if bars.spacing_in < 6:
            remedy = "Use larger bars farther apart."
            checks.append(
                at_least(f"Clear spacing, {label}", "LRFD 5.10.3.1", bars.spacing_in - db, min_clear, "in", remedy)
            )
        if self.mu_kipft <= 0:
            return checks
        size = {"as_in2": area, "b_in": 12.0, "d_in": d, "h_in": self.h_in}
        checks += flexure_checks(basis, label, mu_kipft=self.mu_kipft, unit="kip-ft/ft", location=self.location, **size)
        dc = min(self.h_in - d, self.crack_cover_in + db / 2)
        checks += crack_control_checks(
            basis, label, ms_kipft=self.ms_kipft, dc_in=dc, spacing_in=bars.spacing_in, **size
        )
        if self.anchorage_in is not None:
            room = (self.anchorage_in, self.cover_in, self.anchored_share)
            checks.append(hook_check(basis, label, bars.size, *room, part=self.part))
        return checks

    def shear_depth_in(self, bars: Spaced) -> float:
        """Never past the bars: 0.72 h would be, where a mat lies over the heads of piles."""
        d, basis = self.depth_in(bars), self.basis
        a = reinforced.block_depth_in(as_in2=area_in2_per_ft(bars), b_in=12, fc_ksi=basis.fc_ksi, fy_ksi=basis.fy_ksi)
        return min(d, reinforced.shear_depth_in(de_in=d, a_in=a, h_in=self.h_in))

    def shear_check(
        self,
        bars: Spaced,
        *,
        vu_klf: float,
        mu_kipft: float,
        stocky: bool = False,
        location: str = "",
        phi: float = reinforced.PHI_SHEAR,
    ) -> Check:
        """`stocky` is a footing whose point of zero shear is within 3 dv of the face. LRFD 5.7.3.4."""
        fc, dv = self.basis.fc_ksi, self.shear_depth_in(bars)
        general, _ = reinforced.general_beta_theta(
            mu_kipft=mu_kipft, vu_kip=vu_klf, dv_in=dv, as_in2=area_in2_per_ft(bars), stirrups=False
        )
        beta = 2.0 if stocky or self.h_in < 16 else general
        resistance = phi * reinforced.nominal_shear_kip(fc_ksi=fc, bv_in=12, dv_in=dv, beta=beta)
        return Check(
            name=f"Shear, {self.label}",
            mode=ConcreteFailure.SHEAR,
            clause="LRFD 5.7.3.3",
            demand=vu_klf,
            capacity=resistance,
            unit="klf",
            formula="Vu ≤ φ 0.0316 β √f'c dv",
            working="{} ≤ {} × 0.0316 × {} × √({}) × {}",
            terms=((vu_klf, "klf"), (phi, ""), (beta, ""), (fc, "ksi"), (dv, "in")),
            remedy="Use a thicker section.",
            location=location or self.location,
        )
