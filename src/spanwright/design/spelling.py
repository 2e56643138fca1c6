"""Spells a file's keys and type names as the schema does, and finds those that it does not know."""

import re
from dataclasses import dataclass, field
from typing import Any

from spanwright.design import unsupported
from spanwright.design.fields import Table
from spanwright.design.lines import KeyPath, dotted, plain_key
from spanwright.design.schema import Design
from spanwright.design.shapes import AnnotationShape, by_type, keys_of, shape_of
from spanwright.errors import Problem, nearest, suggest
from spanwright.units.parse import plain

_CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
_LONGEST_TEXT = 2000


@dataclass
class Spelling:
    """Walks the tables of a file beside the schema."""

    problems: list[Problem] = field(default_factory=list)
    # What is expected at every key met, and at those missing beside them.
    shapes: dict[KeyPath, AnnotationShape] = field(default_factory=dict)
    typed_as: dict[str, str] = field(default_factory=dict)  # a misspelt key, by the key that it was taken for

    def respell(self, value: Any, shape: AnnotationShape, path: KeyPath = ()) -> Any:
        """A value with its keys and choices spelt as the schema spells them. Mistakes are noted in `problems`."""
        self.shapes[path] = shape
        if isinstance(value, dict) and shape.file_table and ("file" in map(plain_key, value) or not shape.tables):
            return self._table(value, shape_of(shape.file_table), path)
        if isinstance(value, dict) and shape.tables:
            return self._table(value, shape, path)
        if isinstance(value, list):
            shapes = [shape.entry(index) for index in range(len(value))]
            return [
                self.respell(v, s, (*path, i)) if s else v for i, (v, s) in enumerate(zip(value, shapes, strict=True))
            ]
        if isinstance(value, str):
            return self._text(value, shape, path)
        is_label = shape.options == (str,) and isinstance(value, int) and not isinstance(value, bool)
        return str(value) if is_label else value

    def _text(self, text: str, shape: AnnotationShape, path: KeyPath) -> Any:
        """A text with its spaces tidied, or the choice or whole number that it stands for."""
        if _CONTROL.search(text):
            remedy = "Remove it. In a path, write / for each backslash."
            self.problems.append(Problem(dotted(path), "The text holds a control character.", remedy))
        if len(text) > _LONGEST_TEXT:
            message = f"The text is past the limit of {_LONGEST_TEXT:,} characters."
            self.problems.append(Problem(dotted(path), message, "Shorten it."))
        text = " ".join(text[:_LONGEST_TEXT].split())
        if shape.options == (int,) and re.fullmatch("[0-9]{1,9}", text):
            return int(text)
        return {_word(str(word)): word for word in shape.words}.get(_word(text), text)

    def _table(self, given: dict[str, Any], shape: AnnotationShape, path: KeyPath) -> dict[str, Any]:
        """A table with its type, keys and values respelt."""
        entries: dict[str, Any] = {}
        for key, value in given.items():
            if plain_key(key) in entries:
                self.problems.append(Problem(dotted((*path, key)), "The key is given twice.", "Keep one."))
            entries.setdefault(plain_key(key), value)
        table = shape.tables[0]
        if types := by_type(shape.tables):
            kind = self._type(entries, types, path)
            if kind is None:
                return entries
            table, entries["type"] = types[kind], kind
        keys = keys_of(table)
        self.shapes |= {(*path, key): known.shape for key, known in keys.items()}
        for key in [key for key in entries if key not in keys]:
            self._unknown(key, entries, table, path)
        return {key: self.respell(value, keys[key].shape, (*path, key)) for key, value in entries.items()}

    def _type(self, entries: dict[str, Any], types: dict[str, type[Table]], path: KeyPath) -> str | None:
        """The type that the table names, or else the one that it most likely means."""
        key, given = dotted((*path, "type")), entries.get("type")
        kind = _word(str(given))
        if given is None:
            self.problems.append(Problem(key, "The key is missing.", f"Choose from: {', '.join(types)}."))
        elif kind not in types and kind in unsupported.TYPES:
            self.problems.append(Problem(key, *unsupported.refusal_of(*unsupported.TYPES[kind])))
        elif kind not in types:
            self.problems.append(Problem(key, f'There is no type "{given}".', suggest(kind, types)))
        return None if given is None else nearest(kind, types)

    def _unknown(self, key: str, entries: dict[str, Any], table: type[Table], path: KeyPath) -> None:
        """Reports the key, and carries on as if it were the one that it most likely means."""
        value, keys = entries.pop(key), keys_of(table)
        if known := unsupported.KEYS.get(dotted((*path, key))):
            self.problems.append(Problem(dotted((*path, key)), *unsupported.refusal_of(*known)))
            return
        homes = [name for name, shape in _main_tables().items() if any(key in keys_of(t) for t in shape.tables)]
        meant = nearest(key, keys)
        remedy = suggest(key, keys)
        if not meant and len(homes) == 1:
            remedy = f"Move it to [{homes[0]}]." if homes[0] else "Move it to the top of the file, above any [table]."
        self.problems.append(Problem(dotted((*path, key)), "There is no such key.", remedy))
        if meant and meant not in entries and keys[meant].field.is_required():
            entries[meant] = value
            self.typed_as[dotted((*path, meant))] = dotted((*path, key))


def _word(text: str) -> str:
    """A choice in lower case with dashes, for comparing."""
    return re.sub(r"[\s_-]+", "-", plain(text))


def _main_tables() -> dict[str, AnnotationShape]:
    """The shapes of the file's top level, named "", and of each key in it."""
    return {"": shape_of(Design)} | {name: key.shape for name, key in keys_of(Design).items()}
