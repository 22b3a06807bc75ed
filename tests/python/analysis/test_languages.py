"""Every catalogue is whole, and a translated page has no English."""

import ast
import html
import re
import string

import pytest

import indirecta as ind
from indirecta.analysis.choices import NAMES
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.sentences import in_language
from indirecta.labels.languages import LANGUAGES, Words, catalogue
from indirecta.report.page import as_html
from indirecta.report.step_tables import worksheet
from support import histories
from support.published import ROOT
from support.records import KIN, SEX, clustered_sample
from support.surveys import DATE, EXAMPLES, analysed, every_question, in_areas
from support.whole_surveys import CHAIN_ONLY, two_censuses, with_further_questions, women_file

TRANSLATED = [language for language in LANGUAGES if language != "en"]
# English has these texts in the estimators.
TRANSLATIONS = ("flag.", "note.", "citation.")
ENGLISH = re.compile(
    r"\b(the|and|of|is|are|was|with|from|for|by|in|to|not|age|women|men|female|male|rate|survey|"
    r"true|false|nan|none|[a-z]+_[a-z0-9_]+)\b",
    re.IGNORECASE,
)
OTHER_METHODS = [
    {"children.method": "sullivan", "mother.method": "timaeus", "father.method": "timaeus"},
    {"children.method": "feeney_exact", "husband.method": "hill_trussell", "trend.robust": True},
    {"family": "chilean", "mother.method": "henry", "mother.variance": 45, "male_table.passes": 2},
]


def fields(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name}


@pytest.mark.parametrize("language", TRANSLATED)
def test_the_catalogues_have_the_same_keys_and_fields(language):
    english, spanish, own = catalogue("en"), catalogue("es"), catalogue(language)
    assert [key for key in own if key not in english and not key.startswith(TRANSLATIONS)] == []
    texts = [key for key in english if not key.startswith(TRANSLATIONS)]
    assert set(texts) <= set(own)
    assert [key for key in texts if fields(english[key]) != fields(own[key])] == []
    assert set(own) == set(spanish)
    # The phrases of a citation are replaced in turn, so their order counts.
    assert list(Words(language).section("citation")) == list(Words("es").section("citation"))
    assert [key for key in own if fields(own[key]) != fields(spanish[key])] == []


def test_every_flag_of_the_package_is_translated():
    codes = {
        node.args[0].value
        for path in (ROOT / "python").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") == "Flag"
        and isinstance(node.args[0], ast.Constant)
    }
    assert "adoption" in codes
    assert codes - set(Words("es").section("flag")) == set(), "translate them in catalogues/"


def test_every_choice_and_question_is_described():
    words = Words("en")
    assert [n for n in NAMES if not words.first(f"choice.{n.rpartition('.')[2]}")] == []
    for section in ("subject", "sheet", "template"):
        assert set(QUESTIONS) <= set(words.section(section))


def assert_translated(analysis):
    page = re.sub(r"<(style|script|cite)>.*?</\1>", " ", as_html(analysis), flags=re.DOTALL)
    labels = re.findall(r'(?:alt|data-label)="(.*?)"', page)
    text = html.unescape(" ".join([re.sub(r"<[^>]+>", " ", page), *labels]))
    assert [text[max(m.start() - 40, 0) : m.end() + 40] for m in ENGLISH.finditer(text)] == []
    words = Words(analysis.language)
    assert words("page.untranslated") not in text
    names = {*words.section("column").values(), *analysis.by}
    for result in analysis.results.values():
        for table in worksheet(words, result, analysis.by).tables:
            assert {part for h in set(table.headers) - names for part in h.split(". ")} <= names


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_examples_are_wholly_spanish(example):
    assert_translated(ind.analyze(ind.load_example(example), language="es"))


@pytest.mark.parametrize("example", ["honduras_1972_1983", "honduras_1972_residence"])
def test_a_trend_and_areas_are_wholly_french(example):
    assert_translated(ind.analyze(ind.load_example(example), language="fr"))


@pytest.mark.parametrize("choices", OTHER_METHODS)
def test_the_other_methods_are_wholly_spanish(choices):
    assert_translated(
        ind.analyze(every_question() | {"name": "Censo"}, date=DATE, choices=choices, language="es")
    )


def test_areas_and_person_records_are_wholly_spanish():
    assert_translated(ind.analyze(in_areas(range(6)), date=DATE, by="area", language="es"))
    people = clustered_sample().rename(columns={"mother_alive": "madre", "age": "edad"})
    records = {"data": people, "questions": "mother", "clusters": "psu", "strata": "stratum"}
    records |= {"codes": KIN | SEX, "columns": {"mother_alive": "madre", "age": "edad"}}
    choices = {"mother.mean_age": 27}
    assert_translated(ind.analyze({"records": records}, date=DATE, choices=choices, language="es"))


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
def test_small_areas_and_impossible_cells_are_wholly_french():
    tables = in_areas(range(6))
    children = tables["children"].rename(columns={"children_surviving": "survivants"})
    children = children.rename(columns={"children_born": "nés vivants"})
    children.loc[11, "survivants"] = 99_999
    mother = tables["mother"].rename(columns={"alive": "en vie"})
    mother.loc[3, "en vie"] = -9
    choices = {"small_areas.fit": True, "mother.mean_age": 27, "trend.fit": False}
    tables = {"children": children, "mother": mother}
    analysis = ind.analyze(tables, date=DATE, by="area", choices=choices, language="fr")
    assert_translated(analysis)
    assert "(99999) dépasse" in as_html(analysis)


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
def test_the_methods_beside_the_chain_are_wholly_spanish():
    members = histories.members(size=1500).assign(hv103=1)
    surveys = [*two_censuses(), with_further_questions() | {"date": DATE}]
    files = [women_file(size=1500, clusters=12), members]
    choices = CHAIN_ONLY | {"trend.fit": False}
    assert_translated(ind.analyze(surveys, choices=choices, language="es"))
    assert_translated(ind.analyze(files, preset="dhs", choices=choices, language="es"))


def test_numbers_take_the_languages_marks():
    assert Words("es").number(-12345.678, 1) == "−12\u202f345,7"
    assert Words("en").number(-0.001, 1) == "0.0"
    assert Words("en").number(1972.67, 1) == "1972.7"
    assert "7,5 hijos" in in_language(analysed("honduras_1972"), "es").findings[0]
    assert Words("fr").percent(123.456, 1) == "12\u202f345,6\u00a0%"
    assert "7,5 enfants" in in_language(analysed("honduras_1972"), "fr").findings[0]
