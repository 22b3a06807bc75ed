"""Timaeus, first-born, eldest surviving child and Henry: printed examples and limits."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.methods.adult.parents.henry import curvature
from indirecta.methods.adult.weights import weighted_survival
from indirecta.models.families import FAMILIES, model_family
from support.published import assert_within, flags_of, published

ELDEST = ind.load_example("honduras_1972_eldest")
ALL_CHILDREN = ind.load_example("honduras_1972_orphanhood")
CANADA = ind.load_example("canada_mothers")
quietly = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")


def flagged(table, code):
    return table["n"][[code in flags for flags in flags_of(table)]].tolist()


def eldest(data=ELDEST, **options):
    return ind.orphanhood(data, **{"method": "eldest", "mean_age": 19.933, "l2": 0.835} | options)


def cuadro(number, quantity):
    rows = published(f"hill_1976_cuadro{number}")
    return rows[rows["quantity"] == quantity]


def test_timaeus_iraq():
    rows = published("later_timaeus_orphanhood_iraq")
    table = ind.orphanhood(ind.load_example("iraq_1997"), method="timaeus", standard="west").table
    assert_within(table["q15_60"], rows["expected_45q15"], 0.001)
    assert_within(table["date"], rows["expected_date"], 0.05)
    assert flagged(table, "date_turns_back") == [45, 50]
    assert flagged(table, "adoption") == [10, 15]


def test_timaeus_kenya_fathers():
    rows = published("later_timaeus_paternal_orphanhood_kenya")
    data = rows.rename(columns={"alive": "proportion_alive", "survey_date": "date"})
    with pytest.warns(ind.IndirectaWarning, match="unreliable_cell"):
        table = ind.orphanhood(data, method="timaeus", parent="father").table
    assert_within(table["survival"], rows["expected_survival"][:-1], 1e-6)
    assert_within(table["date"], rows["expected_date"][:-1], 0.001)
    assert (table["to_age"] == 35 + table["n"]).all()
    assert flagged(table, "unreliable_cell") == [10]


def test_timaeus_flags_a_mean_age_outside_the_fit():
    table = ind.orphanhood(ind.load_example("iraq_1997"), method="timaeus", mean_age=23.4).table
    assert flagged(table, "outside_fitted_range") == table["n"].tolist()


@quietly
def test_hill_cuadro_8():
    table = ind.orphanhood(ALL_CHILDREN, method="brass_hill", mean_age=26.923).table
    alive, weights = table["proportion_alive"].to_numpy(), cuadro(8, "weight")["printed"].to_numpy()
    ratios = cuadro(8, "survival_ratio")["printed"]
    assert_within(alive, cuadro(8, "proportion_mother_alive")["printed"], 0.0001)
    assert_within(weighted_survival(alive, weights), ratios, 0.0001)
    # Hill's weights come from a table that he does not print.
    assert_within(table["weight"][:10], weights, [0.003] * 6 + [0.0355] * 4)
    assert_within(table["survival"][:10], ratios, 0.0031)


def test_hill_cuadro_9():
    with pytest.warns(ind.IndirectaWarning, match="unreliable_cell"):
        table = eldest(adult_mortality="low").table
    alive = cuadro(9, "proportion_mother_alive")["printed"][:10]
    assert_within(table["proportion_alive"], alive, 0.0001)
    assert_within(table["weight"], cuadro(9, "weight")["printed"], 0.0011)
    assert_within(table["survival"], cuadro(9, "survival_ratio")["printed"], 0.0002)
    assert flagged(table, "unreliable_cell") == [10, 15, 20, 25]
    assert flagged(table, "not_advised") == [45, 50, 55]


@quietly
def test_an_unreliable_cell_counts_only_when_it_has_a_share():
    assert flagged(eldest(adult_mortality="low", l2=0.85).table, "unreliable_cell") == []
    assert flagged(eldest(mean_age=24, l2=0.8).table, "unreliable_cell") == []
    assert flagged(eldest(mean_age=24.1, l2=0.8).table, "unreliable_cell") == [55]
    assert flagged(eldest(mean_age=25.1, l2=0.8).table, "unreliable_cell") == [45, 50, 55]


@quietly
@pytest.mark.parametrize("extrapolate", [False, True])
def test_a_missing_adjustment_leaves_a_blank(extrapolate):
    table = eldest(mean_age=18, l2=0.69, adult_mortality="high", extrapolate=extrapolate).table
    assert table["n"][table["survival"].isna()].tolist() == [50, 55]
    assert flagged(table, "outside_table") == [50, 55]
    assert flagged(table, "not_advised") == table["n"].tolist()


@pytest.mark.parametrize(
    "options",
    [
        {"method": "eldest", "mean_age": 20, "l2": 0.92},
        {"method": "eldest", "mean_age": 17.2, "l2": 0.9},
        {"method": "first_born", "mean_age": 26.9},
    ],
)
def test_beyond_hills_tables(options):
    with pytest.warns(ind.IndirectaWarning, match="outside_table"):
        assert ind.orphanhood(ELDEST, **options).table["survival"].isna().all()
    with pytest.warns(ind.IndirectaWarning, match="extrapolated"):
        assert ind.orphanhood(ELDEST, extrapolate=True, **options).table["survival"].notna().all()


@quietly
def test_the_fathers_equation_follows_the_proportion_at_20():
    data = pd.DataFrame(
        {"area": [1, 1, 2, 2], "age": [15, 20] * 2, "proportion_alive": [0.7, 0.55, 0.7, 0.549]}
    )
    options = {"parent": "father", "mean_age": 25, "l2": 0.8, "by": "area"}
    result = eldest(data, **options)
    assert result.parameters["equation"].tolist() == ["A.3.5", "A.3.6"]
    assert result.table.query("n == 20")["to_age"].tolist() == [50, 52.5]
    forced = eldest(data, adult_mortality="high", **options)
    assert forced.parameters["equation"].tolist() == ["A.3.6", "A.3.6"]
    with pytest.raises(ind.InputError, match=r"area = 1.*20-24.*adult_mortality"):
        eldest(data.drop(index=1), **options)


@quietly
@pytest.mark.parametrize("row", list(published("canada_henry").itertuples()), ids=lambda r: r.Index)
def test_canada_cuadro_4(row):
    def henry(data):
        options = {"beta": row.printed_beta, "groups_averaged": row.groups_averaged}
        table = ind.orphanhood(data, method="henry", parent=row.parent, **options).table
        return table.set_index("n").loc[row.child_age]

    data = ind.load_example(f"canada_{row.parent}s")
    ours = henry(data)
    assert_within(ours["proportion_at_n"], row.printed_proportion_alive, 0.0005)
    # The paper rounds at each of its three steps, and goes on from the rounded figure.
    assert_within(ours["survival"], row.printed_survival_henry, 3 * 0.0005)
    rounded = henry(data.assign(proportion_alive=row.printed_proportion_alive))
    assert_within(rounded["first_estimate"], row.printed_first_correction, 0.0005)
    assert_within(rounded["survival"], row.printed_survival_henry, 0.0009)
    assert (ours["from_age"], ours["to_age"]) == (row.mean_age, row.mean_age + row.child_age)


def test_canada_section_vi_betas():
    for row in ind.get_table("henry_beta").query("family != 'un_1955'").itertuples():
        family = model_family(row.family, row.sex)
        level = {25: 3, 50: 13}[row.e0]
        assert_within(curvature(family, np.array([25]))[family.levels == level], row.beta, 0.0005)


@quietly
@pytest.mark.parametrize("family", FAMILIES)
def test_henry_takes_beta_from_any_family(family):
    result = ind.orphanhood(CANADA, method="henry", family=family)
    row = result.table.set_index("n").loc[25]
    tables = model_family(family, "female")
    ratios = tables.ratios(np.array([29.3]), np.array([54.3]))[0]
    betas = curvature(tables, np.array([25]))[:, 0]
    assert row["beta"] == pytest.approx(np.interp(row["first_estimate"], ratios, betas))
    assert row["survival"] == pytest.approx(row["first_estimate"] + row["beta"] * 0.0429)
    assert any("1955" in note for note in result.notes)


@quietly
def test_henry_takes_a_beta_for_each_age():
    data = CANADA.assign(b=[np.nan, 0.227, 0.353, 0.504, *[np.nan] * 4])
    table = ind.orphanhood(data, method="henry", beta="b", first_correction=1).table
    assert flagged(table, "no_beta") == [15, 35, 40]
    assert table["survival"][2] == pytest.approx((0.793 + 0.758) / 2 + 0.353 * 0.0429)


def test_henry_beyond_the_model_has_no_beta():
    data = {"age": [20, 25], "proportion_alive": [0.999, 0.998]}
    with pytest.warns(ind.IndirectaWarning, match="beta_outside_model"):
        table = ind.orphanhood(data, method="henry", mean_age=28, variance=40).table
    assert table["survival"].isna().all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"l2": 0.8}, 'l2 applies to the method "eldest"'),
        ({"method": "first_born", "adult_mortality": "low"}, "adult_mortality applies"),
        ({"method": "timaeus", "beta": 0.3}, "beta applies"),
        ({"method": "eldest"}, "l2 is missing"),
        ({"method": "eldest", "l2": 835}, "l2 must be from"),
        ({"method": "first_born", "mean_age": None}, "first birth"),
        ({"method": "henry"}, "variance is missing"),
        ({"method": "henry", "variance": 40, "groups_averaged": 3}, "2 or 4"),
        ({"method": "henry", "variance": 40, "beta": "b"}, "no such column"),
    ],
)
def test_wrong_arguments(options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.orphanhood(ELDEST, **{"mean_age": 20} | options)


@quietly
@pytest.mark.parametrize("parent", ["mother", "father"])
@pytest.mark.parametrize("method", ["timaeus", "first_born", "eldest", "henry"])
def test_grouped_equals_one_by_one(method, parent):
    heavy = ELDEST.assign(alive=ELDEST["alive"] // 7).drop(columns="respondents")
    areas = [
        ELDEST.drop(columns="respondents").assign(area=1, mean_age=23.5, l2=0.82, variance=40),
        heavy.assign(area=2, mean_age=24.2, l2=0.77, variance=50),
    ]
    options = {"method": method, "parent": parent, "by": "area"}
    pd.testing.assert_frame_equal(
        ind.orphanhood(pd.concat(areas), **options).table,
        pd.concat([ind.orphanhood(a, **options).table for a in areas], ignore_index=True),
    )
