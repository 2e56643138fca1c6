"""A sheet as an SVG element, for the review page."""

from html import escape

import numpy as np

from spanwright.drafting import lettering
from spanwright.drafting.kit import LINETYPES
from spanwright.drafting.sheet import Sheet
from spanwright.geometry import segments
from spanwright.geometry.frame import Array

_UNITS = 400  # to the inch, so that whole numbers are exact enough


def sheet_svg(sheet: Sheet) -> str:
    """The markup of an `<svg>` element that shows the whole sheet."""
    ink, paper = sheet.ink, sheet.kit.paper

    def in_svg_units(points: Array) -> Array:
        return np.rint((points * (1, -1) + (0, paper.height)) * _UNITS).astype(int)

    def numbers(points: Array) -> list[float]:
        return in_svg_units(points).ravel().tolist()

    def path(lines: Array) -> str:
        points, opens = segments.strung(lines)
        return segments.spelled(in_svg_units(points), opens, "M%d %d", " %d %d")

    parts = []
    for role, lines in ink.layers():
        layer = sheet.kit.layers[role]
        dashes = " ".join(f"{length * _UNITS:.0f}" for length in LINETYPES[layer.linetype]) or "none"
        data = path(lines)
        parts.append(
            f'<path stroke-width="{layer.weight_mm / 25.4 * _UNITS:.1f}" stroke-dasharray="{dashes}" d="{data}"/>'
        )
    for _, centres, radius in ink.dots:
        data = "M{} {}h0" * len(centres)
        parts.append(f'<path stroke-width="{2 * radius * _UNITS:.1f}" d="{data.format(*numbers(centres))}"/>')
    parts.append(f'<g stroke="none" fill="#000"><path d="{path(ink.fill_edges())}"/>')
    for text in ink.texts:
        x, y = round(text.x * _UNITS), round((paper.height - text.y) * _UNITS)
        turned = f' transform="rotate({-text.angle_deg:.1f} {x} {y})"' if text.angle_deg else ""
        bold = ' font-weight="bold"' if text.bold else ""
        parts.append(
            f'<text x="{x - text.align * text.width * _UNITS:.0f}" y="{y}" textLength="{text.width * _UNITS:.0f}" '
            f'font-size="{text.height / lettering.CAP_HEIGHT * _UNITS:.0f}" lengthAdjust="spacingAndGlyphs"'
            f"{turned}{bold}>{escape(text.text)}</text>"
        )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {paper.width * _UNITS:.0f} {paper.height * _UNITS:.0f}" '
        'fill="none" stroke="#000" stroke-linecap="round" stroke-linejoin="round" '
        f'font-family="Arial,Helvetica,sans-serif">{"".join(parts)}</g></svg>'
    )
