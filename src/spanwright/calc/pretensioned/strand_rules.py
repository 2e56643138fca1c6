"""Limits on how strands are harped and debonded, and on the concrete that a plant is asked for."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from math import ceil, hypot

import numpy as np

from spanwright.calc.checks import governing
from spanwright.calc.lrfd.prestressed import KAPPA_DEBONDED, development_length_in
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.pattern import PITCH_IN
from spanwright.calc.pretensioned.rules import Rules
from spanwright.model.checks import Check

_NEIGHBOURS_IN = 1.1 * PITCH_IN  # strands nearer than this are side by side, or one over the other
_MAX_HOLD_DOWNS = 4  # at one harp point, as the design file has it


def detailing_check(
    name: str, clause: str, minimum: float, maximum: float, unit: str, formula: str, remedy: str, at: str = ""
) -> Check:
    """The detailing check that `minimum` does not pass `maximum`, to be named for a member later."""
    return governing(
        name=name,
        clause=clause,
        locations=(at,),
        demand=minimum,
        capacity=maximum,
        unit=unit,
        formula=formula,
        working="{:.3g} <= {:.3g}",
        terms=(minimum, maximum),
        remedy=remedy,
        detailing=True,
    )


def max_ending_together(rules: Rules, debonded: int) -> int:
    """The most strands whose debonding may end at one section. LRFD 5.9.4.3.3, or 5.11.4.3 of 2012."""
    if rules.job.edition == 2012:
        return max(4, int(0.4 * debonded))
    return 4 if debonded <= 10 else 6


def pattern_checks(girder: PretensionedGirder) -> Iterator[Check]:
    """The detailing checks of a pattern's harping and debonding."""
    if girder.pattern.harp_point:
        yield from _harping(girder)
    if girder.pattern.debonded_ft:
        yield from _debonded_shares(girder)
        yield from _debonded_lengths(girder)
        if girder.member.rules.job.edition > 2012:
            yield from _debonded_places(girder)


def _harping(girder: PretensionedGirder) -> Iterator[Check]:
    """The checks of the slope of harped strands, and of their cover at the ends."""
    rules, (_, middle, end, _) = girder.member.rules, girder.pattern.groups
    slopes = 100 * float((end - middle).max()) / 12 / girder.harp_ft, rules.quantity("strands.harp_slope", "%")
    remedy = "Lower the ends of the harped strands."
    yield detailing_check("Harp slope", rules.source("strands.harp_slope"), *slopes, "%", "rise / run <= limit", remedy)
    covers = rules.quantity("strands.harp_cover", "in"), girder.member.section.depth_in - float(end.max())
    yield detailing_check(
        "Harped strand cover", rules.source("strands.harp_cover"), *covers, "in", "least <= cover", remedy
    )


def _lifts_kip(girder: PretensionedGirder) -> list[float]:
    """The upward pull of each harped strand on its hold-down, before transfer."""
    pattern, rules = girder.pattern, girder.member.rules
    rises = [strand.end_height_in - strand.height_in for strand in pattern.strands]
    return [
        rules.number("hold_down.friction") * pattern.area_in2 * rules.fpi_ksi * rise / hypot(rise, 12 * girder.harp_ft)
        for rise in rises
        if rise
    ]


def hold_down_kip(girder: PretensionedGirder) -> float:
    """The force that holds the harped strands down at each harp point; 0 where none is harped."""
    return sum(_lifts_kip(girder), 0.0)


def hold_downs_needed(girder: PretensionedGirder) -> int:
    """The number of hold-down devices that each harp point needs, up to the most that may be stated."""
    return min(ceil(hold_down_kip(girder) / girder.member.rules.quantity("hold_down.device", "kip")), _MAX_HOLD_DOWNS)


def hold_down_checks(girder: PretensionedGirder, devices: int | None) -> Iterator[Check]:
    """The checks of the force on the hold-down devices. With no `devices`, as many are taken as are needed."""
    if not (lifts := _lifts_kip(girder)):
        return
    rules, devices = girder.member.rules, devices or hold_downs_needed(girder)
    flatter = "Lower the ends of the harped strands, or move the harp point toward midspan."
    for name, key, force, count, remedy in (
        ("Hold-down force", "hold_down.device", sum(lifts), devices, f"Add to strands.hold_downs. {flatter}"),
        ("Hold-down force of one strand", "hold_down.strand", max(lifts), 1, flatter),
    ):
        safe_kip = rules.quantity(key, "kip")
        yield governing(
            name=name,
            clause=rules.source(key),
            locations=("harp point",),
            demand=force,
            capacity=count * safe_kip,
            unit="kip",
            formula="friction x Aps fpi sin(slope) <= devices x safe load",
            working="{:.1f} <= {} x {:g}, with {} strands harped over {:.1f} ft",
            terms=(force, count, safe_kip, len(lifts), girder.harp_ft),
            remedy=remedy,
            detailing=True,
        )


