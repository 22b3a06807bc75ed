"""The `indirecta` command."""

import gc
from typing import Any

import click

import indirecta
from indirecta.cli.command import FunctionCommand
from indirecta.errors import InputError
from indirecta.public import function_named, functions


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(name.replace("_", "-") for name in functions())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        function = function_named(cmd_name.replace("-", "_"))
        return FunctionCommand(cmd_name, function) if function else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(indirecta.__version__, prog_name="indirecta")
def main() -> None:
    """Indirect demographic estimation from census and survey questions.

    Try: indirecta analyze --example honduras_1972 --output report.html
    """
    # Importing SciPy and Matplotlib makes many objects and no garbage; searching them is slow.
    gc.set_threshold(100_000)
