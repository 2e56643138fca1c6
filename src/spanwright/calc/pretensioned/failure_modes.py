"""The failures of a pretensioned girder that a design search or the design data pick out."""

from enum import auto

from spanwright.model.checks import FailureMode


class GirderFailure(FailureMode):
    """What a check of a pretensioned girder guards against."""

    SERVICE_TENSION = auto()  # in the bottom flange under Service III, which the general plan may print
    LIFTING_STRESS = auto()
    LIFTING_STABILITY = auto()
    TOP_BARS_AT_TRANSFER = auto()
    BEARING_TIE = auto()  # the longitudinal steel at a simply supported end
    FLANGE_TIE = auto()  # the ties across the bottom flange at a bearing