def _debonded_shares(girder: PretensionedGirder) -> Iterator[Check]:
    """The checks of how many strands are debonded, in all and in a row, and that the outer ones are not."""
    rules, strands, remedy = girder.member.rules, girder.pattern.strands, "Debond fewer strands."
    rows = Counter(strand.height_in for strand in strands)
    debonded = Counter(strand.height_in for strand in strands if strand.debonded_ft)
    height = max(debonded, key=lambda y: debonded[y] / rows[y])
    for name, key, share, at in (
        ("Debonded strands", "debonding.total_share", debonded.total() / len(strands), ""),
        ("Debonded strands in a row", "debonding.row_share", debonded[height] / rows[height], f"row at {height:g} in"),
    ):
        if rules.has(key):
            percents = 100 * share, 100 * rules.number(key)
            yield detailing_check(name, rules.source(key), *percents, "%", "debonded / all <= limit", remedy, at)
    outermost = {y: max(abs(s.x_in) for s in strands if s.height_in == y) for y in rows}
    exposed = sum(bool(s.debonded_ft) and abs(s.x_in) == outermost[s.height_in] for s in strands)
    formula = "debonded strands at the ends of a row <= 0"
    yield detailing_check("Outer strands bonded", rules.cite("5.9.4.3.3"), exposed, 0, "", formula, remedy)


def _debonded_places(girder: PretensionedGirder) -> Iterator[Check]:
    """The checks that the 9th edition added: where debonded strands may lie, and that they develop by midspan."""
    member, pattern, sections = girder.member, girder.pattern, girder.sections
    section, clause, remedy = member.section, member.rules.cite("5.9.4.3.3"), "Debond fewer strands in a row."
    debonded = [strand for strand in pattern.strands if strand.debonded_ft]
    gaps = (hypot(a.x_in - b.x_in, a.height_in - b.height_in) for a, b in combinations(debonded, 2))
    neighbours = sum(gap < _NEIGHBOURS_IN for gap in gaps)
    yield detailing_check("Debonded strands alternate", clause, neighbours, 0, "", "debonded neighbours <= 0", remedy)
    is_wide = section.bottom_width_in > 4 * section.web_width_in
    if section.shape == "I" and (is_wide or 4 * len(debonded) > len(pattern.strands)):
        under = sum(abs(strand.x_in) <= section.web_width_in / 2 for strand in debonded)
        yield detailing_check(
            "Strands under the web bonded", clause, under, 0, "", "debonded under the web <= 0", remedy
        )
    middle = sections.index_of(0.5)
    stresses = {"fpe_ksi": sections.fpe_ksi[middle], "fps_ksi": sections.flexure.fps_ksi[middle]}
    reach = (
        max(pattern.debonded_ft)
        + float(development_length_in(db_in=pattern.diameter_in, kappa=KAPPA_DEBONDED, **stresses)) / 12
    )
    formula, remedy = "debonded length + ld <= half the span", "Shorten the debonding, or raise the strands instead."
    yield detailing_check("Development of debonded strands", clause, reach, member.span_ft / 2, "ft", formula, remedy)


def _debonded_lengths(girder: PretensionedGirder) -> Iterator[Check]:
    """The checks of the debonded lengths and of their stagger."""
    member, lengths = girder.member, Counter(girder.pattern.debonded_ft)
    rules, clause, stagger = member.rules, member.rules.cite("5.9.4.3.3"), "Stagger the debonded lengths."
    counts = max(lengths.values()), max_ending_together(rules, lengths.total())
    yield detailing_check("Debonding ended at a section", clause, *counts, "", "strands <= limit", stagger)
    if len(lengths) > 1 and rules.job.edition > 2012:
        apart = float(np.diff(sorted(lengths)).min())
        yield detailing_check(
            "Debonding stagger",
            clause,
            girder.pattern.transfer_ft,
            apart,
            "ft",
            "60 db <= distance between ends",
            stagger,
        )
    key, remedy = "debonding.longest", "Shorten the debonding."
    longest = rules.number(key) * member.span_ft
    yield detailing_check(
        "Longest debonding", rules.source(key), max(lengths), longest, "ft", "length <= share of the span", remedy
    )
    if shortest := rules.number("debonding.shortest") * member.section.depth_in / 12:
        source, formula = rules.source("debonding.shortest"), "share of the depth <= length"
        yield detailing_check(
            "Shortest debonding", source, shortest, min(lengths), "ft", formula, "Lengthen the debonding."
        )


def concrete_checks(girder: PretensionedGirder) -> Iterator[Check]:
    """The checks of f'c and f'ci against the owner's ranges, where those are policy."""
    rules, fc, fci, remedy = girder.member.rules, girder.member.fc_ksi, girder.fci_ksi, "Keep to the owner's range."
    if rules.flag("concrete.fc_policy"):
        strengths, clause = rules.numbers("concrete.strengths", "ksi"), rules.source("concrete.fc_policy")
        yield detailing_check("Least girder strength", clause, min(strengths), fc, "ksi", "least <= f'c", remedy)
        yield detailing_check("Greatest girder strength", clause, fc, max(strengths), "ksi", "f'c <= greatest", remedy)
    if rules.flag("concrete.least_fci_policy"):
        minimum, clause = rules.fci_range_ksi(fc)[0], rules.source("concrete.least_fci_policy")
        yield detailing_check("Least strength at transfer", clause, minimum, fci, "ksi", "least <= f'ci", remedy)
    if rules.flag("concrete.greatest_fci_policy"):
        maximum, clause = rules.fci_range_ksi(fc)[1], rules.source("concrete.greatest_fci_policy")
        yield detailing_check("Greatest strength at transfer", clause, fci, maximum, "ksi", "f'ci <= greatest", remedy)
