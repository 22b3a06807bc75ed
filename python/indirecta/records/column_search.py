"""Find the columns that hold a question's variables."""

import re
from collections.abc import Mapping
from typing import Any

from indirecta.errors import InputError, listed
from indirecta.files.messages import columns_example
from indirecta.inputs.columns import header_for
from indirecta.labels.headers import plain_name, usual_name
from indirecta.options import as_list
from indirecta.records.presets import Preset
from indirecta.records.variables import HISTORIES, SUMS, VARIABLES, Topic

# A variable's columns by their number, which is 1 if it has one.
Found = dict[int, Any]
_BY_SEX = {f"children_{w}": f"sons_{w}+daughters_{w}" for w in ("born", "surviving", "dead")}
# Each changes every figure, so none is taken by its name alone.
_NEVER_BY_NAME = ("included", "weight")


def spelled_like(name: str, present: list[Any]) -> Any:
    matches = [header for header in present if plain_name(str(header)) == plain_name(name)]
    if len(matches) > 1 and name not in matches:
        raise InputError(f"Columns {listed(matches)} could each be {name}. Choose with columns.")
    return name if name in matches else next(iter(matches), None)


def numbered(pattern: str, present: list[Any]) -> Found:
    """b3_* stands for b3_01, B3$02 and so on, or else for b3 alone."""
    stem = plain_name(pattern)
    like = re.compile(rf"{re.escape(stem)}{'_' if stem[-1:].isdigit() else '_?'}(\d+)")
    numbers = [(int(m[1]), h) for h in present if (m := like.fullmatch(plain_name(str(h))))]
    if len(dict(numbers)) < len(numbers):
        raise InputError(f"Two columns of {pattern} have the same number. Rename or drop one.")
    return dict(sorted(numbers)) or _named(stem, present)


def _named(names: str, present: list[Any]) -> Found:
    """The columns of a name, a pattern, or a sum such as v206+v207, if all are there."""
    if names.endswith("*"):
        return numbered(names, present)
    headers = [spelled_like(name, present) for name in names.split("+")]
    return {} if None in headers else dict(enumerate(headers, 1))


def mapped_columns(columns: Any, weights: Any, present: list[Any]) -> dict[str, Found]:
    if not isinstance(columns, Mapping | None):
        raise InputError("columns must map our names to yours, such as mother_alive to P12.")
    refuse_other_names(columns or {})
    mapped = {name: as_mapped(name, given, present) for name, given in (columns or {}).items()}
    if weights is not None:
        mapped["weight"] = {1: header_for(present, weights, "weights names")}
    return mapped


def refuse_other_names(columns: Mapping[str, Any]) -> None:
    ours = [name for name in VARIABLES if name != "weight"]
    for name in columns:
        if name not in ours:
            raise InputError(
                f"columns maps {name!r}, which is not a variable of person records. Our name "
                f"comes first and yours second; ours are: {', '.join(ours)}. The weight is "
                "named by weights."
            )


def as_mapped(name: str, given: Any, present: list[Any]) -> Found:
    """The command line gives a list as text."""
    typed = as_list(given)
    if isinstance(given, str) and given not in present:
        if given.endswith("*") and name in HISTORIES and (found := numbered(given, present)):
            return found
        if spelled_like(given, present) is None:
            typed = re.split(r"\s*[,+]\s*", given)
    headers = [header_for(present, header, f"columns maps {name} to") for header in typed]
    if len(set(headers)) < max(len(headers), 1):
        raise InputError(f"columns must list each column of {name} once, not as {given!r}.")
    if len(headers) > 1 and name not in (*SUMS, *HISTORIES):
        raise InputError(f"columns maps {name} to {listed(headers)}, but it takes one column.")
    return dict(enumerate(headers, 1))


