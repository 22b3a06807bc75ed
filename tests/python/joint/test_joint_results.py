"""What `joint_model` gives, and what its options do."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.output.plot_data import plot_data
from support.joint import figure, fitted, width
from support.surveys import DATE, honduras


@cache
def whole():
    return ind.joint_model(ind.load_example("honduras_1972"))


def test_every_year_has_every_measure_with_an_interval():
    table = whole().table
    assert list(table) == ["date", "measure", "sex", "estimate", "se", "lower", "upper", "flag"]
    assert table["date"].unique() == pytest.approx(DATE - np.arange(26))
    assert (table.groupby(["measure", "sex"]).size() == 26).all()
    assert set(table["measure"]) == {"q0_1", "q0_5", "q15_60", "e0", "tfr"}
    assert ((table["lower"] < table["estimate"]) & (table["estimate"] < table["upper"])).all()
    e0 = table[table["measure"] == "e0"]
    assert np.allclose(e0["upper"] - e0["estimate"], 1.959964 * e0["se"])
    assert "not a published method" in whole().citation


def test_the_life_tables_give_exactly_the_figures_in_the_table():
    tables = whole().details["life_tables"].set_index(["sex", "date", "age"]).sort_index()
    figures = whole().table.set_index(["measure", "sex", "date"])["estimate"].sort_index()
    for sex in ("female", "male"):
        lx = tables.loc[sex, "lx"].unstack()
        assert np.allclose(tables.loc[sex, "ex"].unstack()[0], figures["e0", sex])
        assert np.allclose(1 - lx[5], figures["q0_5", sex])
        assert np.allclose(1 - lx[60] / lx[15], figures["q15_60", sex])
    assert (np.diff(tables["mx"].unstack().loc[:, 30:]) > 0).all()


def test_the_observed_answers_stand_beside_the_fitted_ones():
    answers = whole().details["answers"].set_index(["question", "age"])
    assert answers.loc[("mother", 20), "observed"] == pytest.approx(296 / (2115 + 296))
    dead = answers.loc[["children", "mother", "husband"]]
    error = np.sqrt(dead["fitted"] * (1 - dead["fitted"]) / dead["size"])
    assert ((dead["observed"] - dead["fitted"]).abs() < 3 * error).all()
    assert (answers.loc["mother", "fitted_if_true"] > answers.loc["mother", "fitted"]).all()


def test_the_plot_has_the_classical_estimates_over_the_band():
    marks = plot_data(whole()).marks
    assert marks["panel"].nunique() == 3
    assert marks.loc[marks["kind"] == "line", "lower"].notna().all()
    classical = ind.child_mortality(honduras("children")["children"], date=DATE).table
    assert marks.loc[marks["series"] == "children", "y"].tolist() == classical["q0_5"].tolist()
    assert set(plot_data(whole(), "e0").marks["panel"]) == {"Females", "Males"}


def test_the_result_is_saved_and_opened(tmp_path):
    whole().to_json(tmp_path / "fit.json")
    again = ind.read_result(tmp_path / "fit.json")
    pd.testing.assert_frame_equal(again.table, whole().table)
    assert again.chart == whole().chart


def test_figures_that_rest_on_the_prior_are_flagged():
    def trusted(result):
        table = result.table[~result.table["flag"].str.contains("rests_on_prior")]
        return set(zip(table["measure"], table["sex"], strict=True)), table["date"].max()

    children = {("q0_1", "both"), ("q0_5", "both"), ("tfr", "female")}
    women = {("q15_60", "female"), ("e0", "female")}
    assert trusted(fitted(honduras("children"), years_back=None)) == (children, DATE - 3)
    assert trusted(fitted(honduras("children", "mother")))[0] == children | women
    assert trusted(fitted(honduras("births", "mother")))[0] == {
        ("q15_60", "female"),
        ("tfr", "female"),
    }
    assert trusted(fitted(honduras("mother")))[0] == set()


def test_a_question_covers_only_the_years_before_the_survey_that_asked_it():
    later = {"date": DATE + 10, "mother": honduras("mother")["mother"]}
    table = ind.joint_model([{"date": DATE, **honduras("children")}, later]).table
    latest = table[table["flag"] == ""].groupby("measure")["date"].max()
    assert latest[["q0_5", "q15_60"]].tolist() == pytest.approx([DATE - 3, DATE + 7])
    assert table["date"].min() == pytest.approx(DATE - 25)


def test_under_hiv_every_adult_figure_is_flagged():
    result = ind.joint_model(honduras(), date=2010, hiv=True, years_back=[5])
    flagged = result.table["flag"].str.contains("hiv")
    assert flagged.tolist() == result.table["measure"].isin(["q15_60", "e0"]).tolist()
    assert result.details["life_tables"]["flag"].str.contains("hiv").all()
    assert figure(result, "q15_60") > figure(fitted(honduras()), "q15_60")


def test_a_fit_that_does_not_converge_is_flagged(monkeypatch):
    monkeypatch.setattr("indirecta.methods.joint.posterior.MOST_PASSES", 1)
    with pytest.warns(ind.IndirectaWarning, match="not_converged"):
        result = fitted(honduras())
    assert result.table["flag"].str.contains("not_converged").all()
    assert "not_converged" in result.parameters["flag"][0]


def test_swapped_columns_are_flagged():
    tables = honduras("children", "mother")
    tables["mother"] = tables["mother"].rename(columns={"alive": "dead", "dead": "alive"})
    with pytest.warns(ind.IndirectaWarning, match="answers_disagree"):
        fitted(tables)


def test_each_correction_raises_adult_mortality_and_the_notes_say_so():
    names = ("none", "unsigned", "adoption", "typical")
    fits = [fitted(honduras("births", "mother"), reporting=name) for name in names]
    assert (np.diff([figure(fit, "q15_60") for fit in fits]) > 0).all()
    assert width(fits[0], "q15_60") < width(fits[1], "q15_60") / 2
    said = ["raises adult mortality" in " ".join(fit.notes) for fit in fits]
    assert said == [False, False, True, True]


def test_a_users_terms_replace_the_usual_ones():
    tables = honduras("births", "mother")
    zeroed = {
        f"{t}.{f}": 0
        for t in ind.get_table("joint_reporting_terms")["term"]
        for f in ("mean", "sd")
    }
    trusting = fitted(tables, reporting="none")
    pd.testing.assert_frame_equal(fitted(tables, terms=zeroed).table, trusting.table)
    terms = fitted(tables, terms={"level.mother.sd": 0.4, "level.sd": 0.1, "level.mean": 0})
    assert terms.details["terms"].query("term == 'level'")["sd"].tolist() == [0.4]


def test_a_known_shortfall_is_undone_by_its_term():
    mother = honduras("mother")["mother"]
    alive = mother["alive"] / (mother["alive"] + mother["dead"])
    true = mother[["age"]].assign(proportion_alive=alive, sample_size=10**9, mean_age=27)
    short = {"mother": true.assign(proportion_alive=alive**0.8)}
    mended = fitted(short, reporting="none", terms={"level": {"mother": {"mean": np.log(0.8)}}})
    expected = fitted({"mother": true}, reporting="none")
    assert figure(mended, "q15_60") == pytest.approx(figure(expected, "q15_60"), rel=0.005)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"reporting": "some"}, "Use one of: adoption"),
        ({"terms": {"adopton.mean": 0}}, "Did you mean adoption.mean"),
        ({"terms": {"level.sd": -1}}, "from 0 to 2"),
        ({"terms": [1]}, "must map"),
        ({"hiv": "yes"}, "true or false"),
        ({"years_back": [60]}, "from 0 to 55"),
        ({"years_back": []}, "at least one"),
        ({"age_gap": 5}, "there is none"),
        ({"confidence": 95}, "between 0 and 1"),
        ({"design_effect": 0}, "design_effect must be"),
    ],
)
def test_impossible_options_are_refused(options, message):
    with pytest.raises(ind.InputError, match=message):
        fitted(honduras("children"), **options)


def test_confidence_sets_the_width():
    widths = [width(fitted(honduras("children"), confidence=level), "e0") for level in (0.8, 0.95)]
    assert widths[0] / widths[1] == pytest.approx(1.2816 / 1.96, rel=1e-3)
