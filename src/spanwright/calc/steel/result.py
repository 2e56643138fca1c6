"""What the detailer needs to know of a calculated steel bridge."""

from dataclasses import dataclass

from spanwright.calc.results import SuperstructureResult
from spanwright.calc.steel.bracing import AngleSection
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.design.superstructures.steel import SteelGirderTable
from spanwright.geometry.frame import Array
from spanwright.model.superstructures.steel_girders import GirderSupport
from spanwright.model.superstructures.steel_splices import FieldSplice


@dataclass(frozen=True, eq=False, kw_only=True)
class SteelUnit:
    """The girders between two joints, as they are designed. Places are from the unit's first bearing."""

    continuous_girder: ContinuousGirder
    splices: tuple[FieldSplice, ...]
    stud_rows_ft: Array
    supports: tuple[GirderSupport, ...]
    deflections_in: tuple[Array, ...]  # of each girder: from steel, concrete and barriers, by span and tenth point


@dataclass(frozen=True, eq=False, kw_only=True)
class SteelResult(SuperstructureResult):
    """A calculated superstructure of steel I-girders."""

    spec: SteelGirderTable
    steel: tuple[SteelUnit, ...]
    angle: AngleSection  # of the cross frames in the spans
    support_angle: AngleSection
