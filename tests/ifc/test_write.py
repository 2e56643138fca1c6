"""The file says what the model says."""

import subprocess
import sys
import uuid
from collections import Counter
from dataclasses import replace

import ifcopenshell.guid
import ifcopenshell.util.element as elements
import numpy as np
import pytest
from bridges import girder_bridge
from ifcopenshell.api import alignment as alignments
from ifcopenshell.util import geolocation, unit
from reshaped import shifted, tapered
from specimen import PLATES, SIZE_FT, VOID_FT3, curved_tables, specimen

from spanwright.errors import InputError
from spanwright.ifc.identity import global_id
from spanwright.ifc.write import write_ifc
from spanwright.model.elements import Kind

VOLUME_FT3 = float(np.prod(SIZE_FT))


def product(model, key):
    return model.file.by_guid(global_id(model.bridge, key))


def values(model, key):
    return {name: value for held in elements.get_psets(product(model, key)).values() for name, value in held.items()}


def with_crs(crs):
    tables = curved_tables()
    tables["alignment"]["crs"] = crs
    return tables


@pytest.mark.parametrize(
    ("key", "entity", "predefined", "container"),
    [
        ("girder", "IfcBeam", "BEAM", "SUPERSTRUCTURE"),
        ("haunch", "IfcSlab", "HAUNCH", "DECK"),
        ("barrier", "IfcWall", "PARAPET", "SUPERSTRUCTURE"),
        ("bearing", "IfcBearing", "ELASTOMERIC", "PIER"),
        ("wing", "IfcWall", "WINGWALL", "ABUTMENT"),
        ("cap", "IfcBeam", "PIERCAP", "PIER"),
        ("footing", "IfcFooting", "PAD_FOOTING", "FOUNDATION"),
        ("shaft", "IfcPile", "BORED", "FOUNDATION"),
        ("web", "IfcPlate", "WEB_PLATE", "SUPERSTRUCTURE"),
        ("haunch/tie", "IfcReinforcingBar", "LIGATURE", "DECK"),
        ("strands", "IfcTendon", "STRAND", "SUPERSTRUCTURE"),
    ],
)
def test_mapping(feet, key, entity, predefined, container):
    found = product(feet, key)
    assert (found.is_a(), elements.get_predefined_type(found)) == (entity, predefined)
    assert elements.get_container(found).PredefinedType == container


def test_every_kind_is_typed_and_has_its_volume(sample):
    scale = unit.calculate_unit_scale(sample.file, "VOLUMEUNIT") / 0.3048**3
    for kind in Kind:
        key = kind.name.lower()
        assert elements.get_type(product(sample, key))
        assert values(sample, key)["NetVolume"] * scale == pytest.approx(VOLUME_FT3 - VOID_FT3 * (kind is Kind.GIRDER))


def test_plates_of_one_member_make_a_girder(feet):
    (girder,) = {elements.get_aggregate(product(feet, kind.name.lower())) for kind in PLATES}
    assert (girder.is_a(), girder.PredefinedType, girder.Name) == ("IfcElementAssembly", "GIRDER", "Girder 2")
    assert elements.get_pset(girder, "Spanwright_Checks", "GoverningRatio") == 0.9
    assert elements.get_aggregate(product(feet, "cross_frame")).PredefinedType == "CROSS_BRACING"


def test_bridge_type_follows_the_model(feet, export):
    assert feet.file.by_type("IfcBridge")[0].PredefinedType == "GIRDER"
    file = export(*specimen(kinds=(Kind.DECK,))).file
    (slab,) = file.by_type("IfcBridge")
    assert (slab.PredefinedType, slab.ObjectType) == ("USERDEFINED", "SLAB")
    assert elements.get_pset(slab, "Pset_BridgeCommon", "StructureIndicator") == ["HOMOGENEOUS"]


def test_girder_properties(sample):
    ksi = 6.894757 if sample.bridge.design.notation.si else 1.0
    expected = {
        "Mark": "G1", "PayItem": "502.0100", "PayQuantity": (VOLUME_FT3 - VOID_FT3) / 27, "Strength": 8 * ksi,
        "ReleaseStrength": 6.4 * ksi, "Camber": 1.5 / 12 * sample.per_foot, "Strands": 32, "Harped": True,
        "GoverningCheck": "Flexure", "GoverningRatio": 0.8, "Length": 12 * sample.per_foot,
    }  # fmt: skip
    found = values(sample, "girder")
    assert {name: found[name] for name in expected} == {
        name: pytest.approx(value, rel=1e-4) if isinstance(value, float) else value for name, value in expected.items()
    }
    assert unit.calculate_unit_scale(sample.file, "PRESSUREUNIT") * found["Strength"] == pytest.approx(
        55.158e6, rel=1e-4
    )
    assert "PayItem" not in values(sample, "bearing")


