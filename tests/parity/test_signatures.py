"""The three interfaces take the same arguments, and each has help for all of them."""

import inspect
import json
import runpy

import pytest

from indirecta.cli.main import main
from indirecta.public import functions, parsed_help
from support.published import ROOT
from support.r import run

R_ONLY = {"augment", "autoplot", "glance", "tidy", "install_indirecta", "indirecta_available"}
FORMALS = """
exports <- getNamespaceExports("indirecta")
described <- function(x) if (is.symbol(x)) "required" else eval(x)
signature <- function(name) lapply(formals(getExportedValue("indirecta", name)), described)
signatures <- sapply(exports, signature, simplify = FALSE)
cat(jsonlite::toJSON(signatures, auto_unbox = TRUE, null = "null", digits = NA))
"""


def python_signature(function):
    parameters = inspect.signature(function).parameters.items()
    signature = [
        (name, "required" if p.default is p.empty else p.default) for name, p in parameters
    ]
    return json.loads(json.dumps(signature))


def test_r_has_the_same_functions_arguments_and_defaults(r_environment):
    in_r = json.loads(run(["Rscript", "-e", FORMALS], env=r_environment))
    assert set(in_r) - R_ONLY == set(functions())
    for name, function in functions().items():
        assert [list(pair) for pair in dict(in_r[name]).items()] == python_signature(function), name


def test_r_sources_are_up_to_date():
    expected = runpy.run_path(str(ROOT / "scripts" / "generate_r.py"))["wrappers"]()
    written = {path: path.read_text(encoding="utf-8") for path in ROOT.glob("r-wrapper/R/api-*.R")}
    assert written == expected, "run scripts/generate_r.py"


@pytest.mark.parametrize("name", functions())
def test_command_and_help_cover_every_argument(name):
    function = functions()[name]
    arguments = set(inspect.signature(function).parameters)
    taken = [parameter.name for parameter in main.get_command(None, name).params]
    assert arguments <= set(taken)
    assert len(taken) == len(set(taken))
    assert {
        entry.arg_name for entry in parsed_help(function).params if entry.description
    } == arguments
