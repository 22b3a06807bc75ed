import gzip
import io

import duckdb
import pandas as pd
import polars as pl
import pyreadstat
import pytest

import indirecta as ind
from indirecta.labels.attrs import NOTES
from support.records import (
    AWKWARD,
    HONDURAS,
    KIN,
    assert_awkward_text_is_harmless,
    assert_tabulates_back,
    clustered_sample,
    honduras,
)


def saved(name, write):
    def source(records, folder):
        write(records, folder / name)
        return folder / name

    return source


SOURCES = {
    "polars": lambda records, folder: pl.from_pandas(records),
    "duckdb": lambda records, folder: duckdb.connect().from_df(records),
    "csv": saved("a[1].csv", lambda records, path: records.to_csv(path, index=False)),
    "parquet": saved("a[1].parquet", lambda records, path: records.to_parquet(path)),
    "stata": saved("a.dta", pyreadstat.write_dta),
    "spss": saved("a.sav", pyreadstat.write_sav),
}


@pytest.fixture(autouse=True)
def small_parts(monkeypatch):
    monkeypatch.setattr("indirecta.records.text_files._BLOCK", 50_000)
    monkeypatch.setattr("indirecta.records.engines._PARQUET_ROWS", 7000)
    monkeypatch.setattr("indirecta.records.engines._STAT_ROWS", 7000)
    monkeypatch.setattr("indirecta.records.part_reader._VALUES_BEFORE_MERGING", 250)


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("question", HONDURAS)
def test_honduras_tabulates_back(question, source, tmp_path):
    records, arguments, counts = honduras(question)
    table = ind.tabulate_records(SOURCES[source](records, tmp_path), **arguments)
    assert_tabulates_back(table, counts)


@pytest.mark.parametrize("source", SOURCES)
def test_weights_clusters_and_blanks_agree_with_pandas(source, tmp_path):
    records = clustered_sample(size=14_000)
    records.loc[[3, 9000], "age"] = None
    arguments = {"question": "mother_death_year", "codes": KIN, "by": ["group", "sex"]}
    arguments |= {"weights": "w", "clusters": "psu", "strata": "stratum"}
    ours = ind.tabulate_records(SOURCES[source](records, tmp_path), **arguments)
    expected = ind.tabulate_records(records, **arguments)
    pd.testing.assert_frame_equal(ours, expected, check_dtype=False)
    assert ours.attrs == expected.attrs


@pytest.mark.parametrize("source", SOURCES)
def test_an_undeclared_code_in_the_last_part_is_named(source, tmp_path):
    records, arguments, _ = honduras("mother")
    records.loc[len(records) - 1, "mother_alive"] = 7
    with pytest.raises(ind.InputError, match=r"in 1 of the records, such as 7\."):
        ind.tabulate_records(SOURCES[source](records, tmp_path), **arguments)


@pytest.mark.parametrize("source", ["polars", "duckdb", "csv", "parquet"])
def test_names_and_codes_stay_text(source, tmp_path):
    assert_awkward_text_is_harmless(SOURCES[source](AWKWARD, tmp_path))


TEXT = 'área,age,mother_alive,w\n01,20,1,1.5\n01,24,2,2\n"Lempira,\nSur",20,NA,1\n01, 22 ,1,1\n\n'
SEMICOLONS = TEXT.replace(",", ";").replace("1.5", "1,5").replace("a;\nS", "a,\nS")


