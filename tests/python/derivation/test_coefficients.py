"""`coefficients=` takes derived, stored and edited tables, and refuses the wrong ones."""

from functools import cache

import pandas as pd
import pytest

import indirecta as ind
from support.published import ROOT, assert_within, flags_of

pytestmark = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
ALIVE = {"age": range(5, 75, 5), "proportion_alive": [0.99 - 0.003 * i**2 for i in range(14)]}
FATHER, WIFE = {"parent": "father"}, {"spouse": "wife"}
ARGUMENTS = {
    "manual_x": {"mean_age": 26},
    "brass_hill": {"mean_age": 29.5},
    "timaeus": {"mean_age": 30},
    "first_born": {"mean_age": 23},
    "eldest": {"mean_age": 23, "l2": 0.85},
    "henry": {"mean_age": 27, "variance": 45},
    "hill": {"smam": 22.4, "spouse_mean_age": 23},
    "hill_trussell": {"smam": 22, "spouse_smam": 24},
}


def estimate(method, coefficients=None, data=ALIVE, **options):
    function = ind.widowhood if method in ("hill", "hill_trussell") else ind.orphanhood
    return function(data, method=method, coefficients=coefficients, **ARGUMENTS[method] | options)


@cache
def derived(method, **assumptions):
    return ind.derive_coefficients(method, **assumptions)


@pytest.mark.parametrize(
    ("method", "table", "kin", "column"),
    [
        ("manual_x", "manual_x_orphanhood", {}, "a"),
        ("brass_hill", "brass_hill_mother_weights", {}, "weight"),
        ("brass_hill", "brass_hill_father_weights", FATHER, "weight"),
        ("timaeus", "timaeus_orphanhood", FATHER, "const"),
        ("first_born", "hill_first_born_weights", FATHER, "weight"),
        ("eldest", "hill_eldest_weights", {}, "weight"),
        ("hill", "hill_widowhood_weights", WIFE, "weight"),
        ("hill_trussell", "hill_trussell_widowhood", {}, "const"),
    ],
)
def test_stored_tables(method, table, kin, column, tmp_path):
    usual, stored = estimate(method, **kin), ind.get_table(table)
    ind.write_result(stored[::-1], tmp_path / "table.csv")
    same = estimate(method, tmp_path / "table.csv", **kin)
    pd.testing.assert_frame_equal(same.table, usual.table, check_dtype=False)
    assert (same.citation, same.notes) == (usual.citation, usual.notes)

    edited = estimate(method, stored.assign(**{column: stored[column] - 0.01}), **kin)
    moved = "weight" if column == "weight" else "survival"
    assert_within(edited.table[moved], usual.table[moved] - 0.01, 1e-12)
    assert "given by the user, not the published" in edited.citation
    assert edited.parameters["coefficients"][0] == "own"


def test_the_stored_beta_is_read_at_the_level_of_the_family():
    stored = ind.get_table("henry_beta")
    data = {"age": [20, 25], "proportion_alive": [0.76, 0.68]}
    row = estimate("henry", stored, data, family="east").table.set_index("n").loc[25]
    assert 0.401 < row["beta"] < 0.527
    of_fathers = stored.query("sex == 'male' and e0 != 45.7")
    table = estimate("henry", of_fathers, **FATHER).table
    assert list(table["beta"].dropna()) == [0.36, 0.468, 0.526]
    assert ["no_beta" in flags for flags in flags_of(table)] == list(table["beta"].isna())


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize(
    "method", ["brass_hill", "first_born", "henry", "manual_x", "hill", "hill_trussell"]
)
def test_provenance_survives_saving(method, ending, tmp_path):
    path = tmp_path / f"table.{ending}"
    ind.write_result(derived(method), path)
    direct, saved = estimate(method, derived(method)), estimate(method, path)
    pd.testing.assert_frame_equal(saved.table, direct.table)
    assert (saved.citation, saved.notes) == (direct.citation, direct.notes)
    assert f"derived by indirecta {ind.__version__}, not the published" in saved.citation
    assert any(derived(method)["mortality"][0] in note for note in saved.notes)
    assert saved.parameters["coefficients"][0] == "derived"


def test_a_table_saved_in_format_1_still_opens():
    path = ROOT / "tests" / "stored" / "derived_coefficients_1.csv"
    result = estimate("manual_x", path, mean_age=31.5)
    first = pd.read_csv(path).iloc[0]
    expected = first["a"] + first["b"] * 31.5 + first["c"] * ALIVE["proportion_alive"][2]
    assert_within(result.table["survival"][0], expected, 1e-12)
    assert "derived by indirecta 0.1.0" in result.citation
    assert all("outside_fitted_range" in flags for flags in flags_of(result.table))


