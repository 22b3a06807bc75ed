import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, flags_of
from support.truth import true_survival

WIVES = {"method": "hill_trussell", "spouse": "wife", "smam": 25, "spouse_smam": 20}


def test_the_group_that_starts_at_an_age_gives_survival_to_it():
    data = pd.DataFrame({"age": [40, 45], "proportion_alive": [0.9, 0.85]})
    table = ind.widowhood(data, **WIVES).table
    assert table["to_age"].tolist() == [40, 45]
    assert table["survival"][0] == pytest.approx(
        -0.129 + 0.00236 * 20 - 0.00624 * 25 + 1.2483 * 0.9
    )
    assert flags_of(table) == [set(), {"derived_cell"}]


def errors(e0, **population):
    data = ind.simulate_survey("wife", form="expected", e0=e0, **population)
    table = ind.widowhood(data, **WIVES).table
    assert table["to_age"].tolist() == list(range(25, 60, 5))
    assert {"light_mortality" in flags for flags in flags_of(table)} == {e0 == 75}
    return table["survival"] - true_survival(table, "female", e0)


@pytest.mark.parametrize("tfr", [6, 2.2])
def test_heavy_mortality_is_recovered(tfr):
    assert_within(errors(45, tfr=tfr), 0, 0.006)


def test_lighter_mortality_is_understated():
    """The regression's own bias, which its page states: this is no test of agreement."""
    heavy, middle, light = (errors(e0)[1:] for e0 in (45, 65, 75))
    assert ((middle > 0) & (middle > heavy) & (light > middle)).all()
