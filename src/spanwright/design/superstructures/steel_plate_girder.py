"""Straight welded steel I-girders under a composite deck."""

from typing import ClassVar, Literal

from spanwright.design.superstructures.steel import SteelGirderTable


class SteelPlateGirder(SteelGirderTable):
    """Straight welded steel I-girders under a composite deck."""

    girder_variant: ClassVar[str] = "Steel plate"

    type: Literal["steel-plate-girder"]
