"""Live-load moments in a concrete deck that spans between girders, in kip-ft per foot, with impact and presence."""

from math import sqrt

import numpy as np

from spanwright.calc.checks import require_within
from spanwright.calc.lrfd.loads import DYNAMIC_ALLOWANCE, GAUGE_FT, STATIC_WHEEL_KIP, TIRE_WIDTH_FT, multiple_presence
from spanwright.geometry.frame import Array

WHEEL_KIP = STATIC_WHEEL_KIP * (1 + DYNAMIC_ALLOWANCE)  # LRFD 3.6.1.2.2 and Table 3.6.2.1-1
PRESENCE = tuple(map(multiple_presence, range(1, 5)))  # for one to four trucks
_TRUCK_FT = 10.0  # between trucks side by side. LRFD 3.6.1.3.1
_LANE_KSF = 0.064  # the lane load over its 10 ft width. LRFD 3.6.1.2.4
_STEP_FT = 0.125  # between the places of a wheel

# LRFD Table A4-1. Girder spacing in feet; positive moment; negative moment at these inches from the girder.
_SECTIONS_IN = (0, 3, 6, 9, 12, 18, 24)
_TABLE = np.array([
    (4.00, 4.68, 2.68, 2.07, 1.74, 1.60, 1.50, 1.34, 1.25),
    (4.25, 4.66, 2.73, 2.25, 1.95, 1.74, 1.57, 1.33, 1.20),
    (4.50, 4.63, 3.00, 2.58, 2.19, 1.90, 1.65, 1.32, 1.18),
    (4.75, 4.64, 3.38, 2.90, 2.43, 2.07, 1.74, 1.29, 1.20),
    (5.00, 4.65, 3.74, 3.20, 2.66, 2.24, 1.83, 1.26, 1.12),
    (5.25, 4.67, 4.06, 3.47, 2.89, 2.41, 1.95, 1.28, 0.98),
    (5.50, 4.71, 4.36, 3.73, 3.11, 2.58, 2.07, 1.30, 0.99),
    (5.75, 4.77, 4.63, 3.97, 3.31, 2.73, 2.19, 1.32, 1.02),
    (6.00, 4.83, 4.88, 4.19, 3.50, 2.88, 2.31, 1.39, 1.07),
    (6.25, 4.91, 5.10, 4.39, 3.68, 3.02, 2.42, 1.45, 1.13),
    (6.50, 5.00, 5.31, 4.57, 3.84, 3.15, 2.53, 1.50, 1.20),
    (6.75, 5.10, 5.50, 4.74, 3.99, 3.27, 2.64, 1.58, 1.28),
    (7.00, 5.21, 5.98, 5.17, 4.36, 3.56, 2.84, 1.63, 1.37),
    (7.25, 5.32, 6.13, 5.31, 4.49, 3.68, 2.96, 1.65, 1.51),
    (7.50, 5.44, 6.26, 5.43, 4.61, 3.78, 3.15, 1.88, 1.72),
    (7.75, 5.56, 6.38, 5.54, 4.71, 3.88, 3.30, 2.21, 1.94),
    (8.00, 5.69, 6.48, 5.65, 4.81, 3.98, 3.43, 2.49, 2.16),
    (8.25, 5.83, 6.58, 5.74, 4.90, 4.06, 3.53, 2.74, 2.37),
    (8.50, 5.99, 6.66, 5.82, 4.98, 4.14, 3.61, 2.96, 2.58),
    (8.75, 6.14, 6.74, 5.90, 5.06, 4.22, 3.67, 3.15, 2.79),
    (9.00, 6.29, 6.81, 5.97, 5.13, 4.28, 3.71, 3.31, 3.00),
    (9.25, 6.44, 6.87, 6.03, 5.19, 4.40, 3.82, 3.47, 3.20),
    (9.50, 6.59, 7.15, 6.31, 5.46, 4.66, 4.04, 3.68, 3.39),
    (9.75, 6.74, 7.51, 6.65, 5.80, 4.94, 4.21, 3.89, 3.58),
    (10.00, 6.89, 7.85, 6.99, 6.13, 5.26, 4.41, 4.09, 3.77),
    (10.25, 7.03, 8.19, 7.32, 6.45, 5.58, 4.71, 4.29, 3.96),
    (10.50, 7.17, 8.52, 7.64, 6.77, 5.89, 5.02, 4.48, 4.15),
    (10.75, 7.32, 8.83, 7.95, 7.08, 6.20, 5.32, 4.68, 4.34),
    (11.00, 7.46, 9.14, 8.26, 7.38, 6.50, 5.62, 4.86, 4.52),
    (11.25, 7.60, 9.44, 8.56, 7.68, 6.80, 5.91, 5.04, 4.70),
    (11.50, 7.74, 9.72, 8.84, 7.96, 7.08, 6.20, 5.22, 4.87),
    (11.75, 7.88, 10.01, 9.12, 8.24, 7.36, 6.47, 5.40, 5.05),
    (12.00, 8.01, 10.28, 9.40, 8.51, 7.63, 6.74, 5.56, 5.21),
    (12.25, 8.15, 10.55, 9.67, 8.78, 7.90, 7.02, 5.75, 5.38),
    (12.50, 8.28, 10.81, 9.93, 9.04, 8.16, 7.28, 5.97, 5.54),
    (12.75, 8.41, 11.06, 10.18, 9.30, 8.42, 7.54, 6.18, 5.70),
    (13.00, 8.54, 11.31, 10.43, 9.55, 8.67, 7.79, 6.38, 5.86),
    (13.25, 8.66, 11.55, 10.67, 9.80, 8.92, 8.04, 6.59, 6.01),
    (13.50, 8.78, 11.79, 10.91, 10.03, 9.16, 8.28, 6.79, 6.16),
    (13.75, 8.90, 12.02, 11.14, 10.27, 9.40, 8.52, 6.99, 6.30),
    (14.00, 9.02, 12.24, 11.37, 10.50, 9.63, 8.76, 7.18, 6.45),
    (14.25, 9.14, 12.46, 11.59, 10.72, 9.85, 8.99, 7.38, 6.58),
    (14.50, 9.25, 12.67, 11.81, 10.94, 10.08, 9.21, 7.57, 6.72),
    (14.75, 9.36, 12.88, 12.02, 11.16, 10.30, 9.44, 7.76, 6.86),
    (15.00, 9.47, 13.09, 12.23, 11.37, 10.51, 9.65, 7.94, 7.02),
])  # fmt: skip


