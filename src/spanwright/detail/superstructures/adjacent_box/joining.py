"""The grout and concrete that make the boxes of a span one deck: shear keys, and the topping over their camber."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from spanwright.detail.deck import DeckUnit
from spanwright.detail.deck_rules import DeckRules
from spanwright.geometry.solid import loft
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.superstructures.boxes import BoxShape

_PAST_EDGE_FT = 1.0  # of the topping that is cut from the fill, so that their sides do not coincide
_DIGITS = 9  # of a foot: overhangs that agree so far are modelled exactly alike
_LEAST_FILL_FT = 0.01  # of the solid from which the topping is cut, so that it is never inside out


def shear_keys(rules: DeckRules, boxes: Sequence[BoxShape]) -> Iterator[Element]:
    """The grout in each joint of a span, for its whole depth."""
    across, height = np.array([point for point in boxes[0].section.outline_in if point[0] > 0]).T
    for left, right in pairwise(boxes):
        x, line = left.soffit_corners_ft[0][:, None], left.line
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
            length_ft=left.result.sloped_length_ft,
            span=line.span,
        )


def topping_over_camber(
    rules: DeckRules, unit: DeckUnit, boxes: Sequence[BoxShape], edge_drop_in: float
) -> Element | None:
    """The concrete from the tops of the boxes up to a topping of even thickness; None where there is none.

    Where the topping overhangs the boxes, its underside is `edge_drop_in` below their tops.
    """
    layout, first, last = rules.layout, boxes[0], boxes[-1]
    left_ft, right_ft = layout.cross_section.prismatic("The topping of adjacent boxes").edges_ft
    x, half_in, depth_in = first.soffit_corners_ft[0][:, None], first.section.top_width_in / 2, first.section.depth_in
    under = np.concatenate([box.points(x, [half_in, -half_in], depth_in) for box in boxes], axis=1)
    over = under.copy()
    if edge_drop_in:
        left_in = 12 * float(layout.locate(first.line.frame.origin)[1] - left_ft)
        wider_on_right_ft = (right_ft - last.line.offsets_ft[0]) - (first.line.offsets_ft[0] - left_ft)
        right_in = left_in + 12 * round(wider_on_right_ft, _DIGITS)
        left = first.points(x, [left_in, half_in], depth_in - edge_drop_in)
        right = last.points(x, [-half_in, -right_in], depth_in - edge_drop_in)
        over = np.concatenate([left[:, :1], under, right[:, 1:]], axis=1)
        under = np.concatenate([left, under, right], axis=1)
    over[..., 2] = np.maximum(layout.deck_over(over) - rules.thickness_ft / 2, over[..., 2] + _LEAST_FILL_FT)
    topping = unit.layer(unit.planes, (0.0, rules.thickness_ft), (left_ft - _PAST_EDGE_FT, right_ft + _PAST_EDGE_FT))
    solid, span = loft(np.concatenate([under, over[:, ::-1]], axis=1)) - topping, first.line.span
    if solid.is_empty:
        return None
    return rules.haunch(f"span-{span + 1}", f"Span {span + 1} topping over camber", solid, first.line.frame, span)
