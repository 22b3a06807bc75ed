"""Survey files, workbooks and saved analyses."""

import pickle
import re

import openpyxl
import pandas as pd
import pytest
from click.testing import CliRunner

import indirecta as ind
from indirecta.analysis.result import TABLES
from indirecta.cli.main import main
from indirecta.labels.languages import LANGUAGES
from support.published import ROOT
from support.records import KIN, SEX, clustered_sample
from support.surveys import DATE, EXAMPLES, analysed, figure, honduras

STORED = ROOT / "tests" / "stored"
HEAD = 'format_version = 1\n[[survey]]\ndate = 1972.67\nchildren = "children.csv"\n'


@pytest.fixture
def folder(tmp_path):
    honduras("children")["children"].to_csv(tmp_path / "children.csv", index=False)
    return tmp_path


def survey_file(folder, text):
    (folder / "survey.toml").write_text(text, encoding="utf-8")
    return folder / "survey.toml"


@pytest.mark.parametrize("name", ["survey-1.toml", "survey-1.xlsx", "analysis-1.json"])
def test_files_of_version_1_still_open(name, tmp_path):
    analysis = (ind.read_result if name.endswith("json") else ind.analyze)(STORED / name)
    direct = ind.orphanhood(honduras("mother")["mother"], method="brass_hill", mean_age=26.92)
    expected = direct.table.query("20 <= age <= 35")["q15_60"].mean()
    assert figure(analysis, "q15_60")["estimate"] == pytest.approx(expected)
    analysis.to_html(tmp_path / "report.html")
    assert "<h1>Stored survey</h1>" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_result_of_version_1_still_opens():
    assert ind.read_result(STORED / "result-1.json").parameters["mean_age"].item() == 26.92


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD.replace("= 1\n", "= 2\n"), "format version 2"),
        (HEAD.replace("format_version = 1\n", ""), "format_version is missing"),
        ("titel = 'x'\n" + HEAD, "Unknown key 'titel'. Did you mean title"),
        (HEAD + "mothers = 'm.csv'", "Unknown key 'mothers'. Did you mean mother"),
        (HEAD + "mother = { path = 'children.csv', shet = 1 }", "table mother: Unknown key 'shet'"),
        (HEAD + "mother = { file = 'children.csv' }", "Say where the table is"),
        (HEAD + "mother = 'absent.csv'", r"table mother: Could not read .*absent\.csv"),
        (HEAD + "mother = { path = 'children.csv', where = { age = 1 } }", "No row has age = 1"),
        (HEAD + "choices.famly = 'north'", "Unknown choice 'famly'. Did you mean family"),
        (HEAD + "choices.children.metod = 'brass'", "Did you mean children.method"),
        (HEAD + "choices.children.method = 'bras'", "Unknown method 'bras'"),
        (HEAD + "choices.children.ages = [21]", "children.ages lists 21"),
        (HEAD + "choices.family = 'wets'", "Unknown family"),
        (HEAD + "choices.confidence = 95", "confidence must be between"),
        (HEAD + "choices.male_table.source = 'father'", "has no such table"),
        (HEAD + "records = { path = 'p.csv' }", "needs the questions"),
        (HEAD + HEAD.partition("\n")[2], "Two surveys are called '1972'"),
        (HEAD.replace("date = 1972.67\n", ""), "date is missing"),
        ("by = 'area'\n" + HEAD, "Every table needs the by columns"),
        ("by = 'age'\n" + HEAD, "by cannot name 'age'"),
        ("format_version = 1\nsurvey = 3", r"\[\[survey\]\]"),
        ("format_version = 1", "no survey"),
        ("age,alive\n15,3", "neither a workbook nor TOML"),
    ],
)
def test_a_faulty_survey_file_is_explained(folder, text, message):
    with pytest.raises(ind.InputError, match=message):
        ind.analyze(survey_file(folder, text))


def test_a_bare_table_and_children_by_sex_are_refused():
    children = honduras("children")["children"]
    with pytest.raises(ind.InputError, match="question is not known"):
        ind.analyze(children, date=DATE)
    with pytest.raises(ind.InputError, match="both sexes together"):
        ind.analyze({"children": children.assign(sex="female")}, date=DATE)


def test_arguments_outrank_a_survey_and_a_survey_its_file(folder):
    whole = "format_version = 1\n[choices]\nfamily = 'east'\nedition = 1983\ndesign_effect = 3\n"
    own = HEAD.partition("\n")[2] + "choices = { family = 'north', design_effect = 2 }"
    analysis = ind.analyze(
        survey_file(folder, whole + own), choices={"design_effect": 4}, date=1980
    )
    chosen = analysis.choices.set_index("choice")["value"]
    assert list(chosen[["family", "edition", "design_effect"]]) == ["north", "1983", "4"]
    assert analysis.surveys["date"].item() == 1980


def test_columns_are_mapped_and_the_users_frame_is_left_alone():
    table = honduras("children")["children"].rename(columns={"children_born": "P21"})
    before = table.copy()
    source = {"data": table, "columns": {"children_born": "p21"}}
    found = figure(ind.analyze({"children": source}, date=DATE), "l2")
    assert found["estimate"] == figure(analysed("honduras_1972"), "l2")["estimate"]
    pd.testing.assert_frame_equal(table, before)


