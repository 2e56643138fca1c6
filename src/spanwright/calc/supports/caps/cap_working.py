"""The strut-and-tie model of a cap, set out for a checker."""

from math import hypot

from spanwright.calc.exhibits import Derivation, Exhibit, ModelSketch, SketchLabel, Step, Stroke
from spanwright.calc.lrfd.strut_and_tie import MIN_ANGLE_DEG
from spanwright.calc.supports.caps.cap_loads import NEGATIVE_MOMENT
from spanwright.calc.supports.caps.cap_struts import CapTruss, StrutModel
from spanwright.design.fields import Counted

_TITLE = "Strut-and-tie model of the span with the greatest top tie"
_ARROW_LENGTH = 0.35  # of a load, as a fraction of the cap's depth; a drafting choice


def strut_exhibits(member: str, model: StrutModel, top: Counted) -> tuple[Exhibit, ...]:
    """The working and the sketch of the shear span with the greatest top tie; none, if no top tie is in tension."""
    if not model.top_tie_span:
        return ()
    truss = model.truss(model.top_tie_span, top)
    return _derivation(member, model, truss), _sketch(member, model, truss, top)


def _derivation(member: str, model: StrutModel, truss: CapTruss) -> Derivation:
    span, bearer = truss.span, truss.span.bearer
    stress_ksi = model.rules.face_stress_ksi(bearer, "CCC", "strut")
    steps = [
        Step("Reaction of the column or pile, Pu", span.reaction_kip, "kip"),
        Step("Shear at its face, Vu", span.shear_kip, "kip"),
        Step("Hogging moment at its face, Mu", span.negative_moment_kipft, "kip-ft"),
        Step("Its length along the cap, w", bearer.length_in, "in"),
        Step("Length under uniform stress, we", span.loaded_in, "in", formula="w - 2 e, for its own moment"),
        Step("Its width, bw", bearer.width_in, "in"),
        Step("Confinement, m", bearer.m, "", "LRFD 5.6.5", "√(A2/A1) ≤ 2"),
        Step("Stress allowed on a strut face, φ fcu", stress_ksi, "ksi", "LRFD 5.8.2.5", "0.7 m ν f'c"),
        Step(
            "Bearing face of the node, lb", truss.bearing_in, "in", "", "max(we Vu/Pu, Vu/(φ fcu bw)) ≤ w Vu/Pu",
            f"max({span.loaded_in:.1f} × {span.fraction_of_reaction:.3f}, "
            f"{span.shear_kip:.0f}/({stress_ksi:.2f} × {bearer.width_in:.1f}))",
        ),
        Step(
            "Moment at the node, M", truss.negative_moment_kipft, "kip-ft", "", "Mu + Vu lb/2",
            f"{span.negative_moment_kipft:.0f} + {span.shear_kip:.0f} × {truss.bearing_in / 12:.2f}/2",
        ),
        Step("Back face of the node, a", truss.back_in, "in", "LRFD 5.8.2.5", "T/(φ fcu bw)"),
        Step("Lever arm, z", truss.arm_in, "in", formula="d - a/2"),
        Step(
            "Top tie, T", truss.tie_kip, "kip", "LRFD 5.8.2.4.1", "M/z",
            f"{truss.negative_moment_kipft:.0f} × 12/{truss.arm_in:.1f}",
        ),
    ]  # fmt: skip
    for number, strut in enumerate(truss.struts, 1):
        load_kip, angle_deg = strut.seat.carried_kip, strut.angle_deg
        steps += [
            Step(
                f"Strut {number}, angle in degrees", angle_deg, "", "LRFD 5.8.2.2", f"atan(z/run) ≥ {MIN_ANGLE_DEG:g}",
                f"atan({truss.arm_in:.1f}/{strut.horizontal_in:.1f})",
            ),
            Step(
                f"Strut {number}, force", hypot(load_kip, strut.thrust_kip), "kip", "", "P/sin θ",
                f"{load_kip:.0f}/sin {angle_deg:.1f}",
            ),
        ]  # fmt: skip
    grid = "has the crack control grid" if model.has_grid else "is not counted as having the grid, so ν is 0.45"
    note = (
        f"At the face {model.cap.location(span.face_ft)}. The cap {grid}. "
        "A load too far off for a strut of its own reaches the node through the stirrups."
    )
    return Derivation(member=member, title=_TITLE, steps=tuple(steps), note=note)


def _sketch(member: str, model: StrutModel, truss: CapTruss, top: Counted) -> ModelSketch:
    """One truss in elevation, with heights from the underside of the cap."""
    cap, span, shape = model.cap, truss.span, model.cap.shape
    depth_ft, arrow_ft = shape.depth_ft, _ARROW_LENGTH * shape.depth_ft
    tie_ft, node = depth_ft - cap.centroid_in(NEGATIVE_MOMENT, top) / 12, (truss.node_ft, truss.back_in / 24)
    far_ft = span.side * max(span.side * seat.area.x_ft + seat.area.length_in / 12 for seat in span.seats)
    far_ft = shape.x_ft[span.side > 0] if span.is_overhang else far_ft
    start_ft, face_ft = span.bearer.x_ft - span.side * span.bearer.length_in / 24, span.face_ft
    rise_ft = float(shape.underside_ft(far_ft)) - shape.bottom_ft
    strokes = [
        Stroke(
            ((start_ft, depth_ft), (far_ft, depth_ft), (far_ft, rise_ft), (face_ft, 0.0), (face_ft, -arrow_ft)),
            "outline",
        ),
        Stroke(((start_ft, 0.0), (start_ft, -arrow_ft)), "outline"),
        Stroke(((start_ft, tie_ft), (truss.struts[-1].x_ft if truss.struts else far_ft, tie_ft))),
        Stroke(((start_ft, node[1]), node), "dashed"),
        Stroke(((node[0], -arrow_ft), node), "arrow"),
    ]

    def force(kip: float) -> str:
        notation = cap.context.notation
        return f"{notation.value(kip, 'kip'):,.0f} {notation.unit('kip')}"

    labels = [
        SketchLabel((start_ft, depth_ft + arrow_ft / 3), f"Tie {force(truss.tie_kip)}", float(span.side < 0)),
        SketchLabel((node[0], -1.4 * arrow_ft), force(span.shear_kip)),
    ]
    strokes += [Stroke(((strut.x_ft, tie_ft), node), "dashed") for strut in truss.struts]
    for seat in span.seats:
        x = next((strut.x_ft for strut in truss.struts if strut.seat is seat), seat.area.x_ft)
        strokes.append(Stroke(((x, depth_ft + arrow_ft), (x, depth_ft)), "arrow"))
        labels.append(SketchLabel((x, depth_ft + 1.2 * arrow_ft), force(seat.carried_kip)))
    note = "Struts are dashed. Forces are factored."
    return ModelSketch(member=member, title=_TITLE, strokes=tuple(strokes), labels=tuple(labels), note=note)
