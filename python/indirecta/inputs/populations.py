"""Tell a frame's populations apart, and keep track of those with impossible input."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import Fault, InputError
from indirecta.files.limits import COUNT_RECORDS_FIRST, MOST_POPULATIONS
from indirecta.inputs.columns import header_for
from indirecta.inputs.tidy import Need, with_labels
from indirecta.labels.attrs import GROUPS, NOTES, VALUE_LABELS, labelled
from indirecta.options import as_list, choose

_MOST_PROBLEMS_NOTED = 10


class Populations:
    """The populations of a frame, in the sorted order of their `by` labels."""

    def __init__(self, frame: pd.DataFrame, by: Any = None, errors: str = "raise") -> None:
        self.headers: list[Any] = np.asarray(frame.columns).tolist()
        self.by: list[str] = as_list(frame.attrs.get(GROUPS) if by is None else by)
        try:
            self.by = list(dict.fromkeys(self.by))
        except TypeError as error:
            raise InputError(f"by must hold only names of columns, not {by!r}.") from error
        if self.by and not set(self.by).issubset(self.headers):
            frame = _with_by_columns(frame, self.by)
            self.headers = np.asarray(frame.columns).tolist()
        self.frame = frame
        # For the account: our name for each header that was taken, the other headers that were
        # read, warnings on those that were not, and a sentence on the ages that were not.
        self.taken: dict[Any, str] = {}
        self.looked_at: list[Any] = []
        self.doubted: dict[Any, str] = {}
        self.ages_unused: tuple[str, ...] = ()
        # The account of the method that first completed this table, if one did.
        self.completed: tuple[str, ...] = ()
        # The argument that this table was given as, where a method has two of a kind.
        self.given_as = ""
        # The method's other tables, by the name of their argument. Each has its own account.
        self.other_tables: dict[str, Populations] = {}
        self.errors = choose("errors", errors, ["raise", "flag"])
        self.notes: list[str] = list(frame.attrs.get(NOTES, ()))
        self.warnings: list[str] = []
        for column in self.by:
            if column not in self.headers:
                self._rename(header_for(self.headers, column, "by names"), column)
        self._labels = {column: labelled(self.frame, column) for column in self.by}
        self.of_row, self.first_row = _number_rows(list(self._labels.values()), len(frame))
        self.size = len(self.first_row)
        if self.size > MOST_POPULATIONS:
            raise InputError(
                f"by makes {self.size:,} populations, and the limit is {MOST_POPULATIONS:,}. Check "
                f"that it names areas, or split the data. {COUNT_RECORDS_FIRST}"
            )
        self.rejected = np.zeros(self.size, dtype=bool)

    def _rename(self, header: Any, name: str) -> None:
        """Give a column the spelling that the user typed, so that the result has it too."""
        if header in self.by:
            raise InputError(f"by names the column {header!r} twice.")
        self.headers[self.headers.index(header)] = name
        self.frame = self.frame.rename(columns={header: name})
        if header in (labels := self.frame.attrs.get(VALUE_LABELS, {})):
            self.frame.attrs = {**self.frame.attrs, VALUE_LABELS: {**labels, name: labels[header]}}
        self.notes.append(f"Column {header!r} was taken for {name}.")

    @classmethod
    def single(cls, rows: int = 1) -> "Populations":
        """One population whose rows hold no data."""
        return cls(pd.DataFrame(index=range(rows)))

    def take(self, found: Mapping[str, Any]) -> None:
        """Record which header serves as each of our columns."""
        self.taken |= {header: name for name, header in found.items()}

    def account_for(self, name: str, frame: pd.DataFrame) -> "Populations":
        """Where to record the columns used of `frame`, which the user gave as `name`."""
        for known in (self, *self.other_tables.values()):
            if known.frame is frame:
                return known
        other = self.other_tables[name] = Populations(frame, [])
        other.looked_at += self.by
        return other

    def cells(self, header: Any, counts_as_used: bool = True) -> Any:
        """A column's values, to read only. Building a Series would outweigh a small estimate."""
        if counts_as_used:
            self.looked_at.append(header)
        shortcut = getattr(self.frame, "_get_column_array", None)
        return shortcut(self.headers.index(header)) if shortcut else self.frame[header].array

    def cell(self, header: Any, row: int) -> str:
        """How a message quotes a cell."""
        return repr(self.frame[header].iloc[[row]].tolist()[0])

    def labels(self, populations: Array | None = None) -> dict[str, Any]:
        """The `by` columns for the given populations (default: each once), in their own types."""
        rows = self.first_row if populations is None else self.first_row[populations]
        return {column: values.array.take(rows) for column, values in self._labels.items()}

    def name(self, population: int) -> str:
        """How a message names a population: empty when there is no `by`."""
        row = self.first_row[population]
        return ", ".join(
            f"{column} = {values.iloc[row]}" for column, values in self._labels.items()
        )

    def reject(self, impossible: Array, describe: Callable[..., str], **cause: Any) -> None:
        """Raise, or with errors="flag" blank the populations concerned.

        `impossible` has populations on its first axis; `describe` takes an index into it. `cause`
        is that of the error, and a part of it that differs by case takes that index too.
        """
        if np.count_nonzero(impossible):
            cells = np.argwhere(impossible)
            self._report(cells[:, 0], cells, describe, cause)

    def reject_rows(self, impossible: Array, describe: Callable[[int], str], **cause: Any) -> None:
        """As `reject`, for a mask over the frame's rows."""
        if np.count_nonzero(impossible):
            rows = np.flatnonzero(impossible)
            self._report(self.of_row[rows], rows[:, None], describe, cause)

    def _report(
        self,
        populations: Array,
        indices: Array,
        describe: Callable[..., str],
        cause: dict[str, Any],
    ) -> None:
        def message(case: int) -> str:
            return f"In {self.name(populations[case])}: " * bool(self.by) + describe(*indices[case])

        distinct, cases = np.unique(populations, return_index=True)
        if self.errors == "raise":
            others = len(distinct) - 1
            more = f" {others} more populations have this fault." if others else ""
            way_on = ' With errors="flag" only the faulty populations are blanked.'
            first, row = indices[cases[0]], self.first_row[distinct[0]]
            raise InputError(
                message(cases[0]) + more + way_on * (self.size > 1),
                area={column: values.iloc[row] for column, values in self._labels.items()},
                **{key: part(*first) if callable(part) else part for key, part in cause.items()},
            )
        room = max(0, _MOST_PROBLEMS_NOTED - int(self.rejected.sum()))
        self.notes += [Fault(message(case)) for case in cases[~self.rejected[distinct]][:room]]
        self.rejected[distinct] = True


