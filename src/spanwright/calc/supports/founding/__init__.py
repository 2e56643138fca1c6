"""What a bridge's support hands to `calc.foundations`, which knows no bridges."""
