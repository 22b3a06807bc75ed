"""The questions on fertility: children ever born, and births in the last year."""

import numpy as np

from indirecta.arrays import Array
from indirecta.inputs.question import Counts, Question, Sample
from indirecta.inputs.survey import Survey

AGES = np.arange(15, 50, 5)
_COUNTED_FROM = {
    "parity": "children_born",
    "rate": "births",
    "proportion_mothers": "childless",
    "first_birth_rate": "first_births",
}
# No group of women exceeds these, be it one woman with triplets.
_MOST_FOR_A_WOMAN = {"children_born": 40, "births": 3, "parity": 40, "rate": 1}


def stated(counts: Counts) -> Array | None:
    """The women whose parity is known: the denominator of every parity and rate."""
    if "women" not in counts or "not_stated" not in counts:
        return counts.get("women")
    return np.maximum(counts["women"] - np.fmax(counts["not_stated"], 0), 0)


def _measures(counts: Counts) -> dict[str, Array]:
    """Counts come before averages, where the data has both."""
    measures = {name: counts[name] for name in _COUNTED_FROM if name in counts}
    women = stated(counts)
    if women is None:
        return measures
    women = np.where(women > 0, women, np.nan)
    for name, count in _COUNTED_FROM.items():
        if count in counts:
            share = counts[count] / women
            measures[name] = np.maximum(1 - share, 0) if count == "childless" else share
    return measures


def _samples(counts: Counts) -> dict[str, Sample]:
    women = stated(counts)
    size = counts.get("sample_size") if women is None else women
    if size is None:
        return {}
    return {
        name: Sample(size, binomial=name != "parity")
        for name, count in _COUNTED_FROM.items()
        if name in counts or (count in counts and women is not None)
    }


def check_women(survey: Survey) -> None:
    """Refuse more childless and unstated women than there are women."""
    survey.reject_excess(
        ["childless", "not_stated"],
        "women",
        "The column of women must count them all, with or without children.",
    )


def _refuse_too_many(survey: Survey, name: str) -> None:
    values, most, header = survey.counts[name], _MOST_FOR_A_WOMAN[name], survey.headers[name]
    if name in ("parity", "rate"):
        survey.reject(
            values > most,
            lambda cell: (
                f"column {header!r} holds {values[cell]:.10g}, too much for one woman. Give it "
                "per woman: divide a total by the women, and a figure per thousand by 1,000."
            ),
        )
    elif "women" in survey.counts:
        women = survey.counts["women"]
        survey.reject(
            values > most * women,
            lambda cell: (
                f"{header!r} ({values[cell]:.10g}) is too many for {survey.headers['women']!r} "
                f"({women[cell]:.10g}). Check the counts and the columns' order."
            ),
        )


def _check(survey: Survey) -> None:
    check_women(survey)
    for name in _MOST_FOR_A_WOMAN:
        if name in survey.counts:
            _refuse_too_many(survey, name)
    for name, average in (("children_born", "parity"), ("births", "rate")):
        if name in survey.counts:
            survey.reject_averages(name, average)
    for whole in ("births", "women"):
        survey.reject_excess(["first_births"], whole, "Check the counts and the columns' order.")


PARITIES = Question(
    forms=(("women", "children_born"), ("parity",)),
    optional=("not_stated",),
    averages=("parity",),
    measure=_measures,
    samples=_samples,
    check=_check,
)
PARITIES_AND_RATES = Question(
    forms=(
        ("women", "children_born", "births"),
        ("women", "children_born", "rate"),
        ("women", "parity", "births"),
        ("parity", "rate"),
    ),
    optional=("not_stated", "all_women"),
    averages=("parity", "rate"),
    closes_open_ages=(45,),
    measure=_measures,
    samples=_samples,
    check=_check,
)
FIRST_BIRTHS = Question(
    forms=(("women", "childless", "first_births"), ("proportion_mothers", "first_birth_rate")),
    optional=("not_stated", "all_women", "births", "rate"),
    averages=("rate",),
    closes_open_ages=(45,),
    proportions=("proportion_mothers", "first_birth_rate"),
    measure=_measures,
    samples=_samples,
    check=_check,
)
