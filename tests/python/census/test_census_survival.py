import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published
from support.stable import FINE, STEP, summed, survivors

PANAMA = ind.load_example("panama_1960_1970")
METHODS = ["feeney", "preston_bennett"]


def two_censuses(e0, growth, years):
    """A stable population's counts to 85+, and its e(x)."""
    lx = survivors(e0)[0]
    groups = summed(1e5 * np.exp(-growth * FINE) * lx, 5)
    first = np.append(groups[:17], groups[17:].sum())
    counts = {"population_1": first, "population_2": first * np.exp(growth * years)}
    ages = np.arange(0, 90, 5)
    ex = [lx[age < FINE].sum() * STEP / np.interp(age, FINE, lx) for age in ages]
    return pd.DataFrame({"age": ages, **counts, "years": years, "sex": "female"}), np.array(ex)


@pytest.mark.parametrize(
    ("name", "years", "tolerance"),
    [("japan", 10, 0.00001), ("japan", 9.989, 0.002), ("japan_five_years", 5, 0.00001)],
)
def test_feeney_agrees_with_his_workbooks(name, years, tolerance):
    rows = published(f"more_census_survival_{name}").query("years == @years").set_index("age")
    closing = rows["reference_ex"][80]
    result = ind.census_survival(rows.reset_index(), open_expectancy=closing, sex="female")
    ex = result.table.set_index("age")["ex"]
    assert_within(ex, rows["expected_ex"].loc[:80], 1e-6)
    gaps = 100 * (ex / rows["reference_ex"] - 1).abs().loc[5:75]
    assert_within(gaps.median(), rows["expected_median_error"], tolerance)
    assert result.parameters["form"][0] == ("growth" if years % 5 else "cohorts")


@pytest.mark.parametrize("name", ["panama", "indonesia"])
def test_preston_bennett_agrees_with_mortindest(name):
    rows = published(f"more_preston_bennett_{name}")
    result = ind.census_survival(rows, method="preston_bennett")
    assert_within(result.table["ex"], rows["expected_ex"], 0.0001)
    assert_within(result.parameters["rho"], rows["expected_rho"], 1e-6)


@pytest.mark.parametrize(("e0", "growth"), [(45, 0.03), (62, 0.02), (76, -0.005)])
@pytest.mark.parametrize(
    ("years", "options"),
    [(5, {}), (10, {}), (7.3, {}), (9.6, {"form": "cohorts"}), (8, {"method": METHODS[1]})],
)
def test_recovers_the_life_table_of_a_stable_population(e0, growth, years, options):
    counts, ex = two_censuses(e0, growth, years)
    result = ind.census_survival(counts, date=2000, edition=1983, **options)
    assert_within(result.table["ex"][3:11], ex[3:11], 0.5)
    assert_within(result.parameters["e0"], e0, 1)
    assert_within(result.parameters["date"], 2000 - years / 2, 1e-9)


@pytest.mark.parametrize("method", METHODS)
def test_a_known_change_in_coverage_is_undone(method):
    counts = two_censuses(60, 0.02, 10)[0]
    fuller = counts.assign(population_2=counts["population_2"] * 1.05)
    true, spoilt = (ind.census_survival(rows, method=method) for rows in (counts, fuller))
    mended = ind.census_survival(fuller, method=method, coverage_ratio=1 / 1.05)
    assert_within(mended.table["ex"], true.table["ex"], 1e-9)
    assert spoilt.table["ex"][2] > true.table["ex"][2] + 5
    assert "survival_above_1" in flags_of(spoilt.table)[2]


