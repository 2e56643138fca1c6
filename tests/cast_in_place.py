"""Slab and T-beam bridges for tests."""

from functools import cache

from bridges import as_design, girder_bridge
from drawing import plan_job_of

from spanwright.calc.structures.bridge import calculate


def cast_bridge(kind, spans, *, pier="pile-bent", abutment="sill-abutment", radius=0, site=None, **superstructure):
    """`site` holds the arguments of `girder_bridge`."""
    tables = girder_bridge(spans, **{"height": 14.0, "stream": True, "width": 30} | (site or {}))
    beams = {"girders": 5, "spacing": "6.75 ft"} if kind == "t-beam" else {}
    tables["superstructure"] = {"type": kind} | beams | superstructure
    for index, support in enumerate(tables["supports"]):
        support["type"] = pier if 0 < index < len(spans) else abutment
    if radius:
        tables["alignment"]["segments"] = [
            {"length": f"{sum(spans) + 300} ft", "radius": f"{radius} ft", "turn": "left"}
        ]
        tables["roadway"]["superelevation"] = "4%"
    return tables


BUILT = {
    "slab": cast_bridge("slab", (26, 34), site={"skew": 15, "crest": 0.015}),
    "curved slab": cast_bridge("slab", (22, 28, 24), joints=[3], radius=600, site={"skew": -35, "standard": "aashto"}),
    "t-beam": cast_bridge("t-beam", (44, 62), site={"skew": 30, "grade": 0.04, "crest": 0.015}),
    "jointed t-beam": cast_bridge("t-beam", (36, 48), continuous=False, abutment="end-bent", radius=1500),
}


@cache
def calculation_of(name):
    return calculate(as_design(BUILT[name]))


@cache
def built(name):
    return plan_job_of(calculation_of(name))
