"""Where the 180 degree hook of a top bar lies at the edge of a deck, for the checks and the model alike."""

from math import radians, sin, sqrt

from spanwright.design.deck import Deck
from spanwright.design.fields import resolved
from spanwright.standards.bars import Bar


def hook_turn(deck: Deck, bar: Bar) -> tuple[float, float]:
    """The cosine and sine of the angle by which a hook is turned from the vertical, to keep the bottom cover."""
    between_covers_in = (
        resolved(deck.thickness_in) - resolved(deck.top_cover_in) - resolved(deck.bottom_cover_in) - bar.diameter_in
    )
    down = min(1.0, max(0.0, between_covers_in / (bar.bend_diameter_in() + bar.diameter_in)))
    return down, sqrt(1 - down**2)


def hook_setback_in(deck: Deck, bar: Bar, skew_deg: float) -> float:
    """How far the bar stops inside the cover at the edge, toward which a turned hook swings on a skew."""
    return (bar.bend_diameter_in() + bar.diameter_in) * hook_turn(deck, bar)[1] * abs(sin(radians(skew_deg)))


def added_in_pairs(added_spacing_in: float, top_spacing_in: float) -> bool:
    """Whether two added bars lie in each space between the top bars, at its third points."""
    return abs(2 * added_spacing_in - top_spacing_in) < 0.01
