"""Parts that superstructures share: the deck slab and the bearings."""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from spanwright.design.fields import Count, Counted, Feet, Inches, InchesOrZero, Ksi, Spaced, Table, Word


class BarrierInterior(Table):
    """The lighter bars of a barrier and of the deck under it, away from the barrier's ends and joints."""

    end_zone_ft: Feet | None = None
    """From each end of the barrier to where these bars begin."""
    barrier_bars: Spaced | None = None
    overhang_bars: Spaced | Literal["none"] | None = None
    overhang_bar_length_ft: Feet | None = None


class EdgeBeam(Table):
    """The bars of the diaphragms that carry the edge of the deck at its joints."""

    bars: Counted | None = None
    """In the bottom, and as many in the top."""
    ties: Spaced | None = None


class Deck(Table):
    """A cast-in-place deck on girders. `deck = "8 in"` gives the thickness alone."""

    thickness_in: Annotated[Inches, Field(ge=4.5, le=16)] | None = None
    sacrificial_in: InchesOrZero | None = None
    """The top part that adds weight but no strength."""
    fc_ksi: Annotated[Ksi, Field(ge=2.4, le=10)] | None = None
    top_cover_in: Inches | None = None
    bottom_cover_in: Inches | None = None
    transverse_top: Spaced | None = None
    """The outer layer of the top mat. Spacing is measured along the bridge."""
    hooked_top: bool | None = None
    """Whether the top transverse bars end in hooks at the edges of the deck."""
    transverse_bottom: Spaced | None = None
    longitudinal_top: Spaced | None = None
    longitudinal_bottom: Spaced | None = None
    overhang_bars: Spaced | Literal["none"] | None = None
    """Hooked top bars added at each edge, between the transverse bars. At half their spacing, two lie in each space."""
    overhang_bar_length_ft: Feet | None = None
    """From the edge of the deck to the inner end of the added bars."""
    barrier_bars: Spaced | None = None
    """Vertical bars of the barrier, and the dowels that tie it to the deck."""
    barrier_longitudinal: Spaced | None = None
    """Horizontal bars in each face of the barrier."""
    barrier_interior: BarrierInterior | Literal["none"] | None = None
    """Left out, it is designed unless `barrier_bars` or `overhang_bars` is stated, which then run the whole length."""
    edge_beam: EdgeBeam | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_thickness(cls, value: Any) -> Any:
        return {"thickness": value} if isinstance(value, str | int | float) else value


class Bearing(Table):
    """The elastomeric pads under one end of one span."""

    span: Count
    end: Word[Literal["start", "end"]]
    fixity: Word[Literal["fixed", "expansion"]] | None = None
    length_in: Inches | None = None
    """Along the girder."""
    width_in: Inches | None = None
    layers: Count | None = None
    """Inner layers of elastomer; 1 with no shim is a plain pad."""
    layer_in: Inches | None = None
    cover_in: InchesOrZero | None = None
    """Elastomer outside the top and the bottom shim."""
    shim_in: InchesOrZero | None = None
    anchored: bool | None = None
    """Secured to the girder and the seat, where friction alone would let an expansion pad slip."""
    method: Word[Literal["a", "b"]] | None = None
    """Method A of LRFD 14.7.6, or Method B of 14.7.5, which asks for more testing."""
    shear_modulus_ksi: Annotated[Ksi, Field(ge=0.08, le=0.175)] | None = None
    """That specified for a Method B pad."""
    load_plate_in: InchesOrZero | None = None
    """Steel plates vulcanized to the top and the bottom of an anchored pad."""
    sole_plate_in: InchesOrZero | None = None
    """The bolted plate over the pad of a precast girder that is fixed at a deck joint."""

    @property
    def pad_height_in(self) -> float:
        """The height of the elastomer and its shims, without plates."""
        layers = self.layers or 0
        return layers * (self.layer_in or 0) + 2 * (self.cover_in or 0) + (layers + 1) * (self.shim_in or 0)

    @property
    def height_in(self) -> float:
        """The height of the pad with its load plates and sole plate."""
        return self.pad_height_in + 2 * (self.load_plate_in or 0) + (self.sole_plate_in or 0)
