"""Pile heads as a point file for a survey controller: point, northing, easting, elevation, description."""

import csv
from pathlib import Path

from spanwright.model.bridge import Bridge
from spanwright.takeoff.tables import Takeoff


def write_stakeout(bridge: Bridge, takeoff: Takeoff, folder: Path) -> None:
    origin, words = bridge.layout.origin, bridge.design.notation
    with (folder / "stakeout.csv").open("w", newline="", encoding="utf-8") as file:
        for point, pile in enumerate(bridge.piles, 1):
            east, north, elevation = pile.head
            place = (words.elevation(feet) for feet in (origin.imag + north, origin.real + east, elevation))
            csv.writer(file).writerow([point, *place, f"Pile {pile.number}"])
