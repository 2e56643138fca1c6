"""The forms in which some owners tabulate their girders, chosen by the rule `plans.girder_tables`."""

from collections.abc import Callable, Sequence

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.paperwork import Gallery
from spanwright.drafting.table import Table
from spanwright.drafting.view import View
from spanwright.model.supports.facts import SupportFacts
from spanwright.plans.common.grouping import alike, named, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.precast.members import rows_by_place
from spanwright.plans.precast.strand_patterns import debond_symbol, debonded_lengths_ft
from spanwright.plans.superstructures.prestressed_girder.members import IGirderMember
from spanwright.standards.concrete import concrete_class

Cells = dict[tuple[str, str], str]  # by band and header


def _banded_table(
    title: str, girders: Sequence[IGirderMember], cells: Callable[[IGirderMember], Cells], notes: list[str]
) -> Table:
    """A table whose headers are gathered under bands. Girders with the same cells share a row."""
    cells_of = {girder: cells(girder) for girder in girders}
    rows = rows_by_place(girders, lambda girder: tuple(cells_of[girder].values()))
    columns = [("Location", "Span no."), ("Location", "Beam no."), *cells_of[girders[0]]]
    kept, rows = without_blank_columns(["|".join(column) for column in columns], rows)
    bands, headers = zip(*(column.split("|") for column in kept), strict=True)
    return Table(title, headers, rows, bands=bands, fixed=2, footnotes=notes)


def _setback_text(girder: IGirderMember, end: int) -> str:
    """The distance along a girder from a bearing to the pier's centreline or the backwall's face; else a dash."""
    line = girder.line
    backwall = SupportFacts.of(girder.job.bridge.supports[line.span + end]).backwall
    to_backwall_ft = min(map(abs, backwall.y_ft)) if backwall else 0.0
    setback_ft = line.setbacks_ft[end] + to_backwall_ft / np.cos(np.radians(line.skews_deg[end]))
    return girder.job.notation.length(setback_ft) if setback_ft else "-"


def beam_variables(job: PlanJob, girders: Sequence[IGirderMember], pattern_of: dict[IGirderMember, str]) -> Table:
    """The data of every girder, under the letters of the owner's standard drawing."""
    notation = job.notation
    concrete, ends, beam = f"Concrete, strengths in {notation.unit('psi')}", "End of beam and bearing", "Beam"
    kip = notation.unit("kip")

    def cells(girder: IGirderMember) -> Cells:
        result, fc_ksi = girder.result, girder.element.material.strength_ksi
        return {
            ("", "Mark"): girder.element.mark,
            ("", "Beam type"): girder.section.name,
            (concrete, "Class"): concrete_class(job.standard, fc_ksi) or "-",
            (concrete, "28 day"): notation.number(1000 * fc_ksi, "psi"),
            (concrete, "Release"): notation.number(1000 * girder.facts.fci_ksi, "psi"),
            ("", "Strand pattern type"): pattern_of[girder],
            ("", f"Force in a strand ({kip})"): notation.number(result.strand_force_kip, "kip", 1),
            (ends, "Angle phi"): "90°",
            (ends, "Dim P"): notation.inches(abs(result.grade) * girder.section.depth_in),
            (ends, "Dim J"): notation.length(girder.line.projections_ft[0]),
            **{(ends, f"Dim K{end + 1}"): _setback_text(girder, end) for end in (0, 1)},
            **{(ends, f"Clip, end {end + 1}"): girder.clip_texts[end] for end in (0, 1)},
            (beam, "Dim L"): notation.length(result.casting_length_ft),
            (beam, "Dim R"): notation.inches(result.shortening_in),
            (beam, "End to hold-down"): girder.hold_down_text,
            (beam, "End to lifting point"): notation.length(resolved(result.design.lifting_point_ft)),
            (beam, f"Weight ({kip})"): notation.number(girder.weight_kip, "kip", 1),
        }

    notes = [job.note("girder_tables", name) for name in ("ends", "dimensions", "length")]
    return _banded_table("Table of beam variables", girders, cells, notes)


def build_up_table(job: PlanJob, girders: Sequence[IGirderMember]) -> Table:
    """The haunch, camber and deflection of every girder, under the letters of the owner's standard drawing."""
    inches, age = job.notation.inches, f"{resolved(job.design.criteria.ages.deck_days):.0f}"

    def cells(girder: IGirderMember) -> Cells:
        places = ("Begin span, Dim B", "Midspan, Dim C", "End span, Dim D")
        return {
            **{("Build-up", place): depth for place, depth in zip(places, girder.haunch_texts, strict=True)},
            ("Net camber", "At release"): inches(girder.result.release_camber_in),
            ("Net camber", f"At {age} days"): inches(girder.result.erection_camber_in),
            ("", "Deflection in deck pour, Dim A"): inches(girder.result.pour_deflection_in),
        }

    notes = [job.note("girder_tables", "build_up", age=age)]
    return _banded_table("Build-up and deflection data", girders, cells, notes)


def form_setting_table(job: PlanJob, girders: Sequence[IGirderMember]) -> Table:
    """The haunch of every girder, with the terms that make up its depth at the bearings."""
    inches = job.notation.inches

    def cells(girder: IGirderMember) -> Cells:
        places = zip(("Start brg.", "Midspan", "End brg."), girder.haunch_texts, strict=True)
        return {
            ("At midspan", "Camber at erection"): inches(girder.result.erection_camber_in),
            ("At midspan", "Deck pour deflection"): inches(girder.result.pour_deflection_in),
            ("At midspan", "Cross slope"): inches(girder.facts.cross_fall_in),
            ("At midspan", "Sag of road"): inches(girder.facts.road_sag_in),
            **{("Haunch on C/L girder", place): depth for place, depth in places},
        }

    edge_in, min_in = (job.standard.quantity(f"girder.haunch.{name}", "in") for name in ("preferred", "least"))
    note = job.note("girder_tables", "form_setting", edge=inches(edge_in), tolerance=inches(edge_in - min_in))
    return _banded_table("Deck form setting data", girders, cells, [note])


def debond_legends(job: PlanJob, patterns: Sequence[Sequence[IGirderMember]]) -> list[Gallery]:
    """The legend of the debonding symbols, with a figure for each set of lengths; nothing where none is debonded."""
    lengths_ft = {number: debonded_lengths_ft(girders[0]) for number, girders in enumerate(patterns, 1)}
    views = []
    for numbers in alike(filter(lengths_ft.__getitem__, lengths_ft), lengths_ft.__getitem__):
        view = View(named("Pattern", numbers), job.notation, to_scale=False)
        for row, length_ft in enumerate((0.0, *lengths_ft[numbers[0]])):
            view.dots([(0, -0.2 * row)], 0.04, "strand")
            if length_ft:
                view.symbol(debond_symbol(row - 1), (0, -0.2 * row))
            text = f"Debonded {job.notation.length(length_ft)} from each end" if length_ft else "Fully bonded"
            view.text([(0.1, -0.2 * row)], text, "right")
        views.append(view)
    return [Gallery("Strand debonding legend", views)] if views else []
