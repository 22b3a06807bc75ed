"""The core's errors, warnings and notes, in the page's language and in terms of its controls."""

import re
from functools import cache

from indirecta.app.texts import Texts, app_catalogue
from indirecta.labels.languages import catalogue
from indirecta.labels.note_patterns import NotePatterns

# The user's own text is in single quotes, and stays as it is.
_QUOTED = r"(?<!\w)'(?:[^'\\]|\\.)*'(?!\w)"
_VALUE = r'"[^"]*"|\w+(?:\.\d+)?'
_READING_OPTION = re.compile(rf"read the file with (\w+)=({_VALUE})(?: in \w+)? \(--[^)]*\)")
_MISSING = re.compile(r"(?:^|(?<=: ))(\w+)(?= is missing\.)")
_ARGUMENT = re.compile(rf"{_QUOTED}|(?<![\w.-])([a-z][a-z0-9_]*)(?:=({_VALUE})|(?= (?:is|must) ))")


def said(texts: Texts, english: str) -> str:
    """A sentence that no catalogue has stays in English, since it may hold the remedy."""
    controls = app_catalogue(texts.language)["argument"]

    def option(match: re.Match[str]) -> str:
        return f"set {texts.argument(match[1])!r} to {match[2]}"

    def missing(match: re.Match[str]) -> str:
        is_control = match[1] in controls and match[1] != "date"
        return repr(texts.argument(match[1])) if is_control else match[0]

    def control(match: re.Match[str]) -> str:
        name, value = match.groups()
        if value:
            return f"{value} for {texts.argument(name)!r}"
        is_control = name in controls and "_" in name
        return repr(texts.argument(name)) if is_control else match[0]

    english = _MISSING.sub(missing, _READING_OPTION.sub(option, english))
    return _ARGUMENT.sub(control, _patterns(texts.language).mixed(english))


@cache
def _patterns(language: str) -> NotePatterns:
    words = Texts(language).report
    own = {f"note.{key}": text for key, text in app_catalogue(language)["note"].items()}
    return NotePatterns(catalogue(words.language) | own, words.digits, language == "en")
