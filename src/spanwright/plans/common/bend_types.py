"""Bars sorted into bend types, whose lettered dimensions a bar list gives in columns."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

import numpy as np

from spanwright.model.reinforcement import Form
from spanwright.takeoff.tables import Bend, BillLine

LETTERS = "BCDEFHJKLMPRSTUVWXYZ"  # A and G are the hooks, and N a number of turns
_SAME_IN = 0.01

# By the degrees turned at each corner: the name, the letter of each leg, and the hooks at A and G.
_USUAL = {
    (90,): ("L", "BC", ()),
    (90, 90): ("U", ("C", "B", "D"), ()),
    (90, -90, -90, 90): ("open_tie", ("D", "B", "C", "B", "E"), ()),
    (135, 90, 90, 90, 135): ("closed_tie", ("A", "B", "C", "B", "C", "G"), ("tie_hook", "tie_hook")),
}


@dataclass(frozen=True)
class BendType:
    """How a bar list describes one shape of bar."""

    number: str
    letters: tuple[str, ...]  # for each figure of a bar's bend; A, G or nothing where the hook's style sets it
    styles: tuple[str, ...] = ()  # the numbers of the hooks at A and G


@dataclass
class BendTypes:
    """Gives bars their types: the owner's `numbers` for the usual shapes and hooks, and S1, S2... for the rest."""

    numbers: Mapping[str, str]
    _special: dict[Hashable, str] = field(default_factory=dict)

    def of(self, line: BillLine) -> BendType:
        """The type of the bars on one line of a bill."""
        if line.bend is None:
            return BendType(self.numbers["straight"], ("B",))
        if line.form in (Form.HOOP, Form.SPIRAL):
            return BendType(self._next(line.form), ("B", "C", "N") if line.form is Form.SPIRAL else ("B", "C"))
        turns = _turns_deg(line.bend)
        name, letters, hooks = _hooked(line, line.bend) or _USUAL.get(turns, ("", "", ()))
        if name and _agree(line, line.bend, tuple(letters)):
            return BendType(self.numbers[name], tuple(letters), tuple(self.numbers[hook] for hook in hooks))
        return BendType(self._next(turns), tuple(LETTERS[: len(turns) + 1]))

    def _next(self, shape: Hashable) -> str:
        return self._special.setdefault(shape, f"S{len(self._special) + 1}")


def _turns_deg(bend: Bend) -> tuple[int, ...]:
    """The angle turned at each corner, signed so that the first is positive. Within a degree of square is square."""
    legs = np.diff(bend.outline_in, axis=0) @ np.array([1, 1j])
    hands = np.sign(np.angle(legs[1:] / legs[:-1]))
    sizes = (90 if abs(angle - 90) <= 1 else angle for angle in bend.angles_deg)
    return tuple(round(size * hand * hands[0]) for size, hand in zip(sizes, hands.tolist(), strict=True))


def _hooked(line: BillLine, bend: Bend) -> tuple[str, tuple[str, ...], tuple[str, ...]] | None:
    """The name, letters and hooks of a straight bar with a 180° hook at one end or both; None for any other."""
    if line.shape != "hooked":
        return None
    if len(bend.legs_in) == 5:
        return "two_hooks", ("A", "", "B", "", "G"), ("end_hook", "end_hook")
    return "one_hook", ("B", "", "A") if bend.legs_in[0] > bend.legs_in[-1] else ("A", "", "B"), ("end_hook",)


def _agree(line: BillLine, bend: Bend, letters: tuple[str, ...]) -> bool:
    """Whether legs that share a letter are equal."""
    varying = line.series.varying if line.series else {}
    first: dict[str, tuple[float, float]] = {}
    ranges = (varying.get(index, (leg, leg)) for index, leg in enumerate(bend.legs_in))
    pairs = zip(letters, ranges, strict=True)
    return all(np.allclose(first.setdefault(letter, legs), legs, atol=_SAME_IN) for letter, legs in pairs)
