"""What a checker and the geotechnical engineer need of a footing: its loads, its reactions, and its struts and ties."""

import numpy as np

from spanwright.calc.exhibits import Derivation, Exhibit, Heading, ModelSketch, SketchLabel, Step, Stroke, Tabulation
from spanwright.calc.findings import Findings
from spanwright.calc.foundations.footings.loads import FootingLoads, FootingSize
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.sizing import CheckedPlan, FootingPlan
from spanwright.calc.foundations.footings.slab import FootingSlabDesign
from spanwright.calc.foundations.footings.span import ALONG, FootingSpan
from spanwright.calc.foundations.footings.spread import BearingStratum
from spanwright.calc.foundations.footings.struts import NODE_DEPTH, FootingProjection
from spanwright.calc.lrfd.strut_and_tie import DEEP_SPAN, MIN_ANGLE_DEG
from spanwright.model.supports.footing_shape import WAYS

# Drafting choices for the sketch: heights over the footing, over its tie, and under it.
_COLUMN_STUB_FT, _LOAD_LABEL_FT, _TIE_LABEL_FT, _PILE_ARROW_FT = 2, 2.3, 0.2, 1.5
_FORCE_HEADINGS = (
    Heading("P", "kip"),
    Heading("Hx", "kip"),
    Heading("Hy", "kip"),
    Heading("Mx", "kip-ft"),
    Heading("My", "kip-ft"),
)
_SIGNS_NOTE = (
    "About the centre of the underside, with the weight of the footing and its soil. A buried one takes no impact. "
    "x runs along the support and y up-station; Mx tips it toward +x. Each row is a case that governs something."
)
_NODE_NOTE = (
    "Forces are over the whole breadth. The node is the length of the column whose linear pressure adds up to Vu, "
    "or more where its strut needs it."
)
_BEAM_NOTE = (
    "θ is under the 25° of LRFD 5.8.2.2, so no strut is counted on. The outer piles stand more than d from the face, "
    "and the overhang carries them as a beam: see its checks of flexure and one-way shear (5.12.8.6). The tie and its "
    "anchorage are kept as further limits on the bars."
)
_FLAT_STRUT_NOTE = (
    "θ is under the 25° of LRFD 5.8.2.2, but the outer piles are within d of the face, where one-way shear misses some "
    "of their load. So the strut is checked at this slope, which loads it and the tie more than any steeper would, and "
    "the overhang is checked as a beam too."
)
_CONTINUOUS_ASSUMPTION = (
    "Continuous footings bend on the springs of their piles or soil. That relieves only the forces from the cap's "
    "change of length."
)


def footing_working(
    member: str,
    foundation: PileGroup | BearingStratum,
    checked: CheckedPlan,
    slab: FootingSlabDesign,
    thickness_ft: float,
) -> Findings:
    """The exhibits of a designed footing, and its service figures for the results."""
    strength, service, plan = checked.loads.strength, checked.loads.service, checked.plan
    size, is_continuous = plan.size(thickness_ft), len(strength.x_ft) > 1
    exhibits: list[Exhibit] = [
        _weights(member, service, size),
        _underside_loads(member, "Factored", strength, foundation, plan, thickness_ft),
        _underside_loads(member, "Service", service, foundation, plan, thickness_ft),
    ]
    if is_continuous:
        exhibits.append(_envelope(member, strength, foundation, plan, thickness_ft))
    for projection, d_in in slab.deep:
        if not projection.is_beam(projection.truss(d_in), d_in):
            exhibits.append(_truss_sketch(member, projection, d_in))
        exhibits.append(_truss_steps(member, projection, d_in))
    if isinstance(foundation, BearingStratum):
        values = {"service_bearing_ksf": float(foundation.pressures_ksf(service, size).max())}
    else:
        values = {"service_pile_load_kip": float(foundation.vertical_kip(service, plan, thickness_ft).max())}
    assumptions = (_CONTINUOUS_ASSUMPTION,) if is_continuous else ()
    return Findings(exhibits=tuple(exhibits), members={member: values}, assumptions=assumptions)


