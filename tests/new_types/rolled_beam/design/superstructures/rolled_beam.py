"""Rolled steel beams under a composite deck."""

from typing import ClassVar, Literal

from spanwright.design.superstructures.steel import SteelGirderTable


class RolledBeam(SteelGirderTable):
    """Wide-flange beams of one shape under a composite deck."""

    girder_variant: ClassVar[str] = "Rolled"
    drawing_rules: ClassVar[tuple[str, ...]] = ("rolled_beam.label",)

    type: Literal["rolled-beam"]
    section: Literal["W36x194", "W36x231"] | None = None
    """The shape of every beam."""
