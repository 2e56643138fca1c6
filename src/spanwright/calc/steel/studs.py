"""Shear studs along the whole girder. LRFD 6.10.10."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from math import ceil, floor

import numpy as np

from spanwright.calc.checks import governing, limit
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.load_factors import fatigue_i
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.girder import PlateGirder
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel import Studs
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.superstructures.steel_splices import FieldSplice
from spanwright.units.rounding import round_down, round_up

_ZONES = 5  # of one pitch each, in a span
_MAX_PER_ROW = 8  # that are designed
_PITCH_DIAMETERS, _GAUGE_DIAMETERS = 6, 4  # the least spacing along and across the girder. LRFD 6.10.10.1.2 and .3
_HEIGHT_DIAMETERS = 4  # the least height. LRFD 6.10.10.1.1
_FRAME_REACH_IN = 48.0  # of flange that takes the force of a cross frame. LRFD 6.10.10.1.2
_EMBEDMENT_IN = _COVER_IN = 2.0  # LRFD 6.10.10.1.4
_CLEAR_FT = 0.25  # from a splice plate


def _max_per_row(continuous_girder: ContinuousGirder, d_in: float) -> int:
    """The most studs that fit across the narrowest top flange."""
    edge_in = continuous_girder.framing.standard.quantity("steel.studs.edge", "in")
    return 1 + floor(
        (min(strip.width_in for strip in continuous_girder.strips("top")) - 2 * edge_in - d_in)
        / (_GAUGE_DIAMETERS * d_in)
        + 1e-9
    )


def _flow_kip_in(girders: Sequence[PlateGirder]) -> Array:
    """The range of shear flow in Fatigue I: along the girder, and across it at staggered frames. LRFD 6.10.10.1.2."""
    framing = girders[0].framing
    fatigue = fatigue_i(framing.job.edition)
    flows = [np.ptp(girder.shear.factored_live(fatigue), axis=0) * girder.section.slab_flow for girder in girders]
    along = np.max(flows, axis=0)
    if not framing.stagger_ft:
        return np.asarray(along)
    return np.asarray(
        np.hypot(along, framing.standard.quantity("steel.studs.frame_force_range", "kip") / _FRAME_REACH_IN)
    )


def choose_studs(units: Sequence[Sequence[PlateGirder]]) -> Studs:
    """The size of the studs and the number in a row: the usual one, or more where that would crowd the rows."""
    continuous_girders, framing = [girders[0].continuous_girder for girders in units], units[0][0].framing
    standard = framing.standard
    studs = framing.spec.studs.with_defaults(diameter_in=standard.quantity("steel.studs.diameter", "in"))
    d = resolved(studs.diameter_in)
    needed = ceil(
        max(_flow_kip_in(girders).max() for girders in units)
        * round_up(_PITCH_DIAMETERS * d, 0.5)
        / steel.stud_fatigue_kip(d_in=d)
    )
    count = min(
        max(needed, int(standard.number("steel.studs.per_row"))),
        *(_max_per_row(continuous_girder, d) for continuous_girder in continuous_girders),
        _MAX_PER_ROW,
    )
    thinnest = min(
        strip.thickness_in for continuous_girder in continuous_girders for strip in continuous_girder.strips("top")
    )
    height = round_up(resolved(framing.spec.haunch_in) - thinnest + _EMBEDMENT_IN)
    return studs.with_defaults(
        per_row=max(count, 2), height_in=max(height, standard.quantity("steel.studs.height", "in"))
    )


@dataclass(frozen=True, eq=False)
class ShearConnection:
    """The studs along the girders of one unit, which are alike on all of them."""

    girders: Sequence[PlateGirder]
    splices: Sequence[FieldSplice]
    studs: Studs

    @property
    def continuous_girder(self) -> ContinuousGirder:
        return self.girders[0].continuous_girder

    def rows_ft(self, span: int, pitches_in: Sequence[float]) -> Array:
        """The place of each row of studs in a span. Each zone keeps its count, closing up to clear a splice plate."""
        rows, zones = (
            [],
            self.continuous_girder.supports_ft[span]
            + np.linspace(0, self.continuous_girder.spans_ft[span], len(pitches_in) + 1),
        )
        for (start, end), pitch in zip(pairwise(zones), pitches_in, strict=True):
            gaps = [
                splice.x_ft + np.array([-1, 1]) * (splice.length_in("top") / 24 + _CLEAR_FT) for splice in self.splices
            ]
            knots = np.maximum.accumulate(np.concatenate([[start], *gaps, [end]]).clip(start, end))
            open_ft = np.concatenate([[0], np.cumsum(np.diff(knots) * (np.arange(len(knots) - 1) % 2 == 0))])
            count = ceil(12 * (end - start) / pitch - 1e-9)
            rows.append(np.interp((np.arange(count) + 0.5) / count * open_ft[-1], open_ft + 1e-9 * knots, knots))
        return np.concatenate(rows)

    def _zones(self, span: int, count: int) -> tuple[np.ndarray, np.ndarray]:
        """Which places are in a span, and the zone that each of those is in."""
        at = self.girders[0].at
        in_span = at.span - self.continuous_girder.unit[0] == span
        return in_span, np.minimum((at.fractions[in_span] * count).astype(int), count - 1)

    def _max_pitches_in(self) -> Array:
        """The greatest pitch for fatigue at each place. LRFD Eq. 6.10.10.1.2-1."""
        row_kip = resolved(self.studs.per_row) * steel.stud_fatigue_kip(d_in=resolved(self.studs.diameter_in))
        return row_kip / _flow_kip_in(self.girders)

    def _strength(self, span: int, pitches_in: Sequence[float]) -> Check:
        """The check of the number of studs on each side of the greatest live load moment. LRFD 6.10.10.4.2."""
        continuous_girder, framing, (in_span, _) = (
            self.continuous_girder,
            self.continuous_girder.framing,
            self._zones(span, 1),
        )
        girder = max(self.girders, key=lambda other: other.section.width_in)
        section, x = girder.section, girder.at.x_ft[in_span]
        peak = int(girder.moment.live[0, in_span].round(6).argmax())
        slab_kip = section.fc_ksi * section.width_in * section.slab_in
        yields = framing.fy_ksi * girder.plates.properties.area_in2[in_span]
        is_continuous = [span > 0, span < len(continuous_girder.spans) - 1]
        over_piers = np.minimum(yields[[0, -1]], steel.DECK_FORCE_OVER_PIER * slab_kip) * is_continuous
        forces = min(yields[peak], steel.DECK_FORCE_AT_MIDSPAN * slab_kip) + over_piers
        rows = self.rows_ft(span, pitches_in)
        counts = resolved(self.studs.per_row) * np.array([(rows < x[peak]).sum(), (rows >= x[peak]).sum()])
        each = steel.stud_kip(
            d_in=resolved(self.studs.diameter_in), fc_ksi=section.fc_ksi, ec_ksi=steel.E_KSI / section.n
        )
        return governing(
            name="Stud strength", clause="LRFD 6.10.10.4", locations=("from the start", "from the end"), demand=forces,
            capacity=counts * each, unit="kip", formula="P ≤ n φsc Qn", working="{:.0f} ≤ {} × {:.1f}",
            terms=(forces, counts, each), remedy="Close up the studs.",
        )  # fmt: skip

    def pitches_in(self, span: int) -> tuple[float, ...]:
        """The pitch in each zone of a span: for fatigue, with the widest closed up as far as strength needs."""
        if given := self.continuous_girder.spans[span].stud_pitches:
            return given
        (in_span, zones), maximum = self._zones(span, _ZONES), self._max_pitches_in()
        minimum = round_up(_PITCH_DIAMETERS * resolved(self.studs.diameter_in), 0.5)
        max_in = self.continuous_girder.framing.standard.quantity("steel.studs.greatest_pitch", "in")
        pitches = np.clip(
            [round_down(maximum[in_span][zones == zone].min(), 0.5) for zone in range(_ZONES)], minimum, max_in
        )
        while pitches.max() > minimum and not self._strength(span, pitches.tolist()).ok:
            pitches = np.minimum(pitches, pitches.max() - 0.5)
        return tuple(pitches.tolist())

    def checks(self, span: int, pitches_in: Sequence[float]) -> Iterator[Check]:
        """The checks of a span's studs: fatigue, strength, spacing, height and cover."""
        continuous_girder, studs, (in_span, zones) = (
            self.continuous_girder,
            self.studs,
            self._zones(span, len(pitches_in)),
        )
        member, standard = f"span {continuous_girder.unit[0] + span + 1} studs", continuous_girder.framing.standard
        pitch, maximum = np.array(pitches_in)[zones], self._max_pitches_in()[in_span]
        yield governing(
            name="Stud fatigue", clause="LRFD 6.10.10.1.2", locations=self.girders[0].at.only(in_span), demand=pitch,
            capacity=maximum, unit="in", formula="p ≤ n Zr/Vsr, with Zr = 5.5 d²", working="{:.1f} ≤ {:.2f}",
            terms=(pitch, maximum), remedy="Close up the rows, put more studs in each, or deepen the web.",
        ).reported(member)  # fmt: skip
        yield self._strength(span, pitches_in).reported(member)
        size, d, height = partial(limit, member), resolved(studs.diameter_in), resolved(studs.height_in)
        key, tops = "steel.studs.greatest_pitch", [strip.thickness_in for strip in continuous_girder.strips("top")]
        haunch, deck = (
            resolved(continuous_girder.framing.spec.haunch_in),
            resolved(continuous_girder.framing.spec.deck.thickness_in),
        )
        maximum, fit = standard.quantity(key, "in"), _max_per_row(continuous_girder, d)
        yield size(
            "Greatest stud pitch",
            standard.source(key),
            max(pitches_in),
            maximum,
            "in",
            "p ≤ limit",
            "Close up the rows.",
        )
        yield size(
            "Least stud pitch",
            "LRFD 6.10.10.1.2",
            _PITCH_DIAMETERS * d,
            min(pitches_in),
            "in",
            "6 d ≤ p",
            "Open the rows out.",
        )
        formula = "n ≤ what fits at 4 d, clear of the edges"
        yield size(
            "Studs in a row", "LRFD 6.10.10.1.3", resolved(studs.per_row), fit, "", formula, "Widen the top flange."
        )
        minimum, formula = max(_HEIGHT_DIAMETERS * d, haunch - min(tops) + _EMBEDMENT_IN), "max(4 d, haunch + 2 in) ≤ h"
        yield size("Stud height", "LRFD 6.10.10.1.4", minimum, height, "in", formula, "Use taller studs.")
        cover = haunch + deck - max(tops) - height
        yield size("Stud cover", "LRFD 6.10.10.1.4", _COVER_IN, cover, "in", "2 in ≤ cover", "Use shorter studs.")

    def design(self) -> tuple[ContinuousGirder, Array, list[Check]]:
        """The girder with its pitches stated, the place of every row, and the checks."""
        pitches = [self.pitches_in(span) for span in range(len(self.continuous_girder.spans))]
        spans = tuple(
            span.replace(stud_pitches=of_span)
            for span, of_span in zip(self.continuous_girder.spans, pitches, strict=True)
        )
        rows = np.concatenate([self.rows_ft(span, of_span) for span, of_span in enumerate(pitches)])
        return (
            replace(self.continuous_girder, spans=spans),
            rows,
            [check for span, of_span in enumerate(pitches) for check in self.checks(span, of_span)],
        )
