"""Women by number of children, as most censuses print it, turned into totals of children."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError, warn
from indirecta.files.messages import with_option
from indirecta.files.rows import is_total
from indirecta.labels import words
from indirecta.labels.attrs import add_notes
from indirecta.labels.classes import OPEN_PARITY, split_class
from indirecta.labels.headers import essential, kind_of, phrases, word_set
from indirecta.labels.numeric import numbers
from indirecta.labels.readings import meaning_of

_CHILDREN = ("children_born", "children_surviving", "children_dead")
_MOST_CHILDREN = 40


@dataclass
class _Classes:
    """The columns of one distribution: each class's least and most children, and those beside."""

    bounds: dict[Any, tuple[float, float]] = field(default_factory=dict)
    not_stated: Any = None
    total: Any = None


@lru_cache(maxsize=1024)
def classed_by(text: str) -> str | None:
    """Which children these words count, if they stand above 0, 1, 2, ... No words mean all born."""
    said = tuple(w for w in essential(text) if w not in word_set(words.WITH_CLASSES))
    if not said or said in phrases(words.NUMBER_OF_CHILDREN):
        return "children_born"
    name = meaning_of(" ".join(said))
    return "children_surviving" if name == "alive" else name if name in _CHILDREN else None


@lru_cache(maxsize=4096)
def class_in(header: str) -> tuple[str, Any] | None:
    """Which children a header classes women by, and its bounds, "not_stated" or "total"."""
    if (found := split_class(header)) and (name := classed_by(found[0])):
        return name, found[1:]
    said = essential(header)
    for start in range(1, len(said)):
        is_unknown = said[start:] in phrases(words.UNKNOWN)
        if (is_unknown or is_total(" ".join(said[start:]))) and (
            name := classed_by(" ".join(said[:start]))
        ):
            return name, "not_stated" if is_unknown else "total"
    return None


@lru_cache(maxsize=256)
def distributions(headers: tuple[Any, ...]) -> dict[str, _Classes]:
    """Those that have three classes or more, from no child or one."""
    found: dict[str, _Classes] = {}
    for header in headers:
        if part := class_in(str(header)):
            classes = found.setdefault(part[0], _Classes())
            if isinstance(part[1], str):
                setattr(classes, part[1], header)
            else:
                classes.bounds[header] = part[1]
    for classes in found.values():
        # Beside "0", a column `childless` says the same again.
        if sum(least == 0 for least, _ in classes.bounds.values()) > 1:
            classes.bounds = {
                h: b for h, b in classes.bounds.items() if meaning_of(str(h)) != "childless"
            }
    return {
        name: found[name]
        for name in _CHILDREN
        if name in found
        and 2 < len(bounds := list(found[name].bounds.values())) == len(set(bounds))
        and min(bounds)[0] < 2
    }


def with_children_counted(frame: pd.DataFrame, mapped: Any = None) -> pd.DataFrame:
    """children = the sum over classes of women * children. A total in the table is preferred."""
    notes: list[str] = []
    found = distributions(tuple(frame.columns))
    if not found or any(h in c.bounds for h in (mapped or {}).values() for c in found.values()):
        return frame
    table = frame
    for name, classes in found.items():
        table, said = _counted(table, name, classes, mapped or {})
        notes += said
    if table is frame:
        return frame
    return add_notes(table.drop(columns=OPEN_PARITY, errors="ignore"), frame, *notes)


def _column(frame: pd.DataFrame, header: Any) -> Array:
    values, unreadable = numbers(frame[header])
    if (unreadable | (values < 0)).any():
        cell = frame[header][unreadable | (values < 0)].tolist()[0]
        raise InputError(f"Column {header!r} holds {cell!r}, which is not a number of women.")
    return values


