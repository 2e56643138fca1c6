"""Elastomeric bearings."""

from collections.abc import Callable, Sequence

import numpy as np

from spanwright.calc.results import Seat
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.girder_lines import GirderLine
from spanwright.geometry.solid import loft
from spanwright.model.bearings import BearingFacts
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance

_THINNEST_FT = 0.005  # of the solid at any corner, so that a steep soffit cannot turn it inside out


def bearing_marks(bearings: Sequence[Bearing]) -> dict[tuple[int, int], str]:
    """The mark of the pads at each span and end, both from 0. Pads that are made alike share a mark."""
    marks: dict[str, str] = {}
    return {
        (pad.span - 1, int(pad.end == "end")): marks.setdefault(
            pad.model_dump_json(exclude={"span", "end", "fixity"}), f"B{len(marks) + 1}"
        )
        for pad in bearings
    }


def bearing(
    spec: Bearing,
    seat: Seat,
    line: GirderLine,
    soffit: Callable[[Array], Array],
    mark: str,
    *,
    square_to: Frame | None = None,
) -> Element:
    """A pad, square to its girder or to a support, that fills the height from the level seat to the soffit.

    `soffit` gives elevations at distances along the girder. The anchorage cuts any steel plates out of this solid.
    """
    end = int(spec.end == "end")
    length, width = resolved(spec.length_in), resolved(spec.width_in)
    centre = line.frame.moved(x=end * line.span_ft)
    frame = Frame(centre.origin, square_to.turned("y", "-x").axes) if square_to else centre
    corners = frame.at(np.array([-1, 1, 1, -1]) * length / 24, np.array([-1, -1, 1, 1]) * width / 24)
    x, y, _ = line.frame.local(corners).T
    top = np.maximum(soffit(x), seat.elevation_ft + _THINNEST_FT)
    return Element(
        key=f"span-{line.span + 1}/girder-{line.index + 1}/bearing-{spec.end}",
        name=f"Span {line.span + 1} girder {line.index + 1} bearing, {spec.end}",
        kind=Kind.BEARING,
        part=SUPERSTRUCTURE,
        solid=loft([line.frame.at(x, y, seat.elevation_ft), line.frame.at(x, y, top)]),
        material=Material(Substance.ELASTOMER),
        frame=frame,
        work="bearing",
        variant="laminated" if spec.shim_in else "plain",
        area_ft2=length * width / 144,
        mark=mark,
        member=f"span {line.span + 1} {spec.end} bearings",
        span=line.span,
        support=line.span + end,
        girder=line.index,
        facts=BearingFacts(
            fixity=resolved(spec.fixity),
            length_in=length,
            width_in=width,
            height_in=spec.pad_height_in,
            method=resolved(spec.method).upper(),
            grade=float(np.diff(soffit(end * line.span_ft + np.array([-0.5, 0.5])))[0]),
            seat_elevation_ft=seat.elevation_ft,
            spec=spec,
        ),
    )
