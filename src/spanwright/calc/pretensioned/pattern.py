"""Strand patterns: rows of the design file, set out as places in the section."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import floor
from typing import NamedTuple

import numpy as np

from spanwright.calc.caching import cached_property
from spanwright.calc.lrfd.materials import STRAND_AREAS_IN2
from spanwright.calc.lrfd.prestressed import TRANSFER_DIAMETERS
from spanwright.calc.section import width_in
from spanwright.design.fields import resolved
from spanwright.design.superstructures.precast import Strands
from spanwright.errors import InputError, refusal
from spanwright.geometry.frame import Array
from spanwright.model.precast import Strand
from spanwright.standards.sections import GirderSection

PITCH_IN = 2.0  # of the strand grid, by usual practice
# The least from a strand's centre to a face, or to another strand. It is the spacing that LRFD Table 5.9.4.1-1 gives
# for 0.5 in strand; the table asks 2 in of 0.6 in strand.
_FACE_IN = 1.75


class StrandGroups(NamedTuple):
    """Sets of like strands. Each field is a column, with a row for each set."""

    areas_in2: Array
    heights_in: Array  # between the harp points
    end_heights_in: Array
    debonded_ft: Array


@dataclass(frozen=True, eq=False, kw_only=True)
class Pattern:
    """The permanent strands of a girder, all of one size."""

    strands: tuple[Strand, ...]
    diameter_in: float
    area_in2: float  # of one strand
    harp_point: float | None = None  # from the bearing, as a fraction of the span

    @cached_property
    def groups(self) -> StrandGroups:
        """The strands gathered into sets that have the same heights and the same debonded length."""
        counts = Counter((strand.height_in, strand.end_height_in, strand.debonded_ft) for strand in self.strands)
        rows = [(count * self.area_in2, *group) for group, count in sorted(counts.items())]
        return StrandGroups(*np.array(rows).T[..., None])

    @property
    def transfer_ft(self) -> float:
        """The transfer length. LRFD 5.9.4.3.1."""
        return TRANSFER_DIAMETERS * self.diameter_in / 12

    @property
    def aps_in2(self) -> float:
        """The area of all the strands."""
        return len(self.strands) * self.area_in2

    @cached_property
    def centroid_in(self) -> float:
        """The height of the strands' centroid at midspan."""
        return float((self.groups.areas_in2 * self.groups.heights_in).sum() / self.aps_in2)

    @cached_property
    def debonded_ft(self) -> list[float]:
        """The debonded length of each strand that has one."""
        return [strand.debonded_ft for strand in self.strands if strand.debonded_ft]

    def as_rows(self) -> Strands:
        """The pattern as the design file states it: in rows."""
        straight: dict[float, list[Strand]] = {}
        for strand in sorted(self.strands, key=lambda s: s.height_in):
            if strand.height_in == strand.end_height_in:
                straight.setdefault(strand.height_in, []).append(strand)
        harped = Counter((s.height_in, s.end_height_in) for s in self.strands if s.height_in != s.end_height_in)
        return Strands.model_validate(
            {
                "diameter_in": self.diameter_in,
                "harp_point": self.harp_point,
                "straight": [
                    {"height_in": y, "count": len(row), "debonded": [s.debonded_ft for s in row if s.debonded_ft][::2]}
                    for y, row in straight.items()
                ],
                "harped": [
                    {"height_in": y, "end_height_in": end, "count": n} for (y, end), n in sorted(harped.items())
                ],
            }
        )


def strand_area_in2(diameter_in: float, key: str) -> float:
    """The area of one strand. A metric size, such as 15.2 mm, is the strand that it names."""
    nearest = min(STRAND_AREAS_IN2, key=lambda size: abs(size - diameter_in))
    if abs(nearest - diameter_in) > 0.011:
        sizes = ", ".join(f"{size:g} in" for size in STRAND_AREAS_IN2)
        raise refusal(f"{key}.diameter", f"There is no strand of {diameter_in:g} in.", f"Choose from: {sizes}.")
    return STRAND_AREAS_IN2[nearest]


def debonding_order(
    section: GirderSection, height_in: float, pairs_in: Sequence[float]
) -> tuple[list[float], list[float]]:
    """A row's pairs of strands in two lists: those that may be debonded, and the rest. LRFD 5.9.4.3.3.

    The pairs are given from the outside in. The outermost pair and those under the web stay bonded, and debonded
    strands alternate across and between rows.
    """
    *_, inner, outer = sorted(section.strand_rows[0].x_in)
    below = sum(row.height_in < height_in for row in section.strand_rows)
    web = section.web_width_in / 2 if section.shape == "I" else 0.0
    free = [x for x in pairs_in[1:] if x > web and (below + floor((outer - x) / (outer - inner) + 0.25)) % 2]
    return free, [x for x in (*pairs_in[1:], *pairs_in[:1]) if x not in free]


