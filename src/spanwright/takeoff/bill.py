"""The bills of bars: sets of bars gathered into marks."""

from collections import Counter
from collections.abc import Callable

import numpy as np

from spanwright.model.reinforcement import BarSet
from spanwright.model.structure import Structure
from spanwright.takeoff.marks import marks, unit_letters
from spanwright.takeoff.shapes import BarShape, Precision, unfold
from spanwright.takeoff.tables import BillLine, PayItem
from spanwright.units.rounding import round_to

MarkSets = list[BarShape]  # the sets that share a mark
PaidAs = Callable[[BarSet], PayItem | None]


def bill_of_bars(structure: Structure, paid_as: PaidAs) -> tuple[BillLine, ...]:
    """The bill of bars of the whole structure: one line for each mark, part by part."""
    standard, precision = structure.standard, Precision.of(si=structure.design.notation.si)
    sets: dict[str, list[BarSet]] = {part.key: [] for part in structure.parts}
    for bars in structure.bars:
        if bars.count:
            sets[bars.part].append(bars)
    kinds_of: dict[str, list[MarkSets]] = {}
    for role in dict.fromkeys(part.role for part in structure.parts):
        kinds_of |= _in_mark_order(
            {p.key: _grouped_by_mark(sets[p.key], paid_as, precision) for p in structure.parts if p.role == role}
        )
    lines = []
    for part, letter in unit_letters(structure).items():
        cast, precast = (
            [kind for kind in kinds_of[part] if kind[0].bars.precast is is_precast] for is_precast in (False, True)
        )
        lettered = [(letter, cast + precast)]
        if precast and "{unit}" in standard.text("marks.pattern"):
            lettered = [(letter, cast), (standard.text("marks.letters.precast"), precast)]
        for mark_letter, kinds in lettered:
            for mark, kind in zip(marks(structure, mark_letter, [kind[0].bars for kind in kinds]), kinds, strict=True):
                lines.append(_bill_line(mark, kind, paid_as(kind[0].bars), precision))
    return tuple(lines)


def _in_mark_order(kinds_by_part: dict[str, list[MarkSets]]) -> dict[str, list[MarkSets]]:
    """Orders each part's kinds of bar so that like bars in like parts get the same serial number.

    The kinds that most parts have come first; then they go by location, and within a location from the longest.
    """
    locations: dict[str, int] = {}
    places: dict[str, dict[tuple[int, int], MarkSets]] = {}
    for part, kinds in kinds_by_part.items():
        for kind in kinds:
            locations.setdefault(kind[0].bars.location, len(locations))
        places[part], seen = {}, Counter[str]()
        for kind in sorted(kinds, key=lambda kind: -round(float(kind[0].lengths_in.mean()))):
            location = kind[0].bars.location
            places[part][locations[location], seen[location]] = kind
            seen[location] += 1
    parts_with = Counter(place for kind_at in places.values() for place in kind_at)
    return {
        part: [kind_at[at] for at in sorted(kind_at, key=lambda at: (-parts_with[at], at))]
        for part, kind_at in places.items()
    }


def _grouped_by_mark(sets: list[BarSet], paid_as: PaidAs, precision: Precision) -> list[MarkSets]:
    """Groups the sets of one part that are alike enough to share a mark."""
    kinds: list[MarkSets] = []
    similar: dict[object, list[MarkSets]] = {}
    for bars in sets:
        shape = unfold(bars)
        key = (bars.size, bars.coated, bars.form, bars.location, bars.precast, paid_as(bars))
        candidates = similar.setdefault(key, [])
        if kind := next((kind for kind in candidates if kind[0].matches(shape, precision)), None):
            kind.append(shape)
        else:
            kinds.append([shape])
            candidates.append(kinds[-1])
    return kinds


def _bill_line(mark: str, kind: MarkSets, pay_item: PayItem | None, precision: Precision) -> BillLine:
    """The line of the bill for the sets that share one mark."""
    shape, bars = kind[0], kind[0].bars
    lengths_in = np.concatenate([each.lengths_in for each in kind])
    length_in = round_to(float(lengths_in.mean()), precision.length_in)
    return BillLine(
        part=bars.part,
        mark=mark,
        size=bars.size,
        count=len(lengths_in),
        length_in=length_in,
        weight_lb=len(lengths_in) * length_in / 12 * bars.bar.weight_plf,
        coated=bars.coated,
        form=bars.form,
        shape=shape.name,
        location=bars.location,
        precast=bars.precast,
        pay_item=pay_item,
        bend=shape.bend(precision),
        series=shape.series(sum(each.runs for each in kind), precision) if shape.runs else None,
        sets=tuple(each.bars.key for each in kind),
    )
