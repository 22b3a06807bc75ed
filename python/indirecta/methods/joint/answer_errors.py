"""How answers stray from the surface, other than by sampling: method error and misreporting."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.methods.joint.posterior import Normal
from indirecta.options import choose, number

# The terms whose means each choice applies. "none" has no terms at all.
REPORTING = ("adoption", "unsigned", "typical", "none")
_OWN = "own"
_RANGES = {"mean": (-2, 2), "sd": (0, 2)}


@dataclass(frozen=True)
class Term:
    """One error in one question's answers, on the link's scale, with a value for each age group.

    Terms of one name are correlated between ages, surveys and questions; others are independent.
    """

    name: str
    question: str
    mean: Array
    sd: Array
    between_ages: float
    between_surveys: float
    between_questions: float


def _grouped(table: pd.DataFrame, keys: list[str]) -> dict[tuple[str, ...], dict[str, Array]]:
    columns = {str(name): table[name].to_numpy() for name in table}
    labels = list(zip(*(columns[key] for key in keys), strict=True))
    rows = {key: [label == key for label in labels] for key in dict.fromkeys(labels)}
    return {key: {name: c[kept] for name, c in columns.items()} for key, kept in rows.items()}


def method_terms(table: pd.DataFrame) -> list[Term]:
    """The residual of true answers about the true paths."""
    return [
        Term("method", q, c["mean"], c["sd"], c["between_ages"][0], c["between_surveys"][0], 0)
        for (q,), c in _grouped(table, ["question"]).items()
    ]


def reporting_terms(table: pd.DataFrame, reporting: str, given: Any = None) -> list[Term]:
    """A term is its pattern by age times one normal variable, with mean m and s.d. s.

    One whose mean is not applied has mean 0 and variance m^2 + s^2. A mean that the user gives
    is always applied.
    """
    reporting = choose("reporting", reporting, REPORTING)
    rows = _grouped(table, ["term", "question"])
    settings = _settings(given, list(rows))
    terms = []
    for (name, question), columns in rows.items():
        usual = {key: columns[key][0] * (reporting != "none") for key in _RANGES}
        own = settings.get((name, question), {})
        mean, sd = (usual | own).values()
        if not ("mean" in own or reporting in ("typical", name)):
            mean, sd = 0, np.hypot(mean, sd)
        pattern = columns["pattern"]
        between = columns["between_surveys"][0], columns["between_questions"][0]
        terms.append(Term(name, question, mean * pattern, sd * pattern, name != _OWN, *between))
    return terms


def _settings(given: Any, known: list[tuple[str, ...]]) -> dict[tuple[str, ...], dict[str, float]]:
    """`level.sd` sets a term for all its questions, and `level.mother.sd` outranks it for one."""
    # R's empty list arrives as a list.
    if given is None or (isinstance(given, list) and not given):
        return {}
    if not isinstance(given, Mapping):
        raise InputError("terms must map names to numbers, such as adoption.mother.mean to -0.2.")
    targets: dict[str, list[tuple[str, ...]]] = {}
    for term, question in known:
        for stem in (term, f"{term}.{question}"):
            for figure in _RANGES:
                targets.setdefault(f"{stem}.{figure}", []).append((term, question))
    settings: dict[tuple[str, ...], dict[str, float]] = {}
    for name, value in sorted(_dotted(given).items(), key=lambda item: item[0].count(".")):
        if name not in targets:
            near = get_close_matches(name, targets, 1)
            raise InputError(
                f"Unknown term {name!r}.{f' Did you mean {near[0]}?' if near else ''} Write "
                "term.question.mean or term.question.sd, with the names in the table "
                "joint_reporting_terms. Without the question, it applies to all of the term's."
            )
        figure = name.rpartition(".")[2]
        for target in targets[name]:
            settings.setdefault(target, {})[figure] = number(name, value, *_RANGES[figure])
    return settings


def _dotted(nested: Mapping[Any, Any]) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in nested.items():
        if isinstance(value, Mapping):
            flat |= {f"{key}.{name}": inner for name, inner in _dotted(value).items()}
        else:
            flat[str(key)] = value
    return flat


def patterned(terms: Sequence[Term]) -> list[Term]:
    """The terms without the scatter that each age group has of its own."""
    return [replace(t, sd=0 * t.sd) if t.name == _OWN else t for t in terms]


def cell_errors(terms: Sequence[Term], blocks: Sequence[tuple[int, str, int]]) -> Normal:
    """The terms' sum in all cells. Each block is a survey's number, a question and its groups.

    Two cells' covariance is sd sd' between_ages^(groups apart), times between_surveys and
    between_questions where those differ. Our own.
    """
    sizes = [size for _, _, size in blocks]
    survey = np.repeat([block[0] for block in blocks], sizes)
    question = np.repeat([block[1] for block in blocks], sizes)
    group = np.concatenate([np.arange(size) for size in sizes])
    apart = np.abs(group[:, None] - group)
    mean, covariance = np.zeros(len(group)), np.zeros(apart.shape)
    for name in dict.fromkeys(term.name for term in terms):
        sd, by_age, by_survey, by_question = np.zeros((4, len(group), 1))
        for term in (term for term in terms if term.name == name):
            cells = question == term.question
            mean[cells] += term.mean[group[cells]]
            sd[cells, 0] = term.sd[group[cells]]
            by_age[cells], by_survey[cells] = term.between_ages, term.between_surveys
            by_question[cells] = term.between_questions
        covariance += (
            sd * sd.T * by_age**apart
            * np.where(survey[:, None] == survey, 1, by_survey)
            * np.where(question[:, None] == question, 1, by_question)
        )  # fmt: skip
    return Normal(mean, covariance)
