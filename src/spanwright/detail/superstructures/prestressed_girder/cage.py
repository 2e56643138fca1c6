"""The bars cast into an I-girder. Flat shapes are in inches from the middle of the soffit."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from spanwright.calc.pretensioned.bar_places import bottom_places_in
from spanwright.design.fields import resolved
from spanwright.design.superstructures.prestressed_girder import Continuity
from spanwright.detail.bar_paths import bend_radius, centred, hook_leg, hooked
from spanwright.detail.precast.cage import END_NAMES, PrecastCage
from spanwright.detail.superstructures.prestressed_girder.casting import CastGirder
from spanwright.geometry.frame import Array
from spanwright.model.precast import GirderBar, GirderEndFacts
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.standards.bars import BARS, Bar
from spanwright.standards.sections import GirderSection


@dataclass(frozen=True, eq=False)
class IGirderCage(PrecastCage):
    """Adds the bars of one I-girder."""

    girder: CastGirder
    noun: ClassVar[str] = "Girder"

    @property
    def top_half_width_in(self) -> float:
        """Half the width of the top flange."""
        return self.shape.section.top_width_in / 2

    def clips_ft(self, left_in: Array) -> tuple[Array, Array]:
        """How much is cut from the start and from the end of the top flange, at distances left of the centreline."""
        return self.girder.clips.lengths_ft(left_in)

    def strand_tie(self, bar: Bar, x_ft: Array) -> Array:
        """The path of a tie round the bottom flange at each of these places."""
        across, height = _flange_tie_in(self.shape.section, self.cover_in + bar.diameter_in / 2).T
        return self.shape.points(x_ft[:, None], across, height)

    def add_all(self, continuity: Sequence[Continuity]) -> None:
        """Adds every bar of the girder. `continuity` has the steel of each continuous pier of the bridge."""
        self._add_stirrups()
        self.add_confinement()
        self.add_top_longitudinal()
        self._add_top_transverse()
        for end in (0, 1):
            pier = next((pier for pier in continuity if pier.support - 1 == self.shape.line.span + end), None)
            self.add_bottom_longitudinal(end, places_taken=resolved(pier.connection).count if pier else 0)
            if pier:
                self._add_positive_moment_connection(end, pier)

    def _add_stirrups(self) -> None:
        """Adds a set for each size and height. Heavier bars that resist only splitting stay within the girder."""
        result, section, x_ft = self.shape.result, self.shape.section, self.stirrups_x_ft
        sizes, heights = np.array(result.stirrup_sizes), np.array(self.girder.stirrup_heights_in)
        in_deck = (sizes == resolved(self.design.stirrups.size)) | result.end_stirrups_in_deck
        kinds = sorted(set(zip(sizes[in_deck].tolist(), heights[in_deck].tolist(), strict=True)))
        for number, (size, height_in) in enumerate(kinds, 1):
            paths = self._stirrup_paths(BARS[size], x_ft[(sizes == size) & (heights == height_in)], height_in, np.inf)
            self.add_projecting(
                f"stirrups-{number}", BarLocation("Girder", "stirrups"), size, Form.TIE, paths, role=GirderBar.STIRRUP
            )
        within_flanges_in = min(section.top_width_in, section.bottom_width_in) / 2 - self.cover_in
        for size in set(sizes[~in_deck].tolist()):
            paths = self._stirrup_paths(BARS[size], x_ft[sizes == size], self.top_steel_in, within_flanges_in)
            self.add(
                "splitting", BarLocation("Girder", "stirrups at ends"), size, Form.TIE, paths, role=GirderBar.SPLITTING
            )

    def _stirrup_paths(self, bar: Bar, x_ft: Array, height_in: float, hook_limit_in: float) -> Array:
        """Hairpins with a foot on each leg; or, where the web is too thin for the bend, pairs of hooked legs.

        The top hooks of such legs reach no farther than `hook_limit_in` from the centreline.
        """
        shape = self.shape
        inset, hook = self.cover_in + bar.diameter_in / 2, hook_leg(bar, tie=True) * 12
        leg, top = shape.section.web_width_in / 2 - inset, height_in - bar.diameter_in / 2
        foot = min(leg + hook, shape.section.bottom_width_in / 2 - self.cover_in)
        if leg >= bend_radius(bar, tie=True) * 12:
            return shape.points(x_ft, [-foot, -leg, -leg, leg, leg, foot], [inset, inset, top, top, inset, inset])
        sides = np.array([foot, leg, leg, min(leg + hook, hook_limit_in)]) * np.array([[-1], [1]])
        return shape.points(x_ft[..., None], sides, [inset, inset, top, top]).reshape(-1, 4, 3)

    def _add_top_transverse(self) -> None:
        """Adds the bars across a top flange that is wide enough to have them, clear of any clips."""
        if not self.top_transverse_diameter_in:
            return
        shape, bars = self.shape, self.rules.standard.spaced("details.girder.flange_bars")
        across = np.array([-1, 1]) * (shape.section.top_width_in / 2 - self.cover_in)
        first, last = (float(clip.max()) + 2 * self.cover_in / 12 for clip in self.clips_ft(across))
        x_ft = centred(shape.ends_ft[0] + first, shape.ends_ft[1] - last, bars.spacing_in)
        self.add(
            "flange",
            BarLocation("Girder", "top flange, transverse"),
            bars.size,
            Form.STRAIGHT,
            shape.points(x_ft[:, None], across, self.top_steel_in - self.top_transverse_diameter_in / 2),
            role=GirderBar.TOP_TRANSVERSE,
            spacing_in=bars.spacing_in,
        )

    def _add_positive_moment_connection(self, end: int, pier: Continuity) -> None:
        """Adds the hooked bars that project from between the strands into a pier's diaphragm."""
        shape, bars, inward = self.shape, resolved(pier.connection), 1 - 2 * end
        bar, projection_in = BARS[bars.size], resolved(pier.connection_projection_in)
        across, height = bottom_places_in(shape.section)[: bars.count].T[..., None]
        from_end_ft = np.array([resolved(pier.connection_length_ft), (bar.diameter_in / 2 - projection_in) / 12])
        # Bars from facing girders pass each other on opposite sides of their places.
        paths = shape.points(shape.ends_ft[end] + inward * from_end_ft, across + inward * bar.diameter_in / 2, height)
        self.add_projecting(
            f"connection-{END_NAMES[end]}",
            BarLocation("Girder", "positive moment connection"),
            bar.size,
            Form.BENT,
            hooked(paths, bar, (0, 0, 1), end=True),
            role=GirderBar.POSITIVE_MOMENT_CONNECTION,
            facts=GirderEndFacts(end=end),
        )


def _flange_tie_in(section: GirderSection, inset_in: float) -> Array:
    """The corners of a tie along the soffit, up the sides of the bottom flange, and on until they cross in the web."""
    half = section.bottom_width_in / 2
    lower = [(x, y) for x, y in section.outline_in if x > 0 and y < section.depth_in / 2]
    knee = max(index for index, (x, _) in enumerate(lower) if x >= half - 1e-6)
    (x0, y0), (x1, y1) = lower[knee : knee + 2]
    slope, side = (y1 - y0) / (x0 - x1), half - inset_in
    shoulder = y0 + slope * inset_in - inset_in * np.hypot(1, slope)
    past_centre = section.web_width_in / 2 - inset_in
    right = np.array([(side, inset_in), (side, shoulder), (-past_centre, shoulder + slope * (side + past_centre))])
    return np.vstack([right[::-1] * (-1, 1), right])
