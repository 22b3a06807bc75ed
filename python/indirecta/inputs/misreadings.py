"""Signs that a table's numbers do not mean what they seem to, or are about other kin."""

from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.files.layout import TITLE_SPEAKS_OF
from indirecta.files.limits import COUNT_RECORDS_FIRST
from indirecta.files.messages import columns_example
from indirecta.inputs.columns import suggestions
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question
from indirecta.labels import words
from indirecta.labels.attrs import VALUE_LABELS
from indirecta.labels.headers import phrase, phrases, plain_name, split_kin, word_set
from indirecta.labels.numeric import numbers

# Variables of IPUMS, DHS and MICS.
_MICRODATA = "mortmot, mortfat, chborn, chsurv, perwt, hv005, hv111, hv113, v005, v201, hl12, hl16"
# A column with more labels than this names areas, some of which may sound like kin.
_MOST_KIN_LABELS = 6
_PAIRS = {
    "parent": ("mother", "father"),
    "spouse": ("husband", "wife"),
    "sibling": ("sister", "brother"),
}


def refuse_person_records(headers: list[Any]) -> None:
    known = [header for header in headers if plain_name(str(header)) in word_set(_MICRODATA)]
    if known:
        raise InputError(
            f"The data looks like person records, since it has {listed(known, 3)}. The estimators "
            "take one row for each age group: count the records first with tabulate_records."
        )


def form_given(
    question: Question, headers: dict[str, Any], present: Any, subject: str
) -> tuple[str, ...]:
    for form in question.forms:
        if all(name in headers for name in form):
            return form
    refuse_person_records(present)
    nearest = max(question.forms, key=lambda form: sum(name in headers for name in form))
    missing = [name for name in nearest if name not in headers]
    near = suggestions(missing, [h for h in present if h not in headers.values()], subject)
    forms = "; or ".join(" with ".join(form) for form in question.forms)
    raise InputError(
        f"A column is missing: {' and '.join(missing)}. This method needs {forms}. The data has: "
        f"{listed(present)}.{near} Rename your columns, or map them with columns. "
        f"{columns_example(missing[0])} {COUNT_RECORDS_FIRST}",
        lacks_columns=True,
    )


def with_shares_as_proportion(populations: Populations, found: dict[str, Any]) -> dict[str, Any]:
    """Fractions under "alive", with no other count beside them, can only be the proportion."""
    others = ("dead", "respondents", "not_stated", "proportion_alive")
    if "alive" not in found or not found.keys().isdisjoint(others):
        return found
    values = numbers(populations.cells(found["alive"]))[0]
    if (values > 1).any() or not ((values > 0) & (values < 1)).any():
        return found
    populations.notes.append(
        f"Column {found['alive']!r} holds fractions, so it was taken for proportion_alive."
    )
    return {"proportion_alive" if name == "alive" else name: h for name, h in found.items()}


def refuse_missing_codes(
    populations: Populations, headers: dict[str, Any], cells: dict[str, Array]
) -> None:
    """A code labelled "not stated" that the file does not declare missing is no count."""
    labels = populations.frame.attrs.get(VALUE_LABELS)
    for name, header in headers.items() if labels else ():
        for code, label in labels.get(header, {}).items():
            if phrase(str(label)) in phrases(words.UNKNOWN):
                message = (
                    f"Column {header!r} holds {code}, the code for {label!r}. Make it missing."
                )
                populations.reject_rows(cells[name] == code, lambda _, text=message: text)  # type: ignore[misc]


def warn_of_lost_thousands(
    populations: Populations, headers: dict[str, Any], cells: dict[str, Array]
) -> None:
    """Another program may have read 1.586, 1.290 and 979 as 1.586, 1.29 and 979."""
    for name, values in cells.items():
        if name not in word_set(words.COUNTS) or not np.count_nonzero(values != np.rint(values)):
            continue
        parts, whole = values[values % 1 > 0], values[(values % 1 == 0) & (values > 0)]
        if (
            len(parts)
            and len(whole)
            and 1 < parts.min() <= parts.max() < 1000
            and 20 * parts.min() < whole.max() < 1000
            and np.allclose(parts, parts.round(3), rtol=1e-7, atol=0)
            and (parts * 4 % 1 > 0).any()
        ):
            populations.warnings.append(
                f"Column {headers[name]!r} has {parts.min():g} beside {whole.max():g}. If that "
                f"stands for {1000 * parts.min():.0f}, a thousands mark was taken for a decimal "
                "point and the estimates are wrong: correct the counts."
            )


def warn_of_percentages(populations: Populations, size: Array) -> None:
    """Rows that each add up to 100 give the right proportions, but far too wide an interval."""
    known = size[np.isfinite(size)]
    if len(known) > 3 and known.min() > 95 and np.median(known) > 98.5:
        populations.warnings.append(
            "Every age group adds up to about 100, so the figures look like percentages, and the "
            "standard errors are those of 100 people. Give the real number of people as "
            "sample_size, or map sample_size to its column with columns."
        )


def refuse_other_kin(populations: Populations, subject: str) -> None:
    """A column `parent`, `spouse` or `sibling` must agree with the argument of that name."""
    name = next((name for name, pair in _PAIRS.items() if subject in pair), None)
    if name is None:
        return
    (other,) = set(_PAIRS[name]) - {subject}
    if populations.notes and (note := TITLE_SPEAKS_OF.format(subject)) in populations.notes:
        populations.notes.remove(note)
    if populations.notes and (note := TITLE_SPEAKS_OF.format(other)) in populations.notes:
        populations.notes.remove(note)
        if not any(subject in split_kin(str(header))[0] for header in populations.headers):
            populations.warnings.append(
                f"{note} The columns were taken to be about the {subject}; if not, give "
                f'{name}="{other}".'
            )
    for column, labels in populations.labels().items():
        if column != name and {subject, other} <= _kin_named_by(labels):
            populations.warnings.append(
                f"Column {column!r} names both the {subject} and the {other}, but every row was "
                f'taken to be about the {subject}. Run the others apart, with {name}="{other}".'
            )
    if name not in populations.headers:
        return
    populations.reject_rows(
        populations.frame[name].isin([other]).to_numpy(),
        lambda _: (
            f'Column {name!r} says "{other}", but the call is for "{subject}". Give '
            f'{name}="{other}", or keep only the rows that are meant.'
        ),
        argument=name,
    )


def _kin_named_by(labels: Any) -> set[str]:
    distinct = labels.unique()
    few = distinct if len(distinct) <= _MOST_KIN_LABELS else ()
    return {kin for label in few for kin in split_kin(str(label))[0]}
