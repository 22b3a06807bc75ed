import datetime
import warnings

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import flags_of

COUNTS = ind.load_example("honduras_1972_orphanhood")
SHARES = ind.load_example("honduras_1983")


def run(data, **options):
    return ind.orphanhood(data, **{"mean_age": 26.92, "date": 1972.67} | options)


def changed(frame, column, value, age="20-24"):
    return frame.assign(**{column: frame[column].astype(object).mask(frame["age"] == age, value)})


def two_areas(second=COUNTS):
    return pd.concat([COUNTS.assign(area="Copán"), second.assign(area="Yoro")])


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (SHARES.assign(proportion_alive=SHARES["proportion_alive"] * 100), {}, "divide by 100"),
        (changed(COUNTS, "alive", 3000), {}, "20-24.*'alive'.*more than 'respondents'"),
        (changed(COUNTS, "dead", -9), {}, "20-24, column 'dead' holds -9, which is negative"),
        (changed(COUNTS, "dead", "many"), {}, "20-24, column 'dead' holds 'many'"),
        (changed(COUNTS, "dead", np.inf), {}, "not a number"),
        (pd.concat([COUNTS, COUNTS.iloc[[4]]]), {}, "20-24 is repeated"),
        (two_areas(), {}, "by.*'area'"),
        (COUNTS[["age", "alive"]], {}, "missing: dead"),
        (COUNTS.drop(columns="age"), {}, "column age is missing"),
        (changed(COUNTS, "age", "20-29"), {}, "20-29 overlaps"),
        (changed(COUNTS, "age", "adults"), {}, "'adults', which is not an age"),
        (COUNTS.iloc[:4].assign(age=[10, 20, 30, 40]), {}, "ten-year groups"),
        (COUNTS.iloc[:2].assign(age=["15-24", "25-34"]), {}, "none of the five-year"),
        (COUNTS[["age", "respondents"]].assign(alive=0.9), {}, "proportion rather than a count"),
        (pd.DataFrame({"age": range(15, 25), "proportion_alive": 0.9}), {}, "cannot be summed"),
        (COUNTS.iloc[:0], {}, "no rows"),
        ([1, 2], {}, "data frame"),
        (COUNTS, {"family": "weast"}, "Unknown family 'weast'.*west"),
        (COUNTS, {"family": "chilean", "edition": 1983}, "edition applies to"),
        (COUNTS, {"family": "north", "standard": "general"}, "takes the place of family"),
        (COUNTS, {"edition": 1970}, "1966 or 1983"),
        (COUNTS, {"method": "manual_x", "parent": "father"}, "mothers only"),
        (COUNTS, {"mean_age": None}, "mean_age is missing"),
        (COUNTS, {"mean_age": 266}, "mean_age must be from"),
        (COUNTS, {"mean_age": "m"}, "no such column"),
        (COUNTS, {"mean_age": "alive"}, "holds both"),
        (COUNTS, {"date": "01/02/1983"}, "not a date"),
        (COUNTS, {"date": 83}, "not a date"),
        (COUNTS, {"confidence": 95}, "between 0 and 1"),
        (COUNTS, {"by": "province"}, "'province'"),
        (COUNTS.assign(level="a"), {"by": "level"}, "name of a result column"),
        (COUNTS, {"columns": {"madre": "alive"}}, "Our name comes first"),
        (two_areas(changed(COUNTS, "dead", -1)), {"by": "area"}, "area = Yoro: At age 20-24"),
    ],
)
def test_impossible_input_names_its_cause(data, options, message):
    with pytest.raises(ind.InputError, match=message):
        run(data, **options)


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (COUNTS.sample(frac=1, random_state=1), {}),
        (COUNTS, {"family": "West"}),
        (COUNTS.set_index("age"), {}),
        (COUNTS.drop(columns="dead"), {}),
        (COUNTS.convert_dtypes(), {}),
        (COUNTS.astype(str), {}),
        (COUNTS.assign(age=range(0, 65, 5)), {}),
        (COUNTS.rename(columns={"alive": "Mother Alive "}), {}),
        (COUNTS.rename(columns={"alive": "x"}), {"columns": {"alive": "x"}}),
        (COUNTS.assign(m=[26.92] + [None] * 12), {"mean_age": "m"}),
    ],
)
def test_other_ways_to_say_the_same_change_nothing(data, options):
    before = data.copy()
    pd.testing.assert_frame_equal(run(data, **options).table, run(COUNTS).table, check_exact=True)
    pd.testing.assert_frame_equal(data, before)


