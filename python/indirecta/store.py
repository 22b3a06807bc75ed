"""The table store: coefficients, standards and example data."""

import json
from functools import cache
from typing import Any

import pandas as pd

from indirecta.options import choose
from indirecta.resources import resource

_DTYPES: dict[str, Any] = {"string": str, "integer": "int64", "number": float, "boolean": bool}


@cache
def entries(*kinds: str) -> dict[str, dict[str, Any]]:
    """The entries of datapackage.json of some kinds, by name."""
    text = resource("shared-tables/datapackage.json").read_text(encoding="utf-8")
    return {item["name"]: item for item in json.loads(text)["resources"] if item["kind"] in kinds}


def _read(entry: dict[str, Any]) -> pd.DataFrame:
    types = {field["name"]: _DTYPES[field["type"]] for field in entry["schema"]["fields"]}
    # pandas' own parser can miss the nearest double by one bit, so decimals are read as text.
    decimals = [name for name, kind in types.items() if kind is float]
    table = pd.read_csv(
        resource("shared-tables") / entry["path"],
        dtype=types | dict.fromkeys(decimals, object),
        keep_default_na=False,
        na_values=[""],
    )
    return table.assign(**{name: table[name].to_numpy().astype(float) for name in decimals})


@cache
def stored_table(name: str) -> pd.DataFrame:
    """A coefficient table, read once and shared: callers must not change it."""
    return _read(entries("table")[name])


def _listing(kinds: list[str], fields: list[str]) -> pd.DataFrame:
    rows = [
        {**entry, "corrections": " ".join(entry["corrections"])}
        for entry in entries(*kinds).values()
    ]
    return pd.DataFrame(rows)[
        ["name", "title", *fields, "standing", "standing_note", "corrections"]
    ]


def list_tables() -> pd.DataFrame:
    """List the coefficient tables.

    Returns
    -------
    data frame
        One row for each table: `name`, `title`, `citation`, `valid_range`, `standing` (scanned,
        transcribed, recalled, derived, one copy), `standing_note` and `corrections`.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.list_tables()[["name", "standing"]]
    """
    return _listing(["table"], ["citation", "valid_range"])


def get_table(name: str) -> pd.DataFrame:
    """Get a table of coefficients.

    Parameters
    ----------
    name
        A name from `list_tables()`, which also says where the figures come from.

    Returns
    -------
    data frame
        The table as it is stored.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.get_table("manual_x_orphanhood")
    """
    return stored_table(choose("table", name, entries("table"))).copy()


def list_examples() -> pd.DataFrame:
    """List the example data.

    Returns
    -------
    data frame
        One row for each example: `name`, `title`, `citation`, `used_by` (a function that takes
        it), `standing`, `standing_note` and `corrections`.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.list_examples()[["name", "used_by"]]
    """
    return _listing(["example", "survey"], ["citation", "used_by"])


def load_example(name: str) -> Any:
    """Load published example data.

    Parameters
    ----------
    name
        A name from `list_examples()`.

    Returns
    -------
    data frame
        The data, with the column names that the estimators take. For a whole survey, which is
        used by `analyze()`, it is instead the path of the survey file.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.load_example("honduras_1983")
    """
    known = entries("example", "survey")
    entry = known[choose("example", name, known)]
    is_table = entry["kind"] == "example"
    return _read(entry) if is_table else str(resource("shared-tables") / entry["path"])
