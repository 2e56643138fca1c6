"""Straight welded steel I-girders under a composite deck."""

from typing import Literal

from spanwright.design.superstructures.steel import SteelGirderTable


class SteelPlateGirder(SteelGirderTable):
    """Straight welded steel I-girders under a composite deck."""

    type: Literal["steel-plate-girder"]
