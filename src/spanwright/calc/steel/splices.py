"""Bolted field splices, which develop the smaller flange and the weaker web. LRFD 6.13.6.1.3 of the 9th edition."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import product
from math import floor, hypot

import numpy as np

from spanwright.calc.checks import all_met, limit
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.load_factors import SERVICE_II
from spanwright.calc.steel.analysis import BESIDE_FT
from spanwright.calc.steel.arrangement import given_section, stiffener_places_ft
from spanwright.calc.steel.bolting import flange_pattern
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.framing import SteelFraming
from spanwright.calc.steel.girder import PlateGirder
from spanwright.calc.steel.shear import SteelWeb
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel import FlangeSplice, Splice, WebSplice
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.superstructures.steel_plates import SIDES, GirderPiece
from spanwright.model.superstructures.steel_splices import (
    END_IN,
    PITCH_IN,
    FieldSplice,
    FlangePattern,
)
from spanwright.units.rounding import round_down, round_up

_WEB_CLEAR_IN = 4.5  # from a flange to the nearest bolt of the web, for the wrench
_THICK_FILLER_IN = 0.25  # from which a filler reduces the shear resistance of bolts. LRFD 6.13.6.1.4
_LIKE_AREAS = 0.1  # the difference within which inner and outer plates share the force equally. LRFD C6.13.6.1.3b
_INNER_AREA = 0.95  # of that of the outer plate, which keeps the inner plates within that difference
_THICKNESSES_IN = [sixteenths / 16 for sixteenths in range(6, 49)]


@dataclass(frozen=True, eq=False)
class SpliceDesigner:
    """Designs one field splice, for the worst forces of all the girders."""

    girders: Sequence[PlateGirder]
    back: GirderPiece
    ahead: GirderPiece

    @property
    def framing(self) -> SteelFraming:
        return self.girders[0].framing

    @cached_property
    def _beside(self) -> np.ndarray:
        """Which places are just behind the splice and just ahead of it."""
        return abs(self.girders[0].at.x_ft - self.back.end_ft) < 2 * BESIDE_FT

    def _extremes(self, envelopes: Iterable[Array]) -> tuple[float, float]:
        """The sizes of the greatest positive and the greatest negative value at the splice, among the girders."""
        values = np.array([envelope[:, self._beside] for envelope in envelopes])
        return max(float(values.max()), 0.0), max(-float(values.min()), 0.0)

    @cached_property
    def patterns(self) -> dict[str, FlangePattern]:
        """The bolt pattern of each flange."""
        return {side: flange_pattern(self.framing, self.back, self.ahead, side) for side in SIDES}

    def yield_kip(self, side: str) -> float:
        """The design yield resistance Pfy of the smaller flange at the splice."""
        pattern, fy, fu = self.patterns[side], self.framing.fy_ksi, self.framing.fu_ksi
        return min(
            steel.flange_yield_kip(
                b_in=plate.width_in, t_in=plate.thickness_in, holes_in=pattern.holes_in, fy_ksi=fy, fu_ksi=fu
            )
            for plate in pattern.strips
        )

    @cached_property
    def _arms_ft(self) -> tuple[float, float, float]:
        """The lever arms: from the bottom flange to the top one and to the deck, and from mid-web to the deck."""
        framing = self.framing
        top, bottom = (min(plate.thickness_in for plate in self.patterns[side].strips) for side in SIDES)
        deck = resolved(framing.spec.haunch_in) + framing.slab_in / 2
        return (
            (framing.depth_in + (top + bottom) / 2) / 12,
            (framing.depth_in + bottom / 2 + deck) / 12,
            (framing.depth_in / 2 + deck) / 12,
        )

    @cached_property
    def slip_forces_kip(self) -> dict[str, float]:
        """The force that must not slip each splice, in Service II or deck casting. The flanges take all the moment."""
        girders, (flanges_ft, deck_ft, _) = self.girders, self._arms_ft
        positive_moment, negative_moment = self._extremes(girder.moment.envelope(SERVICE_II) for girder in girders)
        casting_moments = self._extremes(girder.casting_moment_kipft for girder in girders)
        service_shears = self._extremes(girder.shear.envelope(SERVICE_II) for girder in girders)
        casting_shears = self._extremes(girder.casting_shear_kip for girder in girders)
        couple = max(negative_moment, *casting_moments) / flanges_ft
        shear = max(*service_shears, *casting_shears)
        return {"top": couple, "bottom": max(couple, positive_moment / deck_ft), "web": shear}

    @cached_property
    def web_forces_kip(self) -> tuple[float, float]:
        """The web's shear resistance, and Hw for any moment that the flanges leave. LRFD 6.13.6.1.3c."""
        positive_moment, negative_moment = self._extremes(girder.moment.strength for girder in self.girders)
        flanges, deck, web = self._arms_ft
        over_positive_moment = (positive_moment - self.yield_kip("bottom") * deck) / web
        over_negative_moment = (negative_moment - min(map(self.yield_kip, SIDES)) * flanges) / (
            self.framing.depth_in / 48
        )
        shear = max(float(SteelWeb(girder).resistances_kip[1][self._beside].min()) for girder in self.girders)
        return shear, max(over_positive_moment, over_negative_moment, 0.0)

    def _check(self, name: str, clause: str, demand: float, capacity: float, formula: str, remedy: str) -> Check:
        return Check(
            member="", name=name, clause=f"LRFD {clause}", demand=demand, capacity=capacity, unit="kip",
            formula=formula, working=f"{demand:.1f} ≤ {capacity:.1f}", remedy=remedy,
        )  # fmt: skip

    def _bolt_checks(
        self, plate: str, force: float, bolts: int, planes: float, joint_in: float, t_in: float
    ) -> Iterator[Check]:
        """The checks of the bolts on one side of a splice: shear, bearing and slip."""
        framing, name, remedy = self.framing, f"{plate.title()} splice", "Add bolts, or use larger ones."
        d, edition = resolved(framing.spec.bolt_diameter_in), framing.job.edition
        shear = planes * steel.bolt_shear_kip(d_in=d, joint_in=joint_in, edition=edition)
        yield self._check(f"{name} bolt shear", "6.13.2.7", force, bolts * shear, "P ≤ N φ Rn R", remedy)
        bearing = steel.bolt_bearing_kip(
            d_in=d, t_in=t_in, clear_in=END_IN - steel.hole_in(d) / 2, fu_ksi=framing.fu_ksi
        )
        yield self._check(f"{name} bolt bearing", "6.13.2.9", force, bolts * bearing, "P ≤ N φ 1.2 Lc t Fu", remedy)
        slip = 2 * steel.bolt_slip_kip(d_in=d, surface=resolved(framing.spec.faying_surface), edition=edition)
        yield self._check(
            f"{name} slip",
            "6.13.2.8",
            self.slip_forces_kip[plate],
            bolts * slip,
            "P ≤ N Ks Ns Pt",
            'Add bolts, use larger ones, or state faying_surface = "B".',
        )

    def _flange_plate_check(self, side: str, outer: float, inner: float) -> Check:
        """The check of yielding and fracture, in whichever of the outer and the inner plates is the worse."""
        pattern, fy, fu = self.patterns[side], self.framing.fy_ksi, self.framing.fu_ksi
        plates = ((pattern.width_in, outer), (2 * pattern.inner_width_in, inner))
        resistance = min(
            steel.splice_plate_tension_kip(b_in=b, t_in=t, holes_in=pattern.holes_in, fy_ksi=fy, fu_ksi=fu) / share
            for (b, t), share in zip(plates, self._shares(side, outer, inner), strict=True)
        )
        formula, name = "Pfy ≤ min(0.95 Fy Ag, 0.80 Fu An)/share", f"{side.title()} splice plates"
        return self._check(name, "6.13.5.2", self.yield_kip(side), resistance, formula, "Thicken the splice plates.")

    def _shares(self, side: str, outer: float, inner: float) -> tuple[float, float]:
        """The fractions of a flange's force in the outer plate and in the inner plates. LRFD C6.13.6.1.3b."""
        first, second = outer * self.patterns[side].width_in, 2 * inner * self.patterns[side].inner_width_in
        return (
            (0.5, 0.5)
            if abs(first - second) <= _LIKE_AREAS * max(first, second)
            else (first / (first + second), second / (first + second))
        )

    def flange_checks(self, side: str, outer: float, inner: float, rows: int) -> Iterator[Check]:
        """The checks of a flange splice with plates of these thicknesses, and so many rows of bolts on each side."""
        pattern, force, framing = self.patterns[side], self.yield_kip(side), self.framing
        thinner, share = min(plate.thickness_in for plate in pattern.strips), max(self._shares(side, outer, inner))
        plates_in2 = outer * pattern.width_in + 2 * inner * pattern.inner_width_in
        min_in2 = min(plates_in2, *(plate.area_in2 for plate in pattern.strips))
        filler_in2 = pattern.filler_in * pattern.width_in if pattern.filler_in >= _THICK_FILLER_IN else 0.0
        planes = steel.filler_factor(filler_in2=filler_in2, plate_in2=min_in2) / share
        t = min(thinner, min(outer, inner) / share)
        yield self._flange_plate_check(side, outer, inner)
        yield from self._bolt_checks(side, force, 2 * pattern.lines * rows, planes, (rows - 1) * PITCH_IN, t)
        length = END_IN + (rows - 1) * PITCH_IN
        block = steel.block_shear_kip(
            gross_in2=2 * length * t,
            net_in2=2 * (length - (rows - 0.5) * pattern.hole_in) * t,
            tension_in2=2 * (pattern.inner_width_in - pattern.edge_in - (pattern.lines - 0.5) * pattern.hole_in) * t,
            fy_ksi=framing.fy_ksi,
            fu_ksi=framing.fu_ksi,
        )
        formula = "Pfy ≤ 0.8 (0.58 min(Fu Avn, Fy Avg) + Fu Atn)"
        yield self._check(f"{side.title()} splice block shear", "6.13.4", force, block, formula, "Add rows of bolts.")

    def web_pitch_in(self, rows: int) -> float:
        """The vertical pitch of so many rows of bolts in the web."""
        return round_down((self.framing.depth_in - 2 * _WEB_CLEAR_IN) / (rows - 1), 0.125)

    def web_checks(self, t: float, columns: int, rows: int) -> Iterator[Check]:
        """The checks of a web splice with plates of this thickness, and so many bolts on each side."""
        framing, (shear, pull), pitch = self.framing, self.web_forces_kip, self.web_pitch_in(rows)
        d, height = resolved(framing.spec.bolt_diameter_in), (rows - 1) * pitch + 2 * END_IN
        yield limit("", "Web bolt pitch", "LRFD 6.13.2.6.1", 3 * d, pitch, "in", "3 d ≤ s", "Use fewer rows.")
        sealed, formula = steel.max_sealing_pitch_in(t_in=t), "s ≤ 4 + 4 t ≤ 7"
        yield limit("", "Web bolt sealing", "LRFD 6.13.2.6.2", pitch, sealed, "in", formula, "Use more rows.")
        net = height - rows * steel.hole_in(d)
        plates = steel.plate_shear_kip(
            t_in=2 * t, gross_in=height, net_in=net, fy_ksi=framing.fy_ksi, fu_ksi=framing.fu_ksi
        )
        formula, force = "√(Vr² + Hw²) ≤ 0.58 min(Fy Ag, 0.8 Fu An)", hypot(shear, pull)
        yield self._check("Web splice plates", "6.13.5.3", force, plates, formula, "Thicken the splice plates.")
        thinner, filler = min(self.back.web_in, self.ahead.web_in), abs(self.back.web_in - self.ahead.web_in)
        planes = 2 * steel.filler_factor(
            filler_in2=filler if filler >= 2 * _THICK_FILLER_IN else 0.0, plate_in2=min(thinner, 2 * t)
        )
        yield from self._bolt_checks("web", force, columns * rows, planes, 0.0, min(thinner, 2 * t))

    def _design_flange(self, side: str, given: FlangeSplice) -> FlangeSplice:
        """A flange splice with the thinnest plates and the fewest rows that serve."""
        pattern = self.patterns[side]
        for outer in [given.outer_in] if given.outer_in else _THICKNESSES_IN:
            inner = given.inner_in or min(
                round_up(_INNER_AREA * outer * pattern.width_in / (2 * pattern.inner_width_in), 1 / 16), 4.0
            )
            if self._flange_plate_check(side, outer, inner).ok:
                break
        counts = [given.rows] if given.rows else range(2, 41)
        rows = next(
            (n for n in counts if all(c.ok for c in list(self.flange_checks(side, outer, inner, n))[1:])), counts[-1]
        )
        return FlangeSplice(outer_in=outer, inner_in=inner, rows=rows)

    def _design_web(self, given: WebSplice) -> WebSplice:
        """A web splice with the fewest columns of bolts, then the thinnest plates, then the fewest rows that serve."""
        minimum, maximum = (
            min(self.back.web_in, self.ahead.web_in) / 2,
            floor((self.framing.depth_in - 2 * _WEB_CLEAR_IN) / PITCH_IN) + 1,
        )
        trials = list(product(
            [given.columns] if given.columns else range(2, 7),
            [given.thickness_in] if given.thickness_in else [t for t in _THICKNESSES_IN if t > minimum][:8],
            [given.rows] if given.rows else range(max(2, maximum // 3), maximum + 1),
        ))  # fmt: skip
        serving = (trial for trial in trials if all_met(self.web_checks(trial[1], trial[0], trial[2])))
        columns, thickness, rows = next(serving, trials[-1])
        return WebSplice(thickness_in=thickness, columns=columns, rows=rows)

    def design(self) -> tuple[FieldSplice, list[Check]]:
        """The splice with whatever is not stated designed, and its checks."""
        given = given_section(self.framing, self.back.number).splice
        top, bottom, web = (
            self._design_flange("top", given.top),
            self._design_flange("bottom", given.bottom),
            self._design_web(given.web),
        )
        splice = FieldSplice(
            back=self.back,
            ahead=self.ahead,
            spec=Splice(top=top, bottom=bottom, web=web),
            patterns=self.patterns,
            web_pitch_in=self.web_pitch_in(resolved(web.rows)),
        )
        checks = [*self.web_checks(resolved(web.thickness_in), resolved(web.columns), resolved(web.rows))]
        for side, plates in (("top", top), ("bottom", bottom)):
            checks += self.flange_checks(
                side, resolved(plates.outer_in), resolved(plates.inner_in), resolved(plates.rows)
            )
        fit = partial(limit, "", unit="in")
        reach, clear = reach_and_clearance_in(self.girders[0].continuous_girder, splice)
        checks.append(
            fit(
                "Splice clear of stiffeners",
                "LRFD 6.13.6.1.3a",
                reach,
                clear,
                formula="half its length ≤ distance",
                remedy="Move the splice, or use larger bolts.",
            )
        )
        at = self.girders[0].at[int(self._beside.argmax())]
        return splice, [replace(check, member=splice.member, location=at) for check in checks]


def reach_and_clearance_in(continuous_girder: ContinuousGirder, splice: FieldSplice) -> tuple[float, float]:
    """Half the length of a splice's longest plate, and the distance from its joint to the nearest stiffener."""
    return max(map(splice.length_in, (*SIDES, "web"))) / 2, 12 * float(
        abs(stiffener_places_ft(continuous_girder) - splice.x_ft).min()
    )
