"""Records that count their months in another calendar need only the survey's date."""

from functools import cache

import pandas as pd
import pytest

import indirecta as ind
from support.whole_surveys import CHAIN_ONLY, women_file

WOMEN = women_file(size=800, clusters=8)
OPTIONS = {"preset": "dhs", "choices": CHAIN_ONLY | {"trend.fit": False}}
DATES = WOMEN.filter(regex="^(v008|v011|v211|b3_|mm4_|mm8_)").columns


@cache
def in_our_calendar():
    return ind.analyze(WOMEN, **OPTIONS)


@pytest.mark.parametrize(("survey", "months"), [("ET7", -92), ("AF7", -255), ("NP7", 681)])
def test_the_date_gives_the_estimates_of_the_same_records_in_our_calendar(survey, months):
    women = WOMEN.assign(v000=survey, **{name: WOMEN[name] + months for name in DATES})
    with pytest.raises(ind.InputError, match=r"date is missing\. The records have their own cal"):
        ind.analyze(women, **OPTIONS)
    ours = in_our_calendar()
    theirs = ind.analyze(women, date=ours.surveys["date"].item(), **OPTIONS)
    assert {"direct_children", "direct_fertility", "direct_sister"} <= set(theirs.results)
    assert set(theirs.results) == set(ours.results)
    for step, result in ours.results.items():
        pd.testing.assert_frame_equal(theirs.results[step].table, result.table)
