"""The hypothetical cohort of two censuses of fertility: parities and rates for the time between."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import EDGE, Array
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.two_surveys import SurveyPair, chained_sums, cohort_frame, read_pair
from indirecta.methods.fertility.parities_and_births import AGES, PARITIES, PARITIES_AND_RATES
from indirecta.methods.fertility.reports import GROUPS, as_reports, with_youngest_rates
from indirecta.results.flags import (
    BROKEN_CHAIN,
    COHORTS_MISALIGNED,
    FEWER_CHILDREN_LATER,
    LARGEST_MISALIGNMENT,
    MISSING_AGE_GROUP,
    MUCH_NOT_STATED,
    Flag,
)

_AGES_READ = np.append(10, AGES)
_PARITIES_OR_RATES = replace(PARITIES_AND_RATES, forms=PARITIES_AND_RATES.forms + PARITIES.forms)
# Beyond this many years from 5, 10 or 15, most women are not in the group that they are taken for.
_LEEWAY = 2


def fertility_cohort(
    first: Any, second: Any, years: float | None, date: Any, **reading: Any
) -> pd.DataFrame:
    """The frame of `hypothetical_cohort` for two tables of parities, with or without births.

    The parities are `chained_sums`, and the rates the mean of the two. Zlotnik and Hill (1981).
    """
    pair = read_pair(first, second, _PARITIES_OR_RATES, _AGES_READ, date, **reading)
    whole, interval = pair.intervals(years, _LEEWAY)
    one, other = (
        {name: with_youngest_rates(name, values, slice(1, None)) for name, values in m.items()}
        for m in pair.stacked_measures()
    )
    parity, increments = chained_sums(one["parity"], other["parity"], whole)
    stacks = {"parity": parity}
    flags = {
        BROKEN_CHAIN: np.isnan(parity[0]),
        # A group passes its increment on to the older ones in its chain.
        FEWER_CHILDREN_LATER: _onwards(increments[0] < -EDGE, whole),
        COHORTS_MISALIGNED: np.abs(interval - whole) > LARGEST_MISALIGNMENT + EDGE,
    }
    pair.later.populations.reject(
        parity[0] < 0,
        lambda _, group: (
            f"The cohort's parity at {AGES[group]}-{AGES[group] + 4} comes out negative. Check "
            "that the earlier census is first, and that both count the same children."
        ),
    )
    if "rate" in one and "rate" in other:
        stacks = {"rate": (one["rate"] + other["rate"]) / 2, **stacks}
        flags[MISSING_AGE_GROUP] = np.isnan(stacks["rate"][0])
    elif "rate" in one or "rate" in other:
        pair.later.populations.warnings.append(
            "Only one census has recent births, so they were left out. To use rates for the middle "
            "of the interval, add them to this frame as a column rate."
        )
    known = _of_both_censuses(pair)
    table = {
        "age": AGES,
        "parity": parity[0],
        "increment": increments[0],
        **{name: stack[0] for name, stack in stacks.items()},
        **known.table,
        "interval_years": interval,
        "date": pair.end_date(interval),
    }
    found = Estimates(table, flags=flags | known.flags)
    return cohort_frame(pair.joint_populations(), found, stacks, pair.later.spans(AGES))


def _onwards(mask: Array, years: Array) -> Array:
    return chained_sums(0.0 * mask, 1.0 * mask, years)[0] > 0


def _of_both_censuses(pair: SurveyPair) -> Estimates:
    """The mean number of women, and the doubts on either census's own reports."""
    found, women = Estimates(), []
    for survey in (pair.earlier, pair.later):
        reports = as_reports(survey)
        survey.populations.notes += reports.notes
        own: dict[Flag, Array] = reports.few_births("parity", slice(1, 2))
        if "rate" in reports.observed.measures:
            own = reports.few_births("rate")
        own |= {f: m[:, :GROUPS] for f, m in reports.doubts().items() if f == MUCH_NOT_STATED}
        found |= Estimates(flags=own)
        counts = (reports.count(name) for name in ("all_women", "women"))
        women += [count for count in counts if count is not None][:1]
    if len(women) == 2:
        found.table["all_women"] = (women[0] + women[1]) / 2
    return found
