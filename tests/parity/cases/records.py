from support.calls import Call
from support.records import KIN, SEX, clustered_sample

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
}
