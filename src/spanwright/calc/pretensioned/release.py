"""The girder at the plant: stresses at transfer and on the crane, and its stability while it hangs."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.analysis.effects import GIRDER
from spanwright.calc.caching import cached_property
from spanwright.calc.checks import governing
from spanwright.calc.lrfd.reinforced import rupture_ksi
from spanwright.calc.pretensioned import stability
from spanwright.calc.pretensioned.bar_places import top_bar_cover_in
from spanwright.calc.pretensioned.camber import camber_of
from spanwright.calc.pretensioned.failure_modes import GirderFailure
from spanwright.calc.pretensioned.girder import CheckedSections, PretensionedGirder
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.rules import Rules
from spanwright.calc.pretensioned.stability import AGAINST_CRACKING, AGAINST_FAILURE, MAX_TILT, SOFTENING
from spanwright.design.fields import Counted
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2
from spanwright.units.rounding import round_down, round_up

_STABILITY = "PCI Bridge Design Manual 8.10.1"
_SWEEP, _LOOP_OFFSET_IN = stability.SWEEP / 2, 0.25  # half the tolerance, and that of a lifting loop
NEAREST_SUPPORT_FT = 1.5  # to the end, of a lifting loop or a bunk
PLAIN_TENSION, _PLAIN_CAP_KSI = 0.0948, 0.2  # without bonded bars. LRFD Table 5.9.2.3.1b-1
_MAX_BAR_STRESS_KSI = 30.0  # LRFD Table 5.9.2.3.1b-1
LENGTH_PER_OVERHANG = 7  # a lifting loop or a bunk is designed no further in than this, by usual practice
_LENGTH_PER_CAMBER = 400  # a generous camber, for choosing the lifting point before there are strands
_LIFTING_MARGIN = 1.1  # on the factor of safety, in that choice
_NARROW_FLANGE_IN, _MEDIUM_FLANGE_IN, _WIDE_FLANGE_IN = 14, 30, 40  # that set the usual numbers and sizes of top bars
_RELIEVE = "Raise f'ci, harp or debond more strands, or use a deeper section."


@dataclass(frozen=True)
class HangingGirder:
    """A girder that hangs from its top flange, by the roll-axis method of the PCI manual."""

    member: PretensionedMember
    lifting_ft: float
    eci_ksi: float
    camber_in: float

    @cached_property
    def geometry_in(self) -> tuple[float, float, float]:
        """The terms yr, ei and z0 of the method.

        They are the height of the roll axis over the centre of mass, its initial offset, and its sag under sideways
        weight.
        """
        member = self.member
        sizes = {"length_in": 12 * member.length_ft, "overhang_in": 12 * self.lifting_ft}
        arc, stiffness = stability.arc_share(**sizes), self.eci_ksi * member.shape.lateral_inertia_in4
        height = member.section.depth_in - member.shape.gross.centroid_in - self.camber_in * arc
        sag = stability.sideways_sag_in(weight_klf=member.girder_klf, ei_kipin2=stiffness, **sizes)
        return max(height, 0.01), _SWEEP * 12 * member.length_ft * arc + _LOOP_OFFSET_IN, sag

    def against_cracking(self, tilt_rad: Array) -> Array:
        """The factor of safety against cracking, which comes at this tilt."""
        height, offset, sag = self.geometry_in
        return height / (sag + offset / np.maximum(tilt_rad, 1e-6))

    @property
    def against_failure(self) -> float:
        """The factor of safety against failure of the cracked girder."""
        height, offset, sag = self.geometry_in
        tilt = min((offset / (SOFTENING * sag)) ** 0.5, MAX_TILT)
        return float(height * tilt / (sag * (1 + SOFTENING * tilt) * tilt + offset))


def lifting_point_ft(member: PretensionedMember, fci_ksi: float, *, nearest: bool = False) -> float:
    """The distance from each end to the lifting point: one depth, or as much more as keeps the girder stable.

    With `nearest` it is the least that does so, which has no margin and stresses the girder least.
    """
    eci_ksi, furthest = (
        member.rules.modulus_ksi(fci_ksi, member.modulus_kcf),
        round_down(member.length_ft / LENGTH_PER_OVERHANG, 0.5),
    )
    camber_in = 12 * member.length_ft / _LENGTH_PER_CAMBER
    first, margin = (
        (NEAREST_SUPPORT_FT, 1.0) if nearest else (round_up(member.section.depth_in / 12, 0.5), _LIFTING_MARGIN)
    )
    point = min(first, furthest)
    while (
        point < furthest and HangingGirder(member, point, eci_ksi, camber_in).against_failure < margin * AGAINST_FAILURE
    ):
        point += 0.5
    return point


def top_bar_choices(member: PretensionedMember) -> list[Counted]:
    """The usual top bars for the width of the flange, from the lightest up."""
    width = member.section.top_width_in
    counts = (4, 6, 8) if width >= _WIDE_FLANGE_IN else (4, 6) if width >= _MEDIUM_FLANGE_IN else (2, 4)
    sizes = (4, 5, 6, 7) if _NARROW_FLANGE_IN < width < _MEDIUM_FLANGE_IN else (4, 5, 6)
    return sorted((Counted(count=count, size=size) for count in counts for size in sizes), key=area_in2)


def heavy_top_bars(member: PretensionedMember) -> list[Counted]:
    """The top bars of last resort, for a wide flange whose girder cannot harp strands to relieve it."""
    if member.section.harped_x_in is not None or member.section.top_width_in < _WIDE_FLANGE_IN:
        return []
    return [Counted(count=count, size=size) for count, size in ((8, 7), (8, 8), (10, 8))]


def in_middle_half(sections: CheckedSections) -> NDArray[np.bool_]:
    """Whether each section is in the middle half of the span."""
    return abs(sections.places.fractions - 0.5) <= 0.25 + 1e-6


def bar_stress_ksi(rules: Rules) -> float:
    """The stress at which top bars are proportioned. LRFD Table 5.9.2.3.1b-1."""
    return min(rules.fy_ksi / 2, _MAX_BAR_STRESS_KSI)


def _top_bars_count(member: PretensionedMember) -> bool:
    """Whether the top bars are near enough to the surface to earn the higher limit on tension."""
    rules, key = member.rules, "limits.top_bar_cover"
    return not rules.has(key) or top_bar_cover_in(rules.job, member.section) <= rules.quantity(key, "in") + 1e-6


def tension_limit_ksi(sections: CheckedSections, strength_ksi: float) -> Array:
    """The tension allowed at each section before the girder is erected. LRFD 5.9.2.3.1b."""
    member, fractions = sections.girder.member, sections.places.fractions
    if not _top_bars_count(member):
        return np.full_like(fractions, min(PLAIN_TENSION * strength_ksi**0.5, _PLAIN_CAP_KSI))
    coefficient = np.full_like(fractions, member.rules.number("limits.transfer_tension"))
    if member.rules.has("limits.end_tension"):
        at_ends, reach = member.rules.numbers("limits.end_tension")
        coefficient[np.minimum(fractions, 1 - fractions) <= reach] = at_ends
    return coefficient * strength_ksi**0.5


def top_tension_kip(member: PretensionedMember, top_ksi: Array, bottom_ksi: Array, *, plain_ksi: float) -> Array:
    """The tensile force under the worst row of stresses, wherever the top passes `plain_ksi`. LRFD C5.9.2.3.1b."""
    worst = top_ksi.argmin(axis=0), np.arange(top_ksi.shape[1])
    top, bottom = top_ksi[worst], bottom_ksi[worst]
    stresses = bottom + (top - bottom) * member.shape.heights_in[:, None] / member.section.depth_in
    return (member.shape.widths_in * np.diff(member.shape.edges_in)) @ np.maximum(-stresses, 0) * (-top > plain_ksi)


def top_bar_check(
    when: str,
    sections: CheckedSections,
    tension_kip: Array,
    top_bars: Counted,
    plain: str,
    mode: GirderFailure | None = None,
) -> Check:
    """The check that the top bars carry the tension. `plain` says what concrete may carry without them."""
    rules = sections.girder.member.rules
    return governing(
        name=f"Top bars {when}",
        clause=rules.cite("5.9.2.3.1b"),
        locations=sections.places,
        demand=tension_kip / bar_stress_ksi(rules),
        capacity=area_in2(top_bars),
        unit="in2",
        formula=f"T / fs <= As, where the tension passes {plain}",
        working="{:.1f} / {:.0f} <= {:.2f}",
        terms=(tension_kip, bar_stress_ksi(rules), area_in2(top_bars)),
        remedy="Add top bars, or harp or debond more strands.",
        mode=mode,
    )


@dataclass(frozen=True, eq=False)
class Release:
    """The stresses at transfer and their checks, with any temporary strands acting.

    Arrays have a row for the girder on its bearings, and one for it lifted.
    """

    girder: PretensionedGirder

    @property
    def sections(self) -> CheckedSections:
        """The sections of the girder as it is cast."""
        return self.girder.as_cast.sections

    @cached_property
    def moments_kipft(self) -> Array:
        """The moment from the girder's own weight."""
        lifted = stability.supported_moment_kipft(self.girder.member, self.sections.from_end_ft, self.girder.lifting_ft)
        return np.array([self.sections.effects.moment.permanent[GIRDER], lifted])

    @cached_property
    def top_ksi(self) -> Array:
        """The stress at the top of the girder."""
        return self.sections.transfer_ksi(self.girder.member.section.depth_in, self.moments_kipft)

    @cached_property
    def bottom_ksi(self) -> Array:
        """The stress at the soffit."""
        return self.sections.transfer_ksi(0.0, self.moments_kipft)

    @cached_property
    def allowed_tension_ksi(self) -> Array:
        """The limit on tension at each section."""
        return tension_limit_ksi(self.sections, self.girder.fci_ksi)

    @cached_property
    def min_fci_ksi(self) -> float:
        """The f'ci that these stresses need. It is an estimate, since they change a little with f'ci itself."""
        share = self.girder.member.rules.number("limits.transfer_compression")
        for_tension = self.girder.fci_ksi * (np.maximum(-self.top_ksi, 0) / self.allowed_tension_ksi).max() ** 2
        return float(max(self.bottom_ksi.max() / share, self.top_ksi.max() / share, for_tension))

    @cached_property
    def tension_kip(self) -> Array:
        """The tensile force that the top bars must carry at each section."""
        plain_ksi = min(PLAIN_TENSION * self.girder.fci_ksi**0.5, _PLAIN_CAP_KSI)
        return top_tension_kip(self.girder.member, self.top_ksi, self.bottom_ksi, plain_ksi=plain_ksi)

    @property
    def top_steel_in2(self) -> float:
        """The area of top bars that the girder needs at transfer."""
        return float(self.tension_kip.max()) / bar_stress_ksi(self.girder.member.rules)

    def checks(self, top_bars: Counted) -> Iterator[Check]:
        """The checks of stress at transfer and in lifting, of the top bars, and of stability on the crane."""
        for row, stage in enumerate(("Transfer", "Lifting")):
            yield from self._stresses(row, stage)
        plain, mode = "0.0948 sqrt(f'ci) or 0.2 ksi", GirderFailure.TOP_BARS_AT_TRANSFER
        yield top_bar_check("at transfer", self.sections, self.tension_kip, top_bars, plain, mode)
        yield from self._stability()

    def _stresses(self, row: int, stage: str) -> Iterator[Check]:
        """The checks of compression and tension for one row of the arrays, which is named `stage`."""
        girder, sections, rules = self.girder, self.sections, self.girder.member.rules
        section, depth, fraction = (
            sections.initial_section,
            girder.member.section.depth_in,
            rules.number("limits.transfer_compression"),
        )
        force, eccentricity, moment = (
            sections.initial_kip,
            section.centroid_in - sections.strands.centroid_in,
            self.moments_kipft[row],
        )
        remedy, mode = (f"{_RELIEVE} Lift nearer the ends.", GirderFailure.LIFTING_STRESS) if row else (_RELIEVE, None)
        on_top = self.top_ksi[row] > self.bottom_ksi[row]
        modulus = np.where(on_top, -section.modulus_in3(depth), section.modulus_in3(0.0))
        yield governing(
            name=f"{stage} compression",
            clause=rules.source("limits.transfer_compression"),
            locations=sections.places,
            demand=np.maximum(self.bottom_ksi[row], self.top_ksi[row]),
            capacity=fraction * girder.fci_ksi,
            unit="ksi",
            formula=f"P/A + (P e - Mg)/S <= {fraction:g} f'ci",
            working="{0:.0f}/{1:.0f} + ({0:.0f} x {2:.2f} - 12 x {3:.0f})/{4:.0f} <= {5:g} x {6:g}",
            terms=(force, section.area_in2, eccentricity, moment, modulus, fraction, girder.fci_ksi),
            remedy=remedy,
            mode=mode,
        )
        on_top, coefficient = ~on_top, self.allowed_tension_ksi / girder.fci_ksi**0.5
        bars = "with bonded top bars" if _top_bars_count(girder.member) else "the top bars being too deep to count"
        modulus = np.where(on_top, section.modulus_in3(depth), -section.modulus_in3(0.0))
        yield governing(
            name=f"{stage} tension",
            clause=rules.source("limits.transfer_tension"),
            locations=sections.places,
            demand=-np.minimum(self.bottom_ksi[row], self.top_ksi[row]),
            capacity=self.allowed_tension_ksi,
            unit="ksi",
            formula="(P e - Mg)/S - P/A <= k sqrt(f'ci), " + bars,
            working="({0:.0f} x {2:.2f} - 12 x {3:.0f})/{4:.0f} - {0:.0f}/{1:.0f} <= {5:.4g} x sqrt({6:g})",
            terms=(force, section.area_in2, eccentricity, moment, modulus, coefficient, girder.fci_ksi),
            remedy=remedy,
            mode=mode,
        )

    def _stability(self) -> Iterator[Check]:
        """The checks of the hanging girder against cracking and against failure."""
        girder, member = self.girder, self.girder.member
        hanging = HangingGirder(member, girder.lifting_ft, girder.eci_ksi, camber_of(girder).release_in)
        tilt = stability.cracking_tilt(
            margin_ksi=rupture_ksi(fc_ksi=girder.fci_ksi) + self.top_ksi[1],
            moment_kipft=self.moments_kipft[1],
            iy_in4=member.shape.lateral_inertia_in4,
            flange_in=member.section.top_width_in,
        )
        tilt = np.where(in_middle_half(self.sections), np.minimum(tilt, 1.0), 1.0)
        cracking = hanging.against_cracking(tilt)
        remedy = "Lift further from the ends, raise f'ci, add strands.temporary, or use wider flanges."
        yield governing(
            name="Lifting stability, cracking",
            clause=_STABILITY,
            locations=self.sections.places,
            demand=AGAINST_CRACKING,
            capacity=cracking,
            unit="",
            formula="1.0 <= yr / (z0 + ei / tilt at cracking)",
            working="1.0 <= {0:.1f} / ({2:.2f} + {1:.2f} / {3:.4f})",
            terms=(*hanging.geometry_in, tilt),
            remedy=remedy,
            mode=GirderFailure.LIFTING_STABILITY,
        )
        yield governing(
            name="Lifting stability, failure",
            clause=_STABILITY,
            demand=AGAINST_FAILURE,
            capacity=max(hanging.against_failure, float(cracking.min())),
            unit="",
            formula="1.5 <= the greater of yr t / (z0 (1 + 2.5 t) t + ei) and the factor against cracking",
            working="1.5 <= max({:.2f}, {:.2f}), with yr {:.1f}, ei {:.2f}, z0 {:.2f}",
            terms=(hanging.against_failure, cracking.min(), *hanging.geometry_in),
            remedy=remedy,
            mode=GirderFailure.LIFTING_STABILITY,
        )
