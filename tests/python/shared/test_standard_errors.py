import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.results.replicates import replicate_frame

HEADLINE = ["survival", "level", "e25", "q15_50", "q15_60", "q30_60"]
TRUTH = ind.load_example("honduras_1983").iloc[3:]
COUNTS = ind.load_example("honduras_1972_orphanhood")[["age", "alive", "dead"]].iloc[3:10]


def simulated(respondents, areas):
    shares = np.tile(TRUTH["proportion_alive"], areas)
    alive = np.random.default_rng(1983).binomial(respondents, shares)
    return pd.DataFrame(
        {
            "area": np.repeat(range(areas), 7),
            "age": np.tile(TRUTH["age"], areas),
            "alive": alive,
            "respondents": respondents,
        }
    )


@pytest.mark.parametrize("respondents", [300, 2000])
@pytest.mark.parametrize("method", ["manual_x", "brass_hill"])
def test_intervals_cover_the_truth_93_to_97_times_in_100(method, respondents):
    options = {"method": method, "mean_age": 26.44}
    truth = ind.orphanhood(TRUTH, **options).table.set_index("age").dropna(subset="survival")
    table = ind.orphanhood(simulated(respondents, 4000), by="area", **options).table
    table = table[table["age"].isin(truth.index)]
    for name in HEADLINE:
        covered = (
            table["age"].map(truth[name]).between(table[f"{name}_lower"], table[f"{name}_upper"])
        )
        assert covered.groupby(table["age"]).mean().between(0.93, 0.97).all(), name


def test_the_regressions_error_is_c_times_the_binomial_error():
    n = COUNTS["alive"] + COUNTS["dead"]
    expected = (
        ind.get_table("manual_x_orphanhood")["c"]
        * np.sqrt(COUNTS["alive"] * COUNTS["dead"] / n**3).to_numpy()
    )
    np.testing.assert_allclose(
        ind.orphanhood(COUNTS, mean_age=27).table["survival_se"], expected, rtol=1e-8
    )


def test_bare_proportions_have_the_methods_error_and_no_sampling_error():
    result = ind.orphanhood(TRUTH)
    errors = {name for name in result.table if name.endswith(("_se", "_lower", "_upper"))}
    assert errors == {"q15_60_total_se", "q15_60_total_lower", "q15_60_total_upper"}
    assert any("have no sampling error in them" in note for note in result.notes)


def test_design_effect_and_sample_size():
    def error(data, **options):
        return ind.orphanhood(data, mean_age=27, **options).table["q15_60_se"]

    weighted = COUNTS.assign(
        alive=COUNTS["alive"] * 50,
        dead=COUNTS["dead"] * 50,
        sample_size=COUNTS["alive"] + COUNTS["dead"],
    )
    np.testing.assert_allclose(error(COUNTS, design_effect=4), 2 * error(COUNTS))
    np.testing.assert_allclose(error(weighted), error(COUNTS))


def test_replicates_go_through_the_kernel():
    data = COUNTS.reset_index(drop=True)
    replicates = data["dead"].to_numpy() + np.array([[5], [-9], [3]])
    point = ind.orphanhood(data, mean_age=27).table["level"]
    squares = [
        (ind.orphanhood(data.assign(dead=dead), mean_age=27).table["level"] - point) ** 2
        for dead in replicates
    ]
    table = ind.orphanhood(data.join(replicate_frame("dead", replicates)), mean_age=27).table
    np.testing.assert_allclose(table["level_se"], np.sqrt(sum(squares)))


def test_a_results_replicates_give_its_errors_until_its_table_is_changed():
    result = ind.orphanhood(COUNTS, mean_age=27, method="brass_hill")
    changes = result.with_replicates().filter(regex=r"_r\d+$").sub(result.table["survival"], axis=0)
    np.testing.assert_allclose(
        np.sqrt((changes**2).sum(axis=1, skipna=False)), result.table["survival_se"]
    )
    result.table.loc[0, "survival"] = 0.5
    assert "survival_r1" not in result.with_replicates()


def test_many_areas_in_one_call_equal_one_by_one():
    data = simulated(200, 700).assign(mean_age=lambda frame: 30 + frame["area"] / 60)
    together = ind.orphanhood(data, by="area", parent="father").table
    for area in (0, 361, 699):
        alone = ind.orphanhood(data[data["area"] == area], by="area", parent="father").table
        pd.testing.assert_frame_equal(
            together[together["area"] == area].reset_index(drop=True), alone
        )
