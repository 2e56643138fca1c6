"""The facts, bar roles and records of each family of superstructure."""
