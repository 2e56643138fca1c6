"""Keys and types that name a kind of bridge which Spanwright does not design, so that each is refused by name."""

KEYS = {
    "roadway.offset": ("a deck off its alignment", "Give an alignment along the centre of the deck."),
    "roadway.edges": ("a tapered deck", "Give one roadway.width."),
    "roadway.median": ("a median", "Leave it out."),
    "roadway.left_barrier": ("unlike railings", "Give one roadway.barrier."),
    "roadway.right_barrier": ("unlike railings", "Give one roadway.barrier."),
    "roadway.use": ("a footbridge", "Leave it out."),
    "loads": ("added dead loads", "Allow for them in criteria.wearing_surface."),
    "staging": ("staged construction", "Leave it out."),
    "culvert": ("a culvert", "Leave it out."),
    "walls": ("retaining walls", "Leave them out."),
}
TYPES = {
    "integral-abutment": ("integral abutments", 'The nearest type is "sill-abutment", whose deck rests on bearings.'),
    "wall-pier": ("wall piers", 'The nearest type is "hammerhead-pier", with a long stem.'),
    "rolled-beam": ("rolled beams", 'The nearest type is "steel-plate-girder".'),
    "spread-box": ("spread boxes", 'The nearest type is "adjacent-box".'),
    "box-girder": ("cast box girders", 'The nearest type is "t-beam".'),
}


def refusal_of(what: str, remedy: str) -> tuple[str, str]:
    """The message and the remedy that refuse an entry of `KEYS` or `TYPES`."""
    return f"Spanwright does not design {what}.", remedy
