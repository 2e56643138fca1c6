"""The transverse tendons that clamp the boxes of a span together."""

from collections.abc import Sequence

import numpy as np

from spanwright.calc.superstructures.adjacent_box.result import BoxResult
from spanwright.design.fields import resolved
from spanwright.detail.deck_rules import DeckRules
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.frame import Array
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Measure
from spanwright.model.reinforcement import StrandKind, StrandSet
from spanwright.model.structure import Assembly
from spanwright.model.superstructures.boxes import BoxFacts, BoxShape, SpanTendons

_BUNDLE_IN = 0.5  # radius of the circle on which the strands of a tendon lie; a modelling choice


def duct_path(boxes: Sequence[BoxShape], from_end_ft: float) -> Array:
    """World points of a duct at the left fascia, each joint and the right fascia.

    At a fascia it is at the box's mid-depth, and at a joint halfway between the mid-depths of the two boxes.
    """
    x_ft, first, last = from_end_ft + boxes[0].ends_ft[0], boxes[0], boxes[-1]
    middles = np.array([box.points(x_ft, 0.0, box.section.depth_in / 2) for box in boxes])
    left = first.points(x_ft, first.section.bottom_width_in / 2, first.section.depth_in / 2)
    right = last.points(x_ft, -last.section.bottom_width_in / 2, last.section.depth_in / 2)
    return np.vstack([left, (middles[1:] + middles[:-1]) / 2, right])


def span_tendons(result: BoxResult, boxes: Sequence[Element]) -> SpanTendons:
    """The record of the tendons through the boxes of one span."""
    spec, shapes = result.spec.tendons, [BoxFacts.of(box).shape for box in boxes]
    ducts = [duct_path(shapes, from_end_ft) for from_end_ft in BoxFacts.of(boxes[0]).ducts_ft.tolist()]
    return SpanTendons(
        ducts=np.array(ducts),
        lengths_ft=tuple(float(leg_lengths(duct).sum()) for duct in ducts),
        strands=resolved(spec.strands),
        diameter_in=resolved(spec.diameter_in),
        force_kip=result.tendon_force_kip,
        plate_in=resolved(spec.plate_in),
    )


def add_tendons(rules: DeckRules, result: BoxResult, tendons: SpanTendons, left_box: Element, into: Assembly) -> None:
    """Adds the strands of each tendon of a span, from pocket to pocket, and the length that is paid for."""
    line, pocket_ft = BoxFacts.of(left_box).shape.line, rules.standard.quantity("box.tendons.pocket", "ft")
    turn = 2 * np.pi * np.arange(tendons.strands)[:, None] / tendons.strands
    radius_ft = _BUNDLE_IN / 12 if tendons.strands > 1 else 0.0
    bundle = radius_ft * (np.sin(turn) * line.frame.axes[0] + np.cos(turn) * line.frame.axes[2])
    for number, (duct, length_ft) in enumerate(zip(tendons.ducts, tendons.lengths_ft, strict=True), 1):
        path = duct.copy()
        for end, inner in ((0, 1), (-1, -2)):
            path[end] += (path[inner] - path[end]) * pocket_ft / np.linalg.norm(path[inner] - path[end])
        key = f"span-{line.span + 1}/tendon-{number}"
        strands = StrandSet(
            key=key,
            part=SUPERSTRUCTURE,
            host=left_box.key,
            kind=StrandKind.TRANSVERSE,
            diameter_in=tendons.diameter_in,
            area_in2=result.tendon_strand_in2,
            force_kip=tendons.force_kip / tendons.strands,
            paths=path + bundle[:, None],
        )
        length = Measure(
            key=f"{key}/length",
            name=f"Span {line.span + 1} tendon {number}",
            part=SUPERSTRUCTURE,
            work="transverse-tendon",
            rule="Along the duct, from fascia to fascia",
            length_ft=length_ft,
        )
        into.strands.append(strands)
        into.measures.append(length)
