"""The questions that a survey can hold, how their blank tables look, and whom each is about."""

from typing import NamedTuple


class Layout(NamedTuple):
    """How a blank table of a question looks: its counts, its ages, and if it is by sex."""

    counts: tuple[str, ...]
    first_age: int
    last_age: int
    ends_open: bool = False
    by_sex: bool = False
    grouped_by: str = "age"

    @property
    def columns(self) -> tuple[str, ...]:
        return (*["sex"] * self.by_sex, self.grouped_by, *self.counts)


_KIN = ("alive", "dead", "not_stated")
QUESTIONS = {
    "children": Layout(("women", "not_stated", "children_born", "children_surviving"), 15, 45),
    "first_birth": Layout(
        ("women", "children_born", "children_surviving"),
        0,
        20,
        grouped_by="years_since_first_birth",
    ),
    "births": Layout(
        ("women", "not_stated", "children_born", "births", "childless", "first_births"), 15, 45
    ),
    "last_birth": Layout(_KIN, 15, 45),
    "mother": Layout(_KIN, 5, 55),
    "father": Layout(_KIN, 5, 55),
    "eldest_mother": Layout(_KIN, 5, 55),
    "eldest_father": Layout(_KIN, 5, 55),
    "husband": Layout(_KIN, 15, 60),
    "wife": Layout(_KIN, 20, 60),
    "sister": Layout(_KIN, 20, 45),
    "brother": Layout(_KIN, 20, 45),
    "marital_status": Layout(("respondents", "single", "not_stated"), 15, 55, by_sex=True),
    "population": Layout(("population",), 0, 75, ends_open=True, by_sex=True),
    "deaths": Layout(("population", "deaths"), 5, 75, ends_open=True, by_sex=True),
    "parities": Layout((*(f"parity_{born}" for born in range(10)), "parity_10+"), 15, 45),
    "sisterhood": Layout(("respondents", "sisters", "maternal_deaths"), 15, 45),
    "pregnancy_deaths": Layout(("women", "births", "deaths", "pregnancy_deaths"), 15, 45),
}
# Each of these serves one method of its own, and no step of the chain.
BESIDE_THE_CHAIN = ("parities", "sisterhood", "pregnancy_deaths")

# No group can be left out of these: their methods have no `omit_ages`.
NEED_EVERY_AGE = ("marital_status",)

# The questions on each sex's adult mortality. The first that a survey has gives its life table.
ADULT_SOURCES = {
    "female": ("mother", "sister", "wife", "eldest_mother"),
    "male": ("father", "husband", "brother", "eldest_father"),
}
PARENTS = ("mother", "father", "eldest_mother", "eldest_father")
SPOUSES = ("husband", "wife")
SIBLINGS = ("sister", "brother")


def sex_of(question: str) -> str:
    """Whose mortality a question on kin tells."""
    return "female" if question in ADULT_SOURCES["female"] else "male"


def kin_of(question: str) -> str:
    return question.removeprefix("eldest_")
