"""A whole superstructure of straight steel I-girders under a composite deck: simple or continuous."""

from functools import partial

from spanwright.calc.analysis.rated_vehicles import rated_vehicles
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd.steel import BOLT_TENSION_KIP
from spanwright.calc.rating import rate
from spanwright.calc.results import EndDiaphragmKind
from spanwright.calc.steel import bracing
from spanwright.calc.steel.analysis import SteelAnalysis
from spanwright.calc.steel.arrangement import arrange
from spanwright.calc.steel.construction import hold_down
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.cross_frames import SpanFrames, SupportFrames
from spanwright.calc.steel.finishing import field_sections, finish, soffit_edges
from spanwright.calc.steel.framing import SteelFraming, steel_strains
from spanwright.calc.steel.girder import PlateGirder
from spanwright.calc.steel.reactions import (
    bearing_lines,
    design_steel_pads,
    steel_support_reactions,
)
from spanwright.calc.steel.reporting import (
    general_findings,
    girder_findings,
    needed_haunch_in,
)
from spanwright.calc.steel.result import SteelResult
from spanwright.calc.steel.shear import web_weld_in
from spanwright.calc.steel.sizing import sized
from spanwright.calc.steel.splices import reach_and_clearance_in
from spanwright.calc.steel.stability import bare_spans
from spanwright.calc.steel.studs import choose_studs
from spanwright.calc.steel.working import girder_exhibits
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel import (
    SteelGirderTable,
)
from spanwright.model.checks import Component
from spanwright.model.design_data import MaterialStrength
from spanwright.units.rounding import round_up


def calculate_steel(framing: SteelFraming, given: SteelGirderTable, deck_findings: Findings, kind: str) -> SteelResult:
    """The superstructure on one framing, designed, checked and rated.

    `framing` and `deck_findings` are what `set_out` returns for the table `given`. `kind` names the girders in the
    bridge's description. Bolts that are not stated are enlarged if a splice would be too long.
    """
    job = framing.job
    may_deepen = given.haunch_in is None
    continuous_girders = job.remembered(
        (framing.spec.replace(bearings=()), may_deepen), partial(_sized_girders, framing, may_deepen=may_deepen)
    )
    framing, vehicles, strain = continuous_girders[0].framing, rated_vehicles(job), steel_strains(job).thermal
    analyses = [SteelAnalysis(continuous_girder, vehicles) for continuous_girder in continuous_girders]
    girders = [[PlateGirder.of(analysis, index) for index in framing.like_girders] for analysis in analyses]
    lines = [line for analysis in analyses for line in bearing_lines(analysis)]
    pads, pad_findings = design_steel_pads(lines, given.bearings)
    studs, borne = choose_studs(girders), list(pads.items())
    finished = [
        finish(of_unit, studs, [pair for pair in borne if pair[0].continuous_girder is of_unit[0].continuous_girder])
        for of_unit in girders
    ]
    units = tuple(unit for unit, _ in finished)
    larger = [size for size in BOLT_TENSION_KIP if size > resolved(framing.spec.bolt_diameter_in)]
    fits = (reach_and_clearance_in(unit.continuous_girder, splice) for unit in units for splice in unit.splices)
    if larger and given.bolt_diameter_in is None and any(reach > clear for reach, clear in fits):
        with_larger_bolts = SteelFraming(job, framing.spec.replace(bolt_diameter_in=min(larger)))
        return calculate_steel(with_larger_bolts, given, deck_findings, kind)
    stiffener, stiffener_checks = bracing.transverse_stiffener(framing, continuous_girders)
    bare = [span for analysis in analyses for span in bare_spans(analysis.continuous_girder, analysis)]
    frames = SpanFrames(framing, bare, stiffener)
    (angle, frame_checks), (support_angle, support_checks) = frames.design(), SupportFrames(framing, lines).design()
    hold_down_kip, uplift_checks = hold_down(framing, analyses)
    weld_in = given.web_weld_in or web_weld_in([girder for of_unit in girders for girder in of_unit])
    reports = [girder_findings(girder, weld_in) for of_unit in girders for girder in of_unit]
    ratings, rating_findings = rate(job, [member for _, members in reports for member in members])
    of_bracing = (*stiffener_checks, *frame_checks, frames.bolt_check(), *support_checks)
    details = Findings(
        checks=(
            *(check.amended(component=Component.ERECTION) for span in bare for check in span.checks()),
            *uplift_checks,
            *(check for _, checks in finished for check in checks),
            *(check.amended(component=Component.SECONDARY_MEMBER) for check in of_bracing),
        ),
        exhibits=(
            bare[0].wind_derivation(),
            *(exhibit for of_unit in girders for girder in of_unit for exhibit in girder_exhibits(girder)),
        ),
    )
    return SteelResult(
        spec=framing.spec.replace(
            web_weld_in=weld_in,
            hold_down_kip=hold_down_kip,
            studs=studs,
            stiffener=stiffener,
            cross_frame_angle=angle.name,
            support_frame_angle=support_angle.name,
            spans=tuple(span for unit in units for span in unit.continuous_girder.spans),
            sections=tuple(section for unit in units for section in field_sections(unit)),
            continuity=tuple(bars for continuous_girder in continuous_girders for bars in continuous_girder.bars),
            bearings=tuple(pad.spec for pad in pads.values()),
        ),
        findings=merged(
            *(found for found, _ in reports),
            details,
            general_findings(framing, continuous_girders),
            rating_findings,
            deck_findings,
            pad_findings,
        ),
        support_reactions=steel_support_reactions(
            pads, {at.support: at.stiffeners.thickness_in for unit in units for at in unit.supports}
        ),
        end_diaphragms=EndDiaphragmKind.HUNG,
        framing_plan=framing.plan,
        thermal_strain=strain,
        shortening_strain=0.0,
        ratings=ratings,
        soffits=tuple(edge for unit in units for edge in soffit_edges(unit)),
        materials=(
            MaterialStrength.of_concrete("Deck concrete", resolved(framing.spec.deck.fc_ksi), use="deck"),
            MaterialStrength("Structural steel, Fy", framing.fy_ksi),
        ),
        description=f"{len(framing.lines)}-span {kind}",
        steel=units,
        angle=angle,
        support_angle=support_angle,
    )


def _sized_girders(framing: SteelFraming, *, may_deepen: bool) -> list[ContinuousGirder]:
    """The girder of each unit with its plates sized. A haunch that is not stated is deepened for thick flanges."""
    continuous_girders = [sized(continuous_girder) for continuous_girder in arrange(framing)]
    needed = max(
        needed_haunch_in(continuous_girder, piece)
        for continuous_girder in continuous_girders
        for piece in continuous_girder.pieces
    )
    if may_deepen and needed > resolved(framing.spec.haunch_in):
        return _sized_girders(
            SteelFraming(framing.job, framing.spec.replace(haunch_in=round_up(needed, 0.5))), may_deepen=True
        )
    return continuous_girders
