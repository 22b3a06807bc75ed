"""`joint_model` takes any subset of the questions, in any of their forms."""

import io
import warnings

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.joint import figure, fitted, width
from support.records import clustered_sample
from support.surveys import every_question, honduras, in_areas

AGES = {"father.mean_age": 33, "mother.mean_age": 27}
AGES |= {f"{s}.{name}": 22 for s in ("husband", "wife") for name in ("smam", "spouse_mean_age")}


def assert_same(one, other, tolerance=1e-8):
    columns = ["estimate", "lower", "upper"]
    np.testing.assert_allclose(one.table[columns], other.table[columns], rtol=tolerance)


@pytest.mark.parametrize(
    "question", ["children", "births", "mother", "father", "sister", "brother", "husband", "wife"]
)
def test_any_one_question_gives_every_figure(question):
    result = fitted({question: every_question()[question]}, choices=AGES)
    assert result.table[["estimate", "se", "lower", "upper"]].notna().all(axis=None)
    assert question in set(result.details["answers"]["question"])
    assert (result.table["flag"] == "").any()


def test_proportions_with_their_sample_sizes_are_as_good_as_counts():
    counts = honduras("children", "mother")
    children, mother = counts.values()
    women, known = children["women"] - children["not_stated"], mother["alive"] + mother["dead"]
    bare = {
        "children": children[["age"]].assign(
            parity=children["children_born"] / women,
            proportion_dead=1 - children["children_surviving"] / children["children_born"],
        ),
        "mother": mother[["age"]].assign(proportion_alive=mother["alive"] / known),
    }
    sized = {q: bare[q].assign(sample_size=n) for q, n in zip(bare, (women, known), strict=True)}
    assert_same(fitted(sized), fitted(counts))
    assumed = fitted(bare)
    assert_same(assumed, fitted({q: table.assign(sample_size=1000) for q, table in bare.items()}))
    assert sum("taken as 1,000 respondents" in note for note in assumed.notes) == 2


def test_a_design_effect_is_a_smaller_sample():
    tables = honduras("children", "births", "mother")
    quarter = {q: t.apply(lambda c: c if c.name == "age" else c / 4) for q, t in tables.items()}
    # The two start from different points, and stop within the solver's tolerance.
    assert_same(fitted(tables, design_effect=4), fitted(quarter), 0.005)


def test_replicates_carry_the_clustering_into_the_intervals():
    people = clustered_sample(clusters=24, strata=1, size=30_000)
    counting = {"question": "children", "codes": {"female": 2, "male": 1}}
    simple = ind.tabulate_records(people, **counting)
    clustered = ind.tabulate_records(people, clusters="psu", **counting)
    fits = [fitted({"children": table}, reporting="none") for table in (simple, clustered)]
    assert width(fits[1], "q0_5", "both") > 1.2 * width(fits[0], "q0_5", "both")


def test_replicates_of_a_simple_sample_act_as_their_design_effect():
    mother = honduras("mother")["mother"][["age", "alive", "dead"]]
    known = mother["alive"] + mother["dead"]
    moved = np.diag(np.sqrt(9 * mother["alive"] * mother["dead"] / known))
    replicated = mother.assign(
        **{f"alive_r{k + 1}": mother["alive"] + move for k, move in enumerate(moved)},
        **{f"dead_r{k + 1}": mother["dead"] - move for k, move in enumerate(moved)},
    )
    assert_same(
        fitted({"mother": replicated}, choices=AGES),
        fitted({"mother": mother}, choices=AGES, design_effect=9),
    )


def test_an_area_gets_the_same_figures_alone_as_among_others(monkeypatch):
    monkeypatch.setattr("indirecta.methods.joint.joint_fit._AREAS_IN_A_BATCH", 2)
    tables = in_areas(["c", "a", "b"])
    tables["mother"] = tables["mother"].query("area != 'c'")
    together = fitted(tables, by="area").table
    for area in "ac":
        own = {q: t[t["area"] == area].drop(columns="area") for q, t in tables.items()}
        alone = fitted({q: table for q, table in own.items() if len(table)}).table
        among = together[together["area"] == area].drop(columns="area").reset_index(drop=True)
        pd.testing.assert_frame_equal(among, alone, rtol=1e-8)


def test_an_impossible_area_is_blanked_and_one_without_deaths_is_kept():
    children = in_areas(["fine", "none", "wrong"])["children"]
    born = children["children_born"]
    surviving = children["children_surviving"].where(children["area"] == "fine", born)
    children["children_surviving"] = surviving + (children["area"] == "wrong")
    with pytest.warns(ind.IndirectaWarning, match="invalid_input"):
        table = fitted({"children": children}, by="area").table
    rows = table.query("measure == 'q0_5' and sex == 'both'").set_index("area")
    assert rows.loc["wrong", "flag"] == "invalid_input"
    assert table.query("area == 'wrong'")["estimate"].isna().all()
    assert "few_deaths" in rows.loc["none", "flag"]
    assert 0 < rows.loc["none", "upper"] < 0.01
    with pytest.raises(ind.InputError, match="area = wrong"):
        fitted({"children": children}, by="area", errors="raise")


def test_an_area_with_no_answers_is_not_given_the_priors_figures():
    tables = in_areas(["asked", "not"])
    tables = {
        "children": tables["children"].query("area == 'asked'"),
        "population": tables["population"],
    }
    result = fitted(tables, by="area")
    assert result.parameters["flag"].tolist() == ["", "no_estimate"]
    assert result.table["estimate"].isna().tolist() == (result.table["area"] == "not").tolist()


