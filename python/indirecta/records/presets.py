"""The variables and codes of the usual sources. docs/record-presets.md says where each was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from indirecta.records.variables import TOPICS

BLANK = "blank"
Codes = dict[str, tuple[Any, ...]]
Kinds = dict[tuple[str, ...], str]


@dataclass(frozen=True)
class Preset:
    """How one of a source's files answers some questions."""

    questions: tuple[str, ...] = ()
    # Each variable's name in the source. a|b are alternatives, a+b a sum, and a_* a history.
    columns: Mapping[str, str] = field(default_factory=dict)
    codes: Mapping[str, Codes] = field(default_factory=dict)
    # The file that holds these variables, for messages.
    file: str = ""
    weight_unit: float = 1
    oldest_asked: int | None = None
    women_only: bool = False
    # Columns whose absence shows that the file is of another round.
    marks: tuple[str, ...] = ()
    # Columns that tell the censuses of one extract apart, best first.
    samples: tuple[str, ...] = ()
    # Columns whose presence shows another of the source's files, and which that is.
    other_files: Kinds = field(default_factory=dict)
    # The variables whose names or codes were not read in the source's own documents.
    unconfirmed: tuple[str, ...] = ()

    def names(self, variable: str) -> list[str]:
        return self.columns[variable].split("|") if variable in self.columns else []


_SEX: Codes = {"male": (1,), "female": (2,)}
_YES: Codes = {"yes": (1,)}
_NO_DATE: Codes = {"unknown": (9997, 9998, 9999)}
_SIBLING_CODES = {
    "sibling_sex": _SEX | {"unknown": (8, 9)},
    "sibling_birth_date": _NO_DATE,
    "sibling_death_date": _NO_DATE,
}

# An extract of several samples is blank where a sample lacks the variable.
_IPUMS_PARENT = {"alive": (1,), "dead": (2,), "unknown": (7, 8), "not_asked": (9, BLANK)}
_IPUMS_CHILDREN = {"unknown": (98,), "not_asked": (99, BLANK)}
_IPUMS_BIRTHS = {"unknown": (8,), "not_asked": (9, BLANK)}
_IPUMS = Preset(
    tuple(TOPICS),
    {
        "age": "AGE",
        "sex": "SEX",
        "weight": "PERWT",
        "mother_alive": "MORTMOT",
        "father_alive": "MORTFAT",
        "children_born": "CHBORN",
        "children_surviving": "CHSURV",
        "children_dead": "CHDEAD",
        "births": "BIRTHSLYR|BRTHLYR",
        "births_surviving": "BIRTHSURV",
        "last_birth_year": "LASTBYR",
        "last_birth_month": "LASTBMO",
        "last_birth_alive": "LASTBMORT",
        "marital_status": "MARST",
    },
    {
        "age": {"unknown": (999,)},
        "sex": _SEX | {"unknown": (9,)},
        "mother_alive": _IPUMS_PARENT,
        "father_alive": _IPUMS_PARENT,
        "children_born": _IPUMS_CHILDREN,
        "children_surviving": _IPUMS_CHILDREN,
        "children_dead": _IPUMS_CHILDREN,
        "births": _IPUMS_BIRTHS,
        "births_surviving": _IPUMS_BIRTHS,
        "last_birth_year": {"unknown": (9998,), "not_asked": (9999, BLANK)},
        "last_birth_month": {"unknown": (98,), "not_asked": (99,)},
        "last_birth_alive": {"alive": (1,), "dead": (2,)} | _IPUMS_BIRTHS,
        "marital_status": {
            "single": (1,),
            "ever_married": (2, 3, 4),
            "unknown": (9,),
            "not_asked": (0, BLANK),
        },
    },
    "an IPUMS International extract",
    samples=("SAMPLE", "YEAR", "COUNTRY"),
    unconfirmed=("children_dead", "births", "births_surviving", "last_birth_alive"),
)

