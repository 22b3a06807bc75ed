"""Settle which column is which variable, and what each code means."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from indirecta.errors import InputError, listed
from indirecta.inputs.columns import header_for
from indirecta.labels.headers import plain_name, usual_name
from indirecta.options import as_list, choose
from indirecta.records.presets import BLANK, PRESETS, Preset
from indirecta.records.variables import NEED_NO_VARIABLE, TOPICS, VARIABLES, Topic

Code = float | str
# Where a blank can mean only one thing, it need not be declared.
_BLANK_IS_UNKNOWN = ("age", "sex", "mother_death_year", "father_death_year")


@dataclass(frozen=True)
class Coding:
    topic: Topic
    preset: Preset
    # Each variable's column in the data, and the meaning of each of its codes.
    headers: dict[str, Any]
    meanings: dict[str, dict[Code, str]]
    notes: list[str]

    def codes(self, variable: str, *meanings: str) -> list[Code]:
        return [code for code, meant in self.meanings[variable].items() if meant in meanings]

    @property
    def weight_unit(self) -> float:
        """The preset's scale belongs to the preset's own weight."""
        own = plain_name(str(self.headers.get("weight"))) == self.preset.columns.get("weight")
        return self.preset.weight_unit if own else 1


def read_coding(
    question: Any, preset: Any, columns: Any, codes: Any, weights: Any, present: list[Any]
) -> Coding:
    question = choose("question", question, TOPICS)
    topic, chosen = TOPICS[question], _preset_for(preset, question)
    mapped = _mapped_columns(columns, weights, present)
    headers, notes = _find_variables(topic, chosen, mapped, present)
    meanings = {name: _preset_meanings(chosen, name) for name in headers}
    _declare(meanings, topic, codes)
    return Coding(topic, chosen, headers, meanings, notes)


def _preset_for(name: Any, question: str) -> Preset:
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


def _mapped_columns(columns: Any, weights: Any, present: list[Any]) -> dict[str, Any]:
    if not isinstance(columns, Mapping | None):
        raise InputError("columns must map our names to yours, such as mother_alive to P12.")
    ours = [name for name in VARIABLES if name != "weight"]
    mapped = dict(columns or {})
    for name, header in mapped.items():
        if name not in ours:
            raise InputError(
                f"columns maps {name!r}, which is not a variable of person records. Our name "
                f"comes first and yours second; ours are: {', '.join(ours)}. The weight is "
                "named by weights."
            )
        mapped[name] = header_for(present, header, f"columns maps {name} to")
    if weights is not None:
        mapped["weight"] = header_for(present, weights, "weights names")
    return mapped


def _spelled_like(name: str, present: list[Any]) -> Any:
    matches = [header for header in present if plain_name(str(header)) == plain_name(name)]
    if len(matches) > 1 and name not in matches:
        raise InputError(f"Columns {listed(matches)} could each be {name}. Choose with columns.")
    return name if name in matches else next(iter(matches), None)


def sample_column(preset: Preset, present: list[Any]) -> dict[str, Any]:
    """The column, if any, that shows whether the records are of several censuses."""
    found = [header for name in preset.samples if (header := _spelled_like(name, present))]
    return {"sample": found[0]} if found else {}


def _find_variables(
    topic: Topic, preset: Preset, mapped: dict[str, Any], present: list[Any]
) -> tuple[dict[str, Any], list[str]]:
    absent = [mark for mark in preset.marks if _spelled_like(mark, present) is None]
    if absent and topic.answers[0] not in mapped:
        raise InputError(
            f"The data lacks {listed(absent)}, so it may not be {preset.file}: in earlier rounds "
            f"HL12 is a line number. If it is, map {topic.answers[0]} with columns; if not, leave "
            "out the preset and give columns and codes."
        )
    headers, notes = {}, []
    for name in (*topic.needs, *topic.may_have, "included", "weight"):
        if name in mapped:
            headers[name] = mapped[name]
        elif name == "sex" and preset.women_only:
            continue
        elif name not in preset.columns and name in ("included", "weight"):
            # A filter or a weight changes every figure, so neither is taken by its name alone.
            continue
        elif (header := _spelled_like(preset.columns.get(name, name), present)) is not None:
            headers[name] = header
        elif name in topic.needs or (name in preset.columns and name not in topic.answers):
            raise InputError(_missing(name, preset, present))
        elif name == "sex" and (alike := [h for h in present if usual_name(str(h)) == "sex"]):
            headers[name] = alike[0]
        elif name == "sex":
            notes.append(f"There is no column sex, so all records were taken as {topic.sex}.")
    return headers, notes


def _missing(name: str, preset: Preset, present: list[Any]) -> str:
    known = preset.columns.get(name)
    wanted = f"{known} ({name}), from {preset.file}," if known else name
    argument = "weights" if name == "weight" else "columns"
    return (
        f"The column {wanted} is missing. The data has: {listed(present)}. Add it, or name "
        f"yours with {argument}."
        + " In a sample of all women it is 100 for everybody."
        * (name == "all_women_factor")
    )


def _preset_meanings(preset: Preset, variable: str) -> dict[Code, str]:
    meanings: dict[Code, str] = {BLANK: "unknown"} if variable in _BLANK_IS_UNKNOWN else {}
    for meaning, codes in preset.codes.get(variable, {}).items():
        meanings |= dict.fromkeys(map(_as_code, codes), meaning)
    return meanings


def _as_code(value: Any) -> Code:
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


def _declare(meanings: dict[str, dict[Code, str]], topic: Topic, codes: Any) -> None:
    """Add the user's codes. They outrank the preset's, and a variable's own outrank bare ones."""
    if not isinstance(codes, Mapping | None):
        raise InputError("codes must map meanings to your codes, such as alive to 1.")
    keys, codes = _keys(topic), codes or {}
    bare = {meaning for variable in VARIABLES.values() for meaning in variable.meanings}
    declared: dict[tuple[str, Code, bool], str] = {}
    for key in sorted(codes, key=lambda key: key not in bare):
        if key not in keys:
            usable = [k for k, uses in keys.items() if any(name in meanings for name, _ in uses)]
            raise InputError(f"codes has {key!r}, which means nothing. Use: {', '.join(usable)}.")
        for name, meaning in keys[key]:
            for code in map(_as_code, as_list(codes[key])):
                other = declared.setdefault((name, code, key in bare), key)
                if other != key:
                    raise InputError(
                        f"codes gives {show_code(code)} as both {other} and {key}. Keep one."
                    )
                if name in meanings:
                    meanings[name][code] = meaning


def show_code(code: Code) -> str:
    return f"{code:.10g}" if isinstance(code, float) else "blank" if code == BLANK else repr(code)
