"""Piles and drilled shafts, with the bars in and round them."""

import numpy as np

from spanwright.design.fields import resolved
from spanwright.design.supports.deep_foundations import Piles
from spanwright.detail.bar_paths import helix
from spanwright.detail.supports.cage import INCH, UP, SupportCage, diameter_ft
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import Array, Frame, unit, xyz
from spanwright.geometry.solid import Solid, circle, prism
from spanwright.model.elements import Kind, Material, Substance
from spanwright.model.piles import Pile, PileResult
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.model.supports.pile_data import HeadBars, PileData
from spanwright.standards.sections import PileSection
from spanwright.units.rounding import round_down

_SUBSTANCES = {
    "H": Substance.STEEL,
    "square": Substance.PRECAST,
    "pipe": Substance.CONCRETE,
    "shaft": Substance.CONCRETE,
}


def pile_outline(section: PileSection) -> Array:
    """In feet, with the depth along y. A filled pipe is solid."""
    x, y = section.width_in / 24, section.depth_in / 24
    if section.shape == "square":
        return np.array([(-x, -y), (x, -y), (x, y), (-x, y)])
    if section.shape != "H":
        return circle(2 * x, 24) if section.wall_in else circle(2 * x)
    web, inner = section.web_in / 24, y - section.flange_in / 12
    half = [(x, -y), (x, -inner), (web, -inner), (web, inner), (x, inner), (x, y)]
    return np.array([*half, *((-a, -b) for a, b in half)])


def _axis(pile: PileResult) -> Frame:
    """In the support's frame: at the cut-off, with z up the pile."""
    upward = unit([-pile.batter[0], -pile.batter[1], 1.0])
    across = np.cross((0.0, 1.0, 0.0), upward)
    return Frame.of((pile.x_ft, pile.y_ft, pile.cutoff_ft), across, np.cross(upward, across))


def pile_solid(site: SupportDetailer, pile: PileResult, length_ft: float) -> Solid:
    """Cut off level."""
    outline, axis = pile_outline(resolved(site.result.pile_data).section), _axis(pile)
    if not any(pile.batter):
        return prism(site.frame.moved(*axis.origin), outline, -length_ft, 0.0)
    return site.placed(prism(axis, outline, -length_ft, 3.0).beyond(axis.origin, -UP))


def add_piles(site: SupportDetailer, into: Assembly) -> list[Solid]:
    """Returns those whose heads displace concrete: all but H-piles."""
    if (data := site.result.pile_data) is None:
        return []
    section, solids = data.section, []
    name = site.calculation.design.notation.text(section.name)
    kind = Kind.SHAFT if section.shape == "shaft" else Kind.PILE
    for number, pile in enumerate(site.result.piles, 1):
        axis = _axis(pile)
        length = max(pile.length_ft, data.test_length_ft) if pile.test_pile else pile.length_ft
        frame = Frame(site.frame.world(axis.origin), axis.axes @ site.frame.axes)
        element = site.element(
            into,
            f"{kind.value} {number}",
            kind,
            pile_solid(site, pile, length),
            material=Material(_SUBSTANCES[section.shape], data.fill_ksi if section.wall_in else data.strength_ksi),
            frame=frame,
            work="drilled-shaft" if kind is Kind.SHAFT else "test-pile" if pile.test_pile else "piling",
            variant=name,
            length_ft=length,
            mark=str(number),
            member=site.member(f"{kind.value}s"),
            legacy={
                "section": name,
                "cutoff_elevation_ft": pile.cutoff_ft,
                "factored_load_kip": pile.factored_load_kip,
                "required_resistance_kip": pile.required_resistance_kip,
                "test_pile": pile.test_pile,
            }
            | ({"shell_in": section.wall_in} if section.wall_in else {}),
        )
        into.piles.append(Pile(number=number, element=element, head=frame.origin, tip=frame.at(z=-length), result=pile))
        solids.append(element.solid)
        cage = SupportCage(site, element, into, site.bars("buried"))
        if data.cage_ft:
            _cage(cage, data, axis, min(data.cage_ft, length - 0.5))
        elif data.head:
            _anchors(cage, data.head, axis)
    if isinstance(data.spec, Piles) and data.spec.points:
        site.measure(into, "pile-point", "One for each pile.", count=len(solids), variant=name)
    return [] if section.shape == "H" else solids


