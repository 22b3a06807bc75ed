"""Sexes, areas and years that stand across the columns, turned into rows."""

import re
from collections.abc import Collection
from typing import Any

import numpy as np
import pandas as pd

from indirecta.errors import listed, warn
from indirecta.files.rows import is_total
from indirecta.inputs.header_branches import (
    Branch,
    area_named,
    is_of_children,
    read_branches,
    words_of,
)
from indirecta.inputs.parity_classes import class_in, classed_by
from indirecta.labels import words
from indirecta.labels.attrs import add_notes
from indirecta.labels.classes import division_of, is_year
from indirecta.labels.headers import kind_of, plain_name, split_kin, word_set
from indirecta.labels.numeric import numbers
from indirecta.labels.readings import meaning_of
from indirecta.results.replicates import is_replicate

# What a table of people by sex or area counts, unless it says otherwise.
_PEOPLE = "population"
_WHOLE = {"area": "Total", "sex": "both", "year": ""}
# Children are told apart by sex, but their mothers are the same.
_MOTHERS = ("women", "not_stated", "childless")


def turned_into_rows(
    frame: pd.DataFrame, named: Collection[str] = (), *, any_name_is_area: bool = False
) -> pd.DataFrame:
    """The frame with columns area, sex and year, as its headers need; itself if they need none.

    `named` are words that stand for a measure, though the vocabulary lacks them.
    """
    figures = [h for h in frame if _holds_figures(str(h), frame[h])]
    branches = read_branches(
        [str(h) for h in figures], set(map(plain_name, named)), any_name_is_area
    )
    split = {h: branches[str(h)] for h in figures if any(branches.get(str(h), Branch(""))[1:])}
    if not split:
        return frame
    keys = {_key(branch.measure) for branch in split.values()}
    kinds = [kind for kind in _WHOLE if any(getattr(branch, kind) for branch in split.values())]
    rest = [h for h in figures if h not in split and str(h) in branches]
    title = _title_of_unnamed(frame, split, rest)
    for header in rest:
        measure = "" if header == title else branches[str(header)].measure
        is_shared = (
            kinds == ["sex"]
            and meaning_of(str(header)) in _MOTHERS
            and any(map(is_of_children, keys))
        )
        if _key(measure) in keys or (kind_of(str(header)) == "count" and not is_shared):
            split[header] = Branch(measure)
    names: dict[Any, str] = {}
    for branch in split.values():
        names.setdefault(_key(branch.measure), branch.measure or _name_for(title))
    if kinds == ["year"] and len(names) == len(split):
        # Deaths of 2009-2011 may be those of three years.
        if not all(is_year(branch.year) for branch in split.values() if branch.year):
            return frame
        renamed = frame.rename(columns={h: names[_key(b.measure)] for h, b in split.items()})
        return add_notes(renamed, frame, "The years in the headers were passed over.")
    levels: dict[tuple[str, ...], dict[str, Any]] = {}
    for header, branch in split.items():
        level = tuple(getattr(branch, kind) or _WHOLE[kind] for kind in kinds)
        levels.setdefault(level, {})[names[_key(branch.measure)]] = header
    fullest = max(map(len, levels.values()))
    if sum(map(len, levels.values())) < len(split) or (fullest < len(names)):
        return frame
    # A column for everybody, such as a total, makes no population by itself.
    whole = tuple(_WHOLE[kind] for kind in kinds)
    kept = {level: own for level, own in levels.items() if level != whole or len(own) == fullest}
    gone = [header for own in kept.values() for header in own.values()]
    return _stacked(frame, kinds, kept, gone, title is None and "" in keys)


def _holds_figures(header: str, cells: pd.Series) -> bool:
    if kind_of(header) == "age" or is_replicate(header):
        return False
    values, unreadable = numbers(cells.iloc[:500])
    # 0, 1, 2, ... under "Children ever born", over and over, are the classes of a long table.
    known = values[np.isfinite(values)]
    are_few = len(known) and known.max() <= 40 and 3 * len(set(known)) <= len(known)
    if are_few and {1, 2} <= set(known) and (classed_by(header) or header.startswith("column_")):
        return False
    return bool(len(known) > unreadable.sum())


def _key(measure: str) -> Any:
    if part := class_in(measure):
        return part
    name = meaning_of(measure)
    return (split_kin(measure)[0], name) if name else plain_name(measure)


def _name_for(title: Any) -> str:
    says_nothing = (
        title is None
        or not area_named(str(title).split())
        or meaning_of(str(title)) == "respondents"
    )
    return _PEOPLE if says_nothing else str(title)


