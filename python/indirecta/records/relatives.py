"""Questions in which one respondent reports several people: her siblings, or last year's births."""

from collections.abc import Iterator

import narwhals as nw

from indirecta.records.coding import Coding
from indirecta.records.dated_answers import in_last_year, interview_month
from indirecta.records.fields import Fields, Rule, any_of, how_many
from indirecta.records.variables import OF_A_SIBLING

_MONTHS_AT_15 = 180


def relatives_rules(coding: Coding, fields: Fields) -> Iterator[Rule]:
    if "sibling_sex" in fields:
        yield from (fields[name].undeclared() for name in OF_A_SIBLING)
    elif "births" in fields:
        yield from _last_birth_rules(coding, fields)
    else:
        for name in (f"{coding.topic.relative}s_alive", f"{coding.topic.relative}s_dead"):
            yield fields[name].undeclared()
            yield fields[name].left_out("not_asked")
            yield fields[name].left_out("unknown")
    yield Rule(nw.lit(True), "respondent")


def _last_birth_rules(coding: Coding, fields: Fields) -> Iterator[Rule]:
    births = fields["births"]
    yield from births.faults()
    yield births.left_out("not_asked")
    yield births.left_out("unknown")
    if alive := fields.get("child_alive"):
        wrong = any_of(
            alive.part(number).is_undeclared & in_last_year(coding, date.stated)
            for number, date in fields["birth_dates"].parts.items()
        )
        yield Rule(wrong, "undeclared", alive.name)
    elif surviving := fields.get("births_surviving"):
        yield surviving.undeclared(only_if=births.value > 0)
        too_many = (surviving.value > births.value) & ~surviving.means("unknown", "not_asked")
        yield Rule(too_many, "impossible", surviving.name, "above the births")
    else:
        yield fields["last_birth_alive"].undeclared(only_if=births.value > 0)


def relatives_counted(coding: Coding, fields: Fields) -> dict[str, nw.Expr]:
    """How many of a respondent's relatives are `alive`, `dead` and `not_stated`."""
    if "sibling_sex" in fields:
        return _sibling_history(coding, fields)
    if "births" in fields:
        return _last_births(coding, fields)
    counts = {name: fields[f"{coding.topic.relative}s_{name}"].value for name in ("alive", "dead")}
    return counts | {"not_stated": nw.lit(0.0)}


def of_unknown_sex(fields: Fields) -> nw.Expr:
    """The siblings who are listed, but belong to neither table."""
    return how_many(
        sex.means("unknown") & ~(sex.blank & fields["sibling_alive"].part(number).blank)
        for number, sex in fields["sibling_sex"].parts.items()
    )


def _sibling_history(coding: Coding, fields: Fields) -> dict[str, nw.Expr]:
    """The siblings of one sex who reached 15, as Timaeus, Zaba and Ali (2001) need them.

    Alive if interview - birth >= 180 months, and dead if death - birth >= 180. One who may have
    reached 15 is not stated if survival or a date is unknown.
    """
    alive, dead, not_stated = [], [], []
    for number in fields["sibling_sex"].parts:
        sex, status, birth, death = (fields[name].part(number) for name in OF_A_SIBLING)
        wanted = sex.means("female" if coding.topic.relative == "sister" else "male")
        age, age_at_death = interview_month(coding) - birth.stated, death.stated - birth.stated
        is_alive, is_dead = status.means("alive"), status.means("dead")
        known = (is_alive & ~age.is_null()) | (is_dead & (age_at_death >= 0).fill_null(False))
        alive.append(wanted & is_alive & (age >= _MONTHS_AT_15))
        dead.append(wanted & is_dead & (age_at_death >= _MONTHS_AT_15))
        not_stated.append(wanted & ~known & (age >= _MONTHS_AT_15).fill_null(True))
    return {"alive": how_many(alive), "dead": how_many(dead), "not_stated": how_many(not_stated)}


def _last_births(coding: Coding, fields: Fields) -> dict[str, nw.Expr]:
    births = fields["births"].value
    if surviving := fields.get("births_surviving"):
        known = (births > 0) & ~surviving.means("unknown", "not_asked")
        alive = nw.when(known).then(surviving.value).otherwise(nw.lit(0.0))
        dead = known.cast(nw.Int32) * (births - alive)
        return {"alive": alive, "dead": dead, "not_stated": births - alive - dead}
    if "child_alive" in fields:
        children = [
            (in_last_year(coding, date.stated), fields["child_alive"].part(number))
            for number, date in fields["birth_dates"].parts.items()
        ]
    else:
        children = [(births > 0, fields["last_birth_alive"])]
    meanings = {"alive": ("alive",), "dead": ("dead",), "not_stated": ("unknown", "not_asked")}
    return {
        name: how_many(is_recent & status.means(*meant) for is_recent, status in children)
        for name, meant in meanings.items()
    }
