"""One support while it is detailed: its shapes, its rules, and the adding of its elements to the model."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, cast

import numpy as np

from spanwright.calc.bar_rules import LARGEST_LAPPED, BarRules, SupportPart, support_bars
from spanwright.calc.results import BridgeCalculation, SupportReactions
from spanwright.calc.supports.collision.hazard import barrier_needed
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.result import Substructure
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.slivers import mended
from spanwright.geometry.solid import Solid
from spanwright.model.bridge import support_key
from spanwright.model.elements import Element, Kind, Material, Measure, Substance
from spanwright.model.structure import Assembly
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.seats import BearingSeat
from spanwright.standards.standard import Standard


@dataclass(frozen=True, eq=False)
class SupportDetailer:
    """Local places are in the support's frame: x along it to the right, y up-station, z the elevation."""

    calculation: BridgeCalculation
    index: int

    @property
    def result(self) -> Substructure:
        return cast(Substructure, self.calculation.supports[self.index])

    @cached_property
    def facts(self) -> SupportFacts:
        result, reactions = self.result, self.reactions
        context = SupportContext(self.calculation.job, self.calculation.superstructure, self.index)
        names = [field.name for field in fields(BearingSeat)]
        return SupportFacts(
            layout=self.layout,
            index=self.index,
            spec=result.spec,
            cap=result.cap,
            columns=result.columns,
            crash_wall=result.crash_wall,
            footings=result.footings,
            wings=result.wings,
            backwall=result.backwall,
            cover_in=self.bars("body").cover_in,
            earth_cover_in=self.bars("buried").cover_in,
            largest_lapped_bar=LARGEST_LAPPED,
            piles=result.piles,
            pile_data=result.pile_data,
            bearing_ksf=result.bearing_ksf,
            ground_ft=result.ground_ft,
            shielding=barrier_needed(context) if getattr(result.spec, "protected", None) else "",
            seats=tuple(BearingSeat(**{name: getattr(seat, name) for name in names}) for seat in reactions.seats),
            has_joint=reactions.joint,
            deck_end_ft=reactions.deck_end_ft,
            superstructure_depth_ft=reactions.depth_ft,
        )

    @property
    def reactions(self) -> SupportReactions:
        return self.calculation.superstructure.support_reactions[self.index]

    @property
    def layout(self) -> Layout:
        return self.calculation.job.layout

    @property
    def standard(self) -> Standard:
        return self.calculation.job.standard

    @property
    def frame(self) -> Frame:
        return self.layout.supports[self.index].frame

    @property
    def name(self) -> str:
        return self.result.spec.name

    @property
    def part(self) -> str:
        return support_key(self.index)

    @property
    def toward_span(self) -> int:
        """The sign of y on an abutment's front."""
        return 1 if self.index == 0 else -1

    @property
    def faces_ft(self) -> tuple[float, float]:
        """y of an abutment's back face and of its front face."""
        low, high = self.result.cap.y_ft
        return (low, high) if self.toward_span > 0 else (high, low)

    @property
    def base_ft(self) -> float:
        """The underside of the lowest concrete that is not a pile or a shaft."""
        shapes = self.result
        return min([shapes.cap.bottom_ft, *(f.z_ft[0] for f in shapes.footings), *(c.z_ft[0] for c in shapes.columns)])

    @property
    def fc_ksi(self) -> float:
        return resolved(self.result.spec.fc_ksi)

    @property
    def cover_ft(self) -> float:
        return self.bars("body").cover_in / 12

    @property
    def earth_cover_ft(self) -> float:
        return self.bars("buried").cover_in / 12

    @property
    def stock_ft(self) -> float:
        return self.standard.quantity("materials.stock_length", "ft")

    def bars(self, part: SupportPart) -> BarRules:
        """The cover, coating, anchorage and laps that the calculation took for one part of the support."""
        return support_bars(
            self.calculation.job, self.index, part, fc_ksi=self.fc_ksi, under_joint=self.reactions.joint
        )

    def placed(self, local: Solid) -> Solid:
        """A solid built in local coordinates, where its faces meet exactly, moved to its place in the world."""
        return local.in_frame(Frame(self.frame.local(np.zeros(3)), self.frame.axes.T))

    def member(self, name: str) -> str:
        """The calculation's name for a part of this support."""
        return f"{self.name} {name}"

    def element(self, into: Assembly, name: str, kind: Kind, solid: Solid, **fields: Any) -> Element:
        """Adds an element, which is cast concrete unless `fields` say otherwise."""
        cast_in_place: dict[str, Any] = {
            "material": Material(Substance.CONCRETE, self.fc_ksi),
            "frame": self.frame,
            "work": "concrete",
            "variant": kind.value,
        }
        element = Element(
            key=f"{self.part}/{name.replace(' ', '-')}",
            name=f"{self.name} {name}",
            kind=kind,
            part=self.part,
            solid=solid if kind in (Kind.PILE, Kind.SHAFT) else mended(solid),
            support=self.index,
            **cast_in_place | fields,
        )
        into.elements.append(element)
        return element

    def measure(self, into: Assembly, work: str, rule: str, **fields: Any) -> None:
        name = f"{self.name} {work.replace('-', ' ')}"
        into.measures.append(
            Measure(key=f"{self.part}/{work}", name=name, part=self.part, work=work, rule=rule, **fields)
        )
