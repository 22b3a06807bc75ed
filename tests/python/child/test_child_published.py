import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published

HONDURAS = ind.load_example("honduras_1972_children")
NATIONAL = HONDURAS.query("residence == 'total'")
MEAN_AGE = 29.0958


def hills_quantities(data, by=None):
    """Our figures under the names that the published files give them, by residence and age."""
    found = {}
    for method, options in (("brass", {"mean_age": MEAN_AGE}), ("sullivan", {})):
        result = ind.child_mortality(data, method=method, by=by, **options)
        table = result.table.assign(l=1 - result.table["q"])
        smoothing = result.details["smoothing"].rename(
            columns={"to_age": "age", "lx": "l", "smoothed_lx": "smoothed_l"}
        )
        for kind, frame in (("table", table), ("smoothing", smoothing), ("", result.parameters)):
            for row in frame.to_dict("records"):
                place = (kind, row.get("residence", "total"), row.get("age"))
                for name, value in row.items():
                    found[(*place, f"{method}_{name}")] = value
                    found.setdefault((*place, name), value)
    return found


def assert_reproduced(rows, found, kind):
    ours = [
        found["", row.residence, None, row.quantity]
        if np.isnan(row.age)
        else found[kind, row.residence, row.age, row.quantity]
        for row in rows.itertuples()
    ]
    assert_within(ours, rows["printed"], rows["tolerance"])
    assert_within(ours, rows["recomputed"], 1e-6)


@pytest.mark.parametrize(("data", "by"), [(NATIONAL, None), (HONDURAS, "residence")])
def test_hill_cuadros_6_and_7(data, by):
    found = hills_quantities(data, by)
    assert_reproduced(published("honduras_1972_cuadro06_child_mortality"), found, "table")
    assert_reproduced(published("honduras_1972_cuadro07_logit_smoothing"), found, "smoothing")


def test_hill_cuadro_12():
    rows = published("honduras_1972_cuadro12_urban_rural_child_mortality")
    assert_reproduced(rows, hills_quantities(HONDURAS, "residence"), "table")


def test_hill_smoothed_survivors_are_parameters():
    result = ind.child_mortality(HONDURAS, method="brass", by="residence")
    rows = published("honduras_1972_text_results").query("quantity == 'brass_smoothed_l2'")
    fitted = result.parameters.set_index("residence")
    assert_within(fitted.loc[rows["residence"], "l2"], rows["printed"], rows["tolerance"])
    assert_within(fitted.loc["total", ["l3", "l5", "alpha"]], [0.8176, 0.8011, -0.095], 0.0002)
    for name in ("l2", "l3", "l5", "alpha"):
        assert (fitted[f"{name}_lower"] < fitted[name]).all()
        assert (fitted[name] < fitted[f"{name}_upper"]).all()


def test_manual_x_tables_49_and_53():
    rows = published("later_trussell_panama").sort_values(["sex", "mother_age"])
    table = ind.child_mortality(ind.load_example("panama_1976"), by="sex").table
    assert table["to_age"].tolist() == rows["child_age"].tolist()
    assert_within(table["q"], rows["expected_q"], 0.0001)
    assert_within(table["years_before"], rows["expected_years_before"], 0.01)


def test_mortpak_sample():
    rows = published("later_palloni_heligman_mortpak_sample")
    table = ind.child_mortality(
        rows,
        columns={"age": "mother_age"},
        method="palloni_heligman",
        family="latin_american",
        date="survey_date",
    ).table
    assert_within(table["q"], rows["expected_q"], 1e-6)
    assert_within(table["date"], rows["expected_date"], 0.05)


@pytest.mark.parametrize(
    ("method", "family"),
    [("trussell", family) for family in ("west", "north", "east", "south")]
    + [
        ("palloni_heligman", family)
        for family in ("latin_american", "chilean", "south_asian", "far_eastern", "general")
    ],
)
def test_each_family_uses_its_own_coefficients_and_tables(method, family):
    options = {"mean_age": 27} if method == "palloni_heligman" else {}
    result = ind.child_mortality(NATIONAL, method=method, family=family, **options)
    table, (p1, p2, p3) = result.table, result.table["parity"][:3]
    c = ind.get_table(f"{method}_child").query("family == @family")
    k = c["k_const"] + c["k_p1_p2"] * p1 / p2 + c["k_p2_p3"] * p2 / p3 + c.get("k_mean_age", 0) * 27
    assert_within(table["k"], k, 1e-12)
    assert_within(table["q0_1"][0], table["q"][0], 1e-9)
    assert_within(table["q0_5"][3], table["q"][3], 1e-9)
    model = ind.model_life_table(family=family, sex="both", level=table["level"][4]).table
    assert_within(1 - model.set_index("age")["lx"][[1, 10]], table.loc[4, ["q0_1", "q"]], 1e-9)


def test_common_indices_by_logit():
    result = ind.child_mortality(NATIONAL, method="sullivan", standard="general")
    alpha = result.details["smoothing"]["logit_difference"]
    assert_within(result.table["alpha"], alpha, 1e-12)
    assert_within(result.table["q0_1"], 1 - 1 / (1 + np.exp(2 * (alpha - 0.8670))), 1e-12)
    assert_within(result.parameters["alpha"], alpha.mean(), 1e-12)
    assert result.parameters["alpha_se"][0] > 0


def test_brass_flags_what_is_weakly_confirmed_or_derived():
    usual = ind.child_mortality(NATIONAL, method="brass", mean_age=MEAN_AGE)
    assert flags_of(usual.table) == [{"weakly_confirmed", "young_mothers"}] + [set()] * 8
    late = pd.DataFrame(
        {"age": range(15, 40, 5), "parity": [0.1, 1.2, 3, 4, 5], "proportion_dead": 0.15}
    )
    result = ind.child_mortality(late, method="brass", mean_age=30)
    assert ["derived_cell" in row for row in flags_of(result.table)] == [True] * 4 + [False]
    assert flags_of(result.parameters) == [{"derived_cell"}]


@pytest.mark.parametrize(
    ("not_stated", "column", "quantity"),
    [
        ("exclude", "proportion_alive", "last_birth_surviving"),
        ("dead", "proportion_alive", "last_birth_surviving_not_stated_as_dead"),
        ("exclude", "l1", "last_birth_l1"),
    ],
)
def test_hill_last_births(not_stated, column, quantity):
    row = published("honduras_1972_text_results").query("quantity == @quantity")
    data = ind.load_example("honduras_1972_last_birth")
    result = ind.last_birth_survival(data, not_stated=not_stated)
    assert_within(result.parameters[column], row["printed"], row["tolerance"])


@pytest.mark.parametrize("method", ["brass", "first_births"])
def test_hills_mean_age_comes_from_the_fertility_rates(method):
    fertility = ind.load_example("honduras_1972_fertility")
    rates = ind.pf_ratio(fertility, method=method, by="residence")
    result = ind.child_mortality(HONDURAS, method="brass", by="residence", mean_age=rates)
    assert_within(result.parameters.set_index("residence")["mean_age"]["total"], MEAN_AGE, 0.00005)
    births = ind.mean_age_at_birth(fertility, by="residence")
    with pytest.raises(ind.InputError, match="fertility rates"):
        ind.child_mortality(HONDURAS, method="brass", by="residence", mean_age=births)
