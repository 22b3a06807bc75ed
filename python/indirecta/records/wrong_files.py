"""Signs that records have a source's names, but not its meanings."""

import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

from indirecta.errors import InputError, listed
from indirecta.labels.headers import plain_name
from indirecta.records.coding import Coding
from indirecta.records.column_search import spelled_like
from indirecta.records.preset_labels import ZERO
from indirecta.records.presets import Preset
from indirecta.records.variables import SUMS

_NOT_A_YEAR = {"v238": "three years", "v208": "five years", "v210": "the month of the interview"}
_OF_OTHER_IPUMS = ("DATANUM", "CBSERIAL", "STATEFIP", "CPSID", "CPSIDP")
_SAME_IN_ALL_IPUMS = ("age", "sex", "weight")


def refuse_other_files(preset: Preset, present: list[Any]) -> None:
    for marks, kind in preset.other_files.items():
        if found := [header for mark in marks if (header := spelled_like(mark, present))]:
            raise InputError(
                f"The data has the column {found[0]!r}, so it is {kind}. This table needs "
                f"{preset.file}, which has one row for every woman.",
                lacks_columns=True,
            )


def check_columns(coding: Coding, present: list[Any], labels: Mapping[Any, Any]) -> list[str]:
    """Refuse what would be miscounted, and return warnings. `labels` are the file's own."""
    if found := [header for mark in _OF_OTHER_IPUMS if (header := spelled_like(mark, present))]:
        _refuse_other_ipums(coding, f"The data has the column {found[0]!r}")
    for name in set(SUMS).intersection(coding.headers):
        for header in coding.columns_of(name):
            _refuse_coded_counts(header, labels.get(header, {}))
    births = plain_name(str(coding.headers.get("births")))
    advice = "Leave births out of columns: the preset dhs counts them from b3_* and v008."
    if births in _NOT_A_YEAR:
        raise InputError(
            f"{births} counts the births of {_NOT_A_YEAR[births]}, not of one year. {advice}"
        )
    thirteen = "v209 covers 13 calendar months, so the observed rates are too high."
    return [f"{thirteen} {advice}"] * (births == "v209")


def check_samples(coding: Coding, header: Any, samples: pd.Series) -> None:
    """`samples` are the values of the column that tells censuses apart."""
    codes = pd.to_numeric(pd.Series(samples.unique()).astype(object), errors="coerce")
    if plain_name(str(header)) == "sample" and codes.between(100_000, 999_999).any():
        _refuse_other_ipums(coding, f"{header} has six digits, not eight or nine")
    if coding.month is not None and samples.nunique() > 1:
        raise InputError(
            f"The records are of several censuses, going by {header!r}, and date can be that of "
            "only one. Tabulate each alone, or map interview_date to a column of each one's month."
        )


def _refuse_other_ipums(coding: Coding, sign: str) -> None:
    own = [name for name in coding.headers if coding.is_the_presets(name)]
    differing = [coding.headers[name] for name in own if name not in _SAME_IN_ALL_IPUMS]
    if coding.preset.samples and differing:
        raise InputError(
            f"{sign}, so this is an extract of IPUMS USA or CPS. The preset is for IPUMS "
            f"International, whose codes for {listed(differing)} differ: in IPUMS USA a number "
            "of children is coded as the count plus one, and 0 is not asked. Recode them as "
            "counts, and give columns, codes and weights in place of the preset."
        )


def _refuse_coded_counts(header: Any, labels: Mapping[Any, str]) -> None:
    for code, label in labels.items():
        text = str(label).strip().lower()
        counted = re.fullmatch(r"(\d+)( child| children)?", "0" if text in ZERO else text)
        # A code for none may be any large number; the codes for counts must be the counts.
        if counted and 0 < int(counted[1]) != code:
            raise InputError(
                f"Column {header!r} holds codes, not counts: {code} is {label!r}. Recode it as "
                "the number itself."
            )
