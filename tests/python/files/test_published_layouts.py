"""Made-up files in the shapes that offices and analysts use, each with its right answer.

The expected values were worked out by plain arithmetic on the files in `layouts/`.
"""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import indirecta as ind

FOLDER = Path(__file__).parent / "layouts"
PARITIES = [0.220, 1.167, 2.263, 3.086, 3.567, 3.860, 4.025]
ALIVE = [0.96, 0.93, 0.89, 0.82]
HONDURAS = [2945 / 3171, 2115 / 2411, 1528 / 1890, 1060 / 1486, 864 / 1451, 562 / 1116, 376 / 967]


def read(name, **options):
    return ind.read_data(FOLDER / name, **options)


def near(values, expected, decimals=3):
    np.testing.assert_allclose(values, expected, atol=0.501 * 10**-decimals, rtol=0)


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("sheets_named_01_02.xlsx", {"sheet": "02"}, [0.90, 0.85, 0.78, 0.68]),
        ("row_names_header_short.txt", {}, ALIVE),
        ("total_row_beside_sort_key.csv", {}, ALIVE),
        ("working_sheet_side_tables.csv", {}, ALIVE),
        ("working_sheet_side_tables.csv", {"cells": "A1:C5"}, ALIVE),
        ("footnote_opens_with_quote.csv", {}, ALIVE[:3]),
        ("unknown-column.csv", {}, HONDURAS),
        ("folded-ages.csv", {}, HONDURAS),
        ("ages-across.csv", {}, HONDURAS),
        ("long.csv", {}, HONDURAS),
        ("cell-footnote.csv", {}, HONDURAS),
        ("up-to-15.csv", {}, HONDURAS[1:]),
    ],
)
def test_proportions_alive(name, options, expected):
    near(ind.orphanhood(read(name, **options), mean_age=27).table["proportion_alive"], expected, 9)


@pytest.mark.parametrize("name", ["ages-across.csv", "long.csv"])
def test_a_frame_is_reshaped_like_its_file(name):
    table = ind.orphanhood(pd.read_csv(FOLDER / name), mean_age=27).table
    near(table["proportion_alive"], HONDURAS, 9)


@pytest.mark.parametrize(
    ("name", "areas"),
    [
        ("area-footnote.csv", ["A", "B"]),
        ("continued-block.csv", ["A", "B"]),
        ("stacked-tables.xlsx", ["Urban", "Rural"]),
    ],
)
def test_areas(name, areas):
    table = ind.orphanhood(read(name), mean_age=27, by="area").table
    assert table["area"].value_counts().to_dict() == dict.fromkeys(areas, 7)
    near(table["proportion_alive"][table["area"] == areas[0]], HONDURAS, 9)


@pytest.mark.parametrize(
    "name",
    [
        "parity_columns_from_1.csv",
        "parity_columns_with_total.csv",
        "parity_one_row_each.csv",
        "headers_as_offices_write_them.csv",
    ],
)
def test_parities(name):
    near(ind.completed_fertility(FOLDER / name).details["parities"]["parity"], PARITIES)


def test_areas_that_have_parts_without_ages():
    result = ind.completed_fertility(FOLDER / "area_names_with_totals.csv", by="area")
    parity = result.details["parities"]["parity"].to_numpy().reshape(2, 7)
    near(parity[:, 2] ** 2 / parity[:, 1], [3.374, 4.388])
    assert any("'Urbana', 'Rural'" in line for line in result.account)


@pytest.mark.parametrize("name", ["parity_one_row_each.csv", "parity_columns_with_total.csv"])
def test_el_badry_takes_women_by_number_of_children(name):
    tidy = {
        "age": range(15, 50, 5),
        "women": [1030, 920, 810, 710, 608, 506, 405],
        "childless": [820, 310, 120, 60, 40, 30, 20],
        "not_stated": [30, 20, 10, 10, 8, 6, 5],
    }
    near(ind.el_badry(FOLDER / name)["women"], ind.el_badry(tidy)["women"], 9)


def test_the_open_class_is_a_stated_choice():
    with pytest.warns(ind.IndirectaWarning, match="given 3 children.*open_parity"):
        lowest = ind.completed_fertility(read("women-by-parity.xlsx"))
    stated = ind.completed_fertility(read("women-by-parity.xlsx", open_parity=4.5))
    assert lowest.details["parities"]["parity"][0] == (125 + 200 + 3 * 100) / 1000
    assert stated.details["parities"]["parity"][0] == (125 + 200 + 4.5 * 100) / 1000
    assert any("4.5 children, as stated" in note for note in stated.notes)
    with pytest.raises(ind.InputError, match="open_parity must be at least 3"):
        ind.completed_fertility(read("women-by-parity.xlsx", open_parity=2))


@pytest.mark.parametrize("way", ["sheets", "reversed", "frames", "survey"])
def test_one_question_on_two_sheets(way):
    name, sheets = "born_and_surviving_on_two_sheets.xlsx", ["Born", "Surviving"]
    if way == "survey":
        parts = [{"path": FOLDER / name, "sheet": sheet} for sheet in sheets]
        analysis = ind.analyze({"children": parts}, date=2010)
        table = analysis.results["children"].table
        assert "sheet 'Surviving'" in repr(analysis)
    elif way == "frames":
        table = ind.child_mortality([read(name, sheet=sheet) for sheet in sheets]).table
    else:
        table = ind.child_mortality(read(name, sheet=sheets[:: 1 if way == "sheets" else -1])).table
    near(table["parity"], PARITIES)
    near(table["proportion_dead"], [0.0682, 0.0800, 0.0901, 0.1000, 0.1098, 0.1301, 0.1503], 4)


