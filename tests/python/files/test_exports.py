import csv
import errno
import os

import openpyxl
import pandas as pd
import pytest
from click.testing import CliRunner
from hypothesis import example, given
from hypothesis import strategies as st

import indirecta as ind
from indirecta.cli.main import main
from indirecta.output.formats import write_workbook

LABELS = [
    "=1+1",
    "{=A1}",
    "+SUM(A1)",
    "-a",
    "@b",
    "'=c",
    "'d",
    "<r>e</r>",
    "http://f",
    "007",
    "Copán",
    "g\rh",
]
COUNTS = ind.load_example("honduras_1972_orphanhood")
AREAS = pd.concat([COUNTS.assign(area=label) for label in LABELS])
RESULT = ind.orphanhood(AREAS, mean_age=26.445, date=1983.375, by="area")


def test_labels_stay_text_in_csv(tmp_path):
    RESULT.to_csv(tmp_path / "a.csv")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        assert not [row[0] for row in csv.reader(file) if row[0][0] in "=+-@"]


@pytest.mark.parametrize("table", [RESULT.with_replicates(), RESULT.parameters])
def test_csv_reads_back_bit_for_bit(tmp_path, table):
    ind.write_result(table, tmp_path / "a.csv")
    again = ind.read_data(tmp_path / "a.csv")
    assert again["flag"].fillna("").tolist() == table["flag"].tolist()
    assert "indirecta_notes" not in again.attrs
    pd.testing.assert_frame_equal(
        again.drop(columns="flag"), table.drop(columns="flag"), check_exact=True, check_dtype=False
    )


@given(
    st.lists(st.floats() | st.integers(1000, 999_999).map(lambda n: n / 1000), min_size=1),
    st.sampled_from(["alive", "alive_r1", "x", "date", "parity"]),
)
@example([1.586, 26.445], "alive")
@example([1.586, float("nan")], "x")
@example([1.532], "parity")
def test_any_numbers_read_back_from_csv(tmp_path_factory, values, name):
    path = tmp_path_factory.getbasetemp() / "numbers.csv"
    frame = pd.DataFrame({"age": range(len(values)), name: values})
    ind.write_result(frame, path)
    pd.testing.assert_frame_equal(ind.read_data(path), frame, check_exact=True)


def test_a_workbook_is_formatted_and_has_no_formula(tmp_path):
    RESULT.to_excel(tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert book.sheetnames == ["table", "parameters", "notes", "Summary", "Key"]
    sheet = book["table"]
    assert {(cell.data_type, cell.hyperlink) for cell in sheet["A"]} == {("s", None)}
    shown = {head.value: cell.number_format for head, cell in zip(sheet[1], sheet[2], strict=True)}
    assert (shown["survival"], shown["date"]) == ("0.0000", "0.00")
    assert sheet["A1"].font.bold and sheet.freeze_panes == "B2"
    assert {RESULT.citation, *RESULT.notes} <= {cell.value for cell in book["notes"]["B"]}
    again = ind.read_data(tmp_path / "a.xlsx").drop(columns="flag")
    expected = RESULT.table.drop(columns="flag")
    pd.testing.assert_frame_equal(again, expected, check_dtype=False, rtol=1e-15, atol=0)


def test_many_tables_in_one_workbook(tmp_path):
    cells = {
        "day": pd.to_datetime(["1983-10-16"]),
        "width": float("inf"),
        "id": 10**17 + 1,
        "ok": True,
    }
    names = ["a/b", "A:B", "x" * 40, "x" * 41]
    write_workbook(dict.fromkeys(names, pd.DataFrame(cells)), tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert book.sheetnames == ["a b", "A B 2", "x" * 31, "x" * 29 + " 2"]
    assert [cell.value for cell in book.active[2]] == [
        cells["day"][0],
        "inf",
        str(10**17 + 1),
        True,
    ]


@pytest.mark.parametrize("ending", ["csv", "json", "xlsx", "txt"])
def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch, ending):
    def disk_full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / f"a.{ending}"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(ind.InputError, match="No space left"):
        ind.write_result(RESULT, path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


def test_more_than_a_sheet_holds(tmp_path):
    with pytest.raises(ind.InputError, match="Write it as CSV"):
        ind.write_result(pd.DataFrame({"x": range(2**20)}), tmp_path / "a.xlsx")
    assert not list(tmp_path.iterdir())


def test_the_command_line_takes_the_options_and_writes_a_workbook(tmp_path):
    source, target = tmp_path / "a.csv", tmp_path / "a.xlsx"
    source.write_text("age;x;y\n15;1.500;500\nTotal;9.000;500\n")
    words = ["orphanhood", str(source), "--mean-age=27", "--columns=alive=x,dead=y"]
    for options, message in [
        ([], '--thousands "."'),
        (["--thousands", "."], "--no-check-totals"),
        (["--thousands", ".", "--no-check-totals", "--format=xlsx"], "--output"),
    ]:
        done = CliRunner().invoke(main, words + options)
        assert done.exit_code == 2 and message in done.output
    done = CliRunner().invoke(main, [*words, "--thousands=.", "--no-check-totals", f"-o{target}"])
    assert done.exit_code == 0 and ind.read_data(target)["proportion_alive"].tolist() == [0.75]


def test_person_records_do_not_get_the_options_for_tables():
    helps = [CliRunner().invoke(main, [c, "-h"]).output for c in ("orphanhood", "tabulate-records")]
    assert ["--thousands" in text for text in helps] == [True, False]
