"""The data tables of driven piles, drilled shafts and spread footings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import cast

from spanwright.design.fields import resolved
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.drafting.table import Table
from spanwright.model.supports.pile_data import PileData
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.piling import KIP_PER_TON
from spanwright.plans.supports.sheet_data import SupportSheetData, batter_text
from spanwright.units.notation import Notation
from spanwright.units.rounding import round_down, round_up

UNUSED = "N/A"
_INSTALLATION, _DESIGN = "Installation criteria", "Design criteria"
Row = dict[tuple[str, str], str]  # cells by band and heading


@dataclass(frozen=True)
class _Cells:
    """Prints the figures of a table. Loads round up to a ton, lengths up and tips down to a foot. FDOT SDG 3.5.14."""

    notation: Notation

    def heading(self, text: str, unit: str) -> str:
        """A heading with its unit, or that unit's SI equivalent, in brackets."""
        return f"{text} ({'tons' if self.notation.unit(unit) == 'ton' else self.notation.unit(unit)})"

    def load(self, kip: float | None) -> str:
        """A load in tons or kilonewtons, rounded up."""
        return f"{round_up(self.notation.value(kip / KIP_PER_TON, 'ton')):.0f}" if kip else UNUSED

    def _rounded(self, value_ft: float | None, rounding: Callable[[float, float], float]) -> str:
        if value_ft is None:
            return UNUSED
        decimals = 1 if self.notation.si else 0
        return f"{rounding(self.notation.value(value_ft, 'ft'), 10.0**-decimals) + 0.0:.{decimals}f}"

    def tip(self, value_ft: float | None) -> str:
        """An elevation that must be reached, rounded down."""
        return self._rounded(value_ft, round_down)

    def length(self, value_ft: float | None) -> str:
        """A length, rounded up."""
        return self._rounded(value_ft, round_up)

    def level(self, value_ft: float | None) -> str:
        """Any other elevation, to one decimal."""
        return UNUSED if value_ft is None else self.notation.number(value_ft, "ft", 1).replace(",", "")


def data_tables(job: PlanJob, supports: Sequence[SupportSheetData]) -> list[Table]:
    """A table for each kind of foundation that the bridge has."""
    cells = _Cells(job.notation)
    deep = [(support, data) for support in supports if (data := support.facts.pile_data)]
    driven = [(support, data) for support, data in deep if isinstance(data.spec, Piles)]
    if driven and job.standard.text("details.pile.table") == "criteria":
        has_test_piles = any(pile.result.test_pile for pile in job.bridge.piles)
        piles = [_criteria_row(cells, support, data, has_test_piles) for support, data in driven]
    else:
        piles = _without_unused_columns([_plain_row(cells, support, data) for support, data in driven])
    shafts = [_shaft_row(cells, support, data) for support, data in deep if isinstance(data.spec, Shafts)]
    spread = _without_unused_columns([_spread_row(cells, support) for support in supports if support.facts.spread])
    titled = (("Pile data table", piles), ("Drilled shaft data table", shafts), ("Spread footing data table", spread))
    return [_table(title, rows) for title, rows in titled if rows]


def _table(title: str, rows: list[Row]) -> Table:
    bands, headings = zip(*rows[0], strict=True)
    return Table(title, list(headings), [list(row.values()) for row in rows], "lc", list(bands))


def _without_unused_columns(rows: list[Row]) -> list[Row]:
    """The rows without the columns that none of them needs."""
    return [{key: cell for key, cell in row.items() if any(other[key] != UNUSED for other in rows)} for row in rows]


def _plain_row(cells: _Cells, support: SupportSheetData, data: PileData) -> Row:
    """A row of the pile data table where the standard asks for no special form."""
    spec, piles, heading = cast(Piles, data.spec), support.piles, cells.heading
    tests = [str(pile.number) for pile in piles if pile.result.test_pile]
    row = {
        "Support": support.part.name,
        "Pile type": cells.notation.text(data.section.name),
        "Number of piles": str(len(piles)),
        heading("Estimated length", "ft"): cells.length(spec.length_ft),
        "Cut-off elevation": cells.notation.elevation(piles[0].result.cutoff_ft),
        "Minimum tip elevation": cells.tip(data.min_tip_ft),
        heading("Factored design load", "ton"): cells.notation.number(data.factored_load_kip / KIP_PER_TON, "ton", 1),
        heading("Factored uplift", "ton"): cells.load(data.factored_uplift_kip),
        heading("Downdrag", "ton"): cells.load(spec.downdrag_kip),
        heading("Net scour", "ton"): cells.load(spec.net_scour_kip),
        "Resistance factor": f"{resolved(spec.phi):.2f}",
        heading("Required driving resistance", "ton"): cells.load(max(p.result.required_resistance_kip for p in piles)),
        "Scour elevation": cells.level(spec.scour_elevation_ft),
        "Jet elevation": cells.level(spec.jet_elevation_ft),
        "Prebore elevation": cells.level(spec.preform_elevation_ft),
        "Batter": max(map(batter_text, piles)) or UNUSED,
        "Test piles": ", ".join(tests) or UNUSED,
        heading("Test pile length", "ft"): cells.length(data.test_length_ft if tests else None),
    }
    return _unbanded(row)


