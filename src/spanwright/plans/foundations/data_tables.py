"""The data tables of driven piles, drilled shafts and spread footings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import cast

from spanwright.design.fields import resolved
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.design.supports.parts import OnAnyFoundation
from spanwright.drafting.table import Table
from spanwright.model.supports.pile_data import PileData
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports.sheet_data import SupportSheetData, batter_text
from spanwright.units.notation import Notation
from spanwright.units.rounding import round_down, round_up

UNUSED = "N/A"
_KIP_PER_TON = 2.0
_INSTALLATION, _DESIGN = "Installation criteria", "Design criteria"
Row = dict[tuple[str, str], str]  # cells by band and heading


@dataclass(frozen=True)
class _Cells:
    """Loads go up to a ton, tips down to a foot and lengths up to a foot. FDOT SDG 3.5.14."""

    notation: Notation

    def heading(self, text: str, unit: str) -> str:
        return f"{text} ({'tons' if self.notation.unit(unit) == 'ton' else self.notation.unit(unit)})"

    def load(self, kip: float | None) -> str:
        return f"{round_up(self.notation.value(kip / _KIP_PER_TON, 'ton')):.0f}" if kip else UNUSED

    def _stepped(self, feet: float | None, rounding: Callable[[float, float], float]) -> str:
        if feet is None:
            return UNUSED
        decimals = int(self.notation.si)
        return f"{rounding(self.notation.value(feet, 'ft'), 10.0**-decimals) + 0.0:.{decimals}f}"

    def tip(self, feet: float | None) -> str:
        return self._stepped(feet, round_down)

    def length(self, feet: float | None) -> str:
        return self._stepped(feet, round_up)

    def level(self, feet: float | None) -> str:
        return UNUSED if feet is None else self.notation.number(feet, "ft", 1).replace(",", "")


def data_tables(job: PlanJob, units: Sequence[SupportSheetData]) -> list[Table]:
    cells = _Cells(job.notation)
    deep = [(unit, data) for unit in units if (data := unit.shapes.pile_data)]
    driven = [(unit, data) for unit, data in deep if isinstance(data.spec, Piles)]
    if driven and job.standard.text("details.pile.table") == "criteria":
        tested = any(pile.result.test_pile for pile in job.bridge.piles)
        piles = [_criteria_row(cells, unit, data, tested) for unit, data in driven]
    else:
        piles = _used([_plain_row(cells, unit, data) for unit, data in driven])
    shafts = [_shaft_row(cells, unit, data) for unit, data in deep if isinstance(data.spec, Shafts)]
    spread = _used([_spread_row(cells, unit) for unit in units if not unit.shapes.pile_data])
    titled = (("Pile data table", piles), ("Drilled shaft data table", shafts), ("Spread footing data table", spread))
    return [
        Table(title, [h for _, h in rows[0]], [list(row.values()) for row in rows], "lc", [b for b, _ in rows[0]])
        for title, rows in titled
        if rows
    ]


def _used(rows: list[Row]) -> list[Row]:
    """Without the columns that no row needs."""
    return [{key: cell for key, cell in row.items() if any(other[key] != UNUSED for other in rows)} for row in rows]


def _plain_row(cells: _Cells, unit: SupportSheetData, data: PileData) -> Row:
    spec, piles, head = cast(Piles, data.spec), unit.piles, cells.heading
    tests = [str(pile.number) for pile in piles if pile.result.test_pile]
    row = {
        "Support": unit.part.name,
        "Pile type": cells.notation.text(data.section.name),
        "Number of piles": str(len(piles)),
        head("Estimated length", "ft"): cells.length(spec.length_ft),
        "Cut-off elevation": cells.notation.elevation(piles[0].result.cutoff_ft),
        "Minimum tip elevation": cells.tip(data.min_tip_ft),
        head("Factored design load", "ton"): cells.notation.number(data.factored_load_kip / _KIP_PER_TON, "ton", 1),
        head("Factored uplift", "ton"): cells.load(data.factored_uplift_kip),
        head("Downdrag", "ton"): cells.load(spec.downdrag_kip),
        head("Net scour", "ton"): cells.load(spec.net_scour_kip),
        "Resistance factor": f"{resolved(spec.phi):.2f}",
        head("Required driving resistance", "ton"): cells.load(max(p.result.required_resistance_kip for p in piles)),
        "Scour elevation": cells.level(spec.scour_elevation_ft),
        "Jet elevation": cells.level(spec.jet_elevation_ft),
        "Prebore elevation": cells.level(spec.preform_elevation_ft),
        "Batter": max(map(batter_text, piles)) or UNUSED,
        "Test piles": ", ".join(tests) or UNUSED,
        head("Test pile length", "ft"): cells.length(data.test_length_ft if tests else None),
    }
    return {("", heading): cell for heading, cell in row.items()}


def _criteria_row(cells: _Cells, unit: SupportSheetData, data: PileData, tested: bool) -> Row:
    """The 17 columns of FDOT's table. A bridge with test piles gives their length in place of the order length."""
    spec, head, has_test = cast(Piles, data.spec), cells.heading, any(pile.result.test_pile for pile in unit.piles)
    length = (data.test_length_ft if has_test else None) if tested else spec.length_ft
    installation = {
        "Pier or bent": unit.part.name,
        "Pile size and type": cells.notation.text(data.section.name),
        head("Nominal bearing resistance", "ton"): cells.load(data.required_resistance_kip),
        head("Tension resistance", "ton"): cells.load(data.factored_uplift_kip / resolved(spec.phi)),
        head("Minimum tip elevation", "ft"): cells.tip(data.min_tip_ft),
        head("Test pile length" if tested else "Pile order length", "ft"): cells.length(length),
        head("Required jet elevation", "ft"): cells.level(spec.jet_elevation_ft),
        head("Required preform elevation", "ft"): cells.level(spec.preform_elevation_ft),
    }
    design = {
        head("Factored design load", "ton"): cells.load(data.factored_load_kip),
        head("Downdrag", "ton"): cells.load(spec.downdrag_kip),
        head("Total scour resistance", "ton"): cells.load(spec.total_scour_kip),
        head("Net scour resistance", "ton"): cells.load(spec.net_scour_kip),
        head("100-year scour elevation", "ft"): cells.level(spec.scour_elevation_ft),
        head("Design scour elevation", "ft"): UNUSED,
        head("Long-term scour elevation", "ft"): UNUSED,
        "Resistance factor": f"{resolved(spec.phi):.2f}",
    }
    cutoff = {("Pile cut-off", head("Elevation, all piles", "ft")): cells.level(unit.piles[0].result.cutoff_ft)}
    return _banded(installation, design) | cutoff


