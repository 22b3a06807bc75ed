import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.pregnancy_deaths import census_deaths
from support.published import assert_within, flags_of, published

NIGERIA = published("more_sisterhood_nigeria")
SISTERS = ind.load_example("nigeria_2011_sisters")
CENSUS = census_deaths()


def test_northern_nigeria_as_printed():
    result = ind.sisterhood(NIGERIA, date=2011.5)
    total = result.parameters.iloc[0]
    assert_within(result.table["exposed"], NIGERIA["expected_exposed"], 0.5)
    assert_within(result.table["lifetime_risk"], NIGERIA["expected_risk"], 0.005)
    assert_within(total["lifetime_risk"], NIGERIA["expected_total_risk"], 0.005)
    assert_within(total["ratio"], NIGERIA["expected_ratio"], 1)
    risk = total["lifetime_risk"]
    assert total["lifetime_risk_se"] == pytest.approx((risk * (1 - risk) / total["exposed"]) ** 0.5)
    assert (total["date"], total["flag"]) == (2000.5, "")


@pytest.mark.parametrize(("ratio", "tfr"), [(900, 6.5), (20, 1.8)])
def test_a_known_risk_at_each_birth_is_recovered_from_sisters(ratio, tfr):
    """Sisters' ages lie about the respondents', and their risk follows a Gompertz curve.

    The curve and the variance are those of Graham, Brass and Snow (1989), as recalled. The
    tolerance is one unit in the last digit of the smallest factor.
    """
    standard, ages = ind.get_table("gompertz_standard"), np.arange(15, 50, 5)
    sister_age = np.arange(-20, 110, 0.25)
    gompit = np.interp(sister_age, standard["age"], standard["gompit"])
    borne = tfr * np.exp(-np.exp(0.5 - 0.8 * gompit))
    sisters = 1e5 * np.exp(-((sister_age - ages[:, None] - 2.5) ** 2) / (2 * 80))
    dead = sisters @ (1 - (1 - ratio / 1e5) ** borne)
    data = pd.DataFrame({"age": ages, "sisters": sisters.sum(axis=1), "maternal_deaths": dead})
    assert_within(ind.sisterhood(data, tfr=tfr).parameters["ratio"] / ratio, 1, 0.001 / 0.107)


def test_young_respondents_sisters_can_be_raised():
    table = ind.sisterhood(SISTERS, adjust_young=True).table
    average = SISTERS["sisters"][2:].sum() / SISTERS["respondents"][2:].sum()
    assert_within(table["exposed"][:2], [217 * average * 0.107, 713 * average * 0.206], 1e-9)
    assert_within(table["exposed"][2:], NIGERIA["expected_exposed"][2:], 0.5)
    with pytest.raises(ind.InputError, match="needs a column respondents"):
        ind.sisterhood(SISTERS.drop(columns="respondents"), adjust_young=True)


def test_weighted_sisters_keep_the_errors_of_the_real_sample():
    weighted = (SISTERS * 100).assign(age=SISTERS["age"], sample_size=SISTERS["respondents"])
    errors = [ind.sisterhood(d).parameters["lifetime_risk_se"] for d in (SISTERS, weighted)]
    assert_within(*errors, 1e-9)
    replicated = SISTERS.assign(maternal_deaths_r1=SISTERS["maternal_deaths"] * 1.1)
    total = ind.sisterhood(replicated).parameters
    assert_within(total["lifetime_risk_se"], 0.1 * total["lifetime_risk"], 1e-12)


def test_doubtful_sisters_are_flagged_or_refused():
    assert flags_of(ind.sisterhood(SISTERS[:4]).parameters) == [{"groups_left_out"}]
    none = ind.sisterhood(SISTERS.assign(maternal_deaths=0), tfr=2).parameters
    assert flags_of(none) == [{"few_deaths", "no_deaths"}]
    assert none["ratio_upper"][0] > 0
    with pytest.raises(ind.InputError, match="is more than 'sisters_dead'"):
        ind.sisterhood(SISTERS.assign(maternal_deaths=24))


@pytest.mark.parametrize("level", [1, 0.02])
def test_a_known_ratio_is_recovered_from_an_incomplete_census(level):
    seen = CENSUS.assign(births=CENSUS["births"] * 0.8)
    seen[["deaths", "pregnancy_deaths"]] *= 0.5 * 2 * level
    result = ind.pregnancy_related_mortality(
        seen, death_factor=2, birth_factor=1.25, years=2, date=2010
    )
    total = result.parameters.iloc[0]
    assert_within([*result.table["ratio"], total["ratio"]], 400 * level, 1e-9)
    assert total["reported_ratio"] == pytest.approx(250 * level)
    assert total["rate"] == pytest.approx(292 * level / 490_000)
    assert total["share_of_deaths"] == pytest.approx(292 / 2042)
    relative = np.sqrt(1 / (292 * level) + 1 / 58_400)
    assert total["ratio_se"] == pytest.approx(400 * level * relative, rel=1e-4)
    assert (total["date"], "few_deaths" in total["flag"]) == (2009, level < 1)


def test_the_factors_come_from_results():
    deaths = ind.growth_balance(ind.load_example("el_salvador_1961"))
    births = ind.load_example("malawi_2008")
    pf, gompertz = ind.pf_ratio(births), ind.relational_gompertz(births)
    for fertility in (pf, gompertz):
        result = ind.pregnancy_related_mortality(
            CENSUS, death_factor=deaths, birth_factor=fertility
        )
        k = fertility.parameters["tfr"] / (5 * births["rate"].sum())
        assert_within(result.parameters["ratio"], 400 * deaths.parameters["factor"] / k, 1e-6)
    with pytest.raises(ind.InputError, match="death_factor takes a result of growth_balance"):
        ind.pregnancy_related_mortality(CENSUS, death_factor=pf)
    men = ind.preston_coale(ind.load_example("el_salvador_1961"), sex="male", growth_rate=0.03)
    with pytest.raises(ind.InputError, match="men's deaths"):
        ind.pregnancy_related_mortality(CENSUS, death_factor=men)


def test_deaths_of_unstated_timing_are_reported():
    total = ind.pregnancy_related_mortality(CENSUS.eval("not_stated = deaths / 5")).parameters
    assert_within(
        total[["ratio", "ratio_with_not_stated", "share_not_stated"]], [400, 500, 0.2], 1e-9
    )
    assert flags_of(total) == [{"timing_not_stated"}]
    assert (
        ind.pregnancy_related_mortality(CENSUS.drop(columns="deaths")).parameters["ratio_se"][0] > 0
    )
