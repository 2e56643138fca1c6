"""Views that only an I-girder has."""

import numpy as np

from spanwright.geometry.frame import WORLD
from spanwright.model.precast import GirderBar
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.mapping import LOOKING_DOWN
from spanwright.plans.superstructures.prestressed_girder.members import IGirderMember
from spanwright.standards.sections import GirderSection

_MAX_CORNERS = 7  # on one side of a girder that has no fillets


def section(girder: IGirderMember) -> ModelView:
    """A section where every kind of bar shows: at the first stirrup past any clip, at an end with hooks if one has."""
    profile, stirrups = girder.section, girder.bars(GirderBar.STIRRUP)
    stirrups_ft = np.concatenate([bars.paths[:, 0, 1] for bars in stirrups])
    from_end_ft = float(stirrups_ft[stirrups_ft > max(girder.facts.clips_in) / 12 + 0.3].min()) + 0.01
    is_at_end = bool(girder.bar_sets(GirderBar.POSITIVE_MOMENT_CONNECTION, end=1))
    cut_ft = girder.line.length_ft - from_end_ft if is_at_end else from_end_ft
    view = ModelView(
        girder.job,
        f"{profile.name} girder - section",
        WORLD.moved(y=cut_ft).turned("x", "z"),
        cut=True,
        depth_ft=0.01,
        share=(0.27, 0.45),
        finest=profile.depth_in / 54,
        coarsest=2,
        subtitle=f"Mark {girder.element.mark}, near an end",
    )
    view.solids([girder.cast])
    across = girder.bars(GirderBar.STIRRUP, GirderBar.BEARING_TIE, GirderBar.CONFINEMENT, GirderBar.TOP_TRANSVERSE)
    view.call_out(view.bars(across, call_out=False), count=False)
    along = (GirderBar.TOP_LONGITUDINAL, GirderBar.BOTTOM_LONGITUDINAL, GirderBar.POSITIVE_MOMENT_CONNECTION)
    view.bars(girder.bars(*along))
    _dimension_outline(view, profile)
    for bars in stirrups:
        if np.abs(bars.paths[:, 0, 1] - cut_ft).min() < 0.5:
            stirrup_top = (profile.web_width_in / 24, float(bars.paths[0, 2, 2]) + bars.bar.diameter_in / 24)
            view.dimension([(profile.top_width_in / 24, profile.depth_in / 12), stirrup_top], "right")
    return view


def _dimension_outline(view: ModelView, profile: GirderSection) -> None:
    """Dimensions the widths, and the height of every corner; or of the flanges' edges, where there are fillets."""
    top, bottom, web = (width / 24 for width in (profile.top_width_in, profile.bottom_width_in, profile.web_width_in))
    depth, outline = profile.depth_in / 12, np.array(profile.outline_in) / 12
    view.dimension([(-top, depth), (top, depth)], "above")
    view.dimension([(-bottom, 0), (-web, depth / 2), (web, depth / 2), (bottom, 0)], "below", group=False)
    view.dimension([(-bottom, 0), (bottom, 0)], "below")
    right = outline[outline[:, 0] > 0]
    if len(right) <= _MAX_CORNERS:
        corners = right[np.unique(right[:, 1].round(4), return_index=True)[1]]
    else:
        lower, upper = right[right[:, 1] < depth / 2], right[right[:, 1] > depth / 2]
        bottom_edge, top_edge = lower[lower[:, 0] >= bottom - 1e-6, 1].max(), upper[upper[:, 0] >= top - 1e-6, 1].min()
        corners = np.array([(bottom, 0), (bottom, bottom_edge), (top, top_edge), (top, depth)])
    view.dimension(corners * (-1, 1), "left", group=False)
    view.dimension([(-bottom, 0), (-top, depth)], "left")


def clipped_end(girder: IGirderMember) -> ModelView:
    """The top flange from above, at the end that has the larger clip."""
    is_at_end = girder.facts.end_clip_in > girder.facts.start_clip_in
    tip, width = girder.line.length_ft if is_at_end else 0.0, girder.section.top_width_in / 12
    view = ModelView(
        girder.job,
        "Clip of top flange",
        LOOKING_DOWN,
        window=(tip - width, -width, tip + width, width),
        share=(0.18, 0.3),
        finest=width / 1.6,
        subtitle="Parallel to the support",
    )
    view.solids([girder.cast], hidden=True)
    broken_at = tip - width if is_at_end else tip + width
    view.break_line((broken_at, -width / 2), (broken_at, width / 2))
    corners = view.xy(girder.cast.solid.vertices)
    on_edges = corners[(np.abs(corners[:, 0] - tip) < width) & (np.abs(corners[:, 1]) > width / 2 - 1e-4)]
    clip = on_edges[np.abs(on_edges[:, 0] - tip).argmax()]
    knee = (tip, np.sign(clip[1]) * girder.section.bottom_width_in / 24)
    view.dimension([knee, clip], "above" if clip[1] > 0 else "below", "Clip = {}")
    view.dimension([knee, clip], "right" if is_at_end else "left")
    return view
