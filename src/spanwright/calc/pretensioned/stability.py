"""Roll stability of a slender girder, by the PCI Recommended Practice for Lateral Stability. Lengths are in inches."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanwright.calc.checks import governing
from spanwright.calc.lrfd.elastomeric import shape_factor
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.section import WEB_WIDTH_TOLERANCE, SectionShape, Values
from spanwright.design.deck import Bearing
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

AGAINST_CRACKING, AGAINST_FAILURE = 1.0, 1.5  # least factors of safety; the second holds for rollover too
SWEEP = 1 / 960  # the tolerance of 1/8 in for each 10 ft
MAX_TILT = 0.4  # radians, past which the method is not used
SOFTENING = 2.5  # a cracked girder's sideways sag grows by this for each radian of tilt
_SWEEP_GROWTH_IN, _PLACING_IN = 1.0, 1.0  # after storage, and the error in setting a girder on its support


def arc_share(*, length_in: float, overhang_in: float) -> float:
    """The share of a bow by which the girder's centre of mass lies off the line between its supports."""
    return abs((1 - 2 * overhang_in / length_in) ** 2 - 1 / 3)


def sideways_sag_in(*, weight_klf: float, length_in: float, overhang_in: float, ei_kipin2: float) -> float:
    """The sag z0: how far the centre of mass would move if all the weight bent the girder about its weak axis."""
    between = length_in - 2 * overhang_in
    shape = between**5 / 10 - overhang_in**2 * between**3 + 3 * overhang_in**4 * between + 1.2 * overhang_in**5
    return weight_klf / 12 * shape / (12 * ei_kipin2 * length_in)


def seated_offset_in(*, length_in: float, overhang_in: float) -> float:
    """The initial offset ei of a girder on a truck or on its pads, from sweep and the error in placing it."""
    return (SWEEP * length_in + _SWEEP_GROWTH_IN) * arc_share(
        length_in=length_in, overhang_in=overhang_in
    ) + _PLACING_IN


def supported_moment_kipft(member: PretensionedMember, from_end_ft: Array, overhang_ft: float) -> Array:
    """The moment from the girder's own weight, when it is held `overhang_ft` from each end."""
    inside_ft = np.maximum(from_end_ft - overhang_ft, 0)
    moment = member.girder_klf / 2 * (member.length_ft * inside_ft - from_end_ft**2)
    for at, kip in member.dead.solids_kip:  # each is paired with its like at the other end
        moment += kip / 2 * (inside_ft - np.maximum(from_end_ft - float(member.from_end_ft(np.array(at))), 0))
    return moment


def cracking_tilt(*, margin_ksi: Values, moment_kipft: Values, iy_in4: float, flange_in: float) -> Array:
    """The tilt at which sideways bending uses up `margin_ksi` at the tip of a flange."""
    return np.maximum(margin_ksi, 0) * iy_in4 / (flange_in / 2) / 12 / np.maximum(abs(moment_kipft), 1.0)


def open_torsion_in4(shape: SectionShape, web_in: float) -> float:
    """The torsion constant J of an I-girder, as three rectangles. It leaves out what their junctions add."""
    areas, is_flange = shape.widths_in * np.diff(shape.edges_in), shape.widths_in > WEB_WIDTH_TOLERANCE * web_in
    is_low, total = shape.heights_in < shape.edges_in[-1] / 2, areas[~is_flange].sum() * web_in**2 / 3
    for flange in (is_flange & is_low, is_flange & ~is_low):
        if flange.any():
            thin, wide = sorted((areas[flange].sum() / shape.widths_in[flange].max(), shape.widths_in[flange].max()))
            total += wide * thin**3 / 3 * (1 - 0.63 * thin / wide)
    return float(total)


def pad_roll_kipin(pad: Bearing, modulus_ksi: float) -> float:
    """The moment that rolls a girder one radian on one pad: 0.5 Ec I / hrt, with Ec = 4.8 G S². LRFD 14.6.3.2."""
    length, width, layer = resolved(pad.length_in), resolved(pad.width_in), resolved(pad.layer_in)
    s = shape_factor(area_in2=length * width, hri_in=layer, perimeter_in=2 * (length + width))
    rubber_in = resolved(pad.layers) * layer + 2 * (pad.cover_in or 0.0)
    return 0.5 * 4.8 * modulus_ksi * s**2 * length * width**3 / 12 / rubber_in


@dataclass(frozen=True, kw_only=True)
class SeatedGirder:
    """A girder on supports that roll. Each factor of safety is the supports' moment over the overturning moment."""

    weight_kip: Values
    height_in: float  # yr, of the centre of mass over the roll axis
    offset_in: float  # ei
    sag_in: Values  # z0
    stiffness_kipin: float  # for each radian, of both supports
    slope: Values  # across the girder

    @property
    def tilt(self) -> Values:
        """The tilt at which it comes to rest."""
        net_stiffness = np.maximum(self.stiffness_kipin - self.weight_kip * (self.height_in + self.sag_in), 1e-6)
        return np.minimum(
            (self.stiffness_kipin * self.slope + self.weight_kip * self.offset_in) / net_stiffness, MAX_TILT
        )

    def factor_at(self, tilt: Values, *, cracked: bool) -> Values:
        """The factor of safety against what happens at this tilt."""
        sag_in = self.sag_in * (1 + SOFTENING * tilt) if cracked else self.sag_in
        overturning = self.weight_kip * ((sag_in + self.height_in) * tilt + self.offset_in)
        return np.maximum(self.stiffness_kipin * (tilt - self.slope), 0) / overturning

    @property
    def failure_tilt(self) -> Values:
        """The tilt at which a cracked girder has its greatest factor of safety."""
        lever_in = self.offset_in + (self.sag_in + self.height_in) * self.slope
        return np.minimum(self.slope + np.sqrt(self.slope**2 + lever_in / (SOFTENING * self.sag_in)), MAX_TILT)

    def rollover_tilt(self, *, reach_in: float, roll_centre_in: float) -> Values:
        """The tilt at which the reaction is `reach_in` off centre, where the high side lifts."""
        moment = self.weight_kip * (reach_in - roll_centre_in * self.slope)
        return np.minimum(self.slope + moment / self.stiffness_kipin, MAX_TILT)


def seated_check(
    stage: str, against: str, seated: SeatedGirder, tilt: Values, cases: Sequence[str], remedy: str
) -> Check:
    """The check of the factor of safety against "cracking", "failure" or "rollover", which comes at `tilt`."""
    cracked = against != "cracking"
    minimum, sag = (AGAINST_FAILURE, "z0 (1 + 2.5 t)") if cracked else (AGAINST_CRACKING, "z0")
    sag_in = seated.sag_in * (1 + SOFTENING * tilt) if cracked else seated.sag_in
    terms = seated.stiffness_kipin, tilt, seated.slope, seated.weight_kip, sag_in, seated.height_in, seated.offset_in
    return governing(
        name=f"{stage}, {against}",
        clause="LRFD 5.5.4.3, by the PCI method",
        locations=cases,
        demand=minimum,
        capacity=np.ravel(seated.factor_at(tilt, cracked=cracked)),
        unit="",
        formula=f"{minimum:.1f} <= K (t - slope) / (W (({sag} + yr) t + ei)), at the tilt t of {against}",
        working="{7:.1f} <= {0:.0f} x ({1:.4f} - {2:g}) / ({3:.1f} x (({4:.2f} + {5:.1f}) x {1:.4f} + {6:.2f}))",
        terms=(*(np.ravel(term) if np.ndim(term) else term for term in terms), minimum),
        remedy=remedy,
    )
