"""The chain's figures for a survey, their dates, and how far they move under other assumptions."""

import numpy as np

from indirecta.analysis.areas import Block
from indirecta.analysis.averages import ERRORS, Figure, averaged, mean_date, survival_to_2
from indirecta.analysis.lead_figures import TOTAL_LIMITS
from indirecta.analysis.life_tables import adult_source
from indirecta.analysis.other_figures import STAND_INS, latest_figure
from indirecta.analysis.run import Run
from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES
from indirecta.results.flags import FIXED_BETA, HIV_EPIDEMIC, SENSITIVITY_PARTIAL

# Last year's births took place, on average, this long before the survey.
_YEARS_SINCE_BIRTHS = 0.5
# A range this narrow is rounding: the figure does not rest on what was varied.
_UNMOVED = 1e-9
# The figures that rest on relatives' answers about adults.
_OF_ADULTS = ("q15_60", "e0", "cdr", "r", "nrr")


def headlines(run: Run) -> dict[tuple[str, str], Figure]:
    """Each figure by its measure and sex: its source, and arrays with a value for each area."""
    figures = {
        ("tfr", "female"): _fitted(run, "fertility", "tfr"),
        ("l2", "both"): survival_to_2(run),
    }
    for index in ("q0_1", "q0_5"):
        figures[index, "both"] = averaged(run, "children", index)
    for sex in TWO_SEXES:
        figures["q15_60", sex] = averaged(run, adult_source(run, sex) or "", "q15_60")
    for sex in TWO_SEXES:
        figures["e0", sex] = _fitted(run, f"{sex}_table", "e0")
    for measure in ("cbr", "cdr", "r"):
        figures[measure, "both"] = _fitted(run, "stable", measure)
    figures["nrr", "female"] = _fitted(run, "stable", "nrr")
    for sex in TWO_SEXES:
        figures["completeness", sex] = _fitted(run, "deaths", "completeness", sex)
    fixed = [f"{s}_table" for s in TWO_SEXES if run.survey.choices.get(f"{s}_table.passes") == 0]
    for (measure, _), figure in figures.items():
        if figure and fixed and measure != "cbr" and figure["source"] in (*fixed, "stable"):
            figure["flag"] = np.array(
                [_with_code(text, FIXED_BETA.code) for text in figure["flag"]], object
            )
        if figure and measure in _OF_ADULTS and run.survey.choices.get("joint.hiv"):
            figure["flag"] = np.array(
                [_with_code(text, HIV_EPIDEMIC.code) for text in figure["flag"]], object
            )
    return {key: figure for key, figure in figures.items() if figure}


def _fitted(run: Run, step: str, column: str, sex: str | None = None) -> Figure:
    if step not in run.results or column not in run.results[step].parameters:
        return {}
    if sex and sex not in set(run.results[step].parameters["sex"]):
        return {}
    figure = {"source": step, "estimate": run.parameter(step, column, sex)}
    figure |= {name: run.parameter(step, f"{column}_{name}", sex) for name in ERRORS}
    return figure | {"flag": run.parameter(step, "flag", sex)}


def _stand_ins(run: Run, known: dict[tuple[str, str], Figure]) -> dict[tuple[str, str], Figure]:
    """What the chain lacks and another method gives. The sensitivity does not vary these."""
    figures: dict[tuple[str, str], Figure] = {}
    for key, steps in STAND_INS.items():
        for step in (step for step in steps if step in run.results and key not in known):
            rows = latest_figure(run.results[step], run.areas.by, *key)
            if len(rows) and key not in figures:
                names = ("date", "estimate", *ERRORS, "flag")
                figures[key] = {"source": step} | {n: run.areas.spread(rows, n) for n in names}
    return figures


def _dates(run: Run) -> dict[str, Array]:
    """When each step's figures held. A life table's lie midway between its two sources'."""
    survey, children = np.full(run.areas.size, run.survey.date), mean_date(run, "children")
    dates = {"fertility": survey - _YEARS_SINCE_BIRTHS, "children": children}
    for sex in TWO_SEXES:
        adults = mean_date(run, adult_source(run, sex) or "")
        known = f"{sex}_table" in run.results
        dates[f"{sex}_table"] = _mean_of_known(children, adults) if known else np.nan * survey
    dates["stable"] = _mean_of_known(*(dates[f"{sex}_table"] for sex in TWO_SEXES))
    years = np.nan_to_num(run.parameter("deaths", "years"), nan=1)
    return dates | {"deaths": survey - years / 2}


def _mean_of_known(first: Array, second: Array) -> Array:
    return (np.fmin(first, second) + np.fmax(first, second)) / 2


def headline_tables(
    run: Run, variants: dict[tuple[str, str], Run]
) -> tuple[list[Block], list[Block]]:
    """The rows of the headline figures, and those of every variant that moves them."""
    moved = {key: headlines(variant) for key, variant in variants.items()}
    present, blank = run.present(), np.full(run.areas.size, np.nan)
    rows: list[Block] = []
    sensitivity: list[Block] = []
    dates, chain = _dates(run), headlines(run)
    for key, figure in (chain | _stand_ins(run, chain)).items():
        date = figure.pop("date", dates.get("fertility" if key[0] == "cbr" else figure["source"]))
        total = {name: figure.pop(name, blank) for name in TOTAL_LIMITS}
        figure = {"source": figure["source"], "date": date} | figure
        names = {"measure": key[0], "sex": key[1]}
        base, flag = figure["estimate"], figure.pop("flag")
        for varied in ("family", "mean_age"):
            others = {
                setting: figures[key]["estimate"] if key in figures else blank
                for (kind, setting), figures in moved.items()
                if kind == varied
                and key in chain
                and figure["source"] not in ("fertility", "deaths")
            }
            stack = np.array([base, *others.values()])
            low, high = np.fmin.reduce(stack), np.fmax.reduce(stack)
            moves = np.isfinite(base) & (high - low > _UNMOVED)
            figure[f"{varied}_lower"] = np.where(moves, low, np.nan)
            figure[f"{varied}_upper"] = np.where(moves, high, np.nan)
            partial = np.isfinite(base) & np.isnan(stack).any(axis=0)
            flag[partial] = [_with_code(text, SENSITIVITY_PARTIAL.code) for text in flag[partial]]
            for setting, values in others.items():
                own = {"varied": varied, "setting": setting, "estimate": values}
                sensitivity.append((names | own | {"change": values - base}, moves | partial))
        rows.append((names | figure | {"flag": flag} | total, present))
    return rows, sensitivity


def _with_code(text: str, code: str) -> str:
    return text if code in text else f"{text};{code}".lstrip(";")
