"""Total-error limits of single estimates, and the trend's band that rests on them."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.output.plot_data import plot_data

Z = 1.959964
LIMITS = ["q15_60_total_lower", "q15_60_total_upper"]
SURVEYS = ind.load_example("honduras_three_surveys")


def simulated(question, **options):
    return ind.simulate_survey(question, form="expected", **options)


@pytest.mark.parametrize(
    ("question", "function", "options", "age", "bias", "sd"),
    [
        ("children", ind.child_mortality, {}, 30, 0.09, 0.08),
        ("mother", ind.orphanhood, {}, 15, -0.32, 0.22),
        ("father", ind.orphanhood, {"parent": "father"}, 40, 0, 0.22),
        ("sister", ind.sibling_survival, {}, 20, 0.16, 0.16),
        ("brother", ind.sibling_survival, {"sibling": "brother"}, 45, 0.01, 0.12),
    ],
)
def test_the_variance_is_sampling_and_bias_and_scatter(question, function, options, age, bias, sd):
    row = function(simulated(question), **options).table.set_index("age").loc[age]
    index = "q0_5" if question == "children" else "q15_60"
    spread = np.sqrt((row[f"{index}_se"] / row[index]) ** 2 + bias**2 + sd**2)
    assert [row[f"{index}_total_lower"], row[f"{index}_total_upper"]] == pytest.approx(
        row[index] * np.exp([-Z * spread, Z * spread])
    )


def test_only_what_was_measured_has_limits():
    mothers = simulated("mother")
    assert LIMITS[0] not in ind.orphanhood(mothers, method="timaeus").table
    edited = ind.get_table("manual_x_orphanhood").assign(a=lambda table: table["a"] + 0.001)
    assert LIMITS[0] not in ind.orphanhood(mothers, coefficients=edited).table
    children = ind.child_mortality(simulated("children")).table
    assert children["q0_5_total_lower"].isna().tolist() == [True] + [False] * 6


def test_bare_proportions_have_limits_that_say_what_they_lack():
    data = pd.DataFrame({"age": [20], "proportion_alive": [0.88]})
    result = ind.orphanhood(data, mean_age=27, confidence=0.6827)
    row = result.table.iloc[0]
    assert row["q15_60"] / row[LIMITS[0]] == pytest.approx(np.exp(np.hypot(0.28, 0.23)), rel=1e-4)
    assert any("no sampling error" in note for note in result.notes)


def test_the_plot_draws_them():
    result = ind.orphanhood(simulated("mother"))
    data = plot_data(result)
    assert data.marks["total_upper"].tolist() == result.table[LIMITS[1]].tolist()
    assert "own error" in data.caption


def test_the_band_covers_errors_that_a_survey_shares():
    rng, runs, ages = np.random.default_rng(2), 200, np.arange(15, 50, 5)
    table = ind.get_table("total_errors").query("question == 'mother'")
    spread = np.hypot(table["bias"], table["sd"]).to_numpy()
    covariance = np.outer(spread, spread) * 0.95 ** (abs(ages[:, None] - ages) / 5)
    dates = 2002 - np.arange(7.0)
    q = 0.1 * np.exp(-0.02 * (dates - 2000) + rng.multivariate_normal(0 * spread, covariance, runs))
    frame = pd.DataFrame({"q15_60": q.ravel(), "q15_60_total_se": (q * spread).ravel()}).assign(
        run=np.repeat(np.arange(runs), 7), age=np.tile(ages, runs), date=np.tile(dates, runs)
    )
    found = ind.fit_trend(frame.assign(question="mother"), by="run", date=2000).parameters

    def coverage(name):
        return ((found[f"{name}_lower"] < 0.1) & (found[f"{name}_upper"] > 0.1)).mean()

    # Three standard errors of 200 runs.
    assert coverage("q15_60_total") == pytest.approx(0.95, abs=0.046)
    assert coverage("q15_60") < 0.5


def test_more_surveys_narrow_the_band_but_share_part_of_their_error():
    def width(rows):
        found = ind.fit_trend(ind.orphanhood(rows, by="survey"), date=1962).parameters.iloc[0]
        return np.log(found[LIMITS[1]] / found[LIMITS[0]])

    one = width(SURVEYS.query("survey == 'Census 1974'"))
    assert one / np.sqrt(3) < width(SURVEYS) < one


def test_estimates_without_a_measured_error_stay_out_of_the_band():
    mothers = simulated("mother")
    default, other = (ind.orphanhood(mothers, method=name) for name in ("manual_x", "timaeus"))
    alone, both = (ind.fit_trend(r, date=1990).parameters for r in (default, [default, other]))
    assert both[LIMITS].to_numpy() == pytest.approx(alone[LIMITS].to_numpy())
    assert LIMITS[0] not in ind.fit_trend(other).parameters
