"""Awkward and impossible input to the four death distribution methods."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import indirecta as ind
from indirecta.output.plot_data import plot_data
from indirecta.results.replicates import replicate_frame
from support.published import flags_of

SOUTH_AFRICA = ind.load_example("south_africa_2007")
# Serves all four: each takes the columns that it needs.
DATA = SOUTH_AFRICA.assign(population=SOUTH_AFRICA["population_2"], deaths=lambda d: d.deaths * 0.8)
COUNTS = ["population", "population_1", "population_2", "deaths", "net_migrants"]
METHODS = {
    "balance": ind.growth_balance,
    "generalized": ind.generalized_growth_balance,
    "generations": partial(ind.extinct_generations, sex="male"),
    "adjusted": partial(
        ind.extinct_generations, open_expectancy=4, adjust_coverage=True, compare="birthdays"
    ),
    "preston_coale": partial(ind.preston_coale, growth_rate=0.015, sex="male", summary="quartiles"),
}
every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


def closed_at(age):
    kept, pooled = DATA.iloc[: age // 5], DATA.iloc[age // 5 :]
    last = pd.DataFrame([{"age": f"{age}+", "years": 5.35, **pooled[COUNTS].sum()}])
    return pd.concat([kept, last], ignore_index=True)


def flags(result):
    return flags_of(result.parameters)[0]


@every_method
def test_grouped_equals_one_by_one_whatever_the_open_ages(method):
    areas = {
        "a": DATA,
        "b": closed_at(70),
        "c": DATA.iloc[1:],
        "d": DATA.drop(index=8),
        "e": DATA.assign(deaths=0),
    }
    together = method(pd.concat([rows.assign(area=k) for k, rows in areas.items()]), by="area")
    for part in ("table", "parameters"):
        apart = pd.concat([getattr(method(rows), part) for rows in areas.values()])
        pd.testing.assert_frame_equal(
            getattr(together, part).drop(columns="area"), apart.reset_index(drop=True), rtol=1e-5
        )
    assert any("open group starts at different ages" in note for note in together.notes)


@every_method
def test_sample_size_and_design_effect_widen_the_errors(method):
    plain, weighted, clustered = (
        result.parameters.loc[0, "completeness_se"]
        for result in (
            method(DATA),
            method(DATA.assign(sample_size=DATA["population"] / 100)),
            method(DATA, design_effect=4),
        )
    )
    assert [weighted, clustered] == pytest.approx([10 * plain, 2 * plain])


@every_method
def test_replicates_of_the_counts_replace_the_poisson_error(method):
    nudged = DATA["deaths"].to_numpy() * np.array([[1.001], [0.999]])
    result = method(pd.concat([DATA, replicate_frame("deaths", nudged)], axis=1))
    expected = float(result) * 0.001 * np.sqrt(2)
    assert result.parameters.loc[0, "completeness_se"] == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("name", ["balance", "preston_coale"])
def test_one_census_takes_annual_deaths_unless_told_the_years(name):
    annual = DATA.assign(deaths=DATA["deaths"] / 5.35).drop(columns="years")
    assert float(METHODS[name](annual)) == pytest.approx(float(METHODS[name](DATA)))


@pytest.mark.parametrize("name", ["generalized", "generations"])
def test_two_censuses_need_the_years_and_notice_annual_deaths(name):
    with pytest.raises(ind.InputError, match="years is missing"):
        METHODS[name](DATA.drop(columns="years"))
    assert "low_completeness" in flags(METHODS[name](DATA.assign(deaths=DATA["deaths"] / 5.35)))


@every_method
def test_no_deaths_at_all(method):
    with pytest.warns(ind.IndirectaWarning, match="no_deaths") as warnings:
        result = method(DATA.assign(deaths=0))
    assert len(warnings) == 1 and flags(result) == {"no_deaths"}
    assert result.parameters[["completeness", "completeness_se", "q15_60"]].isna().all(axis=None)
    assert result.table["adjusted_rate"].isna().all()


@every_method
@pytest.mark.parametrize(
    "gapped", [DATA.drop(index=8), DATA.assign(deaths=DATA["deaths"].mask(DATA.index == 8))]
)
def test_a_missing_group_blanks_the_fit_instead_of_shortening_it(method, gapped):
    result = method(gapped)
    assert np.isnan(float(result)) and flags(result) == {"missing_age_group"}
    assert result.table["age"][["no_rate" in row for row in flags_of(result.table)]].tolist() == [
        40
    ]


@pytest.mark.parametrize("name", ["balance", "generalized", "adjusted"])
def test_ages_above_a_missing_group_can_still_be_fitted(name):
    method = partial(METHODS[name], fit_ages=range(50, 80, 5))
    result = method(DATA.drop(index=8))
    assert float(result) == pytest.approx(float(method(DATA)))
    assert np.isnan(result.parameters.loc[0, "q15_60"])


@every_method
def test_completeness_above_one_is_returned_with_a_flag(method):
    result = method(DATA.assign(deaths=DATA["deaths"] * 2))
    assert float(result) == pytest.approx(2 * float(method(DATA)))
    assert flags(result) == {"completeness_above_1"}


def test_a_falling_line_gives_no_completeness():
    data = DATA.assign(deaths=np.where(DATA.index < 8, 1e5, 1))
    with pytest.warns(ind.IndirectaWarning, match="slope_not_positive"):
        fitted = ind.growth_balance(data).parameters.iloc[0]
    assert fitted["slope"] < 0 and np.isnan(fitted["completeness"])


@every_method
@given(seed=st.integers(0, 10**6), people=st.sampled_from([0, 30, 300, 3000]))
def test_tiny_areas_give_a_possible_estimate_or_a_flag(method, seed, people):
    random = np.random.default_rng(seed)
    means = DATA[COUNTS] * people / DATA["population"].sum()
    result = method(DATA.assign(**{name: random.poisson(means[name]) for name in COUNTS}))
    row = result.parameters.iloc[0]
    if np.isnan(row["completeness"]):
        assert row["flag"]
    else:
        assert 0 <= row["completeness_lower"] <= row["completeness"] <= row["completeness_upper"]
        assert 0 <= row["q15_60"] <= 1 or "missing_age_group" in row["flag"]
        assert result.table["deaths"].sum() >= 10 or "few_deaths" in row["flag"]


@every_method
@pytest.mark.parametrize(
    ("data", "arguments", "message"),
    [
        (DATA.iloc[:-1], {}, "oldest group is 80-84.*Add the open group"),
        (DATA, {"fit_ages": [75, 80, 85]}, r"open group, 85\+, cannot be fitted"),
        (DATA, {"fit_ages": [15, 60]}, "at least 3"),
        (DATA, {"fit_ages": [15, 20, 27]}, "lists 27"),
        (DATA.iloc[2:], {"fit_ages": [5, 20, 25]}, "lists 5.*no point below"),
        (DATA.iloc[12:], {}, "Fewer than 3 age groups"),
        (DATA.assign(deaths=-1), {}, "At age 0-4, column 'deaths'.*negative"),
        (DATA.assign(deaths=DATA["deaths"] * 1000), {}, "more than the .* person-years"),
        (DATA, {"years": 0}, "years must be from"),
    ],
)
def test_impossible_input(method, data, arguments, message):
    with pytest.raises(ind.InputError, match=message):
        method(data, **arguments)


@every_method
def test_a_faulty_area_is_named_or_blanked_alone(method):
    data = pd.concat([DATA.assign(area="good"), DATA.iloc[:-1].assign(area="short")])
    with pytest.raises(ind.InputError, match="In area = short"):
        method(data, by="area")
    fitted = method(data, by="area", errors="flag", fit_ages=range(15, 65, 5)).parameters
    assert fitted["completeness"].tolist() == pytest.approx(
        [float(method(DATA)), np.nan], nan_ok=True
    )
    assert flags_of(fitted)[1] == {"invalid_input"}
    assert flags(method(DATA.assign(deaths=-1), errors="flag")) == {"invalid_input"}


@pytest.mark.parametrize("name", ["generations", "preston_coale"])
def test_open_age_pools_the_oldest_groups(name):
    pooled, given = METHODS[name](DATA, open_age=75), METHODS[name](closed_at(75))
    pd.testing.assert_frame_equal(pooled.table, given.table, rtol=1e-5)


def test_fast_growth_of_the_open_group_is_flagged():
    data = DATA.assign(population_2=DATA["population_2"] * np.where(DATA.index == 17, 3, 1))
    assert "open_growth_too_large" in flags(ind.extinct_generations(data, open_expectancy=4))


def test_sex_comes_from_a_column():
    data = pd.concat([DATA.assign(sex="Female"), DATA.assign(sex="male")])
    together = ind.extinct_generations(data, by="sex").parameters["completeness"]
    apart = [float(ind.extinct_generations(DATA, sex=sex)) for sex in ("female", "male")]
    assert together.tolist() == pytest.approx(apart) and apart[0] != apart[1]


@pytest.mark.parametrize(
    ("data", "arguments", "message"),
    [
        (DATA, {}, "Give sex"),
        (DATA, {"sex": "both"}, "give open_expectancy"),
        (DATA.assign(sex=1), {}, "Column 'sex' holds 1"),
        (DATA.assign(sex="female"), {"sex": "male", "by": "sex"}, "Leave it out"),
        (DATA, {"sex": "male", "open_expectancy": 4}, "one or the other"),
        (DATA, {"sex": "male", "open_age": 60}, "open ages 65 to 95, not 60"),
        (DATA.iloc[3:], {"sex": "male"}, "needs ages 10 and over"),
        (DATA, {"open_age": 90}, r"ends with 85\+"),
        (DATA, {"open_age": 77}, "multiple of 5"),
        (DATA, {"coverage_ages": [15, 20, 25]}, "only with adjust_coverage"),
        (DATA, {"adjust_coverage": True, "coverage_ratio": 1}, "one or the other"),
        (DATA, {"coverage_ratio": ind.growth_balance(DATA)}, "cannot be taken from"),
    ],
)
def test_arguments_of_extinct_generations_that_cannot_be_met(data, arguments, message):
    with pytest.raises(ind.InputError, match=message):
        ind.extinct_generations(data, **arguments)


def test_preston_coale_takes_a_growth_balance_and_refuses_a_percentage():
    balance = ind.growth_balance(DATA)
    used = ind.preston_coale(DATA, growth_rate=balance, sex="male").parameters
    assert used.loc[0, "growth_rate"] == balance.parameters.loc[0, "intercept"]
    with pytest.raises(ind.InputError, match="growth_rate must be from"):
        ind.preston_coale(DATA, growth_rate=2.5, sex="male")


@every_method
def test_the_plot_tells_fitted_points_from_the_rest(method):
    marks = plot_data(method(DATA, fit_ages=[20, 30, 40, 50])).marks
    hollow = marks["flagged"][marks["kind"] == "points"]
    assert (~hollow).sum() == 4
    assert hollow.sum() >= 12
    assert (marks["kind"] == "line").sum() == len(DATA) - 1  # Not the open group.


@pytest.mark.parametrize("name", ["generalized", "adjusted"])
def test_censuses_of_very_different_coverage_are_flagged(name):
    wider = DATA.assign(population_2=1.6 * DATA["population_2"])
    assert ["coverage_differs" in flags(METHODS[name](d)) for d in (DATA, wider)] == [False, True]


def test_arguments_that_contradict_the_rest_are_refused():
    with pytest.raises(ind.InputError, match="'sex' says female, but sex is 'male'"):
        METHODS["generations"](DATA.assign(sex="female"))
    with pytest.raises(ind.InputError, match="extrapolate serves only"):
        METHODS["adjusted"](DATA, extrapolate=True)
