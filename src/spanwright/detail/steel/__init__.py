"""The model of steel I-girders and their deck, for every type that has them."""
