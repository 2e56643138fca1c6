"""What the general plan's design data say of a structure's specification and materials."""

from dataclasses import dataclass

EDITIONS = {2012: "6th edition (2012)", 2020: "9th edition (2020)", 2024: "10th edition (2024)"}  # of AASHTO LRFD


@dataclass(frozen=True)
class MaterialStrength:
    """The specified strength of one material. Those with one label share a line of the design data."""

    label: str  # "Strands, fpu"
    ksi: float
    concrete_use: str = ""  # of a concrete, the word by which the standard may give its class: "deck", "girder"

    @classmethod
    def of_concrete(cls, name: str, fc_ksi: float, *, use: str) -> "MaterialStrength":
        """The 28-day strength of a concrete or a grout."""
        return cls(f"{name}, f'c", fc_ksi, use)
