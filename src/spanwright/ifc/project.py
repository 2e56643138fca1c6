"""The top of the spatial tree, which every kind of structure has: the project and its site."""

from datetime import date

from spanwright.ifc.entities import TypedValue
from spanwright.ifc.export import Export, Node, Properties


def add_project(export: Export, issued: date) -> Node:
    """Adds the IfcProject, with the file's units and the facts of the title block."""
    stated = export.structure.design.project
    project = export.add_rooted(
        "IfcProject",
        "#project",
        stated.structure,
        LongName=stated.title or None,
        RepresentationContexts=[export.context],
        UnitsInContext=export.units.add_assignment(export.entities),
    )
    title_block: Properties = {
        "ProjectNumber": stated.number,
        "Office": stated.office,
        "Designer": stated.designer,
        "Checker": stated.checker,
        "Issued": TypedValue("IfcDate", issued.isoformat()),
        "Revision": str(stated.revisions[-1].number) if stated.revisions else None,
    }
    export.add_property_set(project, "Spanwright_Project", title_block)
    return project


def add_site(export: Export, project: Node) -> Node:
    """Adds the IfcSite, which is named for the county."""
    name = export.structure.design.project.county or "Site"
    site = export.add_product("IfcSite", "#site", name, within=None, CompositionType="ELEMENT")
    export.relate("IfcRelAggregates", project, site)
    return site
