"""What a reader sees of a result, in a terminal, a notebook and a plot."""

import re

import pandas as pd
import pytest
from click.testing import CliRunner

import indirecta as ind
from indirecta.cli.main import main
from indirecta.output.annotations import annotated_plot_data
from indirecta.output.text_table import table_lines
from support import districts
from support.surveys import analysed

example = ind.load_example
BALANCE = ind.generalized_growth_balance(example("south_africa_2007"))
CHILDREN = ind.child_mortality(example("honduras_1972_children"), by="residence", date=1972.67)
FERTILITY = ind.pf_ratio(example("bangladesh_1974"))
MOTHERS = example("honduras_1972_orphanhood")


def hollow(data):
    return data.marks.query("flagged and kind in ('points', 'joined')")["name"].tolist()


@pytest.mark.parametrize("width", [40, 80, 120])
def test_nothing_is_wider_than_the_terminal_and_no_column_is_lost(width, monkeypatch):
    monkeypatch.setenv("COLUMNS", str(width))
    named = ind.orphanhood(MOTHERS.assign(area="San Juan " * 12), mean_age=27, by="area")
    for result in (BALANCE, CHILDREN, FERTILITY, named):
        assert max(map(len, repr(result).splitlines())) <= width
    assert set(BALANCE.table) <= set(repr(BALANCE).split())


@pytest.mark.parametrize("name", ["honduras_1972", "honduras_1972_residence"])
@pytest.mark.parametrize("width", [40, 80])
def test_an_analysis_fits_the_terminal_too(name, width, monkeypatch):
    monkeypatch.setenv("COLUMNS", str(width))
    assert max(map(len, repr(analysed(name)).splitlines())) <= width


