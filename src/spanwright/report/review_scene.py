"""The model as the review page and the Blender add-on read it: a list of items, and their packed geometry.

The geometry is a zlib stream of little-endian 32-bit integers, item after item. A solid has its vertices and then its
triangles; a set of rods has the points of each in turn. Each row, or each rod, is given as its difference from the one
before, so that a run of like bars packs to almost nothing.
"""

import zlib
from base64 import b64encode
from collections.abc import Iterator
from typing import Any

import numpy as np

from spanwright.geometry import bends
from spanwright.geometry.frame import Array
from spanwright.ifc.facts import governing_by_member, paid_amounts, split_unit
from spanwright.ifc.identity import global_id
from spanwright.ifc.materials import STRAND, Finish, bar_finish, element_finish
from spanwright.model.checks import Check
from spanwright.model.elements import Element
from spanwright.model.reinforcement import BarSet, StrandSet
from spanwright.model.structure import Structure
from spanwright.report.figures import figure, ratio
from spanwright.takeoff.tables import PayItem, Takeoff

STEP_FT = 0.001  # coordinates are whole numbers of this step
Fact = tuple[str, str]


def packed(data: bytes) -> str:
    """Bytes compressed with zlib, as base64 text."""
    return b64encode(zlib.compress(data, 5)).decode()


def scene(structure: Structure, takeoff: Takeoff) -> dict[str, Any]:
    """The model's items and their packed geometry, ready for JSON.

    Coordinates are in steps from `origin_ft`, which is near enough to the bridge for single precision.
    """
    origin = np.round(structure.corridor.point(structure.corridor.limits_ft[0]))
    items = _Items(structure, takeoff, origin)
    listed = [
        *map(items.solid, structure.elements),
        *map(items.bars, structure.bars),
        *map(items.strands, structure.strands),
    ]
    along = structure.parts[0].frame.axes[0]
    return {
        "step_ft": STEP_FT,
        "origin_ft": origin.tolist(),
        "heading": round(float(np.arctan2(along[1], along[0])), 6),
        "parts": {part.key: part.name for part in structure.parts},
        "materials": items.colours,
        "items": listed,
        "geometry": packed(b"".join(items.blocks)),
    }


