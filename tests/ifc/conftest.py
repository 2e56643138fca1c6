from dataclasses import dataclass
from itertools import count
from pathlib import Path

import ifcopenshell
import pytest
from bridges import as_design, girder_bridge
from specimen import curved_tables, specimen

from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.ifc.write import write_ifc
from spanwright.model.bridge import Bridge
from spanwright.takeoff.structure import take_off
from spanwright.takeoff.tables import Takeoff


@dataclass
class Exported:
    bridge: Bridge
    takeoff: Takeoff
    path: Path
    file: ifcopenshell.file

    @property
    def per_foot(self):
        return 0.3048 if self.bridge.design.units == "si" else 1.0


@pytest.fixture(scope="session")
def export(tmp_path_factory):
    folder, numbers = tmp_path_factory.mktemp("ifc"), count()

    def written(bridge, takeoff, **options):
        path = folder / f"{next(numbers)}.ifc"
        write_ifc(bridge, takeoff, path, **options)
        return Exported(bridge, takeoff, path, ifcopenshell.open(path))

    return written


@pytest.fixture(scope="session")
def feet(export):
    return export(*specimen())


@pytest.fixture(scope="session")
def metres(export):
    """The same bridge in SI, on no named coordinate system."""
    tables = curved_tables()
    del tables["alignment"]["crs"]
    return export(*specimen(tables, units="si"))


@pytest.fixture(scope="session")
def designed(export):
    bridge = build_model(calculate(as_design(girder_bridge((58, 66), skew=-30, crest=0.015, girders=4, width=26))))
    return export(bridge, take_off(bridge))


@pytest.fixture(scope="session", params=["feet", "metres", "designed"])
def model(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session", params=["feet", "metres"])
def sample(request):
    """The specimen, in each system of units."""
    return request.getfixturevalue(request.param)
