"""A long table, with the answer in one column and its count in another, turned into columns."""

from collections.abc import Collection
from typing import Any

import numpy as np
import pandas as pd

from indirecta.errors import listed, warn
from indirecta.files.rows import holds_groups, is_total, is_unknown_age, names_populations
from indirecta.inputs.parity_classes import class_in, classed_by
from indirecta.labels import words
from indirecta.labels.attrs import add_notes, labelled
from indirecta.labels.classes import OPEN_PARITY, division_of, split_class
from indirecta.labels.headers import kind_of, phrase, phrases, plain_name, split_kin, usual_name
from indirecta.labels.readings import meaning_of, restated

_MOST_ANSWERS = 60


def is_value(header: Any) -> bool:
    return phrase(str(header)) in phrases(words.VALUES)


def answer_column(
    frame: pd.DataFrame, wanted: Collection[str], by: Collection[Any], mapped: Collection[Any]
) -> tuple[Any, dict[Any, str]] | None:
    """The column whose labels are the names of wanted columns, with the header for each label."""
    for header in frame:
        cells = labelled(frame, header)
        if kind_of(str(header)) == "age" or cells.iloc[:5000].nunique() > _MOST_ANSWERS:
            continue
        labels = cells.dropna().unique().tolist()
        names = _classes(str(header), labels) if "women" in wanted else {}
        if names and _divides_age_groups(frame, header, by, mapped):
            return header, names
        if len(labels) > 1 and all(isinstance(label, str) for label in labels):
            names = _answers(str(header), labels)
            meant = {usual_name(restated(name, tuple(names.values()))) for name in names.values()}
            are_sexes = sum(bool(division_of(label)) for label in labels) > 1
            if not are_sexes and meant & ({*wanted} - {"not_stated", "respondents"}):
                return header, names
    return None


def _classes(header: str, labels: list[Any]) -> dict[Any, str]:
    """0, 1, 2, ... under a header such as `parity`."""
    is_unnamed = header.startswith("column_") or header == "item"
    name = "children_born" if is_unnamed else classed_by(header) if phrase(header) else None
    found = {label: split_class(str(label)) for label in labels}
    least = sorted(part[1] for label, part in found.items() if part and not part[0])
    others = [label for label, part in found.items() if not part or part[0]]
    if not name or len(least) < 3 or least[:2] not in ([0, 1], [1, 2]) or len(others) > 4:
        return {}
    if not all(isinstance(label, str) for label in others):
        return {}
    prefix = "Children ever born" if is_unnamed else header
    beside = [label for label in others if not (is_total(label) or is_unknown_age(label))]
    return {
        label: label
        if label in beside
        else f"{prefix} {int(label) if isinstance(label, float) else label}"
        for label in labels
    } | {None: f"{prefix} not stated"}


def _divides_age_groups(
    frame: pd.DataFrame, header: Any, by: Collection[Any], mapped: Collection[Any]
) -> bool:
    """Classes give an age group several rows. With one row, 0, 1 and 2 are small counts."""

    def may_name_population(other: Any) -> bool:
        is_figure = kind_of(str(other)) in ("count", "measure") or is_value(other)
        distinct = frame[other].nunique(dropna=False)
        # A class may stand twice, as a code and as a label.
        is_class = (
            distinct
            == frame[header].nunique(dropna=False)
            == len(frame[[header, other]].drop_duplicates())
        )
        return 2 * distinct <= len(frame) and not (is_figure or is_class or other in mapped)

    others = [other for other in frame if other != header]
    ages = _age_columns(frame, others)
    keys = [other for other in others if other in (*ages, *by) or may_name_population(other)]
    # A row that was typed twice makes no long table.
    return not ages or frame.duplicated(keys).mean() > 0.25


def _age_columns(frame: pd.DataFrame, headers: list[Any]) -> list[Any]:
    return [
        h
        for h in headers
        if kind_of(str(h)) == "age"
        or plain_name(str(h)) in ("x", "age_from")
        or holds_groups(frame[h].iloc[:200].tolist())
    ]


