"""The tables that can be made from person records, and the variables that each one reads."""

from dataclasses import dataclass
from typing import NamedTuple


class Variable(NamedTuple):
    """`meanings` are what its codes can stand for; `values` is the range of its real numbers."""

    meanings: tuple[str, ...] = ()
    values: tuple[float, float] | None = None


_NO_ANSWER = ("unknown", "not_asked")
_KIN = Variable(("alive", "dead", *_NO_ANSWER))
# Each range ends below the usual missing-value codes, so that an undeclared one is caught.
_CHILDREN = Variable(("none", *_NO_ANSWER), (0, 40))
_BIRTHS = Variable(("none", *_NO_ANSWER), (0, 6))
_YEAR = Variable(_NO_ANSWER, (1800, 2200))
# Century month codes: 12 (year - 1900) + month.
_MONTHS = (1, 3000)
_DATE = Variable(("unknown",), _MONTHS)
_SEX = Variable(("male", "female", "unknown"))

# The meanings that say by themselves which variable they describe.
NEED_NO_VARIABLE = ("alive", "dead", "male", "female", "single", "ever_married")
# For the direct methods, each of these dates may come as two columns instead.
DATE_PARTS = {
    date: (date.replace("date", "year"), date.replace("date", "month"))
    for date in (
        *("interview_date", "own_birth_date", "birth_dates"),
        *("sibling_birth_date", "sibling_death_date"),
    )
}
# A sister's death is related to pregnancy if any of these is yes.
PREGNANCY = ("pregnancy_related", "died_in_childbirth", "died_after_birth")
VARIABLES = {
    "age": Variable(("unknown",), (0, 125)),
    "sex": _SEX,
    "included": Variable(("yes",)),
    "mother_alive": _KIN,
    "father_alive": _KIN,
    "spouse_alive": _KIN,
    "mother_death_year": _YEAR,
    "father_death_year": _YEAR,
    "eldest": Variable(("yes", "no", *_NO_ANSWER)),
    "children_born": _CHILDREN,
    "children_surviving": _CHILDREN,
    "children_dead": _CHILDREN,
    "births": _BIRTHS,
    "births_surviving": _BIRTHS,
    "last_birth_year": Variable(("none", *_NO_ANSWER), _YEAR.values),
    "last_birth_month": Variable(_NO_ANSWER, (1, 12)),
    "last_birth_alive": _KIN,
    "birth_dates": Variable(("none", "unknown"), _MONTHS),
    "child_alive": _KIN,
    "first_birth_date": _DATE,
    "years_since_first_birth": Variable(_NO_ANSWER, (0, 90)),
    "sibling_sex": _SEX,
    "sibling_alive": _KIN,
    "sibling_birth_date": _DATE,
    "sibling_death_date": _DATE,
    "sisters_alive": _CHILDREN,
    "sisters_dead": _CHILDREN,
    "brothers_alive": _CHILDREN,
    "brothers_dead": _CHILDREN,
    "own_birth_date": _DATE,
    "interview_date": Variable((), _MONTHS),
    "marital_status": Variable(("single", "ever_married", *_NO_ANSWER)),
    "all_women_factor": Variable(("none",), (100, 99_999)),
    "sample_type": Variable(("all_women", "ever_married_only")),
    "child_sex": _SEX,
    "child_age_at_death": Variable(("unknown",), (0, 720)),
    **dict.fromkeys(PREGNANCY, Variable(("yes", "no", *_NO_ANSWER))),
    **{year: _YEAR for year, _ in DATE_PARTS.values()},
    **{month: Variable(_NO_ANSWER, (1, 12)) for _, month in DATE_PARTS.values()},
    "line": Variable((), (0, 1e15)),
    "mother_line": Variable(("none",), (0, 1e15)),
    "weight": Variable((), (0, 1e15)),
}
# Several columns of these are added up; those of a history are one for each child or sibling.
SUMS = tuple(name for name, variable in VARIABLES.items() if variable in (_CHILDREN, _BIRTHS))
OF_A_SIBLING = ("sibling_sex", "sibling_alive", "sibling_birth_date", "sibling_death_date")
HISTORIES = (
    *("birth_dates", "child_alive", "child_sex", "child_age_at_death", "first_birth_date"),
    *OF_A_SIBLING,
    *PREGNANCY,
    *(part for date in ("birth_dates", *OF_A_SIBLING[2:]) for part in DATE_PARTS[date]),
)
# The sets of variables that each answer one part of a question, best first.
Ways = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Topic:
    """One value of `question`."""

    kind: str
    # The variables that the bare codes `unknown`, `not_asked` and `none` describe.
    answers: tuple[str, ...]
    also_needs: tuple[str, ...] = ()
    may_have: tuple[str, ...] = ()
    # Whom the question is put to, if not everyone.
    sex: str | None = None
    choices: tuple[Ways, ...] = ()
    # Whom a respondent reports several of.
    relative: str = ""

    def is_optional(self, name: str) -> bool:
        return name in self.may_have or any(name in way for ways in self.choices for way in ways)

    @property
    def needs(self) -> tuple[str, ...]:
        return tuple(v for v in ("age", *self.answers, *self.also_needs) if not self.is_optional(v))

    @property
    def by_sex(self) -> bool:
        return self.kind in ("marital_status", "population")


