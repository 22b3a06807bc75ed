import numpy as np
import pytest
import statsmodels.api as sm

import indirecta as ind
from support.published import flags_of

MALAWI = ind.load_example("malawi_2008")


def model_population(alpha, beta, shift):
    standard = ind.get_table("gompertz_standard")

    def reached(age):
        gompits = np.interp(age, standard["age"], standard["gompit"], right=np.inf)
        return 6 * np.exp(-np.exp(-(alpha + beta * gompits)))

    ages = np.arange(15, 50, 5)
    parity = reached(ages[:, None] + np.arange(0.005, 5, 0.01)).mean(axis=1)
    reported = 0.7 * np.diff(reached(ages + 5 - shift), prepend=0) / 5
    return {"age": ages, "parity": parity, "rate": reported}, (
        reached(ages + 5) - reached(ages)
    ) / 5


@pytest.mark.parametrize(("births_by", "shift"), [("age_at_survey", 0.5), ("age_at_birth", 0)])
@pytest.mark.parametrize(("alpha", "beta"), [(0, 1), (0.15, 1.1), (-0.15, 0.9)])
def test_a_model_population_is_recovered(alpha, beta, births_by, shift):
    data, rates = model_population(alpha, beta, shift)
    result = ind.relational_gompertz(data, births_by=births_by)
    np.testing.assert_allclose(
        result.parameters.loc[0, ["alpha", "beta"]].tolist(), [alpha, beta], atol=0.02
    )
    assert result.parameters["tfr"][0] == pytest.approx(6, rel=0.02)
    np.testing.assert_allclose(result.table["adjusted_rate"], rates, atol=0.006)


def test_the_standard_at_15_19():
    points = ind.relational_gompertz(MALAWI).details["points"].query("age == 15")
    np.testing.assert_allclose(points["g"], [-1.453, -1.747], atol=0.0005)
    z = -np.log(-np.log([0.111 / (0.111 + 0.245), 0.283 / 1.532]))
    np.testing.assert_allclose(z - points["z_less_e"], [1.331, 1.285], atol=0.0005)


@pytest.mark.parametrize(("options", "count"), [({}, 8), ({"parity_ages": [20, 25]}, 6)])
def test_the_line_is_that_of_statsmodels(options, count):
    result = ind.relational_gompertz(MALAWI, **options)
    points = result.details["points"].query("flag == ''")
    fit = sm.OLS(points["z_less_e"], sm.add_constant(points["g"])).fit()
    ours = result.parameters.loc[0, ["intercept", "slope", "intercept_se", "slope_se", "points"]]
    np.testing.assert_allclose(ours.tolist(), [*fit.params, *fit.bse, count], rtol=1e-9)


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
def test_a_parity_that_does_not_rise_is_left_out():
    data = MALAWI.assign(parity=[*MALAWI["parity"][:4], 4.1, 6, 6.4])
    result = ind.relational_gompertz(data)
    assert flags_of(result.table)[3:5] == [{"point_left_out"}, {"parity_falls"}]
    chosen = ind.relational_gompertz(data, parity_ages=[15, 20, 25])
    assert result.table["adjusted_rate"].equals(chosen.table["adjusted_rate"])


def test_an_unusual_shape_warns():
    with pytest.warns(ind.IndirectaWarning, match="unusual_shape"):
        result = ind.relational_gompertz(model_population(0.4, 1, 0.5)[0])
    assert result.table["adjusted_rate"].notna().all()


def test_without_parities_there_is_no_level():
    with pytest.warns(ind.IndirectaWarning, match="no_fit"):
        result = ind.relational_gompertz(MALAWI.assign(parity=0))
    assert result.table["adjusted_rate"].isna().all()


def test_the_last_group_starts_no_pair():
    with pytest.raises(ind.InputError, match="fit_ages lists 45"):
        ind.relational_gompertz(MALAWI, fit_ages=[40, 45])
