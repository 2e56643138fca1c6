"""Models of a few boxes and bars, whose quantities are known in closed form."""

from dataclasses import replace

import numpy as np
from bridges import as_design, girder_bridge

from spanwright.calc.job import start_job
from spanwright.geometry.frame import WORLD, Frame
from spanwright.geometry.framing import FramingPlan
from spanwright.geometry.solid import box
from spanwright.model.bridge import Bridge, support_key
from spanwright.model.checks import CalculationSummary
from spanwright.model.deck import DeckBar
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.reinforcement import BarSet, Form
from spanwright.model.structure import Part
from spanwright.standards.standard import Rule

ASKEW = Frame.of((310.0, -42.0, 870.0), (3, 1, 0.2), (-1, 2, 0.5))


def small_model(elements=(), bars=(), measures=(), *, spans=2, standard="wisdot", si=False, rules=None, estimate=None):
    tables = girder_bridge((80,) * spans, standard=standard)
    job = start_job(as_design(tables | {"estimate": estimate or {}}))
    added = {key: Rule(key, value, "Test") for key, value in (rules or {}).items()}
    job = replace(job, standard=replace(job.standard, rules={**job.standard.rules, **added}))
    design = job.design.state(units="si" if si else "us")
    parts = [Part("superstructure", "Superstructure", "superstructure", WORLD)] + [
        Part(support_key(line.index), line.name, "pier" if 0 < line.index < spans else "abutment", line.frame)
        for line in job.layout.supports
    ]
    return Bridge(
        design=design, standard=job.standard, corridor=job.layout, description="", clearance=None, materials=(),
        plan_area_ft2=job.layout.cross_section.area_ft2(*job.layout.limits_ft),
        framing=FramingPlan.without_girders(job.layout, ((0, spans),)),
        calculation=CalculationSummary(checks=(), ratings=()),
        parts=tuple(parts), elements=tuple(elements), bars=tuple(bars), measures=tuple(measures),
    )  # fmt: skip


def block(key, cubic_yards=1.0, *, part="superstructure", work="concrete", fc=4.0, **fields):
    return Element(
        key=key, name=key, kind=Kind.DECK, part=part, solid=box(WORLD, (0, 3), (0, 3), (0, 3 * cubic_yards)),
        material=Material(Substance.CONCRETE, fc), frame=WORLD, work=work, **fields,
    )  # fmt: skip


def bar_set(key, shapes, *, size=5, form=Form.BENT, part="superstructure", location="Deck - top", **fields):
    """Shapes in feet, flat or in space, stood askew to every axis."""
    points = np.asarray(shapes, float)
    paths = ASKEW.world(np.pad(points, ((0, 0), (0, 0), (0, 3 - points.shape[2]))))
    fields = {"host": "deck", "coated": False, "role": DeckBar.TRANSVERSE_TOP, "group": "Deck"} | fields
    return BarSet(key=key, part=part, location=location, size=size, form=form, paths=paths, **fields)


def straight(key, lengths_ft, **fields):
    return bar_set(key, [[(0, n), (length, n)] for n, length in enumerate(lengths_ft)], form=Form.STRAIGHT, **fields)
