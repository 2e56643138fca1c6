"""The model of a superstructure of rolled beams."""

from spanwright.detail.steel.bridge import detail_steel

detail = detail_steel
