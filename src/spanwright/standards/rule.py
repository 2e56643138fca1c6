"""One value of a standard."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

_PRACTICE = re.compile(r"^(Common|Allowance|Assumed|Generic \d)|\b[Pp]ractice\b")


@dataclass(frozen=True)
class Rule:
    """A value, with where it comes from."""

    key: str
    value: Any
    source: str
    unverified: bool = False
    about: str = ""
    cases: tuple[Mapping[str, Any], ...] = ()
    folder: Path | None = None  # of the office's file that set it, which any path in the value starts from

    @property
    def is_unconfirmed(self) -> bool:
        """Whether the engineer must confirm it: it is marked so, or is shipped with practice as its only source."""
        return self.unverified or (self.folder is None and bool(_PRACTICE.search(self.source)))

    def reworded(self, reword: Callable[[str], str]) -> "Rule":
        """A copy with `reword` applied to every text in its value, and to its source."""

        def each(value: Any) -> Any:
            if isinstance(value, dict):
                return {name: each(entry) for name, entry in value.items()}
            if isinstance(value, list):
                return [each(entry) for entry in value]
            return reword(value) if isinstance(value, str) else value

        return replace(self, value=each(self.value), source=reword(self.source))
