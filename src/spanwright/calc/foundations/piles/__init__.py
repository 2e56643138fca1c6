"""Driven piles and drilled shafts: their sections, their soil, and their axial and lateral checks."""
