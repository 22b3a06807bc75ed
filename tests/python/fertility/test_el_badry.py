import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

import indirecta as ind
from support.published import assert_within, flags_of, published

KENYA = ind.load_example("kenya_1989")


def test_kenya_1989_to_one_woman():
    expected, corrected = published("later_el_badry_kenya"), ind.el_badry(KENYA)
    assert_within(corrected["childless"], expected["expected_childless"], 1)
    assert_within(KENYA["women"] - corrected["women"], expected["expected_not_stated"], 1)
    assert "not_stated" not in corrected
    assert corrected[["age", "children_born"]].equals(KENYA[["age", "children_born"]])
    assert (corrected["all_women"] == KENYA["women"]).all()
    assert set(corrected["flag"]) == {""}


@pytest.mark.parametrize("fit_ages", [None, [20, 25, 30, 35]])
def test_the_line_is_that_of_statsmodels(fit_ages):
    corrected = ind.el_badry(KENYA, fit_ages=fit_ages)
    rows = KENYA if fit_ages is None else KENYA[1:5]
    x, y = (rows[name] / rows["women"] for name in ("childless", "not_stated"))
    fit = sm.OLS(y, sm.add_constant(x)).fit()
    ours = corrected.loc[0, ["intercept", "slope", "intercept_se", "slope_se", "r_squared"]]
    np.testing.assert_allclose(ours.astype(float), [*fit.params, *fit.bse, fit.rsquared], rtol=1e-9)


def test_an_impossible_intercept_keeps_every_woman():
    data = KENYA.assign(not_stated=(0.6 * KENYA["childless"] - 0.01 * KENYA["women"]).round())
    with pytest.warns(ind.IndirectaWarning, match="not_corrected"):
        corrected = ind.el_badry(data)
    assert (corrected["intercept"] < 0).all()
    assert (corrected["women"] == data["women"]).all()
    assert (corrected["childless"] == data["childless"] + data["not_stated"]).all()


def test_scattered_points_are_flagged():
    data = KENYA.assign(not_stated=KENYA["women"] * [0.3, 0.25, 0.05, 0.05, 0.05, 0.05, 0.05])
    with pytest.warns(ind.IndirectaWarning, match="poor_fit"):
        assert (ind.el_badry(data)["non_response"] > 0).all()


def test_nothing_to_correct():
    corrected = ind.el_badry(KENYA.assign(not_stated=0))
    assert (corrected["women"] == KENYA["women"]).all()
    assert flags_of(corrected)[0] == {"little_not_stated"}


def test_single_years_add_up_to_their_group():
    years = KENYA.loc[KENYA.index.repeat(5)].assign(age=range(15, 50))
    years["not_stated"] *= np.tile([2, 1, 1, 1, 0], 7)
    summed = ind.el_badry(years).groupby(level=0)[["women", "childless"]].sum()
    np.testing.assert_allclose(summed, 5 * ind.el_badry(KENYA)[["women", "childless"]])


def test_older_groups_lose_no_more_women_than_were_not_stated():
    older = pd.DataFrame({"age": ["50-54", "55+"], "women": 1000, "childless": 30})
    corrected = ind.el_badry(pd.concat([KENYA, older.assign(not_stated=[100, 5])]))
    lost = 1000 * corrected["non_response"].iloc[0]
    np.testing.assert_allclose(corrected["women"].iloc[7:], [1000 - lost, 995])


def test_each_replicate_is_corrected_by_its_own_line():
    counts = ["women", "childless", "not_stated"]
    noise = np.random.default_rng(0).normal(1, 0.01, (2, 7, 3))
    copies = [(KENYA[counts] * scale).add_suffix(f"_r{k + 1}") for k, scale in enumerate(noise)]
    corrected = ind.el_badry(pd.concat([KENYA, *copies], axis=1))
    assert not corrected.columns.str.startswith("not_stated").any()
    for k, scale in enumerate(noise):
        alone = ind.el_badry((KENYA[counts] * scale).assign(age=KENYA["age"]))
        for name in counts[:2]:
            np.testing.assert_allclose(corrected[f"{name}_r{k + 1}"], alone[name])


def test_the_real_sample_grows_with_the_women_counted():
    corrected = ind.el_badry(KENYA.assign(sample_size=(KENYA["women"] - KENYA["not_stated"]) / 20))
    np.testing.assert_allclose(corrected["sample_size"], corrected["women"] / 20)


def test_mapped_columns_come_back_under_our_names():
    data = KENYA.rename(columns={"women": "w", "not_stated": "u"})
    corrected = ind.el_badry(data, columns={"women": "w", "not_stated": "u"})
    pd.testing.assert_frame_equal(corrected, ind.el_badry(KENYA))


def test_impossible_input():
    wrong = KENYA.assign(women=KENYA["childless"], area="b")
    both = pd.concat([KENYA.assign(area="a"), wrong])
    with pytest.raises(ind.InputError, match=r"area = b: At age 15-19, 'childless' \+"):
        ind.el_badry(both, by="area")
    with pytest.warns(ind.IndirectaWarning, match="invalid_input"):
        corrected = ind.el_badry(both, by="area", errors="flag")
    assert corrected["women"].isna().tolist() == [False] * 7 + [True] * 7
    assert set(corrected["flag"].iloc[7:]) == {"invalid_input"}
    with pytest.raises(ind.InputError, match="missing: not_stated"):
        ind.el_badry(ind.el_badry(KENYA))
    with pytest.raises(ind.InputError, match="at least 3"):
        ind.el_badry(KENYA, fit_ages=[15, 20])
    with pytest.raises(ind.InputError, match="writes the columns 'slope'"):
        ind.el_badry(KENYA.assign(slope=1))


def test_a_doubt_about_the_counts_is_passed_on():
    data = ind.load_example("honduras_1972_fertility")[:7]
    data = data.assign(women=[1.586, 1.29, 979, 788, 757, 572, 518], childless=1, not_stated=0)
    with pytest.warns(ind.IndirectaWarning, match="thousands mark"):
        ind.el_badry(data)
