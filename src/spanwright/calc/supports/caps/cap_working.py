"""The strut-and-tie model of a cap, set out for a checker."""

from math import hypot

from spanwright.calc.exhibits import Derivation, Exhibit, ModelSketch, SketchLabel, Step, Stroke
from spanwright.calc.lrfd.strut_and_tie import MIN_ANGLE_DEG
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT
from spanwright.calc.supports.caps.cap_struts import CapTruss, StrutModel
from spanwright.design.fields import Counted

_TITLE = "Strut-and-tie model of the span with the greatest top tie"
_ARROW_DEPTHS = 0.35  # the length of a load's arrow


def strut_exhibits(member: str, model: StrutModel, top: Counted) -> tuple[Exhibit, ...]:
    if not model.hogged:
        return ()
    truss = model.truss(model.hogged, top)
    return _derivation(member, model, truss), _sketch(member, model, truss, top)


def _derivation(member: str, model: StrutModel, truss: CapTruss) -> Derivation:
    span, bearer = truss.span, truss.span.bearer
    stress = model.strength_ksi(bearer, "CCC", "strut")
    steps = [
        Step("Reaction of the column or pile, Pu", span.reaction_kip, "kip"),
        Step("Shear at its face, Vu", span.shear_kip, "kip"),
        Step("Hogging moment at its face, Mu", span.negative_moment_kipft, "kip-ft"),
        Step("Its length along the cap, w", bearer.length_in, "in"),
        Step("Length under uniform stress, we", span.loaded_in, "in", formula="w - 2 e, for its own moment"),
        Step("Its width, bw", bearer.width_in, "in"),
        Step("Confinement, m", bearer.m, "", "LRFD 5.6.5", "√(A2/A1) ≤ 2"),
        Step("Stress allowed on a strut face, φ fcu", stress, "ksi", "LRFD 5.8.2.5", "0.7 m ν f'c"),
        Step(
            "Bearing face of the node, lb", truss.bearing_in, "in", "", "max(we Vu/Pu, Vu/(φ fcu bw)) ≤ w Vu/Pu",
            f"max({span.loaded_in:.1f} × {span.share:.3f}, "
            f"{span.shear_kip:.0f}/({stress:.2f} × {bearer.width_in:.1f}))",
        ),
        Step(
            "Moment at the node, M", truss.moment_kipft, "kip-ft", "", "Mu + Vu lb/2",
            f"{span.negative_moment_kipft:.0f} + {span.shear_kip:.0f} × {truss.bearing_in / 12:.2f}/2",
        ),
        Step("Back face of the node, a", truss.back_in, "in", "LRFD 5.8.2.5", "T/(φ fcu bw)"),
        Step("Lever arm, z", truss.arm_in, "in", formula="d - a/2"),
        Step(
            "Top tie, T", truss.tie_kip, "kip", "LRFD 5.8.2.4.1", "M/z",
            f"{truss.moment_kipft:.0f} × 12/{truss.arm_in:.1f}",
        ),
    ]  # fmt: skip
    for number, strut in enumerate(truss.struts, 1):
        load, angle = strut.seat.carried_kip, strut.angle_deg
        steps += [
            Step(
                f"Strut {number}, angle in degrees", angle, "", "LRFD 5.8.2.2", f"atan(z/run) ≥ {MIN_ANGLE_DEG:g}",
                f"atan({truss.arm_in:.1f}/{strut.run_in:.1f})",
            ),
            Step(
                f"Strut {number}, force", hypot(load, strut.thrust_kip), "kip", "", "P/sin θ",
                f"{load:.0f}/sin {angle:.1f}",
            ),
        ]  # fmt: skip
    grid = "has the crack control grid" if model.grid else "is not counted as having the grid, so ν is 0.45"
    note = (
        f"At the face {model.cap.place(span.face_ft)}. The cap {grid}. "
        "A load too far off for a strut of its own reaches the node through the stirrups."
    )
    return Derivation(member=member, title=_TITLE, steps=tuple(steps), note=note)


def _sketch(member: str, model: StrutModel, truss: CapTruss, top: Counted) -> ModelSketch:
    """Elevations are from the underside of the cap."""
    cap, span, shape = model.cap, truss.span, model.cap.shape
    depth, arrow = shape.depth_ft, _ARROW_DEPTHS * shape.depth_ft
    tie_z, node = depth - cap.centroid_in(NEGATIVE_MOMENT, top) / 12, (truss.node_ft, truss.back_in / 24)
    far = span.side * max(span.side * seat.plate.x_ft + seat.plate.length_in / 12 for seat in span.seats)
    far = shape.x_ft[span.side > 0] if span.is_overhang else far
    start, face = span.bearer.x_ft - span.side * span.bearer.length_in / 24, span.face_ft
    rise = float(shape.underside_ft(far)) - shape.bottom_ft
    strokes = [
        Stroke(((start, depth), (far, depth), (far, rise), (face, 0.0), (face, -arrow)), "outline"),
        Stroke(((start, 0.0), (start, -arrow)), "outline"),
        Stroke(((start, tie_z), (truss.struts[-1].x_ft if truss.struts else far, tie_z))),
        Stroke(((start, node[1]), node), "dashed"),
        Stroke(((node[0], -arrow), node), "arrow"),
    ]

    def force(kip: float) -> str:
        notation = cap.context.job.design.notation
        return f"{notation.value(kip, 'kip'):,.0f} {notation.unit('kip')}"

    labels = [
        SketchLabel((start, depth + arrow / 3), f"Tie {force(truss.tie_kip)}", float(span.side < 0)),
        SketchLabel((node[0], -1.4 * arrow), force(span.shear_kip)),
    ]
    strokes += [Stroke(((strut.x_ft, tie_z), node), "dashed") for strut in truss.struts]
    for seat in span.seats:
        x = next((strut.x_ft for strut in truss.struts if strut.seat is seat), seat.plate.x_ft)
        strokes.append(Stroke(((x, depth + arrow), (x, depth)), "arrow"))
        labels.append(SketchLabel((x, depth + 1.2 * arrow), force(seat.carried_kip)))
    note = "Struts are dashed. Forces are factored."
    return ModelSketch(member=member, title=_TITLE, strokes=tuple(strokes), labels=tuple(labels), note=note)
