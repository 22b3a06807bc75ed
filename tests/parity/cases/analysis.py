from support.calls import Call, example
from support.published import ROOT
from support.whole_surveys import women_file

CASES = {
    "honduras": Call("analyze", survey=example("honduras_1972")),
    "areas": Call(
        "analyze",
        survey=example("honduras_1972_residence"),
        choices={"family": "south", "fertility.factor_ages": [20, 25], "trend.robust": True},
        language="es",
    ),
    "maps": Call("analyze", survey=example("made_up_districts"), choices={"headline": "chain"}),
    "chain": Call("analyze", survey=example("honduras_1972_hill")),
    "omitted": Call(
        "analyze",
        survey=example("honduras_1972"),
        choices={"children.omit_ages": ["15-19", "25-29"], "population.omit_ages": 0},
    ),
    "several": Call("analyze", survey=example("gilbert_ellice_1968_1973")),
    "records": Call(
        "analyze",
        survey=women_file(size=600, clusters=8),
        preset="dhs",
        choices={"headline": "chain", "trend.fit": False},
    ),
    "workbook": Call("analyze", survey=ROOT / "tests/stored/survey-1.xlsx", date="1973-01-15"),
}
