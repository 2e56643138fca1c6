"""The checks of the bars in one face of a reinforced concrete member, along a stretch of it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from spanwright.calc.analysis.effects import envelope_row
from spanwright.calc.caching import cached_property
from spanwright.calc.cast_in_place.design_strip import PIECES, BarGroup, DesignStrip, Index, SpanPlaces
from spanwright.calc.checks import governing
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.bar_limits import EXTENSION_DIAMETERS, SPAN_PER_EXTENSION, TOP_BAR_IN
from spanwright.calc.lrfd.load_factors import fatigue_i
from spanwright.calc.places import Places
from spanwright.calc.rating import Reserve
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS


def at_each_place(function: Callable[..., Sequence[float]], *columns: Array) -> Array:
    """The results of a function of plain numbers at every place. It is called once for each distinct set of them."""
    rows = list(zip(*(column.tolist() for column in columns), strict=True))
    results = {row: function(*row) for row in set(rows)}
    return np.array([results[row] for row in rows]).T


@dataclass(frozen=True)
class BarRun:
    """A group of bars between two distances along the strip. Those that are not `cut` reach the supports."""

    group: BarGroup
    start_ft: float = -inf
    end_ft: float = inf
    cut: bool = False


@dataclass(frozen=True, eq=False)
class TensionFace:
    """The bars of the top or the bottom face along a stretch of a strip, and their checks.

    `sign` is that of the moment which puts them in tension. The first run of bars is never cut.
    """

    strip: DesignStrip
    sign: int
    index: Index  # its places, among those of the strip
    runs: Sequence[BarRun]

    @property
    def row(self) -> int:
        """The row of an envelope of moment that puts these bars in tension."""
        return envelope_row(self.sign)

    @cached_property
    def x_ft(self) -> Array:
        """The distance of each place from the start of the unit."""
        return self.strip.x_ft[self.index]

    @cached_property
    def places(self) -> Sequence[str]:
        """The names of the places."""
        return Places(self.strip.fractions[self.index]) if self.sign > 0 else SpanPlaces(self.strip, self.index)

    def development_ft(self, group: BarGroup) -> float:
        """The development length of a group of bars, hooked or straight."""
        rules = self.strip.bar_rules
        if group.hook_inset_in is not None:
            return rules.hook_development_in(group.size, cover_in=group.hook_cover_in) / 12
        top = self.sign < 0 and group.d_in > TOP_BAR_IN
        return rules.development_in(group.size, top=top, cover_in=group.cover_in, spacing_in=group.spacing_in) / 12

    def extension_ft(self, group: BarGroup) -> Array:
        """How far a bar must run past where it is needed. One step is added, to cover between the places."""
        span_ft = self.strip.beam.spans_ft[self.strip.at.span[self.index]]
        return (
            np.maximum(
                max(group.d_in, EXTENSION_DIAMETERS * BARS[group.size].diameter_in) / 12, span_ft / SPAN_PER_EXTENSION
            )
            + span_ft / PIECES
        )

    @cached_property
    def _shares(self) -> tuple[Array, Array]:
        """The fraction of each run of bars that is developed at each place, and the fraction that acts in service."""
        developed, acting = [], []
        for bars in self.runs:
            inside = np.minimum(self.x_ft - bars.start_ft, bars.end_ft - self.x_ft)
            share = np.clip(inside / self.development_ft(bars.group), 0, 1)
            developed.append(share * (inside >= self.extension_ft(bars.group)) if bars.cut else share)
            acting.append(developed[-1] if bars.cut else np.ones_like(share))
        return np.array(developed), np.array(acting)

    def _steel(self, shares: Array) -> tuple[Array, Array]:
        """The area of these fractions of the runs of bars, and its effective depth."""
        areas = np.array([bars.group.area_in2 for bars in self.runs])[:, None] * shares
        return areas.sum(axis=0), [bars.group.d_in for bars in self.runs] @ areas / areas.sum(axis=0)

    @cached_property
    def developed(self) -> tuple[Array, Array]:
        """The area of steel that is developed at each place, and its effective depth."""
        return self._steel(self._shares[0])

    @cached_property
    def acting(self) -> tuple[Array, Array]:
        """The area of steel that acts in service at each place, and its effective depth."""
        return self._steel(self._shares[1])

    @cached_property
    def _outer_in(self) -> float:
        """The depth to the layer of bars nearest the face."""
        return self.runs[0].group.outer_in

    @cached_property
    def _widths(self) -> dict[str, float]:
        """The compression zone, as `reinforced.flexure` takes it."""
        section = self.strip.section
        if self.sign < 0:
            return {"b_in": section.web_in}
        return {"b_in": section.flange_in, "bw_in": section.web_in, "hf_in": section.flange_depth_in}

    def _flexure(self, as_in2: float, d_in: float) -> tuple[float, float, float, float]:
        strip = self.strip
        at = reinforced.flexure(
            as_in2=as_in2, d_in=d_in, fc_ksi=strip.fc_ksi, fy_ksi=strip.job.fy_ksi, dt_in=self._outer_in, **self._widths
        )
        return (
            at.mr_kipft,
            at.a_in,
            at.phi,
            reinforced.shear_depth_in(de_in=d_in, a_in=at.a_in, h_in=strip.section.h_in),
        )

    @cached_property
    def strength(self) -> Array:
        """The factored resistance Mr, the stress block's depth a, phi and dv, as rows."""
        return at_each_place(self._flexure, *self.developed)

    @cached_property
    def mu_kipft(self) -> Array:
        """The size of the factored moment that puts these bars in tension; 0 where there is none."""
        return np.maximum(self.sign * self.strip.strength_cases[0][self.row, self.index], 0)

    @cached_property
    def _stress_per_kipft(self) -> Array:
        """The stress in the outermost bars of the cracked section, from one kip-ft."""

        def per_moment(as_in2: float, d_in: float) -> tuple[float]:
            x_in, i_in4 = reinforced.cracked_section(as_in2=as_in2, d_in=d_in, n=self.strip.n, **self._widths)
            return (12 * self.strip.n * (self._outer_in - x_in) / i_in4,)

        return np.asarray(at_each_place(per_moment, *self.acting)[0])

    @property
    def _word(self) -> str:
        return "Positive" if self.sign > 0 else "Negative"

    def _check(
        self,
        name: str,
        article: str,
        demand: Array,
        capacity: Array,
        unit: str,
        formula: str,
        working: str,
        *,
        terms: tuple[Array | float, ...],
    ) -> Check:
        """A check of this face at its worst place, named for the sign of its moment."""
        return governing(
            name=f"{self._word} {name}",
            clause=cite(article, self.strip.job.edition),
            locations=self.places,
            demand=demand,
            capacity=capacity,
            unit=unit,
            formula=formula,
            working=working,
            terms=terms,
            remedy=self.strip.remedy,
        )

    @property
    def _moment_unit(self) -> str:
        return "kip-ft" if self.strip.has_stirrups else "kip-ft/ft"

    def flexure(self) -> Check:
        """The check of flexural strength."""
        (mr, a, phi, _), (area, d) = self.strength, self.developed
        or_permits = ", or Strength II," if self.strip.moment.factored_permits else ""
        formula = f"1.25 DC + 1.50 DW + 1.75 (LL + IM){or_permits} ≤ φMn"
        working = "{:.1f} ≤ {:.1f}, with φ = {:.2f}, developed As = {:.2f}, d = {:.2f}, a = {:.2f}"
        terms = (self.mu_kipft, mr, phi, area, d, a)
        return self._check("flexure", "5.6.3.2", self.mu_kipft, mr, self._moment_unit, formula, working, terms=terms)

    def minimum_steel(self) -> Check:
        """The check of minimum reinforcement."""
        s_in3 = self.strip.section.modulus_in3(self.sign)
        cracking = reinforced.minimum_moment_kipft(
            mu_kipft=inf, s_in3=s_in3, fc_ksi=self.strip.fc_ksi, fy_ksi=self.strip.job.fy_ksi
        )
        demand, mr = (
            np.minimum(cracking, reinforced.MIN_STEEL_OVERLOAD * self.mu_kipft),
            at_each_place(self._flexure, *self.acting)[0],
        )
        text = ("min(γ3 γ1 fr S, 1.33 Mu) ≤ φMn", "min({:.1f}, 1.33 × {:.1f}) ≤ {:.1f}")
        terms = (cracking, self.mu_kipft, mr)
        return self._check("minimum steel", "5.6.3.3", demand, mr, self._moment_unit, *text, terms=terms)

    def crack_control(self) -> Check:
        """The check of the bars' service stress for their spacing, wherever the section cracks."""
        strip, job = self.strip, self.strip.job
        moment = self.sign * strip.service_kipft[self.row, self.index]
        cracks = 12 * moment / strip.section.modulus_in3(self.sign) > reinforced.crack_control_threshold_ksi(
            fc_ksi=strip.fc_ksi
        )
        exposure = job.standard.number("cast_in_place.bottom_exposure" if self.sign > 0 else "deck.exposure_factor")
        spacing = 1 / ([bars.group.outer_per_in for bars in self.runs] @ (self._shares[1] > 0))
        dc_in, stress = strip.section.h_in - self._outer_in, moment * self._stress_per_kipft * cracks

        def allowed(spacing_in: float) -> tuple[float]:
            h_in = strip.section.h_in
            return (
                reinforced.crack_stress_limit_ksi(
                    spacing_in=spacing_in, dc_in=dc_in, h_in=h_in, fy_ksi=job.fy_ksi, exposure=exposure
                ),
            )

        allowed_ksi = at_each_place(allowed, spacing)[0]
        formula = "fss ≤ min(0.6 fy, 700 γe / (βs (s + 2 dc)))"
        working = "{:.1f} ≤ {:.1f}, with M = {:.1f}, γe = {:g}, s = {:.2f}, dc = {:.2f}"
        terms = (stress, allowed_ksi, moment, exposure, spacing, dc_in)
        return self._check("crack control", "5.6.7", stress, allowed_ksi, "ksi", formula, working, terms=terms)

    def fatigue(self) -> Check:
        """The check of the bars' stress range in Fatigue I.

        A bar is in a cracked section while in tension, and in the gross section while in compression.
        """
        strip, job = self.strip, self.strip.job
        live = strip.moment.factored_live(fatigue_i(job.edition))[[self.row, 1 - self.row]]
        moments = self.sign * (strip.moment.unfactored() + live)[:, self.index]
        fibre_in = strip.section.gross[1] / strip.section.modulus_in3(self.sign)
        gross = 12 * strip.n * (fibre_in - strip.section.h_in + self._outer_in) / strip.section.gross[1]
        maximum, minimum = moments * np.where(moments > 0, self._stress_per_kipft, gross)
        allowed = reinforced.fatigue_threshold_ksi(fmin_ksi=minimum, fy_ksi=job.fy_ksi, edition=job.edition)
        text = ("γ Δf ≤ (ΔF)TH, which falls as fmin rises", "{:.1f} − ({:.1f}) ≤ {:.1f}")
        demand = (maximum - minimum) * (maximum > 0)
        return self._check("fatigue", "5.5.3.2", demand, allowed, "ksi", *text, terms=(maximum, minimum, allowed))

    def beta_theta(self, moments: Array, shears: Array) -> Array:
        """The shear factors beta and theta, for cases of moment and shear at this face's places. LRFD 5.7.3.4.2."""

        def general(mu: float, vu: float, dv: float, area: float) -> tuple[float, float]:
            return reinforced.general_beta_theta(
                mu_kipft=mu, vu_kip=vu, dv_in=dv, as_in2=area, stirrups=self.strip.has_stirrups
            )

        columns = np.broadcast_arrays(moments, shears, self.strength[3], self.developed[0])
        return at_each_place(general, *(column.ravel() for column in columns)).reshape(2, *moments.shape)

    def tie(self, stirrups_in2_per_in: Array | None) -> Check:
        """The check of the longitudinal steel for moment with shear. LRFD 5.7.3.5.

        Until the stirrups are known, they are taken as just what the shear needs.
        """
        strip, fy = self.strip, self.strip.job.fy_ksi
        moments, shears = (case[:, self.index] for case in strip.strength_cases)
        (beta, theta), (_, _, phi, dv) = self.beta_theta(moments, shears), self.strength
        cotangent, nominal = 1 / np.tan(np.radians(theta)), abs(shears) / reinforced.PHI_SHEAR
        if stirrups_in2_per_in is None:
            vc = beta * dv * strip.vc_kip_per_in
            vs = np.maximum(nominal - vc, 0)
        else:
            vs = np.minimum(stirrups_in2_per_in[self.index] * fy * dv * cotangent, nominal)
        source = np.clip(strip.shear_source[self.index] - self.index[0], 0, len(self.index) - 1)
        of_shear = ((nominal - vs / 2) * cotangent)[:, source]
        of_moment = 12 * self.sign * moments / (dv * phi)
        total = np.where(of_moment > 0, of_moment + of_shear, 0).max(axis=0)
        demand = np.minimum(total, of_moment.max().clip(0)) * (source == np.arange(len(source)))
        if self.sign > 0:
            demand = np.where(self._at_end_faces, of_shear.max(axis=0), demand)
        capacity = self.developed[0] * fy
        formula = "Mu/(φ dv) + (Vu/φ − Vs/2) cot θ ≤ As fy, and at most the peak Mu/(φ dv)"
        terms = (demand, self.developed[0], fy)
        return self._check(
            "longitudinal tie", "5.7.3.5", demand, capacity, "kip", formula, "{:.1f} ≤ {:.2f} × {:g}", terms=terms
        )

    @property
    def _at_end_faces(self) -> np.ndarray:
        """Which places are the inner edges of the bearing areas at the two ends of the unit."""
        strip = self.strip
        faces = strip.spans.face_ft(strip.unit[0]), strip.x_ft[-1] - strip.spans.face_ft(strip.unit[1])
        return np.isclose(self.x_ft, faces[0], rtol=0, atol=1e-6) | np.isclose(self.x_ft, faces[1], rtol=0, atol=1e-6)

    def checks(self, stirrups_in2_per_in: Array | None = None) -> Iterator[Check]:
        """Every check of these bars, the cheapest first so that a search can stop early. A search gives no stirrups."""
        yield self.flexure()
        yield self.crack_control()
        yield self.fatigue()
        yield self.minimum_steel()
        if self.strip.has_stirrups:
            yield self.tie(stirrups_in2_per_in)
        elif self.strip.checks_shear and stirrups_in2_per_in is None:
            yield self._plain_shear()

    def _plain_shear(self) -> Check:
        """The check of shear without stirrups, which depends on these bars.

        It steers the search; `CastWeb` reports it.
        """
        strip, (moments, shears) = self.strip, (case[:, self.index] for case in self.strip.strength_cases)
        vc = self.beta_theta(moments, shears)[0] * self.strength[3] * strip.vc_kip_per_in
        applies = (self.sign * moments > 0) & (strip.shear_source[self.index] == self.index)
        ratios = (abs(shears) * applies / (reinforced.PHI_SHEAR * vc)).max(axis=0)
        return self._check(
            "shear", "5.7.3.3", ratios, np.ones_like(ratios), "", "Vu / φVc ≤ 1", "{:.2f} ≤ 1", terms=(ratios,)
        )

    def short_at(self) -> Array:
        """The distances along the strip at which any check fails."""
        return self.x_ft[np.any([check.along.exceeded for check in self.checks()], axis=0)]

    def reserve(self, system_factor: float) -> Reserve:
        """What these bars leave for live load, for the load rating."""
        moment, effect = self.strip.moment.only(self.index), f"{self._word.lower()} flexure"
        return Reserve.of(moment, self.sign, effect=effect, at=self.places, capacity=system_factor * self.strength[0])
