"""Say in R's words what a message says in Python's."""

import re

_PHRASES = {
    "a pandas, Polars or R data frame, or a path": "a data frame or a path",
    "a pandas, Polars, R or PySpark data frame, or a DuckDB relation": "or a data frame",
    "true or false": "TRUE or FALSE",
}
_TYPES = {
    "NoneType": "NULL",
    "DataFrame": "data frame",
    "Result": "result",
    "Analysis": "analysis",
    "Timestamp": "a date",
    "float": "a number",
    "int": "a number",
    "str": "text",
    "bool": "TRUE or FALSE",
    "list": "a vector or a list without names",
    "dict": "a named vector or list",
}
_VALUES = {"None": "NULL", "True": "TRUE", "False": "FALSE", "inf": "Inf"}
# The user's own text, which stays as it is: what is quoted, and the labels of a population.
_TEXT = re.compile(r"""(?<!\w)(?:'(?:[^'\\]|\\.)*'|"[^"]*")(?!\w)|(?<= = )(?!nan\b|<NA>)[^,:.]+""")
_KEPT = "\ue000"
_RULES = [
    (r"\bnp\.\w+\(([^()]*)\)", r"\1"),
    (rf"Timestamp\({_KEPT}\)", f"as.Date({_KEPT})"),
    (r"(?<=not )(?:a |an )?(" + "|".join(_TYPES) + r")(?=[.,;]|$)", lambda m: _TYPES[m[1]]),
    (r"\b(NoneType|DataFrame)\b", lambda m: _TYPES[m[1]]),
    # A sentence may begin with None, or with True or False before a noun.
    (r"(?<!^)(?<![.:] )\bNone\b|\binf\b", lambda m: _VALUES[m[0]]),
    (r"\b(True|False)\b(?! (?!is )[a-z]+ )", lambda m: _VALUES[m[0]]),
    (r"\b(nan|NaT)\b|<NA>", "NA"),
    (r"(?<![\w.])(\d+)\.0(?=[,\]}]|\.(?!\d))", r"\1"),
    (rf"({_KEPT}): None\b", r"\1: NULL"),
    (rf"\b(\w+)=(?=[{_KEPT}\w\[{{])", r"\1 = "),
]
_ITEM = rf"(?:{_KEPT}|[-+.\de]+|NA|NULL|TRUE|FALSE|Inf)"
_VECTOR = re.compile(rf"(?<!\w)\[({_ITEM}(?:, {_ITEM})*)?\]")
_MAPPING = re.compile(rf"\{{({_KEPT}: [^{{}}]*)\}}")


def in_r_words(message: str) -> str:
    message = re.sub(r'pip install "?indirecta\[\w+\]"?', "indirecta::install_indirecta()", message)
    texts = iter(_TEXT.findall(message := message.replace(_KEPT, "")))
    message = _TEXT.sub(_KEPT, message)
    for phrase, ours in _PHRASES.items():
        message = message.replace(phrase, ours)
    for pattern, replacement in _RULES:
        message = re.sub(pattern, replacement, message)  # type: ignore[call-overload]
    message = _VECTOR.sub(lambda m: f"c({m[1] or ''})", message)
    while _MAPPING.search(message):
        message = _MAPPING.sub(lambda m: f"list({m[1].replace(': ', ' = ')})", message)
    return re.sub(_KEPT, lambda _: next(texts), message)
