"""The fixed limits on the anchorage of bars, which hold whatever their cover and coating. LRFD 5.10.8."""

from spanwright.standards.bars import BARS

TOP_BAR_IN = 12.0  # of fresh concrete under a bar, past which it bonds less well. LRFD 5.10.8.2.1b
HOOK_TAIL_COVER_IN = 2.0  # on the tail of a 90 degree hook, to earn the factor for cover. LRFD 5.10.8.2.4b
# A bar runs past where it is needed by so many diameters, by the span over so many, and by d. LRFD 5.10.8.1.2a
EXTENSION_DIAMETERS, SPAN_PER_EXTENSION = 15, 20
MIN_DEVELOPMENT_IN = 12.0  # of a straight bar in tension. LRFD 5.10.8.2.1a


def min_hook_development_in(*, size: int) -> float:
    """The least development length of a standard hook, however lightly it is stressed. LRFD 5.10.8.2.4a."""
    return max(8 * BARS[size].diameter_in, 6.0)
