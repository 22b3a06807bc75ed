"""Write the R functions and their help from the Python signatures and docstrings.

A function's module gives its subject, and so its See Also and its place in the index.
Run it after changing a public function or an example in r-wrapper/examples.
"""

import ast
import inspect
import json
import re
import shutil
import subprocess
import tempfile
import textwrap
from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path
from typing import Any

from indirecta.bridge.r_arguments import path_arguments
from indirecta.public import argument_kinds, functions, parsed_help, subject_of, subjects

ROOT = Path(__file__).resolve().parent.parent
WRAPPER = ROOT / "r-wrapper"
# These read the table store in R, with no Python.
NATIVE = ("list_tables", "get_table", "list_examples", "load_example")
HEADER = "# Written by scripts/generate_r.py from the Python {}. Do not edit."
DESIGN_ARGUMENTS = {"weights", "clusters", "strata"}
DESIGN_HELP = (
    " It may also be a design from `survey::svydesign()`, which then supplies `weights`, "
    "`clusters` and `strata`."
)


def r_literal(value: Any) -> str:
    if value is None or isinstance(value, bool):
        return {None: "NULL", True: "TRUE", False: "FALSE"}[value]
    if isinstance(value, tuple | list):
        return f"c({', '.join(map(r_literal, value))})"
    return json.dumps(value) if isinstance(value, str) else f"{value:.15g}".replace("inf", "Inf")


def r_code(code: str) -> str:
    """What a docstring has between backticks, as R writes it."""
    if code.removesuffix("()") in functions() and code.endswith("()"):
        return f"[{code}]"
    code = re.sub(r"\b(None|True|False)\b", lambda m: r_literal(ast.literal_eval(m[1])), code)
    code = re.sub(r"(?<![\w\]])\[([^\[\]]*)\]", r"c(\1)", code)
    code = re.sub(r'"([\w.]+)": ', r"\1 = ", code)
    code = re.sub(r"\{([\w.]+ = [^{}]*)\}", r"list(\1)", code)
    return "`" + re.sub(r"(?<=\w)=(?=[^=\s])", " = ", code) + "`"


def r_syntax(text: str, kind: str = "", own: Collection[str] = ()) -> str:
    """`kind` is that of the argument which the text describes; `own` names are not linked."""

    def pair(match: re.Match[str]) -> str:
        name, value = match[1], match[2].strip("`")
        if not re.fullmatch(r'-?[\d.]+|".*"|\[.*\]|True|False|None', value):
            value = f'"{value}"'
        maker = {"pairs": "c", "values": "list"}.get(kind)
        return f"`{maker}({name} = {value})`" if maker else f"`{name} = {value}`"

    def code(match: re.Match[str]) -> str:
        is_function = match[1] in functions() and "_" in match[1] and match[1] not in own
        return r_code(match[1] + "()" * is_function)

    text = " ".join(text.replace("``", "`").split())
    text = re.sub(r"(?<=\. )In Python, .*?\.(?: |$)", "", text)
    text = re.sub(r'`([\w.]+)` = (`[^`]+`|"[^"]*"|-?\d+(?:\.\d+)?)', pair, text)
    # Outside code, brackets would be taken for links.
    parts = re.split(r"(`[^`]+`)", text)
    parts[::2] = [re.sub(r'\[([-\d", .\w]+, [^\]]+)\]', r"`[\1]`", part) for part in parts[::2]]
    return re.sub(r"`([^`]+)`", code, "".join(parts))


def roxygen(text: str, tag: str = "") -> list[str]:
    lines = textwrap.wrap(
        f"{tag} {' '.join(text.replace('@', '@@').split())}".strip(),
        96,
        subsequent_indent="  " * bool(tag),
        break_on_hyphens=False,
        break_long_words=False,
    )
    return [f"#' {line}" for line in lines]