def _criteria_row(cells: _Cells, support: SupportSheetData, data: PileData, has_test_piles: bool) -> Row:
    """A row of FDOT's 17 columns. A bridge with test piles gives their length in place of the order length."""
    spec, heading = cast(Piles, data.spec), cells.heading
    test_length_ft = data.test_length_ft if any(pile.test_pile for pile in support.facts.piles) else None
    length_ft = test_length_ft if has_test_piles else spec.length_ft
    installation = {
        "Pier or bent": support.part.name,
        "Pile size and type": cells.notation.text(data.section.name),
        heading("Nominal bearing resistance", "ton"): cells.load(data.required_resistance_kip),
        heading("Tension resistance", "ton"): cells.load(data.factored_uplift_kip / resolved(spec.phi)),
        heading("Minimum tip elevation", "ft"): cells.tip(data.min_tip_ft),
        heading("Test pile length" if has_test_piles else "Pile order length", "ft"): cells.length(length_ft),
        heading("Required jet elevation", "ft"): cells.level(spec.jet_elevation_ft),
        heading("Required preform elevation", "ft"): cells.level(spec.preform_elevation_ft),
    }
    design = {
        heading("Factored design load", "ton"): cells.load(data.factored_load_kip),
        heading("Downdrag", "ton"): cells.load(spec.downdrag_kip),
        heading("Total scour resistance", "ton"): cells.load(spec.total_scour_kip),
        heading("Net scour resistance", "ton"): cells.load(spec.net_scour_kip),
        heading("100-year scour elevation", "ft"): cells.level(spec.scour_elevation_ft),
        heading("Design scour elevation", "ft"): UNUSED,
        heading("Long-term scour elevation", "ft"): UNUSED,
        "Resistance factor": f"{resolved(spec.phi):.2f}",
    }
    cutoff = {("Pile cut-off", heading("Elevation, all piles", "ft")): cells.level(support.piles[0].result.cutoff_ft)}
    return _banded(installation, design) | cutoff


def _unbanded(cells: dict[str, str]) -> Row:
    """A row whose columns stand under no band."""
    return {("", heading): cell for heading, cell in cells.items()}


def _banded(installation: dict[str, str], design: dict[str, str]) -> Row:
    """A row whose columns stand under the two bands of criteria."""
    bands = ((_INSTALLATION, installation), (_DESIGN, design))
    return {(band, heading): cell for band, row in bands for heading, cell in row.items()}


def _shaft_row(cells: _Cells, support: SupportSheetData, data: PileData) -> Row:
    spec, heading, shaft = cast(Shafts, data.spec), cells.heading, support.piles[0]
    installation = {
        "Support": support.part.name,
        "Number of shafts": str(len(support.piles)),
        "Shaft diameter": cells.notation.inches(data.section.width_in),
        heading("Tip elevation", "ft"): cells.tip(float(shaft.tip[2])),
        heading("Minimum tip elevation", "ft"): cells.tip(data.min_tip_ft),
        heading("Minimum rock socket", "ft"): cells.length(spec.socket_ft),
        heading("Minimum top of rock elevation", "ft"): cells.tip(spec.rock_elevation_ft),
    }
    design = {
        heading("Factored design load", "ton"): cells.load(data.factored_load_kip),
        heading("Factored uplift", "ton"): cells.load(data.factored_uplift_kip),
        heading("Downdrag", "ton"): cells.load(spec.downdrag_kip),
        heading("100-year scour elevation", "ft"): cells.tip(spec.scour_elevation_ft),
        "Resistance factor": f"{resolved(spec.phi):.2f}",
    }
    return _banded(installation, design) | {
        ("", "Top of shaft elevation"): cells.notation.elevation(shaft.result.cutoff_ft)
    }


def _spread_row(cells: _Cells, support: SupportSheetData) -> Row:
    spread, footing = resolved(support.facts.spread), support.facts.footings[0]
    notation, heading = cells.notation, cells.heading
    row = {
        "Support": support.part.name,
        "Footings": str(len(support.facts.footings)),
        "Size": " x ".join(map(notation.length, footing.size_ft)),
        "Bottom elevation": notation.elevation(footing.z_ft[0]),
        "Founded on": "Rock" if spread.rock else "Soil",
        heading("Factored pressure", "ksf"): notation.number(support.facts.bearing_ksf, "ksf", 1),
        heading("Factored bearing resistance", "ksf"): notation.number(spread.resistance_ksf, "ksf", 1),
        "Scour elevation": cells.level(spread.scour_elevation_ft),
    }
    return _unbanded(row)
