"""What abutments share: backfill, walls, wings, a jointless deck's end and the slope in front."""
