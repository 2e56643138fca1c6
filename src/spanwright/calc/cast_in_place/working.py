"""What a checker needs to follow one strip or T-beam: its section, share of live load, moments and shears."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from spanwright.calc.analysis.effects import Effects
from spanwright.calc.cast_in_place.design_strip import DesignStrip
from spanwright.calc.exhibits import Derivation, Exhibit, Step
from spanwright.calc.lrfd.load_factors import Load
from spanwright.calc.tenth_points import tenth_point_tables
from spanwright.geometry.frame import Array

_LOADS = "DC includes the barriers. Live load is this member's share, with its dynamic allowance."


def span_exhibits(strip: DesignStrip, span: int) -> Iterator[Exhibit]:
    """The exhibits that stand before the checks of a span. Those of a slab are for one foot of its width."""
    in_span, member = strip.at.span == span, strip.member(span)
    yield _section(strip, member)
    yield from strip.derivations(span)
    moments = _by_load(strip.moment) | {"Fatigue": strip.moment.fatigue}
    shears = _by_load(strip.shear)
    tables = tenth_point_tables(
        member,
        x_ft=strip.at.x_ft[in_span],
        span_ft=strip.lengths_ft[span],
        moments_kipft={name: np.compress(in_span, values, axis=-1) for name, values in moments.items()},
        shears_kip={name: np.compress(in_span, values, axis=-1) for name, values in shears.items()},
        note=_LOADS,
    )
    for table, unit in zip(tables, ("kip-ft/ft", "klf"), strict=True):
        per_width = (*table.headings[:2], *(heading._replace(unit=unit) for heading in table.headings[2:]))
        yield table if strip.has_stirrups else replace(table, headings=per_width)


def _by_load(effects: Effects) -> dict[str, Array]:
    """The unfactored effects, by the headings of their columns."""
    return {"DC": effects.unfactored(load=Load.DC), "DW": effects.unfactored(load=Load.DW), "LL+IM": effects.live}


def _section(strip: DesignStrip, member: str) -> Derivation:
    """The list of a member's section properties and dead loads."""
    section, (centroid_in, inertia_in4), load = (
        strip.section,
        strip.section.gross,
        "klf" if strip.has_stirrups else "ksf",
    )
    flange = (
        Step("Flange width", section.flange_in, "in", "LRFD 4.6.2.6.1"),
        Step("Flange depth", section.flange_depth_in, "in"),
    )
    diaphragm = Step("Each diaphragm in the span", strip.diaphragm_kip, "kip")
    steps = (
        Step("Depth, less the sacrificial layer", section.h_in, "in"),
        Step("Stem width" if strip.has_stirrups else "Width", section.web_in, "in"),
        *(flange if strip.has_stirrups else ()),
        Step("Centroid above the soffit", centroid_in, "in"),
        Step("Gross moment of inertia", inertia_in4, "in4"),
        Step("Section modulus, bottom", section.modulus_in3(1), "in3"),
        Step("Section modulus, top", section.modulus_in3(-1), "in3"),
        Step("Modular ratio, n", strip.n, ""),
        Step("Own weight", strip.self_weight_klf, load),
        Step("Barriers", strip.barrier_klf, load),
        Step("Future wearing surface", strip.wearing_klf, load),
        *([diaphragm] if any(strip.diaphragms) else []),
    )
    return Derivation(member=member, title="Section and dead loads", steps=steps)
