"""Under the papers' own assumptions, the derived coefficients are near the printed ones."""

import numpy as np
import pytest

import indirecta as ind
from support.published import assert_within

LEVELS = (9, 13, 17, 21)


def gaps(derived, table, keys):
    both = derived.merge(ind.get_table(table), on=keys, suffixes=("", "_printed"))
    assert len(both) == len(derived)
    return both.assign(gap=(both["weight"] - both["weight_printed"]).abs())


def brass_hill_gaps(base_age, **assumptions):
    """The largest gap, without the five doubtful cells of the fathers' table, and the mean gap."""
    parent = "mother" if base_age == 25 else "father"
    derived = ind.derive_coefficients("brass_hill", parent=parent, **assumptions)
    rows = gaps(derived, f"brass_hill_{parent}_weights", ["base_age", "n", "mean_age"])
    rows = rows[rows["base_age"] == base_age]
    doubtful = rows.eval(
        "base_age == 32.5 and mean_age == 28 and 35 <= n <= 40 "
        "or base_age == 37.5 and mean_age >= 42 and n == 55"
    )
    return round(rows["gap"][~doubtful].max(), 3), round(rows["gap"].mean(), 3)


@pytest.mark.parametrize(
    ("base_age", "bounds"), [(25, (0.033, 0.009)), (32.5, (0.041, 0.015)), (37.5, (0.057, 0.016))]
)
def test_brass_hill_table_1_on_the_general_standard(base_age, bounds):
    assert_within(brass_hill_gaps(base_age), 0, bounds)


@pytest.mark.parametrize(
    ("base_age", "bounds"), [(25, (0.013, 0.003)), (32.5, (0.019, 0.006)), (37.5, (0.029, 0.007))]
)
def test_brass_hill_table_1_on_the_authors_own_logits(base_age, bounds):
    """These are known only at every fifth age to 85, which limits the fathers' agreement."""
    found = brass_hill_gaps(base_age, integration="bands", standard="general_brass_hill")
    assert_within(found, 0, bounds)


@pytest.mark.parametrize(
    ("base_age", "bounds"), [(25, (0.075, 0.015)), (32.5, (0.03, 0.014)), (37.5, (0.039, 0.015))]
)
def test_brass_hill_table_1_by_fine_integration(base_age, bounds):
    assert_within(brass_hill_gaps(base_age, integration="fine"), 0, bounds)


@pytest.mark.parametrize(("parent", "bound"), [("mother", 0.018), ("father", 0.024)])
def test_first_born_tablas_3_1_and_3_2(parent, bound):
    derived = ind.derive_coefficients("first_born", parent=parent)
    keys = ["parent", "base_age", "end_age", "n", "mean_age_first_birth"]
    rows = gaps(derived, "hill_first_born_weights", keys)
    assert_within(rows["gap"].round(3), 0, np.where(rows["n"] <= 40, 0.011, bound))


@pytest.mark.parametrize(
    ("spouse", "table", "bound"),
    [
        ("husband", "4.1a", 0.016),
        ("husband", "4.1b", 0.014),
        # 0.009 if the groups are summed by whole years of age; one cell converges to 0.0097.
        ("wife", "4.3a", 0.010),
        ("wife", "4.3b", 0.013),
    ],
)
def test_widowhood_tablas_4_1_and_4_3(spouse, table, bound):
    keys = ["respondent_sex", "base_age", "end_age", "reference_smam", "n", "spouse_mean_age"]
    rows = gaps(ind.derive_coefficients("hill", spouse=spouse), "hill_widowhood_weights", keys)
    rows = rows[rows["table"] == table]
    assert_within(rows["gap"].round(3), 0, np.where(rows["n"] <= 50, 0.008, bound))


@pytest.mark.parametrize("family", ["west", "north", "east", "south"])
def test_henrys_beta_in_section_vi_1(family):
    derived = ind.derive_coefficients("henry", family=family, level=[3, 13])
    printed = ind.get_table("henry_beta").query("family == @family").sort_values("e0")
    derived = derived[derived["child_age"] == 25]
    assert_within(derived["e0"], printed["e0"], 0.01)
    assert_within(derived["beta"], printed["beta"], 0.0005)


def west_survival(sex, level, base_age, end_ages):
    lx = ind.model_life_table("west", sex=sex, level=level).table.set_index("age")["lx"]
    return lx[end_ages].to_numpy() / lx[base_age]


def manual_x_gaps(derived):
    """By n, at the proportions alive from which the published regression finds West levels."""
    printed, found = ind.get_table("manual_x_orphanhood"), []
    for level in LEVELS:
        survival = west_survival("female", level, 25, 25 + printed["n"])
        for mean_age in range(22, 32):
            alive = (survival - printed["a"] - printed["b"] * mean_age) / printed["c"]
            found.append(derived["a"] + derived["b"] * mean_age + derived["c"] * alive - survival)
    return np.abs(found).max(axis=0)


def test_manual_x_regression_predicts_as_the_published_one():
    assert_within(manual_x_gaps(ind.derive_coefficients("manual_x")), 0, 0.01)


def test_a_grid_of_coale_demeny_tables_is_further_from_manual_x():
    derived = ind.derive_coefficients("manual_x", family=["west", "north", "east", "south"])
    assert 0.01 < manual_x_gaps(derived)[derived["n"] <= 40].max() <= 0.015


def test_the_regression_for_wives_has_the_published_form_and_predicts_alike():
    """To the same bound as the regression for husbands."""
    printed = ind.get_table("hill_trussell_widowhood_wives")
    derived = ind.derive_coefficients("hill_trussell", spouse="wife")
    both = printed.merge(derived, on=["n", "base_age", "end_age"], suffixes=("", "_derived"))
    assert both["end_age"].tolist() == list(range(30, 60, 5))
    for level in LEVELS:
        survival = west_survival("female", level, 20, both["end_age"])
        for female, male in [(17, 22), (18, 25), (20, 24), (22, 26), (23, 28)]:
            printed_part, derived_part = (
                both[f"const{s}"] + both[f"smam_female{s}"] * female + both[f"smam_male{s}"] * male
                for s in ("", "_derived")
            )
            alive = (survival - printed_part) / both["not_widowed"]
            found = derived_part + both["not_widowed_derived"] * alive
            assert_within(found, survival, 0.015)


def test_hill_trussell_regression_predicts_as_the_published_one():
    printed = ind.get_table("hill_trussell_widowhood")
    derived = ind.derive_coefficients("hill_trussell")

    def of_marriage(rows, female, male):
        return rows["const"] + rows["smam_female"] * female + rows["smam_male"] * male

    for level in LEVELS:
        survival = west_survival("male", level, 20, printed["n"])
        for smams in [(17, 22), (18, 25), (20, 24), (22, 26), (23, 28)]:
            alive = (survival - of_marriage(printed, *smams)) / printed["not_widowed"]
            found = of_marriage(derived, *smams) + derived["not_widowed"] * alive
            assert_within(found, survival, 0.015)
