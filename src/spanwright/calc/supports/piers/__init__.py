"""A cap on concrete columns or on one stem: the frame, its sway, and the columns' bars."""
