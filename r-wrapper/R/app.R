# install_indirecta() brings the app's packages, but a Python of the user's own may lack them.

offer_app_packages <- function(is_present = has_app_packages, may_ask = interactive()) {
  core()
  if (is_present()) {
    return(invisible())
  }
  python <- reticulate::py_config()$python
  listed <- core_file("requirements-app.txt")
  pip <- c("-m", "pip", "install", "--quiet", "-r", listed)
  question <- paste0("The app needs Shiny for Python. Install it now for ", python, "?")
  if (!may_ask || !isTRUE(utils::askYesNo(question)) || run(python, pip) != 0) {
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
