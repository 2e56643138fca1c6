"""The live load distribution factors of one of a row of boxes, and their working. LRFD 4.6.2.2, types f and g."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from spanwright.calc.distribution import DistributionFactors
from spanwright.calc.distribution_steps import IN_LANES, LANES_LOADED, design_factor_steps, filled_step
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.lrfd import box_distribution as tables
from spanwright.standards.sections import GirderSection

Pair = tuple[float, float]  # for one lane loaded, and for several
# The formulas of the tables, as the report prints them.
_UNIT = "{k} ({b}/(33.3 {L}))^0.5 {r}^0.25", "{k} ({b}/305)^0.6 ({b}/(12 {L}))^0.2 {r}^0.06"
_HINGED = ("S / (11.5 - NL + 1.4 NL (1 - 0.2 C)^2), C = sqrt(1.2 {r}) min(W/{L}, 1)",) * 2
_SHEAR = "({b}/(130 {L}))^0.15 {r}^0.05", "({b}/156)^0.4 ({b}/(12 {L}))^0.1 {r}^0.05 max({b}/48, 1)"
_EDGE_MOMENT = "max(1.125 + {de}/30, 1)", "max(1.04 + {de}/25, 1)"
_EDGE_SHEAR = "max(1.25 + {de}/20, 1)", "(1 + (max({de} + {b}/12 - 2, 0)/40)^0.5) min(48/{b}, 1)"


@dataclass(frozen=True, eq=False, kw_only=True)
class BoxDistribution:
    """What the distribution factors of one box depend on. I and J are those of the bare box."""

    section: GirderSection
    boxes: int
    lanes: int
    l_ft: float
    i_in4: float
    j_in4: float
    hinged_ft: Pair | None  # the boxes' spacing and the deck's width, where the keys pass shear alone
    de_ft: float | None  # of an exterior box
    skew_deg: float
    reduce_for_skew: bool

    @cached_property
    def interior(self) -> tuple[Pair, Pair]:
        """The factors of an interior box, for moment and for shear."""
        box, b_in = {"l_ft": self.l_ft, "i_in4": self.i_in4, "j_in4": self.j_in4}, self.section.bottom_width_in
        shear = tables.interior_shear(b_in=b_in, boxes=self.boxes, **box)
        if self.hinged_ft is None:
            return tables.unit_moment(b_in=b_in, boxes=self.boxes, **box), shear
        moment = tables.hinged_moment(s_ft=self.hinged_ft[0], w_ft=self.hinged_ft[1], lanes=self.lanes, **box)
        return (moment, moment), shear

    @cached_property
    def corrections(self) -> tuple[Pair, Pair]:
        """e, the multipliers of an exterior box for moment and for shear; 1 for an interior box."""
        if self.de_ft is None:
            return (1.0, 1.0), (1.0, 1.0)
        for_shear = tables.exterior_shear_corrections(de_ft=self.de_ft, b_in=self.section.bottom_width_in)
        return tables.exterior_moment_corrections(de_ft=self.de_ft), for_shear

    @cached_property
    def factors(self) -> DistributionFactors:
        """This box's governing factors, with their corrections for skew."""
        pairs = zip(self.interior, self.corrections, strict=True)
        moment, shear = ([float(g * e) for g, e in zip(*pair, strict=True)] for pair in pairs)
        return DistributionFactors(
            moment=max(moment[: self.lanes]),
            shear=max(shear[: self.lanes]),
            moment_one_lane=moment[0],
            shear_one_lane=shear[0],
            skew_moment=tables.skew_moment_reduction(skew_deg=self.skew_deg) if self.reduce_for_skew else 1.0,
            skew_shear=tables.skew_shear_correction(skew_deg=self.skew_deg, l_ft=self.l_ft, d_in=self.section.depth_in),
        )

    def derivation(self, member: str) -> Derivation:
        """The working of the factors, for the calculation report."""
        steps = (*self._steps(), *design_factor_steps(self.factors))
        return Derivation(member=member, title="Live load distribution factors", steps=steps, note=IN_LANES)

    def _steps(self) -> Iterator[Step]:
        k, ratio, factors = tables.unit_coefficient(boxes=self.boxes), self.i_in4 / self.j_in4, self.factors
        yield Step("Torsion constant, J", self.j_in4, "in4", "LRFD Eq. C4.6.2.2.1-3", "4 Ao^2 / sum(s/t)")
        yield Step("Stiffness ratio, r", ratio, "", "", "I / J", f"{self.i_in4:.0f} / {self.j_in4:.0f}")
        if self.hinged_ft is None:
            yield Step(
                "k", k, "", "LRFD Table 4.6.2.2.2b-1", "max(2.5 Nb^-0.2, 1.5)", f"max(2.5 x {self.boxes}^-0.2, 1.5)"
            )
        else:
            yield Step("Spacing, S", self.hinged_ft[0], "ft")
            yield Step("Width of the deck, W", self.hinged_ft[1], "ft")
        yield Step("Design lanes, NL", self.lanes, "", "LRFD 3.6.1.1.1")
        rows = [
            ("Interior moment", "4.6.2.2.2b-1", self.interior[0], _HINGED if self.hinged_ft else _UNIT),
            ("Interior shear", "4.6.2.2.3a-1", self.interior[1], _SHEAR),
        ]
        if self.de_ft is not None:
            yield Step("Outer web to curb, de", self.de_ft, "ft", "LRFD 4.6.2.2.1")
            rows.append(("Exterior multiplier for moment", "4.6.2.2.2d-1", self.corrections[0], _EDGE_MOMENT))
            rows.append(("Exterior multiplier for shear", "4.6.2.2.3b-1", self.corrections[1], _EDGE_SHEAR))
        terms = {"k": k, "b": self.section.bottom_width_in, "L": self.l_ft, "r": ratio, "de": self.de_ft or 0.0}
        numbers = {name: f"{value:.4g}" for name, value in terms.items()}
        for name, table, values, forms in rows:
            for loaded, value, form in zip(LANES_LOADED, values, forms, strict=True):
                yield filled_step(f"{name}, {loaded}", value, f"LRFD Table {table}", form, numbers)
        numbers |= {"skew": f"{self.skew_deg:.1f}", "d": f"{self.section.depth_in:g}"}
        for effect, table, value, form in (
            ("moment", "4.6.2.2.2e-1", factors.skew_moment, "1.05 - 0.25 tan({skew})"),
            ("shear", "4.6.2.2.3c-1", factors.skew_shear, "1 + 12 {L}/(90 {d}) tan({skew})^0.5"),
        ):
            if value != 1:
                yield filled_step(f"Skew, for {effect}", value, f"LRFD Table {table}", form, numbers)
