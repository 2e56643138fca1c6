"""The sheets of abutments and of piers. Each view is drawn where a support has the part that it shows."""

from collections.abc import Sequence
from itertools import groupby

from spanwright.drafting.item import Item
from spanwright.drafting.sheet import Topic
from spanwright.drafting.together import like_views
from spanwright.model.elements import Kind
from spanwright.model.structure import Part
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.grouping import listed
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports import elevations, plan_views, sections, tables
from spanwright.plans.supports.collision import crash_wall_section, protection_notes
from spanwright.plans.supports.sheet_data import SupportSheetData, UnitView, stirrup_loops
from spanwright.plans.supports.wings import wing_joint, wing_views

_LONG_FT = 55.0  # of a cap whose views each need most of the width of a sheet
_SHORT_BILL = 30  # lines; two such bills leave room for details
_MAX_DRAWN_APART = 3  # piers of one type; more than this share views whose sizes are lettered
_MAX_BILLED_WITH_VIEWS = 2  # like piers


def abutment_topics(job: PlanJob, parts: Sequence[Part]) -> list[Topic]:
    """Their bills share a last sheet and its bend diagrams, unless each has details enough to fill one of its own."""
    units, bills = [SupportSheetData(job, part) for part in parts], bill_of_bars(job, parts)
    apart = len(units) == 1 or any(unit.bars(*unit.find(Kind.FOOTING, Kind.PILE, Kind.SHAFT)) for unit in units)
    if bills and apart:
        return [topic for unit in units for topic in (*_abutment(unit, []), _details_and_bill(unit))]
    if bills and sum(line.part == parts[0].key for line in job.takeoff.bill) <= _SHORT_BILL:
        backfill = like_views([sections.backfill_detail(unit) for unit in units])
        last = Topic("Abutment details and bills of bars", [*bills, backfill], "abutment")
        return [*(topic for unit in units for topic in _abutment(unit, [])), last]
    topics = [topic for unit in units for topic in _abutment(unit, _details(unit))]
    return [*topics, Topic("Abutment bills of bars", bills, "abutment")] if bills else topics


def pier_topics(job: PlanJob, parts: Sequence[Part]) -> list[Topic]:
    """The pier that is drawn has every kind of bar that those which share its views have."""
    units = [SupportSheetData(job, part) for part in parts]
    forms = {unit: (_form(unit), _sizes(unit) if len(parts) <= _MAX_DRAWN_APART else None) for unit in units}
    kinds = {unit: _kinds_of_bar(unit) for unit in units}
    groups: dict[SupportSheetData, list[SupportSheetData]] = {}
    for unit in sorted(units, key=lambda unit: -len(kinds[unit])):
        drawn = next((first for first in groups if forms[first] == forms[unit] and kinds[unit] <= kinds[first]), unit)
        groups.setdefault(drawn, []).append(unit)
    return [
        topic
        for drawn, group in sorted(groups.items(), key=lambda pair: min(map(units.index, pair[1])))
        for topic in _pier(SupportSheetData(job, drawn.part, group[1:]), sorted(group, key=units.index))
    ]


def group_name(job: PlanJob, parts: Sequence[Part]) -> str:
    """Names that differ only in their last word are run together, as "Piers 1, 3 to 7 and 9"."""
    stems = {part.name.rpartition(" ")[0] for part in parts}
    stem = stems.pop() if len(stems) == 1 and len(parts) > 1 else ""
    names = []
    for _, members in groupby(enumerate(parts), key=lambda pair: job.bridge.parts.index(pair[1]) - pair[0]):
        run = [part.name.removeprefix(stem).strip() for _, part in members]
        names += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else run
    return f"{stem}s {listed(names)}" if stem else listed(names)


def _near(*lengths_ft: float) -> tuple[int, ...]:
    return tuple(round(length * 96 + 0.01) for length in lengths_ft)


def _form(unit: SupportSheetData) -> object:
    """What the views of a pier show, and no table of differences can give."""
    shapes, cap, base = unit.shapes, unit.shapes.cap, unit.site.base_ft
    return (
        unit.job.layout.supports[unit.site.index].skew_deg,
        _near(*cap.x_ft, *(cap.level_x_ft or ()), cap.end_rise_ft, unit.site.fc_ksi),
        _near(*(place for seat in unit.site.reactions.seats for place in (seat.x_ft, seat.y_ft))),
        stirrup_loops(unit),
        shapes.crash_wall and unit.part.key,
        tuple(_near(column.x_ft, 0.0 if column.is_round else column.size_ft[0]) for column in shapes.columns),
        tuple(_near(footing.mat_ft - base) for footing in shapes.footings),
        () if shapes.footings else _pile_places(unit),
        shapes.pile_data
        and (shapes.pile_data.section.name, _near(shapes.piles[0].cutoff_ft - base, shapes.pile_data.cage_ft)),
    )


