"""What a checker and the geotechnical engineer need of a footing: its loads, its reactions, and its struts and ties."""

from collections.abc import Iterator

import numpy as np

from spanwright.calc.exhibits import Derivation, Exhibit, Heading, ModelSketch, SketchLabel, Step, Stroke, Tabulation
from spanwright.calc.findings import Findings
from spanwright.calc.foundations.footings.loads import FootingLoads, FootingSize
from spanwright.calc.foundations.footings.pile_group import PileGroup
from spanwright.calc.foundations.footings.sizing import CheckedPlan
from spanwright.calc.foundations.footings.slab import FootingSlabDesign
from spanwright.calc.foundations.footings.span import FootingSpan
from spanwright.calc.foundations.footings.spread import BearingStratum
from spanwright.calc.foundations.footings.struts import NODE_DEPTH, FootingProjection
from spanwright.calc.lrfd.strut_and_tie import DEEP_SPAN, MIN_ANGLE_DEG
from spanwright.model.supports.footing_shape import WAYS

_FORCES = (
    Heading("P", "kip"),
    Heading("Hx", "kip"),
    Heading("Hy", "kip"),
    Heading("Mx", "kip-ft"),
    Heading("My", "kip-ft"),
)
_SIGNS = (
    "About the centre of the underside, with the weight of the footing and its soil. A buried one takes no impact. "
    "x runs along the support and y up-station; Mx tips it toward +x. Each row is a case that governs something."
)
_NODE = (
    "Forces are over the whole breadth. The node is the length of the column whose linear pressure adds up to Vu, "
    "or more where its strut needs it."
)
_BEAM = (
    "θ is under the 25° of LRFD 5.8.2.2, so no strut is counted on. The outer piles stand more than d from the face, "
    "and the overhang carries them as a beam: see its checks of flexure and one-way shear (5.12.8.6). The tie and its "
    "anchorage are kept as further limits on the bars."
)
_FLAT = (
    "θ is under the 25° of LRFD 5.8.2.2, but the outer piles are within d of the face, where one-way shear misses some "
    "of their load. So the strut is checked at this slope, which loads it and the tie more than any steeper would, and "
    "the overhang is checked as a beam too."
)
_CONTINUOUS = (
    "Continuous footings bend on the springs of their piles or soil. That relieves only the forces from the cap's "
    "change of length."
)


def footing_working(
    member: str, bed: PileGroup | BearingStratum, bedded: CheckedPlan, slab: FootingSlabDesign, thickness_ft: float
) -> Findings:
    """The working of a designed footing, and its service figures for the results."""
    (strength, service, _), size = bedded.loads.states, bedded.plan.size(thickness_ft)
    shown: list[Exhibit] = [_weights(member, service, size)]
    shown += [_underside(member, *state, bed, bedded, size) for state in (("Factored", strength), ("Service", service))]
    if continuous := len(strength.x_ft) > 1:
        shown.append(_lines(member, bed, bedded, thickness_ft))
    for overhang, d_in in slab.deep:
        if not overhang.is_beam(overhang.truss(d_in), d_in):
            shown.append(_truss_sketch(member, overhang, d_in))
        shown.append(_truss_steps(member, overhang, d_in))
    if isinstance(bed, BearingStratum):
        values = {"service_bearing_ksf": float(bed.pressures_ksf(service, size).max())}
    else:
        values = {"service_pile_load_kip": float(bed.vertical_kip(service, bedded.plan, thickness_ft).max())}
    return Findings(exhibits=tuple(shown), members={member: values}, assumptions=(_CONTINUOUS,) * continuous)


def _weights(member: str, service: FootingLoads, size: FootingSize) -> Derivation:
    """Service I has every factor at 1, so its lightest case as built holds the permanent loads alone."""
    area, concrete = float(size.length_ft * size.width_ft), service.site.basis.concrete_kcf
    own = concrete * area * size.thickness_ft
    total = sum(ksf * (high - low) for low, high, ksf in service.weights(size)) * size.length_ft
    soil = np.asarray(total) - own * service.factors.dc
    built = service.ground_ft == service.ground_ft.max()
    working = f"{concrete:g} × {size.length_ft:g} × {size.width_ft:g} × {size.thickness_ft:g}"
    name = "Soil and surcharge on it, EV + LS" if service.site.ground.toe_side else "Soil on it, EV"
    steps = [
        Step("Footing, DC", own, "kip", "LRFD 3.5.1", "wc L B t", working),
        Step(name, float(soil[built].max()), "kip"),
    ]
    if not built.all():
        steps.append(Step("The same after scour", float(soil[~built].max()), "kip"))
    return Derivation(member=member, title="Unfactored weights of one footing", steps=tuple(steps))


def _underside(
    member: str,
    state: str,
    standing: FootingLoads,
    bed: PileGroup | BearingStratum,
    bedded: CheckedPlan,
    size: FootingSize,
) -> Tabulation:
    forces = standing.resultant(size)
    if isinstance(bed, BearingStratum):
        headings, figures = [Heading("Pressure", "ksf")], [bed.pressures_ksf(standing, size)]
    else:
        piles = bed.vertical_kip(standing, bedded.plan, size.thickness_ft)
        headings = [Heading("Most on a pile", "kip"), Heading("Least", "kip")]
        figures = [piles.max(axis=1), piles.min(axis=1)]
    ranked = (figures[0], -figures[-1], forces.p, -forces.p, *map(np.abs, forces[1:]))
    cases = dict.fromkeys(int(rank.round(6).argmax()) for rank in ranked)
    return Tabulation(
        member=member,
        title=f"{state} loads at the underside",
        headings=(Heading("Case"), *_FORCES, *headings),
        rows=tuple((standing.name(case), *(float(column[case]) for column in (*forces, *figures))) for case in cases),
        note=_SIGNS,
    )


