"""Welded I-sections, bare and composite. Inches, with heights from the soffit; any size may be an array."""

from dataclasses import dataclass

import numpy as np

from spanwright.calc.caching import cached_property
from spanwright.calc.section import Properties, Values


@dataclass(frozen=True, eq=False, kw_only=True)
class ISection:
    """The three plates of a welded girder. A `side` is "top" or "bottom"."""

    top_width_in: Values
    top_in: Values
    depth_in: float  # of the web
    web_in: Values
    bottom_width_in: Values
    bottom_in: Values

    @cached_property
    def height_in(self) -> Values:
        """The depth over both flanges."""
        return self.bottom_in + self.depth_in + self.top_in

    def flange(self, side: str) -> tuple[Values, Values]:
        """The width and the thickness of a flange."""
        return (self.top_width_in, self.top_in) if side == "top" else (self.bottom_width_in, self.bottom_in)

    def lateral_inertia_in4(self, side: str) -> Values:
        """The moment of inertia of one flange about the plane of the web."""
        width, thickness = self.flange(side)
        return thickness * width**3 / 12

    def face_in(self, side: str) -> Values:
        """The height of a flange's outer face."""
        return self.height_in if side == "top" else 0.0

    @cached_property
    def properties(self) -> Properties:
        """The elastic properties of the steel alone."""
        width, thickness = self.bottom_width_in, self.bottom_in
        bottom = Properties(width * thickness, thickness / 2, width * thickness**3 / 12)
        web = bottom.plus_rectangle(self.web_in, thickness, self.depth_in)
        return web.plus_rectangle(self.top_width_in, thickness + self.depth_in, self.top_in)

    def compressed_web_in(self, side: str, centroid_in: Values) -> Values:
        """The depth of the web in compression, Dc, with this flange in compression."""
        below = np.clip(centroid_in - self.bottom_in, 1e-3, self.depth_in - 1e-3)
        return self.depth_in - below if side == "top" else below


@dataclass(frozen=True, eq=False, kw_only=True)
class CompositeSection:
    """A girder with its slab and the slab's bars. The concrete of the haunch is left out."""

    girder: ISection
    width_in: float
    slab_in: float
    haunch_in: float  # from the top of the web to the underside of the slab
    n: float
    fc_ksi: float
    bars: tuple[tuple[Values, float], ...] = ()  # area, and height above the underside of the slab

    @cached_property
    def underside_in(self) -> Values:
        """The height of the underside of the slab."""
        return self.girder.bottom_in + self.girder.depth_in + self.haunch_in

    @property
    def height_in(self) -> Values:
        """The height of the top of the structural slab: Dt."""
        return self.underside_in + self.slab_in

    @cached_property
    def short(self) -> Properties:
        """The short-term composite section, with the slab transformed by n. LRFD 6.10.1.1.1b."""
        return self.girder.properties.plus_rectangle(self.width_in / self.n, self.underside_in, self.slab_in)

    @cached_property
    def long(self) -> Properties:
        """The long-term composite section, with the slab transformed by 3n. LRFD 6.10.1.1.1b."""
        return self.girder.properties.plus_rectangle(self.width_in / (3 * self.n), self.underside_in, self.slab_in)

    @cached_property
    def cracked(self) -> Properties:
        """The girder and the deck's bars. LRFD 6.10.1.1.1c."""
        section = self.girder.properties
        for area_in2, height_in in self.bars:
            section = section.plus(area_in2, self.underside_in + height_in)
        return section

    @property
    def eg_in(self) -> Values:
        """The distance eg between the centroids of the girder and the slab."""
        return self.underside_in + self.slab_in / 2 - self.girder.properties.centroid_in

    @property
    def slab_flow(self) -> Values:
        """The shear flow between the slab and the girder from a unit shear: Q / I."""
        arm = self.underside_in + self.slab_in / 2 - self.short.centroid_in
        return self.width_in / self.n * self.slab_in * arm / self.short.inertia_in4

    def stress_ksi(self, height_in: Values, bare: Values, long: Values, short: Values) -> Values:
        """The compression at a height, from the moments in kip-ft on the bare, long-term and short-term sections.

        The slab is cracked where the two composite moments add up to a negative moment.
        """
        uncracked = self.long.bending_ksi(long, height_in) + self.short.bending_ksi(short, height_in)
        later = np.where(long + short >= 0, uncracked, self.cracked.bending_ksi(long + short, height_in))
        return self.girder.properties.bending_ksi(bare, height_in) + later

    def plastic(self, fy_ksi: float) -> tuple[Values, Values, Values]:
        """The plastic moment Mp in kip-ft, Dp and Dcp, in positive moment and without the bars. LRFD D6.1, D6.3.2."""
        girder = self.girder
        steel_kip = fy_ksi * girder.properties.area_in2
        crushing_kip = 0.85 * self.fc_ksi * self.width_in * self.slab_in
        slab_kip = np.minimum(steel_kip, crushing_kip)
        dp = self.slab_in * slab_kip / crushing_kip
        moment = steel_kip * (self.height_in - girder.properties.centroid_in) - slab_kip * dp / 2
        left_kip, top_in, depths = (steel_kip - slab_kip) / 2, self.height_in - girder.height_in, []
        for width, thickness in (girder.flange("top"), (girder.web_in, girder.depth_in), girder.flange("bottom")):
            depths.append(np.clip(left_kip / (fy_ksi * width), 0, thickness))
            force = fy_ksi * width * depths[-1]
            moment = moment - 2 * force * (top_in + depths[-1] / 2)
            dp = np.where(depths[-1] > 1e-9, top_in + depths[-1], dp)
            left_kip, top_in = left_kip - force, top_in + thickness
        return moment / 12, dp, depths[1]

    def yield_kipft(self, fy_ksi: float, bare: Values, long: Values, side: str) -> Values:
        """The yield moment My of one flange in positive moment, from the factored permanent moments. LRFD D6.2.2."""
        height, sign = self.girder.face_in(side), 1 if side == "top" else -1
        used = sign * (self.girder.properties.bending_ksi(bare, height) + self.long.bending_ksi(long, height))
        return bare + long + (fy_ksi - used) / np.maximum(sign * self.short.bending_ksi(1.0, height), 1e-9)
