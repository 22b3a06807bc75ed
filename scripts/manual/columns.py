"""The reference of columns, from the meanings that the workbooks' key also shows."""

from itertools import groupby

from indirecta.labels.column_meanings import Meaning, endings, meanings, units

# A longer list of links would hide the meaning.
_MOST_LINKS = 25
INTRODUCTION = """\
# Columns

This page explains every column that a function returns, in a [result](results.md), an analysis or
a plain table. The [glossary](../glossary.md) defines the terms.

Two kinds of column are not listed. Your own columns keep their names, as those of `by` and
`read_data` do. The coefficients that `get_table` returns have [their own page](../tables.md).

## Units

The unit of a number stands in brackets. A *proportion* is a share of 1, so a probability of dying
of 0.085 is 85 per 1,000. A *decimal year* of 1972.5 is the middle of 1972. A *count* may have
decimals if it is weighted or estimated. The *log odds* of a probability q are ln(q / (1 − q)).
Where deaths are few, a difference of 0.1 in them is about 10% more deaths.

## Endings

An estimate `X` may have further columns beside it, such as `q0_5_se` beside `q0_5`. They have the
unit of `X`. [Standard errors](../standard-errors.md) says what each kind of interval allows for.

| Column | Meaning |
|---|---|
"""


def columns_page() -> str:
    lines = [INTRODUCTION + "".join(map(_ending, endings()))]
    for letter, names in groupby(sorted(meanings(), key=_order), lambda name: name[0].upper()):
        if entries := [entry for name in names for entry in _entries(name)]:
            lines += [f"## {letter}\n", *entries]
    return "\n".join(lines)


def _order(name: str) -> tuple[str, str]:
    return name.lower(), name.swapcase()


def _ending(ending: str) -> str:
    shown = "`X_r1`, `X_r2` and so on" if ending == "r" else f"`X_{ending}`"
    return f"| {shown} | {endings()[ending]['en']} |\n"


def _entries(name: str) -> list[str]:
    """Names that share a meaning stand together if they share a first letter."""
    own = meanings()[name]
    if len(own) > 1:
        return [f"**`{name}`** has more than one meaning.\n", "".join(f"- {_said(m)}" for m in own)]
    alike = [n for n in own[0].names if n[0] == name[0] and len(meanings()[n]) == 1]
    together = ", ".join(f"`{n}`" for n in alike)
    return [f"**{together}**: {_said(own[0])}"] * (name == alike[0])


def _said(meaning: Meaning) -> str:
    unit = "" if meaning.unit in ("text", "yes_no") else f" *({units()[meaning.unit]['en']})*"
    links = [_link(place) for place in meaning.of]
    where = ", ".join(links) if len(links) <= _MOST_LINKS else "[most functions](functions.md)"
    return f"{meaning.en}{unit} From {where}.\n"


def _link(place: str) -> str:
    function, _, table = place.partition(".")
    link = f"[{function}](functions/{function}.md)"
    return f"{link} (in `{table}`)" if table not in ("", "frame") else link