@pytest.mark.parametrize("block", [1, 50_000])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", TEXT.encode("utf-8-sig")),
        ("a.csv", TEXT.encode("utf-16")),
        ("a.csv", SEMICOLONS.encode("cp1252")),
        ("a.csv", TEXT.replace("\n", "\r\n").replace(",\r\n", ",\n").encode()),
        ("a.tsv", SEMICOLONS.replace(";", "\t").replace("1,5", "1.5").encode()),
        ("a.csv.gz", gzip.compress(TEXT.encode(), mtime=0)),
    ],
    ids=["mark", "utf16", "semicolons", "windows", "tabs", "gzip"],
)
def test_text_as_it_is_saved(name, content, block, tmp_path, monkeypatch):
    monkeypatch.setattr("indirecta.records.text_files._BLOCK", block)
    (tmp_path / name).write_bytes(content)
    codes = KIN | {"unknown": "blank"}
    table = ind.tabulate_records(
        tmp_path / name, question="mother", codes=codes, by="área", weights="w"
    )
    assert table.iloc[:, :5].to_numpy().tolist() == [
        ["01", "20-24", 2.5, 2, 0],
        ["Lempira,\nSur", "20-24", 0, 0, 1],
    ]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", b"", "header on the first line"),
        ("a.csv", b"age,mother_alive\n", "no rows"),
        ("a.csv", b"Census,\nage,mother_alive\n20,1\n", "'Census,', is not a header"),
        ("a.csv", b"age,mother_alive\r20,1\r", "line ends of old Macs"),
        ("a.csv", b'age,mother_alive\n20,"1\n', "never closed"),
        ("a.csv", b"age,mother_alive,age\n20,1,3\n", "two columns named 'age'"),
        ("a.csv", b"area,age,mother_alive,x\n1,20,1,1\n1,2,1,2,1\n", "Could not read"),
        ("a.csv.gz", gzip.compress(b"age,mother_alive\n20,1\n")[:-9], "Could not read"),
        ("a.parquet", b"text", "Could not read"),
        ("a.dta", b"text", "Could not read"),
        ("a.sav", b"text", "Could not read"),
        ("a.xlsx", b"PK\x03\x04", "Save the records as CSV"),
        ("a.csv", None, "no such file"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_damaged_files(name, content, message, tmp_path):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    with pytest.raises(ind.InputError, match=message):
        ind.tabulate_records(tmp_path / name, question="mother", codes=KIN)


@pytest.mark.parametrize(("written", "named"), [("cp1252", None), ("utf-8", None), ("cp850",) * 2])
def test_an_accent_far_into_the_file(written, named, tmp_path, monkeypatch):
    monkeypatch.setattr("indirecta.records.text_files._SAMPLE", 40)
    text = "area,age,mother_alive\n" + "Yoro,20,1\n" * 6000 + "Copán,24,2\n"
    (tmp_path / "a.csv").write_bytes(text.encode(written))
    table = ind.tabulate_records(
        tmp_path / "a.csv", question="mother", codes=KIN, by="area", encoding=named
    )
    assert table["area"].tolist() == ["Copán", "Yoro"]


def test_spss_labels_and_missing_codes(tmp_path):
    records = pd.DataFrame({"area": [1, 1, 2], "age": [20, 24, 20], "mother_alive": [1, 9, 2]})
    pyreadstat.write_sav(
        records,
        tmp_path / "a.sav",
        variable_value_labels={"area": {1: "Urban", 2: "Rural"}},
        missing_ranges={"mother_alive": [9]},
    )
    table = ind.tabulate_records(tmp_path / "a.sav", question="mother", codes=KIN, by="area")
    assert table[["area", "not_stated"]].to_numpy().tolist() == [["Urban", 1], ["Rural", 0]]
    assert "Counted as not_stated: 1 where 'mother_alive' is unknown." in table.attrs[NOTES]


@pytest.mark.parametrize(
    ("terminal", "progress", "shown"),
    [(True, True, True), (True, False, False), (False, True, False)],
)
def test_progress_shows_on_a_terminal(terminal, progress, shown, tmp_path, monkeypatch):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr("sys.stderr", screen)
    monkeypatch.setattr("indirecta.progress.SECONDS_BEFORE_BAR", 0)
    records, arguments, _ = honduras("mother")
    ind.tabulate_records(SOURCES["csv"](records, tmp_path), **arguments, progress=progress)
    assert ("Reading records" in screen.getvalue()) == shown
