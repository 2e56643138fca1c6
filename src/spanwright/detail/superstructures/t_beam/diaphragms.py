"""Diaphragms of T-beams: across the whole deck at each support, and between the stems within a span."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.superstructures.t_beam.result import TBeamResult
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.detail.bar_paths import USABLE_STOCK, at_most, closed_tie, lapped
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.cast_in_place.main_bars import MainBarPlacer
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.diaphragms import edges_within_ft, support_diaphragm
from spanwright.detail.road_lines import CrossLines
from spanwright.detail.superstructures.t_beam.stems import diaphragm_face, stem_offsets_ft
from spanwright.geometry.frame import Frame
from spanwright.geometry.solid import union
from spanwright.geometry.sweep import slab
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.diaphragms import DiaphragmBar, DiaphragmFacts, DiaphragmRole
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down

# Detailing choices.
_PLAY_IN = 1.0  # between a horizontal bar and the bend of a level tie, or the cover of a stem
_MIN_LAP_SPACING_IN = 3.0  # the closest spacing for which the lap of the horizontal bars is worked out
_Pair = tuple[float, float]


@dataclass(frozen=True, eq=False)
class _Cage:
    """Adds a diaphragm's bars. Places are in a frame whose x runs along it, and depths are from the deck surface."""

    rules: DeckRules
    frame: Frame
    depth_ft: float
    ties: Spaced
    bars: Spaced
    add: BarPlacer

    def _x_ft(self, offsets_ft: _Pair, y_ft: _Pair) -> _Pair:
        """The range of x in which a square section lies wholly between two offsets."""
        lines = CrossLines.along(self.rules.layout, self.frame, y_ft)
        return float(lines.x_at(offsets_ft[0]).max()), float(lines.x_at(offsets_ft[1]).min())

    def add_ties(self, role: DiaphragmBar, key: str, bays_ft: Sequence[_Pair], y_ft: _Pair, top_ft: float) -> None:
        """Adds ties between pairs of offsets: square to the diaphragm, all of one height, and below `top_ft`."""
        bar, spacing_in = BARS[self.ties.size], self.ties.spacing_in
        inset = (self.rules.cover_in + bar.diameter_in / 2) / 12
        ranges = [self._x_ft(bay, y_ft) for bay in bays_ft]
        x = np.concatenate(
            [at_most(left + inset, max(right, left + 3 * inset) - inset, spacing_in) for left, right in ranges]
        )
        legs = (y_ft[0] + inset, y_ft[1] - inset)
        surface = self.rules.layout.deck_over(self.frame.at(x[:, None], legs))
        height_ft = self.depth_ft - inset - top_ft - bar.diameter_in / 24 - float(np.ptp(surface, axis=1).max())
        y, z = closed_tie(legs, (0.0, round_down(height_ft, 1 / 24)), bar).T
        bottoms = surface.max(axis=1) - self.depth_ft + inset
        paths = self.frame.at(x[:, None], y, bottoms[:, None] + z)
        self.add(key, BarLocation("Diaphragms", "ties"), bar.size, Form.TIE, paths, role=role, spacing_in=spacing_in)

    def add_bars(self, offsets_ft: _Pair, y_ft: _Pair, main: Counted | None = None) -> None:
        """Adds rows in each face, from the bottom of the ties up to the deck.

        An edge beam's `main` bars take the place of the lowest row, and are repeated in the deck.
        """
        rules, tie_in, play_ft = self.rules, BARS[self.ties.size].diameter_in, _PLAY_IN / 12
        inset = (rules.cover_in + tie_in + BARS[self.bars.size].diameter_in / 2) / 12
        rows = at_most(self.depth_ft - inset - play_ft, rules.thickness_ft + inset + play_ft, self.bars.spacing_in)
        apart_in = max(12 * min(abs(rows[0] - rows[1]), np.ptp(y_ft) - 2 * inset), _MIN_LAP_SPACING_IN)
        faces, rows = (y_ft[0] + inset, y_ft[1] - inset), rows[1:] if main else rows
        self._add_rows(DiaphragmBar.THROUGH, "bars", "horizontal", self.bars.size, offsets_ft, faces, rows, apart_in)
        if main:
            inside = (tie_in + BARS[main.size].diameter_in / 2) / 12
            y = np.linspace(y_ft[0] + rules.cover_in / 12 + inside, y_ft[1] - rules.cover_in / 12 - inside, main.count)
            bottom_ft = self.depth_ft - (rules.cover_in + _PLAY_IN) / 12 - inside
            top_ft = (rules.mat_depths_in()[0] + _PLAY_IN) / 12 + inside
            role, apart_in = DiaphragmBar.TOP_AND_BOTTOM, 12 * (y[1] - y[0])
            self._add_rows(role, "main", "top and bottom", main.size, offsets_ft, y, (bottom_ft, top_ft), apart_in)

    def _add_rows(
        self,
        role: DiaphragmBar,
        key: str,
        name: str,
        size: int,
        offsets_ft: _Pair,
        y_ft: ArrayLike,
        depths_ft: ArrayLike,
        apart_in: float,
    ) -> None:
        """Adds a bar between two offsets at each depth for each y, lapped if they are too long."""
        rules, (y, depths) = self.rules, (grid.ravel() for grid in np.meshgrid(y_ft, depths_ft, indexing="ij"))
        cover_in = rules.cover_in + BARS[self.ties.size].diameter_in
        lines = CrossLines.along(rules.layout, self.frame, y)
        lap_in = rules.lap_in(size, top=True, cover_in=cover_in, spacing_in=apart_in)
        start, end = (lines.x_at(offset) for offset in offsets_ft)
        lengths = lapped(float((end - start).min()), USABLE_STOCK * rules.stock_ft, lap_in / 12)
        pieces = [lines.paths(start + first, start + last, depths) for first, last in lengths]
        self.add.lapped(key, BarLocation("Diaphragms", name), size, pieces, role=role, lap_in=lap_in)


