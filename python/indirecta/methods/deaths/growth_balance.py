"""The completeness of recorded deaths from one census of a stable population."""

from functools import partial

from indirecta.arrays import Array
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.types import Ages, By, Columns, Data, Parameter
from indirecta.methods.deaths import balance
from indirecta.methods.deaths.age_rules import LINE_RULES, ages_or_rule, line_misfit
from indirecta.methods.deaths.completeness import Method, completeness_result
from indirecta.methods.deaths.registration import ONE_CENSUS, read_registration
from indirecta.options import choose
from indirecta.results.result import Result


@public_function
def growth_balance(
    data: Data,
    *,
    fit_ages: Ages | str = None,
    line: str = "least_squares",
    years: Parameter = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate the completeness of recorded deaths by Brass's growth balance.

    In a stable, closed population, the rate of entry into ages x and over is the growth rate
    plus the death rate at those ages. Against the recorded death rate it lies on a line, whose
    slope is 1 / completeness if the same share of deaths is recorded at all adult ages.

    Parameters
    ----------
    data
        A data frame or a path, with `population` and `deaths` for each five-year `age` group up
        to an open one, such as 75+. The deaths are those of one year, unless `years` says
        otherwise.
    fit_ages
        Every age x whose point is fitted: three or more, below the open group. By default 15,
        20, ..., 60. The choice matters, so make it from the plot. Or name a rule, which takes
        the run of 8 or more groups from 15 to 75 with the least "rmse" or the highest "r2".
    line
        "least_squares", "group_means", "orthogonal" or "reduced_major_axis".
    years
        The years over which `deaths` are totalled: a number or the name of a column. By default
        a column `years`, or else 1. Leave it at 1 if `population` holds person-years.

    Returns
    -------
    Result
        `parameters` has `slope`, `intercept` (also as `growth_rate`), `completeness`, the
        `factor` that corrects death rates, the corrected `q15_60` and `recorded_q15_60`.
        `slope_se`, `intercept_se` and `completeness_scatter_se` measure scatter about the line;
        the `_se`, `_lower` and `_upper` of `completeness` and `q15_60` are Poisson error in the
        deaths. `table` has `age`, the counts, `population_above`, `deaths_above`, `entries` (a
        year), the point `death_rate_above` and `entry_rate`, the line's height `fitted`, `point`
        ("fitted" or "left out"), each group's `death_rate` and `adjusted_rate`, and `flag`.
        After a rule, `completeness_min` and `completeness_max` span all the candidate ages, which
        `details` lists as `candidates`.

    References
    ----------
    Brass's method, as applied in Hill (1976), Cuadros 18 and 19.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.growth_balance(ind.load_example("el_salvador_1961"), omit_ages=["15-19"])
    """
    line = choose("line", line, balance.LINES)
    registration = read_registration(data, ONE_CENSUS, years, by=by, columns=columns, errors=errors)
    use = ages_or_rule(registration, fit_ages, LINE_RULES, omit_ages, needs_group_below=True)

    def model(use: Array, **counts: Array) -> Estimates:
        return balance.balance_line(balance.stable_points(**counts), "entry_rate", use, line)

    def worksheet(found: Estimates, use: Array) -> Array:
        found.parameters["growth_rate"] = found.parameters["intercept"]
        return balance.add_scatter(found, "entry_rate", use)

    method = Method(
        "growth_balance",
        "Completeness of recorded deaths: Brass growth balance",
        "Brass's method, as in Hill (1976)",
        balance.balance_chart("entry_rate", "Entry rate, ages x+"),
        model,
        worksheet,
        partial(line_misfit, y="entry_rate"),
        settings={"line": line},
        notes=[balance.ERRORS_NOTE],
    )
    return completeness_result(registration, method, use, confidence, design_effect)
