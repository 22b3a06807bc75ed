"""Person records as the source of a whole survey's tables."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.records import dhs_women

QUICK = {"trend.fit": False}
WOMEN = {"data": dhs_women(), "preset": "dhs"}


def members():
    age = np.tile(np.arange(18), 40)
    alive = (np.arange(len(age)) // 18 >= age // 4).astype(int)
    people = pd.DataFrame({"hv105": age, "hv111": alive, "hv102": 1, "hv005": 1e6})
    return {"data": people, "preset": "dhs", "questions": "mother"}


def analysed(records, **choices):
    return ind.analyze({"records": records}, date=2015.6, choices=QUICK | choices)


def test_two_files_give_one_survey():
    questions = ["children", "births", "first_birth", "last_birth", "sister", "brother"]
    analysis = analysed([WOMEN | {"questions": questions}, members()])
    assert {"fertility", "mother", *questions} - {"births"} <= set(analysis.results)
    table = ind.tabulate_records(WOMEN["data"], question="first_birth", preset="dhs")
    expected = ind.child_mortality(table, method="first_birth").table["q"]
    np.testing.assert_allclose(analysis.results["first_birth"].table["q"], expected)
    sources = analysis.table.query("measure == 'q15_60'")["source"]
    assert sources.tolist() == ["sister", "brother"]
    with pytest.raises(ind.InputError, match="Two files of records have the question mother"):
        analysed([members(), members()])


@pytest.mark.parametrize("method", [{}, {"mother.method": "timaeus"}])
def test_orphanhood_of_children_alone(method):
    analysis = analysed(members(), **{"mother.mean_age": 27}, **method)
    table = ind.tabulate_records(members()["data"], question="mother", preset="dhs")
    rows = ind.orphanhood(table, method="timaeus", mean_age=27).table
    (headline,) = analysis.table.to_dict("records")
    assert headline["estimate"] == pytest.approx(rows["q15_60"].mean())
    assert "adoption" in headline["flag"]
    with pytest.raises(ind.InputError, match='use method "timaeus"') as refusal:
        ind.orphanhood(table, mean_age=27)
    assert "tabulate_records" not in str(refusal.value)


@pytest.mark.parametrize(("age", "status"), [(13, "ok"), (55, "ok"), (17, "high")])
def test_missing_answers_matter_only_at_the_ages_used(age, status):
    women = WOMEN["data"][["v012", "v201", "v218"]]
    silent = pd.DataFrame({"v012": [age] * 200, "v201": 99, "v218": 99})
    columns = {"age": "v012", "children_born": "v201", "children_surviving": "v218"}
    records = {"data": pd.concat([women, silent]), "columns": columns, "codes": {"unknown": 99}}
    checks = analysed(records | {"questions": "children"}).checks
    assert checks.query("check == 'not_stated'")["status"].tolist() == [status]


def test_the_surveys_date_places_the_last_births():
    women = WOMEN["data"]
    year, month = np.divmod(women["b3_01"] - 1, 12)
    people = pd.DataFrame({"AGE": women["v012"], "SEX": 2, "PERWT": 1, "CHBORN": women["v201"]})
    people = people.assign(LASTBYR=year + 1900, LASTBMO=month + 1)
    analysis = analysed({"data": people, "preset": "ipums", "questions": "births"})
    recent = (women["v008"] - women["b3_01"]).between(1, 12)
    rates = recent.groupby(women["v012"] // 5).mean()
    np.testing.assert_allclose(analysis.results["fertility"].table["rate"], rates)
