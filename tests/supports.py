"""Bridges that between them have every type of support and foundation, on awkward geometry."""

from functools import cache

from bridges import as_design, girder_bridge
from drawing import plan_job

from spanwright.model.supports.facts import SupportFacts

H_PILES = {"piles": {"section": "HP 12x53", "length": "55 ft"}}
SQUARE = {"piles": {"section": "24 in square", "length": "80 ft"}}
PIPES = {"piles": {"section": "CIP 14x0.5", "length": "70 ft"}}
SHAFTS = {"shafts": {"diameter": "4.5 ft", "length": "50 ft", "resistance": "1800 kip"}}
SPREAD = {"spread": {"resistance": "12 ksf"}}


def supported(tables, *supports):
    """The design with these types and foundations in place of its own."""
    tables["supports"] = [
        {"name": old["name"], "type": kind, **foundation}
        for old, (kind, foundation) in zip(tables["supports"], supports, strict=True)
    ]
    return tables


def curved(tables, radius, turn="left"):
    tables["alignment"]["segments"] = [{"length": "2000 ft", "radius": f"{radius} ft", "turn": turn}]
    tables["roadway"]["superelevation"] = "6%"
    return tables


def _square():
    return girder_bridge((70, 70), grade=0.0)


def _skewed():
    return girder_bridge((70, 75, 75, 70), skew=45, girders=7, width=48, grade=0.05, stream=True)


def _curved():
    return curved(girder_bridge((60, 70), skew=-30, grade=-0.04, continuous=False, standard="aashto"), 900)


def _bents():
    tables = girder_bridge((60, 60, 60), height=17, stream=True, continuous=False, standard="aashto", skew=-20)
    end = ("end-bent", {"piles": {"section": "18 in square", "length": "70 ft"}})
    battered = {"piles": SQUARE["piles"] | {"batter": 0.125, "test_piles": 1}}
    return supported(tables, end, ("pile-bent", battered), ("pile-bent", PIPES), end)


def _walls():
    tables = girder_bridge((75, 80, 75), height=34, skew=20, standard="aashto")
    ends = ("seat-abutment", H_PILES), ("seat-abutment", SPREAD)
    return supported(tables, ends[0], ("hammerhead-pier", H_PILES), ("multi-column-pier", SHAFTS), ends[1])


DESIGNS = {"square": _square, "skewed": _skewed, "curved": _curved, "bents": _bents, "walls": _walls}


@cache
def job_of(name):
    return plan_job(as_design(DESIGNS[name]()))


def support_of(bridge, index):
    return SupportFacts.of(bridge.supports[index])


def capacity_of(bridge, index, member, name):
    """The capacity in one check of a member of a support."""
    wanted = (f"{bridge.supports[index].name} {member}", name)
    return next(check.capacity for check in bridge.calculation.checks if (check.member, check.name) == wanted)
