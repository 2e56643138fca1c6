"""A vehicle or a train striking a pier, and the crash wall that takes the blow. LRFD 3.6.5."""
