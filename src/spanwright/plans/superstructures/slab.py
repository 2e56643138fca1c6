"""The sheets of a solid slab."""

from collections.abc import Sequence

from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.model.deck import DeckBar, DeckFacts
from spanwright.model.elements import Element
from spanwright.model.reinforcement import BarSet
from spanwright.model.superstructures.cast_in_place import MainBar, MainBarFacts
from spanwright.model.superstructures.slab import SlabFacts, SlabZone
from spanwright.plans.cast_in_place.profile import LongitudinalSection, main_bars
from spanwright.plans.cast_in_place.sheets import bearings_and_joints, camber_items, general_notes
from spanwright.plans.common.grouping import bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.bar_plan import like_decks
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.deck.elevations import elevations_topic, key_section
from spanwright.plans.deck.sheets import section_topics


def _facts(job: PlanJob) -> SlabFacts:
    return SlabFacts.of(job.bridge.superstructure)


def typical_section(job: PlanJob, span: int = 0) -> View:
    """The dimensioned section of one span, without bars."""
    view, depth_in = (
        SectionView(job, "Typical section", span, plane_across(job, span, 0.5), share=(0.8, 0.45)),
        _facts(job).depth_in,
    )
    view.draw([])
    view.dimension_widths()
    view.dimension_depths()
    view.label_barriers()
    quarter_points = [(edge + view.section.middle_ft) / 2 for edge in view.section.edges_ft]
    view.label(view.surface(quarter_points, -depth_in / 12), f"{job.notation.inches(depth_in)} concrete slab", "below")
    return view


def _topics(job: PlanJob) -> list[Topic]:
    """The slab's sheets: its sections and bar plan, its main bars and camber, its elevations, and its barrier."""
    key = key_section(job)
    key.draw([], hatch=False)
    profiles = [_profile(job, decks, zone) for decks in like_decks(job) for zone in _drawn_zones(job, decks[0])]
    full_width, edge = _full_section(job, 0), _edge_section(job, 0)
    details = [general_notes(job, {"distribution": True}), *bearings_and_joints(job, "slab_bearings")]
    return [
        *section_topics(job, full_width, edge, details),
        Topic("Main bars and camber", [*profiles, *camber_items(job)], "superstructure", "girders"),
        elevations_topic(job, key),
        barrier_topic(job),
    ]


def _drawn_zones(job: PlanJob, deck: Element) -> dict[SlabZone, str]:
    """The strips that need a drawing, and the remark on their bars. A curve or unlike skews make the edges differ."""
    sets = bars_of(job, deck, *MainBar)
    left, right = (
        [(job.mark(bars), bars.count) for bars in sets if MainBarFacts.of(bars).member == zone]
        for zone in (SlabZone.LEFT, SlabZone.RIGHT)
    )
    edges = {SlabZone.LEFT: "each edge"} if left == right else {SlabZone.LEFT: "", SlabZone.RIGHT: ""}
    return {SlabZone.INTERIOR: "", **edges}


def _bottom_bars(view: SectionView, zone: SlabZone) -> list[BarSet]:
    return main_bars(view.job, view.deck, zone, MainBar.BOTTOM, MainBar.ADDED_BOTTOM, span=view.span)


def _over_pier_ahead(view: SectionView, zone: SlabZone) -> list[BarSet]:
    return main_bars(view.job, view.deck, zone, MainBar.OVER_PIER, support=view.span + 1)


def _full_section(job: PlanJob, span: int) -> SectionView:
    """The reinforced section of the full width of one span, with its strips dimensioned."""
    view = SectionView(
        job,
        "",
        span,
        plane_across(job, span, 0.42),
        share=(1.0, 0.42),
        key="deck/section",
        coarsest=16 / 3,
        subtitle=f"Cross section in span {span + 1}, looking up-station",
    )
    view.draw([])
    view.reinforce()
    view.along(_bottom_bars(view, SlabZone.RIGHT))
    for zone, remark in _drawn_zones(job, view.deck).items():
        view.call_out(view.along(_bottom_bars(view, zone)), f"{{}} {remark}".strip(), toward="below")
    view.dimension_widths()
    (left, right), facts = view.section.edges_ft, _facts(job)
    points = view.surface([left, left + facts.edge_strip_ft, right - facts.edge_strip_ft, right], -facts.depth_in / 12)
    view.dimension(points, "below", ["{} edge strip", "{} interior", "{} edge strip"])
    return view


