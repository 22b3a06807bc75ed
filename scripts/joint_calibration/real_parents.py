"""Real answers about parents, set against those that the national rates imply.

The rates are a yardstick, not the truth: a gap mixes misreporting with their own error.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from indirecta.methods.joint.life_lines import KIN
from indirecta.methods.joint.proportions_dead import to_link
from joint_calibration.census_answers import AGE, Census, Customs
from joint_calibration.national_history import read_histories

# The file has no counts, so these numbers of people are assumed.
_PEOPLE = {"census": 1_000_000, "survey": 50_000}
_AGES = KIN["mother"].ages
_FEWEST_ADULT_GROUPS = 4
_EPIDEMICS_FROM = 1990


def real_answers(parents: Path, rates: Path) -> pd.DataFrame:
    """A row for each age group of each series that reaches adults, with the `implied` answer."""
    series = pd.read_csv(parents)
    adult_groups = series[[str(age) for age in _AGES if age >= 20]].notna().sum(axis=1)
    series = series[adult_groups >= _FEWEST_ADULT_GROUPS]
    frames, histories = [], read_histories(rates)
    while histories:
        history = histories.pop()
        for row in series[series["code"] == history.code].to_dict("records"):
            census = Census(history, row["date"], Customs(row["age_gap"]))
            asked = census.asked["female"] + census.asked["male"]
            dead = asked * census.parent_dead(row["parent"], AGE)
            asked, dead = (v.reshape(-1, 5).sum(axis=1)[: len(_AGES)] for v in (asked, dead))
            births = census.asked["female"] * census.children()[2]
            share = _PEOPLE[row["kind"]] / 1e6 * (1 if row["sexes"] == "both" else 0.5)
            columns = {key: row[key] for key in ("code", "inquiry", "date", "parent", "age_gap")}
            columns |= {
                "hiv": history.group == "hiv" and row["date"] > _EPIDEMICS_FROM,
                "mothers_mean_age": births @ (AGE[:, 0] - 0.5) / births.sum(),
                "age": _AGES,
                "respondents": asked * share,
                "observed": [row[str(age)] for age in _AGES],
                "implied": dead / asked,
            }
            frames.append(pd.DataFrame(columns))
    return pd.concat(frames, ignore_index=True)


def measured_terms(answers: pd.DataFrame, terms: pd.DataFrame) -> pd.DataFrame:
    """The table of terms, with the means and deviations of `adoption` and `level` measured anew.

    Each series' gap is regressed on the adoption pattern and a constant, outside HIV epidemics.
    Countries weigh equally. A borrowed level is that of the parent of the same sex.
    """
    pattern = terms.query("term == 'adoption' and question == 'mother'").set_index("age")["pattern"]
    known, rows = answers[~answers["hiv"]].dropna(subset="observed"), []
    for (code, _, parent), series in known.groupby(["code", "inquiry", "parent"]):
        gap = to_link(series["observed"].to_numpy()) - to_link(series["implied"].to_numpy())
        adoption, level = np.polyfit(pattern[series["age"]], gap, 1)
        rows.append((code, parent, "level", level))
        # Only young respondents show the adoption term.
        rows += [(code, parent, "adoption", adoption)] * bool(series["age"].min() <= 15)
    terms, found = terms.copy(), pd.DataFrame(rows, columns=["code", "parent", "term", "value"])
    for (term, parent), own in found.groupby(["term", "parent"]):
        weights = 1 / own["code"].map(own["code"].value_counts())
        mean = np.average(own["value"], weights=weights)
        sd = np.sqrt(np.average((own["value"] - mean) ** 2, weights=weights))
        same_sex = [question for question, kin in KIN.items() if kin.sexes == KIN[parent].sexes]
        changed = (terms["term"] == term) & terms["question"].isin(same_sex)
        terms.loc[changed, ["mean", "sd"]] = round(mean, 2), round(sd, 2)
    return terms
