import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import indirecta as ind

CLEAN = "area,age,alive,dead,mean_age\nCopán,15-19,2945,226,26.92\nCopán,20-24,987,1296,26.92\n"
EXPECTED = pd.DataFrame(
    {"area": "Copán", "age": ["15-19", "20-24"], "alive": [2945, 987], "dead": [226, 1296]}
).assign(mean_age=26.92)
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
PIECES = ["", "age", "area", "alive", "x", "Total", "15", "20-24", "1.586", "-", "Fuente", "Padre"]
HEADER, FIRST, SECOND = CLEAN.splitlines(keepends=True)


@pytest.fixture
def read(tmp_path):
    def written_and_read(content, **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return ind.read_data(path, **options)

    return written_and_read


def notes(frame):
    return " ".join(frame.attrs.get("indirecta_notes", ()))


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("á", "a\u0301"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",\n") + ",,,,,\n \n",
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS,
        SEMICOLONS.replace("2945", "2.945").replace("1296", "1.296"),
        SEMICOLONS.replace("2945", "2 945").replace("1296", "1\u202f296"),
        CLEAN.replace("2945", '"2,945"').replace("1296", '"1,296"'),
        CLEAN.replace("26.92", '"26,92"'),
        CLEAN.replace("26.92", "2.692E+01"),
        "Cuadro 3. Madres, por edad, 1972\n\n" + CLEAN + "\nFuente: EDENH, 1972\n* Provisional\n",
        "Cuadro 3, a, b, c, d;;;;\n" + SEMICOLONS + "Nota: uno, dos;;;;\n",
        "Year,1972\nAge,15\n" + CLEAN,
        HEADER + ",,n,n,years\n" + FIRST + "\n" + HEADER + SECOND,
        HEADER + FIRST + SECOND.replace("Copán", ""),
        HEADER + "Copán,,,,\n" + (FIRST + SECOND).replace("Copán", ""),
        HEADER + "Copán,Total,3932,1522,\n" + (FIRST + SECOND).replace("Copán", ""),
        CLEAN + "Total,,3932,1522,53.84\n",
        CLEAN + "Copán,Ignorado,8,-,\nCopán,Todas las edades,3940,1522,26.92\n",
    ],
)
def test_a_file_as_people_save_it_reads_like_the_clean_one(read, content):
    pd.testing.assert_frame_equal(read(content), EXPECTED, check_exact=True)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "table.csv: The file is empty"),
        (HEADER, "header but no rows"),
        (FIRST + SECOND, "No header.*header_row"),
        (CLEAN.replace("Copán", "Москва").encode("cp1251"), "Line 2.*encoding="),
        (CLEAN.replace("Copán", "Bahía").encode("cp850"), "Line 2.*encoding="),
        (CLEAN.encode("mac-roman"), "Line 2.*--encoding"),
        (CLEAN.encode() + SECOND.encode("cp1252"), "UTF-8, but line 4"),
        (CLEAN.replace(".", ","), "Row 2 has 6 cells and the header has 5"),
        (HEADER + FIRST + "Copán,20-24,987\n", "Row 3 has 3 cells"),
        (CLEAN.replace("Copán,20", '"Copán,20'), "Row 3.*quotation mark"),
        (CLEAN.replace("dead", "alive"), "two columns named 'alive'"),
        (CLEAN + ",Total,3932,1523,\n", "row 4.*'dead' has 1523.*sum to 1522.*check_totals"),
        ("age,x\n15,1.586\n20,979\n", r"'x' holds 1\.586.*thousands=.*--decimal"),
        ("age;x\n15;1,586\n20;979\n", "may be 1586"),
        (CLEAN.replace("2945", "2.945"), "may be 2945"),
        ("age,alive,sample_size\n15,12.345,20\n", "may be 12345"),
        ("age;alive\n15;1,586\n20;1.586\n", "do not go together"),
        ("<html><table>", "web page"),
        (b"\x1f\x8b\x08", "compressed"),
    ],
)
def test_a_doubtful_file_is_refused_with_its_cause(read, content, message):
    with pytest.raises(ind.InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("age,women\n15,1.586\n20,979\n", {}, [1586, 979]),
        ("age;Mujeres\n15;1,586\n20;979\n", {}, [1586, 979]),
        ("age;women;x\n15;1.586;2.153\n20;979;455\n", {}, [2153, 455]),
        ("age,women\n15,1.586\n20,9.5\n", {}, [1.586, 9.5]),
        ("age,dead,alive\n15,0.5,1.586\n", {}, [1.586]),
        ("age,women\n15,1.586\n20,979\n", {"decimal": "."}, [1.586, 979]),
        ("age,x\n15,1.586\n20,979\n", {"thousands": "."}, [1586, 979]),
        ("age;x\n15;1.234.567\n20;1.586\n", {}, [1234567, 1586]),
        ("age;women\n15;12,34,567\n", {}, [1234567]),
        ("age,parity\n20,1.532\n25,2.849\n", {}, [1.532, 2.849]),
        ("age;women;Paridez media\n20;1.586;1,532\n", {}, [1.532]),
        ("age,women,mean_age\n20,15,26.445\n", {}, [26.445]),
        ("age,dead\n15,-\n20,–\n25,NA\n30,\n", {}, [0, 0, np.nan, np.nan]),
        ("age,proportion_alive\n15,0.9\n20,-\n", {}, [0.9, np.nan]),
        ("age,dead\n15,1.586\n20,12²\n", {}, [1586, 12]),
        ("age,area\n15,007\n15,10\n", {}, ["007", "10"]),
        ("age,x\n15,0101\n15,1101\n", {}, ["0101", "1101"]),
        ("age,code\n15,1.1\n15,1.10\n", {}, ["1.1", "1.10"]),
        ("age,country\n15,NA\n", {}, ["NA"]),
        ("age,area\n15,Москва\n".encode("cp1251"), {"encoding": "cp1251"}, ["Москва"]),
        ("age,area\n15,Bogotá".encode("cp1252"), {}, ["Bogotá"]),
        ("age:x\n15:3\n", {"delimiter": ":"}, [3]),
        ("title\n1,2\n3,4\n", {"header_row": 2}, [4]),
        ("age,dead\n15,3\n20,4\nTotal,9\n", {"check_totals": False}, [3, 4]),
        ("age,dead\n15,3.3\n20,4.3\nTotal,7.7\n", {}, [3.3, 4.3]),
    ],
)
def test_the_last_column_reads_as(read, content, options, expected):
    np.testing.assert_equal(read(content, **options).iloc[:, -1].tolist(), expected)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sheet": "a"}, "sheet does not apply"),
        ({"encoding": "klingon"}, "Unknown encoding"),
        ({"encoding": "ascii"}, "Line 2 is not ascii"),
        ({"decimal": ";"}, "decimal must be"),
        ({"decimal": ",", "thousands": ","}, "different marks"),
        ({"delimiter": "::"}, "one character"),
        ({"header_row": 9}, "that row is empty"),
        ({"header_row": 1.5}, "whole number"),
    ],
)
def test_wrong_options(read, options, message):
    with pytest.raises(ind.InputError, match=message):
        read(CLEAN, **options)


