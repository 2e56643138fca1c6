"""Driven piles and drilled shafts."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from spanwright.design.fields import Count, Counted, Elevation, Feet, Inches, Kcf, Kip, Ksf, Spaced, Table, Word
from spanwright.design.supports.sizes import MAX_IN_A_ROW


class SoilLayer(Table):
    """One layer of the ground that holds piles or shafts sideways. What it leaves out comes from the standard."""

    kind: Word[Literal["sand", "clay", "rock"]]
    depth_ft: Feet | None = None
    """From the ground at the support, before scour, to the bottom of this layer. The last layer runs on down."""
    unit_weight_kcf: Annotated[Kcf, Field(ge=0.07, le=0.2)] | None = None
    """Total, not buoyant."""
    friction_angle: Annotated[float, Field(ge=20, le=45)] | None = None
    """Of sand, in degrees."""
    modulus_kcf: Annotated[Kcf, Field(ge=1)] | None = None
    """The k of sand's p-y curves, such as "60 pci"."""
    strength_ksf: Annotated[Ksf, Field(ge=0.05)] | None = None
    """Undrained shear strength of clay, which must state it; or compressive strength of rock."""
    strain: Annotated[float, Field(ge=0.002, le=0.05)] | None = None
    """Of clay, at half its strength."""

    @model_validator(mode="after")
    def _suits_its_kind(self) -> Self:
        if self.kind == "clay" and self.strength_ksf is None:
            raise ValueError('A layer of clay needs its strength. Add one such as strength = "800 psf".')
        owners = {"friction_angle": "sand", "modulus_kcf": "sand", "strain": "clay", "strength_ksf": "clay rock"}
        for name, kinds in owners.items():
            if getattr(self, name) is not None and self.kind not in kinds:
                raise ValueError(f"A layer of {self.kind} has no {type(self).model_fields[name].alias}. Leave it out.")
        return self


class DeepFoundation(Table):
    """What piles and shafts share. Their length and geotechnical resistance come from the soils report."""

    length_ft: Annotated[Feet, Field(ge=10, le=300)]
    """Estimated length, embedment included."""
    uplift_resistance_kip: Kip | None = None
    """Factored; left out, none may be in tension."""
    lateral_resistance_kip: Annotated[Kip, Field(gt=0)] | None = None
    """A limit on the factored shear of one that is plumb, square to the support, beside that of the p-y analysis."""
    movement_limit_in: Inches | None = None
    """Greatest sideways movement at the ground under service loads; left out, the standard's."""
    layers: Annotated[tuple[SoilLayer, ...], Field(min_length=1, max_length=20)] | None = None
    """The soil of the p-y analysis, from the top; left out, the standard's sand."""
    water_ft: Elevation | None = None
    """Level of the ground water; left out, high water or the standard's depth, whichever is higher."""
    phi: Annotated[float, Field(ge=0.1, le=1)] | None = None
    """Resistance factor of the method that verifies the axial resistance."""
    downdrag_kip: Kip | None = None
    """Factored."""
    net_scour_kip: Kip | None = None
    """Resistance met in driving that scour will take away."""
    total_scour_kip: Kip | None = None
    scour_elevation_ft: Elevation | None = None
    min_tip_ft: Elevation | None = None
    embedment_in: Inches | None = None
    rows: Annotated[Count, Field(le=12)] | None = None
    """Rows parallel to the support, in each footing."""
    per_row: Annotated[Count, Field(le=MAX_IN_A_ROW)] | None = None
    spacing_ft: Feet | None = None
    """Along a row."""
    row_spacing_ft: Feet | None = None
    bars: Counted | None = None
    """Vertical bars of a shaft, or of a concrete-filled pipe that stands above the ground."""
    ties: Spaced | None = None

    @field_validator("layers")
    @classmethod
    def _run_downward(cls, layers: tuple[SoilLayer, ...] | None) -> tuple[SoilLayer, ...] | None:
        depths = [layer.depth_ft for layer in layers or ()]
        if any(upper is None or (lower is not None and lower <= upper) for upper, lower in pairwise(depths)):
            raise ValueError("The layers do not run downward. Give each but the last a depth below the one before.")
        return layers


class Piles(DeepFoundation):
    """Driven piles."""

    section: str
    """A catalog section, such as "HP 12x53", "CIP 12.75x0.375" or "24 in square"."""
    resistance_kip: Annotated[Kip, Field(gt=0)] | None = None
    """Factored axial resistance of one pile; left out, the standard's limit for the section."""
    anchors: Counted | None = None
    """Hooked bars that tie each head into the concrete; left out, designed where a pile is in tension."""
    points: bool | None = None
    """Whether the piles are driven with points."""
    batter: Annotated[float, Field(ge=0, le=0.5)] | None = None
    """Run for each unit of depth (0.25 is 1 in 4) of a bent's end piles, an abutment footing's front row or a pier
    footing's outer rows."""
    test_piles: Annotated[int, Field(ge=0, le=20)] | None = None
    """How many of this support's piles are test piles."""
    jet_elevation_ft: Elevation | None = None
    preform_elevation_ft: Elevation | None = None


class Shafts(DeepFoundation):
    """Drilled shafts."""

    resistance_kip: Annotated[Kip, Field(gt=0)]
    """Factored axial resistance of one shaft."""
    diameter_ft: Annotated[Feet, Field(ge=2, le=14)]
    rock_elevation_ft: Elevation | None = None
    """Highest level that counts as rock socket."""
    socket_ft: Feet | None = None
    """Least length in rock."""
