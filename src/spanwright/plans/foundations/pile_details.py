"""The section of each type of driven pile, the field splice of steel ones, and the anchors of those in tension."""

from collections.abc import Sequence

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.view import View
from spanwright.model.supports.pile_outline import pile_outline_ft
from spanwright.plans.common.grouping import listed
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports.sheet_data import SupportSheetData
from spanwright.plans.supports.view import SupportView
from spanwright.standards.sections import PileSection
from spanwright.units.notation import Notation

_FINEST = 1.0  # feet to the inch
_MIN_DRAWN_WALL_IN = 0.6  # a thinner wall is exaggerated in the splice, so that its weld shows. Drafting choice


def pile_details(job: PlanJob, supports: Sequence[SupportSheetData]) -> list[View]:
    """One view of each section, each kind of splice and each kind of anchor that the bridge has."""
    sections = {data.section.name: data.section for support in supports if (data := support.facts.pile_data)}
    by_shape = {section.shape: section for section in sections.values()}
    return [
        *(_section(section, job.notation) for section in sections.values() if section.shape != "shaft"),
        *(_splice(by_shape[shape], job.notation) for shape in ("H", "pipe") if shape in by_shape),
        *(_anchor_detail(group) for group in _by_anchor_detail(supports)),
    ]


def _by_anchor_detail(supports: Sequence[SupportSheetData]) -> list[list[SupportSheetData]]:
    """The supports whose piles have anchors, grouped by their detail."""
    groups: dict[object, list[SupportSheetData]] = {}
    for support in supports:
        if (data := support.facts.pile_data) and data.head and not data.cage_ft:
            groups.setdefault((data.section, data.head, data.spec.embedment_in), []).append(support)
    return list(groups.values())


def _anchor_detail(supports: Sequence[SupportSheetData]) -> View:
    """The anchors in the head of one pile, seen along the support."""
    support, data = supports[0], resolved(supports[0].facts.pile_data)
    head, section = resolved(data.head), data.section
    element = support.plumb_pile.element
    half, embedment = section.depth_in / 24, resolved(data.spec.embedment_in) / 12
    rise, depth = head.rise_in / 12, head.depth_in / 12
    foot = max(depth, embedment) + 0.75
    view = SupportView(
        support,
        "Pile anchors",
        element.frame.turned("y", "z"),
        window=(-5.0, -foot, 5.0, rise + 1),
        share=(0.25, 0.35),
        finest=_FINEST,
        subtitle=listed([each.part.name for each in supports]),
    )
    view.solids([element])
    view.break_line((-half, -foot), (half, -foot))
    view.lines([[(side * half, -embedment), (side * (half + 0.75), -embedment)] for side in (-1, 1)])
    view.label(
        (half + 0.6, -embedment), f"Bottom of {'footing' if support.facts.footings else support.cap_noun}", "right"
    )
    view.labelled_bars(support.bars(element), "{} each pile")
    y = max(y for _, y in head.places_in) / 12
    inset = support.job.notation.inches(section.width_in / 2 - max(x for x, _ in head.places_in))
    circle = support.job.notation.inches(2 * float(np.hypot(*head.places_in[0])))
    fixing = {
        "H": f"ASTM A706 bars, half on each flange, the outer ones {inset} from its tips. Flare-bevel weld both sides",
        "pipe": f"Evenly spaced on a {circle} circle, and cast into the fill",
        "square": f"Evenly spaced on a {circle} circle. Epoxy-grout into holes drilled after cut-off",
    }
    view.label((y, -depth / 2), fixing[section.shape], "right")
    view.dimension([(-y, z) for z in (-depth, 0.0, rise)], "left", group=False)
    view.dimension([(-half, -embedment), (-half, 0.0)], "left", "{} embed.")
    return view


def _section(section: PileSection, notation: Notation) -> View:
    """The cross section of a driven pile, with its sizes."""
    view = View(f"{notation.text(section.name)} pile", notation, share=(0.13, 0.22), finest=section.width_in / 14)
    x, y = section.width_in / 24, section.depth_in / 24
    view.polygon(pile_outline_ft(section), "cut", "steel" if section.shape == "H" else "concrete")
    view.dimension([(-x, -y), (x, -y)], "below", "{} O.D." if section.wall_in else "{}")
    if section.shape == "square":
        view.text((0.0, 0.0), "See notes")
    if section.wall_in:
        view.circle((0.0, 0.0), 2 * x - section.wall_in / 6)
        view.label((0.0, y), f"{notation.measure(section.wall_in, 'in', 3)} shell", "above")
    else:
        view.dimension([(-x, -y), (-x, y)], "left")
    return view


def _splice(section: PileSection, notation: Notation) -> View:
    """The welded field splice, seen along the flanges of an H-pile or through the middle of a pipe."""
    is_pipe, half, reach = bool(section.wall_in), section.depth_in / 24, 0.6
    view = View(
        "Pipe pile field splice" if is_pipe else "H-pile field splice",
        notation,
        share=(0.2, 0.28),
        to_scale=False,
        finest=_FINEST,
    )
    wall, gap = max(section.wall_in or section.flange_in, _MIN_DRAWN_WALL_IN) / 12, 0.02
    for side in (-1, 1):
        outer, inner = side * half, side * (half - wall)
        view.lines([(outer, -reach), (outer, 0.0), (inner, 0.0), (inner, -reach)])
        view.lines([(outer, reach), (outer, gap + wall), (inner, gap), (inner, reach)])
        view.polygon([(outer, 0.0), (outer, gap + wall), (inner, gap), (inner, 0.0)], "thin", "steel")
        view.polygon(
            np.array([(0, -0.09), (0.025, -0.09), (0.025, 0.11), (0, 0.11)]) * (-side, 1) + (inner, 0.0), "thin"
        )
    view.lines([[(wall - half, z), (half - wall, z)] for z in (0.0, gap)], "thin")
    for z in (-reach, reach):
        view.break_line((-half, z), (half, z))
    extent = "all round" if is_pipe else "in flanges and web"
    view.label((half, wall / 2), f"Complete-penetration groove weld, {extent}", "right")
    view.label((-half, gap + wall), "Bevel upper length 45°", "left")
    view.label((wall - half + 0.025, -0.09), "Backing ring" if is_pipe else "Backing bar", "left")
    return view
