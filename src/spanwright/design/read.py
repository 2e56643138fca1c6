"""A design file to a `Design`, with every mistake in it found at once."""

from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar, cast

from pydantic import TypeAdapter, ValidationError

from spanwright.design.fields import FileContext, Table
from spanwright.design.formats import migrated
from spanwright.design.lines import located
from spanwright.design.mistakes import mistakes
from spanwright.design.schema import Design
from spanwright.design.shapes import Key, by_type, keys_of, shape_of
from spanwright.design.spelling import Spelling
from spanwright.design.syntax import LIMIT_MB, parse_toml
from spanwright.design.text import read_text
from spanwright.errors import InputError, Problem, refusal

T = TypeVar("T", bound=Table)


class DesignFile:
    """A file on its way to being a design: its tables as the schema spells them, and the problems met so far."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._spelling = Spelling()
        tables, self._text, self.problems = parse_toml(read_text(path, limit_mb=LIMIT_MB), path)
        if not tables:
            raise refusal("", "The file is empty.", "Start from `spanwright init`.", path)
        try:
            tables, unnumbered = migrated(tables)
        except InputError as error:
            raise self.error(*error.problems) from None
        self.tables: dict[str, Any] = self._spelling.respell(tables, shape_of(Design))
        self.problems += [*unnumbered, *self._spelling.problems]
        self.notices: list[str] = []  # of what is passed over in the files that it names
        self.context = FileContext(si=self.tables.get("units") == "si")

    def read(self, table: type[T], value: Any, *at: str) -> T | None:
        """Validates `value`, which stands `at` a place in the file, as a table.

        Notes its problems and gives None if bad.
        """
        try:
            return table.model_validate(value, context=self.context, by_name=False, by_alias=True)
        except ValidationError as error:
            self.problems += mistakes(error, value, at, self._spelling.shapes, si=self.context.si)
            return None

    def design(self) -> Design | None:
        """The validated design; None if any problem has been found."""
        design = self.read(Design, self.tables)
        read_with = {"source": self.path.absolute(), "notices": tuple(dict.fromkeys(self.notices))}
        return None if design is None or self.problems else design.model_copy(update=read_with)

    def remains(self) -> Design:
        """What can be read of a design that has mistakes. To touch any other field raises `AttributeError`."""
        design = self._remains(Design, self.tables)
        vars(design)["source"] = self.path.absolute()
        return design

    def _remains(self, table: type[T], given: dict[str, Any]) -> T:
        """A table built without validation from those of its fields that can be read."""
        remains = cast(T, table.model_construct())
        for name, key in keys_of(table).items():
            if name in given:
                try:
                    vars(remains)[key.name] = self._field_remains(key, given[name])
                except LookupError:
                    vars(remains).pop(key.name, None)
        return remains

    def _field_remains(self, key: Key, value: Any) -> Any:
        """A field's value, or what can be read of the tables in it. Raises `LookupError` if nothing can."""
        try:
            adapter = TypeAdapter(key.field.rebuild_annotation())
            return adapter.validate_python(value, context=self.context, by_name=False, by_alias=True)
        except ValidationError:
            is_list = isinstance(value, list)
            shape, entries = (key.shape.entry(0), value) if is_list else (key.shape, [value])
        if shape is None or not shape.tables or not entries or not all(isinstance(entry, dict) for entry in entries):
            raise LookupError
        types = by_type(shape.tables)
        found = [self._remains(types[str(e.get("type"))] if types else shape.tables[0], e) for e in entries]
        return tuple(found) if is_list else found[0]

    def error(self, *problems: Problem) -> InputError:
        """An error that holds the problems, each with its line and with its key as the file spells it."""
        typed_as = self._spelling.typed_as
        respelt = [replace(problem, key=_as_typed(problem.key, typed_as)) for problem in problems]
        return InputError(*located(respelt, self.path, self._text))


def _as_typed(key: str, typed_as: dict[str, str]) -> str:
    """A dotted key with any misspelling in the file put back, so that its line can be found."""
    for meant, typed in reversed(typed_as.items()):
        if key == meant or key.startswith((f"{meant}.", f"{meant}[")):
            key = typed + key.removeprefix(meant)
    return key
