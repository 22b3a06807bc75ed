import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published

MODEL = published("more_child_two_surveys_ten_years")


def averages(which):
    names = {"mother_age": "age", f"parity_{which}": "parity"}
    names[f"proportion_dead_{which}"] = "proportion_dead"
    return MODEL[list(names)].rename(columns=names)


def two_surveys(e0, tfr, gain, **options):
    return [
        ind.simulate_survey(
            "children", e0=e0 - gain * ago, e0_gain=gain, tfr=tfr, date=2020 - ago, **options
        )
        for ago in (5, 0)
    ]


def test_the_recomputed_example():
    cohort = ind.hypothetical_cohort(averages(1), averages(2), years=10, date=2000)
    assert_within(cohort["parity"], MODEL["expected_parity"], 1e-6)
    assert_within(cohort["proportion_dead"], MODEL["expected_proportion_dead"], 1e-6)
    result = ind.child_mortality(cohort)
    assert_within(result.table["q"], MODEL["expected_q"], 1e-6)
    assert (result.table["date"] == 1995).all()
    assert result.chart.layers[0].x == "age"
    assert (ind.child_mortality(cohort, method="sullivan").table["date"] == 1995).all()
    with pytest.raises(ind.InputError, match="Leave date out"):
        ind.child_mortality(cohort, date=1995)


@pytest.mark.parametrize(("e0", "tfr", "gain"), [(55, 6, 0.4), (75, 2.2, 0.2)])
def test_mortality_in_the_interval_is_recovered(e0, tfr, gain):
    cohort = ind.hypothetical_cohort(*two_surveys(e0, tfr, gain, form="expected"))
    truth = ind.simulate_survey("truth", e0=e0, e0_gain=gain, tfr=tfr, date=2020)
    truth = truth.query("sex == 'both'")
    table = ind.child_mortality(cohort).table.query("20 <= age < 40")
    assert_within(table["q0_5"] / np.interp(2017.5, truth["date"], truth["q0_5"]), 1, 0.06)


def test_the_errors_of_both_surveys_add_up_along_the_chain():
    first, second = (
        ind.simulate_survey("children", form="expected", date=date) for date in (2015, 2020)
    )
    random = np.random.default_rng(1)

    def drawn(survey):
        rows = survey.merge(pd.DataFrame({"area": range(600)}), how="cross")
        born = random.poisson(rows["children_born"])
        alive = random.binomial(born, rows["children_surviving"] / rows["children_born"])
        return rows.assign(children_born=born, children_surviving=alive)

    cohort = ind.hypothetical_cohort(drawn(first), drawn(second), by="area")
    groups = ind.child_mortality(cohort, by="area").table.query("age >= 20").groupby("age")
    # The spread of 600 draws is itself known to 3%.
    assert_within(groups["q_se"].mean() / groups["q"].std(), 1, 0.1)


def test_a_negative_increment_is_kept_and_flagged_down_its_chain():
    second = averages(2)
    second.loc[second["age"] == 35, "proportion_dead"] = 0.08
    cohort = ind.hypothetical_cohort(averages(1), second, years=10)
    assert cohort["proportion_dead"][4] < cohort["proportion_dead"][2]
    table = ind.child_mortality(cohort).table
    assert table["age"][table["flag"].str.contains("negative_increment")].tolist() == [35, 45]


def test_a_missing_group_breaks_only_its_own_chain():
    cohort = ind.hypothetical_cohort(averages(1).query("age != 25"), averages(2), years=10)
    assert [bool(flags) for flags in flags_of(cohort)] == [0, 0, 0, 0, 1, 0, 1]


def test_the_childrens_sex_goes_on_to_the_estimator():
    first, second = averages(1).assign(sex="male"), averages(2).assign(sex="male")
    result = ind.child_mortality(ind.hypothetical_cohort(first, second, years=10))
    assert result.settings["sex"] == "male"
    with pytest.raises(ind.InputError, match="different sexes"):
        ind.hypothetical_cohort(first, second.assign(sex="female"), years=10)


def test_the_question_chooses_among_the_tables_columns():
    both = [averages(which).assign(proportion_alive=0.9) for which in (1, 2)]
    assert "parity" in ind.hypothetical_cohort(*both, years=10, question="children")
    with pytest.raises(ind.InputError, match="missing: children_surviving"):
        table = pd.DataFrame({"age": [15], "women": 10, "children_born": 3})
        ind.hypothetical_cohort(table, table, years=5, question="children")
