"""On true answers from small areas, the checks seldom raise a doubt."""

import pytest
from scipy.stats import binom

import indirecta as ind
from support.whole_surveys import CHAIN_ONLY

QUICK = CHAIN_ONLY | {"small_areas.fit": False, "trend.fit": False}
ASKED = "children births last_birth mother father sister marital_status population"


def too_often(checks):
    """The checks that doubt more areas than a rate of 5% would, once in a thousand times."""
    doubts = (checks["status"] != "ok").groupby([checks["check"], checks["subject"]])
    counts = doubts.agg(["sum", "size"])
    return counts[counts["sum"] > binom.ppf(0.999, counts["size"], 0.05)].to_dict("index")


def test_the_made_up_districts_raise_few_doubts():
    analysis = ind.analyze(ind.load_example("made_up_districts"), choices=QUICK)
    assert len(analysis.checks) >= 300
    assert too_often(analysis.checks) == {}


def test_no_check_mistakes_chance_for_a_fault():
    survey = {
        question: ind.simulate_survey(question, areas=100, size=1500, seed=seed)
        for seed, question in enumerate(ASKED.split())
    }
    checks = ind.analyze(survey, date=2020.5, by="area", choices=QUICK).checks
    expected = "parity adoption pf_pattern pf_level tfr adult infant birth_rate stable sex_gap"
    assert set(expected.split()) <= set(checks["check"])
    assert too_often(checks) == {}


@pytest.mark.parametrize(("real_women", "status"), [(40, "ok"), (4000, "low")])
def test_a_fall_in_parity_is_judged_by_the_real_number_of_women(real_women, status):
    table = ind.simulate_survey("children").assign(sample_size=real_women)
    counts = ["children_born", "children_surviving"]
    table = table.astype(dict.fromkeys(counts, float))
    table.loc[table["age"] == "45-49", counts] *= 0.85
    checks = ind.analyze({"children": table}, date=2020.5, choices=QUICK).checks
    assert checks.query("check == 'parity'")[["status", "reference"]].values.tolist() == [
        [status, 45]
    ]


def test_two_surveys_of_one_population_seldom_disagree():
    surveys = [
        {"date": year, "children": ind.simulate_survey("children", areas=60, size=600, seed=year)}
        for year in (2010, 2020)
    ]
    choices = QUICK | {"trend.fit": True, "between": False}
    checks = ind.analyze(surveys, by="area", choices=choices).checks
    assert "child_trend" in set(checks["check"])
    assert too_often(checks) == {}
