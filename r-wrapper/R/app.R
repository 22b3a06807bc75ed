# The app's Python packages are installed only for those who use it.

offer_app_packages <- function() {
  core()
  if (has_app_packages()) {
    return(invisible())
  }
  listed <- core_file("requirements-app.txt")
  if (declares_requirements()) {
    # This has an effect only where reticulate manages the session's Python.
    declare <- getExportedValue("reticulate", "py_require")
    try(suppressWarnings(declare(readLines(listed))), silent = TRUE)
    if (has_app_packages()) {
      return(invisible())
    }
  }
  python <- reticulate::py_config()$python
  pip <- c("-m", "pip", "install", "--quiet", "-r", listed)
  question <- paste0("The app needs Shiny for Python. Install it now for ", python, "?")
  if (!interactive() || !isTRUE(utils::askYesNo(question)) || !succeeds(python, pip, "")) {
    setup_error(
      "The app needs Shiny for Python. To install it, run:\n  ",
      shQuote(python), " -m pip install -r ", shQuote(listed)
    )
  }
  reticulate::import("importlib")$invalidate_caches()
}

has_app_packages <- function() {
  reticulate::py_module_available("shiny") && reticulate::py_module_available("tomli_w")
}
