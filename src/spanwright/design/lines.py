"""Finds the line on which a TOML file states a key, which `tomllib` does not tell."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from spanwright.errors import Problem

KeyPath = tuple[str | int, ...]

_TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*|[\n\[\]{},=.]|[^\s\[\]{},=.#"']+''',
    re.DOTALL,
)


def plain_key(key: str) -> str:
    """A key in lower case with underscores: `Cross-Slope` as `cross_slope`."""
    return re.sub(r"[\s-]+", "_", key.strip().lower())


def dotted(path: KeyPath) -> str:
    """A path as messages write it, counting from 1: `("supports", 1, "piles")` as `supports[2].piles`."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).removeprefix(".")


class _Scanner:
    """Reads the tokens of a TOML text, noting the line on which each key first appears."""

    def __init__(self, text: str) -> None:
        self.lines: dict[str, int] = {}
        self._entries: Counter[KeyPath] = Counter()
        self._ahead: list[tuple[str, int]] = []
        line = 1
        for token in _TOKEN.findall(text):
            if not token.startswith("#"):
                self._ahead.append((token, line))
            line += token.count("\n")
        self._ahead.reverse()

    def scan(self) -> dict[str, int]:
        """The line number of every key, by its dotted path."""
        table: KeyPath = ()
        while self._ahead:
            if self._take("["):
                table = self._header()
            elif not self._take("\n"):
                self._value(self._key(table))
        return self.lines

    def _take(self, *tokens: str) -> bool:
        """Consumes the next token if it is one of these, and says whether it was."""
        return bool(self._ahead and self._ahead[-1][0] in tokens and self._ahead.pop())

    def _note(self, path: KeyPath) -> None:
        if self._ahead:
            self.lines.setdefault(dotted(path), self._ahead[-1][1])

    def _key(self, path: KeyPath) -> KeyPath:
        """Consumes a dotted key, and returns `path` extended by it."""
        while self._ahead and not self._take("=", "]"):
            if self._take("."):
                path = (*path, self._entries[path] - 1) if path in self._entries else path
            else:
                path = (*path, plain_key(self._ahead.pop()[0].strip("\"'")))
                self._note(path)
        return path

    def _header(self) -> KeyPath:
        """Consumes the rest of a `[table]` or `[[table]]` heading, and returns its path."""
        if not self._take("["):
            return self._key(())
        path = self._key(())
        entry = (*path, self._entries[path])
        self._entries[path] += 1
        self._note(entry)
        self._take("]")
        return entry

    def _value(self, path: KeyPath) -> None:
        """Consumes a value, noting the line of each entry within it."""
        self._note(path)
        if self._take("[", "{") is False:
            while self._ahead and self._ahead[-1][0] not in (",", "]", "}", "\n"):
                self._ahead.pop()
            return
        index = 0
        while self._ahead and not self._take("]", "}"):
            if not self._take(",", "\n"):
                self._value(self._key(path) if self._at_key() else (*path, index))
                index += 1

    def _at_key(self) -> bool:
        """Whether the next entry of a list or an inline table starts with a key."""
        marks = (token for token, _ in reversed(self._ahead) if token in ("=", ",", "[", "]", "{", "}"))
        return next(marks, "") == "="


def located(problems: Iterable[Problem], path: Path, text: str) -> list[Problem]:
    """The problems in order of line. One that names no file gets this one, and the line of its key or its table."""
    lines, found = _Scanner(text).scan(), []
    for problem in dict.fromkeys(problems):
        key = ".".join(map(plain_key, problem.key.split(".")))
        while key and key not in lines:
            key = key[: max(key.rfind("."), key.rfind("["), 0)]
        is_here = problem.file in (None, path) and not problem.line
        found.append(replace(problem, file=path, line=lines.get(key)) if is_here else problem)
    return sorted(found, key=lambda problem: (problem.file != path, str(problem.file), problem.line or 0))
