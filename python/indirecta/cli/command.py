"""One public function as a command."""

import inspect
import sys
import typing
import warnings
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import click

from indirecta.analysis.result import Analysis
from indirecta.cli.arguments import converted, for_terminal, option
from indirecta.cli.help_pages import full_help_option, write_command_help
from indirecta.cli.shell_words import in_shell_words
from indirecta.errors import IndirectaWarning, InputError
from indirecta.files.read import read_data
from indirecta.labels.attrs import ACCOUNT, NOTES
from indirecta.labels.languages import LANGUAGES
from indirecta.output.atomic import refuse_overwriting
from indirecta.output.formats import FORMATS
from indirecta.output.text_table import paragraph, terminal_width
from indirecta.public import argument_kinds, parsed_help
from indirecta.report.export import read_result, rendered, write_result
from indirecta.results.result import Result
from indirecta.store import load_example

_POSITIONAL = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)
# Their files are not tables by age, so the options of read_data would misread them.
_READ_THEIR_OWN_FILES = ("tabulate_records", "analyze", "joint_model")


def _described(function: Callable[..., Any]) -> dict[str, tuple[str, inspect.Parameter, str]]:
    """Each parameter's kind, signature and help."""
    texts = {entry.arg_name: entry.description for entry in parsed_help(function).params}
    parameters = inspect.signature(function).parameters
    options = [name for name, p in parameters.items() if p.kind not in _POSITIONAL]
    return {
        # A table's columns may be named as options are.
        name: (
            argument_kinds(function)[name],
            p,
            for_terminal(texts[name], options * (name in options)),
        )
        for name, p in parameters.items()
    }


class FunctionCommand(click.Command):
    def __init__(self, name: str, function: Callable[..., Any]) -> None:
        self.function, self.own = function, _described(function)
        self.positional = [
            key
            for key, (_, p, _) in self.own.items()
            if p.kind in _POSITIONAL and (p.default is p.empty or key == "path")
        ]
        self.first = next(iter(self.positional), None)
        self.takes_data = self.first is not None and self.own[self.first][0] in ("data", "several")
        self.reading = {}
        if self.takes_data and function.__name__ not in _READ_THEIR_OWN_FILES:
            self.reading = {
                k: v for k, v in list(_described(read_data).items())[1:] if k not in self.own
            }
        self.returns = typing.get_type_hints(function)["return"]
        documented = parsed_help(function)
        paragraphs = [
            documented.short_description,
            *(documented.long_description or "").split("\n\n"),
        ]
        paragraphs += [f"{key.upper()}: {self.own[key][2]}" for key in self.positional]
        super().__init__(
            name,
            params=[*self._parameters(), full_help_option()],
            help="\n\n".join(for_terminal(text) for text in paragraphs if text),
            short_help=for_terminal(documented.short_description),
            epilog=for_terminal(documented.returns.description),
            callback=self._run,
        )

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        write_command_help(self, ctx, formatter, self.reading)

    def _parameters(self) -> list[click.Parameter]:
        parameters: list[click.Parameter] = []
        for key in self.positional:
            optional = key == self.first and self.takes_data and len(self.positional) == 1
            count = -1 if self.own[key][0] == "several" or (optional and self.reading) else 1
            required = not optional and self.own[key][1].default is inspect.Parameter.empty
            parameters.append(click.Argument([key], required=required, nargs=count))
            if optional:
                text = "Use example data in place of a file; list-examples names them."
                parameters.append(click.Option(["--example"], metavar="NAME", help=text))
        described = self.own | self.reading
        parameters += [option(k, *described[k]) for k in described if k not in self.positional]
        if self.returns is not type(None):
            text = "What to write. By default a table, or what the ending of --output asks for."
            parameters.append(click.Option(["--format"], type=click.Choice(FORMATS), help=text))
            text = "Write to this file instead of the screen."
            parameters.append(click.Option(["--output", "-o"], metavar="FILE", help=text))
        if self.returns is Analysis:
            text = "Write only this table: table, checks, or another sheet of the workbook."
            parameters.append(click.Option(["--part"], metavar="NAME", help=text))
            text = "Save a plot of the report, by default the first, as PNG, SVG or PDF."
            parameters.append(click.Option(["--plot"], metavar="FILE", help=text))
            text = "The plot to save, such as female_trend, life_tables or map_q0_5."
            parameters.append(click.Option(["--plot-name", "plot_y"], metavar="NAME", help=text))
        elif Result in (self.returns, *typing.get_args(self.returns)):
            text = "Write only this table: table, parameters or one of the details."
            parameters.append(click.Option(["--part"], metavar="NAME", help=text))
            text = "The language of an HTML page or a workbook."
            languages = click.Choice(LANGUAGES)
            parameters.append(click.Option(["--language"], type=languages, help=text))
            text = "Save the plot as PNG, SVG or PDF."
            parameters.append(click.Option(["--plot"], metavar="FILE", help=text))
            text = "The column to plot, in place of the usual one."
            parameters.append(click.Option(["--plot-y"], metavar="COLUMN", help=text))
            text = "The column for the plot's horizontal axis."
            flags = ["--plot-x", "--plot-against", "plot_x"]
            parameters.append(click.Option(flags, metavar="COLUMN", help=text))
        if any(parameter.name == "plot" for parameter in parameters):
            text = "Plot only these populations, as in sex=male."
            parameters.append(
                click.Option(["--plot-where"], metavar="COLUMN=LABEL", multiple=True, help=text)
            )
        return parameters

    def _run(self, **typed: Any) -> None:
        given = {key: value for key, value in typed.items() if value not in (None, ())}
        self._protect_inputs(given)
        if "plot" not in given and (unused := [key for key in given if key.startswith("plot_")]):
            raise click.UsageError(f"{self._flag(unused[0])} needs --plot FILE.")
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", IndirectaWarning)
            try:
                value, drawn = self._values(given)
            except InputError as error:
                raise error.reworded(_as_typed(str(error))) from None
        for message in dict.fromkeys(str(warning.message) for warning in caught):
            say(f"Warning: {_as_typed(message)}")
        if "plot" in given:
            _plot(drawn, given)
        if value is not None:
            _deliver(value, given, shows_reading=self.function is read_data)
        written = [given.get("output"), given.get("plot")]
        # The commands that return nothing write to their own argument.
        written += [given.get("path")] * (value is None)
        if sys.stderr.isatty() and any(written):
            say(f"Wrote {' and '.join(filter(None, written))}.")

    def _flag(self, name: str) -> str:
        return next(parameter.opts[0] for parameter in self.params if parameter.name == name)

    def _values(self, given: dict[str, Any]) -> tuple[Any, Any]:
        """What to write and what to plot. Corrected data is saved, but its worksheet is shown."""
        arguments = self._arguments(given)
        format = given.get("format")
        is_page = (format or str(given.get("output")).lower().rpartition(".")[2]) == "html"
        is_shown = "output" not in given and format in (None, "table")
        is_read = "part" in given or "language" in given or is_page or is_shown
        if "worksheet" not in self.own or given.get("worksheet"):
            return (value := self.function(**arguments)), value
        value = self.function(**arguments | {"worksheet": is_read})
        needs_another = "plot" in given and not is_read
        return value, self.function(**arguments | {"worksheet": True}) if needs_another else value

    def _protect_inputs(self, given: dict[str, Any]) -> None:
        sources = [given[key] for key in self.own if key in given and key != "output"]
        flat = [one for item in sources for one in (item if isinstance(item, tuple) else [item])]
        for target in filter(None, (given.get("output"), given.get("plot"))):
            refuse_overwriting(target, flat)
        if self.function is write_result and "result" in given:
            refuse_overwriting(given["path"], [given["result"]])

    def _arguments(self, given: dict[str, Any]) -> dict[str, Any]:
        reading = {
            key: converted(key, kind, given[key])
            for key, (kind, parameter, _) in self.reading.items()
            if key in given and given[key] != parameter.default
        }

        def opened(kind: str, value: Any) -> Any:
            if kind == "several" or (isinstance(value, tuple) and len(value) > 1):
                return [opened("data", path) for path in value]
            value = value[0] if isinstance(value, tuple) else value
            is_json = isinstance(value, str) and value.lower().endswith(".json")
            if is_json and kind in ("data", "number", "standard"):
                return read_result(value)
            return read_data(value, **reading) if kind == "data" and reading else value

        arguments = {
            key: opened(kind, converted(key, kind, given[key]))
            for key, (kind, _, _) in self.own.items()
            if key in given
        }
        if self.takes_data and ("example" in given) == (self.first in given):
            raise click.UsageError("Give either a file or --example NAME.")
        if self.first and "example" in given:
            arguments[self.first] = load_example(given["example"])
        return arguments


