"""Write the R functions and their help from the Python signatures and docstrings.

Run it after changing a public function or an example in r-wrapper/examples.
"""

import inspect
import json
import re
import shutil
import subprocess
import tempfile
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

from indirecta.public import functions, parsed_help

ROOT = Path(__file__).resolve().parent.parent
WRAPPER = ROOT / "r-wrapper"
# These read the table store in R, with no Python.
NATIVE = ("list_tables", "get_table", "list_examples", "load_example")


def r_literal(value: Any) -> str:
    if value is None or isinstance(value, bool):
        return {None: "NULL", True: "TRUE", False: "FALSE"}[value]
    if isinstance(value, tuple):
        return f"c({', '.join(map(r_literal, value))})"
    return json.dumps(value) if isinstance(value, str) else f"{value:.15g}"


def roxygen(text: str, tag: str = "") -> list[str]:
    text = re.sub(r"`(\w+)\(\)`", lambda m: f"[{m[1]}()]" if m[1] in functions() else m[0], text)
    text = re.sub(
        r"`(None|True|False)`", lambda m: f"`{m[1].upper().replace('NONE', 'NULL')}`", text
    )
    lines = textwrap.wrap(
        f"{tag} {' '.join(text.replace('@', '@@').split())}".strip(),
        96,
        subsequent_indent="  " * bool(tag),
        break_on_hyphens=False,
    )
    return [f"#' {line}" for line in lines]


def help_lines(name: str, function: Callable[..., Any]) -> list[str]:
    documented = parsed_help(function)
    lines = [*roxygen(documented.short_description.rstrip(".")), "#'"]
    for paragraph in (documented.long_description or documented.short_description).split("\n\n"):
        lines += [*roxygen(paragraph), "#'"]
    texts = {entry.arg_name: entry.description for entry in documented.params}
    for argument in inspect.signature(function).parameters:
        lines += roxygen(texts[argument], f"@param {argument}")
    kind = documented.returns.type_name
    kinds = {
        "Result": "An [indirecta_result].",
        "Analysis": "An [indirecta_analysis].",
        "nothing": "Nothing.",
    }
    lines += roxygen(
        f"{kinds.get(kind, f'A {kind}.')} {documented.returns.description}", "@returns"
    )
    for section in documented.meta:
        if section.args == ["references"]:
            lines += roxygen(section.description, "@references")
    example = (WRAPPER / "examples" / f"{name}.R").read_text(encoding="utf-8")
    lines += ["#' @examples" if name in NATIVE else "#' @examplesIf indirecta_available()"]
    return [*lines, *(f"#' {line}".rstrip() for line in example.splitlines()), "#' @export"]


def wrapper(name: str, function: Callable[..., Any]) -> str:
    parameters = inspect.signature(function).parameters
    formals = [
        key if p.default is p.empty else f"{key} = {r_literal(p.default)}"
        for key, p in parameters.items()
    ]
    opening = f"{name} <- function("
    body = f"native_{name}({', '.join(parameters)})" if name in NATIVE else f'forward("{name}")'
    lines = [
        "# Written by scripts/generate_r.py from the Python function. Do not edit.",
        "",
        *help_lines(name, function),
        opening + f",\n{' ' * len(opening)}".join(formals) + ") {",
        f"  {body}",
        "}",
    ]
    return "\n".join(lines) + "\n"


def wrappers() -> dict[Path, str]:
    return {
        WRAPPER / "R" / f"api-{n}.R": wrapper(n, function) for n, function in functions().items()
    }


def write_help() -> None:
    with tempfile.TemporaryDirectory() as folder:
        package = Path(folder, "indirecta")
        subprocess.run(["Rscript", "r-wrapper/stage.R", "package", package], cwd=ROOT, check=True)
        command = 'roxygen2::roxygenise(load_code = "source")'
        subprocess.run(["Rscript", "-e", command], cwd=package, check=True)
        shutil.rmtree(WRAPPER / "man", ignore_errors=True)
        shutil.copytree(package / "man", WRAPPER / "man")
        shutil.copy(package / "NAMESPACE", WRAPPER / "NAMESPACE")


if __name__ == "__main__":
    written = wrappers()
    for stale in WRAPPER.glob("R/api-*.R"):
        stale.unlink()
    for path, source in written.items():
        path.write_text(source, encoding="utf-8")
    write_help()
