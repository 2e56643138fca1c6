"""What makes the boxes of a span one deck: grouted keys, tendons, and the topping over their camber."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from spanwright.calc.superstructures.adjacent_box.result import BoxResult
from spanwright.design.fields import resolved
from spanwright.detail.deck import DeckUnit
from spanwright.detail.deck_rules import DeckRules
from spanwright.detail.superstructures.adjacent_box.box import BoxBeam
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.frame import Array
from spanwright.geometry.solid import loft
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Measure, Substance
from spanwright.model.reinforcement import StrandKind, StrandSet
from spanwright.model.structure import Assembly

_BUNDLE_IN = 0.5  # radius of the circle on which the strands of a tendon lie


def shear_keys(rules: DeckRules, boxes: Sequence[BoxBeam]) -> Iterator[Element]:
    """Grout for the whole depth of each joint."""
    across, height = np.array([point for point in boxes[0].section.outline_in if point[0] > 0]).T
    for left, right in pairwise(boxes):
        x, line = left.rings_ft[0][:, None], left.line
        sides = left.points(x, -across, height), right.points(x, across[::-1], height[::-1])
        yield Element(
            key=f"span-{line.span + 1}/key-{line.index + 1}",
            name=f"Span {line.span + 1} shear key {line.index + 1}",
            kind=Kind.SHEAR_KEY,
            part=SUPERSTRUCTURE,
            solid=loft(np.concatenate(sides, axis=1)),
            material=Material(Substance.CONCRETE, rules.standard.quantity("box.grout_fc", "ksi")),
            frame=line.frame,
            work="shear-key",
            length_ft=left.element.length_ft,
            span=line.span,
        )


def fill(rules: DeckRules, unit: DeckUnit, boxes: Sequence[BoxBeam], edge_drop_in: float) -> Element | None:
    """From the tops of the boxes up to a topping of even thickness, with which it is cast."""
    x, half, depth = boxes[0].rings_ft[0][:, None], boxes[0].section.top_width_in / 2, boxes[0].section.depth_in
    under = np.concatenate([box.points(x, [half, -half], depth) for box in boxes], axis=1)
    edges = np.array(rules.layout.edges_ft)
    if edge_drop_in:
        reach = 12 * float(rules.layout.locate(boxes[0].line.frame.origin)[1] - edges[0])
        left, right = (
            boxes[0].points(x, [reach, half], depth - edge_drop_in),
            boxes[-1].points(x, [-half, -reach], depth - edge_drop_in),
        )
        under = np.concatenate([left, under, right], axis=1)
    over = np.delete(under, [1, -2] if edge_drop_in else [], axis=1)
    topping = unit.layer(unit.planes, (0.0, rules.thickness_ft), (edges[0] - 1, edges[1] + 1))
    over[..., 2] = np.maximum(rules.layout.deck_over(over) - rules.thickness_ft / 2, over[..., 2] + 0.01)
    solid, span = loft(np.concatenate([under, over[:, ::-1]], axis=1)) - topping, boxes[0].line.span
    if solid.is_empty:
        return None
    return rules.haunch(f"span-{span + 1}", f"Span {span + 1} topping over camber", solid, boxes[0].line.frame, span)


def duct_line(boxes: Sequence[BoxBeam], from_end_ft: float) -> Array:
    """The left fascia, each joint and the right fascia. At a joint it is between the mid-depths of the two boxes."""
    x, section = from_end_ft + boxes[0].ends_ft[0], boxes[0].section
    middles = np.array([box.points(x, 0.0, section.depth_in / 2) for box in boxes])
    left, right = (
        box.points(x, side * section.bottom_width_in / 2, section.depth_in / 2)
        for box, side in ((boxes[0], 1), (boxes[-1], -1))
    )
    return np.vstack([left, (middles[1:] + middles[:-1]) / 2, right])


def add_tendons(rules: DeckRules, result: BoxResult, boxes: Sequence[BoxBeam], into: Assembly) -> None:
    spec, line = result.spec.tendons, boxes[0].line
    count, pocket_ft = resolved(spec.strands), rules.standard.quantity("box.tendons.pocket", "ft")
    turn = 2 * np.pi * np.arange(count)[:, None] / count
    bundle = _BUNDLE_IN / 12 * (count > 1) * (np.sin(turn) * line.frame.axes[0] + np.cos(turn) * line.frame.axes[2])
    for number, at in enumerate(result.tendons_ft[line.span].tolist(), 1):
        path = duct_line(boxes, at)
        length_ft = float(leg_lengths(path).sum())
        for end, inner in ((0, 1), (-1, -2)):
            path[end] += (path[inner] - path[end]) * pocket_ft / np.linalg.norm(path[inner] - path[end])
        key, name = f"span-{line.span + 1}/tendon-{number}", f"Span {line.span + 1} tendon {number}"
        tendon = StrandSet(
            key=key,
            part=SUPERSTRUCTURE,
            host=boxes[0].element.key,
            kind=StrandKind.TRANSVERSE,
            diameter_in=resolved(spec.diameter_in),
            area_in2=result.tendon_strand_in2,
            force_kip=result.tendon_force_kip / count,
            paths=path + bundle[:, None],
        )
        into.strands.append(tendon)
        rule, work = "Along the duct, from fascia to fascia", "transverse-tendon"
        into.measures.append(
            Measure(key=f"{key}/length", name=name, part=SUPERSTRUCTURE, work=work, rule=rule, length_ft=length_ft)
        )
