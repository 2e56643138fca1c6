"""I-girders on their bearings before the deck has hardened: alone on the pads, then braced, in wind and in the pour.

The contractor designs the bracing, for the places and forces that are found here. LRFD 2.5.3 and 5.5.4.3.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import pi, sqrt

import numpy as np

from spanwright.calc.analysis.effects import GIRDER
from spanwright.calc.checks import all_met, governing
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd import loads
from spanwright.calc.lrfd.box_distribution import POISSON
from spanwright.calc.lrfd.load_factors import CONSTRUCTION_STRENGTH_I
from spanwright.calc.lrfd.reinforced import PHI_SHEAR, rupture_ksi
from spanwright.calc.lrfd.torsion import cracking_torque_kipin
from spanwright.calc.precast.i_girders import IGirderFraming
from spanwright.calc.pretensioned import stability
from spanwright.calc.pretensioned.camber import camber_of
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.release import in_middle_half
from spanwright.calc.pretensioned.stability import SeatedGirder
from spanwright.calc.search import first_met
from spanwright.calc.section import Values
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.design.superstructures.prestressed_girder import Erection
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check, Component
from spanwright.model.superstructures.prestressed_girders import TemporaryBracing
from spanwright.units.rounding import round_up

_AGAINST_BUCKLING = 2.0  # the factor of safety, which allows for sweep and creep, and for load on the top flange
_MAX_LINES = 12  # of bracing, that are designed in one span
_DIAGONALS_AS_LINES = 2.5  # the number of lines that cost as much as diagonals do
_MORE_BRACING = "Add to bracing_lines."


@dataclass(frozen=True, eq=False)
class ErectedSpan:
    """The girders of one span before the deck hardens, from the left, with the pads of its start and its end."""

    framing: IGirderFraming
    span: int
    girders: Sequence[PretensionedGirder]
    pads: Sequence[Bearing]

    @cached_property
    def distinct(self) -> list[PretensionedGirder]:
        """The girders that differ from one another."""
        return list(dict.fromkeys(self.girders))

    @cached_property
    def span_ft(self) -> float:
        """The longest span of the girders."""
        return max(girder.member.span_ft for girder in self.girders)

    @cached_property
    def _drag_klf_per_mph2(self) -> float:
        """The wind load on one bare girder for a unit speed squared, at the deck's height over the lowest ground."""
        job, line = self.framing.job, self.framing.lines[self.span][0]
        stations = np.linspace(
            job.layout.supports[self.span].station_ft, job.layout.supports[self.span + 1].station_ft, 21
        )
        deck_ft = job.layout.deck_over(line.frame.at(np.array([0.0, line.span_ft]))).max()
        is_power_law = job.standard.text("wind.exposure") == "power law"
        exposure = loads.power_law_exposure if is_power_law else loads.exposure_coefficient
        kz, gust = (
            exposure(height_ft=float(deck_ft - job.layout.ground(stations).min())),
            job.standard.number("wind.gust_factor"),
        )
        pressure = loads.gust_pressure_ksf(
            speed_mph=1.0, kz=kz, gust=gust, drag=self.framing.rules.number("erection.drag")
        )
        return pressure * self.framing.section.depth_in / 12

    @property
    def working_mph(self) -> float:
        """The greatest wind in which girders are set."""
        return self.framing.rules.quantity("erection.working_wind", "mph")

    @property
    def storm_mph(self) -> float:
        """The wind that the braced girders must stand."""
        return self.framing.rules.number("erection.wind_share") * resolved(
            self.framing.job.design.criteria.wind_speed_mph
        )

    @cached_property
    def storm_klf(self) -> tuple[float, float]:
        """The factored storm load on the windward girder: for cracking, and for the bracing."""
        service, strength = self.framing.rules.numbers("erection.wind_factors")
        return (
            service * self._drag_klf_per_mph2 * self.storm_mph**2,
            strength * self._drag_klf_per_mph2 * self.storm_mph**2,
        )

    @cached_property
    def exposed_girders(self) -> float:
        """The wind on all the girders, over that on the windward one."""
        shares = self.framing.rules.numbers("erection.shielding")
        return sum(shares[min(index, len(shares) - 1)] for index in range(len(self.girders)))

    def _margin_ksi(self, girder: PretensionedGirder) -> Array:
        """The stress that sideways bending may add at the top flange before it cracks, over the middle half.

        Temporary strands are not counted.
        """
        sections, member = girder.sections, girder.member
        top_ksi = sections.early_ksi(
            member.section.depth_in, sections.effects.moment.permanent[GIRDER], girder.hauling_loss_ksi
        )
        return (rupture_ksi(fc_ksi=member.fc_ksi) + top_ksi)[in_middle_half(sections)]

    def _simple_kipft(self, girder: PretensionedGirder) -> Array:
        """The moment from 1 klf, over the middle half."""
        x_ft = girder.sections.x_ft[in_middle_half(girder.sections)]
        return x_ft * (girder.member.span_ft - x_ft) / 2

    def _seated(self, girder: PretensionedGirder, wind_klf: float) -> SeatedGirder:
        """A girder on its pads in a wind, whose overturning and sideways sag are taken as more initial offset."""
        member, rules = girder.member, self.framing.rules
        sizes = {"length_in": 12 * member.length_ft, "overhang_in": 12 * member.projection_ft}
        stiffness = member.ec_ksi * member.shape.lateral_inertia_in4
        sag_in = stability.sideways_sag_in(weight_klf=member.girder_klf, ei_kipin2=stiffness, **sizes)
        soffit_in = max(pad.height_in for pad in self.pads) / 2
        soffit_in += max(camber_of(girder).erection_in, 0.0) * stability.arc_share(**sizes)
        blown_in = wind_klf / member.girder_klf * (soffit_in + member.section.depth_in / 2 + sag_in)
        modulus_ksi = rules.job.standard.quantity("bearings.least_modulus", "ksi")
        return SeatedGirder(
            weight_kip=member.girder_klf * member.length_ft,
            height_in=soffit_in + member.shape.gross.centroid_in,
            offset_in=stability.seated_offset_in(**sizes) + blown_in,
            sag_in=sag_in,
            stiffness_kipin=2
            * rules.number("erection.pad_share")
            * min(stability.pad_roll_kipin(pad, modulus_ksi) for pad in self.pads),
            slope=rules.quantity("erection.seat_slope", "ft/ft"),
        )

    def _tip_ksi(self, girder: PretensionedGirder, sideways_kipft: Array) -> Array:
        """The stress at the tip of the top flange from a sideways moment."""
        return 6 * sideways_kipft * girder.member.section.top_width_in / girder.member.shape.lateral_inertia_in4

    def unbraced_checks(self, girder: PretensionedGirder) -> Iterator[Check]:
        """The checks of a girder alone on its pads, in the working wind.

        It rolls when the reaction leaves the kern of the narrower pad.
        """
        member, wind_klf = girder.member, self._drag_klf_per_mph2 * self.working_mph**2
        seated, simple = self._seated(girder, wind_klf), self._simple_kipft(girder)
        cracking = stability.cracking_tilt(
            margin_ksi=self._margin_ksi(girder) - self._tip_ksi(girder, wind_klf * simple),
            moment_kipft=member.girder_klf * simple,
            iy_in4=member.shape.lateral_inertia_in4,
            flange_in=member.section.top_width_in,
        )
        kern_in = min(resolved(pad.width_in) for pad in self.pads) / 6
        rolling = seated.rollover_tilt(reach_in=kern_in, roll_centre_in=max(pad.height_in for pad in self.pads) / 2)
        for against, tilt in (("rollover", rolling), ("cracking", min(cracking.min(), stability.MAX_TILT))):
            remedy = "Set braced_on_crane = true, or widen the pads."
            yield stability.seated_check(
                "Unbraced on the pads", against, seated, tilt, ("in the working wind",), remedy
            )

    def _buckling_kipft(self, girder: PretensionedGirder, length_ft: float) -> float:
        """The uniform moment that buckles a length whose ends cannot twist."""
        member = girder.member
        torsion_in4 = stability.open_torsion_in4(member.shape, member.section.web_width_in)
        stiffness = member.ec_ksi * sqrt(member.shape.lateral_inertia_in4 * torsion_in4 / (2 * (1 + POISSON)))
        return pi * stiffness / (12 * length_ft) / 12

    def _wind_check(
        self,
        name: str,
        girder: PretensionedGirder,
        sideways_kipft: Array,
        formula: str,
        remedy: str,
        chord_kip: Values = 0.0,
    ) -> Check:
        """The check of cracking at the tip of the top flange under a sideways moment.

        Tilt adds to the sideways bending, and both grow as the girder's weight nears that which buckles it.
        """
        member, sections = girder.member, girder.sections
        weight_kipft = member.girder_klf * self._simple_kipft(girder)
        tilt = self.framing.rules.quantity("erection.seat_slope", "ft/ft")
        magnifier = 1 / max(1 - (weight_kipft.max() / self._buckling_kipft(girder, member.span_ft)) ** 2, 1e-3)
        stress_ksi, margin_ksi = (
            magnifier * self._tip_ksi(girder, sideways_kipft + tilt * weight_kipft),
            self._margin_ksi(girder),
        )
        margin_ksi = margin_ksi - chord_kip / member.shape.gross.area_in2
        return governing(
            name=name,
            clause="LRFD 5.5.4.3",
            locations=[place for place, inner in zip(sections.places, in_middle_half(sections), strict=True) if inner],
            demand=stress_ksi,
            capacity=margin_ksi,
            unit="ksi",
            formula=f"magnifier x (Mw + tilt x Mg) / Sy <= fr + f(P, Mg) at the top, with Mw = {formula}",
            working="{:.3f} x 12 x ({:.1f} + {:g} x {:.0f}) / {:.0f} <= {:.3f}",
            terms=(
                magnifier,
                sideways_kipft,
                tilt,
                weight_kipft,
                12 / self._tip_ksi(girder, np.array(1.0)),
                margin_ksi,
            ),
            remedy=remedy,
        )

    def lone_check(self, girder: PretensionedGirder) -> Check:
        """The check of one girder with its ends braced, in the working wind."""
        moments = self._drag_klf_per_mph2 * self.working_mph**2 * self._simple_kipft(girder)
        remedy = "Use wider flanges, harp the strands nearer midspan, or raise f'c."
        return self._wind_check("Working wind on one girder", girder, moments, "w L^2 / 8", remedy)

    @cached_property
    def overhang_torques(self) -> tuple[float, float]:
        """The factored torques on an exterior girder: in kip-ft for each foot, and from the finishing machine."""
        framing, rules = self.framing, self.framing.rules
        overhang_ft = float(framing.sharing.plan.overhangs_ft(self.span).max())
        wet_ksf = framing.job.concrete_kcf * resolved(framing.spec.deck.thickness_in) / 12
        worked_ft = overhang_ft + rules.quantity("erection.walkway", "ft")
        spread = (
            CONSTRUCTION_STRENGTH_I.dead * wet_ksf * overhang_ft**2
            + CONSTRUCTION_STRENGTH_I.construction * rules.quantity("erection.overhang_load", "ksf") * worked_ft**2
        )
        return spread / 2, CONSTRUCTION_STRENGTH_I.construction * rules.quantity(
            "erection.finishing_machine", "kip"
        ) * overhang_ft

    def _torsion_check(self, girder: PretensionedGirder, bay_ft: float) -> Check:
        """The check that an exterior girder stays uncracked under the overhang's torque, with shear.

        The two combine as in a solid section: LRFD Eq. 5.7.3.4.2-5. The torque beside a brace is taken with the shear
        of every section past the transfer length.
        """
        member, sections, (spread, machine) = girder.member, girder.sections, self.overhang_torques
        shape, at = member.shape, np.flatnonzero(sections.from_end_ft > girder.pattern.transfer_ft - 1e-5)
        fpc_ksi = (sections.strands.aps_in2 * sections.fpe_ksi)[at] / shape.gross.area_in2
        section = {"acp_in2": shape.gross.area_in2, "pc_in": shape.perimeter_in}
        tcr = np.array([cracking_torque_kipin(fc_ksi=member.fc_ksi, fpc_ksi=fpc, **section) for fpc in fpc_ksi]) / 12
        cracking_ksi = 12 * tcr * shape.perimeter_in / shape.gross.area_in2**2
        arms_in = np.maximum(shape.heights_in - shape.gross.centroid_in, 0)
        q_in3 = (shape.widths_in * np.diff(shape.edges_in)) @ arms_in
        vcr = cracking_ksi * shape.gross.inertia_in4 * member.section.web_width_in / q_in3
        machine_kip = CONSTRUCTION_STRENGTH_I.construction * self.framing.rules.quantity(
            "erection.finishing_machine", "kip"
        )
        vu = abs(CONSTRUCTION_STRENGTH_I.dead * sections.effects.shear.noncomposite - sections.vp_kip)[at] + machine_kip
        tu = spread * bay_ft / 2 + machine
        return governing(
            name="Torsion from the overhang, with shear",
            clause="LRFD 5.8.2.1" if self.framing.job.edition == 2012 else "LRFD 5.7.2.1",
            locations=[sections.places[index] for index in at],
            demand=np.hypot(tu / tcr, vu / vcr),
            capacity=PHI_SHEAR,
            unit="",
            formula="sqrt((Tu / Tcr)^2 + ((Vu - Vp) / Vcr)^2) <= phi, with Tu = t Lb / 2 + T(machine), and Vcr at the "
            "stress of Tcr",
            working="sqrt((({:.2f} x {:.1f} / 2 + {:.1f}) / {:.1f})^2 + ({:.1f} / {:.1f})^2) <= 0.9",
            terms=(spread, bay_ft, machine, tcr, vu, vcr),
            remedy=f"{_MORE_BRACING} Or shorten the overhang.",
        )

    def braced_checks(self, lines: int, diagonals: bool) -> Iterator[Check]:
        """The checks of the girders when they are tied together at their ends, and on so many lines between.

        They share the wind on the whole span, unless a truss takes it. The windward one also bends between the lines.
        """
        share = 0.0 if diagonals else self.exposed_girders / len(self.girders)
        for girder in self.distinct:
            bay_ft = girder.member.span_ft / (lines + 1)
            alone_kipft = self.storm_klf[0] * self._simple_kipft(girder)
            moments = alone_kipft * (share + (1 - share) / (lines + 1) ** 2)
            chord_kip = (
                diagonals * self.exposed_girders * alone_kipft / float(self.framing.plan.bays_ft(self.span).min())
            )
            formula = f"w ({share:.2f} L^2 + {1 - share:.2f} Lb^2) / 8, at {self.storm_mph:.0f} mph"
            formula += ", and the tension of a truss chord on the right" if diagonals else ""
            remedy = f"{_MORE_BRACING} Or set diagonals = true."
            yield self._wind_check("Wind on the braced girders", girder, moments, formula, remedy, chord_kip)
            poured, buckling = (
                float(girder.sections.effects.moment.noncomposite.max()),
                self._buckling_kipft(girder, bay_ft),
            )
            yield governing(
                name="Buckling under the wet deck",
                clause="LRFD 5.5.4.3",
                locations=("between braces",),
                demand=_AGAINST_BUCKLING * poured,
                capacity=buckling,
                unit="kip-ft",
                formula=f"{_AGAINST_BUCKLING:g} M(girder + deck) <= pi sqrt(E Iy G J) / Lb",
                working="{:g} x {:.0f} <= {:.0f}, with Lb = {:.1f} ft",
                terms=(_AGAINST_BUCKLING, poured, buckling, bay_ft),
                remedy=_MORE_BRACING,
            )
        for girder in dict.fromkeys((self.girders[0], self.girders[-1])):
            yield self._torsion_check(girder, girder.member.span_ft / (lines + 1))

    def design(self, given: Erection) -> Erection:
        """The least bracing that serves. A girder is braced on the crane unless it stands on its pads alone."""
        counts = range(_MAX_LINES + 1) if given.bracing_lines is None else [given.bracing_lines]
        trussed = (False, True) if given.diagonals is None else (given.diagonals,)
        choices = sorted(product(counts, trussed), key=lambda choice: choice[0] + _DIAGONALS_AS_LINES * choice[1])
        lines, diagonals = first_met(choices, lambda choice: self.braced_checks(*choice))
        given = given.replace(bracing_lines=lines, diagonals=diagonals)
        stands = all(all_met(self.unbraced_checks(girder)) for girder in self.distinct)
        return given.with_defaults(braced_on_crane=not stands)

    def bracing(self, spec: Erection) -> TemporaryBracing:
        """The factored forces that the bracing is designed for. No weight is counted against overturning."""
        lines, wind_klf, (spread, machine) = resolved(spec.bracing_lines), self.storm_klf[1], self.overhang_torques
        bay_ft, depth_ft = self.span_ft / (lines + 1), self.framing.section.depth_in / 12
        blown = [self._seated(girder, wind_klf) for girder in self.distinct]
        rolling = (
            max(
                seated.weight_kip * (seated.offset_in + (seated.height_in + seated.sag_in) * seated.slope)
                for seated in blown
            )
            / 24
        )
        return TemporaryBracing(
            spec=spec,
            working_mph=self.working_mph,
            storm_mph=self.storm_mph,
            anchor_kip=round_up(
                self.exposed_girders * wind_klf * max(girder.member.length_ft for girder in self.girders) / 2
            ),
            end_kipft=round_up(max(rolling, spread * bay_ft / 2 + machine)),
            line_kip=round_up(wind_klf * bay_ft) if lines else 0.0,
            line_kipft=round_up(max(wind_klf * bay_ft * depth_ft / 2, spread * bay_ft + machine)) if lines else 0.0,
        )

    def findings(self, bracing: TemporaryBracing) -> Findings:
        """The worst girder's check of each kind, and the bracing forces."""
        name, spec = f"span {self.span + 1} erection", bracing.spec
        checks = [
            *map(self.lone_check, self.distinct),
            *self.braced_checks(resolved(spec.bracing_lines), bool(spec.diagonals)),
        ]
        if not spec.braced_on_crane:
            checks[:0] = [check for girder in self.distinct for check in self.unbraced_checks(girder)]
        reported = [check.reported(name) for check in checks]
        worst = {check.name: check for check in [*reported, *sorted(reported, key=lambda check: check.ratio)]}
        values = {key: value for key, value in vars(bracing).items() if key != "spec"}
        return Findings(
            checks=tuple(worst.values()),
            members={name: {"bracing_lines": resolved(spec.bracing_lines), "wind_klf": self.storm_klf[1], **values}},
        ).of(Component.ERECTION)


