"""The model of a steel plate girder superstructure."""

from spanwright.detail.steel.bridge import detail_steel

detail = detail_steel
