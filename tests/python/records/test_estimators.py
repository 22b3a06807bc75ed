"""The estimators take the tables as they come."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.records import KIN, SEX, clustered_sample, honduras


def national(question):
    records, arguments, counts = honduras(question)
    arguments.pop("by")
    return records.query("residence == 'total'"), arguments, counts.query("residence == 'total'")


@pytest.mark.parametrize(
    ("question", "estimator"),
    [
        ("children", ind.child_mortality),
        ("children", lambda table: ind.child_mortality(ind.el_badry(table))),
        ("husband", lambda table: ind.widowhood(table, smam=19.7, spouse_mean_age=25)),
        ("marital_status", ind.singulate_mean_age),
    ],
)
def test_records_give_the_estimates_of_the_counts(question, estimator):
    records, arguments, counts = national(question)
    ours, expected = estimator(ind.tabulate_records(records, **arguments)), estimator(counts)
    pd.testing.assert_frame_equal(ours.table, expected.table)
    pd.testing.assert_frame_equal(ours.parameters, expected.parameters)


def test_a_woman_of_unknown_parity_leaves_both_sides_of_the_birth_rate():
    records, arguments, _ = national("births")
    stated = records[records["children_born"] != 98]
    result = ind.pf_ratio(ind.tabulate_records(records, **arguments))
    expected = stated.groupby(stated["age"] // 5)["births"].mean()
    np.testing.assert_allclose(result.table["rate"], expected)


def test_women_who_answered_neither_question_are_there_for_el_badry():
    records = {"age": [20, 24, 22, 22], "children_born": [1, 1, 98, 98], "births": [1, 0, 98, 1]}
    table = ind.tabulate_records(records, question="births", codes={"unknown": 98})
    counts = table.loc[0, ["women", "not_stated", "births", "births_left_out", "sample_size"]]
    assert counts.tolist() == [4, 2, 1, 1, 2]
    assert "Counted as not_stated: 2 where 'children_born' is unknown." in str(table.attrs)


DESIGN = {"weights": "w", "clusters": "psu", "strata": "stratum"}


def test_backdating_keeps_the_design_based_errors():
    records = clustered_sample()
    years = ind.tabulate_records(records, question="mother_death_year", codes=KIN, **DESIGN)
    at_survey = ind.orphanhood(ind.backdate(years, date=2001, years=0), mean_age=27).table
    table = ind.tabulate_records(records, question="mother", codes=KIN, **DESIGN)
    expected = ind.orphanhood(table, mean_age=27, date=2001).table
    np.testing.assert_allclose(at_survey["survival_se"], expected["survival_se"])


def test_child_mortality_uses_the_replicates():
    table = ind.tabulate_records(clustered_sample(), question="children", codes=SEX, **DESIGN)
    counts = ["women", "children_born", "children_surviving"]

    def q(suffix):
        one = table[["age", *(name + suffix for name in counts)]].set_axis(["age", *counts], axis=1)
        return ind.child_mortality(one).table["q"].to_numpy()

    moves = np.array([q(f"_r{k}") for k in range(1, 61)]) - q("")
    np.testing.assert_allclose(ind.child_mortality(table).table["q_se"], np.sqrt((moves**2).sum(0)))
