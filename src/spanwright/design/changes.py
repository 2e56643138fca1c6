"""The error that `Table.state` raises, which explains a program's bad value as a design file's would be explained."""

from collections.abc import Container, Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from spanwright.design.fields import Table
from spanwright.design.lines import KeyPath, dotted
from spanwright.design.mistakes import mistakes
from spanwright.design.shapes import ANY_SHAPE, AnnotationShape, by_type, keys_of
from spanwright.errors import InputError, Problem, suggest


class ChangeError(InputError, ValidationError):  # type: ignore[misc, unused-ignore]  # some stubs call it final
    """Values that a table cannot take. It is pydantic's error too, for a program that catches that or `ValueError`."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _change_error, (self.title, self.errors(include_url=False), self.problems)


def _change_error(title: str, errors: Sequence[Any], problems: Sequence[Problem]) -> ChangeError:
    error = ChangeError.from_exception_data(title, list(errors))
    InputError.__init__(error, *problems)
    return error


def change_error(table: Table, values: Mapping[str, Any], cause: ValidationError) -> ChangeError:
    """The error for giving `table` these values. Each problem's key is the path from that table, as it was typed."""
    fields = _Fields()
    given = fields.visit_table(dict(values), type(table), (), names=type(table).model_fields)
    problems = fields.problems + mistakes(cause, dict(table) | given, (), fields.shapes, si=False)
    return _change_error(cause.title, cause.errors(include_url=False), problems)


class _Fields:
    """Walks a program's values beside the schema. It notes what is expected at each key, and each unknown name."""

    def __init__(self) -> None:
        self.shapes: dict[KeyPath, AnnotationShape] = {}
        self.problems: list[Problem] = []

    def visit(self, value: Any, shape: AnnotationShape, path: KeyPath) -> Any:
        """Notes what is expected of a value, and returns it with a list in place of each tuple, as a file gives it."""
        self.shapes[path] = shape
        if isinstance(value, list | tuple):
            return [self.visit(entry, shape.entry(n) or ANY_SHAPE, (*path, n)) for n, entry in enumerate(value)]
        if not isinstance(value, dict) or not shape.tables:
            return value
        table = shape.tables[0]
        if types := by_type(shape.tables):
            kind = str(value.get("type", ""))
            if kind not in types:
                message = f'There is no type "{kind}".' if kind else "The key is missing."
                self.problems.append(Problem(dotted((*path, "type")), message, suggest(kind, types)))
                return value
            table = types[kind]
        return self.visit_table(value, table, path, names={*table.model_fields, *keys_of(table)})

    def visit_table(
        self, given: dict[Any, Any], table: type[Table], path: KeyPath, names: Container[str]
    ) -> dict[Any, Any]:
        """Visits each value of one table, and notes a problem for each name that is not among `names`."""
        for file_key, key in keys_of(table).items():
            self.shapes[*path, file_key] = self.shapes[*path, key.name] = key.shape
        for name in given:
            if name not in names:
                self.problems.append(
                    Problem(dotted((*path, str(name))), "There is no such field.", _remedy(name, table))
                )
        return {
            name: self.visit(value, self.shapes.get((*path, name), ANY_SHAPE), (*path, name))
            for name, value in given.items()
        }


def _remedy(name: object, table: type[Table]) -> str:
    """What to write for a field that `table` lacks: the table within it that has that field, or the nearest name."""
    keys = keys_of(table).values()
    homes = [key.name for key in keys if any(name in inner.model_fields for inner in key.shape.tables)]
    if len(homes) == 1:
        return f"State it on `{homes[0]}`."
    return suggest(str(name), [key.name for key in keys])
