"""Bar marks, by the standard's pattern."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count, product

from spanwright.errors import refusal
from spanwright.model.reinforcement import BarSet
from spanwright.model.structure import Structure
from spanwright.standards.standard import Standard

_NOT_ROLES = ("precast", "group")  # the other pools of letters under `marks.letters`


def _letters(pool: str) -> Iterator[str]:
    """Yields each letter of the pool, then each pair of them, and so on without end."""
    return ("".join(letters) for length in count(1) for letters in product(pool, repeat=length))


def part_roles(standard: Standard) -> list[str]:
    """The roles that a part of any structure may have: those to which the standard gives letters for bar marks."""
    return [name for name in standard.names("marks.letters") if name not in _NOT_ROLES]


def unit_letters(structure: Structure) -> dict[str, str]:
    """The letter that stands for each part in its bar marks, by part key."""
    pools = {
        role: _letters(structure.standard.text(f"marks.letters.{role}")) for role in {p.role for p in structure.parts}
    }
    return {part.key: next(pools[part.role]) for part in structure.parts}


def marks(structure: Structure, letter: str, bars: Sequence[BarSet]) -> list[str]:
    """A mark for each of a part's kinds of bar, by the standard's pattern. `letter` stands for the part."""
    standard = structure.standard
    pattern, groups = standard.text("marks.pattern"), [kind.group for kind in bars]
    totals, seen = Counter(groups), Counter[str]()
    group_letter = dict(zip(totals, _letters(standard.text("marks.letters.group")), strict=False))
    named = []
    for serial, (kind, group) in enumerate(zip(bars, groups, strict=True), 1):
        seen[group] += 1
        size, index = structure.design.notation.bar(kind.size), seen[group] if totals[group] > 1 else ""
        try:
            fields = {"serial": serial, "group": group_letter[group], "index": index}
            named.append(pattern.format(unit=letter, size=size, coat="E" if kind.coated else "", **fields))
        except (KeyError, IndexError, ValueError, AttributeError):
            remedy = "Build it from {unit}, {size}, {coat}, {serial}, {group} and {index}."
            raise refusal("standard", f'The bar mark pattern "{pattern}" cannot be read.', remedy) from None
    if len(set(named)) < len(named):
        remedy = "Put {serial} in it, or {group} and {index}."
        raise refusal("standard", f'The bar mark pattern "{pattern}" gives two bars one mark.', remedy)
    return named
