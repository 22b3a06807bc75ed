import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of

DATA = ind.load_example("honduras_1972_last_birth")


def test_the_total_has_a_binomial_error_and_its_own_flags():
    result = ind.last_birth_survival(DATA, design_effect=2)
    dead = 85 / 1367
    expected = np.sqrt(2 * dead * (1 - dead) / 1367) / 0.66
    assert_within(result.parameters["q0_1_se"], expected, 1e-9)
    assert_within(float(result), dead / 0.66, 1e-12)
    assert flags_of(result.parameters) == [set()]
    assert flags_of(result.table)[-1] == {"no_deaths", "few_deaths"}


@pytest.mark.parametrize("not_stated", ["exclude", "dead"])
def test_every_form_of_the_input_agrees(not_stated):
    expected = ind.last_birth_survival(DATA, not_stated=not_stated).parameters
    total = DATA.drop(columns="age").sum().to_frame().T
    for data in (total, *(DATA.drop(columns=name) for name in DATA.columns[1:])):
        result = ind.last_birth_survival(data, not_stated=not_stated)
        pd.testing.assert_frame_equal(result.parameters, expected)


def test_areas_that_are_small_empty_or_impossible():
    data = pd.DataFrame(
        {"area": list("abcde"), "births": [500, 8, 0, 10, 5], "alive": [450, 8, 0, 1, 6]}
    )
    with pytest.raises(ind.InputError, match=r"area = e.*'alive' \(6\)"):
        ind.last_birth_survival(data, by="area")
    fitted = ind.last_birth_survival(data, by="area", separation=0.2, errors="flag").parameters
    np.testing.assert_allclose(fitted["q0_1"], [0.125, 0, np.nan, np.nan, np.nan])
    expected = ["no_deaths", "no_births", "not_a_probability", "invalid_input"]
    assert all(flag in row for flag, row in zip(expected, flags_of(fitted)[1:], strict=True))


def test_several_rows_need_an_age():
    with pytest.raises(ind.InputError, match="column age is missing"):
        ind.last_birth_survival(DATA.drop(columns="age"))


def test_a_total_that_lacks_a_group_is_flagged():
    fitted = ind.last_birth_survival(
        DATA.assign(dead=DATA["dead"].mask(DATA.index == 1))
    ).parameters
    assert_within(fitted["proportion_alive"], (1282 - 361) / (1367 - 381), 1e-12)
    assert flags_of(fitted) == [{"missing_age_group"}]


def test_counting_the_unstated_as_dead_needs_their_number():
    with pytest.raises(ind.InputError, match="needs a column not_stated"):
        ind.last_birth_survival(DATA[["age", "alive", "dead"]], not_stated="dead")


def test_unknown_births_are_not_said_to_be_none():
    result = ind.last_birth_survival(DATA.assign(alive=np.nan))
    assert "no_births" not in flags_of(result.parameters)[0]
    assert "missing_age_group" in flags_of(result.parameters)[0]
