"""Link the children of a household list to their mothers, on the records' own engine."""

from collections.abc import Iterator
from typing import Any

import narwhals as nw
import numpy as np
import polars as pl

from indirecta.errors import InputError
from indirecta.labels.attrs import VALUE_LABELS
from indirecta.options import as_list
from indirecta.records import exposure
from indirecta.records.age_labels import refuse_coded_ages
from indirecta.records.fields import Rule
from indirecta.records.history_cells import LIMIT, Reader
from indirecta.records.history_design import Labels
from indirecta.records.history_file import PLAIN, HistoryFile
from indirecta.records.history_presets import HOUSEHOLD_PRESETS
from indirecta.records.history_query import Count
from indirecta.records.history_rules import Listed, Record
from indirecta.records.history_totals import Cells, Sum, Totals
from indirecta.records.part_reader import Frame, reading
from indirecta.records.record_options import RecordOptions
from indirecta.records.windows import AGE_GAPS, OWN_CHILDREN_AGES, WOMEN_NEEDED

OF_MEMBER = ("age", "sex", "line", "mother_line")
_CHILDREN, _GAPS = len(OWN_CHILDREN_AGES), len(AGE_GAPS)
# Each member has one place: among the women by age, the children without a mother by age, or the
# others by their age and their mother's.
_WIDTHS = {"women": len(WOMEN_NEEDED), "unlinked": _CHILDREN, "linked": _CHILDREN * _GAPS}
_FIRST = dict(zip(_WIDTHS, np.cumsum([0, *_WIDTHS.values()]).tolist(), strict=False))
_FAULTS = {
    "sample_homeless": "{n} of the members have no household. Fill in {household}.",
    "sample_ambiguous": "For {n} of the children, the mother's line is that of several women in "
    "the household. So {household} does not tell households apart: name all the columns that do "
    "in household.",
    "sample_apart": "For {n} of the children, a by column differs from their mother's. Here by "
    "must name what a household shares, such as its area.",
}


def _rules(record: Record) -> Iterator[Rule]:
    yield from record.checks("age", "lost")
    child = nw.col("age") < _CHILDREN
    yield from record.checks("sex", "lost", ~child)
    yield from record.checks("mother_line", only_if=child)
    yield from record.checks("line", only_if=~child & record.means("sex", "female"))


def _columns(record: Record) -> dict[str, nw.Expr]:
    named = nw.when(~record.means("mother_line", "none")).then(nw.col("mother_line"))
    return {
        "age": nw.when(nw.col("age").is_between(0, 125)).then(nw.col("age").floor()),
        "female": record.means("sex", "female"),
        "line": nw.col("line"),
        "mother_line": named,
    }


def count_own_children(data: Any, options: RecordOptions, household: Any) -> Totals:
    """The totals `women`, `unlinked` and `linked`, and `sample_children` by age."""
    file = HistoryFile(data, options, HOUSEHOLD_PRESETS)
    file.headers(OF_MEMBER)
    labels, preset = Labels([file]), file.preset
    named = (
        as_list(household)
        or list(preset.household)
        or ["household"] * bool(file.header("household"))
    )
    if not named:
        raise InputError("household is missing. Name the columns that tell households apart.")
    homes = {f"home{n}": file.named(name, "household names") for n, name in enumerate(named)}
    needs = [name for name in ("weight", "included") if name in preset.columns]
    shared = file.headers(
        needs, ["weight", "included", *["interview_date"] * (options.date is None)]
    )
    sums = exposure.fieldwork([])
    sums.add(**{name: [nw.col(name)] for name in _FAULTS})
    count = Count(
        file, shared, None, Listed("members", OF_MEMBER, (), _rules, _columns), sums, True
    )
    age = count.own["age"][PLAIN]
    refuse_coded_ages(age, file.source.attrs.get(VALUE_LABELS, {}).get(age, {}))
    kept = list(labels.headers[file])
    reader = Reader([count], labels.headers[file] | homes)
    with reading(data):
        members = _whole(count, reader)
        keys = [*homes, *(name for (name,) in labels.sample)]
        placed = _placed(members, count, keys, list(labels.areas))
        (frame,) = reader.restored([LIMIT.fetch(count.cells(placed, [*kept, "place"]))], kept)
    cells = Cells(reader, count, frame)
    totals = Totals([cells], labels)
    for name, message in _FAULTS.items():
        if faulty := totals.total(name).sum():
            names = ", ".join(map(repr, homes.values()))
            raise InputError(message.format(n=f"{faulty:,.0f}", household=names))
    _add_sums(totals, cells)
    if not totals.total("linked").any():
        raise InputError(
            f"No child's {count.header('mother_line')} leads to a woman of the same household. "
            "Check that column, line and household."
        )
    return totals


