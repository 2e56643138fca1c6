"""Piles and drilled shafts: what the standard and the soil allow of one."""

from functools import cached_property, lru_cache
from math import inf

from spanwright.calc.checks import at_least, at_most, rule_at_least
from spanwright.calc.foundations.piles import strength as pile_strength
from spanwright.calc.foundations.piles.properties import pile_properties, shaft_section
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import foundations
from spanwright.design.fields import Counted, resolved
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.standards.sections import PileSection, catalog_key, pile_section
from spanwright.standards.standard import Standard
from spanwright.units.parse import quantity
from spanwright.units.rounding import round_down, round_up

_SHORTEST_FT = 10.0  # of penetration. LRFD C10.7.6
_FIXING_SOCKET = 1.5  # diameters in rock that fix a shaft, by common practice
_TOP_BARS_IN = 4.0  # what the top bars of a cap or footing take, with room to pass under them
_LARGEST_SHAFT_BAR = 11
USUAL_ANCHOR = 5  # the bar size that a footing or cap leaves room for


def rule_for_section(standard: Standard, key: str, section: PileSection, unit: str) -> float | None:
    """The entry for a section in a rule that is a table of them."""
    table = standard.rule(key).value if standard.has(key) else {}
    values = (value for name, value in table.items() if catalog_key(name) == catalog_key(section.name))
    return next((quantity(value, unit) for value in values), None)


@lru_cache(maxsize=128)
def pile_for(site: FoundationSite, spec: Piles | Shafts) -> "PileDesign":
    return PileDesign(site, spec)


