"""The drafting files in use: border, symbols, layers and hatches, shipped or the office's own."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from spanwright.drafting.blocks import AREA_LAYER, read_symbol
from spanwright.drafting.hatching import Family
from spanwright.drafting.ink import Insert, Symbol
from spanwright.drafting.scales import Paper, Scale, standard_scales
from spanwright.errors import refusal, suggest
from spanwright.geometry.segments import Bounds

# The lengths of dashes and gaps, in inches of paper
LINETYPES = {"CONTINUOUS": (), "HIDDEN": (0.06, 0.035), "CENTER": (0.3, 0.04, 0.04, 0.04), "DASHED": (0.12, 0.05)}
_MARGIN = 0.25  # inches of paper left round a border that is scaled to fit
_MIN_BORDER_FILL = 0.7  # a border that spans less of the sheet, both ways, was drawn for another size
_MIN_DRAWING_AREA = 0.6  # of the sheet's width and of its height


def shipped(name: str) -> Path:
    """The `symbols` or `sheets` folder: inside the installed package, or at the top of a checkout."""
    package = Path(__file__).parent.parent
    return package / name if (package / name).is_dir() else package.parent.parent / name


@dataclass(frozen=True)
class Layer:
    """A CAD layer, and how its lines plot."""

    name: str
    color: int
    weight_mm: float
    linetype: str = "CONTINUOUS"


@dataclass(frozen=True, eq=False)
class Kit:
    """Everything that sheets are drawn with: paper, scales, border, layers, hatches and symbols."""

    paper: Paper
    si: bool
    scales: tuple[Scale, ...]
    border: Symbol
    area: Bounds
    layers: Mapping[str, Layer]
    hatches: Mapping[str, tuple[Family, ...]]
    symbol_folder: Path | None
    _symbols: dict[str, Symbol] = field(default_factory=dict)

    def symbol(self, name: str) -> Symbol:
        """The symbol of this name: the office's if it has one, or else the shipped one."""
        if name not in self._symbols:
            office_file = self.symbol_folder and self.symbol_folder / f"{name}.dxf"
            path = office_file if office_file and office_file.is_file() else shipped("symbols") / f"{name}.dxf"
            self._symbols[name] = _read(path, "plans.symbols", "symbol")[0]
        return self._symbols[name]

    def insert(self, name: str, x: float, y: float, angle_deg: float = 0.0, **values: str) -> Insert:
        """A symbol placed at a point, with `values` in the attributes of the same names."""
        symbol = self.symbol(name)
        fields = {tag: text for tag, text in symbol.fields.items() if values.get(tag.lower())}
        attributes = {tag: replace(text.moved(x, y), text=values[tag.lower()]) for tag, text in fields.items()}
        return Insert(symbol, x, y, angle_deg, attributes)


def load_kit(
    paper: Paper,
    *,
    si: bool = False,
    title_block: Path | None = None,
    symbols: Path | None = None,
    layers: Mapping[str, Any] | None = None,
) -> Kit:
    """Reads the drafting files, with any of the office's in place of the shipped ones.

    `layers` is the office's layer table, as read from its TOML file.
    """
    if symbols and not symbols.is_dir():
        raise refusal("plans.symbols", f"There is no folder {symbols}.", "Give its path from the design file.")
    patterns = tomllib.loads((shipped("sheets") / "hatches.toml").read_text(encoding="utf-8"))
    border, area = _border(title_block or shipped("sheets") / f"{paper.border}.dxf", paper)
    hatches = {name: tuple(Family(**family) for family in families) for name, families in patterns.items()}
    return Kit(paper, si, standard_scales(paper, si=si), border, area, _layers(layers or {}), hatches, symbols)


def _read(path: Path, key: str, layer: str, *placement: Any) -> tuple[Symbol, np.ndarray]:
    try:
        return read_symbol(path, layer, *placement)
    except OSError as cause:
        raise refusal(
            key, f"{path} cannot be opened: {cause.strerror or cause}.", "Give a DXF file's path from the design file."
        ) from None
    except ValueError as cause:
        raise refusal(key, f"{path}: {cause}", "Save it from CAD as an ASCII DXF.") from None


def _border(path: Path, paper: Paper) -> tuple[Symbol, Bounds]:
    """Reads a border, and returns it with the bounds of its drawing area.

    One drawn in other units or for another sheet size is scaled to fit, and centred.
    """
    key = "plans.title_block"
    symbol, area = _read(path, key, "border")
    if not len(area) or not np.ptp(area, axis=0).all():
        remedy = f"Draw a rectangle on the layer {AREA_LAYER} round the space that views may fill."
        raise refusal(key, f"{path} does not mark its drawing area.", remedy)
    extent = np.vstack([np.reshape(symbol.ink.bounds(), (2, 2)), area])
    low, high, size = extent.min(axis=0), extent.max(axis=0), np.array([paper.width, paper.height])
    if (low < 0).any() or (high > size).any() or ((high - low) < _MIN_BORDER_FILL * size).all():
        scale = float(((size - 2 * _MARGIN) / (high - low)).min())
        symbol, area = _read(path, key, "border", scale, tuple(size / 2 - (low + high) / 2 * scale))
    (x0, y0), (x1, y1) = area.min(axis=0).tolist(), area.max(axis=0).tolist()
    if x1 - x0 < _MIN_DRAWING_AREA * paper.width or y1 - y0 < _MIN_DRAWING_AREA * paper.height:
        raise refusal(key, f"The drawing area of {path} is too small.", "Give it at least 60% of the sheet each way.")
    return replace(symbol, name="title-block"), (x0, y0, x1, y1)


def _layers(overrides: Mapping[str, Any]) -> dict[str, Layer]:
    """The shipped layers by role, with the office's changes applied."""
    table = tomllib.loads((shipped("sheets") / "layers.toml").read_text(encoding="utf-8"))
    for role, entry in overrides.items():
        if role not in table:
            raise refusal("plans.layers", f'There is no layer role "{role}".', suggest(role, table))
        if not isinstance(entry, dict) or not all(_is_valid(name, value) for name, value in entry.items()):
            remedy = (
                "Give any of: name (letters, digits, - and _), color (1 to 255), weight_mm (0 to 2), "
                f"linetype ({', '.join(LINETYPES)})."
            )
            raise refusal("plans.layers", f'The entry for "{role}" cannot be used.', remedy)
        table[role] |= entry
    return {role: Layer(**entry) for role, entry in table.items()}


def _is_valid(name: str, value: Any) -> bool:
    """Whether a value is allowed for this property of a layer."""
    match name:
        case "name":
            return isinstance(value, str) and value != "0" and bool(re.fullmatch(r"[\w -]{1,200}", value))
        case "color":
            return isinstance(value, int) and 1 <= value <= 255
        case "weight_mm":
            return isinstance(value, int | float) and 0 <= value <= 2
    return name == "linetype" and isinstance(value, str) and value in LINETYPES
