"""The full references of the works that the steps cite by author and year."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import tomli


@cache
def _bibliography() -> dict[str, list[dict[str, Any]]]:
    return tomli.loads(Path(__file__).with_name("bibliography.toml").read_text(encoding="utf-8"))


def works() -> list[dict[str, Any]]:
    return _bibliography()["work"]


def packages() -> list[dict[str, Any]]:
    return _bibliography()["package"]


def references(citations: Iterable[str]) -> list[str]:
    """Hill's is always there, since the order of the methods is his."""
    cited = " ".join([*citations, "Hill (1976)"]).replace("æ", "ae")
    return [
        work["reference"].replace("*", "")
        for work in works()
        if any(phrase in cited for phrase in work["cited_as"])
    ]
