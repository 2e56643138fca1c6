"""Piers under a plain deck, for tests of their loads and their columns."""

from dataclasses import replace

from bridges import as_design, girder_bridge
from plain_deck import plain_deck, supports_of

from spanwright.calc.job import start_job
from spanwright.calc.supports.context import SupportContext


def contexts_of(tables, **deck):
    job = start_job(as_design(tables))
    superstructure = plain_deck(job, **deck)
    return [SupportContext(job, superstructure, index) for index in range(len(job.design.supports))]


def fixed_at(contexts, *indices):
    """The same supports, with fixed bearings on these alone."""
    superstructure = contexts[0].superstructure
    support_reactions = tuple(
        replace(one, seats=tuple(replace(seat, fixed=index in indices) for seat in one.seats))
        for index, one in enumerate(superstructure.support_reactions)
    )
    superstructure = replace(superstructure, support_reactions=support_reactions)
    return [replace(context, superstructure=superstructure) for context in contexts]


def overpass(standard="aashto", *, crossing="road", edge_ft=10, height=24.0, **pier):
    """Two 80 ft spans on end bents. The pier is at 10+80, and the road or track starts `edge_ft` past it."""
    tables = girder_bridge((80, 80), standard=standard, height=height, grade=0.0, stream=crossing == "stream")
    if crossing != "stream":
        tables["site"]["crossing"] = {"type": crossing, "stations": [[f"10+{80 + edge_ft:05.2f}", "11+25.00"]]}
        if edge_ft >= 20:
            tables["site"]["crossing"]["stations"] = [[f"11+{edge_ft - 20:05.2f}", "11+45.00"]]
    section = "18 in square" if standard == "fdot" else "HP 12x53"
    for support in tables["supports"]:
        support["piles"] = {"section": section, "length": "60 ft"}
    for end in (0, -1):
        tables["supports"][end]["type"] = "end-bent"
    if "shafts" in pier or "spread" in pier:
        del tables["supports"][1]["piles"]
    tables["supports"][1] |= pier
    return tables


def pier_of(tables, **deck):
    return supports_of(as_design(tables), **deck)[1]


def check_named(result, name, part="columns"):
    (found,) = (one for one in result.findings.checks if one.name == name and one.member.endswith(part))
    return found


def failures(result):
    return [(one.member, one.name) for one in result.findings.checks if not one.ok]
