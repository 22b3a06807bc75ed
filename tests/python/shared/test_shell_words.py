"""What the command line says is written for the shell."""

import io
import sys

import pytest

from indirecta.cli.main import main
from indirecta.cli.shell_words import in_shell_words

NAMES = ("standard", "mean_age", "sheet", "extrapolate")
OPTIONS = {name: "--" + name.replace("_", "-") for name in NAMES}
FEENEY = ["child-mortality", "--example", "honduras_1972_children", "--method", "feeney"]
FEENEY += ["--by", "residence"]


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("python", "shell"),
    [
        ('Give standard="general" to keep', "Give --standard general to keep"),
        ("Give mean_age=27.5 and extrapolate=True.", "Give --mean-age 27.5 and --extrapolate."),
        ('Give sheet="Cuadro 1".', "Give --sheet 'Cuadro 1'."),
        ('Give parent="father".', None),
        ("Column 'mean_age=3' is blank.", None),
        ('with sheet="a" in read_data (--sheet "a")', None),
        ("with mean_age=27.5 (--mean-age 27.5)", None),
    ],
)
def test_the_commands_own_arguments_become_options(python, shell):
    assert in_shell_words(python, OPTIONS) == (shell or python)


def test_a_printed_results_notes_have_options_too(capsys):
    main(FEENEY, standalone_mode=False)
    assert "--standard general" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize("stream", [Terminal, io.StringIO])
def test_only_a_terminal_is_told_what_was_written(tmp_path, monkeypatch, stream):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "60")
    monkeypatch.setattr(sys, "stderr", screen := stream())
    main([*FEENEY, "--output", "out.csv"], standalone_mode=False)
    main(["template", "blank.xlsx"], standalone_mode=False)
    lines = screen.getvalue().splitlines()
    assert "--standard general" in " ".join(lines)
    if screen.isatty():
        assert lines[-2:] == ["Wrote out.csv.", "Wrote blank.xlsx."]
        assert max(map(len, lines)) <= 60
    else:
        assert not any("Wrote" in line for line in lines)
