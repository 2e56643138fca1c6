"""The plates of a bearing: the sole plate that is bolted down, and those that secure a pad against slip."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from spanwright.calc.results import Seat
from spanwright.design.fields import resolved
from spanwright.detail.anchorage.detailer import AnchorageDetailer
from spanwright.detail.anchorage.outlines import rectangle, rod, slot_outline
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.solid import Solid, loft, prism, union
from spanwright.model.bearing_plates import BearingPlateFacts, PlateRole, PlateStudFacts, SolePlateFacts
from spanwright.model.bearings import BearingFacts
from spanwright.model.elements import Element, Kind
from spanwright.units.rounding import round_up

_LIP_IN = 0.5  # of each plate past the one that is welded to it, on each side. Usual practice
_STUD_INSET_IN = 1.5  # from the end of an embedded plate. Usual practice
_STRAND_PITCH_IN = 2.0  # of the usual grid of strands
_PLATE_STEP_IN = 0.5  # to which the sides of a sole plate are rounded up. Drafting choice
_THINNEST_FT = 0.01  # of a bevelled plate, so that its solid stays whole
_OVER_PAD_FT = 0.25  # a sole plate whose middle is this near in plan to that of a pad stands on it
_HOLE_HEIGHT_FT = 3.0  # above the seat, of the solid that cuts a bolt hole


@dataclass(frozen=True, eq=False)
class _Plane:
    """A plane that slopes along a girder, in a frame whose x runs along that girder."""

    frame: Frame
    grade: float
    middle_ft: float  # its elevation at the frame's origin

    @classmethod
    def on_top_of(cls, element: Element, frame: Frame) -> Self:
        """The plane of the top of an element that is level underneath."""
        x, _, z = frame.local(element.solid.vertices).T
        on_top = z > z.min() + 1e-4
        return cls(frame, *np.polyfit(x[on_top], z[on_top], 1).tolist())

    def ring(self, outline: Array, rise_ft: float = 0.0, lowest_ft: float = -np.inf) -> Array:
        """The world points of an outline, on this plane or `rise_ft` above it."""
        x, y = outline.T
        return self.frame.at(x, y, np.maximum(self.middle_ft + self.grade * x + rise_ft, lowest_ft))

    def bevelled(self, outline: Array, bottom_ft: float) -> Solid:
        """A plate that is level underneath, and reaches up to this plane."""
        underside = self.frame.at(outline[:, 0], outline[:, 1], bottom_ft)
        return loft([underside, self.ring(outline, lowest_ft=bottom_ft + _THINNEST_FT)])


@dataclass(frozen=True, eq=False)
class _Bearing:
    """One pad, to which plates are added."""

    detailer: AnchorageDetailer
    seat: Seat
    pad: Element
    holes: list[Solid]  # for a pin that passes through the pad and its plates

    def _name(self, noun: str) -> str:
        return f"{noun}, span {self.seat.span + 1} girder {self.seat.girder + 1}"

    def add_plate(
        self, role: PlateRole, solid: Solid, length_in: float, width_in: float, thickness_in: float
    ) -> Element:
        """Adds a plate, less any hole for a pin."""
        facts = BearingPlateFacts(
            role=role, length_in=length_in, width_in=width_in, thickness_in=thickness_in, span=self.seat.span
        )
        name, drilled = self._name(role), solid - union(self.holes)
        return self.detailer.add_steel(
            name, Kind.BEARING_PLATE, drilled, self.pad.frame, facts, girder=self.seat.girder
        )

    def add_embedded_plate(self, role: PlateRole, face: _Plane, width_in: float) -> None:
        """Adds a plate as long as the pad, with four studs: down into the seat, or up into the soffit."""
        standard, frame, length_in = self.detailer.below.standard, self.pad.frame, BearingFacts.of(self.pad).length_in
        thickness_in = standard.quantity("anchorage.embedded_plate", "in")
        stud_in, stud_length_in = (
            standard.quantity("anchorage.stud", "in"),
            standard.quantity("anchorage.stud_length", "in"),
        )
        inward, outline = -1 if role is PlateRole.SEAT else 1, rectangle(length_in, width_in)
        solid = loft([face.ring(outline), face.ring(outline, inward * thickness_in / 12)])
        plate = self.add_plate(role, solid, length_in, width_in, thickness_in)

        along_in, across_in = max(length_in - 2 * _STUD_INSET_IN, 2 * stud_in), 2 * self._stud_offset_in(width_in)
        bases = frame.local(face.ring(rectangle(along_in, across_in), inward * thickness_in / 12)).tolist()
        studs = union(
            rod(frame.moved(x, y), stud_in, *sorted((z, z + inward * stud_length_in / 12))) for x, y, z in bases
        )
        facts = PlateStudFacts(
            role=f"{role} studs",
            count=len(bases),
            diameter_in=stud_in,
            length_in=stud_length_in,
            along_in=along_in,
            across_in=across_in,
            plate=role,
        )
        name = self._name(facts.role)
        self.detailer.add_steel(
            name, Kind.ANCHOR, studs, frame, facts, girder=self.seat.girder, host=plate.key, count=facts.count
        )

    def _stud_offset_in(self, width_in: float) -> float:
        """The distance from the girder's centreline to a stud: about a quarter of the width, between any strands.

        Girders of one section have one grid of strands, so the first of them sets the studs of all.
        """
        all_girders = self.detailer.find(Kind.GIRDER)
        sections = {girder.variant for girder in all_girders if girder.span == self.seat.span}
        girders = {girder.key: girder for girder in all_girders if girder.variant in sections}
        pretensioned = (s for s in self.detailer.into.strands if not s.post_tensioned and s.host in girders)
        strands = next(pretensioned, None)
        strand_in = 12 * abs(float(girders[strands.host].frame.local(strands.paths[0, 0])[1])) if strands else 0.0
        gap_in = (strand_in + _STRAND_PITCH_IN / 2) % _STRAND_PITCH_IN
        return round(gap_in + _STRAND_PITCH_IN * round((width_in / 4 - gap_in) / _STRAND_PITCH_IN), 2)

    def girder_sole_plate(self) -> Element | None:
        """The sole plate of a steel girder that stands on the pad; None under any other girder."""
        for plate in self.detailer.find(Kind.SOLE_PLATE):
            if np.hypot(*self.pad.frame.local(plate.solid.vertices.mean(axis=0))[:2]) < _OVER_PAD_FT:
                return plate
        return None

    def bolted_plate(self, top: _Plane, corners: Array, bottom_ft: float) -> tuple[Solid, float, float]:
        """A drilled sole plate that covers these corners and its bolts, with its length and its width in inches.

        Its long sides are parallel to the support.
        """
        anchorage, line, seat_ft = self.detailer.anchorage, self.detailer.line, self.seat.elevation_ft
        girder, slope, slot_in = line.row.index(self.seat), np.tan(line.skew), anchorage.spec.slot_in or 0.0
        bolts = [self.detailer.road_frame(pin.x_ft, pin.y_ft) for pin in anchorage.pins if pin.group == girder]
        travel_in = max(slot_in - anchorage.hole_in, 0.0)
        round_bolt = rectangle(2 * anchorage.plate_edge_in + travel_in, 2 * anchorage.plate_edge_in)
        x, y = np.vstack([corners, *(self.pad.frame.local(bolt.origin)[:2] + round_bolt for bolt in bolts)]).T

        def side_in(reach_ft: Array) -> float:
            return round_up(24 * float(np.abs(reach_ft).max()) - 1e-3, _PLATE_STEP_IN)

        x, y = rectangle(side_in(x + slope * y), side_in(y)).T
        outline, hole = np.column_stack([x - slope * y, y]), slot_outline(slot_in, anchorage.hole_in)
        holes = union(prism(bolt, hole, seat_ft, seat_ft + _HOLE_HEIGHT_FT) for bolt in bolts)
        length_in, width_in = 12 * float(outline[1, 0] - outline[0, 0]), 12 * float(np.ptp(outline[:, 1]))
        return top.bevelled(outline, bottom_ft) - holes, length_in, width_in


def add_plates(detailer: AnchorageDetailer, seat: Seat) -> None:
    """Adds the plates of one bearing. Its pad, modelled from seat to soffit, gives up their space and any hole's."""
    line, result = detailer.line, resolved(resolved(seat.soffit).pad)
    place = (line.support, seat.span, seat.girder)
    pad = next(pad for pad in detailer.find(Kind.BEARING) if (pad.support, pad.span, pad.girder) == place)
    spec, frame, facts = result.spec, pad.frame, BearingFacts.of(pad)
    length_in, width_in, load_plate_ft = facts.length_in, facts.width_in, (spec.load_plate_in or 0.0) / 12
    bottom_ft = seat.elevation_ft + load_plate_ft  # of the elastomer
    top_ft = bottom_ft + spec.pad_height_in / 12
    is_plated, holes = bool(load_plate_ft or spec.sole_plate_in), []
    if result.hole_in[0]:
        at_pin = detailer.road_frame(seat.x_ft, seat.y_ft)
        holes.append(prism(at_pin, slot_outline(*result.hole_in), seat.elevation_ft - 1, top_ft + 1))
        facts = replace(facts, hole_length_in=result.hole_in[0], hole_width_in=result.hole_in[1])
    if is_plated or holes:
        solid = prism(frame, rectangle(length_in, width_in), bottom_ft, top_ft) if is_plated else pad.solid
        detailer.swap(pad, replace(pad, solid=solid - union(holes), facts=facts))

    bearing = _Bearing(detailer, seat, pad, holes)
    if load_plate_ft:
        _add_load_plates(bearing, load_plate_ft, top_ft)
    if spec.sole_plate_in:
        soffit, under_girder = _Plane.on_top_of(pad, frame), rectangle(length_in, line.soffit.width_in + 4 * _LIP_IN)
        plate = bearing.bolted_plate(soffit, under_girder, top_ft + load_plate_ft)
        bearing.add_plate(PlateRole.SOLE, *plate, spec.sole_plate_in)
        bearing.add_embedded_plate(PlateRole.SOFFIT, soffit, line.soffit.width_in)
    elif line.device == "anchor bolts" and (sole_plate := bearing.girder_sole_plate()):
        _enlarge_for_bolts(bearing, sole_plate)


