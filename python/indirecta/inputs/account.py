"""The account of a table's numbers: where they came from, and which were used or left out."""

from functools import lru_cache
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import listed
from indirecta.files.description import OF_A_COLUMN
from indirecta.files.totals import DOES_NOT_ADD_UP
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question
from indirecta.labels import words
from indirecta.labels.attrs import ACCOUNT, INPUTS
from indirecta.labels.classes import division_of, is_year
from indirecta.labels.headers import kind_of, phrase, split_kin, usual_name, word_set
from indirecta.labels.marks import scale_in
from indirecta.labels.numeric import numbers
from indirecta.results.replicates import is_replicate

# A whole, and the parts of it that are known. The last part is found by subtraction.
_REMAINDERS = (
    ("respondents", ("alive", "dead"), "who did not answer, map not_stated to it with columns"),
    ("children_born", ("children_surviving", "children_dead"), "of the same kind, add it to that"),
)


def record_columns(
    populations: Populations, question: Question, found: dict[str, Any], form: tuple[str, ...]
) -> None:
    """Where the data has counts, an average or proportion beside them is not used."""
    spare = {*question.averages, *question.proportions}.difference(form, question.optional)
    populations.take({name: header for name, header in found.items() if name not in spare})
    populations.looked_at = [h for h in populations.looked_at if h not in found.values()]


def account_of(populations: Populations) -> tuple[str, ...]:
    """The account of the method's own table, and then those of its other tables."""
    lines: tuple[str, ...] = ()
    for name, one in {populations.given_as: populations, **populations.other_tables}.items():
        if own := _account_of_one(one):
            lines += (f"The next lines are about the table given as {name}.",) * bool(name) + own
    return lines


def files_of(populations: Populations) -> tuple[str, ...]:
    tables = (populations, *populations.other_tables.values())
    return tuple(dict.fromkeys(path for one in tables for path in one.frame.attrs.get(INPUTS, ())))


def _account_of_one(populations: Populations) -> tuple[str, ...]:
    """How the file was read, and then what the estimator made of each column and age."""
    read = populations.frame.attrs.get(ACCOUNT, ())
    if populations.completed or not populations.taken:
        return populations.completed or tuple(read)
    taken, looked_at = tuple(populations.taken.items()), (*populations.by, *populations.looked_at)
    return (
        *(line for line in read if not line.startswith(OF_A_COLUMN)),
        *_on_columns(tuple(populations.headers), taken, looked_at),
        *populations.ages_unused,
    )


@lru_cache(maxsize=256)
def _on_columns(
    headers: tuple[Any, ...], taken: tuple[tuple[Any, str], ...], looked_at: tuple[Any, ...]
) -> tuple[str, ...]:
    names = dict(taken)
    used = [
        repr(header) + f" ({names[header]})" * (names.get(header, header) != header)
        if header in names
        else repr(header)
        for header in headers
        if header in names or header in looked_at
    ]
    unused = [h for h in headers if h not in names and h not in looked_at and not is_replicate(h)]
    lines = [f"Columns used: {', '.join(used)}."]
    return (*lines, *[f"Columns not used: {listed(unused, 60)}."] * bool(unused))


@lru_cache(maxsize=256)
def _unexplained(headers: tuple[Any, ...], used: tuple[Any, ...], subject: str) -> list[Any]:
    """The unused headers that may be counts of anything, since the vocabulary lacks them."""
    # Left of the ages stand codes and row names.
    first = min(i for i, header in enumerate(headers) if header in used[:1]) if used else 0
    return [
        header
        for header in headers[first:]
        if header not in used
        and (kind_of(text := str(header)) == "unknown" or usual_name(text) == "not_stated")
        and not (is_replicate(text) or scale_in(text) or any(map(division_of, text.split())))
        and split_kin(text)[0] in ((), (subject,))
    ]


