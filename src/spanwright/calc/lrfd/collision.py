"""A vehicle's force on a pier. LRFD 3.6.5.1."""


def portal_shear(*, below_ft: float, length_ft: float, columns: int) -> float:
    """The greater end shear in a struck column, from a unit force that is `below_ft` above its base.

    The column is one of several fixed columns under a rigid cap that is free to sway.
    """
    t = min(1.0, max(0.0, below_ft / length_ft))
    passed = t**2 * (3 - 2 * t) * (columns - 1) / columns
    return max(passed, 1 - passed)


def corner_moments(*, force_kip: float) -> tuple[float, float]:
    """The moments (mv, mh), in kip-ft/ft, on the vertical and horizontal bars of a cantilever wall struck at its end.

    The force is square to the wall, and spreads at 45 degrees to the base. A corner breaks off under 2 √(mv mh), which
    sets the second moment.
    """
    return force_kip, force_kip / 4
