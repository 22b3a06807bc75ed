"""The question: how many children have you borne, and how many are alive?"""

import numpy as np

from indirecta.arrays import Array
from indirecta.inputs.question import Counts, Question, Sample
from indirecta.inputs.survey import Survey

_HIGHEST_MEAN_PARITY = 30
_CHECK_COUNTS = "Check the counts and the columns' order."


def _has_counts(counts: Counts) -> bool:
    fates = "children_surviving" in counts or "children_dead" in counts
    return fates and "women" in counts and "children_born" in counts


def _women(counts: Counts) -> Array | None:
    """The women whose parity is stated, or None when only averages were given."""
    if "women" not in counts:
        return counts.get("sample_size")
    if "not_stated" in counts:
        return counts["women"] - np.nan_to_num(counts["not_stated"])
    return counts["women"]


def _dead_and_known(counts: Counts) -> tuple[Array, Array]:
    """The children who have died, and those whose fate is known."""
    born = counts["children_born"]
    if "children_surviving" not in counts:
        return np.minimum(counts["children_dead"], born), born
    surviving = counts["children_surviving"]
    dead = np.maximum(born - surviving, 0)
    if "children_dead" not in counts:
        return dead, born
    dead = np.where(np.isnan(counts["children_dead"]), dead, counts["children_dead"])
    return dead, np.where(np.isnan(surviving), born, surviving + dead)


def _measure(counts: Counts) -> dict[str, Array]:
    if _has_counts(counts):
        dead, known = _dead_and_known(counts)
        return {"parity": counts["children_born"] / _women(counts), "proportion_dead": dead / known}
    parity, women = counts["parity"], _women(counts)
    if women is not None:
        parity = np.where(women == 0, np.nan, parity)
    childless = (counts["parity"] == 0) | (women == 0)
    return {
        "parity": parity,
        "proportion_dead": np.where(childless, np.nan, counts["proportion_dead"]),
    }


def _samples(counts: Counts) -> dict[str, Sample]:
    women = _women(counts)
    if women is None:
        return {}
    children = _dead_and_known(counts)[1] if _has_counts(counts) else women * counts["parity"]
    return {
        "parity": Sample(women, binomial=False),
        "proportion_dead": Sample(children, binomial=True),
    }


def _check(survey: Survey) -> None:
    fates = ["children_surviving", "children_dead"]
    if "children_born" in survey.counts:
        survey.reject_averages("children_born", "parity")
    survey.reject_excess(
        fates,
        "children_born",
        f"No more children can survive or die than were born. {_CHECK_COUNTS}",
    )
    survey.reject_excess(
        ["not_stated"], "women", "The women must include those whose parity is not stated."
    )
    counts, headers, notes = survey.counts, survey.headers, survey.populations.notes
    parity = survey.measures()["parity"]
    source = headers["children_born" if _has_counts(counts) else "parity"]
    survey.reject(
        parity > _HIGHEST_MEAN_PARITY,
        lambda cell: (
            f"column {source!r} gives "
            + (
                "children to a group with no women of stated parity. "
                if np.isinf(parity[cell])
                else f"{parity[cell]:.4g} children a woman, which is impossible. "
            )
            + _CHECK_COUNTS
        ),
    )
    if "not_stated" in counts and _has_counts(counts):
        notes.append(
            f"The women in {headers['not_stated']!r}, whose parity is not stated, were taken out "
            f"of {headers['women']!r}. To count them as childless, drop that column."
        )
    if all(name in counts for name in (*fates, "children_born")):
        known = _dead_and_known(counts)[1]
        if (known < counts["children_born"] * (1 - 1e-9)).any():
            notes.append(
                "Some children born are neither surviving nor dead. They count towards parity, "
                "but not towards the proportion dead."
            )


CHILDREN = Question(
    forms=(
        ("women", "children_born", "children_surviving"),
        ("women", "children_born", "children_dead"),
        ("parity", "proportion_dead"),
    ),
    optional=("not_stated",),
    averages=("parity",),
    proportions=("proportion_dead",),
    outcomes=("children_surviving", "children_dead", "proportion_dead"),
    measure=_measure,
    samples=_samples,
    check=_check,
)
