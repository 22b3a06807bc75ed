"""A small area's counts of 0, 1 and 2 are counts, and never classes of women by parity."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.analysis.question_tables import standardised
from indirecta.inputs.tidy import Need, tidied

pytestmark = pytest.mark.filterwarnings("ignore")
AGES = list(range(15, 50, 5))


def hamlets(number):
    rng = np.random.default_rng(number)
    rows = 7 * number
    born = np.arange(rows) % 5 + np.arange(rows) // 7
    return pd.DataFrame(
        {
            "age": AGES * number,
            "ea": np.repeat(np.arange(number) + 101, 7),
            "women": rng.integers(3, 40, rows),
            "children_born": born,
            "children_dead": np.minimum(born, np.arange(rows) % 3),
        }
    )


def test_analyze_takes_few_dead_children_for_counts():
    born = [100, 800, 1500, 1900, 2100, 2200, 2250]
    table = pd.DataFrame(
        {"age": AGES, "women": 1000, "children_born": born, "children_dead": range(7)}
    )
    analysis = ind.analyze({"children": table, "choices": {"headline": "chain"}}, date=2020)
    found = next(r.table for r in analysis.results.values() if "proportion_dead" in r.table)
    np.testing.assert_allclose(found["proportion_dead"], np.arange(7) / born)


@pytest.mark.parametrize("number", [1, 3, 12])
@pytest.mark.parametrize("by", [["ea"], []])
@pytest.mark.parametrize("question", ["children", "births"])
def test_small_areas_keep_their_columns(number, by, question):
    table = hamlets(number)
    pd.testing.assert_frame_equal(standardised(table, question, by), table)


def test_a_row_typed_twice_is_refused_and_makes_no_classes():
    table = hamlets(1)[["age", "women", "children_born"]]
    table.loc[7] = [20, 11, 6]
    with pytest.raises(ind.InputError, match=r"^Age group 20 is repeated"):
        ind.completed_fertility(table)


def test_the_same_header_still_classes_women_who_have_a_row_for_each_number():
    table = pd.DataFrame(
        {"age": np.repeat(AGES, 3), "children_born": [0, 1, 2] * 7, "women": [2, 1, 3] * 7}
    )
    tidy = tidied(table, Need([("women", "children_born")]))[0]
    assert tidy[["women", "children_born"]].to_numpy().tolist() == [[6, 7]] * 7
