"""Writes a structure as an IFC 4.3 file."""

from datetime import date
from importlib.metadata import version
from pathlib import Path

from spanwright.ifc.alignment import add_alignment
from spanwright.ifc.elements import ElementWriter
from spanwright.ifc.export import LABEL_LENGTH, Export
from spanwright.ifc.georeference import add_georeference
from spanwright.ifc.material_writer import MaterialWriter
from spanwright.ifc.project import add_project, add_site
from spanwright.ifc.referents import add_referents
from spanwright.ifc.reinforcement import ReinforcementWriter
from spanwright.ifc.structures import add_facility
from spanwright.model.structure import Structure
from spanwright.takeoff.tables import Takeoff

IDS = Path(__file__).with_name("spanwright.ids")


def write_ifc(structure: Structure, takeoff: Takeoff, path: Path, *, bars: bool = True) -> None:
    """Writes the model to `path`. Without `bars` the file is light; it keeps its strands, and every other GlobalId."""
    issued = structure.design.project.date or date.today()
    export = Export(structure)
    add_georeference(export)
    project = add_project(export, issued)
    site = add_site(export, project)
    facility = add_facility(export, takeoff, site)
    add_referents(export, add_alignment(export, project), site, facility.stationed_parts)

    materials = MaterialWriter(export)
    elements = ElementWriter(export, takeoff, facility, materials)
    products = {element.key: elements.add(element) for element in structure.elements}
    reinforcement = ReinforcementWriter(export, facility, materials, hosts=products)
    reinforcement.add_strands()
    if bars:
        reinforcement.add_bars(takeoff)
    export.add_relationships()

    _fill_header(export, issued)
    # IfcOpenShell makes the text and Python stores it. So any path serves that serves the other outputs, a failure is
    # an OSError as theirs is, and lines end alike on every system.
    path.write_bytes(export.entities.file.to_string().encode())


def _fill_header(export: Export, issued: date) -> None:
    """States the view, the authors and the program. The time stamp is the date of issue, so that rebuilds agree."""
    header, project = export.entities.file.header, export.structure.design.project
    program = f"Spanwright - Spanwright - {version('spanwright')}"  # company, application and version
    header.file_description.description = ("ViewDefinition [Alignment-basedView]",)
    header.file_name.name = f"{project.structure}.ifc"
    header.file_name.time_stamp = f"{issued.isoformat()}T00:00:00"
    header.file_name.author = (project.designer[:LABEL_LENGTH],)
    header.file_name.organization = (project.office[:LABEL_LENGTH],)
    header.file_name.originating_system = program
