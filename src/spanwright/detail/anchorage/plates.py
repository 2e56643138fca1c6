"""The plates of a bearing: the sole plate that is bolted down, and those that secure a pad against slip."""

from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.results import Seat
from spanwright.design.fields import resolved
from spanwright.detail.anchorage.parts import Parts, rectangle, rod, slot_outline
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.solid import Solid, loft, prism, union
from spanwright.model.bearings import BearingFacts
from spanwright.model.elements import Element, Kind
from spanwright.units.rounding import round_up

_LIP_IN = 0.5  # of each plate past the one that is welded to it, on each side
_STUD_INSET_IN = 1.5  # from the end of an embedded plate
_STRAND_PITCH_IN = 2.0
_THINNEST_FT = 0.01


@dataclass(frozen=True, eq=False)
class _Soffit:
    """The sloping plane of the top of a solid, in a frame whose x runs along the girder."""

    frame: Frame
    grade: float
    middle_ft: float

    @classmethod
    def over(cls, element: Element, frame: Frame) -> "_Soffit":
        x, _, z = frame.local(element.solid.vertices).T
        top = z > z.min() + 1e-4
        return cls(frame, *np.polyfit(x[top], z[top], 1).tolist())

    def ring(self, outline: Array, rise_ft: float = 0.0, lowest_ft: float = -np.inf) -> Array:
        x, y = outline.T
        return self.frame.at(x, y, np.maximum(self.middle_ft + self.grade * x + rise_ft, lowest_ft))

    def bevelled(self, outline: Array, bottom_ft: float) -> Solid:
        """A plate that is level underneath, and reaches up to this plane."""
        return loft(
            [
                self.frame.at(outline[:, 0], outline[:, 1], bottom_ft),
                self.ring(outline, lowest_ft=bottom_ft + _THINNEST_FT),
            ]
        )


def add_plates(parts: Parts, seat: Seat) -> None:
    """The pad was modelled from the seat to the soffit. It now gives up the room of its plates and of any hole."""
    line, pad, result = parts.hold.line, parts.pad_on(seat), resolved(resolved(seat.soffit).pad)
    spec, frame, name = result.spec, pad.frame, f"span {seat.span + 1} girder {seat.girder + 1}"
    length, width, load_ft = resolved(spec.length_in), resolved(spec.width_in), (spec.load_plate_in or 0.0) / 12
    soffit, solid = _Soffit.over(pad, frame), pad.solid
    bottom = seat.elevation_ft + load_ft
    top = bottom + spec.pad_height_in / 12
    if load_ft or spec.sole_plate_in:
        solid = prism(frame, rectangle(length, width), bottom, top)
    holes: list[Solid] = []
    if result.hole_in[0]:
        hole = slot_outline(*result.hole_in)
        holes.append(prism(parts.upright(seat.x_ft, seat.y_ft), hole, seat.elevation_ft - 1, top + 1))
    if solid is not pad.solid or holes:
        facts = BearingFacts.of(pad)
        if holes:
            facts = replace(facts, hole_length_in=result.hole_in[0], hole_width_in=result.hole_in[1])
        parts.swap(pad, replace(pad, solid=solid - union(holes), facts=facts))

    def plate(role: str, body: Solid, *sizes_in: float) -> None:
        sizes = dict(zip(("length_in", "width_in", "thickness_in"), sizes_in, strict=True))
        parts.steel(f"{role}, {name}", Kind.BEARING_PLATE, body - union(holes), frame, role=role, **sizes)

    def embedded(role: str, plane: _Soffit, way: int, width_in: float) -> None:
        standard = parts.site.standard
        thick, stud, long = (
            standard.quantity(f"anchorage.{k}", "in") for k in ("embedded_plate", "stud", "stud_length")
        )
        outline = rectangle(length, width_in)
        plate(role, loft([plane.ring(outline), plane.ring(outline, way * thick / 12)]), length, width_in, thick)
        along, across = max(length - 2 * _STUD_INSET_IN, 2 * stud), 2 * _stud_offset_in(parts, width_in)
        feet = frame.local(plane.ring(rectangle(along, across), way * thick / 12)).tolist()
        studs = union(rod(frame.moved(x, y), stud, *sorted((z, z + way * long / 12))) for x, y, z in feet)
        sizes = {"diameter_in": stud, "length_in": long, "along_in": along, "across_in": across}
        parts.steel(f"{role} studs, {name}", Kind.ANCHOR, studs, frame, role=f"{role} studs", count=len(feet), **sizes)

    if load_ft:
        sizes, wider = (length, width + 2 * _LIP_IN), width + 4 * _LIP_IN
        outline = rectangle(*sizes)
        plate("lower load plate", prism(frame, outline, seat.elevation_ft, bottom), *sizes, 12 * load_ft)
        upper = prism(frame, outline, top, top + load_ft) if spec.sole_plate_in else soffit.bevelled(outline, top)
        plate("upper load plate", upper, *sizes, 12 * load_ft)
        embedded("seat plate", _Soffit(frame, 0.0, seat.elevation_ft), -1, wider)
        if not spec.sole_plate_in and not _sole_plate(parts, pad):
            embedded("soffit plate", soffit, 1, wider)
    if spec.sole_plate_in:
        outline = _with_ears(parts, seat, frame, rectangle(length, line.soffit.width_in + 4 * _LIP_IN))
        body = soffit.bevelled(outline, top + load_ft) - _bolt_holes(parts, seat)
        plate("sole plate", body, *_sizes_in(outline), spec.sole_plate_in)
        embedded("soffit plate", soffit, 1, line.soffit.width_in)
    elif line.device == "anchor bolts" and (sole := _sole_plate(parts, pad)):
        corners = frame.local(sole.solid.vertices)
        outline = _with_ears(parts, seat, frame, corners[:, :2])
        body = _Soffit.over(sole, frame).bevelled(outline, float(corners[:, 2].min())) - _bolt_holes(parts, seat)
        long, wide = _sizes_in(outline)
        properties = {**sole.properties, "width_in": wide, "length_in": long, "role": "sole plate"}
        parts.swap(sole, replace(sole, solid=body, length_ft=long / 12, legacy=properties))


