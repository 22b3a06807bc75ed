"""What is typed in a control, as an argument's value, and back."""

import re
from typing import Any

from indirecta.app.sources import Link
from indirecta.app.texts import Texts

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?")
# The arrow stands for a table's result, and the equals sign for the table.
_LINK = re.compile(r"([→=]) (\d+)\. .*", re.DOTALL)


def link_text(link: Link, label: str) -> str:
    return f"{'→' if link.is_result else '='} {link.table}. {label}"


def value_of(text: str, kind: str, texts: Texts) -> Any:
    """None for a blank. What is no number stays text, for the method to take or refuse."""

    def one(item: str) -> Any:
        spelled = item.strip().replace(texts("decimal"), ".").replace("−", "-")
        if not _NUMBER.fullmatch(spelled):
            return item.strip()
        return int(spelled) if spelled.lstrip("+-").isdecimal() else float(spelled)

    def several(item: str) -> Any:
        # Where the comma is the decimal mark, it separates only before a space.
        marks = r"[;\s]+|,\s+" if texts("decimal") == "," else r"[;,\s]+"
        numbers = [one(part) for part in re.split(marks, item.strip()) if part]
        if not numbers or any(isinstance(number, str) for number in numbers):
            return item.strip()
        return numbers if len(numbers) > 1 else numbers[0]

    def names(item: str) -> Any:
        listed = [name.strip() for name in item.split(";") if name.strip()]
        return listed if listed[1:] else "".join(listed)

    if not text.strip():
        return None
    if link := _LINK.fullmatch(text):
        return Link(int(link[2]), link[1] == "→")
    if kind == "names":
        return [name.strip() for name in re.split("[,;]", text) if name.strip()]
    if kind in ("pairs", "values"):
        pairs = [pair.partition("=") for pair in re.split(r"[,;](?=[^,;=]+=)", text)]
        if not all(sign for _, sign, _ in pairs):
            return text
        return {k.strip(): (names if kind == "pairs" else several)(item) for k, _, item in pairs}
    return several(text) if kind == "numbers" else one(text) if kind == "number" else text


def text_of(value: Any, texts: Texts) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{key} = {text_of(item, texts)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        return "; ".join(text_of(item, texts) for item in value)
    return (
        "" if value is None else texts.digits(repr(value)) if type(value) is float else str(value)
    )