def test_polars_frames():
    polars = pytest.importorskip("polars")
    pd.testing.assert_frame_equal(
        run(polars.DataFrame(COUNTS.to_dict("list"))).table, run(COUNTS).table
    )


def test_single_years_are_summed_and_a_part_group_is_not_used():
    years = pd.DataFrame({"age": range(15, 28), "alive": 90, "dead": 10})
    groups = pd.DataFrame({"age": [15, 20], "alive": 450, "dead": 50})
    result = run(years)
    pd.testing.assert_frame_equal(result.table, run(groups).table)
    assert "Ages 25, 26, 27 were left out" in result.notes[0]


def test_an_open_group_is_never_a_five_year_one():
    assert run(COUNTS, method="brass_hill").table["flag"].iloc[-1] == "missing_age_group"
    with pytest.warns(ind.IndirectaWarning, match=r"write it as 60\+"):
        run(COUNTS.assign(age=range(0, 65, 5)), method="brass_hill")


@pytest.mark.parametrize(("method", "blank"), [("manual_x", [25]), ("brass_hill", [20, 25, 55])])
def test_a_missing_group_blanks_only_what_needs_it(method, blank):
    table = run(COUNTS[COUNTS["age"] != "25-29"], method=method).table
    missing = table["age"].isin(blank)
    assert table["survival"].isna().equals(missing)
    assert (table["flag"][missing] == "missing_age_group").all()
    pd.testing.assert_frame_equal(table[~missing], run(COUNTS, method=method).table[~missing])


@pytest.mark.parametrize(
    ("column", "value"), [("dead", -1), ("age", "adults"), ("age", "15-19"), ("alive", 9e9)]
)
def test_errors_flag_blanks_that_area_alone(column, value):
    with pytest.warns(ind.IndirectaWarning, match="invalid_input"):
        result = run(two_areas(changed(COUNTS, column, value)), by="area", errors="flag")
    good, bad = (rows for _, rows in result.table.groupby("area"))
    pd.testing.assert_frame_equal(good.drop(columns="area"), run(COUNTS).table)
    assert bad["survival"].isna().all() and (bad["flag"] == "invalid_input").all()
    assert any("area = Yoro" in note for note in result.notes)


def test_outside_a_table_is_blank_with_one_warning_unless_extrapolated():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        table = run(SHARES, method="brass_hill", mean_age=31).table
    assert [(w.category, w.filename) for w in caught] == [(ind.IndirectaWarning, __file__)]
    assert table["survival"].isna().all() and all("outside_table" in f for f in flags_of(table))
    weights = ind.get_table("brass_hill_mother_weights").set_index(["n", "mean_age"])["weight"]
    extended = run(SHARES, method="brass_hill", mean_age=31, extrapolate=True).table
    assert extended["weight"][0] == pytest.approx(2 * weights[10, 30] - weights[10, 29])
    assert "extrapolated" in flags_of(extended)[0]


def test_no_deaths_give_flags_and_no_level():
    row = run({"age": [15], "alive": [40], "dead": [0]}, mean_age=29).table
    assert flags_of(row) == [{"survival_above_1", "outside_model", "few_deaths"}]
    assert row["survival"][0] > 1 and np.isnan(row["level"][0]) and row["survival_lower"][0] < 0.95


@pytest.mark.parametrize(
    "date",
    ["1983-10-16", "1983/10/16", datetime.date(1983, 10, 16), np.datetime64("1983-10-16"), "day"],
)
def test_dates_in_any_form(date):
    data = COUNTS.assign(day=pd.Timestamp("1983-10-16"))
    assert run(data, date=date).parameters["date"][0] == pytest.approx(1983 + 288.5 / 365)


@pytest.mark.parametrize(
    "labels",
    [
        pd.Categorical(["z", "a"], categories=["z", "a"]),
        pd.array([7, None], dtype="Int64"),
        pd.to_datetime(["1974-01-01", "1983-01-01"]),
        pd.to_datetime(["1974-01-01", "1983-01-01"], utc=True),
        pd.period_range("1974", periods=2, freq="Y"),
        ["007", "010"],
    ],
)
def test_labels_keep_their_type(labels):
    area = pd.Series(labels)
    data = pd.DataFrame({"area": area, "age": 20, "proportion_alive": [0.9, 0.8]})
    pd.testing.assert_series_equal(run(data, by="area").table["area"], area.rename("area"))
