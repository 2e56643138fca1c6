"""Sets out the strips of the deck from the design file's roadway."""

from spanwright.design.road import Roadway
from spanwright.geometry.cross_section import CrossSection, DeckSection, DeckStrip, StripKind
from spanwright.geometry.profile import CrossSlope
from spanwright.geometry.sidewalks import Sidewalk, set_out_sidewalks
from spanwright.standards.barriers import Barrier, roadway_barrier
from spanwright.standards.standard import Standard


def set_out_cross_section(
    roadway: Roadway, standard: Standard, slope: CrossSlope, limits_ft: tuple[float, float]
) -> CrossSection:
    """The cross section of a bridge between two stations: its roadway on the alignment, then sidewalks and barriers."""
    barrier, half_ft = roadway_barrier(standard, roadway), roadway.width_ft / 2
    walks = {walk.side: walk for walk in set_out_sidewalks(roadway, standard, slope, limits_ft)}
    left = _beyond_curb(standard, -1, -half_ft, walks.get(0), barrier)
    right = _beyond_curb(standard, 1, half_ft, walks.get(1), barrier)
    travelled = DeckStrip(kind=StripKind.ROADWAY, offsets_ft=(-half_ft, half_ft))
    return CrossSection(limits_ft[:1], (DeckSection((*left[::-1], travelled, *right)),))


def _beyond_curb(
    standard: Standard, outward: int, curb_ft: float, walk: Sidewalk | None, barrier: Barrier
) -> list[DeckStrip]:
    """The strips from one curb out to the edge of the deck. `outward` is -1 on the left and 1 on the right."""

    def across(inner_ft: float, outer_ft: float) -> tuple[float, float]:
        return (inner_ft, outer_ft) if outward > 0 else (outer_ft, inner_ft)

    strips, face_ft, on_plinth = [], curb_ft, barrier
    if walk:
        strips.append(DeckStrip(kind=StripKind.SIDEWALK, offsets_ft=across(curb_ft, walk.back_ft), sidewalk=walk))
        face_ft = walk.back_ft
        on_plinth = barrier.raised(walk.back_in, standard.quantity("materials.concrete_weight", "kcf"))
    offsets_ft = across(face_ft, face_ft + outward * barrier.width_in / 12)
    return [
        *strips,
        DeckStrip(kind=StripKind.RAILING, offsets_ft=offsets_ft, barrier=barrier, barrier_on_plinth=on_plinth),
    ]
