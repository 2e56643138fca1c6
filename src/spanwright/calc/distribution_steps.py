"""The working of a girder's distribution factors, for the calculation report. LRFD 4.6.2.2."""

import re
from collections.abc import Iterator, Mapping, Sequence

from spanwright.calc.distribution import (
    DistributionFactors,
    LoadedSection,
    beam_slab_factors,
    centrifugal_lanes,
    edge_distance_ft,
    lever_rule,
    rigid_section,
)
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.lrfd import distribution as tables

LANES_LOADED = ("one lane", "several lanes")
IN_LANES = "Factors are lanes on one girder. They include multiple presence, which fatigue and permits take out again."


def filled_step(name: str, value: float, clause: str, form: str, numbers: Mapping[str, str]) -> Step:
    """A step with no unit, whose formula and working are both made from `form`.

    That has each symbol in braces, and a space before a symbol stands for multiplication.
    """
    working = re.sub(r"(?<=[\d})]) (?=[({a-z])", " x ", form).format(**numbers)
    return Step(name, value, "", clause, form.replace("{", "").replace("}", ""), working)


def stiffness_step(*, n: float, i_in4: float, a_in2: float, eg_in: float) -> Step:
    """The step that gives Kg."""
    kg_in4 = tables.stiffness_parameter_in4(n=n, i_in4=i_in4, a_in2=a_in2, eg_in=eg_in)
    working = f"{n:.3f} x ({i_in4:.0f} + {a_in2:.1f} x {eg_in:.2f}^2)"
    return Step("Longitudinal stiffness, Kg", kg_in4, "in4", "LRFD Eq. 4.6.2.2.1-1", "n (I + A eg^2)", working)


def design_factor_steps(factors: DistributionFactors, label: str = "Design factor") -> Iterator[Step]:
    """The steps that give the factors for moment and for shear, with their corrections for skew."""
    for effect, lanes, skew in (
        ("moment", factors.moment, factors.skew_moment),
        ("shear", factors.shear, factors.skew_shear),
    ):
        working = f"{lanes:.3f} x {skew:.3f}"
        yield Step(f"{label} for {effect}", lanes * skew, "", "", "governing factor x skew correction", working)


def beam_slab_derivation(
    section: LoadedSection,
    girder: int,
    *,
    member: str,
    title: str = "Live load distribution factors",
    l_ft: float,
    ts_in: float,
    kg_in4: float,
    skews_deg: tuple[float, float] = (0.0, 0.0),
    rigid: bool = False,
    reduce_for_skew: bool = False,
    before: Sequence[Step] = (),
    after: Sequence[Step] = (),
) -> Derivation:
    """The working of `beam_slab_factors` for the same arguments, with the caller's steps `before` and `after` it."""
    factors = beam_slab_factors(
        section,
        girder,
        l_ft=l_ft,
        ts_in=ts_in,
        kg_in4=kg_in4,
        skews_deg=skews_deg,
        rigid=rigid,
        reduce_for_skew=reduce_for_skew,
    )
    s_ft, stiffness = section.spacing_ft(girder), kg_in4 / (12 * l_ft * ts_in**3)
    is_wide, is_exterior = s_ft > tables.WIDEST_SPACING_FT, section.is_exterior(girder)
    steps = [
        *before,
        Step("Girder spacing, S", s_ft, "ft"),
        Step("Span, L", l_ft, "ft", "LRFD Table 4.6.2.2.1-2"),
        Step("Design lanes", section.lanes, "", "LRFD 3.6.1.1.1"),
        Step(
            "Stiffness term, K",
            stiffness,
            "",
            "",
            "Kg / (12 L ts^3)",
            f"{kg_in4:.0f} / (12 x {l_ft:.2f} x {ts_in:g}^3)",
        ),
    ]
    note = IN_LANES
    if section.wheel_shift:
        formula = "(C - superelevation) x height / gauge / 1.33"
        steps.append(Step("Share of an axle moved outward", abs(section.wheel_shift), "", "LRFD 3.6.3", formula))
        note += " The lever rule and the rigid section include the wheel load that the curve moves outward."
    if not is_wide:
        steps += _table_steps(section, girder, l_ft, ts_in, kg_in4, stiffness)
    if is_wide or is_exterior or len(section.girders_ft) == 3:
        steps += _placed_steps("Lever rule", lever_rule(section, girder), "LRFD C4.6.2.2.1", "m sum(wheel share) / 2")
    if is_wide:
        note += " The spacing is beyond the tables, so the lever rule governs."
    elif len(section.girders_ft) == 3:
        note += (
            " With three girders, moment takes the lesser of the table and the lever rule, and shear the lever rule."
        )
    elif is_exterior:
        note += " An exterior girder takes the lever rule for one lane, and e times the interior factor for several."
    if rigid and is_exterior:
        formula = "m (NL / Nb + Xext sum(e) / sum(x^2))"
        steps += _placed_steps("Rigid section", rigid_section(section, girder), "LRFD Eq. C4.6.2.2.2d-1", formula)
        note += " The rigid section is a floor."
    if factors.skew_moment != 1:
        formula = "1 - 0.25 K^0.25 (S/L)^0.5 tan(skew)^1.5"
        working = f"1 - 0.25 x {stiffness:.3f}^0.25 x ({s_ft:.2f}/{l_ft:.2f})^0.5 x tan({min(skews_deg):.1f})^1.5"
        steps.append(Step("Skew, for moment", factors.skew_moment, "", "LRFD Table 4.6.2.2.2e-1", formula, working))
    if factors.skew_shear != 1:
        formula, working = "1 + 0.2 tan(skew) / K^0.3", f"1 + 0.2 x tan({max(skews_deg):.1f}) / {stiffness:.3f}^0.3"
        steps.append(Step("Skew, for shear", factors.skew_shear, "", "LRFD Table 4.6.2.2.3c-1", formula, working))
    return Derivation(member=member, title=title, steps=(*steps, *design_factor_steps(factors), *after), note=note)


