"""A Result as a worksheet to read, in text or HTML."""

import html
from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from indirecta.output.age_names import age_column, age_names
from indirecta.output.answer import figures, interval_note, whole_figure
from indirecta.output.text_table import paragraph, table_lines, terminal_width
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
_MOST_POPULATIONS_ACROSS = 6
# These details only draw a plot.
FOR_PLOTS = ("line", "parities", "all_ages", "by_date", "bands", "classical")
_IN_THE_ANSWER = ("whole", "means")
# No other column is worked from their main one, so the worksheet need not repeat it.
_ANSWERED_IN_FULL = ("parity_progression",)
_ROW_NAMES = ("source", "census", "series", "period", "measure", "sex", "age_group", "digit")
_STYLE = (
    ".indirecta-result table{border-collapse:collapse;margin:.3em 0 .8em}"
    ".indirecta-result th,.indirecta-result td{padding:.2em .6em;text-align:right;"
    "white-space:nowrap;font-variant-numeric:tabular-nums;border-bottom:1px solid #8884}"
    ".indirecta-result .text{text-align:left}"
    ".indirecta-result cite{display:block;margin-bottom:.9em;font-size:.9em}"
    ".indirecta-result div{overflow-x:auto}"
    ".indirecta-result h3,.indirecta-result h4{margin:.9em 0 .2em}"
    ".indirecta-result p,.indirecta-result ul{margin:.3em 0;max-width:50em}"
)


@dataclass(frozen=True)
class Section:
    """A heading, then a table or a list or both, and then some sentences."""

    heading: str = ""
    cells: dict[str, list[str]] = field(default_factory=dict)
    # The columns that name the rows, and all that hold text.
    keys: tuple[str, ...] = ()
    text: tuple[str, ...] = ()
    has_header: bool = True
    items: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()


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


def _cells(result: Result, frame: pd.DataFrame, all_errors: bool) -> dict[str, list[str]]:
    """The shown columns as text, rounded for reading."""
    cells = {}
    for name in shown_columns(frame, result.estimate, all_errors):
        values = frame[name]
        is_number = values.dtype.kind == "f" and name not in result.by
        pattern = f"{{:.{decimals(name, values)}f}}" if is_number else "{}"
        cells[name] = ["" if pd.isna(value) else pattern.format(value) for value in values]
    if ages := age_names(result, frame):
        cells[str(age_column(frame))] = ages
        # The group's name now says what these did.
        for name in {"width", "n", *["age"] * ("age_group" in cells)} - set(result.by):
            cells.pop(name, None)
    return cells


