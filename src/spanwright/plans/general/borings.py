"""Subsurface exploration: the borings in plan, and their logs against the foundations."""

from itertools import pairwise

import numpy as np

from spanwright.design.site import Boring, Stratum
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.geometry.siting import continuous_station
from spanwright.model.elements import Kind
from spanwright.model.supports.members import supports_and
from spanwright.plans.common.job import PlanJob
from spanwright.plans.general.site_elevation import SiteElevation, in_elevation
from spanwright.plans.general.site_plan import site_plan

_PATTERNS = {
    "rock": "rock",
    "stone": "rock",
    "shale": "rock",
    "gravel": "gravel",
    "sand": "sand",
    "silt": "silt",
    "clay": "clay",
}


def boring_topics(job: PlanJob) -> list[Topic]:
    """The sheet of subsurface exploration, where the design has borings."""
    borings = job.design.site.borings
    if not borings:
        return []
    plan, elevation = site_plan(job, (0.9, 0.8)), SiteElevation(job)
    elevation.bodies([elevation.flat(e) for e in supports_and(job.bridge, Kind.PILE, Kind.SHAFT)], layer="thin")
    for support in job.layout.supports:
        left_ft = job.layout.section_at_support(support.index).edges_ft[0]
        plan.label(plan.xy(job.layout.point_on(support.frame, left_ft)), support.name, "above")
        top = float(job.layout.profile.elevation(support.station_ft))
        elevation.text((support.station_ft - elevation.origin_ft, top + 2), support.name, "above")
    for boring in borings:
        _log(job, elevation, boring)
    _datum(job, elevation)
    logs = [_enlarged_log(job, boring) for boring in borings]
    notes = job.notes("borings", {"limits": True, "blows": True, "piles": bool(job.bridge.piles)})
    return [
        Topic("Subsurface exploration", [plan.above(elevation), ViewSeries(logs), _table(job), notes], kind="borings")
    ]


def _pattern(soil: str) -> str:
    """The hatch for a soil. The last soil named is the main one, in a description such as "silty clay"."""
    word = max(_PATTERNS, key=soil.lower().rfind)
    return _PATTERNS[word] if word in soil.lower() else ""


def _strata(boring: Boring) -> list[tuple[Stratum, float, float]]:
    """A boring's layers from the top down, each with the elevations of its top and its bottom."""
    layers = sorted(boring.layers, key=lambda layer: layer.depth_ft)
    levels = [boring.elevation_ft, *(boring.elevation_ft - layer.depth_ft for layer in layers)]
    return [(layer, top, bottom) for layer, (top, bottom) in zip(layers, pairwise(levels), strict=True)]


def _draw_column(view: View, boring: Boring, x: float, half_ft: float) -> None:
    """Draws the hatched column of a log, centred on x, over whatever is there."""
    strata, left, right = _strata(boring), x - half_ft, x + half_ft
    view.erase((left, strata[-1][2], right, boring.elevation_ft))
    for layer, top, bottom in strata:
        view.polygon([(left, top), (right, top), (right, bottom), (left, bottom)], "outline", _pattern(layer.soil))


def _log(job: PlanJob, view: SiteElevation, boring: Boring) -> None:
    """Draws a log in its place on the elevation of the bridge, with its blow counts."""
    station = continuous_station(job.design, job.layout.horizontal, boring.station_ft, "site.borings")
    x = float(in_elevation(job.layout, job.layout.point(station, boring.offset_ft))[0])
    half_ft = min(3.0, max(1.0, sum(job.layout.spans_ft) / 120))
    _draw_column(view, boring, x, half_ft)
    view.label((x, boring.elevation_ft), f"Boring {boring.name}", "above")
    for layer, top, bottom in _strata(boring):
        if layer.blows is not None:
            view.label([(x + side * half_ft, (top + bottom) / 2) for side in (1, -1)], f"N = {layer.blows}")


def _enlarged_log(job: PlanJob, boring: Boring) -> View:
    """One log by itself, with the elevation, soil and blow count of each layer."""
    view, strata = View(f"Log of boring {boring.name}", job.notation, share=(0.22, 0.42)), _strata(boring)
    half_ft = max(layer.depth_ft for layer in boring.layers) / 25
    _draw_column(view, boring, 0.0, half_ft)
    for level in (boring.elevation_ft, *(bottom for _, _, bottom in strata)):
        view.text((-half_ft, level), f"El. {job.notation.elevation(level)}", "left")
    for layer, top, bottom in strata:
        text = layer.soil if layer.blows is None else f"{layer.soil}\nN = {layer.blows}"
        view.text((half_ft, (top + bottom) / 2), text, "right")
    return view


def _datum(job: PlanJob, view: SiteElevation) -> None:
    """Draws a scale of elevations at the left."""
    x0, y0, _, y1 = view.sketch.bounds()
    step = 5 / 0.3048 if job.notation.si else 20.0 if y1 - y0 > 70 else 10.0
    levels = np.arange(np.floor(y0 / step), np.ceil(y1 / step) + 0.5) * step
    view.lines([(x0 - 4, levels[0]), (x0 - 4, levels[-1])], "thin")
    for level in levels.tolist():
        view.lines([(x0 - 4, level), (x0 - 2, level)], "thin")
        view.text((x0 - 4, level), job.notation.elevation(level).split(".")[0], "left")


def _table(job: PlanJob) -> Table:
    notation = job.notation
    rows = [
        [
            boring.name,
            notation.station(boring.station_ft),
            f"{notation.elevation(abs(boring.offset_ft))} {'Lt.' if boring.offset_ft < 0 else 'Rt.'}",
            notation.elevation(boring.elevation_ft),
            notation.elevation(boring.elevation_ft - max(layer.depth_ft for layer in boring.layers)),
        ]
        for boring in job.design.site.borings
    ]
    return Table("Borings", ("Boring", "Station", "Offset", "Top elev.", "Bottom elev."), rows)
