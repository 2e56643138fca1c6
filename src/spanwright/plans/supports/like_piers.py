"""Which piers can share their views, and the name of a group of supports."""

from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import groupby

from spanwright.model.reinforcement import BarRole
from spanwright.model.structure import Part
from spanwright.model.supports.bar_roles import SeatBar
from spanwright.model.supports.facts import SupportFacts
from spanwright.plans.common.grouping import listed
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports.sheet_data import PierSize, SupportSheetData

_MAX_DRAWN_APART = 3  # piers of one type; more than this share views whose sizes are lettered


def like_piers(piers: Sequence[SupportSheetData]) -> list[tuple[SupportSheetData, list[SupportSheetData]]]:
    """Groups of piers in order of station, each with the pier that is drawn for it.

    The pier that is drawn has every kind of bar that the others in its group have.
    """
    sizes_count = len(piers) <= _MAX_DRAWN_APART
    forms = {pier: (_form(pier), drawn_sizes(pier) if sizes_count else None) for pier in piers}
    kinds = {pier: _kinds_of_bar(pier) for pier in piers}
    groups: dict[SupportSheetData, list[SupportSheetData]] = {}
    for pier in sorted(piers, key=lambda pier: -len(kinds[pier])):
        drawn = next((first for first in groups if forms[first] == forms[pier] and kinds[pier] <= kinds[first]), pier)
        groups.setdefault(drawn, []).append(pier)
    return [
        (SupportSheetData(drawn.job, drawn.part, group[1:]), sorted(group, key=piers.index))
        for drawn, group in sorted(groups.items(), key=lambda pair: min(map(piers.index, pair[1])))
    ]


def group_name(job: PlanJob, parts: Sequence[Part]) -> str:
    """The names of some supports in one title. Those of one series read "Piers 1, 3 to 7 and 9"."""
    namings = {part: SupportFacts.of(part).naming for part in parts}
    all_series = {naming.series for naming in namings.values()}
    series = all_series.pop() if len(all_series) == 1 and len(parts) > 1 else ""
    names = []
    for _, members in groupby(enumerate(parts), key=lambda pair: job.bridge.parts.index(pair[1]) - pair[0]):
        in_a_row = [(namings[part].number if series else part.name).strip() for _, part in members]
        names += [f"{in_a_row[0]} to {in_a_row[-1]}"] if len(in_a_row) > 2 else in_a_row
    return f"{series}s {listed(names)}" if series else listed(names)


def drawn_sizes(pier: SupportSheetData) -> Hashable:
    """A value that is equal for piers whose sizes and piles are alike, whatever the length of their columns."""
    sizes_ft = (length_ft for size, length_ft in pier.sizes_ft.items() if size is not PierSize.COLUMN_LENGTH)
    return _in_eighths(*sizes_ft), _pile_places(pier)


def _in_eighths(*lengths_ft: float) -> tuple[int, ...]:
    """Lengths as whole eighths of an inch, so that those that print alike compare equal."""
    return tuple(round(length_ft * 96 + 0.01) for length_ft in lengths_ft)


def _form(pier: SupportSheetData) -> Hashable:
    """A value that is equal for piers alike in all that their views show and no table of differences can give."""
    facts, cap, data = pier.facts, pier.facts.cap, pier.facts.pile_data
    return (
        facts.line.skew_deg,
        _in_eighths(*cap.x_ft, *(cap.level_x_ft or ()), cap.end_rise_ft, facts.fc_ksi),
        _in_eighths(*(place for seat in facts.seats for place in (seat.x_ft, seat.y_ft))),
        pier.stirrup_loops,
        pier.part.key if facts.crash_wall else None,  # a pier with a crash wall is drawn on its own
        tuple(_in_eighths(column.x_ft, 0.0 if column.is_round else column.size_ft[0]) for column in facts.columns),
        tuple(_in_eighths(footing.mat_ft - facts.base_ft) for footing in facts.footings),
        () if facts.footings else _pile_places(pier),
        (data.section.name, _in_eighths(facts.piles[0].cutoff_ft - facts.base_ft, data.cage_ft)) if data else None,
    )


def _pile_places(pier: SupportSheetData) -> Hashable:
    return tuple((*_in_eighths(pile.x_ft, pile.y_ft), pile.batter, pile.test_pile) for pile in pier.facts.piles)


def _kinds_of_bar(pier: SupportSheetData) -> set[tuple[BarRole, int]]:
    """Each role in a pier, once for each set that one element has in it.

    All seat bars count as one kind, as the steps differ from pier to pier.
    """
    counts = Counter((bars.host, bars.role) for bars in pier.all_bars)
    return {
        (SeatBar.U_BAR, 0) if isinstance(role, SeatBar) else (role, number)
        for (_, role), count in counts.items()
        for number in range(count)
    }
