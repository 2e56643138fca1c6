"""Reads a symbol or a title block from a DXF file."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from spanwright.drafting.ink import Ink, Symbol, Text, rotation
from spanwright.drafting.lettering import PITCH, WIDTH_FACTOR
from spanwright.geometry.frame import Array

AREA_LAYER = "DRAWING-AREA"
_ALIGN = {1: 0.5, 2: 1.0, 4: 0.5}  # a text's alignment, by DXF's code for centred, right and middle
_DROP = {2: 0.5, 3: 1.0}  # how far the baseline is below the alignment point, in text heights, by DXF's code


def read_symbol(
    path: Path, layer: str, scale: float = 1.0, shift: tuple[float, float] = (0, 0)
) -> tuple[Symbol, Array]:
    """Reads a DXF file as a symbol, and also returns the points on its drawing-area layer.

    Marks on a layer with HEAVY in its name go to `<layer>-heavy`. Raises `ValueError` for an unreadable file.
    """
    return _read(path, path.stat().st_mtime_ns, layer, scale, shift)


@lru_cache(maxsize=64)
def _read(path: Path, _modified: int, layer: str, scale: float, shift: tuple[float, float]) -> tuple[Symbol, Array]:
    """The cached work of `read_symbol`.

    The time of modification is an argument so that an edited file is read again.
    """
    ink, fields, area = Ink(), {}, [np.zeros((0, 2))]
    for entity in _entities(path):
        kind, source_layer = entity.dxftype(), entity.dxf.layer.upper()
        if kind in ("TEXT", "ATTDEF", "ATTRIB", "MTEXT"):
            texts = [
                replace(
                    text, x=text.x * scale, y=text.y * scale, height=text.height * scale, bold="HEAVY" in source_layer
                ).moved(*shift)
                for text in _texts(entity)
            ]
            if kind in ("ATTDEF", "ATTRIB"):
                fields[entity.dxf.tag.upper()] = texts[0]
            else:
                ink.texts += [text for text in texts if text.text.strip()]
            continue
        for outline in _outlines(entity):
            points = outline * scale + shift
            if source_layer == AREA_LAYER:
                area.append(points)
            elif kind == "SOLID" or (kind == "HATCH" and entity.dxf.solid_fill):
                ink.fills.append((layer, points))
            else:
                ink.line(points, f"{layer}-heavy" if "HEAVY" in source_layer else layer)
    return Symbol(path.stem, ink, fields), np.concatenate(area)


def _entities(path: Path) -> tuple[Any, ...]:
    """The entities of the file's fullest layout, with blocks exploded."""
    from ezdxf import recover
    from ezdxf.disassemble import recursive_decompose
    from ezdxf.lldxf.const import DXFError

    try:
        document, _ = recover.readfile(path)
    except (DXFError, UnicodeError, StopIteration) as cause:
        raise ValueError("It is not a DXF file that can be read.") from cause
    fullest = max(document.layouts, key=len)
    return tuple(recursive_decompose(fullest))


def _outlines(entity: Any) -> Iterator[Array]:
    """Yields the polylines that trace an entity; none for a kind that is not drawn."""
    from ezdxf.path import make_path

    if entity.dxftype() in ("LINE", "LWPOLYLINE", "POLYLINE", "CIRCLE", "ARC", "ELLIPSE", "SPLINE", "SOLID", "HATCH"):
        for part in make_path(entity).sub_paths():
            points = np.array([(point.x, point.y) for point in part.flattening(1.0, segments=8)]).reshape(-1, 2)
            if len(points) > 1:
                yield points


def _texts(entity: Any) -> list[Text]:
    """The lines of lettering of a text entity."""
    if entity.dxftype() == "MTEXT":
        lines, height, angle = entity.plain_text(split=True), entity.dxf.char_height, entity.get_rotation()
        row, column = divmod(entity.dxf.attachment_point - 1, 3)
        first = row / 2 * (1 + PITCH * (len(lines) - 1)) - 1
        at, align = entity.dxf.insert, column / 2
    else:
        lines, height, angle = [entity.plain_text()], entity.dxf.height, entity.dxf.rotation
        first = -0.5 if entity.dxf.halign == 4 else -_DROP.get(entity.dxf.valign, 0.0)
        at, align = entity.get_placement()[1], _ALIGN.get(entity.dxf.halign, 0.0)
    squeeze = entity.dxf.get("width", 1.0) / WIDTH_FACTOR if entity.dxftype() != "MTEXT" else 1.0
    texts = []
    for index, line in enumerate(lines):
        x, y = np.array([0.0, (first - index * PITCH) * height]) @ rotation(angle) + (at.x, at.y)
        texts.append(Text(float(x), float(y), line, height, align, angle, squeeze=min(1.0, squeeze)))
    return texts
