"""From P/F ratios to a factor, adjusted rates and their summaries."""

from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array, join
from indirecta.estimation.estimates import Estimates
from indirecta.methods.fertility.parities_and_births import AGES
from indirecta.methods.fertility.pf_variants import Variant
from indirecta.methods.fertility.reports import GROUPS, Reports
from indirecta.methods.fertility.schedule import (
    mean_age,
    on_true_ages,
    total_fertility,
    weighted_sum,
)
from indirecta.results.flags import (
    HIGHEST_TFR,
    MISSING_AGE_GROUP,
    NO_RATIO,
    NO_RECENT_BIRTHS,
    NOT_ADJUSTED,
    PAST_CHILDBEARING,
    RATIO_OF_YOUNG_MOTHERS,
    SHIFT_LIMITED,
    TFR_TOO_HIGH,
)


@dataclass(frozen=True)
class Adjustment:
    """The model of a P/F method. `factor_groups` is empty when the factor is given.

    factor = mean of P(i) / F(i) over the `factor_groups` that are not `left_out`; the rates are
    factor f(i), then shifted.
    Hill (1976), Cuadros 3 and 5; United Nations (1983), Manual X, chapter II.
    """

    variant: Variant
    age_shift: float
    factor_groups: list[int]

    def __call__(
        self,
        factor: Array,
        left_out: Array,
        all_women: Array,
        total_population: Array,
        **arrays: Array,
    ) -> Estimates:
        variant = self.variant
        lifetime, current = arrays.pop(variant.lifetime), arrays[variant.current][..., :GROUPS]
        rate = arrays["rate"][..., :GROUPS] if "rate" in arrays else np.full(current.shape, np.nan)
        inputs = {name: a for name, a in arrays.items() if name not in ("rate", variant.current)}
        found = variant.cumulate(current, **inputs)
        cumulated = found.table["cumulated"]
        if over_50 := lifetime.shape[-1] - GROUPS:
            cumulated = join(cumulated, np.repeat(total_fertility(current), over_50, axis=-1))
        cumulated[cumulated <= 0] = np.nan
        pf = lifetime / cumulated
        if self.factor_groups:
            counted = ~left_out[:, self.factor_groups]
            factor = np.where(counted, pf[..., self.factor_groups], 0).sum(axis=-1, keepdims=True)
            factor /= counted.sum(axis=-1, keepdims=True)
            factor = np.where(factor > 0, factor, np.nan)
        observed_tfr = total_fertility(rate)
        # A schedule with a gap is not adjusted in part.
        scaled = adjusted = rate * np.where(np.isnan(observed_tfr), np.nan, factor)
        if variant.transfers:
            adjusted, limited = on_true_ages(scaled, variant.transfers(scaled))
            found.flag(SHIFT_LIMITED, limited)
        births = weighted_sum(adjusted, all_women)
        found.table |= {
            "cumulated": cumulated,
            "pf": pf,
            "scaled_rate": scaled,
            "adjusted_rate": adjusted,
        }
        found.parameters |= {
            "mean_age": mean_age(rate, self.age_shift),
            "observed_tfr": observed_tfr,
            "factor": factor,
            "tfr": factor * observed_tfr,
            "gfr": births / all_women.sum(axis=-1, keepdims=True),
            "cbr": births / total_population,
        }
        return found


def as_worksheet(found: Estimates, reports: Reports, model: Adjustment) -> Estimates:
    """Put the reports before the estimates, add their flags, and give every column all ages."""
    measures, ages, variant = reports.observed.measures, reports.ages, model.variant
    # The factor divides by the births up to its last group, so it is too high if those are few.
    behind_factor = slice(max(model.factor_groups, default=GROUPS - 1) + 1)
    lifetime, current = measures[variant.lifetime], measures[variant.current][:, :GROUPS]
    has_gap = np.isnan(current).any(axis=1, keepdims=True)
    uncumulated = np.isnan(found.table["cumulated"])
    flags = {
        RATIO_OF_YOUNG_MOTHERS: ages < 20,
        NO_RECENT_BIRTHS: (current == 0) & (variant.fertile_to > AGES),
        PAST_CHILDBEARING: ages >= 50,
        MISSING_AGE_GROUP: np.isnan(lifetime) | has_gap & uncumulated,
        NO_RATIO: uncumulated,
        **reports.doubts(),
        **reports.few_births(variant.current, behind_factor),
        **found.flags,
    }
    reported = {variant.lifetime: lifetime, variant.current: current}
    if "rate" in measures:
        reported["rate"] = measures["rate"][:, :GROUPS]
        flags[NOT_ADJUSTED] = np.isnan(found.parameters["tfr"])
        flags[TFR_TOO_HIGH] = found.parameters["tfr"] > HIGHEST_TFR

    def to_all_ages(values: Array, blank: float) -> Array:
        if values.shape[-1] in (1, len(ages)):
            return values
        whole = np.full((*values.shape[:-1], len(ages)), blank, dtype=values.dtype)
        whole[..., : values.shape[-1]] = values
        return whole

    return Estimates(
        {"age": ages} | {n: to_all_ages(v, np.nan) for n, v in (reported | found.table).items()},
        found.parameters | reports.period(),
        {flag: to_all_ages(mask, False) for flag, mask in flags.items()},
        {n: to_all_ages(v, np.nan) for n, v in found.replicates.items()},
    )
