"""The checks on a population's ages, which come before all others."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from indirecta.analysis.question_tables import age_spans
from indirecta.analysis.run import Run
from indirecta.analysis.verdicts import Check, judged
from indirecta.methods.census.age_sex_ratios import age_sex_accuracy
from indirecta.methods.census.heaping import age_heaping
from indirecta.results.flags import INACCURATE_INDEX, NEAR_CHANCE, ROUGH_WHIPPLE


def in_single_ages(table: pd.DataFrame, first: int, last: int) -> bool:
    return bool(np.isin(np.arange(first, last + 1), age_spans(table)[0]).all())


def census_steps(run: Run) -> None:
    if (people := run.tables.get("population")) is None:
        return
    if in_single_ages(people, 23, 62):
        run.to_compare("age_heaping", age_heaping, people)
    else:
        run.skip("age_heaping", "needs_single_ages")
    run.to_compare("age_sex", age_sex_accuracy, people, omit_ages=run.omitted("population") or None)


def census_checks(run: Run) -> Iterator[Check]:
    """An index that chance alone could give, as in a sample, raises no doubt."""
    for step, index, limit, beside in (
        ("age_heaping", "whipple", ROUGH_WHIPPLE, "myers"),
        ("age_sex", "index", INACCURATE_INDEX, "sex_score"),
    ):
        by_chance = (
            pd.Series(run.parameter(step, "flag")).astype(str).str.contains(NEAR_CHANCE.code)
        )
        value, highest = run.parameter(step, index), np.where(by_chance, np.inf, limit)
        yield judged(step, "population", value, -np.inf, highest, run.parameter(step, beside))
