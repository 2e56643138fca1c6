"""A standard, a sheet and an exporter for Spanwright."""

from pathlib import Path

STANDARD = Path(__file__).with_name("county.toml")
