"""The forms in which some owners tabulate their girders, chosen by the rule `plans.girder_tables`."""

from collections.abc import Callable, Sequence

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.paperwork import Gallery
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.model.elements import Kind
from spanwright.plans.common.grouping import alike, named, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.precast.members import PrecastSheetData, place_cells
from spanwright.plans.precast.views import debond_symbol
from spanwright.plans.superstructures.prestressed_girder.members import result_of
from spanwright.standards.concrete import concrete_class

Cells = dict[tuple[str, str], str]  # by band and header


def _table(
    title: str, members: Sequence[PrecastSheetData], cells: Callable[[PrecastSheetData], Cells], notes: list[str]
) -> Table:
    """Girders with the same cells share a row."""
    own = {member: cells(member) for member in members}
    groups = alike(members, lambda member: tuple(own[member].values()))
    rows = [[*place_cells(group), *own[group[0]].values()] for group in groups]
    columns = [("Location", "Span no."), ("Location", "Beam no."), *own[members[0]]]
    kept, rows = without_blank_columns(["|".join(column) for column in columns], rows)
    bands, headers = zip(*(column.split("|") for column in kept), strict=True)
    return Table(title, headers, rows, bands=bands, fixed=2, footnotes=notes)


def _setbacks_ft(member: PrecastSheetData) -> list[float]:
    """Along the girder, from each bearing to the pier's centreline or the face of the backwall; else 0."""
    job, line, setbacks = member.job, member.result.line, []
    for end, support in enumerate(job.layout.supports[line.span : line.span + 2]):
        walls = job.bridge.find(Kind.BACKWALL, part=job.bridge.parts[1 + support.index].key)
        gaps = [float(np.abs(support.frame.local(wall.solid.vertices)[:, 1]).min()) for wall in walls]
        setbacks.append(line.setbacks_ft[end] + min(gaps, default=0.0) / np.cos(np.radians(line.skews_deg[end])))
    return setbacks


def beam_variables(
    job: PlanJob, members: Sequence[PrecastSheetData], patterns: Sequence[list[PrecastSheetData]]
) -> Table:
    words, section = job.notation, result_of(job).section
    pattern_of = {member: str(number) for number, own in enumerate(patterns, 1) for member in own}
    concrete, ends, beam = f"Concrete, strengths in {words.unit('psi')}", "End of beam and bearing", "Beam"

    def cells(member: PrecastSheetData) -> Cells:
        element, result = member.element, member.result
        line, design, fc_ksi = result.line, result.design, resolved(result.design.concrete.fc_ksi)
        grade = abs(result.soffits_ft[1] - result.soffits_ft[0]) / line.span_ft
        hold = line.projections_ft[0] + (design.strands.harp_point or 0) * line.span_ft
        clips = [float(element.properties[f"{end}_clip_in"]) for end in ("start", "end")]
        kcf = design.concrete.weight_kcf or job.bridge.whole_calculation.job.concrete_kcf
        return {
            ("", "Mark"): element.mark,
            ("", "Beam type"): section.name,
            (concrete, "Class"): concrete_class(job.standard, fc_ksi) or "-",
            (concrete, "28 day"): words.number(1000 * fc_ksi, "psi"),
            (concrete, "Release"): words.number(1000 * resolved(design.concrete.fci_ksi), "psi"),
            ("", "Strand pattern type"): pattern_of[member],
            ("", f"Force in a strand ({words.unit('kip')})"): words.number(result.strand_force_kip, "kip", 1),
            (ends, "Angle phi"): "90°",
            (ends, "Dim P"): words.inches(grade * section.depth_in),
            (ends, "Dim J"): words.length(line.projections_ft[0]),
            **{(ends, f"Dim K{n}"): words.length(k) if k else "-" for n, k in enumerate(_setbacks_ft(member), 1)},
            **{(ends, f"Clip, end {n}"): words.inches(clip) if clip > 0.1 else "-" for n, clip in enumerate(clips, 1)},
            (beam, "Dim L"): words.length(element.length_ft + result.shortening_in / 12),
            (beam, "Dim R"): words.inches(result.shortening_in),
            (beam, "End to hold-down"): words.length(hold) if design.strands.harped else "-",
            (beam, "End to lifting point"): words.length(resolved(design.lifting_point_ft)),
            (beam, f"Weight ({words.unit('kip')})"): words.number(element.solid.volume_ft3 * kcf, "kip", 1),
        }

    notes = [job.note("girder_tables", name) for name in ("ends", "dimensions", "length")]
    return _table("Table of beam variables", members, cells, notes)