def _edge_section(job: PlanJob, span: int) -> SectionView:
    """The enlarged section of the left edge strip: near the pier ahead if the slab is continuous over it."""
    facts, over_pier = _facts(job), job.bridge.framing.is_continuous_at(span + 1)
    plane = plane_across(job, span, 0.86 if over_pier else 0.62)
    left = job.layout.section_on(plane).edges_ft[0]
    inner = left + facts.edge_strip_ft + 1.5
    view = SectionView(
        job,
        "",
        span,
        plane,
        share=(0.55, 0.55),
        window=(left - 1, -20.0, inner, 20.0),
        key="deck/edge",
        coarsest=4 / 3,
        subtitle="Edge strip near a pier" if over_pier else "Edge strip",
    )
    view.draw([])
    view.dimension_slab(inner - 0.7)
    view.lines([view.surface(inner - 0.7, -depth) for depth in (0.0, facts.top_cover_in / 12)], "thin")
    view.reinforce(in_detail=True)
    view.along([*_bottom_bars(view, SlabZone.INTERIOR), *_over_pier_ahead(view, SlabZone.INTERIOR)])
    view.call_out(view.along(_bottom_bars(view, SlabZone.LEFT)), count=False, toward="below")
    shown = view.along(_over_pier_ahead(view, SlabZone.LEFT))
    view.call_out(shown, "{} over pier, 2 sets", count=False, toward="above")
    return view


def _profile(job: PlanJob, decks: Sequence[Element], zone: SlabZone) -> LongitudinalSection:
    """The longitudinal section of one strip of the first of some like slabs."""
    deck, remark = decks[0], _drawn_zones(job, decks[0])[zone]
    where = zone.label if zone is SlabZone.INTERIOR else "edge strips" if remark else f"{zone.label} edge strip"
    view = LongitudinalSection(job, f"Longitudinal section, {where}", decks, _cut_offset_ft(job, deck, zone))
    view.draw([])
    view.in_place(bars_of(job, deck, DeckBar.LONGITUDINAL_TOP), "top", "above")
    view.transverse(DeckBar.TRANSVERSE_TOP, "above")
    view.transverse(DeckBar.TRANSVERSE_BOTTOM, "below")
    view.bottom_bars([deck] * len(DeckFacts.of(deck).spans), zone, remark)
    view.top_bars(zone, remark)
    view.dimension_spans()
    _label_paving_notch(view)
    return view


def _cut_offset_ft(job: PlanJob, deck: Element, zone: SlabZone) -> float:
    """Where a strip is cut: just off the middle of the slab, or halfway across the roadway of an edge strip."""
    section = job.layout.section_at_support(DeckFacts.of(deck).supports[0])
    if zone is SlabZone.INTERIOR:
        return section.middle_ft + 0.25
    side = 0 if zone is SlabZone.LEFT else 1
    from_edge_ft = (abs(section.faces_ft[side] - section.edges_ft[side]) + _facts(job).edge_strip_ft) / 2
    return section.edges_ft[side] + (1 - 2 * side) * from_edge_ft


def _label_paving_notch(view: LongitudinalSection) -> None:
    """Labels the ledge of the paving notch at the start of the slab, if it has one."""
    deck, inches = DeckFacts.of(view.deck), view.notation.inches
    if deck.start_notch_in and deck.notch_depth_in is not None:
        bearing_line = view.facts.bearing_lines[deck.spans[0]][0]
        middle = view.station_on(bearing_line.moved(y=deck.start_notch_in / 24 - view.facts.past_bearing_ft))
        text = f"Paving notch,\n{inches(deck.start_notch_in)} wide x {inches(deck.notch_depth_in)} deep"
        view.label([(middle, -view.stretch * deck.notch_depth_in / 12)], text, "above")


TOPIC_GROUPS = (_topics,)
