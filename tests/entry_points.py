"""Makes a package's entry points visible without installing it."""

import tomllib


def declared_by(package):
    """The entry points in a package's `pyproject.toml`, by group."""
    return tomllib.loads((package / "pyproject.toml").read_text())["project"]["entry-points"]


def register(folder, groups):
    """Writes the record that pip would, so that the entry points are found while `folder` is on the path."""
    record = folder / "county_kit-1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: county-kit\nVersion: 1.0\n")
    lines = (line for group, points in groups.items() for line in (f"[{group}]", *map(" = ".join, points.items())))
    (record / "entry_points.txt").write_text("\n".join(lines))