def _title_of_unnamed(frame: pd.DataFrame, split: dict[Any, Branch], rest: list[Any]) -> Any:
    """Beside bare `Male` and `Female`, the column that they add up to says what they count."""
    parts = [h for h, branch in split.items() if not branch.measure and branch.sex != "both"]
    if not parts:
        return None
    summed = np.nansum([numbers(frame[header])[0] for header in parts], axis=0)
    close = (
        h
        for h in rest
        if np.allclose(np.nan_to_num(numbers(frame[h])[0]), summed, rtol=0.01, atol=1)
    )
    return next(close, None)


def _stacked(
    frame: pd.DataFrame,
    kinds: list[str],
    levels: dict[tuple[str, ...], dict[str, Any]],
    gone: list[Any],
    are_people: bool,
) -> pd.DataFrame:
    measures = list(dict.fromkeys(name for own in levels.values() for name in own))
    base = frame.drop(columns=gone)
    base = base.rename(columns={name: f"{name} (of all)" for name in measures})
    taken = {meaning_of(str(header)) or plain_name(str(header)) for header in base}
    labels = [f"{kind}_2" if kind in taken else kind for kind in kinds]
    parts = [
        base.assign(
            **{name: int(v) if is_year(v) else v for name, v in zip(labels, level, strict=True)},
            **{name: frame[own[name]] if name in own else np.nan for name in measures},
        )
        for level, own in levels.items()
    ]
    notes = [
        f"Across the columns stand {listed(dict.fromkeys(level[i] for level in levels), 6)}, which "
        f"became column {name!r}."
        for i, name in enumerate(labels)
    ]
    notes += [f"Their figures were taken for {_PEOPLE}."] * are_people
    if "sex" in kinds:
        notes += _on_both_sexes(frame, kinds.index("sex"), levels)
    return add_notes(pd.concat(parts, ignore_index=True), frame, *notes)


def _on_both_sexes(
    frame: pd.DataFrame, at: int, levels: dict[tuple[str, ...], dict[str, Any]]
) -> list[str]:
    checked = []
    for level, own in levels.items():
        parts = [levels.get((*level[:at], sex, *level[at + 1 :]), {}) for sex in ("female", "male")]
        for name, header in own.items() if level[at] == "both" else ():
            if kind_of(name) != "count" or not all(name in part for part in parts):
                continue
            total, women, men = (numbers(frame[h])[0] for h in (header, *(p[name] for p in parts)))
            # Each of the three may have been rounded.
            if (wrong := np.abs(total - women - men) > 1.5).any():
                note = (
                    f"Column {header!r} has {total[wrong][0]:.10g} where the two sexes sum to "
                    f"{(women + men)[wrong][0]:.10g}. Look for a mistyped count."
                )
                warn(note)
                return [note]
            checked.append(header)
    return [f"The sexes add up to {listed(checked, 6)}."] * bool(checked)


def with_two_censuses(frame: pd.DataFrame) -> pd.DataFrame:
    """`Population 2001` and `Population 2011` are population_1 and population_2."""
    dated = {}
    for header in frame:
        years = re.findall(r"(?<!\d)(?:1[6-9]|2[01])\d\d(?!\d)", str(header))
        rest = [t for t in words_of(str(header)) if not re.fullmatch(r"[\d–-]+", t)]
        rest = [t for t in rest if plain_name(t) not in word_set(words.WITH_DIVISION) - {"total"}]
        if years:
            dated[header] = years, rest
    counted = {
        header: (years[0], " ".join(t for t in rest if meaning_of(t) != _PEOPLE))
        for header, (years, rest) in dated.items()
        if len(years) == 1
        and all(meaning_of(t) == _PEOPLE or division_of(t) or is_total(t) for t in rest)
    }
    censuses = sorted({year for year, _ in counted.values()})
    if len(censuses) != 2:
        return frame
    names = {
        h: f"{rest} pop{censuses.index(year) + 1}".strip() for h, (year, rest) in counted.items()
    }
    # Deaths of one year are not those between the censuses, and keep their header.
    names |= {
        h: " ".join(rest)
        for h, (years, rest) in dated.items()
        if len(years) == 2
        and all(abs(int(a) - int(b)) <= 1 for a, b in zip(years, censuses, strict=True))
    }
    renamed = frame.rename(columns=names)
    if not renamed.columns.is_unique:
        return frame
    note = f"The populations of {censuses[0]} and {censuses[1]} were taken for the two censuses."
    return add_notes(renamed, frame, note)
