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
from spanwright.model.precast import GirderBar
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.grouping import alike, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.precast.casting_data import ROUGHENING_IN, casting_cells, casting_headers
from spanwright.plans.precast.handling import handling_items
from spanwright.plans.precast.members import (
    by_mark,
    by_strand_pattern,
    elevation_likeness,
    pattern_numbers,
    rows_by_mark,
)
from spanwright.plans.precast.soffit_plates import soffit_plate_items
from spanwright.plans.precast.strand_patterns import strand_patterns
from spanwright.plans.precast.views import elevation, end_detail, stirrup_spacing_texts
from spanwright.plans.superstructures.prestressed_girder import girder_views, owner_tables
from spanwright.plans.superstructures.prestressed_girder.members import LEAST_CLIP_IN, IGirderMember, girders_facts

_MAX_ELEVATIONS = 4  # with more designs than this, one of each kind is drawn and the tables give the rest
_BAR_COLUMNS = {  # the role of the bars in each, and their end where that matters
    "At bearings": (GirderBar.BEARING_TIE, None),
    "Around strands": (GirderBar.CONFINEMENT, None),
    "Top flange, along": (GirderBar.TOP_LONGITUDINAL, None),
    "Top flange, across": (GirderBar.TOP_TRANSVERSE, None),
    "Bottom, at ends": (GirderBar.BOTTOM_LONGITUDINAL, None),
    "Hooked, at start": (GirderBar.POSITIVE_MOMENT_CONNECTION, 0),
    "Hooked, at end": (GirderBar.POSITIVE_MOMENT_CONNECTION, 1),
}


def girder_topic(job: PlanJob) -> Topic:
    """Everything that the plant needs to make the girders."""
    girders = IGirderMember.all_of(job)
    patterns, designs = by_strand_pattern(girders), alike(girders, elevation_likeness)
    if len(designs) > _MAX_ELEVATIONS:
        designs = alike(girders, lambda girder: (girder.section.name, frozenset(s.kind for s in girder.strands)))
    by_section = alike(girders, lambda girder: girder.section.name)
    typical = [max(like, key=_has_hooks) for like in by_section]
    most_clipped = max(girders, key=lambda girder: max(girder.facts.clips_in))
    in_owners_form = job.standard.text("plans.girder_tables") == "beam variables"
    data_table = owner_tables.beam_variables if in_owners_form else _data_table
    items: list[Item] = [
        ViewSeries([elevation(like) for like in designs]),
        *(view for girder in typical for view in (end_detail(girder), girder_views.section(girder))),
        strand_patterns(patterns),
        *(owner_tables.debond_legends(job, patterns) if in_owners_form else []),
        *([girder_views.clipped_end(most_clipped)] if max(most_clipped.facts.clips_in) > LEAST_CLIP_IN else []),
        data_table(job, girders, pattern_numbers(patterns)),
        _bar_table(job, girders),
        *soffit_plate_items(job, girders),
        *handling_items(job, girders),
        *bill_of_bars(job, [job.bridge.superstructure], precast=True, title="Bill of bars - in all girders"),
        _notes(job, girders),
    ]
    return Topic("Girder details", items, "girders", "girders")


def _has_hooks(girder: IGirderMember) -> bool:
    return bool(girder.bar_sets(GirderBar.POSITIVE_MOMENT_CONNECTION))


def _data_table(job: PlanJob, girders: Sequence[IGirderMember], pattern_of: dict[IGirderMember, str]) -> Table:
    notation = job.notation
    rows = [
        [
            *casting_cells(like, pattern_of[like[0]]),
            like[0].hold_down_text,
            notation.length(resolved(like[0].result.design.lifting_point_ft)),
            *like[0].clip_texts,
            notation.number(like[0].weight_kip, "kip", 1),
        ]
        for like in by_mark(girders)
    ]
    headers = (
        *casting_headers(girders[0]),
        *("End to hold-down", "End to lifting point", "Clip at start", "Clip at end"),
        f"Weight ({notation.unit('kip')})",
    )
    return Table("Girder data", *without_blank_columns(headers, rows), footnotes=[job.note("girders", "casting")])


def _bar_table(job: PlanJob, girders: Sequence[IGirderMember]) -> Table:
    def cells(girder: IGirderMember) -> tuple[str, ...]:
        sets = girder.bars(GirderBar.STIRRUP, GirderBar.SPLITTING)
        in_order = sorted((x_ft, job.mark(bars)) for bars in sets for x_ft in bars.paths[:, 0, 1].tolist())
        stirrups = ", ".join(f"{len(list(like))}-{mark}" for mark, like in groupby(mark for _, mark in in_order))
        others = (girder.tally(role, end=end) for role, end in _BAR_COLUMNS.values())
        return stirrups, *stirrup_spacing_texts(girder), *others, girder.top_lap_text

    stirrup_headers = ("Stirrups, in order from start", "Stirrup spacing from each end", "Between")
    headers = ("Mark", *stirrup_headers, *_BAR_COLUMNS, "Lap of top bars")
    return Table("Bars in each girder", *without_blank_columns(headers, rows_by_mark(girders, cells)))


def _notes(job: PlanJob, girders: Sequence[IGirderMember]) -> Item:
    results, inches, standard = [girder.result for girder in girders], job.notation.inches, job.standard
    is_limited = standard.has("girder.shear.interface_width")
    roughened_in = standard.quantity("girder.shear.interface_width", "in") if is_limited else np.inf
    is_all_rough = all(roughened_in >= girder.section.top_width_in for girder in girders)
    wanted = {
        "strands": True,
        "release": True,
        "harped": any(result.design.strands.harped for result in results),
        "debonded": any(strand.debonded_ft for result in results for strand in result.strands),
        "rough": is_all_rough,
        "part_rough": not is_all_rough,
        "cover": True,
        "ends": True,
        "hooks": any(map(_has_hooks, girders)),
        "holes": any(girders_facts(job).diaphragm_lines),
        "handling": True,
        "haunch": True,
        "paid": True,
    }
    return job.notes(
        "girders",
        wanted,
        cover=inches(standard.quantity("cover.girder", "in")),
        top=inches(standard.quantity("cover.girder_top", "in")),
        amplitude=inches(ROUGHENING_IN),
        width=inches(roughened_in) if is_limited else "",
        framing=sheet_of("framing"),
        elevations=sheet_of("deck-elevations"),
    )
