"""Views of the side of a member as it is cast, straight and level: its elevation and its end."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from spanwright.design.fields import resolved
from spanwright.geometry import segments
from spanwright.geometry.frame import WORLD
from spanwright.model.precast import GirderBar
from spanwright.model.reinforcement import StrandKind
from spanwright.plans.common.grouping import alike
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.mapping import LOOKING_LEFT
from spanwright.plans.precast.members import PrecastMember, marks_text
from spanwright.plans.precast.soffit_plates import draw_soffit_plates

# These are drafting choices.
_MIDSPAN_STIRRUPS_FT = 2.5  # each side of midspan, within which the elevation draws every stirrup
_BOND_DOT_FT = 0.25  # marks where a strand's bond begins or ends
_SINGLE_LEG_POINTS = 4  # in the path of a stirrup that is one of a pair of hooked legs


def _stirrup_zones(member: PrecastMember) -> tuple[list[float], list[str]]:
    """The distance from the start end to the first stirrup and to the end of each zone, and the text of each space."""
    stirrups, notation = member.result.design.stirrups, member.job.notation
    lengths_ft = [resolved(stirrups.first_in) / 12, *(zone.spaces * zone.spacing_in / 12 for zone in stirrups.zones)]
    texts = [f"{zone.spaces} @ {notation.spacing(zone.spacing_in / 12)}" for zone in stirrups.zones]
    return list(accumulate(lengths_ft)), [notation.length(lengths_ft[0]), *texts]


def stirrup_spacing_texts(member: PrecastMember) -> tuple[str, str]:
    """The spacing of the stirrups from each end, and their spacing between the last zones."""
    (ends_ft, texts), x = _stirrup_zones(member), member.result.stirrups_ft
    middle = x[(x > ends_ft[-1] - 1e-3) & (x < member.line.length_ft - ends_ft[-1] + 1e-3)]
    if len(middle) < 2:
        return ", ".join(texts), "-"
    return ", ".join(texts), f"{len(middle) - 1} eq. spa. = {member.job.notation.length(float(np.ptp(middle)))}"


def _end_detail_ft(member: PrecastMember) -> float:
    """The length of the member that the end detail shows: its confined length, and a little more."""
    return min(1.5 * (member.section.depth_in / 12) + 1.5, member.line.length_ft / 2)


def elevation(members: Sequence[PrecastMember]) -> ModelView:
    """The whole length of the first of some members that have the same strands and stirrups."""
    member = members[0]
    length, depth = member.line.length_ft, member.section.depth_in / 12
    similar = [other for other in members if other.facts.mark != member.facts.mark]
    subtitle = f"{marks_text(similar)} similar: see the tables. " if similar else ""
    view = ModelView(
        member.job,
        f"{member.noun} {member.element.mark} - elevation",
        LOOKING_LEFT,
        share=(1.0 if length > 60 else 0.6, 0.3),
        subtitle=f"{subtitle}* For stirrups here, see the table of bars",
        coarsest=32 / 3 if length < 150 else 16,
    )
    view.polygon([(0, 0), (length, 0), (length, depth), (0, depth)])
    _draw_strands(view, member)
    _draw_bars(view, member)
    _label_strands(view, member)
    draw_soffit_plates(view, member)
    _dimension_stirrups(view, member)
    _dimension_lengths(view, member)
    return view


def _draw_strands(view: ModelView, member: PrecastMember) -> None:
    """Draws the lowest and the highest strand of each set."""
    for strands in member.strands:
        paths = view.xy(member.as_cast(strands.paths))
        levels = np.unique(paths[:, 0, 1].round(3), return_index=True)[1]
        view.lines(segments.clipped(segments.of_paths(paths[levels[[0, -1]]]), view.window), "strand")


def _draw_bars(view: ModelView, member: PrecastMember) -> None:
    """Draws the stirrups at the ends of each zone and near midspan, and one or two of each other kind of bar."""
    length, ends_ft = member.line.length_ft, _stirrup_zones(member)[0]
    bounds = np.array([*ends_ft, *(length - end_ft for end_ft in ends_ft[::-1])])
    for bars in member.bars(GirderBar.STIRRUP):
        x = bars.paths[:, 0, 1]
        drawn = (np.abs(x[:, None] - bounds).min(axis=1) < 0.01) | (np.abs(x - length / 2) < _MIDSPAN_STIRRUPS_FT)
        drawn[[0, -1]] = True
        view.bars([replace(bars, paths=bars.paths[drawn])], call_out=False)
        view.label(view.xy(bars.paths[drawn, 2]), f"{view.callout(bars)} stirrups", "above")
    view.call_out(view.bars(member.bars(GirderBar.SPLITTING), max_bars=2, call_out=False), toward="above")
    top = view.bars(member.bars(GirderBar.TOP_LONGITUDINAL), max_bars=1, call_out=False)
    view.call_out(top, "{} top flange", toward="above")
    view.bars(member.bars(GirderBar.POSITIVE_MOMENT_CONNECTION, GirderBar.BOTTOM_LONGITUDINAL), max_bars=1)


def _label_strands(view: ModelView, member: PrecastMember) -> None:
    """Labels the temporary strands, then the straight and the harped ones, and then each debonded length."""
    length, as_text = member.line.length_ft, view.notation.length
    for strands in member.strands:
        if strands.kind is StrandKind.TEMPORARY:
            height, bonded = float(member.as_cast(strands.paths[0, 0])[2]), strands.bonded_ft
            bond_ends = [(bonded, height), (length - bonded, height)]
            view.dots(bond_ends, _BOND_DOT_FT, "strand")
            text = f"{len(strands.paths)} temporary strands, bonded {as_text(bonded)} at each end"
            view.label(bond_ends, text, "above")
            view.label([(length / 2, height)], "Pockets for cutting, see the sequence", "above")
    permanent = (strands for strands in member.strands if strands.kind is not StrandKind.TEMPORARY)
    for sets in alike(permanent, lambda strands: strands.kind is StrandKind.HARPED):
        is_harped, path = sets[0].kind is StrandKind.HARPED, view.xy(member.as_cast(sets[0].paths[-1]))
        along = length * np.array([0.1, 0.16, 0.84] if is_harped else [0.2, 0.8, 0.86])
        text = f"{sum(len(strands.paths) for strands in sets)} {'harped' if is_harped else 'straight'} strands"
        view.label(np.column_stack([along, np.interp(along, *path.T)]), text, "above")
    for strands in member.strands:
        if debonded := strands.debonded_ft:
            height = float(member.as_cast(strands.paths[0, 0])[2])
            view.dots([(debonded, height), (length - debonded, height)], _BOND_DOT_FT, "strand")
            view.label([(debonded, height)], f"{len(strands.paths)} debonded {as_text(debonded)}, each end", "above")


def _dimension_stirrups(view: ModelView, member: PrecastMember) -> None:
    """Dimensions each zone of stirrups. Those that the end detail shows are one length, marked with a star."""
    length, (ends_ft, zone_texts) = member.line.length_ft, _stirrup_zones(member)
    zones = zip(member.result.design.stirrups.zones, zone_texts[1:], strict=True)
    spaces = [zone_texts[0], *("{}" if zone.spaces == 1 else f"{text} = {{}}" for zone, text in zones)]
    in_end_detail = sum(end_ft < _end_detail_ft(member) for end_ft in ends_ft)
    points, texts = [0, *ends_ft[in_end_detail - 1 :]], ["{}*", *spaces[in_end_detail:]]
    from_both_ends = [(x, 0) for x in (*points, *(length - x for x in points[::-1]))]
    view.dimension(from_both_ends, "below", [*texts, stirrup_spacing_texts(member)[1], *texts[::-1]])


def _dimension_lengths(view: ModelView, member: PrecastMember) -> None:
    """Dimensions the hold-downs, bearings, lifting points and bunk points, and the member's length and depth."""
    line, design = member.line, member.result.design
    length, depth = line.length_ft, member.section.depth_in / 12

    def from_ends(start_ft: float, end_ft: float, y: float = 0.0) -> list[tuple[float, float]]:
        return [(x, y) for x in (0, start_ft, length - end_ft, length)]

    if harp_ft := member.result.hold_down_ft:
        view.dimension(from_ends(harp_ft, harp_ft), "below", ["{} to hold-down", "{}", "{} to hold-down"])
    view.dimension(from_ends(*line.projections_ft), "below", ["{}", "{} between bearings", "{}"])
    lift_ft, bunk_ft = resolved(design.lifting_point_ft), resolved(design.bunk_point_ft)
    view.dimension(from_ends(lift_ft, lift_ft, depth), "above", ["{}", "{} between lifting points", "{}"])
    view.dimension(from_ends(bunk_ft, bunk_ft), "below", ["{}", "{} between bunk points on the truck", "{}"])
    view.dimension([(0, depth), (length, depth)], "above", f"{{}} {member.noun.lower()} length")
    view.dimension([(0, 0), (0, depth)], "left")


