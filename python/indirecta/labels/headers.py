"""What a column's header means."""

import re
import unicodedata
from functools import cache, lru_cache

from indirecta.labels import words
from indirecta.labels.marks import unmarked

# How well a header fits a name; the lowest wins.
NAMES_THE_KIN, OUR_NAME, SYNONYM, LAST_RESORT = range(4)

Phrase = tuple[str, ...]

_YEARS = "(?:anos|years|ans)"
_OLDER = "(?:(?:y|and|e|et|ou|or) )?(?:mas|over|mais|plus|above|older|more)"
# "Women aged 15-49" and "población de 12 años y más" only say who was asked.
_ALL_ASKED = re.compile(
    rf"(?: entre| between| aged| agees| ages)? 1[0-5](?: (?:to |y |e |et |and )?(?:4[49]|5[04])"
    rf"(?: {_YEARS})?| {_YEARS} {_OLDER}| {_OLDER} {_YEARS})(?: edad| idade| age| old)?$"
    rf"|(?:(?<=women)|(?<=tion)|(?<=mujeres)|(?<=femmes)|(?<=mulheres))(?: aged)? 1[0-5] {_OLDER}$"
)
_SONS_AND_DAUGHTERS = re.compile(r"\b(?:hijas (?:[ey] )?hijos|hijos (?:[ey] )?hijas)\b")


@lru_cache(maxsize=4096)
def plain_name(header: str) -> str:
    """A header without case, accents, punctuation or stray spaces."""
    unaccented = "".join(
        letter
        for letter in unicodedata.normalize("NFKD", header)
        if not unicodedata.combining(letter)
    )
    spelled = unaccented.casefold().replace("œ", "oe").replace("%", " percent ")
    spelled = spelled.replace("‰", " per 1000 ")
    return re.sub(r"[\W_]+", "_", spelled).strip("_")


@cache
def word_set(listing: str) -> frozenset[str]:
    return frozenset(listing.split(", "))


@lru_cache(maxsize=4096)
def phrase(text: str) -> Phrase:
    """The words of a text that carry its meaning, without a footnote mark such as (1)."""
    # N.S. is one word, and the x of m(x) is no footnote.
    text = re.sub(r"(?<![\w.])([A-Za-z])[./] ?([A-Za-z])\.?\s*$", r"\1\2", text)
    text = unmarked(re.sub(r"\(x(?:[,;] ?n)?\)", " x", text))
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|\(\w\)\s*$|^\s*[Nn](?:[°º]|o\.)", " ", text)
    small = word_set(words.SMALL_WORDS)
    return tuple(word for word in plain_name(text).split("_") if word and word not in small)


@cache
def phrases(listing: str) -> frozenset[Phrase]:
    return frozenset(map(phrase, listing.split(", ")))


@lru_cache(maxsize=4096)
def split_kin(header: str) -> tuple[tuple[str, ...], Phrase]:
    """The subjects that a header may be about (none if it names no kin), and its other words."""
    said = essential(header)
    for subjects, listing in words.KIN.items():
        if kin := word_set(listing).intersection(said):
            rest = tuple(w for w in said if w not in kin | word_set(words.WITH_KIN))
            return subjects, _as_age(rest)
    return (), _as_age(said)


@lru_cache(maxsize=4096)
def essential(header: str) -> Phrase:
    """A header's phrase, less the words that offices add and that change nothing."""
    # A footnote's digit that has lost its raising; population1 is a name of its own.
    if phrase(header) not in _names_by_phrase() and not header.islower():
        header = re.sub(r"(?<=[^\W\d_]{4})[1-9]$", "", header)
    text = " ".join(phrase(header.replace("+", " plus ")))
    text = _ALL_ASKED.sub("", _SONS_AND_DAUGHTERS.sub("hijos", text))
    for topic in phrases(words.TOPICS):
        text = text.removeprefix(f"{' '.join(topic)} ")
    return tuple(text.split())


def _as_age(said: Phrase) -> Phrase:
    rest = set(said) - word_set(words.WITH_AGE)
    is_age = rest and rest <= word_set(words.AGE_WORDS) and said not in _names_by_phrase()
    return ("age",) if is_age else said


def is_loose(header: str) -> bool:
    """Whether a header is known only once some of its words are passed over."""
    return not split_kin(header)[0] and split_kin(header)[1] != phrase(header)


def fit(header: str, name: str, subject: str = "") -> int | None:
    """How well `header` serves as our column `name` in a question about `subject`, if at all."""
    if plain_name(header) == name:
        return OUR_NAME
    subjects, said = split_kin(header)
    if subjects and name == "age":
        # Where women report on their children, the mother's age is the respondent's.
        is_respondent = not subject and subjects == ("mother",) and usual_name(header) == "age"
        return SYNONYM if is_respondent else None
    if name == "age" and said == ("x",):
        return LAST_RESORT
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
    if name in word_set(words.COUNTS) or phrase(header) in phrases(words.FREQUENCIES):
        return "count"
    said = phrase(name or header)
    if word_set(words.MEASURE_WORDS).intersection(said) and not _ALL_ASKED.search(" ".join(said)):
        return "measure"
    shorter = tuple(w for w in split_kin(header)[1] if w not in word_set(words.WITH_COUNT))
    if not name and _names_by_phrase().get(shorter) in word_set(words.COUNTS):
        return "count"
    return "label" if name or word_set(words.LABEL_WORDS).intersection(said) else "unknown"
