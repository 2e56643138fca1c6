"""The sheets of abutments and of piers. Each view is drawn where a support has the member that it shows."""

from collections.abc import Sequence

from spanwright.drafting.item import Item
from spanwright.drafting.sheet import Topic
from spanwright.drafting.together import like_views
from spanwright.model.elements import Kind
from spanwright.model.structure import Part
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports import elevations, sections, tables
from spanwright.plans.supports.abutment_details import backfill_detail, keyed_joint
from spanwright.plans.supports.cap_bars import cap_reinforcement
from spanwright.plans.supports.collision import crash_wall_section, protection_notes
from spanwright.plans.supports.foundation_plans import footing_bars, foundation_plan
from spanwright.plans.supports.like_piers import drawn_sizes, group_name, like_piers
from spanwright.plans.supports.notes import support_notes
from spanwright.plans.supports.plan_views import top_plan
from spanwright.plans.supports.sheet_data import SupportSheetData
from spanwright.plans.supports.wings import wing_joint, wing_views

# All of these, and each view's share of a sheet's width and height, are drafting choices.
_LONG_CAP_FT = 55.0  # each view of a longer cap needs most of the width of a sheet
_LONG_FOOTING_FT = 25.0  # the plan of a longer footing needs half of it
_SHORT_BILL = 30  # lines; two such bills leave space for details
_MAX_BILLED_WITH_VIEWS = 2  # like piers whose bills share the sheet of their bars


def abutment_topics(job: PlanJob, parts: Sequence[Part]) -> list[Topic]:
    """The sheets of abutments. Their bills share a last sheet, unless each has details enough to fill its own."""
    abutments, bills = [SupportSheetData(job, part) for part in parts], bill_of_bars(job, parts)
    foundations = [element for each in abutments for element in each.find(Kind.FOOTING, Kind.PILE, Kind.SHAFT)]
    if bills and (len(abutments) == 1 or job.bridge.bars_in(*foundations)):
        return [topic for each in abutments for topic in (*_abutment_sheets(each, []), _details_and_bill(each))]
    if bills and sum(line.part == parts[0].key for line in job.takeoff.bill) <= _SHORT_BILL:
        backfill = like_views([backfill_detail(abutment) for abutment in abutments])
        last = Topic("Abutment details and bills of bars", [*bills, backfill], "abutment")
        return [*(topic for abutment in abutments for topic in _abutment_sheets(abutment, [])), last]
    topics = [topic for abutment in abutments for topic in _abutment_sheets(abutment, _abutment_details(abutment))]
    return [*topics, Topic("Abutment bills of bars", bills, "abutment")] if bills else topics


def pier_topics(job: PlanJob, parts: Sequence[Part]) -> list[Topic]:
    """The sheets of piers. Like piers share their views."""
    piers = [SupportSheetData(job, part) for part in parts]
    return [topic for drawn, group in like_piers(piers) for topic in _pier_sheets(drawn, group)]


def _cap_views(support: SupportSheetData) -> list[Item]:
    """The elevation of the bars under the seats, and then the sections that it marks."""
    cuts = [sections.cap_section(support)]
    if support.facts.has_piles_in_cap:
        cuts.append(sections.pile_head_section(support))
    elevation = cap_reinforcement(support, (0.56 if support.is_abutment else 0.66, 0.38))
    for cut in cuts:
        elevation.mark_cut(cut)
    return [elevation, like_views(cuts)]


def _foundation_title(support: SupportSheetData) -> str:
    return "Footing plan" if support.facts.footings else f"{support.pile_noun} plan"


def _abutment_sheets(abutment: SupportSheetData, details: list[Item]) -> list[Topic]:
    """Its outlines and its bars. The pile plan goes under a long abutment's views, and beside a short one's."""
    name, is_long = abutment.part.name, abutment.facts.cap.length_ft > _LONG_CAP_FT
    outlines: list[Item] = [
        top_plan(abutment, (0.64, 0.65) if is_long else (0.58, 1.0)).above(elevations.elevation(abutment)),
        foundation_plan(abutment, _foundation_title(abutment), (0.64, 0.3) if is_long else (0.4, 0.35), bars=True),
        *keyed_joint(abutment),
        *wing_joint(abutment),
        *details,
        support_notes(abutment),
    ]
    reinforcement = Topic(f"{name} reinforcement", [*_cap_views(abutment), *wing_views(abutment)], "abutment")
    return [Topic(name, outlines, "abutment", abutment.part.key), reinforcement]


def _abutment_details(abutment: SupportSheetData) -> list[Item]:
    footing = [footing_bars(abutment, (0.38, 0.3))] if abutment.facts.footings else []
    return [backfill_detail(abutment), *footing, *sections.caged_pile(abutment)]


def _details_and_bill(abutment: SupportSheetData) -> Topic:
    items = [*bill_of_bars(abutment.job, [abutment.part]), *_abutment_details(abutment)]
    return Topic(f"{abutment.part.name} details and bill of bars", items, "abutment")


def _pier_sheets(pier: SupportSheetData, group: Sequence[SupportSheetData]) -> list[Topic]:
    """The outlines, the bars and the bills of a group of like piers, of which `pier` is drawn."""
    facts, parts, elevation = pier.facts, [each.part for each in group], elevations.elevation(pier)
    name, is_long = group_name(pier.job, parts), facts.cap.length_ft > _LONG_CAP_FT
    members = [sections.column_section(pier)] if facts.columns else []
    if facts.columns and facts.footings:
        members.append(crash_wall_section(pier) if facts.crash_wall else sections.footing_section(pier))
    for section in members:
        elevation.mark_cut(section)
    if facts.footings:
        members.append(footing_bars(pier, (0.55 if facts.footings[0].size_ft[0] > _LONG_FOOTING_FT else 0.25, 0.36)))
    foundation: list[Item] = []
    # Footings that differ are left to their plans on the foundation sheets.
    if not facts.footings or len(set(map(drawn_sizes, group))) == 1:
        sheet_share = (0.6, 0.32) if is_long else (0.38, 0.45)
        foundation.append(foundation_plan(pier, _foundation_title(pier), sheet_share, bars=not facts.columns))
    outlines: list[Item] = [
        top_plan(pier, (0.66, 1.0) if is_long else (0.5, 1.0)).above(elevation),
        *([] if is_long else foundation),
        elevations.end_view(pier, (0.17, 0.48)),
        support_notes(pier),
        *protection_notes(group),
        *tables.seat_table(group),
    ]
    details: list[Item] = [*_cap_views(pier), *(foundation if is_long else []), *members, *sections.caged_pile(pier)]
    if pier.is_shared:
        outlines.append(tables.pier_data(pier, group))
        details.append(tables.bar_schedule(group))
    first, bill = Topic(name, outlines, "pier", pier.part.key), bill_of_bars(pier.job, parts)
    if len(group) <= _MAX_BILLED_WITH_VIEWS or not bill:
        return [first, Topic(f"{name} reinforcement", [*details, *bill], "pier")]
    return [first, Topic(f"{name} reinforcement", details, "pier"), Topic(f"{name} bills of bars", bill, "pier")]
