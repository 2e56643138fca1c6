"""Wind pressures on steel girders, and the lateral bending of a unit that has no deck yet. LRFD 3.8 and 4.6.2.7."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanwright.calc.analysis.beam import Beam, Loaded, Sections
from spanwright.calc.caching import cached_property
from spanwright.calc.lrfd import loads, steel
from spanwright.calc.lrfd.steel_stability import exposed_girders
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.framing import SteelFraming
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array


@dataclass(frozen=True, kw_only=True)
class SteelWindPressures:
    """The wind pressures on steel girders, in ksf. The first three are on the windward girder of the bare steel."""

    idle: float  # factored, in an inactive work zone
    working: float  # factored, while the deck is cast
    service: float  # in the wind of Service I
    finished: float  # factored, on the side of the finished bridge in Strength III
    kz: float
    exposed: float  # the drag on all the bare girders, over that on the windward one


@lru_cache(maxsize=16)
def pressures(framing: SteelFraming) -> SteelWindPressures:
    """The pressures at the greatest height of the deck above the ground."""
    standard, layout = framing.standard, framing.job.layout
    ends = layout.deck_elevation([support.station_ft for support in layout.supports])
    height_ft, speed_mph = (
        float(ends.max() - layout.ground_ft[:, 1].min()),
        resolved(framing.job.design.criteria.wind_speed_mph),
    )
    exposure = loads.power_law_exposure if standard.text("wind.exposure") == "power law" else loads.exposure_coefficient
    kz, factor = exposure(height_ft=height_ft), standard.number("steel.erection.wind_factor")

    def gust_ksf(speed_mph: float, drag: str = "steel.erection.wind_drag") -> float:
        gust = standard.number("wind.gust_factor")
        return loads.gust_pressure_ksf(speed_mph=speed_mph, kz=kz, gust=gust, drag=standard.number(drag))

    if standard.text("wind.method") == "gust":
        finished = gust_ksf(speed_mph, "wind.superstructure_drag")
    else:
        finished = loads.base_pressure_scale(height_ft=height_ft) * standard.quantity(
            "wind.superstructure_pressure", "ksf"
        )
    return SteelWindPressures(
        idle=factor * gust_ksf(standard.number("steel.erection.wind_speed_share") * speed_mph),
        working=factor * gust_ksf(standard.quantity("steel.erection.working_wind_speed", "mph")),
        service=gust_ksf(standard.quantity("wind.service_i_speed", "mph")),
        finished=standard.number("wind.strength_iii_factor") * finished,
        kz=kz,
        exposed=exposed_girders(
            girders=framing.girder_count, spacing_in=12 * framing.spacing_ft, depth_in=framing.depth_in
        ),
    )


@dataclass(frozen=True, eq=False)
class GirderSway:
    """The bare girders under 1 ksf on the windward one. The cross frames make them all deflect alike."""

    continuous_girder: ContinuousGirder

    @cached_property
    def side_ft(self) -> float:
        """The greatest depth of a girder."""
        return float(self.continuous_girder.section(self.continuous_girder.plate_middles_ft).height_in.max()) / 12

    @cached_property
    def _loaded(self) -> Loaded:
        """One girder as a beam that bends sideways, under its share of the wind."""
        framing = self.continuous_girder.framing

        def stiffness_kipft2(x_ft: Array) -> Array:
            plates = self.continuous_girder.section(x_ft)
            return np.asarray(
                steel.E_KSI * (plates.lateral_inertia_in4("top") + plates.lateral_inertia_in4("bottom")) / 144
            )

        share = pressures(framing).exposed / framing.girder_count
        return Beam(self.continuous_girder.spans_ft, stiffness=stiffness_kipft2).under(share * self.side_ft)

    def moment_kipft(self, at: Sections) -> Array:
        """The size of the lateral moment in one girder."""
        return abs(self._loaded.moment_kipft(at))

    @property
    def deflections_in(self) -> Array:
        """The greatest lateral deflection in each span."""
        return np.asarray(12 * abs(self._loaded.shape_ft).max(axis=1))

    @property
    def reactions_kip(self) -> Array:
        """The lateral reaction of all the girders together, at each support."""
        return self._loaded.reactions_kip * self.continuous_girder.framing.girder_count


@lru_cache(maxsize=4)
def sway(continuous_girder: ContinuousGirder) -> GirderSway:
    """The one `GirderSway` that the checks of a unit share."""
    return GirderSway(continuous_girder)
