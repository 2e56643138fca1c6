"""The girder on its truck: stresses, cracking, failure and rollover. LRFD 5.5.4.3, by the PCI method."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spanwright.calc.caching import cached_property
from spanwright.calc.checks import governing
from spanwright.calc.lrfd.reinforced import rupture_ksi
from spanwright.calc.pretensioned import stability
from spanwright.calc.pretensioned.camber import camber_of
from spanwright.calc.pretensioned.girder import STRESS_DIVISIONS, CheckedSections, PretensionedGirder
from spanwright.calc.pretensioned.release import (
    LENGTH_PER_OVERHANG,
    NEAREST_SUPPORT_FT,
    PLAIN_TENSION,
    bar_stress_ksi,
    in_middle_half,
    tension_limit_ksi,
    top_bar_check,
)
from spanwright.calc.pretensioned.rules import Rules
from spanwright.calc.pretensioned.stability import SeatedGirder
from spanwright.calc.section import Values
from spanwright.design.fields import Counted, resolved
from spanwright.design.superstructures.precast import Truck
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.units.parse import quantity
from spanwright.units.rounding import round_down, round_up

_NAME = "Hauling stability"
_CASES = np.array([["on the steepest cross slope"], ["at speed, thrown up"], ["at speed, thrown down"]])
_STEADIER = "State a stiffer truck, move bunk_point in, add strands.temporary, or use wider flanges."
_RELIEVE = "Move bunk_point toward the end, add strands.temporary, state a stiffer truck, or raise f'c."


def trucks(rules: Rules, given: Truck) -> list[Truck]:
    """The standard's trucks in turn, each with what the design file states in place of its own values."""
    if all(value is not None for _, value in given):
        return [given]
    found = (
        given.with_defaults(
            roll_stiffness_kipft=round(quantity(truck["roll_stiffness"], "kip-ft"), 1),
            **{f"{name}_in": quantity(truck[name], "in") for name in ("track", "roll_centre", "bunk_height")},
        )
        for truck in rules.job.standard.rule(rules.full_key("hauling.trucks")).value
    )
    return list(dict.fromkeys(found))


def bunk_points_ft(girder: PretensionedGirder) -> list[float]:
    """The bunk points to try: whole feet from one depth inward, and then those nearer the end."""
    member = girder.member
    furthest = max(
        round_down(min(member.rules.quantity("hauling.overhang", "ft"), member.length_ft / LENGTH_PER_OVERHANG)), 2.0
    )
    first = min(round_up(member.section.depth_in / 12), furthest)
    return [*np.arange(first, furthest + 0.5).tolist(), *np.arange(first - 1, 1.9, -1).tolist(), NEAREST_SUPPORT_FT]


def mean_tension_ksi(middle_ksi: Array, swing_ksi: Array) -> Array:
    """The mean tension across a strip whose stress, compression positive, is middle ± swing at its edges."""
    partial = np.maximum(swing_ksi - middle_ksi, 0) ** 2 / np.maximum(4 * swing_ksi, 1e-9)
    return np.where(middle_ksi < -swing_ksi, -middle_ksi, partial)