def end_detail(member: PrecastMember) -> ModelView:
    """The bars at the start of a member; or at its other end, if only that has hooked bars."""
    line, depth, shown_ft = member.line, member.section.depth_in / 12, _end_detail_ft(member)
    hooks = [member.bars(GirderBar.POSITIVE_MOMENT_CONNECTION, end=end) for end in (0, 1)]
    end = 1 if hooks[1] and not hooks[0] else 0
    view = ModelView(
        member.job,
        f"{member.noun} {member.element.mark} - end",
        WORLD.moved(y=line.length_ft).turned("-y", "z") if end else LOOKING_LEFT,
        window=(-3, -1, shown_ft, depth + 2),
        share=(0.38, 0.45),
        subtitle=f"At the {'up-station' if end else 'start'} end. Strands not shown",
        finest=depth / 3.2,
        coarsest=8 / 3,
    )
    view.solids([member.cast])
    view.break_line((shown_ft, 0), (shown_ft, depth))
    draw_soffit_plates(view, member, (end,))
    _draw_end_bars(view, member, end)
    ends_ft, texts = _stirrup_zones(member)
    zones = sum(end_ft < shown_ft for end_ft in ends_ft)
    view.dimension([(x, 0) for x in (0, *ends_ft[:zones])], "below", texts[:zones])
    bearing_ft = line.projections_ft[end]
    view.centreline([(bearing_ft, depth / 3), (bearing_ft, -0.1)])
    view.dimension([(0, 0), (bearing_ft, 0)], "below", "{} to C/L brg.")
    for bars in hooks[end]:
        inner, corner = view.xy(bars.paths[0, :2])
        outside = corner - np.array([bars.bar.diameter_in / 24, 0])
        view.dimension([outside, (0, corner[1]), inner], "below", group=False)
    return view


def _draw_end_bars(view: ModelView, member: PrecastMember, end: int) -> None:
    stirrups = view.bars(member.bars(GirderBar.STIRRUP), call_out=False)
    view.call_out(stirrups, "{} stirrups", count=False, toward="above")
    for bars in view.bars(member.bars(GirderBar.SPLITTING), call_out=False):
        in_pairs = ", in pairs" if bars.paths.shape[1] == _SINGLE_LEG_POINTS else ""
        view.call_out([bars], f"{bars.count // 2}-{{}} each end{in_pairs}", count=False, toward="above")
    confinement = view.bars(member.bars(GirderBar.CONFINEMENT, end=end), call_out=False)
    view.call_out(confinement, "{} each end", toward="right")
    for ties in view.bars(member.bars(GirderBar.BEARING_TIE, end=end), call_out=False):
        view.call_out([ties], "{} at each bearing", toward="left")
    view.bars(member.bars(GirderBar.POSITIVE_MOMENT_CONNECTION, GirderBar.BOTTOM_LONGITUDINAL, end=end))
    top = view.bars(member.bars(GirderBar.TOP_LONGITUDINAL, GirderBar.TOP_TRANSVERSE), call_out=False)
    view.call_out(top, count=False, toward="right")
