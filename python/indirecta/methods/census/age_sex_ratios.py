"""Age ratios, sex ratios and the United Nations index that sums them up."""

from functools import partial

import numpy as np

from indirecta.arrays import Array, join
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.head_counts import (
    EVERY_GROUP,
    PEOPLE_COLUMNS,
    head_count,
    observed_counts,
    read_people,
)
from indirecta.estimation.matched_tables import matched_tables
from indirecta.help import public_function
from indirecta.inputs.omitted_ages import omitted
from indirecta.inputs.types import Ages, By, Columns, Data
from indirecta.labels.sexes import BOTH, SEXES
from indirecta.methods.life_tables.by_sex import refuse_sex_in_by
from indirecta.options import number, switch
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    ENDS_EARLY,
    INACCURATE_AGES,
    INACCURATE_INDEX,
    NEAR_CHANCE,
    NEEDS_AGE_GROUP,
)
from indirecta.results.result import Result

_RATIOS = ("female_ratio", "male_ratio", "sex_ratio")
_HEADLINE = dict.fromkeys(["index", "female_score", "male_score", "sex_score", *_RATIOS], POSITIVE)
_CHART = Chart(
    (
        Layer("joined", "age", "female_ratio", "age ratio, females"),
        Layer("joined", "age", "male_ratio", "age ratio, males"),
        Layer("joined", "age", "sex_ratio", "males per 100 females"),
    ),
    x_label="Age (start of the group)",
    y_label="Ratio, per 100",
    reference=100,
)


def age_ratios(people: Array) -> Array:
    """200 N(x) / (N(x-5) + N(x+5)); blank at the two ends. As in the PAS workbook AGESEX."""
    return join(np.nan, 200 * people[..., 1:-1] / (people[..., :-2] + people[..., 2:]), np.nan)


def scores(female: Array, male: Array, steps: Array, used: Array) -> dict[str, Array]:
    """index = 3 mean(|step in the sex ratio|) + each sex's mean(|age ratio - 100|).

    `female` and `male` are the age ratios less 100. The United Nations age-sex accuracy index, as
    in the PAS workbook AGESEX. A term counts only if all its age groups are `used`.
    """
    pairs, triples = _runs(used)

    def mean_size(values: Array, use: Array) -> Array:
        total = np.where(use, np.abs(values), 0).sum(axis=-1, keepdims=True)
        return total / use.sum(axis=-1, keepdims=True)

    found = {
        "female_score": mean_size(female[..., 1:-1], triples),
        "male_score": mean_size(male[..., 1:-1], triples),
        "sex_score": mean_size(steps, pairs),
    }
    return {"index": 3 * found["sex_score"] + found["female_score"] + found["male_score"], **found}


def _runs(used: Array) -> tuple[Array, Array]:
    """Where two, and three, neighbouring groups are all used."""
    pairs = used[..., :-1] & used[..., 1:]
    return pairs, pairs[..., :-1] & pairs[..., 1:]


def size_adjustment(population: Array) -> Array:
    """3.5 - 3500 / sqrt(population), for under a million people. As DemoTools applies it."""
    return np.minimum(3.5 - 3500 / np.sqrt(population), 0)


def _model(
    female: Array, male: Array, used: Array, scored: Array, size: Array, *, adjust: bool
) -> Estimates:
    female, male = np.where(used, female, np.nan), np.where(used, male, np.nan)
    ratios = age_ratios(female), age_ratios(male), 100 * male / female
    found = scores(ratios[0] - 100, ratios[1] - 100, np.diff(ratios[2]), scored)
    if adjust:
        found["size_adjustment"] = size_adjustment(size)
        found["index"] = found["index"] + found["size_adjustment"]
    return Estimates(dict(zip(_RATIOS, ratios, strict=True)), found)


