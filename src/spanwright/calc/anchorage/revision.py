"""What the anchorages ask of the superstructure when its pads, or its boxes' ends, prove too small for their forces."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import cast

from spanwright.calc.anchorage import pads
from spanwright.calc.anchorage.forces import AnchorageForces
from spanwright.calc.anchorage.result import DesignedAnchorage
from spanwright.calc.bearings.pad import MIN_SIDE_OVER_HEIGHT
from spanwright.calc.results import AnchorageResult
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.design.schema import Design

_MARGIN = 1.1  # on the thickness of a pad that is thickened, since the forces are then shared out anew


def wanted_pads(forces: AnchorageForces) -> Iterator[Bearing]:
    """What to ask of each expansion pad that shears too far or slips, best first: more layers, or anchorage."""
    for pad in forces.line.expansion_pads:
        spec, shear, slip = pad.spec, pads.shear_check(forces, pad), pads.slip_check(forces, pad)
        unstated, slips = Bearing(span=spec.span, end=spec.end), not (spec.anchored or slip.ok)
        if shear.ok and not slips:
            continue
        ratio = slip.ratio if shear.ok else shear.ratio
        layers = resolved(spec.layers) + ceil((_MARGIN * ratio - 1) * shear.capacity / resolved(spec.layer_in))
        if spec.shim_in and (not shear.ok or _is_stable(spec.replace(layers=layers))):
            yield unstated.replace(layers=layers, layer_in=spec.layer_in)
        if slips:
            yield unstated.replace(anchored=True)


def _is_stable(pad: Bearing) -> bool:
    return MIN_SIDE_OVER_HEIGHT * pad.pad_height_in <= resolved(pad.length_in)


def with_wanted_pads(given: Design, tried: Design, anchorages: Sequence[AnchorageResult]) -> Design:
    """The design `tried`, with the pads and box ends that its anchorages ask for. What `given` states is kept."""
    designed = cast(Sequence[DesignedAnchorage], anchorages)
    if ends_in := [anchorage.wanted_end_in for anchorage in designed if anchorage.wanted_end_in]:
        tried = tried.replace(superstructure=tried.superstructure.with_defaults(end_to_bearing_in=max(ends_in)))
    stated = {(pad.span, pad.end): pad for pad in given.superstructure.bearings}
    asked = {(pad.span, pad.end): pad for pad in tried.superstructure.bearings}
    changed = {}
    for pad in (pad for anchorage in designed for pad in anchorage.wanted_pads):
        place = (pad.span, pad.end)
        is_stated = getattr(stated.get(place), "layers" if pad.layers else "anchored", None) is not None
        if not is_stated and place not in changed:
            changed[place] = asked.get(place, pad).replace(**{key: value for key, value in pad if value is not None})
    bearings = tuple({**asked, **changed}.values())
    return tried.replace(superstructure=tried.superstructure.replace(bearings=bearings)) if changed else tried
