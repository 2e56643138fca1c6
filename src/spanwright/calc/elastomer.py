"""One elastomeric pad at the service limit state: its make-up, and its checks by Method A of LRFD 14.7.6."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from math import pi
from typing import ClassVar, Literal, NamedTuple

from spanwright.calc.checks import all_met, limit
from spanwright.model.checks import Check

FRICTION = 0.2  # LRFD C14.8.3.1
_SHIM_FATIGUE_KSI = 24.0  # LRFD Table 6.6.1.2.5-3, Category A
ENLARGE = "Use a larger pad; move the bearing further from the girder end to make room for it."
ADD_LAYERS = "Add layers, or shorten the length of deck between joints."
_THINNEST_SHIM_IN, _THINNEST_SHIM_2024_IN = 1 / 16, 0.0747  # LRFD 14.7.5.3.5
_COVER_SHARE = 0.7  # of an inner layer. LRFD 14.7.5.1
_COVER_2024_IN = (1 / 4, 5 / 16)  # the least, and what is always allowed. LRFD 14.7.5.1, 10th edition


def thickest_cover_in(layer_in: float, edition: int) -> float:
    """The thickest outer layer that goes with this inner one."""
    return max(_COVER_SHARE * layer_in, _COVER_2024_IN[1] if edition >= 2024 else 0.0)


class Pad(NamedTuple):
    """Its sizes are named as in `design.deck.Bearing`."""

    length_in: float
    width_in: float
    layers: int
    layer_in: float
    cover_in: float
    shim_in: float
    hole_in: tuple[float, float] = (0.0, 0.0)  # length and width of a round-ended slot for a dowel

    @property
    def area_in2(self) -> float:
        length, width = self.hole_in
        return self.length_in * self.width_in - (length - width) * width - pi * width**2 / 4

    @property
    def rotating_layers(self) -> int:
        """n: each outer layer counts as half where it is half as thick as an inner one. LRFD 14.7.5.3.3."""
        return self.layers + (self.cover_in >= self.layer_in / 2)

    @property
    def elastomer_in(self) -> float:
        return self.layers * self.layer_in + 2 * self.cover_in

    @property
    def height_in(self) -> float:
        return self.elastomer_in + (self.layers + 1) * self.shim_in

    @property
    def thickest_in(self) -> float:
        """The thickest layer. Without shims the pad is all one."""
        return max(self.layer_in, self.cover_in) if self.shim_in else self.elastomer_in

    @property
    def shape_factor(self) -> float:
        """LRFD Eq. 14.7.5.1-1, with the edge of any hole free to bulge (C14.7.5.1)."""
        length, width = self.hole_in
        edges_in = 2 * (self.length_in + self.width_in) + 2 * (length - width) + pi * width
        return self.area_in2 / (self.thickest_in * edges_in)


@dataclass(frozen=True, kw_only=True)
class Duty:
    """What the pads of one bearing line carry, and what they are made of."""

    method: ClassVar[Literal["a", "b"]] = "a"
    member: str
    edition: int
    dead_kip: float
    min_dead_kip: float
    live_kip: float
    movement_in: float
    fixed: bool
    moduli_ksi: tuple[float, float]  # least and greatest
    shim_fy_ksi: float

    def stiffness_kip_in(self, pad: Pad) -> float:
        """LRFD Eq. 14.6.3.1-2."""
        return self.moduli_ksi[1] * pad.area_in2 / pad.elastomer_in

    def checks(self, pad: Pad) -> Iterator[Check]:
        """All but those of `loose`, with those that most often fail first."""
        check = partial(Check, member=self.member, unit="in")
        yield from self._shear(pad, "LRFD 14.7.6.3.4")
        yield from self._compression(pad)
        yield check(
            name="Pad stability",
            clause="LRFD 14.7.6.3.6",
            demand=pad.height_in,
            capacity=min(pad.length_in, pad.width_in) / 3,
            formula="h ≤ min(L, W)/3",
            working=f"{pad.height_in:.3f} ≤ min({pad.length_in:g}, {pad.width_in:g})/3",
            remedy=f"{ENLARGE} Or shorten the length of deck between joints.",
            detailing=True,
        )
        if pad.shim_in:
            yield check(
                name="Range of Method A",
                clause="LRFD 14.7.6.1",
                demand=pad.shape_factor**2 / pad.rotating_layers,
                capacity=22.0,
                unit="",
                formula="S²/n < 22",
                working=f"{pad.shape_factor:.2f}²/{pad.rotating_layers} < 22",
                remedy='Use more layers or thicker ones, or set method = "B".',
                detailing=True,
            )
            yield from self._laminated(pad)

    def _shear(self, pad: Pad, clause: str) -> Iterator[Check]:
        if not self.fixed:
            yield Check(
                member=self.member,
                name="Pad shear deformation",
                clause=clause,
                demand=2 * self.movement_in,
                capacity=pad.elastomer_in,
                unit="in",
                formula="2 Δs ≤ hrt",
                working=f"2 × {self.movement_in:.3f} ≤ {pad.elastomer_in:.3f}",
                remedy=ADD_LAYERS,
            )

    def _compression(self, pad: Pad) -> Iterator[Check]:
        check = partial(Check, member=self.member, remedy=ENLARGE)
        stress, g, s = (self.dead_kip + self.live_kip) / pad.area_in2, self.moduli_ksi[0], pad.shape_factor
        factor, max_ksi = (1.25, 1.25) if pad.shim_in else (1.0, 0.8)
        held = "1.1 × " if self.fixed and pad.shim_in else ""
        yield check(
            name="Pad compressive stress",
            clause="LRFD 14.7.6.3.2",
            demand=stress,
            capacity=(1.1 if held else 1.0) * min(factor * g * s, max_ksi),
            unit="ksi",
            formula=f"(DL + LL)/A ≤ {held}min({factor:.2f} G S, {max_ksi:.2f})",
            working=f"({self.dead_kip:.1f} + {self.live_kip:.1f})/{pad.area_in2:g} ≤ "
            f"{held}min({factor:.2f} × {g:.3f} × {s:.2f}, {max_ksi:.2f})",
        )
        plain = "" if pad.shim_in else "3 × "
        yield check(
            name="Pad compressive strain",
            clause="LRFD 14.7.6.3.3",
            demand=(3 if plain else 1) * stress / (4.8 * g * s**2),
            capacity=0.09,
            unit="",
            formula=f"{plain}σs/(4.8 G S²) ≤ 0.09",
            working=f"{plain}{stress:.3f}/(4.8 × {g:.3f} × {s:.2f}²) ≤ 0.09",
        )

    def _laminated(self, pad: Pad) -> Iterator[Check]:
        check = partial(Check, member=self.member, detailing=True)
        tenth = self.edition >= 2024
        maximum = "max(0.7 {}, 5/16)" if tenth else "0.7 {}"
        yield check(
            name="Pad cover layers",
            clause="LRFD 14.7.5.1",
            demand=pad.cover_in,
            capacity=thickest_cover_in(pad.layer_in, self.edition),
            unit="in",
            formula=f"hc ≤ {maximum.format('hri')}",
            working=f"{pad.cover_in:g} ≤ {maximum.format(f'× {pad.layer_in:g}')}",
            remedy="Use thinner cover layers.",
        )
        if tenth:
            minimum, remedy = _COVER_2024_IN[0], "Use thicker cover layers."
            yield limit(
                self.member, "Least pad cover", "LRFD 14.7.5.1", minimum, pad.cover_in, "in", "1/4 ≤ hc", remedy
            )
        thinnest = _THINNEST_SHIM_2024_IN if tenth else _THINNEST_SHIM_IN
        total, live = (self.dead_kip + self.live_kip) / pad.area_in2, self.live_kip / pad.area_in2
        hri = pad.thickest_in
        yield check(
            name="Shim thickness",
            clause="LRFD 14.7.5.3.5",
            demand=max(3 * hri * total / self.shim_fy_ksi, 2 * hri * live / _SHIM_FATIGUE_KSI, thinnest),
            capacity=pad.shim_in,
            unit="in",
            formula=f"max(3 hri σs/Fy, 2 hri σL/ΔFTH, {thinnest:g}) ≤ hs",
            working=f"max(3 × {hri:g} × {total:.3f}/{self.shim_fy_ksi:g}, 2 × {hri:g} × {live:.3f}/24, "
            f"{thinnest:g}) ≤ {pad.shim_in:g}",
            remedy="Use thicker shims.",
        )

    def grips(self, pad: Pad) -> bool:
        """Whether friction alone keeps the pad in its place."""
        return all_met(self.loose(pad))

    def loose(self, pad: Pad) -> Iterator[Check]:
        """The further checks of a pad that is not anchored."""
        if not self.fixed:
            yield self._slip(pad)

    def bonded(self, pad: Pad) -> Iterator[Check]:
        """The further checks of a pad that is anchored by bonded plates. Method A has none."""
        return iter(())

    def _slip(self, pad: Pad) -> Check:
        return Check(
            member=self.member,
            name="Pad slip",
            clause="LRFD 14.8.3.1",
            demand=self.stiffness_kip_in(pad) * self.movement_in,
            capacity=FRICTION * self.min_dead_kip,
            unit="kip",
            formula="G A Δs/hrt ≤ 0.2 DC",
            working=f"{self.moduli_ksi[1]:.3f} × {pad.area_in2:g} × {self.movement_in:.3f}/{pad.elastomer_in:.3f} ≤ "
            f"0.2 × {self.min_dead_kip:.1f}",
            remedy="Add layers, or set anchored = true.",
        )
