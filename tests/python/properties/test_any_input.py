"""Any input gives an InputError, or a result that prints and explains its blanks.

For a longer search than the usual one, set INDIRECTA_EXAMPLES to the examples for each case.
"""

import inspect
import os
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import indirecta as ind
from support.estimators import CASES

EXAMPLES = int(os.environ.get("INDIRECTA_EXAMPLES", "8"))
NUMBERS = [0, 0, 1, np.nan, np.nan, 0.5, 2, 30, 99, 1e-9, 1e-300, 1e9, 1e14, 1e300, np.inf, -1]
CELLS = [*NUMBERS, None, "", "n/a", "12", "1,5", "15-19", "50+", "Total", True]
ARGUMENTS = [
    *NUMBERS,
    *(0.03, 0.9, 15, 22.5, 27, 60, 1983, None, True, False, "", "nonsense", "age", "1975-06-30"),
    *([], [20], [20, 25, 30], [15, 60], [0, 5, 200], ["a"], [np.nan], {}, {"age": "nothing"}),
    *("female", "male", "both", "general", "north", "chilean", "log_quadratic", "age_at_birth"),
    pd.DataFrame(),
    pd.DataFrame({"age": [0, 1, 5], "lx": [1, 0.9, 0.8]}),
    ind.model_life_table(level=10),
    ind.pf_ratio(ind.load_example("bangladesh_1974")),
]


@st.composite
def damaged(draw, data):
    """The data after one to three accidents."""
    for _ in range(draw(st.integers(1, 3))):
        if data.empty:
            break
        name = draw(st.sampled_from(list(data.columns)))
        rows = np.isin(
            np.arange(len(data)),
            draw(st.lists(st.integers(0, len(data) - 1), min_size=1, max_size=4)),
        )
        numeric = data.select_dtypes("number").columns
        match draw(st.sampled_from(range(10))):
            case 0 | 1:
                value = draw(st.sampled_from(CELLS))
                column = [
                    value if hit else cell for hit, cell in zip(rows, data[name], strict=True)
                ]
                data = data.assign(**{name: column})
            case 2:
                data = data.assign(**{name: draw(st.sampled_from(CELLS))})
            case 3 if name in numeric:
                data = data.assign(**{name: data[name] * draw(st.sampled_from([0.01, 0.5, 3]))})
            case 4:
                counts = [name for name in numeric if data[name].nunique() > 2 and name != "age"]
                value = draw(st.sampled_from([0, 1, np.nan]))
                data = data.assign(**{name: data[name].mask(rows, value) for name in counts})
            case 5:
                data = data[~rows]
            case 6:
                data = data[rows] if draw(st.booleans()) else data.iloc[: rows.argmax()]
            case 7:
                data = data.drop(columns=name)
            case 8:
                data = pd.concat([data, data[rows]])
            case _:
                counts = data.select_dtypes("integer").columns.difference(["age", "census"])
                data = data.assign(**data[counts] // draw(st.sampled_from([30, 300, 30_000])))
    return data


def assert_result_or_input_error(case, data, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        # What other libraries deprecate depends on their versions, not on the input.
        warnings.simplefilter("ignore", DeprecationWarning)
        try:
            result = case(data, **options)
        except ind.InputError:
            result = None
        printed = [repr(result), result._repr_html_()] if result is not None else []
    assert [w.category for w in caught] in ([], [ind.IndirectaWarning]), [*map(str, caught)]
    assert all(printed)
    if not isinstance(result, ind.Result):
        return
    main = result.table if result.estimate in result.table else result.parameters
    assert (main["flag"][main[result.estimate].isna()] != "").all()
    for frame in (result.table, result.parameters):
        assert not np.isinf(frame.select_dtypes("float").to_numpy()).any()
        for code in {code for flags in frame["flag"] for code in flags.split(";") if code}:
            assert any(note.startswith(f"{code}:") for note in result.notes), code


def search(name, check):
    """Each case has its own seed, so that together they try many different accidents."""
    seed(name)(settings(max_examples=EXAMPLES)(given(st.data())(check)))()


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case.data is not None])
def test_any_data(name):
    case = CASES[name]

    def check(chosen):
        data = chosen.draw(damaged(case.area()))
        options = {"errors": chosen.draw(st.sampled_from(["flag", "raise"]))}
        if chosen.draw(st.booleans()):
            data = pd.concat([data.assign(area="damaged"), case.area(1).assign(area="sound")])
            options["by"] = "area"
        assert_result_or_input_error(case, data, **options)

    search(name, check)


@pytest.mark.parametrize("name", CASES)
def test_any_arguments(name):
    case = CASES[name]
    parameters = inspect.signature(getattr(ind, case.function)).parameters
    names = [name for name in parameters if name not in ("data", "results", "first", "second")]
    odd = st.dictionaries(
        st.sampled_from(names), st.sampled_from(ARGUMENTS), min_size=1, max_size=2
    )

    def check(chosen):
        options = chosen.draw(odd)
        if "errors" in parameters and chosen.draw(st.booleans()):
            options["errors"] = "flag"
        assert_result_or_input_error(case, None if case.data is None else case.area(), **options)

    search(name, check)