def _answers(header: str, labels: list[str]) -> dict[Any, str]:
    kin = split_kin(header)[0]
    replies = {*words.YES.split(", "), *words.NO.split(", ")}

    def name(label: str) -> str:
        if plain_name(label) in replies:
            return f"{header} {label}"
        return f"{kin[0]} {label}" if len(kin) == 1 and not split_kin(label)[0] else label

    # Alive, ALIVE and "alive." are one answer.
    usual = {plain_name(label): label for label in labels[::-1]}
    return {label: name(usual[plain_name(label)]) for label in labels} | {None: name("not stated")}


def turned_into_columns(
    frame: pd.DataFrame, wanted: Collection[str], by: Collection[Any], mapped: Collection[Any]
) -> pd.DataFrame:
    """One column for each answer; the frame itself if it is not a long table."""
    found = answer_column(frame, wanted, by, mapped)
    value = found and _value_column(frame, found[0], by, mapped)
    if not found or value is None:
        return frame
    answer, names = found
    answers = labelled(frame, answer).astype(object).map(lambda c: names[None if pd.isna(c) else c])
    others = [header for header in frame if header not in (answer, value)]
    keys = _keys(frame, others, answers, by)
    if not keys:
        return frame
    rows = frame.groupby(keys, dropna=False, observed=True, sort=False).ngroup().to_numpy()
    steady = [h for h in others if h in keys or (frame[h].groupby(rows).nunique() <= 1).all()]
    wide = frame[steady].groupby(rows).first().reset_index(drop=True)
    for name in dict.fromkeys(answers):
        own = (answers == name).to_numpy()
        cells = frame[value][own].set_axis(rows[own]).reindex(wide.index)
        wide[f"{name} ({answer})" if name in wide else name] = cells
    notes = [
        f"The table is long: each label in {answer!r} became a column, with its figures from "
        f"{value!r}."
    ]
    strange = [
        n for n in names.values() if n in wide and not class_in(n) and kind_of(n) == "unknown"
    ]
    if strange and sum(map(bool, map(class_in, names.values()))) > 2:
        notes.append(
            f"The rows with {listed(strange)} in {answer!r} are no class, and were not used."
        )
        warn(notes[-1])
    if dropped := [header for header in others if header not in steady]:
        notes.append(f"Columns that differ between those labels were not used: {listed(dropped)}.")
    return add_notes(wide, frame, *notes)


def _value_column(
    frame: pd.DataFrame, answer: Any, by: Collection[Any], mapped: Collection[Any]
) -> Any:
    others = [
        h
        for h in frame
        if h not in (answer, *by, OPEN_PARITY) and kind_of(str(h)) not in ("age", "label")
    ]
    numeric = [h for h in others if frame[h].dtype.kind in "iuf"]
    for candidates in (
        [h for h in others if plain_name(str(h)) in map(plain_name, map(str, mapped))],
        [h for h in others if is_value(h)],
        [h for h in others if meaning_of(str(h)) in ("women", "population", "respondents")],
        [
            h
            for h in numeric
            if 2 * frame[h].nunique() > len(frame) and kind_of(str(h)) != "measure"
        ],
    ):
        if len(candidates) == 1:
            return candidates[0]
    return None


def _keys(
    frame: pd.DataFrame, others: list[Any], answers: pd.Series, by: Collection[Any]
) -> list[Any]:
    """The columns that tell the rows of one answer apart; none if no columns do."""
    ages = _age_columns(frame, others)
    if not ages:
        return []
    repeating = [h for h in others if 2 * frame[h].nunique() <= len(frame)]
    keys = [
        *ages,
        *(h for h in repeating if h not in ages and (h in by or names_populations(str(h), False))),
    ]

    def repeats(columns: list[Any]) -> int:
        return int(np.sum(frame[columns].assign(_answer=answers).duplicated()))

    for header in repeating:
        if header not in keys and repeats([*keys, header]) < repeats(keys):
            keys.append(header)
    return [] if repeats(keys) else keys
