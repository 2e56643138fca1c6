"""One pile or drilled shaft: what the standard and the soils report allow of it."""

from functools import cached_property, lru_cache
from math import inf

from spanwright.calc.checks import at_least, at_most, rule_at_least
from spanwright.calc.foundations.piles.properties import pile_properties, shaft_section
from spanwright.calc.foundations.piles.strength import axial_resistance, max_driving_force_kip
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd import foundations
from spanwright.calc.lrfd.load_factors import PERMANENT_FACTORS, Load
from spanwright.design.fields import Counted, resolved
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.standards.sections import PileSection, catalog_key, pile_section
from spanwright.standards.standard import Standard
from spanwright.units.parse import quantity
from spanwright.units.rounding import round_down, round_up

_MIN_PENETRATION_FT = 10.0  # LRFD C10.7.6
# By usual practice.
USUAL_ANCHOR_SIZE = 5  # of the anchor bars that a footing or cap is made deep enough for
_LARGEST_SHAFT_BAR = 11  # that it is made deep enough for
_FIXING_SOCKET_DIAMETERS = 1.5  # in rock, that fix a shaft
_TOP_BARS_IN = 4.0  # the depth of the top bars of a cap or footing, with clearance under them
_MOST_NONREDUNDANT_SHAFTS = 3
_RESISTANCE_STEP_KIP = 10


def rule_for_section(standard: Standard, key: str, section: PileSection, unit: str) -> float | None:
    """The entry for a section in a rule that is a table of them; None if there is no such rule or entry."""
    table = standard.rule(key).value if standard.has(key) else {}
    values = (value for name, value in table.items() if catalog_key(name) == catalog_key(section.name))
    return next((quantity(value, unit) for value in values), None)


@lru_cache(maxsize=128)
def pile_for(site: FoundationSite, spec: Piles | Shafts) -> "PileDesign":
    """The `PileDesign` of a table at a site. It is cached, so that every trial of a search shares its soil."""
    return PileDesign(site, spec)


