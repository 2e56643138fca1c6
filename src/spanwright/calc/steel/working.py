"""What a checker needs to follow one girder: its loads, sections, distribution factors, moments and shears."""

from collections.abc import Iterator

import numpy as np

from spanwright.calc.analysis.effects import BARRIERS, DECK, GIRDER, WEARING_SURFACE, Effects
from spanwright.calc.distribution_steps import beam_slab_derivation
from spanwright.calc.exhibits import Exhibit, Heading, Step, Tabulation
from spanwright.calc.steel.girder import PlateGirder
from spanwright.calc.tenth_points import tenth_point_tables
from spanwright.geometry.frame import Array

_LOADS = (
    "Steel and deck act on the bare girder, barriers and DW on the long-term section, and live load on the short-term. "
    "Live load is this girder's share, with its dynamic allowance."
)


def girder_exhibits(girder: PlateGirder) -> Iterator[Exhibit]:
    """The exhibits that stand before this girder's first field section. They serve for the girders like it too."""
    continuous_girder, member = girder.continuous_girder, girder.continuous_girder.pieces[0].member(girder.index)
    yield _dead_loads(girder, member)
    yield from _sections(girder, member)
    for span, length_ft in enumerate(continuous_girder.spans_ft):
        name, in_span = f"span {continuous_girder.unit[0] + span + 1}", girder.analysis.sections.span == span
        if span:
            pier = continuous_girder.framing.job.layout.supports[continuous_girder.unit[0] + span].name
            yield _distribution(girder, member, f"negative moment over {pier}", span - 1, span)
        yield _distribution(girder, member, name, span)
        moments, shears = (_by_load(effects, in_span) for effects in (girder.moment, girder.shear))
        x_ft = girder.analysis.sections.x_ft[in_span]
        yield from tenth_point_tables(
            member, x_ft=x_ft, span_ft=length_ft, moments_kipft=moments, shears_kip=shears, of=name, note=_LOADS
        )


def _by_load(effects: Effects, in_span: np.ndarray) -> dict[str, Array]:
    """The unfactored effects in one span, by the headings of their columns."""
    cases = {"Steel": GIRDER, "Deck": DECK, "Barriers": BARRIERS, "DW": WEARING_SURFACE}
    loads = {name: effects.permanent[case] for name, case in cases.items()}
    loads |= {"LL+IM": effects.live, "Fatigue": effects.fatigue}
    return {name: values[..., in_span] for name, values in loads.items()}


def _distribution(girder: PlateGirder, member: str, where: str, *spans: int) -> Exhibit:
    """The derivation of the distribution factors in one span, or over the pier between two."""
    terms = girder.analysis.distribution_terms(*spans)
    stiffness = Step(
        "Longitudinal stiffness, Kg",
        terms["kg_in4"],
        "in4",
        "LRFD Eq. 4.6.2.2.1-1",
        "n (I + A eg^2), as a mean along the length",
    )
    return beam_slab_derivation(
        girder.framing.loaded_section, girder.index, member=member, title=f"Live load distribution factors, {where}",
        before=(Step("Modular ratio, n", girder.framing.n, ""), stiffness), **terms,
    )  # fmt: skip


def _dead_loads(girder: PlateGirder, member: str) -> Tabulation:
    """The table of the dead loads on a girder in each span."""
    analysis, later = girder.analysis, girder.framing.superimposed_klf(girder.index)
    spans = zip(
        girder.continuous_girder.spans_ft,
        analysis.steel_klf.tolist(),
        analysis.concrete_klf(girder.index).tolist(),
        strict=True,
    )
    alike = [str(index + 1) for index in girder.framing.like_girders[girder.index]]
    return Tabulation(
        member=member,
        title="Dead loads",
        headings=(
            Heading("Span"),
            Heading("Length", "ft"),
            *(Heading(name, "klf") for name in ("Steel", "Deck", "Barriers", "DW")),
        ),
        rows=tuple(
            (str(number), *of_span, *later)
            for number, of_span in enumerate(spans, girder.continuous_girder.unit[0] + 1)
        ),
        note=f"The deck includes its haunch and forms. These tables are for girder {', '.join(alike)}.",
    )


def _sections(girder: PlateGirder, member: str) -> Iterator[Tabulation]:
    """The tables of plates and of section properties, with a row for each length that has one set of plates."""
    continuous_girder = girder.continuous_girder
    section, starts = (
        continuous_girder.composite(
            continuous_girder.plate_middles_ft, girder.framing.loads(girder.index).tributary_ft
        ),
        np.append(0.0, continuous_girder.changes_ft),
    )
    plates, start = section.girder, Heading("From", "ft")
    sizes = {
        "Top width": plates.top_width_in, "Top thickness": plates.top_in, "Web depth": plates.depth_in + 0 * starts,
        "Web thickness": plates.web_in, "Bottom width": plates.bottom_width_in, "Bottom thickness": plates.bottom_in,
    }  # fmt: skip
    yield Tabulation(
        member=member,
        title="Plates",
        headings=(start, *(Heading(name, "in") for name in sizes), Heading("Area", "in2")),
        rows=tuple(map(tuple, np.column_stack([starts, *sizes.values(), plates.properties.area_in2]).tolist())),
        note="Distances are from the first bearing of the unit.",
    )
    stages = {"Bare": plates.properties, "3n": section.long, "n": section.short}
    stages |= {"Bars": section.cracked} if len(continuous_girder.spans) > 1 else {}
    columns = [values for properties in stages.values() for values in (properties.centroid_in, properties.inertia_in4)]
    yield Tabulation(
        member=member,
        title="Section properties",
        headings=(
            start,
            *(Heading(f"{name} {part}", unit) for name in stages for part, unit in (("yb", "in"), ("I", "in4"))),
        ),
        rows=tuple(map(tuple, np.column_stack([starts, *columns]).tolist())),
        note="yb is the height of the centroid above the soffit. The composite sections leave out the haunch and the "
        "sacrificial layer; that with bars has the deck cracked, and the bars at the middle of its length.",
    )
