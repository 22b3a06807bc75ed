import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of, published

CAMBODIA = published("more_cohort_derived_cambodia").rename(columns={"mother_age": "age"})
COUNTS = CAMBODIA[["age", "women", "children_born", "children_dead"]]


def estimated(data, **options):
    return ind.child_mortality(data, method="cohort_derived", **options)


def test_cambodia_agrees_with_u5mr():
    table = estimated(COUNTS, country="khm").table
    assert_within(table["q0_5"], CAMBODIA["expected_q5"], 1e-6)
    assert_within(table["years_before"], CAMBODIA["expected_years_before"], 1e-4)
    assert (table["q0_5_se"] > 0).all()
    result = estimated(COUNTS)
    assert_within(result.table["q"], CAMBODIA["expected_q5_no_country"], 1e-6)
    assert any("no country effect" in note for note in result.notes)


def test_a_country_without_an_effect_is_flagged():
    data = pd.concat(COUNTS.assign(country=code) for code in ("KHM", "KMH"))
    with pytest.warns(ind.IndirectaWarning, match="no_country_effect"):
        result = estimated(data, by="country")
    assert flags_of(result.parameters) == [set(), {"no_country_effect"}]
    expected = [*CAMBODIA["expected_q5"], *CAMBODIA["expected_q5_no_country"]]
    assert_within(result.table["q"], expected, 1e-6)


def test_no_model_life_table_is_needed():
    table = estimated(COUNTS.assign(children_dead=COUNTS["children_dead"] / 100)).table[1:]
    assert table["level"].isna().all()
    assert_within(table["q0_5"], table["q"], 1e-12)


def test_wrong_calls_are_refused():
    with pytest.raises(ind.InputError, match="three-letter code"):
        estimated(COUNTS, country="Cambodia")
    with pytest.raises(ind.InputError, match="both sexes together"):
        estimated(COUNTS, sex="female")
    with pytest.raises(ind.InputError, match="country applies"):
        ind.child_mortality(COUNTS, country="KHM")


@pytest.mark.parametrize(("e0", "tfr"), [(55, 5), (75, 2.2)])
def test_known_mortality_is_recovered_from_age_25(e0, tfr):
    """The regression allows for young mothers' excess, which the simulation does not have."""
    truth = ind.simulate_survey("truth", e0=e0, tfr=tfr).query("sex == 'both'")["q0_5"].iloc[-1]
    table = estimated(ind.simulate_survey("children", form="expected", e0=e0, tfr=tfr)).table
    assert_within(table.query("age >= 25")["q0_5"] / truth, 1, 0.1)
