"""Bangladesh 1974 in every family, and the Malawian example of Tools for Demographic Estimation."""

import pytest

import indirecta as ind
from support.published import assert_within, published

COLUMNS = {"age": "mother_age"}


@pytest.mark.parametrize("method", ["trussell", "palloni_heligman"])
def test_bangladesh_in_every_family(method):
    for family, rows in published(f"later_{method}_bangladesh").groupby("family"):
        table = ind.child_mortality(rows, method=method, family=family, columns=COLUMNS).table
        assert_within(table["q"], rows["expected_q"], 1e-6)
        assert_within(table["years_before"], rows["expected_years_before"], 1e-4)


def test_malawi_on_the_north_standard():
    malawi = published("later_trussell_malawi")
    table = ind.child_mortality(malawi, family="north", standard="north", columns=COLUMNS).table
    assert_within(table["years_before"], malawi["expected_years_before"], 0.01)
    # What 0.0001 in q comes to on the logit scale.
    slack = 0.0001 / (2 * table["q"] * (1 - table["q"]))
    assert_within(table["alpha"], malawi["expected_alpha"], slack)
    for ours, printed in {"q": "q", "q0_1": "q1", "q0_5": "q5"}.items():
        assert_within(table[ours], malawi[f"expected_{printed}"], 0.0001)
