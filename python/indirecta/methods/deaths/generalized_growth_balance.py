"""The completeness of recorded deaths, and the change in coverage, between two censuses."""

from functools import partial

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.types import Ages, By, Columns, Data, Parameter
from indirecta.methods.deaths import balance
from indirecta.methods.deaths.age_rules import LINE_RULES, ages_or_rule, line_misfit
from indirecta.methods.deaths.completeness import Method, completeness_result
from indirecta.methods.deaths.registration import TWO_CENSUSES, read_registration
from indirecta.options import choose
from indirecta.results.result import Result


@public_function
def generalized_growth_balance(
    data: Data,
    *,
    years: Parameter = None,
    fit_ages: Ages | str = None,
    line: str = "reduced_major_axis",
    growth: str = "difference",
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    yearly_deaths: bool = False,
    omit_ages: Ages = None,
) -> Result:
    """Estimate the completeness of recorded deaths by the generalized growth balance.

    Two censuses give the death rate at ages x and over as entries plus migration less growth,
    with no assumption of stability. Against the recorded death rate it lies on a line, whose
    slope corrects the rates and whose intercept is the change in census coverage. Completeness
    and coverage must each be the same at all adult ages.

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
        Every age x whose point is fitted: three or more, below the open group. By default 15,
        20, ..., 60. The choice matters, so make it from the plot. Or name a rule, which takes
        the run of 8 or more groups from 15 to 75 with the least "rmse" or the highest "r2".
    line
        "reduced_major_axis", "least_squares", "group_means" or "orthogonal".
    growth
        The growth rate at ages x and over: the "difference" between the censuses over the
        person-years, or the "log" of their ratio over the years.
    yearly_deaths
        Whether `deaths` are those of one average year, and not the total between the censuses.

    Returns
    -------
    Result
        `parameters` has `slope`, `intercept`, `coverage_ratio` (the first census's over the
        second's), `completeness` relative to the fuller census, the `factor` that corrects death
        rates, the corrected `q15_60` and `recorded_q15_60`. `slope_se`, `intercept_se` and
        `completeness_scatter_se` measure scatter about the line; the `_se`, `_lower` and `_upper`
        of `completeness` and `q15_60` are Poisson error in the deaths. `table` has `age`, the
        counts, `person_years_above`, `deaths_above`, `entries` (between the censuses),
        `entry_rate`, `migration_rate_above`, `growth_rate_above`, the point `death_rate_above`
        and `implied_death_rate`, the line's height `fitted`, `point` ("fitted" or "left out"),
        each group's `death_rate` and `adjusted_rate`, and `flag`.
        After a rule, `completeness_min` and `completeness_max` span all the candidate ages, which
        `details` lists as `candidates`.

    References
    ----------
    Hill (1987); Hill, You and Choi (2009); Moultrie and others (2013), Tools for Demographic
    Estimation.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.generalized_growth_balance(ind.load_example("south_africa_2007"))
    """
    line, growth = choose("line", line, balance.LINES), choose("growth", growth, balance.GROWTH)
    registration = read_registration(
        data,
        TWO_CENSUSES,
        years,
        yearly_deaths=yearly_deaths,
        by=by,
        columns=columns,
        errors=errors,
    )
    use, period = (
        ages_or_rule(registration, fit_ages, LINE_RULES, omit_ages, needs_group_below=True),
        registration.years,
    )

    def model(use: Array, years: Array, **counts: Array) -> Estimates:
        points = balance.intercensal_points(**counts, years=years, growth=growth)
        return balance.balance_line(points, "implied_death_rate", use, line, years)

    def worksheet(found: Estimates, use: Array) -> Array:
        found.parameters["coverage_ratio"] = np.exp(found.parameters["intercept"] * period)
        return balance.add_scatter(found, "implied_death_rate", use, period)

    method = Method(
        "generalized_growth_balance",
        "Completeness of recorded deaths: generalized growth balance",
        "Hill (1987)",
        balance.balance_chart("implied_death_rate", "Death rate from the censuses"),
        model,
        worksheet,
        partial(line_misfit, y="implied_death_rate"),
        settings={"line": line, "growth": growth},
        notes=[balance.ERRORS_NOTE],
    )
    return completeness_result(registration, method, use, confidence, design_effect)
