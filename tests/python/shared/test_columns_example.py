"""An error about a missing column shows how to map it, in the words of whoever called."""

import pytest
from click.testing import CliRunner

import indirecta as ind
from indirecta.bridge.r_words import in_r_words
from indirecta.cli.main import main
from support.surveys import honduras

MOTHERS = honduras("mother")["mother"][["age", "alive", "dead"]]


def test_python_r_and_the_shell_each_get_their_own_example(tmp_path):
    table = MOTHERS.rename(columns={"alive": "p12"})
    with pytest.raises(ind.InputError) as refusal:
        ind.orphanhood(table, mean_age=27)
    assert 'columns={"alive": "your header"}.' in str(refusal.value)
    assert 'columns = list("alive" = "your header").' in in_r_words(str(refusal.value))
    table.to_csv(path := tmp_path / "mothers.csv", index=False)
    command = ["orphanhood", str(path), "--mean-age", "27"]
    assert "--columns alive='your header'." in CliRunner().invoke(main, command).output
    assert CliRunner().invoke(main, [*command, "--columns", "alive=p12"]).exit_code == 0


@pytest.mark.parametrize("function", [ind.analyze, ind.joint_model])
def test_a_survey_gets_the_survey_files_example_and_only_the_users_columns(function):
    survey = honduras("children", "births") | {"mother": MOTHERS.rename(columns={"alive": "p12"})}
    with pytest.raises(ind.InputError, match=r"has: 'age', 'p12', 'dead'\. ") as refusal:
        function(survey, date=1972.67)
    assert 'columns = { alive = "your header" }' in str(refusal.value)


def test_missing_ages_and_variables_of_records_get_an_example_too():
    with pytest.raises(ind.InputError, match=r'columns=\{"age": "your header"}'):
        ind.orphanhood(MOTHERS.drop(columns="age"), mean_age=27)
    with pytest.raises(ind.InputError, match=r'columns=\{"mother_alive": "your header"}'):
        ind.tabulate_records({"age": [20], "p12": [1]}, question="mother")
