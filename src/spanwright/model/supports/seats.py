"""Where the superstructure rests on a support."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class BearingSeat:
    """The place of one bearing, or of one strip of a slab that is cast on its support, in the support's frame."""

    span: int  # from 0
    girder: int  # from 0, at the left
    x_ft: float
    y_ft: float
    offset_ft: float  # from the alignment
    elevation_ft: float  # of the top of the support's concrete
    reach_ft: tuple[float, float]  # half the bearing's extent in x and in y
    fixed: bool  # or else an expansion bearing
