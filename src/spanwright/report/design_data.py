"""The design as an engineer's tables: like things side by side, and lists as schedules."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from spanwright.design.schema import Design
from spanwright.design.write import design_tables
from spanwright.report.inputs import in_words
from spanwright.report.pages import QUIET, SMALL, SMALL_STRONG, STRONG, PageColumn, Pages

Entries = Mapping[str, Any]
_SIDE_BY_SIDE = 4  # the most tables that are printed as columns of one
_GROUND_COLUMNS = 4  # pairs of station and elevation across the page
_SECTIONS = {
    "project": "Project",
    "criteria": "Design criteria",
    "alignment": "Alignment and profile",
    "roadway": "Roadway",
    "site": "Site",
    "layout": "Span layout",
    "superstructure": "Superstructure",
}
_WORDS = {
    "fc": "f'c", "fci": "f'ci", "fy": "fy", "phi": "φ", "adt": "ADT", "adtt": "ADTT", "q100": "Q100",
    "crs": "coordinate system", "per": "per", "min": "minimum",
}  # fmt: skip
_NAMES = {
    "phi": "Resistance factor, φ",
    "fc": "Concrete strength, f'c",
    "fci": "Strength at transfer, f'ci",
    "fy": "Yield strength, fy",
    "edition": "LRFD edition",
    "losses": "Estimate of prestress losses",
    "wearing_surface": "Future wearing surface",
    "ages": "Girder age at",
    "per_row": "Number in a row",
    "transverse_top": "Transverse bars, top",
    "transverse_bottom": "Transverse bars, bottom",
    "longitudinal_top": "Longitudinal bars, top",
    "longitudinal_bottom": "Longitudinal bars, bottom",
    "hooked_top": "Top bars hooked",
    "sacrificial": "Sacrificial thickness",
    "designs": "Girder designs",
    "straight": "Straight rows",
    "harped": "Harped rows",
    "profile": "Points of vertical intersection",
    "profile_offset": "Offset of the profile grade line",
    "end_to_bearing": "Girder end to bearing",
    "resistance": "Factored resistance",
    "points": "Pile points",
}


def print_design(pages: Pages, design: Design) -> None:
    """Prints every value of the resolved design, section by section."""
    pages.heading("Inputs and designed values")
    pages.paragraph(f"The design as it was checked, to the standard {design.standard}.", QUIET)
    tables = design_tables(design)
    ground = tables["site"].pop("ground")
    for key, title in _SECTIONS.items():
        pages.heading(title, level=1, room=40)
        _section(pages, tables[key])
        if key == "site":
            _ground(pages, ground)
    for kind in dict.fromkeys(support["type"] for support in tables["supports"]):
        pages.heading(f"{_name(kind.replace('-', ' '))}s", level=1, room=60)
        _side_by_side(pages, [_without(support, "type") for support in tables["supports"] if support["type"] == kind])
    if anchorages := tables.get("anchorages"):
        pages.heading("Anchorage of the superstructure", level=1, room=60)
        _side_by_side(pages, anchorages)


def _name(key: str) -> str:
    """A key of the design file as an engineer would head it."""
    text = _NAMES.get(key) or " ".join(_WORDS.get(word, word) for word in key.split("_"))
    return text if text.startswith(("f'", "φ")) else text[:1].upper() + text[1:]


def _text(value: Any) -> str:
    """A value as it is printed, with any long run of decimals cut to four."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if _is_list_of_tables(value):
        return "\n".join(map(in_words, value))
    return re.sub(r"(?<=\d\.\d{4})\d{4,}", "", in_words(value)) or "none"


def _without(entries: Entries, key: str) -> Entries:
    return {name: value for name, value in entries.items() if name != key}


def _is_list_of_tables(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(entry, dict) for entry in value)


def _is_plain(value: Any) -> bool:
    return not (isinstance(value, dict) or _is_list_of_tables(value))


