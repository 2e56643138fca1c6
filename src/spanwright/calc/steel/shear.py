"""The web in shear, and the transverse stiffeners that it needs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import inf

import numpy as np

from spanwright.calc.analysis.effects import SIGNS
from spanwright.calc.caching import cached_property
from spanwright.calc.checks import governing
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.load_factors import fatigue_i
from spanwright.calc.rating import Reserve
from spanwright.calc.steel.arrangement import SPLICE_CLEAR_FT
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.girder import PlateCheck, PlateGirder
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.superstructures.steel_plates import SIDES
from spanwright.units.rounding import round_up

_END_PANEL, _INTERIOR_PANEL = 1.5, 3.0  # the longest that are stiffened, in web depths. LRFD 6.10.9.1
_AIM = 0.98  # of the resistance, to which stiffeners are added
_CLEAR_FT = 1.0  # from an added stiffener to another, or to a shop splice


@dataclass(frozen=True, eq=False)
class SteelWeb:
    """The web of one girder in shear.

    In a span whose stiffeners are still to be placed, every panel is taken as the longest end panel.
    """

    girder: PlateGirder

    @cached_property
    def _panels(self) -> tuple[Array, np.ndarray]:
        """The length in inches of the panel at each point, infinite if unstiffened; and whether it is interior."""
        girder, depth = self.girder, self.girder.framing.depth_in
        edges = girder.continuous_girder.panels_ft(girder.index)
        panel = np.searchsorted(edges, girder.at.x_ft) - 1
        length, interior = 12 * np.diff(edges)[panel], (panel > 0) & (panel < len(edges) - 2)
        trial = np.array([span.stiffeners is None for span in girder.continuous_girder.spans])[girder.span_indices]
        stiffened = length <= depth * np.where(interior, _INTERIOR_PANEL, _END_PANEL) + 1e-6
        return np.where(trial, _END_PANEL * depth, np.where(stiffened, length, np.inf)), interior & stiffened & ~trial

    @cached_property
    def resistances_kip(self) -> tuple[Array, Array]:
        """The shear buckling resistance Vcr, and the nominal resistance Vn, at each place."""
        plates, fy, (do, interior) = self.girder.plates, self.girder.framing.fy_ksi, self._panels
        web = {"d_in": plates.depth_in, "tw_in": plates.web_in}
        vp, c = steel.plastic_shear_kip(**web, fy_ksi=fy), steel.shear_buckling_ratio(**web, do_in=do, fy_ksi=fy)
        flanges = sum(np.prod(plates.flange(side), axis=0) for side in SIDES)
        field = steel.tension_field_ratio(c=c, **web, do_in=do, flanges_in2=flanges)
        return c * vp, np.where(interior, field, c) * vp

    def plate_checks(self) -> Iterator[PlateCheck]:
        """The checks of shear at strength, during deck casting, and in fatigue."""
        girder, shear, (vcr, vn), (do, _) = self.girder, self.girder.shear, self.resistances_kip, self._panels
        check = partial(governing, locations=girder.at, unit="kip", remedy="Thicken the web, or add stiffeners.")
        vu, casting = abs(shear.strength).max(axis=0), abs(girder.casting_shear_kip).max(axis=0)
        repeated = abs(shear.unfactored() + shear.factored_live(fatigue_i(girder.framing.job.edition))).max(axis=0)
        lengths_in, which = np.unique(do, return_inverse=True)
        panel = np.array([f"do = {length:.0f} in" if length < inf else "no stiffeners" for length in lengths_in])[which]
        for name, clause, demand, capacity, formula in (
            ("Shear", "LRFD 6.10.9", vu, vn, "Vu ≤ Vn: C Vp, with tension field action in a stiffened interior panel"),
            ("Deck casting, shear", "LRFD 6.10.3.3", casting, vcr, "Vu ≤ Vcr = C Vp"),
            ("Web fatigue", "LRFD 6.10.5.3", repeated, vcr, "V permanent + V Fatigue I ≤ Vcr = C Vp"),
        ):
            yield PlateCheck("web", check(
                name=name, clause=clause, demand=demand, capacity=capacity, formula=formula,
                working="{:.1f} ≤ {:.1f}, with {}", terms=(demand, capacity, panel),
            ))  # fmt: skip

    @property
    def flow_kip_in(self) -> Array:
        """The factored shear flow between the web and a flange.

        The whole shear is taken on whichever section gives the greater flow, at either flange.
        """
        girder, plates, section = self.girder, self.girder.plates, self.girder.section
        top, bottom = (np.prod(plates.flange(side), axis=0) for side in SIDES)
        flows = [
            np.maximum(
                slab
                + top * abs(plates.height_in - plates.top_in / 2 - properties.centroid_in) / properties.inertia_in4,
                bottom * (properties.centroid_in - plates.bottom_in / 2) / properties.inertia_in4,
            )
            for properties, slab in ((plates.properties, 0.0), (section.short, section.slab_flow))
        ]
        return np.asarray(abs(girder.shear.strength).max(axis=0) * np.maximum(*flows))

    def welds(self, size_in: float) -> Iterator[Check]:
        """The checks of the welds between the flanges and the web."""
        girder, flow, minimum = self.girder, self.flow_kip_in, _min_weld_in(self.girder)
        each = _weld_kip_in(girder, size_in)
        check = partial(governing, locations=girder.at, remedy="Use a larger web_weld.")
        yield check(
            name="Flange-to-web welds", clause="LRFD 6.13.3.2.4", demand=flow, capacity=2 * each, unit="kip/in",
            formula="Vu Q/I ≤ 2 × 0.6 × 0.8 Fexx × throat", working="{:.2f} ≤ 2 × {:.2f}", terms=(flow, each),
        )  # fmt: skip
        yield check(
            name="Least flange-to-web weld", clause="LRFD 6.13.3.4", demand=minimum, capacity=size_in, unit="in",
            formula="least for the thicker part ≤ leg", working="{:.4f} ≤ {:.4f}", terms=(minimum, size_in),
            detailing=True,
        )  # fmt: skip

    def reserves(self) -> Iterator[Reserve]:
        """What the web leaves for live load under each extreme of shear, for the load rating."""
        _, vn = self.resistances_kip
        for sign in SIGNS:
            yield Reserve.of(self.girder.shear, sign, effect="shear", at=self.girder.at, capacity=vn)


def _min_weld_in(girder: PlateGirder) -> Array:
    """The least fillet weld for the thicker flange, at each place."""
    return np.asarray(steel.fillet_in(np.maximum(girder.plates.top_in, girder.plates.bottom_in)))


def _weld_kip_in(girder: PlateGirder, size_in: float) -> float:
    """The factored resistance of one inch of one fillet weld."""
    electrode = girder.framing.standard.quantity("steel.electrode", "ksi")
    return float(steel.fillet_kip_in(size_in=size_in, electrode_ksi=electrode))


def web_weld_in(girders: Sequence[PlateGirder]) -> float:
    """The one size of flange-to-web weld, in sixteenths of an inch, that serves all the girders."""
    legs = (
        np.maximum(SteelWeb(girder).flow_kip_in / (2 * _weld_kip_in(girder, 1.0)), _min_weld_in(girder))
        for girder in girders
    )
    return min(round_up(max(float(leg.max()) for leg in legs), 1 / 16), 1.0)


def with_stiffeners(continuous_girder: ContinuousGirder, girders: Sequence[PlateGirder]) -> ContinuousGirder:
    """The girder with a stiffener added by the worst place that is short of strength, until there is none."""
    free = np.array([stated.stiffeners is None for stated in continuous_girder.spans])
    continuous_girder = replace(
        continuous_girder, spans=tuple(stated.with_defaults(stiffeners=()) for stated in continuous_girder.spans)
    )
    at = girders[0].at
    may_stiffen = free[at.span - continuous_girder.unit[0]]
    while True:
        ratios = (
            np.array([_ratios(replace(girder, continuous_girder=continuous_girder)) for girder in girders])
            * may_stiffen
        )
        which, point = np.unravel_index(ratios.round(9).argmax(), ratios.shape)
        if ratios[which, point] <= _AIM:
            return continuous_girder
        span = int(at.span[point]) - continuous_girder.unit[0]
        place = _next_stiffener_ft(continuous_girder, girders[which], int(point))
        if place is None:
            may_stiffen[point] = False
            continue
        spans = list(continuous_girder.spans)
        spans[span] = spans[span].replace(stiffeners=tuple(sorted((*(spans[span].stiffeners or ()), place))))
        continuous_girder = replace(continuous_girder, spans=tuple(spans))


def _ratios(girder: PlateGirder) -> Array:
    """The greatest ratio of the web's checks at each place.

    Each place takes the greatest demand of it and its neighbours, so that none between them is missed.
    """
    checks = [plate_check.check for plate_check in SteelWeb(girder).plate_checks()]
    same = np.diff(girder.at.x_ft) > 0.02

    def spread(values: Array) -> Array:
        return np.max([values, np.append(values[1:] * same, 0), np.insert(values[:-1] * same, 0, 0)], axis=0)

    return np.asarray(np.max([spread(check.along.demand) / check.along.capacity for check in checks], axis=0))


def _next_stiffener_ft(continuous_girder: ContinuousGirder, girder: PlateGirder, point: int) -> float | None:
    """The place for a stiffener in an overloaded panel, from the start of its span; None if no place is clear.

    It is the clear place nearest to one stiffened panel from the more loaded end.
    """
    edges, depth_ft = continuous_girder.panels_ft(girder.index), continuous_girder.framing.depth_in / 12
    panel = int(np.searchsorted(edges, girder.at.x_ft[point])) - 1
    (start, end), forward = edges[panel : panel + 2], girder.shear.strength[:, point].sum() > 0
    at_end = panel == (0 if forward else len(edges) - 2)
    reach = depth_ft * (_END_PANEL if at_end else _INTERIOR_PANEL)
    step = min(reach, (end - start) / (2 if at_end else max(2, np.ceil((end - start) / reach))))
    origin = continuous_girder.supports_ft[int(girder.at.span[point]) - continuous_girder.unit[0]]
    places = origin + np.arange(np.ceil(4 * (start - origin)), 4 * (end - origin)) / 4
    for others, clear in (
        (continuous_girder.panels_ft(1), _CLEAR_FT),
        (continuous_girder.changes_ft, _CLEAR_FT),
        (continuous_girder.places_ft("splices"), SPLICE_CLEAR_FT),
    ):
        places = places[np.abs(places[:, None] - others).min(axis=1, initial=np.inf) >= clear - 1e-6]
    panels = places - start if forward else end - places
    misses = np.abs(panels - step) + (end - start) * (panels > reach + 1e-6)
    return round(float(places[misses.round(6).argmin()] - origin), 2) if len(places) else None
