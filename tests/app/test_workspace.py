"""What the app's controls do, without a browser."""

import re
import string

import pandas as pd
import pytest

import indirecta as ind
from indirecta import public
from indirecta.app.pictures import shown_plot
from indirecta.app.texts import LANGUAGES, Texts, app_catalogue
from indirecta.app.typing_in import value_of
from indirecta.app.view import rendered
from indirecta.inputs.types import Data
from support.app import answer, do, drop, errors, one_area, pasted
from support.office import children


@pytest.mark.parametrize("name", ind.list_examples().drop_duplicates("used_by")["name"])
def test_an_example_is_offered_the_method_that_it_is_for(space, name):
    used_by = ind.list_examples().set_index("name")["used_by"][name]
    page = do(space, ("example", name, ""))
    assert used_by == "analyze" or used_by in space.offers(space.source)
    assert 'id="our-fault"' not in page


def test_only_the_methods_that_the_columns_allow_are_offered(space):
    do(space, ("example", "el_salvador_1961", ""))
    ready = {name: offer.is_ready for name, offer in space.offers(space.source).items()}
    # Its population could be the first of two censuses.
    needing_more = {"preston_coale": False, "census_survival": False}
    assert ready == {"growth_balance": True, "life_table": True} | needing_more


@pytest.mark.parametrize("how", ["header", "example"])
def test_a_table_of_fathers_is_not_taken_for_mothers(space, how):
    table = ind.load_example("uganda_1969_fathers")
    if how == "header":
        table = table.rename(columns={"proportion_alive": "Proportion with father alive"})
        do(space, pasted(table), ("method", "orphanhood", ""))
    else:
        do(space, ("example", "uganda_1969_fathers", ""))
    assert answer(space).table.equals(ind.orphanhood(table, parent="father").table)


def test_a_new_method_appears_with_its_controls_and_help(space, monkeypatch):
    def doubled(data: Data, *, shade: str = "pale", times: float = 2) -> pd.DataFrame:
        """Double the deaths.

        Parameters
        ----------
        data
            A table with `deaths`.
        shade
            "pale" or "dark".
        times
            How many times over.

        Returns
        -------
        data frame
            The table.
        """
        return data[["deaths"]] * times

    for module in ("offers", "calls", "controls"):
        known = public.functions() | {"doubled": doubled}
        monkeypatch.setattr(f"indirecta.app.{module}.functions", known.copy)
    page = do(space, ("example", "el_salvador_1961", ""), ("tab", "table"))
    assert "Double the deaths" in page
    page = do(space, ("method", "doubled", ""), ("argument", "times", "3"))
    assert '<option value="dark">' in page
    assert "How many times over." in page
    assert list(answer(space)["deaths"]) == list(3 * ind.load_example("el_salvador_1961")["deaths"])


def test_a_family_that_the_method_lacks_is_refused_beside_the_list(space):
    page = do(space, ("example", "panama_1976", ""))
    assert '<option value="chilean">' in page
    assert page.count('<option value="first_birth">') == 1
    page = do(space, ("argument", "mean_age", "27"), ("argument", "method", "palloni_heligman"))
    assert list(errors(page)) == ["argument-family-error"]
    assert errors(do(space, ("argument", "family", "chilean"))) == {}


@pytest.mark.parametrize(
    ("example", "argument"),
    [
        ("malawi_2008", "fit_ages"),
        ("malawi_2008", "parity_ages"),
        ("bangladesh_1974", "factor_ages"),
        ("south_africa_2007", "fit_ages"),
    ],
)
def test_the_ticks_start_from_the_groups_that_the_method_chose(space, example, argument):
    do(space, ("example", example, ""))
    before, (first, *rest) = answer(space).table, space.ticked[argument]
    do(space, ("tick", [argument, first, False], False))
    assert space.arguments[argument] == rest
    assert not answer(space).table.equals(before)
    do(space, ("tick", [argument, first, False], True))
    assert answer(space).table.equals(before)


