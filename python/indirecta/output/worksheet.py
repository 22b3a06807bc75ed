"""A Result as a worksheet to read, in text or HTML."""

import html
import textwrap

import numpy as np
import pandas as pd

from indirecta.results.result import Result

_ERROR_SUFFIXES = ("_se", "_lower", "_upper", "_total_se")
_DECIMALS = {
    "date": 2,
    "first_date": 2,
    "last_date": 2,
    "confidence": 2,
    "years_before": 2,
    "level": 2,
    "e0": 2,
    "e25": 2,
    "ex": 2,
}
MOST_ROWS = 60
_MOST_DETAIL_ROWS = 20


def shown_columns(frame: pd.DataFrame, estimate: str, all_errors: bool = False) -> list[str]:
    """The columns worth reading: of the errors, the main estimate's and total limits."""
    errors = {f"{name}{suffix}" for name in frame.columns for suffix in _ERROR_SUFFIXES}
    # A trend's total-error band has a centre of its own, and its limits are shown beside that.
    errors = {name for name in errors if not name.endswith(("_total_lower", "_total_upper"))}
    shown = []
    for name in frame.columns:
        if name in errors or (name == "flag" and not frame[name].astype(bool).any()):
            continue
        shown.append(name)
        if f"{name}_se" in frame.columns and (
            all_errors or name == estimate or estimate not in frame.columns
        ):
            shown.append(f"{name}_se")
    return shown


def decimals(name: str, values: pd.Series) -> int:
    """How many decimals a column of numbers is shown with."""
    finite = np.abs(values.to_numpy(float, na_value=np.nan))
    finite = finite[np.isfinite(finite)]
    if (finite % 1 == 0).all():
        return 0
    if name in _DECIMALS:
        return _DECIMALS[name]
    if finite.max() < 0.01:
        return 5
    return 1 if np.median(finite) >= 100 else 2 if np.median(finite) >= 10 else 4


def formatted(frame: pd.DataFrame, result: Result, all_errors: bool = False) -> pd.DataFrame:
    """The shown columns as text, rounded for reading."""
    cells = {}
    for name in shown_columns(frame, result.estimate, all_errors):
        values = frame[name]
        is_number = values.dtype.kind == "f" and name not in result.by
        pattern = f"{{:.{decimals(name, values)}f}}" if is_number else "{}"
        cells[name] = ["" if pd.isna(value) else pattern.format(value) for value in values]
    return pd.DataFrame(cells)


def _sections(result: Result, most_rows: int | None) -> list[tuple[str, pd.DataFrame, str]]:
    """Each table's name, its cells, and a word on what is not shown."""
    sections = []
    for name, frame in {
        "table": result.table,
        "parameters": result.parameters,
        **result.details,
    }.items():
        too_long = name in result.details and len(frame) > _MOST_DETAIL_ROWS
        shown = frame.iloc[: 0 if too_long else most_rows]
        more = f"{len(frame) - len(shown):,} more rows in {name}."
        cells = formatted(shown, result, all_errors=name == "parameters")
        sections.append((name, cells, more * (len(shown) < len(frame))))
    return sections


def _remarks(result: Result) -> dict[str, list[str]]:
    account = [line for line in result.account if line not in result.notes]
    return {"Input": account, "Notes": result.notes}


def as_text(result: Result, most_rows: int | None = MOST_ROWS) -> str:
    lines = [result.title, textwrap.fill(result.citation, 100)]
    for name, cells, more in _sections(result, most_rows):
        if not cells.empty:
            lines += [""] if name == "table" else ["", name.capitalize().replace("_", " ")]
            lines += [line.rstrip() for line in cells.to_string(index=False).splitlines()]
        lines += ["", more] if more else []
    for heading, texts in _remarks(result).items():
        lines += ["", heading] * bool(texts)
        lines += [textwrap.fill(f"- {text}", 100, subsequent_indent="  ") for text in texts]
    return "\n".join(lines)


def as_html(result: Result) -> str:
    heading = f"<strong>{html.escape(result.title)}</strong><br>{html.escape(result.citation)}"
    parts = [f"<p>{heading}</p>"]
    for _, cells, more in _sections(result, MOST_ROWS):
        parts += [] if cells.empty else [cells.to_html(index=False, border=0)]
        parts += [f"<p>{html.escape(more)}</p>"] * bool(more)
    remarks = [text for texts in _remarks(result).values() for text in texts]
    parts += ["<ul>", *(f"<li>{html.escape(text)}</li>" for text in remarks), "</ul>"]
    # The class keeps MathJax off labels that hold dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
