"""Find the control, column or row that an error is about, so as to show it there."""

import re
from collections.abc import Iterable


def blamed_argument(error: str, names: Iterable[str]) -> str:
    """The argument that the error is about. A name such as `date` may also be a mere word."""
    # The error's advice on errors="flag" is a way on, and not its cause.
    error = error.partition(' With errors="flag"')[0]
    names = list(names)
    for pattern, candidates in (
        (r"(?:^|: )(?:Unknown )?{}\b", names),
        (r"(?<!['\w]){}\b", [name for name in names if "_" in name or "." in name]),
        (r"\b(?:[Gg]ive(?: an?)?|in|with) {0}\b|\b{0}=", names),
    ):
        found = {name: re.search(pattern.format(re.escape(name)), error) for name in candidates}
        if places := {name: match.start() for name, match in found.items() if match}:
            return min(places, key=places.__getitem__)
    return ""


def blamed_columns(error: str, headers: Iterable[str]) -> list[str]:
    """Those that it quotes, but not in a list of all that the data has."""
    said = re.split("The data has|It has:", error)[0]
    return [header for header in headers if repr(header) in said]


def blamed_age(error: str) -> int | None:
    found = re.search(r"\b(?:At \w+|Age group) (\d+)", error)
    return int(found[1]) if found else None


def made_columns(error: str) -> list[str]:
    """Those that may tell populations apart. Areas in the headers are no column until then."""
    return re.findall(r"(?:became column|in by \(perhaps) '(\w+)'", error)