_DHS_PARENT: Codes = {"alive": (1,), "dead": (0,), "unknown": (8, 9, BLANK)}
_DHS_MEMBERS = {"age": "hv105", "sex": "hv104", "weight": "hv005"}
_DHS_MEMBER_CODES: dict[str, Codes] = {
    "age": {"unknown": (98, 99)},
    "sex": _SEX | {"unknown": (9,)},
    "included": _YES,
}
_OF_COUPLES: Kinds = {("mv005", "mv012"): "the couples' (CR) file, which lacks all other women"}
_OF_CHILDREN: Kinds = {
    ("bidx", "midx", "hidx", "hwidx", "pidx", "bord", "b3"): "a file of births, children or "
    "pregnancies (BR, KR or GR), which repeats each mother and lacks the childless"
}
_DHS_WOMEN = Preset(
    ("children", "births", "first_birth", "marital_status", "sister", "brother"),
    {
        "age": "v012",
        "weight": "v005",
        "interview_date": "v008",
        "children_born": "v201",
        "children_surviving": "v218",
        "children_dead": "v206+v207",
        "birth_dates": "b3_*",
        "child_alive": "b5_*",
        "first_birth_date": "v211|b3_*",
        "sibling_sex": "mm1_*",
        "sibling_alive": "mm2_*",
        "sibling_birth_date": "mm4_*",
        "sibling_death_date": "mm8_*",
        "marital_status": "v502",
        "all_women_factor": "awfactt",
        "sample_type": "v020",
    },
    {
        "marital_status": {"single": (0,), "ever_married": (1, 2), "unknown": (9, BLANK)},
        "all_women_factor": {"none": (BLANK,)},
        "sample_type": {"all_women": (0, BLANK), "ever_married_only": (1,)},
        "child_alive": _DHS_PARENT,
        "sibling_alive": _DHS_PARENT,
        **_SIBLING_CODES,
    },
    "the women's (IR) file",
    weight_unit=1e6,
    women_only=True,
    other_files=_OF_CHILDREN | _OF_COUPLES,
)
_DHS = (
    Preset(
        ("mother", "father"),
        _DHS_MEMBERS | {"included": "hv102", "mother_alive": "hv111", "father_alive": "hv113"},
        _DHS_MEMBER_CODES | {"mother_alive": _DHS_PARENT, "father_alive": _DHS_PARENT},
        "the household member (PR) file",
        weight_unit=1e6,
        oldest_asked=17,
    ),
    Preset(
        ("population",),
        _DHS_MEMBERS | {"included": "hv103"},
        _DHS_MEMBER_CODES,
        "the household member (PR) file",
        weight_unit=1e6,
    ),
    _DHS_WOMEN,
    # Each child counts once in a file of births too.
    replace(_DHS_WOMEN, questions=("last_birth",), other_files=_OF_COUPLES),
)

_MICS_PARENT: Codes = {"alive": (1,), "dead": (2,), "unknown": (8, 9, BLANK)}
_MICS_MEMBERS = {"age": "HL6", "sex": "HL4", "weight": "hhweight"}
_MICS_MEMBER_CODES: dict[str, Codes] = {"age": {"unknown": (97, 98, 99)}, "sex": _SEX}
_MICS_RESPONDENT = {"own_birth_date": "WDOB", "interview_date": "WDOI", "weight": "wmweight"}
_MICS6 = (
    Preset(
        ("mother", "father"),
        _MICS_MEMBERS | {"mother_alive": "HL12", "father_alive": "HL16"},
        _MICS_MEMBER_CODES | {"mother_alive": _MICS_PARENT, "father_alive": _MICS_PARENT},
        "the household list (hl) of round 6",
        oldest_asked=17,
        marks=("HL12", "HL16"),
    ),
    Preset(("population",), _MICS_MEMBERS, _MICS_MEMBER_CODES, "the household list (hl)"),
    Preset(
        ("children", "births", "first_birth"),
        {
            "age": "WB4",
            "weight": "wmweight",
            "included": "WM17",
            "children_born": "CEB",
            "children_surviving": "CSURV",
            "children_dead": "CDEAD",
            "interview_date": "WDOI",
            "birth_dates": "WDOBLC",
            "first_birth_date": "WDOBFC",
        },
        {"included": _YES, "birth_dates": _NO_DATE, "first_birth_date": _NO_DATE},
        "the women's file (wm) of round 6",
        women_only=True,
        other_files={
            ("BHLN", "BH4C"): "the file of births (bh)",
            ("MMLN", "MM17C"): "the file of siblings (mm)",
        },
        unconfirmed=("birth_dates", "first_birth_date"),
    ),
    Preset(
        ("last_birth",),
        _MICS_RESPONDENT | {"birth_dates": "BH4C", "child_alive": "BH5"},
        {"birth_dates": _NO_DATE, "child_alive": _MICS_PARENT, "own_birth_date": _NO_DATE},
        "the file of births (bh) of round 6",
        women_only=True,
    ),
    Preset(
        ("sister", "brother"),
        {
            **_MICS_RESPONDENT,
            "sibling_sex": "MM15",
            "sibling_alive": "MM16",
            "sibling_birth_date": "MM17C",
            "sibling_death_date": "MM18C",
        },
        _SIBLING_CODES | {"sibling_alive": _MICS_PARENT, "own_birth_date": _NO_DATE},
        "the file of siblings (mm) of round 6",
        unconfirmed=("sibling_alive", "sibling_birth_date", "sibling_death_date"),
    ),
)

PRESETS = {"ipums": (_IPUMS,), "dhs": _DHS, "mics6": _MICS6}
