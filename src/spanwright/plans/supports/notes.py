"""The notes on the first sheet of an abutment or a pier."""

from dataclasses import asdict

from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.paperwork import Notes
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import BarSet, Form
from spanwright.model.supports.bar_roles import AnchorageBar, ColumnBar, SeatBar
from spanwright.model.supports.members import WingFacts
from spanwright.plans.common.grouping import listed
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.piling import foundation_summary
from spanwright.plans.supports.anchors import cast_in
from spanwright.plans.supports.sheet_data import SupportSheetData
from spanwright.plans.supports.tables import has_lap_splice


def support_notes(support: SupportSheetData) -> Notes:
    """The standard notes that apply to a support, or to any pier that shares its views, with their blanks filled."""
    job, facts, group = support.job, support.facts, [support, *support.others]
    notation, standard, foundation = job.notation, job.standard, foundation_summary(job, support.part)
    all_bars = [bars for each in group for bars in each.all_bars]
    laps = {job.mark(bars): notation.length(bars.lap_in / 12) for bars in support.all_bars if has_lap_splice(bars)}
    under_diaphragms = {element.support for element in job.bridge.find(Kind.DIAPHRAGM)}
    dowels = support.cap_bars(AnchorageBar.DOWEL)
    anchors = list(dict.fromkeys(name for each in group for name in cast_in(each)))
    is_sealed = support.has_wing_joints and standard.has("details.drain.membrane")
    is_driven = foundation.kind == "driven"
    wanted = {
        "shared": support.is_shared,
        "concrete": True,
        "faces": support.is_abutment,
        "each_face": not (support.is_abutment or facts.is_wall),
        "wall_faces": facts.is_wall and not support.is_abutment,
        "seats": not facts.cap.direct,
        "seat_bars": bool(support.cap_bars(*SeatBar)) and not facts.is_wall,
        "direct": facts.cap.direct,
        "filler": any(each.facts.index in under_diaphragms and not each.facts.has_joint for each in group),
        "wing_joint": support.has_wing_joints,
        "wing_membrane": is_sealed,
        "dowels": bool(dowels),
        "anchors": bool(anchors) and not (dowels and anchors == ["dowels"]),
        "clashes": bool(facts.columns),
        "laps": bool(laps) and not support.is_shared,
        "couplers": any(bars.size > facts.largest_lapped_bar for bars in all_bars),
        "hoops": any(bars.role is ColumnBar.TIE and bars.form is Form.HOOP for bars in all_bars),
        "spiral": any(bars.role is ColumnBar.SPIRAL for bars in all_bars),
        "joint": support.construction_joint_ft is not None,
        "driven": is_driven and all(foundation_summary(job, other.part) == foundation for other in support.others),
        "piles": bool(facts.piles),
        "spread": not facts.piles,
        "backwall": bool(facts.backwall),
        "backfill": support.is_abutment,
        "drain": support.is_abutment,
        "walls_beyond": any(WingFacts.of(wing).walls_beyond for wing in support.find(Kind.WING)),
        "barriers": bool(facts.wings),
        "bill": support.is_abutment and not standard.flag("plans.bar_list"),
    }
    return job.notes(
        "supports",
        wanted,
        shown=support.part.name,
        fc=notation.measure(facts.fc_ksi * 1000, "psi"),
        cover=notation.inches(facts.cover_in),
        earth=notation.inches(facts.earth_cover_in),
        member=support.cap_noun,
        filler=notation.inches(standard.quantity("details.body.wing_filler", "in")) if support.has_wing_joints else "",
        membrane=_rule_length(job, "details.drain.membrane") if is_sealed else "",
        rise=_rule_length(job, "details.seat.plain_rise"),
        laps=", ".join(f"{mark} {lap}" for mark, lap in laps.items()),
        size=notation.bar(facts.largest_lapped_bar),
        sheet=sheet_of("foundations"),
        bill=sheet_of(f"{support.part.key}/bill"),
        anchors=listed(anchors),
        anchorage=sheet_of("anchorage"),
        pile=support.pile_noun,
        axis=support.axis_name,
        embedment=notation.length(_embedment_ft(support, dowels[0])) if dowels else "",
        **asdict(foundation),
        pressure=notation.measure(max(each.facts.bearing_ksf for each in group), "ksf", 1),
        fall=f"{standard.quantity('details.drain.fall', 'ft/ft'):.1%}",
    )


def _rule_length(job: PlanJob, key: str) -> str:
    return job.notation.length(job.standard.quantity(key, "ft"))


def _embedment_ft(support: SupportSheetData, dowels: BarSet) -> float:
    """How far the first dowel reaches into the cap, below the lower of any two steps that meet on its line."""
    x_ft, _, foot_ft = support.part.frame.local(dowels.paths[0, 0]).tolist()
    return float(support.facts.top_ft(x_ft, (-0.01, 0.01)).min()) - foot_ft
