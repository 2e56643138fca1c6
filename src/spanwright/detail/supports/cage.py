"""Places the bars of one element of a support. Paths are given in the support's frame, in feet."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.bar_rules import LARGEST_LAPPED, BarRules
from spanwright.design.fields import Spaced
from spanwright.detail.bar_paths import bend_radius, helix, hook_leg, hooked, lapped
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.frame import Array, Frame
from spanwright.model.elements import Element
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_up

INCH = 1 / 12
UP = np.array([0.0, 0.0, 1.0])
_SPIRAL_END_TURNS = 1.5  # LRFD 5.10.4.2


def diameter_ft(size: int) -> float:
    return BARS[size].diameter_in / 12


@dataclass(frozen=True, eq=False)
class SupportCage:
    """In each length, `cover_in` is the bar's own clear cover where other bars lie outside it."""

    site: SupportDetailer
    host: Element
    into: Assembly
    rules: BarRules

    @property
    def cover_ft(self) -> float:
        return self.rules.cover_in / 12

    def lap_ft(self, size: int, *, top: bool = False, cover_in: float | None = None, spacing_in: float = 6.0) -> float:
        """To the next inch; 0 for bars so large that they are coupled."""
        if size > LARGEST_LAPPED:
            return 0.0
        return self.rules.lap_in(size, top=top, cover_in=cover_in, spacing_in=spacing_in) / 12

    def development_ft(
        self, size: int, *, top: bool = False, cover_in: float | None = None, spacing_in: float = 6.0
    ) -> float:
        """To the next inch."""
        return round_up(self.rules.development_in(size, top=top, cover_in=cover_in, spacing_in=spacing_in)) / 12

    def hook_development_ft(self, size: int, *, cover_in: float | None = None) -> float:
        """To the next inch."""
        return round_up(self.rules.hook_development_in(size, cover_in=cover_in)) / 12

    def add(
        self,
        key: str,
        location: str,
        size: int,
        form: Form,
        paths: ArrayLike,
        spacing_in: float | None = None,
        lap_ft: float = 0.0,
    ) -> None:
        if len(local := np.asarray(paths, float)):
            place = BarPlacer(self.host, self.into, self.rules.coated)
            place(key, location, size, form, self.site.frame.world(local), spacing_in=spacing_in, lap_in=lap_ft * 12)

    def run(
        self,
        key: str,
        location: str,
        size: int,
        lines: Array,
        *,
        spacing_in: float | None = None,
        form: Form = Form.STRAIGHT,
        top: bool = False,
        hooks: ArrayLike | None = None,
        room_ft: float = np.inf,
        hook_start: bool = True,
        cover_in: float | None = None,
        apart_in: float | None = None,
    ) -> None:
        """Like lines side by side, lapped where they are over the stock length.

        `hooks` is the way that the ends turn: through 90 degrees where there is `room_ft` for that, or else 180.
        `apart_in` is the least distance between bars that are counted and not spaced.
        """
        if not len(lines):
            return
        bar, lap = BARS[size], self.lap_ft(size, top=top, cover_in=cover_in, spacing_in=spacing_in or apart_in or 6.0)
        degrees = 90 if hook_leg(bar) <= room_ft else 180
        hook = 0.0 if hooks is None else max(hook_leg(bar), 2 * bend_radius(bar) + hook_leg(bar, 180))
        pieces = cut(lines, self.site.stock_ft - 2 * hook, lap)
        for number, paths in enumerate(pieces, 1):
            first, last = number == 1 and hook_start, number == len(pieces)
            shape = form if paths.shape[1] > 2 else Form.STRAIGHT
            if hooks is not None and (first or last):
                paths, shape = hooked(paths, bar, hooks, start=first, end=last, degrees=degrees), Form.BENT
            self.add(f"{key}-{number}", location, size, shape, paths, spacing_in, lap if len(pieces) > 1 else 0.0)

    def hoops(self, key: str, location: str, ties: Spaced, axis: Frame, diameter: float, heights: Array) -> None:
        """Lapped circles of this centreline diameter, at heights along a local frame's z."""
        lap = self.lap_ft(ties.size, spacing_in=ties.spacing_in)
        ring = helix(diameter, 1 + lap / (np.pi * diameter))
        paths = axis.world(ring + heights[:, None, None] * UP)
        self.add(key, location, ties.size, Form.HOOP, paths, ties.spacing_in, lap)

    def spiral(self, key: str, location: str, ties: Spaced, axis: Frame, diameter: float, height: float) -> None:
        """From a local frame's origin up its z, with closed turns at each end. LRFD 5.10.4.2."""
        closed = _SPIRAL_END_TURNS * diameter_ft(ties.size)
        turns = (height - 2 * closed) * 12 / ties.spacing_in + 2 * _SPIRAL_END_TURNS
        path = helix(diameter, turns)
        along = (0, _SPIRAL_END_TURNS, turns - _SPIRAL_END_TURNS, turns)
        path[:, 2] = np.interp(np.linspace(0, turns, len(path)), along, (0, closed, height - closed, height))
        self.add(key, location, ties.size, Form.SPIRAL, axis.world(path)[None], ties.spacing_in)


def cut(lines: Array, stock_ft: float, lap_ft: float) -> list[Array]:
    """Each length in turn of lines shaped (lines, points, 3). Lengths keep the corners that fall in them."""
    along = np.pad(leg_lengths(lines).cumsum(axis=1), ((0, 0), (1, 0)))
    longest = along[along[:, -1].argmax()]
    cuts = lapped(float(longest[-1]), stock_ft, lap_ft)
    if len(cuts) == 1:
        return [lines]
    pieces = []
    for start, end in cuts:
        at = np.concatenate([[start], longest[(longest > start + 1) & (longest < end - 1)], [end]])
        corner = np.interp(at, longest, np.arange(len(longest)))
        before = np.minimum(corner.astype(int), len(longest) - 2)
        share = (corner - before)[None, :, None]
        pieces.append(lines[:, before] * (1 - share) + lines[:, before + 1] * share)
    return pieces
