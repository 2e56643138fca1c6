"""Views of a girder as it is cast: straight and level."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, groupby

import numpy as np
import shapely

from spanwright.design.fields import resolved
from spanwright.drafting.view import Side, View
from spanwright.geometry import segments
from spanwright.geometry.frame import WORLD, Array
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.mapping import LOOKING_LEFT
from spanwright.plans.precast.members import PrecastSheetData, marks, precast_of
from spanwright.plans.precast.soffit_plates import draw_plates

_DEBOND_SYMBOLS = 6
_RING_FT = 0.13  # round a harped strand


def _depth_ft(member: PrecastSheetData) -> float:
    return precast_of(member.job).section.depth_in / 12


def _zones(member: PrecastSheetData) -> tuple[list[float], list[str]]:
    """From the start end: where each run of stirrups ends, and its words."""
    stirrups, length = member.result.design.stirrups, member.job.notation.length
    runs = [resolved(stirrups.first_in) / 12, *(zone.spaces * zone.spacing_in / 12 for zone in stirrups.zones)]
    words = [f"{zone.spaces} @ {member.job.notation.spacing(zone.spacing_in / 12)}" for zone in stirrups.zones]
    return list(accumulate(runs)), [length(runs[0]), *words]


def stirrup_words(member: PrecastSheetData) -> tuple[str, str]:
    """The spacing from each end, and between the last zones."""
    (ends, words), x = _zones(member), member.result.stirrups_ft
    middle = x[(x > ends[-1] - 1e-3) & (x < member.result.line.length_ft - ends[-1] + 1e-3)]
    spaces = (
        f"{len(middle) - 1} eq. spa. = {member.job.notation.length(float(np.ptp(middle)))}" if len(middle) > 1 else "-"
    )
    return ", ".join(words), spaces


def _draw_strands(view: ModelView, member: PrecastSheetData, *, extremes: bool) -> None:
    """Each level of strands, or only the highest and the lowest of each set."""
    for strands in member.strands:
        paths = view.xy(member.as_cast(strands.paths))
        levels = np.unique(paths[:, 0, 1].round(3), return_index=True)[1]
        drawn = paths[levels[[0, -1]] if extremes else levels]
        view.lines(segments.clipped(segments.of_paths(drawn), view.window), "strand")


def elevation(members: Sequence[PrecastSheetData]) -> ModelView:
    member, job = members[0], members[0].job
    line, design, depth = member.result.line, member.result.design, _depth_ft(member)
    length, (start, end) = line.length_ft, line.projections_ft
    rest = [other for other in members if other.element.mark != member.element.mark]
    others = f"{marks(rest)} similar: see the tables. " if rest else ""
    others += "* For stirrups here, see the table of bars"
    title, share = f"{member.noun} {member.element.mark} - elevation", (1.0 if length > 60 else 0.6, 0.3)
    view = ModelView(job, title, LOOKING_LEFT, share=share, subtitle=others, coarsest=32 / 3 if length < 150 else 16)
    view.polygon([(0, 0), (length, 0), (length, depth), (0, depth)])
    _draw_strands(view, member, extremes=True)
    ends, words = _zones(member)
    bounds = np.array([*ends, *(length - at for at in ends[::-1])])
    for bars in member.bars("stirrups"):
        x = bars.paths[:, 0, 1]
        drawn = (np.abs(x[:, None] - bounds).min(axis=1) < 0.01) | (np.abs(x - length / 2) < 2.5)
        drawn[[0, -1]] = True
        view.bars([replace(bars, paths=bars.paths[drawn])], call_out=False)
        view.label(view.xy(bars.paths[drawn, 2]), f"{view.callout(bars)} stirrups", "above")
    view.call_out(view.bars(member.bars("splitting"), most=2, call_out=False), toward="above")
    view.call_out(view.bars(member.bars("top"), most=1, call_out=False), "{} top flange", toward="above")
    view.call_out(view.bars(member.bars("connection", "bottom"), most=1, call_out=False))
    _label_strands(view, member)
    draw_plates(view, member)

    spaces = [words[0], *("{}" if zone.startswith("1 @") else f"{zone} = {{}}" for zone in words[1:])]
    closest = sum(at < _end_reach_ft(member) for at in ends)
    points, texts = [0, *ends[closest - 1 :]], ["{}*", *spaces[closest:]]
    middle = stirrup_words(member)[1]
    view.dimension(
        [(x, 0) for x in (*points, *(length - at for at in points[::-1]))], "below", [*texts, middle, *texts[::-1]]
    )
    if design.strands.harped:
        hold = start + resolved(design.strands.harp_point) * line.span_ft
        view.dimension(
            [(x, 0) for x in (0, hold, length - hold, length)], "below", ["{} to hold-down", "{}", "{} to hold-down"]
        )
    view.dimension([(x, 0) for x in (0, start, length - end, length)], "below", ["{}", "{} between bearings", "{}"])
    lift = resolved(design.lifting_point_ft)
    view.dimension(
        [(x, depth) for x in (0, lift, length - lift, length)], "above", ["{}", "{} between lifting points", "{}"]
    )
    bunk = resolved(design.bunk_point_ft)
    view.dimension(
        [(x, 0) for x in (0, bunk, length - bunk, length)], "below", ["{}", "{} between bunk points on the truck", "{}"]
    )
    view.dimension([(0, depth), (length, depth)], "above", f"{{}} {member.noun.lower()} length")
    view.dimension([(0, 0), (0, depth)], "left")
    return view


def _label_strands(view: ModelView, member: PrecastSheetData) -> None:
    length = member.result.line.length_ft
    for strands in (strands for strands in member.strands if strands.bonded_ft):
        height, bonded = float(member.as_cast(strands.paths[0, 0])[2]), strands.bonded_ft
        view.dots([(bonded, height), (length - bonded, height)], 0.25, "strand")
        words = f"{len(strands.paths)} temporary strands, bonded {view.notation.length(bonded)} at each end"
        view.label([(bonded, height), (length - bonded, height)], words, "above")
        view.label([(length / 2, height)], "Pockets for cutting, see the sequence", "above")
    permanent = (strands for strands in member.strands if not strands.bonded_ft)
    for own in alike(permanent, lambda strands: strands.name == "Harped"):
        path = view.xy(member.as_cast(own[0].paths[-1]))
        count, kind = sum(len(strands.paths) for strands in own), "harped" if own[0].name == "Harped" else "straight"
        along = member.result.line.length_ft * np.array([0.1, 0.16, 0.84] if kind == "harped" else [0.2, 0.8, 0.86])
        view.label(np.column_stack([along, np.interp(along, *path.T)]), f"{count} {kind} strands", "above")
    for strands in (strands for strands in member.strands if strands.debonded_ft):
        height = float(member.as_cast(strands.paths[0, 0])[2])
        view.dots(
            [(strands.debonded_ft, height), (member.result.line.length_ft - strands.debonded_ft, height)],
            0.25,
            "strand",
        )
        words = f"{len(strands.paths)} debonded {view.notation.length(strands.debonded_ft)}, each end"
        view.label([(strands.debonded_ft, height)], words, "above")


def _end_reach_ft(member: PrecastSheetData) -> float:
    """The length of girder that the end detail shows."""
    return min(1.5 * _depth_ft(member) + 1.5, member.result.line.length_ft / 2)


def end_detail(member: PrecastSheetData) -> ModelView:
    """The end that has hooked bars, if either has."""
    job, line, depth, reach = member.job, member.result.line, _depth_ft(member), _end_reach_ft(member)
    at_end = bool(member.bars("connection-end")) and not member.bars("connection-start")
    frame, name = (WORLD.moved(y=line.length_ft).turned("-y", "z"), "end") if at_end else (LOOKING_LEFT, "start")
    title = f"{member.noun} {member.element.mark} - end"
    view = ModelView(
        job,
        title,
        frame,
        window=(-3, -1, reach, depth + 2),
        share=(0.38, 0.45),
        subtitle=f"At the {'up-station' if at_end else 'start'} end. Strands not shown",
        finest=depth / 3.2,
        coarsest=8 / 3,
    )
    view.solids([member.cast])
    view.break_line((reach, 0), (reach, depth))
    draw_plates(view, member, (at_end,))
    view.call_out(view.bars(member.bars("stirrups"), call_out=False), "{} stirrups", count=False, toward="above")
    for bars in view.bars(member.bars("splitting"), call_out=False):
        view.call_out(
            [bars],
            f"{bars.count // 2}-{{}} each end{', in pairs' * (bars.paths.shape[1] == 4)}",
            count=False,
            toward="above",
        )
    view.call_out(view.bars(member.bars(f"confinement-{name}"), call_out=False), "{} each end", toward="right")
    for ties in view.bars(member.bars(f"bearing-ties-{name}"), call_out=False):
        view.call_out([ties], "{} at each bearing", toward="left")
    view.bars(member.bars(f"connection-{name}", f"bottom-{name}"))
    view.call_out(view.bars(member.bars("top", "flange"), call_out=False), count=False, toward="right")
    ends, words = _zones(member)
    shown = sum(at < reach for at in ends)
    view.dimension([(x, 0) for x in (0, *ends[:shown])], "below", words[:shown])
    bearing = line.projections_ft[at_end]
    view.centreline([(bearing, depth / 3), (bearing, -0.1)])
    view.dimension([(0, 0), (bearing, 0)], "below", "{} to C/L brg.")
    for hooks in member.bars(f"connection-{name}"):
        inner, corner = view.xy(hooks.paths[0, :2])
        outside = corner - np.array([hooks.bar.diameter_in / 24, 0])
        view.dimension([outside, (0, corner[1]), inner], "below", group=False)
    return view


def strand_pattern(number: int, members: Sequence[PrecastSheetData]) -> View:
    """At the ends and at midspan, side by side. Where no strand is high, only the bottom flange is drawn."""
    member, notation = members[0], members[0].job.notation
    shape, sets = precast_of(member.job).section, member.strands
    count, force = sum(len(strands.paths) for strands in sets if not strands.bonded_ft), sets[0].force_kip
    diameter, total = notation.measure(sets[0].diameter_in, "in", 2), notation.measure(count * force, "kip")
    subtitle = f"{marks(members)}: {count} strands of {diameter} dia., {total} in all"
    subtitle += "".join(f", and {len(strands.paths)} temporary" for strands in sets if strands.bonded_ft)
    view = View(
        f"Strand pattern {number}",
        notation,
        share=(0.3, 0.4),
        subtitle=subtitle,
        finest=min(4 / 3, shape.depth_in / 42),
        coarsest=2 if shape.depth_in > 40 else 4 / 3,
    )
    cast = [member.as_cast(strands.paths) for strands in sets]
    highest = max(paths[..., 2].max() for paths in cast)
    crop = np.inf if highest > shape.depth_in / 24 else highest + 0.8
    outline = shapely.Polygon(np.array(shape.outline_in) / 12).intersection(shapely.box(-9, -1, 9, min(crop, 99)))
    apart, lengths = outline.bounds[2] * 2 + 0.5, sorted({strands.debonded_ft for strands in sets} - {0.0})
    figures: list[tuple[float, str, int | None]] = [(0.0, "At ends", 0), (apart, "At midspan", None)]
    if all(strands.name == "Straight" for strands in sets):
        figures = [(0.0, "At ends and midspan", 0)]
    for shift, name, point in figures:
        ring = shapely.get_coordinates(outline.exterior) + np.array([shift, 0])
        view.lines([edge for edge in segments.of_paths(ring) if edge[:, 1].min() < crop - 1e-6], "cut")
        if shape.void_in:
            void = segments.of_rings(np.array(shape.void_in) / 12 + np.array([shift, 0]))
            view.lines(segments.clipped(void, (-99, -1, 99, min(crop, 99))), "cut")
        if crop < np.inf:
            view.break_line(*ring[:-1][ring[:-1, 1] > crop - 1e-6][:2])
        places = [
            paths[:, paths.shape[1] // 2 if point is None else point, ::2] + np.array([shift, 0]) for paths in cast
        ]
        for strands, at in zip(sets, places, strict=True):
            _strand_symbols(
                view,
                at,
                strands.diameter_in,
                lengths.index(strands.debonded_ft) if strands.debonded_ft and point == 0 else None,
            )
            for centre in at if strands.name == "Harped" else ():
                view.circle(centre, _RING_FT, "thin")
            if strands.name == "Harped" or (point == 0 and strands.debonded_ft):
                kind = f"debonded {notation.length(strands.debonded_ft)}" if strands.debonded_ft else "harped, ringed"
                view.label(at, f"{len(at)} {kind}")
            if strands.bonded_ft and point == 0:
                view.label(at, f"{len(at)} temporary")
                _short_chain(view, at[at[:, 0].argsort()], "above")
        _dimension_strands(view, np.vstack(places), shift, name, left=point == 0)
    return view


def debond_symbol(index: int) -> str:
    """For a pattern's debonded lengths, from the shortest."""
    return f"debond-{index % _DEBOND_SYMBOLS + 1}"