class PileDesign:
    """One pile or shaft. `spec` has its resistances filled in, and its layout as the engineer left it."""

    def __init__(self, site: FoundationSite, spec: Piles | Shafts) -> None:
        self.site, standard = site, site.standard
        self.is_driven = isinstance(spec, Piles)
        self.table_name = "piles" if self.is_driven else "shafts"  # in the design file and in the standard
        if isinstance(spec, Piles):
            self.section = pile_section(standard, spec.section, f"{site.key}.piles.section")
        else:
            self.section = shaft_section(spec)
        if (spec.bars or spec.ties) and self.section.shape in ("H", "square"):
            raise refusal(f"{site.key}.piles", "Only a filled pipe takes bars and ties.", "Leave them out.")
        self.properties = pile_properties(site, self.section)
        nh_kci = standard.quantity("soil.modulus_growth", "ksi") / 12
        self.relative_stiffness_ft = [  # T, for a load in x and in y
            foundations.relative_stiffness_ft(ei_kipin2=ei, nh_kci=nh_kci) for ei in self.properties.ei_kipin2
        ]
        self.half_ft = (self.section.width_in / 24, self.section.depth_in / 24)  # half its size in x and in y
        self.edge_ft = standard.quantity(f"{self.table_name}.edge", "ft")  # the least concrete beside it
        self.max_spacing_ft = standard.quantity(f"{self.table_name}.greatest_spacing", "ft")
        self._owners_driving_limit_kip = rule_for_section(standard, "piles.driving_limits", self.section, "kip")
        self.spec = self._with_resistances(spec)

    def _with_resistances(self, spec: Piles | Shafts) -> Piles | Shafts:
        phi = spec.phi or self.site.standard.number(f"{self.table_name}.phi")
        values = {"phi": phi, "uplift_resistance_kip": 0.0, "downdrag_kip": 0.0, "net_scour_kip": 0.0}
        if isinstance(spec, Piles):
            resistance_kip = spec.resistance_kip or self._default_resistance_kip(phi)
            values |= {"resistance_kip": resistance_kip, "points": False, "test_piles": self.site.test_piles}
        return spec.with_defaults(**values)

    def _default_resistance_kip(self, phi: float) -> float:
        """The owner's factored resistance for the section; or φ times its driving limit; or else that of a stress."""
        standard = self.site.standard
        if (listed_kip := rule_for_section(standard, "piles.resistances", self.section, "kip")) is not None:
            return listed_kip
        if self._owners_driving_limit_kip:
            return phi * self._owners_driving_limit_kip
        stress_ksi = standard.quantity(f"piles.bearing_stress.{self.section.shape}", "ksi")
        return round_down(stress_ksi * self.properties.bearing_area_in2, _RESISTANCE_STEP_KIP)

    @cached_property
    def driving_limit(self) -> tuple[float, str]:
        """The greatest nominal driving resistance in kips, and its source: the owner's, or else the section's."""
        if self._owners_driving_limit_kip:
            return self._owners_driving_limit_kip, self.site.standard.source("piles.driving_limits")
        return max_driving_force_kip(self.site, self.properties) if self.is_driven else inf, "LRFD 10.7.8"

    @cached_property
    def settling_kip(self) -> float:
        """Rsdd: the side friction that driving meets in the soil that will later drag the pile down. LRFD 10.7.3.7."""
        if not (self.is_driven and self.spec.downdrag_kip):
            return 0.0
        return self.spec.downdrag_kip * self.site.standard.number("piles.downdrag_friction")

    @cached_property
    def weight_kip(self) -> float:
        """The factored weight of a shaft beyond that of the soil which it replaces; 0 for a driven pile."""
        if self.is_driven:
            return 0.0
        extra_kcf = max(0.0, self.site.basis.concrete_kcf - self.site.ground.soil_kcf)
        return PERMANENT_FACTORS[Load.DC].maximum * extra_kcf * self.section.area_in2 / 144 * self.spec.length_ft

    @cached_property
    def max_factored_load_kip(self) -> float:
        """The factored load that the soil, the section and the limit on driving all leave for the structure."""
        spec = self.spec
        drivable_kip = resolved(spec.phi) * (self.driving_limit[0] - self.settling_kip) - resolved(spec.net_scour_kip)
        section_kip = axial_resistance(self.site, self.properties).kip if self.is_driven else inf
        resistance_kip = min(resolved(spec.resistance_kip), drivable_kip, section_kip)
        return max(1.0, resistance_kip - resolved(spec.downdrag_kip) - self.weight_kip)

    @property
    def axial_stiffness_kip_ft(self) -> float:
        """Its stiffness along its length, EA / L."""
        return self.properties.ea_kip / self.spec.length_ft

    def fixes_head(self, embedment_in: float) -> bool:
        """Whether this embedment keeps its head from turning. A shaft is always fixed, by its bars."""
        return not self.is_driven or embedment_in >= self.site.standard.quantity("piles.fixed_embedment", "in")

    def over_head_in(self, depth_ft: float, embedment_in: float) -> float:
        """How far bars can rise from its head in concrete of this depth, staying under the top bars."""
        return round_down(12 * depth_ft - embedment_in - self.site.basis.cover_in - _TOP_BARS_IN)

    def hook_development_in(self, size: int) -> float:
        """The development length of a hooked bar over its head, far from any face."""
        return self.site.basis.bars("buried").hook_development_in(size)

    def min_depth_in(self, embedment_in: float) -> float:
        """The least depth of a cap or footing that anchors a shaft's bars, or those of a pile in tension; else 0."""
        if isinstance(self.spec, Shafts):
            size = self.spec.bars.size if self.spec.bars else _LARGEST_SHAFT_BAR
        elif self.spec.anchors or self.spec.uplift_resistance_kip:
            size = self.spec.anchors.size if self.spec.anchors else USUAL_ANCHOR_SIZE
        else:
            return 0.0
        return embedment_in + round_up(self.hook_development_in(size)) + _TOP_BARS_IN + self.site.basis.cover_in

    @cached_property
    def min_spacing_ft(self) -> float:
        """The least spacing of centres. An owner may ask for more between long displacement piles."""
        standard = self.site.standard
        widths = standard.number(f"{self.table_name}.least_spacing_widths")
        if self.section.shape in ("pipe", "square") and standard.has("piles.long_displacement"):
            rule = standard.rule("piles.long_displacement").value
            if self.spec.length_ft >= quantity(rule["length"], "ft"):
                widths = max(widths, rule["widths"])
        return max(standard.quantity("piles.least_spacing", "ft"), widths * 2 * max(self.half_ft))

    def spacing_checks(self, spacings_ft: list[float], edge_ft: float | None, *, maximum: bool = True) -> list[Check]:
        """Checks the least spacing; the greatest, if `maximum`; and the edge distance, if there is an edge."""
        standard, table, checks = self.site.standard, self.table_name, []
        if spacings_ft:
            source = standard.source(f"{table}.least_spacing_widths")
            remedy = "Spread them farther, or use fewer of a larger section."
            checks.append(at_least("Least spacing", source, min(spacings_ft), self.min_spacing_ft, "ft", remedy))
        if spacings_ft and maximum:
            source = standard.source(f"{table}.greatest_spacing")
            checks.append(at_most("Greatest spacing", source, max(spacings_ft), self.max_spacing_ft, "ft", "Use more."))
        if edge_ft is not None:
            source, remedy = standard.source(f"{table}.edge"), "Enlarge the concrete round them."
            checks.append(at_least("Edge distance", source, round(12 * edge_ft, 4), 12 * self.edge_ft, "in", remedy))
        return checks

    @property
    def _required_tip_ft(self) -> float | None:
        """The elevation that it must reach: its minimum tip, or the bottom of its socket if that is lower."""
        spec = self.spec
        tips_ft = [] if spec.min_tip_ft is None else [spec.min_tip_ft]
        if isinstance(spec, Shafts) and spec.rock_elevation_ft is not None and spec.socket_ft:
            tips_ft.append(spec.rock_elevation_ft - spec.socket_ft)
        return min(tips_ft, default=None)

    def shallowest_tip_ft(self, cutoff_ft: float) -> float:
        """The highest elevation at which the plans let its tip stop."""
        tip_ft = cutoff_ft - self.spec.length_ft
        return tip_ft if self.spec.min_tip_ft is None else max(tip_ft, resolved(self._required_tip_ft))

    @property
    def min_penetration_ft(self) -> float:
        """The least length in the ground. In soil that is only assumed, it must be long or have a deep socket."""
        spec = self.spec
        is_socketed = isinstance(spec, Shafts) and (spec.socket_ft or 0) >= _FIXING_SOCKET_DIAMETERS * spec.diameter_ft
        if is_socketed or spec.layers:
            return _MIN_PENETRATION_FT
        return max(_MIN_PENETRATION_FT, foundations.LONG_PILE_DEPTHS * max(self.relative_stiffness_ft))

    def length_checks(self, cutoff_ft: float, ground_ft: float) -> list[Check]:
        """Checks its penetration, from the ground after scour to its shallowest tip, and that it reaches its tip."""
        length_ft, min_ft, top_ft = self.spec.length_ft, self.min_penetration_ft, min(cutoff_ft, ground_ft)
        tip_ft, remedy = self.shallowest_tip_ft(cutoff_ft), "Lengthen them"
        if tip_ft > cutoff_ft - length_ft:
            remedy = f"Lower min_tip by {self.site.basis.notation.length(round_up(max(tip_ft - top_ft + min_ft, 1.0)))}"
        if min_ft > _MIN_PENETRATION_FT:
            remedy += f"{'' if self.is_driven else ', deepen the socket'}, or state the soil's layers"
        clause, penetration_ft = "LRFD 10.7.6", max(0.0, top_ft - tip_ft)
        checks = [at_least("Penetration for fixity", clause, penetration_ft, min_ft, "ft", f"{remedy}.")]
        if self._required_tip_ft is not None:
            to_tip_ft = cutoff_ft - self._required_tip_ft
            checks.append(at_least("Length to the minimum tip", clause, length_ft, to_tip_ft, "ft", "Lengthen them."))
        return checks

    def size_checks(self, count: int) -> list[Check]:
        """Checks a square pile or a shaft against the owner's least size.

        That may be larger where only a few shafts, `count` in all, carry a structure that retains no fill.
        """
        standard = self.site.standard
        if self.section.shape == "square":
            key = "piles.least_square"
        elif self.section.shape == "shaft":
            are_few = count <= _MOST_NONREDUNDANT_SHAFTS and not self.site.ground.backfill
            key = "shafts.nonredundant_diameter"
            if not (are_few and standard.has(key)):
                key = "shafts.least_diameter"
        else:
            return []
        return rule_at_least(standard, key, "Size", self.section.width_in, "in", "Use a larger section.")

    def fill_bars(self) -> Counted:
        """The standard's cage for a filled pipe: that of the largest listed diameter which this one reaches."""
        table = self.site.standard.rule("piles.fill_bars").value
        by_diameter = {quantity(diameter, "in"): bars for diameter, bars in table.items()}
        reached = [diameter_in for diameter_in in by_diameter if diameter_in <= self.section.width_in]
        return Counted.model_validate(by_diameter[max(reached, default=min(by_diameter))])
