"""The `indirecta` command."""

import atexit
import gc
import os
import sys
from contextlib import suppress
from typing import Any

import click

import indirecta
from indirecta.cli.command import FunctionCommand, say
from indirecta.cli.help_pages import write_subjects
from indirecta.errors import InputError
from indirecta.public import function_named, functions


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(name.removeprefix("run_").replace("_", "-") for name in functions())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        function = function_named("run_app" if cmd_name == "app" else cmd_name.replace("-", "_"))
        return FunctionCommand(cmd_name, function) if function else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        write_subjects(formatter)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            say(f"Error: {error}")
            ctx.exit(2)
        except BrokenPipeError:
            raise
        except OSError as error:
            # Files are read and written with their own messages; this is the screen or a pipe.
            click.echo(f"Error: Could not write the output: {error.strerror or error}.", err=True)
            # Python would try the same write again as it exits.
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(2)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(indirecta.__version__, prog_name="indirecta")
def main() -> None:
    """Indirect demographic estimation from census and survey questions.

    For a command's options and example, type: indirecta COMMAND --help
    """
    # Importing SciPy and Matplotlib makes many objects and no garbage; searching them is slow.
    gc.set_threshold(100_000)
    # Python would search them again, several times, as it exits.
    atexit.register(gc.freeze)
