"""Reads a finished sheet as a checker would, for lettering that cannot be read."""

from collections.abc import Iterator

import numpy as np
import shapely

from spanwright.drafting.ink import outlines
from spanwright.drafting.lettering import SMALLEST, plottable
from spanwright.drafting.sheet import Sheet

_TOUCH = 0.006  # lettering may be grazed by this much


def _loses_accents(text: str) -> bool:
    """Whether the PDF's font would plot any letter of the text without its accent."""
    return any(
        letter.isalpha() and plotted not in (letter, "?") for letter, plotted in zip(text, plottable(text), strict=True)
    )


def faults(sheet: Sheet) -> Iterator[str]:
    """Yields a sentence for each text on a sheet that cannot be read, and for each panel that overruns the border."""
    texts, paper = sheet.ink.texts, sheet.kit.paper
    corners = outlines(texts, -_TOUCH)
    shapes = shapely.polygons(corners)
    tree = shapely.STRtree(shapes)
    first, second = tree.query(shapes, "intersects")
    lines = sheet.ink.lines()
    line, near = tree.query(shapely.linestrings(lines))
    crossed = near[shapely.intersects(shapely.linestrings(lines[line]), shapes[near])]
    found = {
        "overlaps other lettering": first[first < second],
        "has a line through it": np.unique(crossed),
        "is off the sheet": np.flatnonzero(((corners < 0) | (corners > (paper.width, paper.height))).any(axis=(1, 2))),
        "is too small": [index for index, text in enumerate(texts) if text.height < SMALLEST - 1e-9],
        "has letters that the PDF's font lacks, which plot as ?": [
            index for index, text in enumerate(texts) if plottable(text.text).count("?") > text.text.count("?")
        ],
        "has accents that the PDF's font lacks, which only the DXF keeps": [
            index for index, text in enumerate(texts) if _loses_accents(text.text)
        ],
        "refers to a view that is not in the set": [index for index, text in enumerate(texts) if "??" in text.text],
    }
    for fault, indices in found.items():
        for index in indices:
            yield f'Sheet {sheet.number}: "{texts[index].text}" {fault}.'
    x0, y0, x1, y1 = sheet.kit.area
    for placed in sheet.panels:
        if placed.panel.width > x1 - x0 + 1e-6 or placed.panel.height > y1 - y0 + 1e-6:
            yield f"Sheet {sheet.number}: a view or table runs past the border."
