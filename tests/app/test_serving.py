"""Where the app listens, and what it refuses."""

import http.client
import shlex
import socket
from pathlib import Path
from urllib.parse import urlsplit

import pytest

import indirecta as ind
from indirecta.app import launch
from indirecta.files.limits import MOST_BYTES
from support.r import run


@pytest.fixture(scope="module")
def port():
    with launch.serving(None, "en") as (address, _):
        yield urlsplit(address).port


def status(port, method="GET", **headers):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
    connection.request(method, "/", headers={k.replace("_", "-"): v for k, v in headers.items()})
    with connection.getresponse() as response:
        return response.status


def test_it_listens_on_this_machine_only():
    with launch._listener(None) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_it_answers_only_its_own_page(port):
    assert status(port) == 200
    assert status(port, Origin=f"http://127.0.0.1:{port}") == 200
    assert status(port, Origin="http://other.example") == 403
    assert status(port, Host=f"other.example:{port}") == 403


def test_the_server_too_refuses_a_large_upload(port):
    assert status(port, "POST", Content_Length=MOST_BYTES + 1) == 413


def test_a_port_in_use_is_explained():
    refusal = pytest.raises(ind.InputError, match=r"Port \d+ cannot be used")
    with socket.create_server(("127.0.0.1", 0)) as taken, refusal:
        ind.run_app(port=taken.getsockname()[1], browser=False)


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr(launch, "find_spec", lambda name: None)
    with pytest.raises(ind.InputError, match=r"\[app\].* -m pip install shiny"):
        ind.run_app(browser=False)


def test_r_offers_to_install_the_extra(r_environment):
    code = """
    options(askYesNo = function(msg, ...) { cat(msg, "\\n"); FALSE })
    offer <- indirecta:::offer_app_packages
    tryCatch(offer(function() FALSE, TRUE), indirecta_setup_error = function(e) cat(e$message))
    """
    question, _, command = run(["Rscript", "-e", code], env=r_environment).splitlines()
    assert "Install it now" in question
    assert "shiny" in Path(shlex.split(command)[-1]).read_text()
