"""A sheet as a DXF file: views full size in model space, seen through locked viewports."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from math import cos, radians, sin
from pathlib import Path
from threading import Lock
from typing import Any

import ezdxf
import numpy as np
import shapely
from ezdxf.document import Drawing
from ezdxf.lldxf.const import VSF_VIEWPORT_ZOOM_LOCKING

from spanwright.drafting.dxf_setup import STYLES, dimension_style, model_units, new_drawing, paper_units
from spanwright.drafting.ink import Dimension, Hatch, Ink, Insert, Symbol, Text, rotation
from spanwright.drafting.kit import LINETYPES, Kit
from spanwright.drafting.lettering import WIDTH_FACTOR
from spanwright.drafting.sheet import Sheet
from spanwright.geometry import segments
from spanwright.geometry.frame import Array

_VIEWPORT_MARGIN = 0.04  # inches of paper round a view, inside its viewport
_DOT = "dot"
_CONTINUOUS_DASHES = 128  # a polyline's flag: its linetype runs on round its corners
_OWN_BLOCK_AND_TEXT_PLACE = 32 | 128  # a rotated dimension's type
_FIXED_METADATA = Lock()
_BY_LAYER = 256  # DXF's colour number for an entity that takes its layer's colour


def write_dxf(sheet: Sheet, path: Path) -> None:
    """Writes one sheet. The same sheet always gives the same bytes."""
    with _repeatable():
        _drawing(sheet).saveas(path)


@contextmanager
def _repeatable() -> Iterator[None]:
    """Keeps ezdxf from stamping a file with the time and a random identifier.

    Its only switch for that is global, so one thread at a time sets it, and puts it back.
    """
    options: Any = ezdxf.options  # type: ignore[attr-defined]
    with _FIXED_METADATA:
        before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
        try:
            yield
        finally:
            options.write_fixed_meta_data_for_testing = before


def _drawing(sheet: Sheet) -> Drawing:
    """The DXF document of a sheet: title block and tables in paper space, and scaled views in model space."""
    kit = sheet.kit
    document, layout = new_drawing(kit)
    paper = paper_units(kit)
    _Pen(document, kit, layout, paper, np.zeros(2)).draw(sheet.frame)
    # Programs with no layouts show both spaces as one, so the views start clear of the sheet.
    left = right = kit.paper.width * paper
    top = 0.0
    for placed in sheet.panels:
        panel, corner = placed.panel, np.array([placed.x, placed.y])
        if panel.feet_per_inch is None:
            _Pen(document, kit, layout, paper, corner * paper).draw(panel.ink)
            continue
        scale, size = panel.feet_per_inch * model_units(kit), np.array([panel.width, panel.height])
        origin = np.array([right + scale / 2, 0.0])
        _Pen(document, kit, document.modelspace(), scale, origin).draw(panel.ink)
        window = size + 2 * _VIEWPORT_MARGIN
        viewport = layout.add_viewport(
            center=tuple((corner + size / 2) * paper),
            size=tuple(window * paper),
            view_center_point=tuple(origin + size / 2 * scale),
            view_height=window[1] * scale,
            dxfattribs={"layer": kit.layers["viewport"].name},
        )
        viewport.dxf.flags |= VSF_VIEWPORT_ZOOM_LOCKING
        right, top = right + (panel.width + 1) * scale, max(top, panel.height * scale)
    if scales := [placed.panel.feet_per_inch for placed in sheet.panels if placed.panel.feet_per_inch]:
        document.modelspace().reset_extents((left, 0, 0), (right, top, 0))
        document.set_modelspace_vport(max(top, (right - left) / 1.6) * 1.1, ((left + right) / 2, top / 2))
        # Some also redraw every dimension in the current style, which must then suit the smallest detail.
        document.dimstyles.get(dimension_style(document, kit, min(scales) * model_units(kit))).copy_to_header(document)
    # ezdxf would add these classes while saving, in an order that varies from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    return document


@dataclass(frozen=True, eq=False)
class _Pen:
    """Writes ink into a layout or a block, `scale` units to the inch."""

    document: Drawing
    kit: Kit
    space: Any
    scale: float
    origin: Array

    def _at(self, points: Any) -> Any:
        """Points in inches of paper as coordinates of this space."""
        return (np.asarray(points) * self.scale + self.origin).round(6).tolist()

    def _on(self, role: str) -> dict[str, Any]:
        """The DXF attributes that put an entity on the layer of this role."""
        return {"layer": self.kit.layers[role].name}

    def draw(self, ink: Ink) -> None:
        """Adds every mark of the ink as DXF entities."""
        for hatch in ink.hatches:
            self._hatch(hatch)
        for role, lines in ink.layers():
            self._lines(role, lines)
        for role, polygon in ink.fills:
            if len(polygon) == 3:
                self.space.add_solid(self._at(polygon), dxfattribs=self._on(role))
            else:
                self.space.add_hatch(color=_BY_LAYER, dxfattribs=self._on(role)).paths.add_polyline_path(
                    self._at(polygon)
                )
        for role, centres, radius in ink.dots:
            name, size = self._dot_block(), round(radius * self.scale, 6)
            for centre in self._at(centres):
                self.space.add_blockref(name, centre, dxfattribs=self._on(role) | {"xscale": size, "yscale": size})
        for text in ink.texts:
            self.space.new_entity("TEXT", self._text(text))
        for dimension in ink.dimensions:
            self._dimension(dimension)
        for insert in ink.inserts:
            self._insert(insert)

    def _lines(self, role: str, lines: Array) -> None:
        """Adds segments, with those that follow each other joined into polylines."""
        attributes = self._on(role)
        if LINETYPES[self.kit.layers[role].linetype]:
            attributes["ltscale"] = float(f"{self.scale:.6g}")
        for path in segments.chained((lines * self.scale + self.origin).round(6)):
            if len(path) == 2:
                self.space.add_line(*path, dxfattribs=attributes)
            else:
                polyline = self.space.new_entity("LWPOLYLINE", attributes | {"flags": _CONTINUOUS_DASHES})
                polyline.lwpoints.extend([(x, y, 0.0, 0.0, 0.0) for x, y in path])  # no widths, and no bulge

    def _text(self, text: Text) -> dict[str, Any]:
        """The DXF attributes of a line of lettering. Its start is given too, for programs that do not align text."""
        (x0, y0), back, turn = self.origin.tolist(), text.align * text.width, radians(text.angle_deg)
        x, y = x0 + float(text.x) * self.scale, y0 + float(text.y) * self.scale
        attributes = self._on(text.layer) | {
            "text": text.text.replace("^", "^ "),
            "insert": (round(x - back * cos(turn) * self.scale, 6), round(y - back * sin(turn) * self.scale, 6)),
            "height": round(text.height * self.scale, 6),
            "style": STYLES[text.bold],
            "width": round(WIDTH_FACTOR * text.squeeze, 4),
        }
        if text.align:
            attributes |= {"halign": round(2 * text.align), "align_point": (round(x, 6), round(y, 6))}
        if text.angle_deg:
            attributes["rotation"] = round(text.angle_deg, 4)
        return attributes

    def _dot_block(self) -> str:
        """The name of the block that draws a filled dot, which is defined on first use."""
        if _DOT not in self.document.blocks:
            ring = [(-0.5, 0, 1), (0.5, 0, 1)]
            self.document.blocks.new(_DOT).add_lwpolyline(ring, format="xyb", close=True, dxfattribs={"const_width": 1})
        return _DOT

    def _hatch(self, hatch: Hatch) -> None:
        parts = [part for part in shapely.get_parts(hatch.region) if part.area > 1e-6]
        if not parts:
            return
        definition = [
            [
                family.angle,
                tuple(self._at(family.origin)),
                tuple((np.array(family.step) @ rotation(family.angle) * self.scale).tolist()),
                [family.dash * self.scale, (family.dash - family.period) * self.scale] if family.period else [],
            ]
            for family in self.kit.hatches[hatch.pattern]
        ]
        entity = self.space.add_hatch(dxfattribs=self._on("hatch"))
        entity.set_pattern_fill(hatch.pattern.upper(), color=_BY_LAYER, style=0, pattern_type=2, definition=definition)
        for part in parts:
            for index, ring in enumerate(shapely.get_rings(part)):
                entity.paths.add_polyline_path(self._at(shapely.get_coordinates(ring)[:-1]), flags=0 if index else 1)

    def _block(self, symbol: Symbol) -> str:
        """The name of a symbol's block, which is defined on first use."""
        name = re.sub(r"[^\w-]", "_", symbol.name)
        if name not in self.document.blocks:
            pen = _Pen(self.document, self.kit, self.document.blocks.new(name), 1.0, np.zeros(2))
            pen.draw(symbol.ink)
            for tag, place in symbol.fields.items():
                values = pen._text(replace(place, text="")) | {"prompt": tag}
                pen.space.add_attdef(tag, values.pop("insert"), values.pop("text"), dxfattribs=values)
        return name

    def _insert(self, insert: Insert) -> None:
        placing = {"xscale": self.scale, "yscale": self.scale, "rotation": round(insert.angle_deg, 4)}
        reference = self.space.add_blockref(
            self._block(insert.symbol), self._at((insert.x, insert.y)), dxfattribs=self._on(insert.layer) | placing
        )
        for tag, text in insert.attributes.items():
            values = self._text(text)
            reference.add_attrib(tag, values.pop("text"), values.pop("insert"), dxfattribs=values)

    def _dimension(self, dimension: Dimension) -> None:
        """Adds a rotated dimension, whose block holds the same marks as the PDF."""
        block = self.document.blocks.new_anonymous_block("D")
        _Pen(self.document, self.kit, block, self.scale, self.origin).draw(dimension.ink)
        first, second, on_line, text_middle = self._at(dimension.points)
        attributes = {
            "geometry": block.name,
            "dimstyle": dimension_style(self.document, self.kit, self.scale),
            "dimtype": _OWN_BLOCK_AND_TEXT_PLACE,
            "defpoint": on_line,
            "defpoint2": first,
            "defpoint3": second,
            "text_midpoint": text_middle,
            "angle": dimension.angle_deg,
            "text": re.sub(r"([\\{}])", r"\\\1", dimension.text).replace("^", "^ ").replace("\n", "\\X"),
        }
        self.space.new_entity(
            "DIMENSION", self._on("dimension" if dimension.to_scale else "dimension-nts") | attributes
        )
