"""Live load envelopes of a prismatic continuous beam, for one lane."""

from collections.abc import Sequence

import numpy as np

from spanwright.calc.analysis.beam import Beam
from spanwright.calc.analysis.live_load import axle_effect, hl93, negative_moment_region
from spanwright.calc.analysis.vehicles import FATIGUE_TRUCK, TANDEM, TRUCK, AxleTrain, vehicle_of, vehicle_rules
from spanwright.design.road import MAX_SPANS
from spanwright.errors import refusal, suggest
from spanwright.standards.sections import catalog_key
from spanwright.standards.standard import shipped_names, shipped_rules

_DIVISIONS = 20
_SPAN_RANGE_FT = (5.0, 1000.0)
_LONGEST_FT = 12_000.0


def envelope(spans_ft: Sequence[float], vehicle: str) -> dict[str, list[float]]:
    """The envelopes of moment and shear at the twentieth points, for the vehicle of this name.

    At a pier the shears are the extremes of its two sides.
    """
    _refuse_bad_spans(spans_ft)
    axles = None if catalog_key(vehicle) == "hl93" else _static_vehicle(vehicle)
    beam = Beam(spans_ft)
    at = beam.sections(np.linspace(0, 1, _DIVISIONS + 1))
    moment, shear = beam.influence(at)
    point = np.arange(len(at.span)) - at.span
    result = {"x_ft": beam.distance_ft(at)[np.unique(point, return_index=True)[1]]}
    for name, line, sign in (
        ("moment_max_kipft", moment, 1),
        ("moment_min_kipft", moment, -1),
        ("shear_max_kip", shear, 1),
        ("shear_min_kip", shear, -1),
    ):
        pair = negative_moment_region(beam, at) & (name == "moment_min_kipft")
        values = axle_effect(line, axles, sign)[0] if axles else hl93(line, sign, pair=pair).total
        extremes = np.zeros(point[-1] + 1)
        np.maximum.at(extremes, point, sign * values)
        result[name] = sign * extremes
    return {name: (values.round(4) + 0.0).tolist() for name, values in result.items()}


def _refuse_bad_spans(spans_ft: Sequence[float]) -> None:
    low, high = _SPAN_RANGE_FT
    if not 1 <= len(spans_ft) <= MAX_SPANS:
        raise refusal("spans", f"There are {len(spans_ft)} spans.", f"Give 1 to {MAX_SPANS}.")
    if not all(low <= span <= high for span in spans_ft) or sum(spans_ft) > _LONGEST_FT:
        remedy = f"Give spans of {low:g} to {high:g} ft, and at most {_LONGEST_FT:,.0f} ft in all."
        raise refusal("spans", "A length is out of range.", remedy)


def _static_vehicle(name: str) -> AxleTrain:
    """The design vehicle or the vehicle of a shipped standard that has this name."""
    known = {"truck": TRUCK, "tandem": TANDEM, "fatigue": FATIGUE_TRUCK}
    for standard in shipped_names():
        rules = vehicle_rules(shipped_rules(standard)).values()
        known |= {rule.key.split(".", 1)[1]: vehicle_of(rule) for rule in rules}
    for key, vehicle in known.items():
        if catalog_key(key) == catalog_key(name):
            return vehicle
    raise refusal("vehicle", f'There is no vehicle "{name}".', suggest(name, ["hl93", *known]))
