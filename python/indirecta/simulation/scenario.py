"""Check the arguments of `simulate_survey`."""

import secrets
from typing import Any

import numpy as np

from indirecta.arrays import outside
from indirecta.errors import InputError
from indirecta.files.limits import MOST_POPULATIONS
from indirecta.models.families import e0_at, model_family
from indirecta.options import as_list, number
from indirecta.simulation.answers import Reporting
from indirecta.simulation.draws import Sample
from indirecta.simulation.population import Population
from indirecta.simulation.questionnaire import QUESTIONS, Register

_RANGES = {
    "e0_gain": (-2, 2),
    "gain_years": (1, 100),
    "tfr_fall": (-0.5, 0.5),
    "fall_years": (1, 100),
    "mean_age": (24, 32),
    "father_mean_age": (30, 42),
    # With the highest tfr, this keeps the chance of a birth in a year below 1.
    "fertility_variation": (0, 0.6),
    "smam": (16, 28),
    "male_smam": (19, 33),
}
_TFR = (1, 10)
_HIGHEST_E0 = 85
_REPORTING = ("adoption", "omitted_dead", "completeness", "risk_variation")
_DRAWING = ("seed", "clusters", "cluster_correlation")
_USUAL_SIZE = 50_000
_MOST_RECORDS = 20_000_000
_MOST_SEED = 2**31 - 1


def whole(name: str, value: Any, low: float, high: float) -> int:
    if number(name, value, low, high) % 1:
        raise InputError(f"{name} must be a whole number, not {value}.")
    return int(value)


def refuse_unused(question: str, form: str, given: dict[str, Any]) -> None:
    """`given` holds the survey's options that the user set."""
    if question == "truth":
        if unused := [*given, *["form"] * (form != "table")]:
            raise InputError(f"{unused[0]} describes a survey, and not the truth. Leave it out.")
        return
    for name in given:
        if name not in ("size", "seed", *QUESTIONS[question].options):
            takers = ", ".join(key for key, one in QUESTIONS.items() if name in one.options)
            raise InputError(f"{name} does not apply to {question!r}. It applies to: {takers}.")
        if form == "expected" and name in _DRAWING:
            raise InputError(f"{name} does not apply to expected values, which are not drawn.")
    if form == "records" and isinstance(QUESTIONS[question], Register):
        raise InputError(f'{question!r} has no person records. Ask for form="table".')


def read_populations(
    areas: Any, e0: Any, tfr: Any, family: Any, edition: Any, **shared: Any
) -> list[Population]:
    """Each area's population; those that are alike are one object."""
    lists = {"e0": as_list(e0), "tfr": as_list(tfr)}
    longest = max(1, *map(len, lists.values()))
    count = whole("areas", longest if areas is None else areas, 1, MOST_POPULATIONS)
    for name, values in lists.items():
        if len(values) not in (1, count):
            raise InputError(
                f"{name} has {len(values)} values for {count} areas. Give one, or one for each."
            )
    tables = model_family(family, "female", edition)
    checked = {name: number(name, value, *_RANGES[name]) for name, value in shared.items()}
    lowest, highest = float(e0_at(tables.published_levels[0])), _HIGHEST_E0
    pairs = np.broadcast(
        [number("e0", value, lowest, highest) for value in lists["e0"]],
        [number("tfr", value, *_TFR) for value in lists["tfr"]],
        np.empty(count),
    )
    keys = [(float(now), float(births)) for now, births, _ in pairs]
    distinct = {
        key: Population(tables.name, int(edition), e0=key[0], tfr=key[1], **checked)
        for key in dict.fromkeys(keys)
    }
    for one in distinct.values():
        if outside(first := e0_at(one.level(one.gain_years)), np.array([lowest, highest])):
            raise InputError(
                f"With this e0_gain, e0 was {first:g} at the start of the "
                f"{one.gain_years:g} gain_years, but for {tables.name} it must be from {lowest:g} "
                f"to {highest:g}. Use a smaller e0_gain or fewer gain_years."
            )
        if not _TFR[0] <= (before := one.total_fertility(one.fall_years)) <= _TFR[1]:
            raise InputError(
                f"With this tfr_fall, tfr was {before:g} at the start of the {one.fall_years:g} "
                f"fall_years, but it must be from {_TFR[0]} to {_TFR[1]}. Use a smaller tfr_fall "
                "or fewer fall_years."
            )
    return [distinct[key] for key in keys]


def read_reporting(date: float, given: dict[str, Any]) -> Reporting:
    return Reporting(date, **{k: number(k, v, 0, 1) for k, v in given.items() if k in _REPORTING})


def read_sample(
    question: str, form: str, areas: int, given: dict[str, Any]
) -> tuple[Sample, int | None]:
    """The sample, and the seed that repeats it."""
    size = whole("size", given.get("size", _USUAL_SIZE), 1, 2e9)
    if form == "expected":
        return Sample(size, None), None
    clusters = whole("clusters", given["clusters"], 2, size) if "clusters" in given else None
    correlation = number("cluster_correlation", given.get("cluster_correlation", 0), 0, 1)
    if "cluster_correlation" in given and clusters is None:
        raise InputError("cluster_correlation needs clusters, the number of them in each area.")
    people = size * areas if form == "records" else size * (correlation > 0)
    if people > _MOST_RECORDS:
        raise InputError(
            f"Records and clustered tables are drawn person by person, up to {_MOST_RECORDS:,} at "
            f"a time, and this needs {people:,}. Use a smaller size, or fewer areas of records."
        )
    seed = whole("seed", given.get("seed", secrets.randbelow(_MOST_SEED)), 0, _MOST_SEED)
    # One seed must not tie the errors of different questions together.
    random = np.random.default_rng([seed, *question.encode()])
    return Sample(size, random, clusters, correlation), seed