def test_areas_across_the_columns_are_told_apart(space):
    table = ind.load_example("honduras_1972_children").query("residence != 'total'")
    counts = ["women", "children_born", "children_surviving"]
    wide = table.pivot(index="age", columns="residence", values=counts)
    wide.columns = [f"{area} {count}" for count, area in wide.columns]
    do(space, pasted(wide.reset_index()), ("method", "child_mortality", ""))
    expected = ind.child_mortality(table[["residence", "age", *counts]], by="residence")
    assert answer(space).table["q"].equals(expected.table["q"])
    assert ">area</label>" in do(space, ("tick", ["by", "area", False], False))
    do(space, ("tab", "analysis"), ("question", 1, "children"), ("choice", "headline", "chain"))
    assert ">area</label>" in do(space, ("inquiry", [0, "date"], "1972.67"))
    do(space, ("area", "area", True))
    assert set(answer(space).table["area"]) == {"rural", "urban"}


def test_an_impossible_cell_is_marked(space):
    table = one_area()
    table.loc[table["age"] == "25-29", "children_surviving"] = 99999
    page = do(space, pasted(table), ("method", "child_mortality", ""))
    assert "child_mortality" in space.offers(space.source)
    assert errors(page)["answer-error"].startswith("At age 25-29")
    assert '<td class="number blamed">99999</td>' in page


@pytest.mark.parametrize(
    ("argument", "text"),
    [("date", "yesterday"), ("confidence", "95"), ("mean_age", "old"), ("standard", "= 9. x")],
)
def test_a_wrong_value_is_refused_beside_its_control(space, argument, text):
    page = do(space, ("example", "honduras_1983", ""), ("argument", argument, text))
    assert list(errors(page)) == [f"argument-{argument}-error"]
    assert errors(do(space, ("argument", argument, ""))) == {}


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04 torn", bytes(range(256)), b"just words"])
def test_a_file_that_is_no_table_gets_a_message_on_every_tab(space, tmp_path, content):
    (path := tmp_path / "table.xlsx").write_bytes(content)
    drop(space, path)
    page = rendered(space)
    assert "Could not read table.xlsx" in "".join(errors(page).values())
    do(space, ("tab", "method"), ("method", "pf_ratio", ""), ("tab", "analysis"))
    assert "member-error-1" in errors(do(space, ("question", 1, "births")))


def test_the_sheet_and_the_cells_are_corrected_from_lists(space, tmp_path):
    with pd.ExcelWriter(path := tmp_path / "two.xlsx") as book:
        for name in ("malawi_2008", "bangladesh_1974"):
            ind.load_example(name).to_excel(book, sheet_name=name, index=False)
    drop(space, path)
    assert errors(page := rendered(space)) == {}
    assert 'id="which-sheet"' in page
    do(space, ("sheet", None, "bangladesh_1974"), ("corner", ["A", "1", "C", "8", 2], "B"))
    expected = ind.load_example("bangladesh_1974")[["age", "parity"]]
    assert space.frame(space.source).to_dict() == expected.to_dict()


def test_one_result_serves_as_another_methods_argument(space, assert_reproduced):
    births = ind.load_example("honduras_1972_fertility").query("residence == 'total'")
    mothers = ind.load_example("honduras_1972_orphanhood")
    do(space, pasted(births), ("meaning", "childless", "-"), ("method", "mean_age_at_birth", ""))
    do(space, ("example", "honduras_1972_orphanhood", ""), ("argument", "mean_age", "→ 1. births"))
    expected = ind.orphanhood(mothers, mean_age=ind.mean_age_at_birth(births))
    assert answer(space).table.equals(expected.table)
    assert_reproduced(space)
    page = do(space, ("remove", 1))
    assert errors(page)["argument-mean_age-error"].startswith("'Mean age' is missing")


def test_an_error_stays_beside_the_change_that_brought_it(space):
    do(space, ("example", "panama_1976", ""), ("argument", "country", "KHM"))
    assert list(errors(do(space, ("argument", "family", "north")))) == ["argument-country-error"]


