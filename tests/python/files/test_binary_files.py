import datetime

import openpyxl
import pandas as pd
import pyreadstat
import pytest
import xlwt

import indirecta as ind
from indirecta.files.workbook import Workbook

COUNTS = ind.load_example("honduras_1972_orphanhood")


def estimates(data, **options):
    return ind.orphanhood(data, mean_age=26.92, date=1972.67, **options).table


def save(path, **sheets):
    if path.suffix != ".xls":
        with pd.ExcelWriter(path, engine="odf" if path.suffix == ".ods" else "openpyxl") as book:
            for name, rows in sheets.items():
                table = pd.DataFrame(rows, dtype=object)
                table.to_excel(book, sheet_name=name, header=False, index=False)
        return path
    book, as_date = xlwt.Workbook(), xlwt.easyxf(num_format_str="dd-mmm")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                sheet.write(r, c, cell, *[as_date] * isinstance(cell, datetime.date))
    book.save(path)
    return path


def printed_rows():
    rows = [[None, *row] for row in COUNTS.to_numpy().tolist()]
    rows[0][0] = "007"
    rows[1][1], rows[2][1] = datetime.date(2024, 9, 5), datetime.date(2014, 10, 1)
    rows[3][2] = f"{rows[3][2]:,}"
    header = ["Código", "Edad", "Total", "Madre viva", "Madre muerta", "Ignorado"]
    total = [None, "Total", *COUNTS.iloc[:, 1:].sum().tolist()]
    return [["Cuadro 1. Orfandad"], [None], header, *rows, total, [None], ["Fuente: EDENH"]]


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_a_printed_table_in_a_workbook(tmp_path, ending):
    path = save(
        tmp_path / f"a.{ending}", Notas=[["Autor", "INE"], ["Año", 1972]], Datos=printed_rows()
    )
    expected = estimates(COUNTS.assign(**{"Código": "007"}), by="Código")
    pd.testing.assert_frame_equal(estimates(path, by="Código"), expected, check_exact=True)
    misnamed = path.rename(tmp_path / "a.csv")
    pd.testing.assert_frame_equal(estimates(misnamed, by="Código"), expected)


def test_choosing_a_sheet(tmp_path):
    sheets = {name: [["age", "dead"], [15, n]] for n, name in enumerate(["Madres", "2010"])}
    path = save(tmp_path / "a.xlsx", **sheets)
    with pytest.raises(ind.InputError, match=r"'Madres', '2010' could each.*--sheet"):
        ind.read_data(path)
    with pytest.raises(ind.InputError, match="no sheet 3"):
        ind.read_data(path, sheet=3)
    chosen = [ind.read_data(path, sheet=s)["dead"][0] for s in ("madres", 1, 2.0, 2010)]
    assert chosen == [0, 0, 1, 1]
    book = Workbook.open(path)
    assert {name: book.cells(name) for name in book.names} == sheets


@pytest.mark.parametrize(("cell", "shown"), [("#REF!", "#REF!"), ("=1+1", "never calculated")])
def test_a_cell_without_a_value_is_not_taken_for_an_empty_one(tmp_path, cell, shown):
    rows = [["age", "respondents", "alive", "not_stated"], [15, 90, 80, cell], [20, 90, 70, 1]]
    with pytest.raises(ind.InputError, match=f"15-19, column 'not_stated' holds .*{shown}"):
        estimates(save(tmp_path / "a.xlsx", data=rows))


def test_codes_shown_with_leading_zeros_keep_them(tmp_path):
    book = openpyxl.load_workbook(save(tmp_path / "a.xlsx", data=[["area", "age"], [101, 15]]))
    book.active["A2"].number_format = "0000"
    book.save(tmp_path / "a.xlsx")
    assert ind.read_data(tmp_path / "a.xlsx")["area"].tolist() == ["0101"]


@pytest.mark.parametrize("ending", ["dta", "sav"])
def test_value_labels_name_ages_and_areas(tmp_path, ending):
    labels = {"age": dict(enumerate(COUNTS["age"], 1)), "area": {1: "Copán"}}
    write = getattr(pyreadstat, f"write_{ending}")
    path = tmp_path / f"a.{ending}"
    write(COUNTS.assign(age=range(1, 14), area=1), str(path), variable_value_labels=labels)
    table = estimates(path, by="area")
    assert set(table["area"]) == {"Copán"}
    pd.testing.assert_frame_equal(table.drop(columns="area"), estimates(COUNTS), check_exact=True)


def test_missing_codes_are_never_counts(tmp_path):
    path, data = (
        str(tmp_path / "a.sav"),
        pd.DataFrame({"age": [15, 20], "alive": 80, "dead": [9, 99]}),
    )
    labels = {"dead": {99: "Not stated"}}
    pyreadstat.write_sav(data, path, variable_value_labels=labels, missing_ranges={"dead": [99]})
    assert ind.read_data(path)["dead"].isna().tolist() == [False, True]
    pyreadstat.write_sav(data, path, variable_value_labels=labels)
    with pytest.raises(ind.InputError, match="the code for 'Not stated'"):
        estimates(path)


@pytest.mark.parametrize("library", ["polars", "pyarrow"])
def test_parquet(tmp_path, monkeypatch, library):
    monkeypatch.setattr("indirecta.files.typed.find_spec", lambda name: name == library)
    COUNTS.assign(area="007").to_parquet(tmp_path / "a.parquet")
    pd.testing.assert_frame_equal(ind.read_data(tmp_path / "a.parquet"), COUNTS.assign(area="007"))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.xlsx", b"PK\x03\x04 cut short"),
        ("a.xls", b"\xd0\xcf\x11\xe0 cut short"),
        ("a.dta", b"age,alive"),
        ("a.sav", b"$FL2 cut short"),
        ("a.parquet", b"PAR1 cut short"),
    ],
)
def test_damaged_files(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(ind.InputError, match=f"{name}: It is damaged"):
        ind.read_data(tmp_path / name)
