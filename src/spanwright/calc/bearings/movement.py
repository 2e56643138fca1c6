"""The strains that move a deck on its bearings, and how much deck a pad or a joint can serve."""

from math import floor
from typing import Literal, NamedTuple

from spanwright.calc.bearings.pad import MAX_LAYERS, MIN_SIDE_OVER_HEIGHT
from spanwright.calc.job import Job

_EXPANSION_PER_DEGF = {"concrete": 6.0e-6, "steel": 6.5e-6}  # LRFD 5.4.2.2 and 6.4.1


class DeckStrains(NamedTuple):
    """The unfactored strains of a superstructure after its bearings are set."""

    thermal: float  # from the setting temperature to the further extreme
    shortening: float  # from creep and shrinkage

    def at_pad(self, job: Job) -> float:
        """The design strain that shears a pad."""
        return pad_movement_factor(job) * self.thermal + self.shortening

    def at_joint(self, job: Job) -> float:
        """The design strain that takes a joint from its narrowest to its widest."""
        factored = job.standard.number("bearings.movement_factor") * self.thermal
        return factored / job.standard.number("bearings.setting_share") + self.shortening


class ExpansionLengths(NamedTuple):
    """The greatest lengths of deck whose movement can be taken."""

    at_pad_ft: float
    at_joint_ft: float  # by a single seal, from both its sides together


def thermal_strain(job: Job, material: Literal["concrete", "steel"]) -> float:
    """The unfactored strain from the setting temperature to the further extreme. LRFD 3.12.2.3."""
    range_degf = job.standard.quantity(f"bearings.{material}_temperature_range", "degF")
    return _EXPANSION_PER_DEGF[material] * range_degf * job.standard.number("bearings.setting_share")


def pad_movement_factor(job: Job) -> float:
    """The factor on thermal movement for the shear of a pad, which is 1 where the standard applies none."""
    return job.standard.number("bearings.movement_factor") if job.standard.flag("bearings.factored_shear") else 1.0


def max_expansion_lengths(job: Job, strains: DeckStrains, *, pad_length_in: float) -> ExpansionLengths:
    """The most deck that may move at the tallest stable pad of this length, and at one joint."""
    standard = job.standard
    layer_in, cover_in, shim_in = (standard.quantity(f"bearings.{name}", "in") for name in ("layer", "cover", "shim"))
    tallest_in = floor(pad_length_in) / MIN_SIDE_OVER_HEIGHT
    layers = min(MAX_LAYERS, floor((tallest_in - 2 * cover_in - shim_in) / (layer_in + shim_in)))
    shear_in = (layers * layer_in + 2 * cover_in) / 2  # LRFD 14.7.6.3.4
    gap_in = standard.quantity("joints.greatest_opening", "in") - standard.quantity("joints.least_opening", "in")
    return ExpansionLengths(shear_in / strains.at_pad(job) / 12, gap_in / strains.at_joint(job) / 12)