def _table(
    heading: str, cells: dict[str, list[str]], keys: list[str], text: list[str], more: str = ""
) -> Section:
    """Flags are spelled out under the table; a letter marks those that only some rows have."""
    codes = [[*filter(None, flags.split(";"))] for flags in cells.pop("flag", [])]
    counts = Counter(code for own in codes for code in own)
    common = [code for code, rows in counts.items() if rows == len(codes)]
    others = [code for code in counts if code not in common]
    marks = {code: chr(ord("a") + i % 26) * (1 + i // 26) for i, code in enumerate(others)}
    if marks:
        cells["flag"] = [",".join(sorted(marks[c] for c in own if c in marks)) for own in codes]
    said = [*common, *(f"{code} ({mark})" for code, mark in marks.items())]
    remarks = filter(None, [f"Flagged: {', '.join(said)}." * bool(said), more])
    return Section(heading, cells, (*keys,), (*keys, *text, "flag"), remarks=(*remarks,))


def _more(rows: int, where: str) -> str:
    return f"{rows:,} more rows in {where}." * (rows > 0)


def _answer(result: Result, most_rows: int | None) -> list[Section]:
    found = figures(result, most_rows)
    note = (*filter(None, [interval_note(result, found)]),)
    if found and all(len(one.cells["estimate"]) == 1 and not one.hidden_rows for one in found):
        flags = _table("", {"flag": found[0].cells.get("flag", [])}, [], []).remarks
        return [Section(remarks=(*(one.sentence() for one in found), *flags, *note))]
    sections = [Section(remarks=(*(one.sentence() for one in whole_figure(result)),))]
    for one in found:
        cells = {
            "with method error" if name == "total" else name: v for name, v in one.cells.items()
        }
        sections.append(
            _table(one.label, cells, one.keys, [], _more(one.hidden_rows, "the result"))
        )
    return [*sections, Section(remarks=note)]


def _frame_section(result: Result, name: str, frame: pd.DataFrame, most: int | None) -> Section:
    shown = frame.iloc[:most]
    if name == "table":
        # The answer has these.
        shown = shown.drop(columns=shown.filter(regex="_total_(lower|upper)$").columns)
        if result.function in _ANSWERED_IN_FULL:
            shown = shown.drop(columns=shown.filter(regex=f"^{result.estimate}(_|$)").columns)
    cells = _cells(result, shown, all_errors=name == "parameters") if len(shown) else {}
    cells = {n: own for n, own in cells.items() if any(own) or n in (result.estimate, *result.by)}
    named = dict.fromkeys([*result.by, *_ROW_NAMES, str(age_column(frame))])
    named |= dict.fromkeys(["date"] * ("measure" in cells) + ["parity"] * ("age_group" in cells))
    keys = [key for key in named if key in cells] or list(cells)[:1]
    text = [column for column in cells if frame[column].dtype.kind not in "if"]
    heading = "Worksheet" if name == "table" else name.capitalize().replace("_", " ")
    return _table(heading * bool(cells), cells, keys, text, _more(len(frame) - len(shown), name))


def _downwards(result: Result, heading: str, frame: pd.DataFrame) -> Section:
    """A row for each column, and a column for each population."""
    cells = _cells(result, frame, all_errors=True)
    labels = [cells.pop(name) for name in result.by if name in cells]
    for name in [name for name in cells if name.endswith("_se") and name[:-3] in cells]:
        pairs = zip(cells[name[:-3]], cells.pop(name), strict=True)
        cells[name[:-3]] = [value + f" (se {se})" * bool(se) for value, se in pairs]
    rows = {
        name: [v.replace(";", ", ") for v in values]
        for name, values in cells.items()
        if any(values)
    }
    names = [", ".join(own) for own in zip(*labels, strict=True)] or ["value"] * len(frame)
    columns = {" ": list(rows)}
    for place, name in enumerate(names):
        columns[name + " " * place * (name in columns)] = [
            values[place] for values in rows.values()
        ]
    return Section(heading, columns if rows else {}, (" ",), (*columns,), bool(labels))


def _parameters(result: Result, most_rows: int | None) -> list[Section]:
    """What all populations share is listed once."""
    frame = result.parameters
    varies = [name for name in frame if name in result.by or frame[name].nunique(dropna=False) > 1]
    own = [
        n for n in frame if n in varies or n.removesuffix("_se") in varies or f"{n}_se" in varies
    ]
    if len(frame) == 1:
        return [_downwards(result, "Parameters", frame)]
    sections = [_downwards(result, "Parameters", frame.drop(columns=own).iloc[:1])]
    if set(own) - set(result.by) and len(frame) <= _MOST_POPULATIONS_ACROSS:
        sections.append(_downwards(result, "Parameters that differ", frame[own]))
    elif set(own) - set(result.by):
        each = _frame_section(result, "parameters", frame[own], most_rows)
        sections.append(replace(each, heading="Parameters that differ"))
    return sections


def _sections(result: Result, most_rows: int | None) -> list[Section]:
    sections = [
        *_answer(result, most_rows),
        _frame_section(result, "table", result.table, most_rows),
        *_parameters(result, most_rows),
    ]
    too_long = []
    for name, frame in result.details.items():
        if len(frame) > _MOST_DETAIL_ROWS:
            too_long += [f"{name} ({len(frame):,} rows)"]
        elif name not in (*FOR_PLOTS, *_IN_THE_ANSWER):
            sections.append(_frame_section(result, name, frame, None))
    account = [line for line in result.account if line not in result.notes]
    sections += [
        Section(remarks=(f"Also in details: {', '.join(too_long)}.",) * bool(too_long)),
        Section("Input", items=(*account,)),
        Section("Notes", items=(*result.notes,)),
    ]
    return [section for section in sections if section.cells or section.items or section.remarks]


def as_text(result: Result, most_rows: int | None = MOST_ROWS, width: int | None = None) -> str:
    width = width or terminal_width()
    lines = [*paragraph(result.title, width), *paragraph(result.citation, width)]
    for part in _sections(result, most_rows):
        lines += ["", *paragraph(part.heading, width)]
        if part.cells:
            lines += table_lines(part.cells, width, part.keys, part.text, part.has_header)
        lines += [line for item in part.items for line in paragraph(item, width, "- ")]
        lines += [line for remark in part.remarks for line in paragraph(remark, width)]
    return "\n".join(lines)


def as_html(result: Result) -> str:
    parts = [f"<style>{_STYLE}</style>", _tag("h3", result.title), _tag("cite", result.citation)]
    for part in _sections(result, MOST_ROWS):
        parts += [_tag("h4", part.heading)] * bool(part.heading)
        parts += [_html_table(part)] if part.cells else []
        parts += ["<ul>", *(_tag("li", item) for item in part.items), "</ul>"] * bool(part.items)
        parts += [_tag("p", remark) for remark in part.remarks]
    # The other classes keep MathJax off labels that hold dollar signs.
    return f'<div class="indirecta-result tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _tag(name: str, text: str, is_text: bool = False) -> str:
    opening = f'{name} class="text"' if is_text else name
    return f"<{opening}>{html.escape(text)}</{name}>"


def _html_table(section: Section) -> str:
    def row(tag: str, cells: tuple[str, ...]) -> str:
        pairs = zip(section.cells, cells, strict=True)
        return f"<tr>{''.join(_tag(tag, cell, name in section.text) for name, cell in pairs)}</tr>"

    head = f"<thead>{row('th', (*section.cells,))}</thead>" * section.has_header
    body = "".join(row("td", cells) for cells in zip(*section.cells.values(), strict=True))
    return f"<div><table>{head}<tbody>{body}</tbody></table></div>"
