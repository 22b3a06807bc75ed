"""An input error carries its cause as data, so that the app can point at it."""

import pickle

import pytest

import indirecta as ind
from support.office import AREAS, children


def cause(function, *arguments, **keywords):
    with pytest.raises(ind.InputError) as caught:
        function(*arguments, **keywords)
    return caught.value.cause


def test_a_wrong_name_has_its_argument_and_the_right_names():
    found = cause(ind.child_mortality, children(), by="Área", family="wset")
    assert found.argument == "family"
    assert {"west", "north"} < set(found.allowed)


def test_an_impossible_cell_has_its_columns_age_and_area():
    table = children()
    table.loc[(table["Área"] == AREAS[1]) & (table["age"] == "25-29"), "children_surviving"] = 1e6
    found = cause(ind.child_mortality, table, by="Área")
    assert found.headers == ("children_surviving", "children_born")
    assert (found.age, found.area) == (25, {"Área": AREAS[1]})

    in_analysis = cause(
        ind.analyze, {"children": table, "date": 1972.5, "name": "A"}, by="Área", errors="raise"
    )
    assert (in_analysis.survey, in_analysis.step, in_analysis.age) == ("A", "children", 25)


def test_a_table_of_another_kind_or_of_several_areas_says_so():
    assert cause(ind.orphanhood, children(), by="Área").lacks_columns
    assert cause(ind.child_mortality, children()).told_apart_by == ("Área",)
    assert cause(ind.child_mortality, children(), columns={"alive": "women"}).unused_name == "alive"


def test_the_cause_crosses_between_processes():
    error = pickle.loads(pickle.dumps(ind.InputError("Wrong.", argument="date")))
    assert (str(error), error.cause.argument) == ("Wrong.", "date")
