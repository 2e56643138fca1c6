"""The cambers and haunches by which the forms of the deck are set."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.drafting.view import View
from spanwright.model.elements import Kind
from spanwright.model.structure import DeckLineKind
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.girders.typical_section import deck_thickness_in
from spanwright.plans.precast.camber import camber_and_deflection
from spanwright.plans.precast.members import rows_by_place
from spanwright.plans.superstructures.prestressed_girder import owner_tables
from spanwright.plans.superstructures.prestressed_girder.members import IGirderMember

_CUT_AT = 0.15  # of the span, where the haunch is still deep; a drafting choice


def haunch_items(job: PlanJob) -> list[Item]:
    """The cambers, a typical haunch, and the table of haunches in the owner's form."""
    girders = IGirderMember.all_of(job)
    forms = {"beam variables": owner_tables.build_up_table, "form setting": owner_tables.form_setting_table}
    table = forms.get(job.standard.text("plans.girder_tables"), _haunch_table)(job, girders)
    return [camber_and_deflection(job, girders), Together([_haunch_detail(girders[1]), table], down=True)]


def _haunch_table(job: PlanJob, girders: Sequence[IGirderMember]) -> Table:
    rows = rows_by_place(girders, lambda girder: girder.haunch_texts)
    return Table("Haunch on C/L girder", ("Span", "Girder", "Start brg.", "Midspan", "End brg."), rows)


def _haunch_detail(girder: IGirderMember) -> View:
    """The section through the top of one girder."""
    job, span = girder.job, girder.line.span
    plane, place = plane_across(job, span, _CUT_AT), (span, DeckLineKind.GIRDER, girder.line.index)
    over = next(line for line in job.bridge.deck_lines if (line.span, line.kind, line.index) == place)
    offset = float(np.interp(10 * _CUT_AT, range(len(over.points)), job.layout.locate(over.points)[1]))
    half, thickness = girder.section.top_width_in / 24, deck_thickness_in(job) / 12
    top = float(job.layout.cross_slope.rise(job.layout.station_on(plane), offset))
    window = (offset - half - 0.7, top - thickness - 1.4, offset + half + 0.7, top + 1)
    view = SectionView(job, "Haunch", span, plane, share=(0.25, 0.24), window=window, subtitle="", coarsest=2)
    view.finest = 4 / 3
    box = view.box(view.draw([girder.element, *job.bridge.attached_to(girder.element, Kind.HAUNCH)])[0])
    view.centreline([(box.x, window[1]), (box.x, top)])
    minimum = job.notation.inches(job.standard.quantity("girder.haunch.least", "in"))
    flange_edges = [(x, box.top + 0.04) for x in (box.x - half, box.x + half)]
    view.label(flange_edges, f"{minimum} min. at edge of flange", "below")
    view.label([(box.x, box.top + 0.08)], "Haunch on C/L girder, see table", "above", "dot")
    view.dimension([view.surface(window[0]), view.surface(window[0], -thickness)], "left")
    return view