def table_applies(*, s_ft: float, girders: int, curb_ft: float) -> bool:
    """Whether a deck is within the limits of LRFD Appendix A4.

    `curb_ft` is from the exterior girder out to the barrier's face.
    """
    return 4 <= s_ft <= 15 and girders >= 3 and (girders - 1) * s_ft >= 14 and curb_ft <= min(0.625 * s_ft, 6) - 1.75


def positive_strip_in(*, s_ft: float) -> float:
    """The width of the strip for positive moment. LRFD Table 4.6.2.1.3-1."""
    return 26 + 6.6 * s_ft


def negative_strip_in(*, s_ft: float) -> float:
    """The width of the strip for negative moment. LRFD Table 4.6.2.1.3-1."""
    return 48 + 3.0 * s_ft


def tabulated_moments(*, s_ft: float, section_in: float) -> tuple[float, float]:
    """The positive moment, and the negative moment `section_in` from a girder. LRFD Table A4-1."""
    require_within("LRFD Table A4-1", "girder spacing", s_ft, 4, 15, "ft")
    positive, *negative = (float(np.interp(s_ft, _TABLE[:, 0], column)) for column in _TABLE.T[1:])
    return positive, float(np.interp(section_in, _SECTIONS_IN, negative))


def analysed_moments(*, s_ft: float, girders: int, curb_ft: float, section_in: float) -> tuple[float, float]:
    """The same moments from a strip that is continuous over rigid girders. LRFD 4.6.2.1.3 and 4.6.2.1.6.

    A strip that spans over 15 ft also carries the lane load. LRFD 3.6.1.3.3.
    """
    bays = min(girders - 1, 6)  # further bays change the result by under 0.1%
    width_ft = bays * s_ft + 2 * curb_ft
    require_within("LRFD 3.6.1.3.1", "roadway over the girders", width_ft, 10, np.inf, "ft")
    loads = np.arange(0, width_ft + 1e-9, _STEP_FT) - curb_ft
    inner = np.arange(1, bays) * s_ft
    positive_moment = loads[(loads > 0) & (loads < bays * s_ft / 2 + _STEP_FT)]
    negative_moment = np.concatenate([inner - section_in / 12, inner + section_in / 12])
    lane_ksf = _LANE_KSF if s_ft > 15 else 0.0
    return (
        _maximum(_influence(positive_moment, loads, s_ft, bays), positive_strip_in(s_ft=s_ft) / 12, lane_ksf),
        _maximum(-_influence(negative_moment, loads, s_ft, bays), negative_strip_in(s_ft=s_ft) / 12, lane_ksf),
    )


