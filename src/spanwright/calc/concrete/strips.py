"""Limits on a rectangular section in bending, and on a one-foot strip of a wall or footing."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from math import inf

from spanwright.calc.bar_rules import SupportPart
from spanwright.calc.checks import at_least, at_most
from spanwright.calc.lrfd import reinforced
from spanwright.calc.search import choices, first_passing
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import Counted, Spaced
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft

_SPACINGS_IN = (12.0, 9.0, 7.5, 6.0)
_HEAVIER = "Use more steel, or a thicker section."


@cache
def counted(count: int, size: int) -> Counted:
    return Counted(count=count, size=size)


@cache
def _spaced_by_area() -> list[tuple[float, Spaced]]:
    bars = [Spaced(size=size, spacing_in=spacing) for size in range(4, 12) for spacing in _SPACINGS_IN]
    # A little more steel is worth fewer bars.
    ranked = sorted(bars, key=lambda bar: area_in2_per_ft(bar) * (12 / bar.spacing_in) ** 0.15)
    return [(area_in2_per_ft(bar), bar) for bar in ranked]


def spaced_options(stated: Spaced | None, min_in2_per_ft: float, min_size: int = 4) -> Iterable[Spaced]:
    """Bars of at least this area, the lightest first; or the heaviest alone, if none is enough."""
    ranked = _spaced_by_area()
    enough = [bar for area, bar in ranked if area >= min_in2_per_ft and bar.size >= min_size]
    return choices(stated, enough or [ranked[-1][1]])


def flexure_limit(
    label: str,
    mu_kipft: float,
    section: reinforced.Flexure,
    *,
    as_in2: float,
    d_in: float,
    unit: str,
    location: str = "",
) -> Check:
    area = "in2" if unit == "kip-ft" else "in2/ft"
    terms = ((section.phi, ""), (as_in2, area), (section.fs_ksi, "ksi"), (d_in, "in"), (section.a_in, "in"))
    return Check(
        name=f"Flexure, {label}",
        clause="LRFD 5.6.3.2",
        demand=mu_kipft,
        capacity=section.mr_kipft,
        unit=unit,
        formula="Mu ≤ φ As fs (d - a/2)",
        working="{} ≤ {} × {} × {} × ({} - {}/2)",
        terms=((mu_kipft, unit), *terms),
        remedy=_HEAVIER,
        location=location,
    )


def flexure_limits(
    context: SupportContext,
    label: str,
    *,
    mu_kipft: float,
    as_in2: float,
    b_in: float,
    d_in: float,
    h_in: float,
    unit: str = "kip-ft",
    location: str = "",
) -> list[Check]:
    fc = context.fc_ksi
    section = reinforced.flexure(as_in2=as_in2, d_in=d_in, b_in=b_in, fc_ksi=fc, fy_ksi=context.fy_ksi)
    modulus = b_in * h_in**2 / 6
    minimum = reinforced.minimum_moment_kipft(mu_kipft=mu_kipft, s_in3=modulus, fc_ksi=fc)
    least_terms = ((mu_kipft, unit), (reinforced.rupture_ksi(fc_ksi=fc), "ksi"), (b_in, "in"), (h_in, "in"))
    return [
        flexure_limit(label, mu_kipft, section, as_in2=as_in2, d_in=d_in, unit=unit, location=location),
        Check(
            name=f"Minimum steel, {label}",
            clause="LRFD 5.6.3.3",
            demand=minimum,
            capacity=section.mr_kipft,
            unit=unit,
            formula="min(1.33 Mu, γ3 γ1 fr b h²/6) ≤ Mr",
            working="min(1.33 × {}, 0.67 × 1.6 × {} × {} × ({})²/6) ≤ {}",
            terms=(*least_terms, (section.mr_kipft, unit)),
            remedy="Use more steel.",
            location=location,
            detailing=True,
        ),
    ]


def crack_limits(
    context: SupportContext,
    label: str,
    *,
    ms_kipft: float,
    as_in2: float,
    b_in: float,
    d_in: float,
    h_in: float,
    dc_in: float,
    spacing_in: float,
    max_ksi: float = 0.0,
) -> list[Check]:
    """Nothing, where the service moment does not crack the section."""
    if not reinforced.needs_crack_control(m_kipft=ms_kipft, s_in3=b_in * h_in**2 / 6, fc_ksi=context.fc_ksi):
        return []
    stress = reinforced.steel_stress_ksi(m_kipft=ms_kipft, as_in2=as_in2, d_in=d_in, b_in=b_in, n=context.n)
    limit = reinforced.crack_stress_limit_ksi(spacing_in=spacing_in, dc_in=dc_in, h_in=h_in, fy_ksi=context.fy_ksi)
    ceiling = max_ksi or 0.6 * context.fy_ksi
    values = ((stress, "ksi"), (ceiling, "ksi"), (1 + dc_in / (0.7 * (h_in - dc_in)), ""), (spacing_in, "in"))
    return [
        Check(
            name=f"Crack control, {label}",
            clause="LRFD 5.6.7",
            demand=stress,
            capacity=min(limit, ceiling),
            unit="ksi",
            formula="fss ≤ min(limit, 700 γe / (βs (s + 2 dc)))",
            working="{} ≤ min({}, 700 kip/in / ({} × ({} + 2 × {})))",
            terms=(*values, (dc_in, "in")),
            remedy="Use more bars at a closer spacing, or a deeper section.",
            location="Service I",
        )
    ]


def hook_limit(
    context: SupportContext,
    label: str,
    size: int,
    room_in: float,
    cover_in: float | None = None,
    stressed: float = 1.0,
    *,
    part: SupportPart = "body",
) -> Check:
    """`stressed` is the share of the bars' strength that the section needs."""
    needed = max(
        stressed * context.bars(part).hook_development_in(size, cover_in=cover_in),
        8 * BARS[size].diameter_in,
        6.0,
    )
    remedy = "Use smaller bars, or more concrete to anchor them in."
    return at_least(f"Anchorage, {label}", "LRFD 5.10.8.2.4", room_in, needed, "in", remedy)


