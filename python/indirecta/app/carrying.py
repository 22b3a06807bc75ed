"""What was set on the tab Method, as the choices of an analysis."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pandas as pd

from indirecta.analysis.choices import BY_STEP, GENERAL, OMISSIONS, read_choices
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.app import offers
from indirecta.app.calls import Call
from indirecta.app.sources import RECORDS, Link, Source
from indirecta.errors import InputError
from indirecta.options import as_list

# The question that each method serves in an analysis, and its step there. The settings of a
# method that is not here are listed as not taken.
_STEPS = {
    "child_mortality": ("children", "children"),
    "pf_ratio": ("births", "fertility"),
    "relational_gompertz": ("births", "gompertz"),
    "last_birth_survival": ("last_birth", "last_birth"),
    "singulate_mean_age": ("marital_status", "smam"),
    "mean_age_at_marriage": ("marital_status", "marriage_age"),
    "age_heaping": ("population", "age_heaping"),
    "age_sex_accuracy": ("population", "age_sex"),
    "reverse_survival_fertility": ("population", "yearly_fertility"),
    "growth_balance": ("deaths", "deaths"),
    "parity_progression": ("parities", "parities"),
    "sisterhood": ("sisterhood", "sisterhood"),
    "pregnancy_related_mortality": ("pregnancy_deaths", "pregnancy_deaths"),
    "direct_child_mortality": (RECORDS, "direct_children"),
    "direct_fertility": (RECORDS, "direct_fertility"),
    "own_children": (RECORDS, "own_children"),
}
# The argument that says whom the question is about.
_KIN = {"orphanhood": "parent", "widowhood": "spouse", "sibling_survival": "sibling"}
# The variants that are steps of their own.
_VARIANTS = {
    "first_birth": ("first_birth", "first_birth"),
    "first_births": ("births", "first_births"),
}
# The analysis has controls of its own for these, or they only name the question.
_NO_SETTINGS = ("by", "errors", "question", *_KIN.values())


@dataclass
class Setting:
    """An argument as it was set for a table, and what the analysis makes of it.

    `fate` is the key of the text that says so. `choice` and `taken` are what the analysis is
    given: a choice and its value, or "date" and the date.
    """

    source: Source
    survey: int
    argument: str
    value: Any
    fate: str = "not_taken"
    choice: str = ""
    taken: Any = None

    @property
    def is_taken(self) -> bool:
        return self.fate == "taken"


def step_of(function: str, arguments: dict[str, Any]) -> tuple[str, str]:
    """The question that a call answers and its step, or blanks if an analysis has no such step."""
    if kin := _KIN.get(function):
        whose = arguments.get(kin, offers.parameters(function)[kin].default)
        question = "eldest_" * (arguments.get("method") == "eldest") + str(whose)
        return (question, question) if question in QUESTIONS else ("", "")
    return _VARIANTS.get(str(arguments.get("method"))) or _STEPS.get(function, ("", ""))


def question_of_step(step: str) -> str:
    return next((question for question, own in _STEPS.values() if own == step), step)


def settings_of(source: Source, frame: pd.DataFrame) -> Iterator[Setting]:
    """Those of the method in use, and of any other that was tried and is a step too.

    A table that is not in the analysis speaks for the one that it was made from.
    """
    member = source if source.question else source.made_from or source
    asked = member.question
    if member is not source and isinstance(source.origin, Call):
        asked = source.origin.arguments.get("question", asked)
    for function, arguments in source.arguments.items():
        question, step = step_of(function, arguments)
        is_step = question == asked
        for name, value in arguments.items() if is_step or function == source.function else ():
            names_step = name == "method" and value in ("eldest", *_VARIANTS) and is_step
            if name not in _NO_SETTINGS and not names_step:
                setting = Setting(source, member.survey, name, value)
                if not isinstance(value, Link):
                    _translate(
                        setting, asked * (is_step or member is source), step * is_step, frame
                    )
                yield setting


def _translate(setting: Setting, question: str, step: str, frame: pd.DataFrame) -> None:
    name, value = setting.argument, setting.value
    if name == "omit_ages":
        # Whichever method they were unticked under, they are left out of the table.
        if (choice := f"{question}.{name}") in OMISSIONS:
            setting.fate, setting.choice, setting.taken = "taken", choice, as_list(value)
    elif name == "date":
        # The analysis reads a column of dates for itself.
        if str(value) not in frame:
            setting.fate, setting.choice, setting.taken = "taken", name, value
    elif (step and name in GENERAL) or name in BY_STEP.get(step, ()):
        choice = name if name in GENERAL else f"{step}.{name}"
        try:
            read_choices({choice: value})
        except InputError:
            return
        setting.fate, setting.choice, setting.taken = "taken", choice, value
