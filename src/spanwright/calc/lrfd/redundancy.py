"""The system factor of a load rating, by which resistance is reduced where a bridge has little redundancy."""


def system_factor(*, girders: int, spacing_ft: float) -> float:
    """The system factor for flexure, which allows for few girders. MBE Table 6A.4.2.4-1."""
    return 0.85 if girders == 3 and spacing_ft <= 6 else 0.95 if girders == 4 and spacing_ft <= 4 else 1.0
