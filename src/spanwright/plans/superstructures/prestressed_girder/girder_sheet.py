"""The girder details: views of the designs, and tables for every girder."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.drafting.view import View
from spanwright.model.elements import Kind
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.grouping import alike, bars_of, tally, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.precast.camber import camber_and_deflection, grouped_rows
from spanwright.plans.precast.handling import handling_items
from spanwright.plans.precast.members import PrecastSheetData, marks, members_of, place_cells
from spanwright.plans.precast.soffit_plates import soffit_plate_items
from spanwright.plans.precast.views import elevation, end_detail, stirrup_words, strand_pattern
from spanwright.plans.superstructures.prestressed_girder import girder_views, owner_tables
from spanwright.plans.superstructures.prestressed_girder.members import result_of

_MAX_ELEVATIONS = 4  # with more designs than this, one of each kind is drawn and the tables give the rest


def girder_topic(job: PlanJob) -> Topic:
    members = members_of(job)
    by_mark = alike(members, lambda member: member.element.mark)
    patterns = alike(
        members,
        lambda member: (member.result.strands, member.result.temporary, member.result.design.strands.diameter_in),
    )
    designs = alike(members, lambda m: m.result.design.model_dump_json(include={"strands", "stirrups"}))
    if len(designs) > _MAX_ELEVATIONS:
        designs = alike(members, lambda member: frozenset(strands.name for strands in member.strands))
    hooked = next((member for member in members if bars_of(job, member.element, "connection")), members[0])
    clipped = max(members, key=_clip_in)
    in_owners_form = job.standard.text("plans.girder_tables") == "beam variables"
    items: list[Item] = [
        ViewSeries([elevation(own) for own in designs]),
        end_detail(hooked),
        girder_views.section(hooked),
        ViewSeries([strand_pattern(number, own) for number, own in enumerate(patterns, 1)]),
        *(owner_tables.debond_legends(job, patterns) if in_owners_form else []),
        *([girder_views.clipped_end(clipped)] if _clip_in(clipped) > 0.1 else []),
        owner_tables.beam_variables(job, members, patterns) if in_owners_form else _data_table(job, by_mark, patterns),
        _bar_table(job, by_mark),
        *soffit_plate_items(job, members),
        *handling_items(job, by_mark),
        *bill_of_bars(job, job.bridge.parts[:1], precast=True, title="Bill of bars - in all girders"),
        _notes(job, members),
    ]
    return Topic("Girder details", items, "girders", "girders")


def haunch_items(job: PlanJob) -> list[Item]:
    """What the forms of the deck are set by, with its elevations."""
    members = members_of(job)
    forms = {"beam variables": owner_tables.build_up_table, "form setting": owner_tables.form_setting_table}
    haunches = forms.get(job.standard.text("plans.girder_tables"), _haunch_table)(job, members)
    return [camber_and_deflection(job, members), Together([_haunch_detail(job), haunches], down=True)]


def _clip_in(member: PrecastSheetData) -> float:
    return max(float(member.element.properties[f"{end}_clip_in"]) for end in ("start", "end"))


def _data_table(
    job: PlanJob, by_mark: Sequence[list[PrecastSheetData]], patterns: Sequence[list[PrecastSheetData]]
) -> Table:
    notation, rows = job.notation, []
    pattern_of = {member.element.key: str(number) for number, own in enumerate(patterns, 1) for member in own}
    for own in by_mark:
        element, result = own[0].element, own[0].result
        design, line, concrete = result.design, result.line, result.design.concrete
        hold = (
            line.projections_ft[0] + resolved(design.strands.harp_point) * line.span_ft
            if design.strands.harped
            else 0.0
        )
        clips = (float(element.properties[f"{end}_clip_in"]) for end in ("start", "end"))
        rows.append(
            [
                element.mark,
                *place_cells(own),
                str(len(own)),
                notation.length(line.length_ft),
                notation.length(element.length_ft + result.shortening_in / 12),
                *(
                    notation.number(resolved(strength) * 1000, "psi")
                    for strength in (concrete.fc_ksi, concrete.fci_ksi)
                ),
                pattern_of[element.key],
                str(len(result.strands)),
                notation.number(result.strand_force_kip, "kip", 1),
                notation.length(hold) if hold else "-",
                notation.length(resolved(design.lifting_point_ft)),
                *(notation.inches(clip) if clip > 0.1 else "-" for clip in clips),
                notation.number(
                    element.solid.volume_ft3 * (concrete.weight_kcf or job.bridge.whole_calculation.job.concrete_kcf),
                    "kip",
                    1,
                ),
            ]
        )
    psi, kip = notation.unit("psi"), notation.unit("kip")
    headers = (
        *("Mark", "Span", "Girder", "No.", "Plan length", "Casting length", f"f'c ({psi})", f"f'ci ({psi})"),
        *("Strand pattern", "No. of strands", f"Force in each ({kip})", "End to hold-down", "End to lifting point"),
        *("Clip at start", "Clip at end", f"Weight ({kip})"),
    )
    return Table("Girder data", *without_blank_columns(headers, rows), footnotes=[job.note("girders", "casting")])


def _bar_table(job: PlanJob, by_mark: Sequence[list[PrecastSheetData]]) -> Table:
    def cells(member: PrecastSheetData) -> tuple[str, ...]:
        along = sorted(
            (x, job.mark(bars)) for bars in member.bars("stirrups", "splitting") for x in bars.paths[:, 0, 1].tolist()
        )
        stirrups = ", ".join(f"{len(list(run))}-{mark}" for mark, run in groupby(mark for _, mark in along))
        purposes = ("bearing-ties", "confinement", "top", "flange", "bottom", "connection-start", "connection-end")
        others = (tally(job, bars_of(job, member.element, purpose)) for purpose in purposes)
        lap = max(bars.lap_in for bars in bars_of(job, member.element, "top"))
        return stirrups, *stirrup_words(member), *others, job.notation.length(lap / 12) if lap else "-"

    rows = [[marks(own), *cells(own[0])] for own in alike((own[0] for own in by_mark), cells)]
    headers = (
        *(
            "Mark",
            "Stirrups, in order from start",
            "Stirrup spacing from each end",
            "Between",
            "At bearings",
            "Around strands",
        ),
        *(
            "Top flange, along",
            "Top flange, across",
            "Bottom, at ends",
            "Hooked, at start",
            "Hooked, at end",
            "Lap of top bars",
        ),
    )
    return Table("Bars in each girder", *without_blank_columns(headers, rows))


def _haunch_table(job: PlanJob, members: Sequence[PrecastSheetData]) -> Table:
    haunches = {haunch.key.removesuffix("/haunch"): haunch.properties for haunch in job.bridge.find(Kind.HAUNCH)}

    def cells(member: PrecastSheetData) -> tuple[str, ...]:
        depths = haunches.get(member.element.key, {})
        return tuple(job.notation.inches(float(depths.get(f"{at}_in", 0))) for at in ("start", "middle", "end"))

    return Table(
        "Haunch on C/L girder", ("Span", "Girder", "Start brg.", "Midspan", "End brg."), grouped_rows(members, cells)
    )


def _haunch_detail(job: PlanJob) -> View:
    plane, shape = plane_across(job, 0, 0.15), result_of(job).section
    girder = job.bridge.find(Kind.GIRDER, span=0)[1]
    line = next(line for line in job.bridge.deck_lines if line.name == "girder 2")
    offset, half = float(np.interp(1.5, range(11), job.layout.locate(line.points)[1])), shape.top_width_in / 24
    top = float(job.layout.cross_slope.rise(job.layout.station_on(plane), offset))
    thickness = resolved(job.design.superstructure.deck.thickness_in) / 12
    window = (offset - half - 0.7, top - thickness - 1.4, offset + half + 0.7, top + 1)
    view = SectionView(job, "Haunch", 0, plane, share=(0.25, 0.24), window=window, subtitle="", coarsest=2)
    view.finest = 4 / 3
    box = view.box(
        view.draw([girder, *(e for e in job.bridge.find(Kind.HAUNCH) if e.key.startswith(f"{girder.key}/"))])[0]
    )
    view.centreline([(box.x, window[1]), (box.x, top)])
    minimum = job.notation.inches(job.standard.quantity("girder.haunch.least", "in"))
    view.label(
        [(x, box.top + 0.04) for x in (box.x - half, box.x + half)], f"{minimum} min. at edge of flange", "below"
    )
    view.label([(box.x, box.top + 0.08)], "Haunch on C/L girder, see table", "above", "dot")
    view.dimension([view.surface(window[0]), view.surface(window[0], -thickness)], "left")
    return view


def _notes(job: PlanJob, members: Sequence[PrecastSheetData]) -> Item:
    results, notation = [member.result for member in members], job.notation
    rough = job.standard.has("girder.shear.interface_width")
    width = job.standard.quantity("girder.shear.interface_width", "in") if rough else np.inf
    wanted = {
        "strands": True,
        "release": True,
        "harped": any(result.design.strands.harped for result in results),
        "debonded": any(strand.debonded_ft for result in results for strand in result.strands),
        "rough": width >= result_of(job).section.top_width_in,
        "part_rough": width < result_of(job).section.top_width_in,
        "cover": True,
        "ends": True,
        "hooks": any(bars_of(job, member.element, "connection") for member in members),
        "holes": any(result_of(job).diaphragm_lines),
        "handling": True,
        "haunch": True,
        "paid": True,
    }
    return job.notes(
        "girders",
        wanted,
        cover=notation.inches(job.standard.quantity("cover.girder", "in")),
        top=notation.inches(job.standard.quantity("cover.girder_top", "in")),
        amplitude=notation.inches(0.25),
        width=notation.inches(width) if rough else "",
        framing=sheet_of("framing"),
        elevations=sheet_of("deck-elevations"),
    )
