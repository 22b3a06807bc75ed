"""Leaving out an age group is one argument, and the same as not having or not fitting it."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.histories import members

example = ind.load_example
MOTHERS = example("honduras_1972_orphanhood")
CHILDREN = example("honduras_1972_children").query("residence == 'total'")
ADULTS = ind.orphanhood(MOTHERS, mean_age=26.92, date=1972.67)
DEATHS, CENSUSES = example("el_salvador_1961"), example("south_africa_2007")


def without(data, age):
    return data[~data["age"].astype(str).str.match(rf"{age}\b")]


@pytest.mark.parametrize(
    ("method", "data", "options"),
    [
        (ind.orphanhood, MOTHERS, {"mean_age": 27}),
        (ind.orphanhood, MOTHERS, {"mean_age": 27, "method": "brass_hill"}),
        (ind.widowhood, ind.simulate_survey("husband", seed=1), {}),
        (ind.sibling_survival, example("bangladesh_2003_brothers"), {"sibling": "brother"}),
        (ind.sisterhood, example("nigeria_2011_sisters"), {}),
        (ind.last_birth_survival, example("honduras_1972_last_birth"), {}),
    ],
)
def test_an_omitted_group_is_as_if_missing(method, data, options):
    found, lacking = method(data, omit_ages=30, **options), method(without(data, 30), **options)
    expected = lacking.table[lacking.table["age"] != 30].reset_index(drop=True)
    pd.testing.assert_frame_equal(found.table, expected)
    numbers = [each.parameters.select_dtypes("number") for each in (found, lacking)]
    pd.testing.assert_frame_equal(*numbers)
    assert "Ages 30-34 were left out, as asked." in found.notes


@pytest.mark.parametrize("method", ["trussell", "sullivan", "feeney"])
def test_an_omitted_group_of_mothers_keeps_its_parity(method):
    whole = ind.child_mortality(CHILDREN, method=method).table
    found = ind.child_mortality(CHILDREN, method=method, omit_ages=["15-19"]).table
    pd.testing.assert_frame_equal(found, whole[whole["age"] != 15].reset_index(drop=True))


def test_smoothing_does_not_use_an_omitted_group():
    found = ind.child_mortality(CHILDREN, omit_ages=25)
    assert np.isnan(found.parameters["l2"].item())
    assert found.table.set_index("age")["q"].dropna().index.tolist() == [15, 20, 30, 35, 40, 45]


@pytest.mark.parametrize(
    ("method", "data", "name", "options"),
    [
        (ind.growth_balance, DEATHS, "fit_ages", {}),
        (ind.preston_coale, DEATHS, "fit_ages", {"growth_rate": 0.03, "sex": "female"}),
        (ind.generalized_growth_balance, CENSUSES, "fit_ages", {"years": 5.35}),
        (ind.extinct_generations, CENSUSES, "fit_ages", {"years": 5.35, "sex": "male"}),
        (ind.pf_ratio, example("bangladesh_1974"), "factor_ages", {}),
        (ind.relational_gompertz, example("malawi_2008"), "fit_ages", {}),
        (ind.fit_life_table, ADULTS, "fit_ages", {"l2": 0.845}),
        (ind.el_badry, example("kenya_1989"), "fit_ages", {}),
        (ind.small_areas, example("honduras_1972_children"), "fit_ages", {"by": "residence"}),
    ],
)
def test_an_omitted_group_is_not_fitted(method, data, name, options):
    found = method(data, **{name: [20, 25, 30, 35]}, omit_ages=25, **options)
    expected = method(data, **{name: [20, 30, 35]}, **options)
    pd.testing.assert_frame_equal(*(getattr(x, "parameters", x) for x in (found, expected)))


def test_a_rule_does_not_choose_an_omitted_group():
    found = ind.growth_balance(DEATHS, fit_ages="rmse", omit_ages="40-49").table
    assert not found.query("point == 'fitted'")["age"].isin([40, 45]).any()


def test_a_trend_shows_an_omitted_group_and_does_not_use_it():
    found = ind.fit_trend(ADULTS, omit_ages=30)
    assert found.table.query("not used")["age"].tolist() == [30]


@pytest.mark.parametrize(
    ("ages", "message"), [(17, "lists 17"), ("15-17", "five-year groups"), ("15+", "every age")]
)
def test_refusals(ages, message):
    with pytest.raises(ind.InputError, match=message):
        ind.child_mortality(CHILDREN, omit_ages=ages)


def test_a_fit_needs_its_points():
    with pytest.raises(ind.InputError, match="too few age groups"):
        ind.growth_balance(DEATHS, fit_ages=[20, 25, 30], omit_ages=25)


@pytest.mark.parametrize("method", ["preston_chen", "adulthood"])
def test_between_two_inquiries_an_omitted_group_gives_no_estimate(method):
    pair = [ind.simulate_survey("mother", date=date, seed=date) for date in (2010, 2020)]
    whole = ind.two_survey_orphanhood(*pair, method=method).table
    found = ind.two_survey_orphanhood(*pair, method=method, omit_ages="25-29")
    pd.testing.assert_frame_equal(found.table, whole[whole["age"] != 25].reset_index(drop=True))
    assert "still enters the estimates of older ones" in " ".join(found.notes)


def test_census_survival_averages_the_levels_that_are_left():
    women = example("panama_1960_1970")
    whole, found = ind.census_survival(women), ind.census_survival(women, omit_ages=["10-19"])
    pd.testing.assert_series_equal(found.table["ex"], whole.table["ex"])
    levels = whole.table.set_index("age")["level"]
    assert found.parameters["mean_level"].item() == pytest.approx(levels[[20, 25, 30]].mean())
    assert found.table["age"][found.table["flag"].str.contains("not_fitted")].tolist() == [10, 15]
    with pytest.raises(ind.InputError, match="too few"):
        ind.census_survival(women, omit_ages="10-34")


def test_completed_fertility_loses_only_the_formula_that_needs_the_group():
    women = example("honduras_1972_fertility").query("residence == 'total'")
    found = ind.completed_fertility(women, omit_ages=30).table
    assert found["tfr"][0] == ind.completed_fertility(women).table["tfr"][0]
    assert np.isnan(found["tfr"][1]) and "missing_age_group" in found["flag"][1]


def test_pregnancy_related_totals_leave_the_group_out():
    counts = {"age": range(15, 50, 5), "women": 50_000, "births": 5000}
    data = pd.DataFrame(counts | {"pregnancy_deaths": [20] * 6 + [90]})
    found = ind.pregnancy_related_mortality(data, omit_ages=45)
    assert found.parameters["ratio"].item() == pytest.approx(100_000 * 20 / 5000)
    assert found.table["age"].max() == 40


def test_the_accuracy_index_uses_no_count_of_an_omitted_group():
    even = pd.DataFrame({"age": range(0, 80, 5), "female": np.arange(9000, 1000, -500)})
    data = even.assign(male=even["female"].where(even["age"] != 30, 2000))
    assert float(ind.age_sex_accuracy(data)) > 20
    assert float(ind.age_sex_accuracy(data, omit_ages=30)) == pytest.approx(0)
    with pytest.raises(ind.InputError, match="three neighbouring"):
        ind.age_sex_accuracy(data, omit_ages=[10, 25, 40, 55, 70])


def test_progression_ratios_of_the_other_groups_stay():
    rows = [(age, n, 900 - 99 * n, 9 * n) for age in range(15, 50, 5) for n in range(3)]
    data = pd.DataFrame(rows, columns=["age", "parity", "women", "births"])
    whole, found = (ind.parity_progression(data, omit_ages=ages).table for ages in (None, 40))
    kept = whole[whole["age"] != 40].reset_index(drop=True)
    pd.testing.assert_frame_equal(found, kept)
    with pytest.raises(ind.InputError, match="every age group"):
        ind.parity_progression(example("cambodia_2008_parities"), omit_ages=45)


def from_counts(**options):
    return ind.reverse_survival_fertility(example("cambodia_2008"), q0_5=0.1, q15_60=0.2, **options)


def from_households(**options):
    return ind.own_children(members(600), preset="dhs", q0_5=0.1, q15_60=0.2, **options)


def from_cohorts(**options):
    people = example("honduras_1972_population").query("residence == 'total'")
    tables = {sex: ind.model_life_table(sex=sex, e0=50) for sex in ("female", "male")}
    return ind.reverse_survival(people, growth_rate=0.033, **tables, **options)


@pytest.mark.parametrize("method", [from_counts, from_households, from_cohorts])
def test_children_who_are_left_out_give_no_estimate_and_change_no_other(method):
    whole, found = method(), method(omit_ages="0-4")
    older = whole.table.query("age >= 5").reset_index(drop=True)
    pd.testing.assert_frame_equal(found.table.drop(columns="flag"), older.drop(columns="flag"))
    assert "Ages 0-4 were left out, as asked." in found.notes
    for name, means in whole.details.items():
        # Of the three-year means, those from ages 0-2 and 3-5 need such children.
        later = means.query("years_before > 6").reset_index(drop=True)
        pd.testing.assert_frame_equal(found.details[name], later)
    with pytest.raises(ind.InputError, match="only children under"):
        method(omit_ages=[0, 25])


def test_a_plot_without_any_mean(tmp_path):
    found = from_counts(omit_ages=5, years_averaged=15)
    assert found.details["means"].empty and "tfr" in str(found)
    found.plot(path=tmp_path / "years.png")
