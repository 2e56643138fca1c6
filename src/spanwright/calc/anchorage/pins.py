"""Dowels, guide pins and anchor bolts of stated sizes: where they stand, and their checks."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import cos, inf, sin, tan
from typing import Literal

import numpy as np

from spanwright.calc.anchorage.forces import AnchorageForces
from spanwright.calc.anchorage.line import AnchorageLine
from spanwright.calc.anchorage.result import resistance_check
from spanwright.calc.bar_rules import superstructure_bars
from spanwright.calc.bearing_results import BOLT_EDGE_IN, BOLT_ROWS_IN
from spanwright.calc.bearings.pad import slot_in
from spanwright.calc.checks import limit
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.lrfd import anchors
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.reinforced import PHI_SHEAR
from spanwright.design.anchorage import Anchorage
from spanwright.design.fields import Counted, resolved
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.supports.anchorage import Pin
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_up

Side = Literal["seat", "upper"]
# The clearances here are usual practice, except where a clause is given.
MIN_EMBEDMENT = 6  # diameters, so that a pin bends before it pries out
UNDER_TOP_IN = 4.0  # over a dowel in a slab, for the top mat and its cover
BESIDE_GIRDER_IN = 3.0  # from a flange or a pad to the middle of the nearest pin
TIE_PITCH_IN = 2.0  # between the U bars at one pin
END_IN = 12.0  # from the end of a support to its first cast dowel
SLEEVE_WALL_IN = 0.25  # of the sleeve in which a guide pin slides
_FRAME_CLEAR_IN = 1.0  # from a pin or its sleeve to a steel end frame, for concrete to pass
_PASSING_BAR_IN = 1.0  # from the side of a pin to the middle of a bar that passes it
_THINNEST_PLATE_IN = 0.75  # of a sole plate, for which its welds are sized. LRFD Table 6.13.3.4-1
_PLATE_EDGE_IN = 1.0  # of a sole plate, beyond a diameter from the middle of a bolt
MIN_PITCH = 3  # diameters. LRFD 6.13.2.6.1
_CONE_REACH = 1.5  # of a breakout cone each way, over its depth. ACI 318-14 17.5.2.1
_MORE = "Use more of them, or larger ones; or fix the deck at another support."


def square_part_ft(line: AnchorageLine) -> tuple[float, float]:
    """The range of x in which a square section meets both faces of the support."""
    x = np.array(line.substructure.cap.outline_ft)[:, 0]
    return float(x[[0, 3]].max()), float(x[[1, 2]].min())


@dataclass(frozen=True, eq=False)
class Pins:
    """The dowels, pins or bolts of one line. `spec` has all but its ties stated."""

    forces: AnchorageForces
    spec: Anchorage

    @property
    def line(self) -> AnchorageLine:
        """The line of bearings, or the cast seat, that they hold."""
        return self.forces.line

    @property
    def noun(self) -> str:
        """What the names of its checks call one of them."""
        return "Dowel" if self.spec.dowel else "Bolt" if self.line.device == "anchor bolts" else "Pin"

    @cached_property
    def diameter_in(self) -> float:
        """The diameter of the bar or the rod."""
        return BARS[self.spec.dowel].diameter_in if self.spec.dowel else resolved(self.spec.rod_in)

    @property
    def hole_in(self) -> float:
        """The width of the hole or slot round each pin. A fixed box has the hole of its pad."""
        if self.line.device == "box pins" and self.line.fixed:
            return self.line.pads[0].hole_in[1]
        return self.diameter_in + 2 * self.line.job.standard.quantity("anchorage.side_gap", "in")

    @property
    def plate_edge_in(self) -> float:
        """The distance from the middle of a bolt to the edge of its sole plate."""
        return self.diameter_in + _PLATE_EDGE_IN

    @property
    def _count(self) -> int:
        return resolved(self.spec.count)

    @property
    def _spacing_in(self) -> float:
        return self.spec.spacing_in or 0.0

    @property
    def _past_frame_in(self) -> float:
        """How far toward the span a row must stand to clear a steel end frame on the bearing line; 0 with none."""
        line, half_in = self.line, self.diameter_in / 2
        if not line.soffit.frame_in:
            return 0.0
        if line.device == "guide pins":
            length, width = (size + 2 * SLEEVE_WALL_IN for size in (resolved(self.spec.slot_in), self.hole_in))
            half_in = (length * cos(line.skew) + width * abs(sin(line.skew))) / 2
        return round_up(line.soffit.frame_in + _FRAME_CLEAR_IN + half_in, 0.25)

    @cached_property
    def _rows_ft(self) -> Array:
        """The y of each row: on the bearing line or clear of its frame, in the nearest gap between top bars."""
        line, paired = self.line, self.line.device == "anchor bolts" and self._count > 2
        middle = line.row[0].y_ft + line.inward * self._past_frame_in / 12 if len(line.pads) == 1 else 0.0
        rows = middle + (np.array([-0.5, 0.5]) * self._spacing_in * cos(line.skew) / 12 if paired else np.zeros(1))
        bars = [y for y, _ in line.substructure.cap.top_bars_ft]
        if len(line.pads) > 1:  # the pier's centreline is kept clear too
            bars.append(0.0)
        if line.device == "box pins" or not bars:
            return rows
        shifts = np.array(sorted(np.arange(-BOLT_ROWS_IN, BOLT_ROWS_IN + 0.1, 0.25), key=abs)) / 12
        shifts = shifts[line.inward * shifts >= 0] if line.soffit.frame_in else shifts
        trials, (low, high) = rows + shifts[:, None], line.seat_y_ft
        clear_in = 12 * np.abs(trials[..., None] - bars).min(axis=(1, 2))
        inside = 12 * np.minimum(trials - low, high - trials).min(axis=1) >= BOLT_EDGE_IN
        return np.asarray(trials[(np.minimum(clear_in, self.diameter_in / 2 + _PASSING_BAR_IN) * inside).argmax()])

    @cached_property
    def pins(self) -> tuple[Pin, ...]:
        """The place in plan of each dowel, pin or bolt."""
        line, lean, y = self.line, tan(self.line.skew), float(self._rows_ft[0])
        along_ft = (np.arange(self._count) - (self._count - 1) / 2) * self._spacing_in / 12
        if line.device == "cast dowels":
            return tuple(Pin(sum(square_part_ft(line)) / 2 + x, y, 0) for x in along_ft.tolist())
        if line.device == "box pins":
            return tuple(Pin(seat.x_ft, seat.y_ft, index) for index, seat in enumerate(line.row))
        if line.device == "anchor bolts":
            out_ft = line.soffit.bolt_offset_in / 12 / cos(line.skew)
            return tuple(
                Pin(seat.x_ft + (row - seat.y_ft) * lean + side * out_ft, row, index)
                for index, seat in enumerate(line.row)
                for side in (-1, 1)
                for row in self._rows_ft.tolist()
            )
        girders = np.array([seat.x_ft + (y - seat.y_ft) * lean for seat in line.row])
        middles = ((girders[1:] + girders[:-1]) / 2).tolist()
        return tuple(Pin(middle + x, y, bay) for bay, middle in enumerate(middles) for x in along_ft.tolist())

    @cached_property
    def _ends_in(self) -> Array:
        """The distance from each pin to the nearer end of the support."""
        cap, (x, y, _) = self.line.substructure.cap, np.array(self.pins).T
        left, right = (cap.x_ft[end] + cap.end_slopes[end] * y for end in (0, 1))
        return 12 * np.minimum(x - left, right - x)

    @cached_property
    def acting(self) -> int:
        """The number that share the force. Those at one end do not, if they could break out through it."""
        near = int((self._ends_in < _CONE_REACH * resolved(self.spec.embedment_in)).sum())
        return max(len(self.pins) - (near + 1) // 2, 1)

    def _edge_in(self, faces_ft: tuple[float, float]) -> float:
        """The least distance from any of them to either of two faces."""
        return 12 * min(min(pin.y_ft - faces_ft[0], faces_ft[1] - pin.y_ft) for pin in self.pins)

    @property
    def _upper_edge_in(self) -> float:
        soffit = self.line.soffit
        return soffit.end_in * cos(self.line.skew) if soffit.is_solid_end else self._edge_in(soffit.faces_ft)

    @property
    def upper_bars(self) -> BarRules:
        """The cover and development lengths of bars in the concrete over the seat."""
        return superstructure_bars(self.line.job, self.line.soffit.fc_ksi)

    def steel_checks(self) -> Iterator[Check]:
        """All the checks but those of breakout of the concrete."""
        yield from self._shear_friction_checks() if self.line.device == "cast dowels" else self._strength_checks()
        yield from self._fit_checks()

    def _shear_friction_checks(self) -> Iterator[Check]:
        """The check of shear friction between a deck and the support that it is cast on."""
        line, size, cap = self.line, resolved(self.spec.dowel), self.line.substructure.cap
        cover_in = self._edge_in(cap.y_ft) - self.diameter_in / 2
        below, above = (
            superstructure_bars(line.job, fc).development_in(size, cover_in=cover_in, spacing_in=self._spacing_in)
            for fc in (line.context.basis.fc_ksi, line.soffit.fc_ksi)
        )
        developed = min(1.0, resolved(self.spec.embedment_in) / below, resolved(self.spec.projection_in) / above)
        area, pc, fy = len(self.pins) * BARS[size].area_in2, self.forces.clamping_kip, line.job.fy_ksi
        nominal = anchors.shear_friction_kip(
            mu=anchors.SMOOTH_JOINT,
            avf_in2=developed * area,
            fy_ksi=fy,
            pc_kip=pc,
            acv_in2=144 * cap.width_ft * cap.length_ft,
            fc_ksi=min(line.context.basis.fc_ksi, line.soffit.fc_ksi),
        )
        working = f"{anchors.SMOOTH_JOINT:g} × ({developed:.2f} × {area:.2f} × {fy:g} + {pc:.1f})"
        texts = ("μ ((l/ld) Avf fy + Pc)", working, _MORE)
        clause = cite("5.7.4.3", line.job.edition)
        yield resistance_check(
            line, "Shear friction on the seat", clause, self.forces.resultant(PHI_SHEAR), 1, nominal, texts
        )

    def _strength_checks(self) -> Iterator[Check]:
        """The checks of the strength of one pin. One cast in at both ends has two hinges; one in a hole has one."""
        line, standard, d = self.line, self.line.job.standard, self.diameter_in
        fy = line.job.fy_ksi if self.spec.dowel else standard.quantity("anchorage.rod_fy", "ksi")
        bolted, plate_in = line.device == "anchor bolts", line.soffit.plate_in[1]
        gap_in = line.gap_in
        if bolted:  # a bolt bears at the middle of its sole plate
            gap_in += plate_in / 2 - (line.pads[0].spec.sole_plate_in or 0.0)
        strengths = (line.context.basis.fc_ksi,) if bolted else (line.context.basis.fc_ksi, line.soffit.fc_ksi)
        fb = tuple(standard.number("anchorage.dowel_bearing") * fc for fc in strengths)
        hinges = 2 if line.fixed and not bolted else 1
        nominal = anchors.pin_bending_kip(d_in=d, fy_ksi=fy, gap_in=gap_in, hinges=hinges, fb_ksi=fb)
        bearing = " + ".join(f"V²/(2 × {stress:.1f} × {d:g})" for stress in fb)
        texts = (
            "V, where V e + Σ V²/(2 fb d) = hinges × fy d³/6",
            f"{nominal:.2f}, where {gap_in:.2f} V + {bearing} = {hinges} × {fy:g} × {d:g}³/6",
            _MORE,
        )
        demand = self.forces.resultant(PHI_SHEAR)
        yield resistance_check(
            line, f"{self.noun} bending and bearing", "LRFD 14.8.3.1", demand, self.acting, nominal, texts
        )
        if not self.spec.dowel:
            fu, demand = standard.quantity("anchorage.rod_fu", "ksi"), self.forces.resultant(anchors.PHI_BOLT_SHEAR)
            texts = ("0.8 × 0.48 Ab Fub", f"0.8 × 0.48 × π × {d:g}²/4 × {fu:g}", _MORE)
            nominal = anchors.bolt_shear_kip(d_in=d, fu_ksi=fu)
            yield resistance_check(line, f"{self.noun} shear", "LRFD 6.13.2.12", demand, self.acting, nominal, texts)
        if bolted:
            fu, clear = standard.quantity("anchorage.plate_fu", "ksi"), self.plate_edge_in - self.hole_in / 2
            nominal = anchors.hole_bearing_kip(d_in=d, clear_in=clear, t_in=plate_in, fu_ksi=fu)
            texts = (
                "min(Lc, 2d) t Fu",
                f"min({clear:g}, 2 × {d:g}) × {plate_in:g} × {fu:g}",
                f"Thicken the sole plate. {_MORE}",
            )
            demand = self.forces.resultant(anchors.PHI_HOLE)
            yield resistance_check(
                line, "Sole plate at its bolts", "LRFD 6.13.2.9", demand, self.acting, nominal, texts
            )

    def _fit_checks(self) -> Iterator[Check]:
        """The checks of lengths, spacings and edge distances."""
        line, spec, d, device = self.line, self.spec, self.diameter_in, self.line.device
        embedment, row_in = resolved(spec.embedment_in), (self._count - 1) * self._spacing_in
        deepest = 12 * (line.substructure.cap.depth_ft - line.substructure.cap.end_rise_ft) - line.bars.cover_in
        edge_in = min(self._edge_in(line.seat_y_ft), float(self._ends_in.min()))
        shortest = min(embedment, spec.projection_in or inf)
        rules = [
            ("length in the concrete", MIN_EMBEDMENT * d, shortest, "6 d ≤ l", "Lengthen it, or use thinner ones."),
            ("within the support", embedment, deepest, "l ≤ depth - cover", "Shorten it, or deepen the support."),
            ("edge distance", BOLT_EDGE_IN, edge_in, "5 in ≤ distance to a face", "Widen or lengthen the support."),
        ]
        if spec.projection_in:
            available_in = 12 * line.context.reactions.depth_ft - line.gap_in - UNDER_TOP_IN
            rules.append(
                ("within the deck", spec.projection_in, available_in, "l ≤ depth - 4 in", "Shorten its projection.")
            )
        if self._spacing_in and self._count > 1:
            travel_in = max((spec.slot_in or 0.0) - self.hole_in, 0.0) if device == "anchor bolts" else 0.0
            minimum = MIN_PITCH * d + travel_in
            rules.append(("spacing", minimum, self._spacing_in, "3 d + any travel ≤ s", "Space them further apart."))
        if device in ("dowels", "guide pins"):
            available_in = line.clear_in - 2 * BESIDE_GIRDER_IN
            rules.append(
                ("row in its bay", row_in, available_in, "(n - 1) s ≤ clear bay", "Use fewer, or set them closer.")
            )
        if device == "anchor bolts":
            thickness, remedy = line.soffit.plate_in[1], "Thicken the sole plate."
            rules.append(("plate", _THINNEST_PLATE_IN, thickness, "3/4 in ≤ thickness of the sole plate", remedy))
        if device == "box pins":
            hole = line.pads[0].hole_in[1]
            snug = d + 2 * line.job.standard.quantity("anchorage.side_gap", "in")
            rules.append(("in its hole", snug, hole, "d + play ≤ hole", "Use a smaller pin."))
        if not line.fixed:
            slot = resolved(spec.slot_in)
            needed = slot_in(self.hole_in, line.movement_in)
            rules.append(("slot", needed, slot, "width + 2 Δs ≤ slot", "Lengthen the slot."))
            if device != "anchor bolts":
                reach = (slot * cos(line.skew) + self.hole_in * abs(sin(line.skew))) / 2 + self.upper_bars.cover_in
                remedy = "Shorten the length of deck between joints, or move the bearing from the girder's end."
                rules.append(("slot cover", reach, self._upper_edge_in, "half the slot + cover ≤ edge", remedy))
        for name, minimum, maximum, formula, remedy in rules:
            yield limit(line.member, f"{self.noun} {name}", "LRFD 14.8.3.1", minimum, maximum, "in", formula, remedy)

    @property
    def sides(self) -> tuple[Side, ...]:
        """The sides of the seat on which a pin could break out of the concrete."""
        device = self.line.device
        return () if device == "cast dowels" else ("seat",) if device == "anchor bolts" else ("seat", "upper")

    def _face_width_in(self, edge_in: float) -> float:
        """The length of the breakout cones along the face, for each pin."""
        x = np.unique([round(12 * pin.x_ft, 3) for pin in self.pins if pin.group == 0])
        single_in = 2 * _CONE_REACH * edge_in
        cone_in = float(np.minimum(np.diff(x), single_in).sum()) + single_in
        return min(cone_in, float(self.line.bays_in.min())) / self._count

    def _edges_in(self, side: Side) -> dict[int, float]:
        """The distance to each face that could break out, by the sign of y that the support is pushed to."""
        line, y = self.line, [pin.y_ft for pin in self.pins]
        if side == "upper" and line.device == "box pins":
            return {line.inward: self._upper_edge_in}
        (low, high), direction = (line.soffit.faces_ft, -1) if side == "upper" else (line.substructure.cap.y_ft, 1)
        return {direction: 12 * (high - max(y)), -direction: 12 * (min(y) - low)}

    def breakout_checks(self, side: Side, ties: Counted | Literal["none"]) -> Iterator[Check]:
        """The checks of breakout toward the worse face: by the concrete alone, or wholly by U bars."""
        edges = self._edges_in(side)
        yield max((self._breakout(side, ties, *face) for face in edges.items()), key=lambda check: check.ratio)
        if ties != "none":
            in_a_row = self.line.device in ("dowels", "guide pins") and self._count > 1
            band = self.diameter_in + ties.count * len(self._rows_ft) * TIE_PITCH_IN
            available_in, formula = (
                min(*edges.values(), self._spacing_in if in_a_row else inf),
                "band of U bars ≤ min(ca1, s)",
            )
            title, remedy = f"Room for the {side} ties", "Use fewer and larger ties."
            yield limit(self.line.member, title, "ACI 318-14 17.5.2.9", band, available_in, "in", formula, remedy)

    def _breakout(self, side: Side, ties: Counted | Literal["none"], direction: int, edge: float) -> Check:
        line, upper, in_box = self.line, side == "upper", side == "upper" and self.line.device == "box pins"
        bars = self.upper_bars if upper else line.bars
        name = f"{self.noun} breakout from the {'box' if in_box else 'concrete above' if upper else 'seat'}"
        code = "" if line.job.edition == 2012 else "LRFD 5.13, "
        demand = self.forces.toward_face(anchors.PHI_BREAKOUT, direction)
        remedy = "Increase end_to_bearing." if in_box else f"Give more {side}_ties, or more pins."
        if ties == "none":
            width, psi = self._face_width_in(edge), anchors.UNCRACKED if in_box else anchors.EDGE_BARS
            depth = 12 * line.context.reactions.depth_ft - line.gap_in if upper else 12 * line.substructure.cap.depth_ft
            cracked = anchors.breakout_kip(
                d_in=self.diameter_in,
                embedment_in=resolved(self.spec.projection_in if upper else self.spec.embedment_in),
                edge_in=edge,
                width_in=width,
                depth_in=depth,
                fc_ksi=bars.fc_ksi,
            )
            working = f"{psi:g} × {cracked:.1f}, with ca1 = {edge:.1f} in and {width:.1f} in of the face each"
            texts = ("ψc (AVc/AVco) ψh Vb", working, remedy)
            return resistance_check(line, name, f"{code}ACI 318-14 17.5.2", demand, self.acting, psi * cracked, texts)
        developed = min(1.0, max(edge - bars.cover_in, 0.0) / bars.hook_development_in(ties.size))
        area = ties.count * BARS[ties.size].area_in2
        texts = ("(l/ldh) As fy", f"{developed:.2f} × {area:.2f} × {bars.fy_ksi:g}", remedy)
        nominal = developed * area * bars.fy_ksi
        return resistance_check(line, name, f"{code}ACI 318-14 17.5.2.9", demand, self.acting, nominal, texts)
