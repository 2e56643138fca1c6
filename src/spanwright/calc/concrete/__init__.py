"""Reinforced concrete sections, checked from their sizes, materials and forces alone."""
