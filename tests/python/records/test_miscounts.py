"""Records that would give a wrong table if they were taken at their word."""

import numpy as np
import pandas as pd
import polars as pl
import pytest

import indirecta as ind
from indirecta.labels.attrs import NOTES, VALUE_LABELS

DHS = {"v005": 1e6, "v012": [25, 29], "v201": [2, 3], "v218": [2, 2], "awfactt": 100}
IPUMS = {"PERWT": 10, "AGE": [40, 41, 42, 43, 44], "SEX": 2, "CHBORN": [0, 3, 8, 9, 4]}
PARITY = ["women", "children_born", "children_surviving"]


def children(records, **options):
    return ind.tabulate_records(records, question="children", **options)


def totals(table, columns=PARITY):
    return table[columns].sum().tolist()


def without(records, *names):
    return {name: values for name, values in records.items() if name not in names}


@pytest.mark.parametrize("mark", ["bidx", "BIDX", "midx", "b3", "mv012"])
def test_a_dhs_file_of_another_unit_is_refused(mark):
    with pytest.raises(ind.InputError, match=rf"'{mark}'.*women's \(IR\) file"):
        children(DHS | {mark: 1}, preset="dhs")
    assert totals(children(DHS | {f"{mark}_01": 1}, preset="dhs")) == [2, 5, 4]


def test_a_file_of_mothers_is_pointed_out_whatever_its_source():
    with pytest.warns(ind.IndirectaWarning, match="No woman under 25 is childless"):
        children({"age": [20, 24] * 50, "children_born": 1})


@pytest.mark.parametrize("sign", [{"SAMPLE": 191002}, {"DATANUM": 1}])
def test_ipums_usa_is_refused_only_where_its_codes_differ(sign):
    with pytest.raises(ind.InputError, match="IPUMS USA"):
        children(IPUMS | sign, preset="ipums")
    people = ind.tabulate_records(IPUMS | sign, question="population", preset="ipums")
    assert people["population"].sum() == 50


def test_ipums_international_has_longer_samples():
    assert children(IPUMS | {"SAMPLE": 76201001}, preset="ipums")["children_born"].sum() == 240


def test_labels_show_codes_that_are_not_counts():
    records = pd.DataFrame(IPUMS)
    records.attrs[VALUE_LABELS] = {"CHBORN": {0: "N/A", 1: "No children", 2: "1 child"}}
    with pytest.raises(ind.InputError, match="2 is '1 child'"):
        children(records, preset="ipums")


def test_a_bare_code_leaves_alone_a_count_that_has_its_own():
    records, codes = IPUMS | {"BIRTHSLYR": [9, 8, 1, 0, 1]}, {"unknown": 8, "not_asked": 9}
    for given in (None, codes):
        table = ind.tabulate_records(records, question="births", preset="ipums", codes=given)
        assert totals(table, ["women", "children_born", "births"]) == [40, 210, 20]
    assert children(records, preset="ipums", codes=codes)["children_born"].sum() == 240
    plain = {"age": 40, "children_born": [9, 99]}
    assert totals(children(plain, codes={"unknown": [9, 99]}), PARITY[:2]) == [2, 9]


@pytest.mark.parametrize("codes", [{"unknown": 9}, {"not_asked": 0}])
def test_a_bare_code_that_could_be_a_count_is_refused(codes):
    records = {"age": 40, "children_born": [0, 9, 2]}
    with pytest.raises(ind.InputError, match="could be a true number"):
        children(records, codes=codes)
    assert children(records, codes={"children_born_unknown": 9})["not_stated"].sum() == 1


def test_impossible_parities_are_left_out_and_reported():
    records = {"age": [8, 16, 18, 15, 19, 20, 24], "children_born": [1, 22, 6, 5, 0, 8, 9]}
    with pytest.warns(ind.IndirectaWarning, match="In 4 of the records.*than her age allows"):
        table = children(records)
    assert table[PARITY[:2]].to_numpy().tolist() == [[2, 5], [1, 8]]


PARTS = {"age": [25, 29], "sons_born": [1, 2], "daughters_born": [1, 1], "children_dead": [0, 1]}


@pytest.mark.parametrize(
    "born",
    [
        None,
        ["sons_born", "daughters_born"],
        "sons_born,daughters_born",
        "sons_born + daughters_born",
    ],
)
def test_sons_and_daughters_add_up_and_the_dead_give_the_surviving(born):
    assert totals(children(PARTS, columns=born and {"children_born": born})) == [2, 5, 4]


@pytest.mark.parametrize("lone", ["sons_dead", "daughters_surviving"])
def test_sons_without_daughters_are_named_as_unused(lone):
    table = children({"age": [25, 29], "children_born": [2, 3], lone: [0, 1]})
    assert "children_surviving" not in table
    assert f"Column {lone!r} was not used" in " ".join(table.attrs[NOTES])
    assert "was not used" not in str(children(PARTS).attrs[NOTES])


