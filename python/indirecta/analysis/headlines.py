"""A survey's headline figures, and how far they move under other assumptions."""

from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.areas import Block
from indirecta.analysis.life_tables import adult_source
from indirecta.analysis.question_layouts import PARENTS, SEXES, SPOUSES
from indirecta.analysis.run import Run
from indirecta.arrays import Array
from indirecta.estimation.estimate import PROBABILITY, Observed, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.options import chosen_ages
from indirecta.results.flags import FIXED_BETA, MISSING_AGE_GROUP, SENSITIVITY_PARTIAL

Figure = dict[str, Any]
_ERRORS = ("se", "lower", "upper")
# A range this narrow is rounding: the figure does not rest on what was varied.
_UNMOVED = 1e-9


def usual_ages(step: str) -> list[int]:
    """The groups least touched by adoption, short marriages, young mothers and omissions."""
    if step.startswith("children"):
        return [20, 25, 30]
    return [25, 30, 35, 40] if step in SPOUSES else [20, 25, 30, 35]


def headlines(run: Run) -> dict[tuple[str, str], Figure]:
    """Each figure by its measure and sex: its source, and arrays with a value for each area."""
    figures = {
        ("tfr", "female"): _fitted(run, "fertility", "tfr"),
        ("l2", "both"): _fitted(run, "children", "l2"),
    }
    for index in ("q0_1", "q0_5"):
        figures[index, "both"] = averaged(run, "children", index)
    for sex in SEXES:
        figures["q15_60", sex] = averaged(run, adult_source(run, sex) or "", "q15_60")
    for sex in SEXES:
        figures["e0", sex] = _fitted(run, f"{sex}_table", "e0")
    for measure in ("cbr", "cdr", "r"):
        figures[measure, "both"] = _fitted(run, "stable", measure)
    figures["nrr", "female"] = _fitted(run, "stable", "nrr")
    for sex in SEXES:
        figures["completeness", sex] = _fitted(run, "deaths", "completeness", sex)
    fixed = [f"{s}_table" for s in SEXES if run.survey.choices.get(f"{s}_table.passes") == 0]
    for (measure, _), figure in figures.items():
        if figure and fixed and measure != "cbr" and figure["source"] in (*fixed, "stable"):
            figure["flag"] = np.array(
                [_with_code(text, FIXED_BETA.code) for text in figure["flag"]], object
            )
    return {key: figure for key, figure in figures.items() if figure}


def _fitted(run: Run, step: str, column: str, sex: str | None = None) -> Figure:
    if step not in run.results or column not in run.results[step].parameters:
        return {}
    if sex and sex not in set(run.results[step].parameters["sex"]):
        return {}
    figure = {"source": step, "date": np.nan}
    figure["estimate"] = run.parameter(step, column, sex)
    figure |= {name: run.parameter(step, f"{column}_{name}", sex) for name in _ERRORS}
    return figure | {"flag": run.parameter(step, "flag", sex)}


def averaged(run: Run, step: str, index: str) -> Figure:
    """The mean of an index over a few age groups, with the error that their rows share."""
    if step not in run.results:
        return {}
    result, name = run.results[step], f"{step}.ages"
    table = result.table
    usual = usual_ages(step)
    if step in PARENTS and table["age"].max() < usual[0]:
        # Only children were asked. Their rows carry the flag for adoption.
        usual = sorted(set(table["age"].tolist()))
    ages = run.choice(name, usual)
    if name in run.survey.choices:
        ages = chosen_ages(name, ages, table["age"].unique())
    rows = table["age"].isin(ages) & ~table["flag"].str.contains(MISSING_AGE_GROUP.code)
    rows = rows.to_numpy(bool)
    cells = run.areas.place(table)[rows], np.searchsorted(ages, table["age"].to_numpy()[rows])

    def grid(values: Array) -> Array:
        laid_out = np.zeros((*values.shape[:-1], run.areas.size, len(ages)))
        laid_out[..., cells[0], cells[1]] = values[..., rows]
        return laid_out

    with np.errstate(all="ignore"):
        weights = grid(np.ones(len(table)))
        weights /= weights.sum(axis=1, keepdims=True)
        values, replicates = table[index].to_numpy(float), {}
        if result.replicates is not None and f"{index}_se" in table:
            # Within a row the index moves with the main estimate, whose replicates are known.
            scale = (table[f"{index}_se"] / table[f"{result.estimate}_se"]).to_numpy(float)
            replicates["values"] = grid(
                values + (result.replicates[1:] - result.replicates[0]) * scale
            )
    mean = estimate(
        Observed({"values": grid(values)}, replicates=replicates),
        lambda values, weights: Estimates({}, {"mean": (values * weights).sum(-1, keepdims=True)}),
        {"weights": weights},
        {"mean": PROBABILITY},
        confidence=run.choice("confidence"),
    ).parameters
    blank = np.full((run.areas.size, 1), np.nan)
    figure = {"source": step, "date": (grid(table["date"].to_numpy(float)) * weights).sum(axis=1)}
    figure["estimate"] = mean["mean"][:, 0]
    figure |= {name: mean.get(f"mean_{name}", blank)[:, 0] for name in _ERRORS}
    return figure | {"flag": _joined_flags(run.areas.size, cells[0], table["flag"][rows], figure)}


def _joined_flags(size: int, areas: Array, flags: pd.Series, figure: Figure) -> Array:
    codes: list[dict[str, None]] = [{} for _ in range(size)]
    for area, text in zip(areas.tolist(), flags.tolist(), strict=True):
        codes[area] |= dict.fromkeys(filter(None, text.split(";")))
    joined = np.array([";".join(own) for own in codes], dtype=object)
    return np.where(np.isnan(figure["estimate"]) & (joined == ""), "no_estimate", joined)


def headline_tables(
    run: Run, variants: dict[tuple[str, str], Run]
) -> tuple[list[Block], list[Block]]:
    """The rows of the headline figures, and those of every variant that moves them."""
    moved = {key: headlines(variant) for key, variant in variants.items()}
    present, blank = run.present(), np.full(run.areas.size, np.nan)
    rows: list[Block] = []
    sensitivity: list[Block] = []
    for key, figure in headlines(run).items():
        names = {"measure": key[0], "sex": key[1]}
        base, flag = figure["estimate"], figure.pop("flag")
        for varied in ("family", "mean_age"):
            others = {
                setting: figures[key]["estimate"] if key in figures else blank
                for (kind, setting), figures in moved.items()
                if kind == varied and figure["source"] not in ("fertility", "deaths")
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
        rows.append((names | figure | {"flag": flag}, present))
    return rows, sensitivity


def _with_code(text: str, code: str) -> str:
    return text if code in text else f"{text};{code}".lstrip(";")
