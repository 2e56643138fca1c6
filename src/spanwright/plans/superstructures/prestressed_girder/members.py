"""An I-girder of the model, as its sheets read it."""

from dataclasses import dataclass
from functools import cached_property

from spanwright.model.deck import HaunchFacts
from spanwright.model.elements import Kind
from spanwright.model.superstructures.prestressed_girders import IGirderFacts, PrestressedGirderFacts
from spanwright.plans.common.job import PlanJob
from spanwright.plans.precast.members import PrecastMember

LEAST_CLIP_IN = 0.1  # that is drawn or lettered; a drafting choice


def girders_facts(job: PlanJob) -> PrestressedGirderFacts:
    """The facts of the bridge's superstructure of I-girders."""
    return PrestressedGirderFacts.of(job.bridge.superstructure)


@dataclass(frozen=True, eq=False)
class IGirderMember(PrecastMember):
    """An I-girder, laid out as it is cast."""

    @property
    def facts(self) -> IGirderFacts:
        return IGirderFacts.of(self.element)

    @property
    def clip_texts(self) -> list[str]:
        """The clip of the top flange at the start and at the end; a dash where there is none."""
        return [self.job.notation.inches(clip) if clip > LEAST_CLIP_IN else "-" for clip in self.facts.clips_in]

    @property
    def hold_down_text(self) -> str:
        """The distance from each end to the hold-down; a dash where no strand is harped."""
        return self.job.notation.length(self.result.hold_down_ft) if self.result.hold_down_ft else "-"

    @cached_property
    def haunch_texts(self) -> tuple[str, ...]:
        """The depth of its haunch at the first bearing, at midspan and at the last bearing."""
        depths_in = (0.0, 0.0, 0.0)
        for haunch in map(HaunchFacts.of, self.job.bridge.attached_to(self.element, Kind.HAUNCH)):
            depths_in = (haunch.start_in, haunch.middle_in, haunch.end_in)
        return tuple(map(self.job.notation.inches, depths_in))
