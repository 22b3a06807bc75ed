import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.first_births import by_first_birth, west
from support.published import assert_within, flags_of


def estimated(data, **options):
    return ind.child_mortality(data, method="first_birth", **options)


@pytest.mark.parametrize("level", [9, 15, 23])
def test_known_mortality_is_recovered(level):
    """The regressions are up to 7% off in a model population; 10% allows for ours."""
    table = estimated(by_first_birth(level)).table
    assert table["to_age"].tolist() == [2, 5, 5, 5, 10]
    assert_within(table["q0_5"] / (1 - np.interp(5, *west(level))), 1, 0.1)
    assert (np.diff(table["years_before"]) > 0).all()


def test_the_ratios_are_those_of_the_groups_themselves():
    data = by_first_birth().assign(women=1000, children_born=[1400, 2800, 4000, 5000, 5600])
    result = estimated(data.assign(children_dead=data["children_born"] / 10), date=2010)
    first = result.table.iloc[0]
    assert first["q"] == pytest.approx(0.1 * (1.2049 - 0.1553 * 0.5 + 0.0135 * 0.7))
    assert first["date"] == pytest.approx(2010 - (1.7 + 1.03 * 0.5 - 0.34 * 0.7))
    assert first["q_lower"] < first["q"] < first["q_upper"]
    assert flags_of(result.table) == [set()] * 5
    assert "l2" not in result.parameters


def test_labels_and_other_headers_serve():
    data = by_first_birth()
    labelled = data.assign(years_since_first_birth=["0-4", "5-9", "10-14", "15-19", "20-24"])
    for header in ("Time since first birth", "age"):
        found = estimated(labelled.rename(columns={"years_since_first_birth": header})).table
        assert found.equals(estimated(data).table)


def test_tables_of_other_women_are_refused():
    with pytest.raises(ind.InputError, match="seem to be ages"):
        estimated(ind.load_example("panama_1976"), by="sex")
    with_childless = by_first_birth().assign(women=[5000, 2000, 2000, 2000, 2000])
    with pytest.raises(ind.InputError, match=r"years_since_first_birth 0-4.*childless"):
        estimated(with_childless)
    assert "outside_fitted_range" in flags_of(estimated(with_childless, sex="male").table)[0]
    with pytest.raises(ind.InputError, match="no coefficients"):
        estimated(by_first_birth(), family="chilean")


def test_the_estimates_go_into_a_trend():
    trend = ind.fit_trend(estimated(by_first_birth(), date=2010))
    assert len(trend.table) == 5


def test_a_column_that_names_another_family_is_not_passed_over_silently():
    data = by_first_birth().assign(family="North")
    with pytest.warns(ind.IndirectaWarning, match='says "north", but the family "west" was used'):
        estimated(data)
    assert estimated(data, family="north").table.equals(
        estimated(by_first_birth(), family="north").table
    )


def test_mothers_of_25_years_or_more_are_named_as_unused():
    data = by_first_birth()
    longer = pd.concat([data, data[-1:].assign(years_since_first_birth="25+")])
    assert estimated(longer).table.equals(estimated(data).table)
    assert "Ages not used by this method: 25+." in estimated(longer).account
