"""Messages and help reach R in R's words, and a user's own text is left alone."""

import runpy

import pytest

from indirecta.bridge.r_words import in_r_words
from indirecta.public import functions
from support.published import ROOT

GENERATOR = runpy.run_path(str(ROOT / "scripts" / "generate_r.py"))


@pytest.mark.parametrize(
    ("python", "r"),
    [
        ("x must be one number, not [26.0, nan].", "x must be one number, not c(26, NA)."),
        ("Unknown by ['a', 'None'].", "Unknown by c('a', 'None')."),
        ("Not {'a': [1.5, 2.0], 'b': True}.", "Not list('a' = c(1.5, 2), 'b' = TRUE)."),
        ("Unknown family None. None of them fits.", "Unknown family NULL. None of them fits."),
        ("The mothers' age is not None, nor 'nan'.", "The mothers' age is not NULL, nor 'nan'."),
        ('In area = True: give errors="flag".', 'In area = True: give errors = "flag".'),
        ("In area = nan: it is np.float64(2.05).", "In area = NA: it is 2.05."),
        ("path must be a name, not float.", "path must be a name, not a number."),
    ],
)
def test_messages(python, r):
    assert in_r_words(python) == r


@pytest.mark.parametrize(
    ("python", "kind", "r"),
    [
        ("as in `alive` = `viva`.", "pairs", 'as in `c(alive = "viva")`.'),
        ("as in `a.b` = `2`.", "values", "as in `list(a.b = 2)`."),
        (
            "`years=[1, 2]`, or [0, 60], or `None`",
            "",
            "`years = c(1, 2)`, or `c(0, 60)`, or `NULL`",
        ),
        ('``{"sex": "male"}`` for `pf_ratio`', "", '`list(sex = "male")` for [pf_ratio()]'),
    ],
)
def test_help(python, kind, r):
    assert GENERATOR["r_syntax"](python, kind) == r


def test_every_function_is_in_the_index_and_has_see_also():
    index = GENERATOR["package_page"]()
    for name, function in functions().items():
        assert f"* [{name}()]:" in index
        assert "@seealso" in GENERATOR["wrapper"](name, function)