def straight_row(
    section: GirderSection, height_in: float, places_in: Sequence[float], count: int, debonded_ft: Sequence[float] = ()
) -> Iterator[Strand]:
    """The strands of a row: `count` in the places furthest apart, with one on the centreline if it is odd."""
    pairs = sorted((x for x in places_in if x > 0), reverse=True)[: count // 2]
    free, rest = debonding_order(section, height_in, pairs)
    lengths = dict(zip((*free, *rest), debonded_ft, strict=False))
    for x in pairs:
        for side in (-1, 1):
            yield Strand(x_in=side * x, height_in=height_in, end_height_in=height_in, debonded_ft=lengths.get(x, 0.0))
    if count % 2:
        yield Strand(x_in=0.0, height_in=height_in, end_height_in=height_in)


def set_out(section: GirderSection, spec: Strands, key: str) -> Pattern:
    """The pattern of stated rows: on the section's grid where they fit it, and otherwise at 2 in centres."""
    strands: list[Strand] = []
    for number, harped in enumerate(spec.harped, 1):
        where, low, high = f"{key}.harped[{number}]", harped.height_in, harped.end_height_in
        if section.harped_x_in is None:
            raise refusal(where, f"The {section.name} takes only straight strands.", "Debond some of them instead.")
        if high <= low:
            raise refusal(where, "The strands do not rise toward the ends.", "Make end_height greater than height.")
        places = _inside(section, low, high, harped.count % 2 == 1)
        if len(places) < harped.count:
            raise _no_room(where, harped.count, len(places))
        across = sorted(places, key=abs)[: harped.count]
        strands += [Strand(x_in=x, height_in=low, end_height_in=high) for x in across]
    harped_strands = list(strands)
    for number, row in enumerate(spec.straight, 1):
        where, odd = f"{key}.straight[{number}]", row.count % 2 == 1
        taken = [s.x_in for s in harped_strands if s.height_in - _FACE_IN < row.height_in < s.end_height_in + _FACE_IN]
        grids = [grid.x_in for grid in section.strand_rows if abs(grid.height_in - row.height_in) < 0.05]
        options = [*grids, *(_inside(section, row.height_in, row.height_in, centre) for centre in (odd, not odd))]
        clear = [[x for x in option if all(abs(x - harped_x) >= _FACE_IN for harped_x in taken)] for option in options]
        fitting = [xs for xs in clear if sum(x > 0 for x in xs) >= row.count // 2 and (not odd or 0 in xs)]
        if not fitting:
            raise _no_room(where, row.count, max(map(len, clear)))
        if 2 * len(row.debonded) > row.count:
            raise refusal(
                f"{where}.debonded", "It lists more pairs than the row has.", "Give one length for each pair."
            )
        strands += straight_row(section, row.height_in, fitting[0], row.count, row.debonded)
    _refuse_crowding(strands, key)
    diameter = resolved(spec.diameter_in)
    harp_point = spec.harp_point if spec.harped else None
    return Pattern(
        strands=tuple(strands), diameter_in=diameter, area_in2=strand_area_in2(diameter, key), harp_point=harp_point
    )


def temporary_places(section: GirderSection, top_cover_in: float) -> list[Strand]:
    """The places for temporary strands, in pairs from the web outward: under the top bars, outside the stirrups."""
    height = section.depth_in - top_cover_in - PITCH_IN
    places = [] if section.void_in else _inside(section, height, height, centre=True)
    outside = [x for x in places if x > section.web_width_in / 2]
    return [Strand(x_in=side * x, height_in=height, end_height_in=height) for x in outside for side in (-1, 1)]


def _inside(section: GirderSection, low_in: float, high_in: float, centre: bool) -> list[float]:
    """The places at 2 in centres that keep their cover everywhere between two heights."""
    if low_in < _FACE_IN or high_in > section.depth_in - _FACE_IN:
        return []
    heights = np.linspace(low_in - 1, high_in + 1, 40)
    reach = width_in(section.outline_in, heights).min() / 2 - _FACE_IN
    void = width_in(section.void_in, heights).max() / 2
    right = np.arange(0.0 if centre else PITCH_IN / 2, reach + 1e-9, PITCH_IN).tolist()
    return sorted({side * x + 0.0 for x in right if not void or x >= void + _FACE_IN for side in (-1, 1)})


def _no_room(key: str, count: int, places: int) -> InputError:
    """The refusal of a row that has more strands than places."""
    message = f"{count} strands do not fit symmetrically at that height, where there are {places} places."
    return refusal(key, message, "Check the height, or move strands to another row.")


def _refuse_crowding(strands: Sequence[Strand], key: str) -> None:
    """Refuses strands that cross or come too close, at midspan, at the ends or between."""
    x, middle, end = np.array([(s.x_in, s.height_in, s.end_height_in) for s in strands]).T
    at_middle, at_end = middle - middle[:, None], end - end[:, None]
    vertical = np.where(at_middle * at_end < 0, 0.0, np.minimum(abs(at_middle), abs(at_end)))
    apart = np.hypot(x - x[:, None], vertical) + np.eye(len(x)) * PITCH_IN
    if apart.min() < _FACE_IN - 1e-6:
        height = middle[apart.min(axis=1).argmin()]
        message = f"Strands of the row at {height:g} in cross others, or come within {_FACE_IN:g} in of them."
        raise refusal(key, message, "Give each height once, with the rows 2 in apart at midspan and at the ends.")
