"""What calibration and scoring need of each country: its true paths, indices and censuses."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.methods.joint.fertility_surface import MOTHERS_AGES
from indirecta.methods.joint.mortality_surface import AGES, MIDPOINTS, adult_shapes, hazards
from indirecta.methods.joint.survey_counts import QUESTION_AGES, SurveyCounts, counted
from joint_calibration.census_answers import RELATIVES, censuses
from joint_calibration.national_history import SEXES, NationalHistory, read_grid, read_histories

YEARS = np.arange(1940.5, 2021)
_AGE_WEIGHTS = np.interp(MIDPOINTS, [3, 7, 17, 55, 75, 90], [0, 0.3, 0.7, 1.3, 1, 0])
_ADULT = (AGES >= 15) & (AGES < 60)


@dataclass(frozen=True)
class Country:
    """Arrays have a row for each of YEARS."""

    code: int
    group: str
    region: str
    mortality_paths: Array
    fertility: Array
    truth: dict[tuple[str, str], Array]
    censuses: pd.DataFrame

    @classmethod
    def of(cls, history: NationalHistory) -> "Country":
        return cls(
            history.code,
            history.group,
            history.region,
            nearest_paths({sex: history.group_hazards(sex, YEARS) for sex in SEXES}),
            read_grid(history.fertility, YEARS[:, None], MOTHERS_AGES),
            history.truth(YEARS),
            censuses(history),
        )

    def true(self, series: tuple[str, str], dates: Array) -> Array:
        return np.exp(np.interp(dates, YEARS, np.log(self.truth[series])))


def read_countries(rates: Path) -> list[Country]:
    """In the order of their codes. Each history's large grids are freed once it is read."""
    histories = read_histories(rates)[::-1]
    return [Country.of(histories.pop()) for _ in range(len(histories))]


def nearest_paths(true: dict[str, Array]) -> Array:
    """h and d exactly, u as the sexes' mean, and k, g and w by weighted least squares on ln m.

    k is then moved until 45q15 is exact.
    """
    girls, boys = (np.log(-np.expm1(-true[sex][:, :2].sum(axis=1))) for sex in SEXES)
    paths = np.zeros((len(girls), 9))
    paths[:, 0], paths[:, 1] = (girls + boys) / 2, boys - girls
    gaps = {sex: np.log(true[sex] / hazards(paths, sex)[0]) for sex in SEXES}
    paths[:, 2] = np.mean([gap[:, 0] - gap[:, 1] for gap in gaps.values()], axis=0)
    for sex, k in zip(SEXES, (3, 6), strict=True):
        design = (adult_shapes(sex) * _AGE_WEIGHTS).T
        paths[:, k : k + 3] = np.linalg.lstsq(design, (gaps[sex] * _AGE_WEIGHTS).T, rcond=None)[0].T
        for _ in range(4):
            hazard, slopes = hazards(paths, sex)
            paths[:, k] += (true[sex] - hazard) @ _ADULT / (slopes[..., 2] @ _ADULT)
    return paths


def survey_counts(census: pd.DataFrame, questions: Collection[str] = QUESTION_AGES) -> SurveyCounts:
    """One date's rows, with the countries as areas."""
    wide = census.pivot(index="code", columns="age")
    events = {"parity": "children_born", "births": "births"}
    events |= {question: f"{question}_dead" for question in ("children", *RELATIVES)}
    totals = dict.fromkeys(["parity", "births"], wide["women"]) | {
        "children": wide["children_born"]
    }
    totals |= {kin: wide[f"{kin}_alive"] + wide[f"{kin}_dead"] for kin in RELATIVES}
    cells = {}
    for question in (question for question in events if question in questions):
        ages = QUESTION_AGES[question]
        value, size = (wide[events[question]] / totals[question])[ages], totals[question][ages]
        cells[question] = counted(question, value.to_numpy(), size.to_numpy(float))
    told = {("father", "age_gap"): "age_gap"}
    for spouse in ("husband", "wife"):
        told |= {
            (spouse, "smam"): f"{spouse}_smam",
            (spouse, "spouse_mean_age"): f"{spouse}_mean_age",
        }
    date = float(census["date"].iloc[0])
    figures = {key: wide[column].to_numpy()[:, 0] for key, column in told.items()}
    return SurveyCounts(str(date), date, cells, figures)
