"""Diaphragms of T-beams: across the whole deck at each support, and between the stems within a span."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.deck.edge_beam import MEMBER
from spanwright.calc.superstructures.t_beam.result import TBeamResult
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.detail.bar_paths import at_most, closed_tie, lapped
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.cast_in_place.main_bars import MainBarPlacer
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.road_lines import CrossLines
from spanwright.detail.superstructures.t_beam.stems import diaphragm_face
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.solid import Solid, union
from spanwright.geometry.sweep import slab
from spanwright.model.bridge import SUPERSTRUCTURE, support_key
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down


@dataclass(frozen=True, eq=False)
class _Cage:
    """Places are in a frame whose x runs along the diaphragm. Depths are from the surface of the deck."""

    rules: DeckRules
    frame: Frame
    depth_ft: float
    ties: Spaced
    bars: Spaced
    add: BarPlacer

    def _x_ft(self, offsets_ft: tuple[float, float], y_ft: tuple[float, float]) -> tuple[float, float]:
        """The range in which a square section lies wholly between two offsets."""
        lines = CrossLines.along(self.rules.layout, self.frame, y_ft)
        return float(lines.x_at(offsets_ft[0]).max()), float(lines.x_at(offsets_ft[1]).min())

    def add_ties(
        self, key: str, bays_ft: Sequence[tuple[float, float]], y_ft: tuple[float, float], top_ft: float
    ) -> None:
        """Square to the diaphragm, and all of one height."""
        bar = BARS[self.ties.size]
        inset = (self.rules.cover_in + bar.diameter_in / 2) / 12
        ranges = [self._x_ft(bay, y_ft) for bay in bays_ft]
        x = np.concatenate(
            [
                at_most(left + inset, max(right, left + 3 * inset) - inset, self.ties.spacing_in)
                for left, right in ranges
            ]
        )
        legs = (y_ft[0] + inset, y_ft[1] - inset)
        surface = self.rules.layout.deck_over(self.frame.at(x[:, None], legs))
        room = self.depth_ft - inset - top_ft - bar.diameter_in / 24 - float(np.ptp(surface, axis=1).max())
        y, z = closed_tie(legs, (0.0, round_down(room, 1 / 24)), bar).T
        feet = surface.max(axis=1) - self.depth_ft + inset
        paths = self.frame.at(x[:, None], y, feet[:, None] + z)
        self.add(key, "Diaphragms - ties", bar.size, Form.TIE, paths, spacing_in=self.ties.spacing_in)

    def add_bars(self, offsets_ft: tuple[float, float], y_ft: tuple[float, float], main: Counted | None = None) -> None:
        """In each face, from the bottom of the ties up to the deck; with `main` bars at the bottom and in the deck."""
        rules, tie_in = self.rules, BARS[self.ties.size].diameter_in
        inset = (rules.cover_in + tie_in + BARS[self.bars.size].diameter_in / 2) / 12
        rows = at_most(self.depth_ft - inset - 1 / 12, rules.thickness_ft + inset + 1 / 12, self.bars.spacing_in)
        faces, apart_in = (y_ft[0] + inset, y_ft[1] - inset), 12 * min(abs(rows[0] - rows[1]), np.ptp(y_ft) - 2 * inset)
        self._add_rows("bars", "horizontal", self.bars.size, offsets_ft, faces, rows[bool(main) :], max(apart_in, 3.0))
        if main:
            inside = (tie_in + BARS[main.size].diameter_in / 2) / 12
            y = np.linspace(y_ft[0] + rules.cover_in / 12 + inside, y_ft[1] - rules.cover_in / 12 - inside, main.count)
            depths = (self.depth_ft - (rules.cover_in + 1) / 12 - inside, (rules.mat_depths_in()[0] + 1) / 12 + inside)
            self._add_rows("main", "top and bottom", main.size, offsets_ft, y, depths, 12 * (y[1] - y[0]))

    def _add_rows(
        self,
        key: str,
        name: str,
        size: int,
        offsets_ft: tuple[float, float],
        y_ft: ArrayLike,
        depths_ft: ArrayLike,
        apart_in: float,
    ) -> None:
        rules, (y, depths) = self.rules, (grid.ravel() for grid in np.meshgrid(y_ft, depths_ft, indexing="ij"))
        cover_in = rules.cover_in + BARS[self.ties.size].diameter_in
        lines = CrossLines.along(rules.layout, self.frame, y)
        lap_in = rules.lap_in(size, top=True, cover_in=cover_in, spacing_in=apart_in)
        start, end = (lines.x_at(offset) for offset in offsets_ft)
        length = float((end - start).min())
        cuts = lapped(length, 0.99 * rules.stock_ft, lap_in / 12)
        pieces: list[Array] = [lines.paths(start + first, start + last, depths) for first, last in cuts]
        self.add.lapped(key, f"Diaphragms - {name}", size, pieces, lap_in=lap_in)


def _element(
    rules: DeckRules,
    key: str,
    name: str,
    solid: Solid,
    frame: Frame,
    role: str,
    sizes_ft: tuple[float, float],
    *,
    span: int | None,
    support: int | None = None,
) -> Element:
    return Element(
        key=key,
        name=name,
        kind=Kind.DIAPHRAGM,
        part=SUPERSTRUCTURE,
        solid=solid,
        material=Material(Substance.CONCRETE, rules.fc_ksi),
        frame=frame,
        work="concrete",
        variant=Kind.DIAPHRAGM.value,
        span=span,
        support=support,
        member=MEMBER if role == "end" else "",
        legacy={"role": role, "width_in": 12 * sizes_ft[0], "depth_in": 12 * sizes_ft[1]},
    )


def add_support_diaphragm(
    result: TBeamResult, bars: MainBarPlacer, support: int, deck: Element, into: Assembly
) -> None:
    """As deep as the stems. Under a paving notch a second, lower tie holds the ledge."""
    rules, unit, line, reach = bars.rules, bars.unit, bars.rules.layout.supports[support], result.spans.reach_ft
    y, notches, span, role = (-reach, reach), (0.0, 0.0), None, "pier"
    if support in unit.supports:
        end = unit.supports.index(support)
        face = float(line.frame.local(diaphragm_face(result, support - end, end).origin)[1])
        y, notches = (
            ((face, unit.ends_ft[1]), (0.0, unit.notches_ft[1]))
            if end
            else ((unit.ends_ft[0], face), (unit.notches_ft[0], 0.0))
        )
        span, role = (support - end, "end") if result.spans.on_pads(support) else (None, "abutment")
    depth_ft, side = result.depth_in / 12, "" if span is None else f", span {span + 1}"
    solid = unit.layer([line.frame.moved(y=at) for at in y], (rules.thickness_ft, depth_ft))
    solid = solid - deck.solid if role == "pier" else solid
    key = f"{support_key(support)}/diaphragm{'' if span is None else f'-span-{span + 1}'}"
    element = _element(
        rules,
        key,
        f"Diaphragm at {line.name}{side}",
        solid,
        line.frame,
        role,
        (y[1] - y[0], depth_ft),
        span=span,
        support=support,
    )
    into.elements.append(element)
    rule = f"details.{'pier' if role == 'pier' else 'abutment'}_diaphragm"
    ties, along = (rules.standard.spaced(f"{rule}.{name}") for name in ("ties", "bars"))
    beam = rules.deck.edge_beam if role == "end" else None
    ties = resolved(beam.ties) if beam else ties
    cage = _Cage(rules, line.frame, depth_ft, ties, along, rules.placer(element, into))
    cage.add_ties(
        "ties", [rules.layout.edges_ft], (y[0] + notches[0], y[1] - notches[1]), rules.mat_depths_in()[0] / 12
    )
    if any(notches):
        cage.add_ties("ledge-ties", [rules.layout.edges_ft], y, rules.thickness_ft + rules.cover_in / 12)
    cage.add_bars(bars.reach_ft, y, beam.bars if beam else None)


def add_span_diaphragms(
    result: TBeamResult, bars: MainBarPlacer, span: int, around: Sequence[Element], into: Assembly
) -> None:
    """Each is a straight line that divides both exterior beams evenly. `around` are the deck and the stems."""
    rules, layout, offsets = bars.rules, bars.rules.layout, result.offsets_ft
    width, clear = (
        rules.standard.quantity(f"cast_in_place.t_beam.diaphragm_{name}", "ft") for name in ("width", "clear")
    )
    outer, half, depth_ft = (
        (float(offsets[0]), float(offsets[-1])),
        result.stack.width_in / 24,
        result.depth_in / 12 - clear,
    )
    ends = [layout.station_on(result.spans.plane(span, end), outer) for end in (0, 1)]
    for number, stations in enumerate(np.linspace(ends[0], ends[1], result.diaphragm_lines[span] + 2)[1:-1], 1):
        left, right = layout.point(stations, outer)
        frame, y = Frame.level((left + right) / 2, right - left), (-width / 2, width / 2)
        solid = slab(layout, outer, (rules.thickness_ft / 2, depth_ft), *(frame.moved(y=at) for at in y))
        key, name = f"span-{span + 1}/diaphragm-{number}", f"Diaphragm {number} in span {span + 1}"
        element = _element(
            rules, key, name, solid - union(one.solid for one in around), frame, "span", (width, depth_ft), span=span
        )
        into.elements.append(element)
        ties, along = (rules.standard.spaced(f"cast_in_place.t_beam.diaphragm_{name}") for name in ("ties", "bars"))
        cage = _Cage(rules, frame, depth_ft, ties, along, rules.placer(element, into))
        cage.add_ties(
            "ties", [(a + half, b - half) for a, b in pairwise(offsets.tolist())], y, rules.mat_depths_in()[0] / 12
        )
        past = half - (result.stack.cover_in + 1) / 12
        cage.add_bars((outer[0] - past, outer[1] + past), y)
