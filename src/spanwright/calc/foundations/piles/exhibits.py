"""The working of a support's piles: the soil, the p-y analysis, and the loads for the geotechnical engineer."""

from collections.abc import Sequence

import numpy as np

from spanwright.calc.exhibits import Heading, Tabulation
from spanwright.calc.findings import Findings
from spanwright.calc.foundations.piles.arrangement import PileArrangement
from spanwright.calc.foundations.piles.axial import group_efficiency
from spanwright.calc.foundations.piles.lateral import LateralAnalysis, LateralResponse
from spanwright.calc.lrfd import foundations
from spanwright.calc.search import worst

Row = tuple[str | float, ...]

_WAYS = ("Along the support", "Square to it")
_ASSUMPTIONS = (
    "Piles and shafts: a resistance or a soil that the design file leaves out is the standard's default, "
    "which the soils report must confirm.",
    "Piles and shafts: sideways response is by p-y analysis in level ground, with no help from soil against the cap or "
    "footing. The slope in front of an abutment counts as level ground, at its height three pile widths out.",
)
_DRIVEN = (
    "Driven piles: the required resistance is held under the driving stress that the section can take. "
    "The hammer is to be approved by a wave equation analysis (LRFD 10.7.8).",
)


def _bed(placed: PileArrangement, analyses: Sequence[LateralAnalysis]) -> str:
    return "" if len(analyses) == 1 else ", after scour" if placed.pile.site.ground.scoured else ", before scour"


def _soil(member: str, study: LateralAnalysis) -> Tabulation:
    """In the state that has the most of it."""
    placed, rows = study.placed, []
    notation, soil = placed.pile.site.basis.notation, placed.soil
    for layer, top, bottom in soil.spans_ft(0.0, max(1.0, placed.surface_ft - placed.tip_ft)):
        curve = {"sand": "Sand, API cyclic", "clay": "Soft clay, Matlock", "rock": "Weak rock, Reese"}[layer.kind]
        properties = (layer.friction_deg, *(1000 * k for k in layer.k_kci), layer.strength_ksf, layer.strain)
        levels = (notation.elevation(placed.surface_ft - depth) for depth in (top, bottom))
        rows.append((curve, *levels, 1000 * layer.weight_kcf, *(value or "" for value in properties)))
    headings = (
        Heading("p-y curve"), Heading("Top"), Heading("Bottom"), Heading("Weight", "pcf"), Heading("φ, degrees"),
        Heading("k, dry", "pci"), Heading("k, wet", "pci"), Heading("Strength", "ksf"), Heading("ε50"),
    )  # fmt: skip
    source = "As stated" if placed.pile.spec.layers else "Assumed, and to be confirmed"
    note = (
        f"{source}. Water at elevation {notation.elevation(placed.surface_ft - soil.water_ft)}; "
        f"the table ends at the tip that was analysed. Axial group efficiency {group_efficiency(placed):.2f}."
    )
    return Tabulation(member=member, title="Soil of the p-y analysis", headings=headings, rows=tuple(rows), note=note)


def _model_rows(study: LateralAnalysis, bed: str) -> list[Row]:
    placed, rows = study.placed, list[Row]()
    for axis, way in enumerate(study.strength.ways):
        count = placed.counts[axis]
        widths = float(placed.spacing_widths(axis, placed.counts, placed.spacings_ft))
        by_row = ", ".join(
            f"{m:.2f}" for m in foundations.p_multiplier(row=np.arange(min(count, 3)) + 1, widths=widths)
        )
        column: Row = ("", "")
        if placed.sways:
            column = (
                study.kl_ft[axis] / (placed.free_length_ft + placed.depth_to_fixity_ft(axis)),
                float(study.strength.magnifiers[axis].max()),
            )
        rows.append(
            (
                _WAYS[axis] + bed, "Fixed" if way.model.fixed else "Free", str(count), widths, by_row,
                way.model.multiplier, placed.free_length_ft, placed.depth_to_fixity_ft(axis), *column,
            )
        )  # fmt: skip
    return rows