def see_also(name: str, function: Callable[..., Any]) -> list[str]:
    """The functions that its help names or whose help names it, and the others of its subject."""

    def names(text: str | None, other: str) -> bool:
        return bool(re.search(rf"`{other}\(\)`|^{other}( :|,|$)", text or "", re.MULTILINE))

    subject = subject_of(function)
    siblings = [other for other in subjects()[subject] if other != name]
    related = [
        other
        for other, its in functions().items()
        if other not in (name, *siblings, *inspect.signature(function).parameters)
        and (names(function.__doc__, other) or f"`{name}()`" in (its.__doc__ or ""))
    ]
    groups = {subject: siblings, "Related": related}
    sentences = [
        f"{heading}: {', '.join(f'[{other}()]' for other in others)}."
        for heading, others in groups.items()
        if others
    ]
    text = " ".join([*sentences, "[indirecta-package] lists all the methods by subject."])
    return [*roxygen(text, "@seealso"), *roxygen(subject.replace(",", ""), "@concept")]


def help_lines(name: str, function: Callable[..., Any]) -> list[str]:
    documented, arguments = parsed_help(function), argument_kinds(function)
    in_r = partial(r_syntax, own=arguments)
    lines = [*roxygen(documented.short_description.rstrip(".")), "#'"]
    for paragraph in (documented.long_description or documented.short_description).split("\n\n"):
        lines += [*roxygen(in_r(paragraph)), "#'"]
    texts = {entry.arg_name: entry.description for entry in documented.params}
    if DESIGN_ARGUMENTS.issubset(arguments):
        texts[next(iter(arguments))] += DESIGN_HELP
    for argument, holds in arguments.items():
        lines += roxygen(in_r(texts[argument], holds), f"@param {argument}")
    kind = documented.returns.type_name
    kinds = {
        "Result": "An [indirecta_result].",
        "Analysis": "An [indirecta_analysis].",
        "nothing": "Nothing.",
    }
    # A column of the result may have the name of a function.
    returned = f"{kinds.get(kind, f'A {kind}.')} {documented.returns.description}"
    lines += roxygen(r_syntax(returned, own=functions()), "@returns")
    for section in documented.meta:
        if section.args == ["references"]:
            lines += roxygen(section.description, "@references")
    lines += see_also(name, function)
    example = (WRAPPER / "examples" / f"{name}.R").read_text(encoding="utf-8")
    lines += ["#' @examples" if name in NATIVE else "#' @examplesIf indirecta_available()"]
    return [*lines, *(f"#' {line}".rstrip() for line in example.splitlines()), "#' @export"]


def body(name: str, function: Callable[..., Any]) -> list[str]:
    if name in NATIVE:
        return [f"  native_{name}({', '.join(inspect.signature(function).parameters)})"]
    arguments = [f'"{name}"', "match.call()"]
    for holds in ("table", "file"):
        if paths := [path for path, kind in path_arguments(function).items() if kind == holds]:
            arguments.append(f"{holds}s = {r_literal(paths if paths[1:] else paths[0])}")
    line = f"  forward({', '.join(arguments)})"
    if name == "run_app":
        return ["  offer_app_packages()", line]
    return [line] if len(line) <= 100 else ["  forward(", "    " + ",\n    ".join(arguments), "  )"]


def wrapper(name: str, function: Callable[..., Any]) -> str:
    parameters = inspect.signature(function).parameters
    formals = [
        key if p.default is p.empty else f"{key} = {r_literal(p.default)}"
        for key, p in parameters.items()
    ]
    opening = f"{name} <- function("
    lines = [
        HEADER.format("function"),
        "",
        *help_lines(name, function),
        opening + f",\n{' ' * len(opening)}".join(formals) + ") {",
        *body(name, function),
        "}",
    ]
    return "\n".join(lines) + "\n"


def package_page() -> str:
    """The help page of the package: its introduction, and the index by subject."""
    lines = [HEADER.format("functions"), ""]
    introduction = (WRAPPER / "introduction.md").read_text(encoding="utf-8")
    lines += ["#' @details", *(f"#' {line}".rstrip() for line in introduction.splitlines())]
    for heading, names in subjects().items():
        lines.append(f"#' @section {heading.replace(':', ',')}:")
        for name in names:
            summary = parsed_help(functions()[name]).short_description
            lines += roxygen(f"[{name}()]: {summary}", "*")
    return "\n".join([*lines, '"_PACKAGE"', ""])


def wrappers() -> dict[Path, str]:
    sources = {name: wrapper(name, function) for name, function in functions().items()}
    sources["indirecta-package"] = package_page()
    return {WRAPPER / "R" / f"api-{name}.R": source for name, source in sources.items()}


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
