"""Every code example in the manual runs, and prints what its page shows."""

from functools import cache

import pytest

from manual import ROOT, examples, pictures

PAGES = {page.relative_to(ROOT).as_posix(): page for page in examples.pages_with_code()}


@pytest.fixture(scope="module")
def ran(tmp_path_factory):
    @cache
    def run(page):
        folder = tmp_path_factory.mktemp(page.stem)
        return folder, examples.filled(page, folder)

    return run


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_output_is_current(page, ran):
    folder, fresh = ran(page)
    stale = examples.differences(page.read_text(encoding="utf-8"), fresh)
    assert not stale, f"Run scripts/fill_pages.py on {page.name}"
    assert all(picture.exists() for picture in pictures.sources(page, folder))


def test_r_examples_run(ran, r_environment):
    folders = {page: ran(page)[0] for page in PAGES.values() if examples.code_of(page, "r")}
    printed = examples.run_in_r(folders, r_environment)
    assert printed.count("Running ") == len(folders)


def test_a_changed_figure_is_stale_and_a_rounded_one_is_not():
    assert examples.differences("e0  53.09\nok", "e0 53.10\nok") == []
    assert examples.differences("e0 53.09", "e0 53.11") == [("e0 53.09", "e0 53.11")]
    assert examples.differences("age 15", "age 16\nmore") == [("age 15", "age 16"), ("", "more")]
