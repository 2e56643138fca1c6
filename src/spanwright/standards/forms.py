"""What some rules must be beyond their type: pairs, letters, texts with fields, and names of other things."""

import re
from collections.abc import Iterable, Iterator, Sequence
from string import Formatter
from typing import Any

from spanwright.design.write import inline
from spanwright.errors import Problem, suggest

_FIXED_LISTS = re.compile("(fractions|tension|multipliers|stagger_stress|span_to_web|splice_saving)$")
_RATING_FIELDS = ("vehicle", "factor", "weight")


def form_problems(key: str, value: Any, examples: Sequence[Any]) -> Iterator[Problem]:
    """Yields a problem if a rule's value has the wrong form. It is already of the same type as one of `examples`."""
    lists = [example for example in examples if isinstance(example, list) and example]
    if isinstance(value, list) and lists and _is_misshapen(key, value, lists):
        yield Problem(key, "The list has too few values, too many, or the wrong order.", _like(lists[0]))
    elif key.endswith("strands.preference"):
        yield from unknown_names(key, value, lists[0], "method")
    elif key.startswith("marks.letters.") and not str(value).isalnum():
        yield Problem(key, "It must be one or more letters.", _like(examples[0]))
    elif re.fullmatch(r"rating\.\w+_text", key) and not _has_only(str(value), _RATING_FIELDS):
        yield Problem(key, "The text has a field that is not known.", "Use only {vehicle}, {factor} and {weight}.")


def unknown_names(key: str, names: Any, known: Iterable[str], noun: str) -> Iterator[Problem]:
    """Yields a problem for each name, of one or a list, that is not among those known."""
    choices = list(known)
    for name in names if isinstance(names, list) else [names]:
        if name not in choices:
            yield Problem(key, f"There is no {noun} {inline(name)}.", suggest(str(name), choices))


def _like(example: Any) -> str:
    return f"Write it like {inline(example)}."


def _shape(values: Sequence[Any]) -> list[bool]:
    """Which values of a list are text, as a pattern by which lists are compared."""
    return [isinstance(value, str) for value in values]


def _is_misshapen(key: str, value: list[Any], examples: list[list[Any]]) -> bool:
    """Whether a list of fixed form, or a row within a list, has a pattern that no example has."""
    if _FIXED_LISTS.search(key):
        return _shape(value) not in map(_shape, examples)
    shapes = [_shape(row) for example in examples for row in example if isinstance(row, list)]
    return bool(shapes) and any(isinstance(row, list) and _shape(row) not in shapes for row in value)


def _has_only(text: str, fields: Sequence[str]) -> bool:
    """Whether a template's only fields are these, with no formats or conversions."""
    try:
        return all(
            name is None or (name in fields and not (spec or how)) for _, name, spec, how in Formatter().parse(text)
        )
    except ValueError:
        return False
