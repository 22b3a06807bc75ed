"""What a column's header means."""

import re
import unicodedata
from functools import cache, lru_cache

from indirecta.labels import words

# How well a header fits a name; the lowest wins.
NAMES_THE_KIN, OUR_NAME, SYNONYM, LAST_RESORT = range(4)

Phrase = tuple[str, ...]


@lru_cache(maxsize=4096)
def plain_name(header: str) -> str:
    """A header without case, accents, punctuation or stray spaces."""
    unaccented = "".join(
        letter
        for letter in unicodedata.normalize("NFKD", header)
        if not unicodedata.combining(letter)
    )
    spelled = unaccented.casefold().replace("œ", "oe").replace("%", " percent ")
    return re.sub(r"[\W_]+", "_", spelled).strip("_")


@cache
def word_set(listing: str) -> frozenset[str]:
    return frozenset(listing.split(", "))


@lru_cache(maxsize=4096)
def phrase(text: str) -> Phrase:
    """The words of a text that carry its meaning, without a footnote mark such as (1)."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|\(\w\)\s*$|[¹²³]\s*$|^\s*[Nn](?:[°º]|o\.)", " ", text)
    small = word_set(words.SMALL_WORDS)
    return tuple(word for word in plain_name(text).split("_") if word and word not in small)


@cache
def phrases(listing: str) -> frozenset[Phrase]:
    return frozenset(map(phrase, listing.split(", ")))


@lru_cache(maxsize=4096)
def split_kin(header: str) -> tuple[tuple[str, ...], Phrase]:
    """The subjects that a header may be about (none if it names no kin), and its other words."""
    said = phrase(header)
    for subjects, listing in words.KIN.items():
        if kin := word_set(listing).intersection(said):
            return subjects, tuple(w for w in said if w not in kin | word_set(words.WITH_KIN))
    return (), said


def fit(header: str, name: str, subject: str = "") -> int | None:
    """How well `header` serves as our column `name` in a question about `subject`, if at all."""
    if plain_name(header) == name:
        return OUR_NAME
    subjects, said = split_kin(header)
    if subjects and name == "age":
        is_respondent = not subject and phrase(header) in phrases(words.MOTHERS_AGE)
        return SYNONYM if is_respondent else None
    if not said or (subjects and subject not in subjects):
        return None
    listings = [name, words.SYNONYMS.get(name)]
    listings += [words.FOR_PARENTS.get(name)] if subject in ("mother", "father") else []
    listings += [words.FEMININE.get(name)] if subject not in words.MEN else []
    if any(said in phrases(listing) for listing in listings if listing):
        return NAMES_THE_KIN if subjects else SYNONYM
    asks_everybody = name == "respondents" and subject in ("mother", "father")
    return LAST_RESORT if asks_everybody and said in phrases(words.EVERYBODY) else None


@cache
def _names_by_phrase() -> dict[Phrase, str]:
    own = {name: name for name in (*words.SYNONYMS, *word_set(words.COUNTS))}
    tables = (
        {"respondents": words.EVERYBODY},
        words.FOR_PARENTS,
        words.FEMININE,
        words.SYNONYMS,
        own,
    )
    return {
        said: name for table in tables for name, text in table.items() for said in phrases(text)
    }


def usual_name(header: str) -> str | None:
    """The name of ours that a header suggests, whatever the question."""
    return _names_by_phrase().get(split_kin(header)[1])


@lru_cache(maxsize=4096)
def kind_of(header: str) -> str:
    """What a column holds, going by its header: age, count, measure, label or unknown."""
    name = usual_name(header)
    if name == "age":
        return "age"
    if name in word_set(words.COUNTS):
        return "count"
    said = phrase(name or header)
    if word_set(words.MEASURE_WORDS).intersection(said):
        return "measure"
    return "label" if name or word_set(words.LABEL_WORDS).intersection(said) else "unknown"
