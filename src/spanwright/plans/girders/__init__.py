"""What the sheets of precast and steel girder bridges share."""
