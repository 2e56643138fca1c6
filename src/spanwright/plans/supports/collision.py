"""A pier's crash wall, and the note of what shields a support from traffic."""

from collections.abc import Sequence

from spanwright.calc.supports.collision.hazard import barrier_needed
from spanwright.calc.supports.context import SupportContext
from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.model.elements import Kind
from spanwright.plans.common.grouping import listed
from spanwright.plans.supports.sheet_data import SupportSheetData, UnitView

_FAR = 1e6


def protection_notes(units: Sequence[SupportSheetData]) -> list[Item]:
    """The barrier that each support needs, where the design file says that it is protected."""
    job, calculation = units[0].job, units[0].site.calculation
    needing: dict[str, list[str]] = {}
    for unit in units:
        context = SupportContext(calculation.job, calculation.superstructure, unit.site.index)
        if getattr(unit.shapes.spec, "protected", None) and (barrier := barrier_needed(context)):
            needing.setdefault(job.notation.text(barrier), []).append(unit.part.name)
    return [
        job.notes("collision", {"shield": True}, "Collision protection", supports=listed(names), barrier=barrier)
        for barrier, names in needing.items()
    ]


def crash_wall_section(unit: SupportSheetData) -> UnitView:
    """Through the wall and its footing between two columns, with the dowels of the column beyond."""
    shapes, (wall,), (footing,) = unit.shapes, unit.find(Kind.CRASH_WALL), unit.find(Kind.FOOTING)
    shape, base, (first, second) = resolved(shapes.crash_wall), shapes.footings[0], shapes.columns[:2]
    (front, back), (bottom, foot), top, half = base.y_ft, base.z_ft, shape.z_ft[1], shape.y_ft[1]
    frame = unit.part.frame.moved(x=(first.x_ft + second.x_ft) / 2 + 0.013).turned("y", "z")
    window = (-_FAR, bottom - 1.5, _FAR, _FAR)
    view = UnitView(unit, "", frame, cut=True, depth_ft=0.01, key=unit.key("footing"), share=(0.3, 0.55), window=window)
    view.solids([footing, wall])
    beyond = UnitView(unit, "Beyond", frame, window=window)
    beyond.sketch = view.sketch
    beyond.bodies([pile.solid for pile in beyond.piles_in_front(unit.piles)], layer="thin")
    view.call_out(view.bars(unit.bars(footing), call_out=False), count=False)
    for name, text in (("side", "{} E.F."), ("top-along", "{} between columns")):
        view.call_out(view.bars(unit.bars(wall, only=(name,)), call_out=False), text, count=False)
    for name, text in (("vertical", "{} E.F."), ("top-u", "{} between columns")):
        beyond.call_out(beyond.bars(unit.bars(wall, only=(name,)), call_out=False), text, count=False)
    view.dimension([(-half, top), (half, top)], "above")
    view.dimension([(front, bottom), (back, bottom)], "below")
    view.dimension([(back, bottom), (back, foot), (half, top)], "right")
    view.dimension([(front, bottom), (front, base.mat_ft)], "left", "{} cl.")
    for pile in shapes.piles[:1]:
        view.dimension([(front, bottom), (front, pile.cutoff_ft)], "left", "{} embed.")
    view.label((-half, foot), "Const. joint, left rough", "left")
    return view


def crash_wall_in_elevation(view: UnitView) -> None:
    """Its length and its top, its end bars, and how far the columns' dowels reach into it."""
    unit = view.unit
    shape, (wall,) = resolved(unit.shapes.crash_wall), unit.find(Kind.CRASH_WALL)
    right, (foot, top), column = shape.x_ft[1], shape.z_ft, unit.shapes.columns[0]
    view.dimension(view.at(shape.x_ft, 0.0, foot + 1), "above", "{} crash wall", near=True, group=False)
    view.level(view.at((right - 0.5, right), 0.0, top), top, "Top of crash wall", "right")
    face = column.x_ft + column.size_ft[0] / 2
    view.dimension(view.at(face, 0.0, (top - shape.dowel_ft, top)), "right", "{}\ndowels", near=True, group=False)
    view.call_out(view.bars(unit.bars(wall, only=("end",)), most=6, call_out=False), "{} (half each end)")
