"""The labels that stand in place of a preset's codes, as after pandas.read_stata or as_factor.

They are in lower case. A label that is not here is refused, like any undeclared code.
"""

_YES = ("yes", "sí", "si", "oui", "sim")
_NO = ("no", "non", "não", "nao")
_UNKNOWN = (
    *("don't know", "don’t know", "dk", "does not know", "unknown", "missing", "no response"),
    *("not reported", "not reported/missing", "unknown/missing", "no sabe", "ns", "no responde"),
    *("nsp", "ne sait pas", "non réponse", "non reponse", "manquant", "não sabe"),
)
_BY_MEANING = {
    "yes": (*_YES, "completed", "completo", "completa", "complété", "rempli"),
    "no": _NO,
    "ever_married_only": ("ever married sample",),
    "all_women": ("all woman sample", "all women sample"),
    "alive": (*_YES, "alive"),
    "dead": (*_NO, "dead"),
    "male": ("male", "hombre", "masculino", "masculin", "homme"),
    "female": ("female", "mujer", "femenino", "feminino", "féminin", "feminin", "femme"),
    "single": ("never in union", "never married", "single/never married"),
    "ever_married": (
        *("currently in union/living with a man", "formerly in union/living with a man"),
        *("currently married", "formerly married", "married/in union", "widowed"),
        "separated/divorced/spouse absent",
    ),
    "unknown": _UNKNOWN,
    "not_asked": ("niu (not in universe)", "niu"),
}
ZERO = ("no children", "no births", "none", "less than 1 year")
# What surrounds the number in "[1] Yes", "1. Yes", "95+", "2 children" and "1 (1 or more)".
AROUND_A_NUMBER = r"^\[|\] .*$|\. .*$| \(.*\)$|\+$|\+? (child|children|year|years)$"


def labels_of(*meanings: str) -> list[str]:
    return [label for meaning in meanings for label in _BY_MEANING.get(meaning, ())]
