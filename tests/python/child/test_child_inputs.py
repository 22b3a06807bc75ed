import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import indirecta as ind
from support.published import assert_within, flags_of

PANAMA = ind.load_example("panama_1976")
COUNTS = PANAMA.query("sex == 'both'").drop(columns="sex").reset_index(drop=True)
BORN = COUNTS["children_born"]
METHODS = {
    "trussell": {},
    "brass": {"mean_age": 28},
    "sullivan": {},
    "palloni_heligman": {"family": "general", "mean_age": 27},
    "feeney": {},
    "feeney_exact": {},
}
each_method = pytest.mark.parametrize("method", METHODS)


def run(data, method="trussell", **options):
    return ind.child_mortality(data, method=method, **METHODS[method] | options)


def assert_sound(result):
    """Probabilities are probabilities, and every blank has its flag."""
    table = result.table
    values = pd.concat([table.filter(regex="^q"), result.parameters.filter(regex=r"^l\d")])
    values = values.drop(columns=values.filter(like="_se").columns)
    assert not ((values < 0) | (values > 1)).any(axis=None)
    assert (table["flag"][table[["q", "q0_5"]].isna().any(axis=1)] != "").all()
    if "l2" in result.parameters:
        assert (result.parameters["flag"][result.parameters["l2"].isna()] != "").all()


@each_method
def test_more_surviving_than_born_names_the_group(method):
    data = ind.load_example("honduras_1972_children")
    data.loc[12, "children_surviving"] = 1000
    with pytest.raises(ind.InputError, match=r"urban.*25-29.*'children_surviving' \(1000\)"):
        run(data, method, by="residence")
    table = run(data, method, by="residence", errors="flag").table
    urban = table["residence"] == "urban"
    assert set(table["flag"][urban]) == {"invalid_input"}
    assert table["q"].isna().tolist() == urban.tolist()


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (COUNTS.assign(children_dead=BORN + 1), {}, "15-19.*'children_dead'"),
        (COUNTS.assign(not_stated=2000), {}, "25-29.*'not_stated'"),
        (COUNTS.assign(women=0), {}, "no women"),
        (COUNTS.assign(women=COUNTS["women"] / 1000), {}, "children a woman"),
        (COUNTS.drop(columns="children_dead"), {}, "missing: children_surviving"),
        (COUNTS, {"mean_age": 27}, "does not use mean_age"),
        (COUNTS, {"family": "chilean"}, "west; or use the method .palloni_heligman"),
        (COUNTS, {"method": "sullivan", "family": "north"}, "west; or use the method .trussell"),
        (COUNTS, {"method": "palloni_heligman", "mean_age": 27}, "latin_american, chilean"),
        (COUNTS, {"method": "palloni_heligman", "family": "general"}, "mean_age is missing"),
        (
            COUNTS,
            {"method": "brass", "family": "north", "standard": "general"},
            "takes the place of family",
        ),
        (COUNTS.assign(sex="male"), {"sex": "female"}, "'sex' says male"),
        (COUNTS, {"sex": "boy"}, "Unknown sex"),
        (COUNTS.assign(sex=1), {}, "'sex' holds 1"),
        (PANAMA.rename(columns={"sex": "sex_of_child"}), {"by": "sex_of_child"}, "hold a sex"),
        (PANAMA.rename(columns={"sex": "group"}), {"by": "group"}, 'sex="group"'),
    ],
)
def test_wrong_input(data, options, message):
    with pytest.raises(ind.InputError, match=message):
        ind.child_mortality(data, **options)


def test_a_mean_age_of_births_does_not_pass_for_one_of_rates():
    orphans = ind.orphanhood(ind.load_example("honduras_1983"), mean_age=26.44)
    with pytest.raises(ind.InputError, match="fertility rates"):
        run(COUNTS, "brass", mean_age=orphans)


@each_method
def test_no_births_at_15_to_19(method):
    data = COUNTS.copy()
    data.loc[0, ["children_born", "children_dead"]] = 0
    result = run(data, method)
    assert_sound(result)
    table = result.table.set_index("age")
    assert table["q"].drop(15, errors="ignore").notna().all()
    expected = "ratio_dropped" if "feeney" in method else "no_births"
    assert method == "sullivan" or expected in flags_of(table)[0]


@each_method
@pytest.mark.parametrize("standard", [None, "general"])
@pytest.mark.parametrize(("share", "flag"), [(0, "no_deaths"), (0.004, "low_mortality")])
def test_few_deaths_or_none(method, standard, share, flag):
    data = COUNTS.assign(women=100 * COUNTS["women"], children_born=100 * BORN)
    result = run(data.assign(children_dead=100 * share * BORN), method, standard=standard)
    assert_sound(result)
    assert all(flag in row for row in flags_of(result.table))
    if method == "feeney":
        assert "not_a_probability" in flags_of(result.table)[-1]
    elif share == 0:
        assert (result.table["q"] == 0).all()
        assert (result.table["q_upper"] > 0).all()


@each_method
def test_survivors_taken_for_the_dead_are_flagged(method):
    swapped = COUNTS.assign(children_dead=BORN - COUNTS["children_dead"])
    table = run(swapped, method, standard="general").table
    assert all("high_mortality" in row for row in flags_of(table))


@each_method
def test_parity_ratios_beyond_the_table(method):
    data = COUNTS.assign(children_born=3 * COUNTS["women"])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = run(data, method)
    assert_sound(result)
    flag = {"brass": "outside_table", "feeney": "no_mean_age", "feeney_exact": "no_mean_age"}
    assert all(flag.get(method, "outside_fitted_range") in r for r in flags_of(result.table)[:3])
    if method in flag:
        assert result.table["q"][:3].isna().all()
        assert len(caught) == 1


