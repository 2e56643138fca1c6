"""The checks and ratings of each field section, and what is said of the girders besides."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from spanwright.calc.checks import governing_among, limit
from spanwright.calc.findings import Diagram, Findings
from spanwright.calc.rating import RatedMember
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.flexure import SteelFlexure
from spanwright.calc.steel.framing import SteelFraming
from spanwright.calc.steel.girder import PlateGirder
from spanwright.calc.steel.shear import SteelWeb
from spanwright.calc.steel.sizing import plate_checks
from spanwright.design.fields import resolved
from spanwright.model.checks import Check
from spanwright.model.superstructures.steel_plates import SIDES, GirderPiece


def girder_findings(girder: PlateGirder, weld_in: float) -> tuple[Findings, list[RatedMember]]:
    """The findings and the rated members of each field section of a girder, and of the girders that are like it.

    A check that has no demand in a field section is not listed there.
    """
    framing, continuous_girder = girder.framing, girder.continuous_girder
    along_girder = [*(plate_check.check for plate_check in plate_checks(girder)), *SteelWeb(girder).welds(weld_in)]
    reserves = [*SteelFlexure(girder).reserves(), *SteelWeb(girder).reserves()]
    checks, members, rated = [], {}, []
    for number, piece in enumerate(continuous_girder.pieces):
        in_piece = continuous_girder.piece_at(girder.at.x_ft) == number
        found = [
            governing_among(check, in_piece).reported("")
            for check in along_girder
            if np.any(check.along.demand[in_piece] > 0)
        ]
        found += _plate_checks(continuous_girder, piece)
        of_piece, values = (
            [reserve.only(in_piece, girder.at.only(in_piece)) for reserve in reserves],
            _values(girder, piece, in_piece),
        )
        for index in framing.like_girders[girder.index]:
            checks += [replace(check, member=piece.member(index)) for check in found]
            members[piece.member(index)] = values
            rated.append(
                RatedMember(name=piece.member(index), reserves=of_piece, interior=not framing.is_exterior(index))
            )
    return Findings(checks=tuple(checks), members=members, diagrams=tuple(_diagrams(girder))), rated


def needed_haunch_in(continuous_girder: ContinuousGirder, piece: GirderPiece) -> float:
    """The least haunch over a field section, which clears the lower edge of its flange on the steepest cross slope."""
    framing, layout = continuous_girder.framing, continuous_girder.framing.job.layout
    stations = np.append([support.station_ft for support in layout.supports], layout.cross_slope.stations_ft)
    slope = float(np.abs(layout.cross_slope.slopes(stations.clip(stations[0], layout.supports[-1].station_ft))).max())
    minimum = framing.standard.quantity("steel.framing.least_haunch", "in")
    return minimum + max(strip.thickness_in + slope * strip.width_in / 2 for strip in piece.top)


def _plate_checks(continuous_girder: ContinuousGirder, piece: GirderPiece) -> Iterator[Check]:
    """The detailing checks of a field section: its haunch, its top flange under the deck, and its shop splices."""
    framing, standard = continuous_girder.framing, continuous_girder.framing.standard
    clause, depths = (
        standard.source("steel.framing.least_haunch"),
        (needed_haunch_in(continuous_girder, piece), resolved(framing.spec.haunch_in)),
    )
    yield limit("", "Least haunch", clause, *depths, "in", "flange + cross fall + least ≤ haunch", "Deepen the haunch.")
    widths, remedy = (
        (max(strip.width_in for strip in piece.top) / 2, 12 * min(framing.overhangs_ft)),
        "Space the girders closer.",
    )
    yield limit("", "Top flange under the deck", "LRFD 4.6.2.6.1", *widths, "in", "bf/2 ≤ overhang", remedy)
    pairs, remedy = [pair for side in SIDES for pair in pairwise(piece.flange(side))], "Thicken the thinner plate."
    if pairs:
        key, share = (
            "steel.plates.least_share",
            min(min(a.area_in2 / b.area_in2, b.area_in2 / a.area_in2) for a, b in pairs),
        )
        formula = "least ≤ smaller area/larger"
        yield limit("", "Area at a shop splice", standard.source(key), standard.number(key), share, "", formula, remedy)
    if pairs and standard.has(key := "steel.plates.greatest_change"):
        changes = max(abs(a.thickness_in - b.thickness_in) for a, b in pairs), standard.quantity(key, "in")
        yield limit("", "Thickness at a shop splice", standard.source(key), *changes, "in", "change ≤ limit", remedy)


def _values(girder: PlateGirder, piece: GirderPiece, in_piece: np.ndarray) -> dict[str, float | int | str]:
    """The values that are reported of a field section. Section properties are those at the greatest moment."""
    peak = int((abs(girder.moment.strength).max(axis=0) * in_piece).argmax())
    span = int(girder.at.span[peak]) - girder.continuous_girder.unit[0]
    factors, section = girder.analysis.distribution_factors(girder.index, span), girder.section
    return {
        "length_ft": piece.end_ft - piece.start_ft,
        "web_in": piece.web_in,
        "steel_inertia_in4": float(girder.plates.properties.inertia_in4[peak]),
        "long_term_inertia_in4": float(section.long.inertia_in4[peak]),
        "short_term_inertia_in4": float(section.short.inertia_in4[peak]),
        "kg_in4": float(girder.analysis.kg_in4[span]),
        "df_moment": factors.for_moment(),
        "df_shear": factors.for_shear(),
        "steel_klf": float(girder.analysis.steel_klf[span]),
        "deck_klf": float(girder.analysis.concrete_klf(girder.index)[span]),
        "mu_positive_kipft": max(float(girder.moment.strength[0, in_piece].max()), 0.0),
        "mu_negative_kipft": min(float(girder.moment.strength[1, in_piece].min()), 0.0),
        "vu_kip": float(abs(girder.shear.strength[:, in_piece]).max()),
    }


def _diagrams(girder: PlateGirder) -> Iterator[Diagram]:
    """The diagrams of moment and of shear against their resistances, along a girder."""
    first, last = girder.continuous_girder.unit
    name = f"Girder {girder.index + 1}, " + (f"spans {first + 1} to {last}" if last - first > 1 else f"span {last}")
    (maximum, minimum), x_ft, vn = girder.moment.strength, girder.at.x_ft, SteelWeb(girder).resistances_kip[1]
    moments = {"Mu greatest": maximum, "Mu least": minimum, "Mn sagging": SteelFlexure(girder).mn_kipft}
    yield Diagram(title=f"{name}: moment", unit="kip-ft", x_ft=x_ft, curves=moments)
    shears = {"Vu": abs(girder.shear.strength).max(axis=0), "Vn": vn}
    yield Diagram(title=f"{name}: shear", unit="kip", x_ft=x_ft, curves=shears)


def general_findings(framing: SteelFraming, continuous_girders: Sequence[ContinuousGirder]) -> Findings:
    """The assumptions of the steel calculation, what it does not check, and its warnings."""
    assumptions = [
        "Steel girders are unshored, homogeneous and composite throughout, and all of a unit have the same plates.",
        "Each is analysed as a line of varying stiffness: bare, long-term and short-term, with the deck uncracked.",
        "Barriers and surfacing are shared equally, or by tributary width where that gives a girder more.",
        "The skew correction for shear is applied along the whole of every girder.",
        "Deck casting is checked with the wet deck on the worst set of whole spans, and no help from earlier pours.",
        "Before the deck hardens there is no lateral bracing, and the girders are held sideways at every support.",
        "Studs are designed for infinite fatigue life, and so are the flanges unless the truck traffic is given.",
        "The load modifier is 1.0.",
    ]
    not_checked = [
        "Steel girders: lifting, and erection until all the cross frames are in, which are the erector's.",
        "Steel girders: paint or other protection, which is neither specified nor paid.",
        "Steel girders: temperature gradient, deck shrinkage and settlement.",
        "Cross frames: forces and fatigue from unequal deflection, which a line girder analysis does not give.",
    ]
    if any(len(continuous_girder.pieces) > 1 for continuous_girder in continuous_girders):
        assumptions.append("Field splices follow the 9th edition's method, with bolt threads in the shear planes.")
    if framing.stagger_ft:
        assumptions.append("Staggered cross frames bend the flanges sideways by the estimates of LRFD C6.10.1.")
    return Findings(
        assumptions=tuple(assumptions),
        not_checked=tuple(not_checked),
        warnings=tuple(_too_long(framing, continuous_girders)),
    )


def _too_long(framing: SteelFraming, continuous_girders: Sequence[ContinuousGirder]) -> Iterator[str]:
    """A warning for each field section that is longer than is usually shipped."""
    longest_ft, notation = framing.standard.quantity("steel.framing.longest_section", "ft"), framing.job.design.notation
    for piece in (piece for continuous_girder in continuous_girders for piece in continuous_girder.pieces):
        if (length_ft := piece.end_ft - piece.start_ft) > longest_ft + 1e-6:
            yield (
                f"Field section {piece.number} is {notation.length(length_ft)} long, which is over the usual "
                f"{notation.length(longest_ft)}. Confirm that it can be shipped and lifted, or add a splice."
            )
