"""K frames of single angles: two struts, and diagonals from the top corners to the middle of the lower."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import cos, hypot, radians
from typing import ClassVar, NamedTuple

import numpy as np

from spanwright.calc.checks import limit
from spanwright.calc.lrfd import steel, steel_stability
from spanwright.calc.search import first_met
from spanwright.calc.steel.bracing import (
    FRAME_BOLTS,
    FRAME_LAP_IN,
    AngleSection,
    force_check,
)
from spanwright.calc.steel.construction import bracket_kip
from spanwright.calc.steel.framing import STRUT_INSET_IN, SteelFraming
from spanwright.calc.steel.reactions import SteelBearingLine
from spanwright.calc.steel.stability import BareSpan
from spanwright.calc.steel.wind import pressures, sway
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel import PlateSize
from spanwright.errors import refusal, suggest
from spanwright.model.checks import Check
from spanwright.model.superstructures.steel_splices import END_IN, PITCH_IN
from spanwright.standards.sections import catalog_key

_SLENDEREST = 140.0  # LRFD 6.9.3
_PIER_REACTION = 1.25  # of two continuous spans, over that of simple ones
_LARGER = "Use a larger angle, or space the girders closer."


class FrameLoad(NamedTuple):
    """Factored forces on one frame, square to the girders."""

    case: str
    shear_kip: float  # between its struts
    couple_kip: float = 0.0  # on each girder, in the sense that bends the frame both ways


@dataclass(frozen=True, eq=False)
class CrossFrames(ABC):
    """A set of cross frames that are all of one size of angle."""

    member: ClassVar[str]
    key: ClassVar[str]  # of the design file, that states the angle

    framing: SteelFraming

    @property
    @abstractmethod
    def cos_skew(self) -> float:
        """The cosine of the frames' skew."""

    @abstractmethod
    def loads(self) -> Iterator[FrameLoad]:
        """The forces on one frame, in every load case."""

    @property
    def strut_in(self) -> float:
        """The length of a strut."""
        return 12 * self.framing.spacing_ft / self.cos_skew

    @property
    def diagonal_in(self) -> float:
        """The length of a diagonal."""
        return hypot(self.strut_in / 2, self.framing.frame_depth_in)

    @property
    def finished_ksf(self) -> float:
        """The factored wind pressure on the finished bridge, and at least the standard's for cross frames."""
        return max(pressures(self.framing).finished, self.framing.standard.quantity("steel.cross_frames.wind", "ksf"))

    @cached_property
    def _forces(self) -> tuple[tuple[float, str], tuple[float, str]]:
        """The greatest force in a strut and in a diagonal, each with its case."""
        loads, slope = [FrameLoad("", 0.0), *self.loads()], self.diagonal_in / self.strut_in
        return (
            max(((load.shear_kip + load.couple_kip) / self.cos_skew, load.case) for load in loads),
            max(((load.shear_kip + 2 * load.couple_kip) * slope / self.cos_skew, load.case) for load in loads),
        )

    def connection_check(
        self, name: str, clause: str, resistance_kip: float, formula: str, remedy: str = _LARGER
    ) -> Check:
        """The check of a resistance against the greatest force in any angle."""
        kips, case = max(self._forces)
        return force_check(self.member, name, clause, kips, resistance_kip, formula, remedy, case)

    def checks(self, angle: AngleSection) -> Iterator[Check]:
        """The checks of the struts, the diagonals and their welds.

        In tension only the leg that is fastened counts, which allows for shear lag.
        """
        framing, lengths_in = self.framing, {"Strut": self.strut_in, "Diagonal": self.diagonal_in}
        for (part, length_in), (kips, case) in zip(lengths_in.items(), self._forces, strict=True):
            ratio, formula = length_in / angle.rz, "K L/rz ≤ 140, with K = 1"
            yield limit(self.member, f"{part} slenderness", "LRFD 6.9.3", ratio, _SLENDEREST, "", formula, _LARGER)
            resistance = steel.angle_kip(
                length_in=length_in, area_in2=angle.area, rx_in=angle.rx, b_over_t=angle.leg / angle.thickness,
                fy_ksi=framing.fy_ksi, edition=framing.job.edition,
            )  # fmt: skip
            yield force_check(
                self.member, f"{part} in compression", "LRFD 6.9.4.4", kips, resistance, "Pu ≤ φc Pn", _LARGER, case
            )
        electrode = framing.standard.quantity("steel.electrode", "ksi")
        weld = (2 * FRAME_LAP_IN + angle.leg) * steel.fillet_kip_in(size_in=angle.weld_in, electrode_ksi=electrode)
        yield self.connection_check(
            "End welds", "LRFD 6.13.3.2.4", weld, "Pu ≤ L Rr", "Use a larger angle, or add a girder."
        )
        net_in2 = (angle.leg - steel.hole_in(resolved(framing.spec.bolt_diameter_in))) * angle.thickness
        tension = steel.tension_kip(
            gross_in2=angle.area, effective_in2=net_in2, fy_ksi=framing.fy_ksi, fu_ksi=framing.fu_ksi
        )
        yield self.connection_check("Angle in tension", "LRFD 6.8.2.1", tension, "Pu ≤ min(0.95 Fy Ag, 0.80 Fu U An)")

    def design(self) -> tuple[AngleSection, list[Check]]:
        """The lightest angle that serves, unless one is stated; and its checks."""
        angles = [AngleSection(**row) for row in self.framing.standard.rule("steel.cross_frames.angles").value]
        if name := getattr(self.framing.spec, self.key):
            names = [angle.name for angle in angles]
            if not (angles := [angle for angle in angles if catalog_key(angle.name) == catalog_key(name)]):
                raise refusal(f"superstructure.{self.key}", f'There is no angle "{name}".', suggest(name, names))
        angle = first_met(angles, self.checks)
        return angle, list(self.checks(angle))


