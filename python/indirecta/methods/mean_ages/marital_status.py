"""Read the proportions never married, for one sex or for each."""

from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.frames import as_frame
from indirecta.inputs.question import Counts, Question, Sample
from indirecta.inputs.survey import Survey, read_survey
from indirecta.inputs.tidy import Need, having
from indirecta.labels.attrs import GROUPS, VALUE_LABELS, labelled
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.mean_ages.one_sex import rows_of_sex, sex_column
from indirecta.options import as_list, choose, number
from indirecta.results.flags import EARLY_MARRIAGE, Flag

# The names for everyone asked, in order of preference.
_EVERYONE = ("respondents", "women", "population")


def everyone(counts: Counts) -> str | None:
    """The name of the column that counts everyone asked."""
    return next((name for name in _EVERYONE if name in counts), None)


def _answered(counts: Counts) -> Array | None:
    name = everyone(counts)
    return None if name is None else counts[name] - np.nan_to_num(counts.get("not_stated", 0))


def _measure(counts: Counts) -> dict[str, Array]:
    known = _answered(counts)
    if known is None or "single" not in counts:
        return {"proportion_single": counts["proportion_single"]}
    return {"proportion_single": counts["single"] / known}


def _samples(counts: Counts) -> dict[str, Sample]:
    known = _answered(counts)
    # Beside ready proportions, a population is an age distribution and not a sample.
    if known is None or ("single" not in counts and everyone(counts) == "population"):
        return {}
    return {"proportion_single": Sample(known, binomial=True)}


def _check(survey: Survey) -> None:
    if name := everyone(survey.counts):
        remedy = "There cannot be more answers than people asked: check the counts."
        survey.reject_excess(["single", "not_stated"], name, remedy)
    if name and "single" in survey.counts:
        single = survey.counts["single"]
        survey.reject(
            (single % 1 > 0)
            & (np.fmax.reduce(single, axis=1, keepdims=True) <= 1)
            & (survey.counts[name] > 10),
            lambda cell: (
                f"column {survey.headers['single']!r} holds {single[cell]:g}, which is a "
                "proportion rather than a count. Call that column proportion_single."
            ),
        )


MARITAL_STATUS = Question(
    forms=(*(("single", name) for name in _EVERYONE), ("proportion_single",)),
    optional=("not_stated",),
    proportions=("proportion_single",),
    measure=_measure,
    samples=_samples,
    check=_check,
)


def first_age(start_age: Any) -> int:
    """The age before which nobody is taken to marry."""
    if number("start_age", start_age) not in (10, 15):
        raise InputError(f"start_age is 10 or 15, not {start_age!r}.")
    return int(start_age)


def married_early(proportion_single: Array) -> dict[Flag, Array]:
    return {EARLY_MARRIAGE: proportion_single[..., :1] < 0.5}


def read_marital_status(
    data: Any, ages: Array, *, sex: Any, by: Any, columns: Any, errors: str
) -> tuple[Survey, str | None]:
    """The survey, and the sex if one was chosen. Otherwise a column `sex` joins `by`."""
    frame = as_frame(data)
    sex = None if sex is None else choose("sex", sex, TWO_SEXES)
    by = as_list(frame.attrs.get(GROUPS) if by is None else by)
    frame, columns = having(frame, Need(MARITAL_STATUS.forms, [] if sex else by, columns))
    header, columns = sex_column(frame, columns)
    if header is not None and sex is not None:
        frame = rows_of_sex(frame, header, sex, f'sex "{sex}"')
    elif header is not None:
        if header != "sex":
            frame = frame.assign(sex=labelled(frame, header))
            coded = frame.attrs.get(VALUE_LABELS, {})
            frame.attrs[VALUE_LABELS] = {name: coded[name] for name in coded if name != "sex"}
        by = [*(column for column in by if column != header), "sex"]
    survey = read_survey(frame, MARITAL_STATUS, ages, by=by, columns=columns, errors=errors)
    survey.populations.looked_at.append(header)
    if header is None and everyone(survey.counts) == "women":
        if sex == "male":
            raise InputError('sex is "male", but the data counts women. Give a table of men.')
        sex = "female"
    return survey, sex
