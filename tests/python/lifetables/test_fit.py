from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import indirecta as ind
from indirecta.models.families import FAMILIES
from support.published import assert_within, flags_of

COUNTS = ind.load_example("honduras_1972_orphanhood")[["age", "alive", "dead"]]


def mothers(counts=COUNTS, **options):
    return ind.orphanhood(counts, method="brass_hill", mean_age=26.92, **options)


def ratios_of(table, from_age=25, to_age=(45, 50, 55, 60, 65)):
    lx = table.table.set_index("age")["lx"]
    frame = pd.DataFrame({"from_age": from_age, "to_age": to_age})
    return frame.assign(survival=lx[frame["to_age"]].to_numpy() / lx[frame["from_age"]].to_numpy())


@given(
    st.floats(0.6, 0.995),
    st.floats(0.5, 1.8),
    st.sampled_from(["general", "west", "chilean"]),
    st.sampled_from([(25, (45, 55, 65)), (15, (20, 25, 30)), ((0, 20, 30), (40, 40, 70))]),
)
def test_a_logit_table_is_recovered(l2, beta, standard, ages):
    truth = ind.logit_life_table(l2=l2, beta=beta, standard=standard)
    fit = ind.fit_life_table(ratios_of(truth, *ages), l2=truth, sex="female", standard=standard)
    pd.testing.assert_frame_equal(fit.table.iloc[:, :-1], truth.table.iloc[:, :-1], rtol=1e-8)
    assert_within(fit.details["ratios"]["beta"], beta, 1e-9)


def test_the_users_own_standard():
    own = ind.model_life_table("north", level=9)
    truth = ind.logit_life_table(0.2, beta=1.1, standard=own)
    fit = ind.fit_life_table(ratios_of(truth), l2=truth, standard=own)
    assert_within(fit.parameters[["alpha", "beta"]], [0.2, 1.1], 1e-9)


def test_many_passes_reach_the_converged_fit_and_none_keeps_beta():
    converged, slow = (ind.fit_life_table(mothers(), l2=0.845, passes=p) for p in (None, 40))
    assert_within(slow.parameters["beta"], converged.parameters["beta"], 1e-11)
    kept = ind.fit_life_table(mothers(), l2=0.845, passes=0, start_beta=0.88)
    pd.testing.assert_frame_equal(kept.table, ind.logit_life_table(l2=0.845, beta=0.88).table)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("sex", ["female", "male"])
def test_without_l2_the_true_family_ranks_first(family, sex):
    truth = ind.model_life_table(family, sex=sex, level=12)
    fit = ind.fit_life_table(ratios_of(truth), sex=sex)
    ranking = fit.details["families"]
    assert fit.parameters["family"][0] == ranking["family"][0] == family
    assert ranking["rmse"].dropna().is_monotonic_increasing
    assert set(ranking["family"]) == set(FAMILIES)
    assert_within(fit.parameters[["level", "e0"]], truth.parameters[["level", "e0"]], 1e-9)
    assert_within(fit.table["lx"], truth.table["lx"][:18], 1e-9)


def test_one_ratio_gives_the_level_that_orphanhood_does():
    fit = ind.fit_life_table(mothers(), family="west", fit_ages=[25])
    assert_within(fit.parameters["level"], mothers().table.query("age == 25")["level"], 1e-9)


def test_the_fitted_level_is_the_least_squares_one():
    ratios = mothers().table.query("20 <= age <= 35")
    fit = ind.fit_life_table(ratios, sex="female", family="west").parameters.iloc[0]
    levels = fit["level"] + np.linspace(-1, 1, 21)
    tables = [ratios_of(ind.model_life_table(level=v), 25, (50, 55, 60, 65)) for v in levels]
    misfit = [np.mean((t["survival"] - ratios["survival"].to_numpy()) ** 2) ** 0.5 for t in tables]
    assert np.argmin(misfit) == 10
    assert fit["rmse"] == pytest.approx(misfit[10], abs=1e-4)


@pytest.mark.parametrize("options", [{"l2": 0.845, "l2_se": 0.004}, {"family": "west"}])
def test_standard_errors_match_repeated_sampling(options):
    rng, samples = np.random.default_rng(1), 1500
    asked = np.tile(COUNTS["alive"] + COUNTS["dead"], samples)
    alive = rng.binomial(asked, np.tile(COUNTS["alive"], samples) / asked)
    area = np.repeat(np.arange(samples), len(COUNTS))
    drawn = {"area": area, "age": np.tile(COUNTS["age"], samples), "alive": alive}
    table = mothers(drawn | {"dead": asked - alive}, by="area").table.query("20 <= age <= 35")
    table = table.drop(columns="survival_se")
    if "l2" in options:
        table = table.assign(l2=rng.normal(0.845, 0.004, samples)[table["area"]])
    spread = ind.fit_life_table(table, by="area", sex="female", family=options.get("family"))
    claimed = ind.fit_life_table(mothers(), **options).parameters.iloc[0]
    for name in ("e0", "q15_60", "beta" if "l2" in options else "level"):
        assert claimed[f"{name}_se"] == pytest.approx(spread.parameters[name].std(), rel=0.06)


