"""Hill's Cuadros 8 and 9, from the counts of births and of living mothers to the life table."""

import pytest

import indirecta as ind
from indirecta.methods.adult.weights import weighted_survival
from support.published import assert_within, published

pytestmark = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
BIRTHS = ind.load_example("honduras_1972_fertility").query("residence == 'total'")
ALL_CHILDREN = ind.load_example("honduras_1972_orphanhood")
ELDEST = ind.load_example("honduras_1972_eldest")
# Hill averages beta over n = 20 to 40.
FIT = {"l2": 0.845, "fit_ages": [15, 20, 25, 30, 35]}


def quantities(cuadro):
    return dict(list(published(f"hill_1976_cuadro{cuadro}").groupby("quantity")))


def assert_as_printed(fit, rows):
    ratios, parameters = fit.details["ratios"], fit.parameters
    found = {name: ratios[name][:10] for name in ("l_end", "beta")}
    found |= {name: parameters[name] for name in ("alpha", "l_base")}
    for name, values in (found | {"beta_mean": parameters["beta"]}).items():
        tolerance = rows[name]["tolerance"]
        assert_within(values, rows[name]["printed"].where(tolerance.notna()), tolerance)
        assert_within(values, rows[name]["recomputed"], 0.00001)


def test_cuadro_8_with_hills_unprinted_table_of_weights():
    rows = quantities(8)
    table = ind.orphanhood(ALL_CHILDREN, method="brass_hill", mean_age=26.92).table
    weights = rows["weight"]["printed"].to_numpy()
    survival = weighted_survival(table["proportion_alive"].to_numpy(), weights)
    ratios = table[["age", "from_age", "to_age"]][:10].assign(survival=survival)
    assert_as_printed(ind.fit_life_table(ratios, **FIT), rows)


def test_cuadro_8_with_the_weights_of_1973():
    mean_age = ind.mean_age_at_birth(BIRTHS)
    ratios = ind.orphanhood(ALL_CHILDREN, method="brass_hill", mean_age=mean_age)
    fit, rows = ind.fit_life_table(ratios, **FIT), quantities(8)
    assert_within(fit.parameters["beta"], rows["beta_mean"]["printed"], 0.005)
    rounded = ind.orphanhood(ALL_CHILDREN, method="brass_hill", mean_age=26.92)
    assert_within(ind.fit_life_table(rounded, **FIT).parameters["beta"], 0.7735, 0.00005)
    assert_within(fit.details["ratios"]["l_end"][:10], rows["l_end"]["printed"], 0.003)


def test_cuadro_9():
    mean_age = ind.mean_age_at_birth(BIRTHS, order="first")
    ratios = ind.orphanhood(
        ELDEST, method="eldest", mean_age=mean_age, l2=0.835, adult_mortality="low"
    )
    assert_as_printed(ind.fit_life_table(ratios, l2=0.845), quantities(9))


@pytest.mark.parametrize("options", [{"method": "first_born"}, {"parent": "father"}])
def test_the_wrong_mean_age_is_refused(options):
    with pytest.raises(ind.InputError, match="needs a result of mean_age_at_birth with"):
        ind.orphanhood(ELDEST, mean_age=ind.mean_age_at_birth(BIRTHS), **options)
