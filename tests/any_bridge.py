"""A seeded spread over every type of superstructure and support, standard and sheet size."""

import random

from bridges import girder_bridge

TYPES = ("prestressed-girder", "slab", "steel-plate-girder", "adjacent-box", "t-beam")
_SPANS_FT = {
    "prestressed-girder": (70, 95),
    "slab": (26, 40),
    "steel-plate-girder": (90, 130),
    "adjacent-box": (45, 70),
    "t-beam": (36, 50),
}


def any_bridge(seed):
    """Tables of a valid design. Successive seeds take the types in turn."""
    pick, kind = random.Random(seed), TYPES[seed % len(TYPES)]
    standard = pick.choice(("wisdot", "aashto", "fdot", "flh"))
    spans = [pick.randint(*_SPANS_FT[kind]) for _ in range(pick.choice((1, 2, 2, 3)))]
    girders, spacing = pick.randint(4, 7), pick.choice((7.0, 7.5, 8.0))
    max_skew = {"adjacent-box": 30, "steel-plate-girder": 20 if standard == "fdot" else 45}.get(kind, 45)
    tables = girder_bridge(
        spans,
        section={"wisdot": "45W", "fdot": "FIB-45"}.get(standard, "BT-63"),
        girders=girders,
        spacing=spacing,
        width=4 * (girders + 3) - 3 if kind == "adjacent-box" else (girders - 1) * spacing + 3.5,
        skew=pick.choice((0, -1, 1)) * pick.randint(5, max_skew),
        continuous=standard != "fdot" and pick.random() < 0.7,
        grade=pick.choice((0.005, -0.02, 0.035)),
        crest=pick.choice((0.0, 0.012, -0.006)),
        height=14.0 if spans[0] < 60 else pick.choice((18.0, 26.0)),
        standard=standard,
        stream=True,
    )
    framing = {"type": kind, "girders": girders, "spacing": f"{spacing} ft"}
    tables["superstructure"] = {
        "prestressed-girder": tables["superstructure"],
        "slab": {"type": kind},
        "steel-plate-girder": framing | {"web_depth": f"{6 * round(max(spans) / 13)} in"},
        "adjacent-box": {"type": kind, "section": "BIII-48", "girders": girders + 3},
        "t-beam": framing,
    }[kind]
    if kind in ("prestressed-girder", "slab") and pick.random() < 0.5:
        turn = pick.choice(("left", "right"))
        tables["alignment"]["segments"] = [{"length": f"{sum(spans) + 300} ft", "radius": "2400 ft", "turn": turn}]
        tables["roadway"]["superelevation"] = "3%"

    abutment = pick.choice(("sill-abutment", "sill-abutment", "end-bent", "seat-abutment"))
    pier = pick.choice(("multi-column-pier", "hammerhead-pier", "pile-bent" if spans[0] < 60 else "multi-column-pier"))
    section = "24 in square" if standard == "fdot" else pick.choice(("HP 14x73", "CIP 14x0.375"))
    for index, support in enumerate(tables["supports"]):
        support["type"] = abutment if index in (0, len(spans)) else pier
        support["piles"]["section"] = section
    return tables | {"plans": {"size": pick.choice(("11x17", "11x17", "22x34"))}}
