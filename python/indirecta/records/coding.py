"""Settle which column is which variable, and what each code means."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

import numpy as np

from indirecta.errors import InputError, listed
from indirecta.labels.dates import decimal_date
from indirecta.labels.headers import plain_name
from indirecta.options import as_list, choose
from indirecta.records.column_search import Found, Search, mapped_columns, shown, spelled_like
from indirecta.records.presets import BLANK, PRESETS, Preset
from indirecta.records.variables import HISTORIES, NEED_NO_VARIABLE, TOPICS, VARIABLES, Topic

Code = float | str
# The meaning of a bare code for no answer that could as well be a true number.
DOUBTFUL = "doubtful"
# Where a blank can mean only one thing, it need not be declared.
_BLANK_MEANS = dict.fromkeys(
    (*HISTORIES, "age", "sex", "mother_death_year", "father_death_year", "last_birth_month"),
    "unknown",
) | {"birth_dates": "none", "own_birth_date": "unknown", "mother_line": "none"}
_DATES = ("birth_dates", "last_birth_year", "first_birth_date", "sibling_sex", "own_birth_date")


@dataclass(frozen=True)
class Coding:
    topic: Topic
    preset: Preset
    # Each variable's column in the data, and the meaning of each of its codes.
    headers: dict[str, Any]
    meanings: dict[str, dict[Code, str]]
    notes: list[str]
    # The variables that have several columns. Their `headers` serve only for messages.
    parts: dict[str, Found] = field(default_factory=dict)
    # The survey's century month code, where dates need it and the records have none.
    month: int | None = None

    @property
    def columns(self) -> dict[str, Any]:
        """Our name for each column that is read, and its header."""
        single = {name: header for name, header in self.headers.items() if name not in self.parts}
        return single | {
            part_name(name, number): header
            for name, columns in self.parts.items()
            if not (name == "children_born" and self.adds_living_and_dead)
            for number, header in columns.items()
            if header is not None
        }

    @property
    def adds_living_and_dead(self) -> bool:
        """Both are read only where the children born have no column of their own."""
        return {"children_surviving", "children_dead"} <= set(self.headers)

    def columns_of(self, variable: str) -> list[Any]:
        return list(self.parts.get(variable, {1: self.headers[variable]}).values())

    def codes(self, variable: str, *meanings: str) -> list[Code]:
        return [code for code, meant in self.meanings[variable].items() if meant in meanings]

    def is_the_presets(self, variable: str) -> bool:
        """Whether a variable is in the source's own column."""
        names = [n for names in self.preset.names(variable) for n in names.split("+")]
        header = plain_name(str(self.columns_of(variable)[0]))
        return header in map(plain_name, names)

    @property
    def weight_unit(self) -> float:
        """The preset's scale belongs to the preset's own weight."""
        own = "weight" in self.headers and self.is_the_presets("weight")
        return self.preset.weight_unit if own else 1


def part_name(variable: str, number: int) -> str:
    return f"{variable}_{number}"


def read_coding(
    question: Any,
    preset: Any,
    columns: Any,
    codes: Any,
    weights: Any,
    present: list[Any],
    date: Any = None,
) -> Coding:
    question = choose("question", question, TOPICS)
    topic, chosen = TOPICS[question], preset_for(preset, question)
    mapped = mapped_columns(columns, weights, present)
    _require_marks(topic, chosen, mapped, present)
    search = Search(topic, chosen, mapped, present)
    found = search.variables()
    headers = {name: shown(name, columns) for name, columns in found.items()}
    coding = Coding(
        topic,
        chosen,
        headers,
        {name: _preset_meanings(chosen, name) for name in headers},
        search.notes,
        {name: columns for name, columns in found.items() if len(columns) > 1},
        _month(date, headers),
    )
    _declare(coding, codes)
    if unsure := [headers[v] for v in chosen.unconfirmed if v in headers and v not in mapped]:
        coding.notes.append(
            f"The preset's codes for {listed(unsure)} are unconfirmed. Check them in your codebook."
        )
    return coding


def code_meanings(topic: Topic, preset: Preset, codes: Any) -> Coding:
    """What the codes of every variable mean, for a reader that finds its own columns."""
    meanings = {name: _preset_meanings(preset, name) for name in VARIABLES}
    coding = Coding(topic, preset, {}, meanings, [])
    _declare(coding, codes)
    return coding


def _month(date: Any, headers: dict[str, Any]) -> int | None:
    year = None if date is None else decimal_date(date)
    dated = [headers[name] for name in _DATES if name in headers]
    if not dated or "interview_date" in headers:
        return None
    if year is None or year % 1 == 0:
        raise InputError(
            f"Reading {dated[0]!r} needs the month of the census or survey. Give date, such as "
            '"2010-06", or map interview_date to a column of century month codes.'
        )
    return month_of(year)


