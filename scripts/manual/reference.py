"""The pages of the reference that follow from signatures, docstrings and the package's lists."""

import re
import textwrap
from pathlib import Path

import click

from indirecta.cli.examples import EXAMPLES
from indirecta.cli.help_pages import command_name
from indirecta.cli.main import main
from indirecta.public import functions, parsed_help, subjects
from indirecta.report.references import packages, works
from indirecta.results.flags import flags_by_code
from manual import DOCS
from manual.columns import columns_page

REFERENCE = DOCS / "reference"
GENERATED = "<!-- Written by scripts/generate_docs.py. Change the code, not this page. -->"
FUNCTIONS = """\
# Functions

Every function has the same name and arguments in Python and R, and is also a
[command](commands.md). Its page describes each argument, and has an example in both languages. The
same help is in `help(indirecta.orphanhood)` in Python, and in `?orphanhood` in R.

An estimator returns a `Result`, and `analyze` returns an `Analysis`.
[Results and errors](results.md) describes them.
"""
COMMANDS = """\
# Commands

Each [function](functions.md) is a command, with dashes in place of underscores. Its arguments are
options, so `mean_age=26.9` is `--mean-age 26.9`, and the function's page says what each one means.
`indirecta COMMAND --help` explains the main options, and `--help-all` explains them all.

Many commands share these options, which the lists below leave out.

| Option | Meaning |
|---|---|
"""
FLAGS = """\
# Flags

A flag is a short code in the column `flag`. It marks an estimate that is blank or doubtful. A row
may have several codes, joined by semicolons. The notes of a result explain each of its flags, often
more exactly than this list does.

| Flag | Meaning |
|---|---|
"""
BIBLIOGRAPHY = """\
# Bibliography

These are the works that the manual and the results cite by author and year. We know many of them
only at second hand; [the page on coefficients](../tables.md) says where each was read. Where an
entry lacks a title or another detail, we could not confirm it.
"""
PACKAGES = """
## R packages

We thank the authors of these packages. Their transcriptions gave us figures from works that we
could not see, and their results let us check ours.

| Package | What we used |
|---|---|
"""


def pages() -> dict[Path, str]:
    texts = {
        "functions.md": _function_index(),
        **{f"functions/{name}.md": _function(name) for name in functions()},
        "commands.md": _commands(),
        "flags.md": _flags(),
        "columns.md": columns_page(),
        "bibliography.md": _bibliography(),
    }
    return {REFERENCE / name: f"{text}\n{GENERATED}\n" for name, text in texts.items()}


def _function_index() -> str:
    lines = [FUNCTIONS]
    for heading, names in subjects().items():
        lines += [f"## {heading}\n", "| Function | What it does |", "|---|---|"]
        for name in names:
            summary = parsed_help(functions()[name]).short_description
            lines.append(f"| [`{name}`](functions/{name}.md) | {summary} |")
        lines.append("")
    return "\n".join(lines)


def _function(name: str) -> str:
    """mkdocstrings puts the docstring in, and the R example is the one of R's help."""
    command = command_name(name)
    return f"""\
---
title: {name}
---

::: indirecta.{name}
    options:
      heading_level: 1

<!-- not run -->
```r
--8<-- "r-wrapper/examples/{name}.R"
```

On the command line it is [`indirecta {command}`](../commands.md#{command}).
"""


def _commands() -> str:
    context = click.Context(main, info_name="indirecta")
    commands = {name: main.get_command(context, command_name(name)) for name in functions()}
    shared = {
        option.opts[0]: option.help
        for option in _options(commands["orphanhood"])
        if option.name not in functions()["orphanhood"].__annotations__
    }
    lines = [COMMANDS + "".join(f"| `{flag}` | {text} |\n" for flag, text in shared.items())]
    for heading, names in subjects().items():
        lines.append(f"## {heading}\n")
        for name in names:
            command = commands[name]
            assert command and command.name
            usage = " ".join(["indirecta", command.name, *command.collect_usage_pieces(context)])
            own = [f"`{o.opts[0]}`" for o in _options(command) if o.opts[0] not in shared]
            about = f"`{usage}` calls [`{name}`](functions/{name}.md)."
            about += f" Its options are {', '.join(own)}." * bool(own)
            lines += [
                f"### {command.name}\n\n{command.short_help}\n",
                textwrap.fill(about, 100, break_on_hyphens=False),
                "\n<!-- not run -->\n```sh",
                *(f"indirecta {line}" for line in EXAMPLES[command.name]),
                "```\n",
            ]
    return re.sub(r"\n+$", "\n", "\n".join(lines))


def _options(command: click.Command | None) -> list[click.Option]:
    assert command
    options = [option for option in command.params if isinstance(option, click.Option)]
    return [option for option in options if option.name != "help_all"]


def _flags() -> str:
    return FLAGS + "".join(
        f"| `{code}` | {flag.meaning[0].upper()}{flag.meaning[1:]}. |\n"
        for code, flag in sorted(flags_by_code().items())
    )


def _bibliography() -> str:
    entries = (w["reference"] + (f" ({w['note']})" if "note" in w else "") for w in works())
    credits = "".join(f"| {package['name']} | {package['used']} |\n" for package in packages())
    return BIBLIOGRAPHY + "".join(f"\n{entry}\n" for entry in entries) + PACKAGES + credits
