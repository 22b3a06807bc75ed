import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.parities import women_by_parity
from support.published import assert_within, flags_of, published

MODEL = women_by_parity()[0]
ROWS = MODEL.drop(columns="births")


def grid(result, column):
    return result.table.pivot(index="age", columns="parity", values=column)


def test_cambodia_gives_the_recomputed_ratios():
    rows = published("more_progression_cambodia")
    for data in (rows, ind.load_example("cambodia_2008_parities")):
        table = ind.parity_progression(data).table
        assert_within(table["reached"], rows["expected_reached"], 1e-6)
        assert_within(table["progression"], rows["expected_progression"], 1e-6)
        assert np.isnan(table["progression"].iloc[-1])
        assert flags_of(table) == [set()] * 15 + [{"top_parity"}]
    ratio, reached = table["progression"], rows["women"][::-1].cumsum()[::-1]
    assert_within(table["progression_se"], np.sqrt(ratio * (1 - ratio) / reached), 1e-8)


@pytest.mark.parametrize("slope", [0, -0.0002])
def test_the_projection_errs_only_by_the_slope_of_the_rates(slope):
    """Where a rate is linear in age, M* is the mean M at age 49 less twice the rate's slope."""
    reached = np.polynomial.Polynomial([0, 0.02, slope / 2])
    total = reached.integ()
    years = np.arange(5, 35, 5)
    mothers = (total(years + 5) - total(years)) / 5
    births = mothers - (total(years + 4) - total(years - 1)) / 5
    rows = [(0, 1 - mothers, 0), (1, mothers, births), (2, 0, 0)]
    data = pd.concat(
        pd.DataFrame({"age": years + 15, "parity": p, "women": 1e5 * w, "births": 1e5 * b})
        for p, w, b in rows
    )
    found = grid(ind.parity_progression(data), "projected")[0]
    assert_within(found, total(35) - total(34) - 2 * slope, 1e-12)


def test_the_projection_recovers_the_final_ratios_at_low_fertility():
    data, final = women_by_parity(0.1, 0.6)
    result = ind.parity_progression(data)
    for age, tolerance in ((25, 0.015), (30, 0.007), (35, 0.004)):
        assert_within(grid(result, "projected").loc[age][:3], final[:3], tolerance)


def test_the_projection_nears_the_final_ratios_with_age_at_high_fertility():
    data, final = women_by_parity(0.3, 0.95)
    result = ind.parity_progression(data)
    gaps = (grid(result, "projected").loc[[25, 30, 35]].iloc[:, :6] - final[:6]).abs().max(axis=1)
    assert gaps.is_monotonic_decreasing
    assert gaps[35] < 0.004
    assert grid(result, "projected").iloc[:, -2:].isna().all(axis=None)
    assert "mostly_projected" in grid(result, "flag").loc[20, 2]
    assert grid(result, "flag").loc[45, 1] == ""


def test_the_factor_restores_unreported_births():
    found = ind.parity_progression(MODEL.assign(births=0.8 * MODEL["births"]), factor=1.25)
    assert_within(found.table["projected"], ind.parity_progression(MODEL).table["projected"], 1e-12)
    assert (
        "impossible_projection" in grid(ind.parity_progression(MODEL, factor=2), "flag").loc[20, 0]
    )


def test_the_errors_are_those_of_repeated_samples():
    rng, rows = np.random.default_rng(4), MODEL.loc[np.tile(MODEL.index, 400)]
    births = rng.poisson(rows["births"] / 10)
    women = births + rng.poisson(np.maximum(rows["women"] - rows["births"], 0) / 10)
    data = rows.assign(women=women, births=births, draw=np.repeat(range(400), len(MODEL)))
    table = ind.parity_progression(data, by="draw").table.query("age == 30 and 1 <= parity <= 4")
    for name in ("progression", "projected"):
        cells = table.groupby("parity")
        assert_within(cells[name].std() / cells[f"{name}_se"].mean(), 1, 0.2)


def test_parities_may_run_across_with_labels():
    across = ROWS.pivot(index="age", columns="parity", values="women")
    across.columns = ["Sin hijos", "1 hijo", *(f"{n} hijos" for n in range(2, 8)), "8 y más"]
    found = ind.parity_progression(across.assign(Ignorado=5000).reset_index()).table
    assert_within(found["progression"], ind.parity_progression(ROWS).table["progression"], 1e-12)
    assert found["flag"].str.contains("much_not_stated").all()


def test_an_offices_headers_are_read_and_an_unread_class_is_named():
    across = ROWS.pivot(index="age", columns="parity", values="women")
    across.columns = [f"Children ever born {n}" for n in ("none", *range(1, 8), "8 or more")]
    across = across.assign(Total=across.sum(axis=1)).reset_index()
    found = ind.parity_progression(across).table
    assert_within(found["progression"], ind.parity_progression(ROWS).table["progression"], 1e-12)
    with pytest.warns(ind.IndirectaWarning, match="'big families' was not used"):
        ind.parity_progression(across.rename(columns={across.columns[-2]: "big families"}))


def test_codes_and_impossible_parities_are_not_stated():
    extra = pd.DataFrame({"age": [15, 45], "parity": [7, 99], "women": 100.0})
    plain = ROWS.query("age > 15 or parity < 6")
    found, expected = (ind.parity_progression(d) for d in (pd.concat([plain, extra]), plain))
    assert_within(found.table["reached"], expected.table["reached"], 1e-12)
    assert any("18 months" in note for note in found.notes)


def test_a_table_of_mothers_alone_is_warned_of():
    with pytest.warns(ind.IndirectaWarning, match="no row for parity 0"):
        ind.parity_progression(ROWS.query("parity > 0"))


def test_el_badry_restores_the_childless():
    childless = ROWS[ROWS["parity"] == 0]
    lost = childless.assign(parity="not stated", women=0.4 * childless["women"])
    data = pd.concat([ROWS.assign(women=ROWS["women"] * np.where(ROWS["parity"], 1, 0.6)), lost])
    true = grid(ind.parity_progression(ROWS), "progression")
    assert (grid(ind.parity_progression(data), "progression")[0] > true[0]).all()
    found = ind.parity_progression(data, not_stated="el_badry")
    assert_within(grid(found, "progression"), true, 1e-5)


def test_replicates_give_the_errors():
    moved = ROWS.assign(women_r1=ROWS["women"] + 100 * (ROWS["parity"] == 1))
    found = ind.parity_progression(moved).table
    other = ind.parity_progression(ROWS.assign(women=moved["women_r1"])).table
    assert_within(
        found["progression_se"], (other["progression"] - found["progression"]).abs(), 1e-9
    )


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (pd.concat([ROWS, ROWS]), "is repeated"),
        (ROWS.assign(parity=ROWS["parity"] + 0.5), "not a number of children"),
        (ROWS.assign(parity=ROWS["parity"].astype(str).replace("5", "5-6")), "several parities"),
        (MODEL.assign(births=10), "cannot have had"),
        (ROWS.assign(women=-1), "not a count"),
        (ROWS[["age", "women"]], "Give the columns age, parity and women"),
    ],
)
def test_bad_input_is_refused(data, message):
    with pytest.raises(ind.InputError, match=message):
        ind.parity_progression(data)
