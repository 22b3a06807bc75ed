"""Person records made from published counts, and a seeded clustered sample."""

from typing import NamedTuple

import numpy as np
import pandas as pd

import indirecta as ind
from indirecta.labels.ages import parse_age

KIN = {"alive": 1, "dead": 2, "unknown": 9}
SEX = {"male": 1, "female": 2}


class Expansion(NamedTuple):
    records: pd.DataFrame
    arguments: dict
    counts: pd.DataFrame


def _runs(*pairs):
    return np.concatenate([np.full(count, code) for code, count in pairs])


def _shared_out(total, among):
    """`total` over `among` people, the first getting the remainder."""
    return total // among + (np.arange(among) < total % among)


def _kin(variable):
    def people(row):
        never = getattr(row, "never_in_union", 0)
        return {variable: _runs((1, row.alive), (2, row.dead), (9, row.not_stated), (0, never))}

    return people


def _eldest(row):
    eldest = _kin("mother_alive")(row)["mother_alive"]
    return {"mother_alive": [*eldest, 1, 2, 2], "eldest": [1] * len(eldest) + [2, 2, 9]}


def _parities(row, mothers):
    return [*mothers, *_runs((0, row.childless), (98, row.not_stated))]


def _children(row):
    mothers = row.women - row.childless - row.not_stated
    return {
        name: _parities(row, _shared_out(getattr(row, name), mothers))
        for name in ("children_born", "children_surviving")
    }


def _births(row):
    first, unordered = row.first_births, row.births_order_not_stated
    mothers, later = row.women - row.childless - row.not_stated, row.births - first - unordered
    others = _shared_out(row.children_born - first - later, mothers - first)
    recent = _runs((1, later), (0, mothers - first - later))
    return {
        "children_born": _parities(row, [*[1] * first, *(others + recent)]),
        "births": [
            *_runs((1, first)),
            *recent,
            *_runs((0, row.childless), (1, unordered), (0, row.not_stated - unordered)),
        ],
    }


def _marital_status(row):
    others = row.respondents - row.single - row.not_stated
    return {"marital_status": _runs((1, row.single), (2, others), (9, row.not_stated))}


_ANSWERS = ["alive", "dead", "not_stated"]
_PARITY = ["women", "not_stated", "childless", "children_born"]
_HONDURAS = {
    "mother": ("orphanhood", _kin("mother_alive"), _ANSWERS, KIN),
    "eldest_mother": (
        "eldest",
        _eldest,
        _ANSWERS,
        KIN | {"eldest_yes": 1, "eldest_no": 2, "eldest_unknown": 9},
    ),
    "husband": ("widowhood", _kin("spouse_alive"), _ANSWERS, KIN | {"not_asked": 0}),
    "children": ("children", _children, [*_PARITY, "children_surviving"], {"unknown": 98}),
    "births": ("fertility", _births, [*_PARITY, "births", "first_births"], {"unknown": 98}),
    "marital_status": (
        "marital_status",
        _marital_status,
        ["respondents", "single", "not_stated"],
        SEX | {"single": 1, "ever_married": 2, "unknown": 9},
    ),
    "population": ("population", lambda row: {"n": [1] * row.population}, ["population"], SEX),
}
HONDURAS = list(_HONDURAS)


def honduras(question):
    """The 1972 survey's counts as one row per person, in no order."""
    example, people, columns, codes = _HONDURAS[question]
    counts = ind.load_example(f"honduras_1972_{example}")
    counts = counts[counts["age"].map(lambda age: parse_age(age)[0] >= 0)]
    labels = [name for name in ("residence", "sex") if name in counts]
    groups, open_age = [], 75
    for row in counts.itertuples():
        lower, width = parse_age(row.age)
        open_age = int(lower) if np.isinf(width) else open_age
        group = pd.DataFrame(people(row)).assign(**{name: getattr(row, name) for name in labels})
        span = 1 if np.isnan(width) else int(min(width, 30))
        groups.append(group.assign(age=int(lower) + np.arange(len(group)) % span))
    records = pd.concat(groups).sample(frac=1, random_state=0).reset_index(drop=True)
    if "sex" in records:
        records["sex"] = records["sex"].map(SEX)
    arguments = {"question": question, "codes": codes, "open_age": open_age}
    arguments |= {"by": "residence"} if "residence" in labels else {}
    return Expansion(records, arguments, counts[[*labels, "age", *columns]])


