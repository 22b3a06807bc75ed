"""Tables laid out as statistical offices, spreadsheets and R save them."""

import struct
import zipfile

import pytest

import indirecta as ind
from indirecta.files.workbook_scan import Archive, notes_on_xls
from indirecta.inputs.columns import find_columns

KIN = ["alive", "dead", "respondents", "not_stated"]
ROWS = [["15-19", 900, 50], ["20-24", 800, 100], ["25-29", 700, 150]]
HEADER = ["Edad", "Madre viva", "Madre muerta"]


@pytest.fixture
def read(tmp_path):
    def read(rows, **options):
        path = tmp_path / "table.csv"
        path.write_text("\n".join(";".join(map(str, row)) for row in rows), encoding="utf-8")
        return ind.read_data(path, **options)

    return read


@pytest.mark.parametrize("upper", [",,Mother,,,Father,,", ",,,Mother,,,Father,"])
def test_an_upper_word_spans_its_own_block(read, upper):
    lower = ["Age", "Total", *["Alive", "Dead", "Unknown"] * 2]
    table = read([upper.split(","), lower, ["15-19", 99, 90, 8, 1, 80, 17, 2]])
    assert table[["Mother Alive", "Father Alive"]].to_numpy().tolist() == [[90, 80]]


@pytest.mark.parametrize(
    ("headers", "expected"),
    [
        (["Alive", "Dead", "Father alive", "Total"], {"alive": 2, "respondents": 3}),
        (["Padre vivo", "No sabe si el padre vive"], {"alive": 0, "not_stated": 1}),
        (["Father alive N", "Father alive %", "Father dead N"], {"alive": 0, "dead": 2}),
        (["Padre vivo Total", "Padre vivo Hombres"], {"alive": 0}),
        (["Father alive No.", "Father alive %"], {}),
        (
            ["Father alive Yes", "Father alive No", "Father alive Total"],
            {"alive": 0, "dead": 1, "respondents": 2},
        ),
    ],
)
def test_longer_headers(headers, expected):
    found = find_columns(headers, KIN, None, "father")[0]
    assert found == {name: headers[position] for name, position in expected.items()}


@pytest.mark.parametrize("others", [["Ignorado o ausente"], ["Madre viva", "Ignorado"]])
def test_non_response_is_never_counted_as_orphans(others):
    headers = ["Total", "Padre vivo", *others]
    with pytest.raises(ind.InputError, match="did not answer"):
        find_columns(headers, KIN, None, "father")
    assert find_columns(headers, KIN, {"not_stated": others[-1]}, "father")[1]


def test_unstated_parity():
    wanted = ["women", "not_stated"]
    for header in ("Parity not stated", "Mujeres con paridez ignorada"):
        assert find_columns(["Women", header], wanted, None)[0]["not_stated"] == header
    found, notes = find_columns(["women", "Survivors not stated"], wanted, None)
    assert "not_stated" not in found and "was not used" in notes[0]


@pytest.mark.parametrize(
    "block",
    [
        lambda name: [*([name, *row] for row in ROWS), [f"{name} Total", "", 2400, 300]],
        lambda name: [[name, "", 2400, 300], *(["", *row] for row in ROWS)],
    ],
)
def test_subtotals(read, block):
    table = read([["Zona", *HEADER], *block("A"), *block("B")])
    assert table.to_numpy().tolist() == [[name, *row] for name in "AB" for row in ROWS]


@pytest.mark.parametrize("counts", [[2400, 300], ["", ""]])
def test_names_among_the_ages(read, counts):
    table = read([HEADER, ["Copán", *counts], *ROWS, ["Yoro", *counts], *ROWS])
    assert table.to_numpy().tolist() == [[name, *row] for name in ("Copán", "Yoro") for row in ROWS]


def test_a_mistyped_age_is_neither_a_total_nor_a_name(read):
    table = read([HEADER, *ROWS, ["3O-34", 600, 200]])
    assert table["Edad"].tolist()[-1] == "3O-34" and "area" not in table


def test_groups_over_their_single_years(read):
    years = [[age, 180, 10] for age in range(15, 20)]
    table = read([HEADER, ["Total", 2400, 300], ROWS[0], *years, *ROWS[1:]])
    assert table["Madre viva"].tolist() == [180] * 5 + [800, 700]
    with pytest.raises(ind.InputError, match="ages within it sum to 900"):
        read([HEADER, ["15-19", 901, 50], *years])


@pytest.mark.parametrize("numbers", [[1, 2, 3], ["(1)", "(2)", "(3)"], [-1, -2, -3]])
def test_numbered_columns(read, numbers):
    assert read([HEADER, numbers, *ROWS]).to_numpy().tolist() == ROWS


def test_row_names_from_r(read):
    numbered = [[n, *row] for n, row in enumerate([*ROWS * 3, ["Total", 7200, 900]], 1)]
    assert len(read([["", *HEADER], *numbered])) == 9
    assert read([HEADER, *numbered[:3]])[HEADER].to_numpy().tolist() == ROWS
    assert read([["", "alive", "dead"], *ROWS])["age"].tolist() == ["15-19", "20-24", "25-29"]


def test_errors_and_padded_codes_in_ods(tmp_path):
    with zipfile.ZipFile(tmp_path / "book.ods", "w") as book:
        book.writestr(
            "content.xml",
            '<table:table table:name="a"><table:table-row>'
            '<table:table-cell office:value="101"><text:p>0101</text:p></table:table-cell>'
            '<table:table-cell calcext:value-type="error"/></table:table-row></table:table>',
        )
    shown = Archive((tmp_path / "book.ods").read_bytes()).scan_sheet("a")
    assert shown == {(0, 0): "0101", (0, 1): "#ERROR"}


def test_errors_in_xls_are_noted():
    error, true = (struct.pack("<5H2B", 0x205, 8, 3, 3, 15, *cell) for cell in [(23, 1), (1, 0)])
    assert notes_on_xls(error) and not notes_on_xls(true)


def test_a_printed_life_table(read):
    table = read([["Edad", "Lx", "l(x)"], [0, "93.000", "100.000"], [95, "1.100", "979"]])
    assert find_columns(table, ["lx"], None)[0] == {"lx": "l(x)"}
    assert table["l(x)"].tolist() == [100_000, 979]
    with pytest.raises(ind.InputError, match="person-years"):
        find_columns(["age", "Lx"], ["age", "lx"], None)
