"""R says what to do when it has no Python, and reads the store without one."""

import sys

from support.r import run

CODE = """
cat(nrow(indirecta::get_table("manual_x_orphanhood")), reticulate::py_available(), "")
tryCatch(indirecta::decimal_date(1983), indirecta_setup_error = function(e) cat(e$message))
"""


def test_a_python_without_the_packages_gets_a_remedy(r_environment, tmp_path):
    run([sys.executable, "-m", "venv", "--without-pip", tmp_path])
    bare = r_environment | {"RETICULATE_PYTHON": str(tmp_path / "bin" / "python")}
    said = run(["Rscript", "-e", CODE], env=bare)
    assert said.startswith("7 FALSE") and "install_indirecta()" in said


def test_accents_cross_in_the_c_locale(r_environment):
    code = r"""
    data <- data.frame(area = "Cop\u00e1n", age = 20, proportion_alive = 0.9)
    cat(identical(indirecta::orphanhood(data, by = "area", mean_age = 27)$table$area, data$area))
    """
    assert run(["Rscript", "-e", code], env=r_environment | {"LC_ALL": "C"}) == "TRUE"
