"""What the schema expects at a key: which tables, which words, which unit."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from spanwright.design.fields import Table, Unit, file_key
from spanwright.design.imports import OrFile


@dataclass(frozen=True)
class AnnotationShape:
    """An annotation, with its unions and constraints laid flat."""

    options: tuple[Any, ...]
    metadata: tuple[Any, ...]

    @property
    def tables(self) -> list[type[Table]]:
        """The design tables that the value may be."""
        return [option for option in self.options if isinstance(option, type) and issubclass(option, Table)]

    @property
    def words(self) -> list[Any]:
        """The literal values that it may be, where it is a choice."""
        return [word for option in self.options if get_origin(option) is Literal for word in get_args(option)]

    @property
    def unit(self) -> Unit | None:
        """Its unit, if it is a quantity."""
        return next((note for note in self.metadata if isinstance(note, Unit)), None)

    @property
    def file_table(self) -> type[Table] | None:
        """The table that names a file in place of the value."""
        return next((note.table for note in self.metadata if isinstance(note, OrFile)), None)

    def entry(self, index: int) -> "AnnotationShape | None":
        """The shape of a list's entry; None where this is not a list."""
        for option in self.options:
            if get_origin(option) is tuple:
                entries = [entry for entry in get_args(option) if entry is not Ellipsis]
                return shape_of(entries[min(index, len(entries) - 1)])
        return None


ANY_SHAPE = AnnotationShape((), ())  # at a key of which the schema says nothing


def _flat(annotation: Any) -> Iterator[tuple[bool, Any]]:
    """Yields each type and each constraint within an annotation, after a flag that is true for a type."""
    origin = get_origin(annotation)
    if origin is Annotated:
        yield from _flat(annotation.__origin__)
        for note in annotation.__metadata__:
            yield from ((False, part) for part in (note.metadata if isinstance(note, FieldInfo) else [note]))
    elif origin in (Union, UnionType):
        for option in get_args(annotation):
            yield from _flat(option)
    elif annotation is not NoneType:
        yield True, annotation


def shape_of(annotation: Any) -> AnnotationShape:
    """The shape of a type annotation."""
    parts = list(_flat(annotation))
    return AnnotationShape(
        tuple(part for is_type, part in parts if is_type), tuple(p for is_type, p in parts if not is_type)
    )


@dataclass(frozen=True)
class Key:
    """One key of a table."""

    name: str  # of the field, with its unit
    field: FieldInfo
    shape: AnnotationShape


@cache
def keys_of(table: type[Table]) -> dict[str, Key]:
    """The keys that a file may give, as it spells them."""
    return {
        file_key(name): Key(name, field, shape_of(field.rebuild_annotation()))
        for name, field in table.model_fields.items()
        if not field.exclude
    }


def by_type(tables: list[type[Table]]) -> dict[str, type[Table]]:
    """Those of the tables that a `type` key selects, by its value."""
    typed = ((keys_of(table)["type"].shape.words, table) for table in tables if "type" in keys_of(table))
    return {words[0]: table for words, table in typed if len(words) == 1}
