"""The ways in which a plant could arrange a given number of strands."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil, floor, inf

from spanwright.calc.caching import cached_property
from spanwright.calc.lrfd.prestressed import TRANSFER_DIAMETERS
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.pattern import PITCH_IN, Pattern, debonding_order, straight_row
from spanwright.calc.pretensioned.strand_rules import max_ending_together
from spanwright.model.precast import Strand
from spanwright.standards.sections import StrandRow
from spanwright.units.rounding import round_down, round_up

_DEBONDED_FILLINGS = 3  # ways of filling the rows that the search tries with debonding
_MAX_HARPED_PAIRS = 6  # by usual practice
Filled = list[tuple[StrandRow, int]]  # rows of the grid, each with the number of strands in it


def _fill(rows: Sequence[StrandRow], count: int, cap: int = 1000) -> Filled | None:
    """The rows filled with `count` strands from the lowest up, at most `cap` in each; None if they do not fit.

    A row with a centre place holds an odd number.
    """
    filled = []
    for row in rows:
        if taken := min(count, len(row.x_in), cap):
            if taken % 2 != len(row.x_in) % 2:
                return None
            filled.append((row, taken))
            count -= taken
    return None if count else filled


@dataclass(frozen=True, eq=False, kw_only=True)
class StrandArranger:
    """Makes the patterns to try for one size of strand. `member` is the shortest of those that will share them."""

    member: PretensionedMember
    diameter_in: float
    area_in2: float
    harp_points: Sequence[float]

    @property
    def rows(self) -> tuple[StrandRow, ...]:
        """The rows of the section's strand grid."""
        return self.member.section.strand_rows

    @cached_property
    def rows_and_web(self) -> tuple[StrandRow, ...]:
        """The grid, and above it the pairs in a web that takes harped strands."""
        x, top = self.member.section.harped_x_in, self.rows[-1].height_in
        in_web = () if x is None else (StrandRow(top + PITCH_IN * n, (-x, x)) for n in range(1, _MAX_HARPED_PAIRS + 1))
        return *self.rows, *in_web

    @cached_property
    def _rows_beside_web(self) -> list[StrandRow]:
        """The grid without the places that harped strands take."""
        x = self.member.section.harped_x_in
        return [replace(row, x_in=tuple(at for at in row.x_in if abs(at) != x)) for row in self.rows]

    def counts(self) -> list[int]:
        """The numbers of strands that fill the grid symmetrically, from four up."""
        return [count for count in range(4, sum(len(row.x_in) for row in self.rows) + 1) if _fill(self.rows, count)]

    def _pattern(self, strands: Sequence[Strand], harp_point: float | None = None) -> Pattern:
        return Pattern(
            strands=tuple(strands), diameter_in=self.diameter_in, area_in2=self.area_in2, harp_point=harp_point
        )

    def _straight(self, filled: Filled, debonded: dict[float, list[float]] | None = None) -> list[Strand]:
        """The straight strands of filled rows. `debonded` has the debonded lengths of each row, by its height."""
        section, lengths = self.member.section, debonded or {}
        return [
            strand
            for row, count in filled
            for strand in straight_row(section, row.height_in, row.x_in, count, lengths.get(row.height_in, ()))
        ]

    def _fillings(self, count: int) -> Iterator[Filled]:
        """The lowest way to place so many strands, and then those raised by leaving the lower rows part full."""
        caps, rules = range(min(len(self.rows[0].x_in), count), 1, -1), self.member.rules
        fillings = [filled for cap in caps if (filled := _fill(self.rows_and_web, count, cap))]
        added = rules.number("strands.added_rows") if rules.has("strands.added_rows") else inf
        return (filled for filled in fillings if len(filled) <= len(fillings[0]) + added)

    def lowest(self, count: int) -> Pattern:
        """The straight pattern of so many strands that has the lowest centroid."""
        return self._pattern(self._straight(next(self._fillings(count))))

    def families(self, method: str, count: int) -> Iterator[Iterator[Pattern]]:
        """The sets of patterns for a method, in order of preference. Within a set, each relieves the ends more."""
        if method == "straight":
            yield (self._pattern(self._straight(filled)) for filled in self._fillings(count))
        elif method == "harped" and self.member.section.harped_x_in is not None:
            widest = len(self.rows[0].x_in)
            caps = sorted({widest, 2 * (widest // 3), 2 * (widest // 6)} - {0}, reverse=True)
            yield from (self._harped(count, point, cap) for cap in caps for point in self.harp_points)
        elif method == "debonded":
            yield from (self._debonded(filled) for filled in list(self._fillings(count))[:_DEBONDED_FILLINGS])

    def _harped(self, count: int, point: float, cap: int) -> Iterator[Pattern]:
        """Patterns with more and more harped pairs, and at most `cap` straight strands in a row.

        The harped pairs are the top of the web's column of strands, so that none crosses a straight one.
        """
        member, section, rules = self.member, self.member.section, self.member.rules
        x = section.harped_x_in or 0.0
        heights = [row.height_in for row in self.rows_and_web]
        top = section.depth_in - rules.quantity("strands.harp_cover", "in") - PITCH_IN
        rise_in = rules.quantity("strands.harp_slope", "ft/ft") * 12 * (point * member.span_ft + member.projection_ft)
        for pairs in range(1, min(_MAX_HARPED_PAIRS, count // 4) + 1):
            options = []
            for base in range(len(self.rows) + 1):
                if filled := _fill([*self.rows[:base], *self._rows_beside_web[base:]], count - 2 * pairs, cap):
                    column = heights[base : base + pairs]
                    options.append(
                        (2 * sum(column) + sum(row.height_in * n for row, n in filled), base, column, filled)
                    )
            if not options:
                continue
            *_, column, filled = min(options, key=lambda option: option[:2])
            rise = round_down(min(top - column[-1], rise_in))
            harped = [Strand(x_in=side * x, height_in=y, end_height_in=y + rise) for y in column for side in (-1, 1)]
            if rise > 0:
                yield self._pattern([*harped, *self._straight(filled)], point)

    def _debonded(self, filled: Filled) -> Iterator[Pattern]:
        """Patterns with more and more debonded pairs, each with a short, a middle and a long stagger."""
        member, rules = self.member, self.member.rules
        rows: list[float] = []  # the height of each pair that may be debonded, in the order of use
        for row, count in filled:
            pairs = sorted((x for x in row.x_in if x > 0), reverse=True)[: count // 2]
            free = debonding_order(member.section, row.height_in, pairs)[0]
            rows += [row.height_in] * min(len(free), floor(rules.number("debonding.row_share") * count / 2))
        share = rules.number("debonding.total_share") if rules.has("debonding.total_share") else 1.0
        maximum = floor(share * sum(count for _, count in filled) / 2)
        longest = rules.number("debonding.longest") * member.span_ft
        minimum = round_up(TRANSFER_DIAMETERS * self.diameter_in / 12)
        shortest = round_up(rules.number("debonding.shortest") * member.section.depth_in / 12)
        for used in range(1, min(maximum, len(rows)) + 1):
            together = max_ending_together(rules, 2 * used) // 2
            groups = ceil(used / together)
            widest = round_down(longest / groups)
            for step in sorted({max(minimum, shortest), round_down((minimum + widest) / 2), widest}):
                if max(minimum, shortest) <= step <= widest:
                    lengths: dict[float, list[float]] = {}
                    for index, height in enumerate(rows[:used]):
                        lengths.setdefault(height, []).append(step * (groups - index // together))
                    yield self._pattern(self._straight(filled, lengths))
