import numpy as np
import pytest
import shapely
from drawing import draw_topics, words

from spanwright.drafting.hatching import Family, hatch_lines
from spanwright.drafting.ink import Text
from spanwright.drafting.legibility import faults
from spanwright.drafting.lettering import lettered, sheet_of
from spanwright.drafting.packing import GAP
from spanwright.drafting.paperwork import Notes
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.drafting.view import View, section_title
from spanwright.units.notation import Notation


def block(width=40.0, height=10.0, title="Block", **options):
    view = View(title, Notation(), **options)
    view.polygon([(0, 0), (width, 0), (width, height), (0, height)], hatch="concrete")
    return view


def sheets_of(*items):
    return draw_topics([Topic("Test", items)])


def test_a_series_keeps_its_order_and_has_the_scale_of_its_longest_view():
    def views():
        return [block(width, title=f"Span {span}", share=(0.5, 0.3)) for span, width in enumerate((40, 130, 70), 1)]

    def panels(*items):
        return [placed.panel for sheet in sheets_of(*items) for placed in sheet.panels]

    assert len({panel.feet_per_inch for panel in panels(*views())}) > 1
    together = panels(ViewSeries(views()))
    assert len({panel.feet_per_inch for panel in together}) == 1
    assert [panel.ink.texts[0].text.upper() for panel in together] == ["SPAN 1", "SPAN 2", "SPAN 3"]


def test_items_kept_together_stand_in_line_and_part_when_they_overrun_a_sheet():
    def pair(width):
        return Together([block(width, title=title, finest=8, coarsest=8) for title in ("Plan", "Section")])

    (sheet,) = sheets_of(block(90, title="First", finest=8, coarsest=8), pair(20))
    _, plan, section = sheet.panels
    assert (section.x - plan.x - plan.panel.width, section.y) == pytest.approx((GAP, plan.y))
    (sheet,) = sheets_of(pair(100))
    assert sheet.panels[1].y + sheet.panels[1].panel.height < sheet.panels[0].y


def test_a_folded_table_reads_down_each_column():
    table = Table("List", ("No.", "Title"), [[str(number), "x"] for number in range(1, 4)], align="l").folded(2)
    assert table.rows == [["1", "x", "3", "x"], ["2", "x", "", ""]]


def dimensions(sheets):
    return [dimension for sheet in sheets for placed in sheet.panels for dimension in placed.panel.ink.dimensions]


def test_equal_spaces_are_grouped_and_uneven_ones_are_not_rounded_into_a_false_sum():
    view = block()
    view.dimension([(x, 0) for x in (0, *(1.875 + 7.25 * np.arange(6)), 40)], "below")
    view.dimension([(x, 10) for x in np.linspace(0, 40, 8)], "above")
    texts = [dimension.text for dimension in dimensions(sheets_of(view))]
    assert texts == ["1'-10 1/2\"", "5 SPA. @ 7'-3\" = 36'-3\"", "1'-10 1/2\"", "7 EQ. SPA. = 40'-0\""]


@pytest.mark.parametrize("seed", range(12))
def test_crowded_dimensions_and_labels_never_collide(seed):
    pick = np.random.default_rng(seed)
    view = block(share=(0.4, 0.4))
    for side in ("above", "below", "left", "right", "above", "left"):
        view.dimension(pick.uniform(0, 1, (pick.integers(2, 12), 2)) ** 2 * (40, 10), side, near=pick.random() < 0.2)
    view.dimension([(0, 0), (3, 2), (15, 10)], "above", along=(3, 2))
    for number in range(30):
        view.label(pick.uniform(0, 1, 2) * (40, 10), f"{number}-S5{number:02} @ 6 in" * pick.integers(1, 3))
    (sheet,) = sheets_of(view)
    assert list(faults(sheet)) == []


def test_the_legibility_check_finds_each_kind_of_fault():
    (sheet,) = sheets_of(block())
    sheet.ink.texts += [
        Text(3, 3, "ONE"),
        Text(3.05, 3.02, "TWO"),
        Text(16.9, 5, "OFF THE EDGE"),
        Text(8, 9, "TINY", 0.04),
    ]
    sheet.ink.texts.append(Text(5, 5, "橋"))
    sheet.ink.line([(2, 3.03), (4, 3.03)], "thin")
    found = " ".join(faults(sheet))
    for fault in ('"ONE" overlaps', '"TWO" has a line', 'EDGE" is off', '"TINY" is too small', "font lacks"):
        assert fault in found


def test_a_long_view_breaks_at_match_lines_and_keeps_its_scale():
    view = block(1500, 30, share=(1, 0.3), coarsest=20)
    view.dimension([(0, 30), (1500, 30)], "above")
    sheets = sheets_of(view)
    panels = [placed.panel for sheet in sheets for placed in sheet.panels]
    assert len(panels) >= 5
    assert {panel.feet_per_inch for panel in panels} == {20}
    assert words(sheets).count("MATCH LINE") == 2 * (len(panels) - 1)
    assert not any(dimension.to_scale for dimension in dimensions(sheets))


def test_a_long_wide_table_continues_without_losing_a_cell():
    rows = [[f"R{row}C{column}" for column in range(45)] for row in range(90)]
    sheets = sheets_of(Table("Big", [f"H{column}" for column in range(45)], rows))
    assert set(words(sheets).split()) >= {cell for row in rows for cell in row}
    assert [fault for sheet in sheets for fault in faults(sheet)] == []


def test_references_resolve_to_the_sheet_that_holds_the_view():
    parent = block()
    parent.section_mark((20, 0), (20, 10), "cut")
    note = Notes("Notes", [f"See sheet {sheet_of('cut')}."])
    sheets = draw_topics([Topic("One", [parent, note]), Topic("Two", [block(title=section_title("cut"), key="cut")])])
    assert "SEE SHEET 2." in words(sheets[:1])
    assert "SECTION A-A" in words(sheets[1:])


def test_a_reference_to_nothing_is_reported():
    (sheet,) = sheets_of(Notes("Notes", [f"See sheet {sheet_of('gone')}."]))
    assert "not in the set" in next(faults(sheet))


@pytest.mark.parametrize("seed", range(4))
def test_packed_panels_stay_inside_the_border_and_apart(seed):
    pick = np.random.default_rng(seed)
    views = [block(*pick.uniform(3, 60, 2), share=tuple(pick.uniform(0.15, 0.6, 2))) for _ in range(14)]
    sheets = sheets_of(*views)
    assert sum(len(sheet.panels) for sheet in sheets) == 14
    for sheet in sheets:
        boxes = [shapely.box(p.x, p.y, p.x + p.panel.width, p.y + p.panel.height) for p in sheet.panels]
        assert shapely.union_all(boxes).area == pytest.approx(sum(box.area for box in boxes))
        assert shapely.box(*sheet.kit.area).buffer(1e-6).contains(shapely.union_all(boxes))


def test_hatch_lines_fill_a_region_and_skip_its_hole():
    region = shapely.box(0, 0, 4, 3).difference(shapely.box(1, 1, 2, 2))
    lines = hatch_lines(region, [Family(30, (0, 0.01))])
    assert np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1).sum() * 0.01 == pytest.approx(11, rel=1e-3)


def test_capitals_spare_symbols_and_units():
    assert lettered("f'c = 28 MPa, HP 12x53, 3 m of CTH M") == "f'c = 28 MPa, HP 12x53, 3 m OF CTH M"
