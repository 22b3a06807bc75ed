"""Fixed-width records with an IPUMS codebook or a CSPro dictionary."""

import gzip
import json
import zipfile

import pytest

import indirecta as ind
from support.records import SEX


@pytest.fixture(autouse=True, params=[5, 10_000])
def blocks(request, monkeypatch):
    monkeypatch.setattr("indirecta.records.text_files._BLOCK", request.param)


def people(path, **options):
    table = ind.tabulate_records(path, question="population", **options)
    columns = [*table.columns[: list(table).index("sex") + 1], "population"]
    return table.loc[table["population"] > 0, columns].to_numpy().tolist()


def codebook(structure, *variables):
    entries = [
        f'<var name="{name}" dcml="{decimals}" rectype="{records}"><location StartPos="{start}" '
        f'EndPos="{end}"/><catgry><catValu>01</catValu><labl>North</labl></catgry></var>'
        for name, start, end, decimals, records in variables
    ]
    return (
        '<?xml version="1.0"?><codeBook xmlns="ddi:codebook:2_5"><fileDscr><fileTxt><fileName>'
        f'first.dat</fileName><fileStrc type="{structure}"/></fileTxt></fileDscr><dataDscr>'
        f"{''.join(entries)}</dataDscr></codeBook>"
    )


PERSON = [("PERWT", 2, 6, 2, "P"), ("AGE", 7, 9, 0, "P"), ("SEX", 10, 10, 0, "P")]
LINES = b"P010500251\nP020000272\nP009250292\n"
COUNTS = [["male", 10.5], ["female", 29.25]]


def test_an_ipums_extract_however_it_is_named(tmp_path):
    (tmp_path / "a.xml").write_text(codebook("rectangular", *PERSON))
    with pytest.raises(ind.InputError, match=r"a\.dat is not beside it"):
        people(tmp_path / "a.xml", preset="ipums")
    (tmp_path / "first.dat").write_bytes(LINES.replace(b"\n", b"\r\n"))
    assert people(tmp_path / "a.xml", preset="ipums") == COUNTS
    assert people(tmp_path / "first.dat", preset="ipums", codebook=tmp_path / "a.xml") == COUNTS
    with pytest.raises(ind.InputError, match="needs its IPUMS codebook"):
        people(tmp_path / "first.dat", preset="ipums")
    (tmp_path / "a.dat.gz").write_bytes(gzip.compress(LINES))
    assert people(tmp_path / "a.dat.gz", preset="ipums") == COUNTS
    with zipfile.ZipFile(tmp_path / "b.zip", "w") as archive:
        for name in ("a.xml", "a.dat.gz"):
            archive.write(tmp_path / name, name)
    assert people(tmp_path / "b.zip", preset="ipums") == COUNTS


def test_a_hierarchical_extract_gives_each_person_the_households_variables(tmp_path):
    household = [("RECTYPE", 1, 1, 0, "H P"), ("GEO", 2, 3, 0, "H")]
    (tmp_path / "a.xml").write_text(codebook("hierarchical", *household, *PERSON))
    (tmp_path / "a.dat").write_bytes(b"H07\n" + LINES + b"H03\nH05\nP001000251\n")
    expected = [[5, "male", 1], *([7, *row] for row in COUNTS)]
    assert people(tmp_path / "a.xml", preset="ipums", by="GEO") == expected
    (tmp_path / "a.dat").write_bytes(b"H01\n" + LINES)
    assert people(tmp_path / "a.xml", preset="ipums", by="GEO")[0][0] == "North"


@pytest.mark.parametrize(
    ("last", "message"),
    [
        (b"P0100002", "line 4 is shorter"),
        (b"P01000025112", "line 4 is longer"),
        (b"P010000x51", "such as '0x5'|such as 'x5'"),
    ],
)
def test_lines_that_do_not_fit_the_codebook(last, message, tmp_path):
    (tmp_path / "a.xml").write_text(codebook("rectangular", *PERSON))
    (tmp_path / "a.dat").write_bytes(LINES + last)
    with pytest.raises(ind.InputError, match=message):
        people(tmp_path / "a.xml", preset="ipums")


def item(name, length, **more):
    return {"name": name, "length": length, **more}


