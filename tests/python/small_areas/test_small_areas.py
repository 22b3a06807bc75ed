import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.methods.small_areas import shrinkage
from support import districts

AREAS = {"by": "district", "within": "region"}


def table_of(data, **options):
    return ind.small_areas(data, **AREAS | options).table.sort_values("district")


@pytest.mark.parametrize(("deaths", "share_dead"), [(20, 0.042), (3, 0.009)])
def test_shrinking_cuts_the_error_and_its_intervals_hold(deaths, share_dead):
    found = districts.scores(deaths, share_dead, runs=8)
    assert found["shrunk"] <= 0.65 * found["direct"]
    assert found[["shift_held", "level_held"]].between(0.92, 0.98).all()


def test_closed_forms_agree_with_the_normal_model_in_matrices(monkeypatch):
    monkeypatch.setattr(shrinkage, "_AREA_SDS", np.array([0.2, 0.4]))
    monkeypatch.setattr(shrinkage, "_REGION_SDS", np.array([0.1, 0.3]))
    random = np.random.default_rng(1)
    y, v, region = random.normal(0, 0.4, 12), random.uniform(0.02, 0.3, 12), np.arange(12) % 3
    weights, means, squares = [], [], []
    for s, t in [(0.2, 0.1), (0.2, 0.3), (0.4, 0.1), (0.4, 0.3)]:
        prior = s**2 * np.eye(12) + t**2 * (region[:, None] == region) + 1e6
        total = prior + np.diag(v)
        weights.append(np.exp(-(y @ np.linalg.solve(total, y) + np.linalg.slogdet(total)[1]) / 2))
        covariance = np.linalg.inv(np.linalg.inv(prior) + np.diag(1 / v))
        means.append(covariance @ (y / v))
        squares.append(np.diag(covariance) + means[-1] ** 2)
    mean, square = (np.average(each, axis=0, weights=weights) for each in (means, squares))
    found = shrinkage.nested_fay_herriot(y, 1 / v, region)
    np.testing.assert_allclose(found.shift, mean, atol=1e-5)
    np.testing.assert_allclose(found.shift_se, np.sqrt(square - mean**2), atol=1e-5)


@pytest.mark.parametrize(
    ("question", "e0"),
    [
        *((question, (45, 55, 62)) for question in ("children", "father", "sister")),
        *((question, (68, 71, 74)) for question in ("children", "mother", "brother")),
    ],
)
def test_large_areas_keep_what_their_own_estimator_finds(question, e0):
    data = ind.simulate_survey(question, form="expected", size=5_000_000, areas=3, e0=e0, tfr=3)
    result = ind.small_areas(data, question=question, by="area", extrapolate=True)
    if question == "children":
        own = ind.child_mortality(data, by="area", extrapolate=True)
    elif question in ("mother", "father"):
        own = ind.orphanhood(data, parent=question, by="area", extrapolate=True)
    else:
        own = ind.sibling_survival(data, sibling=question, by="area", extrapolate=True)
    index, weights = result.estimate, result.details["age_groups"].query("weight > 0")
    own = own.table.pivot(index="area", columns="age", values=index)[weights["age"]]
    # The areas' age patterns differ from the whole's, which the model does not follow.
    np.testing.assert_allclose(result.table[index], own @ weights["weight"].to_numpy(), rtol=0.05)
    np.testing.assert_allclose(result.table[index], result.table[f"{index}_direct"], rtol=0.002)
    assert result.table["date"].between(2005, 2019).all()


def test_an_area_without_deaths_is_data():
    found = table_of(districts.children(0, 3, 0.03)[0])
    none = found[found["deaths"] == 0]
    assert len(none) > 5
    assert (none["q0_5_direct"] == 0).all()
    assert (none["q0_5_direct_upper"] > 0).all()
    assert (none["q0_5_lower"] > 0).all()
    assert none["shift"].mean() < found["shift"].mean()
    assert none["flag"].str.contains("mostly_borrowed").all()


def test_the_level_has_the_wholes_error_too():
    result = ind.small_areas(districts.mothers(0, count=6), question="mother", mean_age=27, **AREAS)
    table, whole = result.table, result.details["whole"].iloc[0]
    q = table["q15_60"]
    slope = np.polyfit(table["shift"], np.log(q / (1 - q)), 1)[0]
    of_whole = whole["q15_60_se"] / (whole["q15_60"] * (1 - whole["q15_60"]))
    assert of_whole > 0.05
    expected = q * (1 - q) * np.hypot(slope * table["shift_se"], of_whole)
    np.testing.assert_allclose(table["q15_60_se"], expected)
    assert (table["q15_60_total_upper"] > table["q15_60_upper"]).all()


def test_one_pooled_group_has_its_estimators_level_date_and_errors():
    data = districts.mothers(1, count=9)
    whole = ind.small_areas(data, question="mother", mean_age=27, date=2020.5, fit_ages=25, **AREAS)
    summed = data.groupby("age", as_index=False)[["alive", "dead"]].sum()
    own = ind.orphanhood(summed, mean_age=27, date=2020.5).table.set_index("age").loc[25]
    for name in ("date", "q15_60", "q15_60_se", "q15_60_total_se"):
        assert whole.details["whole"][name].item() == pytest.approx(own[name])