def test_nested_names_with_subtotals_and_a_grand_total(read):
    frame = read(
        "Región;Sexo;Edad;Población\n"
        "01;Hombres;0-4;1\n;;05-sep;2\n;;Total;3\n;Mujeres;0-4;4\n;;05-sep;5\n;;Total;9\n"
        ";Total;;12\n02;Hombres;0-4;6\n;;05-sep;7\n;;Total;13\nTotal;;;25\n"
    )
    assert frame.to_dict("list") == {
        "Región": ["01"] * 4 + ["02"] * 2,
        "Sexo": ["Hombres"] * 2 + ["Mujeres"] * 2 + ["Hombres"] * 2,
        "Edad": ["0-4", "5-9"] * 3,
        "Población": [1, 2, 4, 5, 6, 7],
    }
    assert "05-sep as 5-9" in notes(frame) and "left out (rows 4, 7, 8, 11, 12)" in notes(frame)


def test_an_area_called_total_is_an_area(read):
    children = ind.load_example("honduras_1972_children")
    sums = children[children["residence"] == "total"].iloc[:, 2:].sum()
    frame = read(children.to_csv(index=False) + f",Total,{','.join(map(str, sums))}\n")
    pd.testing.assert_frame_equal(frame, children)


def test_an_unnamed_population_does_not_take_the_name_above(read):
    frame = read("area,age,dead\na,15,1\n,20,2\n,15,3\n,20,4\n")
    assert frame["area"].isna().tolist() == [False, False, True, True]


