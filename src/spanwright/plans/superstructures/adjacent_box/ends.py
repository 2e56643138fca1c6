"""Sections along a box where it rests on each kind of support."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.geometry.frame import WORLD
from spanwright.geometry.layout import SupportLine
from spanwright.model.bridge import SUPERSTRUCTURE, support_key
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.diaphragms import diaphragm_table
from spanwright.plans.deck.joints import joint_items
from spanwright.plans.deck.mapping import near, redrawn, redrawn_bars, squared
from spanwright.plans.superstructures.adjacent_box.members import BoxMember, result_of, whole_topping

_PAST_SOLID_FT = 1.0


def end_items(job: PlanJob, members: Sequence[BoxMember]) -> list[Item]:
    support_reactions, last = result_of(job).support_reactions, len(job.layout.supports) - 1
    kinds = alike(job.layout.supports, lambda line: (line.index in (0, last), support_reactions[line.index].joint))
    items: list[Item] = [_section(job, members, own) for own in kinds]
    if blocks := job.bridge.find(Kind.DIAPHRAGM, part=SUPERSTRUCTURE):
        items.append(diaphragm_table(job, blocks))
    return [*items, *joint_items(job)]


def _around(job: PlanJob, boxes: Sequence[BoxMember], index: int) -> list[Element]:
    bridge = job.bridge
    return [
        *(e for member in boxes for e in (member.element, whole_topping(job, member.result.line.span))),
        *(e for e in bridge.find(Kind.DIAPHRAGM, Kind.BEARING, Kind.JOINT) if e.support == index),
        *bridge.find(Kind.CAP, Kind.ABUTMENT, Kind.BACKWALL, part=support_key(index)),
    ]


def _section(job: PlanJob, members: Sequence[BoxMember], supports: Sequence[SupportLine]) -> ModelView:
    """On the centreline of the second box."""
    support = max(
        supports, key=lambda line: any(seat.fixed for seat in result_of(job).support_reactions[line.index].seats)
    )
    interface = result_of(job).support_reactions[support.index]
    boxes = [one for one in members if one.result.line.index == 1 and support.index - one.result.line.span in (0, 1)]
    seats, mapping = [seat for seat in interface.seats if seat.girder == 1], squared(job.layout, support.frame)
    at_pier, offset = len(boxes) > 1, seats[0].offset_ft
    top, low = float(job.layout.point_on(support.frame, offset)[2]), min(seat.elevation_ft for seat in seats)
    reach = float(result_of(job).spec.solid_end_ft or 0) + _PAST_SOLID_FT
    names = "each pier" if at_pier and len(supports) > 1 else " and ".join(line.name for line in supports)
    view = ModelView(
        job,
        f"Section at {'pier' if at_pier else 'abutment'}",
        WORLD.moved(x=offset + 0.003).turned("y", "z"),
        cut=True,
        depth_ft=0.01,
        window=(-reach, low - 1.4, reach, top + 1),
        share=(0.45, 0.52),
        finest=1,
        coarsest=8 / 3,
        subtitle=f"At {names}.\nOn the C/L of a box. Not all bars are shown.\nWidths are square to the support",
    )
    around = near(_around(job, boxes, support.index), support.frame, (-reach - 1, reach + 1))
    view.solids([redrawn(element, mapping) for element in around])
    for block in (element for element in around if element.kind is Kind.DIAPHRAGM):
        view.call_out(view.bars(redrawn_bars(job.bridge.bars_in(block), mapping), call_out=False), count=False)
        _end_block(view, block, top, low)
    ends = [_box_end(view, member, support.index - member.result.line.span) for member in boxes]
    view.centreline([(0, low - 1.4), (0, top + 0.3)], f"C/L {'pier' if at_pier else 'brg.'}")
    bearings = [(seat.y_ft, seat.elevation_ft) for seat in seats]
    view.label([(y + seat.reach_ft[1], z + 0.02) for (y, z), seat in zip(bearings, seats, strict=True)], "Pad", "right")
    backs = (
        [] if at_pier else [((-1 if support.index == 0 else 1) * interface.deck_end_ft, top)] * (not interface.joint)
    )
    view.dimension([*backs, *ends, *bearings, (0, low)], "below", group=False)
    return view


def _box_end(view: ModelView, member: BoxMember, end: int) -> tuple[float, float]:
    """Draws its pin and its first duct, and returns the foot of its end."""
    job, box = view.job, member.box
    mapping = squared(job.layout, job.layout.supports[box.line.span + end].frame)
    key = f"span-{box.line.span + 1}/anchorage-{('start', 'end')[end]}/pins-girder-{box.line.index + 1}"
    pin, sides = job.bridge.element(key), np.array([[(-0.5, 0)], [(0.5, 0)]])
    hole = view.xy(mapping(box.points(end * box.line.span_ft, 0, [0, box.section.depth_in])))
    levels = view.xy(mapping(pin.solid.vertices))[:, 1]
    path = np.array([(hole[0, 0], levels.min()), (hole[0, 0], levels.max())])
    left, right = path + sides * float(pin.properties["diameter_in"]) / 12
    view.polygon([*left, *right[::-1]], "bar", "steel")
    view.lines(hole + sides * float(pin.properties["opening_in"]) / 12, "thin")
    view.label([right.mean(axis=0) + np.array([0, 0.6])], f"Pin: see sheet {sheet_of('anchorage')}")
    duct = view.xy(mapping(box.points(member.tendons_ft[-end] + box.ends_ft[0], 0, box.section.depth_in / 2)))
    view.circle(duct, job.standard.quantity("box.tendons.duct", "ft"))
    view.label(duct, "Tendon", "above", "dot")
    y, z = view.xy(mapping(box.points(box.ends_ft[end], 0, 0))).tolist()
    return y, z


def _end_block(view: ModelView, block: Element, top: float, seat: float) -> None:
    job, inward = view.job, 1 if block.support == 0 else -1
    deck = job.bridge.find(Kind.DECK)[-(inward < 0)]
    notch = float(deck.properties["start_notch_in" if inward > 0 else "end_notch_in"]) / 12
    back = -inward * result_of(job).support_reactions[block.support or 0].deck_end_ft
    corners = [(back, top - float(deck.properties["thickness_in"]) / 12), (back + inward * notch, top)]
    view.dimension(corners, "above", "{}")
    view.dimension(corners, "left" if inward > 0 else "right")
    view.label([(back + inward * notch / 2, corners[0][1])], "Paving notch", "above")
    view.label(
        [(back + inward * 0.4, seat + 0.02)], "Joint filler, as thick as the pads", "left" if inward > 0 else "right"
    )
