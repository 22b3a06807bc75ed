"""Data frames that keep a printed table's totals and headers are read as its file is."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind

pytestmark = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
AGES, ALIVE, DEAD = ["15-19", "20-24", "25-29"], [960, 930, 890], [40, 70, 110]
FERTILE = [f"{age}-{age + 4}" for age in range(15, 50, 5)]


def mothers(*more):
    rows = [*zip(AGES, ALIVE, DEAD, strict=True), *more]
    return pd.DataFrame(rows, columns=["age", "alive", "dead"])


@pytest.mark.parametrize(
    "more",
    [
        [("Total", 2780, 220)],
        [("15-24", 1890, 110)],
        [("Not stated", 9, 1), ("All ages", 2789, 221)],
    ],
)
def test_totals_are_checked_and_left_out(more):
    given = mothers(*more)
    result = ind.orphanhood(given, mean_age=27)
    np.testing.assert_allclose(result.table["proportion_alive"], [0.96, 0.93, 0.89])
    assert any(line.startswith("Totals were checked") for line in result.account)
    pd.testing.assert_frame_equal(given, mothers(*more))


def test_a_total_that_does_not_add_up_is_refused():
    with pytest.raises(ind.InputError, match=r"row 4 does not add up.*2781.*2780"):
        ind.orphanhood(mothers(("Total", 2781, 220)), mean_age=27)


def test_a_life_table_takes_the_finest_ages_of_a_frame():
    ages = ["Total", "0-4", "0", "1-4", "5-9", "10+"]
    people, deaths = [9000, 1000, 200, 800, 1000, 7000], [158, 16, 8, 8, 2, 140]
    frame = pd.DataFrame({"age": ages, "population": people, "deaths": deaths})
    table = ind.life_table(frame, sex="female").table
    np.testing.assert_allclose(table["mx"], [0.04, 0.01, 0.002, 0.02])


def test_one_areas_wide_group_is_no_subtotal_of_anothers():
    frame = pd.DataFrame(
        {
            "age": ["0-4", "5-9", "10+", "0", "1-4", "5-9", "10+"],
            "deaths": [16, 2, 140, 9, 9, 3, 150],
            "population": [1000, 1000, 7000, 210, 810, 1100, 7100],
            "k": [1, 1, 1, 2, 2, 2, 2],
        }
    )
    table = ind.life_table(frame, sex="female", by="k", ages=[0, 5, 10]).table
    np.testing.assert_allclose(table["mx"][table["age"] == 0], [0.016, 18 / 1020])


def test_analyze_takes_a_frame_with_a_total():
    survey = {"mother": mothers(("Total", 2780, 220)).assign(mean_age=27)}
    analysis = ind.analyze(survey | {"choices": {"headline": "chain"}}, date=2020)
    table = analysis.results["mother"].table
    np.testing.assert_allclose(table["proportion_alive"], [0.96, 0.93, 0.89])


def test_a_header_on_two_levels():
    columns = {("Urban", "alive"): ALIVE, ("Urban", "dead"): DEAD}
    columns |= {("Rural", "alive"): [900, 850, 800], ("Rural", "dead"): [100, 150, 200]}
    frame = pd.DataFrame(columns, index=pd.Index(AGES, name="age"))
    table = ind.orphanhood(frame, mean_age=27, by="area").table
    np.testing.assert_allclose(table["proportion_alive"], [0.9, 0.85, 0.8, 0.96, 0.93, 0.89])


def test_ages_across_under_the_names_that_r_makes():
    rows = [["Mother alive", *ALIVE], ["Mother dead", *DEAD]]
    frame = pd.DataFrame(rows, columns=["Status", "X15.19", "X20.24", "X25.29"])
    table = ind.orphanhood(frame, mean_age=27).table
    np.testing.assert_allclose(table["proportion_alive"], [0.96, 0.93, 0.89])


def by_parity(*headers):
    rows = [[age, 400, 300, 200, 100] for age in FERTILE]
    return pd.DataFrame(rows, columns=["Age", *headers])


@pytest.mark.parametrize(
    "headers",
    [
        ("X0", "X1", "X2", "X3."),
        *(
            ("0", "1", "2", last)
            for last in (">2", "≥3", "3-", "3 and up", "More than 2", "Más de 2", "Au moins 3")
        ),
    ],
)
def test_the_open_class_however_it_is_written(headers):
    result = ind.completed_fertility(by_parity(*headers).assign(open_parity=4))
    assert result.parameters["p3"][0] == pytest.approx((300 + 2 * 200 + 4 * 100) / 1000)


def test_an_open_class_that_is_not_understood_is_never_dropped():
    with pytest.raises(ind.InputError, match="end at '2', and 'Three or more' follows"):
        ind.completed_fertility(by_parity("0", "1", "2", "Three or more"))
