"""Judges a value of an office's standard by the values that the shipped standards give the same rule."""

import re
from collections.abc import Iterator, Sequence
from math import isfinite
from typing import Any

from pydantic import ValidationError

from spanwright.design.fields import Counted, Spaced
from spanwright.design.write import inline
from spanwright.errors import Problem, suggest
from spanwright.units.parse import split_quantity
from spanwright.units.table import DIMENSION_OF, convert

_WIDEST_FACTOR = 10  # a quantity further than this from every shipped one most likely has the wrong unit
_NEVER_ZERO = re.compile("spacing|step|stock|thick|weight|width|_age|fc|fy|phi|resistance")


def _kind(value: Any) -> str:
    """What sort of value this is, in the words that a message uses: "a number", "a length with its unit"."""
    if not isinstance(value, str):
        kinds = {bool: "true or false", int: "a number", float: "a number", list: "a list", dict: "a table"}
        return kinds.get(type(value), "a date") if not isinstance(value, float) or isfinite(value) else "infinite"
    for table, kind in ((Spaced, "a bar size and spacing"), (Counted, "a bar count and size")):
        if "#" in value:
            try:
                table.model_validate(value)
            except ValidationError:
                continue
            return kind
    try:
        found = split_quantity(value)
    except ValueError:
        found = None
    return f"a {DIMENSION_OF[found[1]]} with its unit" if found else "text"


def unlike(key: str, value: Any, examples: Sequence[Any], *, choices: Sequence[Any] = ()) -> Iterator[Problem]:
    """Yields a problem wherever a value differs in kind or range from the shipped `examples` of its rule.

    `choices` are all the values that the rule may take, where it is a choice.
    """
    if value in examples and _kind(value) in map(_kind, examples):
        return
    examples = [example for example in examples if example != "none"]
    alike = [example for example in examples if _kind(example) == _kind(value)]
    if choices and value not in choices:
        yield Problem(key, f"{inline(value)} is not one of the choices.", suggest(str(value), map(str, choices)))
    elif value == "none" and "text" in map(_kind, examples) and not choices and "" not in examples:
        yield Problem(key, "This rule cannot be lifted.", f"Write it like {inline(examples[0])}.")
    elif examples and not alike and not (isinstance(value, str) and "text" in map(_kind, examples)):
        yield Problem(key, f"{inline(value)} is not {_kind(examples[0])}.", f"Write it like {inline(examples[0])}.")
    elif alike and isinstance(value, dict):
        yield from _unlike_table(key, value, alike) if all(alike) else ()  # An empty example takes any keys.
    elif alike and isinstance(value, list):
        yield from _unlike_list(key, value, alike)
    elif alike and _is_out_of_range(key, value, alike):
        yield Problem(key, f"{inline(value)} is out of range.", f"Check it; a shipped value is {inline(alike[0])}.")


def _unlike_table(key: str, value: dict[str, Any], examples: list[dict[str, Any]]) -> Iterator[Problem]:
    """Yields the problems of a table: keys that are missing or unknown, and values unlike their examples."""
    known = dict.fromkeys(name for example in examples for name in example)
    for name in known:
        if name not in value and all(name in example for example in examples):
            yield Problem(f"{key}.{name}", "The key is missing.", f"Add it, like {inline(examples[0][name])}.")
    for name, entry in value.items():
        if name in known:
            yield from unlike(f"{key}.{name}", entry, [example[name] for example in examples if name in example])
        else:
            yield Problem(f"{key}.{name}", "There is no such key.", suggest(name, known))


def _unlike_list(key: str, value: list[Any], examples: list[list[Any]]) -> Iterator[Problem]:
    """Yields the problems of a list: being empty, or having entries unlike the examples' entries."""
    if not value and all(examples):
        yield Problem(key, "The list is empty.", f"Write it like {inline(examples[0])}.")
    entries = [entry for example in examples for entry in example]
    for number, entry in enumerate(value, 1):
        yield from unlike(f"{key}[{number}]", entry, entries)


def _is_out_of_range(key: str, value: Any, examples: list[Any]) -> bool:
    """Whether a value is negative or zero where it cannot be, or is a quantity far from every example."""
    if _kind(value) == "a number":
        size, sizes = value, examples
    elif _kind(value).endswith("unit") and (found := split_quantity(value)):
        size, unit = found
        sizes = [convert(*other, unit) for other in map(split_quantity, examples) if other]
        if 0 < _WIDEST_FACTOR * max(sizes) < size or 0 < size < min(sizes) / _WIDEST_FACTOR:
            return True
    else:
        return False
    return size < 0 <= min(sizes) or (size == 0 and min(sizes) > 0 and bool(_NEVER_ZERO.search(key)))
