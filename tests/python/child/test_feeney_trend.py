import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.methods.child.feeney_trend import trend_at
from support.published import assert_within, flags_of, published

GILBERT = ind.load_example("gilbert_ellice")
BOTH = ind.child_mortality(GILBERT, method="feeney", by="census")
TREND = published("gilbert_ellice_trend")
_ROWS = published("gilbert_ellice_children").query("age_from >= 20")
PRINTED = _ROWS[["census"]].assign(
    age=_ROWS["age_from"], q=_ROWS["printed_imr"] / 1000, date=_ROWS["printed_date"]
)


def each_census(**options):
    return [
        ind.child_mortality(rows.drop(columns="census"), **{"method": "feeney", **options})
        for _, rows in GILBERT.groupby("census")
    ]


@pytest.mark.parametrize("row", list(TREND.query("quantity != 'trend_imr'").itertuples()))
def test_means_and_declines_from_the_printed_estimates(row):
    ages = list(range(int(row.age_from), int(row.age_to), 5))
    fitted = ind.feeney_trend(PRINTED, level_ages=ages, decline_ages=ages).parameters.iloc[0]
    if row.quantity == "annual_decline":
        assert_within(1000 * fitted["decline"], row.printed_value, 0.05)
        return
    names = {"1968": ("q_1", "date_1"), "1973": ("q_2", "date_2"), "both": ("mean_q", "mean_date")}
    q, date = fitted[list(names[row.census])]
    printed_whole = row.printed_value in (117, 123, 124)
    assert_within(1000 * q, row.printed_value, 0.5 if printed_whole else 0.05)
    if not np.isnan(row.printed_date):
        assert_within(date, row.printed_date, 0.05)


def test_period_averages_from_the_rounded_level_and_decline():
    rows = TREND.query("quantity == 'trend_imr'")
    middle = (rows["period_from"] + rows["period_to"]) / 2
    assert_within(trend_at(middle, 117, 1963.6, 3.7), rows["printed_value"], 0.05)


def test_from_the_counts_against_plain_arithmetic():
    result = ind.feeney_trend(BOTH, periods=[1965, 1970], dates=[1968.9, 1965, 1970])
    table, fitted = BOTH.table, result.parameters.iloc[0]
    middle = table.query("25 <= age <= 40")
    change = table.groupby("census")[["q", "date"]].mean().diff().iloc[1]
    decline = -change["q"] / change["date"]
    expected = [middle["q"].mean(), middle["date"].mean(), decline]
    assert_within(fitted[["mean_q", "mean_date", "decline"]], expected, 1e-9)
    assert (round(1000 * fitted["mean_q"]), round(fitted["mean_date"], 1)) == (117, 1963.6)
    assert round(1000 * decline, 1) == 3.5
    assert_within(1000 * result.table["q"], [102.8, 97.8, 111.6, 94.0], 0.05)
    assert_within(result.table["q"][0], result.table["q"][2:].mean(), 1e-12)
    assert_within(fitted["mean_q_se"], np.hypot.reduce(middle["q_se"].to_numpy()) / 8, 1e-9)
    error = np.hypot.reduce(table["q_se"].to_numpy()) / 6 / change["date"]
    assert_within(fitted["decline_se"], error, 1e-9)


def test_misprinted_decline_at_35_to_39():
    corrected = PRINTED.replace({"date": {1965.4: 1965.1}})
    by_age = ind.feeney_trend(corrected).details["by_age"].set_index("age")
    assert_within(1000 * by_age["decline"][35], 3.6, 0.05)


def test_every_way_to_give_the_censuses_agrees():
    expected, (first, second) = ind.feeney_trend(BOTH), each_census()
    assert expected.table["date_from"].tolist() == [1955, 1960, 1965]
    for data in ([first, second], [second, first], BOTH.table, [first, second.table]):
        result = ind.feeney_trend(data)
        pd.testing.assert_frame_equal(result.table, expected.table)
        pd.testing.assert_frame_equal(result.parameters, expected.parameters)


def test_areas_are_paired_and_a_faulty_one_is_blanked():
    lighter = GILBERT.assign(children_surviving=GILBERT["children_surviving"] + 40)
    parts = {"a": GILBERT.query("census == 1968"), "b": lighter, "c": GILBERT}
    data = pd.concat([rows.assign(area=area) for area, rows in parts.items()])
    estimates = ind.child_mortality(data, method="feeney", by=["census", "area"])
    with pytest.raises(ind.InputError, match=r"area = a.*exactly two"):
        ind.feeney_trend(estimates)
    fitted = ind.feeney_trend(estimates, errors="flag").parameters.set_index("area")
    assert fitted["flag"]["a"] == "invalid_input"
    assert np.isnan(fitted["decline"]["a"])
    names = ["mean_q", "decline", "decline_se"]
    for area in "bc":
        alone = ind.feeney_trend(ind.child_mortality(parts[area], method="feeney", by="census"))
        assert_within(fitted.loc[area, names], alone.parameters[names], 1e-12)


def test_the_line_is_flagged_beyond_the_estimates_and_never_negative():
    with pytest.warns(ind.IndirectaWarning, match="not_a_probability"):
        table = ind.feeney_trend(PRINTED, dates=[1960, 1980, 2020]).table
    beyond = {"beyond_estimates"}
    assert flags_of(table) == [set(), beyond, beyond | {"not_a_probability"}]
    assert table["q"].isna().tolist() == [False, False, True]


def test_a_missing_group_blanks_the_trend_until_it_is_left_out():
    data = BOTH.table.iloc[:-1]
    assert "missing_estimate" in flags_of(ind.feeney_trend(data).parameters)[0]
    assert ind.feeney_trend(data).table["q"].isna().all()
    shorter = ind.feeney_trend(data, decline_ages=[20, 25, 30, 35, 40])
    assert shorter.table[["q", "q_se"]].notna().all(axis=None)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (ind.child_mortality(GILBERT, by="census"), {}, "not infant mortality"),
        (each_census(date=1970), {}, "too close"),
        (each_census()[0], {}, "no column 'census'"),
        ([each_census()[0], each_census(method="feeney_exact")[1]], {}, "differ in method"),
        ([BOTH] * 3, {}, "one for each of the two"),
        (BOTH.table.assign(date=np.nan), {}, "no dates"),
        (PRINTED.assign(q=1000 * PRINTED["q"]), {}, "at most 1"),
        (BOTH, {"periods": [1970, 1965]}, "rising years"),
        (BOTH, {"level_ages": [15]}, "level_ages lists 15"),
    ],
)
def test_wrong_input(data, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.feeney_trend(data, **options)
