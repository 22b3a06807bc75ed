"""Fit the joint model with other priors than the store's, and score estimates against a truth."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.joint import with_mean_ages
from indirecta.analysis.joint_reading import read_answers
from indirecta.analysis.survey_file import read_plan
from indirecta.methods.joint.joint_result import joint_result
from indirecta.methods.joint.priors import Priors
from indirecta.results.result import Result
from joint_calibration.countries import Country

# Each fold is some countries' codes, and priors calibrated without them.
Folds = Sequence[tuple[set[int], Priors]]
RECENT = range(3, 16)
# Rows that the manual tells users not to rely on.
_DISTRUSTED = "young_mothers|adoption"


def joint_rows(surveys: Any, by: list[str], priors: Priors, **options: Any) -> pd.DataFrame:
    """What `joint_model` does, from the same tables, but with these priors."""
    plan = read_plan(surveys, language="en", by=by, errors="raise")
    answers = read_answers(with_mean_ages(plan, "raise"))
    return joint_result(answers, priors=priors, **{"years_back": RECENT} | options).table


def in_folds(rows: pd.DataFrame, folds: Folds) -> Iterator[tuple[pd.DataFrame, Priors]]:
    for codes, priors in folds:
        if len(own := rows[rows["code"].isin(codes)]):
            yield own, priors


def classical_rows(result: Result, measure: str, sex: str, total: bool) -> pd.DataFrame:
    """A published method's dated estimates, with their sampling or their total-error limits."""
    table, limit = result.table, measure + "_total" * total
    names = {measure: "estimate", f"{limit}_lower": "lower", f"{limit}_upper": "upper"}
    table = table[~table["flag"].str.contains(_DISTRUSTED)].dropna(subset=["date", measure])
    rows = table[[*result.by, "age", "date", *names]].rename(columns=names)
    return rows.assign(measure=measure, sex=sex)


def with_truth(rows: pd.DataFrame, countries: Mapping[int, Country]) -> pd.DataFrame:
    rows = rows.reset_index(drop=True)
    truth = np.empty(len(rows))
    for (code, *series), places in rows.groupby(["code", "measure", "sex"]).indices.items():
        truth[places] = countries[code].true(tuple(series), rows["date"].to_numpy()[places])
    return rows.assign(truth=truth)


def score(rows: pd.DataFrame) -> dict[str, float]:
    """Errors and half-widths in per cent, or for life expectancy in years."""
    in_years = rows["measure"].iloc[0] == "e0"
    error = (rows["estimate"] - rows["truth"]) * (1 if in_years else 100 / rows["truth"])
    half = (rows["upper"] - rows["lower"]) / 2 * (1 if in_years else 100 / rows["estimate"])
    return {
        "signed": error.median(),
        "median": error.abs().median(),
        "p90": error.abs().quantile(0.9),
        "coverage": 100 * rows["truth"].between(rows["lower"], rows["upper"]).mean(),
        "half_width": half.median(),
        "blanks": int(rows["estimate"].isna().sum()),
    }
