"""What the table of every type of superstructure says about its type."""

from typing import TYPE_CHECKING, ClassVar

from spanwright.design.deck import Bearing, Deck
from spanwright.design.fields import Table


class SuperstructureTable(Table):
    """The base of each type's table. It has no keys, so each type lists its own in its own order."""

    takes_sidewalks: ClassVar[bool] = False
    has_precast_section: ClassVar[bool] = False  # whether its key `section` names one of the catalog's precast girders
    # The starts of the keys of the rules that only its model, quantities and sheets read, for the defaults to confirm.
    drawing_rules: ClassVar[tuple[str, ...]] = ()
    deck_key: ClassVar[str] = "superstructure.deck"  # the table of the design file that has the deck's bars
    # The start of the keys of the standard's rules for the diaphragm over an abutment with no joint.
    end_diaphragm_rule: ClassVar[str] = "details.abutment_diaphragm."

    # Every type has these two, as keys or as properties: the supports and the deck's edges read them.
    if TYPE_CHECKING:

        @property
        def deck(self) -> Deck: ...
        @property
        def bearings(self) -> tuple[Bearing, ...]: ...
