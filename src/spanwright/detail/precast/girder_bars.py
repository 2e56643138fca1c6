"""The bars cast in a girder. Flat shapes are in inches from the middle of the soffit."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import ClassVar

import numpy as np

from spanwright.calc.bar_rules import BarRules, girder_bars
from spanwright.calc.precast.flange_ties import first_tie_in
from spanwright.calc.precast.result import PrestressedResult
from spanwright.calc.pretensioned.bar_places import bottom_places_in, cross_bar_in, top_bar_cover_in, top_cover_in
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.design.superstructures.prestressed_girder import Continuity
from spanwright.detail.bar_paths import bend_radius, centred, cuts, hook_leg, hooked
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.precast.girder import PrecastGirder
from spanwright.geometry.frame import Array
from spanwright.model.precast import GirderBar, GirderEndFacts
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS, Bar
from spanwright.standards.sections import GirderSection


def add_girder_bars(
    rules: DeckRules, result: PrestressedResult, girders: Sequence[PrecastGirder], into: Assembly
) -> None:
    connections = {steel.support - 1: steel for steel in result.spec.continuity}
    for girder in girders:
        cage = GirderCage(rules, girder, into)
        cage.stirrups()
        cage.confinement()
        cage.top_bars()
        cage.flange_bars()
        for end in (0, 1):
            cage.end_bars(end, connections.get(girder.line.span + end))


@dataclass(frozen=True, eq=False)
class GirderCage:
    rules: DeckRules
    girder: PrecastGirder
    into: Assembly
    noun: ClassVar[str] = "Girder"

    def bar_rules(self, *, projects: bool = False) -> BarRules:
        fc_ksi = resolved(self.girder.result.design.concrete.fc_ksi)
        return girder_bars(self.rules.calculation.job, fc_ksi, projecting=projects)

    @property
    def cover_in(self) -> float:
        return self.bar_rules().cover_in

    @property
    def top_in(self) -> float:
        """The height of the outside of the top bars."""
        return self.girder.section.depth_in - top_cover_in(self.rules.calculation.job, self.girder.section)

    def placer(self, *, projects: bool = False) -> BarPlacer:
        return BarPlacer(self.girder.element, self.into, coated=self.bar_rules(projects=projects).coated, precast=True)

    def stirrups(self) -> None:
        girder = self.girder
        sizes, heights = np.array(girder.result.stirrup_sizes), np.array(girder.stirrup_heights_in)
        x = girder.result.stirrups_ft[:, None] + girder.ends_ft[0]
        usual = resolved(girder.result.design.stirrups.size)
        in_deck = (sizes == usual) | girder.result.end_stirrups_in_deck
        kinds = sorted(set(zip(sizes[in_deck].tolist(), heights[in_deck].tolist(), strict=True)))
        for number, (size, height) in enumerate(kinds, 1):
            paths = self._stirrup_paths(BARS[size], x[(sizes == size) & (heights == height)], height, np.inf)
            self.placer(projects=True)(
                f"stirrups-{number}", "Girder - stirrups", size, Form.TIE, paths, role=GirderBar.STIRRUP
            )
        # Heavier bars at the ends that resist splitting alone stay within the girder.
        section = girder.section
        reach = min(section.top_width_in, section.bottom_width_in) / 2 - self.cover_in
        for size in set(sizes[~in_deck].tolist()):
            paths = self._stirrup_paths(BARS[size], x[sizes == size], self.top_in, reach)
            self.placer()("splitting", "Girder - stirrups at ends", size, Form.TIE, paths, role=GirderBar.SPLITTING)

    def _stirrup_paths(self, bar: Bar, x_ft: Array, height_in: float, reach_in: float) -> Array:
        """Hairpins with a foot on each leg; or, where the web is too thin for the bend, pairs of hooked legs."""
        girder = self.girder
        inset, hook = self.cover_in + bar.diameter_in / 2, hook_leg(bar, tie=True) * 12
        leg, top = girder.section.web_width_in / 2 - inset, height_in - bar.diameter_in / 2
        foot = min(leg + hook, girder.section.bottom_width_in / 2 - self.cover_in)
        if leg >= bend_radius(bar, tie=True) * 12:
            return girder.points(x_ft, [-foot, -leg, -leg, leg, leg, foot], [inset, inset, top, top, inset, inset])
        sides = np.array([foot, leg, leg, min(leg + hook, reach_in)]) * np.array([[-1], [1]])
        return girder.points(x_ft[..., None], sides, [inset, inset, top, top]).reshape(-1, 4, 3)

    def confinement_ft(self) -> Array:
        """From each end: beside the first stirrup, or after any flange ties, on to 1.5 depths. LRFD 5.9.4.4.2."""
        result, ties = self.girder.result, resolved(self.girder.result.design.confinement)
        first = first_tie_in(result, ties)
        if len(result.flange_ties_ft):
            first = 12 * float(result.flange_ties_ft[-1]) + ties.spacing_in
        count = max(ceil((1.5 * self.girder.section.depth_in - first) / ties.spacing_in), 0) + 1
        along = (first + np.arange(count) * ties.spacing_in) / 12
        return along[along < self.girder.line.length_ft / 2]

    def confinement(self) -> None:
        design = self.girder.result.design
        self.end_ties(
            GirderBar.CONFINEMENT,
            "confinement",
            f"{self.noun} - confinement",
            resolved(design.confinement),
            self.confinement_ft(),
        )
        if design.flange_ties:
            self.end_ties(
                GirderBar.BEARING_TIE,
                "bearing-ties",
                "Girder - ties at bearings",
                design.flange_ties,
                self.girder.result.flange_ties_ft,
            )

    def end_ties(self, role: GirderBar, key: str, location: str, ties: Spaced, along_ft: Array) -> None:
        start, end = self.girder.ends_ft
        for index, (name, x) in enumerate((("start", start + along_ft), ("end", end - along_ft[::-1]))):
            paths = self.strand_tie(BARS[ties.size], x)
            self.placer()(
                f"{key}-{name}",
                location,
                ties.size,
                Form.TIE,
                paths,
                role=role,
                facts=GirderEndFacts(end=index),
                spacing_in=ties.spacing_in,
            )

    def strand_tie(self, bar: Bar, x_ft: Array) -> Array:
        """The path of a tie round the strands at each of these places."""
        across, height = _flange_tie(self.girder.section, self.cover_in + bar.diameter_in / 2).T
        return self.girder.points(x_ft[:, None], across, height)

    @property
    def top_reach_in(self) -> float:
        return self.girder.section.top_width_in / 2

    def top_bars(self) -> None:
        girder, spec = self.girder, resolved(self.girder.result.design.top_bars)
        bar, job = BARS[spec.size], self.rules.calculation.job
        inset = self._flange_bar_in + bar.diameter_in / 2
        reach = self.top_reach_in - self.cover_in - inset
        across = np.linspace(-reach, reach, spec.count) if spec.count > 1 else np.zeros(1)
        clear = 2 * self.cover_in / 12
        first, last = (clip + clear for clip in girder.clips_ft(across))
        lengths = girder.line.length_ft - first - last
        cover_in = min(top_bar_cover_in(job, girder.section), self.cover_in + self._flange_bar_in)
        apart_in = 2 * reach / max(spec.count - 1, 1)
        lap = self.bar_rules().lap_in(spec.size, top=True, cover_in=cover_in, spacing_in=apart_in)
        if lengths.min() <= self.rules.stock_ft:
            first, lengths = first + (lengths - lengths.min()) / 2, np.full_like(lengths, lengths.min())
        starts, ends = (girder.ends_ft[0] + first + at.T for at in cuts(lengths, self.rules.stock_ft, lap / 12))
        x = np.linspace(starts, ends, 4 if len(starts) > 1 else 5, axis=2)
        pieces = girder.points(x, across[:, None], self.top_in - inset)
        self.placer().lapped(
            "top",
            f"{self.noun} - top flange, longitudinal",
            spec.size,
            list(pieces),
            role=GirderBar.TOP_LONGITUDINAL,
            lap_in=lap,
        )

    @property
    def _flange_bar_in(self) -> float:
        return cross_bar_in(self.rules.calculation.job, self.girder.section)

    def flange_bars(self) -> None:
        if not self._flange_bar_in:
            return
        girder, bars = self.girder, self.rules.standard.spaced("details.girder.flange_bars")
        across = np.array([-1, 1]) * (girder.section.top_width_in / 2 - self.cover_in)
        first, last = (float(clip.max()) + 2 * self.cover_in / 12 for clip in girder.clips_ft(across))
        x = centred(girder.ends_ft[0] + first, girder.ends_ft[1] - last, bars.spacing_in)
        paths = girder.points(x[:, None], across, self.top_in - self._flange_bar_in / 2)
        location = "Girder - top flange, transverse"
        self.placer()(
            "flange",
            location,
            bars.size,
            Form.STRAIGHT,
            paths,
            role=GirderBar.TOP_TRANSVERSE,
            spacing_in=bars.spacing_in,
        )

    def end_bars(self, end: int, continuity: Continuity | None) -> None:
        """Between the strands: the hooked bars of a positive moment connection, and then any added tie bars."""
        girder, design = self.girder, self.girder.result.design
        at, inward, name = girder.ends_ft[end], 1 - 2 * end, ("start", "end")[end]
        slots, hooks = bottom_places_in(girder.section), resolved(continuity.connection).count if continuity else 0
        if isinstance(design.bottom_bars, Counted):
            across, height = slots[hooks : hooks + design.bottom_bars.count].T[..., None]
            x = at + inward * (self.cover_in / 12 + np.array([0, resolved(design.bottom_bar_length_ft)]))
            paths = girder.points(x, across, height)
            self.placer()(
                f"bottom-{name}",
                f"{self.noun} - bottom flange, at ends",
                design.bottom_bars.size,
                Form.STRAIGHT,
                paths,
                role=GirderBar.BOTTOM_LONGITUDINAL,
                facts=GirderEndFacts(end=end),
            )
        if continuity and continuity.connection:
            bar, projection_in = BARS[continuity.connection.size], resolved(continuity.connection_projection_in)
            across, height = slots[:hooks].T[..., None]
            x = at + inward * np.array(
                [resolved(continuity.connection_length_ft), (bar.diameter_in / 2 - projection_in) / 12]
            )
            # Bars from facing girders pass each other on opposite sides of their slots.
            paths = girder.points(x, across + inward * bar.diameter_in / 2, height)
            paths = hooked(paths, bar, (0, 0, 1), end=True)
            self.placer(projects=True)(
                f"connection-{name}",
                "Girder - positive moment connection",
                bar.size,
                Form.BENT,
                paths,
                role=GirderBar.POSITIVE_MOMENT_CONNECTION,
                facts=GirderEndFacts(end=end),
            )


def _flange_tie(section: GirderSection, inset_in: float) -> Array:
    """Along the soffit, up each side of the bottom flange and along its slopes until they cross in the web."""
    half = section.bottom_width_in / 2
    lower = [(x, y) for x, y in section.outline_in if x > 0 and y < section.depth_in / 2]
    knee = max(index for index, (x, _) in enumerate(lower) if x >= half - 1e-6)
    (x0, y0), (x1, y1) = lower[knee : knee + 2]
    slope, side = (y1 - y0) / (x0 - x1), half - inset_in
    shoulder = y0 + slope * inset_in - inset_in * np.hypot(1, slope)
    past = section.web_width_in / 2 - inset_in
    right = np.array([(side, inset_in), (side, shoulder), (-past, shoulder + slope * (side + past))])
    return np.vstack([right[::-1] * (-1, 1), right])
