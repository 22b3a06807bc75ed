import zipfile

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
import xlwt

import indirecta as ind
from indirecta.files.limits import MOST_BYTES, MOST_POPULATIONS, MOST_UNPACKED_BYTES


def refused(path, message):
    with pytest.raises(ind.InputError, match=f"{message}.*tabulate_records"):
        ind.read_data(path)


def test_a_large_file(tmp_path):
    with (tmp_path / "a.csv").open("wb") as file:
        file.truncate(MOST_BYTES + 1)
    refused(tmp_path / "a.csv", "limit of 250 MB")


@pytest.mark.parametrize(
    "text",
    ["a,b\n" + ("," * 9_999 + "\n") * 2_001, "," * 9_999 + "\n1" * 2_001],
    ids=["full", "ragged"],
)
def test_many_cells(tmp_path, text):
    (tmp_path / "a.csv").write_text(text)
    refused(tmp_path / "a.csv", "limit is 20,000,000 cells")


def test_a_zip_bomb(tmp_path):
    archive = zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("xl/worksheets/sheet1.xml", "w") as part:
        for _ in range(MOST_UNPACKED_BYTES // 10**6 + 1):
            part.write(bytes(10**6))
    refused(tmp_path / "a.xlsx", "Unpacked, the workbook is over the limit")


def test_a_sparse_xlsx_sheet_unless_the_far_cell_is_only_formatted(tmp_path):
    for name, far in (("stray.xlsx", 1), ("formatted.xlsx", None)):
        with xlsxwriter.Workbook(tmp_path / name) as book:
            sheet = book.add_worksheet()
            sheet.write_column("A1", ["age", 15])
            sheet.write("XFD1048576", far, book.add_format({"bold": True}))
    refused(tmp_path / "stray.xlsx", "row 1,048,576 and column 16,384")
    assert ind.read_data(tmp_path / "formatted.xlsx").to_dict("list") == {"age": [15]}


def test_one_long_text_in_many_cells(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.add_worksheet().write_column("A1", ["x" * 30_000] * 9_000)
    refused(tmp_path / "a.xlsx", "text is over the limit")


def test_sparse_xls_sheets(tmp_path):
    book = xlwt.Workbook()
    for name in "ab":
        sheet = book.add_sheet(name)
        sheet.write(0, 0, 1)
        sheet.write(65_535, 255, 1)
    book.save(tmp_path / "a.xls")
    refused(tmp_path / "a.xls", "limit is 20,000,000 cells")


def test_repeated_ods_cells(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr(
            "content.xml",
            '<table:table><table:table-row table:number-rows-repeated="1000000">'
            '<table:table-cell table:number-columns-repeated="1000" office:value="1"/>'
            "</table:table-row></table:table>",
        )
    refused(tmp_path / "a.ods", "row 1,000,000 and column 1,000")


def test_many_populations():
    data = {"id": range(MOST_POPULATIONS + 1), "age": 20, "alive": 1, "dead": 0}
    with pytest.raises(ind.InputError, match=r"limit is 100,000.*tabulate_records"):
        ind.orphanhood(data, mean_age=27, by="id")


@pytest.mark.parametrize("as_file", [False, True])
@pytest.mark.parametrize(
    "columns",
    [
        {"AGE": [20, 31, 20], "MORTMOT": [1, 2, 1]},
        {"hv105": [2, 13], "hv111": [1, 0]},
        {"edad": [20, 31, 20], "madre viva": ["sí", "no", "sí"]},
        {"age": [20, 31, 20], "alive": [1, 0, 1], "dead": [0, 1, 0]},
        {"age": [21, 33, 48], "alive": [1, 0, 1], "dead": [0, 1, 0]},
        {"age": np.tile([20, 31, 999], 100), "alive": 1, "dead": 0},
    ],
)
def test_person_records_point_to_tabulate_records(tmp_path, columns, as_file):
    records = pd.DataFrame(columns)
    records.to_csv(tmp_path / "a.csv", index=False)
    with pytest.raises(ind.InputError, match="tabulate_records"):
        ind.orphanhood(tmp_path / "a.csv" if as_file else records, mean_age=27)
