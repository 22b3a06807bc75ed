"""The template in each language, and the sheets of an export that are meant for people."""

import openpyxl
import pandas as pd
import pytest

import indirecta as ind
from indirecta import progress
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.sentences import in_language
from indirecta.analysis.survey_workbook import read_workbook
from indirecta.labels.column_meanings import explained
from indirecta.labels.headers import plain_name
from indirecta.labels.languages import LANGUAGES, Words
from indirecta.output.xlsx_format import to_xlsx
from indirecta.report.analysis_book import analysis_book
from indirecta.report.sheets import analysis_tables
from support import districts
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
    for full_name, frame in analysis_tables(analysis).items():
        name = full_name[:31]
        assert set(frame) <= {cell.value for cell in book[name][1]}
        assert [c for c in frame if not key[name, c]] == []
    columns = [cell.value for cell in book["children"][1]]
    assert columns[columns.index("q") + 1] == "q_se"
    assert book["children"].cell(2, columns.index("ages") + 1).value == "15-19"

    skip = len(analysis.by)
    rows = [row[skip:] for row in book[words("book.estimates")].values]
    infants = next(row for row in rows if row[0] == words("measure.q0_1"))
    whole = analysis.whole or analysis
    expected = 1000 * whole.table.query("measure == 'q0_1'")["estimate"].iloc[0]
    assert infants[1:3] == (words("unit.q0_1"), pytest.approx(expected))

    births = [row for row in book[words("book.life_tables")].values if row[0] == "0"]
    figures = pd.concat(
        part
        for one in filter(None, [analysis.whole, analysis])
        for part in (one.headline.query("source == 'joint'"), one.table)
    )
    figures = figures.query("residence != 'total'") if analysis.by else figures
    e0 = figures.query("measure == 'e0'")["estimate"].dropna()
    assert [row[7] for row in births] == pytest.approx(list(e0))
    for _, _, qx, lx, dx, _, years, ex, _ in births:
        assert (lx, dx, years) == pytest.approx((100_000, 100_000 * qx, 100_000 * ex))


def test_an_export_by_area_starts_with_the_whole_and_has_no_total_among_its_areas():
    analysis = analysed("honduras_1972_residence")
    book = analysis_book(analysis)
    for name in ("Summary", "Estimates"):
        names = dict.fromkeys(row[0] for row in book[name].blocks[0].rows)
        assert list(names) == ["Whole population", "rural", "urban"]
    bars = [block for block in book["Charts"].blocks if block.plot.kind == "column"]
    assert [row[0] for row in bars[0].rows] == ["Whole population", "rural", "urban"]
    assert "Whole population" in book["Life tables"].blocks[0].caption
    assert not any("total" in block.caption for block in book["Life tables"].blocks)
    pd.testing.assert_frame_equal(book["whole.table"], analysis.whole.table)


def test_shrunk_areas_stand_beside_their_own_methods_whole():
    data = districts.children(0, count=40)[0]
    choices = QUICK | {"small_areas.fit": True}
    analysis = ind.analyze({"children": data}, date=2020.5, by="district", choices=choices)
    whole = analysis.results["small_areas_children"].details["whole"]["q0_5"].item()
    book = analysis_book(analysis)
    rows = [row for row in book["Summary"].blocks[0].rows if "small areas" in row[-2]]
    assert (rows[0][0], rows[0][3].value, len(rows)) == ("Whole population", 1000 * whole, 41)
    (chart,) = (block for block in book["Charts"].blocks if block.plot.kind == "column")
    assert chart.rows[0][2].value == 1000 * whole and "15 lowest of 40" in chart.caption


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_results_workbook_opens_at_its_answer(language, tmp_path):
    result, words = (
        ind.life_table(ind.load_example("honduras_1972_deaths"), by="sex"),
        Words(language),
    )
    result.to_excel(path := tmp_path / "result.xlsx", language=language)
    book = openpyxl.load_workbook(path)
    assert book.active.title == words("book.summary")
    women = result.parameters.iloc[0]
    first = next(row for row in book.active.values if row[0] == "female")
    assert first[1:4] == pytest.approx(tuple(women[["e25", "e25_lower", "e25_upper"]]))
    start = next(row for row in book[words("book.life_tables")].values if row[0] == "5–9")
    assert (start[3], start[7]) == pytest.approx((100_000, result.table["ex"].iloc[0]))
    key = {row[1]: row[2] for row in book[words("book.key")].values}
    assert all(key[column] for column in (*result.table, *result.parameters))
    assert key["lx"] == explained(words.language, "lx", "life_table")[0]
    assert ind.read_data(path)["lx"].tolist() == pytest.approx(result.table["lx"].tolist())


def test_a_filled_template_has_only_the_blank_ones_columns(tmp_path):
    for name, example in (("blank", None), ("filled", "honduras_1972")):
        ind.template(tmp_path / f"{name}.xlsx", language="fr", filled_with=example)
    blank, filled = (openpyxl.load_workbook(tmp_path / f"{n}.xlsx") for n in ("blank", "filled"))
    for sheet in filled:
        assert set(next(sheet.values)) <= set(next(blank[sheet.title].values))


def test_a_long_workbook_shows_its_progress(monkeypatch, capsys):
    monkeypatch.setattr(progress, "SECONDS_BEFORE_BAR", 0)
    monkeypatch.setattr(progress, "_is_watched", lambda: True)
    to_xlsx(dict.fromkeys("ab", pd.DataFrame({"x": [1]})))
    assert "Writing the workbook:  25%" in capsys.readouterr().err
