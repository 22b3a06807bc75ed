"""The joint model's further tables, and its plot."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.assemble import tidy_frame
from indirecta.inputs.populations import Populations
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.joint.answer_errors import Term
from indirecta.methods.joint.joint_fit import JointFit, fitted_blocks
from indirecta.methods.joint.life_lines import KIN
from indirecta.methods.joint.mortality_surface import AGES
from indirecta.methods.joint.surface_indices import SERIES, survivors_and_years
from indirecta.methods.joint.survey_counts import QUESTION_AGES, SurveyCounts
from indirecta.models.life_table_columns import life_table_columns
from indirecta.results.chart import Chart, Layer

# What the plot draws, by measure and sex.
PLOTTED = {
    ("q0_5", "both"): "Children under 5",
    ("q15_60", "female"): "Women from 15 to 60",
    ("q15_60", "male"): "Men from 15 to 60",
}
_SUFFIXES = {"estimate": "", "lower": "_lower", "upper": "_upper"}


def plotted_series(question: str) -> tuple[str, str]:
    """The measure and sex that a question on kin tells."""
    return (
        ("q0_5", "both") if question == "children" else ("q15_60", next(iter(KIN[question].sexes)))
    )


def chart(with_classical: bool) -> Chart:
    band = Layer("line", "date", "probability", "Joint model", "bands", panel="people")
    points = Layer("points", "date", "probability", "", "classical", "question", "people")
    return Chart((band, points) if with_classical else (band,), y_label="Probability of dying")


def _frame(populations: Populations, columns: Mapping[str, Array], *shape: int) -> pd.DataFrame:
    """Columns that broadcast to `shape`, or with one more axis to (areas, *shape)."""

    def flat(values: Array) -> Array:
        leading = values.shape[:1] if values.ndim > len(shape) else ()
        return np.broadcast_to(values, (*leading, *shape)).reshape(*leading, -1)

    return tidy_frame(populations, {name: flat(values) for name, values in columns.items()})


def life_tables(
    populations: Populations, fit: JointFit, dates: Array, flags: Array
) -> pd.DataFrame:
    """A table for each date and sex, with the flags of its life expectancy."""
    with np.errstate(all="ignore"):
        columns = life_table_columns(AGES, *survivors_and_years(fit.hazards)[:2])
    of_e0 = flags[..., [SERIES.index(("e0", sex)) for sex in TWO_SEXES]].ravel()
    frame = _frame(populations, {"date": dates[:, None, None]} | columns, *fit.hazards.shape[1:])
    # Text is much quicker to repeat once it is a column.
    sexes = pd.Series(TWO_SEXES * (populations.size * len(dates))).array.repeat(len(AGES))
    frame.insert(len(populations.by) + 1, "sex", sexes)
    frame["flag"] = pd.Series(of_e0).array.repeat(len(AGES))
    return frame


def observed_and_fitted(
    populations: Populations, surveys: Sequence[SurveyCounts], fit: JointFit
) -> pd.DataFrame:
    blocks = [(surveys[i], question) for stage in fitted_blocks(surveys) for i, question in stage]
    groups = [len(QUESTION_AGES[question]) for _, question in blocks]
    questions = np.repeat(np.array([question for _, question in blocks], object), groups)
    size = np.hstack([survey.cells[question].size for survey, question in blocks])
    columns = {
        "survey": np.repeat(np.array([survey.name for survey, _ in blocks], object), groups),
        "question": questions,
        "age": np.concatenate([QUESTION_AGES[question] for _, question in blocks]),
        "size": np.where(questions == "mean_age", np.nan, size),
        "observed": np.hstack([survey.cells[question].value for survey, question in blocks]),
        "fitted": fit.fitted,
        "fitted_if_true": fit.if_true,
    }
    return tidy_frame(populations, columns, size > 0)


def terms_used(terms: Sequence[Term], surveys: Sequence[SurveyCounts]) -> pd.DataFrame:
    """Each reporting term where its pattern is 1."""
    asked = {question for survey in surveys for question in survey.cells}
    rows = [
        (term.name, term.question, float(max(term.mean, key=abs)) + 0, float(term.sd.max()))
        for term in terms
        if term.question in asked
    ]
    return pd.DataFrame(rows, columns=["term", "question", "mean", "sd"])


def by_date(populations: Populations, figures: Mapping[str, Array], dates: Array) -> pd.DataFrame:
    """The table with a column for each measure and a row for each sex, to plot any of them."""
    sexes = ["both", *TWO_SEXES]
    people = np.array(["Both sexes", "Females", "Males"], object)
    columns = {"date": dates[:, None], "people": people}
    for place, (measure, sex) in enumerate(SERIES):
        for name, suffix in _SUFFIXES.items():
            blank = np.full((populations.size, len(dates), len(sexes)), np.nan)
            column = columns.setdefault(measure + suffix, blank)
            column[..., sexes.index(sex)] = figures[name][..., place]
    return _frame(populations, columns, len(dates), len(sexes))


def bands(
    populations: Populations,
    surveys: Sequence[SurveyCounts],
    figures: Mapping[str, Array],
    dates: Array,
) -> pd.DataFrame:
    """The series that some question is about, unless there is none."""
    asked = {plotted_series(q) for survey in surveys for q in survey.cells if q in KIN}
    shown = {series: name for series, name in PLOTTED.items() if series in asked} or PLOTTED
    places = [SERIES.index(series) for series in shown]
    columns = {"date": dates[:, None], "people": np.array([*shown.values()], object)}
    columns |= {f"probability{end}": figures[name][..., places] for name, end in _SUFFIXES.items()}
    return _frame(populations, columns, len(dates), len(places))
