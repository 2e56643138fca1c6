"""A deck's thickness, concrete and covers, which the girders need before its bars are designed."""

from spanwright.calc.job import Job
from spanwright.calc.lrfd.deck_strip import traditional_thickness_in
from spanwright.design.deck import Deck
from spanwright.design.fields import resolved
from spanwright.errors import refusal
from spanwright.units.rounding import round_up

THICKEST_DECK_IN = 16.0  # the most that the design file allows of a deck on girders


def deck_section(job: Job, deck: Deck, *, spacing_ft: float = 0.0) -> Deck:
    """The deck with its thickness, concrete and covers stated.

    An unstated thickness is the standard's, or the traditional least depth for girders at `spacing_ft` if that is more.
    """
    standard = job.standard
    if deck.fc_ksi is None:
        deck = deck.replace(fc_ksi=standard.quantity("materials.deck_fc", "ksi"))
    rules = {"sacrificial": "deck.sacrificial", "top_cover": "cover.deck_top", "bottom_cover": "cover.deck_bottom"}
    missing = {f"{name}_in": key for name, key in rules.items() if getattr(deck, f"{name}_in") is None}
    deck = deck.replace(**{name: standard.quantity(key, "in") for name, key in missing.items()})
    if deck.thickness_in is None:
        stiff_in = round_up(traditional_thickness_in(s_ft=spacing_ft) + resolved(deck.sacrificial_in), 0.5)
        deck = deck.replace(
            thickness_in=min(THICKEST_DECK_IN, max(standard.quantity("deck.thickness", "in"), stiff_in))
        )
    if resolved(deck.sacrificial_in) >= resolved(deck.top_cover_in):
        message = "The sacrificial layer reaches the top bars."
        raise refusal("superstructure.deck.sacrificial", message, "Make it thinner than the top cover.")
    if resolved(deck.top_cover_in) + resolved(deck.bottom_cover_in) >= resolved(deck.thickness_in):
        message = "The two covers take up the whole deck."
        raise refusal("superstructure.deck.thickness", message, "Thicken the deck, or reduce the covers.")
    return deck


def deck_bar_skew_deg(job: Job) -> float:
    """The skew at which the deck's transverse bars are designed, by the most skewed support; 0 if they are square."""
    return followed_skew_deg(job, max(abs(support.skew_deg) for support in job.layout.supports))


def followed_skew_deg(job: Job, skew_deg: float) -> float:
    """The skew of transverse bars over supports of this unsigned skew: the same, or 0 past the standard's limit."""
    return skew_deg if skew_deg <= job.standard.number("deck.skewed_bar_limit") else 0.0
