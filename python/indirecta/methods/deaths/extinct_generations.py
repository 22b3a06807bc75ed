"""The completeness of recorded deaths between two censuses, by synthetic extinct generations."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.parameters import parameter
from indirecta.inputs.types import Ages, By, Columns, Data, Parameter
from indirecta.methods.deaths.age_rules import (
    LEVEL_RULES,
    LINE_RULES,
    AgeSearch,
    ages_or_rule,
    line_misfit,
    rule_named,
)
from indirecta.methods.deaths.balance import balance_line, intercensal_points
from indirecta.methods.deaths.completeness import completeness_result
from indirecta.methods.deaths.generations import COMPARISONS, Growth, generations_method
from indirecta.methods.deaths.registration import (
    TWO_CENSUSES,
    Registration,
    person_years,
    read_registration,
)
from indirecta.options import choose, switch
from indirecta.results.flags import SLOPE_NOT_POSITIVE
from indirecta.results.result import Result

# The power of coverage_ratio that puts the person-years on each census's coverage.
_REFERENCES = {"mean": 0, "first": 0.5, "second": -0.5}


@public_function
def extinct_generations(
    data: Data,
    *,
    years: Parameter = None,
    fit_ages: Ages | str = None,
    sex: str | None = None,
    open_expectancy: Parameter = None,
    open_age: float | None = None,
    compare: str = "groups",
    summary: str = "mean",
    adjust_coverage: bool = False,
    coverage_ages: Ages | str = None,
    coverage_ratio: Parameter = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    extrapolate: bool = False,
    errors: str = "raise",
    reference_census: str = "mean",
    yearly_deaths: bool = False,
    omit_ages: Ages = None,
) -> Result:
    """Estimate the completeness of recorded deaths by synthetic extinct generations.

    The deaths above an age, raised by each group's growth between two censuses, estimate the
    people who reach that age. Their ratio to the people counted is the completeness, if that is
    the same at all adult ages. The method is sensitive to a change in census coverage, which
    `adjust_coverage` or `coverage_ratio` allows for.

    Parameters
    ----------
    data
        A data frame or a path, with `population_1`, `population_2`, `deaths` and optionally
        `net_migrants` (arrivals less departures) for each five-year `age` group up to an open
        one, such as 85+. Deaths and migrants are totals between the censuses.
    years
        The years between the censuses: a number or the name of a column. By default a column
        `years`.
    fit_ages
        The lower bound of every group whose ratio is used: three or more, below the open group.
        By default 15, 20, ..., 60. The choice matters, so make it from the plot. Or name the
        rule "rmse", which takes the run of 8 or more groups from 15 to 75 whose ratios vary least.
    sex
        "female" or "male", to read `open_expectancy` from Bennett and Horiuchi's table. By
        default a column `sex`.
    open_expectancy
        Life expectancy at the open age, instead of the table's: a number or the name of a
        column. By default a column `open_expectancy`, if there is one.
    open_age
        Pool the groups from this age on, as when the oldest ages are exaggerated or empty.
    compare
        Compare the person-years in five-year "groups", or the "birthdays" at exact ages.
    summary
        The "mean" of the ratios, or their "quartiles" weighted 1/4, 1/2, 1/4.
    adjust_coverage
        Add the intercept of the generalized growth balance to every growth rate.
    coverage_ages
        The `fit_ages` of that growth balance. By default the same as here. Its rules are "rmse"
        and "r2".
    coverage_ratio
        Instead, the first census's coverage over the second's: a number, the name of a column or
        a result of `generalized_growth_balance()`. By default a column `coverage_ratio`, or 1.
    reference_census
        Whose coverage completeness is relative to: the "first" census, the "second", or their
        geometric "mean". With `adjust_coverage`, "second" is the hybrid method of Hill, You and
        Choi.
    yearly_deaths
        Whether `deaths` are those of one average year, and not the total between the censuses.

    Returns
    -------
    Result
        `parameters` has `completeness` relative to `reference_census`, the
        `factor` that corrects death rates, the corrected `q15_60`, `recorded_q15_60`,
        `coverage_ratio`, `open_expectancy` (with `death_ratio` if from the table), and the
        ratios' `drift` for each year of age with `drift_se`. `table` has `age`, the counts,
        `growth_rate`, `reaching_age`, `estimated`, `counted`, their `ratio`, `fitted`, `point`
        ("fitted" or "left out"), each group's `death_rate` and `adjusted_rate`, and `flag`. The
        `_se`, `_lower` and `_upper` of `ratio`, `completeness` and `q15_60` are Poisson error in
        the deaths.
        After a rule, `completeness_min` and `completeness_max` span all the candidate ages, which
        `details` lists as `candidates`.

    References
    ----------
    Bennett and Horiuchi (1981, 1984); Hill, You and Choi (2009); Moultrie and others (2013), Tools
    for Demographic Estimation.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.extinct_generations(ind.load_example("south_africa_2007"), sex="male")
    """
    compare = choose("compare", compare, COMPARISONS)
    if switch("adjust_coverage", adjust_coverage) and coverage_ratio is not None:
        raise InputError("adjust_coverage estimates coverage_ratio. Give one or the other.")
    if coverage_ages is not None and not adjust_coverage:
        raise InputError("coverage_ages applies only with adjust_coverage.")
    registration = read_registration(
        data,
        TWO_CENSUSES,
        years,
        open_age,
        yearly_deaths=yearly_deaths,
        by=by,
        columns=columns,
        errors=errors,
    )
    reference = choose("reference_census", reference_census, _REFERENCES)
    if adjust_coverage and coverage_ages is None and rule_named(fit_ages):
        # The growth balance takes the rule, and the ratios then find a run of their own.
        coverage_ages, fit_ages = choose("fit_ages", rule_named(fit_ages), LINE_RULES), "rmse"
    shares_ages = adjust_coverage and coverage_ages is None
    use = ages_or_rule(
        registration,
        fit_ages,
        LEVEL_RULES,
        omit_ages,
        needs_group_below=compare == "birthdays" or shares_ages,
    )
    search = None
    if adjust_coverage:
        own = (
            use
            if shares_ages
            else ages_or_rule(
                registration,
                coverage_ages,
                LINE_RULES,
                omit_ages,
                needs_group_below=True,
                name="coverage_ages",
            )
        )
        if isinstance(own, AgeSearch):
            search, own = own, _best_balance_ages(registration, own)
        growth = Growth(_with_fitted_coverage, {"balance_ages": own})
    else:
        growth = _with_known_coverage(registration, coverage_ratio)
    growth = replace(growth, model=partial(growth.model, power=_REFERENCES[reference]))
    method = generations_method(
        registration,
        growth,
        (
            "extinct_generations",
            "Completeness of recorded deaths: synthetic extinct generations",
            "Bennett and Horiuchi (1981, 1984)",
        ),
        compare=compare,
        summary=summary,
        open_expectancy=open_expectancy,
        sex=sex,
        extrapolate=extrapolate,
    )
    chosen = {"reference_census": reference, "coverage_rule": search and search.rule}
    method = replace(method, settings={**method.settings, **chosen})
    return completeness_result(registration, method, use, confidence, design_effect, search)


def growth_rates(years: Array, coverage_ratio: Array, power: float, **counts: Array) -> Estimates:
    """Each group's growth, less what migration and the change in coverage account for.

    r = ln(coverage_ratio N2 / N1) / t - I / (t s sqrt(N1 N2)), for I net migrants in t years.
    s = coverage_ratio^power puts the counts on one census's coverage: Hill, You and Choi (2009).
    Bennett and Horiuchi (1981, 1984); Moultrie and others (2013), Tools for Demographic Estimation.
    """
    counted = np.log(coverage_ratio * counts["population_2"] / counts["population_1"]) / years
    rescaling = coverage_ratio**power
    rates = counted - counts.get("net_migrants", 0) / (rescaling * person_years(years, **counts))
    return Estimates(
        {"growth_rate": np.where(np.isfinite(rates), rates, np.nan)},
        {"coverage_ratio": coverage_ratio, "rescaling": rescaling},
    )


def _with_known_coverage(registration: Registration, value: Any) -> Growth:
    ratio = parameter(registration.populations, "coverage_ratio", value, 0.2, 5)
    return Growth(growth_rates, {"coverage_ratio": np.nan_to_num(ratio, nan=1)})


def _balance(years: Array, use: Array, **counts: Array) -> Estimates:
    points = intercensal_points(**counts, years=years, growth="difference")
    return balance_line(points, "implied_death_rate", use, "reduced_major_axis")


def _best_balance_ages(registration: Registration, search: AgeSearch) -> Array:
    with np.errstate(all="ignore"):
        found = _balance(registration.years, search.runs, **registration.counts)
        misfit = line_misfit(found, search.runs, search.rule, y="implied_death_rate")
        return search.best(misfit, found.parameters["completeness"])


def _with_fitted_coverage(
    years: Array, balance_ages: Array, power: float, **counts: Array
) -> Estimates:
    """Fitted within the model, so that the deaths' error reaches the coverage too.

    coverage_ratio = exp(a t), with a the generalized growth balance's intercept. Hill (1987).
    """
    line = _balance(years, balance_ages, **counts).parameters
    ratio = np.where(line["slope"] > 0, np.exp(line["intercept"] * years), np.nan)
    found = growth_rates(years, ratio, power, **counts)
    found.flag(SLOPE_NOT_POSITIVE, line["slope"] <= 0)
    return found
