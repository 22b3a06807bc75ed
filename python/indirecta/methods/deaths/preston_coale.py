"""The completeness of recorded deaths from one census and a stable growth rate."""

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.parameters import given_growth_rate
from indirecta.inputs.types import Ages, By, Columns, Data, Parameter
from indirecta.methods.deaths.age_rules import LEVEL_RULES, ages_or_rule
from indirecta.methods.deaths.completeness import completeness_result
from indirecta.methods.deaths.generations import Growth, generations_method
from indirecta.methods.deaths.registration import ONE_CENSUS, read_registration
from indirecta.results.result import Result


@public_function
def preston_coale(
    data: Data,
    *,
    growth_rate: Parameter = None,
    fit_ages: Ages | str = None,
    sex: str | None = None,
    open_expectancy: Parameter = None,
    open_age: float | None = None,
    summary: str = "mean",
    years: Parameter = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    extrapolate: bool = False,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate the completeness of recorded deaths by the Preston-Coale method.

    In a stable, closed population, the deaths above an age and the growth rate estimate the
    people in each age group. Their ratio to the people counted is the completeness, if that is
    the same at all adult ages. Ratios that drift with age point to a wrong growth rate.

    Parameters
    ----------
    data
        A data frame or a path, with `population` and `deaths` for each five-year `age` group up
        to an open one, such as 75+. The deaths are those of one year, unless `years` says
        otherwise.
    growth_rate
        The annual growth rate, such as 0.03: a number, the name of a column or a result of
        `growth_balance()` or `stable_population()`. By default a column `growth_rate`.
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
        Pool the groups from this age on, as when the oldest ages are exaggerated.
    summary
        The "mean" of the ratios, or their "quartiles" weighted 1/4, 1/2, 1/4.
    years
        The years over which `deaths` are totalled: a number or the name of a column. By default
        a column `years`, or else 1. Leave it at 1 if `population` holds person-years.

    Returns
    -------
    Result
        `parameters` has `completeness`, the `factor` that corrects death rates, the corrected
        `q15_60`, `recorded_q15_60`, `growth_rate`, `open_expectancy` (with `death_ratio` if from
        the table), and the ratios' `drift` for each year of age with `drift_se`. `table` has
        `age`, the counts, `growth_rate`, `reaching_age`, the person-years `estimated` and
        `counted`, their `ratio`, `fitted`, `point` ("fitted" or "left out"), each group's
        `death_rate` and `adjusted_rate`, and `flag`. The `_se`, `_lower` and `_upper` of `ratio`,
        `completeness` and `q15_60` are Poisson error in the deaths, with the growth rate fixed.
        After a rule, `completeness_min` and `completeness_max` span all the candidate ages, which
        `details` lists as `candidates`.

    References
    ----------
    Preston, Coale, Trussell and Weinstein (1980); Bennett and Horiuchi (1984).

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.preston_coale(ind.load_example("el_salvador_1961"), growth_rate=0.03, sex="female")
    """
    registration = read_registration(
        data, ONE_CENSUS, years, open_age, by=by, columns=columns, errors=errors
    )
    rate = given_growth_rate(registration.populations, growth_rate)
    use = ages_or_rule(registration, fit_ages, LEVEL_RULES, omit_ages, needs_group_below=False)
    method = generations_method(
        registration,
        Growth(_stable_growth, {"rate": rate}),
        (
            "preston_coale",
            "Completeness of recorded deaths: Preston-Coale",
            "Preston, Coale, Trussell and Weinstein (1980)",
        ),
        compare="groups",
        summary=summary,
        open_expectancy=open_expectancy,
        sex=sex,
        extrapolate=extrapolate,
    )
    return completeness_result(registration, method, use, confidence, design_effect)


def _stable_growth(rate: Array, population: Array, **_: Array) -> Estimates:
    return Estimates({"growth_rate": rate * np.ones(population.shape)}, {"growth_rate": rate})
