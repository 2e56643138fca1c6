"""The deck's overhang, in design cases 1 to 3 of LRFD A13.4.1. Distances are from the edge of the deck."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import radians, tan
from typing import ClassVar

import numpy as np

from spanwright.calc.checks import limit
from spanwright.calc.deck.barrier import BarrierWall
from spanwright.calc.deck.hooks import added_in_pairs, hook_setback_in
from spanwright.calc.deck.slab import MEMBER, DeckEffects, TransverseStrip
from spanwright.calc.lrfd import deck_strip, reinforced
from spanwright.calc.lrfd.bar_limits import EXTENSION_DIAMETERS, SPAN_PER_EXTENSION, TOP_BAR_IN
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft
from spanwright.units.rounding import round_down

SPREAD = tan(radians(30))  # of the collision, in plan, from the barrier's face: usual practice
_CARRY_OVER = 0.4  # of the cantilever's moment, to the first interior girder: usual practice
_WHEEL_FROM_FACE_FT = 1  # LRFD 3.6.1.3.1
_SHORT_OF_FAR_EDGE_FT = 0.5  # the least by which an added bar stops short of the other edge
_REMEDY = "Add overhang steel, thicken the deck, or shorten the overhang."


@dataclass(frozen=True, eq=False)
class Overhang:
    """The overhang with the deck's top bars, and any hooked ones added between them."""

    slab: TransverseStrip
    wall: BarrierWall
    top: Spaced
    added: Spaced | None
    hooked: bool = False  # whether the top bars end in hooks
    length_check: ClassVar[str] = "Overhang bar length"

    @property
    def mats(self) -> int:
        """The number of mats whose transverse bars are the same as the top bars."""
        return 2 if self.slab.mats_match else 1

    @property
    def face_ft(self) -> float:
        """The distance from the edge of the deck to the barrier's face."""
        return self.slab.barrier_face_ft(self.wall.side)

    @property
    def _cast_in(self) -> Deck:
        """The slab in which the bars are cast."""
        return self.slab.deck

    @cached_property
    def _sides(self) -> list["Overhang"]:
        """This overhang, and that under the other barrier where the two differ."""
        return [self, *(replace(self, wall=wall) for wall in self.wall.sides[1:])]

    @property
    def _bars(self) -> tuple[Spaced, ...]:
        return (self.top, self.added) if self.added else (self.top,)

    @property
    def _dc_in(self) -> float:
        """The depth from the top of the structural slab to the middle of the largest top bars."""
        return self.slab.top_cover_in + max(BARS[bars.size].diameter_in for bars in self._bars) / 2

    @property
    def _closest_in(self) -> float:
        """The least spacing between any two top bars, added ones included."""
        if self.added and added_in_pairs(self.added.spacing_in, self.top.spacing_in):
            return self.top.spacing_in / 3
        return min(bars.spacing_in for bars in self._bars) / len(self._bars)

    @property
    def _section_ft(self) -> float:
        """The distance from the edge to the design section at the exterior girder."""
        return max(self.slab.framing.overhang_ft - self.slab.framing.section_in / 12, 0.0)

    def _development_in(self, size: int, *, hooked: bool = False) -> float:
        slab = self.slab
        if hooked:  # The hook's side cover is the length of the deck.
            return slab.rules.hook_development_in(size, cover_in=np.inf)
        under_in = resolved(self._cast_in.thickness_in) - resolved(self._cast_in.top_cover_in) - BARS[size].diameter_in
        is_top = under_in > TOP_BAR_IN
        return slab.rules.development_in(size, top=is_top, cover_in=slab.top_cover_in, spacing_in=self._closest_in)

    @cached_property
    def _anchorages_in(self) -> tuple[tuple[float, float], ...]:
        """For each set of bars, the distance from the edge at which they begin and their development length."""
        cover_in, skew = self.slab.rules.cover_in, self.slab.bar_skew_deg
        return tuple(
            (
                cover_in + (hook_setback_in(self._cast_in, BARS[bars.size], skew) if hooked else 0.0),
                self._development_in(bars.size, hooked=hooked),
            )
            for bars, hooked in zip(self._bars, (self.hooked, True), strict=False)
        )

    def steel_in2(self, at_ft: float) -> float:
        """The developed area of top steel at a section, in a foot of deck.

        Each bar counts in proportion to the part of its development length that lies outside the section.
        """
        shares = (min(1.0, max(12 * at_ft - start_in, 0.0) / length_in) for start_in, length_in in self._anchorages_in)
        return sum(self.slab.area_in2(bars) * share for bars, share in zip(self._bars, shares, strict=True))

    def moments(self, at_ft: float) -> DeckEffects:
        """The moments from dead load, and from a wheel 1 ft inside the barrier's face, even on a sidewalk."""
        slab, face_ft = self.slab, self.face_ft
        barrier = self.wall.barrier.weight_klf * max(at_ft - self.wall.centroid_ft, 0.0)
        sidewalk = slab.sidewalk_ksf(self.wall.side) * max(at_ft - face_ft, 0.0) ** 2 / 2
        wheel_klf = deck_strip.overhang_wheel_klf(x_ft=slab.framing.overhang_ft - face_ft - _WHEEL_FROM_FACE_FT)
        return DeckEffects(
            dc=slab.weight_ksf * at_ft**2 / 2 + barrier + sidewalk,
            dw=slab.surfacing_ksf * max(at_ft - face_ft, 0.0) ** 2 / 2,
            live=wheel_klf * max(at_ft - face_ft - _WHEEL_FROM_FACE_FT, 0.0),
        )

    def resistance_kipft(self, as_in2: float, tension_klf: float) -> float:
        """The nominal moment resistance about mid-depth, under axial tension."""
        slab, fy = self.slab, self.slab.job.fy_ksi
        d_in = slab.h_in - self._dc_in
        net = reinforced.flexure(as_in2=as_in2 - tension_klf / fy, d_in=d_in, b_in=12, fc_ksi=slab.fc_ksi, fy_ksi=fy)
        return max(net.mn_kipft + min(tension_klf, as_in2 * fy) * (d_in - slab.h_in / 2) / 12, 0.0)

    def _resistance_at(self, at_ft: float, as_in2: float, tension_klf: float) -> float:
        """The nominal moment resistance at one section, which for a solid slab is the same at all."""
        return self.resistance_kipft(as_in2, tension_klf)

    def _worst_collision(self, at_ft: float, place: str) -> Check:
        """The check of design case 1 at a section, for the worse of a strike at an end and one within a segment."""
        return max((self._collision(at_ft, place, end=end) for end in self.wall.ends), key=lambda check: check.ratio)

    def _collision(self, at_ft: float, place: str, *, end: bool) -> Check:
        spread_ft = (at_ft - self.face_ft) * SPREAD
        moment, tension = self.wall.collision_effects(end=end, spread_ft=spread_ft)
        dead, as_in2 = self.moments(at_ft), self.steel_in2(at_ft)
        resistance = self._resistance_at(at_ft, as_in2, tension)
        return Check(
            member=MEMBER,
            name="Overhang case 1, collision",
            clause="LRFD A13.4.2",
            location=f"{place}, {'at the end of' if end else 'within'} a barrier segment",
            demand=moment + dead.dc + dead.dw,
            capacity=resistance,
            unit="kip-ft/ft",
            formula="Mc with the dowels at yield + M(DC + DW) ≤ Mn under the tension T",
            working=f"{moment:.2f} + {dead.dc + dead.dw:.2f} ≤ {resistance:.2f}, with T = {tension:.2f}, "
            f"developed As = {as_in2:.3f}, d = {self.slab.h_in - self._dc_in:.2f}",
            remedy=_REMEDY,
        )

    def checks(self) -> Iterator[Check]:
        """The checks of the top bars' spacing, of the design cases on each side, and of any least steel."""
        yield from self.spacing_checks()
        for side in self._sides:
            yield from map(side.wall.located, side._design_case_checks())
        yield from self._min_steel_checks()

    def spacing_checks(self) -> Iterator[Check]:
        """The check that added bars leave enough space between themselves and the top bars."""
        if self.added:
            db_in = max(BARS[bars.size].diameter_in for bars in self._bars)
            gaps = (db_in + reinforced.min_clear_spacing_in(db_in=db_in), self._closest_in)
            name, wider = "Least bar spacing", "Use larger bars further apart."
            yield limit(MEMBER, name, "LRFD 5.10.3.1.1", *gaps, "in", "db + clear ≤ s", wider, "overhang")

    def _min_steel_checks(self) -> Iterator[Check]:
        """The checks of the owner's least steel: one figure, or tables that keep their last values past their ends."""
        standard, framing, minimum = self.slab.job.standard, self.slab.framing, {}
        if standard.has(key := "deck.least_overhang_steel"):
            minimum[key] = standard.quantity(key, "in2/ft")
        if standard.has(key := "deck.least_overhang_tables"):
            for table in standard.rule(key).value:
                if framing.top_width_in >= table["flange_in"]:
                    thickness_in = resolved(self.slab.deck.thickness_in)
                    column = [np.interp(thickness_in, table["thickness_in"], row) for row in table["steel"]]
                    minimum[key] = float(np.interp(self._section_ft, table["overhang_ft"], column))
        for key, min_in2 in minimum.items():
            areas = min_in2, sum(map(area_in2_per_ft, self._bars))
            yield limit(MEMBER, "Least overhang steel", standard.source(key), *areas, "in2/ft", "least ≤ As", _REMEDY)

    def _design_case_checks(self) -> Iterator[Check]:
        """The checks of the three design cases, under this one barrier."""
        slab, section_ft, face_ft = self.slab, self._section_ft, self.face_ft
        for at_ft, place in ((face_ft, "barrier face"), (section_ft, "girder flange")):
            if at_ft >= face_ft:
                yield self._worst_collision(at_ft, place)
        at_ft = max(section_ft, face_ft)
        moments, as_in2, forces = self.moments(at_ft), self.steel_in2(at_ft), self.wall.forces
        yield Check(
            member=MEMBER,
            name="Overhang case 2, vertical load",
            clause="LRFD A13.4.1",
            location="girder flange",
            demand=forces.fv_kip / forces.lv_ft * at_ft + moments.dc + moments.dw,
            capacity=self.resistance_kipft(as_in2, 0.0),
            unit="kip-ft/ft",
            formula="Fv/Lv × x + M(DC + DW) ≤ Mn",
            working=f"{forces.fv_kip:g}/{forces.lv_ft:g} × {at_ft:.2f} + {moments.dc + moments.dw:.2f} ≤ "
            f"{self.resistance_kipft(as_in2, 0.0):.2f}",
            remedy=_REMEDY,
        )
        mat = self.top.replace(spacing_in=max(1.0, 1 / sum(1 / bars.spacing_in for bars in self._bars)))
        yield from slab.bending("Overhang case 3,", "girder flange", moments, as_in2, mat, self._dc_in)

    def _top_bars_suffice(self, inside_ft: float) -> bool:
        """Whether the deck's own bars carry the cantilever's moment this far inside the exterior girder."""
        slab, framing = self.slab, self.slab.framing
        remaining = 1 - (1 + _CARRY_OVER) * inside_ft / framing.spacing_ft
        moments, as_in2 = self.moments(framing.overhang_ft), slab.area_in2(self.top)
        spread_ft = max(framing.overhang_ft + inside_ft - self.face_ft, 0.0) * SPREAD
        impacts = (self.wall.collision_effects(end=end, spread_ft=spread_ft) for end in self.wall.ends)
        return remaining * moments.strength <= reinforced.PHI_FLEXURE * self.resistance_kipft(as_in2, 0.0) and all(
            remaining * (moment + moments.dc + moments.dw) <= self.resistance_kipft(as_in2, tension)
            for moment, tension in impacts
        )

    def required_length_ft(self) -> tuple[float, str]:
        """The length from the edge of the deck to the inner end of the added bars, and the clause that sets it."""
        length_ft, clause = self._reach_ft()
        return min(length_ft, round_down(self.slab.section.width_ft - _SHORT_OF_FAR_EDGE_FT, 0.25)), clause

    def _reach_ft(self) -> tuple[float, str]:
        """The length that the added bars need however narrow the deck, and the clause that sets it."""
        slab, framing, size = self.slab, self.slab.framing, resolved(self.added).size
        develop_ft = self._development_in(size) / 12
        if slab.job.standard.flag("deck.overhang_bars_cross_first_bay"):
            clause = slab.job.standard.source("deck.overhang_bars_cross_first_bay")
            return framing.overhang_ft + framing.spacing_ft + develop_ft, clause
        places = np.linspace(0, framing.spacing_ft, 41).tolist()
        cut_off_ft = next(
            (at_ft for at_ft in places if all(side._top_bars_suffice(at_ft) for side in self._sides)),
            framing.spacing_ft,
        )
        beyond_ft = max(
            (slab.h_in - self._dc_in) / 12,
            EXTENSION_DIAMETERS * BARS[size].diameter_in / 12,
            framing.spacing_ft / SPAN_PER_EXTENSION,
        )
        inside_ft = max(cut_off_ft + beyond_ft, min(cut_off_ft, framing.section_in / 12) + develop_ft)
        lengths = [(max(framing.overhang_ft, self.face_ft) + inside_ft, "LRFD 5.10.8.1.2a")]
        if slab.job.standard.has(key := "deck.overhang_bars_past_mid_bay"):
            past_ft = slab.job.standard.quantity(key, "ft")
            lengths.append((framing.overhang_ft + framing.spacing_ft / 2 + past_ft, slab.job.standard.source(key)))
        return max(lengths)
