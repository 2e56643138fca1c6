"""Views that only an I-girder has."""

import numpy as np

from spanwright.geometry.frame import WORLD
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.mapping import LOOKING_DOWN
from spanwright.plans.precast.members import PrecastSheetData
from spanwright.plans.superstructures.prestressed_girder.members import result_of

_MAX_CORNERS = 7  # on one side of a girder that has no fillets


def section(member: PrecastSheetData) -> ModelView:
    """Near an end, where every kind of bar shows."""
    job, shape = member.job, result_of(member.job).section
    at_end = bool(member.bars("connection-end"))
    clip_ft = max(float(member.element.properties[f"{name}_clip_in"]) for name in ("start", "end")) / 12
    stirrups = np.concatenate([bars.paths[:, 0, 1] for bars in member.bars("stirrups")])
    inward = float(stirrups[stirrups > clip_ft + 0.3].min()) + 0.01
    frame = WORLD.moved(y=member.result.line.length_ft - inward if at_end else inward).turned("x", "z")
    view = ModelView(
        job,
        f"{shape.name} girder - section",
        frame,
        cut=True,
        depth_ft=0.01,
        share=(0.27, 0.45),
        finest=shape.depth_in / 54,
        coarsest=2,
        subtitle=f"Mark {member.element.mark}, near an end",
    )
    view.solids([member.cast])
    view.call_out(
        view.bars(member.bars("stirrups", "bearing-ties", "confinement", "flange"), call_out=False), count=False
    )
    view.bars(member.bars("top", "bottom", "connection"))
    outline = np.array(shape.outline_in) / 12
    right = outline[outline[:, 0] > 0]
    top, bottom, web, depth = (
        shape.top_width_in / 24,
        shape.bottom_width_in / 24,
        shape.web_width_in / 24,
        shape.depth_in / 12,
    )
    view.dimension([(-top, depth), (top, depth)], "above")
    view.dimension([(-bottom, 0), (-web, depth / 2), (web, depth / 2), (bottom, 0)], "below", group=False)
    view.dimension([(-bottom, 0), (bottom, 0)], "below")
    lower, upper = right[right[:, 1] < depth / 2], right[right[:, 1] > depth / 2]
    edges = [
        (bottom, 0),
        (bottom, lower[lower[:, 0] >= bottom - 1e-6, 1].max()),
        (top, upper[upper[:, 0] >= top - 1e-6, 1].min()),
        (top, depth),
    ]
    straight_sided = len(right) <= _MAX_CORNERS
    corners = right[np.unique(right[:, 1].round(4), return_index=True)[1]] if straight_sided else np.array(edges)
    view.dimension(corners * (-1, 1), "left", group=False)
    view.dimension([(-bottom, 0), (-top, depth)], "left")
    for bars in member.bars("stirrups"):
        if np.abs(bars.paths[:, 0, 1] - frame.origin[1]).min() < 0.5:
            tip = (web, float(bars.paths[0, 2, 2]) + bars.bar.diameter_in / 24)
            view.dimension([(top, depth), tip], "right")
    return view


def clipped_end(member: PrecastSheetData) -> ModelView:
    """The top flange from above."""
    shape, line = result_of(member.job).section, member.result.line
    at_end = float(member.element.properties["end_clip_in"]) > float(member.element.properties["start_clip_in"])
    tip, reach = line.length_ft * at_end, shape.top_width_in / 12
    window = (tip - reach, -reach, tip + reach, reach)
    view = ModelView(
        member.job,
        "Clip of top flange",
        LOOKING_DOWN,
        window=window,
        share=(0.18, 0.3),
        finest=reach / 1.6,
        subtitle="Parallel to the support",
    )
    view.solids([member.cast], hidden=True)
    inner = tip + (-reach if at_end else reach)
    view.break_line((inner, -reach / 2), (inner, reach / 2))
    corners = view.xy(member.cast.solid.vertices)
    corners = corners[(np.abs(corners[:, 0] - tip) < reach) & (np.abs(corners[:, 1]) > reach / 2 - 1e-4)]
    clip = corners[np.abs(corners[:, 0] - tip).argmax()]
    knee = (tip, np.sign(clip[1]) * shape.bottom_width_in / 24)
    view.dimension([knee, clip], "above" if clip[1] > 0 else "below", "Clip = {}")
    view.dimension([knee, clip], "right" if at_end else "left")
    return view
