"""The death rate that the fitted life tables imply, beside the recorded one."""

import numpy as np

from indirecta.analysis.run import Run
from indirecta.arrays import Array, join
from indirecta.inputs.question import Question
from indirecta.labels.sexes import TWO_SEXES

_DEATHS = Question((("population", "deaths"),), dict, keeps_open_group=True)


def death_rates(run: Run) -> tuple[Array, Array, Array, Array] | None:
    """The implied rate, the recorded one, that corrected for completeness, and its Poisson error.

    All are for the people in the table of deaths, of the sexes that have a life table.
    """
    if "deaths" not in run.results or (survey := run.read("deaths", _DEATHS)) is None:
        return None
    totals = np.zeros((4, run.areas.size))
    years = np.nan_to_num(run.areas.spread(run.results["deaths"].parameters, "years"), nan=1)
    for sex in (sex for sex in TWO_SEXES if f"{sex}_table" in run.results):
        people, deaths, is_open = (
            run.areas.grid(survey.populations, values, sex)
            for values in (
                survey.counts["population"],
                survey.counts["deaths"],
                survey.grid.is_open,
            )
        )
        implied = people * _rates(run, sex, survey.ages, is_open == 1)
        counted = np.isfinite(implied + deaths)
        sums = [np.where(counted, values, 0).sum(axis=1) for values in (people, implied, deaths)]
        completeness = np.fmin(run.parameter("deaths", "completeness", sex), 1)
        totals += [*sums, sums[2] / completeness]
    people, implied, deaths, corrected = totals
    exposure = people * years
    return implied / people, deaths / exposure, corrected / exposure, np.sqrt(deaths + 1) / exposure


def _rates(run: Run, sex: str, ages: Array, is_open: Array) -> Array:
    """m = (l(x) - l(x+5)) / (T(x) - T(x+5)), or l(x) / T(x) in either table's open group."""
    table = run.results[f"{sex}_table"].table
    own = np.minimum(ages, table["age"].max())
    rows = [table[table["age"] == age] for age in own]
    lx, above = (
        np.column_stack([run.areas.spread(r, name) for r in rows]) for name in ("lx", "Tx")
    )
    ends = is_open | (own == own[-1])
    dying, lived = (x - np.where(ends, 0, join(x[:, 1:], 0)) for x in (lx, above))
    return dying / lived