def _influence(sections_ft: Array, loads_ft: Array, s_ft: float, bays: int) -> Array:
    """The moment at each section (rows) from a unit load at each place (columns), by the three-moment equation."""
    along = loads_ft / s_ft - np.arange(bays)[:, None]
    within = np.where((along > 0) & (along < 1), along, 0.0)
    free = np.zeros((bays + 1, len(loads_ft)))
    free[1:-1] = -s_ft * (within[:-1] * (1 - within[:-1] ** 2) + within[1:] * (1 - within[1:]) * (2 - within[1:]))
    free[0], free[-1] = np.minimum(loads_ft, 0), np.minimum(bays * s_ft - loads_ft, 0)
    equations = 4 * np.eye(bays + 1) + np.eye(bays + 1, k=1) + np.eye(bays + 1, k=-1)
    equations[[0, -1]] = np.eye(bays + 1)[[0, -1]]
    over_girders = np.linalg.solve(equations, free)
    bay = np.clip(sections_ft // s_ft, 0, bays - 1).astype(int)
    at = (sections_ft / s_ft - bay)[:, None]
    simple = s_ft * np.minimum(within[bay] * (1 - at), at * (1 - within[bay]))
    return simple + (1 - at) * over_girders[bay] + at * over_girders[bay + 1]


def _maximum(influence: Array, strip_ft: float, lane_ksf: float) -> float:
    """The greatest moment from trucks side by side, each in a 10 ft width with its wheels 2 ft inside it."""
    foot = round(1 / _STEP_FT)
    places = influence.shape[1] - 10 * foot
    wheels = influence[:, 2 * foot :][:, :places] + influence[:, 8 * foot :][:, :places]
    area = np.cumsum(np.maximum(influence, 0), axis=1) * _STEP_FT
    truck = WHEEL_KIP / strip_ft * wheels + lane_ksf * (area[:, 10 * foot :] - area[:, :places])
    together, maximum = truck, 0.0
    for presence in PRESENCE:
        maximum = max(maximum, presence * float(together.max(initial=0.0)))
        behind = np.maximum.accumulate(together, axis=1)[:, : -10 * foot]
        together = behind + truck[:, places - behind.shape[1] :]
    return maximum


def overhang_wheel_klf(*, x_ft: float) -> float:
    """The load of one wheel `x_ft` outside the exterior girder, spread over its strip. LRFD Table 4.6.2.1.3-1."""
    return PRESENCE[0] * WHEEL_KIP / ((45 + 10 * max(x_ft, 0.0)) / 12)


def wheel_over_void_kipft(*, span_ft: float) -> float:
    """The simple-span moment of one wheel, over its tire's width and the strip for positive moment. LRFD 4.6.2.1.6."""
    tire_ft = min(TIRE_WIDTH_FT, span_ft)
    return PRESENCE[0] * WHEEL_KIP * (span_ft / 4 - tire_ft / 8) / (positive_strip_in(s_ft=span_ft) / 12)


def wheels_on_beam(*, span_ft: float, stretch: float = 1.0) -> tuple[float, float]:
    """The greatest moment in kip-ft and end shear in kips of a simple beam under the axles of trucks side by side.

    `stretch` is the length of a skewed beam for each foot across the road.
    """
    moment = shear = 0.0
    sections = np.linspace(0, span_ft, 201)[:, None, None]
    for trucks, presence in enumerate(PRESENCE, 1):
        wheels = stretch * (_TRUCK_FT * np.arange(trucks)[:, None] + np.array([0, GAUGE_FT])).ravel()
        at = sections + wheels - wheels[:, None]  # with each wheel in turn on each section
        lever = np.minimum(at * (span_ft - sections), sections * (span_ft - at)) / span_ft
        moment = max(moment, presence * float(np.maximum(lever, 0).sum(axis=2).max()))
        shear = max(
            shear, presence * float(np.where(at[0] >= 0, np.maximum(1 - at[0] / span_ft, 0), 0).sum(axis=1).max())
        )
    return WHEEL_KIP * moment, WHEEL_KIP * shear


def distribution_steel_share(*, s_ft: float) -> float:
    """The bottom longitudinal steel of a deck, as a share of its main steel across the traffic. LRFD 9.7.3.2."""
    return min(2.2 / sqrt(s_ft), 0.67)


def traditional_thickness_in(*, s_ft: float) -> float:
    """The traditional least depth of a continuous slab. LRFD Table 2.5.2.6.3-1."""
    return 12 * (s_ft + 10) / 30
