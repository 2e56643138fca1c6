"""Footings, piles and drilled shafts, designed from the forces on them and the soil around them."""
