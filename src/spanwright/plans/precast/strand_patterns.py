"""Sections that show where each strand is, and how it is bonded."""

from collections.abc import Sequence
from itertools import accumulate, groupby

import numpy as np
import shapely

from spanwright.drafting.series import ViewSeries
from spanwright.drafting.view import Side, View
from spanwright.geometry import segments
from spanwright.geometry.frame import Array
from spanwright.model.reinforcement import StrandKind, StrandSet
from spanwright.plans.common.grouping import alike
from spanwright.plans.precast.members import PrecastMember, marks_text
from spanwright.standards.sections import GirderSection

# These are drafting choices.
_DEBOND_SYMBOLS = 6  # in the library of symbols
_RING_FT = 0.13  # round a harped strand
_ABOVE_STRANDS_FT = 0.8  # of a section that is broken off
_BETWEEN_FIGURES_FT = 0.5
_FAR_FT = 99.0  # beyond any section


def strand_patterns(patterns: Sequence[Sequence[PrecastMember]]) -> ViewSeries:
    """A numbered view for each group of members that share a pattern."""
    return ViewSeries([_strand_pattern(number, members) for number, members in enumerate(patterns, 1)])


def debonded_lengths_ft(member: PrecastMember) -> tuple[float, ...]:
    """The lengths for which a member's strands are debonded, from the shortest."""
    return tuple(sorted({strands.debonded_ft for strands in member.strands} - {0.0}))


def debond_symbol(index: int) -> str:
    """The symbol for one of a pattern's debonded lengths, counted from the shortest."""
    return f"debond-{index % _DEBOND_SYMBOLS + 1}"


def _strand_pattern(number: int, members: Sequence[PrecastMember]) -> View:
    """The pattern at the ends and at midspan, side by side. Where no strand is high, only the bottom is drawn."""
    member = members[0]
    section, sets = member.section, member.strands
    view = View(
        f"Strand pattern {number}",
        member.job.notation,
        share=(0.3, 0.4),
        subtitle=_subtitle(members),
        finest=min(4 / 3, section.depth_in / 42),
        coarsest=2 if section.depth_in > 40 else 4 / 3,
    )
    paths = [member.as_cast(strands.paths) for strands in sets]
    highest_ft = max(path[..., 2].max() for path in paths)
    top_ft = _FAR_FT if highest_ft > section.depth_in / 24 else highest_ft + _ABOVE_STRANDS_FT
    outline = shapely.Polygon(np.array(section.outline_in) / 12).intersection(shapely.box(-9, -1, 9, top_ft))
    figures = [("At ends", 0.0, True), ("At midspan", outline.bounds[2] * 2 + _BETWEEN_FIGURES_FT, False)]
    if all(strands.kind is StrandKind.STRAIGHT for strands in sets):
        figures = [("At ends and midspan", 0.0, True)]
    for name, middle_ft, at_ends in figures:
        shift = np.array([middle_ft, 0])
        _draw_concrete(view, section, shapely.get_coordinates(outline.exterior), shift, top_ft)
        places = [path[:, 0 if at_ends else path.shape[1] // 2, ::2] + shift for path in paths]
        for strands, points in zip(sets, places, strict=True):
            _draw_strands(view, member, strands, points, at_ends=at_ends)
        _dimension_strands(view, np.vstack(places), middle_ft, name, on_left=at_ends)
    return view


def _subtitle(members: Sequence[PrecastMember]) -> str:
    notation, result, first = members[0].job.notation, members[0].result, members[0].strands[0]
    count = len(result.strands)
    diameter, total = notation.measure(first.diameter_in, "in", 2), notation.measure(count * first.force_kip, "kip")
    temporary = f", and {len(result.temporary)} temporary" if result.temporary else ""
    return f"{marks_text(members)}: {count} strands of {diameter} dia., {total} in all{temporary}"


def _draw_concrete(view: View, section: GirderSection, outline: Array, shift: Array, top_ft: float) -> None:
    """Draws an outline that has been cut off at `top_ft`, with any void, and a break line where it is cut."""
    ring = outline + shift
    view.lines([edge for edge in segments.of_paths(ring) if edge[:, 1].min() < top_ft - 1e-6], "cut")
    if section.void_in:
        void = segments.of_rings(np.array(section.void_in) / 12 + shift)
        view.lines(segments.clipped(void, (-_FAR_FT, -1, _FAR_FT, top_ft)), "cut")
    if top_ft < _FAR_FT:
        view.break_line(*ring[:-1][ring[:-1, 1] > top_ft - 1e-6][:2])


def _draw_strands(view: View, member: PrecastMember, strands: StrandSet, points: Array, *, at_ends: bool) -> None:
    """Draws one set as dots. Harped strands are ringed; debonded and temporary ones are marked only at the ends."""
    view.dots(points, strands.diameter_in / 12, "strand")
    if strands.kind is StrandKind.HARPED:
        for point in points:
            view.circle(point, _RING_FT, "thin")
        view.label(points, f"{len(points)} harped, ringed")
    elif at_ends and strands.kind is StrandKind.DEBONDED:
        symbol = debond_symbol(debonded_lengths_ft(member).index(strands.debonded_ft))
        for point in points:
            view.symbol(symbol, point)
        view.label(points, f"{len(points)} debonded {view.notation.length(strands.debonded_ft)}")
    elif at_ends and strands.kind is StrandKind.TEMPORARY:
        view.label(points, f"{len(points)} temporary")
        _dimension_spaces(view, points[points[:, 0].argsort()], "above")


def _dimension_spaces(view: View, points: Array, side: Side) -> None:
    """Dimensions a chain of points. Equal spaces read `3 @ 2"`, as their sum would not fit."""
    gaps = np.diff(points[:, 0 if side in ("above", "below") else 1]).tolist()
    equal = [(spacing, len(list(spaces))) for spacing, spaces in groupby(map(view.notation.spacing, gaps))]
    ends = [0, *accumulate(count for _, count in equal)]
    view.dimension(points[ends], side, [f"{count} @ {spacing}" if count > 1 else "{}" for spacing, count in equal])


def _dimension_strands(view: View, places: Array, middle_ft: float, name: str, *, on_left: bool) -> None:
    """Dimensions the heights of the rows and the spaces of the fullest, and heads the figure with their counts."""
    rows = [np.array(row) for row in alike(places[np.lexsort(places.T.round(4))], lambda at: round(at[1], 3))]
    heights = np.array([(middle_ft, 0), *(row[0 if on_left else -1] for row in rows)])
    _dimension_spaces(view, heights, "left" if on_left else "right")
    fullest = max(rows, key=len)
    if len(fullest) > 1:
        _dimension_spaces(view, fullest, "below")
    counts, top = ", ".join(str(len(row)) for row in rows), view.sketch.bounds()[3]
    view.text([(middle_ft, top + 0.15)], f"{name}\nRows from bottom: {counts}", "above")
