"""The flanges of the finished girder at the strength, service and fatigue limit states."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from spanwright.calc.analysis.effects import BARRIERS, SIGNS, Stage
from spanwright.calc.caching import cached_property
from spanwright.calc.checks import governing
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.load_factors import SERVICE_II, STEEL_SERVICE_II_RATING, STRENGTH_I, fatigue_i
from spanwright.calc.lrfd.loads import max_lanes_times_m
from spanwright.calc.lrfd.redundancy import system_factor
from spanwright.calc.rating import Reserve
from spanwright.calc.steel.analysis import BESIDE_FT
from spanwright.calc.steel.bolting import flange_pattern
from spanwright.calc.steel.girder import (
    FlangeBuckling,
    PlateCheck,
    PlateGirder,
    StaggerFactors,
)
from spanwright.geometry.frame import Array
from spanwright.model.superstructures.steel_plates import SIDES

_STRENGTH, _SERVICE = StaggerFactors.of(STRENGTH_I), StaggerFactors.of(SERVICE_II)
_MIDSPAN = 0.013  # of the span: half of the step between the places that are checked
ENLARGE = "Enlarge the {} flange, deepen the web, or add a girder."


@dataclass(frozen=True, eq=False)
class SteelFlexure:
    """The flanges of one finished girder: their checks, and what they leave for a load rating."""

    girder: PlateGirder

    def plate_checks(self) -> Iterator[PlateCheck]:
        """Every check of the finished girder in flexure."""
        yield from self._positive_moment()
        if self.girder.is_continuous:
            yield from self._negative_moment()
        yield from self._service()
        yield from self._fatigue()
        yield from self._net_section()
        yield self._deflection()

    @cached_property
    def _plastic(self) -> tuple[Array, Array, Array]:
        """The plastic moment Mp and the depths Dp and Dcp, in positive moment."""
        return self.girder.section.plastic(self.girder.framing.fy_ksi)

    @cached_property
    def _yield_kipft(self) -> list[Array]:
        """The yield moment My of the top flange and of the bottom one, in positive moment."""
        stages = self.girder.moment.strength_by_stage(1)
        bare, long = stages[Stage.NONCOMPOSITE], stages[Stage.LONG_TERM]
        return [self.girder.section.yield_kipft(self.girder.framing.fy_ksi, bare, long, side) for side in SIDES]

    @cached_property
    def mn_kipft(self) -> Array:
        """The nominal resistance in positive moment. LRFD 6.10.6.2.2 and 6.10.7.

        A section that is not compact is held to first yield.
        """
        girder, (mp, dp, dcp), my = self.girder, self._plastic, np.minimum(*self._yield_kipft)
        mn = steel.compact_moment_kipft(mp_kipft=mp, dp_in=dp, dt_in=girder.section.height_in)
        if girder.is_continuous:
            mn = np.minimum(mn, steel.MAX_CONTINUOUS_MN * my)
        compact = steel.is_web_compact(dcp_in=dcp, tw_in=girder.plates.web_in, fy_ksi=girder.framing.fy_ksi)
        return np.where(compact, mn, np.minimum(mn, my))

    @cached_property
    def _lateral_kipft(self) -> Array:
        """The moment that stands for lateral bending of the bottom flange: fl Sxt / 3."""
        return self.girder.stagger_ksi(1, _STRENGTH) / 3 * self._yield_kipft[1] / self.girder.framing.fy_ksi

    def _positive_moment(self) -> Iterator[PlateCheck]:
        """The checks of strength and ductility in positive moment."""
        girder, (mp, dp, _), mu = self.girder, self._plastic, self.girder.moment.strength[0]
        check, my = partial(governing, locations=girder.at), np.minimum(*self._yield_kipft)
        yield PlateCheck("bottom", check(
            name="Positive flexure", clause="LRFD 6.10.7.1", unit="kip-ft",
            demand=(mu + self._lateral_kipft) * (mu > 0), capacity=self.mn_kipft,
            formula="Mu + fl Sxt/3 ≤ Mn: Mp (1.07 - 0.7 Dp/Dt) ≤ Mp, and ≤ 1.3 My if continuous",
            working="{:.0f} + {:.0f} ≤ {:.0f}, with Mp = {:.0f}, My = {:.0f}, Dp/Dt = {:.3f}",
            terms=(mu, self._lateral_kipft, self.mn_kipft, mp, my, dp / girder.section.height_in),
            remedy=ENLARGE.format("bottom"),
        ))  # fmt: skip
        yield PlateCheck("top", check(
            name="Ductility", clause="LRFD 6.10.7.3", unit="in",
            demand=dp * (mu > 0), capacity=steel.MAX_PLASTIC_DEPTH * girder.section.height_in,
            formula="Dp ≤ 0.42 Dt", working="{:.1f} ≤ 0.42 × {:.1f}", terms=(dp, girder.section.height_in),
            remedy="Enlarge the top flange, or thicken the deck.", detailing=True,
        ))  # fmt: skip

    @cached_property
    def _bottom(self) -> tuple[Array, Array, FlangeBuckling]:
        """The stresses fbu and fl in the bottom flange in negative moment, and its buckling resistance."""
        girder = self.girder
        fbu = girder.stress_ksi("bottom", girder.moment.strength_by_stage(-1))
        buckling = girder.buckling("bottom", fbu, girder.section.cracked.centroid_in, shedding=True)
        lateral = girder.stagger_ksi(-1, _STRENGTH) * steel.amplification(fbu_ksi=fbu, fcr_ksi=buckling.fcr_ksi)
        return fbu, lateral * (fbu > 0), buckling

    def _negative_moment(self) -> Iterator[PlateCheck]:
        """The checks of both flanges at strength in negative moment."""
        girder, (fbu, fl, buckling), fy = self.girder, self._bottom, self.girder.framing.fy_ksi
        check, tension = (
            partial(governing, locations=girder.at, unit="ksi"),
            -girder.stress_ksi("top", girder.moment.strength_by_stage(-1)),
        )
        yield PlateCheck("bottom", check(
            name="Negative flexure, bottom flange", clause="LRFD 6.10.8.1.1",
            demand=fbu + fl / 3, capacity=buckling.fnc_ksi,
            formula="fbu + fl/3 ≤ Fnc, the lesser of local and lateral-torsional buckling",
            working="{:.1f} + {:.1f}/3 ≤ {:.1f}, with Lb = {:.1f} ft, Cb = {:.2f}, Rb = {:.3f}",
            terms=(fbu, fl, buckling.fnc_ksi, girder.unbraced_ft, buckling.cb, buckling.rb),
            remedy="Enlarge the bottom flange, or add a cross frame near the pier.",
        ), wider=True)  # fmt: skip
        if girder.framing.stagger_ft:
            yield PlateCheck("bottom", check(
                name="Lateral bending, bottom flange", clause="LRFD 6.10.1.6", demand=fl,
                capacity=steel.MAX_LATERAL_BENDING * fy,
                formula="fl ≤ 0.6 Fy", working="{:.1f} ≤ 0.6 × {:g}", terms=(fl, fy), remedy="Widen the bottom flange.",
            ), wider=True)  # fmt: skip
        yield PlateCheck("top", check(
            name="Negative flexure, top flange", clause="LRFD 6.10.8.1.3", demand=tension, capacity=fy,
            formula="fbu ≤ Fy", working="{:.1f} ≤ {:g}", terms=(tension, fy), remedy=ENLARGE.format("top"),
        ))  # fmt: skip

    def _service(self) -> Iterator[PlateCheck]:
        """The checks of the flanges, and of web bend-buckling, in Service II."""
        girder, fy = self.girder, self.girder.framing.fy_ksi
        check = partial(governing, locations=girder.at, unit="ksi")
        stresses = {
            side: [girder.stress_ksi(side, girder.moment.by_stage(SERVICE_II, sign)) for sign in SIGNS]
            for side in SIDES
        }
        for side, (positive_moment, negative_moment) in stresses.items():
            ff = np.maximum(abs(positive_moment), abs(negative_moment))
            fl = np.zeros_like(ff)  # the deck holds the top flange
            if side == "bottom":
                lateral = (girder.stagger_ksi(sign, _SERVICE) for sign in SIGNS)
                fl = np.where(abs(positive_moment) >= abs(negative_moment), *lateral)
            yield PlateCheck(side, check(
                name=f"Service II, {side} flange", clause="LRFD 6.10.4.2.2", demand=ff + fl / 2,
                capacity=steel.MAX_SERVICE_STRESS * fy,
                formula="ff + fl/2 ≤ 0.95 Fy", working="{:.1f} + {:.1f}/2 ≤ 0.95 × {:g}", terms=(ff, fl, fy),
                remedy=ENLARGE.format(side),
            ))  # fmt: skip
        if girder.is_continuous:
            plates, fc, ft = girder.plates, np.maximum(stresses["bottom"][1], 0), -stresses["top"][1]
            dc = plates.compressed_web_in("bottom", plates.height_in * fc / np.maximum(fc + ft, 1e-6))
            fcrw = steel.bend_buckling_ksi(tw_in=plates.web_in, dc_in=dc, fy_ksi=fy)
            yield PlateCheck("web", check(
                name="Service II, web bend-buckling", clause="LRFD 6.10.4.2.2", demand=fc, capacity=fcrw,
                formula="fc ≤ Fcrw = 0.9 E k/(D/tw)²", working="{:.1f} ≤ {:.1f}, with Dc = {:.1f} in",
                terms=(fc, fcrw, dc), remedy="Thicken the web.",
            ))  # fmt: skip

    @cached_property
    def _cycles(self) -> Array:
        """The stress cycles in 75 years, with every truck in one lane; infinite if the truck traffic is not given."""
        girder, traffic = self.girder, self.girder.framing.job.design.project.traffic
        span, fractions = girder.span_indices, girder.at.fractions
        by_pier = (fractions <= 0.1) & (span > 0) | (fractions >= 0.9) & (
            span < len(girder.continuous_girder.spans) - 1
        )
        span_ft, adtt = np.array(girder.continuous_girder.spans_ft)[span], traffic.adtt if traffic else None
        return np.asarray(steel.fatigue_cycles(span_ft=span_ft, near_pier=by_pier, adtt=adtt or np.inf))

    def _fatigue(self) -> Iterator[PlateCheck]:
        """The checks of fatigue at the welds to each flange, wherever the range reaches tension. LRFD 6.6.1.2.1.

        The range is found on the short-term section for both signs of moment.
        """
        girder, moment = self.girder, self.girder.moment
        details = (
            ("top", "stud welds", "C", girder.plates.height_in),
            ("bottom", "stiffener welds", "C'", girder.plates.bottom_in),
        )
        for side, detail, category, height in details:
            live = girder.section.short.bending_ksi(moment.factored_live(fatigue_i(girder.framing.job.edition)), height)
            dead = girder.section.stress_ksi(height, moment.noncomposite, moment.permanent[BARRIERS], 0.0)
            stress = np.ptp(live, axis=0) * (dead + live.min(axis=0) < 0)
            threshold = steel.fatigue_resistance_ksi(
                category=category, cycles=self._cycles, edition=girder.framing.job.edition
            )
            yield PlateCheck(side, governing(
                name=f"Fatigue, {side} flange at {detail}", clause="LRFD 6.6.1.2.2", locations=girder.at, unit="ksi",
                demand=stress, capacity=threshold,
                formula=f"γI Δf ≤ max(ΔFTH, (A/N)^(1/3) γI/γII), category {category}",
                working="{:.2f} ≤ {:.2f}", terms=(stress, threshold), remedy=ENLARGE.format(side),
            ))  # fmt: skip

    def _net_section(self) -> Iterator[PlateCheck]:
        """The checks of each tension flange at the bolt holes of the field splices."""
        girder, framing, pieces = self.girder, self.girder.framing, self.girder.continuous_girder.pieces
        for side, sign in (("top", -1), ("bottom", 1)) if len(pieces) > 1 else ():
            holes = np.zeros(len(girder.at))
            for back, ahead in pairwise(pieces):
                beside = abs(girder.at.x_ft - back.end_ft) < 2 * BESIDE_FT
                holes[beside] = flange_pattern(framing, back, ahead, side).holes_in
            ft = -girder.stress_ksi(side, girder.moment.strength_by_stage(sign)) * (holes > 0)
            net = 1 - holes / girder.plates.flange(side)[0]
            yield PlateCheck(side, governing(
                name=f"Net section, {side} flange", clause="LRFD 6.10.1.8", locations=girder.at, unit="ksi",
                demand=ft,
                capacity=steel.net_section_ksi(net_fraction=net, fy_ksi=framing.fy_ksi, fu_ksi=framing.fu_ksi),
                formula="ft ≤ 0.84 (An/Ag) Fu ≤ Fy", working="{:.1f} ≤ 0.84 × {:.3f} × {:g}",
                terms=(ft, net, framing.fu_ksi), remedy=f"Enlarge the {side} flange, or move the splice.",
            ))  # fmt: skip

    def _deflection(self) -> PlateCheck:
        """The check of live load deflection, with all the girders deflecting alike. LRFD 2.5.2.6.2.

        While plates are being sized, the analysed deflection is scaled down as the section stiffens.
        """
        girder, framing, analysis = self.girder, self.girder.framing, self.girder.analysis
        span, key = girder.span_indices, "steel.analysis.live_deflection"
        lanes = max_lanes_times_m(framing.job.lanes) / framing.girder_count
        deflection_in = 12 * lanes * np.array([loads.live_deflection_kipft3 for loads in analysis.loads])[span]
        if girder.continuous_girder.pieces is not analysis.continuous_girder.pieces:
            deflection_in *= (
                analysis.continuous_girder.section(girder.at.x_ft).properties.inertia_in4
                / girder.plates.properties.inertia_in4
            )
        length_in, ratio = 12 * np.array(girder.continuous_girder.spans_ft)[span], framing.standard.number(key)
        return PlateCheck("bottom", governing(
            name="Live load deflection", clause=framing.standard.source(key), locations=girder.at, unit="in",
            demand=deflection_in * (abs(girder.at.fractions - 0.5) < _MIDSPAN), capacity=length_in / ratio,
            formula=f"Δ ≤ L/{ratio:g}", working="{:.2f} ≤ {:.0f}/{:g}", terms=(deflection_in, length_in, ratio),
            remedy="Deepen the web, or enlarge the flanges.",
        ))  # fmt: skip

    def reserves(self) -> Iterator[Reserve]:
        """What the flanges leave for live load in flexure and in Service II, for the load rating."""
        girder, fy, section = self.girder, self.girder.framing.fy_ksi, self.girder.section
        reserve = partial(Reserve.of, girder.moment, at=girder.at)
        system = system_factor(girders=girder.framing.girder_count, spacing_ft=girder.framing.spacing_ft)
        yield reserve(1, effect="positive flexure", capacity=system * self.mn_kipft - self._lateral_kipft)
        sections = {
            Stage.NONCOMPOSITE: girder.plates.properties,
            Stage.LONG_TERM: section.long,
            Stage.SHORT_TERM: section.short,
        }
        permit_factor = girder.framing.standard.number("rating.permit_service_factor")
        yield reserve(
            1,
            effect="II bottom flange stress",
            capacity=steel.MAX_SERVICE_STRESS * fy - girder.stagger_ksi(1, _SERVICE) / 2,
            unit_stresses={stage: -properties.bending_ksi(1.0, 0.0) for stage, properties in sections.items()},
            service_factors=STEEL_SERVICE_II_RATING | {"permit": permit_factor},
        )
        if not girder.is_continuous:
            return
        _, fl, buckling = self._bottom
        sections |= {Stage.LONG_TERM: section.cracked, Stage.SHORT_TERM: section.cracked}
        for side, sense, capacity in (("top", -1, system * fy), ("bottom", 1, system * buckling.fnc_ksi - fl / 3)):
            face_in = girder.plates.face_in(side)
            stresses = {stage: sense * properties.bending_ksi(1.0, face_in) for stage, properties in sections.items()}
            yield reserve(-1, effect=f"negative flexure, {side} flange", capacity=capacity, unit_stresses=stresses)