def _section(pages: Pages, entries: Entries, title: str = "") -> None:
    """Prints a table's plain values in two columns, then each table and list within it under its own name."""
    if cells := [(_name(key), _text(value)) for key, value in entries.items() if _is_plain(value)]:
        _title(pages, title)
        half = -(-len(cells) // 2)
        right = [*cells[half:], ("", "")]
        rows = [(*left, *other) for left, other in zip(cells[:half], right, strict=False)]
        pages.table((PageColumn("", 0.24), PageColumn("", 0.26)) * 2, rows, SMALL)
    for key, value in entries.items():
        inner = f"{title}: {_name(key).lower()}" if title else _name(key)
        if isinstance(value, dict):
            _section(pages, value, inner)
        elif _is_list_of_tables(value):
            _title(pages, inner)
            _schedule(pages, value)


def _title(pages: Pages, title: str) -> None:
    if title:
        pages.need(50)
        pages.paragraph(title, STRONG)


def _schedule(pages: Pages, tables: Sequence[Entries]) -> None:
    """Prints like tables with a row for each, or with a column for each where they are nested or have many values."""
    keys = list(dict.fromkeys(key for table in tables for key in table))
    if len(keys) > 10 or not all(_is_plain(value) for table in tables for value in table.values()):
        _side_by_side(pages, tables)
        return
    rows = [[_text(table[key]) if key in table else "" for key in keys] for table in tables]
    pages.table(pages.fitted([_name(key) for key in keys], rows, [False] * len(keys)), rows, SMALL)


def _leaves(entries: Entries, part: str = "") -> Iterator[tuple[tuple[str, str], str]]:
    """Yields the text of every value in a table, with the names of its inner table and its key. Plain values lead."""
    for key, value in sorted(entries.items(), key=lambda item: isinstance(item[1], dict)):
        if isinstance(value, dict):
            yield from _leaves(value, f"{part}: {_name(key).lower()}" if part else _name(key))
        else:
            yield (part, _name(key)), _text(value)


def _side_by_side(pages: Pages, tables: Sequence[Entries]) -> None:
    """Prints a column for each table, headed by its name or span. Tables that differ only in that share a column."""
    head_key = next(iter(tables[0]))
    alike: dict[tuple[Any, ...], list[str]] = {}
    for table in tables:
        alike.setdefault(tuple(_leaves(_without(table, head_key))), []).append(_text(table.get(head_key, "")))
    groups = [(", ".join(heads), dict(leaves)) for leaves, heads in alike.items()]
    if len(groups) == 1:
        _title(pages, f"{_name(head_key)} {groups[0][0]}".removeprefix("Name "))
        _section(pages, _without(tables[0], head_key))
        return
    for start in range(0, len(groups), _SIDE_BY_SIDE):
        shown = groups[start : start + _SIDE_BY_SIDE]
        columns = (
            PageColumn(_name(head_key), 0.24),
            *(PageColumn(head, 0.76 / max(2, len(shown))) for head, _ in shown),
        )
        names = list(dict.fromkeys(name for _, values in shown for name in values))
        pages.heads(columns)
        for part in dict.fromkeys(part for part, _ in names):
            if part:
                pages.row(columns, [part, *[""] * len(shown)], SMALL_STRONG)
            for name in (name for name in names if name[0] == part):
                pages.row(columns, [name[1], *(values.get(name, "") for _, values in shown)], SMALL)
        pages.y -= 6


def _ground(pages: Pages, points: Sequence[Sequence[Any]]) -> None:
    """Prints the ground line's stations and elevations, in several columns."""
    _title(pages, "Ground along the alignment")
    cells = [[_text(value) for value in point] for point in points]
    depth = -(-len(cells) // _GROUND_COLUMNS)
    rows = [[text for cell in cells[first::depth] for text in cell] for first in range(depth)]
    columns = (PageColumn("Station", 0.125), PageColumn("Elevation", 0.125)) * (len(rows[0]) // 2)
    pages.table(columns, [row + [""] * (len(columns) - len(row)) for row in rows], SMALL)
