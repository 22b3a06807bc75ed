"""Made-up tables in the shapes of the published workbooks that docs/layouts.md lists."""

import numpy as np
import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

import indirecta as ind

AGES = range(15, 50, 5)
CHILDREN = np.array([0, 1, 2, 5])


def raised(text, mark):
    return CellRichText(text, TextBlock(InlineFont(vertAlign="superscript"), mark))


def saved(path, sheet, rows):
    book = openpyxl.Workbook()
    book.active.append(["Índice"])
    page = book.create_sheet(sheet)
    for row in rows:
        page.append(row)
    book.save(path)
    return path


def with_total(names, labels, figures, total="Total"):
    figures = np.array(figures)
    pairs = zip([total, *labels], [figures.sum(axis=0), *figures], strict=True)
    return [[*names, label, *row.tolist()] for label, row in pairs]


def test_children_born_by_class_in_one_file_and_dead_in_another(tmp_path):
    labels = [f"{age}-{age + 4} años" for age in AGES]
    women = np.array([[900 - 100 * i, 100 + 20 * i, 50 * i, 30 * i] for i in range(7)])
    born = women @ CHILDREN
    top = [["Censo de Población"], [], ["Población femenina por número de hijos"], []]
    corner = ["Entidad federativa", "Grupos quinquenales de edad"]
    classes = [
        [*corner, "Población femenina de 12 años y más", "Número de hijas e hijos nacidos vivos"]
        + [None] * 4
        + [raised("Hijas e hijos nacidos vivos", "2")],
        [None] * 3 + [0, 1, 2, "3 y más", raised("No especificado", "1"), "Total"],
        [],
        *with_total(["01 Valdora"], labels, np.c_[women.sum(axis=1) + 7, women, [7] * 7, born]),
        ["1 Comprende a las mujeres que no especificaron."],
    ]
    whole = "Total de hijas e hijos nacidos vivos de la población femenina de 12 años y más"
    deaths = [
        [*corner, raised(whole, "1"), "Hijas e hijos fallecidos"],
        [None] * 3 + ["Total"],
        *with_total(["01 Valdora"], labels, np.c_[born - 2, born // 20]),
    ]
    paths = [saved(tmp_path / f"{i}.xlsx", "02", top + t) for i, t in enumerate((classes, deaths))]
    table = ind.child_mortality([*paths], by="Entidad federativa").table
    np.testing.assert_allclose(table["parity"], born / women.sum(axis=1))
    np.testing.assert_allclose(table["proportion_dead"], (born // 20) / (born - 2))


def test_marital_status_under_a_header_of_three_rows(tmp_path):
    single = np.array([900, 600, 300, 150, 100, 80, 60, 60])
    labels = [f"{age}-{age + 4} años" for age in range(15, 55, 5)]
    rows = [
        ["Sexo", "Grupos quinquenales de edad", "Población de 12 años y más", "Situación conyugal"],
        [None] * 3 + ["Soltera", "Casada", None, "No especificado"],
        [None] * 4 + ["Civil", "Religiosamente"],
        *with_total(["Mujeres"], labels, [[1010, n, 970 - n, 30, 10] for n in single]),
    ]
    read = ind.singulate_mean_age(saved(tmp_path / "a.xlsx", "02", rows))
    tidy = {"age": range(15, 55, 5), "proportion_single": single / 1000}
    assert float(read) == pytest.approx(float(ind.singulate_mean_age(tidy)))


def test_long_headers_on_a_sheet_named_by_number(tmp_path):
    header = ["Código región", "Región", "Grupos de edad fértil"]
    header += ["Total de mujeres entre 15-49 años", "Mujeres con fecundidad declarada"]
    header += ["Mujeres con fecundidad ignorada", "Total de hijos e hijas nacidos vivos"]
    figures = [[1010, 1000, 10, 300 * (i + 1)] for i in range(7)]
    labels = [f"{age} a {age + 4} años" for age in AGES]
    rows = [["5. Mujeres"], header, *with_total([0, "País"], labels, figures, "Total País")]
    table = ind.read_data(saved(tmp_path / "a.xlsx", "5", rows), sheet=5)
    parities = ind.completed_fertility(table, by="Región").details["parities"]["parity"]
    np.testing.assert_allclose(parities, 0.3 * np.arange(1, 8))


def test_residence_and_sexes_across_on_four_rows(tmp_path):
    rural, urban = np.array([30, 10, 20]), np.array([7, 3, 4])
    figures = [np.r_[rural + urban, rural, urban] * scale for scale in (10, 9, 8, 70, 1)]
    labels = ["0-4", "5-9", "10-14", "15+", "Age not stated"]
    rows = [
        [None, None, "POPULATION BY RESIDENCE AND SEX"],
        ["State", "Area Name", "Age-group", "Total", None, None, "Rural", None, None, "Urban"],
        ["Code"],
        [None] * 3 + ["Persons", "Males", "Females"] * 3,
        [None, None, *range(1, 11)],
        *with_total(["01", "Valdora"], labels, figures, "All ages"),
    ]
    tables = {sex: ind.model_life_table(sex=sex, e0=70) for sex in ("female", "male")}
    path = saved(tmp_path / "a.xlsx", "C-14", rows)
    result = ind.reverse_survival(path, by="area", growth_rate=0.02, **tables)
    people = dict(zip(result.parameters["area"], result.parameters["population"], strict=True))
    assert people == {"Rural": 30 * 97, "Total": 37 * 97, "Urban": 7 * 97}
