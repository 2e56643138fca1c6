"""A `Design` back to the text of a design file."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tomli_w

from spanwright.design.fields import FileContext, Table, file_key
from spanwright.design.schema import Design

_WIDTH = 116  # characters, past which a table or a list is not written on one line
_PLAN_FILES = ("title_block", "symbols", "layers", "notes_file")


def design_tables(design: Design) -> dict[str, Any]:
    """The design as a file states it, without the lists, tables and text that are empty by default."""
    context = FileContext(si=design.units == "si")
    return _pruned(design.model_dump(by_alias=True, exclude_none=True, context=context), design)


def design_text(design: Design, *, folder: Path | None = None) -> str:
    """The design as the text of a TOML file.

    `folder` is where the text will be saved, so that the files it names are still found from there.
    """
    tables = design_tables(design)
    if folder is not None:
        if design.standard.lower().endswith(".toml"):
            tables["standard"] = _seen_from(folder, design.path_to(design.standard))
        for key in _PLAN_FILES:
            if name := tables.get("plans", {}).get(key):
                tables["plans"][key] = _seen_from(folder, design.path_to(name))
    return "\n".join(_lines(tables, "")) + "\n"


def _seen_from(folder: Path, path: Path) -> str:
    """A path relative to a folder where it can be, and otherwise absolute."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def _pruned(dumped: Any, value: Any) -> Any:
    """The dump of `value` without what is empty by default, and with each table's name and type first."""
    if isinstance(dumped, tuple | list):
        return [_pruned(*pair) for pair in zip(dumped, value, strict=True)]
    if not (isinstance(value, Table) and isinstance(dumped, dict)):
        return dumped
    kept = {}
    for name, field in type(value).model_fields.items():
        if (key := file_key(name)) in dumped:
            entry = _pruned(dumped[key], getattr(value, name))
            if entry not in ("", [], {}) or getattr(value, name) != field.default:
                kept[key] = entry
    return dict(sorted(kept.items(), key=lambda item: item[0] not in ("name", "type")))


def inline(value: Any) -> str:
    """A value as TOML, on one line."""
    if isinstance(value, dict):
        pairs = (f"{tomli_w.dumps({key: 0}).rpartition(' = ')[0]} = {inline(entry)}" for key, entry in value.items())
        return f"{{ {', '.join(pairs)} }}" if value else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(inline, value))}]"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").rstrip("\n")


def _filled(entries: list[Any]) -> Iterator[str]:
    """Yields the lines of a long list: as many values on each as fit, or one table."""
    line = " "
    for entry in entries:
        if line.strip() and (isinstance(entry, dict) or len(line + inline(entry)) > _WIDTH):
            yield line
            line = " "
        line += f" {inline(entry)},"
    yield line


def _lines(table: dict[str, Any], prefix: str) -> Iterator[str]:
    """Yields a table's lines: its short values first, then under headings the tables that are too long for one line."""
    headed: list[tuple[str, str, dict[str, Any]]] = []
    for key, value in table.items():
        line, name = f"{key} = {inline(value)}", prefix + key
        rows = value if isinstance(value, list) and all(isinstance(row, dict) for row in value) else []
        if isinstance(value, dict) and (not prefix or len(line) > _WIDTH):
            headed.append((f"[{name}]", name, value))
        elif any(not prefix or len(inline(row)) > _WIDTH for row in rows):
            headed += [(f"[[{name}]]", name, row) for row in rows]
        elif isinstance(value, list) and len(line) > _WIDTH:
            yield from (f"{key} = [", *_filled(value), "]")
        else:
            yield line
    for heading, name, value in headed:
        yield from ("", heading, *_lines(value, f"{name}."))
