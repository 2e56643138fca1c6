"""Design forces and yield lines of a concrete barrier. LRFD Appendix A13."""

from dataclasses import dataclass
from math import sqrt

_PEAKS_WITHIN = 8  # times Mw, in the work of the three yield lines within a segment


@dataclass(frozen=True, kw_only=True)
class RailForces:
    """The design forces of one test level, laid out as a column of LRFD Table A13.2-1."""

    criterion: str  # "MASH TL-4"
    source: str
    ft_kip: float
    lt_ft: float
    he_in: float
    fv_kip: float
    lv_ft: float
    min_height_in: float


def critical_length_ft(*, mw_kipft: float, mc_kipft_per_ft: float, h_ft: float, lt_ft: float, end: bool) -> float:
    """The critical length Lc of the yield lines, within a wall or at its end. Eq. A13.3.1-2 and -4."""
    return lt_ft / 2 + sqrt((lt_ft / 2) ** 2 + h_ft * (1 if end else _PEAKS_WITHIN) * mw_kipft / mc_kipft_per_ft)


def resistance_kip(
    *, mw_kipft: float, mc_kipft_per_ft: float, h_ft: float, lt_ft: float, lc_ft: float, end: bool
) -> float:
    """The resistance Rw to a force at the top of a wall, for yield lines over `lc_ft`. Eq. A13.3.1-1 and -3."""
    wall_kipft = (1 if end else _PEAKS_WITHIN) * mw_kipft
    return 2 / (2 * lc_ft - lt_ft) * (wall_kipft + mc_kipft_per_ft * lc_ft**2 / h_ft)


def yield_line(*, mw_kipft: float, mc_kipft_per_ft: float, h_ft: float, lt_ft: float, end: bool) -> tuple[float, float]:
    """The least resistance Rw in kips, and its critical length Lc in feet."""
    wall = {"mw_kipft": mw_kipft, "mc_kipft_per_ft": mc_kipft_per_ft, "h_ft": h_ft, "lt_ft": lt_ft}
    lc_ft = critical_length_ft(**wall, end=end)
    return resistance_kip(**wall, lc_ft=lc_ft, end=end), lc_ft


def base_tension_klf(*, rw_kip: float, lc_ft: float, h_ft: float, end: bool) -> float:
    """The tension T on the deck. Eq. A13.4.2-1, whose force spreads only one way at the end of a wall."""
    return rw_kip / (lc_ft + (1 if end else 2) * h_ft)