@pytest.mark.parametrize("method", METHODS)
def test_two_tables_may_have_different_open_groups(method):
    counts = two_censuses(60, 0.02, 10)[0]
    first = counts[["age", "sex"]].assign(population=counts["population_1"])
    second = counts.groupby(counts["age"].clip(upper=75))["population_2"].sum()
    second = second.rename("population").reset_index()
    found = ind.census_survival(first, second=second, years=10, method=method)
    same = ind.census_survival(counts, method=method, open_age=found.parameters["open_age"][0])
    assert found.parameters["open_age"][0] == (70 if method == "feeney" else 75)
    assert_within(found.table["ex"], same.table["ex"], 1e-9)


def test_sexes_are_added_or_chosen():
    males = PANAMA.assign(sex="male", population_2=PANAMA["population_2"] * 0.97)
    both = pd.concat([PANAMA, males])
    added = PANAMA.assign(sex="both", population_2=PANAMA["population_2"] * 0.985)
    for options, alone in (({}, added), ({"sex": "male"}, males)):
        found, expected = ind.census_survival(both, **options), ind.census_survival(alone)
        assert_within(found.table[["ex", "level"]], expected.table[["ex", "level"]], 1e-9)


def test_two_tables_give_the_sex_that_is_asked_for():
    first, second = (
        PANAMA[["age"]].assign(female=PANAMA[name], male=1000, population=PANAMA[name] + 1000)
        for name in ("population_1", "population_2")
    )
    found = ind.census_survival(first, second=second, years=9.41, sex="female")
    assert_within(found.table["ex"], ind.census_survival(PANAMA).table["ex"], 1e-9)
    with pytest.raises(ind.InputError, match="different sexes"):
        ind.census_survival(first, second=second[["age", "female"]], years=9.41)


def test_the_censuses_may_be_named_by_their_years():
    named = PANAMA.rename(
        columns={"population_1": "Population 1960", "population_2": "Population 1970"}
    )
    assert_within(
        ind.census_survival(named).table["ex"], ind.census_survival(PANAMA).table["ex"], 0
    )


def test_survival_beyond_the_model_tables_warns():
    with pytest.warns(ind.IndirectaWarning, match="closed_at_edge"):
        ind.census_survival(two_censuses(76, 0, 10)[0], coverage_ratio=1.05)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (PANAMA, {"form": "cohorts"}, "within half a year"),
        (PANAMA, {"open_age": 75}, "at most 70"),
        (PANAMA[:-1], {"method": METHODS[1]}, "Add the open group"),
        (PANAMA, {"method": METHODS[1], "open_expectancy": 6}, "only to the method"),
        (PANAMA.drop(columns="years"), {}, "years is missing"),
        (PANAMA.drop(columns="population_2"), {}, "population_2"),
    ],
)
def test_bad_input_is_refused(data, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.census_survival(data, **options)


def test_each_census_table_has_its_own_date():
    counts = two_censuses(60, 0.02, 8)[0]
    first, second = (
        counts[["age"]].assign(population=counts[f"population_{i}"], date=date)
        for i, date in ((1, 2002.5), (2, 2010.5))
    )
    expected = ind.census_survival(counts.drop(columns="sex")).table["ex"]
    for one, other, options in [
        (first, second, {}),
        (first, second, {"years": 8}),
        (first, second.drop(columns="date"), {"years": 8}),
        (first.drop(columns="date"), second, {"years": 8}),
        (first, second.drop(columns="date"), {"date": 2010.5}),
    ]:
        result = ind.census_survival(one, second=other, **options)
        assert result.parameters["date"][0] == 2006.5
        assert_within(result.table["ex"], expected, 1e-9)
    with pytest.raises(ind.InputError, match="earlier one first"):
        ind.census_survival(second, second=first, years=8)
    with pytest.raises(ind.InputError, match="but years is 10"):
        ind.census_survival(first, second=second, years=10)
    firsts = pd.concat([first.assign(area="a"), first.assign(area="b", date=2012.5)])
    with pytest.warns(ind.IndirectaWarning):
        found = ind.census_survival(firsts, second=second, by="area", errors="flag").parameters
    assert found["e0"].isna().tolist() == [False, True]
