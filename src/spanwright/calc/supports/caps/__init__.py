"""The cap of a pier or a bent, or the body of a sill abutment: its outline, its forces and its bars."""