def _counted(
    frame: pd.DataFrame, name: str, classes: _Classes, mapped: Any
) -> tuple[pd.DataFrame, list[str]]:
    headers = sorted(classes.bounds, key=classes.bounds.__getitem__)
    least, most = np.array([classes.bounds[header] for header in headers]).T
    others = [h for h in frame if h not in (*headers, classes.not_stated)]
    own = {meaning_of(str(h)): h for h in others[::-1]} | {
        k: h for k, h in mapped.items() if h in others
    }
    if least[0] == 1 and name in own and own[name] != classes.total:
        return frame, []
    if least[-1] > _MOST_CHILDREN or (least[1:] <= most[:-1]).any():
        raise InputError(
            f"The classes of women by number of children, {headers[0]!r} to {headers[-1]!r}, "
            'overlap or end in a code. Drop any subtotal, and call a code such as 99 "not stated".'
        )
    cells = np.array([_column(frame, header) for header in headers]).T
    women = np.where(np.isnan(cells).all(axis=1, keepdims=True), np.nan, np.nan_to_num(cells))
    unknown = classes.not_stated or (own.get("not_stated") if name == "children_born" else None)
    unstated = np.nan_to_num(_column(frame, unknown)) if unknown else np.zeros(len(frame))
    # Each class may have been rounded by itself.
    slack, stated = (len(headers) + 2) / 2, women.sum(axis=1)
    named = f"Women by number of children, {headers[0]!r} to {headers[-1]!r},"
    notes = [f"{named} gave {name}."]
    used = [*headers, *[unknown] * bool(unknown)]
    made: dict[str, Array] = {}

    def agree(one: Array, other: Array) -> bool:
        return not (np.abs(one - other) > np.minimum(slack, 0.02 * other + 0.3)).any()

    # Under "Children ever born", a Total is as often the women as their children.
    for header in dict.fromkeys([classes.total, own.get(name), own.get("respondents")]):
        if header is not None and any(
            agree(_column(frame, header), stated + n) for n in (unstated, 0)
        ):
            used.append(header)
            own = {key: h for key, h in own.items() if h != header}
    whole = own.get("women", own.get("respondents"))
    everybody = None if whole is None else _column(frame, whole)
    in_percent = any(agree(stated + n, np.full(len(frame), 100.0)) for n in (unstated, 0))
    if everybody is not None and in_percent and not agree(everybody, stated + unstated):
        women, unstated = women * everybody[:, None] / 100, unstated * everybody / 100
        stated, slack = women.sum(axis=1), np.inf
        notes.append(f"The classes add up to 100, and were taken for percentages of {whole!r}.")
    if np.isfinite(most[-1]) and not (
        (everybody is not None and least[0] == 0 and name == "children_born")
        or classes.total in used
    ):
        _refuse_stray_class(frame, headers)
    if name == "children_born":
        childless = women[:, 0]
        if least[0] == 1:
            childless = _childless(everybody, stated + unstated, headers[0])
            stated = stated + childless
        elif everybody is not None and not any(agree(everybody, stated + n) for n in (unstated, 0)):
            raise _do_not_add_up(whole, everybody, stated + unstated)
        made = {"women": stated + unstated, "childless": childless}
        made |= {"not_stated": unstated} if unknown else {}
        used += [h for h in (whole, own.get("childless")) if h is not None]
    elif unstated.any() and name not in own:
        notes.append(
            f"The women in {unknown!r} add nothing to {name}, though their children count among "
            "those born. That biases the proportion dead, unless they are very few."
        )
        warn(notes[-1])
    if name in own:
        _require_enough(
            frame,
            own[name],
            women @ least,
            np.isfinite(most[-1]) and (least == most).all() and np.isfinite(slack),
        )
        notes[0] = f"{named} were checked against {own[name]!r}."
    else:
        made[name] = _children(frame, women, least, most, headers, notes)
    return frame.drop(columns=list(dict.fromkeys(used))).assign(**made), notes


def _refuse_stray_class(frame: pd.DataFrame, headers: list[Any]) -> None:
    """No total shows that the classes are complete, and the next column may be the open one."""
    place = list(frame).index(headers[-1]) + 1
    for header in frame.columns[place : place + 1]:
        if kind_of(str(header)) != "unknown" or class_in(str(header)) or header == OPEN_PARITY:
            continue
        values = np.nan_to_num(numbers(frame[header])[0])
        if values.any() and not (values % 1).any() and not is_total(str(header)):
            raise InputError(
                f"The women by number of children end at {headers[-1]!r}, and {header!r} follows. "
                'If it is their last class, name it like "10+"; if they did not answer, "not '
                'stated". Otherwise drop it.'
            )


def _childless(everybody: Array | None, others: Array, first: Any) -> Array:
    if everybody is None or not np.nansum(everybody - others) > 0 or (others > everybody + 1).any():
        raise InputError(
            f"The women by number of children start at {first!r}, and no column of all women shows "
            "how many have none. Add the childless as class 0, or all the women as women."
        )
    return np.maximum(everybody - others, 0)


def _do_not_add_up(header: Any, given: Array, summed: Array) -> InputError:
    row = int(np.nanargmax(np.abs(given - summed)))
    return InputError(
        f"Column {header!r} has {given[row]:.10g}, but the women by number of children beside it "
        f"sum to {summed[row]:.10g}. Look for a missing class or a mistyped count."
    )


def _require_enough(frame: pd.DataFrame, header: Any, fewest: Array, is_exact: bool) -> None:
    given = _column(frame, header)
    # Weighted classes were rounded, and percentages more so.
    wrong = (given < 0.9 * fewest - 20) | (is_exact & (given > 1.1 * fewest + 20))
    if wrong.any():
        raise InputError(
            f"Column {header!r} has {given[wrong][0]:.10g}, but the women by number of children "
            f"beside it have {fewest[wrong][0]:.10g}. Rename it if it does not count the children."
        )


def _children(
    frame: pd.DataFrame,
    women: Array,
    least: Array,
    most: Array,
    headers: list[Any],
    notes: list[str],
) -> Array:
    each = np.tile(np.where(np.isinf(most), least, (least + most) / 2), (len(frame), 1))
    if grouped := [h for h, a, b in zip(headers, least, most, strict=True) if a < b < np.inf]:
        notes.append(f"A class such as {grouped[0]!r} was counted at its middle.")
        warn(notes[-1])
    if np.isinf(most[-1]) and OPEN_PARITY in frame:
        each[:, -1] = _column(frame, OPEN_PARITY)
        if not (each[:, -1] >= least[-1]).all():
            raise InputError(f"open_parity must be at least {least[-1]:g}, for {headers[-1]!r}.")
        values = ", ".join(f"{value:g}" for value in np.unique(each[:, -1])[:5])
        notes.append(f"Each woman in {headers[-1]!r} was given {values} children, as stated.")
    elif np.isinf(most[-1]) and np.nansum(women[:, -1]) > 0:
        share = np.nanmax(women[:, -1] / np.maximum(women.sum(axis=1), 1e-9))
        notes.append(
            f"Each woman in the open class {headers[-1]!r}, up to {share:.1%} of an age group, was "
            f"given {least[-1]:g} children, which is too few. To state their mean, "
            f"{with_option(OPEN_PARITY, int(least[-1]) + 1)}, or add a column {OPEN_PARITY}."
        )
        warn(notes[-1])
    return np.asarray((women * each).sum(axis=1))