def _weights(member: str, service: FootingLoads, size: FootingSize) -> Derivation:
    """The weights of the footing and of what lies on it. They are read from Service I, whose factors are all 1."""
    concrete_kcf = service.site.basis.concrete_kcf
    footing_kip = concrete_kcf * float(size.length_ft * size.width_ft) * size.thickness_ft
    soil_kip = service.weight_klf(size) * size.length_ft - footing_kip * service.factors.dc
    as_built = service.ground_ft == service.ground_ft.max()
    working = f"{concrete_kcf:g} × {size.length_ft:g} × {size.width_ft:g} × {size.thickness_ft:g}"
    name = "Soil and surcharge on it, EV + LS" if service.site.ground.backfill else "Soil on it, EV"
    steps = [
        Step("Footing, DC", footing_kip, "kip", "LRFD 3.5.1", "wc L B t", working),
        Step(name, float(soil_kip[as_built].max()), "kip"),
    ]
    if not as_built.all():
        steps.append(Step("The same after scour", float(soil_kip[~as_built].max()), "kip"))
    return Derivation(member=member, title="Unfactored weights of one footing", steps=tuple(steps))


def _underside_loads(
    member: str,
    state: str,
    loads: FootingLoads,
    foundation: PileGroup | BearingStratum,
    plan: FootingPlan,
    thickness_ft: float,
) -> Tabulation:
    """The footing loads, in each case that gives the greatest or the least of something."""
    size = plan.size(thickness_ft)
    forces = loads.resultant(size)
    if isinstance(foundation, BearingStratum):
        headings, effects = [Heading("Pressure", "ksf")], [foundation.pressures_ksf(loads, size)]
    else:
        piles_kip = foundation.vertical_kip(loads, plan, thickness_ft)
        headings = [Heading("Most on a pile", "kip"), Heading("Least", "kip")]
        effects = [piles_kip.max(axis=1), piles_kip.min(axis=1)]
    criteria = (effects[0], -effects[-1], forces.p, -forces.p, *map(np.abs, forces[1:]))
    cases = dict.fromkeys(int(criterion.round(6).argmax()) for criterion in criteria)
    return Tabulation(
        member=member,
        title=f"{state} loads at the underside",
        headings=(Heading("Case"), *_FORCE_HEADINGS, *headings),
        rows=tuple((loads.name(case), *(float(column[case]) for column in (*forces, *effects))) for case in cases),
        note=_SIGNS_NOTE,
    )


def _envelope(
    member: str, loads: FootingLoads, foundation: PileGroup | BearingStratum, plan: FootingPlan, thickness_ft: float
) -> Tabulation:
    """The greatest moments and shears along a continuous footing."""
    span = FootingSpan(loads, plan, thickness_ft, ALONG, foundation.reactions(loads, plan, thickness_ft)[ALONG])
    at_ft, (positive_moment, negative_moment) = span.sections_ft, span.design_moments_kipft()
    columns = (
        at_ft,
        positive_moment.max(axis=0).clip(0),
        negative_moment.max(axis=0).clip(0),
        np.abs(span.shears_klf(at_ft)).max(axis=0),
    )
    springs = foundation.springs(plan)
    return Tabulation(
        member=member,
        title="Factored envelope along the footing",
        headings=(
            Heading("From the centre", "ft"),
            Heading("Sagging", "kip-ft/ft"),
            Heading("Hogging", "kip-ft/ft"),
            Heading("Shear", "klf"),
        ),
        rows=tuple(map(tuple, np.column_stack(columns)[at_ft.argsort()].tolist())),
        note=f"An uncracked beam on {len(springs.at_ft)} springs of {springs.kip_ft / 12:,.0f} kip/in.",
    )


