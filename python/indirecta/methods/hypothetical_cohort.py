"""Chain two surveys into one cohort. The tables' columns say which subject does it."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import pandas as pd

from indirecta.errors import InputError
from indirecta.help import public_function
from indirecta.inputs.columns import find_columns
from indirecta.inputs.frames import as_frame
from indirecta.inputs.question import Question
from indirecta.inputs.types import By, Columns, Data, Date
from indirecta.labels.attrs import NOTES
from indirecta.methods.adult.kin import KIN_SURVIVAL
from indirecta.methods.adult.parents.two_series import orphanhood_cohort
from indirecta.methods.child.between_surveys import children_cohort
from indirecta.methods.child.children import CHILDREN
from indirecta.methods.fertility.between_censuses import fertility_cohort
from indirecta.methods.fertility.parities_and_births import PARITIES, PARITIES_AND_RATES
from indirecta.options import choose


class _Kind(NamedTuple):
    """`chain(first, second, years, date, by=, columns=, errors=, subject=)` makes the frame."""

    question: Question
    chain: Callable[..., pd.DataFrame]
    about_a_parent: bool = False
    # Fewer columns that suffice too, where no question is answered in full.
    least: Question | None = None


# Where a table answers several questions, the first is taken.
_KINDS = {
    "orphanhood": _Kind(KIN_SURVIVAL, orphanhood_cohort, about_a_parent=True),
    "children": _Kind(CHILDREN, children_cohort),
    "fertility": _Kind(PARITIES_AND_RATES, fertility_cohort, least=PARITIES),
}


@public_function
def hypothetical_cohort(
    first: Data,
    second: Data,
    *,
    years: float | None = None,
    date: Date = None,
    parent: str = "mother",
    by: By = None,
    columns: Columns = None,
    errors: str = "raise",
    question: str | None = None,
) -> pd.DataFrame:
    """Chain two surveys into the answers of a cohort that lives through the time between them.

    Give the frame to the estimator that takes such tables (`orphanhood`, `child_mortality`,
    `pf_ratio` or `relational_gompertz`), which dates all its estimates to the middle of the
    interval. Two series that `backdate` made from one survey are known by their `sample`, and
    their errors are paired. Other surveys are taken to be independent.

    Parameters
    ----------
    first
        The earlier survey: as for `orphanhood`, with every age group from 0-4 upwards; or as for
        `child_mortality` or `pf_ratio`, with every group from 15-19. Parities without recent births
        will do for `relational_gompertz`.
    second
        The later survey, in the same form.
    years
        The interval: 5, 10 or 15. By default it comes from the surveys' `date` columns, which
        must be within half a year of one of these. For fertility it may be up to two years off,
        with a flag.
    date
        The later survey's date, as a decimal year, a date, an ISO string or the name of a column
        in both surveys. By default a column `date`, if there is one.
    parent
        For orphanhood, "mother" or "father": whose columns to take, such as `mother_alive`.
    question
        What the tables are about: "orphanhood", "children" or "fertility". By default their
        columns tell.

    Returns
    -------
    data frame
        One row for each `age` group, with `interval_years`, `flag` and, if known, `date` (the end
        of the interval) and `mean_age` (the mean of the two). For orphanhood: `series` (a name),
        the cohort's `proportion_alive`, the later series' `years_back` and `respondents`, and
        `parent`. For children: the cohort's `parity` and `proportion_dead`. For fertility: its
        `parity` and `increment`, and the two surveys' mean `rate` and `all_women`. From counts, the
        replicates such as `proportion_alive_r1` carry the errors: keep them.

    References
    ----------
    Zlotnik and Hill (1981); United Nations (1983), Manual X; CELADE, Adult female mortality trends
    on the basis of questions on maternal orphanhood included in censuses and surveys.

    Examples
    --------
    >>> import indirecta as ind
    >>> first = ind.simulate_survey("mother", e0=55, date=2000.5, seed=1)
    >>> second = ind.simulate_survey("mother", e0=58, date=2010.5, seed=2)
    >>> ind.orphanhood(ind.hypothetical_cohort(first, second))
    """
    parent = choose("parent", parent, ["mother", "father"])
    try:
        first = as_frame(first)
    except InputError as error:
        raise error.reworded(f"In the first survey: {error}") from error
    subjects = {name: parent * kind.about_a_parent for name, kind in _KINDS.items()}
    shares = {
        name: _share_of_columns(first, kind.question, columns, subjects[name])
        for name, kind in _KINDS.items()
    }
    for name, kind in _KINDS.items():
        if kind.least and max(shares.values()) < 1 == _share_of_columns(
            first, kind.least, columns, ""
        ):
            shares[name] = 1
    name = max(shares, key=shares.__getitem__) if question is None else question
    name = choose("question", name, _KINDS)
    frame = _KINDS[name].chain(
        first, second, years, date, by=by, columns=columns, errors=errors, subject=subjects[name]
    )
    if question is None and list(shares.values()).count(1) > 1:
        frame.attrs[NOTES].append(
            f'The tables answer several questions, and "{name}" was chained. Choose with question.'
        )
    return frame


def _share_of_columns(frame: pd.DataFrame, question: Question, columns: Any, subject: str) -> float:
    """How much of a question's nearest form the table has. Its reader reports any fault."""
    given = columns if isinstance(columns, Mapping) else {}
    mapped = {name for name in given if name in question.columns}
    try:
        found = mapped | find_columns(frame.columns, question.columns, None, subject)[0].keys()
    except InputError:
        found = mapped or set(question.forms[0][1:])
    return max(len(found.intersection(form)) / len(form) for form in question.forms)
