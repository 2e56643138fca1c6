"""What the shop and the erector need to know of a superstructure of steel I-girders."""

from dataclasses import dataclass

from spanwright.design.deck import Bearing
from spanwright.design.superstructures.steel import PlateSize
from spanwright.geometry.frame import Array
from spanwright.model.facts import Facts
from spanwright.model.superstructures.steel_plates import FlangeStrip, GirderPiece
from spanwright.model.superstructures.steel_splices import FieldSplice

CAMBER_PARTS = ("Steel", "Concrete", "Barriers", "Profile", "Total camber")


@dataclass(frozen=True, kw_only=True)
class GirderSupport:
    """The pad, sole plate and bearing stiffeners that every girder of a unit has at one support."""

    support: int  # from 0
    span: int  # from 0: the span whose line of bearings this is
    x_ft: float  # from the unit's first bearing
    pad: Bearing
    sole_plate_in: tuple[float, float, float]  # length, width, and thickness at the bearing
    stiffeners: PlateSize
    stiffener_member: str  # the name under which the stiffeners' checks are listed


@dataclass(frozen=True, kw_only=True)
class StudZone:
    """A length of girder with one pitch of shear studs. It starts where the zone before it ends."""

    end_ft: float  # from the unit's first bearing
    pitch_in: float  # the greatest
    rows: int


@dataclass(frozen=True, eq=False, kw_only=True)
class GirderSpan:
    """What is fixed to the girders of one span. Distances are from the span's first bearing."""

    span: int  # from 0
    cross_frames_ft: tuple[float, ...]  # to the middle of each bay's frame
    splices: tuple[tuple[float, FieldSplice], ...]  # each with its distance
    tenth_points_ft: Array  # from the first bearing of the unit
    cambers_in: Array  # by girder, `CAMBER_PARTS` and tenth point


@dataclass(frozen=True, eq=False, kw_only=True)
class GirderUnit:
    """The girders between two joints, which all have the same plates. Distances are from its first bearing."""

    spans: tuple[GirderSpan, ...]
    pattern: int  # units with the same number are made alike, but for their camber
    ends_ft: tuple[float, float]
    field_sections: tuple[GirderPiece, ...]
    splices: tuple[FieldSplice, ...]
    supports: tuple[GirderSupport, ...]
    sole_plate_grades: tuple[tuple[float, ...], ...]  # by support and girder: the slope of the soffit over the plate
    cross_frames_ft: Array  # in the spans
    stiffeners_ft: Array  # intermediate ones, other than the connection plates
    stud_zones: tuple[StudZone, ...]

    @property
    def supports_ft(self) -> list[float]:
        """The distance to each bearing."""
        return [support.x_ft for support in self.supports]

    def flange(self, side: str) -> list[FlangeStrip]:
        """Every plate of the "top" or the "bottom" flange, in order of station."""
        return [strip for section in self.field_sections for strip in section.flange(side)]


@dataclass(frozen=True, kw_only=True)
class StiffenedSection:
    """A girder's cross section at a pair of stiffeners, with the fillet welds that hold them."""

    web_in: float
    top_flange_in: tuple[float, float]  # width and thickness
    bottom_flange_in: tuple[float, float]
    stiffener: PlateSize
    web_weld_in: float  # from a stiffener to the web
    flange_weld_in: float  # from a stiffener to the bottom flange


@dataclass(frozen=True, eq=False, kw_only=True)
class ShearStuds:
    """One row of shear studs."""

    diameter_in: float
    height_in: float
    across_in: Array  # from the web to each stud


@dataclass(frozen=True, kw_only=True)
class FilletWelds:
    """The sizes of the fillet welds."""

    web_to_flange_in: float
    thin_plate_in: float  # the thickest plate that takes the smaller minimum weld
    minimum_in: tuple[float, float]  # on plates up to that thickness, and on thicker ones
    of_stiffeners_in: dict[PlateSize, float]  # to the web, for each size of stiffener


@dataclass(frozen=True, kw_only=True)
class CrossFraming:
    """How the cross frames lie, and how their angles are connected."""

    skew_deg: float  # of the supports
    stagger_ft: float  # from the middle of a square frame ahead to its left girder; 0 where frames follow the skew
    support_angle: str  # the angle of the frames on the bearing lines
    weld_in: float  # of an angle in the spans
    support_weld_in: float
    lap_in: float  # of an angle on a gusset or a bearing stiffener


@dataclass(frozen=True, eq=False, kw_only=True)
class SteelGirderFacts(Facts):
    """Of a whole superstructure of steel I-girders."""

    units: tuple[GirderUnit, ...]
    fy_ksi: float
    steel_kcf: float
    web_depth_in: float
    haunch_in: float  # from the top of the web to the underside of the deck
    at_cross_frame: StiffenedSection  # the first of the bridge
    at_bearing: StiffenedSection  # at the first support
    stiffener_clip_in: tuple[float, float]  # of a stiffener's inner corners: along the flange, and up the web
    studs: ShearStuds
    welds: FilletWelds
    cross_framing: CrossFraming
    bolt_diameter_in: float
    bolt_hole_in: float
    faying_surface: str  # the class of the surfaces in the field splices
    hold_down_kip: float  # factored uplift on a girder while the deck is cast; 0 where there is none
    has_pier_bars: bool  # added to the deck over a continuous pier
    has_anchored_pads: bool

    def unit_of(self, span: int) -> GirderUnit:
        """The unit that a span, counted from 0, is in."""
        return next(unit for unit in self.units if span <= unit.spans[-1].span)

    def span(self, span: int) -> GirderSpan:
        """The record of a span, counted from 0."""
        unit = self.unit_of(span)
        return unit.spans[span - unit.spans[0].span]

    def weight_lb(self, volume_ft3: float) -> float:
        """The weight of a volume of the steel."""
        return 1000 * self.steel_kcf * volume_ft3
