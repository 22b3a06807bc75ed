"""The chain gives Hill's figures, and what the estimators give when called one by one."""

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from support.surveys import DATE, analysed, every_question, figure, honduras, in_areas

HILL = [("tfr", None, 7.43, 2), ("l2", None, 0.835, 3), ("r", None, 0.035, 3)]
HILL += [("e0", "male", 48.6, 1), ("e0", "female", 50.8, 1), ("cbr", None, 0.0501, 4)]
HILL += [("nrr", None, 2.65, 2)]


@pytest.mark.parametrize(("measure", "sex", "printed", "decimals"), HILL)
def test_hills_choices_give_his_figures(measure, sex, printed, decimals):
    found = figure(analysed("honduras_1972_hill"), measure, sex)["estimate"]
    assert round(found, decimals) == printed


def test_a_fixed_beta_is_flagged_and_the_converged_one_is_close():
    assert "fixed_beta" in figure(analysed("honduras_1972_hill"), "e0", "male")["flag"]
    more = {f"{sex}_table.passes": 50 for sex in ("female", "male")}
    converged = ind.analyze(ind.load_example("honduras_1972_hill"), choices=more)
    assert round(figure(converged, "e0", "female")["estimate"], 1) == 50.6
    assert round(figure(converged, "e0", "male")["estimate"], 1) == 48.7


def test_the_defaults_equal_the_estimators_called_by_hand():
    tables, analysis = honduras(), analysed("honduras_1972")
    fertility = ind.pf_ratio(tables["births"])
    children = ind.child_mortality(tables["children"], date=DATE)
    status = tables["marital_status"]
    ratios = {
        "female": ind.orphanhood(
            tables["mother"], mean_age=ind.mean_age_at_birth(tables["births"])
        ),
        "male": ind.widowhood(
            tables["husband"],
            smam=ind.singulate_mean_age(status),
            spouse_mean_age=ind.mean_age_at_marriage(status),
        ),
    }
    l2 = {sex: analysis.results[f"{sex}_table"].parameters["l2"].item() for sex in ratios}
    both = children.parameters["l2"].item()
    assert (l2["female"] + 1.05 * l2["male"]) / 2.05 == pytest.approx(both, abs=1e-9)
    assert l2["female"] - both == pytest.approx(0.010, abs=0.001)
    ages = {"female": None, "male": range(25, 55, 5)}
    life = {s: ind.fit_life_table(ratios[s], l2=l2[s], fit_ages=ages[s]) for s in ratios}
    stable = ind.stable_population(fertility, population=tables["population"], **life)
    expected = {("e0", sex): table.parameters["e0"].item() for sex, table in life.items()}
    expected |= {(name, None): stable.parameters[name].item() for name in ("r", "cbr", "cdr")}
    expected["tfr", None] = fertility.parameters["tfr"].item()
    expected["q0_5", None] = children.table["q0_5"][1:4].mean()
    expected["q15_60", "female"] = ratios["female"].table["q15_60"][1:5].mean()
    for (measure, sex), value in expected.items():
        assert figure(analysis, measure, sex)["estimate"] == pytest.approx(value, rel=1e-9)


def test_the_error_of_an_average_matches_simulation_where_rows_share_respondents():
    mothers = honduras("mother")["mother"][["age", "alive", "dead"]]
    choices = {"mother.method": "brass_hill", "mother.mean_age": 26.9}
    row = figure(ind.analyze({"mother": mothers}, date=DATE, choices=choices), "q15_60")
    draws = pd.concat([mothers.assign(draw=i) for i in range(3000)])
    size = draws["alive"] + draws["dead"]
    alive = np.random.default_rng(0).binomial(size, draws["alive"] / size)
    draws = draws.assign(alive=alive, dead=size - alive)
    table = ind.orphanhood(draws, method="brass_hill", mean_age=26.9, by="draw").table
    means = table[table["age"].between(20, 35)].groupby("draw")["q15_60"].mean()
    assert row["se"] == pytest.approx(means.std(), rel=0.05)


