"""Pregnancy-related mortality from the deaths that households report in a census."""

from dataclasses import replace
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, PROBABILITY
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.parameters import parameter, survey_date
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Counts, Question, Sample
from indirecta.inputs.survey import Survey, read_survey
from indirecta.inputs.types import Ages, By, Columns, Data, Date, Parameter
from indirecta.methods.adult.maternal.all_ages import (
    AGES,
    BIRTHS_IN_RATIO,
    YEARS_OF_CHILDBEARING,
    by_age_and_pooled,
)
from indirecta.methods.mean_ages.one_sex import one_sex
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    HIGHEST_LIFETIME_RISK,
    MUCH_NOT_STATED_ABOVE,
    NO_BIRTHS_FOR_RATIO,
    RISK_TOO_HIGH,
    TIMING_NOT_STATED,
)
from indirecta.results.result import Result

_HEADLINE = {
    **dict.fromkeys(["ratio", "reported_ratio", "rate"], POSITIVE),
    **dict.fromkeys(["lifetime_risk", "share_of_deaths"], PROBABILITY),
}
_SOURCES = {
    "death_factor": (
        *("growth_balance", "generalized_growth_balance"),
        *("extinct_generations", "preston_coale"),
    ),
    "birth_factor": ("pf_ratio", "relational_gompertz"),
}


def from_counts(
    related: Array,
    births: Array,
    others: Array,
    *,
    years: Array,
    death_factor: Array,
    birth_factor: Array,
) -> Estimates:
    """rate = f R / women, ratio = 100,000 f R / (K B) and share of deaths = R / D.

    R are the yearly pregnancy-related deaths, D all deaths and B the births, here each for one
    woman; f and K correct the deaths and the births. Lifetime risk = 1 - exp(-35 rate).
    Textbook definitions; Hill and others (2009) apply such corrections to censuses.
    """
    reported = related / years
    ratio = BIRTHS_IN_RATIO * reported / np.where(births > 0, births, np.nan)
    rate = death_factor * reported
    table = {
        "share_of_deaths": related / (related + others),
        "reported_rate": reported,
        "rate": rate,
        "reported_ratio": ratio,
        "ratio": ratio * death_factor / birth_factor,
        "lifetime_risk": -np.expm1(-YEARS_OF_CHILDBEARING * rate),
    }
    return Estimates(table, flags={NO_BIRTHS_FOR_RATIO: births == 0})


def _measure(counts: Counts) -> dict[str, Array]:
    related = counts["pregnancy_deaths"]
    events = {
        "related": related,
        "births": counts["births"],
        "others": counts.get("deaths", np.nan) - related,
    }
    women = np.where(counts["women"] > 0, counts["women"], np.nan)
    return {name: values / women for name, values in events.items()}


def _check(survey: Survey) -> None:
    remedy = "Give the counts of one census, and check the columns' order."
    survey.reject_excess(["pregnancy_deaths", "not_stated"], "deaths", remedy)
    for name in ("pregnancy_deaths", "deaths", "births"):
        survey.reject_excess([name], "women", remedy)


PREGNANCY_DEATHS = Question(
    forms=(("women", "pregnancy_deaths", "births"),),
    optional=("deaths", "not_stated"),
    measure=_measure,
    samples=lambda counts: dict.fromkeys(
        ("related", "births", "others"), Sample(counts["women"], binomial=False)
    ),
    check=_check,
)


