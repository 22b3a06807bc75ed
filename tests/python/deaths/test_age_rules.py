import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, published
from support.stable import FINE, STEP, summed, survivors

SOUTH_AFRICA = ind.load_example("south_africa_2007")
HYBRID = {"adjust_coverage": True, "reference_census": "second"}


def recorded(e0, growth, completeness, coverages):
    """Two counts of a stable population ten years apart, and the deaths recorded between them."""
    lx = survivors(e0)[0]
    weight, lost = 1e5 * np.exp(-growth * FINE), -np.gradient(lx, STEP)
    people, deaths = (np.add.reduceat(summed(weight * v, 5), range(18)) for v in (lx, lost))
    return pd.DataFrame(
        {
            "age": range(0, 90, 5),
            "population_1": people * coverages[0],
            "population_2": people * coverages[1] * np.exp(10 * growth),
            "deaths": completeness * deaths * np.expm1(10 * growth) / growth,
            "years": 10,
            "open_expectancy": lx[FINE > 85].sum() * STEP / np.interp(85, FINE, lx),
        }
    )


@pytest.mark.parametrize("place", ["south_africa", "brazil"])
@pytest.mark.parametrize(
    ("name", "function", "options"),
    [
        ("seg", ind.extinct_generations, {"fit_ages": "rmse"}),
        ("rmse_ggb", ind.generalized_growth_balance, {"fit_ages": "rmse"}),
        ("r2_ggb", ind.generalized_growth_balance, {"fit_ages": "r2"}),
        ("rmse_hybrid", ind.extinct_generations, {"fit_ages": "rmse", **HYBRID}),
        ("r2_hybrid", ind.extinct_generations, {"fit_ages": "r2", **HYBRID}),
    ],
)
def test_the_rules_agree_with_ddm(place, name, function, options):
    rows = published(f"more_death_ranges_{place}")
    found = function(rows, **options).parameters
    assert_within(found["completeness"], rows[f"expected_{name}"], 1e-6)
    assert_within(found["fit_from"], rows[f"expected_{name}_from"], 0)
    assert_within(found["fit_to"], rows[f"expected_{name}_to"], 0)


def test_the_range_is_that_of_listing_every_candidate():
    result = ind.generalized_growth_balance(SOUTH_AFRICA, fit_ages="rmse")
    runs = [range(a, b + 5, 5) for a in range(15, 45, 5) for b in range(a + 35, 80, 5)]
    each = sorted(float(ind.generalized_growth_balance(SOUTH_AFRICA, fit_ages=r)) for r in runs)
    assert_within(np.sort(result.details["candidates"]["completeness"]), each, 1e-12)
    spread = result.parameters.loc[0, ["completeness_min", "completeness_max"]]
    assert_within(spread, [each[0], each[-1]], 1e-12)


def test_the_hybrids_range_spans_both_steps():
    first, second = (
        ind.extinct_generations(SOUTH_AFRICA, open_expectancy=4, fit_ages=rule, **HYBRID).parameters
        for rule in ("rmse", "r2")
    )
    assert first["completeness_min"][0] <= second["completeness"][0] < first["completeness"][0]
    assert first["completeness_min"][0] == second["completeness_min"][0]
    assert first.loc[0, ["coverage_from", "coverage_to"]].tolist() == [20, 60]


@pytest.mark.parametrize(("e0", "growth"), [(45, 0.03), (76, -0.004)])
@pytest.mark.parametrize(("reference", "coverage"), [("first", 0.9), ("second", 0.96)])
def test_the_hybrid_recovers_completeness_against_either_census(e0, growth, reference, coverage):
    data = recorded(e0, growth, 0.7, (0.9, 0.96))
    found = ind.extinct_generations(
        data, fit_ages="rmse", adjust_coverage=True, reference_census=reference
    ).parameters
    assert_within(found["completeness"], 0.7 / coverage, 0.015)
    # The death rates do not depend on whose coverage is named.
    assert_within(found["factor"], (0.9 * 0.96) ** 0.5 / 0.7, 0.03)


def test_a_rule_avoids_the_ages_that_are_wrong():
    data = recorded(60, 0.02, 0.7, (1, 1))
    data.loc[data["age"].isin([15, 20]), ["population_1", "population_2"]] *= 0.8
    found = ind.extinct_generations(data, fit_ages="rmse").parameters
    assert found["fit_from"][0] >= 25
    assert_within(found["completeness"], 0.7, 0.01)


def test_a_rule_needs_its_name_and_enough_groups():
    with pytest.raises(ind.InputError, match="Use one of: rmse"):
        ind.extinct_generations(SOUTH_AFRICA, open_expectancy=4, fit_ages="r2")
    with pytest.raises(ind.InputError, match="A rule needs 8 groups"):
        ind.extinct_generations(SOUTH_AFRICA, open_expectancy=20, open_age=50, fit_ages="rmse")
