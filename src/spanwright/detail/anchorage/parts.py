"""One anchorage while it is detailed, and the shapes that its parts share."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from spanwright.calc.anchorage.result import Hold
from spanwright.calc.results import Seat
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.solid import Solid, circle, prism
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.structure import Assembly

_SIDES = 12  # of a rod or a hole


def anchorage_key(hold: Hold) -> str:
    """How the key of each of its elements begins."""
    span, end = hold.line.places[0]
    return f"span-{span}/anchorage-{end}"


@dataclass(frozen=True, eq=False)
class Parts:
    hold: Hold
    site: SupportDetailer
    into: Assembly

    @property
    def cap(self) -> Element:
        return next(e for e in self.into.elements if e.part == self.site.part and e.kind in (Kind.CAP, Kind.ABUTMENT))

    def upright(self, x_ft: float, y_ft: float) -> Frame:
        """At a place on the support, with x up-station along the road and z the elevation."""
        frame = self.site.frame
        return Frame.level(frame.at(x_ft, y_ft), np.array([*self.hold.line.context.skew_sin_cos, 0.0]) @ frame.axes)

    def pad_on(self, seat: Seat) -> Element:
        key = f"span-{seat.span + 1}/girder-{seat.girder + 1}/bearing-{('start', 'end')[self.site.index - seat.span]}"
        return next(element for element in self.into.elements if element.key == key)

    def swap(self, old: Element, new: Element) -> None:
        self.into.elements[self.into.elements.index(old)] = new

    def steel(self, name: str, kind: Kind, solid: Solid, frame: Frame, **properties: Any) -> None:
        """Adds a plate, a sleeve or a group of rods. Like a bar, it is not cut out of the concrete that holds it."""
        line, rod = self.hold.line, kind is Kind.ANCHOR and "stud" not in name
        fy_ksi = self.site.standard.quantity("anchorage.rod_fy" if rod else "anchorage.plate_fy", "ksi")
        element = Element(
            key=f"{anchorage_key(self.hold)}/{name.replace(',', '').replace(' ', '-')}",
            name=f"{line.member}: {name}",
            kind=kind,
            part=SUPERSTRUCTURE,
            solid=solid,
            material=Material(Substance.STEEL, fy_ksi),
            frame=frame,
            work="bearing-steel",
            member=line.member,
            support=line.support,
            legacy=properties,
        )
        self.into.elements.append(element)


def rod(frame: Frame, diameter_in: float, z0: float, z1: float, sides: int = _SIDES) -> Solid:
    return prism(frame, circle(diameter_in / 12, sides), z0, z1)


def slot_outline(length_in: float, width_in: float) -> Array:
    """A hole with round ends, about the origin and long in x."""
    half, ring = max(length_in - width_in, 0.0) / 24, circle(width_in / 12, _SIDES)
    return hull(np.vstack([ring - (half, 0.0), ring + np.array([half, 0.0])]))


def hull(points: Array) -> Array:
    return np.asarray(shapely.get_coordinates(shapely.MultiPoint(points).convex_hull)[:-1])


def rectangle(length_in: float, width_in: float) -> Array:
    """About the origin, in feet."""
    return np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (length_in, width_in) / 24
