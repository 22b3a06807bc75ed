"""Small areas fitted together lie around their whole, and differ from it only where they do."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

import indirecta as ind

COUNT = 60
MEASURES = [("tfr", "female"), ("q0_5", "both"), ("q15_60", "female"), ("e0", "female")]


@cache
def simulated(e0, tfr, count=COUNT, seed=0):
    options = {"areas": count, "size": 1500, "e0": e0, "tfr": tfr, "seed": seed}
    return {
        question: ind.simulate_survey(question, **options) for question in ("children", "mother")
    }


def fitted(tables, together=True):
    return ind.joint_model(tables, by="area", years_back=3, together=together).table


def series(table, measure, sex):
    return table[(table["measure"] == measure) & (table["sex"] == sex)]


def joined(*parts):
    return {
        question: pd.concat(
            [
                part[question].assign(area=part[question]["area"] + 100 * i)
                for i, part in enumerate(parts)
            ]
        )
        for question in parts[0]
    }


@pytest.mark.parametrize(("e0", "tfr"), [(60, 4.5), (76, 2)])
def test_areas_that_are_alike_do_not_differ_from_their_whole(e0, tfr):
    choices = {"trend.fit": False, "joint.uncorrected": False, "small_areas.fit": False}
    with pytest.warns(ind.IndirectaWarning):
        analysis = ind.analyze(simulated(e0, tfr), by="area", choices=choices)
    for key in MEASURES:
        areas, whole = (series(each.headline, *key) for each in (analysis, analysis.whole))
        level = whole["estimate"].item()
        # Half the error of the whole's own figure.
        assert areas["estimate"].mean() == pytest.approx(level, abs=whole["se"].item() / 2)
        assert (
            (areas["relative_lower"] > level) | (areas["relative_upper"] < level)
        ).mean() <= 0.05
        assert (areas["upper"] - areas["lower"]).min() > 0.8 * (
            whole["upper"] - whole["lower"]
        ).item()


def test_real_differences_are_found_and_the_truth_is_held():
    table = fitted(joined(simulated(54, 5.5, 30), simulated(66, 3.5, 30, seed=1)))
    for measure, sex in MEASURES:
        rows = series(table, measure, sex)
        truths = [
            ind.simulate_survey("truth", e0=e0, tfr=tfr) for e0, tfr in ((54, 5.5), (66, 3.5))
        ]
        true = np.repeat([t[t["sex"] == sex][measure].iloc[0] for t in truths], 30)
        assert ((rows["lower"] < true) & (true < rows["upper"])).mean() >= 0.92
        gap = np.diff(rows["estimate"].to_numpy().reshape(2, -1).mean(axis=1)).item()
        assert gap / (true[-1] - true[0]) == pytest.approx(1, abs=0.25)


def test_a_large_area_unlike_the_rest_keeps_its_own_level():
    options = {"areas": 1, "size": 500_000, "e0": 76, "tfr": 2, "seed": 1}
    capital = {
        question: ind.simulate_survey(question, **options) for question in ("children", "mother")
    }
    together = fitted(joined(simulated(60, 4.5), capital)).query("area == 101")
    for key in MEASURES:
        ours, alone = series(together, *key), series(fitted(capital), *key)
        assert ours["estimate"].item() == pytest.approx(
            alone["estimate"].item(), abs=alone["se"].item()
        )
        assert ours["flag"].item() == ""


def falling(e0, tfr, size, seed=0):
    """Tables, and the truth three years back, where mortality and fertility have long fallen."""
    population = {"e0": e0, "tfr": tfr, "e0_gain": 0.4, "tfr_fall": 0.07, "areas": len(e0)}
    tables = {
        question: ind.simulate_survey(question, size=size, seed=seed, **population)
        for question in ("children", "births", "mother")
    }
    return tables, ind.simulate_survey("truth", **population).query("years_before == 3")


def test_large_areas_that_differ_widely_keep_their_own_levels():
    tables, truth = falling([55, 62, 68, 74] * 10, [5, 4, 3, 2] * 10, 50_000)
    table = fitted(tables)
    for measure, sex in MEASURES:
        rows, true = series(table, measure, sex), truth[truth["sex"] == sex][measure].to_numpy()
        assert ((rows["lower"] < true) & (true < rows["upper"])).mean() >= 0.92
        # The error that is common to the areas is no part of their differences.
        moved = true * np.exp(np.log(rows["estimate"] / true).mean())
        assert ((rows["relative_lower"] < moved) & (moved < rows["relative_upper"])).mean() >= 0.92


def test_a_healthy_town_among_poor_districts_is_not_drawn_to_them():
    districts, _ = falling([60] * COUNT, [4.5] * COUNT, 3000)
    town, _ = falling([69], [2.8], 20_000, seed=1)
    ours = series(fitted(joined(districts, town)).query("area == 101"), "q0_5", "both")
    alone = series(fitted(town), "q0_5", "both")
    assert ours["estimate"].item() == pytest.approx(
        alone["estimate"].item(), abs=alone["se"].item()
    )
    assert ours["se"].item() > 0.9 * alone["se"].item()


def test_a_fault_that_all_areas_share_is_still_flagged():
    tables = dict(simulated(60, 4.5))
    tables["mother"] = tables["mother"].rename(columns={"alive": "dead", "dead": "alive"})
    with pytest.warns(ind.IndirectaWarning, match="answers_disagree"):
        assert fitted(tables)["flag"].str.contains("answers_disagree").all()


def test_populations_are_fitted_alone_unless_asked():
    tables = simulated(60, 4.5)
    first = {question: table.query("area == 1") for question, table in tables.items()}
    pd.testing.assert_frame_equal(fitted(tables, together=None).query("area == 1"), fitted(first))


@pytest.mark.parametrize("together", [True, False])
def test_an_area_with_zeros_for_all_its_births_is_flagged(together):
    births = ind.simulate_survey("births", areas=20, size=1200, tfr=4.3, seed=0)
    births.loc[births["area"] == 3, ["births", "first_births"]] = 0
    with pytest.warns(ind.IndirectaWarning, match="answers_disagree"):
        table = fitted({"births": births}, together)
    assert set(table["area"][table["flag"].str.contains("answers_disagree")]) == {3}


def test_no_birth_among_a_few_women_is_chance():
    births = ind.simulate_survey("births", areas=100, size=150, tfr=1.8, seed=0)
    table, counts = fitted({"births": births}), births.groupby("area")["births"].sum()
    flags = table["flag"][table["area"].map(counts) == 0]
    assert len(flags) and not flags.str.contains("answers_disagree").any()


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
def test_the_report_counts_a_poor_fit_among_all_the_areas(tmp_path):
    births = ind.simulate_survey("births", areas=6, size=1500, tfr=4.3, seed=0)
    births.loc[births["area"] == 3, ["births", "first_births"]] = 0
    ind.analyze({"births": births}, by="area").to_html(path := tmp_path / "report.html")
    page = path.read_text(encoding="utf-8")
    assert "only 3, of 6 areas. The joint model" in page
    assert page.count("Read the warning on") == 1
    assert "Read the warning on 3 in the table of areas" in page