def _result_rows(bent: LateralResponse, state: str) -> list[Row]:
    """Each way, the case that bends a pile most."""
    rows = list[Row]()
    for axis, (way, (head, deep)) in enumerate(zip(bent.ways, bent.moments_kipft, strict=True)):
        at, curve = worst(np.maximum(head, deep)), way.curve
        level = bent.usage[at] * curve.resistance_kip
        ground = way.equivalent_kip[at] * curve.per_kip(curve.ground_in, level)
        depth = np.interp(level, curve.shear_kip[: curve.rising], curve.deep_ft[: curve.rising])
        figures = (way.model.axial_kip, way.shear_kip[at], head[at], deep[at], depth, ground, curve.resistance_kip)
        rows.append((f"{_WAYS[axis]}, {state}", *map(float, figures)))
    return rows


def _service(member: str, analyses: Sequence[LateralAnalysis]) -> Tabulation:
    rows = list[Row]()
    for study in analyses:
        forces = study.service.forces
        columns = np.broadcast_arrays(forces.axial_kip, *forces.shears_kip, *forces.moments_kipft)
        picks = {"Most load": columns[0], "Least load": -columns[0], "Most movement": study.service.ground_in}
        for name, values in picks.items():
            at = worst(values)
            figures = [*(column[at] for column in columns), study.service.ground_in[at], study.service.head_in[at]]
            rows.append((name + _bed(study.placed, analyses), *map(float, figures)))
    headings = (
        Heading("Service I"), Heading("Axial", "kip"), Heading("Shear along", "kip"), Heading("Shear square", "kip"),
        Heading("Moment along", "kip-ft"), Heading("Moment square", "kip-ft"), Heading("Ground moves", "in"),
        Heading("Head moves", "in"),
    )  # fmt: skip
    note = "The forces that the structure applies together to one head, without downdrag. Compression is positive."
    title = "Service loads on one, for the geotechnical engineer"
    return Tabulation(member=member, title=title, headings=headings, rows=tuple(rows), note=note)


def pile_working(analyses: Sequence[LateralAnalysis]) -> Findings:
    """The exhibits and assumptions of one support's piles or shafts, in each state of the bed."""
    pile = analyses[0].placed.pile
    member, beds = f"{pile.site.name} {pile.table_name}", [_bed(study.placed, analyses) for study in analyses]
    models = Tabulation(
        member=member,
        title="Group multipliers and lengths",
        headings=(
            Heading("Load"), Heading("Head"), Heading("Rows"), Heading("Spacing, widths"), Heading("Pm by row"),
            Heading("Pm used"), Heading("Free length", "ft"), Heading("Depth to fixity", "ft"),
            Heading("K"), Heading("δ"),
        ),
        rows=tuple(row for study, bed in zip(analyses, beds, strict=True) for row in _model_rows(study, bed)),
        note="LRFD Table 10.7.2.4-1. Movement is that of the mean multiplier, and moments those of the leading row.",
    )  # fmt: skip
    results = Tabulation(
        member=member,
        title="p-y analysis",
        headings=(
            Heading("Load"), Heading("Axial", "kip"), Heading("Shear", "kip"), Heading("Moment at head", "kip-ft"),
            Heading("Moment below", "kip-ft"), Heading("Its depth", "ft"), Heading("Ground moves", "in"),
            Heading("Shear at failure", "kip"),
        ),
        rows=tuple(
            row
            for study, bed in zip(analyses, beds, strict=True)
            for bent, state in ((study.strength, "strength"), (study.service, "service"))
            for row in _result_rows(bent, state + bed)
        ),
        note="The case that bends one most each way. Depths are below the head. "
        "Where the axial load is nil, the forces include a magnifier in its place.",
    )  # fmt: skip
    exhibits = (_soil(member, analyses[-1]), models, results, _service(member, analyses))
    return Findings(exhibits=exhibits, assumptions=_ASSUMPTIONS + _DRIVEN * (pile.table_name == "piles"))
