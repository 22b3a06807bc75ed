"""Headers that say a usual name in more words, and the usual name that a header comes nearest."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Any

from indirecta.labels import words
from indirecta.labels.headers import (
    kind_of,
    phrase,
    phrases,
    plain_name,
    split_kin,
    usual_name,
    word_set,
)

YEARS_LIVED = "person-years lived"


def restated(header: str, headers: tuple[str, ...]) -> str:
    """A header in fewer words: `Madre viva Total`, `Parity not stated`, `Mother alive No`."""
    if usual_name(header) or plain_name(header) == "total_population":
        return header
    if plain_name(header) in ("lx", "l_x", "nlx"):
        # Here case counts: Lx is not the survivors.
        return YEARS_LIVED if re.match(r"\s*n?L\W*_?x", header) else "lx"
    subjects, said = split_kin(re.sub(r"\s\w/$", "", header))
    kin = subjects[0] if len(subjects) == 1 else "spouse" * bool(subjects)

    def without(listing: str) -> tuple[str, ...]:
        return tuple(word for word in said if word not in word_set(listing))

    if without(words.WITH_UNKNOWN) in phrases(words.UNKNOWN):
        return f"{kin} not stated"
    if usual_name(" ".join(said[:-1])) == "alive":
        # Without a Yes beside it, "No" may be short for number.
        asked = {(subjects, (*said[:-1], yes)) for yes in word_set(words.YES)}
        if asked.intersection(map(split_kin, headers)):
            replies = {"alive": words.YES, "dead": words.NO, "total": "total"}
            meant = [name for name, reply in replies.items() if said[-1] in word_set(reply)]
            return f"{kin} {meant[0]}" if meant else header
    shorter = " ".join([kin, *without(words.WITH_COUNT)])
    return shorter if kind_of(shorter) == "count" else header


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> str | None:
    """The name of ours that a header stands for, in however many words."""
    text = restated(header, ())
    return "lx" if text == "lx" else usual_name(text)


def nearest_header(name: str, headers: Iterable[Any]) -> Any:
    """The header that is most like `name` or one of its usual names, or None."""
    listings = (name, words.SYNONYMS.get(name, name), words.FEMININE.get(name, name))
    usual = [" ".join(said) for listing in listings for said in phrases(listing)]

    def likeness(header: Any) -> float:
        text = " ".join(split_kin(str(header))[1] or phrase(str(header)))[:80]
        ratios = (SequenceMatcher(None, text, one).ratio() for one in usual)
        return max(ratios, default=0) + 0.4 * any(f" {one} " in f" {text} " for one in usual)

    # "Sin madre viva" is spelled much like alive, and means the opposite.
    denials = word_set(words.DENIALS).difference(*(text.split() for text in usual))
    candidates = [h for h in list(headers)[:200] if denials.isdisjoint(phrase(str(h)))]
    best = max(candidates, key=likeness, default=None)
    return best if best is not None and likeness(best) > 0.7 else None
