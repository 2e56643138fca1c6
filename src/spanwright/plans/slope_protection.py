"""Slope paving or riprap: its plan and its section at each abutment."""

import numpy as np
import shapely

from spanwright.drafting.item import Item
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.geometry.frame import Array
from spanwright.geometry.projection import boundary
from spanwright.model.elements import Element, Kind, Substance
from spanwright.model.supports.members import SlopeProtectionFacts
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports.sheet_data import SupportSheetData, all_supports
from spanwright.plans.supports.view import CUT_ONLY_FT, SupportView, window_above

# Drafting choices.
_OFF_REFERENCE_LINE_FT = 3.1  # keeps the mark of the section clear of that line
_MIN_FROM_END_FT = 4.0  # of the abutment, to the section
_GROUND_SHOWN_FT = 4.0  # past the toe
_SHOWN_BELOW_FT = 20.0


def topics(job: PlanJob) -> list[Topic]:
    """The sheet of slope protection; none where the bridge has none."""
    slopes = [(support, layer) for support in all_supports(job) for layer in support.find(Kind.SLOPE_PROTECTION)]
    if not slopes:
        return []
    is_riprap = slopes[0][1].material.substance is Substance.STONE
    plans = [_plan(abutment, layer) for abutment, layer in slopes]
    sections = [_section(abutment, SlopeProtectionFacts.of(layer), is_riprap) for abutment, layer in slopes]
    for plan, section in zip(plans, sections, strict=True):
        plan.mark_cut(section)
    notes = job.notes(
        "slope_protection",
        {"limits": True, "subgrade": True, "paving": not is_riprap, "toe": not is_riprap, "riprap": is_riprap},
        panel=job.notation.length(job.standard.quantity("details.slope.paving_panel", "ft")),
        lap=job.notation.length(job.standard.quantity("details.slope.geotextile_lap", "ft")),
    )
    items: list[Item] = [ViewSeries(plans), ViewSeries(sections), notes, _table(job, slopes, is_riprap)]
    return [Topic("Riprap" if is_riprap else "Slope paving", items, "slope-protection", "slope-protection")]


def _plan(abutment: SupportSheetData, layer: Element) -> SupportView:
    """The plan of one slope, with its limits tied to the reference line and to the edges of the deck."""
    view = SupportView(abutment, f"Plan at {abutment.part.name}", abutment.plan_frame, share=(0.46, 0.52))
    view.solids([layer, *abutment.cap_and(Kind.BACKWALL, Kind.WING)])
    slope = SlopeProtectionFacts.of(layer)
    (left_ft, right_ft), (left_edge_ft, right_edge_ft) = slope.sides_ft, slope.deck_edges_ft
    offsets_ft = np.array([left_ft, left_edge_ft, 0.0, right_edge_ft, right_ft])

    def across(distance_ft: float, offsets_ft: Array) -> Array:
        """The view's points at these offsets, on the line this far from the front face."""
        return view.xy(view.job.layout.point_on(abutment.facts.plane_in_front(distance_ft), offsets_ft))

    face_ft, berm_ft, toe_ft = slope.surface_ft[[0, 1, -1], 0].tolist()
    face, berm, toe = (across(distance_ft, offsets_ft) for distance_ft in (face_ft, berm_ft, toe_ft))
    view.centreline([face[2], toe[2]], "R/L")
    view.lines([[face[edge], toe[edge]] for edge in (1, 3)], "hidden")
    view.label([(face[edge] + toe[edge]) / 2 for edge in (1, 3)], "Edge of deck")
    view.dimension(toe, "below", group=False)
    view.dimension(toe[[0, -1]], "below")
    at_left = 0 if toe[0, 0] < toe[-1, 0] else -1
    view.dimension([face[at_left], berm[at_left], toe[at_left]], "left", group=False)
    on_slope = (offsets_ft >= left_ft) & (offsets_ft <= right_ft)  # the reference line may run beside it
    toe, berm = toe[on_slope], berm[on_slope]
    view.label((toe[1:] + toe[:-1]) / 2, "Toe of slope", "above")
    view.label((berm[1:] + berm[:-1]) / 2, "Edge of berm", "below")
    view.show_north()
    return view