def test_each_figure_by_area_starts_with_the_whole(monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")
    text = repr(analysed("honduras_1972_residence"))
    names = re.findall(r"(?m)^(Whole population|rural|urban|total) +\d", text)
    assert names and names == ["Whole population", "rural", "urban"] * (len(names) // 3)


def test_no_column_is_blank_or_left_on_its_own():
    assert "date" not in repr(ind.widowhood(example("bolivia_1975"), method="hill_trussell"))
    cells = {"age": ["0", "5"], **{name: ["12345678"] * 2 for name in "abcde"}, "flag": ["x", ""]}
    assert table_lines(cells, 54, ["age"])[4].split() == ["age", "d", "e", "flag"]


def test_an_intervals_ends_can_be_told_apart():
    assert "112.3 (112.2 to 112.3)" in repr(ind.age_heaping(example("philippines_1990")))


def test_a_cohorts_table_names_its_ages_and_only_counts_its_replicates(tmp_path):
    series = ind.backdate(ind.simulate_survey("mother_death_year", seed=1), years_back=[0, 5])
    ind.write_result(series, path := tmp_path / "series.txt")
    text, count = path.read_text(), series.filter(regex=r"_r\d+$").shape[1]
    assert " 15-19 " in text and f"{count} more columns" in text and "_r2" not in text


def test_the_answer_comes_first(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    assert (
        repr(FERTILITY)
        .splitlines()[3]
        .startswith(f"Total fertility: {FERTILITY.parameters['tfr'].item():.2f}")
    )
    found = BALANCE.parameters.iloc[0]
    assert repr(BALANCE).splitlines()[3] == (
        "Completeness of recorded deaths: {completeness:.3f} ({completeness_lower:.3f} to "
        "{completeness_upper:.3f})".format(**found)
    )
    row = CHILDREN.table.iloc[1]
    assert re.search(rf"^rural +20-24 +{row['date']:.1f} +{row['q0_5']:.3f} ", repr(CHILDREN), re.M)


def test_ages_are_groups_and_parameters_run_downwards():
    text = repr(BALANCE)
    assert re.search(r"^15-19 ", text, re.M) and re.search(r"^85\+ ", text, re.M)
    assert re.search(r"^open_age +85$", text, re.M)
    assert re.search(r"^1-4 ", repr(ind.model_life_table(sex="male", e0=60)), re.M)


def test_labels_cannot_move_the_cursor_or_the_columns():
    lines = table_lines({"area": ["a\x1b[2Jb", "北京"], "n": ["1", "2"]}, 40, ["area"], ["area"])
    assert lines == ["area    n", "a [2Jb  1", "北京    2"]


def test_html_has_headings_and_a_style():
    page = CHILDREN._repr_html_()
    assert "<style>" in page
    assert {"Worksheet", "Parameters", "Notes"} <= set(re.findall("<h4>(.*?)</h4>", page))


def test_a_flag_on_the_whole_fit_is_named_and_hollows_no_point():
    data = annotated_plot_data(BALANCE)
    assert (
        "Flagged: deaths are recorded more fully" in data.subtitle
        and "Completeness" in data.subtitle
    )
    left_out = BALANCE.table.query("point != 'fitted' and 0 < age < 85")["age"]
    assert hollow(data) == [f"{age}+" for age in left_out]
    assert len(data.texts) == len(BALANCE.table) - 2


def test_points_are_named_and_only_flagged_ones_are_hollow():
    data = annotated_plot_data(CHILDREN, where={"residence": "total"})
    assert hollow(data) == ["15-19"]
    assert data.texts["text"].tolist() == [f"{age}-{age + 4}" for age in range(15, 50, 5)]
    light = ind.orphanhood(ind.simulate_survey("mother", e0=77, form="expected", size=10**6))
    assert light.table["flag"].str.contains("light_mortality").all()
    assert "35-39" not in hollow(annotated_plot_data(light, y="survival"))


def test_the_pf_plot_has_its_line_at_one_and_its_ages_on_the_axis():
    axes = FERTILITY.plot().axes[0]
    assert [1, 1] in [list(line.get_ydata()) for line in axes.lines]
    assert axes.get_xticklabels()[0].get_text() == "15-19"


def test_a_ranking_names_its_areas():
    result = ind.small_areas(districts.children(0, count=20)[0], by="district")
    ranked = result.table.sort_values("rank")["district"].astype(str)
    assert annotated_plot_data(result).ticks["label"].tolist() == ranked.tolist()
    assert "in all areas together: 0.0" in repr(result).partition("Worksheet")[0]


def test_against_is_x_everywhere(tmp_path):
    drawn = CHILDREN.plot("q", against="age").axes[0].lines[0]
    assert drawn.get_xdata().tolist() == list(range(15, 50, 5))
    words = "child-mortality --example honduras_1972_children --by residence --plot-against age"
    path = tmp_path / "plot.svg"
    options = ["--plot", str(path), "--plot-where", "residence=urban"]
    assert CliRunner().invoke(main, [*words.split(), *options]).exit_code == 0
    assert "urban" in path.read_text() and "rural" not in path.read_text()
    assert "needs --plot" in CliRunner().invoke(main, words).output


def test_el_badry_has_a_worksheet_and_still_gives_its_data(tmp_path):
    corrected, sheet = (ind.el_badry(example("kenya_1989"), worksheet=w) for w in (False, True))
    columns = ["women", "childless", "share_childless"]
    pd.testing.assert_frame_equal(sheet.table[columns], corrected[columns])
    assert float(sheet) == corrected["non_response"].iloc[0]
    plot, table = tmp_path / "line.png", tmp_path / "data.csv"
    words = ["el-badry", "--example", "kenya_1989"]
    assert "Worksheet" in CliRunner().invoke(main, words).stdout
    CliRunner().invoke(main, [*words, "--plot", str(plot), "--output", str(table)])
    book = ["--language", "fr", "--output", str(tmp_path / "line.xlsx")]
    assert CliRunner().invoke(main, [*words, *book]).exit_code == 0
    assert plot.exists() and list(pd.read_csv(table)) == list(corrected)
