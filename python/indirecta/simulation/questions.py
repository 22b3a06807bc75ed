"""The questions that can be simulated, and the options that each one takes."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import pandas as pd

from indirecta.simulation import children, deaths, frames, kin
from indirecta.simulation.answers import Answers, Reporting
from indirecta.simulation.population import Population
from indirecta.simulation.sampling import Sample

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
    options, alive = ("adoption", *_CLUSTERING), partial(kin.parent, whose=whose)
    return {
        whose: Interview(alive, options),
        f"first_born_{whose}": Interview(partial(alive, order="first_born"), options),
        f"eldest_{whose}": Interview(partial(alive, order="eldest"), options),
        f"{whose}_death_year": Interview(partial(kin.death_year, whose=whose), options),
    }


_FAMILY = ("omitted_dead", "risk_variation", *_CLUSTERING)
QUESTIONS: dict[str, Interview | Register] = {
    **_about_parent("mother"),
    **_about_parent("father"),
    **{w: Interview(partial(kin.spouse, whose=w), _CLUSTERING) for w in ("husband", "wife")},
    **{w: Interview(partial(kin.siblings, whose=w), _FAMILY) for w in ("sister", "brother")},
    "children": Interview(children.children, _FAMILY),
    "births": Interview(children.births, ("completeness", *_CLUSTERING)),
    "last_birth": Interview(children.last_birth, ("omitted_dead", *_CLUSTERING)),
    "marital_status": Interview(kin.marital_status, _CLUSTERING, by_sex=True),
    "population": Interview(deaths.everyone, (), by_sex=True),
    "deaths": Register(frames.one_count),
    "two_censuses": Register(frames.two_censuses),
}
