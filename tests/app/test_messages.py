"""The errors that a user is likely to meet are in the page's language, and name no code."""

import re
import shutil

import pytest

import indirecta as ind
from indirecta.app.messages import said
from indirecta.app.texts import LANGUAGES, Texts, app_catalogue
from indirecta.app.view import rendered
from indirecta.labels.attrs import ACCOUNT
from support.app import answer, do, drop, errors
from support.published import ROOT

CODE = re.compile(r"--\w|\w=|read_data|tabulate_records|with columns|omit_ages|mean_age|\bin by\b")
ENGLISH = re.compile(r"\b(the|is|of|and|with|not|it|to|column|row|for|give|each)\b", re.IGNORECASE)
TABLE = "age,alive,dead\n15-19,90,10\n20-24,85,15\n25-29,80,20\n30-34,70,30\n"
FAULTS = {
    "missing column": (TABLE.replace("alive", "P12"), {}),
    "missing ages": (TABLE.replace("age", "x").replace("-", "z"), {}),
    "negative cell": (TABLE.replace("85", "-85"), {}),
    "text in a cell": (TABLE.replace("85", "8x5"), {}),
    "repeated group": (TABLE + "30-34,70,30\n", {}),
    "wrong total": (TABLE + "Total,999,75\n", {}),
    "doubtful mark": ("age\tP12\tdead\n15-19\t1.586\t10\n20-24\t1.292\t15\n", {}),
    "ragged row": (TABLE + "35-39,1,2,3,4\n", {}),
    "twin columns": (TABLE.replace("dead", "alive"), {}),
    "empty": ("", {}),
    "pdf": ("%PDF-1.4 x", {}),
    "damaged workbook": ("PK\x03\x04 broken", {}),
    "bad date": (TABLE, {"date": "soon"}),
    "no number": (TABLE, {"mean_age": "2x"}),
    "number out of range": (TABLE, {"mean_age": 270}),
    "no mean age": (TABLE, {"mean_age": None}),
    "no ages left": (TABLE, {"omit_ages": list(range(0, 100, 5))}),
    "unknown family": (TABLE, {"family": "wset"}),
}


def assert_in_plain_words(english):
    for language in LANGUAGES:
        text = said(Texts(language), english)
        ours = re.sub(r"(?<!\w)'.*?'|\S*/\S*", "", text)
        assert not CODE.search(ours), text
        assert language == "en" or not ENGLISH.search(ours), text


@pytest.mark.parametrize("fault", FAULTS)
def test_a_likely_error(fault, tmp_path):
    content, arguments = FAULTS[fault]
    (path := tmp_path / "table.csv").write_text(content)
    with pytest.raises(ind.InputError) as caught:
        ind.orphanhood(ind.read_data(path), **{"mean_age": 27} | arguments)
    assert_in_plain_words(str(caught.value))


@pytest.mark.parametrize("fault", ["missing column", "negative cell", "wrong total", "bad date"])
@pytest.mark.parametrize("date", [1990.5, None])
def test_the_same_in_an_analysis(fault, date, tmp_path):
    content, arguments = FAULTS[fault]
    (path := tmp_path / "table.csv").write_text(content)
    survey = {"mother": path, "date": date, "choices": {"mother.mean_age": 27}} | arguments
    with pytest.raises(ind.InputError) as caught:
        ind.analyze(survey)
    assert_in_plain_words(str(caught.value))


def test_an_unknown_sentence_and_the_users_words_are_kept():
    english = "The data has: 'by=1', 'mean_age is x'. A wholly new remedy."
    assert said(Texts("es"), english) == (
        "El cuadro tiene: 'by=1', 'mean_age is x'. A wholly new remedy."
    )


def test_the_languages_have_the_same_messages():
    english, spanish, french = (set(app_catalogue(code)["note"]) for code in ("en", "es", "fr"))
    assert english < spanish == french


def test_a_workbook_of_several_tables_asks_for_a_sheet(space, tmp_path, assert_reproduced):
    drop(space, path := tmp_path / shutil.copy(ROOT / "docs/data/cuadros.xlsx", tmp_path))
    page = rendered(space)
    assert 'id="which-sheet"' in page
    assert errors(page) == {}
    do(space, ("language", None, "es"), ("sheet", "Cuadro 3", ""))
    page = do(space, ("method", "orphanhood", ""))
    assert errors(page)["answer-error"].startswith("Falta una columna")
    do(space, ("tab", "table"), ("meaning", "Con madre", "alive"), ("meaning", "Sin madre", "dead"))
    do(space, ("method", "orphanhood", ""), ("argument", "mean_age", "26,92"))
    names = {"alive": "Con madre", "dead": "Sin madre"}
    expected = ind.orphanhood(ind.read_data(path, sheet="Cuadro 3"), columns=names, mean_age=26.92)
    assert answer(space).table.equals(expected.table)
    assert_reproduced(space)


def test_a_rate_per_thousand_women_is_not_the_figures_of_one_sex(space):
    page = do(space, ("paste", None, "age\tBirths per 1,000 women\n15-19\t99\n20-24\t210\n"))
    assert "Figures of one sex" not in page
    assert "holds a rate" in " ".join(space.frame(space.source).attrs[ACCOUNT])