@public_function
def pregnancy_related_mortality(
    data: Data,
    *,
    death_factor: Parameter = None,
    birth_factor: Parameter = None,
    years: Parameter = None,
    date: Date = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate pregnancy-related mortality from the deaths reported in a census.

    These are deaths in pregnancy, in childbirth or within six weeks after, of any cause. Deaths
    and births are often misreported, so the results are given with and without a correction for
    each. Omission is assumed not to depend on age or on pregnancy.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group from 15 to 49: `women`, their
        `pregnancy_deaths`, and their `births` in one year. It may also have `deaths` of all
        causes, and `not_stated`, those of them whose relation to a pregnancy is unknown.
    death_factor
        What women's death rates must be multiplied by: a number, the name of a column, or a
        result of a method such as `generalized_growth_balance`. By default a column
        `death_factor`, or else 1.
    birth_factor
        What the births must be multiplied by: a number, the name of a column, or a result of
        `pf_ratio` or `relational_gompertz`. By default a column `birth_factor`, or else 1.
    years
        The years that the deaths cover, as a number or the name of a column. By default a column
        `years`, or else 1.
    omit_ages
        Age groups to leave out, by their lower bounds or as labels such as "15-19". Their women,
        deaths and births do not enter the totals.

    Returns
    -------
    Result
        `parameters` has, for women aged 15-49, the `ratio` to 100,000 births, the `rate` for each
        woman and year, the `lifetime_risk` and the `share_of_deaths`, with `X_se`, `X_lower` and
        `X_upper`; the uncorrected `reported_ratio` and `reported_rate`; and their `date`. `table`
        has the same, but for the lifetime risk, for each `age` group.

    References
    ----------
    Hill and others (2009).

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.pregnancy_related_mortality("census.csv", death_factor=1.2)
    """
    survey = read_survey(
        data, PREGNANCY_DEATHS, AGES, by=by, columns=columns, errors=errors, omit_ages=omit_ages
    )
    populations = survey.populations
    given = {
        "years": parameter(populations, "years", years, 0.25, 10),
        "death_factor": _factor(populations, "death_factor", death_factor),
        "birth_factor": _factor(populations, "birth_factor", birth_factor),
    }
    notes = ["The standard errors take deaths and births as Poisson, and the factors as exact."]
    notes += [
        f"No {name} was given, so the {name.removesuffix('_factor')}s are taken as reported."
        for name in _SOURCES
        if np.isnan(given[name]).all()
    ]
    given = {name: np.nan_to_num(values, nan=1) for name, values in given.items()}
    needed = ("pregnancy_deaths", "women", "births")
    found, whole = by_age_and_pooled(
        survey,
        needed,
        from_counts,
        given,
        _HEADLINE,
        confidence=confidence,
        design_effect=design_effect,
    )
    found.flag(RISK_TOO_HIGH, found.parameters["lifetime_risk"] > HIGHEST_LIFETIME_RISK)
    by_age = {k: v for k, v in found.table.items() if not k.startswith("lifetime_risk")}
    shown = [name for name in PREGNANCY_DEATHS.columns if name in survey.counts]
    found.table = {"age": AGES, **{name: survey.counts[name] for name in shown}, **by_age}
    counted = survey_date(populations, date)
    found.parameters = {
        **{name: whole.counts[name] for name in shown},
        **found.parameters,
        **given,
        "years_before": given["years"] / 2,
        "date": counted - given["years"] / 2,
        "survey_date": counted,
    }
    if {"deaths", "not_stated"} <= whole.counts.keys():
        found |= _unstated_timing(whole.counts, found.parameters["ratio"])
    layers = [Layer("joined", "age", "ratio", "Corrected")]
    if not np.allclose(given["death_factor"], given["birth_factor"]):
        layers.append(Layer("joined", "age", "reported_ratio", "As reported"))
    else:
        layers = [replace(layers[0], label="")]
    return build_result(
        populations,
        found,
        function="pregnancy_related_mortality",
        title="Pregnancy-related mortality from a census",
        citation="Hill and others (2009)",
        estimate="ratio",
        chart=Chart(tuple(layers), "Age of women", "Pregnancy-related deaths per 100,000 births"),
        settings={"confidence": confidence},
        rows=survey.spans(AGES),
        notes=notes,
    )


def _unstated_timing(totals: Counts, ratio: Array) -> Estimates:
    """Their share of the deaths, and the ratio if they are like the deaths of known timing."""
    with np.errstate(all="ignore"):
        share = totals["not_stated"] / totals["deaths"]
        figures = {"share_not_stated": share, "ratio_with_not_stated": ratio / (1 - share)}
    return Estimates(parameters=figures, flags={TIMING_NOT_STATED: share > MUCH_NOT_STATED_ABOVE})


def _factor(populations: Populations, name: str, value: Any) -> Array:
    if isinstance(value, Result):
        value = _factor_in(value, name)
        flags = value.parameters["flag"].dropna().unique()
        if codes := sorted({code for text in flags for code in text.split(";") if code}):
            populations.notes.append(f"{name} is from a result flagged {', '.join(codes)}.")
    return parameter(populations, name, value, 0.05, 20)


def _factor_in(result: Result, name: str) -> Result:
    """The result with its factor under `name`, and for women only."""
    if result.function not in _SOURCES[name] or result.settings.get("method") == "first_births":
        raise InputError(
            f"{name} takes a result of {' or '.join(_SOURCES[name])}, for all births or women's "
            "deaths. This is another: give the factor as a number."
        )
    if result.settings.get("sex") == "male":
        raise InputError(f"{name} is from men's deaths. Give the result for women.")
    known = result.parameters
    if "factor" not in known:
        # The Gompertz model's factor is its total fertility over the reported one.
        rates = np.nan_to_num(result.table["rate"].to_numpy(float))
        reported = 5 * np.bincount(Populations(result.table, result.by).of_row, rates)
        with np.errstate(all="ignore"):
            known = known.assign(factor=known["tfr"].to_numpy() / reported)
    result = replace(result, parameters=known.rename(columns={"factor": name}))
    return one_sex(result, "female", name) if "sex" in result.by else result
