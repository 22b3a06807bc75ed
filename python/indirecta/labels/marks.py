"""What printers add to a label or a number: footnote marks, "continued", and units."""

import re
from functools import lru_cache

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_MARK = re.compile(
    rf"(?:\s*[*†‡]+|\s*[{RAISED}ᵃᵇᶜᵈᵉᵖʳ⁽⁾]+/?|\s+\w/|(?<=\d)[a-z]/|\s*[(\[][a-z1-9][)\]])+\s*$"
)
_CONTINUED = re.compile(
    r"[\s(\[,.:–—-]*\b(?:cont(?:'?d|inued|inuaci[oó]n|inuação|inuation|in[uú]a)?|suite|"
    r"conclu(?:ded|si[oó]n|são))\b[\s.…)\]]*$",
    re.IGNORECASE,
)
_PER_THOUSAND = re.compile(
    r"\(?\s*(?:‰|\b(?:per|por|pour|p\.)\s*(?:cada )?"
    r"(?:1[ ,.]?000(?![ ,.]?\d)|thousand|mille|mil)\b)"
    r"(?:\s+(?:women|mujeres|femmes|mulheres|population|habitantes|habitants|persons))?\s*\)?",
    re.IGNORECASE,
)
_PERCENT = re.compile(
    r"\(?(?:%|\b(?:per ?cent(?:age)?|porcentaje|pourcentage)\b)\)?", re.IGNORECASE
)
_THOUSANDS = re.compile(
    r"\(?(?:\b(?:in|en|em) )?(?:\b(?:thousands|miles|milliers|milhares|000s)\b|['’]000s?)\)?",
    re.IGNORECASE,
)
_SCALE = re.compile(
    r"%|‰|\b(?:per ?cent\w*|porcent\w+|pourcent\w*|percentu\w+|thousands?|miles|milliers|milhares|"
    r"millions?|millones|(?:per|por|pour|x) ?(?:1[ ,.]?0[0 ,.]*|mille|mil|cent|cien))\b|"
    r"\b000s|['’(]000|"
    # A line in another script would otherwise pass for a translation of the name above it.
    r"\b(?:тыс|процент|промилле)\w*|每千|[千万]人|[百千]分|\b\w{0,3}(?:ألف|آلاف|المئة|المائة)\b",
    re.IGNORECASE,
)


@lru_cache(maxsize=4096)
def unmarked(text: str) -> str:
    """A text without the footnote mark at its end: *, ², a/, (1) or [b]."""
    return (_MARK.sub("", text) if len(text) < 300 else text) or text


def without_continued(text: str) -> str:
    """A name or title as it was before the page break."""
    return _CONTINUED.sub("", text) if len(text) < 300 else text


def without_unit(text: str) -> tuple[str, float]:
    """A header without its unit, and what its figures must be multiplied by to lose it too."""
    for pattern, unit in ((_PER_THOUSAND, 0.001), (_PERCENT, 0.01), (_THOUSANDS, 1000)):
        if pattern.search(text):
            return " ".join(pattern.sub(" ", text).split()), unit
    return text, 1


def is_per_some(text: str) -> bool:
    """Whether a header says per so many, as "Births per 1,000 women" does."""
    return re.search(r"\b(?:per|por|pour)\b", scale_in(text), re.IGNORECASE) is not None


def scale_in(text: str) -> str:
    """The words that say that numbers are percentages, rates or thousands, if there are any."""
    found = _SCALE.search(text)
    return found[0].strip(" ,.") if found else ""
