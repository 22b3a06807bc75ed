"""What the direct methods share: rates from totals, and a population for each window."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimate import Observed
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Sample
from indirecta.records.windows import Window
from indirecta.results.flags import EVENTS_LEFT_OUT, MOST_EVENTS_LEFT_OUT, OTHER_CALENDAR

if TYPE_CHECKING:
    from indirecta.records.history_totals import Totals

GUIDE = "The DHS Program, Guide to DHS Statistics"
PERIOD = "period"


def per(events: Array, exposure: Array) -> Array:
    """A rate, blank where nobody was exposed."""
    with np.errstate(all="ignore"):
        return np.where(exposure > 0, events / exposure, np.nan)


def observed(stacks: Mapping[str, Array], samples: Mapping[str, Sample]) -> Observed:
    """From stacks whose first copy is the data. Replicates, if there are any, give the errors."""
    measures = {name: stack[0] for name, stack in stacks.items()}
    if all(len(stack) == 1 for stack in stacks.values()):
        return Observed(measures, samples)
    return Observed(measures, replicates={name: stack[1:] for name, stack in stacks.items()})


def flag_records(found: Estimates, totals: "Totals", windows: int = 1) -> None:
    """Raise the flags that come from reading the records."""
    found.flag(EVENTS_LEFT_OUT, (totals.share_lost > MOST_EVENTS_LEFT_OUT).repeat(windows, 0))
    found.flag(OTHER_CALENDAR, totals.in_other_calendar.repeat(windows, 0))


class EachWindow:
    """Totals with each window as a population of its own, so that it has its own parameters."""

    def __init__(self, totals: "Totals", windows: list[Window]) -> None:
        self.totals, self.count = totals, len(windows)
        areas, labels = totals.populations, [window.label for window in windows]
        self.period = np.tile(np.array(labels, dtype=object), areas.size)[:, None]
        self.scale = totals.effective_share.repeat(self.count, 0)
        self.populations = areas
        if self.count > 1:
            if PERIOD in areas.by:
                raise InputError(f"The by column {PERIOD!r} has the name of a result column.")
            frame = pd.DataFrame(areas.labels(np.arange(areas.size).repeat(self.count)))
            frame[PERIOD] = pd.Categorical(self.period[:, 0], categories=labels)
            self.populations = Populations(frame, [*areas.by, PERIOD], areas.errors)
            self.populations.notes, self.populations.warnings = areas.notes, areas.warnings
            self.populations.rejected = areas.rejected.repeat(self.count)

    def stack(self, name: str) -> Array:
        """(copies, populations, ages)."""
        stack = self.totals.stack(name)
        return stack.reshape(len(stack), self.populations.size, -1)

    def total(self, name: str) -> Array:
        return self.totals.total(name).reshape(self.populations.size, -1)

    def label(self, found: Estimates, ages: Array) -> None:
        """Put each window's name and dates before its estimates."""
        period = {PERIOD: self.period} if self.count == 1 else {}
        surveyed = self.totals.survey_date.repeat(self.count, 0)
        date = self.totals.window_dates.reshape(-1, 1)
        found.table = period | {"age": ages} | found.table | {"date": date}
        dates = {"years_before": surveyed - date, "date": date, "survey_date": surveyed}
        found.parameters = period | found.parameters | dates
        flag_records(found, self.totals, self.count)
