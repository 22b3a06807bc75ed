"""The methods recover what was built into a population, and their errors match simulation."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.integrate import quad

import indirecta as ind
from indirecta.methods.deaths.open_expectancy import DERIVED_CELLS
from indirecta.store import entries
from support.published import flags_of

GROWTH, RECORDED, YEARS = 0.025, 0.7, 10
SOUTH_AFRICA = ind.load_example("south_africa_2007")


def survivors(age):
    return np.exp(-0.003 * age - 0.0001 / 0.085 * np.expm1(0.085 * age))


def stable(births=1e5):
    def in_groups(rate):
        def density(age):
            return births * np.exp(-GROWTH * age) * survivors(age) * rate(age)

        return [quad(density, age, age + 5 if age < 85 else 130)[0] for age in range(0, 90, 5)]

    deaths = in_groups(lambda age: RECORDED * (0.003 + 0.0001 * np.exp(0.085 * age)))
    return pd.DataFrame(
        {"age": range(0, 90, 5), "population": in_groups(lambda age: 1), "deaths": deaths}
    )


def two_censuses(first_coverage=1.0, births=1e5):
    start = stable(births)
    return pd.DataFrame(
        {
            "age": start["age"],
            "population_1": start["population"] * first_coverage,
            "population_2": start["population"] * np.exp(GROWTH * YEARS),
            "deaths": start["deaths"] * np.expm1(GROWTH * YEARS) / GROWTH,
            "years": YEARS,
        }
    )


E85 = quad(survivors, 85, 130)[0] / survivors(85)
TRUE_Q15_60 = 1 - survivors(60) / survivors(15)
CALLS = {
    "balance": (ind.growth_balance, stable, {}),
    "group_means": (ind.growth_balance, stable, {"line": "group_means"}),
    "preston_coale": (ind.preston_coale, stable, {"growth_rate": GROWTH, "open_expectancy": E85}),
    "generalized": (ind.generalized_growth_balance, two_censuses, {}),
    "log_growth": (ind.generalized_growth_balance, two_censuses, {"growth": "log"}),
    "generations": (ind.extinct_generations, two_censuses, {"sex": "male"}),
    "birthdays": (ind.extinct_generations, two_censuses, {"sex": "male", "compare": "birthdays"}),
    "adjusted": (
        ind.extinct_generations,
        two_censuses,
        {"open_expectancy": E85, "adjust_coverage": True},
    ),
}


@pytest.mark.parametrize("name", CALLS)
def test_completeness_and_mortality_are_recovered(name):
    function, build, arguments = CALLS[name]
    data = build()
    result = function(data, **arguments)
    assert float(result) == pytest.approx(RECORDED, abs=0.01)
    assert result.parameters.loc[0, "q15_60"] == pytest.approx(TRUE_Q15_60, abs=0.007)
    true_rates = stable().eval("deaths / population") / RECORDED
    assert result.table["adjusted_rate"].tolist() == pytest.approx(true_rates.tolist(), rel=0.03)
    assert result.parameters.loc[0, "flag"] == ""


@pytest.mark.parametrize("name", CALLS)
def test_poisson_errors_match_simulation(name):
    function, build, arguments = CALLS[name]
    # Unequal coverage keeps the intercept away from 0, where the fuller census changes.
    data = build(births=1e4) if build is stable else build(0.95, births=1e4)
    draws = pd.concat([data] * 1000, ignore_index=True)
    draws["draw"] = draws.index // len(data)
    draws["deaths"] = np.random.default_rng(0).poisson(draws["deaths"])
    simulated = function(draws, by="draw", **arguments).parameters
    stated = function(data, **arguments).parameters.iloc[0]
    covered = simulated.eval(
        f"completeness_lower <= {stated['completeness']} <= completeness_upper"
    )
    assert covered.mean() == pytest.approx(0.95, abs=0.025)
    for column in ("completeness", "q15_60"):
        assert stated[f"{column}_se"] == pytest.approx(simulated[column].std(), rel=0.1)


def test_the_scatter_error_of_completeness_follows_from_the_covariance_of_the_line():
    result = ind.generalized_growth_balance(SOUTH_AFRICA, line="least_squares")
    points = result.table[result.table["point"] == "fitted"]
    fit = sm.OLS(points["implied_death_rate"], sm.add_constant(points["death_rate_above"])).fit()
    intercept, slope = fit.params
    gradient = -float(result) * np.array([np.sign(intercept) * 5.35 / 2, 1 / slope])
    expected = np.sqrt(gradient @ fit.cov_params().to_numpy() @ gradient)
    assert result.parameters.loc[0, "completeness_scatter_se"] == pytest.approx(expected)


@pytest.mark.parametrize("coverage", [0.93, 1.05])
def test_a_change_in_coverage_is_found_and_allowed_for(coverage):
    data = two_censuses(coverage)
    balance = ind.generalized_growth_balance(data)
    assert balance.parameters.loc[0, "coverage_ratio"] == pytest.approx(coverage, abs=0.003)
    assert float(balance) == pytest.approx(RECORDED / max(coverage, 1), abs=0.01)

    def generations(**arguments):
        return float(ind.extinct_generations(data, open_expectancy=E85, **arguments))

    truth = RECORDED / np.sqrt(coverage)
    assert abs(generations() - truth) > 0.08
    assert generations(coverage_ratio=coverage) == pytest.approx(truth, abs=0.005)
    assert generations(adjust_coverage=True) == pytest.approx(generations(coverage_ratio=balance))
    other = ind.generalized_growth_balance(data, fit_ages=[5, 30, 70])
    assert generations(adjust_coverage=True, coverage_ages=[5, 30, 70]) == pytest.approx(
        generations(coverage_ratio=other)
    )


def test_a_wrong_growth_rate_shows_as_drift():
    def drift(rate):
        result = ind.preston_coale(stable(), growth_rate=rate, open_expectancy=E85)
        return result.parameters.loc[0, "drift"]

    assert drift(GROWTH + 0.01) < -0.003 and drift(GROWTH - 0.01) > 0.002
    assert abs(drift(GROWTH)) < 0.0001


@pytest.mark.parametrize("last", [25, 40, 45, 60])
def test_the_quartile_summary(last):
    result = ind.extinct_generations(
        SOUTH_AFRICA, sex="male", summary="quartiles", fit_ages=range(15, last + 1, 5)
    )
    ratios = result.table.query("point == 'fitted'")["ratio"]
    assert float(result) == pytest.approx(ratios.quantile([0.25, 0.5, 0.5, 0.75]).mean())


def test_open_expectancy_is_read_by_the_ratio_of_life_table_deaths():
    result = ind.extinct_generations(SOUTH_AFRICA, sex="male")
    rates = result.table["growth_rate"]
    deaths = result.table["deaths"] * np.exp(5 * rates.cumsum() - 2.5 * rates)
    ratio = deaths[2:8].sum() / deaths[8:12].sum()
    table = ind.get_table("bennett_horiuchi_open_age").query("sex == 'male'")[::-1]
    assert result.parameters.loc[0, ["death_ratio", "open_expectancy"]].tolist() == pytest.approx(
        [ratio, np.interp(ratio, table["ratio"], table["e85"])]
    )


def with_death_ratio(ratio):
    """A stationary population, whose deaths are those of its life table."""
    ages = np.arange(0, 100, 5)
    deaths = np.where(ages < 40, 100 * ratio * 4 / 6, 100)
    return pd.DataFrame({"age": ages, "population": 5000, "deaths": deaths, "growth_rate": 0})


@pytest.mark.parametrize(
    ("sex", "ratio", "open_age", "derived"),
    [
        ("female", 0.827, 90, True),
        ("female", 0.7, 70, True),
        ("female", 0.6, 85, True),
        ("female", 0.6, 80, False),
        ("female", 0.55, 85, False),
        ("male", 0.53, 85, False),
    ],
)
def test_a_derived_cell_is_flagged(sex, ratio, open_age, derived):
    result = ind.preston_coale(with_death_ratio(ratio), sex=sex, open_age=open_age)
    assert ("derived_cell" in flags_of(result.parameters)[0]) == derived


def test_the_derived_cells_are_those_that_the_store_lists():
    (listed,) = entries("table")["bennett_horiuchi_open_age"]["corrections"]
    assert listed.count("level") == len(DERIVED_CELLS)
    assert all(f"level {level} e{age}" in listed for _, level, age in DERIVED_CELLS)


@pytest.mark.parametrize("ratio", [0.1, 1.45])
def test_a_ratio_off_the_table_takes_its_nearest_row_unless_extrapolated(ratio):
    with pytest.warns(ind.IndirectaWarning, match="outside_table") as warnings:
        nearest = ind.preston_coale(with_death_ratio(ratio), sex="female")
    assert len(warnings) == 1
    assert nearest.parameters.loc[0, "open_expectancy"] == (2.31 if ratio < 1 else 1.23)
    with pytest.warns(ind.IndirectaWarning, match="extrapolated"):
        extended = ind.preston_coale(with_death_ratio(ratio), sex="female", extrapolate=True)
    assert float(extended) > 0
    assert not 1.23 <= extended.parameters.loc[0, "open_expectancy"] <= 2.31