def _banded(installation: dict[str, str], design: dict[str, str]) -> Row:
    bands = ((_INSTALLATION, installation), (_DESIGN, design))
    return {(band, heading): cell for band, row in bands for heading, cell in row.items()}


def _shaft_row(cells: _Cells, unit: SupportSheetData, data: PileData) -> Row:
    spec, head, shaft = cast(Shafts, data.spec), cells.heading, unit.piles[0]
    installation = {
        "Support": unit.part.name,
        "Number of shafts": str(len(unit.piles)),
        "Shaft diameter": cells.notation.inches(data.section.width_in),
        head("Tip elevation", "ft"): cells.tip(float(shaft.tip[2])),
        head("Minimum tip elevation", "ft"): cells.tip(data.min_tip_ft),
        head("Minimum rock socket", "ft"): cells.length(spec.socket_ft),
        head("Minimum top of rock elevation", "ft"): cells.tip(spec.rock_elevation_ft),
    }
    design = {
        head("Factored design load", "ton"): cells.load(data.factored_load_kip),
        head("Factored uplift", "ton"): cells.load(data.factored_uplift_kip),
        head("Downdrag", "ton"): cells.load(spec.downdrag_kip),
        head("100-year scour elevation", "ft"): cells.tip(spec.scour_elevation_ft),
        "Resistance factor": f"{resolved(spec.phi):.2f}",
    }
    return _banded(installation, design) | {
        ("", "Top of shaft elevation"): cells.notation.elevation(shaft.result.cutoff_ft)
    }


def _spread_row(cells: _Cells, unit: SupportSheetData) -> Row:
    spread, footing = resolved(cast(OnAnyFoundation, unit.shapes.spec).spread), unit.shapes.footings[0]
    notation, head = cells.notation, cells.heading
    row = {
        "Support": unit.part.name,
        "Footings": str(len(unit.shapes.footings)),
        "Size": " x ".join(notation.length(high - low) for low, high in (footing.x_ft, footing.y_ft, footing.z_ft)),
        "Bottom elevation": notation.elevation(footing.z_ft[0]),
        "Founded on": "Rock" if spread.rock else "Soil",
        head("Factored pressure", "ksf"): notation.number(unit.shapes.bearing_ksf, "ksf", 1),
        head("Factored bearing resistance", "ksf"): notation.number(spread.resistance_ksf, "ksf", 1),
        "Scour elevation": cells.level(spread.scour_elevation_ft),
    }
    return {("", heading): cell for heading, cell in row.items()}
