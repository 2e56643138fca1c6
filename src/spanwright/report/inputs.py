"""A design as a flat list of keys and values, for the calculations to print and for two revisions to compare."""

from collections.abc import Iterator
from typing import Any


def in_words(value: Any) -> str:
    """A value of a design file, without its quotes."""
    if isinstance(value, dict):
        return ", ".join(f"{key.replace('_', ' ')} {_nested(entry)}" for key, entry in value.items())
    if isinstance(value, list):
        return ("; " if any(isinstance(entry, dict | list) for entry in value) else ", ").join(map(in_words, value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def _nested(value: Any) -> str:
    return f"({in_words(value)})" if isinstance(value, dict | list) else in_words(value)


def flattened(value: Any, key: str = "", *, longest: int = 0) -> Iterator[tuple[str, str]]:
    """Yields the dotted key and the text of every value within a table.

    An inner table, or a list of them, stays whole if it takes no more than `longest` characters.
    """
    is_tables = isinstance(value, list) and value and isinstance(value[0], dict)
    if not (is_tables or isinstance(value, dict)) or (key and len(in_words(value)) <= longest):
        yield key, in_words(value) or "none"
    elif isinstance(value, dict):
        for name, entry in value.items():
            yield from flattened(entry, f"{key}.{name}".lstrip("."), longest=longest)
    else:
        for number, entry in enumerate(value, 1):
            yield from flattened(entry, f"{key}[{number}]", longest=longest)
