"""Every number is used, checked or named as unused; and no input is written over."""

import json
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

import indirecta as ind
from indirecta.cli.main import main

FOLDER = Path(__file__).parent / "layouts"


def command(*words):
    return CliRunner().invoke(main, [*map(str, words)])


def renamed(name, **headers):
    return ind.read_data(FOLDER / name).rename(columns=headers)


def test_the_account_is_in_the_result_its_text_and_its_saved_form(tmp_path):
    result = ind.orphanhood(FOLDER / "total_row_beside_sort_key.csv", mean_age=27)
    said = [
        "Read from 'total_row_beside_sort_key.csv', cells A1:C6, with the header in row 1.",
        "Columns used: 'Age' (age), 'Proportion alive' (proportion_alive).",
        "Columns not used: 'AgeSort'.",
    ]
    assert all(line in result.account and line in " ".join(repr(result).split()) for line in said)
    result.to_json(tmp_path / "a.json")
    assert ind.read_result(tmp_path / "a.json").account == result.account
    assert str(FOLDER) not in (tmp_path / "a.json").read_text(encoding="utf-8")


def test_ages_beyond_a_method_are_named():
    result = ind.orphanhood(ind.load_example("honduras_1972_orphanhood"), mean_age=27)
    assert any(line.startswith("Ages not used") and "60+" in line for line in result.account)


