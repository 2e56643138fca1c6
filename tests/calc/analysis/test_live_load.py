import random

import numpy as np
import pytest

from spanwright.calc.analysis.beam import Beam
from spanwright.calc.analysis.envelope import envelope
from spanwright.calc.analysis.live_load import axle_effect, fatigue, hl93
from spanwright.calc.analysis.vehicles import AxleTrain
from spanwright.errors import InputError

STEP_FT = 0.1


def value(spans, vehicle, name, x_ft):
    result = envelope(spans, vehicle)
    return np.interp(x_ft, result["x_ft"], result[name])


def three_moment_lines(spans, span, x):
    """Moment and shear lines from Clapeyron's equation, with the load at every 0.1 ft from the section."""
    starts, count = np.concatenate([[0], np.cumsum(spans)]), len(spans)
    places = starts[span] + x + STEP_FT * np.arange(-round((starts[span] + x) / STEP_FT) - 1, starts[-1] / STEP_FT)
    matrix, loads = np.zeros((count + 1, count + 1)), np.zeros((count + 1, len(places)))
    for index, length in enumerate(spans):
        a = np.clip(places - starts[index], 0, length)
        matrix[index : index + 2, index : index + 2] += length * np.array([[2, 1], [1, 2]])
        loads[index : index + 2] -= a * (length - a) * np.array([2 * length - a, length + a]) / length
    moments = np.zeros_like(loads)
    moments[1:-1] = np.linalg.solve(matrix[1:-1, 1:-1], loads[1:-1])
    length = spans[span]
    a, slope = np.clip(places - starts[span], 0, length), (moments[span + 1] - moments[span]) / length
    moment = np.minimum(a, x) * (length - np.maximum(a, x)) / length + moments[span] + slope * x
    return moment, [slope - a / length + (a > x + nudge) for nudge in (-1e-6, 1e-6)]


def brute_force(line, axles, spacings):
    train = np.zeros(round(sum(spacings) / STEP_FT) + 1)
    train[np.round(np.cumsum([0, *spacings]) / STEP_FT).astype(int)] = axles
    padded, found = np.pad(line, len(train)), 0.0
    for way in (train, train[::-1]):
        found = max(found, sum(way[i] * padded[i : i + len(line) + len(train)] for i in np.flatnonzero(way)).max())
    return found


def brute_hl93(line, pair):
    line = np.maximum(line, 0)
    lane = 0.64 * line.sum() * STEP_FT
    one = max(brute_force(line, [25, 25], [4]), *(brute_force(line, [8, 32, 32], [14, s]) for s in range(14, 31)))
    gaps = range(50, 260, 2) if pair else ()
    two = max((brute_force(line, [8, 32, 32] * 2, [14, 14, gap, 14, 14]) for gap in gaps), default=0)
    return max(1.33 * one + lane, 0.9 * (1.33 * two + lane))


def worst_difference(seed):
    """Between the envelope and a brute-force sweep, over its four curves at three sections."""
    pick = random.Random(seed)
    spans = [round(pick.uniform(35, 170), 2) for _ in range(pick.randint(1, 4))]
    found, worst = envelope(spans, "hl93"), 0.0
    for point in (pick.randint(1, 8), pick.randint(9, 17), 19):
        span = pick.randrange(len(spans))
        moment, (upper, lower) = three_moment_lines(spans, span, spans[span] * point / 20)
        lines = {
            "moment_max_kipft": moment,
            "moment_min_kipft": -moment,
            "shear_max_kip": upper,
            "shear_min_kip": -lower,
        }
        for name, line in lines.items():
            expected = brute_hl93(line, pair=name == "moment_min_kipft" and moment.sum() < 0)
            worst = max(worst, abs(abs(found[name][20 * span + point]) - expected) / max(expected, 10.0))
    return worst


@pytest.mark.parametrize("seed", range(12))
def test_hl93_agrees_with_brute_force(seed):
    assert worst_difference(seed) < 0.003


def test_axles_off_the_grid_agree_with_brute_force():
    spans, vehicle = [47.3, 66.6], AxleTrain("Crane", (21.0, 30.0, 27.5, 12.0), (9.3, 4.4, 17.8))
    beam = Beam(spans)
    moment, shear = beam.influence(beam.sections([0.4]))
    for span, length in enumerate(spans):
        brute_moment, (upper, _) = three_moment_lines(spans, span, 0.4 * length)
        for line, sign, brute in ((moment, 1, brute_moment), (moment, -1, -brute_moment), (shear, 1, upper)):
            expected = brute_force(brute, vehicle.axles_kip, vehicle.spacings_ft)
            assert sign * axle_effect(line, vehicle, sign)[0][span] == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize(
    ("name", "x_ft", "expected"),
    [
        ("shear_max_kip", 0, 113.9),
        ("shear_min_kip", 0, -14.6),
        ("shear_max_kip", 40, 49.9),
        ("shear_min_kip", 40, -46.9),
        ("shear_min_kip", 100, -131.0),
        ("shear_max_kip", 100, 132.6),
        ("moment_max_kipft", 20, 1686.0),
        ("moment_min_kipft", 20, -291.1),
        ("moment_max_kipft", 40, 2298.6),
        ("moment_min_kipft", 40, -582.1),
        ("moment_max_kipft", 90, 431.8),
        ("moment_min_kipft", 90, -1549.3),
        ("moment_min_kipft", 100, -2445.3),
        ("moment_max_kipft", 160, 2263.2),
        ("moment_min_kipft", 160, -602.3),
    ],
)
def test_three_span_envelope(name, x_ft, expected):
    """Fundamentals of Bridge Design (2020), Table 5.7, recomputed without its rounding of the influence lines."""
    assert value([100, 120, 100], "hl93", name, x_ft) == pytest.approx(expected, abs=0.2)