def test_brass_extrapolates_only_when_asked_and_needs_a_mean_age_from_35():
    table = run(COUNTS, "brass", mean_age=32, extrapolate=True).table
    assert_within(table["k"][4], 1.069 + 0.3 * (1.069 - 1.054), 1e-12)
    assert flags_of(table)[4] == {"extrapolated"}
    table = ind.child_mortality(COUNTS, method="brass").table
    assert table["q"].isna().tolist() == [False] * 4 + [True] * 3
    assert flags_of(table)[4] == {"needs_mean_age"}


def test_a_missing_young_group_warns_and_an_older_one_is_only_blank():
    with pytest.warns(ind.IndirectaWarning, match="no_parity_ratio"):
        assert run(COUNTS.iloc[1:]).table["q"].isna().all()
    result = run(COUNTS.drop(index=3))
    assert result.table["q"].isna().tolist() == [False] * 3 + [True] + [False] * 3
    for short in (result, run(COUNTS.iloc[:3])):
        assert flags_of(short.parameters) == [{"missing_age_group"}]


@each_method
@given(seed=st.integers(0, 10_000), dying=st.sampled_from([0.02, 0.15, 0.6, 0.98]))
def test_areas_of_thirty_women(method, seed, dying):
    random = np.random.default_rng(seed)
    women = random.multinomial(30, COUNTS["women"] / COUNTS["women"].sum(), size=3).ravel()
    born = random.poisson(women * np.tile(BORN / COUNTS["women"], 3))
    data = pd.DataFrame({"area": np.repeat([0, 1, 2], 7), "age": np.tile(COUNTS["age"], 3)})
    data = data.assign(women=women, children_born=born, children_dead=random.binomial(born, dying))
    result = run(data, method, by="area")
    assert_sound(result)
    assert dying > 0.02 or (result.table["flag"] != "").all()


@each_method
def test_every_form_of_the_input_agrees(method):
    expected = run(COUNTS, method).table
    averages = COUNTS[["age"]].assign(
        parity=BORN / COUNTS["women"], proportion_dead=COUNTS["children_dead"] / BORN
    )
    surviving = COUNTS.assign(children_surviving=BORN - COUNTS["children_dead"])
    weighted = COUNTS.set_index("age") * 37.3
    for data in (
        surviving,
        surviving.drop(columns="children_dead"),
        COUNTS.assign(women=COUNTS["women"] + 50, not_stated=50),
        averages.assign(women=COUNTS["women"]),
        averages.assign(sample_size=COUNTS["women"]),
        weighted.assign(sample_size=COUNTS["women"].to_numpy()),
    ):
        pd.testing.assert_frame_equal(run(data, method).table, expected)
    bare = run(averages, method).table
    assert "q_se" not in bare
    assert_within(bare["q"], expected["q"], 1e-12)


def test_notes_say_who_was_left_out():
    data = COUNTS.assign(not_stated=5, children_surviving=BORN - COUNTS["children_dead"] - 7)
    result = run(data)
    assert_within(result.table["proportion_dead"], COUNTS["children_dead"] / (BORN - 7), 1e-12)
    assert "parity is not stated" in " ".join(result.notes)
    assert "neither surviving nor dead" in " ".join(result.notes)


@each_method
def test_each_sex_gets_its_own_model_tables(method):
    grouped = run(PANAMA, method, by="sex").table
    renamed = run(PANAMA.rename(columns={"sex": "child"}), method, by="child", sex="child")
    assert_within(renamed.table["q0_5"], grouped["q0_5"], 0)
    assert renamed.parameters["sex"].tolist() == ["both", "female", "male"]
    for sex, rows in PANAMA.groupby("sex"):
        alone = run(rows.drop(columns="sex"), method, sex=sex).table
        assert_within(grouped.query("sex == @sex")["level"], alone["level"], 1e-9)
    boys = PANAMA.query("sex == 'male'")
    assert (run(boys, method).table["level"] != run(boys, method, sex="both").table["level"]).all()


def test_a_doubtful_choice_of_sex_warns():
    with pytest.warns(ind.IndirectaWarning, match="Every 'sex' was given"):
        run(PANAMA, by="sex", sex="both")
    with pytest.warns(ind.IndirectaWarning, match="If it is the mothers'"):
        run(COUNTS.assign(sex="female"))


@each_method
def test_standard_errors_match_the_spread_of_samples(method):
    random, samples = np.random.default_rng(1), 1500
    data = COUNTS.iloc[np.tile(np.arange(7), samples)].assign(area=np.arange(samples).repeat(7))
    born = random.poisson(data["children_born"])
    dead = random.binomial(born, data["children_dead"] / data["children_born"])
    options = {"mean_age": 28} if "feeney" in method else {}
    drawn = run(data.assign(children_born=born, children_dead=dead), method, by="area", **options)
    result = run(COUNTS, method, **options)
    for name in ("q", "q0_5"):
        spread = drawn.table.groupby("age")[name].std()
        np.testing.assert_allclose(result.table[f"{name}_se"], spread, rtol=0.07)
    if "l2" in result.parameters:
        spread = drawn.parameters["l2"].std()
        np.testing.assert_allclose(result.parameters["l2_se"], spread, rtol=0.07)


@each_method
def test_replicate_columns_give_the_errors(method):
    moved = COUNTS["children_dead"] + 3
    table = run(COUNTS.assign(children_dead_r1=moved), method).table
    change = run(COUNTS.assign(children_dead=moved), method).table["q"] - table["q"]
    assert_within(table["q_se"], change, 1e-12)
