"""The joint model finds simulated populations, which share no formula with it.

The limits are the model's stated targets for true answers: docs/evidence/accuracy.md.
"""

from functools import cache

import numpy as np
import pytest

import indirecta as ind

AREAS = {"e0": [40, 55, 70, 82], "tfr": [6.5, 5, 3, 1.8]}
HISTORIES = {"steady": {}, "falling": {"e0_gain": 0.3, "tfr_fall": 0.07}}
WOMEN = ["children", "births"]
ADULTS = {"parents": ["mother", "father"], "siblings": ["sister", "brother"]}
ADULTS |= {"spouses": ["husband", "wife"]}
# Per cent, and years for e0: at the median, and at the 90th percentile.
MEDIAN = {"q0_5": 5.5, "q15_60": 10, "e0": 1.3, "tfr": 4.5}
NINE_IN_TEN = {"q0_5": 15, "q15_60": 26, "e0": 3.1}


@cache
def simulated(question, history):
    survey = {} if question == "truth" else {"form": "expected", "size": 1_000_000}
    return ind.simulate_survey(question, **AREAS, **HISTORIES[history], **survey)


def errors(questions, history, measures=tuple(MEDIAN), **options):
    tables = {question: simulated(question, history) for question in questions}
    fit = ind.joint_model(tables, by="area", years_back=range(3, 16), **options)
    assert (fit.parameters["flag"] == "").all()
    truth = simulated("truth", history).melt(["area", "sex", "date"], measures, "measure", "true")
    rows = fit.table[fit.table["flag"] == ""].merge(truth)
    gap = (rows["estimate"] - rows["true"]).abs()
    return rows.assign(
        error=np.where(rows["measure"] == "e0", gap, 100 * gap / rows["true"]),
        held=rows["true"].between(rows["lower"], rows["upper"]),
    )


@pytest.mark.parametrize("history", HISTORIES)
@pytest.mark.parametrize("reporting", ["adoption", "none"])
def test_all_questions_recover_life_expectancies_from_40_to_82(history, reporting):
    rows = errors([*WOMEN, *np.concatenate([*ADULTS.values()])], history, reporting=reporting)
    assert set(rows["measure"]) == set(MEDIAN)
    for measure, own in rows.groupby("measure"):
        assert own["error"].median() <= MEDIAN[measure], measure
        for area, one in own.groupby("area"):
            assert one["held"].mean() >= 0.92, (measure, area)
            assert one["error"].quantile(0.9) <= NINE_IN_TEN.get(measure, np.inf), (measure, area)


@pytest.mark.parametrize("history", HISTORIES)
@pytest.mark.parametrize("kin", ADULTS)
def test_each_kind_of_relative_recovers_adult_mortality_without_the_children(kin, history):
    rows = errors(["births", *ADULTS[kin]], history, reporting="none").query("measure == 'q15_60'")
    for sex in ("female", "male"):
        own = rows[rows["sex"] == sex]
        assert own["error"].median() <= MEDIAN["q15_60"], sex
        assert own["held"].mean() >= 0.88, sex


@pytest.mark.parametrize("history", HISTORIES)
def test_the_interval_of_infant_mortality_allows_for_its_leaning_on_the_prior(history):
    rows = errors([*WOMEN, "mother"], history, ["q0_1"])
    assert (rows.groupby("area")["held"].mean() >= 0.92).tolist() == [True] * 4


def test_falling_fertility_does_not_inflate_child_mortality_as_it_does_the_classical_estimate():
    classical = ind.child_mortality(simulated("children", "falling"), by="area").table
    classical = classical.query("area == 3 and age >= 25")
    truth = simulated("truth", "falling").query("area == 3 and sex == 'both'")
    theirs = 100 * (
        classical["q0_5"] / np.interp(classical["date"], truth["date"], truth["q0_5"]) - 1
    )
    ours = errors(WOMEN, "falling", reporting="none").query("area == 3 and measure == 'q0_5'")
    assert ours["error"].median() < theirs.median() / 2
