"""The working of piles and shafts: the soil, the p-y analysis, and the loads for the geotechnical engineer."""

from collections.abc import Sequence

import numpy as np

from spanwright.calc.exhibits import Heading, Tabulation
from spanwright.calc.findings import Findings
from spanwright.calc.foundations.piles.arrangement import PileArrangement
from spanwright.calc.foundations.piles.axial import group_efficiency
from spanwright.calc.foundations.piles.lateral import LateralAnalysis, LateralResponse
from spanwright.calc.lrfd import foundations
from spanwright.calc.search import worst

_Row = tuple[str | float, ...]

_TABLED_ROWS = 3  # LRFD Table 10.7.2.4-1 gives every row behind the second one multiplier
_CURVE_NAMES = {"sand": "Sand, API cyclic", "clay": "Soft clay, Matlock", "rock": "Weak rock, Reese"}
_DIRECTIONS = ("Along the support", "Square to it")
_ASSUMPTIONS = (
    "Piles and shafts: a resistance or a soil that the design file leaves out is the standard's default, "
    "which the soils report must confirm.",
    "Piles and shafts: sideways response is by p-y analysis in level ground, with no help from soil against the cap or "
    "footing. The slope in front of an abutment counts as level ground, at its height three pile widths out.",
)
_DRIVING_ASSUMPTIONS = (
    "Driven piles: the required resistance is held under the driving stress that the section can take. "
    "The hammer is to be approved by a wave equation analysis (LRFD 10.7.8).",
)


def pile_working(member: str, analyses: Sequence[LateralAnalysis]) -> Findings:
    """The exhibits and assumptions of one foundation's piles or shafts, after any scour and then before it."""
    states = [(analysis, _scour_label(analysis.piles) if len(analyses) > 1 else "") for analysis in analyses]
    exhibits = (
        _soil_table(member, analyses[-1].piles),
        _model_table(member, states),
        _results_table(member, states),
        _service_table(member, states),
    )
    driving = _DRIVING_ASSUMPTIONS if analyses[0].piles.pile.is_driven else ()
    return Findings(exhibits=exhibits, assumptions=_ASSUMPTIONS + driving)


def _scour_label(piles: PileArrangement) -> str:
    return ", after scour" if piles.pile.site.ground.scoured else ", before scour"


def _soil_table(member: str, piles: PileArrangement) -> Tabulation:
    """The layers round the piles, down to the tip that was analysed."""
    notation, soil, rows = piles.pile.site.basis.notation, piles.soil, []
    for layer, top_ft, bottom_ft in soil.layers_between(0.0, max(1.0, piles.surface_ft - piles.tip_ft)):
        properties = (layer.friction_deg, *(1000 * k for k in layer.k_kci), layer.strength_ksf, layer.strain)
        levels = (notation.elevation(piles.surface_ft - depth_ft) for depth_ft in (top_ft, bottom_ft))
        rows.append((_CURVE_NAMES[layer.kind], *levels, 1000 * layer.weight_kcf, *(each or "" for each in properties)))
    headings = (
        Heading("p-y curve"), Heading("Top"), Heading("Bottom"), Heading("Weight", "pcf"), Heading("φ, degrees"),
        Heading("k, dry", "pci"), Heading("k, wet", "pci"), Heading("Strength", "ksf"), Heading("ε50"),
    )  # fmt: skip
    source = "As stated" if piles.pile.spec.layers else "Assumed, and to be confirmed"
    note = (
        f"{source}. Water at elevation {notation.elevation(piles.surface_ft - soil.water_ft)}; "
        f"the table ends at the tip that was analysed. Axial group efficiency {group_efficiency(piles):.2f}."
    )
    return Tabulation(member=member, title="Soil of the p-y analysis", headings=headings, rows=tuple(rows), note=note)


def _model_row(analysis: LateralAnalysis, scour: str, axis: int) -> _Row:
    piles, model = analysis.piles, analysis.strength.directions[axis].model
    count, widths = piles.counts[axis], float(piles.spacing_widths(axis, piles.counts, piles.spacings_ft))
    by_row = foundations.p_multiplier(row=np.arange(min(count, _TABLED_ROWS)) + 1, widths=widths)
    k_and_magnifier: _Row = ("", "")
    if piles.sways:
        k = analysis.kl_ft[axis] / piles.column_length_ft(axis)
        k_and_magnifier = (k, float(analysis.strength.magnifiers[axis].max()))
    return (
        _DIRECTIONS[axis] + scour,
        "Fixed" if model.fixed else "Free",
        str(count),
        widths,
        ", ".join(f"{multiplier:.2f}" for multiplier in by_row),
        model.multiplier,
        piles.free_length_ft,
        piles.depth_to_fixity_ft(axis),
        *k_and_magnifier,
    )


