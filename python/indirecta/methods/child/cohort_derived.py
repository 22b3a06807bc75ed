"""Rajaratnam and others' cohort-derived under-five mortality, which needs no model life table."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array, outside
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.columns import find_columns, header_for
from indirecta.inputs.populations import Populations
from indirecta.inputs.survey import Survey
from indirecta.labels.attrs import labelled
from indirecta.methods.child.regressions import Coefficients, on_ratios, range_of
from indirecta.methods.child.variants import Request, Variant, parity_ratios
from indirecta.results.flags import (
    CORRECTED_YOUNG_MOTHERS,
    NO_COUNTRY_EFFECT,
    NO_PARITY_RATIO,
    OUTSIDE_FITTED_RANGE,
)
from indirecta.store import stored_table


@cache
def _coefficients() -> Coefficients:
    return {
        str(name): cells.to_numpy() for name, cells in stored_table("rajaratnam_cohort").items()
    }


@cache
def _effects() -> pd.DataFrame:
    rows = stored_table("rajaratnam_cohort_countries")
    return rows.pivot(index="country", columns="mother_age", values="effect")


def under_five(parity: Array, proportion_dead: Array, country_effect: Array) -> Estimates:
    """5q0 and its years before the survey, T, from each age group of mothers.

    lo(5q0) = a + effect + b lo(D) + c P + d P1/P2 + e P2/P3, where lo(p) = ln(p / (1 - p));
    T = a' + b' D + c' P + d' P1/P2 + e' P2/P3. Rajaratnam, Tran, Lopez and Murray (2010).
    """
    c, ratios = _coefficients(), parity_ratios(parity[..., :3])
    p1_p2, p2_p3 = ratios[..., :1], ratios[..., 1:]
    log_odds = (
        on_ratios(c, "q", p1_p2, p2_p3)
        + country_effect
        + c["q_logit_dead"] * np.log(proportion_dead / (1 - proportion_dead))
        + c["q_parity"] * parity
    )
    years = on_ratios(c, "t", p1_p2, p2_p3) + c["t_dead"] * proportion_dead + c["t_parity"] * parity
    unusual = outside(p1_p2, range_of("p1_p2")) | outside(p2_p3, range_of("p2_p3"))
    return Estimates(
        {"country_effect": country_effect, "q": 1 / (1 + np.exp(-log_odds)), "years_before": years},
        {"p1_p2": p1_p2, "p2_p3": p2_p3},
        {NO_PARITY_RATIO: np.isnan(p1_p2 + p2_p3), OUTSIDE_FITTED_RANGE: unusual},
    )


def prepare(request: Request) -> tuple[Survey, Variant]:
    request.refuse_mean_age()
    ages = _coefficients()["mother_age"]
    survey = request.read(ages)
    populations = survey.populations
    codes = _country_codes(populations, request.country)
    place = _effects().index.get_indexer(pd.Index(codes))[:, None]
    known = Estimates(flags={NO_COUNTRY_EFFECT: (place < 0) & (codes != "")[:, None]})
    if (codes == "").any():
        populations.notes.append("Where no country was given, no country effect was added.")
    if "country" not in populations.by:
        known.parameters["country"] = codes[:, None]
    return survey, Variant(
        "Child mortality: cohort-derived regressions",
        "Rajaratnam, Tran, Lopez and Murray (2010)",
        np.full(len(ages), 5),
        under_five,
        known=known,
        parities_used=len(ages),
        by_age={"country_effect": np.where(place < 0, 0, _effects().to_numpy()[place[:, 0]])},
        young_mothers=CORRECTED_YOUNG_MOTHERS,
    )


def _country_codes(populations: Populations, country: Any) -> Array:
    """Each population's code in capitals; empty where there is none."""
    if country is None:
        country = find_columns(populations.headers, ["country"], None)[0].get("country", "")
    if not isinstance(country, str):
        raise InputError(f'country must be a code such as "KHM" or a column, not {country!r}.')
    if country not in populations.headers and len(country.strip()) in (0, 3):
        return np.full(populations.size, country.strip().upper(), dtype=object)
    asked = 'country is no three-letter code such as "KHM", so it names the column'
    header = header_for(populations.headers, country, asked)
    of_row, written = pd.factorize(labelled(populations.frame, header))
    cells = np.array([*(str(text).strip().upper() for text in written), ""], dtype=object)[of_row]
    given = cells != ""
    codes = np.full(populations.size, "", dtype=object)
    codes[populations.of_row[given]] = cells[given]
    populations.reject_rows(
        given & (cells != codes[populations.of_row]),
        lambda _: f"Column {header!r} names several countries. Add it to by.",
    )
    return codes


def require_both_sexes(survey: Survey, both_sexes: Array) -> None:
    """The regression takes the parity itself, which one sex's children would halve."""
    survey.populations.reject(
        ~both_sexes[:, 0],
        lambda _: (
            'The method "cohort_derived" was fitted to children of both sexes together. Add the '
            'sexes up, or use the method "trussell".'
        ),
    )
