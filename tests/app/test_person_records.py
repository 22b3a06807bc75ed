"""Files with one row for each person."""

import io
import zipfile

import pandas as pd
import pytest

import indirecta as ind
from indirecta.app.downloads import download
from support import histories
from support.app import answer, do, drop, errors
from support.records import dhs_women

IPUMS = """<?xml version="1.0"?><codeBook xmlns="ddi:codebook:2_5"><dataDscr>
<var ID="PERWT" name="PERWT" dcml="2"><location StartPos="1" EndPos="4" width="4"/></var>
<var ID="AGE" name="AGE"><location StartPos="5" EndPos="7" width="3"/></var>
<var ID="SEX" name="SEX"><location StartPos="8" EndPos="8" width="1"/></var>
</dataDscr></codeBook>"""


@pytest.fixture
def census(tmp_path):
    """Two children born to each woman, as a son and a daughter, of whom one in ten has died."""
    rows = [(15 + n % 35, 1, 1, 2 - (n // 35 == 0), 1 + n // 35 % 2) for n in range(350)]
    frame = pd.DataFrame(rows, columns=["P3", "P20", "P21", "P22", "ZONA"])
    frame.to_csv(path := tmp_path / "census.csv", index=False)
    return path


def test_a_dhs_file_is_known_and_gives_direct_estimates(space, tmp_path, assert_reproduced):
    histories.women(400).to_stata(data := tmp_path / "XXIR01FL.DTA", write_index=False)
    with zipfile.ZipFile(path := tmp_path / "XXIR01DT.ZIP", "w") as archive:
        archive.write(data, data.name)
    drop(space, path)
    assert space.source.records == {"preset": "dhs"}
    assert {"direct_fertility", "direct_child_mortality"} < set(space.offers(space.source))
    do(space, ("method", "direct_child_mortality", ""), ("argument", "by", "v025"))
    expected = ind.direct_child_mortality(data, preset="dhs", by="v025")
    assert answer(space).table.equals(expected.table)
    assert_reproduced(space)


def test_a_census_is_counted_after_its_columns_are_chosen(space, census):
    drop(space, census)
    meanings = {"P3": "age", "P20": "children_born", "P21": "children_born"}
    do(space, ("persons", None, True), *(("meaning", *pair) for pair in meanings.items()))
    page = do(space, ("meaning", "P22", "children_surviving"))
    assert "Questions found: Children born and surviving." in page
    assert "Of 350 records" in do(space, ("method", "tabulate_records", ""))
    do(space, ("go_on",), ("method", "child_mortality", ""), ("argument", "family", "north"))
    assert list(answer(space).table["proportion_dead"]) == pytest.approx([0.05] * 7)

    do(space, ("tab", "analysis"), ("choice", "headline", "chain"))
    do(space, ("inquiry", [0, "date"], "2010.5"), ("areas", None, "ZONA"))
    assert set(answer(space).table["ZONA"]) == {1, 2}
    assert answer(space).results["children"].settings["family"] == "north"


def test_an_undeclared_code_is_asked_for_beside_the_codes(space, tmp_path):
    frame = pd.DataFrame({"age": [21, 22, 23, 24], "mother_alive": [1, 1, 2, 9]})
    frame.to_csv(path := tmp_path / "people.csv", index=False)
    drop(space, path)
    page = do(space, ("persons", None, True), ("method", "tabulate_records", ""))
    assert list(errors(page)) == ["reading-codes-error"]
    do(space, ("reading", "codes", "alive = 1; dead = 2; unknown = 8; 9"))
    assert answer(space)[["alive", "dead", "not_stated"]].to_numpy().tolist() == [[2, 1, 1]]


@pytest.mark.parametrize("order", [slice(None), slice(None, None, -1)])
def test_fixed_width_records_and_their_codebook_are_one_table(space, tmp_path, order):
    (book := tmp_path / "extract.xml").write_text(IPUMS)
    (data := tmp_path / "extract.dat").write_text("10500251\n20000272\n")
    drop(space, *[book, data][order])
    do(space, ("method", "tabulate_records", ""))
    assert len(space.sources) == 1
    assert answer(space)["population"].sum() == 30.5
    names = zipfile.ZipFile(io.BytesIO(download(space, "zip")[1])).namelist()
    assert {book.name, data.name} < set(names)


def test_a_survey_file_that_names_records_opens(space, tmp_path, assert_reproduced):
    dhs_women(400).to_csv(data := tmp_path / "women.csv", index=False)
    text = """format_version = 1
        choices.headline = "chain"
        choices.direct = false
        [[survey]]
        records = {path = "women.csv", preset = "dhs", questions = ["children", "births"]}"""
    (path := tmp_path / "dhs.toml").write_text(text)
    drop(space, data, path)
    assert len(space.sources) == 1
    pd.testing.assert_frame_equal(answer(space).table, ind.analyze(path).table)
    do(space, ("counted", [1, "births"], False))
    assert list(answer(space).surveys["questions"]) == ["children"]
    assert_reproduced(space)


def test_a_damaged_archive_gets_a_message(space, tmp_path):
    (path := tmp_path / "records.zip").write_bytes(b"PK\x03\x04 torn")
    drop(space, path)
    assert "records.zip" in errors(do(space, ("tab", "table")))["read-error"]
    assert "member-error-1" in errors(do(space, ("tab", "analysis")))
