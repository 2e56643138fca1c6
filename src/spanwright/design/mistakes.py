"""Pydantic's errors as sentences that an engineer can act on."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from spanwright.design.lines import KeyPath, dotted
from spanwright.design.shapes import ANY_SHAPE, AnnotationShape, keys_of
from spanwright.design.write import inline
from spanwright.errors import Problem, suggest

_UNKNOWN_NAMES = ("union_tag", "extra_forbidden", "invalid_key")
_LIMITS = {
    "greater_than": ("gt", "more than"),
    "greater_than_equal": ("ge", "at least"),
    "less_than": ("lt", "less than"),
    "less_than_equal": ("le", "at most"),
}
_KINDS = {
    "int": ("a whole number", "Write it bare, such as 4."),
    "float": ("a number", "Write it bare, such as 0.75."),
    "finite": ("a finite number", "Give a real value."),
    "bool": ("true or false", "Write one of them, without quotes."),
    "string": ("text", "Put it in double quotes."),
    "date": ("a date", "Write year, month and day, as 2026-03-31."),
    "tuple": ("a list", "Put the entries in square brackets, or head each table with [[double brackets]]."),
    "model": ("a table", "Write { key = value }, or give the keys under a [heading]."),
}


def mistakes(
    error: ValidationError, value: Any, at: KeyPath, shapes: Mapping[KeyPath, AnnotationShape], *, si: bool
) -> list[Problem]:
    """One problem for each key of the `value` given `at` a place in the file.

    Unknown keys and types, which the caller reports, and errors that only follow from another are left out.
    """
    by_key: dict[KeyPath, list[ErrorDetails]] = {}
    for details in error.errors(include_url=False):
        if not details["type"].startswith(_UNKNOWN_NAMES):
            by_key.setdefault(at + _path(details, value), []).append(details)
    parents = {path[:length] for path in by_key for length in range(len(path))}
    problems = []
    for path, errors in by_key.items():
        details = min(errors, key=lambda details: (details["type"].endswith("_type"), "literal" in details["type"]))
        if path not in parents or details["type"] == "too_long":
            problems.append(Problem(dotted(path), *_sentences(details, shapes.get(path, ANY_SHAPE), si)))
    return problems


def _path(details: ErrorDetails, node: Any) -> KeyPath:
    """The error's place, without the names that pydantic gives to the branches of a union."""
    path: KeyPath = ()
    is_tagged = False
    for part in details["loc"]:
        if isinstance(node, dict) and node.get("type") == part and not is_tagged:
            is_tagged = True
        elif part in (node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ()):
            path, node, is_tagged = (*path, part), node[part], False
    return (*path, details["loc"][-1]) if details["type"] == "missing" and isinstance(node, dict) else path


def _sentences(details: ErrorDetails, shape: AnnotationShape, si: bool) -> tuple[str, str]:
    """The message and the remedy for one of pydantic's errors."""
    kind, context = details["type"], details.get("ctx", {})
    if kind == "value_error":
        message, _, remedy = str(context["error"]).rpartition(". ")
        return (f"{message}.", remedy) if message else (remedy, "")
    if kind == "missing":
        return _missing(details, shape)
    if kind in _LIMITS:
        name, relation = _LIMITS[kind]
        short = [key.shape for table in shape.tables for key in keys_of(table).values() if key.shape.unit]
        unit = short[0].unit if short else shape.unit  # A table in its short form is given its first quantity.
        limit = unit.write(float(context[name]), si) if unit else context[name]
        return "The value is out of range.", f"Make it {relation} {limit}."
    if kind.endswith(("too_short", "too_long")):
        what = "characters" if kind.startswith("string") else "entries"
        if kind.endswith("short"):
            return f"There are too few {what}.", f"Give at least {context['min_length']}."
        return f"There are too many {what}.", f"Give at most {context['max_length']}."
    given = _as_given(details["input"])
    if kind == "literal_error":
        return f"{given} is not one of the choices.", suggest(str(details["input"]), map(str, shape.words))
    if expected := _KINDS.get(kind.split("_")[0]):
        return f"{given} is not {expected[0]}.", expected[1]
    return f"{details['msg']}.", "Correct the value."


def _as_given(value: Any) -> str:
    """A value as a file writes it, to start a sentence; "This" where it is long, or is a program's own object."""
    try:
        text = inline(value)
    except TypeError:
        return "This"
    return text if len(text) < 60 else "This"


def _missing(details: ErrorDetails, shape: AnnotationShape) -> tuple[str, str]:
    """The message and the remedy for a key, table or entry that is missing."""
    if isinstance(details["loc"][-1], int):
        return "The entry is incomplete.", "Give both of its values."
    if shape.words:
        return "The key is missing.", f"Choose from: {', '.join(map(str, shape.words))}."
    if shape.tables:
        needed = [name for name, key in keys_of(shape.tables[0]).items() if key.field.is_required()]
        return "The table is missing.", f"Add it, with {', '.join(needed)}." if needed else "Add it."
    return "The key is missing.", "Add it; `spanwright init` writes an example."
