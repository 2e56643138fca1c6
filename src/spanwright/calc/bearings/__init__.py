"""Elastomeric bearings: what they carry, how far they move, and the choice and checks of their pads."""
