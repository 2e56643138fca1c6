"""The tables of the takeoff, in the design's units, as the CSV files and the workbook share them."""

from dataclasses import dataclass

from spanwright.model.structure import Structure
from spanwright.takeoff.tables import Takeoff
from spanwright.units.notation import Notation
from spanwright.units.rounding import round_to

Cell = str | float | None


@dataclass(frozen=True)
class RowColumn:
    name: str
    decimals: int | None = None  # None for text, and for numbers that are already rounded


@dataclass(frozen=True)
class Rows:
    columns: tuple[RowColumn, ...]
    cells: list[list[Cell]]


def _measured(name: str, unit: str, words: Notation, us_decimals: int, si_decimals: int) -> RowColumn:
    """A column whose name ends in its unit."""
    suffix = words.unit(unit).lower() if words.si else {"ton": "tons"}.get(unit, unit)
    return RowColumn(f"{name}_{suffix}", si_decimals if words.si else us_decimals)


def _placed(words: Notation, *names: str) -> tuple[RowColumn, ...]:
    return tuple(RowColumn(name, 3 if words.si else 2) for name in names)


def quantity_rows(structure: Structure, takeoff: Takeoff) -> Rows:
    names = ("item", "description", "unit", *(part.name for part in structure.parts), "total")
    cells: list[list[Cell]] = [
        [
            q.item.number,
            q.item.description,
            q.item.unit,
            *(q.by_part.get(part.key) for part in structure.parts),
            q.total,
        ]
        for q in takeoff.quantities
    ]
    return Rows(tuple(map(RowColumn, names)), cells)


def bar_rows(structure: Structure, takeoff: Takeoff) -> Rows:
    words, names = structure.design.notation, {part.key: part.name for part in structure.parts}
    columns = (
        *map(RowColumn, ("unit", "mark")),
        RowColumn("size", 0),
        RowColumn("count", 0),
        _measured("length", "in", words, 0, 0),
        _measured("mass" if words.si else "weight", "lb", words, 1, 1),
        *map(RowColumn, ("coated", "shape", "pay_item", "location")),
    )
    cells: list[list[Cell]] = [
        [
            names[line.part],
            line.mark,
            words.bar(line.size),
            line.count,
            round_to(words.value(line.length_in, "in")),
            words.value(line.weight_lb, "lb"),
            "yes" if line.coated else "no",
            line.shape,
            line.pay_item.number if line.pay_item else None,
            line.location,
        ]
        for line in takeoff.bill
    ]
    return Rows(columns, cells)


def pile_rows(structure: Structure) -> Rows:
    """The batter is the run for each unit of depth."""
    words, corridor, names = (
        structure.design.notation,
        structure.corridor,
        {part.key: part.name for part in structure.parts},
    )
    columns = (
        RowColumn("support"),
        RowColumn("pile", 0),
        RowColumn("section"),
        *_placed(words, "station", "offset", "northing", "easting"),
        RowColumn("batter", 3),
        *_placed(words, "cutoff_elevation", "tip_elevation"),
        _measured("length", "ft", words, 1, 2),
        _measured("factored_load", "ton", words, 1, 0),
        _measured("required_resistance", "ton", words, 1, 0),
    )
    cells: list[list[Cell]] = []
    for pile in structure.piles:
        (station, offset), result = map(float, corridor.locate(pile.head)), pile.result
        position = complex(*pile.head[:2]) + corridor.origin
        place = (float(corridor.horizontal.posted(station)), offset, position.imag, position.real)
        loads_kip = (result.factored_load_kip, result.required_resistance_kip)
        cells.append(
            [
                names[pile.element.part],
                pile.number,
                pile.element.variant,
                *(words.value(feet, "ft") for feet in place),
                abs(complex(*result.batter)),
                *(words.value(float(feet), "ft") for feet in (pile.head[2], pile.tip[2], result.length_ft)),
                *(words.value(kip / 2, "ton") for kip in loads_kip),
            ]
        )
    return Rows(columns, cells)


def elevation_rows(structure: Structure) -> Rows:
    words, corridor = structure.design.notation, structure.corridor
    columns = (
        RowColumn("span", 0),
        RowColumn("line"),
        RowColumn("point", 1),
        *_placed(words, "station", "offset", "elevation"),
    )
    cells: list[list[Cell]] = []
    for line in structure.deck_lines:
        for tenth, (station, offset, point) in enumerate(zip(*corridor.locate(line.points), line.points, strict=True)):
            place = (corridor.horizontal.posted(float(station)), offset, point[2])
            cells.append([line.span + 1, line.name, tenth / 10, *(words.value(float(feet), "ft") for feet in place)])
    return Rows(columns, cells)
