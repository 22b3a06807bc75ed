"""Every note that the package can write is in the catalogues, and none lets English through."""

import ast
import re

import pytest

import indirecta as ind
from indirecta.labels.languages import Words, year_of
from support.published import ROOT
from support.surveys import DATE, every_question

PACKAGE = ROOT / "python" / "indirecta"
LAYERS = ("labels", "files", "inputs", "records", "estimation", "methods", "analysis")
# Their sentences go only into errors, warnings and the app, and are never a result's notes.
NO_NOTES = ("boundaries.py", "by_area.py", "gather.py", "choices.py", "history_file.py")
NO_NOTES += ("encoding.py", "numbers.py", "text_files.py", "wrong_files.py")
# The starts of other such texts, and of the pieces of notes whose whole is in the catalogues.
NOT_NOTES = (
    *("Give ", "holds {}", "{}list ends", "The total in row", "It is usually", "Hill has"),
    *("Column {} is in another unit", "The nearest header", "The column {}{} is missing"),
    *("Leave births out", "codes gives", "shows a sample", "For DHS", "If only children"),
    *("All of them are mothers", "The estimates describe", "If they were passed over"),
    *("{}_total_lower and", "The replicate columns are a jackknife of {}, combined"),
    *("For example: columns=", "Name each sheet's question", "It is not a template"),
    *("Sheet {} was left out, since", "The headers of {} do not say", "{} That was left out"),
)
SENTENCE = re.compile(r"[A-Za-z]{2} [a-z{].*[.?]( \{\})?\s*$|\} [a-z]{2}.*\.$", re.DOTALL)


def texts_in(node):
    """Each string with {} for its fields, but for docstrings, errors and the meanings of flags."""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    is_flag = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Flag"
    if is_docstring or is_flag or isinstance(node, ast.Raise):
        return
    if isinstance(node, ast.JoinedStr):
        yield "".join(
            part.value if isinstance(part, ast.Constant) else "{}" for part in node.values
        )
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield re.sub(r"\{[\w!]+\}", "{}", node.value)
    else:
        for child in ast.iter_child_nodes(node):
            yield from texts_in(child)


def is_translated(text):
    """With figures in its fields; or the catalogue spells out the phrases that fill them."""
    words = Words("es")
    # A field may hold a sentence of its own, which is checked where it is written.
    text = re.sub(r"^\{\} (?=[A-Z])|(?<=\.) \{\}$", "", text.strip())
    spelled_out = re.compile(re.escape(text).replace(r"\{\}", ".*"))
    filled = text.replace("{}", "7")
    return (
        words.note(filled)
        or words.note(f"7: {filled}")
        or any(spelled_out.match(key) or key.endswith(text) for key in words.section("note"))
    )


def test_every_note_in_the_source_is_translated():
    written = {
        (path.name, text)
        for layer in LAYERS
        for path in (PACKAGE / layer).rglob("*.py")
        if not path.as_posix().endswith(NO_NOTES)
        for text in texts_in(ast.parse(path.read_text(encoding="utf-8")))
        if SENTENCE.search(text) and not text.strip().startswith(NOT_NOTES)
    }
    assert len(written) > 300
    lacking = sorted(pair for pair in written if not is_translated(pair[1]))
    assert lacking == [], "add them to [note] in labels/catalogues/"
    assert not is_translated("The {} oldest groups were smoothed.")


@pytest.mark.parametrize(
    ("english", "spanish"),
    [
        (
            "In area = Isle of St. John: At age 20-24, 'No. alive' (12.5) is more than 'born' (9). "
            "No more children can survive or die than were born. In area = B: l2 has no value.",
            "En area = Isle of St. John: En la edad 20-24, 'No. alive' (12,5) supera a 'born' (9). "
            "No pueden sobrevivir ni morir más hijos que los nacidos. En area = B: Falta el valor "
            "de: l(2).",
        ),
        (
            "Columns used: 'the age' (age), 'x' (alive).",
            "Columnas usadas: 'the age' (edad), 'x' (vivos).",
        ),
    ],
)
def test_the_users_names_are_kept_and_ours_are_translated(english, spanish):
    assert Words("es").note(english) == spanish
    assert Words("en").note(english) == english


@pytest.mark.parametrize(
    "english", ["A wholly new note.", "Column 'x' was taken for something quite new."]
)
def test_a_note_that_is_lacking_leaves_a_pointer_and_no_english(english):
    words, known = Words("fr"), "The sexes were added together."
    assert words.note(english) is None
    said = words.message(f"{english} {known}")
    assert said == f"{words.note(known)} {words('page.untranslated')}"


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
def test_the_message_on_an_impossible_cell_holds_nothing_else():
    deaths = every_question()["deaths"].copy()
    deaths.loc[(deaths["sex"] == "male").idxmax(), "deaths"] = -4
    analysis = ind.analyze({"deaths": deaths}, date=DATE, errors="flag")
    (detail,) = set(analysis.skipped["detail"][analysis.skipped["reason"] == "impossible"])
    assert re.fullmatch(
        r"En hombres: En la edad \S+, la columna 'deaths' contiene -4, que es negativo. [^.]*\.",
        Words("es").message(detail),
    )


def test_english_has_plain_words_for_a_note_on_arguments():
    said = Words("en").note(
        "The standard errors take l2 as exact; give l2_se to carry its error too."
    )
    assert said == "The standard errors take survival to age 2 as exact."


def test_a_year_agrees_with_the_date_in_a_table():
    assert [year_of(d) for d in (2010.97, 2010.94, 2010.0, float("nan"))] == [
        "2011",
        "2010",
        "2010",
        "",
    ]
