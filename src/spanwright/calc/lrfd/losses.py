"""Losses of prestress in a pretensioned member, in ksi. LRFD 5.9.3."""

from dataclasses import dataclass

from spanwright.calc.lrfd.materials import EP_KSI, Ageing
from spanwright.calc.section import Properties, Values

AGEING_COEFFICIENT = 0.7  # on the creep of a stress that builds up gradually. LRFD Eq. 5.9.3.4.2a-2
RELAXATION_KSI = 2.4  # low-relaxation strand, half before the deck and half after. LRFD 5.9.3.3 and 5.9.3.4.2c


def elastic_shortening_ksi(
    *, aps_in2: Values, strands_in: Values, fpi_ksi: float, eci_ksi: float, mg_kipft: Values, gross: Properties
) -> Values:
    """The elastic shortening loss, with the strands' centroid `strands_in` above the soffit. LRFD Eq. C5.9.3.2.3a-1."""
    per_ksi = gross.thrust_ksi(aps_in2, strands_in, strands_in)
    return (fpi_ksi * per_ksi + gross.bending_ksi(mg_kipft, strands_in)) / (per_ksi + eci_ksi / EP_KSI)


def approximate_loss_ksi(*, aps_in2: float, ag_in2: float, fpi_ksi: float, fci_ksi: float, humidity: float) -> float:
    """The long-term loss from creep, shrinkage and relaxation, by the approximate method. LRFD Eq. 5.9.3.3-1."""
    return (10 * fpi_ksi * aps_in2 / ag_in2 + 12) * (1.7 - humidity) * 5 / (1 + fci_ksi) + RELAXATION_KSI


@dataclass(frozen=True, kw_only=True)
class DeckShrinkage:
    """The deck, whose shrinkage bends the girder down and so stretches the strands."""

    concrete: Ageing
    area_in2: float
    height_in: float
    ec_ksi: float


@dataclass(frozen=True, kw_only=True)
class RefinedLosses:
    """The parts of the long-term loss before and after the deck is cast, and the terms that they come from."""

    shrinkage_before_ksi: float
    creep_before_ksi: float
    shrinkage_after_ksi: float
    creep_after_ksi: float
    deck_gain_ksi: float
    deck_force_kip: float  # a compression on the composite section at the deck's mid-depth, which causes that gain
    kid: float
    kdf: float
    fcd_ksi: float
    creeps: tuple[float, float, float]  # transfer to the deck pour, transfer to the end, and the pour to the end
    shrinkages: tuple[float, float]  # transfer to the deck pour, and to the end

    @property
    def before_deck_ksi(self) -> float:
        """The loss between transfer and the deck pour."""
        return self.shrinkage_before_ksi + self.creep_before_ksi + RELAXATION_KSI / 2

    @property
    def total_ksi(self) -> float:
        """The whole long-term loss, less the gain from the deck's shrinkage."""
        before = self.shrinkage_before_ksi + self.creep_before_ksi
        return before + self.shrinkage_after_ksi + self.creep_after_ksi + RELAXATION_KSI - self.deck_gain_ksi


def refined_losses(
    *,
    concrete: Ageing,
    ages_days: tuple[float, float, float],
    aps_in2: float,
    strands_in: float,
    elastic_ksi: float,
    eci_ksi: float,
    ec_ksi: float,
    girder: Properties,
    composite: Properties,
    superimposed_ksi: float,
    deck: DeckShrinkage,
) -> RefinedLosses:
    """The long-term losses by the refined method, on gross sections. LRFD 5.9.3.4.

    The ages are at transfer, at the deck pour and at the end. `superimposed_ksi` is the concrete stress at the strands
    from the deck and later dead loads: a tension, so negative.
    """
    transfer, pour, final = ages_days
    creep_early, creep_all = (concrete.creep(at_days=age, loaded_days=transfer) for age in (pour, final))
    creep_late = concrete.creep(at_days=final, loaded_days=pour)
    shrink_early, shrink_all = (concrete.shrinkage(drying_days=age - transfer) for age in (pour, final))
    kid, kdf = (
        1
        / (
            1
            + EP_KSI
            / eci_ksi
            * section.thrust_ksi(aps_in2, strands_in, strands_in)
            * (1 + AGEING_COEFFICIENT * creep_all)
        )
        for section in (girder, composite)
    )
    shrinkage_before, creep_before = shrink_early * EP_KSI * kid, elastic_ksi * creep_early * kid
    lost_kip = aps_in2 * (shrinkage_before + creep_before + RELAXATION_KSI / 2)
    fcd = superimposed_ksi - girder.thrust_ksi(lost_kip, strands_in, strands_in)
    deck_creep = deck.concrete.creep(at_days=1 + final - pour, loaded_days=1)
    restraint_kip = deck.concrete.shrinkage(drying_days=final - pour) * deck.area_in2 * deck.ec_ksi
    deck_force_kip = restraint_kip / (1 + AGEING_COEFFICIENT * deck_creep)
    fcdf = composite.thrust_ksi(deck_force_kip, deck.height_in, strands_in)
    return RefinedLosses(
        shrinkage_before_ksi=shrinkage_before,
        creep_before_ksi=creep_before,
        shrinkage_after_ksi=(shrink_all - shrink_early) * EP_KSI * kdf,
        creep_after_ksi=(elastic_ksi * (creep_all - creep_early) + EP_KSI / ec_ksi * fcd * creep_late) * kdf,
        deck_gain_ksi=-EP_KSI / ec_ksi * fcdf * kdf * (1 + AGEING_COEFFICIENT * creep_late),
        deck_force_kip=deck_force_kip,
        kid=kid,
        kdf=kdf,
        fcd_ksi=fcd,
        creeps=(creep_early, creep_all, creep_late),
        shrinkages=(shrink_early, shrink_all),
    )
