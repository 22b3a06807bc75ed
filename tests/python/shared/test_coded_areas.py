"""Many areas' names stay as R's codes in the core. The reply must be the one that text gives."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.bridge.wire import estimates_from_one_table
from indirecta.inputs import r_columns
from indirecta.inputs.r_format import serialized
from indirecta.labels.attrs import TAKES_CODES
from support.estimators import CASES

LEVELS = ("Yoro", "Ávila", "Copán")
CODED = {
    name: case
    for name, case in CASES.items()
    if case.data is not None
    and not case.source
    and estimates_from_one_table(getattr(ind, case.function))
}


def in_r(frame):
    """Which columns R gets as factors, and the values."""
    categorical = frame.select_dtypes("category").items()
    factors = [
        n for n, c in categorical if b"factor" in serialized(r_columns.column_for_r(c.array))
    ]
    texts = frame.select_dtypes(exclude=["number", "bool"]).astype(object).fillna("NA")
    return factors, frame.assign(**texts.astype(str))


def assert_same_for_r(estimate, data, places):
    plain = {"area": [("text",), places, LEVELS, ()]}
    if "age" in data and pd.api.types.is_string_dtype(data["age"]):
        of_row, ages = pd.factorize(data["age"])
        plain["age"] = [("text",), of_row + 1, tuple(ages), ()]
    spelled, as_codes = (
        data.assign(**{k: r_columns.column_from_r(v, codes) for k, v in plain.items()})
        for codes in (False, True)
    )
    as_codes.attrs[TAKES_CODES] = True
    text, coded = estimate(spelled, by="area"), estimate(as_codes, by="area")
    assert coded.notes == text.notes
    tables = ({"table": r.table, "parameters": r.parameters, **r.details} for r in (coded, text))
    for found, expected in zip(*(frames.values() for frames in tables), strict=True):
        (factors, values), (expected_factors, expected_values) = in_r(found), in_r(expected)
        pd.testing.assert_frame_equal(values, expected_values, check_exact=True)
        assert factors == expected_factors


@pytest.mark.parametrize("case", CODED.values(), ids=CODED)
def test_codes_give_what_text_gives(case):
    data = pd.concat([case.area(which) for which in (0, 1, 1, 0)], ignore_index=True)
    assert_same_for_r(case, data, np.repeat([1, 2, 0, 3], len(case.data)))


def test_two_texts_that_cross_as_the_same_are_one_area():
    for levels in (("a", "b", "b"), ("b", "a", "b")):
        column = r_columns.column_from_r([("text",), np.array([3, 0, 1, 2]), levels, ()], True)
        assert column.categories.tolist() == ["a", "b"]
        assert column.dropna().tolist() == [levels[2], levels[0], levels[1]]
        assert column.isna().tolist() == [False, True, False, False]


def test_small_areas_too():
    data = ind.simulate_survey("children", size=3000, areas=3, seed=1)

    def estimate(data, by):
        return ind.small_areas(data, question="children", by=by)

    assert_same_for_r(estimate, data, 1 + pd.factorize(data["area"])[0])
