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
_YEAR = Variable(_NO_ANSWER, (1800, 2200))

# The meanings that say by themselves which variable they describe.
NEED_NO_VARIABLE = ("alive", "dead", "male", "female", "single", "ever_married")
VARIABLES = {
    "age": Variable(("unknown",), (0, 125)),
    "sex": Variable(("male", "female", "unknown")),
    "included": Variable(("yes",)),
    "mother_alive": _KIN,
    "father_alive": _KIN,
    "spouse_alive": _KIN,
    "mother_death_year": _YEAR,
    "father_death_year": _YEAR,
    "eldest": Variable(("yes", "no", *_NO_ANSWER)),
    "children_born": _CHILDREN,
    "children_surviving": _CHILDREN,
    "births": Variable(("none", *_NO_ANSWER), (0, 6)),
    "marital_status": Variable(("single", "ever_married", *_NO_ANSWER)),
    "all_women_factor": Variable((), (100, 99_999)),
    "weight": Variable((), (0, 1e15)),
}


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

    @property
    def needs(self) -> tuple[str, ...]:
        return ("age", *(v for v in self.answers if v not in self.may_have), *self.also_needs)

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


TOPICS = {
    **_about_parent("mother"),
    **_about_parent("father"),
    "husband": Topic("kin", ("spouse_alive",), may_have=("sex",), sex="female"),
    "wife": Topic("kin", ("spouse_alive",), may_have=("sex",), sex="male"),
    "children": Topic(
        "children",
        ("children_born", "children_surviving"),
        may_have=("children_surviving", "sex", "all_women_factor"),
        sex="female",
    ),
    "births": Topic(
        "births",
        ("births", "children_born"),
        may_have=("children_born", "sex", "all_women_factor"),
        sex="female",
    ),
    "marital_status": Topic("marital_status", ("marital_status",), ("sex",), ("all_women_factor",)),
    "population": Topic("population", (), ("sex",)),
}
