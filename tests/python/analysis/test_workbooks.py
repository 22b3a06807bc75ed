"""The template in each language, and the sheets of an export that are meant for people."""

import openpyxl
import pandas as pd
import pytest

import indirecta as ind
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.sentences import in_language
from indirecta.analysis.survey_workbook import read_workbook
from indirecta.labels.headers import plain_name
from indirecta.labels.languages import LANGUAGES, Words
from indirecta.report.sheets import analysis_tables
from support.surveys import analysed, figure, honduras

QUICK = {"headline": "chain", "trend.fit": False}


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_sheet_and_every_listed_value_reads_back(language, tmp_path):
    words = Words(language)
    ind.template(path := tmp_path / "survey.xlsx", language=language)
    book = openpyxl.load_workbook(path)
    for name, layout in QUESTIONS.items():
        for row in book[words(f"sheet.{name}")].iter_rows(min_row=2):
            for cell in row[1 + layout.by_sex : -1]:
                cell.value = 7
    settings = book[words("sheet.survey")]
    for rule in settings.data_validations.dataValidation:
        settings[str(rule.sqref)] = rule.formula1.strip('"').split(",")[-1]
    book.save(path)
    read = read_workbook(path)
    assert "by" not in read
    for name, layout in QUESTIONS.items():
        assert tuple(read["survey"][0][name]) == layout.columns
    assert read["choices"].pop("family") in ind.models.united_nations.FAMILIES
    assert read["choices"] == {"edition": 1983, "births_by": "age_at_birth", "extrapolate": "true"}


@pytest.mark.parametrize("section", ["sheet", "setting", "pick", "heading"])
def test_no_name_in_a_template_has_two_meanings(section):
    meanings = {}
    for language in LANGUAGES:
        for key, text in Words(language).section(section).items():
            # The sex is a cell's value, never a header beside that of the women.
            if (section, key) != ("heading", "female"):
                assert meanings.setdefault(plain_name(text), key) == key
            assert section != "sheet" or len(text) <= 31


def test_a_spanish_template_takes_areas_without_being_told(tmp_path):
    ind.template(path := tmp_path / "encuesta.xlsx", language="es")
    book = openpyxl.load_workbook(path)
    sheet = book["hijos"]
    assert [cell.value for cell in sheet[1]][::5] == ["edad", "área"]
    settings = {row[0].value: row for row in book["encuesta"]}
    assert settings["familia"][3].value == "oeste"
    settings["fecha"][1].value, settings["familia"][1].value = 1972.67, "sur"
    table = honduras("children")["children"]
    for area in ("01", "Sur"):
        for row in table.itertuples():
            sheet.append(
                [row.age, row.women, None, row.children_born, row.children_surviving, area]
            )
    book.save(path)
    found = ind.analyze(path, choices=QUICK)
    alone = table[["age", "women", "children_born", "children_surviving"]]
    expected = ind.analyze({"children": alone}, date=1972.67, choices=QUICK | {"family": "south"})
    rows = found.table.query("measure == 'q0_5'")
    assert list(rows["área"]) == ["01", "Sur"]
    assert list(rows["estimate"]) == pytest.approx([figure(expected, "q0_5")["estimate"]] * 2)


@pytest.mark.parametrize(
    ("example", "language"), [("honduras_1972", "en"), ("honduras_1972_residence", "es")]
)
def test_the_export_is_ready_to_publish(example, language, tmp_path):
    analysis, words = in_language(analysed(example), language), Words(language)
    analysis.to_excel(path := tmp_path / "tables.xlsx")
    book = openpyxl.load_workbook(path)
    linked = [cell.value for cell in book.worksheets[0]["A"] if cell.hyperlink]
    assert linked == book.sheetnames[1:]
    assert book[words("book.charts")]._charts

    key = {(row[0], row[1]): row[2] for row in book[words("book.key")].values}
    for name, frame in analysis_tables(analysis).items():
        assert set(frame) <= {cell.value for cell in book[name][1]}
        assert [c for c in frame if key[name, c].partition(":")[0] == c] == []
    columns = [cell.value for cell in book["children"][1]]
    assert columns[columns.index("q") + 1] == "q_se"
    assert book["children"].cell(2, columns.index("ages") + 1).value == "15-19"

    skip = len(analysis.by)
    rows = [row[skip:] for row in book[words("book.estimates")].values]
    infants = next(row for row in rows if row[0] == words("measure.q0_1"))
    expected = 1000 * analysis.table.query("measure == 'q0_1'")["estimate"].iloc[0]
    assert infants[1:3] == (words("unit.q0_1"), pytest.approx(expected))

    births = [row for row in book[words("book.life_tables")].values if row[0] == "0"]
    figures = pd.concat([analysis.headline.query("source == 'joint'"), analysis.table])
    e0 = figures.query("measure == 'e0'")["estimate"].dropna()
    assert [row[7] for row in births] == pytest.approx(list(e0))
    for _, _, qx, lx, dx, _, years, ex, _ in births:
        assert (lx, dx, years) == pytest.approx((100_000, 100_000 * qx, 100_000 * ex))