def _stated(framing: IGirderFraming) -> list[Erection]:
    """The bracing that is stated for each span."""
    given: dict[int, Erection] = {}
    for number, spec in enumerate(framing.spec.erection, 1):
        key = f"superstructure.erection[{number}]"
        if spec.span > len(framing.lines):
            raise refusal(
                f"{key}.span", f"There is no span {spec.span}.", f"Spans are numbered 1 to {len(framing.lines)}."
            )
        if given.setdefault(spec.span, spec) is not spec:
            raise refusal(key, f"Span {spec.span} is given twice.", "Keep one of the two.")
    return [given.get(span) or Erection(span=span) for span in range(1, len(framing.lines) + 1)]


def design_erection(
    framing: IGirderFraming, girders: Sequence[Sequence[PretensionedGirder]], pads: Sequence[Bearing]
) -> tuple[tuple[TemporaryBracing, ...], Findings]:
    """The bracing of each span."""
    spans = [ErectedSpan(framing, span, of_span, pads[2 * span : 2 * span + 2]) for span, of_span in enumerate(girders)]
    bracings = tuple(span.bracing(span.design(given)) for span, given in zip(spans, _stated(framing), strict=True))
    assumption = (
        "Until the deck has hardened, the girders are braced as the plans show. The contractor designs that bracing "
        "for the forces given there; the permanent diaphragms are not counted."
    )
    return bracings, merged(*map(ErectedSpan.findings, spans, bracings), Findings(assumptions=(assumption,)))
