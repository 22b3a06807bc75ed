"""A call as a Python or an R script. Users' text appears only inside string literals."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.app.calls import Call, Corrected, Typed, parts
from indirecta.resources import version

_WIDTH = 88


def script(call: Call, language: str, comments: Sequence[str], output: str) -> str:
    """`language` is "python" or "r". The script prints the result and saves it as `output`."""
    speller = _Python() if language == "python" else _R()
    lines = [f"# {line}" for line in (f"indirecta {version()}", *comments)]
    lines += ["", *speller.opening(any(isinstance(part, Typed) for part in parts(call))), ""]
    for part in parts(call):
        if isinstance(part, Call | Typed | Corrected) and repr(part) not in speller.names:
            name = "result" if part is call else f"table_{len(speller.names) + 1}"
            lines.append(speller.assignment(name, part))
            speller.names[repr(part)] = name
    saving = f"{speller.prefix}write_result(result, {speller.text(output)})"
    return "\n".join([*lines, "", "print(result)", saving, ""])


def plain_columns(frame: pd.DataFrame) -> dict[str, list[Any]]:
    """Numbers with NaN for a blank, or else text."""
    return {
        str(header): [math.nan if pd.isna(cell) else cell for cell in cells.tolist()]
        if cells.dtype.kind in "if"
        else ["" if pd.isna(cell) else str(cell) for cell in cells]
        for header, cells in frame.items()
    }


def _enclosed(opening: str, items: Sequence[str], closing: str) -> str:
    line = opening + ", ".join(items) + closing
    if len(line) <= _WIDTH - 12 and "\n" not in line:
        return line
    rows = [""]
    are_short = all(len(item) < 14 for item in items)
    for item in items:
        fits = not rows[-1] or (are_short and len(rows[-1] + item) < _WIDTH - 16)
        rows[-1:] = [f"{rows[-1]} {item},".lstrip()] if fits else [rows[-1], f"{item},"]
    inner = "\n".join(rows).removesuffix(",").replace("\n", "\n    ")
    return f"{opening}\n    {inner}\n{closing}"


class _Python:
    prefix, arrow, equals = "ind.", "=", "="
    blank, none, true, false = 'float("nan")', "None", "True", "False"

    def __init__(self) -> None:
        self.names: dict[str, str] = {}

    def opening(self, has_frames: bool) -> list[str]:
        return ["import indirecta as ind", *["import pandas as pd"] * has_frames]

    def assignment(self, name: str, part: Call | Typed | Corrected) -> str:
        if isinstance(part, Call):
            items = [f"{key}{self.equals}{self.spelled(v)}" for key, v in part.arguments.items()]
            made = _enclosed(f"{self.prefix}{part.function}(", items, ")")
        elif isinstance(part, Typed):
            made = self.frame(plain_columns(part.frame))
        else:
            return self.corrected(name, part)
        return f"{name} {self.arrow} {made}"

    def spelled(self, value: Any) -> str:
        if isinstance(value, Call | Typed | Corrected):
            return self.names[repr(value)]
        if isinstance(value, dict):
            return self.mapping(value)
        if isinstance(value, list):
            return self.sequence(value)
        if value is None or isinstance(value, bool):
            return {None: self.none, True: self.true, False: self.false}[value]
        if isinstance(value, int | float):
            return self.blank if math.isnan(value) else self.number(value)
        return self.text(value.name if isinstance(value, Path) else str(value))

    def number(self, value: float) -> str:
        return repr(value).replace("inf", 'float("inf")')

    def text(self, value: str) -> str:
        """In ASCII, so that it means the same whatever encoding opens the script."""
        return '"' + "".join(map(_escaped, value)) + '"'

    def sequence(self, items: list[Any]) -> str:
        return _enclosed("[", [self.spelled(item) for item in items], "]")

    def mapping(self, pairs: dict[str, Any]) -> str:
        return _enclosed("{", [f"{self.text(k)}: {self.spelled(v)}" for k, v in pairs.items()], "}")

    def frame(self, columns: dict[str, list[Any]]) -> str:
        return f"pd.DataFrame({self.mapping(columns)})"

    def corrected(self, name: str, part: Corrected) -> str:
        dropping = f".drop(columns={self.spelled(part.dropped)})" * bool(part.dropped)
        naming = f".rename(columns={self.spelled(part.names)})" * bool(part.names)
        return f"{name} = {self.spelled(part.table)}{dropping}{naming}"


class _R(_Python):
    prefix, arrow, equals = "", "<-", " = "
    blank, none, true, false = "NA", "NULL", "TRUE", "FALSE"

    def opening(self, has_frames: bool) -> list[str]:
        return ["library(indirecta)"]

    def number(self, value: float) -> str:
        return repr(value).replace("inf", "Inf")

    def sequence(self, items: list[Any]) -> str:
        kinds = {float if type(item) is int else type(item) for item in items}
        opening = "c(" if kinds in ({float}, {str}) else "list("
        return _enclosed(opening, [self.spelled(item) for item in items], ")")

    def mapping(self, pairs: dict[str, Any]) -> str:
        if all(key and key.isascii() and key.isprintable() for key in pairs):
            items = [f"{self.text(key)} = {self.spelled(item)}" for key, item in pairs.items()]
            return _enclosed("list(", items, ")")
        # R turns a name that is written as a tag into its locale, which may lack the letters.
        values = _enclosed("list(", [self.spelled(item) for item in pairs.values()], ")")
        return _enclosed("setNames(", [values, self.sequence(list(pairs))], ")")

    def frame(self, columns: dict[str, list[Any]]) -> str:
        return f"list2DF({self.mapping(columns)})"

    def corrected(self, name: str, part: Corrected) -> str:
        old, new = self.spelled(list(part.names)), self.spelled(list(part.names.values()))
        dropping = f"\n{name}[{self.spelled(part.dropped)}] <- NULL" * bool(part.dropped)
        naming = f"\nnames({name})[match({old}, names({name}))] <- {new}" * bool(part.names)
        return f"{name} <- {self.spelled(part.table)}{dropping}{naming}"


def _escaped(letter: str) -> str:
    """Both languages read these escapes alike."""
    if letter in '"\\':
        return "\\" + letter
    if " " <= letter <= "~":
        return letter
    return f"\\u{ord(letter):04x}" if ord(letter) < 0x10000 else f"\\U{ord(letter):08x}"
