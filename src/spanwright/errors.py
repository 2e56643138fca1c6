"""Refusals that the user can act on."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches
from pathlib import Path

_MIN_LIKENESS = 0.6  # difflib's ratio, below which a name is not taken for a misspelling


@dataclass(frozen=True)
class Problem:
    """One mistake. `key` is dotted, and counts list entries from 1: `supports[2].piles.length`."""

    key: str
    message: str
    remedy: str
    file: Path | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else str(self.file or "")
        return ": ".join(part for part in (place, self.key, f"{self.message} {self.remedy}".strip()) if part)


class InputError(Exception):
    """Input that cannot be used, with every problem that was found in it."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(key: str, message: str, remedy: str, file: Path | None = None) -> InputError:
    """An error for one key. The API adds the design file and line where `file` is not given."""
    return InputError(Problem(key, message, remedy, file))


def nearest(name: str, choices: Iterable[str]) -> str | None:
    """The choice that `name` most likely misspells, if there is one."""
    known = {choice.lower(): choice for choice in choices}
    close = get_close_matches(name.lower(), known, n=1, cutoff=_MIN_LIKENESS)
    return known[close[0]] if close else None


def suggest(name: str, choices: Iterable[str]) -> str:
    """The remedy for an unknown name: the nearest right ones, or else all of them."""
    names = list(dict.fromkeys(choices))
    if meant := nearest(name, names):
        likeness = {choice: SequenceMatcher(None, choice.lower(), name.lower()).ratio() for choice in names}
        as_near = [f'"{choice}"' for choice in names if likeness[choice] == likeness[meant]]
        return f"Did you mean {' or '.join(as_near)}?"
    return f"Choose from: {', '.join(names)}."


def a_or_an(name: str) -> str:
    """A name in quotes after its article, to start a sentence: `An "end-bent"`."""
    return f'{"An" if name[:1].lower() in "aeiou" else "A"} "{name}"'


class InputWarning(UserWarning):
    """Input that can be used, but that the engineer should look at."""
