"""Sections through an interior girder at its stiffeners, in feet from the foot of the web; and a shop splice."""

from itertools import pairwise

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.view import View
from spanwright.model.superstructures.steel_girders import StiffenedSection
from spanwright.model.superstructures.steel_plates import SIDES
from spanwright.plans.common.job import PlanJob
from spanwright.plans.steel.notation import draw_fillet_weld, plate_text, rectangle, steel_of

_TAPER = 2.5  # run to rise, of a thicker flange down to a thinner one; usual practice
_STUD_HEAD = 1.6  # diameters across, as drawn


def section_at_cross_frame(job: PlanJob) -> View:
    """The girder with its connection plates, its flange welds and a row of studs."""
    steel, inches = steel_of(job), job.notation.inches
    section, studs = steel.at_cross_frame, steel.studs
    view = _stiffened_section(job, section, "Girder section", "At a cross frame")
    depth, (face, tip) = steel.web_depth_in / 12, _stiffener_edges_ft(section)
    draw_fillet_weld(view, (-face, 0), steel.welds.web_to_flange_in, to_left=True)
    view.label([(-tip, 0.4 * depth)], "Weld to both flanges", "left")
    across, radius, base = studs.across_in / 12, studs.diameter_in / 24, depth + section.top_flange_in[1] / 12
    top = base + studs.height_in / 12
    for x in across:
        view.polygon(rectangle((x - radius, x + radius), (base, top - radius)))
        view.polygon(rectangle((x - _STUD_HEAD * radius, x + _STUD_HEAD * radius), (top - radius, top)))
    text = f"{inches(studs.diameter_in)} dia. x {inches(studs.height_in)} studs"
    view.label([(across[-1] + radius, (base + top) / 2)], text, "right")
    view.dimension([(x, top) for x in across], "above")
    view.dimension([(tip, 0), (tip, depth)], "right", "{} web")
    return view


def section_at_bearing(job: PlanJob) -> View:
    """The girder with its bearing stiffeners and its sole plate, at the first support."""
    steel = steel_of(job)
    section, subtitle = steel.at_bearing, f"At {job.layout.supports[0].name}; others similar"
    view = _stiffened_section(job, section, "Bearing stiffeners", subtitle)
    view.label([(-sum(_stiffener_edges_ft(section)) / 2, 0)], "Finish to bear,\nand weld to both flanges", "left")
    _, width, thickness = (size_in / 12 for size_in in steel.units[0].supports[0].sole_plate_in)
    soffit = -section.bottom_flange_in[1] / 12
    view.polygon(rectangle((-width / 2, width / 2), (soffit - thickness, soffit)))
    view.label([(-width / 4, soffit - thickness)], "Sole plate", "below")
    return view


def _stiffener_edges_ft(section: StiffenedSection) -> tuple[float, float]:
    """The distances from the middle of the web to its face, and to the tip of a stiffener."""
    return section.web_in / 24, section.web_in / 24 + section.stiffener.width_in / 12


def _stiffened_section(job: PlanJob, section: StiffenedSection, title: str, subtitle: str) -> View:
    steel, stiffener = steel_of(job), section.stiffener
    view = View(title, job.notation, share=(0.3, 0.45), subtitle=subtitle)
    depth, (face, tip) = steel.web_depth_in / 12, _stiffener_edges_ft(section)
    (top_width_in, top_in), (bottom_width_in, bottom_in) = section.top_flange_in, section.bottom_flange_in
    view.polygon(rectangle((-face, face), (0, depth)), "cut", "steel")
    view.polygon(rectangle((-top_width_in / 24, top_width_in / 24), (depth, depth + top_in / 12)), "cut", "steel")
    view.polygon(rectangle((-bottom_width_in / 24, bottom_width_in / 24), (-bottom_in / 12, 0)), "cut", "steel")
    clip, rise = (size_in / 12 for size_in in steel.stiffener_clip_in)
    outline = [(face + clip, 0), (tip, 0), (tip, depth), (face + clip, depth), (face, depth - rise), (face, rise)]
    for sign in (-1, 1):
        view.polygon(np.array(outline) * (sign, 1))
    draw_fillet_weld(view, (face, 0.45 * depth), section.web_weld_in)
    draw_fillet_weld(view, ((face + tip) / 2, 0), section.flange_weld_in)
    view.label([(tip, 0.8 * depth)], plate_text(job, stiffener.thickness_in, stiffener.width_in), "right")
    clip_text = " x ".join(map(job.notation.inches, steel.stiffener_clip_in))
    view.label([(-face - clip / 2, depth - rise / 2)], f"Clip {clip_text}, typ.", "left")
    return view


def shop_splice(job: PlanJob) -> list[Item]:
    """The butt weld at the first change of plate within a flange; nothing where there is none."""
    sections = [section for unit in steel_of(job).units for section in unit.field_sections]
    pairs = [pair for section in sections for side in SIDES for pair in pairwise(section.flange(side))]
    if not pairs:
        return []
    thin, thick = sorted(strip.thickness_in / 12 for strip in pairs[0])
    view, taper = View("Flange shop splice", job.notation, share=(0.2, 0.2), to_scale=False), _TAPER * (thick - thin)
    view.polygon([(-0.5, 0), (0, 0), (0, -thin), (-0.5, -thin)], "cut", "steel")
    view.polygon([(0, 0), (0.5, 0), (0.5, -thick), (min(taper, 0.5), -thick), (0, -thin)], "cut", "steel")
    view.symbol("groove-weld", (0, 0))
    view.label([(taper / 2, -(thin + thick) / 2)], f"Taper 1 in {_TAPER}", "below")
    view.label([(-0.35, 0)], "Web side", "above")
    return [view]
