"""Piles and drilled shafts, with the bars in and round them."""

import numpy as np

from spanwright.design.fields import resolved
from spanwright.design.supports.deep_foundations import Piles
from spanwright.detail.bar_paths import helix
from spanwright.detail.supports.cage import INCH, UP, SupportCage, diameter_ft
from spanwright.detail.supports.detailer import SupportDetailer, to_world
from spanwright.geometry.frame import Frame, unit, xyz
from spanwright.geometry.solid import Solid, prism
from spanwright.model.elements import Kind, Material, Substance
from spanwright.model.piles import Pile, PileResult
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.supports.bar_roles import CapBar, PileBar
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import PileFacts
from spanwright.model.supports.pile_data import HeadBars, PileData
from spanwright.model.supports.pile_outline import pile_outline_ft
from spanwright.units.rounding import round_down

_SUBSTANCES = {
    "H": Substance.STEEL,
    "square": Substance.PRECAST,
    "pipe": Substance.CONCRETE,
    "shaft": Substance.CONCRETE,
}
_STICK_UP_FT = 3.0  # of a battered pile, before it is cut off level
_CAGE_END_FT = 0.5  # from the tip to the foot of a cage, and from the cut-off to its first tie. Usual practice
_SPIRAL_PLAY_FT = 3 * INCH  # by which the spiral round a pile head is wider than the pile. Usual practice
_SPIRAL_UNDER_SEAT_FT = 0.5  # keeps that spiral under the top bars


def _axis(pile: PileResult) -> Frame:
    """A pile's own frame within the support's: at the cut-off, with z up the pile."""
    upward = unit([-pile.batter[0], -pile.batter[1], 1.0])
    across = np.cross((0.0, 1.0, 0.0), upward)
    return Frame.of((pile.x_ft, pile.y_ft, pile.cutoff_ft), across, np.cross(upward, across))


def pile_solid(support: SupportFacts, pile: PileResult, length_ft: float) -> Solid:
    """The solid of a pile or shaft of this length, cut off level."""
    outline = pile_outline_ft(resolved(support.pile_data).section)
    if not any(pile.batter):
        return prism(support.frame.moved(pile.x_ft, pile.y_ft, pile.cutoff_ft), outline, -length_ft, 0.0)
    axis = _axis(pile)
    return to_world(support, prism(axis, outline, -length_ft, _STICK_UP_FT).beyond(axis.origin, -UP))


def add_piles(detailer: SupportDetailer) -> list[Solid]:
    """Adds every pile or shaft with its bars. Returns the solids whose heads displace concrete: all but H-piles."""
    support, data = detailer.support, detailer.support.pile_data
    if data is None:
        return []
    section, solids, rules = data.section, [], detailer.bar_rules("buried")
    name = detailer.calculation.design.notation.text(section.name)
    kind = Kind.SHAFT if section.shape == "shaft" else Kind.PILE
    for number, pile in enumerate(support.piles, 1):
        axis = _axis(pile)
        length_ft = max(pile.length_ft, data.test_length_ft) if pile.test_pile else pile.length_ft
        frame = Frame(support.frame.world(axis.origin), axis.axes @ support.frame.axes)
        element = detailer.add_element(
            f"{kind.value} {number}",
            kind,
            pile_solid(support, pile, length_ft),
            material=Material(_SUBSTANCES[section.shape], data.fill_ksi if section.wall_in else data.strength_ksi),
            frame=frame,
            work="drilled-shaft" if kind is Kind.SHAFT else "test-pile" if pile.test_pile else "piling",
            variant=name,
            length_ft=length_ft,
            mark=str(number),
            member=detailer.full_name(f"{kind.value}s"),
            facts=PileFacts(
                section=name,
                cutoff_elevation_ft=pile.cutoff_ft,
                factored_load_kip=pile.factored_load_kip,
                required_resistance_kip=pile.required_resistance_kip,
                test_pile=pile.test_pile,
                shell_in=section.wall_in or None,
            ),
        )
        tip = frame.at(z=-length_ft)
        detailer.into.piles.append(Pile(number=number, element=element, head=frame.origin, tip=tip, result=pile))
        solids.append(element.solid)
        cage = SupportCage(detailer, element, rules)
        if data.cage_ft:
            _add_cage(cage, data, axis, min(data.cage_ft, length_ft - _CAGE_END_FT))
        elif data.head:
            _add_anchors(cage, data.head, axis)
    if isinstance(data.spec, Piles) and data.spec.points:
        detailer.add_measure("pile-point", "One for each pile.", count=len(solids), variant=name)
    return [] if section.shape == "H" else solids


def _rise_ft(head: HeadBars) -> float:
    """The height above the cut-off of the end of a straight bar, or of the centreline of a hook."""
    return head.rise_in / 12 - (diameter_ft(head.bars.size) / 2 if head.hooked else 0.0)


