"""Women's reports, ready for a kernel, with the flags and notes that all the methods share."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from indirecta.arrays import EDGE, Array
from indirecta.estimation.estimate import Observed
from indirecta.estimation.two_surveys import carried_flags, mark
from indirecta.inputs.parameters import survey_date
from indirecta.inputs.question import Question, Sample
from indirecta.inputs.survey import Survey, read_survey
from indirecta.methods.fertility.parities_and_births import AGES
from indirecta.results.flags import (
    COHORTS_MISALIGNED,
    FEW_BIRTHS,
    FEWER_CHILDREN_LATER,
    FEWEST_BIRTHS,
    MUCH_NOT_STATED,
    MUCH_NOT_STATED_ABOVE,
    PARITY_FALLS,
    Flag,
)

GROUPS = len(AGES)
# How many years older the mother is at the age that her birth is classed by.
AGE_SHIFTS = {"age_at_survey": 0.5, "age_at_birth": 0.0}

_AGES_READ = np.arange(10, 60, 5)
_RATES = ("rate", "first_birth_rate")
_OF_A_COHORT = (FEWER_CHILDREN_LATER, COHORTS_MISALIGNED, MUCH_NOT_STATED, FEW_BIRTHS)


@dataclass(frozen=True)
class Reports:
    """`observed` has the `ages` from 15 up; its rates at 15-19 include those `under_15`."""

    survey: Survey
    ages: Array
    observed: Observed
    sample_size: Array | None
    under_15: dict[str, Array]
    notes: list[str]

    def count(self, name: str) -> Array | None:
        """A column of the data at ages 15-49, if there is one."""
        counts = self.survey.counts
        return counts[name][:, 1 : 1 + GROUPS] if name in counts else None

    def few_births(self, measure: str, groups: slice = slice(GROUPS)) -> dict[Flag, Array]:
        """Flag the populations whose `measure` rests on few real births in those groups."""
        if self.sample_size is None:
            return {}
        births = (self.sample_size * self.observed.measures[measure])[:, groups].sum(axis=1)
        return {FEW_BIRTHS: births[:, None] < FEWEST_BIRTHS - EDGE}

    def doubts(self) -> dict[Flag, Array]:
        """Flags on the reported parities, for each of `ages`."""
        flags, counts = {}, self.survey.counts
        if (parity := self.observed.measures.get("parity")) is not None:
            flags[PARITY_FALLS] = np.zeros(parity.shape, dtype=bool)
            flags[PARITY_FALLS][:, 1:GROUPS] = parity[:, 1:GROUPS] < parity[:, : GROUPS - 1]
        if "not_stated" in counts and "women" in counts:
            much = counts["not_stated"] > MUCH_NOT_STATED_ABOVE * counts["women"]
            flags[MUCH_NOT_STATED] = much[:, 1 : 1 + len(self.ages)]
        if self.is_cohort:
            brought = carried_flags(self.survey, _OF_A_COHORT)
            flags |= {flag: mask[:, 1 : 1 + len(self.ages)] for flag, mask in brought.items()}
        return flags

    @property
    def is_cohort(self) -> bool:
        """Whether `hypothetical_cohort` made the table from two censuses."""
        return bool(mark(self.survey.populations, "interval_years").any())

    def period(self) -> dict[str, Array]:
        """A cohort's estimates refer to the middle of its interval."""
        if not self.is_cohort:
            return {}
        populations = self.survey.populations
        interval = mark(populations, "interval_years")
        middle = np.where(interval > 0, interval / 2, np.nan)
        return {"years_before": middle, "date": survey_date(populations, None) - middle}


def read_reports(
    data: Any, question: Question, *, over_50: bool = False, **reading: Any
) -> Reports:
    """Read ages 15-49 and, if `over_50` and the data has them, the parities up to 59."""
    reports = as_reports(read_survey(data, question, _AGES_READ, **reading), over_50)
    if reports.is_cohort:
        # The result explains these flags itself.
        notes, codes = reports.survey.populations.notes, tuple(f"{f.code}: " for f in _OF_A_COHORT)
        notes[:] = [note for note in notes if not note.startswith(codes)]
        notes.append("A hypothetical cohort's estimates are dated to the middle of its interval.")
    return reports


def with_youngest_rates(name: str, values: Array, kept: slice) -> Array:
    """The `kept` groups of a measure that starts at 10-14; a rate there joins that at 15-19."""
    taken = values[..., kept].copy()
    if name in _RATES:
        taken[..., 0] += np.fmax(values[..., 0], 0)
    return taken


def as_reports(survey: Survey, over_50: bool = False) -> Reports:
    """From a survey whose groups start at 10-14."""
    whole = Observed.in_survey(survey)
    lifetime = whole.measures["parity" if "parity" in whole.measures else "proportion_mothers"]
    oldest = np.flatnonzero(np.isfinite(lifetime).any(axis=0)).max(initial=GROUPS)
    kept = slice(1, 1 + (oldest if over_50 else GROUPS))
    from_15 = partial(with_youngest_rates, kept=kept)
    observed = Observed(
        {name: from_15(name, values) for name, values in whole.measures.items()},
        {name: Sample(s.size[:, kept], s.binomial) for name, s in whole.samples.items()},
        {name: from_15(name, values) for name, values in whole.replicates.items()},
    )
    rates = {name: whole.measures[name] for name in _RATES if name in whole.measures}
    under_15 = {name: np.fmax(values[:, :1], 0) for name, values in rates.items()}
    samples = whole.samples or survey.samples()
    size = next((sample.size[:, kept] for sample in samples.values()), None)
    return Reports(survey, _AGES_READ[kept], observed, size, under_15, _notes(survey, rates))


def _notes(survey: Survey, rates: dict[str, Array]) -> list[str]:
    notes, counts = [], survey.counts
    if "women" in counts and "not_stated" in counts and (counts["not_stated"] > 0).any():
        notes.append(
            "Women whose parity is not stated were left out of the denominators of parities and "
            "age-specific rates."
        )
    if any((values[:, 0] > 0).any() for values in rates.values()):
        notes.append("The rate at 15-19 includes the rate reported at 10-14.")
    if any((values[:, 1 + GROUPS :] > 0).any() for values in rates.values()):
        notes.append("Recent births to women aged 50 and over were left out.")
    return notes
