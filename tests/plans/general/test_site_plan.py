"""The layout of the general plan, and what it says of the feature below."""

import pytest
from bridges import as_design, girder_bridge
from drawing import draw_topics, plan_job, words

from spanwright.drafting.sheet import Topic
from spanwright.plans.general.cover import general_plan
from spanwright.plans.general.site_plan import annotated_plan


def plan_of(**crossing):
    tables = girder_bridge((80,), skew=30)
    tables["site"]["crossing"] = crossing
    return annotated_plan(plan_job(as_design(tables)), (0.7, 0.6))


def test_the_road_below_is_measured_square_to_itself():
    plan = plan_of(type="road", stations=[["10+30", "10+50"]])
    assert "17'-3 7/8\" ROADWAY" in words(draw_topics([Topic("Plan", [plan])]))  # 20 ft x cos 30


@pytest.mark.parametrize(("flow", "angles"), [("left", [120]), ("right", [-60]), (None, [])])
def test_the_flow_arrow_points_along_the_stream_to_the_stated_side(flow, angles):
    """Up-station is to the right of the sheet, so the left of the road is its top."""
    marks = plan_of(type="stream", flow=flow).sketch.marks
    assert [round(mark.angle_deg) for mark in marks if mark.name == "flow"] == angles


def test_the_views_of_the_general_plan_take_the_height_of_the_sheet_beside_the_data():
    cover = general_plan(plan_job(as_design(girder_bridge((80,)))))
    (sheet,) = draw_topics([cover.topic(["General plan"])])
    views, *data = sheet.panels
    _, bottom, _, top = sheet.kit.area
    assert views.y - bottom == pytest.approx(top - views.y - views.panel.height, abs=0.01)
    assert min(placed.x for placed in data) > views.x + views.panel.width


def test_a_road_has_no_flow():
    with pytest.raises(ValueError, match="A road has no flow"):
        plan_of(type="road", flow="left")
