"""The questions that can be simulated, and the options that each one takes."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import pandas as pd

from indirecta.simulation import child_answers, deaths, kin_answers, sample_frames
from indirecta.simulation.answers import Answers, Reporting
from indirecta.simulation.draws import Sample
from indirecta.simulation.population import Population

_CLUSTERING = ("clusters", "cluster_correlation")


class Interview(NamedTuple):
    """A question put to people, who can be listed as records."""

    answers: Callable[[Population, Reporting], Answers]
    options: tuple[str, ...]
    by_sex: bool = False


class Register(NamedTuple):
    """A table with no respondents behind it."""

    table: Callable[[Population, Reporting, Sample, int], pd.DataFrame]
    options: tuple[str, ...] = ("completeness",)


def _about_parent(whose: str) -> dict[str, Interview]:
    options, alive = ("adoption", *_CLUSTERING), partial(kin_answers.parent, whose=whose)
    return {
        whose: Interview(alive, options),
        f"first_born_{whose}": Interview(partial(alive, order="first_born"), options),
        f"eldest_{whose}": Interview(partial(alive, order="eldest"), options),
        f"{whose}_death_year": Interview(partial(kin_answers.death_year, whose=whose), options),
    }


_FAMILY = ("omitted_dead", "risk_variation", *_CLUSTERING)
QUESTIONS: dict[str, Interview | Register] = {
    **_about_parent("mother"),
    **_about_parent("father"),
    **{
        w: Interview(partial(kin_answers.spouse, whose=w), _CLUSTERING) for w in ("husband", "wife")
    },
    **{
        w: Interview(partial(kin_answers.siblings, whose=w), _FAMILY) for w in ("sister", "brother")
    },
    "children": Interview(child_answers.children, _FAMILY),
    "births": Interview(child_answers.births, ("completeness", *_CLUSTERING)),
    "last_birth": Interview(child_answers.last_birth, ("omitted_dead", *_CLUSTERING)),
    "marital_status": Interview(kin_answers.marital_status, _CLUSTERING, by_sex=True),
    "population": Interview(deaths.everyone, (), by_sex=True),
    "deaths": Register(sample_frames.one_count),
    "two_censuses": Register(sample_frames.two_censuses),
}