def test_wisdot_pier_moments():
    """WBM Example E45-3: -3318 with the truck pair and -2517 with one truck. Its 130 ft spans are inferred."""
    beam = Beam([130, 130])
    moment, _ = beam.influence(beam.sections([1.0]))
    assert [hl93(moment, -1, pair=pair).total[0] for pair in (True, False)] == pytest.approx([-3318, -2517], rel=0.003)


def test_fatigue_truck():
    """Bridge Engineering Handbook 4.7: 1156 and -312 kip-ft at 0.4 of the first span, for 0.520 lanes."""
    beam = Beam([160, 210, 160])
    moment, _ = beam.influence(beam.sections([0.4]))
    assert [0.520 * fatigue(moment, sign)[0] for sign in (1, -1)] == pytest.approx([1156, -312], rel=0.005)


def test_concurrent_moment_with_the_greatest_shear():
    """With all the load beyond the section, the moment is the shear times the distance from the support."""
    beam = Beam([100])
    moment, shear = beam.influence(beam.sections([0.3]))
    effect = hl93(shear, 1, companion=moment)
    assert effect.concurrent == pytest.approx(30 * effect.total, rel=1e-3)


# WBM Table 45.9-2: span, then kip-ft per wheel line at 0.3, 0.4, 0.5, 0.6, 0.7 and 1.0 of the first of two spans.
TABLE_45_9_2 = """
24 131.3 141.0 139.0 128.2 96.4 -104.4   28 162.5 181.2 175.8 153.5 115.5 -146.7
32 197.6 213.7 210.6 184.7 141.8 -207.7   36 235.2 255.2 250.2 221.4 168.8 -260.5
40 268.5 288.5 284.8 254.8 196.1 -315.8   44 306.2 329.6 319.9 284.3 223.6 -364.9
48 343.0 372.1 359.7 314.0 249.4 -408.1   52 377.7 405.9 394.6 351.4 273.6 -445.9
56 416.8 452.1 435.3 386.9 301.5 -479.8   60 452.3 485.3 472.0 416.6 333.5 -510.8
64 485.2 528.6 512.7 454.5 369.5 -537.6   68 545.0 573.8 553.5 506.3 410.8 -561.0
72 599.0 629.3 594.3 553.7 452.5 -584.4   76 663.1 694.2 643.8 613.3 494.8 -602.2
80 731.0 761.9 701.9 670.9 539.8 -623.2   84 800.5 831.9 768.7 738.2 589.5 -639.5
88 864.1 903.3 835.8 802.8 633.2 -655.4   92 926.3 974.1 903.2 865.1 680.4 -670.2
96 988.9 1046.9 980.8 928.1 722.9 -680.2   100 1061.2 1120.6 1059.7 991.5 777.4 -713.5
104 1129.3 1195.7 1138.9 1055.5 825.1 -757.6   108 1202.0 1263.7 1210.4 1118.0 877.4 -799.3
112 1275.3 1334.1 1279.6 1189.6 930.5 -842.1   116 1343.7 1411.6 1349.2 1256.4 979.1 -885.6
120 1410.1 1487.4 1422.1 1321.0 1025.7 -926.9   124 1476.8 1563.6 1500.3 1385.9 1072.7 -967.2
128 1543.7 1640.4 1578.9 1451.0 1120.2 -1008.7   132 1611.1 1717.9 1657.6 1516.7 1168.5 -1050.9
136 1678.8 1795.7 1736.6 1582.7 1224.2 -1092.2
"""


def permit_differences():
    rows = np.array(TABLE_45_9_2.split(), float).reshape(-1, 7)
    found = []
    for span, *published in rows:
        result = envelope([span, span], "wis-spv")
        ours = [*(result["moment_max_kipft"][point] for point in (6, 8, 10, 12, 14)), result["moment_min_kipft"][20]]
        found += list(np.array(ours) / 2 / published - 1)
    return np.array(found)


def test_wisconsin_permit_vehicle_against_its_table():
    """The axle layout is inferred from this table, whose own sweep is coarse: an exact envelope lies above it."""
    differences = permit_differences()
    assert len(differences) == 174
    assert -0.01 < differences.min() < differences.max() < 0.05
    assert abs(np.median(differences)) < 0.006


def test_vehicle_names_ignore_case_and_punctuation():
    assert envelope([60], "Type 3S2") == envelope([60], "type3s2")


@pytest.mark.parametrize(("spans", "vehicle"), [([60], "su9"), ([], "hl93"), ([60, -4], "hl93"), ([np.nan], "hl93")])
def test_bad_input_is_refused(spans, vehicle):
    with pytest.raises(InputError):
        envelope(spans, vehicle)
