"""The variables and codes of the usual sources. docs/person-records.md says where each was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from indirecta.records.variables import TOPICS

BLANK = "blank"
Codes = dict[str, tuple[Any, ...]]


@dataclass(frozen=True)
class Preset:
    """How one of a source's files answers some questions."""

    questions: tuple[str, ...] = ()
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


_SEX: Codes = {"male": (1,), "female": (2,)}
_YES: Codes = {"yes": (1,)}

# An extract of several samples is blank where a sample lacks the variable.
_IPUMS_PARENT = {"alive": (1,), "dead": (2,), "unknown": (7, 8), "not_asked": (9, BLANK)}
_IPUMS_CHILDREN = {"unknown": (98,), "not_asked": (99, BLANK)}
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
        "marital_status": "MARST",
    },
    {
        "age": {"unknown": (999,)},
        "sex": _SEX | {"unknown": (9,)},
        "mother_alive": _IPUMS_PARENT,
        "father_alive": _IPUMS_PARENT,
        "children_born": _IPUMS_CHILDREN,
        "children_surviving": _IPUMS_CHILDREN,
        "marital_status": {
            "single": (1,),
            "ever_married": (2, 3, 4),
            "unknown": (9,),
            "not_asked": (0, BLANK),
        },
    },
    "an IPUMS International extract",
    samples=("SAMPLE", "YEAR", "COUNTRY"),
)

_DHS_PARENT: Codes = {"alive": (1,), "dead": (0,), "unknown": (8, 9, BLANK)}
_DHS_MEMBERS = {"age": "hv105", "sex": "hv104", "weight": "hv005"}
_DHS_MEMBER_CODES: dict[str, Codes] = {"age": {"unknown": (98, 99)}, "sex": _SEX, "included": _YES}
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
    Preset(
        ("children", "births", "marital_status"),
        {
            "age": "v012",
            "weight": "v005",
            "children_born": "v201",
            "children_surviving": "v218",
            "marital_status": "v502",
            "all_women_factor": "awfactt",
        },
        {"marital_status": {"single": (0,), "ever_married": (1, 2)}},
        "the women's (IR) file",
        weight_unit=1e6,
        women_only=True,
    ),
)

_MICS_PARENT: Codes = {"alive": (1,), "dead": (2,), "unknown": (8, 9, BLANK)}
_MICS_MEMBERS = {"age": "HL6", "sex": "HL4", "weight": "hhweight"}
_MICS_MEMBER_CODES: dict[str, Codes] = {"age": {"unknown": (97, 98, 99)}, "sex": _SEX}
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
        ("children", "births"),
        {
            "age": "WB4",
            "weight": "wmweight",
            "included": "WM17",
            "children_born": "CEB",
            "children_surviving": "CSURV",
        },
        {"included": _YES},
        "the women's file (wm) of round 6",
        women_only=True,
    ),
)

PRESETS = {"ipums": (_IPUMS,), "dhs": _DHS, "mics6": _MICS6}
