"""A cap on one row of piles or shafts: what a pile bent, an end bent and a sill abutment share."""
