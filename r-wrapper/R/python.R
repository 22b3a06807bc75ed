# Start the core in the Python that the user chose, or else in one that can run it.

session <- new.env(parent = emptyenv())

core_file <- function(...) system.file("python", ..., package = "indirecta", mustWork = TRUE)

requirements <- function() {
  grep("^#", readLines(core_file("requirements.txt")), value = TRUE, invert = TRUE)
}

setup_error <- function(...) signal_error("indirecta_setup_error", ...)

#' Is Python ready for indirecta?
#'
#' It asks nothing and installs nothing.
#'
#' @returns `TRUE` if the estimators can run. Otherwise `FALSE`, with a message that says what to
#'   do.
#' @seealso [install_indirecta()].
#' @examplesIf interactive()
#' indirecta_available()
#' @export
indirecta_available <- function() {
  tryCatch(!is.null(core(may_install = FALSE)), error = function(problem) {
    message(conditionMessage(problem))
    FALSE
  })
}

# The core's one entry point.
core <- function(may_install = TRUE) {
  if (is.null(session$core)) {
    if (!reticulate::py_available()) start_python(may_install)
    if (!has_packages()) complete_python(may_install)
    session$process <- Sys.getpid()
    session$core <- tryCatch(
      reticulate::import_from_path("indirecta.bridge.reticulate", core_file())$caller(tempdir()),
      error = function(problem) refuse_running_python(conditionMessage(problem))
    )
  }
  session$core
}

# R cannot change its Python once one has started, so each candidate is tried from outside first.
start_python <- function(may_install) {
  if (!is.null(chosen <- chosen_python())) {
    check_choice(chosen)
    return(start_in(unname(chosen)))
  }
  if (wants_managed() && start_managed(may_install)) {
    return()
  }
  python <- Find(is_ready, unique(c(preferred_pythons(), private_python(), default_pythons())))
  if (is.null(python)) {
    if (!may_install || !agrees("in a folder of its own")) refuse_missing()
    python <- install_indirecta()
  }
  start_in(python)
}

# reticulate looks no further than RETICULATE_PYTHON: it offers no Miniconda, and seeks no Poetry.
# Its own check of the packages would fetch uv and use the network.
start_in <- function(python) {
  variables <- c(RETICULATE_PYTHON = python, RETICULATE_CHECK_REQUIRED_PACKAGES = "false")
  tryCatch(
    with_variables(variables, reticulate::py_config()),
    error = function(problem) {
      setup_error("reticulate could not start ", python, ": ", conditionMessage(problem))
    }
  )
}

check_choice <- function(chosen) {
  if ((reason <- verdict(chosen, "packages")) != "ready") {
    setup_error(
      names(chosen), " names ", chosen, ", which ", explained(reason), " ",
      if (reason == "packages") paste0("Run:\n  ", pip_command(chosen), "\n"),
      "Or restart R without that choice, and run indirecta::install_indirecta()."
    )
  }
}

agrees <- function(where) {
  question <- paste0("indirecta needs about 700 MB of Python packages. Install them ", where, "?")
  interactive() && isTRUE(utils::askYesNo(question))
}

refuse_missing <- function() {
  reason <- verdict(private_python(), "packages")
  setup_error(
    if (file.exists(private_python())) {
      paste0("The Python that indirecta set up ", explained(reason), " ")
    } else {
      "indirecta needs Python packages. "
    },
    "Run indirecta::install_indirecta() once."
  )
}

pip_command <- function(python) {
  paste(shQuote(python), "-m pip install -r", shQuote(core_file("requirements.txt")))
}

has_packages <- function() {
  reticulate::import("importlib")$invalidate_caches()
  reticulate::import("runpy")$run_path(core_file("probe.py"))$has_packages()
}

# Something else started a Python that lacks our packages.
complete_python <- function(may_install) {
  borrow_private_packages()
  if (!has_packages() && runs_managed() && !join_managed(declare_requirements, may_install)) {
    refuse_managed()
  }
  if (!has_packages()) refuse_running_python("it lacks the packages that indirecta needs")
}

# They go last on the path, so whatever the running Python has of its own stays in use.
borrow_private_packages <- function() {
  tag <- "__import__('sysconfig').get_config_var('EXT_SUFFIX')"
  code <- paste0("import sysconfig; print(", tag, "); print(sysconfig.get_path('purelib'))")
  if (is_ready(private_python())) {
    private <- said_by(private_python(), c("-c", code))
    if (identical(private[1], reticulate::py_eval(tag))) {
      reticulate::import("site")$addsitedir(private[2])
    }
  }
}

refuse_running_python <- function(reason) {
  setup_error(
    "indirecta cannot run in ", reticulate::py_config()$python, ", which this R session has ",
    "started: ", sub("[.\n]*$", ".", reason), "\nRun indirecta::install_indirecta() once, restart ",
    "R, and call indirecta before other packages that use Python."
  )
}

with_variables <- function(variables, code) {
  before <- Sys.getenv(names(variables), NA, names = TRUE)
  on.exit({
    Sys.unsetenv(names(before))
    if (any(!is.na(before))) do.call(Sys.setenv, as.list(before[!is.na(before)]))
  })
  do.call(Sys.setenv, as.list(variables))
  code
}
