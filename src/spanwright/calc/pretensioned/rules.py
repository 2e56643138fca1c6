"""The standard's rules for pretensioned girders, in working units."""

from dataclasses import dataclass, field

from spanwright.calc.analysis.rated_vehicles import RatedVehicle, design_permits
from spanwright.calc.caching import cached_property
from spanwright.calc.job import Job
from spanwright.calc.lrfd import materials
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.load_factors import LimitState, fatigue_i, service_iii
from spanwright.design.fields import resolved
from spanwright.errors import refusal
from spanwright.units.parse import quantity
from spanwright.units.rounding import round_down, round_up

FCI_STEP_KSI = 0.1  # to which the strength at transfer is specified, by usual practice


@dataclass(frozen=True, eq=False)
class Rules:
    """The `girder.` rules of a job's standard, and the values that follow from them.

    Each rule is read when it is first needed, so that only those in use are listed for the engineer.
    """

    job: Job
    # Hold service tension to what the owner prefers, and not to the most that it allows.
    at_preferred_tension: bool = False
    _lists: dict[tuple[str, ...], tuple[float, ...]] = field(default_factory=dict, init=False, repr=False)

    def full_key(self, key: str) -> str:
        """The standard's key for one of these rules."""
        return f"girder.{key}"

    def number(self, key: str) -> float:
        """The value of a rule that is a pure number."""
        return self.job.standard.number(self.full_key(key))

    def quantity(self, key: str, unit: str) -> float:
        """The value of a rule that has a unit, converted to `unit`."""
        return self.job.standard.quantity(self.full_key(key), unit)

    def flag(self, key: str) -> bool:
        """The value of a rule that is true or false."""
        return self.job.standard.flag(self.full_key(key))

    def has(self, key: str) -> bool:
        """Whether the standard has a rule."""
        return self.job.standard.has(self.full_key(key))

    def numbers(self, key: str, *units: str) -> list[float]:
        """A rule that is a list. Entries with a unit are converted to `units` in turn, the last serving the rest."""
        if (key, *units) not in self._lists:
            values = self.job.standard.rule(self.full_key(key)).value
            wanted = [*units, *units[-1:] * len(values)]
            self._lists[key, *units] = tuple(
                quantity(value, wanted[index]) if isinstance(value, str) else float(value)
                for index, value in enumerate(values)
            )
        return list(self._lists[key, *units])

    def source(self, key: str) -> str:
        """The document and clause that a rule comes from."""
        return self.job.standard.source(self.full_key(key))

    def cite(self, article: str) -> str:
        """An article of the 9th edition, as the job's edition numbers it."""
        return cite(article, self.job.edition)

    @cached_property
    def fy_ksi(self) -> float:
        """The yield strength of the bars."""
        return self.job.fy_ksi

    @cached_property
    def fpi_ksi(self) -> float:
        """The stress in the strands just before transfer."""
        return self.number("strands.jacking") * materials.FPU_KSI

    @cached_property
    def transformed(self) -> bool:
        """Whether stresses are found on sections with the strands transformed."""
        return self.job.design.criteria.section_properties == "transformed"

    @cached_property
    def refined(self) -> bool:
        """Whether long-term losses are found by the refined method of LRFD 5.9.3.4."""
        return self.job.design.criteria.losses == "refined"

    @cached_property
    def service_iii(self) -> LimitState:
        """Service III, whose live load factor depends on how the losses and the stresses are found."""
        return service_iii(self.job.edition, refined_losses_with_elastic_gains=self.refined and self.transformed)

    @cached_property
    def fatigue_i(self) -> LimitState:
        """Fatigue I in the job's edition."""
        return fatigue_i(self.job.edition)

    @cached_property
    def permits(self) -> tuple[RatedVehicle, ...]:
        """The permit vehicles that girders are designed for in Strength II."""
        return design_permits(self.job)

    @property
    def strength_state(self) -> str:
        """The name of the strength limit states that are checked."""
        return "Strength I and II" if self.permits else "Strength I"

    @cached_property
    def ages_days(self) -> tuple[float, float, float]:
        """The girder's age at transfer, at the deck pour, and at the end of its life."""
        ages = self.job.design.criteria.ages
        transfer, deck, final = resolved(ages.transfer_days), resolved(ages.deck_days), resolved(ages.final_days)
        if not transfer < deck < final:
            raise refusal("criteria.ages", "The ages are out of order.", "Make transfer < deck < final.")
        return transfer, deck, final

    def ageing(self, *, fci_ksi: float, volume_to_surface_in: float) -> materials.Ageing:
        """The creep and shrinkage of a concrete at the site's humidity."""
        humidity = resolved(self.job.design.criteria.humidity)
        return materials.Ageing(
            fci_ksi=fci_ksi, volume_to_surface_in=volume_to_surface_in, humidity=humidity, edition=self.job.edition
        )

    def modulus_ksi(self, fc_ksi: float, weight_kcf: float, *, owners: str = "") -> float:
        """The modulus of elasticity: by the rule named `owners` if the standard has it, or else by LRFD 5.4.2.4."""
        if owners and self.has(f"concrete.{owners}"):
            modulus, strength = self.numbers(f"concrete.{owners}", "ksi")
            return float(modulus * (fc_ksi / strength) ** 0.5)
        edition = int(self.number("concrete.modulus_edition")) if self.has("concrete.modulus_edition") else None
        modulus = materials.modulus_ksi(fc_ksi=fc_ksi, weight_kcf=weight_kcf, edition=edition or self.job.edition)
        return self.number("concrete.aggregate_factor") * modulus

    def modulus_weight_kcf(self, fc_ksi: float, stated_kcf: float | None) -> float:
        """The unit weight that the modulus is found from: the stated one, the standard's, or that of plain concrete."""
        if stated_kcf is not None:
            return stated_kcf
        if self.has("concrete.modulus_weight"):
            return self.quantity("concrete.modulus_weight", "kcf")
        return materials.plain_weight_kcf(fc_ksi=fc_ksi)

    def fci_range_ksi(self, fc_ksi: float) -> tuple[float, float]:
        """The least and the greatest strength at transfer that go with a final strength."""
        low, high = self.numbers("concrete.fci_fractions")
        maximum = round_down(min(self.quantity("concrete.greatest_fci", "ksi"), high * fc_ksi), FCI_STEP_KSI)
        minimum = round_up(max(self.quantity("concrete.least_fci", "ksi"), low * fc_ksi), FCI_STEP_KSI)
        return round(min(minimum, maximum), 6), round(maximum, 6)

    def service_tension_ksi(self, fc_ksi: float) -> float:
        """The limit on tension at the soffit in Service III."""
        coefficient, cap = self.numbers(
            "limits.preferred_tension" if self.at_preferred_tension else "limits.service_tension", "ksi"
        )
        return float(min(coefficient * fc_ksi**0.5, cap))
