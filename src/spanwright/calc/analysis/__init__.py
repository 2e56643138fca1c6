"""Elastic analysis: beams, frames, moving loads, and the force effects that they give."""