@dataclass(frozen=True, eq=False)
class SupportFrames(CrossFrames):
    """The frames on the bearing lines, welded to the bearing stiffeners. The bays share the force across the bridge."""

    member: ClassVar[str] = "support cross frames"
    key: ClassVar[str] = "support_frame_angle"

    lines: Sequence[SteelBearingLine]

    @property
    def cos_skew(self) -> float:
        """The cosine of the skew of the supports."""
        return cos(radians(self.framing.skew_deg))

    def loads(self) -> Iterator[FrameLoad]:
        """The wind on the bare steel and on the finished bridge, and the connection force, at each support."""
        framing, spec = self.framing, self.framing.spec
        side_in = framing.depth_in + resolved(spec.haunch_in) + resolved(spec.deck.thickness_in)
        wind_klf = self.finished_ksf * (side_in + framing.job.layout.cross_section.tallest_barrier.height_in) / 12
        for line in self.lines:
            beside_ft = sum(line.continuous_girder.spans_ft[max(line.index - 1, 0) : line.index + 1]) / 2
            forces = {
                "wind on the bare steel": pressures(framing).idle
                * float(sway(line.continuous_girder).reactions_kip[line.index]),
                "wind": wind_klf * beside_ft * (1.0 if line.is_end else _PIER_REACTION),
                "connection force of LRFD 3.10.9": framing.standard.quantity("anchorage.connection_force", "ft/ft")
                * sum(map(sum, line.dead_reactions)),
            }
            for case, kips in forces.items():
                yield FrameLoad(
                    f"{framing.job.layout.supports[line.support].name}, {case}", kips / (framing.girder_count - 1)
                )