def _add_anchors(cage: SupportCage, head: HeadBars, axis: Frame) -> None:
    """Adds the anchors of a pile head. Their hooks all turn one way round it, to miss one another and any face."""
    x, y = np.array(head.places_in).T[:, :, None] / 12
    cage.add_lapped(
        PileBar.ANCHOR,
        "anchors",
        BarLocation("Pile", "anchors"),
        head.bars.size,
        axis.at(x, y, (-head.depth_in / 12, _rise_ft(head))),
        hooks_toward=axis.at(-y, x) - axis.origin,
        hook_space_ft=0.0,
        hook_start=False,
    )


def _add_cage(cage: SupportCage, data: PileData, axis: Frame, depth_ft: float) -> None:
    """Adds the bars of a shaft or a filled pipe. They run on into a cap or a footing, or lap a column's dowels."""
    head, bars, ties = data.head, resolved(data.bars), resolved(data.ties)
    title, rule = ("Shaft", "shafts.cover") if data.section.shape == "shaft" else ("Pile", "details.pile.pipe_cover")
    cover_ft = cage.detailer.standard.quantity(rule, "ft") + data.section.wall_in / 12
    hoop_ft = round_down(data.section.width_in / 12 - 2 * cover_ft, INCH / 2) - diameter_ft(ties.size)
    radius_ft = (hoop_ft - diameter_ft(ties.size) - diameter_ft(bars.size)) / 2
    rise_ft = _rise_ft(head) if head else -cage.support.cover_ft
    angles = (np.arange(bars.count)[:, None] + 0.5) * 2 * np.pi / bars.count
    # Bars that cannot develop straight are hooked: inward in a shaft, and outward over a pipe, which is too narrow.
    hooks_toward = (axis.at(np.cos(angles), np.sin(angles)) - axis.origin) * (1 if data.section.wall_in else -1)
    cage.add_lapped(
        PileBar.VERTICAL,
        "vertical",
        BarLocation(title, "vertical"),
        bars.size,
        axis.at(radius_ft * np.cos(angles), radius_ft * np.sin(angles), (-depth_ft, rise_ft)),
        hooks_toward=hooks_toward if head and head.hooked else None,
        hook_space_ft=0.0,
        hook_start=False,
        cover_in=12 * (cover_ft + diameter_ft(ties.size)),
        apart_in=24 * radius_ft * float(np.sin(np.pi / max(2, bars.count))),
    )
    heights_ft = -np.arange(_CAGE_END_FT, depth_ft, ties.spacing_in / 12)
    cage.add_hoops(PileBar.TIE, BarLocation(title, "ties"), ties, axis, hoop_ft, heights_ft)


def wrap_pile_heads(cage: SupportCage) -> None:
    """Adds a spiral round each pile head in a body, where the standard has one and it fits inside the body's bars."""
    support, standard, cap = cage.support, cage.detailer.standard, cage.support.cap
    if not standard.has("details.pile.spiral"):
        return
    spiral, spacers = standard.spaced("details.pile.spiral"), standard.counted("details.pile.spiral_spacers")
    wire_ft, turns = diameter_ft(spiral.size), standard.number("details.pile.spiral_turns")
    diagonal_ft = 2 * float(np.linalg.norm(pile_outline_ft(resolved(support.pile_data).section), axis=1).max())
    usual_ft = standard.quantity("details.pile.spiral_diameter", "ft")
    hoop_ft = max(usual_ft, round_down(diagonal_ft + _SPIRAL_PLAY_FT, INCH)) - wire_ft
    spacer_ft, height_ft = standard.quantity("details.pile.spiral_spacer_length", "ft"), turns * spiral.spacing_in / 12
    foot_ft = max(z for _, z in cap.bottom_bars_ft) + INCH
    to_face_ft = min(min(pile.y_ft - cap.y_ft[0], cap.y_ft[1] - pile.y_ft) for pile in support.piles)
    too_wide = hoop_ft / 2 + wire_ft > to_face_ft - support.cover_ft - INCH
    too_tall = foot_ft + max(spacer_ft, height_ft) > cap.top_ft - _SPIRAL_UNDER_SEAT_FT
    if too_wide or too_tall:
        return
    centres = np.array([(pile.x_ft, pile.y_ft, foot_ft) for pile in support.piles])[:, None]
    paths, location = centres + helix(hoop_ft, turns, height_ft), BarLocation("Body", "spirals at piles")
    cage.add(CapBar.PILE_SPIRAL, "pile-spirals", location, spiral.size, Form.SPIRAL, paths, spiral.spacing_in)
    angles = np.arange(spacers.count)[:, None] * 2 * np.pi / spacers.count
    radius_ft = (hoop_ft - wire_ft - diameter_ft(spacers.size)) / 2
    uprights = centres[:, None] + xyz(radius_ft * np.cos(angles), radius_ft * np.sin(angles), (0.0, spacer_ft))
    paths = uprights.reshape(-1, 2, 3)
    cage.add(CapBar.SPIRAL_SPACER, "pile-spacers", BarLocation("Body", "at piles"), spacers.size, Form.STRAIGHT, paths)
