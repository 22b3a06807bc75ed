"""A Result's answer: the few figures that a reader came for, with their dates and intervals."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from indirecta.output.age_names import age_column, age_names
from indirecta.results.chart import AXIS_LABELS
from indirecta.results.result import Result

_LABELS = AXIS_LABELS | {
    "tfr": "Total fertility",
    "pf": "P/F ratio",
    "cbr": "Crude birth rate, per person",
    "cdr": "Crude death rate, per person",
    "r": "Intrinsic growth rate",
    "completeness": "Completeness of recorded deaths",
    "decline": "Yearly fall",
    "decline_percent": "Yearly fall, in per cent",
    "mean_q": AXIS_LABELS["q0_1"],
    "mean_q15_60": "Probability of dying between 15 and 60, mean for ages 5-34",
    "lifetime_risk": "Lifetime risk of a pregnancy-related death",
    "ratio": "Pregnancy-related deaths per 100,000 births",
    "smam": "Singulate mean age at marriage",
    "whipple": "Whipple's index",
    "myers": "Myers's index",
    "index": "Age-sex accuracy index",
    "progression": "Share of women who have another child",
    "non_response": "Share of women whose parity is truly unknown",
    "mean_age_at_birth.mean_age": "Mean age at the birth, weighted by births",
    "mean_age_at_marriage.mean_age": "Mean age at marriage",
    "pf_ratio.factor": "Factor applied to the reported rates",
    "child_mortality.q": AXIS_LABELS["q0_1"],
}
_LIFE_TABLE = ("parameters", "e0", "e25", "q0_5", "q15_60")
_DEATHS = ("parameters", "completeness", "q15_60")
_KIN = ("table", "q15_60")
# Each function's table of answers, and then its measures. The others have just their main estimate.
_FIGURES = {
    **dict.fromkeys(["orphanhood", "two_survey_orphanhood", "widowhood", "sibling_survival"], _KIN),
    **dict.fromkeys(
        ["life_table", "fit_life_table", "model_life_table", "logit_life_table"], _LIFE_TABLE
    ),
    **dict.fromkeys(
        ["growth_balance", "generalized_growth_balance", "extinct_generations", "preston_coale"],
        _DEATHS,
    ),
    "age_heaping": ("parameters", "whipple", "myers"),
    "census_survival": ("parameters", "e0", "q15_60"),
    "child_mortality": ("table", "q0_5"),
    "direct_adult_mortality": ("parameters", "q15_50", "q15_60"),
    "direct_child_mortality": ("table", "q0_5", "q0_1"),
    "feeney_trend": ("parameters", "mean_q", "decline"),
    "own_children": ("means", "tfr"),
    "pf_ratio": ("parameters", "tfr", "factor"),
    "pregnancy_related_mortality": ("parameters", "ratio", "lifetime_risk"),
    "relational_gompertz": ("parameters", "tfr"),
    "reverse_survival_fertility": ("means", "tfr"),
    "sisterhood": ("parameters", "ratio", "lifetime_risk"),
    "stable_population": ("parameters", "r", "cbr", "cdr"),
}
_ALLOWS_FOR = {
    "joint_model": "sampling, the model's own error and misreporting",
    "fit_trend": "sampling and the estimates' scatter",
}
# What `years_before` is counted back from, where that is no survey.
_INQUIRIES = {"census_survival": "second census", "pregnancy_related_mortality": "census"}
_TIMES = ("date", "years_before")
# Besides the populations and ages, these tell a table's rows apart.
_ROW_NAMES = ("sex", "period", "method", "age_group")


@dataclass(frozen=True)
class Figure:
    """One measure. `cells` has the `keys`, `date`, `estimate`, `interval`, `total` and `flag`."""

    label: str
    cells: dict[str, list[str]]
    keys: list[str]
    hidden_rows: int
    # The date, the estimate and its limits before rounding, each with its decimals.
    numbers: dict[str, tuple[list[float], int]]
    inquiry: str = "survey"

    def when(self, row: int = 0) -> str:
        """The end of the sentence, with its comma."""
        date, years = (self.cells[n][row] if n in self.cells else "" for n in _TIMES)
        return (
            f", in {date}" if date else f", {years} years before the {self.inquiry}" * bool(years)
        )

    def sentence(self, row: int = 0, dated: bool = True) -> str:
        cell = {name: values[row] for name, values in self.cells.items()}
        limits = [
            cell.get("interval", ""),
            cell.get("total") and f"with method error {cell['total']}",
        ]
        said = f"{self.label}: {cell['estimate'] or 'no estimate'}"
        said += f" ({'; '.join(filter(None, limits))})" * any(limits)
        return said + self.when(row) * dated


def figures(result: Result, most_rows: int | None = None) -> list[Figure]:
    """The main figure first."""
    if result.function == "joint_model":
        return _joint_figures(result, most_rows)
    source, *measures = _chosen(result)
    frame = {"table": result.table, "parameters": result.parameters, **result.details}[source]
    frame = frame.rename(columns={"mean_date": "date"})
    known = [name for name in measures if name in frame and frame[name].notna().any()]
    known = [name for name in known if name != "e25" or "e0" not in known]
    labels = {
        n: _LABELS.get(f"{result.function}.{n}", _LABELS.get(n, n)) for n in known or measures[:1]
    }
    return _interval_mean(result, most_rows) + [
        _figure(result, frame, name, label, source != "parameters", most_rows)
        for name, label in labels.items()
        if name in frame
    ]


def _interval_mean(result: Result, most_rows: int | None) -> list[Figure]:
    """The mean over age groups between two inquiries, dated to the middle as its rows are."""
    name, frame = "mean_q15_60", result.parameters
    if name not in frame or frame[name].isna().all():
        return []
    frame = frame.assign(date=frame["date"] - frame["interval_years"] / 2)
    return [_figure(result, frame, name, _LABELS[name], False, most_rows)]


def whole_figure(result: Result) -> list[Figure]:
    """The figure for all the populations together, where a method has one."""
    if result.estimate not in (whole := result.details.get("whole", pd.DataFrame())):
        return []
    label = f"{_LABELS[result.estimate]}, in all areas together"
    return [_figure(result, whole, result.estimate, label, False, None)]


def interval_note(result: Result, shown: list[Figure]) -> str:
    """What the intervals allow for."""
    has = {name for figure in shown for name in figure.cells}
    level = f"{100 * result.settings.get('confidence', 0.95):g}%"
    allows = _ALLOWS_FOR.get(result.function, "sampling error alone")
    if "total" not in has:
        return f"Intervals are {level}, for {allows}." * ("interval" in has)
    if "interval" not in has:
        return f"Intervals are {level}, for the method's own error alone."
    return f"Intervals are {level}. The first is for {allows}; the second adds the method's own."


def _chosen(result: Result) -> tuple[str, ...]:
    if result.function == "fit_trend":
        return ("parameters", result.settings.get("index", ""), "decline_percent")
    if str(result.settings.get("method")).startswith("feeney") and "q" in result.table:
        return ("table", "q")
    source, *measures = _FIGURES.get(result.function, ("",))
    frame = {"table": result.table, "parameters": result.parameters, **result.details}.get(source)
    if frame is not None and any(name in frame for name in measures):
        return (source, *measures)
    return ("parameters" if result.estimate in result.parameters else "table", result.estimate)


def _joint_figures(result: Result, most_rows: int | None) -> list[Figure]:
    """At the latest of the dates that lean least on the prior."""
    table = result.table
    if table.empty:
        return []
    flagged = table["flag"].astype(bool).groupby(table["date"]).transform("mean")
    best = table[flagged <= flagged.min() + 1e-9]
    latest = (
        best.groupby(result.by, dropna=False, observed=True)["date"].transform("max")
        if result.by
        else best["date"].max()
    )
    rows = best[best["date"] == latest].rename(
        columns={"lower": "estimate_lower", "upper": "estimate_upper"}
    )
    return [
        _figure(result, rows[rows["measure"] == name], "estimate", _LABELS[name], True, most_rows)
        for name in ("e0", "q0_5", "q15_60", "tfr")
        if (rows["measure"] == name).any()
    ]


def _figure(
    result: Result, whole: pd.DataFrame, name: str, label: str, by_row: bool, most_rows: int | None
) -> Figure:
    frame = whole.iloc[:most_rows]
    others = [n for n in _ROW_NAMES if n in frame and (by_row or whole[n].nunique() > 1)]
    others += ["parity"] * (name == "progression")
    cells = {key: [*map(str, frame[key])] for key in (*result.by, *others) if key in frame}
    if by_row and "age_group" not in cells and (ages := age_names(result, frame)):
        cells[str(age_column(frame))] = ages
    keys, places = list(cells), _places(frame[name])
    if {f"{name}_lower", f"{name}_upper"} <= set(frame):
        # One more digit, where an interval's ends would all read alike.
        spans = _spans(frame, name).dropna()
        places += bool(len(spans) and spans.max() < 10.0**-places)

    def numbers(column: str, decimals: int = places) -> list[str]:
        values = frame[column] if column in frame else [np.nan] * len(frame)
        return ["" if pd.isna(value) else f"{value:.{decimals}f}" for value in values]

    def limits(prefix: str) -> list[str]:
        ends = numbers(f"{prefix}_lower"), numbers(f"{prefix}_upper")
        rows = zip(*ends, _spans(frame, prefix).notna(), strict=True)
        return [f"{lower} to {upper}" * has_width for lower, upper, has_width in rows]

    is_dated = not name.startswith("decline")
    when = "date" if any(numbers("date")) else "years_before"
    optional = {
        when: numbers(when, 1) * is_dated,
        "estimate": numbers(name),
        "interval": limits(name),
        "total": limits(f"{name}_total"),
        "direct": numbers(f"{name}_direct"),
        "flag": frame["flag"].fillna("").tolist() if "flag" in frame else [],
    }
    cells |= {key: values for key, values in optional.items() if any(values) or key == "estimate"}
    ends = ("lower", "upper", "total_lower", "total_upper", "direct")
    columns = {when: when} if when in cells else {}
    columns |= {"estimate": name} | {end: f"{name}_{end}" for end in ends}
    exact = {
        key: (frame[column].astype(float).tolist(), 1 if key == when else places)
        for key, column in columns.items()
        if key == "estimate" or any(numbers(column))
    }
    inquiry = _INQUIRIES.get(result.function, "survey")
    return Figure(label, cells, keys, len(whole) - len(frame), exact, inquiry)


def _spans(frame: pd.DataFrame, name: str) -> pd.Series:
    """The widths of the intervals; blank where a figure has no error but that of arithmetic."""
    lower, upper = frame.reindex(columns=[f"{name}_lower", f"{name}_upper"]).astype(float).T.values
    return pd.Series(np.where(upper - lower > 1e-9 * np.abs(lower), upper - lower, np.nan))


def _places(values: pd.Series) -> int:
    """About three significant digits."""
    sizes = values.abs().to_numpy(float, na_value=np.nan)
    typical = np.median(sizes[sizes > 0]) if (sizes > 0).any() else 1
    return (
        3
        if 0.5 < typical < 1.5
        else int(np.clip(2 - np.floor(np.log10(typical)), 0, 5 if typical < 0.001 else 4))
    )