def test_the_tables_own_range_decides_the_flags():
    def flagged(method, table, flag, **options):
        return flag in flags_of(estimate(method, table, **options).table)[0]

    late = derived("manual_x", mean_age=(29, 31, 33), spread=1)
    assert flagged("manual_x", late, "outside_fitted_range", mean_age=26)
    assert not flagged("manual_x", late, "outside_fitted_range", mean_age=32)
    early = derived("hill_trussell", smam=(14, 16, 18), spread=1)
    assert flagged("hill_trussell", early, "outside_fitted_range", smam=20)
    assert not flagged("hill_trussell", early, "outside_fitted_range", smam=14)
    wide = derived("brass_hill", mean_age=tuple(range(24, 35)))
    assert not flagged("brass_hill", wide, "outside_table", mean_age=33)
    assert flagged("brass_hill", wide, "outside_table", mean_age=23)
    assert flagged("henry", derived("henry", level=(3, 5)), "outside_table")
    assert flagged("hill", derived("hill", smam=19), "outside_table", smam=21)


@pytest.mark.parametrize("method", ["brass_hill", "henry", "manual_x"])
def test_grouped_equals_one_by_one(method):
    data = ind.load_example("honduras_1972_orphanhood")
    areas = pd.concat([data.assign(area=age, mean_age=age) for age in (25, 28)])
    grouped = estimate(method, derived(method), areas, mean_age=None, by="area").table
    for age, rows in grouped.groupby("area"):
        alone = estimate(method, derived(method), data, mean_age=age).table
        assert_within(rows[["survival", "survival_se"]], alone[["survival", "survival_se"]], 1e-9)


def test_one_file_may_hold_both_parents():
    both = pd.concat([derived("brass_hill"), derived("brass_hill", **FATHER), derived("henry")])
    alone = estimate("brass_hill", derived("brass_hill", **FATHER), **FATHER)
    pd.testing.assert_frame_equal(estimate("brass_hill", both, **FATHER).table, alone.table)


def test_dropping_the_first_row_does_not_move_its_flag():
    table = estimate("hill", ind.get_table("hill_widowhood_weights").query("n > 20")).table
    assert not any("truncation_bias" in flags for flags in flags_of(table))


WEIGHTS, TRUSSELL = map(ind.get_table, ("brass_hill_mother_weights", "hill_trussell_widowhood"))


@pytest.mark.parametrize(
    ("method", "table", "options", "message"),
    [
        ("manual_x", lambda: derived("brass_hill"), {}, 'for the method "brass_hill"'),
        ("eldest", lambda: derived("first_born"), {}, 'for the method "first_born"'),
        ("hill", lambda: derived("brass_hill"), {}, 'for the method "brass_hill"'),
        ("brass_hill", lambda: derived("brass_hill"), FATHER, "another parent"),
        ("henry", lambda: derived("henry"), FATHER, "another parent"),
        ("hill", lambda: derived("hill"), WIFE, "another parent or spouse"),
        ("hill_trussell", lambda: TRUSSELL, WIFE, "another parent or spouse"),
        ("hill_trussell", lambda: TRUSSELL.assign(**WIFE), WIFE, "end_age"),
        ("brass_hill", lambda: WEIGHTS, FATHER, "starts at 32.5 or 37.5"),
        ("first_born", lambda: ind.get_table("hill_eldest_weights"), {}, "starts at 20"),
        ("manual_x", lambda: WEIGHTS, {}, 'columns of "brass_hill"'),
        ("brass_hill", lambda: WEIGHTS.drop(12), {}, "lacks a row for n 15"),
        ("brass_hill", lambda: WEIGHTS.query("n != 30"), {}, "lacks a row for n 30"),
        ("brass_hill", lambda: pd.concat([WEIGHTS, WEIGHTS]), {}, "two rows for"),
        ("brass_hill", lambda: WEIGHTS.query("mean_age == 26"), {}, "two or more"),
        ("brass_hill", lambda: WEIGHTS.assign(weight="x"), {}, "'weight' needs a number"),
        ("brass_hill", lambda: WEIGHTS.assign(n=WEIGHTS["n"] + 1), {}, "multiple of 5"),
        ("brass_hill", lambda: "no such file.csv", {}, "coefficients: Could not read"),
        ("henry", lambda: ind.get_table("henry_beta"), FATHER, "one row for each child_age"),
        ("henry", lambda: derived("henry"), {"beta": 0.3}, "not both"),
        ("henry", lambda: derived("henry").assign(format_version=2), {}, "newer format"),
        ("henry", lambda: derived("henry").drop(columns="mortality"), {}, "all its columns"),
        ("henry", lambda: pd.concat([derived("henry", level=x) for x in (3, 5)]), {}, "mixes"),
    ],
)
def test_wrong_tables(method, table, options, message):
    with pytest.raises(ind.InputError, match=message):
        estimate(method, table(), **options)
