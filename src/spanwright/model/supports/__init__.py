"""What the model records of an abutment or a pier."""
