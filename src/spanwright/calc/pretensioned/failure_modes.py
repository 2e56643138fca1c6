"""The failures of a pretensioned girder that a design search reacts to."""

from enum import auto

from spanwright.model.checks import FailureMode


class GirderFailure(FailureMode):
    """What a check of a pretensioned girder guards against."""

    LIFTING_STRESS = auto()
    LIFTING_STABILITY = auto()
    TOP_BARS_AT_TRANSFER = auto()
    BEARING_TIE = auto()  # the longitudinal steel at a simply supported end
    FLANGE_TIE = auto()  # the ties across the bottom flange at a bearing
