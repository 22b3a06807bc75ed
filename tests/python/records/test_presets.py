import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.labels.attrs import NOTES


def test_ipums_parents():
    records = {
        "age": [20, 21, 22, 23, 24, 999],
        "mortmot": [1, 2, 7, 8, 9, 1],
        "mortfat": [2, 2, 2, 2, 1, 1],
        "perwt": [10, 20, 30, 40, 50, 60],
    }
    table = ind.tabulate_records(records, question="father", preset="ipums")
    assert table.iloc[0, :4].tolist() == ["20-24", 50, 100, 0]
    table = ind.tabulate_records(records, question="mother", preset="ipums")
    assert table.iloc[0, 1:4].tolist() == [10, 20, 70]
    assert "Left out: 1 where 'mortmot' is not asked." in table.attrs[NOTES]
    assert "Left out: 1 where 'age' is unknown." in table.attrs[NOTES]


WOMEN = {
    "AGE": [20, 21, 22, 23, 24],
    "SEX": 2,
    "CHBORN": [2, 98, 99, 99, 0],
    "CHSURV": [1, 98, 99, 99, 99],
    "MARST": [2, 9, 1, 1, 4],
    "PERWT": 1,
}


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        (None, [3, 1, 1, 2, 1]),
        ({"unknown": 99, "not_asked": 98}, [4, 2, 1, 2, 1]),
        ({"none": 99}, [5, 1, 3, 2, 1]),
    ],
)
def test_ipums_children_and_codes_that_outrank_the_preset(codes, expected):
    table = ind.tabulate_records(WOMEN, question="children", preset="ipums", codes=codes)
    assert table.iloc[0, 1:6].tolist() == expected


def test_women_who_were_not_asked_are_a_warning():
    with pytest.warns(ind.IndirectaWarning, match="20-24, 40% were not asked.*as none"):
        ind.tabulate_records(WOMEN, question="children", preset="ipums")


def test_a_preset_takes_a_variable_that_it_lacks():
    arguments = {"question": "births", "preset": "ipums", "codes": {"births_not_asked": 9}}
    with pytest.raises(ind.InputError, match=r"BIRTHSLYR \(births\), .* is missing.*LASTBYR"):
        ind.tabulate_records(WOMEN, **arguments)
    records = WOMEN | {"RECENT": [1, 9, 9, 9, 9]}
    table = ind.tabulate_records(records, columns={"births": "RECENT"}, **arguments)
    assert table.loc[0, ["women", "not_stated", "births"]].tolist() == [3, 1, 1]


def test_ipums_marital_status():
    table = ind.tabulate_records(WOMEN, question="marital_status", preset="ipums", by="SEX")
    assert table.iloc[0].tolist() == ["female", "20-24", 5, 2, 1, 4]


def dhs_members():
    age = np.tile(np.arange(30), 4)
    # One stray answer above 17 must not make a group of 15-19.
    mother = np.where((age < 18) | (np.arange(120) == 19), np.repeat([1, 0, 8, 1], 30), np.nan)
    resident = np.repeat([1, 1, 1, 0], 30)
    columns = {"hv105": age, "hv111": mother, "hv102": resident, "hv103": 1, "hv104": 2}
    return pd.DataFrame(columns | {"hv005": 2_000_000})


def test_dhs_orphanhood_stops_at_17():
    table = ind.tabulate_records(dhs_members(), question="mother", preset="dhs")
    assert table["age"].tolist() == ["0-4", "5-9", "10-14", "15-17"]
    assert table.iloc[-1, 1:].tolist() == [6, 6, 6, 6, "mother"]
    assert ind.orphanhood(table, method="brass_hill", mean_age=27).table["n"].max() <= 15


def test_dhs_population_is_de_facto_and_own_weights_are_not_scaled():
    records = dhs_members().assign(own=3)
    for weights, total in [(None, 240), ("own", 360)]:
        table = ind.tabulate_records(records, question="population", preset="dhs", weights=weights)
        assert table["population"].sum() == total


def test_dhs_ever_married_sample():
    records = {"v012": [15, 19], "v201": [1, 2], "v218": [1, 1], "v502": [1, 2], "v025": 1}
    records |= {"v005": 1e6, "awfactt": [400, 200]}
    table = ind.tabulate_records(records, question="children", preset="dhs")
    assert table.iloc[0].tolist() == ["15-19", 6, 0, 4, 3, 2, 6]
    with pytest.warns(ind.IndirectaWarning, match="factor for the whole country"):
        table = ind.tabulate_records(records, question="marital_status", preset="dhs", by="v025")
    assert table.loc[0, ["sex", "respondents", "single"]].tolist() == ["female", 6, 4]


MICS = {"HL6": [15, 17, 16, 18, 98], "HL12": [1, 2, 8, None, None], "hhweight": 0.5}


def test_mics6():
    table = ind.tabulate_records(MICS | {"HL16": 1}, question="mother", preset="mics6")
    assert table.iloc[0].tolist() == ["15-17", 0.5, 0.5, 0.5, 2, "mother"]
    women = {"WB4": [20, 24, None], "WM17": [1, 1, 2], "CEB": [2, 0, None], "CSURV": [1, 0, None]}
    table = ind.tabulate_records(
        women | {"wmweight": [1, 1, 0]}, question="children", preset="mics6"
    )
    assert table.iloc[0].tolist() == ["20-24", 2, 0, 1, 2, 1, 2]


@pytest.mark.parametrize(
    ("question", "preset", "message"),
    [
        ("mother", "mics6", "in earlier rounds HL12 is a line number"),
        ("mother", "mics", "change between rounds"),
        ("husband", "dhs", "covers .*'children'"),
        ("children", "dhs", r"v012 \(age\), from the women's \(IR\) file"),
    ],
)
def test_a_preset_is_refused_where_it_does_not_fit(question, preset, message):
    with pytest.raises(ind.InputError, match=message):
        ind.tabulate_records(MICS, question=question, preset=preset)


def test_a_presets_weight_is_never_silently_dropped():
    with pytest.raises(ind.InputError, match="PERWT"):
        ind.tabulate_records({"AGE": [20], "MORTMOT": [1]}, question="mother", preset="ipums")
