"""Cross sections that the design file cannot state, put in place of the one that it does."""

from contextlib import contextmanager
from dataclasses import replace
from unittest.mock import patch

import numpy as np

from spanwright.geometry import siting
from spanwright.geometry.cross_section import CrossSection, DeckSection


@contextmanager
def reshaped(change):
    """Within this, every bridge has the cross section `change(section, (first station, last station))`."""
    usual = siting.set_out_cross_section

    def changed(roadway, standard, slope, limits_ft):
        return change(usual(roadway, standard, slope, limits_ft).at(limits_ft[0]), limits_ft)

    with patch.object(siting, "set_out_cross_section", changed):
        yield


def shifted(offset_ft):
    """The whole deck to the right of the alignment. State `roadway.profile_offset` to move its crown with it."""

    def change(section, limits_ft):
        return CrossSection(limits_ft[:1], (section.with_boundaries(np.add(section.boundaries_ft, offset_ft)),))

    return reshaped(change)


def tapered(left_ft=0.0, right_ft=0.0):
    """The roadway wider by so much on each side at the last support than at the first."""

    def change(section, limits_ft):
        lines = np.array(section.boundaries_ft)
        wider = lines + np.where(lines < sum(section.curbs_ft) / 2, -left_ft, right_ft)
        return CrossSection(limits_ft, (section, section.with_boundaries(wider)))

    return reshaped(change)


def heavier_on_the_right(extra_klf):
    """The right barrier with the shape of the left, and more weight."""

    def change(section, limits_ft):
        *others, right = section.strips
        heavy, on_plinth = (
            replace(one, weight_klf=one.weight_klf + extra_klf) for one in (right.barrier, right.barrier_on_plinth)
        )
        strips = (*others, replace(right, barrier=heavy, barrier_on_plinth=on_plinth))
        return CrossSection(limits_ft[:1], (DeckSection(strips),))

    return reshaped(change)