def test_older_parents_are_not_taken_for_higher_mortality():
    parts = [
        ind.simulate_survey("mother", form="expected", size=5_000_000, mean_age=age).assign(
            area=age
        )
        for age in (26, 28, 30)
    ]
    found = ind.small_areas(pd.concat(parts), question="mother", by="area").table
    assert np.ptp(found["deaths"] / found["people"]) > 0.02
    assert found["shift"].abs().max() < 0.03


def test_a_far_area_is_reached_and_flagged():
    data = districts.children(2, 100)[0]
    data.loc[data["district"] == 7, "children_dead"] = data["children_born"] // 2
    found = table_of(data).set_index("district")
    assert found.loc[7, "shift"] == pytest.approx(found.loc[7, "shift_direct"], abs=0.1)
    assert found.loc[7, "flag"] == "unlike_region"


@pytest.mark.parametrize("name", ["Total", "Honduras"])
def test_a_total_is_not_an_area(name):
    data = ind.load_example("honduras_1972_children")
    data["residence"] = data["residence"].astype(str).replace("total", name)
    result = ind.small_areas(data, by="residence")
    assert result.table["residence"].tolist() == ["rural", "urban"]
    assert any(name in note and "sum of other areas" in note for note in result.notes)


def test_a_town_that_sounds_like_a_total_is_an_area():
    data = districts.children(0, count=60)[0].astype({"district": str})
    assert "Soma" in table_of(data.replace({"district": {"7": "Soma"}}))["district"].tolist()


def test_a_total_that_does_not_add_up_is_left_out_with_a_warning():
    data = ind.load_example("honduras_1972_children")
    data.loc[data["residence"] == "total", "children_born"] += 50
    with pytest.warns(ind.IndirectaWarning, match="not the sum of its areas"):
        assert len(ind.small_areas(data, by="residence").table) == 2


def test_a_total_is_left_out_of_a_table_that_needs_reshaping():
    data = ind.load_example("honduras_1972_children")
    long = data.melt(["residence", "age"])
    found, expected = (ind.small_areas(each, by="residence").table for each in (long, data))
    np.testing.assert_allclose(found["q0_5"], expected["q0_5"])


def test_regional_totals_are_not_areas():
    data = districts.children(0, count=60)[0].astype({"district": str})
    totals = data.groupby(["region", "age"], as_index=False).sum().assign(district="Total")
    pd.testing.assert_frame_equal(table_of(pd.concat([data, totals])), table_of(data))


def test_weights_do_not_pass_for_people():
    data = districts.mothers(0, count=45)
    weighted = data.assign(alive=100 * data["alive"], dead=100 * data["dead"], sample_size=30)
    options = {"question": "mother", "mean_age": 27}
    pd.testing.assert_frame_equal(table_of(weighted, **options), table_of(data, **options))
    assert (
        table_of(data, design_effect=2, **options)["own_weight"]
        < table_of(data, **options)["own_weight"]
    ).all()


def test_faulty_and_empty_areas_leave_the_others_alone():
    data = districts.children(0, count=45)[0]
    data.loc[data["district"] == 3, "children_dead"] = 9999
    data.loc[data["district"] == 4, ["women", "children_born", "children_dead"]] = 0
    with pytest.warns(ind.IndirectaWarning, match="invalid_input"):
        found = table_of(data, errors="flag").set_index("district")
    assert np.isnan(found.loc[3, "q0_5"])
    assert found.loc[4, "flag"] == "missing_age_group"
    rest = table_of(data[~data["district"].isin([3, 4])]).set_index("district")
    np.testing.assert_allclose(found.loc[rest.index, "q0_5"], rest["q0_5"])


def test_a_level_beyond_the_model_tables_is_blank_and_the_shifts_stay():
    with pytest.warns(ind.IndirectaWarning, match="in all the areas together"):
        found = table_of(districts.children(0, 3, 0.004)[0], fit_ages=[20, 25])
    assert found["q0_5"].isna().all()
    assert found["shift"].notna().all()


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        (lambda d: d, {"by": None}, "by must name"),
        (lambda d: d[d["district"] == 0], {}, "at least two areas"),
        (lambda d: d.assign(children_dead=0), {}, "No area reports a death"),
        (lambda d: d.assign(date=2000 + 10 * (d["district"] % 2)), {}, "one census or survey"),
        (
            lambda d: d.assign(sex=np.where(d["district"] % 2, "male", "female")),
            {},
            "several sexes",
        ),
        (lambda d: d, {"mean_age": 27}, "applies to mother and father"),
        (
            lambda d: d[["region", "district", "age"]].assign(parity=2, proportion_dead=0.1),
            {},
            "sample_size",
        ),
    ],
)
def test_refusals(change, options, message):
    with pytest.raises(ind.InputError, match=message):
        table_of(change(districts.children(0, count=6)[0]), **options)