def _placed_steps(name: str, lanes: tuple[float, float], clause: str, formula: str) -> list[Step]:
    """The steps of a method that places the trucks across the roadway."""
    pairs = zip(LANES_LOADED, lanes, strict=True)
    return [Step(f"{name}, {loaded}", value, "", clause, formula) for loaded, value in pairs if value]


def _table_steps(
    section: LoadedSection, girder: int, l_ft: float, ts_in: float, kg_in4: float, stiffness: float
) -> Iterator[Step]:
    """The steps that give the factors of an interior girder, and from them those of an exterior one."""
    s_ft = section.spacing_ft(girder)
    moments = tables.interior_moment(s_ft=s_ft, l_ft=l_ft, ts_in=ts_in, kg_in4=kg_in4)
    shears = tables.interior_shear(s_ft=s_ft)
    numbers = {"S": f"{s_ft:.2f}", "L": f"{l_ft:.2f}", "K": f"{stiffness:.3f}"}
    moment_forms = "0.06 + ({S}/14)^0.4 ({S}/{L})^0.3 {K}^0.1", "0.075 + ({S}/9.5)^0.6 ({S}/{L})^0.2 {K}^0.1"
    for effect, table, values, forms in (
        ("moment", "4.6.2.2.2b-1", moments, moment_forms),
        ("shear", "4.6.2.2.3a-1", shears, ("0.36 + {S}/25", "0.2 + {S}/12 - ({S}/35)^2")),
    ):
        for loaded, value, form in zip(LANES_LOADED, values, forms, strict=True):
            yield filled_step(f"Interior {effect}, {loaded}", value, f"LRFD Table {table}", form, numbers)
    if section.is_exterior(girder):
        de_ft = edge_distance_ft(section, girder)
        for_moment, for_shear = tables.exterior_corrections(de_ft=de_ft)
        yield Step("Girder to curb, de", de_ft, "ft", "LRFD 4.6.2.2.1")
        if added := centrifugal_lanes(section, girder):
            yield Step("Added to each of the next two by the curve", added, "", "LRFD 3.6.3", "by the lever rule")
        for effect, table, e, form, lanes in (
            ("moment", "4.6.2.2.2d-1", for_moment, "(0.77 + {}/9.1) x {}", moments[1]),
            ("shear", "4.6.2.2.3b-1", for_shear, "(0.6 + {}/10) x {}", shears[1]),
        ):
            formula, working = form.format("de", "interior"), form.format(f"{de_ft:.2f}", f"{lanes:.3f}")
            yield Step(f"Exterior {effect}, several lanes", e * lanes, "", f"LRFD Table {table}", formula, working)
