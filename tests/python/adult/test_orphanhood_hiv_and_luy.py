import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published
from support.truth import true_survival

KENYA = published("more_orphanhood_hiv_kenya")
LUY = published("more_luy_mothers")
LOW = ind.simulate_survey("mother", form="expected", e0=75, tfr=2.2)


def under_hiv(data, prevalence, among="antenatal", **options):
    options |= {"hiv_prevalence": prevalence, "hiv_among": among}
    return ind.orphanhood(data, method="timaeus", **options)


def test_kenya_has_a_row_on_each_side_of_the_switch():
    result = under_hiv(KENYA, "antenatal_prevalence")
    assert result.settings["standard"] == "aids"
    assert result.table["equation"].tolist() == ["hiv", "usual"]
    assert_within(result.table["q15_60"], KENYA["expected_45q15"], 0.0005)
    assert_within(result.table["adjusted_proportion"], KENYA["expected_adjusted"], 1e-6)
    assert_within(result.table["survival"], KENYA["expected_survival"], 1e-6)


def test_only_fractions_under_alive_are_taken_for_the_proportion():
    assert any("taken for proportion_alive" in note for note in under_hiv(KENYA, 0.02).notes)
    for alive in (100 * KENYA["alive"], [1, 0]):
        with pytest.raises(ind.InputError, match="missing: dead"):
            under_hiv(KENYA.assign(alive=alive), 0.02)


def test_the_correction_restores_the_mothers_whom_nobody_reports():
    """By the time their children are 15, all the infected mothers have died."""
    infected, fertility, transmission, others_alive = 0.04, 0.8, 0.25, 0.9
    reporting = infected * fertility * (1 - transmission)
    seen = (1 - infected) * others_alive / (1 - infected + reporting)
    data = pd.DataFrame({"age": [20], "proportion_alive": seen, "mean_age": 27})
    options = {"hiv_fertility": fertility, "hiv_transmission": transmission}
    at_clinics = infected * fertility / (1 - infected + infected * fertility)
    for among, prevalence in (("women", infected), ("antenatal", at_clinics)):
        table = under_hiv(data, prevalence, among, **options).table
        assert_within(table["adjusted_proportion"], (1 - infected) * others_alive, 1e-12)


def test_without_hiv_low_mortality_is_recovered():
    table = under_hiv(LOW, 0, standard="west").table
    usual = ind.orphanhood(LOW, method="timaeus", standard="west").table
    pd.testing.assert_frame_equal(table[usual.columns], usual)
    young = table.query("age < 35")
    assert_within(young["survival"], true_survival(young, "female", 75), 0.015)


def test_fathers_keep_the_usual_equation():
    data = ind.load_example("uganda_1969_fathers")
    options = {"parent": "father", "mean_age": 35}
    table = under_hiv(data, 0.2, "men", **options).table.query("age >= 15")
    lowered = data.assign(proportion_alive=data["proportion_alive"] * (1 - 0.5 * 0.2 * 0.5))
    usual = ind.orphanhood(lowered, method="timaeus", **options).table.query("age >= 15")
    assert_within(table["survival"], usual["survival"], 1e-12)
    assert set(table["equation"]) == {"usual"}


def test_doubtful_prevalences_are_flagged():
    flags = flags_of(under_hiv(LOW, 0.055).table)
    assert ["near_hiv_switch" in row for row in flags] == [True] * 5 + [False] * 4
    assert ["no_hiv_equation" in row for row in flags] == [False] * 5 + [True] * 4
    with pytest.warns(ind.IndirectaWarning, match="antenatal clinics"):
        under_hiv(KENYA, 0.02, None)
    with pytest.warns(ind.IndirectaWarning, match="hiv_prevalence was not used"):
        ind.orphanhood(LOW.assign(hiv_prevalence=0.1))


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (KENYA, {"hiv_prevalence": 7}, "divide by 100"),
        (KENYA.assign(hiv_prevalence=[7, 1]), {}, "divide by 100"),
        (KENYA.assign(hiv_prevalence=[0.07, np.nan]), {}, "10-14, hiv_prevalence has no value"),
        (KENYA, {"hiv_prevalence": 0.1, "hiv_among": "men"}, "antenatal, women"),
        (KENYA, {"hiv_among": "women"}, "needs hiv_prevalence"),
        (KENYA, {"hiv_prevalence": 0.1, "method": "manual_x"}, "applies to the method"),
        (LUY, {"method": "luy", "timing": "brass_1982"}, "own formula"),
        (LUY.assign(mean_age=[24, 23, *[np.nan] * 7]), {"method": "luy"}, "30-34, mean_age"),
    ],
)
def test_wrong_input_is_refused(data, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.orphanhood(data, **{"method": "timaeus"} | options)


def test_luy_agrees_with_home_and_says_where_the_table_ends():
    with pytest.warns(ind.IndirectaWarning, match="nearest_mean_age"):
        result = ind.orphanhood(LUY, method="luy", date="survey_date")
    assert_within(result.table["survival"], LUY["expected_survival"], 1e-6)
    assert_within(result.table["date"], LUY["expected_date"], 1e-4)
    assert result.table["to_age"].tolist() == list(range(53, 94, 5))
    doubtful = [{"nearest_mean_age", "unstable_weight"} <= row for row in flags_of(result.table)]
    assert doubtful == [False] * 7 + [True] * 2
    edited = ind.get_table("luy_orphanhood").eval("weight = weight / 2")
    halved = ind.orphanhood(LUY, method="luy", coefficients=edited).table
    assert_within(2 * halved["survival"], LUY["expected_survival"], 1e-6)


@pytest.mark.parametrize(("e0", "tfr"), [(55, 5), (75, 2.2)])
def test_luy_is_as_near_the_truth_as_its_page_says(e0, tfr):
    data = ind.simulate_survey("mother", form="expected", e0=e0, tfr=tfr)
    table = ind.orphanhood(data, method="luy").table.query("age < 40")
    assert_within(table["survival"], true_survival(table, "female", e0), [0.015] * 2 + [0.04] * 2)


@pytest.mark.parametrize(("parent", "sex"), [("mother", "female"), ("father", "male")])
@pytest.mark.parametrize("e0", [65, 75])
def test_luys_rows_are_flagged_where_they_are_far_from_the_truth(parent, sex, e0):
    data = ind.simulate_survey(parent, form="expected", e0=e0, tfr=2.2)
    table = ind.orphanhood(data, parent=parent, method="luy").table.query("age < 50")
    level = ind.model_life_table(e0=e0).parameters["level"].item()
    truth = ind.model_life_table(level=level, sex=sex).parameters["q15_60"].item()
    far = (table["q15_60"] / truth - 1).abs() > 0.15
    assert ["biased_weight" in row for row in flags_of(table)] == far.tolist()