def test_base_quantities(feet):
    deck, wall, plate = (values(feet, key) for key in ("deck", "wing", "web"))
    assert [deck[name] for name in ("Length", "Width", "Depth", "GrossArea")] == pytest.approx([12, 2, 3, 24])
    assert [wall[name] for name in ("Length", "Width", "Height", "GrossFootPrintArea")] == pytest.approx([12, 2, 3, 24])
    assert [plate["Width"], plate["GrossArea"]] == pytest.approx([2, 36])


def test_bars_carry_mark_count_weight_and_host(feet):
    bars, found = product(feet, "girder/straight"), values(feet, "girder/straight")
    assert bars.Tag == found["Mark"] == elements.get_type(bars).Name == "S401"
    assert (found["Count"], found["Weight"]) == (4, pytest.approx(4 * 11.6 * 0.668))
    assert bars.HasAssignments[0].RelatingProduct == product(feet, "girder")


def test_repeated_bars_are_written_once(feet):
    """Two hosts hold the same 19 bars each: six shapes and a series of three. The strands have one shape."""
    assert len(feet.file.by_type("IfcSweptDiskSolid")) == 6 + 3 + 1


def test_a_longer_run_of_the_same_bars_adds_no_shape(feet, export):
    longer = [replace(bars, paths=np.vstack([bars.paths, bars.paths + 0.1])) for bars in feet.bridge.bars[7:]]
    file = export(replace(feet.bridge, bars=(*feet.bridge.bars[:7], *longer)), feet.takeoff).file
    shapes = Counter(len(disk.Directrix.Points.CoordList) for disk in file.by_type("IfcSweptDiskSolid"))
    assert shapes[11] == 1  # the hoop's five arcs


def test_a_light_file_lacks_only_the_bars(feet, export):
    light = export(feet.bridge, feet.takeoff, bars=False)
    kept = {each.GlobalId for each in light.file.by_type("IfcProduct")}
    assert kept == {each.GlobalId for each in feet.file.by_type("IfcProduct") if not each.is_a("IfcReinforcingBar")}


def test_same_input_same_bytes(feet, export):
    assert export(*specimen()).path.read_bytes() == feet.path.read_bytes()


def test_the_header_holds_the_date_of_issue_and_no_time_of_day(export):
    tables = curved_tables()
    tables["project"] |= {"date": "2031-04-05", "designer": "A. B."}
    file = export(*specimen(tables, kinds=(Kind.DECK,))).file
    assert (file.header.file_name.time_stamp, file.header.file_name.author) == ("2031-04-05T00:00:00", ("A. B.",))
    assert file.header.file_name.originating_system.startswith("Spanwright")


def test_the_path_does_not_change_the_file(feet, tmp_path):
    path = tmp_path / "Rivière d'Or 橋.ifcZIP"
    write_ifc(feet.bridge, feet.takeoff, path)
    assert path.read_bytes() == feet.path.read_bytes()
    with pytest.raises(OSError, match="absent"):
        write_ifc(feet.bridge, feet.takeoff, tmp_path / "absent" / "bridge.ifc")


def test_the_reports_can_be_imported_without_ifcopenshell():
    program = "import sys, spanwright.report.review, spanwright.report.workbook; print('ifcopenshell' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "False\n"


def test_widths_are_those_of_the_widest_section(feet, export):
    def widths(model):
        found = values(model, "#bridge")
        return np.array([found["RoadwayWidth"], found["DeckWidth"]])

    with shifted(20):
        assert widths(export(*specimen(kinds=(Kind.DECK,)))) == pytest.approx(widths(feet))
    with tapered(right_ft=6):
        assert widths(export(*specimen(kinds=(Kind.DECK,)))) == pytest.approx(widths(feet) + 6)


def test_supports_carry_their_type_station_and_skew(feet):
    found = values(feet, "#part/support-2")
    assert (found["Type"], found["Station"], found["SkewDegrees"]) == ("multi-column-pier", 1080, 20)


def test_a_revision_keeps_global_ids_and_another_structure_has_its_own(feet, export):
    revised = curved_tables()
    revised["layout"]["spans"] = ["84 ft", "88 ft"]
    ids = {each.GlobalId for each in feet.file.by_type("IfcRoot")}
    assert {each.GlobalId for each in export(*specimen(revised)).file.by_type("IfcRoot")} == ids
    revised["project"]["structure"] = "B-00-0002"
    assert not {each.GlobalId for each in export(*specimen(revised)).file.by_type("IfcRoot")} & ids
    assert uuid.UUID(ifcopenshell.guid.expand(global_id(feet.bridge, "girder"))).version == 8