def doubt_what_is_unused(
    populations: Populations,
    question: Question,
    found: dict[str, Any],
    cells: dict[str, Array],
    subject: str,
    ages: Array,
) -> None:
    """Warn of a column that was passed over, if using it could change the estimate."""
    for header in found.values() if populations.notes else ():
        if (note := DOES_NOT_ADD_UP.format(header)) in populations.notes:
            populations.notes.remove(note)
            populations.warnings.append(f"{note} Look for a missing row or a mistyped count.")
    used = (*found.values(), *populations.by)
    for header in _unexplained(tuple(populations.headers), used, subject):
        values, unreadable = numbers(populations.cells(header, counts_as_used=False))
        known = values[~np.isnan(values)]
        # One value for each population is a parameter, fractions beside whole counts are no count,
        # and a column of years names the censuses.
        own = values[populations.first_row][populations.of_row]
        if (
            unreadable.mean() > 0.5
            or not (np.abs(np.nan_to_num(values) - np.nan_to_num(own)) > 0).any()
            or len(known) == populations.size < len(values) / 2
            or ((known % 1).any() and not any((c % 1 > 0).any() for c in cells.values()))
            or _numbers_the_rows(values, ages)
            or all(map(is_year, known[:99].astype(int)))
        ):
            continue
        remedy = _could_matter(question, found, cells, np.nan_to_num(values))
        if "alive" in cells and _lives_away(str(header), str(found["alive"])):
            remedy = f"If it counts some of the living, add it to {found['alive']!r}."
        if remedy:
            populations.doubted[header] = f"Column {header!r} was not used. {remedy}"


def _numbers_the_rows(values: Array, ages: Array) -> bool:
    """Whether a column is the index 1, 2, 3 of the rows or the groups, or an age within each."""
    indices = (np.arange(len(ages)), np.unique(ages, return_inverse=True)[1])
    steps = [*((values - index, 1) for index in indices), (values - ages, 4)]
    return len(ages) > 3 and any(np.ptp(gap) == 0 and 0 <= gap[0] <= most for gap, most in steps)


def _lives_away(header: str, alive: str) -> bool:
    said = set(phrase(header))
    return bool(said & word_set(words.AWAY) and said.intersection(phrase(alive)))


def _could_matter(
    question: Question, found: dict[str, Any], cells: dict[str, Array], values: Array
) -> str:
    if "net_migrants" in question.optional and "net_migrants" not in cells:
        people = np.nan_to_num(cells["population_2"])
        if (np.abs(values) <= people).all() and np.abs(values).max() > 1:
            return (
                "The population was taken to be closed; if it counts migrants, map net_migrants to "
                "it with columns."
            )
    if (values < 0).any() or values.max() <= 1:
        return ""
    for whole, parts, remedy in _REMAINDERS:
        given = [part for part in parts if part in cells]
        if whole in cells and len(given) == 1:
            unknown = cells.get("not_stated", 0) if whole == "respondents" else 0
            rest = np.nan_to_num(cells[whole] - cells[given[0]] - np.nan_to_num(unknown))
            if (values <= rest).all() and not np.allclose(values, rest):
                return (
                    f"All in {found[whole]!r} but not in {found[given[0]]!r} were taken to be "
                    f"{'alive' if 'dead' in given[0] else 'dead'}; if it counts some {remedy}."
                )
    for whole in ("women", "respondents"):
        is_open = "not_stated" in question.optional and "not_stated" not in cells
        if (
            whole in cells
            and is_open
            and "alive" not in cells
            and (2 * values <= np.nan_to_num(cells[whole])).all()
        ):
            return (
                f"Everybody in {found[whole]!r} was taken to have answered; if it counts those who "
                "did not, map not_stated to it with columns."
            )
    return ""


def doubts_on_unused(populations: Populations) -> list[str]:
    """Those warnings, but for the columns that the method has used since."""
    tables = (populations, *populations.other_tables.values())
    texts = [text for one in tables for h, text in one.doubted.items() if h not in one.looked_at]
    return list(dict.fromkeys(texts))
