"""One support while it is detailed: its facts, its rules, and the adding of its elements to the model."""

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, cast

import numpy as np

from spanwright.calc.bar_rules import LARGEST_LAPPED, support_bars
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.concrete.basis import ConcretePart
from spanwright.calc.results import BridgeCalculation, Seat
from spanwright.calc.supports.result import Substructure
from spanwright.design.fields import resolved
from spanwright.design.supports import Support
from spanwright.geometry.frame import Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.slivers import mended
from spanwright.geometry.solid import Solid
from spanwright.model.bridge import support_key
from spanwright.model.elements import Element, Kind, Material, Measure, Substance
from spanwright.model.structure import Assembly
from spanwright.model.supports.facts import SupportFacts, SupportNaming
from spanwright.model.supports.seats import BearingSeat
from spanwright.standards.standard import Standard


@dataclass(frozen=True, eq=False)
class SupportDetailer:
    """Adds the elements of one support to an assembly.

    Local places are in the support's frame: x along it to the right, y up-station, z the elevation.
    """

    calculation: BridgeCalculation
    index: int
    into: Assembly

    @cached_property
    def support(self) -> SupportFacts:
        """The shapes and the seats that the calculation decided."""
        result = cast(Substructure, self.calculation.supports[self.index])
        reactions = self.calculation.superstructure.support_reactions[self.index]
        return SupportFacts(
            layout=self.layout,
            index=self.index,
            spec=result.spec,
            naming=_naming(result.spec),
            cap=result.cap,
            columns=result.columns,
            crash_wall=result.crash_wall,
            footings=result.footings,
            wings=result.wings,
            backwall=result.backwall,
            cover_in=self.bar_rules("body").cover_in,
            earth_cover_in=self.bar_rules("buried").cover_in,
            largest_lapped_bar=LARGEST_LAPPED,
            piles=result.piles,
            pile_data=result.pile_data,
            bearing_ksf=result.bearing_ksf,
            ground_ft=result.ground_ft,
            shielding=result.shielding,
            seats=without_loads(reactions.seats),
            has_joint=reactions.joint,
            deck_end_ft=reactions.deck_end_ft,
            superstructure_depth_ft=reactions.depth_ft,
        )

    @property
    def layout(self) -> Layout:
        return self.calculation.job.layout

    @property
    def standard(self) -> Standard:
        return self.calculation.job.standard

    @property
    def part(self) -> str:
        """The key of the part that the support makes."""
        return support_key(self.index)

    @cached_property
    def stock_ft(self) -> float:
        """The length of the longest bar that can be had."""
        return self.standard.quantity("materials.stock_length", "ft")

    def bar_rules(self, member: ConcretePart) -> BarRules:
        """The cover, coating, anchorage and laps that the calculation took for one kind of member."""
        fc_ksi = resolved(self.calculation.supports[self.index].spec.fc_ksi)
        under_joint = self.calculation.superstructure.support_reactions[self.index].joint
        return support_bars(self.calculation.job, self.index, member, fc_ksi=fc_ksi, under_joint=under_joint)

    def full_name(self, name: str) -> str:
        """The name of a member after that of its support, as the calculation and the model give it."""
        return f"{self.support.spec.name} {name}"

    def add_element(self, name: str, kind: Kind, solid: Solid, **attributes: Any) -> Element:
        """Adds an element, which is cast concrete in the support's frame unless `attributes` say otherwise."""
        cast_in_place: dict[str, Any] = {
            "material": Material(Substance.CONCRETE, self.support.fc_ksi),
            "frame": self.support.frame,
            "work": "concrete",
            "variant": kind.value,
        }
        element = Element(
            key=f"{self.part}/{name.replace(' ', '-')}",
            name=self.full_name(name),
            kind=kind,
            part=self.part,
            solid=solid if kind in (Kind.PILE, Kind.SHAFT) else mended(solid),
            support=self.index,
            **cast_in_place | attributes,
        )
        self.into.elements.append(element)
        return element

    def add_measure(self, work: str, rule: str, **amounts: Any) -> None:
        """Adds paid work that has no solid. `rule` says in words how it was measured."""
        name = self.full_name(work.replace("-", " "))
        measure = Measure(key=f"{self.part}/{work}", name=name, part=self.part, work=work, rule=rule, **amounts)
        self.into.measures.append(measure)

    @property
    def recorded(self) -> SupportFacts:
        """The support's facts in the assembly, with all that detailing has added to them so far."""
        return cast(SupportFacts, self.into.part_facts[self.part])

    def record(self, **facts: Any) -> None:
        """Adds to the support's facts something that its detailing has decided."""
        self.into.part_facts[self.part] = replace(self.recorded, **facts)


def _naming(spec: Support) -> SupportNaming:
    """What the owner calls a support, which the design file says only through the name that it gives it."""
    series, _, number = spec.name.rpartition(" ")
    if spec.is_abutment:
        return SupportNaming(noun="abutment", series=series, number=number)
    return SupportNaming(noun="bent" if "bent" in spec.name.lower() else "pier", series=series, number=number)


def without_loads(seats: Iterable[Seat]) -> tuple[BearingSeat, ...]:
    """The calculation's seats as the model keeps them: their places and fixity only."""
    names = [field.name for field in fields(BearingSeat)]
    return tuple(BearingSeat(**{name: getattr(seat, name) for name in names}) for seat in seats)


def to_world(support: SupportFacts, local: Solid) -> Solid:
    """A solid built in local coordinates, where its faces meet exactly, moved to its place in the world."""
    return local.in_frame(Frame(support.frame.local(np.zeros(3)), support.frame.axes.T))
