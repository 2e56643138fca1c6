"""A table for each type of support. `Support` is the one list of the types."""

from spanwright.design.supports.end_bent import EndBent
from spanwright.design.supports.hammerhead_pier import HammerheadPier
from spanwright.design.supports.multi_column_pier import MultiColumnPier
from spanwright.design.supports.pile_bent import PileBent
from spanwright.design.supports.seat_abutment import SeatAbutment
from spanwright.design.supports.sill_abutment import SillAbutment

Support = SillAbutment | EndBent | SeatAbutment | MultiColumnPier | HammerheadPier | PileBent
