import doctest
import re
import shlex

import pytest
from click.testing import CliRunner

from indirecta.cli.examples import EXAMPLES
from indirecta.cli.main import main
from indirecta.public import SUBJECTS, functions, subjects
from support.histories import members, women
from support.pregnancy_deaths import census_deaths

COMMANDS = main.list_commands(None)


def help_of(*words, flag="--help"):
    return CliRunner().invoke(main, [*words, flag], terminal_width=78).stdout


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    women(200, tfr=3, adult_rate=0.02, clusters=6).to_stata(folder / "women.dta", write_index=False)
    members(200).to_stata(folder / "members.dta", write_index=False)
    census_deaths().to_csv(folder / "census.csv", index=False)
    return folder


# The app runs until it is stopped.
@pytest.mark.parametrize("name", [name for name in COMMANDS if name != "app"])
def test_every_example_runs(name, folder, monkeypatch):
    monkeypatch.chdir(folder)
    monkeypatch.setenv("COLUMNS", "60")
    for line in EXAMPLES[name]:
        done = CliRunner().invoke(main, shlex.split(line))
        assert done.exit_code == 0, done.output
        assert max(map(len, done.stdout.splitlines()), default=0) <= 60


@pytest.mark.parametrize("name", [name for name in functions() if name != "run_app"])
def test_every_docstring_has_an_example_that_runs(name, folder, monkeypatch):
    monkeypatch.chdir(folder)
    examples = doctest.DocTestParser().get_examples(functions()[name].__doc__)
    code = "".join(example.source for example in examples)
    assert f"ind.{name}(" in code
    exec(code, {})


@pytest.mark.parametrize("name", COMMANDS)
@pytest.mark.parametrize("flag", ["--help", "--help-all"])
def test_a_commands_help_speaks_of_the_terminal(name, flag):
    text = help_of(name, flag=flag)
    assert f"indirecta {EXAMPLES[name][-1]}" in " ".join(text.replace("\\\n", "").split())
    assert not re.search(r"\bframes?\b|`|\(\)| VALUE|\w = \w+_|In Python", text)
    assert all(
        p.opts[0] in text for p in main.get_command(None, name).params if p.opts[0][0] == "-"
    )
    assert max(map(len, text.splitlines())) <= 80


def test_commands_are_grouped_by_subject_with_an_example_each():
    text = help_of()
    assert all(re.search(rf"^  {name}\s", text, re.MULTILINE) for name in COMMANDS)
    for section in re.split("|".join(rf"\n{heading}:\n" for heading in SUBJECTS), text)[1:]:
        assert "Example:\n    indirecta " in section
    assert set(subjects()) <= set(SUBJECTS)
    assert (
        text.index("Child mortality:") < text.index("  child-mortality") < text.index("Fertility:")
    )


def test_everyday_options_come_before_one_methods():
    text = help_of("orphanhood")
    assert (
        text.index("--by COLUMN")
        < text.index("--mean-age NUMBER|COLUMN|JSON")
        < text.index("--variance")
    )
