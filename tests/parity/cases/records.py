from support.calls import Call
from support.records import KIN, SEX, clustered_sample, dhs_women

_PEOPLE = clustered_sample(clusters=8, strata=2, size=1500)
_IPUMS = {"age": "AGE", "sex": "SEX", "w": "PERWT", "mother_alive": "MORTMOT"}
_CLUSTERED = Call(
    "tabulate_records",
    data=_PEOPLE,
    question="mother",
    codes=KIN | {"unknown": [8, 9]},
    weights="w",
    clusters="psu",
    strata="stratum",
)

CASES = {
    "ipums": Call(
        "tabulate_records",
        data=_PEOPLE.rename(columns=_IPUMS),
        question="mother",
        preset="ipums",
        by="group",
    ),
    "children": Call(
        "tabulate_records",
        data=_PEOPLE.rename(columns={"children_born": "hijos"}),
        question="children",
        columns={"children_born": "hijos"},
        codes=SEX | {"unknown": [98, "blank"]},
        open_age=50,
    ),
    "death_year": Call("tabulate_records", data=_PEOPLE, question="mother_death_year", codes=KIN),
    "clustered": _CLUSTERED,
    "siblings": Call("tabulate_records", data=dhs_women(200), question="sister", preset="dhs"),
    "dated_parts": Call(
        "tabulate_records",
        data=dhs_women(200).drop(columns="v008").assign(none=0),
        question="births",
        columns={"age": "v012", "children_born": ["v201", "none"], "birth_dates": "b3_*"},
        date="2015-08",
    ),
}
