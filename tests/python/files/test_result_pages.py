"""A single method's page."""

import base64
import html
import re

import pytest
from click.testing import CliRunner

import indirecta as ind
from indirecta.cli.main import main
from indirecta.labels.languages import Words
from indirecta.report.result_page import result_html
from support.estimators import CASES
from support.surveys import analysed

ENGLISH = re.compile(
    r"\b(the|and|of|with|from|by|to|age|women|female|rate|fitted|nan|true|false|[a-z]+_[a-z_]+)\b",
    re.I,
)
ONE_OF_EACH = {
    case.function: case
    for case in CASES.values()
    if case.function not in ("backdate", "hypothetical_cohort")
}


@pytest.mark.filterwarnings("ignore::indirecta.IndirectaWarning")
@pytest.mark.parametrize(
    ("function", "language"),
    [
        *((function, "es") for function in ONE_OF_EACH),
        ("child_mortality", "fr"),
        ("pf_ratio", "fr"),
    ],
)
def test_every_method_has_a_translated_page(function, language):
    case = ONE_OF_EACH[function]
    data = None if case.data is None else case.area()
    result = case(data, **{"worksheet": True} if function == "el_badry" else {})
    page = result_html(result, language)
    plots = [base64.b64decode(x).decode() for x in re.findall(r'base64,([^"]+)', page)]
    assert plots
    assert Words(language)("page.untranslated") not in page
    page = re.sub(r"<(style|script|cite)>.*?</\1>", " ", page, flags=re.S)
    drawn = [text for plot in plots for text in re.findall(r">([^<]*)</text>", plot)]
    texts = html.unescape(re.sub(r"<[^>]+>", "\n", page)).splitlines() + drawn
    own = {str(label) for column in result.by for label in result.table[column]}
    assert {text for text in texts if ENGLISH.search(text)} - own == set()


def test_a_page_has_the_answer_and_keeps_labels_as_text(tmp_path):
    data = ind.load_example("honduras_1983").assign(area="<b>x</b>")
    result = ind.orphanhood(data, mean_age=27, by="area")
    result.to_html(path := tmp_path / "page.html", language="es")
    page = path.read_text(encoding="utf-8")
    assert f"<td>{result.table['survival'].iloc[2]:.4f}</td>".replace(".", ",") in page
    assert "&lt;b&gt;x" in page
    assert "<b>x" not in page
    assert "http" not in re.sub(
        r'http-equiv|base64,[^"]+|"http://www.w3.org/2000/svg"|<cite>.*?</cite>', "", page
    )
    with pytest.raises(ind.InputError, match="language applies"):
        ind.write_result(result, tmp_path / "table.csv", language="es")


def test_a_command_writes_a_page():
    line = "orphanhood --example honduras_1983 --format html --language es"
    assert '<html lang="es">' in CliRunner().invoke(main, line.split()).stdout


def test_the_joint_models_panels_and_series_are_spanish():
    page = result_html(analysed("honduras_1972").results["joint"], "es")
    figures = " ".join(re.findall(r"<figure>.*?</figure>", page, flags=re.S))
    text = re.sub(r"<[^>]+>", " ", figures)
    assert Words("es")("plot.joint.female") in text
    assert not re.search(r"children|mother|husband|women", text, re.I)