def say(message: str) -> None:
    """On standard error: wrapped for a terminal, and otherwise on one line, for programs."""
    lines = paragraph(message, terminal_width()) if sys.stderr.isatty() else [message]
    click.echo("\n".join(lines), err=True)


def _as_typed(message: str) -> str:
    """With the arguments that it names written as the options of the command that is running."""
    parameters = click.get_current_context().command.params
    flags = {str(p.name): p.opts[0] for p in parameters if isinstance(p, click.Option)}
    return in_shell_words(message, flags)


def _plot(value: Any, given: dict[str, Any]) -> None:
    where = converted("plot_where", "pairs", given.get("plot_where", ()))
    axis = {"x": given["plot_x"]} if "plot_x" in given else {}
    value.plot(given.get("plot_y"), where=where or None, path=given["plot"], **axis)


def _deliver(value: Any, given: dict[str, Any], shows_reading: bool) -> None:
    format, part = given.get("format"), given.get("part")
    # An analysis was made in its language.
    language = None if isinstance(value, Analysis) else given.get("language")
    if "output" in given:
        write_result(value, given["output"], format=format, part=part, language=language)
    else:
        if isinstance(value, Result) and format in (None, "table") and not language:
            value = replace(value, notes=[*map(_as_typed, value.notes)])
        text = rendered(value, format or "table", part, language)
        # Data for other programs is UTF-8, whatever the terminal's code page.
        click.echo(text if format in (None, "table") else text.encode(), nl=False)
    carried = getattr(value, "attrs", {})
    notes = carried.get(NOTES, ())
    on_screen = format in (None, "table") and "output" not in given
    account = carried.get(ACCOUNT, ())
    if shows_reading or (account and on_screen):
        # On the screen the account follows the table; it never goes into data for a program.
        heading = "How the file was read" if shows_reading else "Input"
        lines = [x for line in account for x in paragraph(line, terminal_width(), "- ")]
        click.echo("\n".join(["", heading, *lines]), err=not on_screen)
        notes = [note for note in notes if not shows_reading and note not in account]
    else:
        notes = dict.fromkeys([*notes, *(line for line in account if " not used" in line)])
    if isinstance(value, Analysis) and (format == "csv" or part or "output" in given):
        notes = [f"Skipped. {text}" for text in value.skipped["text"].unique()]
    if isinstance(value, Result) and (format == "csv" or part or "output" in given):
        notes = dict.fromkeys(
            [*value.notes, *(line for line in value.account if " not used" in line)]
        )
    for note in notes:
        say(f"Note: {_as_typed(note)}")
