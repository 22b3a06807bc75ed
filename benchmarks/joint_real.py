"""Score 45q15 from real answers about parents against the United Nations' figure."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from joint_scoring import Folds, classical_rows, in_folds, joint_rows, score, with_truth

import indirecta as ind
from joint_calibration.countries import Country

_BY = ["code", "inquiry"]
_SEX = {"mother": "female", "father": "male"}
# The rates are held constant before this date, so they are no yardstick there.
_FIRST_DATE = 1953
# The general prior does not depend on the date, so all inquiries can be fitted as of one.
_ANY_DATE = 2000


def _counts(answers: pd.DataFrame) -> pd.DataFrame:
    dead = answers["respondents"] * answers["observed"]
    return answers[[*_BY, "age"]].assign(alive=answers["respondents"] - dead, dead=dead)


def _survey(answers: pd.DataFrame, date: float) -> dict[str, Any]:
    """An inquiry that did not ask about mothers has blank rows, which carry their mean age."""
    answers = answers.sort_values("parent", ascending=False)
    mothers = answers.drop_duplicates([*_BY, "age"])
    mothers = mothers.assign(observed=mothers["observed"].where(mothers["parent"] == "mother"))
    survey = {"date": date, "mother": _counts(mothers).assign(mean_age=mothers["mothers_mean_age"])}
    if len(fathers := answers[answers["parent"] == "father"]):
        survey["father"] = _counts(fathers).assign(age_gap=fathers["age_gap"])
    return survey


def _joint(answers: pd.DataFrame, folds: Folds, **options: Any) -> Iterator[pd.DataFrame]:
    """Each inquiry alone, for the sexes that it asked about."""
    for own, priors in in_folds(answers, folds):
        for date, part in own.groupby("date") if options.get("hiv") else [(_ANY_DATE, own)]:
            rows = joint_rows(_survey(part, date), _BY, priors, **options)
            asked = part.assign(sex=part["parent"].map(_SEX), asked=part["date"])
            rows = rows.merge(asked[[*_BY, "sex", "asked"]].drop_duplicates())
            rows = rows[rows["measure"] == "q15_60"]
            yield rows.assign(date=rows["date"] - date + rows["asked"])


def _classical(answers: pd.DataFrame, total: bool) -> Iterator[pd.DataFrame]:
    for parent, own in answers.dropna(subset="observed").groupby("parent"):
        mean_age = own["mothers_mean_age"] + own["age_gap"] * (parent == "father")
        data = _counts(own).assign(mean_age=mean_age, date=own["date"])
        result = ind.orphanhood(data, parent=parent, by=_BY, errors="flag")
        yield classical_rows(result, "q15_60", _SEX[parent], total)


def _without_mean_gap(rows: pd.DataFrame, folds: Folds) -> pd.DataFrame:
    """Each fold's estimates, less the other countries' mean gap for that sex and age group."""
    gap, parts = np.log(rows["estimate"] / rows["truth"]), []
    for own, _ in in_folds(rows, folds):
        usual = gap.drop(own.index).groupby([rows["sex"], rows["age"]]).mean()
        usual = usual.reindex(pd.MultiIndex.from_frame(own[["sex", "age"]]), fill_value=0)
        parts.append(own.assign(estimate=own["estimate"] / np.exp(usual.to_numpy())))
    return pd.concat(parts).assign(lower=np.nan, upper=np.nan)


def real_scores(
    answers: pd.DataFrame, countries: Mapping[int, Country], folds: Folds
) -> pd.DataFrame:
    """A row for each route and sex."""
    usual, hiv = answers[~answers["hiv"]], answers[answers["hiv"]]

    def judged(parts: Iterator[pd.DataFrame]) -> pd.DataFrame:
        rows = with_truth(pd.concat(parts), countries)
        return rows[rows["date"] >= _FIRST_DATE]

    sampled = judged(_classical(usual, False))
    routes = {
        "Classical, sampling intervals": sampled,
        "… total-error intervals": judged(_classical(usual, True)),
        "… less the other countries' mean gap": _without_mean_gap(sampled, folds),
        "Joint model": judged(_joint(usual, folds)),
        **{
            f"… `{reporting}`": judged(_joint(usual, folds, reporting=reporting))
            for reporting in ("unsigned", "typical", "none")
        },
        "HIV: classical, total-error intervals": judged(_classical(hiv, True)),
        "HIV: joint model, without `hiv`": judged(_joint(hiv, folds)),
        "HIV: joint model, with `hiv`": judged(_joint(hiv, folds, hiv=True)),
    }
    scores = {
        (route, sex): score(own)
        for route, rows in routes.items()
        for sex, own in rows.groupby("sex")
    }
    return pd.DataFrame(scores).T