@pytest.mark.parametrize(
    "header",
    [
        "Edad,Madre,,Padre,\n,Viva,Muerta,Vivo,Muerto",
        ",Madre,,Padre,\nEdad,Viva,Muerta,Vivo,Muerto",
    ],
)
def test_a_header_on_two_rows(read, header):
    frame = read(f"Supervivencia de los padres\n{header}\n15,9,1,8,2\n20,7,3,6,4\n")
    assert list(frame) == ["Edad", "Madre Viva", "Madre Muerta", "Padre Vivo", "Padre Muerto"]


def test_fathers_named_only_above_the_header_never_pass_for_mothers(read):
    frame = read(",Father,\nAge,Alive,Dead\n15,9,1\n20,7,3\n")
    with pytest.raises(ind.InputError, match="Father Alive"):
        ind.orphanhood(frame, mean_age=27)


def test_a_last_row_with_a_mistyped_age_is_no_footnote(read):
    with pytest.raises(ind.InputError, match="'2o-24', which is not an age"):
        ind.orphanhood(read(CLEAN.replace("20-24", "2o-24")))


def test_notes_reach_the_result(tmp_path):
    path = tmp_path / "madres.csv"
    path.write_text("Cuadro 1\nEdad;Madre viva;Madre muerta\n15 a 19;2.945;-\n", encoding="utf-8")
    said = " ".join(ind.orphanhood(path, mean_age=27).notes)
    for note in ("'Cuadro 1'", "2.945 was read as 2945", "dash was read as zero", "for alive"):
        assert note in said


@pytest.mark.parametrize("name", ind.list_examples().query("used_by != 'analyze'")["name"])
def test_clean_files_read_back_exactly_and_without_notes(read, name):
    example = ind.load_example(name)
    frame = read(example.to_csv(index=False))
    if "age" in frame and frame["age"].dtype.kind == "i":
        example["age"] = example["age"].astype("int64")
    pd.testing.assert_frame_equal(frame, example, check_exact=True, check_dtype=False)
    assert not notes(frame)


def test_a_slip_in_a_name_is_mended_but_two_places_stay_two(read):
    frame = read("area,age\nIPIRÁ.,15\nIpirá,20\nIpirá,25\nIpira,15\nIpira,20\n")
    assert frame["area"].tolist() == ["Ipirá"] * 3 + ["Ipira"] * 2
    assert "'IPIRÁ.' as 'Ipirá'" in notes(frame)


@pytest.mark.parametrize(
    "header",
    [
        "Edad,Madre viva,Madre muerta\n,personas,personas",
        ",Respuestas,\nEdad,Madre viva,Madre muerta",
        "Edad,Supervivencia de la madre,\n,Viva,Muerta",
        ",Cuadro 3. Población por edad y supervivencia de la madre,\nEdad,Viva,Muerta",
    ],
)
def test_words_around_the_header_do_not_hide_it(read, header):
    result = ind.orphanhood(read(f"{header}\n15,9,1\n20,7,3\n"), mean_age=27)
    assert result.table["proportion_alive"].tolist() == [0.9, 0.7]


@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=4), max_size=7), st.sampled_from(",;"))
@settings(max_examples=300)
def test_any_cells_give_a_table_or_an_input_error(tmp_path_factory, rows, delimiter):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_text("\n".join(map(delimiter.join, rows)), encoding="utf-8")
    try:
        assert ind.read_data(path).columns.is_unique
    except ind.InputError as error:
        assert "any.csv" in str(error)
