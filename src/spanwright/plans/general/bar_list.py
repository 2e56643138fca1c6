"""One list of every bar in a structure, by component and bend type, for a standard that has no bills."""

import re
from collections.abc import Sequence

from spanwright.drafting.item import Item
from spanwright.drafting.paperwork import Gallery, Notes
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.model.structure import Part
from spanwright.plans.common.bend_diagrams import bend_diagram, bend_figures
from spanwright.plans.common.bend_types import LETTERS, BendType, BendTypes
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.takeoff.tables import BillLine

_TITLE = "Reinforcing bar list"
_FEWEST_LETTERS = 4  # columns of bend dimensions, even where they are empty


def bar_list_topics(job: PlanJob) -> list[Topic]:
    """The sheets of the bar list, where the standard has one. Parts that have the same bars share a table."""
    if not job.standard.flag("plans.bar_list"):
        return []
    types = BendTypes(job.standard.rule("plans.bend_types").value)
    typed = {line: types.of(line) for line in job.takeoff.bill}
    used = {letter for kind in typed.values() for letter in kind.letters}
    columns = [letter for index, letter in enumerate(LETTERS) if index < _FEWEST_LETTERS or letter in used]
    columns += ["N"] if "N" in used else []
    lines = {part.key: [line for line in typed if line.part == part.key] for part in job.structure.parts}
    rows = {key: tuple(_row(job, line, typed[line], columns) for line in of_part) for key, of_part in lines.items()}
    groups = alike((part for part in job.structure.parts if lines[part.key]), lambda part: rows[part.key])
    items: list[Item] = [_table(job, parts, lines[parts[0].key], rows[parts[0].key], columns) for parts in groups]
    items += [_diagrams(job, typed), _notes(job, typed, types)]
    return [Topic(_TITLE, items, "bar-list", "bar-list")]


def _bare(length: str) -> str:
    """A length as the list writes it: `20'-5"` as `20-5`, and `6"` as `0-6`."""
    return re.sub(r"""(?:(\d+)'-)?(\d[\d /]*)\"""", lambda match: f"{match[1] or 0}-{match[2]}", length)


def _row(job: PlanJob, line: BillLine, kind: BendType, columns: Sequence[str]) -> tuple[str, ...]:
    """The cells for one mark. Its mark is in two columns: the size, and then the rest."""
    size, series = str(job.notation.bar(line.size)), line.series
    lengths_in = (series.shortest_in, series.longest_in) if series else (line.length_in,)
    length = " to ".join(job.notation.length(inches / 12, 1) for inches in lengths_in)
    figures = dict(zip(kind.letters, bend_figures(line, job.notation) if line.bend else [length], strict=True))
    return (
        *(size, line.mark.removeprefix(size), _bare(length).replace(" to ", " to\n")),
        f"{series.runs} x {series.each}" if series else str(line.count),
        *(kind.number, *(*kind.styles, "", "")[:2]),
        *(_bare(figures.get(letter, "")).replace(" to ", " to\n") for letter in columns),
        f"{line.location}{', coated' if line.coated else ''}{'' if line.pay_item else ' *'}",
    )


def _table(
    job: PlanJob, parts: list[Part], lines: list[BillLine], rows: Sequence[Sequence[str]], columns: Sequence[str]
) -> Table:
    """The table of one component, or of each of several that have the same bars."""
    weight = job.notation.measure(sum(line.weight_lb for line in lines if line.pay_item), "lb")
    return Table(
        ", ".join(part.name for part in parts) + (" - each" if len(parts) > 1 else ""),
        ("Size", "Des", "Length", "No. bars", "Typ bar", "A", "G", *columns, "Location"),
        rows,
        align="c" * (7 + len(columns)) + "l",
        bands=("Mark", "Mark", "", "", "", "Sty", "Sty", *[""] * (len(columns) + 1)),
        fixed=2,
        footnotes=[f"Weight: {weight}."],
    )


def _diagrams(job: PlanJob, typed: dict[BillLine, BendType]) -> Gallery:
    """A lettered diagram of each bend type: the owner's in the order of their numbers, and then the special ones."""
    views = []
    for line, *_ in alike(typed, lambda line: typed[line].number):
        kind = typed[line]
        if line.bend:
            view = bend_diagram(line, f"Type {kind.number}", job.notation, kind.letters)
        else:
            view = View(f"Type {kind.number}", job.notation, to_scale=False)
            view.lines([(0, 0), (0.8, 0)], "bar")
            view.text([(0.4, 0)], kind.letters[0], "above")
        views.append((kind.number.zfill(4) if kind.number.isdecimal() else "S", view))
    return Gallery("Bend types", [view for _, view in sorted(views, key=lambda pair: pair[0])])


def _notes(job: PlanJob, typed: dict[BillLine, BendType], types: BendTypes) -> Notes:
    wanted = {
        "dimensions": True,
        "bends": True,
        "styles": any(kind.styles for kind in typed.values()),
        "series": any(line.series for line in typed),
        "special": any(kind.number not in types.numbers.values() for kind in typed.values()),
        "unpaid": any(line.pay_item is None for line in typed),
    }
    units = "millimetres" if job.notation.si else "feet and inches"
    notes = job.notes("bar_list", wanted, units=units, tie=types.numbers["tie_hook"], end=types.numbers["end_hook"])
    names = {part.key: part.name for part in job.structure.parts}
    uneven = [
        job.note(
            "bar_list",
            "uneven",
            mark=line.mark,
            part=names[line.part],
            lengths=", ".join(job.notation.length(inches / 12, 1) for inches in line.series.uneven_in),
        )
        for line in typed
        if line.series and line.series.uneven_in
    ]
    return Notes(notes.title, [*notes.paragraphs, *uneven])