def test_a_faulty_cell_is_marked_in_its_own_area_only(space):
    table = children()
    table.iloc[-1, table.columns.get_loc("children_surviving")] = 99999
    page = do(space, pasted(table), ("method", "child_mortality", ""))
    born = table["children_born"].iloc[-1]
    assert re.findall(r'<td class="number blamed">(\d+)', page) == [str(born), "99999"]


def test_a_long_table_is_offered_its_method(space):
    table = ind.load_example("honduras_1972_orphanhood")[["age", "alive", "dead"]]
    long = table.melt("age", var_name="mother", value_name="count")
    assert 'id="unknown"' not in do(space, pasted(long))
    do(space, ("method", "orphanhood", ""), ("argument", "mean_age", "27"))
    assert "orphanhood" in space.offers(space.source)
    assert answer(space).table.equals(ind.orphanhood(table, mean_age=27).table)


def test_a_question_on_two_sheets_is_joined(space, tmp_path):
    table = one_area()
    with pd.ExcelWriter(path := tmp_path / "two.xlsx") as book:
        for name in ("children_born", "children_surviving"):
            table[["age", "women", name]].to_excel(book, sheet_name=name, index=False)
    drop(space, path)
    do(space, ("join", "children_born", True), ("join", "children_surviving", True))
    do(space, ("method", "child_mortality", ""))
    assert answer(space).table.equals(ind.child_mortality(table).table)


def test_a_result_goes_on_to_a_life_table(space, assert_reproduced):
    do(space, ("example", "honduras_1972_orphanhood", ""), ("argument", "mean_age", "27"))
    do(space, ("go_on",))
    assert "fit_life_table" in space.offers(space.source)
    do(space, ("method", "fit_life_table", ""), ("argument", "l2", "0.85"))
    mothers = ind.orphanhood(ind.load_example("honduras_1972_orphanhood"), mean_age=27)
    assert answer(space).table.equals(ind.fit_life_table(mothers, l2=0.85).table)
    assert_reproduced(space)


@pytest.mark.parametrize(
    ("language", "kind", "text", "value"),
    [
        ("es", "number", "27,5", 27.5),
        ("es", "number", "27.5", 27.5),
        ("en", "number", "1,586", "1,586"),
        ("en", "number", "nan", "nan"),
        ("en", "numbers", "20,25 30", [20, 25, 30]),
        ("fr", "numbers", "0,1; 0,25", [0.1, 0.25]),
        ("en", "numbers", "Mean age", "Mean age"),
        ("en", "values", "alive = 1, 2; dead = 3", {"alive": [1, 2], "dead": 3}),
    ],
)
def test_what_is_typed(language, kind, text, value):
    assert value_of(text, kind, Texts(language)) == value


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_language_has_every_text(language):
    def shape(code):
        return {
            (section, key): {field for _, field, _, _ in string.Formatter().parse(text) if field}
            for section, texts in app_catalogue(code).items()
            for key, text in texts.items()
            if section not in ("phrase", "note")
        }

    assert shape(language) == shape("en")


def test_the_plot_and_the_table_name_the_age_groups_that_can_be_unticked(space):
    do(space, ("example", "honduras_1972_orphanhood", ""), ("method", "orphanhood", ""))
    page = do(space, ("argument", "mean_age", "26.92"))
    assert {"20-24", "45-49"} <= set(shown_plot(space, answer(space)).texts["text"])
    assert re.search(r"<td[^>]*>20-24</td>", page)


def test_the_plots_series_are_in_the_pages_language(space):
    do(space, ("language", "", "es"))
    people = ind.load_example("honduras_1972_population").query("residence == 'total'")
    tables = {sex: ind.model_life_table(sex=sex, e0=50) for sex in ("female", "male")}
    data = shown_plot(space, ind.reverse_survival(people, growth_rate=0.033, **tables))
    assert list(data.colours) == ["Mujeres", "Hombres", "Ambos sexos"]
