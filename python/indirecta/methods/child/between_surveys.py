"""The hypothetical cohort of two surveys of children: mortality in the time between them."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import EDGE, Array
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.two_surveys import (
    SurveyPair,
    carried_flags,
    chained_sums,
    cohort_frame,
    mark,
    read_pair,
)
from indirecta.inputs.parameters import parameter, survey_date
from indirecta.inputs.population_sexes import sex_header, sexes_in_column
from indirecta.inputs.survey import Survey
from indirecta.labels.sexes import SEXES
from indirecta.methods.child.children import CHILDREN
from indirecta.methods.child.variants import MEAN_AGES, Variant
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    BROKEN_CHAIN,
    FEW_DEATHS,
    FEWEST_DEATHS,
    NEGATIVE_INCREMENT,
    NOT_A_PROBABILITY,
)
from indirecta.results.result import OF_A_COHORT

_AGES = np.arange(15, 50, 5)


def chained_children(
    first: dict[str, Array], second: dict[str, Array], years: Array
) -> tuple[Array, Array, Array]:
    """The cohort's parity and proportion dead, and where an increment is negative.

    Children born per woman, P, and children dead per woman, P D, are each chained by
    `chained_sums`; the cohort's D is the second over the first. Zlotnik and Hill (1981).
    """
    dead = [
        np.where(m["parity"] == 0, 0, m["parity"] * m["proportion_dead"]) for m in (first, second)
    ]
    parity, births = chained_sums(first["parity"], second["parity"], years)
    lost, deaths = chained_sums(dead[0], dead[1], years)
    return parity, lost / parity, (births < -EDGE) | (deaths < -EDGE)


def children_cohort(
    first: Any, second: Any, years: float | None, date: Any, **reading: Any
) -> pd.DataFrame:
    """The frame of `hypothetical_cohort` for two tables of children born and surviving."""
    pair = read_pair(first, second, CHILDREN, _AGES, date, **reading)
    whole, interval = pair.intervals(years)
    surveys = (pair.earlier, pair.later)
    mean_ages = [parameter(s.populations, "mean_age", None, *MEAN_AGES) for s in surveys]
    with np.errstate(all="ignore"):
        parity, dead, falls = chained_children(*pair.stacked_measures(), whole)
    impossible = (parity[0] < 0) | (dead[0] < 0) | (dead[0] > 1)
    flags = {
        # A group passes its increment on to the older ones in its chain.
        NEGATIVE_INCREMENT: chained_sums(0.0 * falls[0], 1.0 * falls[0], whole)[0] > 0,
        BROKEN_CHAIN: np.isnan(dead[0]) & (parity[0] != 0),
        NOT_A_PROBABILITY: impossible,
    }
    if samples := pair.later.samples():
        deaths = samples["proportion_dead"].size * pair.later.measures()["proportion_dead"]
        flags[FEW_DEATHS] = deaths.round(6) < FEWEST_DEATHS
    table = {
        "age": _AGES,
        "parity": np.where(parity[0] < 0, np.nan, parity[0]),
        "proportion_dead": np.where(impossible, np.nan, dead[0]),
        "interval_years": interval,
        "date": pair.end_date(interval),
        "mean_age": (np.fmin(*mean_ages) + np.fmax(*mean_ages)) / 2,
        **_childrens_sex(pair),
    }
    return cohort_frame(
        pair.joint_populations(),
        Estimates(table, flags=flags),
        {"parity": parity, "proportion_dead": dead},
        pair.later.spans(_AGES),
    )


def _childrens_sex(pair: SurveyPair) -> dict[str, Array]:
    """A column of the sex goes on to the estimator, which chooses its life tables by it."""
    both = (pair.earlier.populations, pair.later.populations)
    sexes = [
        sexes_in_column(populations, header)
        for populations in both
        if (header := sex_header(populations)) is not None and header not in populations.by
    ]
    if not sexes:
        return {}
    both[1].reject(
        (sexes[0] != sexes[-1])[:, 0],
        lambda _: "The two surveys are of different sexes. Give the same children in both.",
    )
    return {"sex": np.array(SEXES, dtype=object)[sexes[-1]]}


def dated_to_interval(survey: Survey, variant: Variant, date: Array) -> Variant:
    """The variant with a cohort's estimates dated to the middle of its interval."""
    populations = survey.populations
    interval = mark(populations, "interval_years")
    if not interval.any():
        return variant
    own = survey_date(populations, None)
    populations.reject(
        ((interval > 0) & (np.abs(date - own) > 0.01))[:, 0],
        lambda i: (
            f"date is {date[i, 0]:.2f}, but this cohort ends in {own[i, 0]:.2f}. Leave date out: "
            "the data has it."
        ),
    )
    brought = carried_flags(survey, (NEGATIVE_INCREMENT, FEW_DEATHS))
    explained = tuple(f"{flag.code}: " for flag in brought)
    populations.notes[:] = [note for note in populations.notes if not note.startswith(explained)]
    populations.notes.append(
        "A hypothetical cohort's estimates are dated to the middle of its interval."
    )

    def model(parity: Array, dead: Array, interval_years: Array, **others: Array) -> Estimates:
        found = variant.model(parity, dead, **others)
        usual = found.table.get("years_before", np.full(len(survey.ages), np.nan))
        found.table["years_before"] = np.where(interval_years > 0, interval_years / 2, usual)
        return found

    by_age = Chart((Layer("joined", survey.question.grouped_by, "q0_5"),), x_label="Age of mothers")
    return replace(
        variant,
        title=variant.title + OF_A_COHORT * bool(interval.all()),
        model=model,
        parameters={**variant.parameters, "interval_years": interval},
        known=variant.known | Estimates(flags=brought),
        error_is_measured=interval == 0,
        chart=by_age if interval.all() else variant.chart,
    )
