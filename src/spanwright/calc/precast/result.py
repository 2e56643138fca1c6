"""What the detailer needs to know of a calculated girder bridge."""

from dataclasses import dataclass

from spanwright.calc.results import SuperstructureResult
from spanwright.design.superstructures.prestressed_girder import PrestressedGirder
from spanwright.model.precast import GirderResult
from spanwright.model.superstructures.prestressed_girders import TemporaryBracing
from spanwright.standards.sections import GirderSection


@dataclass(frozen=True, eq=False, kw_only=True)
class PrecastResult(SuperstructureResult):
    """A calculated superstructure of pretensioned members."""

    section: GirderSection
    girders: tuple[tuple[GirderResult, ...], ...]  # by span, then from the left


@dataclass(frozen=True, eq=False, kw_only=True)
class PrestressedResult(PrecastResult):
    """A calculated superstructure of pretensioned I-girders."""

    spec: PrestressedGirder
    diaphragm_lines: tuple[int, ...]  # in each span, evenly spaced between the bearings
    pier_clear_in: float  # from a pier's centreline to the girder ends, square to the pier
    bracing: tuple[TemporaryBracing, ...]  # of each span
