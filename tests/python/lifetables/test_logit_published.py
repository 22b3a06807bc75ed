import numpy as np
import pytest

import indirecta as ind
from support.hill_tables import hill_table
from support.published import assert_within, published

COLUMNS = {"lx": ("lx", 10_000), "nqx": ("qx", 1), "person_years": ("Lx", 10_000), "nmx": ("mx", 1)}
TOLERANCES = {"lx": 0.7, "nqx": 0.00012, "person_years": 3, "nmx": 0.0001}


def printed(name, sex, quantity):
    rows = published(f"honduras_1972_{name}")
    return rows[(rows["sex"] == sex) & (rows["quantity"] == quantity)]


@pytest.mark.parametrize("sex", ["female", "male"])
@pytest.mark.parametrize("quantity", COLUMNS)
def test_hill_cuadro_11(sex, quantity):
    rows, (column, radix) = printed("cuadro11_life_tables", sex, quantity), COLUMNS[quantity]
    found = radix * hill_table(sex, "general_brass_hill").table[column]
    if quantity == "nmx":
        # Hill divides whole numbers of deaths and person-years.
        table = (10_000 * hill_table(sex, "general_brass_hill").table[["lx", "Lx"]]).round()
        found = table["lx"].diff(-1) / table["Lx"]
    expected = np.where(rows["flag"] == "misprint", rows["recomputed"], rows["printed"])
    closed = (rows["flag"] != "open_interval").to_numpy()
    assert_within(found[closed], expected[closed], TOLERANCES[quantity])
    general = radix * hill_table(sex, "general").table[column]
    np.testing.assert_allclose(general[closed], rows["recomputed"][closed], rtol=1e-6)
    # The recomputed open group stops at age 100, and ours runs on.
    np.testing.assert_allclose(general, rows["recomputed"], rtol=0.01)


@pytest.mark.parametrize("sex", ["female", "male"])
@pytest.mark.parametrize("standard", ["general", "general_brass_hill"])
def test_hill_cuadros_11_and_17_life_expectancy(sex, standard):
    result = hill_table(sex, standard)
    for age, found in result.table.set_index("age")["ex"][[0, 25, 50]].items():
        row = printed("cuadro17_life_table_comparison", sex, f"retro_e{age}")
        assert_within(found, row["printed"], row["tolerance"])
    row = printed("cuadro11_life_tables", sex, "l2")
    assert_within(10_000 * result.parameters["l2"], row["printed"], row["tolerance"])


@pytest.mark.parametrize("sex", ["female", "male"])
def test_hill_cuadro_17(sex):
    lx, mx = (printed("cuadro17_life_table_comparison", sex, f"retro_{q}") for q in ("lx", "nmx"))
    table = hill_table(sex, "general_brass_hill").table
    assert_within(10_000 * table["lx"][:17], lx["printed"], 0.7)
    assert_within(table["mx"][:16], mx["printed"].iloc[:16], 0.0001)
    open_rate = 1 / hill_table(sex, "general").table["ex"][16]
    assert_within(open_rate, mx["recomputed"].iloc[16], 0.0002)


def test_childhood_years_can_be_given():
    table = ind.logit_life_table(0, a0=0.2, a1=1).table
    l1, l5 = table["lx"][1:3]
    assert_within(table["Lx"][:2], [l1 + 0.2 * (1 - l1), 4 * l5 + (l1 - l5)], 1e-12)