def _section(abutment: SupportSheetData, slope: SlopeProtectionFacts, is_riprap: bool) -> SupportView:
    """A section square to the abutment, where it meets both the body and the toe if the skew allows."""
    facts, (toe_ft, toe_elevation_ft), (left_ft, right_ft) = (
        abutment.facts,
        slope.surface_ft[-1],
        abutment.facts.cap.x_ft,
    )
    at_toe_ft = facts.frame.local(facts.layout.point_on(facts.frame.moved(y=facts.span_side * toe_ft)))[0]
    x_ft = np.clip(at_toe_ft / 2 + _OFF_REFERENCE_LINE_FT, left_ft + _MIN_FROM_END_FT, right_ft - _MIN_FROM_END_FT)
    view = SupportView(
        abutment,
        "",
        abutment.section_frame(float(x_ft)),
        cut=True,
        depth_ft=CUT_ONLY_FT,
        window=window_above(min(facts.base_ft, toe_elevation_ft) - _SHOWN_BELOW_FT),
        key=abutment.view_key("slope"),
        share=(0.36, 0.4),
        subtitle=abutment.part.name,
    )
    concrete = shapely.union_all(view.solids(abutment.cap_and(Kind.BACKWALL, Kind.FOOTING)))
    face = np.array([facts.span_side * facts.front_face_ft, 0.0])
    surface, underside = slope.surface_ft + face, slope.underside_ft + face
    layer = shapely.Polygon(np.vstack([surface, underside])).buffer(0) - concrete
    view.lines(boundary(layer), "cut")
    view.hatch(layer, "riprap" if is_riprap else "concrete")
    past_toe = surface[-1] + (_GROUND_SHOWN_FT, 0.0)
    view.ground([surface[-1], past_toe])
    view.dimension(surface, "above", group=False)
    view.elevation(surface[:2].mean(axis=0), slope.berm_elevation_ft, "Berm", "above")
    view.elevation(surface[-1], slope.toe_elevation_ft, "Toe", "right")
    run_ft, fall_ft = np.abs(slope.surface_ft[-1] - slope.surface_ft[-2])
    steepness = f", slope {run_ft / fall_ft:.1f} to 1" if fall_ft > 0.01 else ""
    text = f"{view.notation.inches(slope.thickness_in)} {'riprap' if is_riprap else 'concrete paving'}{steepness}"
    view.label(surface[-2:].mean(axis=0), text, "above")
    view.dimension([past_toe, underside[0]], "right")
    view.dimension(underside[:2], "below")
    if is_riprap:
        view.label(underside[2:4].mean(axis=0), "Geotextile under all riprap", "below")
    return view


def _table(job: PlanJob, slopes: list[tuple[SupportSheetData, Element]], is_riprap: bool) -> Table:
    """The elevations and the area of each slope, and the volume of riprap."""
    notation, (area, volume) = job.notation, ("m2", "m3") if job.notation.si else ("SY", "CY")

    def row(abutment: SupportSheetData, layer: Element) -> dict[str, str]:
        slope = SlopeProtectionFacts.of(layer)
        cells = {
            "Support": abutment.part.name,
            "Berm elevation": notation.elevation(float(slope.berm_elevation_ft)),
            "Toe elevation": notation.elevation(float(slope.toe_elevation_ft)),
            f"Area on the slope ({area})": notation.number(layer.area_ft2 / 9, "yd2", 1),
        }
        if is_riprap:
            cells[f"Volume ({volume})"] = notation.number(layer.solid.volume_ft3 / 27, "yd3", 1)
        return cells

    rows = [row(abutment, layer) for abutment, layer in slopes]
    return Table("Slope protection data", list(rows[0]), [list(cells.values()) for cells in rows], align="lc")
