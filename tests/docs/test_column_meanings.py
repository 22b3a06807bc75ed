"""Every column has a meaning, for each function that returns it."""

import re

import pytest

from indirecta.labels.column_meanings import explained, listed_meaning, meanings, units
from indirecta.labels.languages import LANGUAGES
from support.returned_columns import returned_columns

MEANINGS = {meaning for own in meanings().values() for meaning in own}


def test_the_meanings_list_exactly_the_columns_that_functions_return():
    lacking, used = [], set()
    for function, table, column in sorted(returned_columns()):
        meaning, ending = listed_meaning(column, function, table)
        if meaning is None:
            lacking.append(f"{function}.{table}: {column}")
        elif not ending:
            used |= {(meaning, column, place) for place in (function, f"{function}.{table}")}
    assert lacking == [], "Add these to python/indirecta/labels/catalogues/columns."
    listed = {(m, name, place) for m in MEANINGS for name in m.names for place in m.of}
    assert sorted(stale[1:] for stale in listed - used) == [], "No function returns these."


def test_no_function_gives_a_column_two_meanings():
    places = [(name, place) for m in MEANINGS for name in m.names for place in m.of]
    assert {one for one in places if places.count(one) > 1} == set()


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_meaning_is_a_sentence_with_a_unit_that_names_the_same_columns(language):
    for meaning in MEANINGS:
        text = getattr(meaning, language)
        assert text.endswith(".") and units()[meaning.unit][language], meaning.names
        assert set(re.findall("`.*?`", text)) == set(re.findall("`.*?`", meaning.en)), meaning.names


@pytest.mark.parametrize(
    ("where", "start", "unit"),
    [
        (("ratio", "preston_coale"), "estimated divided by counted", "pure number"),
        (("ratio_se", "sisterhood"), "The standard error of ratio:", "per 100,000 births"),
        (("k", "model_life_table"), "How far adult mortality", "pure number"),
        (("not_stated", "last_birth_survival"), "What was done", "label"),
        (("date", "orphanhood", "table"), "The date that the estimate", "decimal year"),
        (("date", "orphanhood", "parameters"), "The date of the census", "decimal year"),
        (
            ("alive_r12", "tabulate_records"),
            "A replicate: a slightly changed copy of alive ",
            "count",
        ),
        (("q0_5_total_lower",), "The lower limit of q0_5,", "proportion"),
    ],
)
def test_a_meaning_is_that_of_its_own_function_and_table(where, start, unit):
    found = explained("en", *where)
    assert found[0].startswith(start) and found[1] == unit
