"""Names for the places along a span at which a check is made."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from spanwright.geometry.frame import Array


@dataclass(frozen=True, eq=False)
class Places(Sequence[str]):
    """Fractions of a span, which read as `0.5L`. One that lies past a bearing is the pier's centreline."""

    fractions: Array

    def __len__(self) -> int:
        return len(self.fractions)

    def __getitem__(self, index: Any) -> Any:
        fraction = round(float(self.fractions[index]), 3) + 0.0
        return f"{fraction:g}L" if 0 <= fraction <= 1 else f"pier at the {'start' if fraction < 0 else 'end'}"
