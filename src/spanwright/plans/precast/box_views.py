"""Views of a box as it is cast: straight and level."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.view import View
from spanwright.geometry import segments
from spanwright.geometry.frame import WORLD, Array
from spanwright.model.precast import GirderBar
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.precast import views
from spanwright.plans.precast.box_member import BoxMember
from spanwright.plans.precast.members import marks_text
from spanwright.units.notation import skew


def _in_plan(box: BoxMember, from_end_ft: ArrayLike, left_ft: ArrayLike) -> Array:
    """Points of the plan view, on lines parallel to the box's ends."""
    along, left = np.broadcast_arrays(from_end_ft, left_ft)
    return np.stack([along + left * box.shape.skew_advance, left], axis=-1)


def plan(boxes: Sequence[BoxMember]) -> View:
    """The voids, ducts and pin holes of some boxes that have one length and one design."""
    box, job = boxes[0], boxes[0].job
    voids_ft, ducts_ft, length, notation = box.shape.voids_ft, box.facts.ducts_ft, box.line.length_ft, job.notation
    half, void = box.section.bottom_width_in / 24, max(x for x, _ in box.section.void_in) / 12
    title, share = f"Box {marks_text(boxes)} - plan", (1.0 if length > 60 else 0.6, 0.55)
    view = View(title, notation, share=share, subtitle="Start end at the left", coarsest=16)
    view.polygon(_in_plan(box, [0, length, length, 0], [half, half, -half, -half]))
    for start, end in voids_ft:
        view.polygon(_in_plan(box, [start, end, end, start], [void, void, -void, -void]), "hidden")
    view.label(_in_plan(box, voids_ft.mean(axis=1), 0.0), "Void, typ.", "below", "dot")
    ducts = _in_plan(box, ducts_ft[:, None], [half, -half])
    for duct in ducts:
        view.centreline(duct)
    thickness = notation.length(job.standard.quantity("box.diaphragm", "ft"))
    view.label(ducts[1:-1, 1], f"Duct in {thickness} diaphragm, typ.", "below")
    holes = [(box.line.projections_ft[0], 0.0), (length - box.line.projections_ft[1], 0.0)]
    view.dots(holes, job.standard.quantity("box.details.dowel_hole", "in") / 12, "outline")
    view.label(holes, f"Hole or slot for a pin over each\nbearing: see sheet {sheet_of('anchorage')}", "below")
    if skew_deg := job.layout.supports[box.line.span].skew_deg:
        view.label(_in_plan(box, length, [0.0, half / 2]), f"Skew {skew(skew_deg)}", "right")
    view.dimension(_in_plan(box, [0, *ducts_ft, length], half), "above")
    if len(voids_ft):
        texts = ["{}\nsolid", "{} voids and diaphragms", "{}\nsolid"]
        view.dimension(_in_plan(box, [0, voids_ft[0, 0], voids_ft[-1, 1], length], half), "above", texts)
    view.dimension(_in_plan(box, 0.0, [-half, half]), "left")
    return view


def _draw_voids_and_ducts(view: ModelView, box: BoxMember) -> None:
    """Adds them to a view from the side."""
    depth_in, (bottom_in, top_in), ducts_ft = box.section.depth_in, box.shape.flanges_in, box.facts.ducts_ft
    low, high = bottom_in / 12, (depth_in - top_in) / 12
    for start, end in box.shape.voids_ft:
        ring = segments.of_rings([(start, low), (end, low), (end, high), (start, high)])
        view.lines(segments.clipped(ring, view.window), "hidden")
    for x_ft in ducts_ft[ducts_ft < view.window[2]]:
        view.circle((x_ft, depth_in / 24), box.job.standard.quantity("box.tendons.duct", "ft"))


def elevation(boxes: Sequence[BoxMember]) -> ModelView:
    """The whole length of the first of some like boxes, with its voids and ducts."""
    view = views.elevation(boxes)
    _draw_voids_and_ducts(view, boxes[0])
    return view


def end_detail(box: BoxMember) -> ModelView:
    """The bars at the start of a box, with its first void and duct."""
    view = views.end_detail(box)
    _draw_voids_and_ducts(view, box)
    across = view.bars(box.bars(GirderBar.BOX_DIAPHRAGM), call_out=False)
    view.call_out(across, "{} across, at each duct", count=False)
    view.label([(box.facts.ducts_ft[0], box.section.depth_in / 24)], "Duct", tip="dot")
    return view


def section(box: BoxMember) -> ModelView:
    """A section through the first void, near enough to the end for every kind of bar to show."""
    voids_ft = box.shape.voids_ft
    view = ModelView(
        box.job,
        f"{box.section.name} box - section",
        WORLD.moved(y=float(voids_ft[0, 0]) + 0.2 if len(voids_ft) else 1.0).turned("x", "z"),
        cut=True,
        depth_ft=0.01,
        share=(0.4, 0.45),
        finest=1,
        coarsest=2,
        subtitle="Square to the box, near an end. Strands not shown",
    )
    view.solids([box.cast])
    stirrups = box.bars(GirderBar.STIRRUP)
    ties = [*stirrups, *box.bars(GirderBar.CONFINEMENT, end=0), *box.bars(GirderBar.TOP_TRANSVERSE)]
    view.call_out(view.bars(ties, call_out=False), count=False)
    view.bars([*box.bars(GirderBar.TOP_LONGITUDINAL), *box.bars(GirderBar.BOTTOM_LONGITUDINAL, end=0)])

    half, depth = box.section.bottom_width_in / 24, box.section.depth_in / 12
    (bottom, top), void = np.array(box.shape.flanges_in) / 12, np.array(box.section.void_in) / 12
    void_side, void_floor = void[:, 0].max(), void[void[:, 1] == void[:, 1].min(), 0].max()  # half widths
    view.dimension([(-half, 0), (-void_side, depth / 2), (void_side, depth / 2), (half, 0)], "below", group=False)
    view.dimension([(-half, 0), (half, 0)], "below")
    view.dimension([(-half, 0), (-void_floor, bottom), (-void_floor, depth - top), (-half, depth)], "left", group=False)
    view.dimension([(-half, 0), (-half, depth)], "left")
    hook_top = stirrups[0].paths[0, 0, 2] + stirrups[0].bar.diameter_in / 24
    view.dimension([(half, depth), (box.shape.recess_half_width_in / 12, hook_top)], "right")
    fillet = void_side - void_floor
    text = f"{box.job.notation.inches(12 * fillet)} fillet, typ."
    view.label([((void_side + void_floor) / 2, bottom + fillet / 2)], text, "left")
    return view
