"""Direct and indirect estimates from the same women are not two samples."""

from dataclasses import replace

import pytest

import indirecta as ind


def error(*results):
    return ind.fit_trend(list(results), date=2012).parameters["q0_5_se"].item()


def test_the_same_deaths_twice_do_not_narrow_the_band():
    indirect = ind.child_mortality(ind.simulate_survey("children", form="expected", size=20_000))
    direct = replace(indirect, function="direct_child_mortality")
    # Expected counts have no scatter, so the error is all sampling.
    assert error(indirect, direct) == pytest.approx(error(indirect))
    earlier = replace(direct, parameters=direct.parameters.assign(date=2015.5))
    assert error(indirect, earlier) == pytest.approx(error(indirect) / 2**0.5)
