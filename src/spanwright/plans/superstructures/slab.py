"""The sheets of a solid slab."""

from collections.abc import Sequence
from typing import cast

from spanwright.calc.superstructures.slab.result import SlabResult
from spanwright.design.fields import resolved
from spanwright.drafting.sheet import Topic
from spanwright.drafting.view import View
from spanwright.model.elements import Element
from spanwright.plans.cast_in_place.profile import LongitudinalSection
from spanwright.plans.cast_in_place.sheets import bearings_and_joints, camber_items, general_notes
from spanwright.plans.common.grouping import bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.bar_plan import like_decks
from spanwright.plans.deck.barrier import barrier_topic
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.deck.elevations import elevations_topic
from spanwright.plans.deck.mapping import supports_of
from spanwright.plans.deck.sheets import section_topics


def _result(job: PlanJob) -> SlabResult:
    return cast(SlabResult, job.bridge.whole_calculation.superstructure)


def typical_section(job: PlanJob) -> View:
    layout, thickness_in = job.layout, _result(job).depth_in
    view = SectionView(job, "Typical section", 0, plane_across(job, 0, 0.5), share=(0.8, 0.45))
    view.draw([])
    view.dimension_widths()
    height = layout.barrier.height_in / 12
    view.dimension([view.surface(layout.edges_ft[0], above) for above in (-thickness_in / 12, 0, height)], "left")
    view.label(view.surface(layout.edges_ft[1] - 0.6, height * 0.7), f"{job.barrier_name} barrier, typ.", "left", "dot")
    under = view.surface([offset / 2 for offset in layout.edges_ft], -thickness_in / 12)
    view.label(under, f"{job.notation.inches(thickness_in)} concrete slab", "below")
    return view


def topics(job: PlanJob) -> list[Topic]:
    result = _result(job)
    key = SectionView(job, "Where elevations are given", 0, plane_across(job, 0, 0.5), share=(0.5, 0.3))
    key.draw([], hatch=False)
    profiles = [_profile(job, decks, zone) for decks in like_decks(job) for zone in _zones(job, decks[0])]
    return [
        *section_topics(
            job, _whole_section(job), _edge_section(job), [general_notes(job, result), *bearings_and_joints(job)]
        ),
        Topic("Main bars and camber", [*profiles, *camber_items(job, result)], "superstructure", "girders"),
        elevations_topic(job, key),
        barrier_topic(job),
    ]


def _zones(job: PlanJob, deck: Element) -> dict[str, str]:
    """Those that need a drawing, and the words for their bars. A curve or unlike skews make the two edges differ."""
    left, right = (
        [
            (job.mark(bars), bars.count)
            for bars in job.bridge.bars_in(deck)
            if f"-{side}-" in bars.key and "overhang" not in bars.key
        ]
        for side in ("left", "right")
    )
    return {"interior": ""} | ({"left": "each edge"} if left == right else {"left": "", "right": ""})


def _whole_section(job: PlanJob) -> SectionView:
    subtitle = "Cross section in span 1, looking up-station"
    view = SectionView(
        job,
        "",
        0,
        plane_across(job, 0, 0.42),
        share=(1.0, 0.42),
        key="deck/section",
        coarsest=16 / 3,
        subtitle=subtitle,
    )
    view.draw([])
    view.reinforce()
    view.along(bars_of(job, view.deck, "span-1-right"))
    for zone, words in _zones(job, view.deck).items():
        view.call_out(view.along(bars_of(job, view.deck, f"span-1-{zone}")), f"{{}} {words}".strip(), toward="below")
    view.dimension_widths()
    (left, right), result = job.layout.edges_ft, _result(job)
    points = view.surface([left, left + result.edge_ft, right - result.edge_ft, right], -result.depth_in / 12)
    view.dimension(points, "below", ["{} edge strip", "{} interior", "{} edge strip"])
    return view


def _edge_section(job: PlanJob) -> SectionView:
    result, left = _result(job), job.layout.edges_ft[0]
    over_pier, inner = 1 in result.spans.continuous_piers, left + result.edge_ft + 1.5
    view = SectionView(
        job,
        "",
        0,
        plane_across(job, 0, 0.86 if over_pier else 0.62),
        share=(0.55, 0.55),
        window=(left - 1, -20.0, inner, 20.0),
        key="deck/edge",
        coarsest=4 / 3,
        subtitle=f"Edge strip{' near a pier' * over_pier}",
    )
    view.draw([])
    view.dimension_slab(inner - 0.7)
    cover_ft = resolved(result.spec.top_cover_in) / 12
    view.lines([view.surface(inner - 0.7, -depth) for depth in (0.0, cover_ft)], "thin")
    view.reinforce(in_detail=True)
    view.along(bars_of(job, view.deck, "span-1-interior", "pier-2-interior"))
    view.call_out(view.along(bars_of(job, view.deck, "span-1-left")), count=False, toward="below")
    view.call_out(
        view.along(bars_of(job, view.deck, "pier-2-left")), "{} over pier, 2 sets", count=False, toward="above"
    )
    return view


def _profile(job: PlanJob, decks: Sequence[Element], zone: str) -> LongitudinalSection:
    result, deck, (left, right) = _result(job), decks[0], job.layout.edges_ft
    words, inward = _zones(job, deck)[zone], (job.layout.faces_ft[0] - left + result.edge_ft) / 2
    offset = {"interior": (left + right) / 2 + 0.25, "left": left + inward, "right": right - inward}[zone]
    where = zone if zone == "interior" else "edge strips" if words else f"{zone} edge strip"
    view = LongitudinalSection(job, result, f"Longitudinal section, {where}", decks, offset)
    view.draw([])
    view.in_place(bars_of(job, deck, "longitudinal-top"), "top", "above")
    for face in ("top", "bottom"):
        view.transverse(face)
    spans = supports_of(deck)[:-1]
    through, added = (
        [bars_of(job, deck, f"span-{span + 1}-{zone}-{name}") for span in spans] for name in ("bottom", "added")
    )
    view.bottom_bars(through, added, words)
    for pier in spans[1:]:
        view.top_bars(pier, [bars_of(job, deck, f"pier-{pier + 1}-{zone}-{letter}") for letter in "ab"], words)
    view.dimension_spans()
    if width_in := float(deck.properties["start_notch_in"]):
        depth_in, inches = float(deck.properties["notch_depth_in"]), job.notation.inches
        corner = float(
            job.layout.station_on(result.spans.plane(0, 0).moved(y=width_in / 24 - result.spans.reach_ft), offset)
        )
        view.label(
            [(corner, -view.stretch * depth_in / 12)],
            f"Paving notch,\n{inches(width_in)} wide x {inches(depth_in)} deep",
            "above",
        )
    return view