def _pile_places(unit: SupportSheetData) -> object:
    return tuple((*_near(pile.x_ft, pile.y_ft), pile.batter, pile.test_pile) for pile in unit.shapes.piles)


def _sizes(unit: SupportSheetData) -> object:
    return _near(*(size for name, size in unit.sizes_ft.items() if name != "Column length")), _pile_places(unit)


def _kinds_of_bar(unit: SupportSheetData) -> set[str]:
    """Seat bars count as one kind, as their steps are numbered differently in each pier."""
    names = (bars.key.rpartition("/")[2] for bars in unit.bars(*unit.elements))
    return {"seat" if name.startswith("seat") else name for name in names}


def _cap_views(unit: SupportSheetData) -> tuple[UnitView, Item]:
    """The elevation of the bars, and the sections that it marks."""
    cuts = [sections.cap_section(unit)]
    if unit.piles and not (unit.shapes.columns or unit.shapes.footings):
        cuts.append(sections.pile_head_section(unit))
    bars = elevations.cap_reinforcement(unit, (0.56 if unit.is_abutment else 0.66, 0.38))
    for cut in cuts:
        bars.mark_cut(cut)
    return bars, like_views(cuts)


def _abutment(unit: SupportSheetData, details: list[Item]) -> list[Topic]:
    """A long abutment's plan and elevation leave room under them for its pile plan; a short one's leave it beside."""
    (bars, cuts), name, on_footing = _cap_views(unit), unit.part.name, bool(unit.shapes.footings)
    title, long = "Footing plan" if on_footing else f"{unit.pile_word} plan", unit.shapes.cap.length_ft > _LONG_FT
    outlines: list[Item] = [
        plan_views.top_plan(unit, (0.64, 0.65) if long else (0.58, 1.0)).above(elevations.elevation(unit)),
        plan_views.foundation_plan(unit, title, (0.64, 0.3) if long else (0.4, 0.35), bars=True),
        *sections.keyed_joint(unit),
        *wing_joint(unit),
        *details,
        tables.support_notes(unit),
    ]
    reinforcement = Topic(f"{name} reinforcement", [bars, cuts, *wing_views(unit)], "abutment")
    return [Topic(name, outlines, "abutment", unit.part.key), reinforcement]


def _details(unit: SupportSheetData) -> list[Item]:
    footing = [plan_views.footing_bars(unit, (0.38, 0.3))] if unit.shapes.footings else []
    return [sections.backfill_detail(unit), *footing, *sections.caged_pile(unit)]


def _details_and_bill(unit: SupportSheetData) -> Topic:
    items = [*bill_of_bars(unit.job, [unit.part]), *_details(unit)]
    return Topic(f"{unit.part.name} details and bill of bars", items, "abutment")


def _pier(unit: SupportSheetData, units: Sequence[SupportSheetData]) -> list[Topic]:
    shapes, parts = unit.shapes, [each.part for each in units]
    (bars, cuts), elevation, name = _cap_views(unit), elevations.elevation(unit), group_name(unit.job, parts)
    members = [sections.column_section(unit)] if shapes.columns else []
    members += (
        [(crash_wall_section if shapes.crash_wall else sections.footing_section)(unit)] if shapes.footings else []
    )
    for member in members:
        elevation.mark_cut(member)
    for footing in shapes.footings[:1]:
        members.append(plan_views.footing_bars(unit, (0.55 if footing.x_ft[1] - footing.x_ft[0] > 25 else 0.25, 0.36)))
    long, title = shapes.cap.length_ft > _LONG_FT, "Footing plan" if shapes.footings else f"{unit.pile_word} plan"
    # Footings that differ are left to their plans on the foundation sheets.
    alike = not shapes.footings or len({_sizes(each) for each in units}) == 1
    share = (0.6, 0.32) if long else (0.38, 0.45)
    base = [plan_views.foundation_plan(unit, title, share, bars=not shapes.columns)] if alike else []
    outlines: list[Item] = [
        plan_views.top_plan(unit, (0.66, 1.0) if long else (0.5, 1.0)).above(elevation),
        *([] if long else base),
        elevations.end_view(unit, (0.17, 0.48)),
        tables.support_notes(unit),
        *protection_notes(units),
    ]
    details: list[Item] = [bars, cuts, *(base if long else []), *members, *sections.caged_pile(unit)]
    data: list[Item] = [*tables.seat_table(units), *([tables.pier_data(unit, units)] if unit.shared else [])]
    details += [tables.bar_schedule(units)] if unit.shared else []
    bill = bill_of_bars(unit.job, parts)
    first = Topic(name, [*outlines, *data], "pier", unit.part.key)
    if len(units) <= _MAX_BILLED_WITH_VIEWS or not bill:
        return [first, Topic(f"{name} reinforcement", [*details, *bill], "pier")]
    return [first, Topic(f"{name} reinforcement", details, "pier"), Topic(f"{name} bills of bars", bill, "pier")]
