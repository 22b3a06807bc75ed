"""What sets each P/F method apart: its question, its cumulation and its half-year shift."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.question import Question
from indirecta.methods.fertility import cumulation
from indirecta.methods.fertility.parities_and_births import FIRST_BIRTHS, PARITIES_AND_RATES, stated
from indirecta.methods.fertility.reports import AGE_SHIFTS, Reports
from indirecta.methods.fertility.schedule import hill_transfers, manual_x_transfers
from indirecta.options import choose

METHODS = ("manual_x", "brass", "first_births")
_INDICES = ("f1_f2", "ten_year", "ten_year_pooled")


@dataclass(frozen=True)
class Variant:
    """`cumulate(current, **inputs(reports))` gives `cumulated`, to divide `lifetime` by."""

    title: str
    citation: str
    factor_ages: tuple[int, ...]
    cumulate: Callable[..., Estimates]
    transfers: Callable[[Array], Array] | None
    notes: tuple[str, ...] = ()
    question: Question = PARITIES_AND_RATES
    lifetime: str = "parity"
    current: str = "rate"
    # A group below this age is expected to report births.
    fertile_to: int = 40
    inputs: Callable[[Reports], dict[str, Array]] = lambda reports: {}
    settings: Mapping[str, Any] = field(default_factory=dict)


def choose_variant(
    method: str, births_by: str, index: str | None, under_15: str | None, extrapolate: bool
) -> Variant:
    if method == "first_births":
        if births_by != "age_at_survey":
            raise InputError('Hill\'s first-birth tables are for births_by "age_at_survey" only.')
        return _first_births(
            choose("index", "f1_f2" if index is None else index, _INDICES),
            choose("under_15", "pooled" if under_15 is None else under_15, ["pooled", "separate"]),
            extrapolate,
        )
    for name, value in (("index", index), ("under_15", under_15)):
        if value is not None:
            raise InputError(f'{name} applies to the method "first_births", not to "{method}".')
    if method == "manual_x" and extrapolate:
        raise InputError('extrapolate does not apply to "manual_x", which has no table to extend.')
    shifts = births_by == "age_at_survey"
    if method == "manual_x":
        variant = Variant(
            "Fertility from P/F ratios: Manual X coefficients",
            "United Nations (1983), Manual X, chapter II",
            (20, 25, 30),
            partial(cumulation.manual_x, births_by=births_by),
            manual_x_transfers,
            ("The half-year shift (Manual X, table 8) rests on one transcription.",) * shifts,
        )
    else:
        variant = Variant(
            "Fertility from P/F ratios: Brass multipliers",
            "Brass and others (1968); Hill (1976)",
            (20,),
            partial(cumulation.brass, age_shift=AGE_SHIFTS[births_by], extrapolate=extrapolate),
            hill_transfers,
            ("Brass's multipliers were recalled and confirmed by derivation, not read in print.",)
            * (not shifts),
        )
    return variant if shifts else replace(variant, transfers=None)


def _first_births(index: str, under_15: str, extrapolate: bool) -> Variant:
    def inputs(reports: Reports) -> dict[str, Array]:
        survey = reports.survey
        women = stated(survey.counts)
        women = np.full((survey.populations.size, 4), np.nan) if women is None else women[:, :4]
        if index == "ten_year_pooled":
            survey.populations.reject(
                np.isnan(women[:, 0]),
                lambda _: (
                    'index "ten_year_pooled" needs women at age 10-14 too. Add that row, or use '
                    '"ten_year".'
                ),
            )
        if under_15 == "separate":
            survey.populations.reject(
                np.isnan(survey.measures()["first_birth_rate"][:, 0]),
                lambda _: (
                    'under_15 "separate" needs the first births at age 10-14. Add that row, or '
                    'use "pooled".'
                ),
            )
        return {"rate_10_14": reports.under_15["first_birth_rate"], "women": women}

    return Variant(
        "Fertility from P/F ratios: first births",
        "Hill (1976), Annex 2",
        (25, 30, 35),
        partial(cumulation.first_births, under_15=under_15, index=index, extrapolate=extrapolate),
        hill_transfers,
        ("Hill's multipliers were read from one scanned copy; those from age 35 are derived.",),
        question=FIRST_BIRTHS,
        lifetime="proportion_mothers",
        current="first_birth_rate",
        fertile_to=25,
        inputs=inputs,
        settings={"index": index, "under_15": under_15},
    )
