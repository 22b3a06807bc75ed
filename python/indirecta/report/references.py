"""The full references of the works that the steps cite by author and year."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import tomli


@cache
def works() -> list[dict[str, Any]]:
    text = Path(__file__).with_name("bibliography.toml").read_text(encoding="utf-8")
    return tomli.loads(text)["work"]


def references(citations: Iterable[str]) -> list[str]:
    """Hill's is always there, since the order of the methods is his."""
    cited = " ".join([*citations, "Hill (1976)"]).replace("æ", "ae")
    return [
        work["reference"].replace("*", "")
        for work in works()
        if any(phrase in cited for phrase in work["cited_as"])
    ]
