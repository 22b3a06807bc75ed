"""The examples of Manual X and of Tools for Demographic Estimation on parents and sisters."""

import pytest

import indirecta as ind
from support.published import assert_within, published


def case(name):
    return published(name).rename(columns={"alive": "proportion_alive"})


def test_manual_x_tables_89_91_and_92():
    bolivia = case("later_manual_x_orphanhood_bolivia")
    # The printed ten-year proportions tell how each group's size compares with the one before.
    alive, both = bolivia["proportion_alive"], bolivia["alive_ten_year"]
    sizes = ((alive.shift() - both) / (both - alive)).fillna(1).cumprod()
    data = bolivia[["age", "proportion_alive", "mean_age"]].assign(respondents=1e4 * sizes)
    table = ind.orphanhood(data, method="brass_hill").table.set_index("n").reindex(bolivia["age"])
    assert_within(table["weight"], bolivia["expected_weight"], 0.00005)
    assert_within(table["survival"], bolivia["expected_survival"], 0.0005)
    assert_within(table["years_before"], bolivia["expected_years_before"], 0.05)


def test_kenyas_older_groups_on_the_aids_standard():
    kenya = case("later_timaeus_orphanhood_kenya")
    table = ind.orphanhood(kenya, method="timaeus", standard="aids").table
    assert_within(table["q15_60"], kenya["expected_45q15"], 0.001)


@pytest.mark.parametrize("parent", ["mother", "father"])
def test_zimbabwe_agrees_with_home(parent):
    rows = case("later_timaeus_orphanhood_zimbabwe").query("parent == @parent")
    table = ind.orphanhood(rows, method="timaeus", parent=parent, date="survey_date").table
    table = table.set_index("age").reindex(rows["age"])
    assert_within(table["survival"], rows["expected_survival"], 1e-6)
    assert_within(table["date"], rows["expected_date"], 0.001)


def test_bangladeshs_sisters():
    sisters = case("later_siblings_bangladesh_sisters")
    table = ind.sibling_survival(
        sisters, sibling="sister", standard="south", date="survey_date"
    ).table
    assert_within(table["q15_60"], sisters["expected_45q15"], 0.001)
    assert_within(table["date"], sisters["expected_date"], 0.005)