def test_the_report_has_the_account(tmp_path):
    analysis = ind.analyze(FOLDER / "hidden-sheet.xlsx")
    ind.write_result(analysis, tmp_path / "a.html")
    assert "hidden sheet" in (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "hidden sheet 'mother'" in " ".join(repr(analysis).split())


def test_read_data_shows_how_the_file_was_understood():
    shown = command("read-data", FOLDER / "sheets_named_01_02.xlsx", "--sheet", "02").stdout
    shown = " ".join(shown.split())
    assert "900" in shown and "sheet '02', cells A1:C5, with the header in row 1" in shown
    assert "The column 'dead' (C) holds dead." in shown
    as_data = command("read-data", FOLDER / "long.csv", "--format", "csv")
    assert "Read from" in as_data.stderr and "Read from" not in as_data.stdout


def test_two_files_on_the_command_line(tmp_path):
    for sheet in ("Born", "Surviving"):
        part = ind.read_data(FOLDER / "born_and_surviving_on_two_sheets.xlsx", sheet=sheet)
        ind.write_result(part, tmp_path / f"{sheet}.csv")
    ran = command("child-mortality", *sorted(tmp_path.iterdir()), "--format", "json")
    assert json.loads(ran.stdout)["table"][1]["proportion_dead"] == pytest.approx(0.08)


@pytest.mark.parametrize(
    ("function", "data", "message"),
    [
        (
            lambda data: ind.generalized_growth_balance(data, years=10),
            renamed("migrants_column_mig.csv", mig="flows"),
            "'flows' was not used.*closed",
        ),
        (
            lambda data: ind.orphanhood(data, mean_age=27),
            renamed("unknown-column.csv", **{"Se ignora": "Otros"}),
            "'Otros' was not used.*taken to be dead",
        ),
        (
            ind.child_mortality,
            renamed("wrapped-header.csv", **{"Hijos vivos en el hogar": "Hijos vivos"}),
            "otra parte' was not used.*taken to be dead",
        ),
        (lambda data: ind.orphanhood(data, mean_age=27), FOLDER / "percentages.csv", "percentages"),
    ],
)
def test_a_warning_where_the_estimate_could_change(function, data, message):
    with pytest.warns(ind.IndirectaWarning, match=message):
        function(data)


def test_no_warning_for_a_column_that_is_just_the_remainder():
    with warnings.catch_warnings():
        warnings.simplefilter("error", ind.IndirectaWarning)
        result = ind.orphanhood(FOLDER / "unknown-column.csv", mean_age=27)
    assert "Columns not used: 'Sin madre'." in result.account


@pytest.mark.parametrize(
    "header",
    "N.S.,Non spécifié,Indéterminé,Sin especificar,Não respondeu,Undeclared,Refused".split(","),  # noqa: SIM905
)
def test_words_for_no_answer(header):
    data = renamed("unknown-column.csv", **{"Se ignora": header})
    assert ind.orphanhood(data, mean_age=27).table["proportion_alive"][0] == 2945 / 3171


def test_several_kinds_of_no_answer_are_added_up():
    data = {"age": [15], "respondents": 110, "alive": 90, "Don't know": 6, "Refused": 4}
    assert ind.orphanhood(data, mean_age=27).table["proportion_alive"][0] == 0.9


def test_the_nearest_header_is_suggested():
    data = {"age": [15, 20], "Madre vivva": 90, "Madre muerta": 10}
    with pytest.raises(ind.InputError, match="nearest header to alive is 'Madre vivva'"):
        ind.orphanhood(data, mean_age=27)


def test_the_years_of_a_survey_are_not_silently_a_month():
    assert any(
        "2005 and 2006" in n for n in ind.orphanhood(FOLDER / "survey-years.csv", mean_age=27).notes
    )


@pytest.mark.parametrize("what", ["path", "frame", "result", "link", "command"])
def test_an_input_is_never_written_over(tmp_path, what):
    path = Path(shutil.copy(FOLDER / "cell-footnote.csv", tmp_path))
    if what == "command":
        assert command("write-result", path, path).exit_code == 2
    else:
        (tmp_path / "link.csv").symlink_to(path)
        values = {"frame": ind.read_data(path), "result": ind.orphanhood(path, mean_age=27)}
        with pytest.raises(ind.InputError, match="is an input"):
            ind.write_result(
                values.get(what, path), tmp_path / "link.csv" if what == "link" else path
            )
    assert path.read_bytes() == (FOLDER / "cell-footnote.csv").read_bytes()


@pytest.mark.parametrize("name", ["x" * 300 + ".csv", "~nobody9/x.csv", "missing/x.csv"])
def test_a_file_that_cannot_be_written(tmp_path, name):
    with pytest.raises(ind.InputError, match="Could not write"):
        ind.write_result(pd.DataFrame({"a": [1]}), name if "~" in name else tmp_path / name)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_behind_the_screen():
    with open("/dev/full", "w") as full:
        words = [sys.executable, "-m", "indirecta", "read-data", FOLDER / "long.csv"]
        ran = subprocess.run(words, stdout=full, stderr=subprocess.PIPE, text=True)
    assert ran.returncode == 2 and ran.stderr.startswith("Error: Could not write")
    assert "Traceback" not in ran.stderr and "Exception" not in ran.stderr


def test_a_damaged_saved_result_is_refused_on_opening(tmp_path):
    path = tmp_path / "a.json"
    ind.orphanhood(FOLDER / "long.csv", mean_age=27).to_json(path)
    saved = json.loads(path.read_text(encoding="utf-8"))
    keys = ["title", "citation", "table", "parameters", "chart", "estimate", "types"]
    texts = [json.dumps(saved | {key: value}) for key in keys for value in (None, 3)]
    for text in [*texts, "[" * 100_000, "3"]:
        path.write_text(text, encoding="utf-8")
        with pytest.raises(ind.InputError):
            ind.read_result(path)


def test_a_script_without_a_font_gives_at_most_one_plain_warning(tmp_path):
    result = ind.orphanhood(FOLDER / "names.csv", mean_age=27, by="area")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result.plot(path=tmp_path / "a.png")
    assert [w.category for w in caught] in ([], [ind.IndirectaWarning])


@pytest.mark.parametrize("titles", [("Mothers", "Fathers"), ("Madre viva", "Padre vivo")])
def test_stacked_tables_about_both_parents_are_not_quietly_read_as_one_parents(titles, tmp_path):
    table = "age,alive,dead\n15-19,950,50\n20-24,900,100\n25-29,850,150\n"
    (tmp_path / "kin.csv").write_text("\n".join(f"{title}\n{table}" for title in titles))
    with pytest.warns(ind.IndirectaWarning, match='Run the others apart, with parent="father"'):
        ind.orphanhood(tmp_path / "kin.csv", by="area", mean_age=27)
