"""The details of an abutment's backfill and drainage, and of its keyed joint."""

import numpy as np

from spanwright.drafting.view import View
from spanwright.model.elements import Kind
from spanwright.model.supports.members import UnderdrainFacts
from spanwright.plans.supports.sections import PILE_STUB_FT
from spanwright.plans.supports.sheet_data import SupportSheetData
from spanwright.plans.supports.view import CUT_ONLY_FT, FAR_FT, SupportView

# Drafting choices.
_SHOWN_IN_FRONT_FT = 4.0  # of the deck and the slope, past the front face
_OFF_FACE_FT = 0.06  # from the back face to the line that stands for the membrane
_SHOWN_PAST_JOINT_FT = 1.5  # of the body, on each side of a keyed joint


def backfill_detail(abutment: SupportSheetData) -> SupportView:
    """A section between the middle seats, with the limits of backfill and excavation, the drain and the membrane."""
    facts, seats_ft = abutment.facts, sorted(seat.x_ft for seat in abutment.facts.seats)
    x_ft = (seats_ft[len(seats_ft) // 2 - 1] + seats_ft[len(seats_ft) // 2]) / 2
    view = SupportView(
        abutment,
        "Backfill and drainage",
        abutment.section_frame(x_ft),
        cut=True,
        depth_ft=CUT_ONLY_FT,
        window=(
            -FAR_FT,
            facts.base_ft - PILE_STUB_FT,
            facts.span_side * facts.front_face_ft + _SHOWN_IN_FRONT_FT,
            FAR_FT,
        ),
        share=(0.3, 0.5),
        finest=4,
        subtitle=abutment.part.name,
    )
    members = abutment.cap_and(Kind.BACKWALL, Kind.FOOTING, Kind.UNDERDRAIN, Kind.SLOPE_PROTECTION)
    view.solids([*members, *abutment.superstructure_ends()])
    _draw_backfill(view, x_ft)
    _label_underdrain(view)
    if view.job.standard.has("details.drain.membrane"):
        _draw_membrane(view, x_ft)
    _draw_excavation(view, x_ft)
    return view


def _draw_backfill(view: SupportView, x_ft: float) -> None:
    """Draws the backfill up to the pavement, at the level that the road has at the cut."""
    facts, standard = view.facts, view.job.standard
    pavement_ft = standard.quantity("details.earthwork.pavement", "ft")
    y, z = np.array(facts.backfill_ft).T
    z[[0, -1]] = float(facts.layout.deck_over(facts.frame.at(x_ft, facts.back_face_ft))) - pavement_ft
    outline = view.at(x_ft, y, z)
    at_wall, heel, foot, crest = outline[[0, -3, -2, -1]]
    view.polygon(outline, "site", "sand")
    view.label(np.array([0.3, 0.55, 0.15]) @ outline[[0, -1, -2]], "Structure backfill", "above", tip="dot")
    slope = standard.number("details.earthwork.backfill_slope")
    view.label((foot + crest) / 2, f"Limit of backfill, {slope:g} to 1", "left")
    view.dimension([heel, foot], "below")
    road_ft = z[0] + pavement_ft
    view.lines([(crest[0], road_ft), (at_wall[0], road_ft)], "site")
    view.label(((crest[0] + at_wall[0]) / 2, road_ft), "Top of approach pavement", "above")
    view.dimension([crest, (crest[0], road_ft)], "left")


def _label_underdrain(view: SupportView) -> None:
    (drain,) = view.support.find(Kind.UNDERDRAIN)
    pipe, notation = UnderdrainFacts.of(drain), view.notation
    invert = notation.elevation(pipe.high_invert_elevation_ft)
    text = f"{notation.inches(pipe.diameter_in)} wrapped underdrain,\nhigh invert EL. {invert}"
    view.label((view.box(drain).x, pipe.high_invert_elevation_ft + pipe.diameter_in / 24), text, "below")


def _draw_membrane(view: SupportView, x_ft: float) -> None:
    """Draws the strip on the back face, centred on the joint at the seats."""
    facts, width_ft = view.facts, view.job.standard.quantity("details.drain.membrane", "ft")
    seat_ft = float(facts.top_ft(x_ft, facts.back_face_ft + facts.span_side * 0.01))
    y_ft = facts.back_face_ft - facts.span_side * _OFF_FACE_FT
    strip = view.at(x_ft, y_ft, [seat_ft - width_ft / 2, seat_ft + width_ft / 2])
    view.lines(strip, "cut")
    view.label(strip.mean(axis=0), f"{view.notation.length(width_ft)} membrane\nover joints", "left")


def _draw_excavation(view: SupportView, x_ft: float) -> None:
    """Draws the limit of the excavation in front of the toe."""
    facts, margin_ft = view.facts, view.job.standard.quantity("details.earthwork.working_room", "ft")
    toe_ft = facts.back_and_front(facts.footings[0].y_ft)[1] if facts.footings else facts.front_face_ft
    y = toe_ft + facts.span_side * np.array([0, margin_ft, margin_ft])
    outline = view.at(x_ft, y, [facts.base_ft, facts.base_ft, facts.ground_ft])
    view.lines(outline, "hidden")
    view.dimension(outline[:2], "below", "{}\nexcav.")


def keyed_joint(abutment: SupportSheetData) -> list[View]:
    """The plan of the construction joint in a long abutment; nothing where it has none."""
    if abutment.construction_joint_ft is None:
        return []
    standard, face, reach = abutment.job.standard, abutment.facts.cap.width_ft / 2, _SHOWN_PAST_JOINT_FT
    side = standard.quantity("details.body.key_width", "ft") / 2
    depth = standard.quantity("details.body.key_depth", "ft")
    view = View("Keyed joint", abutment.job.notation, share=(0.2, 0.28), subtitle="Plan", finest=2)
    view.lines([[(-reach, y), (reach, y)] for y in (-face, face)], "cut")
    view.lines([(0, -face), (0, -side), (depth, -side), (depth, side), (0, side), (0, face)])
    for x in (-reach, reach):
        view.break_line((x, -face), (x, face))
    view.dimension([(0, -face), (0, -side), (0, side), (0, face)], "left", group=False)
    view.dimension([(0, side), (depth, side)], "above")
    return [view]
