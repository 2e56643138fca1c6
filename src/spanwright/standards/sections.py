"""The catalogs of precast girder sections and of piles."""

import re
from dataclasses import dataclass
from typing import Any

from spanwright.errors import refusal, suggest
from spanwright.standards.catalog import catalog
from spanwright.standards.standard import Standard
from spanwright.units.parse import plain
from spanwright.units.wording import in_si

Outline = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class StrandRow:
    """Where strands can go at one height: every position across the section, from the left."""

    height_in: float
    x_in: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class GirderSection:
    """A precast section. Outlines are whole and anticlockwise, in inches from the middle of the soffit."""

    name: str
    shape: str  # "I" or "box"
    source: str
    depth_in: float
    top_width_in: float
    bottom_width_in: float
    web_width_in: float
    outline_in: Outline
    void_in: Outline
    strand_rows: tuple[StrandRow, ...]
    harped_x_in: float | None  # the web pair that may be harped; None where strands must be straight
    strand_source: str
    strands_unverified: bool

    @property
    def splitting_zone_in(self) -> float:
        """h/4, where h of a box is the lesser of its depth and its width. LRFD 5.9.4.4.1."""
        return (min(self.depth_in, self.bottom_width_in) if self.void_in else self.depth_in) / 4


@dataclass(frozen=True, kw_only=True)
class PileSection:
    """A pile section. `depth_in` lies across the strong axis; a round pile has its diameter in both sizes."""

    name: str
    shape: str  # "H", "pipe" or "square"
    source: str
    depth_in: float
    width_in: float
    web_in: float = 0.0
    flange_in: float = 0.0
    wall_in: float = 0.0
    area_in2: float
    ix_in4: float
    iy_in4: float
    weight_plf: float


def catalog_key(name: str) -> str:
    """A name without its case, spaces or punctuation, so that `HP12X53` finds `HP 12x53`."""
    return re.sub(r"[^a-z0-9.]", "", plain(name).replace("×", "x"))


def _find(standard: Standard, kind: str, name: str, key: str) -> dict[str, Any]:
    """A section's entry: one that the standard adds under `sections.<kind>`, or else one of the shipped catalog."""
    prefix = f"sections.{kind}."
    added = {k.removeprefix(prefix): rule for k, rule in standard.rules.items() if k.startswith(prefix)}
    entries = [*((k, {"source": rule.source, **rule.value}) for k, rule in added.items()), *catalog(kind).items()]
    for title, entry in entries:
        if catalog_key(name) in map(catalog_key, (title, in_si(title), *entry.get("also", ()))):
            return {"name": title, **{field: value for field, value in entry.items() if field != "also"}}
    remedy = f"{suggest(name, dict(entries))} An office standard can add a section, under [sections.{kind}.NAME]."
    raise refusal(key, f'There is no section "{name}" in the catalog of {kind}.', remedy)


def _mirrored(half: list[list[float]]) -> Outline:
    """A whole symmetric outline from its right half."""
    right = [(float(x), float(y)) for x, y in half if x > 0]
    return (*right, *((-x, y) for x, y in reversed(right)))


def girder_section(standard: Standard, name: str, key: str = "superstructure.section") -> GirderSection:
    """The precast section of this name. An unknown name is refused at `key` of the design file."""
    entry = _find(standard, "girders", name, key)
    half = entry["half_outline"]
    rows = [StrandRow(y, tuple(sorted({side * x for x in xs for side in (-1, 1)}))) for y, xs in entry["strand_rows"]]
    return GirderSection(
        name=entry["name"],
        shape="box" if "half_void" in entry else "I",
        source=entry["source"],
        depth_in=max(y for _, y in half),
        top_width_in=entry["top_width"],
        bottom_width_in=entry["bottom_width"],
        web_width_in=entry["web_width"],
        outline_in=_mirrored(half),
        void_in=_mirrored(entry.get("half_void", [])),
        strand_rows=tuple(rows),
        harped_x_in=entry.get("harped_x"),
        strand_source=entry.get("strand_source", entry["source"]),
        strands_unverified=entry.get("strands_unverified", False),
    )


def pile_section(standard: Standard, name: str, key: str) -> PileSection:
    """The pile section of this name. An unknown name is refused at `key` of the design file."""
    return PileSection(**_find(standard, "piles", name, key))