def test_person_records_keep_their_design(tmp_path):
    people = clustered_sample(clusters=12, strata=2)
    people.to_csv(tmp_path / "people.csv", index=False)
    text = f"""format_version = 1
    [[survey]]
    date = 2000
    choices.mother.mean_age = 27
    [survey.records]
    path = "people.csv"
    questions = ["population"]
    weights = "w"
    clusters = "psu"
    codes = {{ male = {SEX["male"]}, female = {SEX["female"]} }}
    mother.codes = {{ alive = 1, dead = 2, unknown = 9 }}
    """
    analysis = ind.analyze(survey_file(tmp_path, text))
    table = ind.tabulate_records(people, question="mother", codes=KIN, weights="w", clusters="psu")
    expected = ind.orphanhood(table, mean_age=27, date=2000).table
    pd.testing.assert_frame_equal(analysis.results["mother"].table, expected)
    assert "sex_ratio" in set(analysis.checks["check"])


@pytest.mark.parametrize(
    ("example", "language"),
    [
        ("honduras_1972_hill", "es"),
        ("honduras_1972_residence", "en"),
        ("honduras_1972_residence", "fr"),
    ],
)
def test_a_filled_workbook_gives_its_example(example, language, tmp_path):
    ind.template(tmp_path / "survey.xlsx", filled_with=example, language=language)
    found = ind.analyze(tmp_path / "survey.xlsx").table
    pd.testing.assert_frame_equal(found, analysed(example).table)


def test_a_blank_workbook_is_filled_in_as_a_user_would(tmp_path):
    path = tmp_path / "survey.xlsx"
    ind.template(path)
    with pytest.raises(ind.InputError, match="no table with figures"):
        ind.analyze(path)
    book = openpyxl.load_workbook(path)
    (date,) = (row[1] for row in book["survey"] if row[0].value == "date")
    date.value = pd.Timestamp("1972-09-01").to_pydatetime()
    for question, table in honduras("children", "births", "mother").items():
        headers = [cell.value for cell in book[question][1]]
        for row in book[question].iter_rows(min_row=2):
            for name, cell in list(zip(headers, row, strict=True))[1:-1]:
                if (question, name) != ("births", "children_born") and row[0].value != "55-59":
                    cell.value = int(table.set_index("age").loc[row[0].value, name])
    book.create_sheet("_my notes").append(["anything"])
    book.save(path)
    for measure in ("tfr", "e0"):
        found, expected = (
            figure(a, measure, "female") for a in (ind.analyze(path), analysed("honduras_1972"))
        )
        assert found["estimate"] == pytest.approx(expected["estimate"])
    with pytest.raises(ind.InputError, match="already there"):
        ind.template(path)
    with pytest.raises(ind.InputError, match="is an input"):
        ind.analyze(path).to_excel(path)
    book.create_sheet("fathers")
    book.save(path)
    with pytest.raises(ind.InputError, match="Did you mean father"):
        ind.analyze(path)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_toml_template_works_once_uncommented(language, folder):
    ind.template(folder / "survey.toml", language=language)
    text = (folder / "survey.toml").read_text(encoding="utf-8")
    text = re.sub(r'# children = ".*"', '# children = "children.csv"', text)
    text = text.replace("# date", "date").replace("# children", "children")
    assert ind.analyze(survey_file(folder, text)).surveys["survey"].item() == "1983"


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_analysis_survives_json_and_pickle(example, tmp_path):
    analysis = analysed(example)
    analysis.to_json(tmp_path / "analysis.json")
    for again in (
        ind.read_result(tmp_path / "analysis.json"),
        pickle.loads(pickle.dumps(analysis)),
    ):
        assert repr(again) == repr(analysis)
        for name in TABLES:
            pd.testing.assert_frame_equal(getattr(again, name), getattr(analysis, name))


def test_the_workbook_holds_every_table_and_labels_stay_text(tmp_path):
    tables = [{"name": n, "date": d, **honduras()} for n, d in (("=1+1", 1972), ("later", 1980))]
    analysis = ind.analyze(tables)
    analysis.to_excel(tmp_path / "tables.xlsx")
    book = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    assert {"findings", "checks", "notes", *analysis.steps["step"]} <= set(book.sheetnames)
    assert (book["table"]["A2"].value, book["table"]["A2"].data_type) == ("=1+1", "s")
    assert book["mother"].max_row == 1 + 2 * len(analysis.results["later: mother"].table)


def test_the_commands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(line):
        return CliRunner().invoke(main, line.split(), catch_exceptions=False)

    assert command("template").exit_code == 0
    assert command("analyze survey.xlsx").exit_code == 2
    assert command("analyze --example honduras_1972_1983 --output a.json").exit_code == 0
    assert command("write-result a.json informe.html --language es").exit_code == 0
    assert '<html lang="es">' in (tmp_path / "informe.html").read_text(encoding="utf-8")
    shown = command("analyze --example honduras_1972_1983 --part choices --choices family=north")
    assert "north" in shown.stdout
    assert command("analyze --example honduras_1983").exit_code == 2
    assert command("orphanhood --example honduras_1972").exit_code == 2
    assert command("orphanhood --example honduras_1983 --part table --output a.html").exit_code == 2
