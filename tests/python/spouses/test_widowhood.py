import warnings

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import flags_of

WIDOWS = ind.load_example("honduras_1972_widowhood")
TOTAL = WIDOWS.query("residence == 'total'")
STATUS = ind.load_example("honduras_1972_marital_status")
BOLIVIA = ind.load_example("bolivia_1975")
AGES = {"smam": 21, "spouse_mean_age": 23}


@pytest.mark.parametrize("smam", [19.5, 20.1])
def test_an_ordinary_call_gives_no_warning(smam):
    with warnings.catch_warnings():
        warnings.simplefilter("error", ind.IndirectaWarning)
        result = ind.widowhood(TOTAL, smam=smam, spouse_mean_age=23, date=1972.7)
    assert result.table["date"].notna().tolist() == [False] + [True] * 7 + [False]
    assert any("Hill gives no dates" in note for note in result.notes)


@pytest.mark.parametrize(
    ("spouse", "smam", "base_age", "end"),
    [
        ("husband", 19.99, 22.5, 5),
        ("husband", 20, 27.5, 5),
        ("wife", 24.99, 17.5, -5),
        ("wife", 25, 22.5, -5),
    ],
)
def test_the_respondents_smam_chooses_the_equation(spouse, smam, base_age, end):
    table = ind.widowhood(TOTAL, spouse=spouse, smam=smam, spouse_mean_age=22).table
    assert (table["from_age"] == base_age).all()
    assert (table["to_age"] == table["n"] + end).all()


def test_a_forced_equation_extends_its_correction_with_a_warning():
    at_the_edge = ind.widowhood(TOTAL, smam=20, spouse_mean_age=23, base_age=22.5).table
    with pytest.warns(ind.IndirectaWarning, match="extrapolated"):
        beyond = ind.widowhood(TOTAL, smam=22, spouse_mean_age=23, base_age=22.5).table
    np.testing.assert_allclose(beyond["weight"], at_the_edge["weight"] - 0.4)


@pytest.mark.parametrize("ages", [{"smam": 25.1}, {"smam": 14.9}, {"spouse_mean_age": 30.1}])
@pytest.mark.parametrize("base_age", [None, 22.5])
def test_off_the_tables_is_blank_unless_extrapolated(ages, base_age):
    options = AGES | ages | {"base_age": base_age}
    with pytest.warns(ind.IndirectaWarning, match="outside_table"):
        assert ind.widowhood(TOTAL, **options).table["survival"].isna().all()
    with pytest.warns(ind.IndirectaWarning, match="extrapolated"):
        table = ind.widowhood(TOTAL, extrapolate=True, **options).table
    assert table["survival"][:-1].notna().all()


def test_wives_are_flagged_in_their_first_two_rows():
    flags = flags_of(ind.widowhood(TOTAL, spouse="wife", smam=23, spouse_mean_age=19).table)
    assert flags[:3] == [{"truncation_bias"}, {"short_exposure"}, set()]


def test_grouped_equals_one_by_one_across_equations():
    smam = ind.singulate_mean_age(STATUS, by="residence")
    mean_age = ind.mean_age_at_marriage(STATUS, by="residence")
    grouped = ind.widowhood(WIDOWS, by="residence", smam=smam, spouse_mean_age=mean_age)
    assert grouped.parameters["base_age"].tolist() == [22.5, 27.5, 27.5]
    for residence, rows in grouped.table.groupby("residence"):
        status = STATUS[STATUS["residence"] == residence]
        alone = ind.widowhood(
            WIDOWS[WIDOWS["residence"] == residence],
            smam=float(ind.singulate_mean_age(status, sex="female")),
            spouse_mean_age=float(ind.mean_age_at_marriage(status, sex="male")),
        )
        pd.testing.assert_frame_equal(
            rows.drop(columns="residence").reset_index(drop=True), alone.table
        )


def test_scaled_counts_change_only_the_errors():
    small = ind.widowhood(TOTAL, **AGES).table
    large = ind.widowhood(TOTAL.assign(alive=TOTAL["alive"] * 4, dead=TOTAL["dead"] * 4), **AGES)
    np.testing.assert_allclose(large.table["survival"], small["survival"])
    np.testing.assert_allclose(large.table["survival_se"], small["survival_se"] / 2)


def test_the_standard_error_is_that_of_two_weighted_proportions():
    table = ind.widowhood(TOTAL, **AGES).table
    p, weight = table["proportion_alive"].to_numpy(), table["weight"].to_numpy()[:-1]
    variance = p * (1 - p) / (TOTAL["alive"] + TOTAL["dead"]).to_numpy()
    expected = np.sqrt(weight**2 * variance[:-1] + (1 - weight) ** 2 * variance[1:])
    np.testing.assert_allclose(table["survival_se"][:-1], expected, rtol=1e-5)


def test_only_the_sex_that_has_the_spouse_answers():
    both = pd.concat([TOTAL.assign(sexo="mujer"), TOTAL.assign(sexo="hombre", dead=1)])
    result = ind.widowhood(both, columns={"sex": "sexo"}, **AGES)
    pd.testing.assert_frame_equal(result.table, ind.widowhood(TOTAL, **AGES).table)
    assert "Only the answers of women were used." in result.notes


def test_a_faulty_area_alone_is_blanked():
    data = WIDOWS.assign(smam=WIDOWS["residence"].map({"total": 20.1, "urban": 99, "rural": 19.5}))
    table = ind.widowhood(data, by="residence", spouse_mean_age=23, errors="flag").table
    assert table.groupby("residence")["survival"].count().tolist() == [8, 8, 0]


def test_the_regression_has_no_date_before_the_mean_age_at_marriage():
    with pytest.warns(ind.IndirectaWarning, match="no_date"):
        table = ind.widowhood(BOLIVIA, method="hill_trussell", smam=28, spouse_smam=30).table
    assert table["years_before"].isna().tolist() == [True] + [False] * 6
    assert all("outside_fitted_range" in flags for flags in flags_of(table))


def of_total(function, **options):
    return function(STATUS.query("residence == 'total'"), **options)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (TOTAL, {"smam": 21}, "spouse_mean_age is missing. Give the men's"),
        (TOTAL, {"spouse": "wife"}, "smam is missing. Give the men's"),
        (TOTAL, AGES | {"spouse_smam": 24}, 'spouse_smam applies to the method "hill_trussell"'),
        (TOTAL, AGES | {"base_age": 17.5}, "22.5 or 27.5"),
        (TOTAL.assign(sex="male"), AGES, "needs female respondents"),
        (BOLIVIA, {"method": "hill_trussell", "base_age": 22.5}, "base_age applies"),
        (BOLIVIA, {"method": "hill_trussell", "spouse_mean_age": 22}, "spouse_mean_age applies"),
        (
            TOTAL.drop(columns="dead"),
            AGES | {"columns": {"respondents": "women"}},
            "may include people who never had a spouse",
        ),
        (TOTAL, AGES | {"smam": of_total(ind.singulate_mean_age, sex="male")}, 'sex "female"'),
        (
            TOTAL,
            AGES | {"spouse_mean_age": of_total(ind.singulate_mean_age)},
            "takes a result of mean_age_at_marriage",
        ),
    ],
)
def test_refusals(data, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.widowhood(data, **options)
