"""One girder of a run under its loads: the stresses and resistances that its checks share."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.effects import BARRIERS, WEARING_SURFACE, Effects, Stage, envelope_row
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.load_factors import LimitState, Load
from spanwright.calc.lrfd.steel_sections import CompositeSection, ISection
from spanwright.calc.superstructures.steel_plate_girder.analysis import Points, SteelAnalysis
from spanwright.calc.superstructures.steel_plate_girder.continuous_girder import ContinuousGirder
from spanwright.calc.superstructures.steel_plate_girder.framing import SteelFraming, sizes
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check


class Need(NamedTuple):
    """A limit, and the plate that a design enlarges to meet it: "top", "bottom" or "web"."""

    plate: str
    check: Check
    wider: bool = False  # rather than thicker


class StaggerFactors(NamedTuple):
    """The load factors on the parts of the lateral bending that staggered cross frames cause."""

    noncomposite_dc: float
    composite_dc: float = 0.0
    dw: float = 0.0
    live: float = 0.0

    @classmethod
    def of(cls, limit_state: LimitState) -> "StaggerFactors":
        """The greatest factors of a limit state."""
        dc, dw = limit_state.permanent(Load.DC).maximum, limit_state.permanent(Load.DW).maximum
        return cls(dc, dc, dw, limit_state.live)


class FlangeBuckling(NamedTuple):
    fnc_ksi: Array
    fcr_ksi: Array  # elastic
    cb: Array
    rb: Array


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateGirder:
    """While plates are being sized, `continuous_girder` has moved on from the one that was analysed."""

    continuous_girder: ContinuousGirder
    analysis: SteelAnalysis
    index: int
    moment: Effects
    shear: Effects
    casting_moment_kipft: Array  # the factored envelope, with the deck wet on the worst set of spans
    casting_shear_kip: Array

    @classmethod
    def of(cls, analysis: SteelAnalysis, index: int) -> "PlateGirder":
        """One girder of an analysed unit, numbered from the left, under its own loads."""
        return cls(
            continuous_girder=analysis.continuous_girder,
            analysis=analysis,
            index=index,
            moment=analysis.moment(index),
            shear=analysis.shear(index),
            casting_moment_kipft=analysis.casting_moment_kipft(index),
            casting_shear_kip=analysis.casting_shear_kip(index),
        )

    @property
    def framing(self) -> SteelFraming:
        return self.continuous_girder.framing

    @property
    def at(self) -> Points:
        return self.analysis.points

    @cached_property
    def section(self) -> CompositeSection:
        return self.continuous_girder.composite(self.at.x_ft, self.framing.loads(self.index).tributary_ft)

    @property
    def plates(self) -> ISection:
        return self.section.girder

    def stress_ksi(self, side: str, moments: Mapping[Stage, Array]) -> Array:
        """The compression at a flange's outer face, from the moment that each stage carries."""
        on_sections = moments[Stage.NONCOMPOSITE], moments[Stage.LONG_TERM], moments[Stage.SHORT_TERM]
        return np.asarray(self.section.stress_ksi(self.plates.face_in(side), *on_sections))

    @cached_property
    def _bays(self) -> tuple[Array, np.ndarray, np.ndarray]:
        """The braces, the unbraced length that each point is in, and the first point of each."""
        braces = self.continuous_girder.braces_ft(self.index)
        bay = np.searchsorted(braces, self.at.x_ft) - 1
        return braces, bay, np.searchsorted(bay, np.arange(len(braces) - 1))

    @cached_property
    def unbraced_ft(self) -> Array:
        braces, bay, _ = self._bays
        return np.diff(braces)[bay]

    def _min_in_bay(self, values: Array) -> Array:
        _, bay, firsts = self._bays
        return np.asarray(np.minimum.reduceat(values, firsts)[bay])

    def buckling(self, side: str, stress_ksi: Array, centroid_in: Array, *, shedding: bool) -> FlangeBuckling:
        """Where the flange changes between braces, its weakest plate sets the resistance and Cb is 1. LRFD 6.10.8.2."""
        (braces, bay, firsts), plates, fy = self._bays, self.plates, self.framing.fy_ksi
        (b, t), dc = plates.flange(side), plates.compressed_web_in(side, centroid_in)
        cb = steel.moment_gradient(
            start_ksi=stress_ksi[firsts],
            middle_ksi=np.interp((braces[1:] + braces[:-1]) / 2, self.at.x_ft, stress_ksi),
            end_ksi=stress_ksi[np.append(firsts[1:], 0) - 1],
        )[bay]
        cb = np.where(self._min_in_bay(t * b**3) == -self._min_in_bay(-t * b**3), cb, 1.0)
        rt = self._min_in_bay(steel.flange_radius_in(b_in=b, t_in=t, dc_in=dc, tw_in=plates.web_in))
        rb, edition = np.ones_like(dc), self.framing.job.edition
        if shedding:
            rb = steel.load_shedding(dc_in=dc, tw_in=plates.web_in, flange_in2=b * t, fy_ksi=fy, edition=edition)
        lateral = steel.lateral_buckling_ksi(lb_in=12 * self.unbraced_ft, rt_in=rt, cb=cb, fy_ksi=fy)
        fnc = rb * np.minimum(lateral, steel.local_buckling_ksi(b_in=b, t_in=t, fy_ksi=fy))
        return FlangeBuckling(
            fnc, rb * steel.elastic_buckling_ksi(lb_in=12 * self.unbraced_ft, rt_in=rt, cb=cb), cb, rb
        )

    def stagger_ksi(self, sign: int, factors: StaggerFactors) -> Array | float:
        """Lateral bending from staggered frames, shared among DC1, DC2, DW and live load as the moment is."""
        if not self.framing.stagger_ft:
            return 0.0
        key = "stagger_stress_2012" if self.framing.job.edition == 2012 else "stagger_stress"
        exterior, interior = sizes(self.framing.standard, f"steel.analysis.{key}", "ksi")
        moment = self.moment
        barriers, wearing = moment.permanent[BARRIERS], moment.permanent[WEARING_SURFACE]
        parts = np.abs([moment.noncomposite, barriers, wearing, moment.live[envelope_row(sign)]]) + 1e-3
        whole = exterior if self.framing.is_exterior(self.index) else interior
        return np.asarray(whole * (np.array(factors) @ parts) / parts.sum(axis=0))
