"""Builds the one model that every output reads."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from spanwright.calc.results import BridgeCalculation
from spanwright.design.schema import Design
from spanwright.detail.anchorage import add_anchorages
from spanwright.detail.superstructures import SuperstructureType
from spanwright.detail.supports import add_supports
from spanwright.geometry.frame import Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import settled
from spanwright.kinds import module_for
from spanwright.model.bridge import SUPERSTRUCTURE, Bridge, support_key
from spanwright.model.checks import CalculationSummary
from spanwright.model.facts import NO_FACTS
from spanwright.model.structure import Assembly, Part


def build_model(calculation: BridgeCalculation) -> Bridge:
    """The model of a checked bridge."""
    design, layout, assembly = calculation.design, calculation.job.layout, Assembly()
    superstructure = module_for("spanwright.detail.superstructures", design.superstructure.type)
    cast(SuperstructureType, superstructure).detail(calculation, assembly)
    add_supports(calculation, assembly)
    add_anchorages(calculation, assembly)
    elements = {old: replace(old, solid=settled(old.solid.vertices, old.solid.triangles)) for old in assembly.elements}
    return Bridge(
        design=design,
        standard=calculation.standard,
        corridor=layout,
        framing=calculation.superstructure.framing_plan,
        description=calculation.description,
        plan_area_ft2=layout.cross_section.area_ft2(*layout.limits_ft),
        calculation=CalculationSummary(checks=calculation.checks, ratings=calculation.ratings),
        parts=tuple(
            replace(part, facts=assembly.part_facts.get(part.key, NO_FACTS)) for part in _parts(design, layout)
        ),
        elements=tuple(elements.values()),
        bars=tuple(assembly.bars),
        strands=tuple(assembly.strands),
        measures=tuple(assembly.measures),
        piles=tuple(replace(pile, element=elements[pile.element]) for pile in assembly.piles),
        deck_lines=tuple(assembly.deck_lines),
        clearance=calculation.clearance,
        materials=calculation.superstructure.materials,
        service_tension=calculation.superstructure.service_tension,
    )


def _parts(design: Design, layout: Layout) -> Iterator[Part]:
    """The superstructure, along the chord between the abutments, and then each support."""
    start, end = (layout.supports[index].frame.origin for index in (0, -1))
    yield Part(
        SUPERSTRUCTURE,
        "Superstructure",
        "superstructure",
        Frame.level(start, end - start),
        type=design.superstructure.type,
    )
    for line, support in zip(layout.supports, design.supports, strict=True):
        role = "abutment" if support.is_abutment else "pier"
        yield Part(support_key(line.index), line.name, role, line.frame, line.index, support.type)
