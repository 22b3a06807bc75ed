"""Further layouts of each kind, written out here."""

import numpy as np
import pytest

import indirecta as ind

AGES = ["15-19", "20-24", "25-29", "30-34"]
ALIVE, DEAD = [960, 930, 890, 820], [40, 70, 110, 180]
BLANK, NUMBERED, BARE = [""] * 4, [1, 2, 3, 4], [15, 20, 25, 30]


def rows(*columns, between=","):
    return "".join(between.join(map(str, row)) + "\n" for row in zip(*columns, strict=True))


def each_age(figures):
    return "".join(f"{age},{figures}\n" for age in AGES)


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "a.txt").write_text(text, encoding="utf-8")
        return ind.read_data(tmp_path / "a.txt", **options)

    return read


@pytest.mark.parametrize(
    "text",
    [
        "    age alive dead\n" + rows(NUMBERED, AGES, ALIVE, DEAD, between=" "),
        "alive\tdead\n" + rows(AGES, ALIVE, DEAD, between="\t"),
        '"","alive","dead"\n' + rows(BARE, ALIVE, DEAD),
        "Age     Mother alive   Dead\n------\n" + rows(AGES, ALIVE, DEAD, between=" " * 7),
        "Age,15,20,25,30\nalive,960,930,890,820\ndead,40,70,110,180\n",
        "age,alive,dead\n" + rows([f"{age}-" for age in BARE], ALIVE, DEAD),
        "age,alive,dead\n,-,-\n" + rows(AGES, ALIVE, DEAD) + "15-24,1890,110\n15-17,500,20\n",
        "age,mother alive,n\n"
        + rows(AGES, ["Yes"] * 4, ALIVE)
        + rows(AGES, ["No", "NO", "No", "No."], DEAD),
    ],
)
def test_mothers_alive(read, text):
    table = ind.orphanhood(read(text), mean_age=27).table
    assert table["proportion_alive"].tolist() == [0.96, 0.93, 0.89, 0.82]


@pytest.mark.parametrize(
    ("text", "by", "labels"),
    [
        (",2001,,2011,\nAge,Alive,Dead,Alive,Dead\n" + each_age("9,1,8,2"), "year", [2001, 2011]),
        (
            "North,,,,South,,\nAge,Alive,Dead,,Age,Alive,Dead\n"
            + rows(AGES, [9] * 4, [1] * 4, BLANK, AGES, [8] * 4, [2] * 4),
            "area",
            ["North", "South"],
        ),
        ("age,alive_f,dead_f,alive_m,dead_m\n" + each_age("9,1,8,2"), "sex", ["female", "male"]),
        (
            "Edad,Viva,Muerta\n" + each_age(",\nHombres,9,1\nMujeres,8,2"),
            "sex",
            ["Hombres", "Mujeres"],
        ),
    ],
)
def test_populations(read, text, by, labels):
    table = ind.orphanhood(read(text), mean_age=27, by=by).table
    assert table.groupby(by)["proportion_alive"].max().to_dict() == dict(
        zip(labels, [0.9, 0.8], strict=True)
    )


@pytest.mark.parametrize(
    "text",
    [
        "Age,Children ever born,,,,\n,Total,0,1,2,3\n" + each_age("1000,400,300,200,100"),
        "Age,Women,Children ever born,,,\n,,Total,1,2,3\n" + each_age("1000,600,300,200,100"),
        "Age,Number of children,,,,Total,Women\n,0,1,2,3,,\n" + each_age("40,30,20,10,100,870"),
        "Edad,Total,Ninguno,1,2,3,Ignorado\n" + each_age("1010,400,300,200,100,10"),
        "Children ever born,"
        + ",".join(AGES)
        + "\n"
        + "None,4,4,4,4\n1,3,3,3,3\n2,2,2,2,2\n3,1,1,1,1\n",
    ],
)
def test_a_mean_parity_of_one(read, text):
    parities = ind.completed_fertility(read(text)).details["parities"]["parity"]
    np.testing.assert_allclose(parities[:4], 1)


def test_regions_hold_their_areas(read):
    areas = "".join(f"{name},40,4\n" + each_age("10,1") for name in ("Centro", "Costa"))
    table = read("Area and age,Alive,Dead\n" + f"NORTH,80,8\n{areas}SOUTH,80,8\n{areas}")
    sizes = table.groupby(["region", "area"]).size()
    assert sizes.tolist() == [4] * 4 and sizes.index[-1] == ("SOUTH", "Costa")


def test_two_censuses_under_their_years():
    ages = np.arange(0, 85, 5)
    first = np.round(40_000 * np.exp(-0.025 * ages))
    tidy = {"age": ages, "pop1": first, "pop2": 1.2 * first, "deaths": first * (1 + ages) / 400}
    dated = dict(
        zip(
            ["Age", "Population 2001", "Population 2011", "Deaths 2001-2011"],
            tidy.values(),
            strict=True,
        )
    )
    one, other = (ind.generalized_growth_balance(data, years=10) for data in (tidy, dated))
    assert one.parameters["completeness"][0] == other.parameters["completeness"][0]


def test_two_blocks_of_one_sheet(read):
    text = "Age,Women,CEB\n" + each_age("100,200") + "\nAge,Children surviving\n" + each_age("180")
    with pytest.raises(ind.InputError, match="two tables with different headers, in A1:C5 and A7"):
        read(text)
    table = ind.child_mortality(read(text, cells=["A1:C5", "A7:B11"])).table
    assert table["proportion_dead"].tolist() == [0.1] * 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Age,Women,CEB,Births\n,,,24 m\n" + each_age("100,200,20"), "missing: births"),
        (
            "Age,Women,CEB,,Edad,Births\n"
            + rows(BARE, ALIVE, ALIVE, BLANK, [10, 15, 20, 25], DEAD),
            "disagree",
        ),
        ("Age,Women,CEB,Births\n" + each_age("100,200,20") + "15-34,400,801,80\n", "sum to 800"),
        ("Age,Women,CEB,Births\n" + each_age("100,200,20").replace("20-24", "20-34"), "overlaps"),
        ("Age,Women,Births,0,1,2\n" + each_age("100,20,40,30,10"), "sum to 80"),
        ("Age,Births,1,2,3\n" + each_age("20,40,30,10"), "how many have none"),
    ],
)
def test_a_doubtful_layout_is_refused(read, text, message):
    with pytest.raises(ind.InputError, match=message):
        ind.pf_ratio(read(text))


@pytest.mark.parametrize(
    ("above", "message"),
    [
        ("Survival of father", "speaks of the father"),
        ("Persons (in thousands)", "says 'thousands'"),
        (",,Last year", "stands above column 'Dead'"),
        (",Males,Females\nTable 3", "Row 1 names groups of people, 'Males, Females'"),
        (",Urbana,Rural\n,\n,\n,", "Row 1 names groups of people"),
    ],
)
def test_a_title_that_may_change_the_meaning(read, above, message):
    with pytest.warns(ind.IndirectaWarning, match=message):
        ind.orphanhood(read(f"{above}\nAge,Alive,Dead\n" + rows(AGES, ALIVE, DEAD)), mean_age=27)
