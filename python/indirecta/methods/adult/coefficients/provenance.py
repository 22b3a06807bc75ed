"""Where a given table of coefficients comes from, and how a Result says so."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.labels.numeric import numbers
from indirecta.methods.adult.survival import Variant
from indirecta.models.event_schedules import ALL_BIRTHS
from indirecta.results.flags import EXTENDED_LIFE_TABLE

DERIVED, OWN, PUBLISHED = "derived", "own", "published"
# Raise this when a saved table's columns change their meaning, and keep reading the old ones.
FORMAT_VERSION = 1
_ASSUMPTIONS = ("mortality", "growth", "schedule", "spread", "respondents_schedule", "integration")
_ALWAYS = ("mortality", "last_age", "derived_by", "format_version")
# The older of the kin behind an estimate are some ten years past its end age.
_OLDER_KIN = 10
_FATHERS_AGES = (
    "The spread of the fathers' ages is assumed, which matters where mortality is light. Derive "
    "the weights from your own schedule if you can."
)


def rests_on_extension(method: str, end_age: Array, last_age: float) -> Array:
    """Henry's beta rests on survival to exact ages, and the others on a spread of ages."""
    return end_age + _OLDER_KIN * (method != "henry") > last_age


@dataclass(frozen=True, eq=False)
class Coefficients:
    """The checked rows for one method and one parent or spouse. Caches know it by identity."""

    method: str
    rows: pd.DataFrame
    standing: str
    provenance: dict[str, Any] = field(default_factory=dict)
    is_given: bool = True

    def fitted_range(self, name: str, usual: Any) -> Array:
        """The table's own range of a mean age, or else the published table's."""
        ends = [f"{name}_from", f"{name}_to"]
        if not self.is_given or not set(ends) <= set(self.rows):
            return np.asarray(usual)
        return np.array([self.rows[ends[0]].max(), self.rows[ends[1]].min()])

    def credited(self, variant: Variant) -> Variant:
        """The variant, saying whose coefficients it has."""
        if not self.is_given:
            return variant
        variant = replace(variant, settings={**variant.settings, "coefficients": self.standing})
        if self.standing == PUBLISHED:
            return variant
        whose, kind = "given by the user", "derived" if self.standing == DERIVED else "own"
        note = "The coefficients are your own or edited, not the published ones."
        if self.standing == DERIVED:
            whose, note = f"derived by {self.provenance['derived_by']}", self._derivation_note()
            variant = self._with_extension_flag(variant)
            if self._assumes_fathers_ages:
                note += f" {_FATHERS_AGES}"
            else:
                variant = replace(variant, derived_for=self.provenance.get("lightest_q15_60"))
        return replace(
            variant,
            title=f"{variant.title} ({kind} coefficients)",
            question=None,
            citation=f"Coefficients {whose}, not the published ones; method after "
            + variant.citation,
            notes=[note, *variant.notes],
        )

    @property
    def _assumes_fathers_ages(self) -> bool:
        """Such weights fail at light mortality even if they were derived for it."""
        return self.provenance.get("schedule") == ALL_BIRTHS["father"].provenance["schedule"]

    def _derivation_note(self) -> str:
        said = [
            f"{name}: {self.provenance[name]}" for name in _ASSUMPTIONS if name in self.provenance
        ]
        note = f"The coefficients are derived, not the published ones ({'; '.join(said)})."
        if "residual_error" in self.rows:
            note += (
                f" Their residual error, up to {self.rows['residual_error'].max():.4f}, is not "
                "part of the standard errors."
            )
        return note

    def _with_extension_flag(self, variant: Variant) -> Variant:
        def model(proportion_alive: Array, **parameters: Array) -> Estimates:
            found = variant.model(proportion_alive, **parameters)
            end_age = found.table["to_age"]
            if self.method == "henry":
                end_age = variant.n + self.fitted_range("mean_age", ())[-1]
            last_age = self.provenance["last_age"]
            found.flag(EXTENDED_LIFE_TABLE, rests_on_extension(self.method, end_age, last_age))
            return found

        return replace(variant, model=model)


def is_derived(rows: pd.DataFrame) -> bool:
    return "standing" in rows and bool(rows["standing"].isin([DERIVED]).any())


def require_known_format(rows: pd.DataFrame) -> None:
    if "format_version" in rows and (numbers(rows["format_version"])[0] > FORMAT_VERSION).any():
        raise InputError(
            "coefficients was saved in a newer format than this version of indirecta reads. "
            "Upgrade indirecta, or derive the table again."
        )


def provenance_of(rows: pd.DataFrame) -> dict[str, Any]:
    """What a derived table says of itself, which must be the same in every row."""
    for name in (*_ALWAYS, "mean_age_from", "mean_age_to"):
        if name not in rows or rows[name].isna().any():
            raise InputError(
                f"coefficients is a derived table, but its column {name!r} is missing or has "
                "blanks. Save it with all its columns, or drop the column standing."
            )
    names = [*_ALWAYS, *_ASSUMPTIONS, "own_life_table", "own_schedule", "lightest_q15_60"]
    said = {name: rows[name].dropna().unique() for name in names if name in rows}
    for name, values in said.items():
        if len(values) > 1:
            raise InputError(
                f"coefficients mixes derivations: column {name!r} has more than one value. Give "
                "the rows of one."
            )
    return {name: values[0] for name, values in said.items() if len(values)}
