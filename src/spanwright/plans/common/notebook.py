"""The standard notes in `sheets/notes`, as the standard and then the office reword them."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from spanwright.drafting.kit import shipped
from spanwright.errors import refusal, suggest
from spanwright.standards.standard import Standard
from spanwright.units.notation import Notation

_US = Notation()
_BLANK = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Notebook:
    """The wording of every note, by group and name."""

    groups: Mapping[str, Mapping[str, str]]

    def note(self, group: str, name: str, values: Mapping[str, object]) -> str:
        """One note with its blanks filled."""
        return _BLANK.sub(lambda blank: str(values[blank[1]]), self.groups[group][name])

    def added(self, group: str) -> list[str]:
        """The names of the notes that the standard or the office has added to a group."""
        return [name for name in self.groups[group] if name not in shipped_notes()[group]]


@cache
def shipped_notes() -> Mapping[str, Mapping[str, str]]:
    """The wording that Spanwright ships, by group and name."""
    groups: dict[str, dict[str, str]] = {}
    for path in sorted((shipped("sheets") / "notes").glob("*.toml")):
        for group, notes in tomllib.loads(path.read_text(encoding="utf-8")).items():
            groups.setdefault(group, {}).update(notes)
    return groups


def open_notebook(standard: Standard, office: Mapping[str, Any], notation: Notation = _US) -> Notebook:
    """The shipped notes, as changed by the standard's rules `notes.<group>.<name>` and then by the office's file."""
    ruled = {
        group: {name: standard.text(f"notes.{group}.{name}") for name in standard.names(f"notes.{group}")}
        for group in standard.names("notes")
    }
    groups = {
        group: {name: notation.text(text) for name, text in notes.items()} for group, notes in shipped_notes().items()
    }
    for key, changes in (("standard", ruled), ("plans.notes_file", office)):
        for group, notes in changes.items():
            if group not in groups or not isinstance(notes, dict):
                raise refusal(key, f'There is no group of notes "{group}".', suggest(group, groups))
            for name, text in notes.items():
                groups[group][name] = _checked(key, group, name, text)
    return Notebook(groups)


def _checked(key: str, group: str, name: str, text: object) -> str:
    """A reworded note. It is refused unless it is text that uses only the blanks of the shipped one."""
    if not isinstance(text, str):
        raise refusal(key, f"The note {group}.{name} is not text.", 'Write it in quotes, or "" to drop it.')
    blanks = _BLANK.findall(shipped_notes()[group].get(name, ""))
    for blank in _BLANK.findall(text):
        if blank not in blanks:
            remedy = suggest(blank, blanks) if blanks else "Write the words out in its place."
            raise refusal(key, f"The note {group}.{name} has no blank {{{blank}}}.", remedy)
    return text
