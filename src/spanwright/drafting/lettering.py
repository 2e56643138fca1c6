"""Sizes and widths of lettering, in inches on an 11 x 17 sheet, and references that are filled in after packing."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

from reportlab.pdfbase.pdfmetrics import stringWidth

SMALLEST = 0.06  # heights are those of capitals
NOTE = 0.07
HEADING = 0.085
TITLE = 0.11
PITCH = 1.6  # from line to line, in heights
CAP_HEIGHT = 0.718  # of the font size, for Helvetica and Arial alike
WIDTH_FACTOR = 0.9  # all lettering is narrowed by this factor. Drafting choice
FONTS = {False: "Helvetica", True: "Helvetica-Bold"}

_REFERENCE = re.compile("\ue000([SL])(.*?)\ue001")
_UNITS = ("MPa", "kPa", "kN", "mm", "mm2", "kg", "km2", "km/h", "m/s", "m3/s")
_SYMBOLS = {symbol.upper(): symbol for symbol in ("f'c", "f'ci", "fy", "fpu", *_UNITS)}
_SYMBOL = re.compile(
    rf"(?<![\w'])(?:{'|'.join(_SYMBOLS)})(?![\w'])|(?<=[\d/] )M[23]?\b|(?<=\()M[23]?(?=\))|(?<=\d)X(?=\d)"
)
_PLAIN = str.maketrans({"′": "'", "″": '"', "≤": "<=", "≥": ">=", "−": "-", "℄": "C/L", "⁄": "/", "\t": " "})
_UNSTROKED = str.maketrans("ŁłĐđ", "LlDd")  # Unicode does not take these apart


def sheet_of(key: str) -> str:
    """A placeholder for the number of the sheet that holds the view, table or topic with this key."""
    return f"\ue000S{key.encode().hex()}\ue001"


def letter_of(key: str) -> str:
    """A placeholder for the letter of the section with this key."""
    return f"\ue000L{key.encode().hex()}\ue001"


def with_fields_filled(text: str, lookup: Callable[[str, str], str]) -> str:
    """The text with each placeholder replaced by `lookup(kind, key)`. The kind is "S", sheet, or "L", letter."""
    return _REFERENCE.sub(lambda match: lookup(match[1], bytes.fromhex(match[2]).decode()), text)


@lru_cache(maxsize=20000)
def lettered(text: str) -> str:
    """A line as the plans letter it: in capitals except for symbols, and free of CAD's control codes."""
    text = _SYMBOL.sub(lambda match: _SYMBOLS.get(match[0], match[0].lower()), text.upper().translate(_PLAIN))
    text = re.sub(r"(?<=%)(?=%)|(?<=\\)(?=[UM]\+)", " ", unicodedata.normalize("NFC", text))
    return "".join(char if unicodedata.category(char) != "Cc" else " " for char in text)


def plottable(text: str) -> str:
    """The text with each letter that the PDF's font lacks replaced by the nearest that it has, or by "?"."""
    if text.isascii():
        return text
    near = (char if char.encode("cp1252", "ignore") else unicodedata.normalize("NFKD", char)[0] for char in text)
    return "".join(near).translate(_UNSTROKED).encode("cp1252", "replace").decode("cp1252")


def _unit_width(text: str, bold: bool) -> float:
    """The width of a line whose capitals are 1 high, with each placeholder at its widest."""
    widest = with_fields_filled(text, lambda kind, _: "00" if kind == "S" else "W")
    return float(stringWidth(plottable(widest), FONTS[bold], 1 / CAP_HEIGHT))


@lru_cache(maxsize=20000)
def width(text: str, height: float = NOTE, *, bold: bool = False) -> float:
    """The length of a line of lettering of this height."""
    return _unit_width(lettered(text), bold) * height * WIDTH_FACTOR


def wrapped(text: str, max_width: float, height: float = NOTE, *, bold: bool = False) -> list[str]:
    """Breaks a text into lines no wider than `max_width`. Its line breaks are kept, and an overlong word is divided."""
    lines = []
    for paragraph in text.split("\n"):
        if width(paragraph, height, bold=bold) <= max_width + 1e-9:
            lines.append(paragraph)
            continue
        line = ""
        for word in paragraph.split():
            if line and width(f"{line} {word}", height, bold=bold) > max_width:
                lines.append(line)
                line = ""
            line = f"{line} {word}".strip()
            while width(line, height, bold=bold) > max(max_width, 1.0) and "\ue000" not in line:
                fits = max(n for n in range(len(line)) if width(line[:n], height, bold=bold) <= max(max_width, 1.0))
                lines.append(line[:fits])
                line = line[fits:]
        lines.append(line)
    return lines
