"""What is said of the girders besides their checks: haunches, diagrams, assumptions and omissions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from spanwright.calc import sidewalks
from spanwright.calc.checks import governing, limit
from spanwright.calc.findings import Diagram, Findings
from spanwright.calc.places import Places
from spanwright.calc.precast.framing import PrecastFraming
from spanwright.calc.precast.girder_designer import ErectedGirder
from spanwright.calc.precast.haunch import FRACTIONS
from spanwright.calc.precast.reinforcement import CheckedGirder
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.release import Release
from spanwright.calc.pretensioned.service import ServiceStresses
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.geometry.girder_lines import GirderLine
from spanwright.model.checks import Check


def girder_findings(framing: PrecastFraming, erected: ErectedGirder, checked: CheckedGirder) -> Findings:
    """The checks and reported values of one girder in its place, with those of its haunch."""
    rules, name, haunch = framing.rules, erected.line.member, erected.haunch
    depths, minimum = erected.deck.depths_in(haunch, erected.cambered.residual_in), rules.quantity("haunch.least", "in")
    middle, average = float(depths[-1, len(FRACTIONS) // 2]), erected.average_haunch_in
    thinnest = governing(
        name="Least haunch",
        clause=rules.source("haunch.least"),
        locations=Places(FRACTIONS),
        demand=minimum,
        capacity=depths.min(axis=0).round(4),
        unit="in",
        formula="least <= haunch on the centreline - fall to the edge of the flange",
        working="{:.2f} <= {:.2f} - {:.2f}, with {:.2f} in of camber left",
        terms=(minimum, depths[-1], depths[-1] - depths.min(axis=0), erected.cambered.residual_in),
        remedy="Deepen the haunch.",
        detailing=True,
    )
    checks = [*(replace(check, member=name) for check in checked.checks), thinnest.reported(name)]
    if resolved(haunch.section_in) > minimum:
        formula, remedy = "haunch in the composite section <= haunch at midspan", "Count less of it, or deepen it."
        depths_in = resolved(haunch.section_in), round(middle, 4)
        checks.append(limit(name, "Haunch in the section", "LRFD 4.6.2.6", *depths_in, "in", formula, remedy, "0.5L"))
    if average > resolved(haunch.weight_in) + 0.01:
        checks.append(_haunch_weight_check(erected, name))
    walks = {}
    if framing.job.layout.cross_section.has_sidewalks:
        checks.append(_pedestrian_deflection(framing, erected.line, erected.cambered.girder.member))
        loads = framing.sharing.of(erected.line)
        walks = {"sidewalk_klf": loads.for_design.sidewalks_klf, "pedestrian_klf": loads.pedestrian_klf}
    return Findings(
        checks=tuple(checks),
        members={name: {**checked.values, **walks, "haunch_midspan_in": middle, "haunch_average_in": average}},
    )


def _haunch_weight_check(erected: ErectedGirder, name: str) -> Check:
    """The check that a haunch which is deeper than the one in the dead load adds no load that matters."""
    built_in, haunch = erected.deck.equivalent_in(erected.haunch, erected.cambered.residual_in), erected.haunch
    return Check(
        member=name,
        name="Haunch weighed as built",
        clause="LRFD 3.5.1",
        location="0.5L",
        demand=erected.unweighed_kipft,
        capacity=erected.allowed_unweighed_kipft,
        unit="kip-ft",
        formula="(built - weighed) x flange x wc L^2 / 8 <= the rule haunch.unweighed x M(girder + deck)",
        working=f"({built_in:.2f} - {resolved(haunch.weight_in):.2f}) in gives {erected.unweighed_kipft:.1f} <= "
        f"{erected.allowed_unweighed_kipft:.1f}",
        remedy="Leave out the haunch's weight, or state its average depth there.",
        detailing=True,
    )


def _pedestrian_deflection(framing: PrecastFraming, line: GirderLine, member: PretensionedMember) -> Check:
    """The check of deflection under vehicles and pedestrians together, with all the girders deflecting alike.

    Under pedestrians the span is taken as simple, which continuity can only better.
    """
    job, inches = framing.job, 12 * 144 / (member.ec_ksi * member.composite.inertia_in4)
    klf = sum(sidewalks.pedestrian_klf(job, walk) for walk in framing.sharing.section(line.span).sidewalks)
    klf /= len(framing.lines[line.span])
    return sidewalks.deflection_check(
        job,
        line.member,
        span_ft=member.span_ft,
        vehicles_in=member.deflection_lanes * member.loads.live_deflection_kipft3 * inches,
        pedestrians_in=5 * klf * member.span_ft**4 / 384 * inches,
    )


def _curves(checked: CheckedGirder) -> Iterator[tuple[str, str, Array, dict[str, Array]]]:
    """The title, the unit, the places and the curves of each diagram of one girder."""
    shear = checked.shear
    girder, web = shear.sections.girder, shear.strength
    sections, member, service = girder.sections, girder.member, ServiceStresses(girder.sections)
    moments = {"Mu, greatest": sections.effects.moment.strength[0], "phi Mn": sections.flexure.mr_kipft}
    if shear.negative_moment:
        moments["Mu, least"] = sections.effects.moment.strength[1]
        moments["phi Mn, negative"] = -replace(shear.negative_moment, effects=sections.effects).mr_kipft
    yield f"{member.rules.strength_state} moment", "kip-ft", sections.x_ft, moments
    area, spacing = checked.stirrups.at(shear.sections.from_end_ft)
    worst = web.shear_check(area / spacing)
    yield (
        f"{member.rules.strength_state} shear",
        "kip",
        shear.sections.x_ft,
        {"Vu": worst.along.demand, "phi Vn": worst.along.capacity},
    )
    release = Release(girder)
    yield "Stress at transfer", "ksi", sections.x_ft, {"Top": release.top_ksi[0], "Soffit": release.bottom_ksi[0]}
    stresses = {
        "Top, Service I": (service.permanent_ksi + service.live_ksi)[0],
        "Soffit, Service III": service.service3_ksi,
        "Tension limit": np.full_like(sections.x_ft, -member.rules.service_tension_ksi(member.fc_ksi)),
    }
    yield "Stress in service", "ksi", sections.x_ft, stresses


def diagrams(framing: PrecastFraming, checked: Sequence[Sequence[CheckedGirder]]) -> Iterator[Diagram]:
    """The diagrams along each unit, for the first exterior and the first interior girder.

    Units that repeat are drawn once.
    """
    drawn = set()
    for first, last in framing.units:
        spans = f"span {last}" if last - first == 1 else f"spans {first + 1} to {last}"
        for girder, lines in enumerate(framing.plan.continuous_lines((first, last))[:2]):
            along_unit = tuple(checked[in_span.span][in_span.index] for in_span in lines)
            if along_unit in drawn:
                continue
            drawn.add(along_unit)
            ends = np.cumsum([girder_line.span_ft + sum(girder_line.setbacks_ft) for girder_line in lines])
            starts = ends - [girder_line.span_ft + girder_line.setbacks_ft[1] for girder_line in lines]
            for parts in zip(*map(_curves, along_unit), strict=True):
                title, unit, _, names = parts[0]
                yield Diagram(
                    title=f"{title}: {spans}, girder {girder + 1}",
                    unit=unit,
                    x_ft=np.concatenate([start + part[2] for start, part in zip(starts, parts, strict=True)]),
                    curves={name: np.concatenate([part[3][name] for part in parts]) for name in names},
                )


def general_findings(framing: PrecastFraming) -> Findings:
    """The assumptions of the girder calculation, and what it does not check."""
    rules, criteria = framing.rules, framing.job.design.criteria
    losses = rules.cite("5.9.3.4" if rules.refined else "5.9.3.3")
    assumptions = [
        f"Long-term losses are {criteria.losses} ({losses}), found at midspan and applied along the whole girder.",
        f"Stresses are on {criteria.section_properties} sections; "
        f"Service III takes {rules.service_iii.live:g} of HL-93.",
        "Barriers and surfacing are shared equally, or by tributary width where that gives a girder more.",
        "The skew correction for shear is applied along the whole of every girder.",
        "The top flange is roughened to 1/4 in, and the stirrups that interface shear counts are anchored in the deck.",
        "Girders are lifted and hauled in calm air, and take the sharp turns of their route at a crawl.",
        "The load modifier is 1.0.",
    ]
    not_checked = []
    if framing.section.shape == "I":
        not_checked.append("Diaphragms within a span of I-girders, which are nominal.")
    if framing.plan.continuous_piers:
        assumptions.append("Girders are simple spans for their own weight and the deck, then continuous and prismatic.")
        not_checked.append("Continuous girders: moments from temperature gradient and from unequal settlement.")
    if rules.refined:
        share = rules.number("analysis.deck_shrinkage")
        assumptions.append(
            f"Service III is met with {share:.0%} of the deck's shrinkage, both its gain and its tension."
        )
    return Findings(assumptions=tuple(assumptions), not_checked=tuple(not_checked))