def _add_load_plates(bearing: _Bearing, thickness_ft: float, pad_top_ft: float) -> None:
    """Adds the plates bonded under and over a secured pad, and the embedded plates that they are welded to."""
    frame, pad, seat_ft = bearing.pad.frame, BearingFacts.of(bearing.pad), bearing.seat.elevation_ft
    soffit, has_sole_plate = _Plane.on_top_of(bearing.pad, frame), bool(pad.spec.sole_plate_in)
    sizes_in = (pad.length_in, pad.width_in + 2 * _LIP_IN, 12 * thickness_ft)
    outline, embedded_width_in = rectangle(*sizes_in[:2]), pad.width_in + 4 * _LIP_IN
    bearing.add_plate(PlateRole.LOWER_LOAD, prism(frame, outline, seat_ft, seat_ft + thickness_ft), *sizes_in)
    if has_sole_plate:
        upper = prism(frame, outline, pad_top_ft, pad_top_ft + thickness_ft)
    else:
        upper = soffit.bevelled(outline, pad_top_ft)
    bearing.add_plate(PlateRole.UPPER_LOAD, upper, *sizes_in)
    bearing.add_embedded_plate(PlateRole.SEAT, _Plane(frame, 0.0, seat_ft), embedded_width_in)
    if not has_sole_plate and not bearing.girder_sole_plate():
        bearing.add_embedded_plate(PlateRole.SOFFIT, soffit, embedded_width_in)


def _enlarge_for_bolts(bearing: _Bearing, plate: Element) -> None:
    """Replaces a steel girder's sole plate with one that reaches past its anchor bolts and is drilled for them."""
    frame = bearing.pad.frame
    corners = frame.local(plate.solid.vertices)
    top, bottom_ft = _Plane.on_top_of(plate, frame), float(corners[:, 2].min())
    solid, length_in, width_in = bearing.bolted_plate(top, corners[:, :2], bottom_ft)
    facts = replace(SolePlateFacts.of(plate), width_in=width_in, length_in=length_in, role=PlateRole.SOLE)
    bearing.detailer.swap(plate, replace(plate, solid=solid, length_ft=length_in / 12, facts=facts))
