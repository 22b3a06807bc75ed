"""The question common to all kin: is your mother, father, first spouse or sibling alive?"""

import numpy as np

from indirecta.arrays import Array
from indirecta.inputs.question import Counts, Question, Sample
from indirecta.inputs.survey import Survey

SEX_OF = {"mother": "female", "father": "male", "husband": "male", "wife": "female"}


def answered(counts: Counts) -> Array | None:
    """The respondents who know, or None when only proportions were given."""
    if "alive" in counts and "dead" in counts:
        return counts["alive"] + counts["dead"]
    if "respondents" in counts:
        return counts["respondents"] - np.nan_to_num(counts.get("not_stated", 0))
    return counts.get("sample_size")


def respondents_or_equal(survey: Survey) -> Array:
    """Weights for pooling age groups: the respondents if known, and otherwise equal."""
    known = answered(survey.counts)
    return np.ones(survey.grid.complete.shape) if known is None else known


def _measure(counts: Counts) -> dict[str, Array]:
    known = answered(counts)
    if known is not None and (("dead" in counts and "alive" in counts) or "respondents" in counts):
        if "alive" in counts:
            return {"proportion_alive": counts["alive"] / known}
        if "dead" in counts:
            return {"proportion_alive": 1 - counts["dead"] / known}
        return {"proportion_alive": np.where(known == 0, np.nan, counts["proportion_alive"])}
    return {"proportion_alive": counts["proportion_alive"]}


def _samples(counts: Counts) -> dict[str, Sample]:
    known = answered(counts)
    return {} if known is None else {"proportion_alive": Sample(known, binomial=True)}


def _check(survey: Survey) -> None:
    survey.reject_excess(
        ["alive", "dead", "not_stated"],
        "respondents",
        "There cannot be more answers than people asked: check the counts and the columns' order.",
    )
    counts = survey.counts
    if "alive" in counts and "respondents" in counts and "dead" not in counts:
        alive = counts["alive"]
        survey.reject(
            (alive % 1 > 0)
            & (np.fmax.reduce(alive, axis=1, keepdims=True) <= 1)
            & (counts["respondents"] > 10),
            lambda cell: (
                f"column {survey.headers['alive']!r} holds {alive[cell]:g}, which is a "
                "proportion rather than a count. Call that column proportion_alive."
            ),
        )


KIN_SURVIVAL = Question(
    forms=(
        ("alive", "dead"),
        ("alive", "respondents"),
        ("dead", "respondents"),
        ("proportion_alive",),
    ),
    optional=("not_stated",),
    proportions=("proportion_alive",),
    measure=_measure,
    samples=_samples,
    check=_check,
)
