"""Zip archives, Parquet folders, and rows of the wrong length."""

import gc
import tempfile
import zipfile

import pandas as pd
import pytest

import indirecta as ind
from support.records import KIN

TEXT = "age,mother_alive\n20,1\n24,2\n"


def answers(path, **options):
    table = ind.tabulate_records(path, question="mother", codes=KIN, **options)
    return table[["alive", "dead"]].sum().tolist()


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def test_an_archives_one_data_file_is_read_and_then_removed(tmp_path, monkeypatch):
    pd.DataFrame({"age": [20, 24], "mother_alive": [1, 2]}).to_stata(tmp_path / "a.dta")
    files = {"../XXIR01FL.DTA": "", "XX/XXIR01FL.DTA": (tmp_path / "a.dta").read_bytes()}
    files |= {"XXIR01FL.MAP": "", "read me.txt": "", "__MACOSX/._XXIR01FL.DTA": ""}
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    assert answers(zipped(tmp_path / "XXIR01DT.ZIP", files)) == [1, 1]
    gc.collect()
    assert not list(scratch.iterdir())


def test_one_of_several_files_must_be_named(tmp_path):
    path = zipped(tmp_path / "a.zip", {"Survey/hl.csv": TEXT, "Survey/wm.csv": TEXT + "22,1\n"})
    with pytest.raises(ind.InputError, match=r"several data files.*a\.zip/Survey/hl\.csv"):
        answers(path)
    assert answers(path / "wm.csv") == [2, 1]
    with pytest.raises(ind.InputError, match=r"holds no bh\.csv"):
        answers(path / "bh.csv")


def test_archives_without_records(tmp_path):
    with pytest.raises(ind.InputError, match=r"no data file.*'a\.pdf'"):
        answers(zipped(tmp_path / "a.zip", {"a.pdf": ""}))
    pd.DataFrame({"age": [20]}).to_excel(tmp_path / "a.xlsx")
    with pytest.raises(ind.InputError, match="is a workbook"):
        answers(tmp_path / "a.xlsx")


def test_a_folder_as_spark_leaves_it(tmp_path):
    for area in (1, 2):
        (part := tmp_path / f"area={area}").mkdir()
        pd.DataFrame({"age": [20, 24], "mother_alive": area}).to_parquet(part / "part-0.parquet")
        (part / ".part-0.parquet.crc").write_bytes(b"crc")
    (tmp_path / "_SUCCESS").touch()
    assert answers(tmp_path, by="area") == [2, 2]
    (tmp_path / "more.csv").write_text(TEXT)
    with pytest.raises(ind.InputError, match=r"more\.csv is not one"):
        answers(tmp_path)
    (tmp_path / "_delta_log").mkdir()
    with pytest.raises(ind.InputError, match="Delta table"):
        answers(tmp_path)


@pytest.mark.parametrize("block", [8, 10_000])
@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("20,1,a\n24,2\n", "line 3 has fewer cells"),
        ("20,1,a\r\n\r\n24,2,\r\n24", "line 5 has fewer cells"),
        ('20,1,"a,\nb"\n24,"2,"\n', "line 4 has fewer cells"),
        ("20,1,a,\n24,2\n", "line 3 has fewer cells"),
        ("20,1,a\n24,2,b,c\n", "line 3 has more cells"),
        ("20,1,a\n24,2,b,c,d\n", "line 3 has more cells"),
    ],
)
def test_an_uneven_row_is_refused_with_its_line(rows, message, block, tmp_path, monkeypatch):
    monkeypatch.setattr("indirecta.records.text_files._BLOCK", block)
    (tmp_path / "a.csv").write_bytes(f"age,mother_alive,unused\n{rows}".encode())
    with pytest.raises(ind.InputError, match=message):
        answers(tmp_path / "a.csv")


@pytest.mark.parametrize(
    "text",
    [
        "age,mother_alive,unused\n20,1,\n\n24,2,",
        "age,mother_alive,\n20,1\n24,2\n",
        "age,mother_alive,unused\r\n20,1,,\r\n24,2,a,\r\n",
    ],
)
def test_empty_last_cells_are_no_fault(text, tmp_path):
    (tmp_path / "a.csv").write_bytes(text.encode())
    assert answers(tmp_path / "a.csv") == [1, 1]