@dataclass(frozen=True, kw_only=True)
class UnitStrip:
    """One face of one foot of a slab without stirrups."""

    context: SupportContext
    label: str
    h_in: float
    cover_in: float  # to these bars
    panel_in: float  # the least width of the slab, which sets its shrinkage steel
    part: SupportPart = "body"  # whose coating its bars have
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
        return reinforced.temperature_steel_in2_per_ft(b_in=self.panel_in, h_in=self.h_in, fy_ksi=self.context.fy_ksi)

    def options(self, stated: Spaced | None, min_size: int = 4) -> Iterable[Spaced]:
        needed = reinforced.required_steel_in2(
            mu_kipft=self.mu_kipft,
            d_in=max(1.0, self.h_in - self.cover_in),
            b_in=12,
            fc_ksi=self.context.fc_ksi,
            fy_ksi=self.context.fy_ksi,
        )
        return spaced_options(stated, max(needed, self.shrinkage_in2), min_size)

    def design(self, stated: Spaced | None, min_size: int = 4) -> tuple[Spaced, list[Check]]:
        return first_passing(self.options(stated, min_size), self.limits)

    def limits(self, bars: Spaced) -> list[Check]:
        context, label, area, d = self.context, self.label, area_in2_per_ft(bars), self.depth_in(bars)
        db, widest = BARS[bars.size].diameter_in, reinforced.temperature_spacing_in(h_in=self.h_in)
        min_clear = reinforced.min_clear_spacing_in(db_in=db)
        limits = [
            at_least(f"Shrinkage steel, {label}", "LRFD 5.10.6", area, self.shrinkage_in2, "in2/ft", "Use more steel."),
            at_most(f"Bar spacing, {label}", "LRFD 5.10.6", bars.spacing_in, widest, "in", "Set the bars closer."),
        ]
        if bars.spacing_in < 6:
            remedy = "Use larger bars farther apart."
            limits.append(
                at_least(f"Clear spacing, {label}", "LRFD 5.10.3.1", bars.spacing_in - db, min_clear, "in", remedy)
            )
        if self.mu_kipft <= 0:
            return limits
        size = {"as_in2": area, "b_in": 12.0, "d_in": d, "h_in": self.h_in}
        limits += flexure_limits(
            context, label, mu_kipft=self.mu_kipft, unit="kip-ft/ft", location=self.location, **size
        )
        dc = min(self.h_in - d, self.crack_cover_in + db / 2)
        limits += crack_limits(context, label, ms_kipft=self.ms_kipft, dc_in=dc, spacing_in=bars.spacing_in, **size)
        if self.anchorage_in is not None:
            room = (self.anchorage_in, self.cover_in, self.anchored_share)
            limits.append(hook_limit(context, label, bars.size, *room, part=self.part))
        return limits

    def shear_depth_in(self, bars: Spaced) -> float:
        """Never past the bars: 0.72 h would be, where a mat lies over the heads of piles."""
        d, context = self.depth_in(bars), self.context
        a = reinforced.block_depth_in(
            as_in2=area_in2_per_ft(bars), b_in=12, fc_ksi=context.fc_ksi, fy_ksi=context.fy_ksi
        )
        return min(d, reinforced.shear_depth_in(de_in=d, a_in=a, h_in=self.h_in))

    def shear_limit(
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
        fc, dv = self.context.fc_ksi, self.shear_depth_in(bars)
        general, _ = reinforced.general_beta_theta(
            mu_kipft=mu_kipft, vu_kip=vu_klf, dv_in=dv, as_in2=area_in2_per_ft(bars), stirrups=False
        )
        beta = 2.0 if stocky or self.h_in < 16 else general
        resistance = phi * reinforced.nominal_shear_kip(fc_ksi=fc, bv_in=12, dv_in=dv, beta=beta)
        return Check(
            name=f"Shear, {self.label}",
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
