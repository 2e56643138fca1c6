"""One anchorage while it is detailed: the adding of its elements, and the recording of its facts."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from spanwright.calc.anchorage.line import AnchorageLine
from spanwright.calc.anchorage.result import DesignedAnchorage
from spanwright.detail.supports.detailer import SupportDetailer, without_loads
from spanwright.geometry.frame import Frame
from spanwright.geometry.solid import Solid
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.facts import Facts
from spanwright.model.structure import Assembly
from spanwright.model.supports.anchorage import AnchorageFacts, RodFacts
from spanwright.model.supports.bar_roles import AnchorageBarFacts
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import CapFacts

_ON_BEARING_LINE_FT = 0.6  # a sole plate whose middle is this near to a line of seats stands on it


@dataclass(frozen=True, eq=False)
class AnchorageDetailer:
    """Adds the elements of one anchorage to an assembly. Places are in its support's frame."""

    anchorage: DesignedAnchorage
    below: SupportDetailer
    _added_keys: list[str] = field(default_factory=list)

    @property
    def line(self) -> AnchorageLine:
        return self.anchorage.line

    @property
    def into(self) -> Assembly:
        return self.below.into

    @property
    def support(self) -> SupportFacts:
        return self.below.recorded

    @cached_property
    def cap(self) -> Element:
        """The element that carries the seats."""
        elements = (element for element in self.into.elements if element.part == self.below.part)
        return next(element for element in elements if isinstance(element.facts, CapFacts))

    @property
    def bar_facts(self) -> AnchorageBarFacts:
        """The facts that mark a set of bars as this anchorage's."""
        return AnchorageBarFacts(support=self.line.support, span=self.line.places[0][0] - 1)

    @property
    def girder_plate_in(self) -> float:
        """The thickness of a sole plate that comes with a steel girder, and so stands above the gap; or else 0."""
        line = self.line
        return line.soffit.plate_in[1] - (line.pads[0].spec.sole_plate_in or 0.0) if line.pads else 0.0

    @property
    def in_bays(self) -> bool:
        """Whether the pins go into a slab or a diaphragm between the girders."""
        return self.line.soffit.form == "concrete"

    @cached_property
    def _along_road(self) -> np.ndarray:
        return np.array([*self.line.context.skew_sin_cos, 0.0]) @ self.support.frame.axes

    def road_frame(self, x_ft: float, y_ft: float) -> Frame:
        """The frame at a place on the support whose x runs up-station along the road, and whose z is the elevation."""
        return Frame.level(self.support.frame.at(x_ft, y_ft), self._along_road)

    def find(self, kind: Kind) -> list[Element]:
        """The elements of one kind that the assembly holds so far."""
        return [element for element in self.into.elements if element.kind is kind]

    def swap(self, old: Element, new: Element) -> None:
        """Puts a changed element in the place of one that the superstructure added."""
        self.into.elements[self.into.elements.index(old)] = new

    def add_element(self, name: str, kind: Kind, solid: Solid, **attributes: Any) -> Element:
        """Adds an element that is keyed and named for the anchorage, and carries its checks."""
        span, end = self.line.places[0]
        element = Element(
            key=f"span-{span}/anchorage-{end}/{name.replace(',', '').replace(' ', '-')}",
            name=f"{self.line.member}: {name}",
            kind=kind,
            solid=solid,
            member=self.line.member,
            support=self.line.support,
            **attributes,
        )
        self.into.elements.append(element)
        self._added_keys.append(element.key)
        return element

    def add_steel(self, name: str, kind: Kind, solid: Solid, frame: Frame, facts: Facts, **attributes: Any) -> Element:
        """Adds a plate, a sleeve or a group of rods. Like a bar, it is not cut out of the concrete that holds it."""
        rule = "anchorage.rod_fy" if isinstance(facts, RodFacts) else "anchorage.plate_fy"
        steel = Material(Substance.STEEL, self.below.standard.quantity(rule, "ksi"))
        attributes |= {"part": SUPERSTRUCTURE, "material": steel, "work": "bearing-steel"}
        return self.add_element(name, kind, solid, frame=frame, facts=facts, **attributes)

    def record(self) -> None:
        """Adds the finished anchorage to its support's facts."""
        anchorage, line, frame = self.anchorage, self.line, self.support.frame
        pads = [pad for pad in self.find(Kind.BEARING) if pad.support == line.support and pad.span in range(*line.unit)]
        sole_plates = [
            plate
            for plate in self.find(Kind.SOLE_PLATE)
            if abs(frame.local(plate.solid.vertices)[:, 1].mean() - line.row[0].y_ft) < _ON_BEARING_LINE_FT
        ]
        facts = AnchorageFacts(
            spec=anchorage.spec,
            device=line.device,
            fixed=line.fixed,
            span=self.bar_facts.span,
            seats=without_loads(line.row),
            bearing_lines=len(line.pads),
            gap_in=line.gap_in,
            pins=anchorage.pins,
            in_bays=self.in_bays,
            diameter_in=anchorage.diameter_in,
            hole_in=anchorage.hole_in,
            gauge_in=2 * line.soffit.bolt_offset_in,
            flange_width_in=line.soffit.width_in,
            girder_plate_in=self.girder_plate_in,
            keepers=anchorage.keepers,
            keeper_height_in=anchorage.keeper_height_in,
            keeper_legs_in=anchorage.keeper_legs_in,
            element_keys=(*self._added_keys, *(element.key for element in (*pads, *sole_plates))),
        )
        self.below.record(anchorages=(*self.support.anchorages, facts))
