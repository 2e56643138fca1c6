"""Slope paving or riprap: its plan and section at each abutment."""

import numpy as np
import shapely

from spanwright.detail.supports.slopes import protection_section, slope_line
from spanwright.drafting.item import Item
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.geometry.projection import boundary
from spanwright.model.elements import Element, Kind, Substance
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports.sheet_data import SupportSheetData, UnitView

_FAR = 1e6


def topics(job: PlanJob) -> list[Topic]:
    units = [SupportSheetData(job, part) for part in job.bridge.parts[1:]]
    layers = [(unit, layer) for unit in units for layer in unit.find(Kind.SLOPE_PROTECTION)]
    if not layers:
        return []
    is_riprap = layers[0][1].material.substance is Substance.STONE
    plans, sections = [], []
    for unit, layer in layers:
        plans.append(_plan(unit, layer))
        sections.append(_section(unit, layer, is_riprap))
        plans[-1].mark_cut(sections[-1])
    notes = job.notes(
        "slope_protection",
        {"limits": True, "subgrade": True, "paving": not is_riprap, "toe": not is_riprap, "riprap": is_riprap},
        panel=job.notation.length(job.standard.quantity("details.slope.paving_panel", "ft")),
        lap=job.notation.length(job.standard.quantity("details.slope.geotextile_lap", "ft")),
    )
    items: list[Item] = [ViewSeries(plans), ViewSeries(sections), notes, _table(job, layers, is_riprap)]
    return [Topic("Riprap" if is_riprap else "Slope paving", items, "slope-protection", "slope-protection")]


def _corners(view: UnitView, run_ft: float) -> np.ndarray:
    """Where the line this far from the front face meets the two sides of the protection."""
    site, layout = view.unit.site, view.job.layout
    margin = view.job.standard.quantity("details.slope.margin", "ft")
    plane = site.frame.moved(y=site.faces_ft[1] + site.toward_span * run_ft)
    offsets = [layout.edges_ft[0] - margin, layout.edges_ft[0], 0.0, layout.edges_ft[1], layout.edges_ft[1] + margin]
    return view.xy(layout.point_on(plane, offsets))


def _plan(unit: SupportSheetData, layer: Element) -> UnitView:
    view = UnitView(unit, f"Plan at {unit.part.name}", unit.facing, share=(0.46, 0.52))
    view.solids([layer, *unit.find(Kind.ABUTMENT, Kind.BACKWALL, Kind.WING)])
    line = slope_line(unit.site)
    face, berm, toe = (_corners(view, run) for run in line[[0, 1, -1], 0].tolist())
    view.centreline([face[2], toe[2]], "R/L")
    view.lines([[face[edge], toe[edge]] for edge in (1, 3)], "hidden")
    view.label([(face[edge] + toe[edge]) / 2 for edge in (1, 3)], "Edge of deck")
    view.dimension(toe, "below", group=False)
    view.dimension(toe[[0, -1]], "below")
    side = 0 if toe[0, 0] < toe[-1, 0] else -1
    view.dimension([face[side], berm[side], toe[side]], "left", group=False)
    view.label((toe[1:] + toe[:-1]) / 2, "Toe of slope", "above")
    view.label((berm[1:] + berm[:-1]) / 2, "Edge of berm", "below")
    view.show_north()
    return view


def _section(unit: SupportSheetData, layer: Element, is_riprap: bool) -> UnitView:
    """Square to the abutment, where the section meets both the body and the toe if the skew allows."""
    site, job, line = unit.site, unit.job, slope_line(unit.site)
    drift = site.frame.local(job.layout.point_on(site.frame.moved(y=site.toward_span * line[-1, 0])))[0]
    cut = float(np.clip(drift / 2 + 3.1, site.result.cap.x_ft[0] + 4, site.result.cap.x_ft[1] - 4))
    frame = site.frame.moved(x=cut).turned("y" if site.toward_span > 0 else "-y", "z")
    window = (-_FAR, min(site.base_ft, line[-1, 1]) - 20, _FAR, _FAR)
    key = unit.key("slope")
    view = UnitView(
        unit, "", frame, cut=True, depth_ft=0.01, window=window, key=key, share=(0.36, 0.4), subtitle=unit.part.name
    )
    concrete = shapely.union_all(view.solids(unit.find(Kind.ABUTMENT, Kind.BACKWALL, Kind.FOOTING)))
    face = np.array([site.toward_span * site.faces_ft[1], 0.0])
    outline, surface = protection_section(site) + face, line + face
    layer_cut = shapely.Polygon(outline).buffer(0) - concrete
    view.lines(boundary(layer_cut), "cut")
    view.hatch(layer_cut, "riprap" if is_riprap else "concrete")
    view.ground([surface[-1], surface[-1] + (4.0, 0.0)])
    view.dimension(surface, "above", group=False)
    view.elevation(surface[:2].mean(axis=0), line[0, 1], "Berm", "above")
    view.elevation(surface[-1], line[-1, 1], "Toe", "right")
    thickness, middle = view.notation.inches(float(layer.properties["thickness_in"])), surface[-2:].mean(axis=0)
    run, fall = np.abs(line[-1] - line[-2])
    slope = f", slope {run / fall:.1f} to 1" if fall > 0.01 else ""
    view.label(middle, f"{thickness} {'riprap' if is_riprap else 'concrete paving'}{slope}", "above")
    toe = outline[len(line) - 1 :][:3]
    view.dimension([surface[-1] + (4.0, 0.0), toe[1]], "right")
    view.dimension(toe[1:], "below")
    if is_riprap:
        view.label(outline[len(line) + 2 :][:2].mean(axis=0), "Geotextile under all riprap", "below")
    return view


def _table(job: PlanJob, layers: list[tuple[SupportSheetData, Element]], is_riprap: bool) -> Table:
    notation = job.notation
    rows = [
        [
            unit.part.name,
            *(notation.elevation(float(layer.properties[f"{name}_elevation_ft"])) for name in ("berm", "toe")),
            notation.number(layer.area_ft2 / 9, "yd2", 1),
            *([notation.number(layer.solid.volume_ft3 / 27, "yd3", 1)] if is_riprap else []),
        ]
        for unit, layer in layers
    ]
    area, volume = ("m2", "m3") if notation.si else ("SY", "CY")
    headers = ["Support", "Berm elevation", "Toe elevation", f"Area on the slope ({area})"]
    return Table("Slope protection data", headers + [f"Volume ({volume})"] * is_riprap, rows, align="lc")
