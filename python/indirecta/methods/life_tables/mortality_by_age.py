"""Read a table by age that a life table can be made from: survivors, rates or counts."""

from dataclasses import dataclass, field

import numpy as np

from indirecta.arrays import Array, join
from indirecta.errors import InputError
from indirecta.estimation.estimate import Observed
from indirecta.inputs.question import Sample
from indirecta.methods.life_tables.age_rows import AgeRows, Groups
from indirecta.results.flags import FEW_DEATHS, FEWEST_DEATHS, Flag
from indirecta.results.replicates import read_replicates

# The columns that suffice, in order of preference: rates close a table, and survivors do not.
SOURCES = {
    ("deaths", "population"): "counts",
    ("mx",): "rates",
    ("rate",): "rates",
    ("lx",): "survivors",
    ("survivors",): "survivors",
    ("qx",): "probabilities",
}
# No death rate per person comes near this, and most rates per thousand exceed it.
_HIGHEST_RATE = 3


@dataclass
class Schedule:
    """Each population's groups run from place `first` to `last` in `ages`; the last is open.

    The measure is `mx` or `qx`, of (populations, ages); individual lives give `ax` too.
    """

    ages: Array
    first: Array
    last: Array
    observed: Observed
    columns: dict[str, Array] = field(default_factory=dict)
    flags: dict[Flag, Array] = field(default_factory=dict)


def read_schedule(rows: AgeRows, form: tuple[str, ...], ages: Array | None) -> Schedule:
    source, name = SOURCES[form], form[0]
    if ages is not None and source != "counts":
        raise InputError(f"ages regroups counts or individual records, not {source}.")
    if source == "survivors":
        return _from_survivors(rows, name)
    groups = rows.grouped(rows.own_ages() if ages is None else ages)
    if source == "counts":
        return _from_counts(rows, groups)
    values, measure = rows.column(name), "mx" if source == "rates" else "qx"
    rows.refuse(
        values > (_HIGHEST_RATE if source == "rates" else 1),
        name,
        "which is too high. If it is per thousand, divide by 1,000.",
    )
    return Schedule(
        groups.ages, groups.first, groups.last, Observed({measure: groups.sums(values)})
    )


def _from_counts(rows: AgeRows, groups: Groups) -> Schedule:
    populations, names = rows.populations, ("deaths", "population")
    cells = {name: rows.column(name) for name in names}
    counts = {name: groups.sums(values) for name, values in cells.items()}
    deaths, people = counts.values()
    populations.reject(
        (people == 0) & (deaths > 0),
        lambda _, group: (
            f"The group that starts at age {groups.ages[group]} has deaths but no population. "
            "Join it to its neighbours with ages."
        ),
    )
    size = groups.sums(rows.column("sample_size")) if "sample_size" in rows.found else people
    mx = deaths / people
    observed = Observed({"mx": mx}, {"mx": Sample(size, binomial=False)})
    headers = {name: rows.found[name] for name in names}
    if stacks := read_replicates(populations.frame, headers, populations.headers):
        moved = [groups.sums(stacks.get(name, cells[name])) for name in names]
        observed = Observed({"mx": mx}, replicates={"mx": moved[0] / moved[1]})
    elif size is people and (cells["deaths"] % 1 > 0).any():
        populations.notes.append(
            "The deaths are not whole numbers. If they are weighted, the standard errors hold "
            "only when a column sample_size gives the real person-years observed."
        )
    flags = {FEW_DEATHS: (size * mx).round(6) < FEWEST_DEATHS}
    return Schedule(groups.ages, groups.first, groups.last, observed, counts, flags)


def _from_survivors(rows: AgeRows, name: str) -> Schedule:
    if rows.found[name] == "Lx":
        raise InputError("Column 'Lx' holds person-years. Give the survivors, lx.")
    groups = rows.at_exact_ages()
    lx = groups.sums(rows.column(name))
    rows.refuse_rising(name, lx, groups.ages)
    rows.populations.reject(
        np.take_along_axis(lx, groups.first, axis=1)[:, 0] == 0,
        lambda _: f"Column {rows.found[name]!r} must start with some survivors.",
    )
    qx = np.where(lx == 0, 1, 1 - join(lx[:, 1:], 0) / lx)
    return Schedule(groups.ages, groups.first, groups.last, Observed({"qx": qx}))
