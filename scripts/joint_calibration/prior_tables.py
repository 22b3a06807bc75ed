"""The joint model's tables of priors and method errors, from some countries."""

from collections.abc import Sequence
from itertools import product

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.methods.joint.answer_errors import reporting_terms
from indirecta.methods.joint.fertility_surface import (
    MOTHERS_AGES,
    SHAPES,
    fertility_answers,
    past_rates,
)
from indirecta.methods.joint.joint_fit import JointModel
from indirecta.methods.joint.kin_weights import kin_weights
from indirecta.methods.joint.priors import LINE, Priors, fitted_knots
from indirecta.methods.joint.proportions_dead import kin_answers, to_link
from indirecta.methods.joint.surface_indices import SERIES, fertility_indices, mortality_indices
from indirecta.methods.joint.survey_counts import QUESTION_AGES, SurveyCounts
from indirecta.methods.joint.time_paths import (
    FERTILITY_PATHS,
    KNOTS,
    MORTALITY_PATHS,
    knot_weights,
    on_paths,
)
from indirecta.store import stored_table
from joint_calibration.census_answers import CENSUS_DATES, drawn
from joint_calibration.countries import YEARS, Country, survey_counts

Tables = dict[str, pd.DataFrame]
_WINDOW_ENDS = np.arange(2000.5, 2016, 3)
_LAST = CENSUS_DATES[-1]
# The sample whose fitted fertility gives the weights, so that its error is in the method's.
_PEOPLE = 50_000
# Keeps a cell that every country fits alike from being taken as exact.
_ADDED_SD = 0.003
# Judgement: the model's mean age at birth rests on a usual age distribution of women.
_MEAN_AGE_ERROR = {"mean": 0.0, "sd": 0.01, "between_ages": 0.0, "between_surveys": 0.5}


def calibrated(countries: Sequence[Country]) -> Tables:
    """Every table but that of the reporting terms."""
    mortality = np.array([country.mortality_paths for country in countries])
    rates = np.array([country.fertility for country in countries])
    schedule = rates[:, _WINDOW_ENDS[-1] >= YEARS].mean(axis=(0, 1)) + 1e-5
    weight = np.sqrt(schedule) * ((MOTHERS_AGES >= 15) & (MOTHERS_AGES <= 47))
    fertility = (np.log((rates + 1e-4) / schedule) * weight) @ np.linalg.pinv(SHAPES.T * weight)
    hiv = np.array([country.group == "hiv" for country in countries])
    # Catastrophes would set the smoothness for everyone, so the roughest twentieth is left out.
    levels = mortality[:, _WINDOW_ENDS[-1] >= YEARS][..., [0, 3, 6]]
    roughness = np.abs(np.diff(levels, 2, axis=1)).max(axis=(1, 2))
    calm = ~hiv & (roughness <= np.quantile(roughness[~hiv], 0.95))

    means, covariances = zip(
        _path_prior("mortality", mortality[calm], MORTALITY_PATHS),
        _path_prior("fertility", fertility, FERTILITY_PATHS),
        strict=True,
    )
    tables = {
        "joint_fertility_schedule": pd.DataFrame({"age": MOTHERS_AGES, "rate": schedule}),
        "joint_path_means": pd.DataFrame(
            {"years_before": KNOTS.astype(int), **means[0], **means[1]}
        ),
        "joint_path_covariances": pd.concat(covariances, ignore_index=True),
        "joint_hiv_paths": _calendar_paths(mortality[hiv]),
    }
    true_mortality, true_fertility = (
        fitted_knots(YEARS, paths, _LAST).reshape(len(paths), -1)
        for paths in (mortality, fertility)
    )
    expected = pd.concat(country.censuses for country in countries).query("not misreported")
    tables["joint_method_errors"] = _fertility_errors(expected, true_fertility, schedule)
    on_kin = _kin_errors(expected, true_mortality, calm, Priors(tables.__getitem__))
    tables["joint_method_errors"] = pd.concat([on_kin, tables["joint_method_errors"]])
    kept = [country for country, is_calm in zip(countries, calm, strict=True) if is_calm]
    tables["joint_index_errors"] = _index_errors(
        kept, true_mortality[calm], true_fertility[calm], schedule
    )
    return tables


