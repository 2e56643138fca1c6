"""What a sheet is drawn from."""

from collections.abc import Mapping
from dataclasses import dataclass

from spanwright.design.schema import Design
from spanwright.drafting.paperwork import Notes
from spanwright.geometry.layout import Layout
from spanwright.model.bridge import Bridge
from spanwright.model.reinforcement import BarSet
from spanwright.model.structure import Structure
from spanwright.plans.common.notebook import Notebook
from spanwright.standards.standard import Standard
from spanwright.takeoff.tables import Takeoff
from spanwright.units.notation import Notation


@dataclass(frozen=True, eq=False)
class PlanJob:
    structure: Structure
    takeoff: Takeoff
    notebook: Notebook

    @property
    def bridge(self) -> Bridge:
        """The structure, for a sheet that only a bridge has."""
        assert isinstance(self.structure, Bridge)
        return self.structure

    @property
    def design(self) -> Design:
        return self.structure.design

    @property
    def layout(self) -> Layout:
        return self.bridge.layout

    @property
    def standard(self) -> Standard:
        return self.structure.standard

    @property
    def notation(self) -> Notation:
        return self.design.notation

    @property
    def barrier_names(self) -> tuple[str, str]:
        """The names of the left and right barriers. One of the design's own goes by its height."""
        left, right = (
            self.notation.inches(barrier.height_in) if barrier.is_custom else barrier.name
            for barrier in self.layout.cross_section.barriers
        )
        return left, right

    @property
    def barrier_name(self) -> str:
        """The name of both barriers, or the two names where they differ."""
        return " and ".join(dict.fromkeys(self.barrier_names))

    def station(self, station_ft: float) -> str:
        """A continuous station as it is posted."""
        return self.notation.station(self.structure.corridor.horizontal.posted(float(station_ft)))

    def mark(self, bars: BarSet) -> str:
        return self.takeoff.line_of[bars.key].mark

    def note(self, group: str, name: str, /, **values: object) -> str:
        """One standard note with its blanks filled; empty where the office has dropped it."""
        return self.notebook.note(group, name, values)

    def notes(self, group: str, wanted: Mapping[str, bool], /, title: str = "Notes", **values: object) -> Notes:
        """The notes of a group that apply, in the order given, and then any that the office has added to it."""
        names = [name for name, applies in wanted.items() if applies] + self.notebook.added(group)
        return Notes(title, [self.notebook.note(group, name, values) for name in names])