def _lines(member: str, bed: PileGroup | BearingStratum, bedded: CheckedPlan, thickness_ft: float) -> Tabulation:
    span = FootingSpan(
        bedded.loads.strength,
        bedded.plan,
        thickness_ft,
        0,
        bed.reactions(bedded.loads.strength, bedded.plan, thickness_ft)[0],
    )
    at, (positive_moment, negative_moment) = span.sections_ft, span.moments()
    columns = (
        at,
        positive_moment.max(axis=0).clip(0),
        negative_moment.max(axis=0).clip(0),
        np.abs(span.forces(at)[1]).max(axis=0),
    )
    springs = bed.springs(bedded.plan)
    return Tabulation(
        member=member,
        title="Factored envelope along the footing",
        headings=(
            Heading("From the centre", "ft"),
            Heading("Sagging", "kip-ft/ft"),
            Heading("Hogging", "kip-ft/ft"),
            Heading("Shear", "klf"),
        ),
        rows=tuple(map(tuple, np.column_stack(columns)[at.argsort()].tolist())),
        note=f"An uncracked beam on {len(springs.at_ft)} springs of {springs.kip_ft / 12:,.0f} kip/in.",
    )


def _truss_steps(member: str, overhang: FootingProjection, d_in: float) -> Derivation:
    truss, h_in = overhang.truss(d_in), 12 * overhang.span.thickness_ft
    m, v, c, z = overhang.moment_kipft, overhang.shear_kip, truss.node_in, truss.lever_in
    is_flat, is_beam = truss.angle_deg < MIN_ANGLE_DEG, overhang.is_beam(truss, d_in)
    clause = "" if is_flat else "LRFD 5.8.2.2"
    tie = f"(12 × {m:,.0f} + {v:,.0f} × {c:g}/2) / {z:.1f}"
    steps = (
        Step("From the face to the outer piles", 12 * overhang.reach_ft, "in"),
        Step("Greatest such distance in a deep footing", DEEP_SPAN * d_in, "in", "LRFD 5.8.2.1", "2 d"),
        Step("Moment at the face, Mu", m, "kip-ft"),
        Step("Shear at the face, Vu", v, "kip"),
        Step("Length of the upper node, c", c, "in", "LRFD 5.8.2.5"),
        Step("Lever arm, z", z, "in", "", f"d - {NODE_DEPTH} h", f"{d_in:.1f} - {NODE_DEPTH} × {h_in:g}"),
        Step("Tie, Tu", truss.tie_kip, "kip", "LRFD 5.8.2.4.1", "(Mu + Vu c/2) / z", tie),
        Step("Slope of the struts' resultant, θ", truss.angle_deg, "deg", clause, "atan(Vu / Tu)"),
    )  # fmt: skip
    strut = (
        Step("Their force, Fu", truss.strut_kip, "kip", "", "Vu / sin θ"),
        Step("Its face at the node, w", truss.face_in, "in", "LRFD 5.8.2.2", f"c sin θ + {2 * NODE_DEPTH} h cos θ"),
        Step("Confinement, m", overhang.confinement, "", "LRFD 5.6.5", "√(A2/A1) ≤ 2"),
    )  # fmt: skip
    title = f"Strut-and-tie model {WAYS[overhang.span.axis]} the support"
    note = f"{overhang.case}. {_NODE} {_BEAM if is_beam else _FLAT if is_flat else ''}".rstrip()
    return Derivation(member=member, title=title, steps=steps if is_beam else steps + strut, note=note)


def _truss_sketch(member: str, overhang: FootingProjection, d_in: float) -> ModelSketch:
    span, side = overhang.span, overhang.side
    end, t, half = -(side > 0), span.thickness_ft, span.length_ft / 2
    centre, tie = float(span.centres_ft[end]), t - d_in / 12
    face = centre + side * span.half_ft
    node = (face - side * overhang.truss(d_in).node_in / 24, (1 - NODE_DEPTH) * t)
    near = -side * half if len(span.centres_ft) == 1 else centre - side * 2 * span.half_ft
    piles = [x for x in span.reactions.at_ft.tolist() if side * (x - face) > 0]

    def strokes() -> Iterator[Stroke]:
        yield Stroke(((near, 0), (side * half, 0), (side * half, t), (near, t), (near, 0)), "outline")
        yield from (Stroke(((x, t), (x, t + 2)), "outline") for x in (face, 2 * centre - face))
        yield Stroke(((node[0], t + 2), node), "arrow")
        yield Stroke(((centre, tie), (piles[end], tie)))
        yield Stroke(((centre, node[1]), node), "dashed")
        for x in piles:
            yield from (Stroke((node, (x, tie)), "dashed"), Stroke(((x, -1.5), (x, tie)), "arrow"))

    labels = (SketchLabel((node[0], t + 2.3), "Vu"), SketchLabel(((centre + face) / 2, tie + 0.2), "Tu"))
    title = f"Struts and tie {WAYS[span.axis]} the support"
    return ModelSketch(member=member, title=title, strokes=tuple(strokes()), labels=labels, note="Struts are dashed.")
