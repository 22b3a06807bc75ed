"""Find a text file's encoding."""

import codecs
import re
from contextlib import suppress

from indirecta.errors import InputError
from indirecta.files.messages import with_option

# UTF-32's mark starts like UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
WESTERN = "cp1252"
_CODE_PAGES = (
    "cp850",
    "mac_roman",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1256",
    "cp874",
    "gbk",
    "big5",
    "shift_jis",
    "cp949",
)
# What other code pages look like in Windows-1252: runs of accents, or signs inside words.
_NOT_WESTERN = (
    r"[^\x00-\x7f\xa0–—…]{4}|(?<![A-Za-zÀ-ÿ])[À-ÿ]{3}|[\ufffdƒˆ˜¤¦¨¬¯¸]"
    r"|[A-Za-z][‚„†‡‰‹›¡¿¢£¥§©±µ¶¼½¾×÷][A-Za-z]|[a-z]\xa0[ns]\b"
)
_ACCENT_IN_UTF8 = rb"[A-Za-z]\xc3[\x80-\xbf]|\xc3[\x80-\xbf][a-z]"


def detect_encoding(start: bytes, reader: str = "read_data") -> str:
    """The codec of a file that starts with these bytes, which may end inside a letter.

    Only Unicode and plausible Windows-1252 are accepted: other code pages cannot be told apart.
    An error names the `reader` that takes an encoding; if that is empty, the user's own call does.
    """
    for mark, name in _MARKS.items():
        if start.startswith(mark):
            return name
    even, odd = (start[offset:2000:2].count(0) for offset in (0, 1))
    if abs(even - odd) > len(start[:2000]) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError as error:
        _require_western(start, error.start, reader)
        return WESTERN
    return "utf-8"


def decoded(
    content: bytes, encoding: str | None, reader: str = "read_data"
) -> tuple[str, list[str]]:
    """A whole file's text, and a note if its encoding had to be inferred."""
    # The line end shows that a last accented letter is not the start of a longer one.
    name = detect_encoding(content + b"\n", reader) if encoding is None else encoding
    try:
        text = content.decode(name)
    except UnicodeError as error:
        before = content[: getattr(error, "start", 0)].decode(name, "ignore")
        raise InputError(
            f"Line {len((before + '.').splitlines())} is not {name} text. Save the file again as "
            f"UTF-8, or name its encoding: {with_option('encoding', WESTERN, reader)}, for "
            "instance.",
            argument="encoding",
        ) from error
    except (LookupError, TypeError) as error:
        raise InputError(
            f"Unknown encoding {encoding!r}. Give a name such as utf-8, cp1252 or cp850."
        ) from error
    inferred = encoding is None and name == WESTERN
    return text.removeprefix("\ufeff"), ["The file was read as Windows-1252 text."] * inferred


def _require_western(content: bytes, first_fault: int, reader: str) -> None:
    line = len((content[:first_fault] + b".").splitlines())
    if re.search(_ACCENT_IN_UTF8, content) and _mostly_utf8(content):
        raise InputError(
            f"The file is UTF-8, but line {line} has a letter in another encoding. Type that "
            "line's accents again, and save the file as UTF-8."
        )
    if re.search(_NOT_WESTERN, content.decode(WESTERN, "replace")):
        raise InputError(
            f"Line {line} is neither UTF-8 nor Windows-1252 text. Save the file as UTF-8, or name "
            f"its encoding: {with_option('encoding', 'NAME', reader)}."
            + _readings(content.splitlines()[line - 1][:200]),
            argument="encoding",
        )


def _readings(line: bytes) -> str:
    """A line in each usual code page. Only its owner can tell which is right."""
    shown: dict[str, str] = {}
    for name in _CODE_PAGES:
        with suppress(UnicodeError):
            text = line.decode(name)
            start = next((i for i, letter in enumerate(text) if not letter.isascii()), 0)
            shown.setdefault(text[max(0, start - 8) : start + 12], name)
    return f" That line reads {'; '.join(f'{text!r} in {name}' for text, name in shown.items())}."


def _mostly_utf8(content: bytes) -> bool:
    """Whether the faults are lone letters, unlike those of a code page with two-byte letters."""
    return "\ufffd" * 3 not in content.decode("utf-8", "replace")
