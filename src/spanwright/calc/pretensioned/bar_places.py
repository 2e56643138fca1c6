"""Where the longitudinal bars of a precast girder lie. The checks and the model both read it from here."""

from functools import cache
from itertools import pairwise

import numpy as np

from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.job import Job
from spanwright.calc.section import width_in
from spanwright.geometry.frame import Array
from spanwright.standards.bars import BARS
from spanwright.standards.sections import GirderSection


@cache
def bottom_places_in(section: GirderSection) -> Array:
    """The places for bars in the bottom flange, as rows of offset and height, in the order that they are used.

    Each is in the middle of four strand places, and they come in pairs. Those outside the stirrup legs are used first,
    and as a checkerboard from the lowest level up, to keep the bars apart. Hooked bars go before straight ones.
    """
    ranked = []
    for row, (low, high) in enumerate(pairwise(section.strand_rows)):
        x = np.array(high.x_in)
        between = [at for at in ((x[1:] + x[:-1]) / 2).tolist() if at > 1e-6]
        for index, at in enumerate(between):
            rank = at < section.web_width_in / 2, (index + row) % 2, row, -at
            ranked.append((rank, at, (low.height_in + high.height_in) / 2))
    return np.array([(side * at, height) for _, at, height in sorted(ranked) for side in (-1, 1)]).reshape(-1, 2)


def bar_places(section: GirderSection) -> int:
    """The number of bars that the bottom flange can take."""
    return len(bottom_places_in(section))


def bottom_heights_in(section: GirderSection, count: int) -> Array:
    """The heights of the first `count` places; that of the lowest strands in a flange that has none."""
    heights = bottom_places_in(section)[:count, 1]
    return heights if len(heights) else np.array([section.strand_rows[0].height_in])


@cache
def bottom_development_in(rules: BarRules, section: GirderSection, size: int, count: int) -> float:
    """The development length of a bar among `count` in the bottom flange, at their least cover and spacing."""
    places = bottom_places_in(section)[: max(count, 2)]
    if not len(places):
        return rules.development_in(size)
    x, y = places.T
    face_in = min(y.min(), (width_in(section.outline_in, y) / 2 - abs(x)).min())
    apart = np.hypot(x - x[:, None], y - y[:, None])
    cover_in, spacing_in = float(face_in) - BARS[size].diameter_in / 2, float(apart[apart > 0].min())
    return rules.development_in(size, cover_in=cover_in, spacing_in=spacing_in)


def top_cover_in(job: Job, section: GirderSection) -> float:
    """The clear cover of a girder's top. A topping is bonded to a box's, which takes the cover of its other faces."""
    return job.standard.quantity("cover.girder" if section.void_in else "cover.girder_top", "in")


def cross_bar_in(job: Job, section: GirderSection) -> float:
    """The diameter of the bars across the top flange; 0 where it is too narrow to need them."""
    standard = job.standard
    if section.void_in:
        return BARS[standard.spaced("box.details.top_ties").size].diameter_in
    is_wide = section.top_width_in >= standard.quantity("details.girder.wide_flange", "in")
    return BARS[standard.spaced("details.girder.flange_bars").size].diameter_in if is_wide else 0.0


def top_bar_cover_in(job: Job, section: GirderSection) -> float:
    """The clear cover over the longitudinal top bars, which lie under any bars across the flange."""
    return top_cover_in(job, section) + cross_bar_in(job, section)
