"""A workbook that is no template is analysed as far as its headers say what it holds."""

from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

import indirecta as ind
from indirecta.cli.main import main
from support.surveys import honduras
from support.whole_surveys import CHAIN_ONLY

CUADROS = Path(__file__).parents[3] / "docs" / "data" / "cuadros.xlsx"
OPTIONS = {"date": 1972.67, "choices": CHAIN_ONLY | {"trend.fit": False}}
CHILDREN = honduras("children")["children"]
KIN = honduras("mother")["mother"][["age", "alive", "dead"]]


def book(folder, *tables):
    with pd.ExcelWriter(path := folder / "office.xlsx") as writer:
        for number, table in enumerate(tables, 1):
            table.to_excel(writer, sheet_name=f"Table {number}", index=False)
    return path


def headed(alive, dead):
    return KIN.rename(columns={"alive": alive, "dead": dead})


def test_the_sheets_that_are_known_give_the_survey_files_figures_and_the_rest_are_named():
    with pytest.warns(ind.IndirectaWarning, match="headers of 'Cuadro 3'.* left out.*survey file"):
        analysis = ind.analyze(CUADROS, language="fr", **OPTIONS)
    assert analysis.surveys["questions"].item() == "children, births"
    named = ind.analyze(CUADROS.with_suffix(".toml"), **OPTIONS)
    for step in ("children", "fertility"):
        pd.testing.assert_frame_equal(analysis.results[step].table, named.results[step].table)
    assert "Sheets not used: 'Cuadro 3'." in analysis.results["children"].notes


@pytest.mark.parametrize(
    ("table", "questions"),
    [
        (headed("Madre viva", "Madre muerta"), "children, mother"),
        (headed("Father alive", "Father dead"), "children, father"),
        (
            headed("Madre viva", "Madre muerta").assign(**{"Padre vivo": 90, "Padre muerto": 10}),
            "children, mother, father",
        ),
        (KIN, "children"),
        (headed("Viva", "Muerta"), "children"),
        (headed("Hermanos vivos", "Hermanos muertos"), "children"),
        (pd.DataFrame({"Contents": ["Table 1", "Table 2"]}), "children"),
    ],
)
def test_whose_survival_it_is_comes_only_from_the_headers(tmp_path, table, questions):
    analysis = ind.analyze(book(tmp_path, CHILDREN, table), **OPTIONS)
    assert analysis.surveys["questions"].item() == questions


@pytest.mark.parametrize(
    ("tables", "message"),
    [([KIN], "not a template"), ([CHILDREN] * 2, "'Table 1' and 'Table 2' both answer")],
)
def test_what_cannot_be_told_is_refused_briefly(tmp_path, tables, message):
    with pytest.raises(ind.InputError, match=f"{message}.*survey file.*template.*app") as refusal:
        ind.analyze(book(tmp_path, *tables), **OPTIONS)
    assert len(str(refusal.value).replace(str(tmp_path), "")) < 300


def test_the_shell_asks_for_the_date_and_the_page_gives_its_year_once(tmp_path):
    command = ["analyze", str(CUADROS), "--choices", "headline=chain"]
    assert "--date 1983.79" in CliRunner().invoke(main, command).output
    page = tmp_path / "report.html"
    CliRunner().invoke(main, [*command, "--date", "1972.67", "--output", str(page)])
    assert "September 1972" in (text := page.read_text(encoding="utf-8"))
    assert "1972 (September" not in text


def test_an_unread_sheet_is_named_when_nothing_can_be_estimated(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "office.xlsx") as book:
        births = pd.DataFrame({"age": range(15, 50, 5), "women": 900, "births": 100})
        births.to_excel(book, sheet_name="Table 1", index=False)
        pd.DataFrame(columns=["age", "women"]).to_excel(book, sheet_name="Table 2", index=False)
    with pytest.raises(ind.InputError, match=r"Nothing could be estimated\. Sheet 'Table 2' was"):
        ind.analyze(path, date=2020.5)