def _about_parent(parent: str) -> dict[str, Topic]:
    alive = (f"{parent}_alive",)
    return {
        parent: Topic("kin", alive),
        f"{parent}_death_year": Topic("death_year", alive, (f"{parent}_death_year",)),
        f"eldest_{parent}": Topic("kin", alive, ("eldest",)),
    }


def _about_siblings(sibling: str) -> Topic:
    counts = (f"{sibling}s_alive", f"{sibling}s_dead")
    return Topic(
        "relatives",
        (*counts, "sibling_alive", "sibling_sex"),
        choices=(((*OF_A_SIBLING, "interview_date"), counts), _AGE),
        relative=sibling,
    )


_AGE = (("age",), ("own_birth_date", "interview_date"))
_PARITY = ("children_born", "children_surviving", "children_dead")
_SURVIVAL = (("children_surviving",), ("children_dead",))
_LAST_BIRTH = ("last_birth_year", "last_birth_month")
_UNIVERSE = ("all_women_factor", "sample_type")

TOPICS = {
    **_about_parent("mother"),
    **_about_parent("father"),
    "husband": Topic("kin", ("spouse_alive",), may_have=("sex",), sex="female"),
    "wife": Topic("kin", ("spouse_alive",), may_have=("sex",), sex="male"),
    "sister": _about_siblings("sister"),
    "brother": _about_siblings("brother"),
    "children": Topic(
        "children", _PARITY, may_have=("sex", *_UNIVERSE), sex="female", choices=((*_SURVIVAL, ()),)
    ),
    "first_birth": Topic(
        "first_birth",
        (*_PARITY, "years_since_first_birth"),
        may_have=("sex",),
        sex="female",
        choices=(_SURVIVAL, (("years_since_first_birth",), ("first_birth_date", "interview_date"))),
    ),
    "births": Topic(
        "births",
        ("births", "children_born", *_LAST_BIRTH),
        may_have=("children_born", "sex", *_UNIVERSE),
        sex="female",
        choices=(
            (("births",), ("birth_dates", "interview_date"), (*_LAST_BIRTH, "interview_date")),
        ),
    ),
    "last_birth": Topic(
        "relatives",
        ("births", "births_surviving", "last_birth_alive", "child_alive", *_LAST_BIRTH),
        may_have=("sex",),
        sex="female",
        choices=(
            (
                ("birth_dates", "child_alive", "interview_date"),
                ("births", "births_surviving"),
                ("births", "last_birth_alive"),
                (*_LAST_BIRTH, "last_birth_alive", "interview_date"),
            ),
            _AGE,
        ),
        relative="child",
    ),
    "marital_status": Topic("marital_status", ("marital_status",), ("sex",), _UNIVERSE),
    "population": Topic("population", (), ("sex",)),
}