def test_a_sum_is_unknown_if_a_part_is():
    records = {"age": 25, "sons_born": [1, 98, 99, 99], "daughters_born": [1, 2, 2, 99]}
    table = children(records, codes={"unknown": 98, "not_asked": 99})
    assert totals(table, ["women", "not_stated", "children_born"]) == [3, 2, 2]
    with pytest.raises(ind.InputError, match=r"'sons_born \+ daughters_born'.*such as 99"):
        children(records, codes={"unknown": 98})


def test_the_living_and_the_dead_give_the_children_born():
    records = {"age": 45, "children_surviving": [9, 2, 0], "children_dead": [1, 9, 0]}
    table = children(records, codes={"children_dead_unknown": 9})
    assert totals(table, [*PARITY, "not_stated", "childless"]) == [3, 10, 9, 1, 1]


def test_more_dead_than_born_is_impossible():
    with pytest.warns(ind.IndirectaWarning, match="'children_dead' is more than"):
        assert totals(children(PARTS | {"children_dead": [3, 1]})) == [1, 3, 2]


def test_presets_fall_back_on_the_dead():
    table = children(IPUMS | {"CHDEAD": [99, 1, 98, 2, 0]}, preset="ipums")
    assert totals(table) == [40, 160, 130]
    assert "codes for 'CHDEAD' are unconfirmed" in str(table.attrs[NOTES])
    dhs = without(DHS, "v218") | {"v206": [0, 1], "v207": [1, 1]}
    assert totals(children(dhs, preset="dhs")) == [2, 5, 2]
    mics = {"WB4": 30, "WM17": 1, "wmweight": 1, "CEB": [4, 2], "CDEAD": [1, 0]}
    assert totals(children(mics, preset="mics6")) == [2, 6, 5]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"age": ["age", "sons_born"]}, "takes one column"),
        ({"children_born": ["sons_born", "sons_born"]}, "each column of children_born once"),
        ({"children_born": []}, "each column of children_born once"),
    ],
)
def test_lists_that_make_no_sense(columns, message):
    with pytest.raises(ind.InputError, match=message):
        children(PARTS, columns=columns)


def test_an_all_women_sample_needs_no_factor():
    for records in (DHS | {"awfactt": None}, without(DHS, "awfactt")):
        assert totals(children(records | {"v020": 0}, preset="dhs")) == [2, 5, 4]
        with pytest.raises(ind.InputError, match="sample of ever-married women"):
            children(records | {"v020": 1}, preset="dhs")
    with pytest.warns(ind.IndirectaWarning, match="neither awfactt nor v020"):
        children(without(DHS, "awfactt"), preset="dhs")


def test_a_missing_union_is_not_stated():
    table = ind.tabulate_records(DHS | {"v502": [0, 9]}, question="marital_status", preset="dhs")
    assert totals(table, ["respondents", "single", "not_stated"]) == [2, 1, 1]


MEMBERS = {"hv005": 1e6, "hv102": "Yes", "hv105": [5, 9, 7, "95+", "Don't know"]}


@pytest.mark.parametrize(
    "answers",
    [["Yes", "No", "Don't know"], ["yes", "no", "dk"], ["[1] Yes", "[0] No", "8. DK"]],
)
def test_labels_in_place_of_codes(answers):
    records = pd.DataFrame(MEMBERS | {"hv111": [*answers, None, None]}).astype(
        {"hv111": "category"}
    )
    table = ind.tabulate_records(records, question="mother", preset="dhs")
    assert table.iloc[:, :4].to_numpy().tolist() == [["5-9", 1, 1, 1]]


def test_labels_of_counts_and_labels_that_the_user_declares():
    born = ["No children", "1 child", "30+ children", "Unknown", "NIU (not in universe)"]
    records = IPUMS | {"AGE": 60, "SEX": "Female", "CHBORN": born}
    columns = ["women", "not_stated", "childless", "children_born"]
    assert totals(children(records, preset="ipums"), columns) == [40, 10, 10, 310]
    table = children(records, preset="ipums", codes={"none": born[-1]})
    assert totals(table, columns) == [50, 10, 20, 310]


@pytest.mark.parametrize("change", [{"hv111": "Ja"}, {"hv111": 1, "hv102": "Ja"}])
def test_a_strange_label_is_named(change):
    with pytest.raises(ind.InputError, match=r"'Ja'.*labels stand in place of codes"):
        ind.tabulate_records(MEMBERS | change, question="mother", preset="dhs")


def test_weighted_sums_do_not_depend_on_the_order_of_adding():
    random = np.random.default_rng(3)
    size = 300_000
    records = pl.DataFrame(
        {
            "age": random.integers(0, 60, size),
            "mother_alive": random.integers(1, 3, size),
            "w": random.uniform(1, 30, size).round(2),
        }
    )
    options = {"question": "mother", "codes": {"alive": 1, "dead": 2}, "weights": "w"}
    first, second = (ind.tabulate_records(r, **options) for r in (records, records.reverse()))
    pd.testing.assert_frame_equal(first, second, check_exact=True)
    assert first[["alive", "dead"]].sum().sum() == pytest.approx(records["w"].sum(), rel=1e-13)
