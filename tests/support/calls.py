"""A call that can be made in Python, in R and on the command line."""

import json
import runpy

import pandas as pd
from click.testing import CliRunner

import indirecta as ind
from indirecta.cli.main import main
from support.published import ROOT


class Call:
    """Arguments may be frames, other Calls, or lists of those."""

    def __init__(self, function, /, **arguments):
        self.function, self.arguments = function, arguments

    def in_python(self):
        arguments = {name: _evaluated(value) for name, value in self.arguments.items()}
        return getattr(ind, self.function)(**arguments)

    def for_r(self):
        """As JSON, so that R builds its own frames without the bridge under test."""
        return {
            "call": self.function,
            "arguments": {k: _for_r(v) for k, v in self.arguments.items()},
        }

    def on_command_line(self, folder, *extra):
        command = main.get_command(None, self.function.replace("_", "-"))
        words = [command.name]
        for name, value in sorted(
            self.arguments.items(), key=lambda item: item[0] != command.first
        ):
            flag, items = f"--{name.replace('_', '-')}", _words(value, folder)
            if name in command.positional:
                words += items
            elif isinstance(value, bool):
                words += [flag if value else f"--no-{flag[2:]}"]
            else:
                words += [f"{flag}={item}" for item in items]
        done = CliRunner().invoke(main, [*words, *extra], catch_exceptions=False)
        assert done.exit_code == 0, done.output
        return done.stdout


def example(name):
    return Call("load_example", name=name)


def all_cases():
    """Every CASES entry in tests/parity/cases, named after its file and key."""
    return {
        f"{path.stem}-{name}": call
        for path in sorted((ROOT / "tests" / "parity" / "cases").glob("*.py"))
        for name, call in runpy.run_path(str(path))["CASES"].items()
    }


def _evaluated(value):
    if isinstance(value, list):
        return [_evaluated(item) for item in value]
    return value.in_python() if isinstance(value, Call) else value


def _for_r(value):
    if isinstance(value, Call):
        return value.for_r()
    if isinstance(value, pd.DataFrame):
        return {
            "frame": {k: [None if pd.isna(x) else x for x in v.tolist()] for k, v in value.items()}
        }
    if isinstance(value, list) and isinstance(value[0], Call | pd.DataFrame):
        return {"list": [_for_r(item) for item in value]}
    return {"value": json.loads(json.dumps(value, default=str))}


def _words(value, folder):
    if isinstance(value, list):
        return [word for item in value for word in _words(item, folder)]
    if isinstance(value, dict):
        return [f"{key}={','.join(_words(item, folder))}" for key, item in value.items()]
    if not isinstance(value, Call | pd.DataFrame):
        return [str(value)]
    if isinstance(value, Call) and isinstance(value.in_python(), str):
        return [value.in_python()]
    is_result = isinstance(value, Call) and isinstance(value.in_python(), ind.Result)
    text = (
        value.on_command_line(folder, "--format", "json" if is_result else "csv")
        if isinstance(value, Call)
        else value.to_csv(index=False)
    )
    path = folder / f"{len(list(folder.iterdir()))}.{'json' if is_result else 'csv'}"
    path.write_text(text, encoding="utf-8")
    return [str(path)]
