"""Footings on soil, piles or shafts: their plan, their thickness and their bars."""