def _stud_offset_in(parts: Parts, width_in: float) -> float:
    """About a quarter of the width, and midway between the columns of any strands."""
    girders = [strands for strands in parts.into.strands if not strands.post_tensioned]
    host = next((element for element in parts.into.elements if girders and element.key == girders[0].host), None)
    column = 12 * abs(float(host.frame.local(girders[0].paths[0, 0])[1])) if host else 0.0
    lane = (column + _STRAND_PITCH_IN / 2) % _STRAND_PITCH_IN
    return round(lane + _STRAND_PITCH_IN * round((width_in / 4 - lane) / _STRAND_PITCH_IN), 2)


def _sole_plate(parts: Parts, pad: Element) -> Element | None:
    """That of the steel girder over a pad."""
    plates = (element for element in parts.into.elements if element.kind is Kind.SOLE_PLATE)
    return next((e for e in plates if np.hypot(*pad.frame.local(e.solid.vertices.mean(axis=0))[:2]) < 0.25), None)


def _bolts(parts: Parts, seat: Seat) -> list[Frame]:
    group = parts.hold.line.row.index(seat)
    return [parts.upright(pin.x_ft, pin.y_ft) for pin in parts.hold.pins if pin.group == group]


def _with_ears(parts: Parts, seat: Seat, frame: Frame, corners: Array) -> Array:
    """The outline of a plate that covers these corners and its bolts, with its long sides parallel to the support."""
    hold, lean = parts.hold, np.tan(parts.hold.line.skew)
    travel_in = max((hold.spec.slot_in or 0.0) - hold.hole_in, 0.0)
    ear = rectangle(2 * hold.plate_edge_in + travel_in, 2 * hold.plate_edge_in)
    x, y = np.vstack([corners, *(frame.local(bolt.origin)[:2] + ear for bolt in _bolts(parts, seat))]).T
    length_in, width_in = (round_up(24 * float(np.abs(reach).max()) - 1e-3, 0.5) for reach in (x + lean * y, y))
    x, y = rectangle(length_in, width_in).T
    return np.column_stack([x - lean * y, y])


def _sizes_in(outline: Array) -> tuple[float, float]:
    """The length of its ends, and its width between them."""
    return 12 * float(outline[1, 0] - outline[0, 0]), 12 * float(np.ptp(outline[:, 1]))


def _bolt_holes(parts: Parts, seat: Seat) -> Solid:
    outline = slot_outline(parts.hold.spec.slot_in or 0.0, parts.hold.hole_in)
    return union(prism(bolt, outline, seat.elevation_ft, seat.elevation_ft + 3) for bolt in _bolts(parts, seat))
