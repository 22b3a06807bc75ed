"""The one path from a table in any layout to the columns that a method needs.

A table that reads as it stands never comes here, so it is never read in another way.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from indirecta.errors import InputError, listed
from indirecta.files.rows import is_total
from indirecta.inputs.columns import find_columns
from indirecta.inputs.long_tables import answer_column, is_value, turned_into_columns
from indirecta.inputs.parity_classes import with_children_counted
from indirecta.inputs.printed_frames import with_finest_ages, with_plain_headers
from indirecta.inputs.wide_tables import turned_into_rows, with_two_censuses
from indirecta.labels.ages import parse_age
from indirecta.labels.attrs import NOTES, add_notes, labelled
from indirecta.labels.classes import division_of
from indirecta.labels.headers import kind_of, plain_name, split_kin, usual_name
from indirecta.labels.marks import without_unit
from indirecta.labels.numeric import numbers
from indirecta.labels.readings import meaning_of
from indirecta.labels.sexes import sex_labels

# What a column is, once it is divided by a thousand or a hundred.
_SHARES = {
    ("births", 0.001): "rate",
    ("rate", 0.001): "rate",
    ("deaths", 0.001): "mx",
    ("mx", 0.001): "mx",
    ("qx", 0.001): "qx",
    ("proportion_alive", 0.01): "proportion_alive",
    ("children_dead", 0.01): "proportion_dead",
    ("proportion_dead", 0.01): "proportion_dead",
}


@dataclass(frozen=True)
class Need:
    """The sets of columns that would do, and what the user has said of the table."""

    forms: Sequence[Sequence[str]]
    by: Sequence[Any] = ()
    columns: Any = None
    subject: str = ""

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(name for form in self.forms for name in form))

    def mapping(self, frame: pd.DataFrame) -> dict[str, Any]:
        """The user's mapping, as far as this frame has its headers."""
        given = self.columns if isinstance(self.columns, Mapping) else {}
        spelled = {plain_name(str(header)): header for header in (frame if given else ())}
        return {n: spelled[key] for n, h in given.items() if (key := plain_name(str(h))) in spelled}

    def lacks_by(self, frame: pd.DataFrame) -> list[Any]:
        spelled = {plain_name(str(header)) for header in (frame if self.by else ())}
        return [name for name in self.by if plain_name(str(name)) not in spelled]

    def is_met(self, frame: pd.DataFrame) -> bool:
        mapped = {name: h for name, h in self.mapping(frame).items() if name in self.names}
        try:
            found = find_columns(frame.columns.tolist(), self.names, mapped or None, self.subject)[
                0
            ]
        except InputError:
            return False
        return not self.lacks_by(frame) and any(set(form) <= set(found) for form in self.forms)


def tidied(frame: pd.DataFrame, need: Need) -> tuple[pd.DataFrame, Any]:
    """The frame reshaped as far as is needed, and what is left of the user's `columns`."""
    given, wanted = frame, need.names
    typed = (
        [str(header) for header in need.columns.values()]
        if isinstance(need.columns, Mapping)
        else []
    )
    if not need.is_met(frame):
        frame = with_plain_headers(frame)
    frame = _with_unknowns_summed(_without_totals(_with_ages_down(frame), need), need)
    if not need.is_met(frame):
        frame = _in_plain_units(frame, wanted)
        frame = with_two_censuses(frame) if "population_1" in wanted else frame
    if not need.is_met(frame):
        is_long = not any(map(is_value, frame)) and bool(
            answer_column(frame, wanted, need.by, typed)
        )
        frame = with_labels(frame, need.lacks_by(frame), typed, is_long)
    if not need.is_met(frame) or "women" in wanted:
        frame = turned_into_columns(frame, wanted, need.by, typed)
    if "children_born" in wanted or "childless" in wanted:
        frame = with_children_counted(frame, need.mapping(frame))
    if not need.is_met(frame):
        frame = _with_people(with_labels(frame, ["sex"]) if "sex" in wanted else frame, need)
    if frame is given or not typed:
        return frame, need.columns
    spent = need.mapping(given).keys() - need.mapping(frame).keys()
    return frame, {name: header for name, header in need.columns.items() if name not in spent}


def having(frame: pd.DataFrame, need: Need) -> tuple[pd.DataFrame, Any]:
    """As `tidied`, but a frame that has what is needed loses only its totals."""
    if need.is_met(frame):
        return _without_totals(frame, need), need.columns
    return tidied(frame, need)


def _without_totals(frame: pd.DataFrame, need: Need) -> pd.DataFrame:
    return with_finest_ages(frame, need.by, need.mapping(frame).get("age"))


