"""The table of anchorages, and that of their plates, studs and sleeves."""

from collections.abc import Iterable, Sequence
from typing import cast

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.table import Table
from spanwright.model.bearing_plates import BearingPlateFacts, PlateRole, PlateStudFacts, SolePlateFacts
from spanwright.model.bearings import BearingFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.supports.anchorage import Device, KeeperFacts, SleeveFacts
from spanwright.model.supports.bar_roles import AnchorageBar
from spanwright.plans.common.grouping import tally, without_blank_columns
from spanwright.plans.deck.anchorage.sheet_data import AnchorageSheetData
from spanwright.plans.deck.bearings import grade_range

_COUNTED: dict[Device, str] = {
    "cast dowels": "in all",
    "dowels": "a bay",
    "guide pins": "a bay",
    "box pins": "a box",
    "anchor bolts": "a bearing",
    "keeper blocks": "a bay",
}
_KEEPERS_IN_A_BAY = 2


def _table(title: str, rows: list[dict[str, str]]) -> Table:
    return Table(title, *without_blank_columns(list(rows[0]), [list(row.values()) for row in rows]), align="lc")


def anchorage_table(anchorages: Sequence[AnchorageSheetData]) -> Table:
    """A table with a row for each anchorage: its device, with the size, number and places of it."""
    return _table("Anchorages", [_anchorage_row(anchorage) for anchorage in anchorages])


def _anchorage_row(anchorage: AnchorageSheetData) -> dict[str, str]:
    job, facts, spec = anchorage.job, anchorage.facts, anchorage.facts.spec

    def inches(size_in: float | None) -> str:
        return job.notation.inches(size_in, 16) if size_in else "-"

    def up_station(y_ft: float) -> str:
        return "0" if abs(y_ft) < 0.005 else f"{'+' if y_ft > 0 else '-'}{job.notation.inches(12 * abs(y_ft))}"

    if blocks := anchorage.find(Kind.KEEPER):
        block = KeeperFacts.of(blocks[0])
        size = " x ".join(map(inches, (12 * blocks[0].length_ft, block.width_in, block.height_in)))
    elif dowels := anchorage.bars(AnchorageBar.DOWEL):
        size = job.mark(dowels[0])
    else:
        size = f"{inches(facts.diameter_in)} x {inches(resolved(anchorage.rod).length_in)}"
    rows_ft = [sum(keeper.y_ft) / 2 for keeper in facts.keepers] or [float(np.mean([pin.y_ft for pin in facts.pins]))]
    return {
        "Support": anchorage.place,
        "Anchorage": anchorage.title,
        "Size": size,
        "Number": f"{spec.count or _KEEPERS_IN_A_BAY} {_COUNTED[facts.device]}",
        "Spacing": inches(spec.spacing_in if (spec.count or 0) > 1 else None),
        "Y": " / ".join(dict.fromkeys(map(up_station, (min(rows_ft), max(rows_ft))))),
        "Gauge": inches(facts.gauge_in if facts.device == "anchor bolts" else None),
        "In seat": inches(facts.embedment_in),
        "Opening": anchorage.opening_text if anchorage.rod and facts.device != "dowels" else "-",
        "U bars": tally(job, [*anchorage.seat_ties, *anchorage.upper_ties, *anchorage.bars(AnchorageBar.KEEPER_TIE)]),
        "Weld": inches(spec.weld_in),
    }


def steel_table(anchorages: Sequence[AnchorageSheetData]) -> list[Table]:
    """A table with a row for each anchorage that has plates or sleeves; none where no anchorage has."""
    steel = [(anchorage.place, _steel_cells(anchorage)) for anchorage in anchorages]
    rows = [{"Support": place, **cells} for place, cells in steel if set(cells.values()) != {"-"}]
    return [_table("Anchorage steel", rows)] if rows else []


def _steel_cells(anchorage: AnchorageSheetData) -> dict[str, str]:
    def sizes(each_in: Iterable[tuple[float, ...]]) -> str:
        """The different sizes among some pieces, as `12" x 8", 12" x 9"`."""
        printed = (" x ".join(map(anchorage.job.notation.inches, sides_in)) for sides_in in each_in)
        return ", ".join(dict.fromkeys(printed)) or "-"

    def plate_sizes(plates: list[Element]) -> str:
        all_facts = (cast(BearingPlateFacts | SolePlateFacts, plate.facts) for plate in plates)
        return sizes((resolved(plate.length_in), plate.width_in, plate.thickness_in) for plate in all_facts)

    soffit_plates, grades = (
        anchorage.plates(PlateRole.SOFFIT),
        [BearingFacts.of(pad).grade for pad in anchorage.find(Kind.BEARING)],
    )
    soffit_studs = [PlateStudFacts.of(studs) for studs in anchorage.studs(PlateRole.SOFFIT)]
    seat_studs = [PlateStudFacts.of(studs) for studs in anchorage.studs(PlateRole.SEAT)]
    sleeves = [SleeveFacts.of(sleeve) for sleeve in anchorage.find(Kind.SLEEVE)[:1]]
    return {
        "Sole plate": plate_sizes(anchorage.plates(PlateRole.SOLE)[:1]),
        "Soffit plate": plate_sizes(soffit_plates),
        "Load plates": plate_sizes(anchorage.plates(PlateRole.LOWER_LOAD)),
        "Seat plate": plate_sizes(anchorage.plates(PlateRole.SEAT)),
        "Bevel": grade_range(grades) if soffit_plates else "-",  # of the plate that is welded to the soffit plate
        "Stud pattern": sizes((studs.along_in, studs.across_in) for studs in (*soffit_studs, *seat_studs)),
        "4 studs": sizes((studs.diameter_in, studs.length_in) for studs in soffit_studs[:1]),
        "Sleeve height x wall": sizes((sleeve.height_in, sleeve.thickness_in) for sleeve in sleeves),
    }
