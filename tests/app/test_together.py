"""Several tables as an analysis, and the settings that they bring to it."""

import re

import pandas as pd
import pytest

import indirecta as ind
from indirecta.app import offers
from indirecta.app.actions import act
from indirecta.app.texts import Texts
from indirecta.app.workspace import Workspace
from support.app import answer, do, drop, errors, one_area, pasted
from support.office import AREAS, HEADER, children, office_workbook


def test_tables_of_two_surveys_make_an_analysis(space, tmp_path, assert_reproduced):
    drop(space, office_workbook(tmp_path / "censo.xlsx"))
    do(space, ("meaning", HEADER, "children_surviving"), pasted(children()), ("tab", "analysis"))
    page = do(space, ("question", 2, "children"), ("area", "Área", True))
    assert "date is missing" in errors(page)["inquiry-error-0"]
    do(space, ("choice", "headline", "chain"), ("choice", "family", "north"))
    do(space, ("inquiry", [0, "name"], AREAS[0]), ("title", None, AREAS[1]))
    page = do(space, ("inquiry", [0, "date"], "1972.67"), ("inquiry", [1, "date"], "1982-09-01"))
    assert "<script>" not in page
    surveys = [
        {"name": AREAS[0], "date": 1972.67, "children": children()},
        {"date": "1982-09-01", "children": children()},
    ]
    expected = ind.analyze(surveys, by="Área", choices={"family": "north"})
    pd.testing.assert_frame_equal(answer(space).table, expected.table)
    folder = assert_reproduced(space)
    assert "<script>document" not in (folder / "analyze.html").read_text(encoding="utf-8")

    again = Workspace(space.folder, Texts("en"))
    drop(again, folder / "survey.toml", folder / "censo.xlsx")
    assert len(again.sources) == 2
    pd.testing.assert_frame_equal(answer(again).table, expected.table)


def test_a_whole_survey_opens_as_tables_that_give_its_numbers(space, tmp_path):
    expected = ind.analyze(ind.load_example("honduras_1972_hill")).table
    ind.template(path := tmp_path / "survey.xlsx", filled_with="honduras_1972_hill")
    drop(space, path)
    pd.testing.assert_frame_equal(answer(space).table, expected)
    do(space, ("example", "honduras_1972_hill", ""))
    pd.testing.assert_frame_equal(answer(space).table, expected)


def test_a_survey_file_reads_only_what_was_dropped(space, tmp_path):
    children().to_csv(table := tmp_path / "children.csv", index=False)
    text = f"format_version = 1\n[[survey]]\ndate = 1972\nchildren = '{table}'\n"
    (path := tmp_path / "survey.toml").write_text(text)
    with pytest.raises(ind.InputError, match=r"needs the file children\.csv"):
        drop(space, path)


def test_results_are_put_together_in_a_trend(space):
    do(space, ("example", "honduras_1983", ""), ("example", "iraq_1997", ""), ("tab", "analysis"))
    assert "fit_trend" in offers.joint_methods()
    do(space, ("method", None, "fit_trend"))
    results = [ind.orphanhood(ind.load_example(name)) for name in ("honduras_1983", "iraq_1997")]
    expected = ind.fit_trend(results).parameters["decline"]
    assert list(answer(space).parameters["decline"]) == pytest.approx(list(expected))


def fates(page):
    return dict(re.findall(r'id="settings-(\w+)".*?</b> (.*?)</p>', page))


@pytest.fixture
def tuned(space):
    """Two tables that were worked on under Method, and the frames that they hold."""
    mothers = ind.load_example("honduras_1972_orphanhood")
    women = one_area()
    space.together.choices["headline"] = "chain"
    do(space, pasted(women), ("method", "child_mortality", ""), ("argument", "family", "north"))
    do(space, ("tick", ["omit_ages", 20, True], False), ("argument", "date", "1972.67"))
    do(space, pasted(mothers), ("method", "orphanhood", ""), ("argument", "mean_age", "27"))
    do(space, ("tick", ["omit_ages", 25, True], False))
    return women, mothers


def test_the_analysis_takes_what_was_set_under_method(space, tuned, assert_reproduced):
    (women, mothers), page = tuned, do(space, ("tab", "analysis"))
    choices = {"family": "north", "mother.mean_age": 27, "children.omit_ages": [20]}
    choices["mother.omit_ages"] = [25]
    survey = {"date": 1972.67, "children": women, "mother": mothers}
    expected = ind.analyze(survey, choices=choices | {"headline": "chain"})
    pd.testing.assert_frame_equal(answer(space).table, expected.table)
    assert "Age groups left out: 25–29 (table 2)" in fates(page)["taken"]
    assert "Age groups left out: 20–24 (table 1)" in fates(page)["taken"]
    assert_reproduced(space)
    assert "date is missing" in errors(do(space, ("take_settings", None, False)))["inquiry-error-0"]


def test_a_setting_that_is_not_taken_is_named_with_the_reason(space, tuned):
    do(space, ("argument", "family", "south"), ("open_table", 1), ("argument", "sex", "female"))
    page = do(space, ("tab", "analysis"))
    assert fates(page)["not_taken"] == "Sex: female (table 1)"
    assert fates(page)["disputed"].count("Family") == 2
    assert answer(space).results["mother"].settings["family"] == "west"
    page = do(space, ("choice", "family", "south"))
    assert fates(page)["outranked"] == "Family of model life tables: north (table 1)"
    assert answer(space).results["children"].settings["family"] == "south"


def test_the_mean_age_of_mothers_is_not_taken_for_fathers(space, tuned):
    page = do(space, ("tab", "analysis"), ("question", 2, "father"))
    assert "Mean age: 27" in fates(page)["not_taken"]
    assert "father.mean_age" not in space.joint_call().arguments["survey"]["survey"][0]["choices"]


def test_a_fault_is_shown_at_its_table_in_a_survey_with_no_name(space):
    good = one_area()
    do(space, pasted(good), pasted(good.assign(children_surviving=99999)), ("tab", "analysis"))
    do(space, ("question", 2, "children"), ("inquiry", [0, "date"], "1972.5"))
    assert list(errors(do(space, ("inquiry", [1, "date"], "1982.5")))) == ["member-error-2"]


def test_a_survey_file_may_join_several_files_into_a_table(space, tmp_path):
    for n, area in enumerate(AREAS):
        children()[children()["Área"] == area].to_csv(tmp_path / f"{n}.csv", index=False)
    text = """format_version = 1
        by = "Área"
        choices.headline = "chain"
        survey = [{date = 1972.5, children = ["0.csv", {path = "1.csv"}]}]"""
    (path := tmp_path / "whole.toml").write_text(text, encoding="utf-8")
    drop(space, path, *tmp_path.glob("*.csv"))
    assert len(space.sources) == 1
    pd.testing.assert_frame_equal(answer(space).table, ind.analyze(path).table)


@pytest.mark.parametrize("name", ind.list_examples().query("used_by == 'analyze'")["name"])
def test_every_example_of_a_survey_opens(space, name):
    act(space, "example", name, "")
    assert space.refusal == ""
    assert len(space.members()) == len(space.sources) > 0
