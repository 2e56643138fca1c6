"""The sheets of steel I-girders under a composite deck, for any type that has `SteelGirderFacts`."""
