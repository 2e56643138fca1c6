"""The bars cast into a box. Bars across it are parallel to its ends."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from spanwright.design.fields import resolved
from spanwright.detail.bar_paths import at_most, centred, hook_leg
from spanwright.detail.precast.cage import PrecastCage
from spanwright.geometry.frame import Array
from spanwright.model.precast import GirderBar
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.superstructures.boxes import BoxFacts, BoxShape
from spanwright.standards.bars import BARS, Bar
from spanwright.units.rounding import round_down

# These sizes are usual practice.
_TIE_LEG_IN = 12.0  # of a U-shaped tie, in each web
_FIRST_TOP_TIE_FT = 0.25  # the least distance from the end of the box
_DIAPHRAGM_SPACING_IN = 12.0  # the greatest, between the bars across a solid part
_DIAPHRAGM_INSET_IN = 1.0  # from the cover to the middle of those bars
_DUCT_CLEAR_IN = 5.0  # from the middle of a duct to the bars above and below it


@dataclass(frozen=True, eq=False)
class BoxCage(PrecastCage):
    """Adds the bars of one box."""

    noun: ClassVar[str] = "Box"

    @property
    def shape(self) -> BoxShape:
        return BoxFacts.of(self.member).shape

    @property
    def top_half_width_in(self) -> float:
        """Half the width between the shear keys' recesses, less the stirrups' legs."""
        return self.shape.recess_half_width_in - BARS[self.shape.result.stirrup_sizes[0]].diameter_in

    def add_all(self) -> None:
        """Adds every bar of the box."""
        self._add_stirrups()
        self.add_confinement()
        self._add_top_ties()
        self.add_top_longitudinal()
        self._add_diaphragm_bars()
        for end in (0, 1):
            self.add_bottom_longitudinal(end)

    def strand_tie(self, bar: Bar, x_ft: Array) -> Array:
        """The path of a U under the strands, anchored in the webs, at each of these places."""
        return self._u_tie(bar, x_ft, top=False)

    def _leg_in(self, bar: Bar) -> float:
        """The distance from the centreline to an upright leg in a web."""
        return self.shape.recess_half_width_in - self.cover_in - bar.diameter_in / 2

    def _u_tie(self, bar: Bar, x_ft: Array, *, top: bool) -> Array:
        leg, depth = self._leg_in(bar), self.shape.section.depth_in
        heights = self.cover_in + np.array([_TIE_LEG_IN, bar.diameter_in / 2, bar.diameter_in / 2, _TIE_LEG_IN])
        return self.shape.points(x_ft[:, None], [-leg, -leg, leg, leg], depth - heights if top else heights)

    def _add_stirrups(self) -> None:
        """Each passes under the strands and up both webs, to hooks that lie under the top mat of the deck."""
        shape, deck = self.shape, self.rules.deck
        mat_bar = BARS[resolved(deck.transverse_top).size]
        projection_in = resolved(deck.thickness_in) - resolved(deck.top_cover_in) - mat_bar.diameter_in
        sizes = np.array(shape.result.stirrup_sizes)
        for size in np.unique(sizes).tolist():
            bar = BARS[size]
            leg, low = self._leg_in(bar), self.cover_in + bar.diameter_in / 2
            top = shape.section.depth_in + round_down(projection_in, 0.5) - bar.diameter_in / 2
            tip = leg - 12 * hook_leg(bar, tie=True)
            across, heights = [-tip, -leg, -leg, leg, leg, tip], [top, top, low, low, top, top]
            paths = shape.points(self.stirrups_x_ft[sizes == size], across, heights)
            if size == self.design.stirrups.size:
                key, location, role = "stirrups", BarLocation("Box", "stirrups"), GirderBar.STIRRUP
            else:
                key, location, role = "splitting", BarLocation("Box", "stirrups at ends"), GirderBar.SPLITTING
            self.add_projecting(key, location, size, Form.TIE, paths, role=role)

    def _add_top_ties(self) -> None:
        ties, (start, end) = self.rules.standard.spaced("box.details.top_ties"), self.shape.ends_ft
        x_ft = centred(start + _FIRST_TOP_TIE_FT, end - _FIRST_TOP_TIE_FT, ties.spacing_in)
        paths, location = self._u_tie(BARS[ties.size], x_ft, top=True), BarLocation("Box", "top flange, transverse")
        self.add(
            "flange", location, ties.size, Form.TIE, paths, role=GirderBar.TOP_TRANSVERSE, spacing_in=ties.spacing_in
        )

    def _add_diaphragm_bars(self) -> None:
        """They cross each solid end and diaphragm, on both sides of its duct, and above and below it."""
        shape, standard = self.shape, self.rules.standard
        size = int(standard.number("box.details.diaphragm_bars"))
        beside_ft = standard.quantity("box.diaphragm", "ft") / 2 - (self.cover_in + _DIAPHRAGM_INSET_IN) / 12
        ducts_ft = BoxFacts.of(self.member).ducts_ft[:, None] + shape.ends_ft[0]
        x = (ducts_ft + np.array([-beside_ft, beside_ft])).ravel()
        middle_in, half_in = shape.section.depth_in / 2, shape.recess_half_width_in - self.cover_in
        lower_in = at_most(_TIE_LEG_IN / 24, (middle_in - _DUCT_CLEAR_IN) / 12, _DIAPHRAGM_SPACING_IN)[1:] * 12
        levels_in = [*lower_in, *(2 * middle_in - lower_in)]
        x, heights = (grid.reshape(-1, 1) for grid in np.meshgrid(x, levels_in, indexing="ij"))
        paths = shape.points(x, [-half_in, half_in], heights)
        self.add("solid", BarLocation("Box", "diaphragms"), size, Form.STRAIGHT, paths, role=GirderBar.BOX_DIAPHRAGM)