def _haunches_in(job: PlanJob) -> dict[str, list[float]]:
    """By the girder's key: at its start, its middle and its end."""
    return {
        haunch.key.removesuffix("/haunch"): [float(haunch.properties[f"{at}_in"]) for at in ("start", "middle", "end")]
        for haunch in job.bridge.find(Kind.HAUNCH)
    }


def build_up_table(job: PlanJob, members: Sequence[PrecastSheetData]) -> Table:
    inches, haunches = job.notation.inches, _haunches_in(job)
    age = f"{resolved(job.design.criteria.ages.deck_days):.0f}"

    def cells(member: PrecastSheetData) -> Cells:
        result, depths = member.result, haunches.get(member.element.key, [0.0] * 3)
        places = zip(("Begin span, Dim B", "Midspan, Dim C", "End span, Dim D"), depths, strict=True)
        return {
            **{("Build-up", place): inches(depth) for place, depth in places},
            ("Net camber", "At release"): inches(result.release_camber_in),
            ("Net camber", f"At {age} days"): inches(result.erection_camber_in),
            ("", "Deflection in deck pour, Dim A"): inches(result.pour_deflection_in),
        }

    return _table("Build-up and deflection data", members, cells, [job.note("girder_tables", "build_up", age=age)])


def form_setting_table(job: PlanJob, members: Sequence[PrecastSheetData]) -> Table:
    """The terms of the haunch at the bearings. That of curvature is how far the deck sags from a straight line."""
    inches, haunches, half_ft = job.notation.inches, _haunches_in(job), result_of(job).section.top_width_in / 24

    def cells(member: PrecastSheetData) -> Cells:
        result, depths = member.result, haunches.get(member.element.key, [0.0] * 3)
        start, middle, end = 12 * result.line.deck_points(job.layout, [0, 0.5, 1])[:, 2]
        edges = 12 * result.line.deck_points(job.layout, [0.5, 0.5], [-half_ft, half_ft])[:, 2]
        places = zip(("Start brg.", "Midspan", "End brg."), depths, strict=True)
        return {
            ("At midspan", "Camber at erection"): inches(result.erection_camber_in),
            ("At midspan", "Deck pour deflection"): inches(result.pour_deflection_in),
            ("At midspan", "Cross slope"): inches(float(middle - edges.min())),
            ("At midspan", "Sag of road"): inches(float((start + end) / 2 - middle)),
            **{("Haunch on C/L girder", place): inches(depth) for place, depth in places},
        }

    edge_in, min_in = (job.standard.quantity(f"girder.haunch.{name}", "in") for name in ("preferred", "least"))
    note = job.note("girder_tables", "form_setting", edge=inches(edge_in), tolerance=inches(edge_in - min_in))
    return _table("Deck form setting data", members, cells, [note])


def debond_legends(job: PlanJob, patterns: Sequence[list[PrecastSheetData]]) -> list[Gallery]:
    """One for each set of debonded lengths."""
    lengths = [tuple(sorted({strands.debonded_ft for strands in own[0].strands} - {0.0})) for own in patterns]
    views = []
    for numbers in alike((number for number, own in enumerate(lengths) if own), lengths.__getitem__):
        view = View(named("Pattern", (number + 1 for number in numbers)), job.notation, to_scale=False)
        for row, length in enumerate((0.0, *lengths[numbers[0]])):
            view.dots([(0, -0.2 * row)], 0.04, "strand")
            if length:
                view.symbol(debond_symbol(row - 1), (0, -0.2 * row))
            words = f"Debonded {job.notation.length(length)} from each end" if length else "Fully bonded"
            view.text([(0.1, -0.2 * row)], words, "right")
        views.append(view)
    return [Gallery("Strand debonding legend", views)] if views else []