class Search:
    """The user's mapping outranks the preset's names, which outrank our own."""

    def __init__(
        self, topic: Topic, preset: Preset, mapped: dict[str, Found], present: list[Any]
    ) -> None:
        self.topic, self.preset, self.mapped, self.present = topic, preset, mapped, present
        self.notes: list[str] = []

    def variables(self) -> dict[str, Found]:
        implied = ["sex"] * (self.preset.women_only and "sex" not in self.mapped)
        found = self._living_and_dead()
        for name in (name for name in self.topic.needs if name not in (*implied, *found)):
            found[name] = self._required(name)
        for ways in self.topic.choices:
            if not all(name in found for name in ways[0]):
                found |= self._one_way(ways)
        for name in (*self.topic.may_have, *_NEVER_BY_NAME):
            if name in implied:
                continue
            is_needed = name in ("sex", *_NEVER_BY_NAME) and name in self.preset.columns
            if columns := self._required(name) if is_needed else self._columns(name):
                found[name] = columns
            elif name == "sex":
                found |= self._sex()
        self._note_lone_halves(found)
        return _aligned(found)

    def _note_lone_halves(self, found: dict[str, Found]) -> None:
        """Sons without daughters, or the reverse, cannot stand for all children."""
        used = [header for columns in found.values() for header in columns.values()]
        for name, both in _BY_SEX.items():
            halves = {half: spelled_like(half, self.present) for half in both.split("+")}
            there = [header for header in halves.values() if header is not None]
            if name in self.topic.answers and len(there) == 1 and there[0] not in used:
                lacking = next(half for half, header in halves.items() if header is None)
                self.notes.append(
                    f"Column {there[0]!r} was not used, since there is no {lacking} to add to it."
                )

    def _columns(self, name: str) -> Found:
        if name in self.mapped:
            return self.mapped[name]
        theirs = self.preset.names(name)
        ours = [name + "_*" * (name in HISTORIES), *filter(None, [_BY_SEX.get(name)])]
        if name in _NEVER_BY_NAME or (theirs and not self.topic.is_optional(name)):
            ours = []
        # A column called births is the user's own count, made in place of the source's.
        names = [*ours, *theirs] if name == "births" else [*theirs, *ours]
        return next(filter(None, (_named(names, self.present) for names in names)), {})

    def _living_and_dead(self) -> dict[str, Found]:
        """Where children born were not asked, they are the surviving and the dead together."""
        if "children_dead" not in self.topic.answers or self._columns("children_born"):
            return {}
        parts = {name: self._columns(name) for name in ("children_surviving", "children_dead")}
        headers = [header for columns in parts.values() for header in columns.values()]
        return parts | {"children_born": dict(enumerate(headers, 1))} if all(parts.values()) else {}

    def _required(self, name: str) -> Found:
        if found := self._columns(name):
            return found
        raise InputError(self._missing(name), lacks_columns=True)

    def _one_way(self, ways: tuple[tuple[str, ...], ...]) -> dict[str, Found]:
        """Of the sets of variables that would do, the one that was mapped, or the first found."""
        options = []
        for way in ways:
            found = {name: self._columns(name) for name in way}
            # The date of the survey can stand in, unless the source has each interview's.
            if not found.get("interview_date") and "interview_date" not in self.preset.columns:
                found.pop("interview_date", None)
            options.append(found)

        def merit(found: dict[str, Found]) -> tuple[int, bool, bool, int]:
            mapped = sum(name in self.mapped for name in found if name != "interview_date")
            lacking = [name for name in found if not found[name]]
            if not lacking:
                return mapped, True, True, 0
            is_known = all(name in self.preset.columns for name in found)
            return mapped, False, is_known, len(found) - len(lacking)

        best = max(options, key=merit)
        others = [found for found in options if found and found is not best]
        if lacking := [name for name in best if not best[name]]:
            names = ([self._called(name) for name in found] for found in others)
            instead = "; ".join(" with ".join(way) for way in names)
            raise InputError(
                f"{self._missing(lacking[0])} Any of these would do too: {instead}.",
                lacks_columns=True,
            )
        for found in (found for found in others if all(found.values())):
            # A source's own alternatives agree, but the user may have meant another column.
            unused = [shown(n, found[n]) for n in found if n not in (*best, *self.preset.columns)]
            used = [shown(name, columns) for name, columns in best.items() if name not in found]
            if unused and used:
                self.notes.append(f"Read {listed(used)}, and left {listed(unused)} unused.")
        return best

    def _sex(self) -> dict[str, Found]:
        if alike := [header for header in self.present if usual_name(str(header)) == "sex"]:
            return {"sex": {1: alike[0]}}
        self.notes.append(f"There is no column sex, so all records were taken as {self.topic.sex}.")
        return {}

    def _called(self, name: str) -> str:
        known = self.preset.names(name)
        return f"{known[0]} ({name})" if known else name

    def _missing(self, name: str) -> str:
        source = f", from {self.preset.file}," * (name in self.preset.columns)
        return (
            f"The column {self._called(name)}{source} is missing. The data has: "
            f"{listed(self.present)}. Add it, or name yours with "
            + ("weights." if name == "weight" else f"columns. {columns_example(name)}")
        )


def _aligned(found: dict[str, Found]) -> dict[str, Found]:
    """Give the columns of a history the same numbers. One that a file leaves out is None."""
    history = {name: columns for name, columns in found.items() if name in HISTORIES}
    numbers = sorted({number for columns in history.values() for number in columns})
    for name, columns in history.items():
        # A sibling's column may be empty for everybody, and so have been dropped.
        if len(columns) < len(numbers) and not name.startswith("sibling_"):
            raise InputError(
                f"{name} has {len(columns)} of the history's {len(numbers)} columns: "
                f"{shown(name, columns)}. Each of {', '.join(history)} needs one for every person."
            )
    return found | {name: {n: history[name].get(n) for n in numbers} for name in history}


def shown(name: str, columns: Found) -> Any:
    """The header, or a short name for several."""
    headers = [header for header in columns.values() if header is not None]
    if len(headers) == 1:
        return headers[0]
    is_history = name in HISTORIES
    return " + ".join(map(str, headers)) if not is_history else f"{headers[0]} to {headers[-1]}"