def test_the_error_of_l2_comes_with_its_result():
    l2 = ind.logit_life_table(l2=0.845)
    l2 = replace(l2, parameters=l2.parameters.assign(l2_se=0.004))
    carried, stated, exact = (
        ind.fit_life_table(mothers(), **options)
        for options in ({"l2": l2}, {"l2": 0.845, "l2_se": 0.004}, {"l2": 0.845})
    )
    assert_within(carried.parameters["e0_se"], stated.parameters["e0_se"], 1e-9)
    assert exact.parameters["e0_se"][0] < carried.parameters["e0_se"][0]
    assert any("take l2 as exact" in note for note in exact.notes)


@pytest.mark.parametrize("l2", ["l2", None])
def test_grouped_equals_one_by_one(l2):
    parts = {
        "female": ratios_of(ind.model_life_table("south", level=8)).assign(l2=0.75),
        "male": ratios_of(ind.model_life_table(sex="male", level=19), 30, (50, 70)).assign(l2=0.9),
    }
    parts = {sex: part if l2 else part.drop(columns="l2") for sex, part in parts.items()}
    together = pd.concat(parts, names=["sex"]).sample(frac=1, random_state=0)
    grouped = ind.fit_life_table(together, by="sex").table
    for sex, part in parts.items():
        alone = ind.fit_life_table(part, sex=sex).table
        assert_within(grouped.query("sex == @sex")[["lx", "ex"]], alone[["lx", "ex"]], 1e-9)


def test_default_ages():
    used = ind.fit_life_table(mothers(), l2=0.845).details["ratios"].query("flag == ''")
    assert used["age"].tolist() == [20, 25, 30, 35]
    table = ratios_of(ind.logit_life_table(l2=0.8)).assign(flag=["truncation_bias", *[""] * 4])
    table.loc[0, "survival"] = 0.5
    assert ind.fit_life_table(table, l2=0.8).parameters["beta"][0] == pytest.approx(1)


@pytest.mark.parametrize(
    ("survival", "options", "flag", "blank"),
    [
        ([1, 1], {"l2": 0.9}, "no_fit", True),
        ([1.6, 0.5], {"l2": 0.9}, "no_fit", True),
        ([np.nan, 0], {"l2": 0.9}, "no_ratios", True),
        ([0.4, 0.2], {"l2": 0.9}, "unusual_beta", False),
        ([0.85, 0], {"l2": 0.9}, "ratios_left_out", False),
        ([1, 1], {}, "outside_model", True),
        ([0.05, 0.01], {}, "outside_model", True),
        ([np.nan, np.nan], {}, "no_ratios", True),
        ([0.85, np.nan], {}, "one_ratio", False),
    ],
)
def test_doubtful_fits_are_flagged(survival, options, flag, blank):
    ratios = {"from_age": [25, 25], "to_age": [50, 60], "survival": survival}
    fit = ind.fit_life_table(ratios, sex="female", **options)
    assert flags_of(fit.parameters) == [{flag}]
    assert fit.table["lx"].isna().tolist() == [blank] * len(fit.table)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"l2": 0.155}, "proportion who survive"),
        ({"l2": 845}, "l2 must be from"),
        ({"l2": 0.8, "family": "west"}, "without l2"),
        ({"standard": "general"}, "needs l2"),
        ({"l2": 0.8, "start_beta": 1}, "Give passes"),
        ({"l2": 0.8, "passes": 0}, "whole number"),
        ({"l2": 0.8, "sex": "male"}, "female mortality"),
        ({"l2": 0.8, "fit_ages": [22]}, "fit_ages lists 22"),
        ({"l2": ind.logit_life_table(0, sex="male")}, "other sex"),
    ],
)
def test_impossible_arguments(options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.fit_life_table(mothers(), **options)


@pytest.mark.parametrize("options", [{"l2": 0.8}, {}])
def test_a_faulty_area_is_named_or_blanked_alone(options):
    good = ratios_of(ind.logit_life_table(l2=0.8))
    data = pd.concat([good.assign(area="a"), good.assign(area="b", survival=80)])
    with pytest.raises(ind.InputError, match=r"area = b.*'survival' holds 80"):
        ind.fit_life_table(data, by="area", sex="male", **options)
    with pytest.raises(ind.InputError, match=r"repeats.*by"):
        ind.fit_life_table(pd.concat([good, good]), sex="male", **options)
    found = ind.fit_life_table(data, by="area", sex="male", errors="flag", **options).parameters
    assert found["flag"].tolist() == ["", "invalid_input"]
    assert found["e0"].isna().tolist() == [False, True]