@pytest.mark.parametrize(
    ("varied", "setting", "choices"),
    [
        ("family", "north", {"family": "north", "female_table.standard": "north"}),
        ("mean_age", "+1", {"mother.mean_age": 27.9}),
        ("mean_age", "-1", {"mother.mean_age": 25.9}),
    ],
)
def test_a_variant_is_the_analysis_with_that_choice(varied, setting, choices):
    tables, base = honduras("children", "mother"), {"mother.mean_age": 26.9}
    analysis = ind.analyze(tables, date=DATE, choices=base)
    other = ind.analyze(tables, date=DATE, choices=base | choices)
    rows = analysis.sensitivity.query("varied == @varied and setting == @setting")
    assert {"e0", "q15_60"} <= set(rows["measure"])
    for row in rows.to_dict("records"):
        assert row["estimate"] == pytest.approx(figure(other, row["measure"])["estimate"])
        own = figure(analysis, row["measure"])
        assert own[f"{varied}_lower"] <= row["estimate"] <= own[f"{varied}_upper"]


def test_a_variant_beyond_the_tables_is_flagged():
    choices = {"mother.method": "brass_hill", "mother.mean_age": 29.5}
    row = figure(ind.analyze(honduras("mother"), date=DATE, choices=choices), "q15_60")
    assert "sensitivity_partial" in row["flag"]


def test_every_question_has_its_step():
    analysis = ind.analyze(every_question(), date=DATE)
    assert analysis.skipped["reason"].tolist() == ["needs_single_ages"]
    assert set(every_question()) - set(analysis.results) == {
        "births",
        "marital_status",
        "population",
    }
    gap = analysis.results["marriage_age"].parameters["mean_age"].diff().iloc[1]
    mean_ages = {q: analysis.results[q].parameters["mean_age"].item() for q in ("mother", "father")}
    assert mean_ages["father"] == pytest.approx(mean_ages["mother"] + gap)
    smam = analysis.results["smam"].parameters.set_index("sex")["smam"]
    assert analysis.results["wife"].parameters["smam"].item() == smam["male"]
    assert figure(analysis, "q15_60", "male")["source"] == "father"


def test_births_borrow_the_parities_of_the_children():
    tables = honduras("births", "children")
    tables["births"] = tables["births"][["age", "women", "not_stated", "births"]]
    expected = figure(analysed("honduras_1972"), "tfr")
    found = figure(ind.analyze(tables, date=DATE), "tfr")
    assert (found["estimate"], found["se"]) == pytest.approx((expected["estimate"], expected["se"]))


def test_what_is_missing_is_skipped_with_its_reason():
    analysis = ind.analyze(honduras("children", "mother", "husband"), date=DATE)
    reasons = dict(zip(analysis.skipped["step"], analysis.skipped["reason"], strict=True))
    assert reasons["mother"] == "needs_mother_age"
    assert reasons["husband"] == "needs_smam"
    assert reasons["fertility"] == "needs_births"
    assert list(analysis.table["measure"]) == ["l2", "q0_1", "q0_5"]
    with pytest.raises(ind.InputError, match=r"Nothing could be estimated.*mothers' mean age"):
        ind.analyze(honduras("mother"), date=DATE)


def test_a_population_alone_is_sent_to_the_census_checks():
    with pytest.raises(ind.InputError, match=r"age_heaping.*age_sex_accuracy"):
        ind.analyze(honduras("population"), date=DATE)


def test_first_born_children_do_not_get_the_mean_age_at_all_births():
    choices = {"mother.method": "first_born"}
    analysis = ind.analyze(honduras("births", "mother"), date=DATE, choices=choices)
    assert "needs_eldest_mother_age" in set(analysis.skipped["reason"])


def test_every_choice_shown_can_be_given_back_and_changes_nothing():
    analysis = analysed("honduras_1972")

    def typed(text):
        items = [
            float(x) if x[-1].isdigit() and x[0] in "-0123456789" else x for x in text.split(", ")
        ]
        return items[0] if len(items) == 1 else items

    shown = analysis.choices[analysis.choices["origin"] == "default"]
    choices = dict(zip(shown["choice"], map(typed, shown["value"]), strict=True))
    again = ind.analyze(ind.load_example("honduras_1972"), choices=choices)
    pd.testing.assert_frame_equal(again.table, analysis.table)
    assert set(again.choices["origin"]) == {"given", "computed"}


def test_a_choice_that_nothing_uses_gives_a_warning():
    with pytest.warns(ind.IndirectaWarning, match="father.mean_age"):
        analysis = ind.analyze(honduras("children"), date=DATE, choices={"father.mean_age": 33})
    assert "unused" in set(analysis.choices["origin"])


