"""The steps of a tabulation, in order. Importing this loads Narwhals and Polars."""

from typing import Any

import numpy as np
import pandas as pd

from indirecta.errors import InputError, NoAnswersError, warn
from indirecta.inputs.columns import header_for
from indirecta.inputs.populations import Populations
from indirecta.labels.attrs import GROUPS, NOTES, VALUE_LABELS
from indirecta.options import as_list, choose
from indirecta.records.account import accounting, doubts
from indirecta.records.age_labels import refuse_coded_ages
from indirecta.records.cells import Tabulation
from indirecta.records.coding import Coding, preset_for, read_coding, sample_column, show_code
from indirecta.records.engines import Source, open_source
from indirecta.records.history_contents import design_in
from indirecta.records.part_reader import reading
from indirecta.records.query import COUNTED, Query
from indirecta.records.table import Table, output_names
from indirecta.records.variables import TOPICS
from indirecta.records.wrong_files import check_columns, check_samples, refuse_other_files


def tabulate(
    data: Any,
    *,
    coding: dict[str, Any],
    by: Any,
    design: dict[str, Any],
    open_age: int,
    encoding: str | None,
    progress: bool,
    errors: str,
    codebook: Any = None,
) -> pd.DataFrame:
    with reading(data):
        source = open_source(data, encoding, codebook)
        # Another of the source's files also lacks columns, but adding them would not help.
        question = choose("question", coding["question"], TOPICS)
        refuse_other_files(preset_for(coding["preset"], question), source.headers)
        settled = read_coding(**coding, present=source.headers)
        age, value_labels = settled.headers.get("age"), source.attrs.get(VALUE_LABELS, {})
        refuse_coded_ages(age, value_labels.get(age, {}))
        warnings = check_columns(settled, source.headers, value_labels)
        areas = _by_columns(by, source, settled)
        design = {
            name: header_for(source.headers, header, f"The {name} is given as")
            for name, header in design.items()
            if header is not None
        }
        labels = areas | design | sample_column(settled.preset, source.headers)
        query = Query(settled, list(labels), open_age)
        tabulation = Tabulation(source, query, labels, progress)
        cells = tabulation.cells()
        if "sample" in labels:
            check_samples(settled, labels["sample"], cells["sample"])
        populations = _populations(cells, areas, source, errors)
        for name in design:
            # Stata and SPSS write a missing text as an empty one.
            cells[name] = cells[name].mask(cells[name].isin([""]))
        cells["population"] = populations.of_row
        _reject_undeclared(cells, tabulation, populations)
        populations.notes += settled.notes + accounting(cells, query)
        _require_answers(cells, tabulation, populations)
    _require_design(cells, design)
    table = Table(cells, settled, populations)
    frame = table.frame(open_age)
    if design:
        frame = pd.concat([frame, *table.replicates()], axis=1)
    warnings += populations.warnings + doubts(cells, query, bool(areas))
    if not design and coding["preset"] is not None:
        warnings += _unused_design(data, coding["preset"], encoding, codebook)
    if "sample" in labels and cells.groupby("population")["sample"].nunique().max() > 1:
        warnings.append(
            "The table adds up several censuses. To keep them apart, add "
            f"{labels['sample']!r} to by."
        )
    if warnings:
        warn(" ".join(warnings))
    frame.attrs[NOTES] = populations.notes + warnings
    return frame


def _unused_design(data: Any, preset: str, encoding: str | None, codebook: Any) -> list[str]:
    """Replicates add hundreds of columns, so a table has them only if its clusters are named."""
    design = design_in(data, preset=preset, encoding=encoding, codebook=codebook)
    remedy = " and ".join(f'{role}="{header}"' for role, header in design.items())
    return [
        "The sample has clusters, but this table ignores them, so standard errors from it are "
        f"usually too small. Give {remedy}."
    ] * bool(design)


def _by_columns(by: Any, source: Source, coding: Coding) -> dict[str, Any]:
    named = as_list(source.attrs.get(GROUPS) if by is None else by)
    headers = list(dict.fromkeys(header_for(source.headers, name, "by names") for name in named))
    if coding.topic.by_sex:
        headers = [header for header in headers if header != coding.headers.get("sex")]
    for header in headers:
        if header in output_names(coding):
            raise InputError(
                f"by names {header!r}, but the table has a column of that name. Rename yours, "
                "or leave it out of by."
            )
    return {f"by{position}": header for position, header in enumerate(headers)}


def _populations(
    cells: pd.DataFrame, areas: dict[str, Any], source: Source, errors: str
) -> Populations:
    labels = cells[list(areas)].rename(columns=areas)
    labels.attrs = {key: source.attrs[key] for key in (NOTES, VALUE_LABELS) if key in source.attrs}
    return Populations(labels, list(areas.values()), errors)


def _reject_undeclared(
    cells: pd.DataFrame, tabulation: Tabulation, populations: Populations
) -> None:
    undeclared = cells["outcome"] == "undeclared"
    for rule, records in cells[undeclared].groupby("rule")["records"].sum().items():
        message = tabulation.undeclared(rule, records)
        if populations.errors == "raise":
            raise InputError(message, argument="codes")
        populations.rejected[cells["population"][cells["rule"] == rule]] = True
        populations.notes.append(message)
    if blanked := populations.rejected.nonzero()[0].tolist():
        names = "; ".join(map(populations.name, blanked[:10])) + "; ..." * (len(blanked) > 10)
        populations.warnings.append(
            f"Undeclared codes left the table blank{f' for {names}' if names else ''}."
        )


def _require_answers(cells: pd.DataFrame, tabulation: Tabulation, populations: Populations) -> None:
    counted, notes = cells[cells["outcome"].isin(COUNTED)], populations.notes
    if len(counted) and not np.any(counted.get("answers_squares", 1)):
        raise NoAnswersError(
            "The records report nobody who counts: no sibling who reached 15, or no birth in the "
            "last year. The survey may not have asked the question. " + " ".join(notes)
        )
    if len(counted):
        return
    if tabulation.query.rules[0].variable == "included" and (cells["rule"] == 0).all():
        notes.append(
            f"It holds {', '.join(map(show_code, tabulation.codes_taken_by(0)))}. If labels stand "
            "in place of codes, declare the one to keep as included_yes."
        )
    raise NoAnswersError(" ".join(["No record is left to tabulate.", *notes]))


def _require_design(cells: pd.DataFrame, design: dict[str, Any]) -> None:
    counted = cells["outcome"].isin(COUNTED)
    for name, header in design.items():
        if blank := cells["records"][counted & cells[name].isna()].sum():
            raise InputError(
                f"Column {header!r} is blank in {blank:,} of the records. Each record needs its "
                f"{name}: fill it in, or remove those records."
            )
