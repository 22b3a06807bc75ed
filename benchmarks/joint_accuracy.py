"""Score the joint model on countries that were left out of its calibration.

    python benchmarks/joint_accuracy.py RATES.csv PARENTS.csv [--write] [--cache FILE]

docs/methods/joint-model.md describes the two files, which are not part of the project. This prints
the first five tables of docs/evidence/accuracy.md, and each target; --write puts them into that
page. --cache keeps the simulated censuses in a file for the next run.
"""

import argparse
import pickle
import re
import sys
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "scripts"))

from joint_real import real_scores  # noqa: E402
from joint_scoring import Folds  # noqa: E402
from joint_simulated import JOINT, simulated_scores  # noqa: E402

import indirecta as ind  # noqa: E402
from indirecta.methods.joint.priors import Priors  # noqa: E402
from joint_calibration.countries import Country, read_countries  # noqa: E402
from joint_calibration.prior_tables import calibrated  # noqa: E402
from joint_calibration.real_parents import measured_terms, real_answers  # noqa: E402

FOLDS = 4
# A route, a figure, and its limits for each measure or sex. Coverage has a floor, the rest a roof.
MORTALITY, SEXES = ("q0_5", "q15_60", "e0"), ("female", "male")
SIMULATED_TARGETS = [
    ("Joint model", "median", MORTALITY, (5.5, 10, 1.3)),
    ("Joint model", "p90", MORTALITY, (15, 26, 3.1)),
    ("Joint model", "coverage", MORTALITY, (92, 92, 92)),
    ("Joint model", "half_width", MORTALITY, (21, 31, 4.1)),
    ("… `none`", "median", MORTALITY, (5.5, 6, 1.0)),
    ("… `none`", "coverage", MORTALITY, (90, 88, 90)),
    ("… misreported", "median", MORTALITY, (6.5, 10, 1.4)),
    ("… misreported", "coverage", MORTALITY, (90, 90, 90)),
    ("… crisis", "coverage", MORTALITY, (90, 80, 85)),
    ("… HIV, with `hiv`", "coverage", MORTALITY, (90, 80, 85)),
    ("… a million people", "median", ["q0_5"], [3.5]),
    ("… at the census date", "median", ["tfr"], [4.5]),
    ("… at the census date", "coverage", ["tfr"], [88]),
    ("Classical, total-error intervals", "coverage", MORTALITY[:2], [(91, 99)] * 2),
]
REAL_TARGETS = [
    ("Joint model", "median", SEXES, (16, 16)),
    ("Joint model", "p90", SEXES, (43, 43)),
    ("Joint model", "signed", SEXES, [(-12, 12)] * 2),
    ("Joint model", "coverage", SEXES, (85, 85)),
    ("Joint model", "half_width", SEXES, (47, 37)),
    ("… total-error intervals", "coverage", SEXES, (88, 88)),
]


def left_out(countries: list[Country], answers: pd.DataFrame) -> Folds:
    """Deal the countries into folds by kind and region. Each fold's priors are the others'."""
    ordered = [c.code for c in sorted(countries, key=lambda c: (c.group, c.region, c.code))]
    folds = []
    for codes in (set(ordered[fold::FOLDS]) for fold in range(FOLDS)):
        terms = ind.get_table("joint_reporting_terms")
        tables = calibrated([country for country in countries if country.code not in codes])
        tables["joint_reporting_terms"] = measured_terms(
            answers[~answers["code"].isin(codes)], terms
        )
        folds.append((codes, Priors(tables.__getitem__)))
    return folds


def markdown(scores: pd.DataFrame, headers: dict[str, str], cell: Callable[..., str]) -> str:
    rows = [["", *headers.values()], ["---"] * (1 + len(headers))]
    for route in scores.index.unique(0):
        found = scores.loc[route]
        cells = [cell(found.loc[name], name) if name in found.index else "" for name in headers]
        rows += [[route, *cells]] * any(cells)
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def gap(score: pd.Series, _: str) -> str:
    return f"{score['signed']:+.0f}".replace("-", "−")


def error(score: pd.Series, column: str) -> str:
    digits = int(column not in SEXES)
    return f"{score['median']:.{digits}f} ({score['p90']:.{digits}f})"


def interval(score: pd.Series, column: str) -> str:
    if np.isnan(score["half_width"]):
        return ""
    return f"{score['coverage']:.0f} (±{score['half_width']:.{int(column == 'e0')}f})"


def checked(kind: str, scores: pd.DataFrame, targets: list[tuple]) -> Iterator[bool]:
    for route, figure, columns, limits in targets:
        for column, limit in zip(columns, limits, strict=True):
            one_sided = (limit, 100) if figure == "coverage" else (0, limit)
            low, high = limit if isinstance(limit, tuple) else one_sided
            value = scores.loc[(route, column), figure]
            met = low <= value <= high
            name = f"{kind}: {route}, {column}, {figure}"
            print(f"{name:<66}{value:>7.2f}  target {low:g} to {high:g}{'' if met else '  MISSED'}")
            yield met


def main() -> bool:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("rates", type=Path)
    parser.add_argument("parents", type=Path)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("--cache", type=Path)
    given = parser.parse_args()
    if given.cache and given.cache.exists():
        countries, answers = pickle.loads(given.cache.read_bytes())
    else:
        countries, answers = read_countries(given.rates), real_answers(given.parents, given.rates)
        if given.cache:
            given.cache.write_bytes(pickle.dumps((countries, answers)))
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    folds, by_code = left_out(countries, answers), {c.code: c for c in countries}
    real, simulated = real_scores(answers, by_code, folds), simulated_scores(by_code, folds)
    sexes, measures = {"female": "Women", "male": "Men"}, {m: f"`{m}`" for m in (*MORTALITY, "tfr")}
    tables = {
        "real gaps": markdown(real, sexes, gap),
        "real errors": markdown(real, sexes, error),
        "real intervals": markdown(real, sexes, interval),
        "simulated errors": markdown(simulated, measures, error),
        "simulated intervals": markdown(simulated, measures, interval),
    }
    print(*tables.values(), "", sep="\n\n")
    if given.write:
        page = ROOT / "docs" / "evidence" / "accuracy.md"
        text = page.read_text(encoding="utf-8")
        for name, table in tables.items():
            text = re.sub(rf"(?<=<!-- {name} -->\n\n)(\|.*\n)+", table + "\n", text)
        page.write_text(text, encoding="utf-8")
    met = [
        *checked("Real", real, REAL_TARGETS),
        *checked("Simulated", simulated, SIMULATED_TARGETS),
    ]
    blanks = simulated.loc[list(JOINT), "blanks"].sum()
    print(f"Blanks from the joint model: {blanks:g}{'  MISSED' if blanks else ''}")
    return all(met) and not blanks


if __name__ == "__main__":
    sys.exit(not main())