@dataclass(frozen=True, eq=False)
class Hauling:
    """A girder on a truck, once it has reached f'c.

    Arrays have a row for each case of the road, and run along half of the girder.
    """

    girder: PretensionedGirder
    truck: Truck
    bunk_ft: float  # from each end

    @cached_property
    def _weight_factors(self) -> Array:
        """The factor on the girder's weight in each case, for impact."""
        return 1 + self.girder.member.rules.number("hauling.impact") * np.array([[0.0], [-1.0], [1.0]])

    @cached_property
    def seated(self) -> SeatedGirder:
        """The girder and its truck, as the roll stability method takes them."""
        member, truck, rules = self.girder.member, self.truck, self.girder.member.rules
        sizes = {"length_in": 12 * member.length_ft, "overhang_in": 12 * self.bunk_ft}
        weight_kip = member.girder_klf * member.length_ft + sum(kip for _, kip in member.dead.solids_kip)
        stiffness = member.ec_ksi * member.shape.lateral_inertia_in4
        sag_in = stability.sideways_sag_in(weight_klf=weight_kip / member.length_ft, ei_kipin2=stiffness, **sizes)
        rise_in = max(camber_of(self.girder.as_cast).erection_in, 0.0) * stability.arc_share(**sizes)
        soffit_in = resolved(truck.bunk_height_in) - resolved(truck.roll_centre_in)
        steepest, crown = (rules.quantity(f"hauling.{name}", "ft/ft") for name in ("superelevation", "crown"))
        return SeatedGirder(
            weight_kip=self._weight_factors * weight_kip,
            height_in=soffit_in + member.shape.gross.centroid_in + rise_in,
            offset_in=stability.seated_offset_in(**sizes),
            sag_in=self._weight_factors * sag_in,
            stiffness_kipin=12 * resolved(truck.roll_stiffness_kipft),
            slope=np.array([[steepest], [crown], [crown]]),
        )

    @cached_property
    def sections(self) -> CheckedSections:
        """The sections of one half of the girder, with one over the bunk."""
        as_cast = self.girder.as_cast
        places = as_cast.member.mirrored_ft([*as_cast.landmarks_ft, self.bunk_ft], STRESS_DIVISIONS)
        return CheckedSections(as_cast, places[places < as_cast.member.span_ft / 2 + 1e-5])

    @cached_property
    def moments_kipft(self) -> Array:
        """The moment from the girder's own weight, with impact."""
        moment = stability.supported_moment_kipft(self.girder.member, self.sections.from_end_ft, self.bunk_ft)
        return self._weight_factors * moment

    @cached_property
    def plumb_ksi(self) -> Array:
        """The stress at the top, and then at the soffit, were the girder not tilted."""
        heights_in = np.array([self.girder.member.section.depth_in, 0.0])[:, None, None]
        return self.sections.early_ksi(heights_in, self.moments_kipft, self.sections.girder.hauling_loss_ksi)

    @cached_property
    def tilt_ksi(self) -> Array:
        """The stress that the tilt adds and takes away at the tips of the top flange, and then of the bottom one."""
        section, iy_in4 = self.girder.member.section, self.girder.member.shape.lateral_inertia_in4
        tips_in = np.array([section.top_width_in, section.bottom_width_in])[:, None, None] / 2
        return 12 * abs(self.moments_kipft) * self.seated.tilt * tips_in / iy_in4

    @cached_property
    def tension_kip(self) -> Array:
        """The force for which all the top bars are proportioned, wherever a tip of the flange would crack.

        It is that of the tilted girder's tension zone, over the share of the bars that are on that side.
        """
        member, (top, bottom), tip_ksi = self.girder.member, self.plumb_ksi, self.tilt_ksi[0]
        shape, heights = member.shape, member.shape.heights_in[:, None, None]
        middles = bottom + (top - bottom) * heights / member.section.depth_in
        edges = tip_ksi * shape.widths_in[:, None, None] / member.section.top_width_in
        zone_kip = np.tensordot(shape.widths_in * np.diff(shape.edges_in), mean_tension_ksi(middles, edges), 1)
        share = np.clip((tip_ksi - top) / np.maximum(2 * tip_ksi, 1e-9), 0.5, 1.0)
        return (zone_kip / share * (tip_ksi - top > PLAIN_TENSION * member.fc_ksi**0.5)).max(axis=0)

    @property
    def top_steel_in2(self) -> float:
        """The area of top bars that the girder needs on the truck."""
        return float(self.tension_kip.max()) / bar_stress_ksi(self.girder.member.rules)

    def checks(self, top_bars: Counted) -> Iterator[Check]:
        """The checks of rollover, failure, cracking and stress. The quickest to find come first."""
        seated, truck = self.seated, self.truck
        rolling = seated.rollover_tilt(
            reach_in=resolved(truck.track_in) / 2, roll_centre_in=resolved(truck.roll_centre_in)
        )
        cases = _CASES.ravel().tolist()
        yield stability.seated_check(_NAME, "rollover", seated, rolling, cases, f"Widen the truck's track. {_STEADIER}")
        yield stability.seated_check(_NAME, "failure", seated, seated.failure_tilt, cases, _STEADIER)
        yield stability.seated_check(_NAME, "cracking", seated, self._cracking_tilt(), cases, _STEADIER)
        yield from self._stresses(top_bars)

    def _cracking_tilt(self) -> Array:
        """The least tilt that cracks the middle half, in each case.

        Nearer the ends, where the moment is small, the limit on tension serves.
        """
        member = self.girder.member
        tilts = stability.cracking_tilt(
            margin_ksi=rupture_ksi(fc_ksi=member.fc_ksi) + self.plumb_ksi[0],
            moment_kipft=self.moments_kipft,
            iy_in4=member.shape.lateral_inertia_in4,
            flange_in=member.section.top_width_in,
        )
        return tilts[:, in_middle_half(self.sections)].min(axis=1, initial=stability.MAX_TILT, keepdims=True)

    def _stress(self, name: str, key: str, formula: str, plumb: Array, tilt: Values, allowed: Values) -> Check:
        """The check of a stress at the worse flange, in the worst case."""
        parts = np.broadcast_arrays(plumb, tilt, _CASES)
        plumb, tilt, cases = (part.reshape(-1, plumb.shape[-1]) for part in parts)
        worst = (plumb + tilt).argmax(axis=0), np.arange(plumb.shape[-1])
        return governing(
            name=f"Hauling {name}",
            clause=self.girder.member.rules.source(key),
            locations=self.sections.places,
            demand=(plumb + tilt)[worst],
            capacity=allowed,
            unit="ksi",
            formula=formula,
            working="{:.3f} + {:.3f} <= {:.3f}, {}",
            terms=(plumb[worst], tilt[worst], allowed, cases[worst]),
            remedy=_RELIEVE,
        )

    def _stresses(self, top_bars: Counted) -> Iterator[Check]:
        """The checks of tension, of compression, and of the top bars."""
        rules, fc_ksi, tilted = self.girder.member.rules, self.girder.member.fc_ksi, "f(P, Mg) + Mg tilt / Sy"
        allowed, formula = tension_limit_ksi(self.sections, fc_ksi), f"{tilted} <= k sqrt(f'c), at the tip of a flange"
        yield self._stress("tension", "limits.transfer_tension", formula, -self.plumb_ksi, self.tilt_ksi, allowed)
        for name, key, stress, tilt in (
            ("compression", "limits.transfer_compression", "f(P, Mg)", 0.0),
            ("compression at a corner", "hauling.corner_compression", tilted, self.tilt_ksi),
        ):
            share = rules.number(key)
            yield self._stress(name, key, f"{stress} <= {share:g} f'c", self.plumb_ksi, tilt, share * fc_ksi)
        yield top_bar_check("in hauling", self.sections, self.tension_kip, top_bars, "0.0948 sqrt(f'c)")
