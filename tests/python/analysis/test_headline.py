"""What an analysis leads with, and how it fares on populations like today's."""

import json
import pickle
from functools import cache

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.modern import Modern
from support.releases import STORED
from support.surveys import DATE, analysed, figure, honduras

COLUMNS = ["date", "measure", "sex", "estimate", "se", "lower", "upper", "flag"]
SERIES = ["measure", "sex"]
MODERN = Modern()
pytestmark = pytest.mark.filterwarnings("ignore:.*(no_date|outside_model)")


@cache
def modern():
    return ind.analyze(MODERN.survey())


def test_the_headline_is_the_joint_model_three_years_before():
    analysis, survey = analysed("honduras_1972"), ind.load_example("honduras_1972")
    headline = analysis.headline.set_index(SERIES)
    for column, reporting in (("estimate", "adoption"), ("uncorrected", "none")):
        joint = ind.joint_model(survey, reporting=reporting, years_back=[3]).table.set_index(SERIES)
        np.testing.assert_allclose(headline[column], joint["estimate"][headline.index])
    assert list(analysis.headline)[:8] == COLUMNS and len(headline) == 7
    assert headline["date"].to_numpy() == pytest.approx(DATE - 3)
    chain = analysis.table.set_index(SERIES)["estimate"]
    assert headline["chain_estimate"].tolist() == chain[headline.index].tolist()


def test_the_findings_own_up_to_the_correction():
    analysis = analysed("honduras_1972")
    women = analysis.headline.query("measure == 'q15_60' and sex == 'female'").iloc[0]
    (adults,) = (text for text in analysis.findings if "aged 15" in text)
    assert "raises adult mortality" in adults
    for column in ("estimate", "chain_estimate", "uncorrected"):
        assert f"{1000 * women[column]:.0f}" in adults


def test_hills_choices_lead_with_his_chain():
    analysis = analysed("honduras_1972_hill")
    assert "joint" not in analysis.results and "joint model" not in repr(analysis)
    assert analysis.headline.query("measure == 'e0'")["estimate"].round(1).tolist() == [50.8, 48.6]


def test_the_chain_stands_in_for_what_the_joint_model_was_not_told():
    tables = honduras("children", "births", "eldest_mother")
    sources = ind.analyze(tables, date=DATE).headline.set_index(SERIES)["source"]
    assert (sources["q0_5", "both"], sources["q15_60", "female"]) == ("joint", "eldest_mother")
    assert ("e0", "male") not in sources.index


@pytest.mark.parametrize("example", ["honduras_1972", "honduras_1972_hill"])
def test_every_figure_is_dated(example):
    assert analysed(example).table["date"].between(DATE - 16, DATE).all()


def test_the_total_limits_of_a_mean_of_one_group_are_that_groups():
    choices = {"mother.ages": [25], "headline": "chain"}
    analysis = ind.analyze(honduras("births", "mother"), date=DATE, choices=choices)
    row, own = figure(analysis, "q15_60"), analysis.results["mother"].table.query("age == 25")
    for end in ("total_lower", "total_upper"):
        assert row[end] == pytest.approx(own[f"q15_60_{end}"].item())


def test_the_chain_is_near_a_modern_population_and_the_headline_holds_it():
    people = MODERN.population()
    recorded = people["deaths"].sum() / people["population"].sum()
    assert figure(modern(), "e0", "female")["estimate"] == pytest.approx(78.8, abs=2.5)
    assert figure(modern(), "cdr")["estimate"] == pytest.approx(recorded, abs=0.003)
    for row in modern().headline.query("measure in ['e0', 'q15_60']").to_dict("records"):
        assert row["lower"] < getattr(MODERN, row["measure"])(row["sex"]) < row["upper"]
    (check,) = modern().checks.query("check == 'death_rate'").to_dict("records")
    assert check["reference"] == pytest.approx(recorded) and check["status"] == "high"
    # The check pools infants with the other children under 5.
    assert check["value"] == pytest.approx(figure(modern(), "cdr")["estimate"], rel=1e-3)


def test_no_trend_is_announced_in_a_constant_population():
    twice = [MODERN.survey() | {"date": date} for date in (2010.5, 2020.5)]
    for analysis in (modern(), ind.analyze(twice, choices={"headline": "chain"})):
        assert not any(word in " ".join(analysis.findings) for word in ("risen", "fallen"))


def test_a_real_fall_between_surveys_is_announced():
    surveys = [
        {"children": Modern(hazard=hazard).women(), "date": date}
        for hazard, date in ((6, 2000.5), (2, 2020.5))
    ]
    assert "fallen" in ind.analyze(surveys).findings[0]


def test_areas_without_deaths_keep_the_mean_of_areas_true():
    women = MODERN.women()
    data = pd.concat([women.assign(area=area) for area in range(400)], ignore_index=True)
    data[["women", "children_born"]] = (data[["women", "children_born"]] / 1000).round()
    shares = np.tile(women["children_dead"] / women["children_born"], 400)
    born = data["children_born"].astype(int)
    data["children_surviving"] = np.random.default_rng(0).binomial(born, 1 - shares)
    tables = {"children": data.drop(columns=["births", "children_dead"])}
    table = ind.analyze(tables, date=2020.5, by="area", choices={"headline": "chain"}).table
    rows = table.query("measure == 'q0_5'")
    no_deaths = data.query("20 <= age <= 30").eval("children_born == children_surviving")
    assert no_deaths.sum() > 100 and table["estimate"].notna().all()
    assert (rows["upper"] > rows["estimate"]).all()
    room = 3 * rows["estimate"].sem()
    assert rows["estimate"].mean() == pytest.approx(0.0172, abs=room)


def test_an_analysis_saved_without_a_headline_leads_with_its_chain(tmp_path):
    old = pickle.loads((STORED / "release-0.1.0/analysis.pickle").read_bytes())
    old.to_json(tmp_path / "saved.json")
    record = json.loads((tmp_path / "saved.json").read_text(encoding="utf-8"))
    del record["headline"], record["types"]["headline"]
    (tmp_path / "saved.json").write_text(json.dumps(record), encoding="utf-8")
    for analysis in (old, ind.read_result(tmp_path / "saved.json")):
        both = analysis.headline.merge(analysis.table, on=["survey", *analysis.by, *SERIES])
        assert len(both) == len(analysis.headline) > 0
        assert both["estimate_x"].equals(both["estimate_y"])


@pytest.mark.parametrize("headline", ["joint", "chain"])
def test_under_hiv_the_published_methods_adult_figures_are_flagged_too(headline):
    tables = {q: ind.simulate_survey(q, form="expected") for q in ("children", "mother")}
    analysis = ind.analyze(tables, choices={"joint.hiv": True, "headline": headline})
    for table in (analysis.table, analysis.headline):
        assert set(table.loc[table["flag"].str.contains("hiv"), "measure"]) == {"q15_60", "e0"}
    assert "unused" not in set(analysis.choices["origin"])