def test_areas_together_equal_areas_one_by_one():
    tables = in_areas(["a", "b", "c"])
    together = ind.analyze(tables, date=DATE, by="area").table
    alone = ind.analyze({q: t[t["area"] == "c"] for q, t in tables.items()}, date=DATE).table
    own = together[together["area"] == "c"].drop(columns="area").reset_index(drop=True)
    pd.testing.assert_frame_equal(own, alone, rtol=1e-7)


def test_a_faulty_or_absent_area_leaves_the_rest_alone():
    tables = in_areas([1, 2, 3])
    sound = ind.analyze(tables, date=DATE, by="area").table
    tables["children"].loc[1, "children_surviving"] = 99_999
    tables["mother"] = tables["mother"].query("area != 2").astype({"area": float})
    with pytest.warns(ind.IndirectaWarning, match=r"area = 1: At age 20-24.*no rows") as caught:
        analysis = ind.analyze(tables, date=DATE, by="area")
    assert len(caught) == 1
    pd.testing.assert_frame_equal(*(t[t["area"] == 3] for t in (analysis.table, sound)))
    rows = analysis.table.set_index(["area", "measure", "sex"])
    assert rows.loc[(1, "q0_5", "both"), "flag"] == "invalid_input"
    assert np.isnan(rows.loc[(2, "e0", "female"), "estimate"])
    assert np.isfinite(rows.loc[[(1, "tfr", "female"), (2, "e0", "male")], "estimate"]).all()
    assert (analysis.table["flag"][analysis.table["estimate"].isna()] != "").all()
    with pytest.raises(ind.InputError, match="children: In area = 1"):
        ind.analyze(tables, date=DATE, by="area", errors="raise")


@pytest.mark.parametrize("question", every_question())
@pytest.mark.parametrize("fault", ["negative", "no_counts"])
def test_impossible_input_stops_the_analysis_or_is_reported(question, fault):
    needed = {"births", "marital_status", "children", question}
    tables = {name: table for name, table in every_question().items() if name in needed}
    counts = tables[question].select_dtypes("number")
    tables[question] = tables[question].assign(**-counts)
    if fault == "no_counts":
        tables[question] = tables[question].drop(columns=list(counts))
    with pytest.raises(ind.InputError, match=r"negative|column is missing"):
        ind.analyze(tables, date=DATE)
    with pytest.warns(ind.IndirectaWarning, match=r"negative|column is missing"):
        analysis = ind.analyze(tables, date=DATE, errors="flag")
    assert {"failed", "impossible"} & set(analysis.skipped["reason"])


def test_the_three_honduran_surveys_share_the_trend_of_fit_trend():
    trend = analysed("honduras_1972_1983").results["female_trend"]
    direct = ind.fit_trend(ind.orphanhood(ind.load_example("honduras_three_surveys"), by="survey"))
    columns = ["date", "q15_60", "q15_60_lower", "decline_percent", "surveys"]
    pd.testing.assert_frame_equal(trend.parameters[columns], direct.parameters[columns])


@pytest.mark.parametrize(
    ("example", "names"),
    [
        ("honduras_1972_1983", {"EDENH I, 1972", "Census, 1974", "EDENH II, 1983"}),
        ("gilbert_ellice_1968_1973", {"Census, 1968", "Census, 1973"}),
    ],
)
def test_several_surveys_are_on_one_plot(example, names, tmp_path):
    drawn = analysed(example).plot(path=tmp_path / "trend.png")
    assert len(drawn.axes) == 1
    assert {text.get_text() for text in drawn.legends[0].get_texts()} == names | {"Trend"}


def test_the_mean_from_wives_leaves_out_the_newly_married():
    tables = {q: ind.simulate_survey(q, form="expected") for q in ("wife", "marital_status")}
    analysis = ind.analyze(tables, choices={"headline": "chain", "trend.fit": False})
    found = analysis.table.query("source == 'wife' and measure == 'q15_60'").iloc[0]
    truth = ind.simulate_survey("truth").query("sex == 'female' and years_before == 0")
    # The worst of the older groups is 6.3% too high: docs/evidence/accuracy.md.
    assert found["estimate"] == pytest.approx(truth["q15_60"].item(), rel=0.063)
    assert "short_exposure" not in found["flag"]
