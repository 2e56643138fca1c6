"""Sections along a box where it rests on each kind of support."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.geometry.frame import WORLD
from spanwright.model.bridge import SUPERSTRUCTURE, support_key
from spanwright.model.deck import DeckFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.supports.anchorage import RodFacts
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import caps_and
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.diaphragms import diaphragm_table
from spanwright.plans.deck.joints import joint_items
from spanwright.plans.deck.mapping import near, redrawn, redrawn_bars, squared
from spanwright.plans.precast.box_member import BoxMember
from spanwright.plans.superstructures.adjacent_box.cross_section import boxes_facts, topping_with_fill

# These are drafting choices.
_CUT_BOX = 1  # from 0: the first interior one
_OFF_CENTRE_FT = 0.003  # of the cut, so that it passes through no corner of the box
_PAST_SOLID_END_FT = 1.0
_BELOW_SEAT_FT = 1.4


def end_items(job: PlanJob, boxes: Sequence[BoxMember]) -> list[Item]:
    """A section at each kind of support, the table of any end blocks, and the details of any joints."""
    supports = [SupportFacts.of(part) for part in job.bridge.supports]
    kinds = alike(supports, lambda support: (support.spec.is_abutment, support.has_joint))
    items: list[Item] = [_section(job, boxes, like) for like in kinds]
    if blocks := job.bridge.find(Kind.DIAPHRAGM, part=SUPERSTRUCTURE):
        items.append(diaphragm_table(job, blocks))
    return [*items, *joint_items(job)]


def _elements_at(job: PlanJob, boxes: Sequence[BoxMember], index: int) -> list[Element]:
    """Some boxes with their toppings, and the concrete, pads and joint at the support on which they rest."""
    bridge = job.bridge
    return [
        *(element for box in boxes for element in (box.element, topping_with_fill(job, box.line.span))),
        *(element for element in bridge.find(Kind.DIAPHRAGM, Kind.BEARING, Kind.JOINT) if element.support == index),
        *caps_and(bridge, Kind.BACKWALL, part=support_key(index)),
    ]


def _section(job: PlanJob, all_boxes: Sequence[BoxMember], supports: Sequence[SupportFacts]) -> ModelView:
    """The section on the centreline of a box, for some like supports. It is cut at one with a fixed end, if any has."""
    support = max(supports, key=lambda support: any(seat.fixed for seat in support.seats))
    boxes = [box for box in all_boxes if box.line.index == _CUT_BOX and support.index - box.line.span in (0, 1)]
    seats, mapping = [seat for seat in support.seats if seat.girder == _CUT_BOX], squared(job.layout, support.frame)
    at_pier, offset_ft = not support.spec.is_abutment, seats[0].offset_ft
    deck_ft = float(job.layout.point_on(support.frame, offset_ft)[2])
    seat_ft, shown_ft = min(seat.elevation_ft for seat in seats), boxes_facts(job).solid_end_ft + _PAST_SOLID_END_FT
    names = "each pier" if at_pier and len(supports) > 1 else " and ".join(like.line.name for like in supports)
    view = ModelView(
        job,
        f"Section at {'pier' if at_pier else 'abutment'}",
        WORLD.moved(x=offset_ft + _OFF_CENTRE_FT).turned("y", "z"),
        cut=True,
        depth_ft=0.01,
        window=(-shown_ft, seat_ft - _BELOW_SEAT_FT, shown_ft, deck_ft + 1),
        share=(0.45, 0.52),
        finest=1,
        coarsest=8 / 3,
        subtitle=f"At {names}.\nOn the C/L of a box. Not all bars are shown.\nWidths are square to the support",
    )
    elements = near(_elements_at(job, boxes, support.index), support.frame, (-shown_ft - 1, shown_ft + 1))
    view.solids([redrawn(element, mapping) for element in elements])
    for block in (element for element in elements if element.kind is Kind.DIAPHRAGM):
        view.call_out(view.bars(redrawn_bars(job.bridge.bars_in(block), mapping), call_out=False), count=False)
        _label_end_block(view, support, deck_ft, seat_ft)
    box_ends = [_draw_box_end(view, box, support) for box in boxes]
    view.centreline([(0, seat_ft - _BELOW_SEAT_FT), (0, deck_ft + 0.3)], f"C/L {'pier' if at_pier else 'brg.'}")
    view.label([(seat.y_ft + seat.reach_ft[1], seat.elevation_ft + 0.02) for seat in seats], "Pad", "right")
    deck_end = [] if at_pier or support.has_joint else [(-support.span_side * support.deck_end_ft, deck_ft)]
    bearings = [(seat.y_ft, seat.elevation_ft) for seat in seats]
    view.dimension([*deck_end, *box_ends, *bearings, (0, seat_ft)], "below", group=False)
    return view


def _draw_box_end(view: ModelView, box: BoxMember, support: SupportFacts) -> tuple[float, float]:
    """Draws a box's pin and its nearest duct, and returns the lower corner of its end."""
    job, shape, end = view.job, box.shape, support.index - box.line.span
    mapping = squared(job.layout, support.frame)
    pin = next(
        anchor
        for anchor in job.bridge.find(Kind.ANCHOR)
        if isinstance(anchor.facts, RodFacts)
        and (anchor.support, anchor.facts.span, anchor.girder) == (support.index, box.line.span, box.line.index)
    )
    sizes, sides = RodFacts.of(pin), np.array([[(-0.5, 0)], [(0.5, 0)]])
    hole = view.xy(mapping(shape.points(end * box.line.span_ft, 0, [0, box.section.depth_in])))
    levels = view.xy(mapping(pin.solid.vertices))[:, 1]
    axis = np.array([(hole[0, 0], levels.min()), (hole[0, 0], levels.max())])
    left, right = axis + sides * sizes.diameter_in / 12
    view.polygon([*left, *right[::-1]], "bar", "steel")
    view.lines(hole + sides * sizes.opening_in / 12, "thin")
    view.label([right.mean(axis=0) + np.array([0, 0.6])], f"Pin: see sheet {sheet_of('anchorage')}")
    duct = view.xy(mapping(shape.points(box.facts.ducts_ft[-end] + shape.ends_ft[0], 0, box.section.depth_in / 2)))
    view.circle(duct, job.standard.quantity("box.tendons.duct", "ft"))
    view.label(duct, "Tendon", "above", "dot")
    y, z = view.xy(mapping(shape.points(shape.ends_ft[end], 0, 0))).tolist()
    return y, z


def _label_end_block(view: ModelView, abutment: SupportFacts, deck_ft: float, seat_ft: float) -> None:
    """Dimensions the paving notch of an end block, and labels the filler under it."""
    inward, is_first = abutment.span_side, abutment.index == 0
    deck = DeckFacts.of(view.job.bridge.find(Kind.DECK)[0 if is_first else -1])
    notch_ft, back_ft = (deck.start_notch_in if is_first else deck.end_notch_in) / 12, -inward * abutment.deck_end_ft
    ledge_ft = deck_ft - deck.thickness_in / 12
    corners = [(back_ft, ledge_ft), (back_ft + inward * notch_ft, deck_ft)]
    view.dimension(corners, "above", "{}")
    view.dimension(corners, "left" if is_first else "right")
    view.label([(back_ft + inward * notch_ft / 2, ledge_ft)], "Paving notch", "above")
    filler = [(back_ft + inward * 0.4, seat_ft + 0.02)]
    view.label(filler, "Joint filler, as thick as the pads", "left" if is_first else "right")
