"""The arguments that list age groups, as rows of boxes to tick."""

import math
from typing import Any

import pandas as pd

from indirecta.app import offers
from indirecta.app.calls import Call
from indirecta.app.controls import Control
from indirecta.app.sources import age_header
from indirecta.app.workspace import Workspace
from indirecta.labels.ages import age_label, parse_ages
from indirecta.options import as_list
from indirecta.results.result import Result

# The one such argument that lists the groups to leave out, and not those to use.
_OMIT = "omit_ages"


def add_age_ticks(space: Workspace, made: list[Control], call: Call | None, result: Any) -> None:
    """Turn each control whose method lists the age groups that it takes."""
    if call is None:
        return
    # The lists must not shrink as groups are left out, or these could not be put back.
    whole = Call(call.function, {k: v for k, v in call.arguments.items() if k != _OMIT})
    full = space.runner.outcome(whole, is_trial=True).value
    groups = _groups(space, full)
    for control in made:
        name, given = control.name, as_list(space.arguments.get(control.name))
        if name == _OMIT:
            ages = [age for age in groups if _matters(space, whole, full, age)]
            listed, control.label = given, space.texts("ages_used")
        elif offers.kinds(call.function)[name] == "numbers":
            ages = space.listed_choices(whole, name)
            ages = [age for age in ages if age in groups] or ages
            listed = given or _used(result, name)
        else:
            continue
        if ages and all(isinstance(age, int) for age in listed):
            control.widget, control.action = "ticks", "tick"
            control.is_of_ages = control.is_main = True
            control.options = [
                (
                    [name, age, name == _OMIT],
                    groups.get(age, str(age)),
                    (age in listed) != (name == _OMIT),
                )
                for age in sorted({*ages, *listed})
            ]
            space.ticked[name] = listed
    made.sort(key=lambda control: control.name != _OMIT or not control.is_of_ages)


def _matters(space: Workspace, call: Call, result: Any, age: int) -> bool:
    """A group that has no row in the result may yet go into its neighbour's."""
    if not isinstance(result, Result) or age in result.table.get("age", pd.Series([age])).values:
        return True
    without = space.runner.outcome(call.changed(**{_OMIT: [age]}), is_trial=True).value
    return without is not None and not without.table.equals(result.table)


def _groups(space: Workspace, result: Any) -> dict[int, str]:
    """The five-year groups that the table has, or else that its result has, with their labels."""
    frame = space.frame(space.source)
    frames = [
        *([] if frame is None else [frame]),
        *([result.table] if isinstance(result, Result) else []),
    ]
    columns = (own[header] for own in frames if (header := age_header(space.source, own)))
    if (cells := next(columns, None)) is None:
        return {}
    spans = sorted(zip(*parse_ages(cells.drop_duplicates()), strict=True), key=lambda s: s[1] > 99)
    labels = {
        int(start): age_label(start, math.inf if math.isinf(width) else 5).replace("-", "–")
        for lower, width in spans
        if 0 <= lower < 100
        for start in [lower // 5 * 5]
    }
    return dict(sorted(labels.items()))


def _used(result: Any, name: str) -> list[int]:
    """The groups that the method took by default, if it says so and all populations agree."""
    if not isinstance(result, Result):
        return []
    said = str(result.settings.get(name, "")).split(", ")
    if all(age.isdecimal() for age in said):
        return [int(age) for age in said]
    if name != "fit_ages" or "point" not in result.table:
        return []
    counts = result.table["age"][result.table["point"] == "fitted"].value_counts()
    return sorted(map(int, counts.index)) if (counts == len(result.parameters)).all() else []