def _rise_ft(head: HeadBars) -> float:
    """To the end of a straight bar, or to the centreline of a hook."""
    return head.rise_in / 12 - head.hooked * diameter_ft(head.bars.size) / 2


def _anchors(cage: SupportCage, head: HeadBars, axis: Frame) -> None:
    """Their hooks all turn one way round the pile, and so miss one another and the nearest face."""
    x, y = np.array(head.places_in).T[:, :, None] / 12
    lines, curl = axis.at(x, y, (-head.depth_in / 12, _rise_ft(head))), axis.at(-y, x) - axis.origin
    cage.run("anchors", "Pile - anchors", head.bars.size, lines, hooks=curl, room_ft=0.0, hook_start=False)


def _cage(cage: SupportCage, data: PileData, axis: Frame, depth_ft: float) -> None:
    """The bars of a shaft or a filled pipe. They run on into a cap or a footing, and lap a column's dowels."""
    site, head, bars, ties = cage.site, data.head, resolved(data.bars), resolved(data.ties)
    title, rule = ("Shaft", "shafts.cover") if data.section.shape == "shaft" else ("Pile", "details.pile.pipe_cover")
    cover = site.standard.quantity(rule, "ft") + data.section.wall_in / 12
    hoop = round_down(data.section.width_in / 12 - 2 * cover, INCH / 2) - diameter_ft(ties.size)
    radius = (hoop - diameter_ft(ties.size) - diameter_ft(bars.size)) / 2
    rise = _rise_ft(head) if head else -site.cover_ft
    angles = (np.arange(bars.count)[:, None] + 0.5) * 2 * np.pi / bars.count
    lines = axis.at(radius * np.cos(angles), radius * np.sin(angles), (-depth_ft, rise))
    # Bars that cannot develop straight are hooked: inward in a shaft, and outward over a pipe, which has no room.
    curl = (axis.at(np.cos(angles), np.sin(angles)) - axis.origin) * (1 if data.section.wall_in else -1)
    hooks = curl if head and head.hooked else None
    cage.run(
        "vertical",
        f"{title} - vertical",
        bars.size,
        lines,
        hooks=hooks,
        room_ft=0.0,
        hook_start=False,
        cover_in=12 * (cover + diameter_ft(ties.size)),
        apart_in=24 * radius * float(np.sin(np.pi / max(2, bars.count))),
    )
    heights = -np.arange(0.5, depth_ft, ties.spacing_in / 12)
    cage.hoops("ties", f"{title} - ties", ties, axis, hoop, heights)


def wrap_pile_heads(cage: SupportCage) -> None:
    """A spiral round each pile head in a body, where the standard has one and it fits inside the body's bars."""
    site, standard, result = cage.site, cage.site.standard, cage.site.result
    if not standard.has("details.pile.spiral"):
        return
    spiral, spacers = standard.spaced("details.pile.spiral"), standard.counted("details.pile.spiral_spacers")
    wire, turns = diameter_ft(spiral.size), standard.number("details.pile.spiral_turns")
    widest = 2 * float(np.linalg.norm(pile_outline(resolved(result.pile_data).section), axis=1).max())
    diameter = max(standard.quantity("details.pile.spiral_diameter", "ft"), round_down(widest + 3 * INCH, INCH)) - wire
    length = standard.quantity("details.pile.spiral_spacer_length", "ft")
    foot = max(z for _, z in result.cap.bottom_bars_ft) + INCH
    room = min(min(pile.y_ft - result.cap.y_ft[0], result.cap.y_ft[1] - pile.y_ft) for pile in result.piles)
    rise = turns * spiral.spacing_in / 12
    if diameter / 2 + wire > room - site.cover_ft - INCH or foot + max(length, rise) > result.cap.top_ft - 0.5:
        return
    heads = np.array([(pile.x_ft, pile.y_ft, foot) for pile in result.piles])[:, None]
    paths = heads + helix(diameter, turns, rise)
    cage.add("pile-spirals", "Body - spirals at piles", spiral.size, Form.SPIRAL, paths, spiral.spacing_in)
    angles = np.arange(spacers.count)[:, None] * 2 * np.pi / spacers.count
    radius = (diameter - wire - diameter_ft(spacers.size)) / 2
    uprights = heads[:, None] + xyz(radius * np.cos(angles), radius * np.sin(angles), (0.0, length))
    cage.add("pile-spacers", "Body - at piles", spacers.size, Form.STRAIGHT, uprights.reshape(-1, 2, 3))