def add_support_diaphragm(
    result: TBeamResult, bars: MainBarPlacer, support: int, deck: Element, into: Assembly
) -> None:
    """Adds a unit's diaphragm at one support, as deep as the stems. Under a paving notch lower ties hold the ledge."""
    rules, unit, frame = bars.rules, bars.unit, bars.rules.layout.supports[support].frame
    y_ft, notches_ft, span, role = (-result.spans.reach_ft, result.spans.reach_ft), (0.0, 0.0), None, DiaphragmRole.PIER
    if support in unit.supports:
        end = unit.supports.index(support)
        face_ft = float(frame.local(diaphragm_face(result, support - end, end).origin)[1])
        y_ft = (face_ft, unit.ends_ft[1]) if end else (unit.ends_ft[0], face_ft)
        notches_ft = (0.0, unit.notches_ft[1]) if end else (unit.notches_ft[0], 0.0)
        span, role = (
            (support - end, DiaphragmRole.END) if result.spans.on_pads(support) else (None, DiaphragmRole.ABUTMENT)
        )
    depth_ft = result.depth_in / 12
    solid = unit.layer([frame.moved(y=y) for y in y_ft], (rules.thickness_ft, depth_ft))
    if role is DiaphragmRole.PIER:
        solid -= deck.solid
    element = support_diaphragm(rules, support, role, solid, span=span, width_ft=y_ft[1] - y_ft[0], depth_ft=depth_ft)
    into.elements.append(element)

    rule = "details.pier_diaphragm" if role is DiaphragmRole.PIER else "details.abutment_diaphragm"
    ties, horizontal = (rules.standard.spaced(f"{rule}.{name}") for name in ("ties", "bars"))
    edge_beam = rules.deck.edge_beam if role is DiaphragmRole.END else None
    ties = resolved(edge_beam.ties) if edge_beam else ties
    cage = _Cage(rules, frame, depth_ft, ties, horizontal, rules.placer(element, into))
    (left, right), cover_ft = edges_within_ft(rules.layout, frame, y_ft), rules.cover_in / 12
    under_deck_ft = (y_ft[0] + notches_ft[0], y_ft[1] - notches_ft[1])
    cage.add_ties(DiaphragmBar.TIE, "ties", [(left, right)], under_deck_ft, rules.mat_depths_in()[0] / 12)
    if any(notches_ft):
        cage.add_ties(DiaphragmBar.LEDGE_TIE, "ledge-ties", [(left, right)], y_ft, rules.thickness_ft + cover_ft)
    cage.add_bars((left + cover_ft, right - cover_ft), y_ft, edge_beam.bars if edge_beam else None)


def add_span_diaphragms(
    result: TBeamResult, bars: MainBarPlacer, span: int, around: Sequence[Element], into: Assembly
) -> None:
    """Adds a span's diaphragms: straight lines that divide both exterior beams evenly, less the elements `around`."""
    rules, layout, offsets = bars.rules, bars.rules.layout, stem_offsets_ft(result, span).tolist()
    rule, half_stem_ft, outer = "cast_in_place.t_beam.diaphragm", result.stack.width_in / 24, (offsets[0], offsets[-1])
    width_ft = rules.standard.quantity(f"{rule}_width", "ft")
    depth_ft = result.depth_in / 12 - rules.standard.quantity(f"{rule}_clear", "ft")
    ends = [layout.station_on(result.spans.plane(span, end), outer) for end in (0, 1)]
    for number, stations in enumerate(np.linspace(ends[0], ends[1], result.diaphragm_lines[span] + 2)[1:-1], 1):
        left, right = layout.point(stations, outer)
        frame, y_ft = Frame.level((left + right) / 2, right - left), (-width_ft / 2, width_ft / 2)
        block = slab(layout, outer, (rules.thickness_ft / 2, depth_ft), *(frame.moved(y=y) for y in y_ft))
        element = Element(
            key=f"span-{span + 1}/diaphragm-{number}",
            name=f"Diaphragm {number} in span {span + 1}",
            kind=Kind.DIAPHRAGM,
            part=SUPERSTRUCTURE,
            solid=block - union(other.solid for other in around),
            material=Material(Substance.CONCRETE, rules.fc_ksi),
            frame=frame,
            work="concrete",
            variant=Kind.DIAPHRAGM.value,
            span=span,
            facts=DiaphragmFacts(
                role=DiaphragmRole.SPAN, width_in=12 * width_ft, depth_in=12 * depth_ft, place=f"Span {span + 1}"
            ),
        )
        into.elements.append(element)
        ties, horizontal = (rules.standard.spaced(f"{rule}_{name}") for name in ("ties", "bars"))
        cage = _Cage(rules, frame, depth_ft, ties, horizontal, rules.placer(element, into))
        bays = [(left + half_stem_ft, right - half_stem_ft) for left, right in pairwise(offsets)]
        cage.add_ties(DiaphragmBar.TIE, "ties", bays, y_ft, rules.mat_depths_in()[0] / 12)
        past_ft = half_stem_ft - (result.stack.cover_in + _PLAY_IN) / 12
        cage.add_bars((outer[0] - past_ft, outer[1] + past_ft), y_ft)
