"""What every calculation starts from."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar, cast

from spanwright.calc.lrfd.loads import lanes_within
from spanwright.design.fields import resolved
from spanwright.design.schema import Design
from spanwright.design.superstructures.base import SuperstructureTable
from spanwright.geometry.cross_section import DeckSection
from spanwright.geometry.layout import Layout
from spanwright.geometry.siting import lay_out
from spanwright.standards.standard import Standard, standard_for

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Job:
    """A design whose criteria and roadway are resolved, with its standard and its layout."""

    design: Design
    standard: Standard
    layout: Layout
    _memory: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)

    def remembered(self, key: Hashable, compute: Callable[[], T]) -> T:
        """What `compute` returns, worked out once for each key by this job and those made by `with_superstructure`.

        So the key must hold all that the result takes from the superstructure's table.
        """
        if key not in self._memory:
            self._memory[key] = compute()
        return cast(T, self._memory[key])

    def with_superstructure(self, spec: SuperstructureTable) -> "Job":
        """The same job for another table of the same girders, such as one that asks for other pads."""
        job = Job(self.design.replace(superstructure=spec), self.standard, self.layout)
        object.__setattr__(job, "_memory", self._memory)
        return job

    def forget(self) -> None:
        """Frees all that is remembered."""
        self._memory.clear()

    @property
    def edition(self) -> int:
        """The year of the edition of the LRFD Specifications."""
        return resolved(self.design.criteria.edition)

    @property
    def fy_ksi(self) -> float:
        """The yield strength of reinforcing bars."""
        return self.standard.quantity("materials.fy", "ksi")

    @property
    def concrete_kcf(self) -> float:
        """The unit weight of reinforced concrete, for dead load."""
        return self.standard.quantity("materials.concrete_weight", "kcf")

    @cached_property
    def lanes(self) -> int:
        """The number of design lanes where the roadway is widest."""
        return max(map(design_lanes, self.layout.cross_section.over(*self.layout.limits_ft)))

    @cached_property
    def lanes_without_sidewalks(self) -> int:
        """The greatest number of design lanes with traffic over any sidewalks, out to the barriers."""
        return max(map(design_lanes_without_sidewalks, self.layout.cross_section.over(*self.layout.limits_ft)))


def design_lanes(section: DeckSection) -> int:
    """The number of design lanes between the curbs of a section."""
    return sum(lanes_within(width_ft=right - left) for left, right in section.roadways_ft)


def design_lanes_without_sidewalks(section: DeckSection) -> int:
    """The number of design lanes with traffic over any sidewalks, out to the barriers."""
    left, right = section.faces_ft
    return lanes_within(width_ft=right - left)


def start_job(design: Design) -> Job:
    """The job of a design: its standard, its layout, and the standard's defaults for its criteria, roadway and site."""
    standard = standard_for(design)
    layout = lay_out(design, standard)
    criteria, roadway = design.criteria, design.roadway
    if criteria.humidity is None:
        criteria = criteria.replace(humidity=standard.quantity("criteria.humidity", "ft/ft"))
    if criteria.wearing_surface_ksf is None:
        criteria = criteria.replace(wearing_surface_ksf=standard.quantity("criteria.wearing_surface", "ksf"))
    if criteria.wind_speed_mph is None:
        criteria = criteria.replace(wind_speed_mph=standard.quantity("criteria.wind_speed", "mph"))
    ages = {f"{age}_days": standard.quantity(f"criteria.{age}_age", "day") for age in ("transfer", "deck", "final")}
    methods = {name: standard.text(f"criteria.{name}") for name in ("losses", "section_properties", "shear_method")}
    criteria = criteria.with_defaults(edition=standard.conditions["edition"], **methods)
    criteria = criteria.replace(ages=criteria.ages.with_defaults(**ages))

    roadway = roadway.with_defaults(barrier=layout.cross_section.barriers[0].name)
    if roadway.sidewalks:
        roadway = roadway.replace(
            sidewalks=roadway.sidewalks.with_defaults(curb_height_in=layout.widest_section().sidewalks[0].curb_in)
        )
    if roadway.superelevation is None and not roadway.transitions:
        roadway = roadway.with_defaults(cross_slope=-float(layout.cross_slope.left[0]))
    site = design.site.with_defaults(
        slope_protection="riprap" if design.site.crossing.type == "stream" else "slope paving"
    )
    return Job(design.replace(criteria=criteria, roadway=roadway, site=site), standard, layout)
