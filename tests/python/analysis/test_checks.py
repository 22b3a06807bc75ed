"""Each check passes on sound data, and notices the fault that it is for."""

import pytest

import indirecta as ind
from support.surveys import DATE, analysed, honduras


def doubts(analysis):
    rows = analysis.checks[analysis.checks["status"] != "ok"]
    return set(zip(rows["check"], rows["status"], strict=True))


def test_honduras_raises_the_doubts_that_hill_does():
    expected = {("adoption", "low"), ("adult", "high"), ("infant", "low")}
    assert doubts(analysed("honduras_1972")) == expected


@pytest.mark.parametrize(
    ("question", "rows", "columns", "factor", "expected"),
    [
        ("population", "sex == 'male'", ["population"], 0.8, ("sex_ratio", "low")),
        (
            "population",
            "sex == 'female' and age == '1-4'",
            ["population"],
            0.8,
            ("sex_ratio", "high"),
        ),
        ("population", "age in ['0', '1-4']", ["population"], 0.7, ("birth_rate", "low")),
        ("population", "age in ['20-24', '25-29']", ["population"], 2, ("stable", "high")),
        (
            "children",
            "age == '45-49'",
            ["children_born", "children_surviving"],
            0.9,
            ("parity", "low"),
        ),
        ("children", "women > 0", ["not_stated"], 5, ("not_stated", "high")),
        ("births", "women > 0", ["births"], 0.7, ("pf_level", "high")),
        ("births", "age >= '30'", ["children_born"], 1.2, ("pf_pattern", "high")),
        ("births", "age >= '30'", ["children_born"], 0.8, ("pf_pattern", "low")),
        ("husband", "women > 0", ["dead"], 0.4, ("sex_gap", "low")),
    ],
)
def test_a_planted_fault_is_noticed(question, rows, columns, factor, expected):
    tables = honduras()
    table = tables[question]
    table.loc[table.eval(rows), columns] = (table[columns] * factor).round().astype(int)
    assert expected in doubts(ind.analyze(tables, date=DATE, choices={"trend.fit": False}))


def test_no_adoption_effect_is_seen_when_young_orphans_are_reported():
    tables = honduras("births", "mother")
    tables["mother"] = tables["mother"].drop(columns="respondents")
    tables["mother"].loc[:3, "dead"] *= 2
    checks = ind.analyze(tables, date=DATE).checks
    assert checks.loc[checks["check"] == "adoption", "status"].tolist() == ["ok"]


def test_a_survey_that_misses_deaths_is_named():
    data = ind.load_example("honduras_three_surveys")
    census = data["survey"] == "Census 1974"
    data.loc[census, "proportion_alive"] **= 0.7
    surveys = [{"name": name, "mother": rows} for name, rows in data.groupby("survey")]
    (check,) = ind.analyze(surveys).checks.to_dict("records")
    assert (check["subject"], check["status"]) == ("Census 1974: mother", "low")
    assert "Census 1974" in check["text"]