def _truss_steps(member: str, projection: FootingProjection, d_in: float) -> Derivation:
    """The hand calculation of the tie and the strut of a deep projection."""
    truss, h_in = projection.truss(d_in), 12 * projection.span.thickness_ft
    mu, vu, c, z = projection.moment_kipft, projection.shear_kip, truss.node_in, truss.lever_in
    is_flat, is_beam = truss.angle_deg < MIN_ANGLE_DEG, projection.is_beam(truss, d_in)
    clause = "" if is_flat else "LRFD 5.8.2.2"
    tie = f"(12 × {mu:,.0f} + {vu:,.0f} × {c:g}/2) / {z:.1f}"
    steps = [
        Step("From the face to the outer piles", 12 * projection.to_outer_piles_ft, "in"),
        Step("Greatest such distance in a deep footing", DEEP_SPAN * d_in, "in", "LRFD 5.8.2.1", "2 d"),
        Step("Moment at the face, Mu", mu, "kip-ft"),
        Step("Shear at the face, Vu", vu, "kip"),
        Step("Length of the upper node, c", c, "in", "LRFD 5.8.2.5"),
        Step("Lever arm, z", z, "in", "", f"d - {NODE_DEPTH} h", f"{d_in:.1f} - {NODE_DEPTH} × {h_in:g}"),
        Step("Tie, Tu", truss.tie_kip, "kip", "LRFD 5.8.2.4.1", "(Mu + Vu c/2) / z", tie),
        Step("Slope of the struts' resultant, θ", truss.angle_deg, "deg", clause, "atan(Vu / Tu)"),
    ]
    note = f"{projection.case}. {_NODE_NOTE}"
    if is_flat:
        note += f" {_BEAM_NOTE if is_beam else _FLAT_STRUT_NOTE}"
    if not is_beam:
        face = f"c sin θ + {2 * NODE_DEPTH} h cos θ"
        steps += [
            Step("Their force, Fu", truss.strut_kip, "kip", "", "Vu / sin θ"),
            Step("Its face at the node, w", truss.face_in, "in", "LRFD 5.8.2.2", face),
            Step("Confinement, m", projection.confinement, "", "LRFD 5.6.5", "√(A2/A1) ≤ 2"),
        ]
    title = f"Strut-and-tie model {WAYS[projection.span.axis]} the support"
    return Derivation(member=member, title=title, steps=tuple(steps), note=note)


def _truss_sketch(member: str, projection: FootingProjection, d_in: float) -> ModelSketch:
    """An elevation of a deep projection: the footing, its end column, and the struts from the piles to the node."""
    span, side = projection.span, projection.side
    end = -1 if side > 0 else 0
    top, edge = span.thickness_ft, side * span.length_ft / 2
    centre, tie = float(span.centres_ft[end]), top - d_in / 12
    face = centre + side * span.half_member_ft
    node = (face - side * projection.truss(d_in).node_in / 24, (1 - NODE_DEPTH) * top)
    far_end = -edge if len(span.centres_ft) == 1 else centre - side * 2 * span.half_member_ft
    piles = [x for x in span.reactions.at_ft.tolist() if side * (x - face) > 0]
    column_top = top + _COLUMN_STUB_FT
    strokes = [
        Stroke(((far_end, 0), (edge, 0), (edge, top), (far_end, top), (far_end, 0)), "outline"),
        *(Stroke(((x, top), (x, column_top)), "outline") for x in (face, 2 * centre - face)),
        Stroke(((node[0], column_top), node), "arrow"),
        Stroke(((centre, tie), (piles[end], tie))),
        Stroke(((centre, node[1]), node), "dashed"),
    ]
    for x in piles:
        strokes += [Stroke((node, (x, tie)), "dashed"), Stroke(((x, -_PILE_ARROW_FT), (x, tie)), "arrow")]
    labels = (
        SketchLabel((node[0], top + _LOAD_LABEL_FT), "Vu"),
        SketchLabel(((centre + face) / 2, tie + _TIE_LABEL_FT), "Tu"),
    )
    title = f"Struts and tie {WAYS[span.axis]} the support"
    return ModelSketch(member=member, title=title, strokes=tuple(strokes), labels=labels, note="Struts are dashed.")
