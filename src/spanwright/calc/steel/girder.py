"""One girder of a unit under its loads: the stresses and resistances that its checks share."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.effects import BARRIERS, WEARING_SURFACE, Effects, Stage, envelope_row
from spanwright.calc.caching import cached_property
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.load_factors import LimitState, Load
from spanwright.calc.lrfd.steel_sections import CompositeSection, ISection
from spanwright.calc.steel.analysis import GirderPlaces, SteelAnalysis
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.framing import SteelFraming, sizes
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check


class PlateCheck(NamedTuple):
    """A check, and the plate that a design enlarges to meet it: "top", "bottom" or "web"."""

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
    """The buckling resistance of a compression flange at each place. LRFD 6.10.8.2."""

    fnc_ksi: Array  # nominal: the lesser of local and lateral-torsional buckling
    fcr_ksi: Array  # elastic lateral-torsional buckling
    cb: Array  # the moment gradient modifier
    rb: Array  # the web load-shedding factor


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateGirder:
    """One girder of a unit, with its force effects.

    While plates are being sized, `continuous_girder` has other plates than those that were analysed.
    """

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
    def at(self) -> GirderPlaces:
        """The places that are checked."""
        return self.analysis.points

    @property
    def is_continuous(self) -> bool:
        """Whether it runs over a pier, and so has negative moment."""
        return len(self.continuous_girder.spans) > 1

    @cached_property
    def span_indices(self) -> np.ndarray:
        """The span that each place is in, numbered within the unit."""
        return self.at.span - self.continuous_girder.unit[0]

    @cached_property
    def section(self) -> CompositeSection:
        """The composite section at each place."""
        return self.continuous_girder.composite(self.at.x_ft, self.framing.loads(self.index).tributary_ft)

    @property
    def plates(self) -> ISection:
        """The steel section at each place."""
        return self.section.girder

    def stress_ksi(self, side: str, moments: Mapping[Stage, Array]) -> Array:
        """The compression at a flange's outer face, from the moment that each stage carries."""
        on_sections = moments[Stage.NONCOMPOSITE], moments[Stage.LONG_TERM], moments[Stage.SHORT_TERM]
        return np.asarray(self.section.stress_ksi(self.plates.face_in(side), *on_sections))

    @cached_property
    def _bays(self) -> tuple[Array, np.ndarray, np.ndarray]:
        """The places of the braces, the unbraced length that each place is in, and the first place of each length."""
        braces = self.continuous_girder.braces_ft(self.index)
        bay = np.searchsorted(braces, self.at.x_ft) - 1
        return braces, bay, np.searchsorted(bay, np.arange(len(braces) - 1))

    @cached_property
    def unbraced_ft(self) -> Array:
        """The unbraced length Lb at each place."""
        braces, bay, _ = self._bays
        return np.diff(braces)[bay]

    def _min_in_bay(self, values: Array) -> Array:
        """The least of some values within the unbraced length of each place."""
        _, bay, firsts = self._bays
        return np.asarray(np.minimum.reduceat(values, firsts)[bay])

    def buckling(self, side: str, stress_ksi: Array, centroid_in: Array, *, shedding: bool) -> FlangeBuckling:
        """The buckling resistance of a flange under these compressive stresses. LRFD 6.10.8.2.

        Where the flange changes between braces, its weakest plate sets the resistance and Cb is 1.
        """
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
        """The factored lateral bending stress in a flange from staggered cross frames. LRFD C6.10.1.

        The standard's estimate is shared among DC1, DC2, DW and live load as the moment of this sign is.
        """
        if not self.framing.stagger_ft:
            return 0.0
        key = "stagger_stress_2012" if self.framing.job.edition == 2012 else "stagger_stress"
        exterior, interior = sizes(self.framing.standard, f"steel.analysis.{key}", "ksi")
        moment = self.moment
        barriers, wearing = moment.permanent[BARRIERS], moment.permanent[WEARING_SURFACE]
        parts = np.abs([moment.noncomposite, barriers, wearing, moment.live[envelope_row(sign)]]) + 1e-3
        estimate_ksi = exterior if self.framing.is_exterior(self.index) else interior
        return np.asarray(estimate_ksi * (np.array(factors) @ parts) / parts.sum(axis=0))
