"""`spanwright envelope`."""

import json
import re

from spanwright.calc.analysis.envelope import envelope
from spanwright.cli.tables import print_table
from spanwright.errors import refusal
from spanwright.units import parse
from spanwright.units.notation import Notation

_COLUMNS = {
    "x_ft": ("x", "ft"),
    "moment_max_kipft": ("M max", "kip-ft"),
    "moment_min_kipft": ("M min", "kip-ft"),
    "shear_max_kip": ("V max", "kip"),
    "shear_min_kip": ("V min", "kip"),
}


def print_envelope(spans: str, vehicle: str, *, as_json: bool) -> None:
    """Prints one lane's moment and shear envelopes, as a table or as JSON.

    The table is in SI where the spans are given in it; the JSON is always in the units that its keys name.
    """
    columns = envelope(_spans_ft(spans), vehicle)
    if as_json:
        print(json.dumps(columns))
        return
    notation = Notation(si=parse.plain(spans).endswith("m"))
    heads = [f"{name}, {notation.unit(unit)}" for name, unit in _COLUMNS.values()]
    cells = [[notation.number(value, unit, 1) for value in columns[key]] for key, (_, unit) in _COLUMNS.items()]
    print_table(heads, list(zip(*cells, strict=True)), numeric=heads)


def _spans_ft(text: str) -> list[float]:
    try:
        return [parse.quantity(span, "ft") for span in re.split("[,;]", text) if span.strip()]
    except ValueError as cause:
        raise refusal("--spans", str(cause), "") from None
