"""What the design file states of each girder, once its entries for spans and for single girders are merged."""

from collections.abc import Iterator
from functools import reduce
from typing import Any, TypeVar

from spanwright.calc.precast.framing import PrecastFraming
from spanwright.design.fields import Table
from spanwright.design.superstructures.precast import GirderDesign
from spanwright.errors import refusal
from spanwright.geometry.girder_lines import GirderLine

T = TypeVar("T", bound=Table)
_MERGED_TABLES = ("concrete", "strands", "stirrups", "truck", "haunch")  # key by key; any other value replaces whole
_STRAND_ROWS = ("straight", "harped")  # an entry that states either states both


def _merged(base: T, override: T) -> T:
    """The table `override`, with what it leaves out taken from `base`."""
    values: dict[str, Any] = {}
    for name, value in override:
        if isinstance(value, Table) and name in _MERGED_TABLES:
            values[name] = _merged(getattr(base, name), value)
        else:
            values[name] = getattr(base, name) if value in (None, ()) else value
    if any(getattr(override, rows, ()) for rows in _STRAND_ROWS):
        values |= {rows: getattr(override, rows) for rows in _STRAND_ROWS}
    return override.replace(**values)


def stated_groups(framing: PrecastFraming, span: int) -> Iterator[tuple[str, GirderDesign, list[GirderLine]]]:
    """The sets of girders in a span that are stated alike, each with its key in the file and its merged design.

    An entry that names its girders overrides one for the whole span, which overrides the superstructure.
    """
    spec = framing.spec
    base = GirderDesign(
        span=span + 1, concrete=spec.concrete, strands=spec.strands, stirrups=spec.stirrups, truck=spec.truck
    )
    entries = [
        (f"superstructure.designs[{n}]", entry) for n, entry in enumerate(spec.designs, 1) if entry.span == span + 1
    ]
    of_span = [entry for entry in entries if not entry[1].girders]
    groups: dict[tuple[str, GirderDesign], list[GirderLine]] = {}
    for line in framing.lines[span]:
        named = [entry for entry in entries if line.index + 1 in entry[1].girders]
        for twice in (of_span[1:], named[1:]):
            if twice:
                raise refusal(twice[0][0], f"It gives {line.member} a second time.", "Keep one entry for each girder.")
        keys, designs = zip(("superstructure", base), *of_span, *named, strict=True)
        groups.setdefault((keys[-1], reduce(_merged, designs)), []).append(line)
    return ((key, design, lines) for (key, design), lines in groups.items())


def refuse_unknown_girders(framing: PrecastFraming) -> None:
    """Refuses an entry for a span or a girder that the bridge does not have."""
    spans = len(framing.lines)
    for number, design in enumerate(framing.spec.designs, 1):
        key = f"superstructure.designs[{number}]"
        if design.span > spans:
            raise refusal(f"{key}.span", f"There is no span {design.span}.", f"Spans are numbered 1 to {spans}.")
        count = len(framing.lines[design.span - 1])
        if max(design.girders, default=0) > count:
            raise refusal(f"{key}.girders", f"There is no girder {max(design.girders)}.", f"They are 1 to {count}.")
