import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.estimation.indices import ADULT, index_scale
from indirecta.models.families import FAMILIES
from support.published import assert_within, published


@pytest.mark.parametrize("row", list(published("model_life_tables").itertuples()))
def test_west_level_13(row):
    result = ind.model_life_table(sex=row.sex, level=13, edition=row.edition)
    lx = result.table.set_index("age")["lx"]
    assert_within(lx[[1, 5, 25, 60, 80]], [row.l1, row.l5, row.l25, row.l60, row.l80], 5e-6)
    assert_within(result.parameters["l2"], row.l2, 5e-6)
    assert_within(result.parameters[["e0", "e25"]], [row.e0, row.e25], 5e-4)


def test_every_coale_demeny_table_has_its_stored_life_expectancy():
    levels = ind.get_table("coale_demeny_levels")
    generated = [
        ind.model_life_table(row.family, sex=row.sex, level=row.level, edition=row.edition).table[
            "ex"
        ][0]
        for row in levels.itertuples()
    ]
    # Both stored figures are rounded: e0 to three decimals, and its regressor to five.
    slope = np.abs(np.gradient(levels["e0"]) / np.gradient(levels["e10_index"]))
    assert_within(generated, levels["e0"], 0.0005 + slope * 0.000005)


def test_united_nations_general_pattern():
    lx = ind.model_life_table("general", e0=60).table.set_index("age")["lx"]
    assert_within(lx[[1, 5, 60]], [0.92688, 0.89193, 0.65182], 5e-6)


def test_log_quadratic():
    mx = ind.model_life_table("log_quadratic", q0_5=0.05).table.set_index("age")["mx"]
    assert_within(mx[[0, 50]], [0.040259, 0.0075564], [5e-7, 5e-8])
    fitted = ind.model_life_table("log_quadratic", q0_5=0.05, q15_60=0.25).parameters
    assert_within(fitted[["q0_5", "q15_60"]], [0.05, 0.25], 1e-9)


@pytest.mark.parametrize("sex", ["female", "male", "both"])
@pytest.mark.parametrize("family", FAMILIES)
def test_a_table_is_coherent_and_its_ratios_lead_back_to_it(family, sex):
    result = ind.model_life_table(family, sex=sex, e0=56.3)
    table, found = result.table.set_index("age"), result.parameters.iloc[0]
    assert found["e0"] == pytest.approx(56.3)
    assert (np.diff(table["lx"]) < 0).all() and table["qx"].iloc[-1] == 1
    assert table["lx"][1] > found["l2"] > found["l3"] > found["l4"] > table["lx"][5]
    scale = index_scale(family=family, sex=sex, edition=1966, standard=None, extrapolate=False)
    indices = scale(np.array([table["lx"][55] / table["lx"][25]]), 25, 55, ADULT).table
    assert_within([indices["level"][0], indices["e25"][0]], found[["level", "e25"]], [0.01, 0.02])


def test_both_sexes_weight_105_boys_to_100_girls():
    female, male, both = (
        ind.model_life_table(sex=s, level=9).table["lx"] for s in ("female", "male", "both")
    )
    np.testing.assert_allclose(both, (female + 1.05 * male) / 2.05)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"level": 26}, "from 1 to 25"),
        ({"family": "chilean", "e0": 78}, "from 35 to 75.*extrapolate"),
        ({"level": 13, "e0": 50}, "exactly one"),
        ({}, "exactly one"),
        ({"family": "log_quadratic", "q0_5": 0.05, "q15_60": 20}, "proportions"),
    ],
)
def test_no_table_is_made_up(options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.model_life_table(**options)


def test_united_nations_tables_extend_on_request_with_a_flag():
    assert set(ind.model_life_table("chilean", e0=78, extrapolate=True).table["flag"]) == {
        "extrapolated"
    }


@pytest.mark.parametrize(
    ("sex", "alpha", "beta"), [("male", -0.153, 0.87), ("female", -0.219, 0.88)]
)
def test_hill_cuadro_11_survivors(sex, alpha, beta):
    rows = published("honduras_1972_cuadro11_life_tables").query("sex == @sex and quantity == 'lx'")
    table = ind.logit_life_table(alpha, beta=beta, standard="general_brass_hill").table
    assert_within(10_000 * table["lx"], rows["printed"], 0.7)


def test_a_users_own_standard_comes_back_at_alpha_0():
    own = ind.model_life_table("south", level=11).table[["age", "lx"]]
    table = ind.logit_life_table(0, standard=own.assign(lx=own["lx"] * 100_000)).table
    pd.testing.assert_frame_equal(table[["age", "lx"]], own)
    with pytest.raises(ind.InputError, match="must fall with age"):
        ind.logit_life_table(0, standard=own.assign(lx=own["lx"].mask(own["age"] == 30, 0.9)))


def test_indices_by_logit_recover_a_logit_table():
    truth = ind.logit_life_table(-0.3)
    lx = truth.table.set_index("age")["lx"]
    scale = index_scale(
        family="west", sex="female", edition=1966, standard="general", extrapolate=False
    )
    found = scale(np.array([lx[55] / lx[25]]), 25, 55, ADULT).table
    assert_within(
        [found["alpha"][0], found["q15_60"][0]], truth.parameters[["alpha", "q15_60"]], 1e-9
    )
    assert_within(found["e25"], truth.parameters["e25"], 0.02)
