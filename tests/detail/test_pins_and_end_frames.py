"""Dowels and guide pins share an abutment's diaphragm with the steel end frames."""

import numpy as np
import pytest
from bridges import as_design, example
from steel_bridges import steel_bridge

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.model.elements import Kind


@pytest.mark.parametrize(
    ("tables", "devices"),
    [
        (example("steel-three-span"), {"guide pins"}),
        (steel_bridge((100,), skew=-20), {"dowels", "guide pins"}),
    ],
)
def test_they_stand_an_inch_in_front_of_the_frames(tables, devices):
    calculation = calculate(as_design(tables))
    bridge, ends = build_model(calculation), (calculation.anchorages[0], calculation.anchorages[-1])
    assert {hold.line.device for hold in ends} == devices
    for hold, toward_span in zip(ends, (1, -1), strict=True):
        support = bridge.layout.supports[hold.line.support]
        own = [element for element in bridge.elements if element.support == support.index]
        frames = [e.solid for e in own if e.kind is Kind.CROSS_FRAME]
        pins = [e.solid for e in own if e.kind in (Kind.ANCHOR, Kind.SLEEVE) and "role" not in e.properties]
        assert all((pin & frame).is_empty for pin in pins for frame in frames)
        dowels = [b.paths.reshape(-1, 3) for b in bridge.bars if b.location.startswith("Seat") and "dowels" in b.key]
        points = np.vstack([pin.vertices for pin in pins] or dowels)
        front, back = (
            toward_span * support.frame.local(at)[:, 1] for at in (np.vstack([f.vertices for f in frames]), points)
        )
        assert 12 * (back.min() - front.max()) >= 1 - 0.02
        assert all(check.ok for check in hold.findings.checks)