@dataclass(frozen=True, eq=False)
class SpanFrames(CrossFrames):
    """The frames within the spans, bolted to connection plates."""

    member: ClassVar[str] = "cross frames"
    key: ClassVar[str] = "cross_frame_angle"

    spans: Sequence[BareSpan]
    plate: PlateSize

    @property
    def cos_skew(self) -> float:
        """The cosine of the frames' skew, which is 1 where they are square and staggered."""
        return 1.0 if self.framing.stagger_ft else cos(radians(self.framing.skew_deg))

    def loads(self) -> Iterator[FrameLoad]:
        """The wind in each span, and deck casting with the force of stability bracing."""
        framing, wind = self.framing, pressures(self.framing)
        for span in (bare for bare in self.spans if bare.continuous_girder.spans[bare.span].cross_frames):
            bays = np.diff(
                [0.0, *resolved(span.continuous_girder.spans[span.span].cross_frames), span.length_in / 12]
            ).tolist()
            length_ft = max(map(sum, pairwise(bays))) / 2
            flange_ft2 = length_ft * sway(span.continuous_girder).side_ft / 2
            yield FrameLoad(f"{span.name}, wind", max(wind.idle, self.finished_ksf) * flange_ft2)
            moment_kipin = steel_stability.brace_moment_kipin(
                ideal_kipin=span.ideal_bracing_kipin, lb_in=12 * max(bays), ho_in=framing.depth_in
            )
            overhang_kip = bracket_kip(framing, length_ft) * framing.depth_in / framing.frame_depth_in
            yield FrameLoad(
                f"{span.name}, deck casting with stability bracing (LRFD 6.7.4.2.2 of 2024)",
                overhang_kip + wind.working * flange_ft2,
                moment_kipin / framing.frame_depth_in,
            )

    def checks(self, angle: AngleSection) -> Iterator[Check]:
        """The checks of any frame, and those of bracing stiffness and of the bolted ends."""
        yield from super().checks(angle)
        yield max((self._stiffness_check(angle, span) for span in self.spans), key=lambda check: check.ratio)
        framing, d_in, t_in = self.framing, resolved(self.framing.spec.bolt_diameter_in), angle.thickness
        hole_in, along_in = steel.hole_in(d_in), END_IN + PITCH_IN * (FRAME_BOLTS - 1)
        block = steel.block_shear_kip(
            gross_in2=along_in * t_in, net_in2=(along_in - (FRAME_BOLTS - 0.5) * hole_in) * t_in,
            tension_in2=(angle.leg - hole_in) / 2 * t_in, fy_ksi=framing.fy_ksi, fu_ksi=framing.fu_ksi,
        )  # fmt: skip
        yield self.connection_check(
            "Block shear", "LRFD 6.13.4", block, "Pu ≤ 0.80 (0.58 min(Fu Avn, Fy Avg) + Fu Atn)"
        )
        bearing = steel.bolt_bearing_kip(
            d_in=d_in, t_in=min(t_in, self.plate.thickness_in), clear_in=END_IN - hole_in / 2, fu_ksi=framing.fu_ksi
        )
        yield self.connection_check("Bolt bearing", "LRFD 6.13.2.9", FRAME_BOLTS * bearing, "Pu ≤ N φ 1.2 Lc t Fu")

    def bolt_check(self) -> Check:
        """The check of the bolts in shear, which does not depend on the angle."""
        each = steel.bolt_shear_kip(
            d_in=resolved(self.framing.spec.bolt_diameter_in), joint_in=0.0, edition=self.framing.job.edition
        )
        remedy = "Use larger bolts, a deeper web, or more cross frames."
        return self.connection_check("Bolt shear", "LRFD 6.13.2.7", FRAME_BOLTS * each, "Pu ≤ N φ Rn", remedy)

    def _stiffness_check(self, angle: AngleSection, span: BareSpan) -> Check:
        """The check of a span's torsional bracing stiffness.

        The frame, the webs and the girders act in series. A skewed frame counts by the square of its cosine.
        """
        framing = self.framing
        frame = steel_stability.k_frame_kipin(s_in=self.strut_in, hb_in=framing.frame_depth_in, area_in2=angle.area)
        thinnest_in = min(piece.web_in for piece in span.continuous_girder.pieces)
        web = steel_stability.web_distortion_kipin(
            h_in=framing.depth_in, hi_in=STRUT_INSET_IN, tw_in=thinnest_in,
            ts_in=self.plate.thickness_in, bs_in=self.plate.width_in,
        )  # fmt: skip
        parts, required = (
            np.array([self.cos_skew**2 * frame, web, span.girders_kipin]) / 12,
            span.required_bracing_kipin / 12,
        )
        return Check(
            member=self.member, name="Stability bracing stiffness", clause="LRFD 6.7.4.2.2 of 2024",
            location=span.name, demand=required, capacity=float(1 / (1 / parts).sum()), unit="kip-ft",
            formula="2.4 L Mu²/(φ n E Ieff) ≤ 1/(1/βbr + 1/βsec + 1/βg), for each radian; 3.6 if under 0.8 D deep",
            working="{:.0f} ≤ 1/(1/{:.0f} + 1/{:.0f} + 1/{:.0f})".format(required, *parts),
            remedy="Use a larger angle, add cross frames, widen the flanges, or add a girder.",
        )  # fmt: skip