def test_users_text_stays_text(export):
    text = "Rivière ''d'Or\" \\X2\\00E9\\X0\\ ;#1=(橋 🌉)\nline"
    tables = curved_tables()
    tables["project"] |= {"title": text, "office": text}
    bridge, takeoff = specimen(tables, kinds=(Kind.DECK,))
    bridge = replace(bridge, elements=(replace(bridge.elements[0], name=text * 20),))
    file = export(bridge, takeoff).file
    assert (
        file.by_type("IfcProject")[0].LongName == file.header.file_name.organization[0] == bridge.design.project.title
    )
    assert file.by_type("IfcSlab")[0].Name == (text * 20)[:255]


def test_the_axis_follows_the_road(sample):
    layout, (curve,) = sample.bridge.layout, sample.file.by_type("IfcGradientCurve")
    for station in np.linspace(850, 1305, 27):
        placed = np.array(alignments.evaluate_representation(curve, (station - 850) * 0.3048)).T
        assert placed[:3, 3] / 0.3048 == pytest.approx(layout.point(station), abs=1e-3)


def test_stationing_and_its_equation(sample):
    (alignment,) = sample.file.by_type("IfcAlignment")
    stationing = [elements.get_pset(each, "Pset_Stationing") for each in sample.file.by_type("IfcReferent")]
    feet = [(s.get("IncomingStation", 0) / sample.per_foot, s["Station"] / sample.per_foot) for s in stationing]
    assert np.array(feet) == pytest.approx(
        np.array([(0, 850), (1200, 1210), (0, 1000), (0, 1080), (0, 1170), (0, 920)])
    )
    distance = alignments.distance_along_from_station(sample.file, alignment, 1250 * sample.per_foot)
    assert distance == pytest.approx(390 * sample.per_foot)
    assert [rel.RelatedProducts[0].Name for rel in sample.file.by_type("IfcRelPositions")] == [
        support.name for support in sample.bridge.layout.supports
    ]


def test_a_long_alignment_is_cut_to_the_approaches_and_a_grade_break_is_kept(export):
    tables = girder_bridge()
    tables["alignment"]["start"]["station"] = "0+00"
    points = (("0+00", 890), ("9+00", 899), ("90+00", 980.5))
    tables["alignment"]["profile"] = [{"station": station, "elevation": height} for station, height in points]
    file = export(*specimen(tables, kinds=(Kind.DECK,))).file
    assert [each.HorizontalLength for each in file.by_type("IfcAlignmentVerticalSegment")] == [200, 480, 0]
    assert file.by_type("IfcGradientCurve")[0].Segments[0].Transition == "CONTINUOUS"


@pytest.mark.parametrize(
    ("crs", "units", "per_foot"),
    [
        ("EPSG:6609", "us", 1.0),  # survey feet: the design file's coordinates are the grid's own
        ("epsg 2253", "us", 1.0),  # international feet
        ("26916", "us", 0.3048),
        ("EPSG:6609", "si", 0.3048 * 3937 / 1200),
        ("EPSG:26916", "si", 0.3048),
        (None, "us", 1.0),
    ],
)
def test_the_start_of_the_alignment_lands_on_the_grid(export, crs, units, per_foot):
    file = export(*specimen(with_crs(crs), kinds=(Kind.DECK,), units=units)).file
    start = file.by_type("IfcAlignmentHorizontalSegment")[0].StartPoint.Coordinates
    east, north, _ = geolocation.xyz2enh(*start, 0.0, *geolocation.get_helmert_transformation_parameters(file))
    assert (east, north) == pytest.approx((2284200 * per_foot, 368400 * per_foot), abs=0.001)


@pytest.mark.parametrize("crs", ["EPSG:6609+6360", "EPSG:8780"])
def test_grf007_a_height_system_is_named(export, crs):
    (system,) = export(*specimen(with_crs(crs), kinds=(Kind.DECK,))).file.by_type("IfcProjectedCRS")
    assert (system.VerticalDatum, system.MapUnit.Name) == ("EPSG:6360", "US survey foot")


@pytest.mark.parametrize("crs", ["EPSG:999999", "EPSG:4326", "Wisconsin South", "EPSG:6609+6609"])
def test_what_is_not_a_map_grid_is_refused(export, crs):
    with pytest.raises(InputError, match=r"alignment\.crs"):
        export(*specimen(with_crs(crs), kinds=(Kind.DECK,)))