AREAS = [{"values": [{"labels": [{"text": "Urban"}], "pairs": [{"value": "1"}]}]}]
JSON = {
    "software": "CSPro",
    "recordType": {"start": 1, "length": 1},
    "levels": [
        {
            "ids": {"items": [item("HOUSEHOLD", 2, start=2)]},
            "records": [
                {
                    "recordType": "1",
                    "occurrences": {"maximum": 30},
                    "items": [
                        item("NAME", 4, contentType="alpha"),
                        item("GRADE", 1, occurrences={"maximum": 2}),
                        item("SEX_AGE", 3),
                        item("SEX", 1, subitem=True, subitemOffset=0),
                        item("AGE", 2, subitem=True, subitemOffset=1),
                        item("REMARK", 3, valueSets=[{"link": "1"}]),
                    ],
                },
                {
                    "recordType": "2",
                    "items": [item("AREA", 1, valueSets=AREAS), item("W", 3, decimals=1)],
                },
                {"recordType": "3", "occurrences": {"maximum": 9}, "items": [item("DIED", 1)]},
            ],
        }
    ],
}
INI = """[Dictionary]|Version=CSPro 7.5|RecordTypeStart=1|RecordTypeLen=1||[Level]|Name=CASE||
[IdItems]||[Item]|Name=HOUSEHOLD|Start=2|Len=2||[Record]|RecordTypeValue='1'|MaxRecords=30||
[Item]|Name=NAME|Start=4|Len=4|DataType=Alpha||[Item]|Name=GRADE|Start=8|Len=1|Occurrences=2||
[Item]|Name=SEX_AGE|Start=10|Len=3||[Item]|Name=SEX|Start=10|Len=1|ItemType=SubItem||
[Item]|Name=AGE|Start=11|Len=2|ItemType=SubItem||[ValueSet]|Value=0:4;0-4|Value=5:99;5+||
[Item]|Name=REMARK|Start=13|Len=3||[Record]|RecordTypeValue='2'||[Item]|Name=AREA|Start=4|Len=1||
[ValueSet]|Value=1;Urban||[Item]|Name=W|Start=5|Len=3|Decimal=1||
[Record]|RecordTypeValue='3'|MaxRecords=9||[Item]|Name=DIED|Start=4|Len=1|""".replace("|", "\r\n")
CASES = "101José12125\n101Ana 34227\n2011015\n~02Luis12125\n20312.5\n103Inés12229\n3031\n"


@pytest.fixture(params=[json.dumps(JSON), INI], ids=["json", "ini"])
def dictionary(request, tmp_path):
    (tmp_path / "census.dcf").write_bytes(request.param.encode("utf-8-sig"))
    (tmp_path / "CENSUS.DAT").write_bytes(CASES.encode("utf-8-sig"))
    return tmp_path / "census.dcf"


def test_cspro(dictionary):
    assert people(dictionary, codes=SEX) == [["male", 1], ["female", 2]]
    weighted = people(dictionary, codes=SEX, weights="W", by=["AREA", "GRADE_2"])
    assert weighted == [
        ["Urban", 2, "male", 1.5],
        ["Urban", 2, "female", 2.5],
        ["Urban", 4, "female", 1.5],
    ]


def test_cspro_in_another_code_page_and_with_other_line_ends(dictionary):
    text = dictionary.read_text("utf-8-sig").replace("Urban", "Город")
    dictionary.write_bytes(text.encode("cp1251"))
    cases = CASES.replace("é", "я").replace("\n", "\r")
    dictionary.with_name("CENSUS.DAT").write_bytes(cases.encode("cp1251"))
    found = people(dictionary, codes=SEX, by="AREA", encoding="cp1251")
    assert found == [["Город", "male", 1], ["Город", "female", 2]]


def test_cspro_records_that_cannot_be_placed(dictionary):
    with pytest.raises(ind.InputError, match="DIED is on a record of its own"):
        people(dictionary, codes=SEX, by="DIED")
    dictionary.with_name("CENSUS.DAT").write_text(CASES + "901\n", encoding="utf-8")
    with pytest.raises(ind.InputError, match="line 8 is of a type of record"):
        people(dictionary, codes=SEX)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.dcf", '{"software": "CSPro"}', "lacks 'levels'"),
        ("a.dcf", "[Dictionary]\n[Item]\n", "CSPro dictionary"),
        ("a.xml", "<codeBook><dataDscr>", "IPUMS codebook"),
        ("a.xml", '<codeBook><dataDscr><var name="AGE"/></dataDscr></codeBook>', "StartPos"),
        ("a.csdb", "SQLite format 3\0", "Export its records"),
    ],
)
def test_codebooks_that_cannot_be_read(name, content, message, tmp_path):
    (tmp_path / name).write_text(content)
    with pytest.raises(ind.InputError, match=message):
        people(tmp_path / name)
