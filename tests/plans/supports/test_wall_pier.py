"""A type that the design file lacks, a wall pier with no cap, can be put together from the shared pieces."""

import re
from dataclasses import replace

from bridges import as_design, girder_bridge
from drawing import draw_topics, words
from pytest import approx
from supports import H_PILES, support_of, supported

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.detail.supports import hammerhead_pier
from spanwright.detail.supports.assemblies import add_foundation, add_wall
from spanwright.model.elements import Kind
from spanwright.plans import foundations
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.notebook import open_notebook
from spanwright.plans.deck.anchorage import anchorage_topics
from spanwright.plans.supports.sheets import pier_topics
from spanwright.takeoff.structure import take_off


def wall_pier_job(monkeypatch):
    """A hammerhead's seats and piles, with a wall between them that has the bars of an abutment's body."""
    abutment = ("seat-abutment", H_PILES)
    tables = supported(girder_bridge((60, 60), standard="aashto"), abutment, ("hammerhead-pier", H_PILES), abutment)
    calculation = calculate(as_design(tables))
    first, pier, last = calculation.supports
    footing = replace(pier.footings[0], x_ft=(pier.cap.x_ft[0] - 1, pier.cap.x_ft[1] + 1))
    wall = replace(pier.cap, bottom_ft=footing.z_ft[1], level_x_ft=None, end_rise_ft=0.0)

    def detail(detailer):
        add_foundation(detailer)
        add_wall(detailer, first.spec.body, "Wall", Kind.COLUMN)

    monkeypatch.setattr(hammerhead_pier, "detail", detail)
    supports = (first, replace(pier, cap=wall, columns=(), footings=(footing,)), last)
    bridge = build_model(replace(calculation, supports=supports))
    return PlanJob(bridge, take_off(bridge), open_notebook(bridge.standard, {}))


def test_a_wall_pier_is_modelled_and_drawn_with_every_bar_labelled(monkeypatch):
    job = wall_pier_job(monkeypatch)
    bridge, part, wall = job.bridge, job.bridge.supports[1], support_of(job.bridge, 1).cap
    assert not bridge.find(Kind.CAP)
    volume_ft3 = wall.length_ft * wall.width_ft * wall.depth_ft  # less the steps
    assert bridge.element("support-2/wall").solid.volume_ft3 == approx(volume_ft3, rel=0.03)

    piers = pier_topics(job, [part])
    sheets = draw_topics([*piers, *foundations.topics(job), *anchorage_topics(job)])
    views = [placed.panel for sheet in sheets for placed in sheet.panels if placed.panel.feet_per_inch]
    labelled = set(re.findall(r"[A-Z0-9]+", " ".join(text.text for view in views for text in view.ink.flat().texts)))
    assert {line.mark for line in job.takeoff.bill if line.part == part.key} - labelled == set()
    lettering = words(sheet for sheet in sheets if part.name.upper() in sheet.title)
    assert "WALL REINFORCEMENT" in lettering
    assert "TOP OF FOOTING" in lettering
    assert not re.search(r"\bCAP\b", lettering)
