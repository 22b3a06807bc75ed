"""Lay out --help: commands by subject, options by purpose, and an example for each."""

import re
import textwrap
from collections.abc import Collection

import click

from indirecta.cli.arguments import for_terminal
from indirecta.cli.examples import EXAMPLES
from indirecta.public import functions, parsed_help, subjects

_MAIN, _ONE_METHOD, _OUTPUT = "Options", "Options of particular methods", "Output options"
_PURPOSES = {
    "Model life tables": ("family", "edition", "standard", "extrapolate"),
    "Intervals and faulty input": ("confidence", "design_effect", "errors"),
}
_FIRST = ("example", "by", "date")
_OF_ONE_METHOD = re.compile(r'For "(?!mother|father|children)\w+"[:.]')
_READING, _ALIASES = "Reading the file", "Second names"
_ONLY_NAMED = (_ONE_METHOD, _READING, _ALIASES)
_FULL = "indirecta.full_help"
# It stands for an option's hyphens while the text is wrapped.
_HYPHEN = "\u2011"


def command_name(function: str) -> str:
    return function.removeprefix("run_").replace("_", "-")


def write_subjects(formatter: click.HelpFormatter) -> None:
    found = functions()
    for heading, names in subjects().items():
        rows = [
            (command_name(name), for_terminal(parsed_help(found[name]).short_description))
            for name in names
        ]
        # The subject's example is its most used command's, which EXAMPLES lists first.
        example = next((EXAMPLES[name] for name in EXAMPLES if name in dict(rows)), [])
        with formatter.section(heading):
            formatter.write_dl(rows)
            _write_example(formatter, example)


def write_command_help(
    command: click.Command,
    ctx: click.Context,
    formatter: click.HelpFormatter,
    reading: Collection[str],
) -> None:
    """Aliases, and the options for `reading` a file or for one method, are only named.

    --help-all describes them too, and the output's columns.
    """
    is_full = ctx.meta.get(_FULL, False)
    command.format_usage(ctx, formatter)
    command.format_help_text(ctx, formatter)
    _write_example(formatter, EXAMPLES.get(command.name or "", []))
    options = [p for p in command.get_params(ctx) if isinstance(p, click.Option)]
    options.sort(key=lambda option: option.name not in _FIRST)
    sections: dict[str, list[click.Option]] = {
        heading: [] for heading in (_MAIN, *_PURPOSES, _OUTPUT, *_ONLY_NAMED)
    }
    for option in options:
        sections[_READING if option.name in reading else _purpose(option)].append(option)
    for heading, own in sections.items():
        if not own:
            continue
        with formatter.section(
            heading + " (see --help-all)" * (heading in _ONLY_NAMED and not is_full)
        ):
            if heading in _ONLY_NAMED and not is_full:
                _write_whole_words(formatter, ", ".join(option.opts[0] for option in own))
                continue
            records = filter(None, (option.get_help_record(ctx) for option in own))
            rows = [(flags, _unbreakable(text)) for flags, text in records]
            formatter.write_dl(rows, col_max=min(24, formatter.width // 4))
    if is_full and command.epilog:
        with formatter.section("Output"):
            formatter.write_text(command.epilog)
    formatter.buffer = [text.replace(_HYPHEN, "-") for text in formatter.buffer]


def full_help_option() -> click.Option:
    def show(ctx: click.Context, _: click.Parameter, given: bool) -> None:
        if given:
            ctx.meta[_FULL] = True
            click.echo(ctx.get_help())
            ctx.exit()

    text = "Describe every option, and the columns of the output."
    return click.Option(
        ["--help-all"], is_flag=True, is_eager=True, expose_value=False, callback=show, help=text
    )


def _unbreakable(text: str) -> str:
    return re.sub(r"--[\w-]+", lambda match: match[0].replace("-", _HYPHEN), text)


def _purpose(option: click.Option) -> str:
    name = option.name or ""
    if (option.help or "").startswith("Another name for"):
        return _ALIASES
    if name in ("format", "output", "part") or name.startswith(("plot", "help", "_click")):
        return _OUTPUT
    if _OF_ONE_METHOD.match(option.help or "") or name.startswith("hiv_"):
        return _ONE_METHOD
    return next((heading for heading, names in _PURPOSES.items() if name in names), _MAIN)


def _write_example(formatter: click.HelpFormatter, commands: list[str]) -> None:
    if commands:
        with formatter.section("Example"):
            for command in commands:
                _write_whole_words(formatter, f"indirecta {command}", continued=" \\")


def _write_whole_words(formatter: click.HelpFormatter, text: str, continued: str = "") -> None:
    indent = " " * formatter.current_indent
    lines = textwrap.wrap(
        # An option stays with its value.
        re.sub(r"( -[\w-]+) (?!--)", lambda match: f"{match[1]}\0", text),
        formatter.width - len(continued),
        initial_indent=indent,
        subsequent_indent=indent + " " * len(continued),
        break_on_hyphens=False,
        break_long_words=False,
    )
    formatter.write(f"{continued}\n".join(lines).replace("\0", " ") + "\n")