def assert_tabulates_back(table, counts):
    if "births" in counts:
        # Hill's column includes the births of the women whose parity is not stated.
        table = table.assign(births=table["births"] + table["births_left_out"])

    def cells(frame):
        return sorted(map(tuple, frame[list(counts.columns)].to_numpy().tolist()))

    assert cells(table) == cells(counts)


def clustered_sample(clusters=60, strata=6, size=6000, seed=0):
    """Unequal weights, mortality that differs between clusters, and `group` cutting across them."""
    random = np.random.default_rng(seed)
    cluster, age = random.integers(0, clusters, size), random.integers(0, 70, size)
    frailty = random.lognormal(0, 0.4, clusters)[cluster]
    mother = np.where(random.random(size) < 1 - np.exp(-frailty * (age / 50) ** 2.5), 2, 1)
    born = random.poisson(np.clip(age - 15, 0, 30) / 5 * frailty**0.3)
    return pd.DataFrame(
        {
            "stratum": cluster % strata,
            # Numbers repeat between strata.
            "psu": cluster // strata,
            "group": np.where(random.random(size) < 0.4, "a", "b"),
            # Eighths add up without rounding, in any order.
            "w": random.integers(4, 30, clusters)[cluster] * random.integers(1, 3, size) / 8,
            "age": age,
            "sex": random.integers(1, 3, size),
            "mother_alive": np.where(random.random(size) < 0.02, 9, mother),
            "mother_death_year": np.where(mother == 2, random.integers(1995, 2001, size), 9999),
            "children_born": born,
            "children_surviving": random.binomial(born, np.exp(-0.15 * frailty)),
        }
    )


# August 2015, as a century month code.
INTERVIEW = 1388


def dhs_women(size=1500, seed=0):
    """Up to four births and four siblings each. 10% of the children and 20% of the siblings,
    who all reached 15, are dead."""
    random = np.random.default_rng(seed)
    age = random.integers(15, 50, size)
    born = random.binomial(4, np.clip((age - 14) / 25, 0, 0.9))
    women = {"v005": random.integers(6, 11, size) * 125_000, "v008": INTERVIEW, "v012": age}
    women |= {"v020": 0, "v021": np.arange(size) % 8, "v201": born}
    listed = np.arange(4) < born[:, None]
    months = np.where(listed, random.integers(0, 12 * (age[:, None] - 14), (size, 4)), np.nan)
    dates, alive = (
        INTERVIEW - np.sort(months),
        np.where(listed, random.random((size, 4)) > 0.1, np.nan),
    )
    women |= {"v218": np.nansum(alive, axis=1), "v211": np.fmin.reduce(dates, axis=1)}
    for n in range(4):
        birth, lives = INTERVIEW - random.integers(200, 600, size), random.random(size) > 0.2
        cells = {"b3": dates[:, n], "b5": alive[:, n], "mm1": random.integers(1, 3, size)}
        cells |= {"mm2": lives * 1, "mm4": birth, "mm8": np.where(lives, np.nan, birth + 190)}
        women |= {f"{name}_{n + 1:02}": values for name, values in cells.items()}
    return pd.DataFrame(women)


_AREA, _AGE, _ANSWER, _YES = "^a.*$", 'x"."y` AS z', "*", "it's -- \\ ok"
AWKWARD = pd.DataFrame({_AREA: ["O'Higgins"] * 2, _AGE: [20, 24], _ANSWER: [_YES, "no"], "key": 7})


def assert_awkward_text_is_harmless(data):
    """AWKWARD's names and codes would mean something else if they were pasted into a query."""
    table = ind.tabulate_records(
        data,
        question="mother",
        columns={"age": _AGE, "mother_alive": _ANSWER},
        codes={"alive": _YES, "dead": "no"},
        by=[_AREA, "key"],
    )
    assert list(table)[:2] == [_AREA, "key"]
    assert table.iloc[0].tolist() == ["O'Higgins", 7, "20-24", 1, 1, 0, 2, "mother"]
