"""What the calculation report shows of every support: its loads, its analysis model and its assumptions."""