def test_surveys_too_far_apart_and_a_by_column_with_a_results_name_are_refused():
    with pytest.raises(ind.InputError, match="60 years apart"):
        ind.joint_model([{"date": date, **honduras("children")} for date in (1950, 2010)])
    with pytest.raises(ind.InputError, match="by column 'question'"):
        fitted({"children": honduras("children")["children"].assign(question=1)}, by="question")


def test_the_fathers_age_gap_comes_from_any_of_its_sources():
    tables = honduras("children") | {"father": every_question()["father"]}
    status = honduras("marital_status")
    women, men = ind.mean_age_at_marriage(status["marital_status"]).parameters["mean_age"]
    gap = men - women
    given = fitted(tables, age_gap=gap)
    assert_same(fitted(tables | status), given)
    assert_same(fitted(tables | {"father": tables["father"].assign(age_gap=gap)}), given)
    assert_same(fitted(tables | {"father": tables["father"].assign(g=gap)}, age_gap="g"), given)
    assert figure(fitted(tables, age_gap=gap + 3), "q15_60", "male") < figure(
        given, "q15_60", "male"
    )
    tables |= honduras("mother")
    assert_same(fitted(tables, choices=AGES), fitted(tables, choices=AGES, age_gap=6))


@pytest.mark.parametrize("question", ["father", "husband"])
def test_a_table_without_its_ages_is_left_out_with_a_warning(question):
    table = {question: every_question()[question]}
    with pytest.warns(ind.IndirectaWarning, match=f"{question}: Left out for want of"):
        result = fitted(honduras("children") | table)
    assert_same(result, fitted(honduras("children")))
    with pytest.raises(ind.InputError, match="marital_status"):
        fitted(table)


def test_tables_that_the_model_does_not_use_are_named():
    notes = " ".join(fitted(honduras("children", "eldest_mother", "deaths")).notes)
    assert "eldest_mother, deaths: The joint model does not use these." in notes
    with pytest.raises(ind.InputError, match="needs answers to any of"):
        fitted(honduras("deaths"))


def test_an_impossible_table_stops_the_fit_unless_it_may_be_left_out():
    tables = honduras("children", "husband", "marital_status")
    wrong = tables | {"marital_status": tables["marital_status"].assign(single=10**6)}
    with pytest.raises(ind.InputError, match="marital_status"):
        fitted(wrong)
    wrong = tables | {"husband": tables["husband"][["age", "alive"]]}
    with pytest.raises(ind.InputError, match="husband: A column is missing"):
        fitted(wrong)
    with pytest.warns(ind.IndirectaWarning, match="A table was left out"):
        assert_same(fitted(wrong, errors="flag"), fitted(honduras("children")))


def test_a_second_survey_narrows_the_interval_at_the_first_ones_date():
    surveys = [
        {"date": date, "children": ind.simulate_survey("children", form="expected", date=date)}
        for date in (2010.5, 2020.5)
    ]
    one, two = (
        ind.joint_model(surveys[0], years_back=[0]),
        ind.joint_model(surveys, years_back=[10]),
    )
    assert width(two, "q0_5", "both") < 0.8 * width(one, "q0_5", "both")


def test_many_areas_show_a_progress_bar_on_a_terminal(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr("indirecta.methods.joint.joint_fit._AREAS_IN_A_BATCH", 1)
    monkeypatch.setattr("indirecta.progress.SECONDS_BEFORE_BAR", 0)
    for progress in (True, False):
        monkeypatch.setattr("sys.stderr", screen := Terminal())
        fitted({"children": in_areas(["a", "b"])["children"]}, by="area", progress=progress)
        assert ("Fitting areas" in screen.getvalue()) == progress


def test_a_survey_files_joint_choices_apply_with_a_warning_unless_outranked():
    tables = honduras("children", "mother")
    survey = tables | {"choices": {"joint": {"reporting": "none", "hiv": True}}}
    with pytest.warns(ind.IndirectaWarning, match="choice joint.hiv was followed"):
        chosen = fitted(survey)
    assert_same(chosen, fitted(tables, reporting="none", hiv=True))
    assert (chosen.settings["reporting"], chosen.settings["hiv"]) == ("none", True)
    assert any("not for misreporting" in note for note in chosen.notes)
    usual = {"joint.reporting": "adoption", "joint.hiv": False}
    assert_same(fitted(survey, choices=usual), fitted(tables))
    assert fitted(survey, reporting="typical").settings["reporting"] == "typical"


def test_surveys_must_agree_on_the_joint_choices():
    surveys = [
        honduras("mother") | {"date": date, "choices": {"joint.reporting": reporting}}
        for date, reporting in [(1972, "none"), (1982, "typical")]
    ]
    with pytest.raises(ind.InputError, match=r"differ in joint\.reporting"):
        ind.joint_model(surveys)


def test_children_by_sex_alone_are_refused_with_the_method_that_takes_them():
    girls = honduras("children")["children"].assign(sex="female")
    with pytest.raises(ind.InputError, match="child_mortality estimates each sex"):
        fitted({"children": girls})


@pytest.mark.parametrize("function", [ind.joint_model, ind.analyze])
def test_correcting_only_the_published_methods_for_hiv_is_warned_of(function):
    survey = honduras("children", "births", "mother") | {"date": 2005}
    choices = {"mother.hiv_prevalence": 0.1, "mother.hiv_among": "women"}
    with pytest.warns(ind.IndirectaWarning, match="does not use the corrections for HIV"):
        function(survey, choices=choices)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        function(survey, choices=choices | {"joint.hiv": False})
    assert not any("corrections for HIV" in str(warning.message) for warning in caught)
