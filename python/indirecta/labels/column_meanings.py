"""What each column of a result means, in every language. The texts are in catalogues/columns/."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

_FOLDER = Path(__file__).with_name("catalogues") / "columns"
_ENDED = re.compile(r"(.+?)_(total_se|total_lower|total_upper|total|se|lower|upper|r(?=\d+$))\d*")


@dataclass(frozen=True, eq=False)
class Meaning:
    """`of` has the functions that return these columns, or their tables as function.table."""

    names: list[str]
    of: list[str]
    unit: str
    en: str
    es: str
    fr: str


@cache
def _files() -> dict[str, dict[str, Any]]:
    import tomli

    paths = sorted(_FOLDER.glob("*.toml"))
    return {path.stem: tomli.loads(path.read_text(encoding="utf-8")) for path in paths}


def units() -> dict[str, dict[str, str]]:
    return _files()["units_and_endings"]["unit"]


def endings() -> dict[str, dict[str, str]]:
    return _files()["units_and_endings"]["ending"]


@cache
def meanings() -> dict[str, list[Meaning]]:
    """By the column's name, with its most widespread meaning first."""
    every = [Meaning(**entry) for file in _files().values() for entry in file.get("column", [])]
    found: dict[str, list[Meaning]] = {}
    for meaning in sorted(every, key=lambda meaning: -len(meaning.of)):
        for name in meaning.names:
            found.setdefault(name, []).append(meaning)
    return found


def listed_meaning(column: str, function: str, table: str) -> tuple[Meaning | None, str]:
    """The meaning that is listed for this function's column, and the ending that it has."""
    for name, ending in _readings(column):
        for place in (f"{function}.{table}", function):
            for meaning in meanings().get(name, []):
                if place in meaning.of:
                    return meaning, ending
    return None, ""


def explained(language: str, column: str, function: str = "", table: str = "") -> tuple[str, str]:
    """A column's meaning and unit, as plain text. Both are blank for a column of the user's own."""
    meaning, ending = listed_meaning(column, function, table)
    if meaning is None:
        usual = [
            (meanings()[name][0], end) for name, end in _readings(column) if name in meanings()
        ]
        if not usual:
            return "", ""
        meaning, ending = usual[0]
    text = getattr(meaning, language)
    if ending:
        text = endings()[ending][language].replace("`X`", column[: column.rindex(f"_{ending}")])
    return text.replace("`", ""), units()[meaning.unit][language]


def _readings(column: str) -> list[tuple[str, str]]:
    ended = _ENDED.fullmatch(column)
    return [(column, ""), *([(ended[1], ended[2])] if ended else [])]
