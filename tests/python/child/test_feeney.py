import datetime

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import quad

import indirecta as ind
from indirecta.methods.child import feeney_exact
from indirecta.methods.child.feeney import mean_age_by_ratio, working_formulas
from indirecta.models import fertility_polynomial as polynomial
from support.published import assert_within, flags_of, published, unflagged

GILBERT = ind.load_example("gilbert_ellice")
PRINTED = published("gilbert_ellice_children")
ESTIMATED = PRINTED.query("age_from >= 20")
AGES = np.arange(20, 50, 5)


def test_cuadros_1_to_4_from_the_counts():
    result = ind.child_mortality(GILBERT, method="feeney", by="census")
    table = result.table
    assert (table["to_age"] == 1).all()
    assert_within(table["parity"], ESTIMATED["printed_mean_parity"], 0.0005)
    assert_within(table["proportion_dead"], ESTIMATED["printed_proportion_dead"], 0.0005)
    assert_within(1000 * table["q"], ESTIMATED["printed_imr"], 0.8)
    assert_within(table["years_before"], unflagged(ESTIMATED, "printed_years_before"), 0.07)
    # The paper counts back from the census date rounded to a tenth.
    dates = table["date"] - table["census"].map(result.parameters.set_index("census")["date"] % 0.1)
    assert_within(dates, unflagged(ESTIMATED, "printed_date"), 0.07)
    from_ratios = table["mean_age_from_ratio"].dropna().tolist()
    assert from_ratios == PRINTED["printed_mean_age_from_ratio"].dropna().tolist()
    assert result.parameters["mean_age"].round(1).tolist() == [28.7, 29.3]
    assert result.parameters["date"].round(1).tolist() == [1968.9, 1973.9]


def test_cuadros_2_and_4_from_the_rounded_inputs():
    table = ind.child_mortality(
        PRINTED.drop(columns=["women", "children_born", "children_surviving"]),
        columns={"parity": "printed_mean_parity", "proportion_dead": "printed_proportion_dead"},
        method="feeney",
        by="census",
        mean_age="printed_mean_age",
        date="printed_census_date",
    ).table
    assert_within(1000 * table["q"], ESTIMATED["printed_imr"], 0.5)
    assert_within(table["years_before"], unflagged(ESTIMATED, "printed_years_before"), 0.05)
    assert_within(table["date"], unflagged(ESTIMATED, "printed_date"), 0.05)
    misprinted = table.query("census == 1973 and age == 35")
    assert_within(misprinted[["years_before", "date"]], [8.8, 1965.1], 0.05)


@pytest.mark.parametrize("row", list(published("gilbert_ellice_decimal_dates").itertuples()))
def test_esquema_3(row):
    for month, day in ((row.month_from, row.day_from), (row.month_to, row.day_to)):
        fraction = ind.decimal_date(datetime.date(1973, month, day)) - 1973
        assert round(fraction, 1) == row.printed_year_fraction


@pytest.mark.parametrize(
    ("per_1000", "mean_age"),
    [(62.4, np.nan), (62.5, 30), (110.4, 30), (110.5, 29), (728.4, 17), (728.5, np.nan)],
)
def test_ratios_are_rounded_and_bands_are_inclusive(per_1000, mean_age):
    np.testing.assert_equal(mean_age_by_ratio(np.array([per_1000 / 1000, 1, 2, 3, 4]))[0], mean_age)


def test_the_ratio_at_35_stands_in_for_a_dropped_one():
    data = pd.DataFrame(
        {"age": range(15, 40, 5), "parity": [0.01, 1, 2.5, 4, 5.6], "proportion_dead": 0.1}
    )
    result = ind.child_mortality(data, method="feeney")
    assert_within(result.parameters["mean_age"], (30 + 30 + 32) / 3, 1e-12)
    assert flags_of(result.parameters) == [{"ratio_dropped"}]


def test_exact_method_on_both_censuses():
    """Reference values worked out apart from this code by the same steps; not Feeney's."""
    data = GILBERT.assign(mean_age=np.where(GILBERT["census"] == 1968, 28.7, 29.3))
    table = ind.child_mortality(data, method="feeney_exact", by="census").table
    per_1000 = [106.3, 108.2, 127.5, 134.1, 136.7, 154.8, 87.1, 85.4, 99.7, 115.1, 128.0, 130.3]
    years = [2.46, 4.29, 6.50, 9.12, 12.16, 15.56, 2.27, 4.06, 6.22, 8.79, 11.77, 15.09]
    assert_within(1000 * table["q"], per_1000, 0.05)
    assert_within(table["years_before"], years, 0.005)


@pytest.mark.parametrize(
    ("proportions", "gaps", "years"),
    [([0.1, 0.15, 0.2], [5.9, 2.9, 1.2], 0.21), ([0.05, 0.25], [10.7, 6.9, 3.9], 0.24)],
)
def test_largest_gaps_between_the_working_formulas_and_the_exact_method(proportions, gaps, years):
    dead = np.array(proportions)[:, None, None] + np.zeros((4, 6))
    mean_age = np.array([[25], [27], [29], [31]])
    exact = feeney_exact.meeting_point(dead, mean_age, AGES)
    q, t = (np.abs(a - b) for a, b in zip(exact, working_formulas(dead, mean_age), strict=True))
    assert_within([1000 * part.max() for part in np.split(q, [1, 3], axis=-1)], gaps, 0.05)
    assert_within(t.max(), years, 0.005)


@pytest.mark.parametrize("fall", [-0.001, 0, 0.0007, 0.003])
@pytest.mark.parametrize("age", AGES)
def test_exact_method_lands_on_a_known_trend(age, fall):
    mean_age = np.array([28.0])
    births = feeney_exact.births_by_year(age, mean_age)[:, 0]
    trend = 0.08 + fall * (np.arange(len(births)) + 0.5)
    dead = 1 - births @ feeney_exact.surviving_by_year(trend)
    q, years = feeney_exact.meeting_point(np.array([dead]), mean_age, np.array([age]))
    assert_within(q, 0.08 + fall * years, 0.0003)


def test_polynomial_integrates_to_its_closed_forms():
    onset = 14.5
    rate, cumulated = polynomial.fertility_rate, polynomial.cumulated_fertility
    mean = quad(lambda age: age * rate(age, onset), onset, onset + polynomial.SPAN)[0]
    assert_within(mean, onset + polynomial.ONSET_TO_MEAN, 1e-9)
    for age in (5, 10, 15, 30, 45, 55):
        assert_within(cumulated(age, onset), quad(rate, 0, age, (onset,), limit=200)[0], 1e-6)
        mean_parity = quad(cumulated, age, age + 5, (onset,))[0] / 5
        assert_within(polynomial.mean_parity(age, onset), mean_parity, 1e-7)


def test_an_unusual_mean_age_and_data_that_is_too_young_are_flagged():
    rows = GILBERT.query("census == 1973")
    late = ind.child_mortality(rows, method="feeney_exact", mean_age=36)
    assert flags_of(late.parameters) == [{"unusual_mean_age"}]
    young = ind.child_mortality(rows.head(1), method="feeney")
    assert flags_of(young.table) == [{"no_mean_age", "missing_age_group"}]
