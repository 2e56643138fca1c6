"""The record of what the shop and the erector need to know, filled in from the calculation."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from spanwright.calc.lrfd.steel import STEEL_KCF, THIN_PLATE_IN, fillet_in, hole_in
from spanwright.calc.steel.bracing import CLIP_IN, FRAME_LAP_IN
from spanwright.calc.steel.result import SteelResult, SteelUnit
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel import PlateSize
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import FramingPlan
from spanwright.model.superstructures.steel_girders import (
    CrossFraming,
    FilletWelds,
    GirderSpan,
    GirderUnit,
    ShearStuds,
    SteelGirderFacts,
    StiffenedSection,
    StudZone,
)
from spanwright.model.superstructures.steel_plates import SIDES
from spanwright.standards.standard import Standard

_CLIP_UP_WEB_IN = 2.5  # of a stiffener's inner corner; usual practice
_TENTH_POINTS = np.linspace(0, 1, 11)
_NEAR_BEARING_FT = 1.0  # where the typical section of a girder is taken, if it has no cross frame in a span


def steel_girder_facts(standard: Standard, result: SteelResult) -> SteelGirderFacts:
    """The facts of the whole superstructure."""
    spec, first = result.spec, result.steel[0]
    framing, frames_ft = first.continuous_girder.framing, first.continuous_girder.places_ft("cross_frames")
    patterns: dict[object, int] = {}
    return SteelGirderFacts(
        units=tuple(
            _girder_unit(result.framing_plan, unit, patterns.setdefault(_likeness(unit), len(patterns)))
            for unit in result.steel
        ),
        fy_ksi=resolved(spec.fy_ksi),
        steel_kcf=STEEL_KCF,
        web_depth_in=resolved(spec.web_depth_in),
        haunch_in=resolved(spec.haunch_in),
        at_cross_frame=_stiffened_section(
            first, float(frames_ft[0]) if len(frames_ft) else _NEAR_BEARING_FT, resolved(spec.stiffener)
        ),
        at_bearing=_stiffened_section(first, 0.0, first.supports[0].stiffeners),
        stiffener_clip_in=(CLIP_IN, _CLIP_UP_WEB_IN),
        studs=_shear_studs(standard, result),
        welds=_fillet_welds(result),
        cross_framing=CrossFraming(
            skew_deg=framing.skew_deg,
            stagger_ft=framing.stagger_ft,
            support_angle=result.support_angle.name,
            weld_in=result.angle.weld_in,
            support_weld_in=result.support_angle.weld_in,
            lap_in=FRAME_LAP_IN,
        ),
        bolt_diameter_in=resolved(spec.bolt_diameter_in),
        bolt_hole_in=hole_in(resolved(spec.bolt_diameter_in)),
        faying_surface=resolved(spec.faying_surface),
        hold_down_kip=resolved(spec.hold_down_kip),
        has_pier_bars=bool(spec.continuity),
        has_anchored_pads=any(pad.anchored for pad in spec.bearings),
    )


def _likeness(unit: SteelUnit) -> tuple[object, ...]:
    """What units have in common whose girders are made alike, but for their camber."""
    spans = (span.model_dump_json(exclude={"span"}) for span in unit.continuous_girder.spans)
    return (
        unit.continuous_girder.spans_ft,
        *spans,
        *((piece.web_in, piece.top, piece.bottom) for piece in unit.continuous_girder.pieces),
    )


def _girder_unit(plan: FramingPlan, unit: SteelUnit, pattern: int) -> GirderUnit:
    continuous, girders = unit.continuous_girder, range(len(plan.lines[unit.continuous_girder.unit[0]]))
    supports_ft = np.array([support.x_ft for support in unit.supports])
    foot_ft = supports_ft[:, None] + np.array([-0.5, 0.5])  # centred on each bearing
    grades = np.array([np.diff(continuous.soffit_ft(girder, foot_ft))[:, 0] for girder in girders])
    return GirderUnit(
        spans=tuple(_girder_spans(plan, unit)),
        pattern=pattern,
        ends_ft=continuous.ends_ft,
        field_sections=continuous.pieces,
        splices=unit.splices,
        supports=unit.supports,
        sole_plate_grades=tuple(map(tuple, grades.T.tolist())),
        cross_frames_ft=continuous.places_ft("cross_frames"),
        stiffeners_ft=continuous.places_ft("stiffeners"),
        stud_zones=tuple(_stud_zones(unit)),
    )


def _girder_spans(plan: FramingPlan, unit: SteelUnit) -> Iterator[GirderSpan]:
    continuous, splices = unit.continuous_girder, iter(unit.splices)
    tenth_points_ft = continuous.supports_ft[:-1, None] + np.outer(continuous.spans_ft, _TENTH_POINTS)
    lines = plan.lines[continuous.unit[0]]
    cambers_in = np.array([_cambers_in(unit, line.index, tenth_points_ft) for line in lines])
    for index, span in enumerate(continuous.spans):
        yield GirderSpan(
            span=span.span - 1,
            cross_frames_ft=resolved(span.cross_frames),
            splices=tuple((x_ft, next(splices)) for x_ft in sorted(resolved(span.splices))),
            tenth_points_ft=tenth_points_ft[index],
            cambers_in=cambers_in[:, :, index],
        )


def _cambers_in(unit: SteelUnit, girder: int, tenth_points_ft: Array) -> Array:
    """A girder's dead load deflections, the rise of its profile over each span's chord, and their sum.

    They are shaped (parts, spans, tenth points).
    """
    top_in = 12 * unit.continuous_girder.web_top_ft(girder, tenth_points_ft)
    profile_in = top_in - top_in[:, :1] - (top_in[:, -1:] - top_in[:, :1]) * _TENTH_POINTS
    parts = np.array([*unit.deflections_in[girder], profile_in])
    return np.array([*parts, parts.sum(axis=0)])


def _stud_zones(unit: SteelUnit) -> Iterator[StudZone]:
    """Each span is divided equally among its pitches."""
    ends_ft, pitches_in = list[float](), list[float]()
    for span, bearings_ft in zip(
        unit.continuous_girder.spans, pairwise(unit.continuous_girder.supports_ft), strict=True
    ):
        pitches = resolved(span.stud_pitches)
        ends_ft += np.linspace(*bearings_ft, len(pitches) + 1)[1:].tolist()
        pitches_in += pitches
    rows = np.histogram(unit.stud_rows_ft, [0.0, *ends_ft])[0].tolist()
    for end_ft, pitch_in, count in zip(ends_ft, pitches_in, rows, strict=True):
        yield StudZone(end_ft=end_ft, pitch_in=pitch_in, rows=count)


def _shear_studs(standard: Standard, result: SteelResult) -> ShearStuds:
    """A row of studs, as far apart as the narrowest top flange allows, to 1/4 in."""
    studs = result.spec.studs
    count, diameter_in = resolved(studs.per_row), resolved(studs.diameter_in)
    narrowest_in = min(strip.width_in for unit in result.steel for strip in unit.continuous_girder.strips("top"))
    spread_in = narrowest_in - 2 * standard.quantity("steel.studs.edge", "in") - diameter_in
    across_in = (np.arange(count) - (count - 1) / 2) * np.floor(4 * spread_in / (count - 1)) / 4
    return ShearStuds(diameter_in=diameter_in, height_in=resolved(studs.height_in), across_in=across_in)


def _stiffened_section(unit: SteelUnit, x_ft: float, stiffener: PlateSize) -> StiffenedSection:
    plates = unit.continuous_girder.section(x_ft)
    top, bottom = ((float(width), float(thickness)) for width, thickness in map(plates.flange, SIDES))
    return StiffenedSection(
        web_in=float(plates.web_in),
        top_flange_in=top,
        bottom_flange_in=bottom,
        stiffener=stiffener,
        web_weld_in=float(fillet_in(max(stiffener.thickness_in, float(plates.web_in)))),
        flange_weld_in=float(fillet_in(max(stiffener.thickness_in, bottom[1]))),
    )


def _fillet_welds(result: SteelResult) -> FilletWelds:
    stiffeners = [resolved(result.spec.stiffener), *(at.stiffeners for unit in result.steel for at in unit.supports)]
    return FilletWelds(
        web_to_flange_in=resolved(result.spec.web_weld_in),
        thin_plate_in=THIN_PLATE_IN,
        minimum_in=(float(fillet_in(THIN_PLATE_IN)), float(fillet_in(np.inf))),
        of_stiffeners_in={plate: float(fillet_in(plate.thickness_in)) for plate in stiffeners},
    )