@pytest.mark.parametrize(
    ("name", "people", "girls", "boys"),
    [
        ("population_sexes_in_columns.csv", 38_080, [490, 2390, 2250], [510, 2460, 2300]),
        ("download_overlapping_ages.csv", 37_770, [500, 2430, 2255], [520, 2530, 2355]),
    ],
)
def test_people_by_sex(name, people, girls, boys):
    tables = {sex: ind.model_life_table(sex=sex, e0=70) for sex in ("female", "male")}
    result = ind.reverse_survival(FOLDER / name, growth_rate=0.02, **tables)
    assert result.parameters["population"][0] == people
    assert result.table["children"][:6].tolist() == girls + boys


@pytest.mark.parametrize(
    ("name", "by"),
    [
        ("superscript.xlsx", None),
        ("broad-groups.csv", None),
        ("sexes-above.xlsx", "sex"),
        ("sexes-side-by-side.csv", "sex"),
    ],
)
def test_completeness_of_women_s_deaths(name, by):
    near(ind.growth_balance(FOLDER / name, by=by).parameters["completeness"][0], 0.876)


def test_a_sex_s_own_columns_can_still_be_mapped():
    columns = {"population": "Population Female", "deaths": "Deaths Female"}
    result = ind.growth_balance(FOLDER / "sexes-side-by-side.csv", columns=columns)
    near(result.parameters["completeness"][0], 0.876)
    assert "Columns not used: 'Population Male', 'Deaths Male'." in result.account


def test_migrants_and_yearly_deaths():
    for name, yearly, expected in (
        ("migrants_column_mig.csv", False, 0.832),
        ("deaths_per_year.csv", True, 0.857),
    ):
        result = ind.generalized_growth_balance(FOLDER / name, years=10, yearly_deaths=yearly)
        near(result.parameters["completeness"][0], expected)
    yearly = read("deaths_per_year.csv")
    one, other = (
        ind.extinct_generations(data, years=10, sex="female", yearly_deaths=data is yearly)
        for data in (yearly, yearly.assign(death=10 * yearly["death"]))
    )
    near(one.parameters["completeness"], other.parameters["completeness"], 9)


@pytest.mark.parametrize(
    ("name", "by", "first_rates", "last_expectancies"),
    [
        ("age_0_4_as_date.xlsx", None, [0.012], [20000 / 420]),
        ("life_table_x_nmx.csv", None, [0.04], [1 / 0.0175]),
        ("open_age_with_dash.csv", None, [0.04], [1 / 0.0175]),
        ("age-to-999.csv", None, [6909 / 214089], [16193 / 1360]),
        ("age_header_not_known.csv", "area", [0.04, 0.02], [30, 60]),
    ],
)
def test_life_tables(name, by, first_rates, last_expectancies):
    table = ind.life_table(FOLDER / name, by=by, closure="rate").table
    near(table["mx"][table["age"] == 0], first_rates, 9)
    near(table["ex"][table["width"].isna()], last_expectancies, 9)


def test_births_per_thousand_are_rates():
    near(ind.pf_ratio(FOLDER / "births-per-1000.csv").parameters["tfr"][0], 7.47, 2)


def with_unit(tmp_path, unit, old="", new=""):
    text = (FOLDER / "births-per-1000.csv").read_text().replace("per 1,000 women", unit)
    (path := tmp_path / "births.csv").write_text(text.replace(old, new), encoding="utf-8")
    return path


@pytest.mark.parametrize("unit", ["‰", "(‰)"])
def test_the_sign_for_per_thousand_is_a_unit_too(tmp_path, unit):
    near(ind.pf_ratio(with_unit(tmp_path, unit)).parameters["tfr"][0], 7.47, 2)


@pytest.mark.parametrize("unit", ["на тысячу женщин", "每千名妇女", "لكل ألف امرأة"])
def test_a_unit_in_another_script_is_no_translation_to_drop(tmp_path, unit):
    with pytest.raises(ind.InputError, match="missing: births"):
        ind.pf_ratio(with_unit(tmp_path, unit))


def test_a_bad_cell_in_a_column_with_a_unit_is_named(tmp_path):
    with pytest.raises(ind.InputError, match="At age 20-24, column 'rate' holds '#DIV/0!'"):
        ind.pf_ratio(with_unit(tmp_path, "per 1,000 women", ",305", ",#DIV/0!"))


@pytest.mark.parametrize(
    ("function", "name", "message"),
    [
        (ind.child_mortality, "wrapped-header.csv", "missing: children_surviving.*en otra parte"),
        (ind.child_mortality, "averages.csv", "an average rather than a count"),
        (ind.growth_balance, "sexes-above.xlsx", "stand 'male', 'female'.*by .perhaps 'sex'"),
        (ind.read_data, "two-age-columns.xlsx", "disagree.*A1:C8 and E1:G8.*--cells"),
        (ind.read_data, "gbk.csv", "防贿稽编防贿.* in gbk"),
        (ind.analyze, "where-list.toml", "where must give residence a label"),
    ],
)
def test_refusals_name_their_cause(function, name, message):
    with pytest.raises(ind.InputError, match=message):
        function(FOLDER / name)


@pytest.mark.parametrize(
    ("name", "sex", "e0"),
    [("hidden-sheet.xlsx", "female", 53.1), ("zeros-sheet.xlsx", "male", 48.8)],
)
def test_a_survey_workbook_loses_no_question(name, sex, e0):
    table = ind.analyze(FOLDER / name).results[f"{sex}_table"].parameters
    near(table["e0"][0], e0, 1)


def test_settings_stored_as_text():
    mothers = ind.analyze(FOLDER / "text-settings.xlsx").results["mother"]
    assert mothers.parameters["mean_age"][0] == 26.5