def _whole(count: Count, reader: Reader) -> Frame:
    """A household may lie across two parts of a file, so its few columns are held whole."""
    held = []
    for part in reader.parts():
        members = count.rows(part, reader.labels)
        if not isinstance(members.to_native(), pl.LazyFrame):
            return members
        held.append(members.to_native().collect(engine="streaming"))
    if not held:
        raise InputError("The data has no rows.")
    return nw.from_native(pl.concat(held, how="vertical_relaxed").lazy())


def _placed(members: Frame, count: Count, keys: list[str], areas: list[str]) -> Frame:
    age, counted = nw.col("age"), nw.col("rule").is_in(count.taken_as())
    mothers = (
        members.filter(counted & nw.col("female") & (age >= int(AGE_GAPS[0])))
        .select(
            *keys,
            mother_line=nw.col("line"),
            mother_age=age,
            **{f"her_{a}": nw.col(a) for a in areas},
        )
        .with_columns(namesakes=nw.lit(1))
    )
    # A label may be of a type that has no order, so the labels are kept by grouping on them.
    hers = [f"her_{name}" for name in areas]
    mothers = mothers.group_by(*keys, "mother_line", *hers).agg(
        nw.col("mother_age").max(), nw.col("namesakes").sum()
    )
    gap = nw.col("mother_age") - age
    child = age < _CHILDREN
    linked = (child & gap.is_between(int(AGE_GAPS[0]), int(AGE_GAPS[-1]))).fill_null(False)
    woman = nw.col("female") & age.is_between(int(WOMEN_NEEDED[0]), int(WOMEN_NEEDED[-1]))
    place = (
        nw.when(woman).then(_FIRST["women"] + age - int(WOMEN_NEEDED[0])).otherwise(nw.lit(-1.0))
    )
    place = nw.when(child).then(_FIRST["unlinked"] + age).otherwise(place)
    place = (
        nw.when(linked)
        .then(_FIRST["linked"] + age * _GAPS + gap - int(AGE_GAPS[0]))
        .otherwise(place)
    )
    apart = [(nw.col(name) != nw.col(her)) for name, her in zip(areas, hers, strict=True)]
    faults = {
        "sample_homeless": nw.any_horizontal(
            *(nw.col(k).is_null() for k in keys), ignore_nulls=True
        ),
        "sample_ambiguous": child & (nw.col("namesakes") > 1),
        "sample_apart": child & nw.any_horizontal(age < 0, *apart, ignore_nulls=True),
    }
    return members.join(mothers, on=[*keys, "mother_line"], how="left").with_columns(
        place=place.cast(nw.Int32),
        **{name: fault.fill_null(False).cast(nw.Float64) for name, fault in faults.items()},
    )


def _add_sums(totals: Totals, cells: Cells) -> None:
    place = np.where(cells.taken_as(), cells.frame["place"].to_numpy(int), -1)
    weight, records = (cells.frame[name].to_numpy(float) for name in ("total__0", "records"))
    for name, width in _WIDTHS.items():
        cell = np.flatnonzero((place >= _FIRST[name]) & (place < _FIRST[name] + width))
        totals.sums[name] = Sum(cell, place[cell] - _FIRST[name], weight[cell], width)
    unlinked, linked = totals.sums["unlinked"], totals.sums["linked"]
    cell, age = (
        np.append(unlinked.cell, linked.cell),
        np.append(unlinked.place, linked.place // _GAPS),
    )
    totals.sums["sample_children"] = Sum(cell, age, records[cell], _CHILDREN)
