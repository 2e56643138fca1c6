"""The sheet of anchorages: each kind assembled in plan and in section, and tables of them all."""

from spanwright.drafting.item import Item
from spanwright.drafting.paperwork import Notes
from spanwright.drafting.sheet import Topic
from spanwright.drafting.together import Together
from spanwright.model.bearing_plates import PlateRole
from spanwright.model.elements import Kind
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.anchorage.sheet_data import AnchorageSheetData
from spanwright.plans.deck.anchorage.tables import anchorage_table, steel_table
from spanwright.plans.deck.anchorage.views import anchorage_plan, anchorage_section, secured_pad_section
from spanwright.plans.supports.sheet_data import all_supports


def anchorage_topics(job: PlanJob) -> list[Topic]:
    """The sheet. Of each kind of anchorage, the one with the most bars and pins is drawn."""
    anchorages = [
        AnchorageSheetData(support, facts) for support in all_supports(job) for facts in support.facts.anchorages
    ]
    items: list[Item] = []
    for group in alike(anchorages, lambda anchorage: (anchorage.facts.device, anchorage.facts.fixed)):
        drawn = max(group, key=_completeness)
        items.append(Together([anchorage_plan(drawn), anchorage_section(drawn)], down=True))
    if secured := next((anchorage for anchorage in anchorages if anchorage.plates(PlateRole.SEAT)), None):
        items.append(secured_pad_section(secured))
    items += [anchorage_table(anchorages), *steel_table(anchorages), _notes(job, anchorages)]
    return [Topic("Anchorage details", items, "framing", "anchorage")]


def _completeness(anchorage: AnchorageSheetData) -> tuple[int, int]:
    """How many kinds of U bar an anchorage has, and then how many pins."""
    return sum(1 for ties in (anchorage.seat_ties, anchorage.upper_ties) if ties), anchorage.facts.spec.count or 0


def _notes(job: PlanJob, anchorages: list[AnchorageSheetData]) -> Notes:
    devices, standard, notation = {anchorage.facts.device for anchorage in anchorages}, job.standard, job.notation
    wanted = {
        "places": True,
        "steel": any(anchorage.find(Kind.ANCHOR) for anchorage in anchorages),
        "set": bool(devices - {"box pins", "keeper blocks"}),
        "sleeves": "guide pins" in devices,
        "boxes": "box pins" in devices,
        "bolts": "anchor bolts" in devices,
        "keepers": "keeper blocks" in devices,
        "welds": any(anchorage.facts.spec.weld_in for anchorage in anchorages),
        "secured": any(anchorage.plates(PlateRole.SEAT) for anchorage in anchorages),
        "ties": any(anchorage.seat_ties or anchorage.upper_ties for anchorage in anchorages),
    }
    return job.notes(
        "anchorage",
        wanted,
        gap=notation.inches(standard.quantity("anchorage.side_gap", "in"), 16),
        rod=notation.measure(standard.quantity("anchorage.rod_fy", "ksi"), "ksi"),
        plate=notation.measure(standard.quantity("anchorage.plate_fy", "ksi"), "ksi"),
    )