def _model_table(member: str, states: Sequence[tuple[LateralAnalysis, str]]) -> Tabulation:
    """The p-multipliers and the lengths of the model, in each direction."""
    return Tabulation(
        member=member,
        title="Group multipliers and lengths",
        headings=(
            Heading("Load"), Heading("Head"), Heading("Rows"), Heading("Spacing, widths"), Heading("Pm by row"),
            Heading("Pm used"), Heading("Free length", "ft"), Heading("Depth to fixity", "ft"),
            Heading("K"), Heading("δ"),
        ),
        rows=tuple(_model_row(analysis, scour, axis) for analysis, scour in states for axis in (0, 1)),
        note="LRFD Table 10.7.2.4-1. Movement is that of the mean multiplier, and moments those of the leading row.",
    )  # fmt: skip


def _result_row(response: LateralResponse, state: str, axis: int) -> _Row:
    direction, (head_kipft, below_kipft) = response.directions[axis], response.moments_kipft[axis]
    at, curve = worst(np.maximum(head_kipft, below_kipft)), direction.curve
    on_curve_kip = response.resistance_ratio[at] * curve.resistance_kip
    figures = (
        direction.model.axial_kip,
        direction.shear_kip[at],
        head_kipft[at],
        below_kipft[at],
        np.interp(on_curve_kip, curve.shear_kip[: curve.rising], curve.deep_ft[: curve.rising]),
        direction.equivalent_kip[at] * curve.per_kip(curve.ground_in, on_curve_kip),
        curve.resistance_kip,
    )
    return (f"{_DIRECTIONS[axis]}, {state}", *map(float, figures))


def _results_table(member: str, states: Sequence[tuple[LateralAnalysis, str]]) -> Tabulation:
    """The case that bends a pile most, in each direction and limit state."""
    return Tabulation(
        member=member,
        title="p-y analysis",
        headings=(
            Heading("Load"), Heading("Axial", "kip"), Heading("Shear", "kip"), Heading("Moment at head", "kip-ft"),
            Heading("Moment below", "kip-ft"), Heading("Its depth", "ft"), Heading("Ground moves", "in"),
            Heading("Shear at failure", "kip"),
        ),
        rows=tuple(
            _result_row(response, state + scour, axis)
            for analysis, scour in states
            for response, state in ((analysis.strength, "strength"), (analysis.service, "service"))
            for axis in (0, 1)
        ),
        note="The case that bends one most each way. Depths are below the head. "
        "Where the axial load is nil, the forces include a magnifier in its place.",
    )  # fmt: skip


def _service_table(member: str, states: Sequence[tuple[LateralAnalysis, str]]) -> Tabulation:
    """The service loads on the piles with the most load, the least load and the most movement."""
    rows = list[_Row]()
    for analysis, scour in states:
        service, forces = analysis.service, analysis.service.forces
        columns = np.broadcast_arrays(
            forces.axial_kip, *forces.shears_kip, *forces.moments_kipft, service.ground_in, service.head_in
        )
        criteria = {"Most load": columns[0], "Least load": -columns[0], "Most movement": service.ground_in}
        for name, criterion in criteria.items():
            at = worst(criterion)
            rows.append((name + scour, *(float(column[at]) for column in columns)))
    headings = (
        Heading("Service I"), Heading("Axial", "kip"), Heading("Shear along", "kip"), Heading("Shear square", "kip"),
        Heading("Moment along", "kip-ft"), Heading("Moment square", "kip-ft"), Heading("Ground moves", "in"),
        Heading("Head moves", "in"),
    )  # fmt: skip
    note = "The forces that the structure applies together to one head, without downdrag. Compression is positive."
    title = "Service loads on one, for the geotechnical engineer"
    return Tabulation(member=member, title=title, headings=headings, rows=tuple(rows), note=note)
