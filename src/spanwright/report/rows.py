"""The tables of the takeoff, in the design's units, as the CSV files and the workbook share them."""

from dataclasses import dataclass

from spanwright.model.structure import Structure
from spanwright.takeoff.tables import Takeoff
from spanwright.units.notation import Notation
from spanwright.units.rounding import round_to

Cell = str | float | None


@dataclass(frozen=True)
class RowColumn:
    """A column's name, and the decimals to which its numbers are written."""

    name: str
    decimals: int | None = None  # None for text, and for numbers that are already rounded


@dataclass(frozen=True)
class Rows:
    """A table of plain values."""

    columns: tuple[RowColumn, ...]
    cells: list[list[Cell]]


def _measured(name: str, unit: str, notation: Notation, us_decimals: int, si_decimals: int) -> RowColumn:
    """A column whose name ends in its unit."""
    suffix = notation.unit(unit).lower() if notation.si else {"ton": "tons"}.get(unit, unit)
    return RowColumn(f"{name}_{suffix}", si_decimals if notation.si else us_decimals)


def _coordinate_columns(notation: Notation, *names: str) -> tuple[RowColumn, ...]:
    """Columns of stations, offsets or elevations: to 0.01 ft, or 0.001 m."""
    return tuple(RowColumn(name, 3 if notation.si else 2) for name in names)


def quantity_rows(structure: Structure, takeoff: Takeoff) -> Rows:
    """A row for each pay item, with its quantity in each part and its total."""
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
    """A row for each mark of the bill of bars."""
    notation, names = structure.design.notation, {part.key: part.name for part in structure.parts}
    columns = (
        *map(RowColumn, ("unit", "mark")),
        RowColumn("size", 0),
        RowColumn("count", 0),
        _measured("length", "in", notation, 0, 0),
        _measured("mass" if notation.si else "weight", "lb", notation, 1, 1),
        *map(RowColumn, ("coated", "shape", "pay_item", "location")),
    )
    cells: list[list[Cell]] = [
        [
            names[line.part],
            line.mark,
            notation.bar(line.size),
            line.count,
            round_to(notation.value(line.length_in, "in")),
            notation.value(line.weight_lb, "lb"),
            "yes" if line.coated else "no",
            line.shape,
            line.pay_item.number if line.pay_item else None,
            line.location,
        ]
        for line in takeoff.bill
    ]
    return Rows(columns, cells)


def pile_rows(structure: Structure) -> Rows:
    """A row for each pile, with its position, length and loads. The batter is the run for each unit of depth."""
    notation, corridor = structure.design.notation, structure.corridor
    names = {part.key: part.name for part in structure.parts}
    columns = (
        RowColumn("support"),
        RowColumn("pile", 0),
        RowColumn("section"),
        *_coordinate_columns(notation, "station", "offset", "northing", "easting"),
        RowColumn("batter", 3),
        *_coordinate_columns(notation, "cutoff_elevation", "tip_elevation"),
        _measured("length", "ft", notation, 1, 2),
        _measured("factored_load", "ton", notation, 1, 0),
        _measured("required_resistance", "ton", notation, 1, 0),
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
                *(notation.value(value_ft, "ft") for value_ft in place),
                abs(complex(*result.batter)),
                *(notation.value(float(value_ft), "ft") for value_ft in (pile.head[2], pile.tip[2], result.length_ft)),
                *(notation.value(kip / 2, "ton") for kip in loads_kip),
            ]
        )
    return Rows(columns, cells)


def elevation_rows(structure: Structure) -> Rows:
    """A row for each tenth point of each deck line, with its station, offset and elevation."""
    notation, corridor = structure.design.notation, structure.corridor
    columns = (
        RowColumn("span", 0),
        RowColumn("line"),
        RowColumn("point", 1),
        *_coordinate_columns(notation, "station", "offset", "elevation"),
    )
    cells: list[list[Cell]] = []
    for line in structure.deck_lines:
        for tenth, (station, offset, point) in enumerate(zip(*corridor.locate(line.points), line.points, strict=True)):
            place = (corridor.horizontal.posted(float(station)), offset, point[2])
            cells.append(
                [line.span + 1, line.name, tenth / 10, *(notation.value(float(value_ft), "ft") for value_ft in place)]
            )
    return Rows(columns, cells)