@public_function
def age_sex_accuracy(
    data: Data,
    *,
    oldest_group: int = 70,
    adjust_size: bool = False,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Check a population's ages by its age ratios, its sex ratios and the United Nations index.

    An age ratio compares a five-year group with the mean of its two neighbours, and a sex ratio
    compares its males with its females. The index sums up how uneven they are. Wars, migration
    and swings in births raise it just as errors do, so look at the ratios themselves.

    Parameters
    ----------
    data
        A data frame or a path, with the `population` by `sex` and `age`, or with the columns
        `age`, `female` and `male`. Ages are five-year groups from 0-4, or single years. The open
        group is left out, and a last age without a label, such as 75, is taken as open.
    oldest_group
        The lower bound of the last group to use.
    adjust_size
        For under a million people, add 3.5 - 3500 / sqrt(population) to the index. The population
        is the real number counted: `sample_size`, if there is such a column.
    omit_ages
        Age groups to leave out, by their lower bounds or as labels such as "15-19". Their ratios
        are shown, but no term of the index uses their counts. Use it for a group that a war or a
        famine truly made small.

    Returns
    -------
    Result
        `table` has `age`, the counts `female` and `male`, the age ratios `female_ratio` and
        `male_ratio`, `sex_ratio` (males per 100 females) and `flag`. `parameters` has the `index`,
        its parts `female_score`, `male_score` and `sex_score`, and the `oldest_group` used. The
        ratios, the scores and the index come with `X_se`, `X_lower` and `X_upper`.

    References
    ----------
    The United Nations age-sex accuracy index, as in the PAS workbook AGESEX.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.age_sex_accuracy(ind.load_example("pas_age_sex"))
    """
    oldest, adjust = (
        number("oldest_group", oldest_group, 10, 100),
        switch("adjust_size", adjust_size),
    )
    if oldest % 5:
        raise InputError(f"oldest_group must be a multiple of 5, not {oldest:g}.")
    populations, columns = read_people(data, by, errors, columns)
    refuse_sex_in_by(populations)
    table = matched_tables(populations, {}, PEOPLE_COLUMNS, columns)[0]
    whole = {sex: head_count(table, EVERY_GROUP, [sex], keep_open=True) for sex in SEXES[:BOTH]}
    ages = EVERY_GROUP[oldest >= EVERY_GROUP]
    counts = {sex: count.at(ages // 5) for sex, count in whole.items()}
    last = np.minimum(np.minimum(*(5 * count.last_closed for count in whole.values())), ages[-1])
    used = ages <= np.maximum(last, 0)
    scored = used & ~omitted(populations, omit_ages, ages)
    if _runs(used)[1].any() and not _runs(scored)[1].any():
        raise InputError("omit_ages must leave three neighbouring age groups. Leave out fewer.")
    size = sum(np.nansum(count.sampled, axis=1, keepdims=True) for count in whole.values())
    found = estimate(
        observed_counts(**counts),
        partial(_model, adjust=adjust),
        {"used": used, "scored": scored, "size": np.asarray(size)},
        _HEADLINE,
        confidence=confidence,
        design_effect=design_effect,
    )
    found.table = {"age": ages, **{sex: c.people for sex, c in counts.items()}, **found.table}
    found.parameters["oldest_group"] = last
    index = found.parameters["index"]
    found.flags = {
        NEEDS_AGE_GROUP: ~np.isfinite(index),
        ENDS_EARLY: last < oldest,
        INACCURATE_AGES: np.isfinite(index) & (index > INACCURATE_INDEX),
        NEAR_CHANCE: index < 2 * _index_by_chance(found.table, scored),
    }
    return build_result(
        populations,
        found,
        function="age_sex_accuracy",
        title="Age ratios and sex ratios",
        citation="United Nations age-sex accuracy index",
        estimate="index",
        chart=_CHART,
        settings={"adjust_size": adjust, "confidence": confidence},
        rows=used,
    )


def _index_by_chance(table: dict[str, Array], used: Array) -> Array:
    """A normal error's mean size is sqrt(2 / pi) standard errors. Our own derivation."""
    female, male, sex = (table[f"{name}_se"] for name in _RATIOS)
    with np.errstate(all="ignore"):
        steps = np.hypot(sex[:, 1:], sex[:, :-1])
        return np.sqrt(2 / np.pi) * scores(female, male, steps, used)["index"]
