"""The ways in which reinforced concrete fails, by which a design search tells its checks apart."""

from enum import auto

from spanwright.model.checks import FailureMode


class ConcreteFailure(FailureMode):
    """Failures that a deeper section mends. Limits on the least steel and on spacing have no mode."""

    FLEXURE = auto()
    CRACKING = auto()
    FATIGUE = auto()
    SHEAR = auto()
    PUNCHING = auto()
    ANCHORAGE = auto()
    TIE = auto()
    STRUT = auto()
