"""An age group that is left out of a table has no say in any estimate from that table."""

import pandas as pd
import pytest

import indirecta as ind
from support.published import ROOT
from support.surveys import DATE, every_question, honduras, in_areas

pytestmark = pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
OF_KIN = ("mother", "father", "eldest_mother", "eldest_father", "husband", "wife", "sister")
OF_KIN += ("brother", "last_birth")


def spoiled(table, column, factor=0.8):
    """With a wrong count at 25-29."""
    cells = table[column].astype(float)
    at = table["age"].astype(str).str.startswith("25")
    assert at.any()
    return table.assign(**{column: cells.mask(at, (cells * factor).round())})


def assert_same_estimates(one, other):
    pd.testing.assert_frame_equal(one.headline, other.headline)
    assert list(one.results) == list(other.results)
    for step, result in one.results.items():
        pd.testing.assert_frame_equal(result.parameters, other.results[step].parameters, obj=step)


def test_wrong_answers_on_survival_in_such_a_group_change_nothing():
    tables = every_question()
    wrong = tables | {name: spoiled(tables[name], "dead") for name in OF_KIN}
    wrong["children"] = spoiled(tables["children"], "children_surviving")
    choices = {f"{name}.omit_ages": "25-29" for name in ("children", *OF_KIN)}
    one, other = (ind.analyze(own, date=DATE, choices=choices) for own in (tables, wrong))
    assert {"joint", "child_trend", "female_trend", "male_table"} <= set(one.results)
    assert_same_estimates(one, other)
    pd.testing.assert_frame_equal(one.checks, other.checks)
    listed = one.choices.set_index("choice")
    assert set(listed.loc[list(choices), "origin"]) == {"given"}
    assert listed.loc["children.ages", "value"] == "20, 30"


def test_nor_do_they_in_small_areas():
    tables = {name: in_areas(list("ABCDEFGH"))[name] for name in ("children", "births", "mother")}
    wrong = tables | {"children": spoiled(tables["children"], "children_surviving")}
    choices = {"children.omit_ages": [25], "small_areas.fit": True, "headline": "chain"}
    one, other = (ind.analyze(t, date=DATE, by="area", choices=choices) for t in (tables, wrong))
    assert "small_areas_children" in one.results
    assert_same_estimates(one, other)


def test_the_joint_model_leaves_out_the_births_and_parities_of_such_a_group():
    tables = honduras("children", "births")
    wrong = {"children": spoiled(tables["children"], "children_born", 1.2)}
    wrong["births"] = spoiled(tables["births"], "births")
    choices = {"children.omit_ages": [25], "births.omit_ages": [25]}
    one, other = (ind.joint_model(own, date=DATE, choices=choices) for own in (tables, wrong))
    pd.testing.assert_frame_equal(one.table, other.table)
    assert "births: Ages 25-29 were left out, as asked." in one.notes


def test_each_step_is_its_method_with_omit_ages(tmp_path):
    tables = honduras("births", "deaths", "population")
    women = {"parity_0": 10, "parity_1": 20, "parity_2": 30, "parity_3": 10}
    tables["parities"] = pd.DataFrame({"age": range(15, 50, 5), **women})
    tables["pregnancy_deaths"] = pd.read_csv(ROOT / "docs/data/pregnancy_deaths.csv")
    choices = {"births.omit_ages": [25], "deaths.omit_ages": "20-29", "headline": "chain"}
    choices |= {f"{name}.omit_ages": 45 for name in ("population", "parities", "pregnancy_deaths")}
    analysis = ind.analyze(tables, date=DATE, choices=choices)
    expected = {
        "fertility": ind.pf_ratio(tables["births"], omit_ages=[25]),
        "gompertz": ind.relational_gompertz(tables["births"], omit_ages=[25]),
        "completed": ind.completed_fertility(tables["births"], omit_ages=[25]),
        "age_sex": ind.age_sex_accuracy(tables["population"], omit_ages=[45]),
        "deaths": ind.growth_balance(tables["deaths"], by="sex", omit_ages=[20, 25]),
    }
    for step, result in expected.items():
        pd.testing.assert_frame_equal(analysis.results[step].parameters, result.parameters)
    for step in ("parities", "pregnancy_deaths"):
        assert set(analysis.results[step].table["age"]) == set(range(15, 45, 5))
    analysis.to_html(page := tmp_path / "report.html")
    assert "births.omit_ages" in page.read_text(encoding="utf-8")


def test_borrowed_parities_and_pairs_of_surveys_leave_the_group_out_too():
    tables = honduras("children", "births", "mother")
    tables["births"] = tables["births"].drop(columns="children_born")
    first = tables | {"date": DATE, "choices": {"children.omit_ages": 25, "mother.omit_ages": 30}}
    results = ind.analyze(
        [first, tables | {"date": DATE + 5}], choices={"headline": "chain"}
    ).results
    said = {step: " ".join(result.notes) for step, result in results.items()}
    for step in ("1972: fertility", "1977: between_children", "1977: between_fertility"):
        assert "Ages 25-29 were left out, as asked." in said[step]
    assert "Ages 30-34 were left out, as asked." in said["1977: between_mother"]
    assert "as asked" not in said["1977: children"]


def test_a_table_whose_methods_need_every_group_says_so():
    with pytest.raises(ind.InputError, match="No age group can be left out of marital_status"):
        ind.analyze(honduras(), date=DATE, choices={"marital_status.omit_ages": [25]})


def test_the_joint_models_own_argument_holds_for_every_table_and_adds_to_the_choices():
    tables, options = honduras("children", "mother"), {"date": DATE, "years_back": [5]}
    found = ind.joint_model(tables, omit_ages="25-29", choices={"mother.omit_ages": 15}, **options)
    choices = {"children.omit_ages": 25, "mother.omit_ages": [15, 25]}
    expected = ind.joint_model(tables, choices=choices, **options)
    pd.testing.assert_frame_equal(found.table, expected.table)
    cells = ind.joint_model(tables, **options).parameters["cells"].item()
    # The table of children gives both a parity and a proportion dead.
    assert found.parameters["cells"].item() == cells - 4


def test_children_left_out_of_the_population_give_no_birth_rate():
    choices = {"population.omit_ages": ["0-4", "25-29"], "headline": "chain"}
    analysis = ind.analyze(ind.load_example("honduras_1972"), choices=choices)
    assert set(analysis.results["reverse_survival"].table["age"]) == {5}
    assert "reverse_survival" not in set(analysis.checks["subject"])


@pytest.mark.parametrize("errors", [None, "flag"])
def test_a_group_that_does_not_exist_stops_the_joint_model_and_names_its_table_once(errors):
    with pytest.raises(ind.InputError, match="omit_ages lists 17") as raised:
        ind.joint_model(honduras("children", "mother"), date=DATE, omit_ages=17, errors=errors)
    assert str(raised.value).count("children:") == 1
