import matplotlib
import pytest
from hypothesis import HealthCheck, settings

from manual.pictures import OFFLINE, chromium
from support.r import install_r_package, require

matplotlib.use("Agg")
settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=25,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def r_environment(tmp_path_factory):
    return install_r_package(tmp_path_factory.mktemp("r"))


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    require(chromium(), "Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium(), args=OFFLINE)
