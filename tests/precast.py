"""Plain one-span precast bridges, by the few things that matter to their girders."""

from bridges import girder_bridge

from spanwright.calc.pretensioned.reserves import reserves


def one_span(section, span, *, girders=5, spacing=9, width=40, standard="aashto", criteria=(), **superstructure):
    tables = girder_bridge(
        [span], section=section, girders=girders, spacing=spacing, width=width, standard=standard, continuous=False
    )
    for support in tables["supports"]:
        support["type"] = "end-bent"
    tables["superstructure"] |= superstructure
    return tables | {"criteria": dict(criteria)}


def restated(tables, result, **changes):
    """The tables with the girders of `result` stated, as its resolved design has them."""
    designs = [design.state(**changes) for design in result.spec.designs]
    stated = {"designs": designs, "end_to_bearing": f"{result.spec.end_to_bearing_in} in"}
    return tables | {"superstructure": tables["superstructure"] | stated}


def girder_failures(result):
    return {check.name for check in result.findings.checks if not check.ok and check.member.startswith("span")}


def reserves_of(shear, steel):
    """What a simple span has left for live load: in flexure first, and then in shear."""
    return reserves(shear, steel, None, 1.0)