class _Items:
    """Describes each thing in the model as an item of the scene, and collects its geometry and colour."""

    def __init__(self, structure: Structure, takeoff: Takeoff, origin: Array) -> None:
        self._structure, self._takeoff, self._origin = structure, takeoff, origin
        self._notation = structure.design.notation
        self._checks, self._amounts = governing_by_member(structure.calculation.checks), paid_amounts(takeoff)
        self.blocks: list[bytes] = []
        self.colours: dict[str, tuple[float, float, float]] = {}

    def solid(self, element: Element) -> dict[str, Any]:
        finish, solid = element_finish(element.material, self._notation), element.solid
        self._pack(self._steps(solid.vertices))
        self._pack(solid.triangles)
        check = self._checks.get(element.member)
        return self._item(element, element.name, element.kind.value, finish, self._solid_facts(element, check)) | {
            "concrete": finish.category == "concrete",
            "member": element.member,
            "ratio": round(check.ratio, 4) if check else None,
            "ok": check.ok if check else True,
            "solid": [len(solid.vertices), len(solid.triangles)],
        }

    def bars(self, bars: BarSet) -> dict[str, Any]:
        line, notation = self._takeoff.line_of[bars.key], self._notation
        spacing = f" at {notation.inches(bars.spacing_in)}" if bars.spacing_in else ""
        facts = [
            ("Mark", line.mark),
            ("Bars", f"{bars.count} #{notation.bar(bars.size)}{spacing}, {line.shape}"),
            ("Mean length" if line.series else "Length", notation.length(line.length_in / 12)),
            ("Weight", self._quantity(float(bars.lengths_ft.sum()) * bars.bar.weight_plf, "lb")),
            ("In", self._structure.element(bars.host).name),
            *_payment(line.pay_item),
        ]
        finish = bar_finish(self._structure, coated=bars.coated)
        item = self._item(bars, f"{line.mark} {bars.location}", "bars", finish, facts)
        return item | self._rods(bends.rounded(bars.paths, bars.radius_ft, 3), bars.bar.diameter_in)

    def strands(self, strands: StrandSet) -> dict[str, Any]:
        facts = [
            ("Strands", f"{len(strands.paths)} of {self._quantity(strands.diameter_in, 'in')} diameter"),
            ("Force in each", self._quantity(strands.force_kip, "kip")),
            ("Debonded", self._notation.length(strands.debonded_ft) if strands.debonded_ft else ""),
        ]
        name = f"{self._structure.element(strands.host).name}: {strands.name}"
        return self._item(strands, name, "strands", STRAND, facts) | self._rods(strands.paths, strands.diameter_in)

    def _item(
        self, thing: Element | BarSet | StrandSet, name: str, kind: str, finish: Finish, facts: list[Fact]
    ) -> dict[str, Any]:
        self.colours[finish.name] = finish.colour
        return {
            "id": global_id(self._structure, thing.key),
            "key": thing.key,
            "name": name,
            "kind": kind,
            "part": thing.part,
            "material": finish.name,
            "facts": [fact for fact in facts if fact[1]],
        }

    def _solid_facts(self, element: Element, check: Check | None) -> list[Fact]:
        """The rows that are shown when an element is picked. Its variant is left out if it would repeat another."""
        item = self._takeoff.pay_item_of.get(element.key)
        amount = self._amounts.get((element.key, item.number)) if item else None
        published = list(self._properties(element))
        shown_elsewhere = (element.kind.value, *(text for _, text in published))
        return [
            ("Mark", element.mark),
            ("Variant", "" if element.variant in shown_elsewhere else element.variant),
            ("Length", self._notation.length(element.length_ft) if element.length_ft else ""),
            ("Volume", self._quantity(element.solid.volume_ft3 / 27, "yd3")),
            *_payment(item),
            ("Pay quantity", f"{figure(amount)} {item.unit}" if item and amount else ""),
            ("Governing check", f"{check.name}, {ratio(check)}" if check else ""),
            *published,
        ]

    def _properties(self, element: Element) -> Iterator[Fact]:
        """Yields an element's published facts, each with a readable name and in the project's units."""
        for name, value in element.properties.items():
            name_words, unit = split_unit(name)
            if isinstance(value, str | bool):
                text = value if isinstance(value, str) else "yes" if value else "no"
            else:
                text = self._property(value, unit, is_level="elevation" in name_words) if unit else figure(value)
            yield " ".join(name_words).capitalize(), text

    def _property(self, value: float, unit: str, *, is_level: bool) -> str:
        return self._notation.elevation(value) if is_level else self._quantity(value, unit)

    def _quantity(self, value: float, unit: str) -> str:
        name = self._notation.unit(unit).replace("2", "²").replace("3", "³")
        return f"{figure(self._notation.value(value, unit))} {name}"

    def _rods(self, lines: Array, diameter_in: float) -> dict[str, Any]:
        """Packs the centrelines of bars or strands, and returns the entries that describe them."""
        self._pack(self._steps(lines))
        return {"rods": list(lines.shape[:2]), "radius_ft": round(diameter_in / 24, 5)}

    def _steps(self, points: Array) -> np.ndarray:
        return np.rint((points - self._origin) / STEP_FT)

    def _pack(self, rows: np.ndarray) -> None:
        """Appends rows to the geometry, each as its difference from the one before."""
        self.blocks.append(np.diff(rows, axis=0, prepend=0).astype("<i4").tobytes())


def _payment(item: PayItem | None) -> list[Fact]:
    return [("Pay item", f"{item.number} {item.description}")] if item else []
