"""Every column that the public functions return, as (function, table, column)."""

import warnings

import pandas as pd

import indirecta as ind
from indirecta.report.sheets import analysis_tables
from support.calls import Call, all_cases, example
from support.interface import columns_of

# These give back the user's own table, or a stored one under its source's symbols.
NOT_OURS = ("read_data", "get_table")
KIN = ("mother", "father", "eldest_mother", "eldest_father", "husband", "wife", "sister", "brother")
ASKED = (*KIN, "mother_death_year", "father_death_year", "children", "births", "last_birth")
ASKED += ("marital_status", "population")
PEOPLE = pd.DataFrame({"sex": 2, "age": [22, 27], "spouse_alive": [1, 2], "marital_status": 1})
CODES = {"male": 1, "female": 2, "alive": 1, "dead": 2, "single": 1}


def _beyond_parity():
    """Calls whose columns depend on an argument that no parity case varies."""
    yield from map(example, ind.list_examples()["name"])
    for question in (*ASKED, "first_born_mother", "deaths"):
        yield Call("simulate_survey", question=question, form="expected")
    for question in ASKED:
        yield Call("simulate_survey", question=question, form="records", size=300)
    for question in ("husband", "marital_status", "population"):
        yield Call("tabulate_records", data=PEOPLE, question=question, codes=CODES)
    for question in ("children", "births"):
        first, second = (
            Call("simulate_survey", question=question, form="expected", date=date)
            for date in (2000.5, 2005.5)
        )
        yield Call("hypothetical_cohort", first=first, second=second)
    yield Call(
        "reverse_survival",
        data=Call("simulate_survey", question="population", form="expected"),
        **{sex: Call("model_life_table", e0=55, sex=sex) for sex in ("female", "male")},
        growth_rate=0.02,
        declared_births=1000,
    )


def columns_in(function, value):
    """Those of an analysis include its steps', and the ones that only its workbook has."""
    by = getattr(value, "by", ())
    tables = {name: own for name, own in columns_of(value).items() if "/" not in name}
    if isinstance(value, ind.Analysis):
        sheets = analysis_tables(value, for_reading=True)
        tables |= {name: list(sheets[name]) for name in ("findings", "notes")}
        tables["workbook"] = ["ages"] * any("ages" in sheet for sheet in sheets.values())
        for result in value.results.values():
            yield from columns_in(result.function, result)
    function = value.function if isinstance(value, ind.Result) else function
    for table, columns in tables.items():
        yield from ((function, table, column) for column in columns if column not in by)


def returned_columns():
    found = set()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ind.IndirectaWarning)
        for call in (*all_cases().values(), *_beyond_parity()):
            if call.function not in NOT_OURS:
                value = call.in_python()
                if isinstance(value, pd.DataFrame) and (by := call.arguments.get("by")):
                    value = value.drop(columns=by, errors="ignore")
                found |= set(columns_in(call.function, value))
    return found
