"""What the table of every type of superstructure says about its type."""

from typing import ClassVar

from spanwright.design.fields import Table


class SuperstructureTable(Table):
    """The base of each type's table. It has no keys, so each type lists its own in its own order."""

    takes_sidewalks: ClassVar[bool] = False
    # The start of the keys of the standard's rules for the diaphragm over an abutment with no joint.
    end_diaphragm_rule: ClassVar[str] = "details.abutment_diaphragm."
