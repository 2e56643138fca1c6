"""A pier's crash wall, and the note of what shields a support from traffic."""

from collections.abc import Sequence

from spanwright.design.fields import resolved
from spanwright.drafting.item import Item
from spanwright.model.elements import Kind
from spanwright.model.supports.bar_roles import CrashWallBar
from spanwright.plans.common.grouping import alike, listed
from spanwright.plans.supports.sections import OFF_BARS_FT, PILE_STUB_FT, dimension_footing_mat, label_rough_joint
from spanwright.plans.supports.sheet_data import SupportSheetData
from spanwright.plans.supports.view import CUT_ONLY_FT, SupportView, window_above


def protection_notes(supports: Sequence[SupportSheetData]) -> list[Item]:
    """A note of the barrier that supports need, where the design file says that they are protected."""
    job, shielded = supports[0].job, [support for support in supports if support.facts.shielding]
    return [
        job.notes(
            "collision",
            {"shield": True},
            "Collision protection",
            supports=listed([support.part.name for support in group]),
            barrier=job.notation.text(group[0].facts.shielding),
        )
        for group in alike(shielded, lambda support: support.facts.shielding)
    ]


def crash_wall_section(pier: SupportSheetData) -> SupportView:
    """A section through the wall and its footing, between two columns."""
    facts, (wall,), (footing,) = pier.facts, pier.find(Kind.CRASH_WALL), pier.find(Kind.FOOTING)
    shape, base, (first, second) = resolved(facts.crash_wall), facts.footings[0], facts.columns[:2]
    (left, right), (bottom, foot), top, half = base.y_ft, base.z_ft, shape.z_ft[1], shape.y_ft[1]
    view = SupportView(
        pier,
        "",
        pier.section_frame((first.x_ft + second.x_ft) / 2 + OFF_BARS_FT),
        cut=True,
        depth_ft=CUT_ONLY_FT,
        key=pier.view_key("footing"),
        share=(0.3, 0.55),
        window=window_above(bottom - PILE_STUB_FT),
    )
    view.solids([footing, wall])
    view.draw_piles_beyond()
    view.labelled_bars(pier.bars(footing), count=False)
    view.labelled_bars(pier.bars(wall, CrashWallBar.HORIZONTAL), "{} E.F.", count=False)
    view.labelled_bars(pier.bars(wall, CrashWallBar.TOP_HORIZONTAL), "{} between columns", count=False)
    beyond = view.beyond_cut()
    beyond.labelled_bars(pier.bars(wall, CrashWallBar.VERTICAL), "{} E.F.", count=False)
    beyond.labelled_bars(pier.bars(wall, CrashWallBar.TOP_U_BAR), "{} between columns", count=False)
    view.dimension([(-half, top), (half, top)], "above")
    view.dimension([(left, bottom), (right, bottom)], "below")
    view.dimension([(right, bottom), (right, foot), (half, top)], "right")
    dimension_footing_mat(view, base)
    label_rough_joint(view, (-half, foot))
    return view


def draw_crash_wall_in_elevation(view: SupportView) -> None:
    """Gives the wall's length and top, its end bars, and how far the columns' dowels reach into it."""
    pier, shape, column = view.support, resolved(view.facts.crash_wall), view.facts.columns[0]
    (wall,), right, (foot, top) = pier.find(Kind.CRASH_WALL), shape.x_ft[1], shape.z_ft
    view.dimension(view.at(shape.x_ft, 0.0, foot + 1), "above", "{} crash wall", near=True, group=False)
    view.level(view.at((right - 0.5, right), 0.0, top), top, "Top of crash wall", "right")
    face = column.x_ft + column.size_ft[0] / 2
    view.dimension(view.at(face, 0.0, (top - shape.dowel_ft, top)), "right", "{}\ndowels", near=True, group=False)
    view.labelled_bars(pier.bars(wall, CrashWallBar.END), "{} (half each end)", max_bars=6)
