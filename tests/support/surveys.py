"""Surveys for the tests of analyze and its report."""

from functools import cache

import numpy as np
import pandas as pd

import indirecta as ind

DATE = 1972.67
EXAMPLES = ind.list_examples().query("used_by == 'analyze'")["name"].tolist()
# It is slow, and has tests of its own.
EXAMPLES.remove("made_up_districts")
_TABLES = {"births": "fertility", "mother": "orphanhood", "eldest_mother": "eldest"}
_TABLES |= {"husband": "widowhood"}
CHAIN = ("children", "births", "mother", "husband", "marital_status", "population")


@cache
def analysed(example):
    return ind.analyze(ind.load_example(example))


def honduras(*questions):
    """The whole country's tables, by question."""
    tables = {}
    for question in questions or CHAIN:
        table = ind.load_example(f"honduras_1972_{_TABLES.get(question, question)}")
        if "residence" in table:
            table = table[table["residence"] == "total"].drop(columns="residence")
        tables[question] = table.reset_index(drop=True)
    return tables


def every_question():
    """Honduras, with its answers on women standing in for the questions that it did not ask."""
    tables = honduras(*CHAIN, "eldest_mother", "last_birth", "deaths")
    spouses = tables["husband"][["age", "alive", "dead"]]
    stand_ins = {"father": tables["mother"], "eldest_father": tables["eldest_mother"]}
    return tables | stand_ins | dict.fromkeys(["wife", "sister", "brother"], spouses)


def in_areas(names):
    """Honduras once for each area, with mortality a little higher in each than in the last."""
    tables = {}
    for question, table in honduras().items():
        copies = []
        for name, factor in zip(names, np.linspace(0.7, 1.3, len(names)), strict=True):
            copy = table.assign(area=name)
            if question == "children":
                dead = (table["children_born"] - table["children_surviving"]) * factor
                copy["children_surviving"] = table["children_born"] - dead.round().astype(int)
            copies.append(copy)
        tables[question] = pd.concat(copies, ignore_index=True)
    return tables


def figure(analysis, measure, sex=None):
    """The one row of a headline figure."""
    rows = analysis.table[analysis.table["measure"] == measure]
    (row,) = (rows if sex is None else rows[rows["sex"] == sex]).to_dict("records")
    return row