def _strand_symbols(view: View, places: Array, diameter_in: float, debond: int | None) -> None:
    view.dots(places, diameter_in / 12, "strand")
    for at in places if debond is not None else ():
        view.symbol(debond_symbol(debond or 0), at)


def _short_chain(view: View, points: Array, side: Side) -> None:
    """Equal spaces read `3 @ 2"`, as there is no room for their sum."""
    gaps = np.diff(points[:, 0 if side in ("above", "below") else 1]).tolist()
    runs = [(words, len(list(run))) for words, run in groupby(map(view.notation.spacing, gaps))]
    ends = [0, *accumulate(count for _, count in runs)]
    view.dimension(points[ends], side, [f"{count} @ {words}" if count > 1 else "{}" for words, count in runs])


def _dimension_strands(view: View, places: Array, middle: float, name: str, *, left: bool) -> None:
    rows = [np.array(row) for row in alike(places[np.lexsort(places.T.round(4))], lambda at: round(at[1], 3))]
    _short_chain(view, np.array([(middle, 0), *(row[0 if left else -1] for row in rows)]), "left" if left else "right")
    widest = max(rows, key=len)
    if len(widest) > 1:
        _short_chain(view, widest, "below")
    counts = ", ".join(str(len(row)) for row in rows)
    top = view.sketch.bounds()[3]
    view.text([(middle, top + 0.15)], f"{name}\nRows from bottom: {counts}", "above")
