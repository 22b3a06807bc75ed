"""Read the survival ratios that a life table is fitted to, and choose those that enter the fit."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.estimation.assemble import tidy_frame
from indirecta.estimation.several_inputs import independent_replicates
from indirecta.inputs.columns import find_columns
from indirecta.inputs.populations import Populations
from indirecta.labels.ages import OLDEST, parse_ages
from indirecta.labels.numeric import numbers
from indirecta.options import chosen_ages
from indirecta.results.flags import FLAGGED_RATIOS, NO_RATIOS, NOT_FITTED, RATIOS_LEFT_OUT, Flag
from indirecta.results.replicates import read_replicates
from indirecta.results.result import Result

_NEEDED = ("from_age", "to_age", "survival")
# A ratio may exceed 1, but not by this much.
_LARGEST_RATIO = 2
_YOUNGEST_END = 5
# Respondents' groups: Brass and Hill (1973) average n = 25 to 40, and Hill (1976) n = 20 to 40.
_USUAL_AGES = {
    **dict.fromkeys(["brass_hill", "manual_x", "timaeus"], (20, 25, 30, 35)),
    **dict.fromkeys(["first_born", "eldest"], (15, 20, 25, 30, 35)),
}
_BIASED = {"truncation_bias", "adoption"}
# These concern a row's date or its common indices, not its ratio.
_HARMLESS = {"", "date_turns_back", "no_date", "outside_model"}


@dataclass(frozen=True)
class Ratios:
    """Arrays of (populations, rows): each population's rows in order of age, then blanks."""

    populations: Populations
    present: Array
    age: Array | None
    from_age: Array
    to_age: Array
    survival: Array
    replicates: Array | None
    skipped_by_default: Array
    doubtful: Array
    omitted: Array | bool = False

    def chosen(self, fit_ages: Any, last_age: float) -> tuple[Array, dict[Flag, Array]]:
        """The rows that enter the fit, and the flags that the choice raises."""
        if fit_ages is None:
            wanted = self.present & ~(self.skipped_by_default | self.omitted)
            expected = wanted.sum(axis=1, keepdims=True)
        elif self.age is None:
            raise InputError("fit_ages needs a column age. Add it, or drop the rows to leave out.")
        else:
            ages = chosen_ages("fit_ages", fit_ages, np.unique(self.age[np.isfinite(self.age)]))
            ages = np.setdiff1d(
                ages, self.age[np.broadcast_to(self.omitted, self.age.shape)]
            ).tolist()
            wanted, expected = np.isin(self.age, ages), np.array(len(ages))
        within = (np.maximum(self.from_age, self.to_age) <= last_age) & (
            self.to_age >= _YOUNGEST_END
        )
        used = wanted & within & (self.survival > 0) & (self.from_age != self.to_age)
        count = used.sum(axis=1, keepdims=True)
        return used, {
            NO_RATIOS: count == 0,
            RATIOS_LEFT_OUT: (count > 0) & (count < expected),
            FLAGGED_RATIOS: (used & self.doubtful).any(axis=1, keepdims=True),
        }

    def worksheet(self, used: Array, columns: dict[str, Array]) -> pd.DataFrame:
        """The ratios as a frame, with what the fit made of each."""
        given = {name: getattr(self, name) for name in ("age", *_NEEDED)}
        given = {name: values for name, values in given.items() if values is not None}
        frame = tidy_frame(self.populations, given | columns, self.present)
        fitted = used & ~self.populations.rejected[:, None]
        return frame.assign(flag=np.where(fitted[self.present], "", NOT_FITTED.code))


def mean_of_used(values: Array, used: Array) -> Array:
    """The plain mean over the rows in the fit."""
    return np.where(used, values, 0).sum(axis=-1, keepdims=True) / used.sum(axis=-1, keepdims=True)


