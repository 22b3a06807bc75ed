"""Get a question's table from a frame, a file or an example."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.choices import require_known
from indirecta.analysis.question_layouts import QUESTIONS, kin_of
from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.files.read import read_data
from indirecta.inputs.columns import find_columns, header_for
from indirecta.inputs.frames import as_frame
from indirecta.inputs.population_sexes import sex_of_rows
from indirecta.inputs.populations import Populations
from indirecta.inputs.tidy import Need, tidied
from indirecta.labels.ages import parse_ages
from indirecta.labels.attrs import labelled
from indirecta.labels.sexes import SEXES
from indirecta.options import as_list, choose
from indirecta.store import entries, load_example

_ORIGINS = ("path", "example", "data")
_READING = (
    "sheet",
    "header_row",
    "encoding",
    "delimiter",
    "decimal",
    "thousands",
    "check_totals",
    "cells",
    "open_parity",
)
_MEASURES = ("parity", "rate", "proportion_alive", "proportion_single")
_OF_CHILDREN = ("children", "first_birth")


def located(source: Any, folder: Path) -> Any:
    """A survey file names other files from its own folder."""
    return folder / os.path.expanduser(source) if isinstance(source, str | os.PathLike) else source


def read_table(source: Any, folder: Path) -> pd.DataFrame:
    """`source` is a table, a path, or a mapping that says where the table is and how to read it."""
    if isinstance(source, list | tuple) and source:
        return as_frame([read_table(part, folder) for part in source])
    if not isinstance(source, Mapping) or not any(key in source for key in _ORIGINS):
        if isinstance(source, Mapping) and any(isinstance(v, str) for v in source.values()):
            raise InputError(f"Say where the table is, with path. Found: {listed(source)}.")
        return as_frame(located(source, folder))
    origin = next(key for key in _ORIGINS if key in source)
    require_known(source, [origin, "columns", "where", *_READING * (origin == "path")], "key")
    if origin == "path":
        options = {key: source[key] for key in _READING if key in source}
        frame = as_frame(read_data(located(source["path"], folder), **options))
    elif origin == "example":
        frame = load_example(choose("example", source["example"], entries("example")))
    else:
        frame = as_frame(source["data"])
    for column, wanted in mapping_under(source, "where").items():
        frame = _where(frame, column, wanted)
    for ours, theirs in mapping_under(source, "columns").items():
        frame = _renamed(frame, header_for(list(frame), theirs, f"columns maps {ours} to"), ours)
    return frame


def mapping_under(source: Mapping[str, Any], key: str) -> dict[str, Any]:
    if not isinstance(source.get(key, {}), Mapping):
        raise InputError(f"{key} must map names to values, not be {source[key]!r}.")
    return dict(source.get(key, {}))


def as_text(labels: pd.Series) -> pd.Series:
    """Labels as text, with 3.0 as 3, so that a code matches however it was stored."""
    codes, distinct = pd.factorize(labels)
    texts = [str(int(x) if isinstance(x, float) and x.is_integer() else x) for x in distinct]
    return pd.Series([*texts, ""], dtype=object).iloc[codes].set_axis(labels.index)


def age_spans(frame: pd.DataFrame) -> tuple[Array, Array]:
    """Where each row's ages start and end, as far as its label says; blank if it has none."""
    found = find_columns(frame.columns, ["age", "age_group", "age_from"], None)[0]
    if not found:
        return np.full(len(frame), np.nan), np.full(len(frame), np.nan)
    lower, width = parse_ages(labelled(frame, next(iter(found.values()))))
    return lower, lower + np.where(np.isnan(width), 5, width)


def _where(frame: pd.DataFrame, column: str, wanted: Any) -> pd.DataFrame:
    if any(isinstance(one, list | tuple | Mapping) for one in as_list(wanted)):
        raise InputError(f"where must give {column} a label or a list of labels, not {wanted!r}.")
    frame = (
        Populations(frame, [column]).frame
        if Need((), [column]).lacks_by(frame) and column in ("sex", "area", "year")
        else frame
    )
    labels = as_text(labelled(frame, header_for(list(frame), column, "where names")))
    kept = labels.isin(as_text(pd.Series(as_list(wanted), dtype=object)))
    if not kept.any():
        raise InputError(f"No row has {column} = {wanted!r}. It holds: {listed(labels.unique())}.")
    return frame[kept.to_numpy()]


def _renamed(frame: pd.DataFrame, header: Any, name: str) -> pd.DataFrame:
    """A column's replicates go with it, and a column that had the name gives way."""
    if header == name:
        return frame
    replicate = re.compile(rf"{re.escape(str(header))}(_r\d+)")
    names = {h: name + match[1] for h in frame if (match := replicate.fullmatch(str(h)))}
    frame = frame.rename(columns={name: f"{name} (replaced)", header: name, **names})
    return as_frame(frame)


def standardised(frame: pd.DataFrame, question: str, by: list[str]) -> pd.DataFrame:
    """The table with the `by` columns and the sexes spelled as in every other table."""
    layout = QUESTIONS[question]
    answers = [name for name in (*layout.counts, *_MEASURES) if name != "not_stated"]
    forms = [
        (name, *["sex"] * layout.by_sex) for name in answers if name not in ("women", "respondents")
    ]
    # No table meets the last form, which only says that women may be classed by their children.
    forms += [tuple(answers)]
    # Tidying would turn the women of each parity into their mean.
    if question != "parities":
        subject = kin_of(question) if "alive" in answers else ""
        frame = tidied(frame, Need(forms, by, subject=subject))[0]
    remedy = "Every table needs the by columns, or it is not known whose it is: by names"
    for column in by:
        header = header_for(list(frame), column, remedy)
        frame = _renamed(frame.assign(**{str(header): labelled(frame, header)}), header, column)
    header = find_columns(frame.columns, ["sex"], None)[0].get("sex")
    if header is None and QUESTIONS[question].by_sex:
        raise InputError("The table needs a column sex, with female and male.")
    if header is None or not (QUESTIONS[question].by_sex or question in _OF_CHILDREN):
        return frame
    sexes = pd.Series(SEXES).to_numpy(object)[sex_of_rows(Populations(frame, []), header)]
    wanted = (sexes != "both") == QUESTIONS[question].by_sex
    if question in _OF_CHILDREN and not wanted.any():
        raise InputError(
            f"Give the children of both sexes together, and drop the column {header!r}. "
            "child_mortality estimates each sex apart. To use those estimates in the life tables "
            "of analyze, set the choices female_table.l2 and male_table.l2."
        )
    if not wanted.any():
        raise InputError(f"Column {header!r} has no female or male rows.")
    return frame.drop(columns=header).assign(sex=sexes)[wanted]