def _path_prior(
    surface: str, paths: Array, names: Sequence[str]
) -> tuple[dict[str, Array], pd.DataFrame]:
    """Each window's deviation from the mean is a level, a slope and a rest."""
    windows = np.concatenate([fitted_knots(YEARS, paths, end) for end in _WINDOW_ENDS])
    mean = windows.mean(axis=0)
    lines = np.linalg.pinv(LINE) @ (windows - mean)
    rest = windows - mean - LINE @ lines
    of_lines = np.cov(lines.reshape(len(lines), -1), rowvar=False)
    of_paths = np.cov(rest.reshape(-1, len(names)), rowvar=False)
    standardised = (rest / np.sqrt(np.diag(of_paths))).swapaxes(1, 2).reshape(-1, len(KNOTS))
    parts = {
        # Few countries overstate correlations, so they are shrunk by a tenth.
        "lines": (
            [f"{figure} {name}" for figure in ("level", "slope") for name in names],
            of_lines * np.where(np.eye(len(of_lines)), 1, 0.9),
        ),
        "knots": ([f"{knot:g} years" for knot in KNOTS], np.cov(standardised, rowvar=False)),
        "paths": (names, of_paths),
    }
    rows = [
        (surface, part, *pair, value)
        for part, (labels, matrix) in parts.items()
        for pair, value in zip(product(labels, labels), matrix.ravel(), strict=True)
    ]
    columns = ["surface", "part", "row", "column", "covariance"]
    return dict(zip(names, mean.T, strict=True)), pd.DataFrame(rows, columns=columns)


def _calendar_paths(paths: Array) -> pd.DataFrame:
    """Component 0 is the mean. The others' outer products add up to the countries' covariance."""
    count, mean = len(paths), paths.mean(axis=0)
    _, size, shapes = np.linalg.svd((paths - mean).reshape(count, -1), full_matrices=False)
    shapes *= np.sign(shapes.sum(axis=1, keepdims=True)) * size[:, None] / np.sqrt(count - 1)
    values = np.vstack([mean, shapes[:-1].reshape(-1, len(MORTALITY_PATHS))])
    labels = {"component": np.repeat(range(count), len(YEARS)), "date": np.tile(YEARS, count)}
    return pd.DataFrame(labels | dict(zip(MORTALITY_PATHS, values.T, strict=True)))


def _surveys(censuses: pd.DataFrame) -> list[SurveyCounts]:
    return [survey_counts(census) for _, census in censuses.groupby("date")]


def _fertility_errors(expected: pd.DataFrame, theta: Array, schedule: Array) -> pd.DataFrame:
    questions, residuals = ("parity", "births"), []
    for survey in _surveys(expected):
        cells = [survey.cells[question] for question in questions]
        # Half a birth, since some countries have none at 45-49.
        seen = np.hstack([np.log(own.value + 0.5 / own.size) for own in cells])
        model = fertility_answers(theta, schedule, _LAST - survey.date, False)[0]
        residuals.append(seen - model[:, : seen.shape[1]])
    mean_age = pd.DataFrame([{"question": "mean_age", "age": 15, **_MEAN_AGE_ERROR}])
    return pd.concat([_error_rows(np.array(residuals), questions), mean_age])


def _kin_errors(expected: pd.DataFrame, theta: Array, calm: Array, priors: Priors) -> pd.DataFrame:
    reporting = reporting_terms(stored_table("joint_reporting_terms"), "adoption")
    residuals = []
    for survey, sample in zip(_surveys(expected), _surveys(drawn(expected, _PEOPLE)), strict=True):
        fertility = JointModel([sample], priors, reporting, False).fit_fertility(
            [sample], len(theta)
        )
        weights = kin_weights(survey, past_rates(fertility.theta, priors.schedule, 0))
        seen = np.hstack([to_link(survey.cells[question].value) for question in weights])
        residuals.append((seen - kin_answers(theta, _LAST - survey.date, weights)[0])[calm])
    return _error_rows(np.array(residuals), list(weights))


def _error_rows(residuals: Array, questions: Sequence[str]) -> pd.DataFrame:
    """From (2 censuses, countries, cells)."""
    frames, end = [], 0
    for question in questions:
        ages = QUESTION_AGES[question]
        own = residuals[..., end : (end := end + len(ages))]
        mean, sd = own.mean(axis=(0, 1)), own.std(axis=(0, 1)) + _ADDED_SD
        scores = (own - mean) / sd
        columns = {"question": question, "age": ages, "mean": mean, "sd": sd}
        columns["between_ages"] = np.clip((scores[..., 1:] * scores[..., :-1]).mean(), 0, 0.98)
        columns["between_surveys"] = np.clip((scores[0] * scores[1]).mean(), 0, 0.95)
        frames.append(pd.DataFrame(columns))
    return pd.concat(frames)


def _index_errors(
    countries: Sequence[Country], mortality: Array, fertility: Array, schedule: Array
) -> pd.DataFrame:
    """The root mean square error of the indices of the true knots, over 25 years."""
    back = np.arange(26.0)
    indices = mortality_indices(on_paths(mortality, knot_weights(back)))
    indices |= fertility_indices(on_paths(fertility, knot_weights(back)), schedule)
    rows = []
    for series in SERIES:
        true = np.array([country.true(series, _LAST - back) for country in countries])
        scaled = {"e0": np.asarray, "tfr": np.log}.get(series[0], to_link)(true)
        rows.append((*series, np.sqrt(np.mean((scaled - indices[series].value) ** 2))))
    return pd.DataFrame(rows, columns=["measure", "sex", "sd"])
