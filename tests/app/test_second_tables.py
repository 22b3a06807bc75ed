"""Methods that take a second table or another method's answer."""

import pandas as pd
import pytest

import indirecta as ind
from support.app import answer, do, pasted

pytestmark = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")


def test_each_table_keeps_its_own_corrections(space, assert_reproduced):
    first, second = (
        ind.simulate_survey("mother", e0=e0, date=date, seed=1)
        for e0, date in ((55, 2000.5), (58, 2010.5))
    )
    do(space, pasted(first.rename(columns={"alive": "P1"})), ("meaning", "P1", "alive"))
    do(space, pasted(second.rename(columns={"alive": "dead", "dead": "alive"})))
    do(space, ("meaning", "dead", "alive"), ("meaning", "alive", "dead"), ("open_table", 1))
    do(space, ("method", "two_survey_orphanhood", ""), ("argument", "second", "= 2. "))
    expected = ind.two_survey_orphanhood(first, second)
    pd.testing.assert_frame_equal(answer(space).table, expected.table)
    assert_reproduced(space)


def test_one_census_is_offered_the_method_for_two(space):
    both = ind.load_example("panama_1960_1970")
    for count in ("population_2", "population_1"):
        do(space, pasted(both[["age", count]].rename(columns={count: "population"})))
    assert not space.offers(space.source)["census_survival"].is_ready
    do(space, ("method", "census_survival", ""), ("argument", "second", "= 1. "))
    do(space, ("argument", "years", str(both["years"][0])), ("argument", "sex", both["sex"][0]))
    expected = ind.census_survival(both).table
    pd.testing.assert_frame_equal(answer(space).table[list(expected)], expected)


def test_feeneys_trend_goes_on_from_his_estimates(space):
    do(space, ("example", "gilbert_ellice", ""), ("argument", "method", "feeney"))
    do(space, ("go_on",), ("method", "feeney_trend", ""))
    points = ind.child_mortality(ind.load_example("gilbert_ellice"), method="feeney", by="census")
    pd.testing.assert_frame_equal(answer(space).table, ind.feeney_trend(points).table)