def with_labels(
    frame: pd.DataFrame, lacking: Sequence[Any], named: Sequence[str] = (), is_long: bool = False
) -> pd.DataFrame:
    """The frame with the sexes, areas or years that its headers or another column hold."""
    lacking = [plain_name(str(name)) for name in lacking]
    frame = with_plain_headers(frame)
    if "sex" in lacking:
        header = next((header for header in frame if _holds_sexes(frame, header)), None)
        if header is not None and meaning_of(str(header)) != "sex":
            note = f"Column {header!r} holds the sexes, and became column 'sex'."
            renamed = frame.assign(sex=sex_labels(frame, header)).drop(columns=header)
            frame = add_notes(renamed, frame, note)
    return turned_into_rows(frame, named, any_name_is_area=is_long or "area" in lacking)


def what_was_done(tidy: pd.DataFrame, given: pd.DataFrame) -> str:
    """For an error, so that it names the layout."""
    return " ".join(tidy.attrs.get(NOTES, ())[len(given.attrs.get(NOTES, ())) :])


def _holds_sexes(frame: pd.DataFrame, header: Any) -> bool:
    labels = [str(label) for label in labelled(frame, header).iloc[:5000].unique()]
    are_sexes = [division_of(label) == "sex" for label in labels[:9]]
    return any(are_sexes) and len(labels) == sum(are_sexes) + sum(map(is_total, labels[:9]))


def _with_ages_down(frame: pd.DataFrame) -> pd.DataFrame:
    """A frame with its ages across is read as a file with those cells would be."""
    from indirecta.files.ages_across import header_of_ages
    from indirecta.files.read import table_from_cells

    headers = [" ".join(map(str, h)) if isinstance(h, tuple) else str(h) for h in frame]
    if any(kind_of(header) == "age" for header in headers[1:]) or not header_of_ages(
        [headers, [""]], [1, 2], 0
    ):
        return frame
    named = frame.index.dtype.kind == "O" and np.isnan(parse_age(frame.index[0])[0])
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    if named:
        headers, cells = (
            ["item", *headers],
            [[a, *b] for a, b in zip(frame.index, cells, strict=True)],
        )
    turned = table_from_cells([headers, *cells], header_row=1)
    return add_notes(turned, frame, *turned.attrs.get(NOTES, ()))


def _with_unknowns_summed(frame: pd.DataFrame, need: Need) -> pd.DataFrame:
    """`Don't know` and `Refused` are both people who did not answer."""
    kin = {split_kin(str(header))[0] for header in frame} - {()}
    headers = [header for header in frame if usual_name(str(header)) == "not_stated"]
    if len(headers) < 2 or len(kin) > 1 or need.mapping(frame).keys() & {"not_stated"}:
        return frame
    values, unreadable = zip(*(numbers(frame[header]) for header in headers), strict=True)
    if np.any(unreadable):
        return frame
    summed = frame.drop(columns=headers).assign(not_stated=np.nansum(values, axis=0))
    return add_notes(summed, frame, f"Columns {listed(headers)} were added up for not_stated.")


def _in_plain_units(frame: pd.DataFrame, wanted: list[str]) -> pd.DataFrame:
    """`Births per 1,000 women` is a rate, `Mother alive %` a proportion, `(thousands)` a count."""
    for header in frame:
        text, unit = without_unit(str(header))
        meaning, kin = meaning_of(text) or "", split_kin(text)[0]
        name = (
            meaning if unit == 1000 and kind_of(text) == "count" else _SHARES.get((meaning, unit))
        )
        if name not in wanted or name in {
            meaning_of(str(other)) for other in frame if split_kin(str(other))[0] == kin
        }:
            continue
        values, unreadable = numbers(frame[header])
        if not unreadable.all():
            note = f"Column {header!r} was multiplied by {unit:g} and taken for {name}."
            cells = values * unit
            if unreadable.any():
                # They stay as they are, for the error that names them.
                cells = np.where(unreadable, frame[header].to_numpy(object), cells)
            plain = frame.drop(columns=header).assign(**{" ".join([*kin[:1], name]): cells})
            frame = add_notes(plain, frame, note)
    return frame


def _with_people(frame: pd.DataFrame, need: Need) -> pd.DataFrame:
    """A download's `Value` is the people, as is a `Total` beside the single."""
    for name, is_it in (
        ("population", is_value),
        ("respondents", lambda h: plain_name(str(h)) == "total" and "single" in need.names),
    ):
        headers = [header for header in frame if is_it(header)]
        if len(headers) == 1 and name not in frame:
            renamed = frame.rename(columns={headers[0]: name})
            if need.is_met(renamed):
                return add_notes(renamed, frame, f"Column {headers[0]!r} was taken for {name}.")
    return frame
