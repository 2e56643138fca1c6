"""Versions of the design file."""

from collections.abc import Callable
from typing import Any

from spanwright.errors import Problem, refusal

Tables = dict[str, Any]

# When the format changes, add the function that rewrites the tables of the last format as the new one.
MIGRATIONS: tuple[Callable[[Tables], Tables], ...] = ()


def migrated(tables: Tables) -> tuple[Tables, list[Problem]]:
    """The tables rewritten in the current format, and any problem with the file's `format` key.

    A file that states no format is taken to be in the current one, and the omission is reported.
    """
    current = len(MIGRATIONS) + 1
    given = next((tables[key] for key in tables if key.lower() == "format"), None)
    tables = {key: value for key, value in tables.items() if key.lower() != "format"}
    if not str(given).isdecimal() or not int(str(given)):
        message = "The key is missing." if given is None else f"{given} is not a format number."
        return tables | {"format": current}, [Problem("format", message, f"Begin the file with: format = {current}")]
    if int(str(given)) > current:
        message = f"The file is of format {given}, and this Spanwright reads up to format {current}."
        raise refusal("format", message, "Upgrade Spanwright.")
    for migrate in MIGRATIONS[int(str(given)) - 1 :]:
        tables = migrate(tables)
    return tables | {"format": current}, []