def read_ratios(populations: Populations, data: Any, columns: Any) -> Ratios:
    wanted = ("age", *_NEEDED, "survival_se")
    found, notes = find_columns(populations.headers, wanted, columns)
    populations.notes += notes
    if missing := [name for name in _NEEDED if name not in found]:
        raise InputError(
            f"A column is missing: {' and '.join(missing)}. Give a result of orphanhood, widowhood "
            "or sibling_survival, or a table with from_age, to_age and survival. The data has: "
            f"{listed(populations.headers)}.",
            lacks_columns=True,
        )
    cells = {name: _checked(populations, name, header) for name, header in found.items()}
    spread, present = _layout(populations, cells)
    biased, doubtful = _flagged_rows(populations.frame)
    usual = None
    if isinstance(data, Result) and data.function == "orphanhood":
        usual = _USUAL_AGES.get(data.settings.get("method", ""))
    unusual = np.isnan(cells["survival"]) if usual is None else ~np.isin(cells["age"], usual)

    def laid_out(values: Array) -> Array:
        return np.where(present, values[..., spread], np.nan)

    survival = laid_out(cells["survival"])
    stacks = read_replicates(populations.frame, {"ratio": found["survival"]}, populations.headers)
    replicates = laid_out(stacks["ratio"]) if stacks else None
    if replicates is None and "survival_se" in cells:
        replicates = independent_replicates(survival, laid_out(cells["survival_se"]))
        populations.notes.append(
            "The ratios' errors are taken as independent, although ratios that share respondents "
            "are not. Give the result itself, not its table, to allow for that."
        )
    return Ratios(
        populations,
        present,
        laid_out(cells["age"]) if "age" in cells else None,
        laid_out(cells["from_age"]),
        laid_out(cells["to_age"]),
        survival,
        replicates,
        (biased | unusual)[spread],
        doubtful[spread],
    )


def _checked(populations: Populations, name: str, header: Any) -> Array:
    if name == "age":
        values = parse_ages(populations.cells(header))[0]
        wrong, expected = np.isnan(values), "a lower bound (15) or a label (15-19)"
    else:
        values, wrong = numbers(populations.cells(header))
        highest = OLDEST if name.endswith("age") else _LARGEST_RATIO
        wrong = wrong | (values < 0) | (values > highest)
        expected = "an exact age" if name.endswith("age") else "a proportion, not a percentage"
    populations.reject_rows(
        wrong,
        lambda row: f"Column {header!r} holds {populations.cell(header, row)}. Give {expected}.",
    )
    return np.where(wrong, np.nan, values)


def _layout(populations: Populations, cells: dict[str, Array]) -> tuple[Array, Array]:
    """The frame's row for each cell of (populations, rows), and which cells have one."""
    keys = [cells["age"]] if "age" in cells else [cells["from_age"], cells["to_age"]]
    order = np.lexsort([*keys, populations.of_row])
    repeated = np.zeros(len(order), dtype=bool)
    repeated[order[1:]] = (np.diff(np.stack([*keys, populations.of_row])[:, order]) == 0).all(0)
    populations.reject_rows(
        repeated,
        lambda row: (
            f"The ratio from age {cells['from_age'][row]:g} to {cells['to_age'][row]:g} repeats "
            "another row's ages. Name the columns that tell populations apart in by."
        ),
    )
    counts = np.bincount(populations.of_row)
    present = np.arange(counts.max()) < counts[:, None]
    spread = np.zeros(present.shape, dtype=np.intp)
    spread[present] = order
    return spread, present


def _flagged_rows(frame: pd.DataFrame) -> tuple[Array, Array]:
    """The rows that are known to be biased, and all those whose ratio is in doubt."""
    if "flag" not in frame.columns:
        return np.zeros(len(frame), dtype=bool), np.zeros(len(frame), dtype=bool)
    of_row, texts = pd.factorize(frame["flag"])
    codes = [*(set(str(text).split(";")) for text in texts), set()]
    biased = np.array([bool(raised & _BIASED) for raised in codes])
    doubtful = np.array([bool(raised - _HARMLESS) for raised in codes])
    return biased[of_row], doubtful[of_row]
