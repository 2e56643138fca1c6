"""The design, checks and rating of steel I-girders under a composite deck, for every type that has them."""