def _with_by_columns(frame: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """The sexes, areas or years that `by` names may stand across the columns."""
    need = Need((), by)
    if not (lacking := need.lacks_by(frame)):
        return frame
    turned = with_labels(frame, lacking)
    return frame if need.lacks_by(turned) else turned


def _number_rows(labels: list[pd.Series], rows: int) -> tuple[Array, Array]:
    """Each row's population, and each population's first row. A missing label sorts last."""
    of_row = np.zeros(rows, dtype=np.intp)
    if not labels:
        return of_row, np.zeros(1, dtype=np.intp)
    for position, values in enumerate(labels):
        codes, count = _ranks(values)
        of_row = of_row * (count + 1) + codes
        if position:
            of_row = np.unique(of_row, return_inverse=True)[1]
    first_row = np.empty(of_row.max() + 1, dtype=np.intp)
    first_row[of_row[::-1]] = np.arange(rows)[::-1]
    return of_row, first_row


def _ranks(values: pd.Series) -> tuple[Array, int]:
    """Each row's place among the labels that occur, and their number, which a missing one has."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        codes = values.array.codes.astype(np.intp)
        occurs = np.zeros(len(values.dtype.categories) + 1, dtype=bool)
        occurs[codes] = True
        return (np.cumsum(occurs) - 1)[codes], int(np.count_nonzero(occurs[:-1]))
    try:
        codes, distinct = pd.factorize(values, sort=True)
    except TypeError as error:
        raise InputError(f"The by column {values.name!r} must hold plain labels.") from error
    return np.where(codes < 0, len(distinct), codes), len(distinct)


def places_in(other: pd.DataFrame, keys: list[str], populations: Populations) -> Array:
    """Each population's row in `other`, which has one for each value of `keys`; -1 for none."""
    if not keys:
        return np.zeros(populations.size, dtype=np.intp)
    wanted = pd.MultiIndex.from_frame(pd.DataFrame(populations.labels())[keys].astype(object))
    return pd.MultiIndex.from_frame(other[keys].astype(object)).get_indexer(wanted)