class PileDesign:
    """One pile or shaft of a support. `spec` has its resistances filled in, and its layout as the engineer left it."""

    def __init__(self, site: FoundationSite, spec: Piles | Shafts) -> None:
        self.site, standard = site, site.standard
        self.table_name = "piles" if isinstance(spec, Piles) else "shafts"
        if isinstance(spec, Piles):
            self.section = pile_section(standard, spec.section, f"{site.key}.piles.section")
        else:
            self.section = shaft_section(spec)
        if (spec.bars or spec.ties) and self.section.shape in ("H", "square"):
            raise refusal(f"{site.key}.piles", "Only a filled pipe takes bars and ties.", "Leave them out.")
        self.properties = pile_properties(site, self.section)
        nh_kci = standard.quantity("soil.modulus_growth", "ksi") / 12
        self.t_ft = [foundations.relative_stiffness_ft(ei_kipin2=ei, nh_kci=nh_kci) for ei in self.properties.ei_kipin2]
        self.half_ft = (self.section.width_in / 24, self.section.depth_in / 24)
        self.edge_ft = standard.quantity(f"{self.table_name}.edge", "ft")
        self.max_spacing_ft = standard.quantity(f"{self.table_name}.greatest_spacing", "ft")
        self._driving_kip = rule_for_section(standard, "piles.driving_limits", self.section, "kip")
        self.spec = self._with_resistances(spec)

    @cached_property
    def driving_limit(self) -> tuple[float, str]:
        """The greatest nominal driving resistance and its source: the owner's, or else that of the section."""
        if self._driving_kip:
            return self._driving_kip, self.site.standard.source("piles.driving_limits")
        ceiling = pile_strength.driving_ceiling_kip(self.site, self.properties) if self.table_name == "piles" else inf
        return ceiling, "LRFD 10.7.8"

    @property
    def axial_stiffness_kip_ft(self) -> float:
        """Its stiffness along its length."""
        return self.properties.ea_kip / self.spec.length_ft

    @property
    def fixing_embedment_in(self) -> float:
        """The embedment that keeps its head from turning. A shaft is fixed by its bars."""
        return self.site.standard.quantity("piles.fixed_embedment", "in") if self.table_name == "piles" else 0.0

    def fixes_head(self, embedment_in: float) -> bool:
        return embedment_in >= self.fixing_embedment_in

    def over_head_in(self, depth_ft: float, embedment_in: float) -> float:
        """How far bars can rise from its head in concrete of this depth, staying under the top bars."""
        return round_down(12 * depth_ft - embedment_in - self.site.basis.cover_in - _TOP_BARS_IN)

    def hook_in(self, size: int) -> float:
        """The length that anchors a hooked bar over its head, far from any face."""
        return self.site.basis.bars("buried").hook_development_in(size)

    def min_depth_in(self, embedment_in: float) -> float:
        """Of a cap or footing that anchors a shaft's bars, or those of a pile that may be in tension."""
        if isinstance(self.spec, Shafts):
            size = self.spec.bars.size if self.spec.bars else _LARGEST_SHAFT_BAR
        elif self.spec.anchors or self.spec.uplift_resistance_kip:
            size = self.spec.anchors.size if self.spec.anchors else USUAL_ANCHOR
        else:
            return 0.0
        return embedment_in + round_up(self.hook_in(size)) + _TOP_BARS_IN + self.site.basis.cover_in

    def _with_resistances(self, spec: Piles | Shafts) -> Piles | Shafts:
        standard = self.site.standard
        phi = spec.phi or standard.number(f"{self.table_name}.phi")
        values = {"phi": phi, "uplift_resistance_kip": 0.0, "downdrag_kip": 0.0, "net_scour_kip": 0.0}
        if isinstance(spec, Piles):
            resistance = spec.resistance_kip or rule_for_section(standard, "piles.resistances", self.section, "kip")
            if resistance is None and self._driving_kip:
                resistance = phi * self._driving_kip
            if resistance is None:
                key = f"piles.bearing_stress.{self.section.shape}"
                resistance = round_down(standard.quantity(key, "ksi") * self.properties.bearing_area_in2, 10)
            values |= {"resistance_kip": resistance, "points": False}
            if spec.test_piles is None:
                values["test_piles"] = self.site.test_piles
        return spec.with_defaults(**values)

    @cached_property
    def min_spacing_ft(self) -> float:
        standard = self.site.standard
        widths = standard.number(f"{self.table_name}.least_spacing_widths")
        if self.section.shape in ("pipe", "square") and standard.has("piles.long_displacement"):
            rule = standard.rule("piles.long_displacement").value
            if self.spec.length_ft >= quantity(rule["length"], "ft"):
                widths = max(widths, rule["widths"])
        return max(standard.quantity("piles.least_spacing", "ft"), widths * 2 * max(self.half_ft))

    @cached_property
    def settling_kip(self) -> float:
        """Rsdd. LRFD 10.7.3.7."""
        downdrag = resolved(self.spec.downdrag_kip) if self.table_name == "piles" else 0.0
        return downdrag and downdrag * self.site.standard.number("piles.downdrag_friction")

    @cached_property
    def weight_kip(self) -> float:
        """What a shaft weighs beyond the soil that it replaces, times the greatest factor of LRFD Table 3.4.1-2."""
        extra_kcf = max(0.0, self.site.basis.concrete_kcf - self.site.ground.soil_kcf)
        return 1.25 * extra_kcf * self.section.area_in2 / 144 * self.spec.length_ft * (self.table_name == "shafts")

    @cached_property
    def max_factored_load_kip(self) -> float:
        """The factored load that the soil, the section and the limit on driving all leave for the structure."""
        spec = self.spec
        drivable = resolved(spec.phi) * (self.driving_limit[0] - self.settling_kip) - resolved(spec.net_scour_kip)
        section = pile_strength.axial_resistance(self.site, self.properties).kip if self.table_name == "piles" else inf
        minimum = min(resolved(spec.resistance_kip), drivable, section)
        return max(1.0, minimum - resolved(spec.downdrag_kip) - self.weight_kip)

    def spacing_checks(self, spacings_ft: list[float], edge_ft: float | None, *, maximum: bool = True) -> list[Check]:
        standard, rules, checks = self.site.standard, self.table_name, []
        if spacings_ft:
            source = standard.source(f"{rules}.least_spacing_widths")
            remedy = "Spread them farther, or use fewer of a larger section."
            checks.append(at_least("Least spacing", source, min(spacings_ft), self.min_spacing_ft, "ft", remedy))
        if spacings_ft and maximum:
            source = standard.source(f"{rules}.greatest_spacing")
            checks.append(at_most("Greatest spacing", source, max(spacings_ft), self.max_spacing_ft, "ft", "Use more."))
        if edge_ft is not None:
            source, remedy = standard.source(f"{rules}.edge"), "Enlarge the concrete round them."
            checks.append(at_least("Edge distance", source, round(12 * edge_ft, 4), 12 * self.edge_ft, "in", remedy))
        return checks

    @property
    def _required_tip_ft(self) -> float | None:
        """The elevation that it must reach: its minimum tip, or the bottom of its socket if that is lower."""
        spec = self.spec
        tips = [] if spec.min_tip_ft is None else [spec.min_tip_ft]
        if isinstance(spec, Shafts) and spec.rock_elevation_ft is not None and spec.socket_ft:
            tips.append(spec.rock_elevation_ft - spec.socket_ft)
        return min(tips, default=None)

    def shallowest_tip_ft(self, cutoff_ft: float) -> float:
        """The highest at which the plans let it stop."""
        tip = cutoff_ft - self.spec.length_ft
        return tip if self.spec.min_tip_ft is None else max(tip, resolved(self._required_tip_ft))

    @property
    def min_penetration_ft(self) -> float:
        """In soil that is only assumed, nothing but a long pile or a deep socket is accepted."""
        spec = self.spec
        socketed = isinstance(spec, Shafts) and (spec.socket_ft or 0.0) >= _FIXING_SOCKET * spec.diameter_ft
        long_ft = 0.0 if socketed or spec.layers else foundations.LONG_PILE_DEPTHS * max(self.t_ft)
        return max(_SHORTEST_FT, long_ft)

    def length_checks(self, cutoff_ft: float, bed_ft: float) -> list[Check]:
        """Penetration is counted to the shallowest tip."""
        spec, needed, top = self.spec, self.min_penetration_ft, min(cutoff_ft, bed_ft)
        tip, remedy = self.shallowest_tip_ft(cutoff_ft), "Lengthen them"
        if tip > cutoff_ft - spec.length_ft:
            deeper = self.site.basis.notation.length(round_up(max(tip - top + needed, 1.0)))
            remedy = f"Lower min_tip by {deeper}"
        if needed > _SHORTEST_FT:
            remedy += f"{', deepen the socket' * (self.table_name == 'shafts')}, or state the soil's layers"
        checks = [at_least("Penetration for fixity", "LRFD 10.7.6", max(0.0, top - tip), needed, "ft", f"{remedy}.")]
        if self._required_tip_ft is not None:
            needed = cutoff_ft - self._required_tip_ft
            checks.append(
                at_least("Length to the minimum tip", "LRFD 10.7.6", spec.length_ft, needed, "ft", "Lengthen them.")
            )
        return checks

    def size_checks(self, count: int) -> list[Check]:
        standard, width, remedy = self.site.standard, self.section.width_in, "Use a larger section."
        if self.section.shape == "square":
            return rule_at_least(standard, "piles.least_square", "Size", width, "in", remedy)
        if self.section.shape != "shaft":
            return []
        lone = count <= 3 and not self.site.ground.toe_side and standard.has("shafts.nonredundant_diameter")
        return rule_at_least(
            standard, f"shafts.{'nonredundant' if lone else 'least'}_diameter", "Size", width, "in", remedy
        )

    def fill_bars(self) -> Counted:
        rows = sorted(
            (quantity(size, "in"), bars) for size, bars in self.site.standard.rule("piles.fill_bars").value.items()
        )
        return Counted.model_validate(max((row for row in rows if row[0] <= self.section.width_in), default=rows[0])[1])
