"""The app in headless Chromium, as a user would work with it."""

import subprocess
import sys
import tempfile

import pandas as pd
import pytest

import indirecta as ind
from indirecta.app.launch import serving
from indirecta.files.limits import MOST_BYTES
from support.office import AREAS, HEADER, children, office_workbook
from support.r import run


@pytest.fixture(scope="module")
def temporary(tmp_path_factory):
    """The folder in which the app and Shiny make their own."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tempfile, "tempdir", str(folder := tmp_path_factory.mktemp("temporary")))
        yield folder


@pytest.fixture(scope="module")
def address(browser, temporary):
    with serving(None, None) as (address, _):
        yield address


@pytest.fixture
def page(browser, address):
    """Any console message, script error, dialog or outside request fails the test."""
    problems, page = [], browser.new_page(locale="en-GB")
    own = (address, "data:")
    page.on("console", lambda message: problems.append(message.text))
    page.on("pageerror", problems.append)
    page.on("dialog", problems.append)
    page.on("request", lambda r: None if r.url.startswith(own) else problems.append(r.url))
    page.set_default_timeout(60_000)
    page.goto(address)
    page.wait_for_selector("#start")
    yield page
    page.close()
    assert problems == []


def settled(page):
    page.wait_for_selector("#page[aria-busy=false]")
    return page


def downloaded(page, ending, folder):
    with page.expect_download() as download:
        settled(page).click(f"#download-{ending}")
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_from_an_office_workbook_to_scripts_that_give_the_same_numbers(
    page, tmp_path, r_environment
):
    page.set_input_files("#upload", office_workbook(tmp_path / "censo 'año'.xlsx"))
    assert HEADER in page.inner_text("#unknown")
    assert "cells B4:F20" in page.inner_text("#account")
    assert page.locator("#method-child_mortality").count() == 0

    page.get_by_label(f"Meaning of {HEADER}").select_option("children_surviving")
    page.click("#method-child_mortality")
    before = page.get_attribute("#plots img", "src")
    page.get_by_label("15–19").uncheck()
    assert settled(page).get_attribute("#plots img", "src") != before
    page.select_option("#argument-family", "north")
    page.fill("#argument-date", "1972-09-01")
    page.keyboard.press("Enter")

    expected = ind.child_mortality(
        children(), by="Área", omit_ages=[15], family="north", date="1972-09-01"
    ).table
    rows = settled(page).locator("#part-1 tbody tr")
    assert rows.locator("td:first-child").all_inner_texts() == list(expected["Área"])
    shown = [float(cell or "nan") for cell in rows.locator("td.main").all_inner_texts()]
    assert shown == pytest.approx(list(expected["q"]), abs=5e-5, nan_ok=True)
    assert sorted(page.locator(".legend li").all_inner_texts()) == sorted(AREAS)
    assert page.locator("#page script").count() == 0
    assert page.title() == "indirecta"

    saved = tmp_path / "child_mortality_result.xlsx"
    numbers = ["Área", "age", "q", "q_se", "q0_5", "date"]
    runs = {"py": ([sys.executable], None), "R": (["Rscript"], r_environment)}
    for ending, (runner, environment) in runs.items():
        run([*runner, downloaded(page, ending, tmp_path)], cwd=tmp_path, env=environment)
        pd.testing.assert_frame_equal(
            pd.read_excel(saved, engine="openpyxl")[numbers],
            expected[numbers],
            check_dtype=False,
            rtol=1e-12,
        )
        saved.unlink()


def test_an_upload_past_the_limit_is_refused(page, tmp_path, temporary):
    with open(path := tmp_path / "huge.csv", "wb") as file:
        file.truncate(MOST_BYTES + 1)
    page.set_input_files("#upload", path)
    assert page.inner_text("#refusal").startswith(
        "huge.csv was refused: it is over the limit of 250"
    )
    assert list(temporary.rglob("*.csv")) == []


def test_an_error_appears_beside_its_cause_on_a_phone_in_french(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.select_option("#language", "fr")
    table = ind.load_example("honduras_1972_orphanhood")
    settled(page).fill("#cells", table.to_csv(sep="\t", index=False))
    page.click("#use-cells")
    page.click("#method-orphanhood")
    assert page.inner_text("#control-mean_age .error").startswith("Il manque une valeur")
    page.get_by_label("Âge moyen", exact=True).fill("27,5")
    page.wait_for_selector("#plots img")
    assert page.locator(".error").count() == 0
    assert page.evaluate("document.activeElement.id") == "argument-mean_age"
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_no_upload_outlives_its_page(page, tmp_path, temporary):
    page.set_input_files("#upload", office_workbook(tmp_path / "private.xlsx"))
    page.wait_for_selector("#grid")
    assert [path.name for path in temporary.rglob("*.xlsx")] == ["private.xlsx"]
    page.reload()
    page.wait_for_selector("#start")
    assert list(temporary.rglob("*.xlsx")) == []


@pytest.mark.parametrize("door", ["command", "r"])
def test_each_door_starts_the_app_and_quit_stops_it(door, browser, r_environment):
    command = {
        "command": [sys.executable, "-m", "indirecta", "app", "--no-browser", "--language", "es"],
        "r": ["Rscript", "-e", 'indirecta::run_app(browser = FALSE, language = "es")'],
    }[door]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=r_environment) as app:
        try:
            address = app.stdout.readline().split()[3]
            assert address.startswith("http://127.0.0.1:")
            page = browser.new_page()
            page.goto(address)
            if door == "r":
                # The work is done in a thread, while R waits.
                page.select_option("#example", "malawi_2008")
                page.wait_for_selector("#plots img", timeout=60_000)
            page.get_by_role("button", name="Salir").click()
            assert "se detuvo" in page.inner_text("#closed[open]")
            assert app.wait(30) == 0
        finally:
            app.kill()
