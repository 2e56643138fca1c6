"""Tables of the unfactored moments and shears on a member, at the tenth points of one span."""

from collections.abc import Mapping

import numpy as np

from spanwright.calc.exhibits import Heading, Tabulation
from spanwright.geometry.frame import Array

TENTHS = np.linspace(0.0, 1.0, 11)


def tenth_point_tables(
    member: str,
    *,
    x_ft: Array,
    span_ft: float,
    moments_kipft: Mapping[str, Array],
    shears_kip: Mapping[str, Array],
    of: str = "",
    note: str = "",
) -> tuple[Tabulation, Tabulation]:
    """A table of moments and one of shears, with a column for each load: ten at the most.

    Each load is known at `x_ft`, which rises from the span's first bearing, and is linear between. A load with two rows
    is an envelope, greatest then least, and takes two columns. `of` ends the titles: "span 2".
    """

    def table(effect: str, unit: str, loads: Mapping[str, Array], sign: str) -> Tabulation:
        columns: dict[str, Array] = {}
        for name, values in loads.items():
            columns |= {f"{name} max": values[0], f"{name} min": values[1]} if values.ndim == 2 else {name: values}
        figures = np.array(
            [span_ft * TENTHS, *(np.interp(span_ft * TENTHS, x_ft, column) for column in columns.values())]
        )
        rows = zip(TENTHS, (figures.round(6) + 0.0).T.tolist(), strict=True)
        return Tabulation(
            member=member,
            title=f"Unfactored {effect} at tenth points" + (f", {of}" if of else ""),
            headings=(Heading("Point"), Heading("x", "ft"), *(Heading(name, unit) for name in columns)),
            rows=tuple((f"{tenth:.1f}", *row) for tenth, row in rows),
            note=f"{sign} {note}".strip(),
        )

    return (
        table("moments", "kip-ft", moments_kipft, "A positive moment compresses the top."),
        table("shears", "kip", shears_kip, "Shear is positive at the start of a simple span."),
    )