def month_of(year: float) -> int:
    """The century month code of the day in which a decimal year falls."""
    first = np.datetime64(str(int(year)), "D")
    days = (np.datetime64(str(int(year) + 1), "D") - first).astype(int)
    day = first + int(year % 1 * days)
    return int((day.astype("datetime64[M]") - np.datetime64("1899-12")).astype(int))


def preset_for(name: Any, question: str) -> Preset:
    if name is None:
        return Preset()
    if str(name).casefold() == "mics":
        raise InputError(
            'The variables of MICS change between rounds. Use the preset "mics6" for round 6; '
            "for another round, give columns and codes."
        )
    presets = PRESETS[choose("preset", name, PRESETS)]
    for preset in presets:
        if question in preset.questions:
            return preset
    raise InputError(
        f"The preset {name!r} covers {listed(q for p in presets for q in p.questions)}, not "
        f"{question!r}. Leave out the preset, and give columns, codes and weights."
    )


def sample_column(preset: Preset, present: list[Any]) -> dict[str, Any]:
    """The column, if any, that shows whether the records are of several censuses."""
    found = [header for name in preset.samples if (header := spelled_like(name, present))]
    return {"sample": found[0]} if found else {}


def _require_marks(
    topic: Topic, preset: Preset, mapped: dict[str, Found], present: list[Any]
) -> None:
    absent = [mark for mark in preset.marks if spelled_like(mark, present) is None]
    if absent and topic.answers[0] not in mapped:
        raise InputError(
            f"The data lacks {listed(absent)}, so it may not be {preset.file}: in earlier rounds "
            f"HL12 is a line number. If it is, map {topic.answers[0]} with columns; if not, leave "
            "out the preset and give columns and codes."
        )


def _preset_meanings(preset: Preset, variable: str) -> dict[Code, str]:
    meanings: dict[Code, str] = {BLANK: _BLANK_MEANS[variable]} if variable in _BLANK_MEANS else {}
    for meaning, codes in preset.codes.get(variable, {}).items():
        meanings |= dict.fromkeys(map(as_code, codes), meaning)
    return meanings


def as_code(value: Any) -> Code:
    """A number where it reads as one: R and the command line turn mixed lists into text."""
    if not isinstance(value, Real | str | np.bool_ | None):
        raise InputError(f"codes must hold numbers or text, not {value!r}.")
    try:
        number = float("nan" if value is None else value)
    except ValueError:
        return str(value).strip() or BLANK
    return BLANK if np.isnan(number) else number


def _keys(topic: Topic) -> dict[str, list[tuple[str, str]]]:
    """Each name that `codes` may hold, and the variables and meanings that it sets."""
    keys: dict[str, list[tuple[str, str]]] = {}
    for name, variable in VARIABLES.items():
        for meaning in variable.meanings:
            keys[f"{name}_{meaning}"] = [(name, meaning)]
            if meaning in NEED_NO_VARIABLE or name in topic.answers:
                keys.setdefault(meaning, []).append((name, meaning))
    return keys


def _declare(coding: Coding, codes: Any) -> None:
    """Add the user's codes. They outrank the preset's, and a variable's own outrank bare ones."""
    if not isinstance(codes, Mapping | None):
        raise InputError("codes must map meanings to your codes, such as alive to 1.")
    keys, codes, meanings = _keys(coding.topic), codes or {}, coding.meanings
    bare = {meaning for variable in VARIABLES.values() for meaning in variable.meanings}
    declared: dict[tuple[str, Code, bool], str] = {}
    also_numbers = []
    for key in sorted(codes, key=lambda key: key not in bare):
        if key not in keys:
            usable = [k for k, uses in keys.items() if any(name in meanings for name, _ in uses)]
            raise InputError(f"codes has {key!r}, which means nothing. Use: {', '.join(usable)}.")
        for name, meaning in keys[key]:
            for code in map(as_code, as_list(codes[key])):
                other = declared.setdefault((name, code, key in bare), key)
                if other != key:
                    raise InputError(
                        f"codes gives {show_code(code)} as both {other} and {key}. Keep one."
                    )
                if name not in meanings:
                    continue
                if key in ("unknown", "not_asked") and _is_possible(name, code):
                    also_numbers.append((name, code, meaning))
                else:
                    meanings[name][code] = meaning
    for name, code, meaning in also_numbers:
        if code in meanings[name]:
            continue
        # A variable that has its own code for no answer shows that this one is another's.
        if coding.is_the_presets(name) or set(coding.codes(name, meaning)) - {BLANK}:
            coding.notes.append(
                f"In {coding.headers[name]!r}, {show_code(code)} was taken as a true number. If "
                f"it is a code there too, declare it as {name}_{meaning}."
            )
        else:
            meanings[name][code] = DOUBTFUL


def _is_possible(variable: str, code: Code) -> bool:
    values = VARIABLES[variable].values
    return values is not None and isinstance(code, float) and values[0] <= code <= values[1]


def show_code(code: Code) -> str:
    return f"{code:.10g}" if isinstance(code, float) else "blank" if code == BLANK else repr(code)
